//! Runs the scripts and checks of a lesson.
//!
//! A step's script runs once, when the step is first reached. Its timers and checks rest while another step is shown.

use std::collections::{BTreeSet, VecDeque};
use std::rc::Rc;

use mlua::{Function, Lua, Table};

use super::console::LineKind;
use super::error::{ErrorKind, ScriptError};
use super::host::{Host, Owner, host, supervised, supervised_step};
use super::sandbox::{call, compile};
use crate::core::document::views::WorkArea;
use crate::core::math::view_camera::ViewCamera;
use crate::core::node::NodeId;
use crate::core::teaching::lesson::{Code, RunningLesson, SharedElement, StepSource};
use crate::core::text::message::{Message, phrase};

/// The registry's name for the function that makes the environment of a lesson's scripts.
pub const NEW_ENVIRONMENT: &str = "new lesson environment";

#[derive(Clone)]
pub struct Check {
    /// Returns whether the work is right, and perhaps what to say.
    pub test: Function,
    pub mistakes: Vec<(Function, String)>,
    pub task: Option<SharedElement>,
}

#[derive(Default)]
pub struct StepCode {
    /// Those not yet passed, in order.
    pub checks: VecDeque<Check>,
    pub on_enter: Vec<Function>,
    /// Whether the step's problem and feedback came from the last check. If so, they are cleared before the next.
    has_check_problem: bool,
    has_check_feedback: bool,
}

/// All that a check may depend on.
#[derive(PartialEq)]
struct Watched {
    revision: u64,
    selection: BTreeSet<NodeId>,
    camera: Option<ViewCamera>,
    work_area: WorkArea,
    completed: Vec<Option<bool>>,
}

pub struct ActiveLesson {
    pub running: RunningLesson,
    pub code: Vec<StepCode>,
    environment: Option<Table>,
    entered: Option<usize>,
    watched: Option<Watched>,
}

impl ActiveLesson {
    pub fn new(running: RunningLesson) -> Self {
        let code = running.steps.iter().map(|_| StepCode::default()).collect();
        Self { running, code, environment: None, entered: None, watched: None }
    }

    pub fn add_check(&mut self, step: usize, check: Check) {
        if let Some(code) = self.code.get_mut(step) {
            code.checks.push_back(check);
            self.running.steps[step].open_checks = code.checks.len();
            self.watched = None;
        }
    }

    pub fn note_failure(&mut self, step: usize, error: &ScriptError) {
        if let Some(step) = self.running.steps.get_mut(step) {
            let problem = Message::from(phrase("This step cannot be checked, so you may go on"));
            step.problem = Some(problem.because(Message::verbatim(error)));
        }
    }

    /// For when the Lua state is lost. Steps that were waiting for it say so and no longer block.
    pub fn forget_code(&mut self, reason: &ScriptError) {
        self.environment = None;
        for index in 0..self.code.len() {
            self.code[index] = StepCode::default();
            let step = &self.running.steps[index];
            if step.is_blocked() && !step.awaits_script {
                self.note_failure(index, reason);
            }
        }
    }
}

fn with_lesson<T>(lua: &Lua, change: impl FnOnce(&mut ActiveLesson) -> T) -> Option<T> {
    host(lua).lesson.as_mut().map(change)
}

fn watched(host: &Host) -> Option<Watched> {
    let document = &host.document;
    let step = host.lesson.as_ref()?.running.step();
    Some(Watched {
        revision: document.revision(),
        selection: document.selection().clone(),
        camera: document.views.first().map(|view| view.camera),
        work_area: document.work_area,
        completed: step.elements.iter().map(|element| element.borrow().is_completed()).collect(),
    })
}

pub fn has_step_to_enter(host: &Host) -> bool {
    host.lesson.as_ref().is_some_and(|lesson| lesson.entered != Some(lesson.running.step_index()))
}

pub fn enter_step(lua: &Lua) {
    if !has_step_to_enter(&host(lua)) {
        return;
    }
    let Some((lesson, step, is_first_visit)) = with_lesson(lua, |active| {
        active.entered = Some(active.running.step_index());
        active.watched = None;
        let is_first_visit = std::mem::take(&mut active.running.step_mut().awaits_script);
        (active.running.lesson().clone(), active.running.step_index(), is_first_visit)
    }) else {
        return;
    };
    host(lua).stage.enter();
    host(lua).timers.step = Some(step);
    host(lua).timers.cancel_if(|_, owner| owner == Owner::Console);
    let result = supervised_step(lua, Owner::Step(step), || {
        if is_first_visit {
            let environment = environment(lua, lesson.shared_script.as_ref())?;
            start_step(lua, step, &lesson.steps[step], &environment)?;
        }
        let callbacks = with_lesson(lua, |active| active.code[step].on_enter.clone()).unwrap_or_default();
        for callback in &callbacks {
            call(lua, callback, ())?;
        }
        Ok(())
    });
    if let Err(error) = result {
        host(lua).report(Owner::Step(step), &error);
    }
}

pub fn environment(lua: &Lua, shared_script: Option<&Code>) -> Result<Table, ScriptError> {
    if let Some(environment) = with_lesson(lua, |active| active.environment.clone()).flatten() {
        return Ok(environment);
    }
    let environment: Table = lua.unpack_multi(call(lua, &lua.named_registry_value(NEW_ENVIRONMENT)?, ())?)?;
    if let Some(code) = shared_script {
        call(lua, &compile_code(lua, code, "", &environment)?, ())?;
    }
    with_lesson(lua, |active| active.environment = Some(environment.clone()));
    Ok(environment)
}

/// Compiles a piece of a lesson so that its errors give line numbers of the file that it came from.
pub fn compile_code(lua: &Lua, code: &Code, prefix: &str, environment: &Table) -> Result<Function, ScriptError> {
    let text = format!("{}{prefix}{}", "\n".repeat(code.first_line - 1), code.text);
    compile(lua, &text, &code.file_name, Some(environment.clone()))
}

fn start_step(lua: &Lua, step: usize, source: &StepSource, environment: &Table) -> Result<(), ScriptError> {
    let condition = |code: &Code| {
        compile_code(lua, code, "return ", environment).or_else(|_| compile_code(lua, code, "", environment))
    };
    for check in &source.checks {
        let mistakes = check.mistakes.iter().map(|(code, advice)| Ok((condition(code)?, advice.clone())));
        let test = condition(&check.condition)?;
        let mistakes = mistakes.collect::<Result<_, ScriptError>>()?;
        with_lesson(lua, |active| {
            let task = check.task.and_then(|index| active.running.steps[step].elements.get(index).cloned());
            active.add_check(step, Check { test, mistakes, task });
            // The student was past this step when the scene was saved, and later steps may have rebuilt the scene.
            if active.running.resumed_at.is_some_and(|saved_at| step < saved_at) {
                pass(active, step);
            }
        });
    }
    if let Some(code) = &source.script {
        let script = compile_code(lua, code, "", environment)?;
        call(lua, &script, ())?;
    }
    Ok(())
}

/// Runs the current step's checks in order, up to the first that is not met, if anything has changed.
pub fn run_checks(lua: &Lua) {
    let Some(step) = begin_checking(&mut host(lua)) else { return };
    let old_feedback = with_lesson(lua, |active| active.running.step().feedback.clone());
    let result = supervised(lua, Owner::Step(step), || {
        while let Some(check) = with_lesson(lua, |active| active.code[step].checks.front().cloned()).flatten() {
            let (is_met, advice) = judge(lua, &check)?;
            with_lesson(lua, |active| {
                if let Some(advice) = &advice {
                    active.running.steps[step].set_feedback(advice);
                }
                if is_met {
                    pass(active, step);
                }
            });
            if !is_met {
                break;
            }
        }
        Ok(())
    });
    let mut host = host(lua);
    let now = watched(&host);
    let Host { lesson: Some(active), console, .. } = &mut *host else { return };
    active.watched = now;
    active.code[step].has_check_feedback = Some(&active.running.steps[step].feedback) != old_feedback.as_ref();
    if let Err(error) = result {
        if console.lines().back().is_none_or(|line| line.text != error.message) {
            console.write(LineKind::Error, &error.message);
        }
        active.code[step].has_check_problem = active.running.steps[step].problem.is_none();
        active.note_failure(step, &error);
        if error.kind == ErrorKind::Stopped {
            active.code[step] = StepCode::default();
        }
    }
}

/// The step to check, cleared of what its last check said.
fn begin_checking(host: &mut Host) -> Option<usize> {
    let active = host.lesson.as_ref()?;
    let index = active.running.step_index();
    if active.code[index].checks.is_empty() || has_step_to_enter(host) || active.watched == watched(host) {
        return None;
    }
    let active = host.lesson.as_mut()?;
    let code = &mut active.code[index];
    let step = active.running.step_mut();
    if step.problem.is_some() && code.has_check_problem {
        step.problem = None;
        code.has_check_problem = false;
    }
    if code.has_check_feedback {
        step.feedback.clear();
    }
    Some(index)
}

fn judge(lua: &Lua, check: &Check) -> Result<(bool, Option<String>), ScriptError> {
    let ask = |function| Ok::<_, ScriptError>(lua.unpack_multi::<(bool, mlua::Value)>(call(lua, function, ())?)?);
    let (is_met, advice) = ask(&check.test)?;
    let advice = advice.as_string().map(|advice| advice.to_string_lossy().chars().take(10_000).collect());
    if !is_met {
        for (is_made, advice) in &check.mistakes {
            if ask(is_made)?.0 {
                return Ok((false, Some(advice.clone())));
            }
        }
    }
    Ok((is_met, advice))
}

/// A task is ticked when the last of its checks is met.
fn pass(active: &mut ActiveLesson, step: usize) {
    let checks = &mut active.code[step].checks;
    if let Some(task) = checks.pop_front().and_then(|check| check.task)
        && !checks.iter().flat_map(|check| &check.task).any(|other| Rc::ptr_eq(other, &task))
    {
        task.borrow_mut().set_completed(true);
    }
    active.running.steps[step].open_checks = checks.len();
}
