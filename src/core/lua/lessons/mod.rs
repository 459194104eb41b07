//! Runs the scripts and checks of a lesson.
//!
//! A step's script runs once, when the step is first reached. Its timers and checks rest while another step is shown.

mod checks;
mod player;
mod scenes;
mod solutions;

use std::rc::Rc;

use mlua::{Function, Lua, Table};

use self::checks::Watched;
pub use self::checks::{Check, Verdict, run_checks};
pub use self::player::Player;
use self::solutions::Demonstration;
pub use self::solutions::{Rehearsal, on_copy};
use super::error::ScriptError;
use super::host::{Host, Owner, host, supervised_step};
use super::sandbox::{call, compile};
use crate::core::document::Document;
use crate::core::teaching::lesson::{Code, KeptScene, Move, RunningLesson, StepSource};
use crate::core::text::message::Message;

/// The registry's name for the function that makes the environment of a lesson's scripts.
pub const NEW_ENVIRONMENT: &str = "new lesson environment";
/// The registry's name for the function that adds the moves to such an environment.
pub const SOLUTION_ENVIRONMENT: &str = "solution environment";

#[derive(Default)]
pub struct StepCode {
    pub checks: Vec<Check>,
    pub on_enter: Vec<Function>,
    /// The first check that was not met when they last ran.
    open: Option<usize>,
    /// The scene with which a resumed step was entered, which holds the student's earlier work on it.
    found_scene: Option<Rc<KeptScene>>,
    /// Whether the step's problem and feedback came from the last check. If so, they are cleared before the next.
    has_check_problem: bool,
    has_check_feedback: bool,
}

pub struct ActiveLesson {
    pub running: RunningLesson,
    pub code: Vec<StepCode>,
    /// The moves so far of the solution that is being rehearsed, each with the scene after it.
    pub recording: Option<Vec<(Move, Document)>>,
    demonstration: Option<Demonstration>,
    environment: Option<Table>,
    /// The step whose scripts have run last, and the step whose scene is open.
    entered: Option<usize>,
    scene_step: Option<usize>,
    watched: Option<Watched>,
    /// How large the scene may grow before it holds work of the student's own, and whether that is with a task open.
    node_allowance: Option<(usize, bool)>,
    /// The document's revision when it was last measured for that.
    counted_at: u64,
}

impl ActiveLesson {
    pub fn new(running: RunningLesson) -> Self {
        Self {
            code: running.steps.iter().map(|_| StepCode::default()).collect(),
            running,
            recording: None,
            demonstration: None,
            environment: None,
            entered: None,
            scene_step: None,
            watched: None,
            node_allowance: None,
            counted_at: 0,
        }
    }

    pub fn note_failure(&mut self, step: usize, error: &ScriptError) {
        self.running.note_problem(step, Message::verbatim(error));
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
    let revision = host(lua).document.revision();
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

    let Host { lesson: Some(active), document, .. } = &mut *host(lua) else { return };
    let (state, code) = (&mut active.running.steps[step], &mut active.code[step]);
    let is_beginning = state.start.is_none() && code.found_scene.is_none();
    if is_beginning {
        // Undo must not take back what the lesson has set up.
        if lesson.keeps_scenes() || document.revision() != revision {
            document.forget_history();
        }
        let scene = Some(KeptScene::new(document.snapshot()));
        if state.is_set_up { code.found_scene = scene } else { state.start = scene }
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
    let with_moves: Table =
        lua.unpack_multi(call(lua, &lua.named_registry_value(SOLUTION_ENVIRONMENT)?, environment)?)?;
    for (index, check) in source.checks.iter().enumerate() {
        let mistakes = check.mistakes.iter().map(|(code, advice)| Ok((condition(code)?, advice.clone())));
        let test = condition(&check.condition)?;
        let mistakes = mistakes.collect::<Result<_, ScriptError>>()?;
        let solution = check.solution.as_ref().map(|code| compile_code(lua, code, "", &with_moves)).transpose()?;
        with_lesson(lua, |active| {
            let task = check.task.and_then(|index| active.running.steps[step].elements.get(index).cloned());
            active.add_check(step, Check { test, kind: check.kind, mistakes, solution, task, start: None });
            if active.running.steps[step].is_behind {
                active.set_tick(step, index, true);
            }
        });
    }
    if let Some(code) = &source.script {
        let script = compile_code(lua, code, "", environment)?;
        call(lua, &script, ())?;
    }
    Ok(())
}
