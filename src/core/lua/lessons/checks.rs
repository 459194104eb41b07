//! Judges the student's work on the current step.
//!
//! Only finished gestures are judged, so a drag that passes through the answer earns nothing. Checks are met in order.
//! One that must hold is judged again after every edit, and loses its tick if the scene has stopped meeting it.

use std::collections::BTreeSet;
use std::rc::Rc;

use mlua::{Function, Lua};

use super::{ActiveLesson, StepCode, has_step_to_enter, with_lesson};
use crate::core::document::views::WorkArea;
use crate::core::lua::console::LineKind;
use crate::core::lua::error::{ErrorKind, ScriptError};
use crate::core::lua::host::{Host, Owner, host, supervised};
use crate::core::lua::sandbox::call;
use crate::core::math::view_camera::ViewCamera;
use crate::core::node::NodeId;
use crate::core::teaching::lesson::{CheckKind, KeptScene, SharedElement, Surroundings};

#[derive(Clone)]
pub struct Check {
    /// Returns whether the work is right, and perhaps what to say.
    pub test: Function,
    pub kind: CheckKind,
    pub mistakes: Vec<(Function, String)>,
    pub solution: Option<Function>,
    pub task: Option<SharedElement>,
    /// The scene when this check's turn came.
    pub start: Option<Rc<KeptScene>>,
}

/// What a check says of the scene as it is.
#[derive(Clone, Debug, PartialEq)]
pub struct Verdict {
    pub is_met: bool,
    /// Markdown.
    pub advice: Option<String>,
    /// The first of the check's `mistake:` lines that holds, from 0.
    pub mistake: Option<usize>,
}

/// All that a check may depend on.
#[derive(PartialEq)]
pub(super) struct Watched {
    revision: u64,
    edit: u64,
    selection: BTreeSet<NodeId>,
    camera: ViewCamera,
    work_area: WorkArea,
    surroundings: Surroundings,
    completed: Vec<Option<bool>>,
}

fn watched(host: &Host) -> Option<Watched> {
    let (document, running) = (&host.document, &host.lesson.as_ref()?.running);
    Some(Watched {
        revision: document.revision(),
        edit: document.edit_number(),
        selection: document.selection().clone(),
        camera: document.views[0].camera,
        work_area: document.work_area,
        surroundings: running.surroundings.clone(),
        completed: running.step().elements.iter().map(|element| element.borrow().is_completed()).collect(),
    })
}

impl ActiveLesson {
    pub fn add_check(&mut self, step: usize, check: Check) {
        let Some(code) = self.code.get_mut(step) else { return };
        let index = code.checks.len();
        code.checks.push(check);
        let state = &mut self.running.steps[step];
        state.ticks.truncate(index);
        state.ticks.push(false);
        // Answers are kept too, and are judged anew.
        let was_met = state.saved_ticks.get(index) == Some(&true) && code.checks[index].kind != CheckKind::Quizzes;
        self.set_tick(step, index, was_met);
        self.watched = None;
    }

    /// A task is ticked while all of its checks are.
    pub(super) fn set_tick(&mut self, step: usize, index: usize, is_met: bool) {
        let (checks, ticks) = (&self.code[step].checks, &mut self.running.steps[step].ticks);
        ticks[index] = is_met;
        if let Some(task) = &checks[index].task {
            let is_own = |check: &Check| check.task.as_ref().is_some_and(|other| Rc::ptr_eq(other, task));
            let is_done = checks.iter().zip(ticks.iter()).all(|(check, &tick)| tick || !is_own(check));
            task.borrow_mut().set_completed(is_done);
        }
    }

    fn must_hold(&self, step: usize, index: usize) -> bool {
        let checks = &self.code[step].checks;
        let is_last = checks[index + 1..].iter().all(|later| later.kind == CheckKind::Quizzes);
        match checks[index].kind {
            _ if self.running.steps[step].is_behind => false,
            CheckKind::Plain => is_last,
            CheckKind::Keep => true,
            CheckKind::Once | CheckKind::Quizzes => false,
        }
    }
}

/// Runs the current step's checks, if anything has changed.
pub fn run_checks(lua: &Lua) {
    let Some((step, is_edited)) = begin_checking(&mut host(lua)) else { return };
    let old_feedback = with_lesson(lua, |active| active.running.step().feedback.clone());
    let result = supervised(lua, Owner::Step(step), || judge_in_order(lua, step, is_edited));
    let mut host = host(lua);
    let now = watched(&host);
    let Host { lesson: Some(active), console, document, .. } = &mut *host else { return };
    let before = std::mem::replace(&mut active.watched, now);
    let is_new_try =
        before.is_some_and(|it| it.edit != document.edit_number() || it.selection != *document.selection());
    let (code, state) = (&mut active.code[step], &mut active.running.steps[step]);
    code.has_check_feedback = Some(&state.feedback) != old_feedback.as_ref();

    let open = state.ticks.iter().position(|&tick| !tick);
    if std::mem::replace(&mut code.open, open) == open {
        state.tries += usize::from(is_new_try && open.is_some());
    } else {
        state.tries = 0;
    }
    let check = open.and_then(|index| code.checks.get_mut(index));
    state.open_task = check.as_ref().and_then(|check| check.task.clone());
    state.has_solution = check.as_ref().is_some_and(|check| check.solution.is_some());
    if let Some(check) = check {
        check.start.get_or_insert_with(|| KeptScene::new(document.snapshot()));
    }

    if let Err(error) = result {
        if console.lines().back().is_none_or(|line| line.text != error.message) {
            console.write(LineKind::Error, &error.message);
        }
        code.has_check_problem = state.problem.is_none();
        active.note_failure(step, &error);
        if error.kind == ErrorKind::Stopped {
            active.code[step] = StepCode::default();
        }
    }
}

/// The step to check, cleared of what its last check said, and whether the student has edited the scene since.
fn begin_checking(host: &mut Host) -> Option<(usize, bool)> {
    let active = host.lesson.as_ref()?;
    let index = active.running.step_index();
    let is_busy = active.running.is_in_gesture || active.demonstration.is_some() || has_step_to_enter(host);
    if active.code[index].checks.is_empty() || is_busy || active.watched == watched(host) {
        return None;
    }
    // A playing Cycle changes values without an edit, and takes no tick away.
    let is_edited = host.document.has_open_edits()
        || active.watched.as_ref().is_none_or(|before| before.edit != host.document.edit_number());
    let active = host.lesson.as_mut()?;
    let (code, step) = (&mut active.code[index], active.running.step_mut());
    if !is_edited && step.open_checks() == 0 {
        return None;
    }
    if std::mem::take(&mut code.has_check_problem) {
        step.problem = None;
    }
    if code.has_check_feedback {
        step.feedback.clear();
    }
    Some((index, is_edited))
}

fn judge_in_order(lua: &Lua, step: usize, is_edited: bool) -> Result<(), ScriptError> {
    let mut has_open_check = false;
    for index in 0.. {
        let next = with_lesson(lua, |active| {
            let check = active.code[step].checks.get(index)?.clone();
            Some((check, active.running.steps[step].ticks[index], active.must_hold(step, index)))
        });
        let Some((check, was_met, must_hold)) = next.flatten() else { break };
        let is_due = if was_met { must_hold && is_edited } else { !has_open_check };
        if !is_due {
            continue;
        }
        let verdict = judge(lua, &check)?;
        with_lesson(lua, |active| {
            if verdict.is_met != was_met {
                active.set_tick(step, index, verdict.is_met);
                active.running.steps[step].has_lapsed = was_met;
            }
            if let Some(advice) = verdict.advice.as_ref().filter(|_| !has_open_check) {
                active.running.steps[step].set_feedback(advice);
            }
        });
        has_open_check |= !verdict.is_met;
    }
    Ok(())
}

pub(super) fn judge(lua: &Lua, check: &Check) -> Result<Verdict, ScriptError> {
    let ask = |function| Ok::<_, ScriptError>(lua.unpack_multi::<(bool, mlua::Value)>(call(lua, function, ())?)?);
    let (is_met, advice) = ask(&check.test)?;
    let advice = advice.as_string().map(|advice| advice.to_string_lossy().chars().take(10_000).collect());
    if !is_met {
        for (index, (is_made, advice)) in check.mistakes.iter().enumerate() {
            if ask(is_made)?.0 {
                return Ok(Verdict { is_met, advice: Some(advice.clone()), mistake: Some(index) });
            }
        }
    }
    Ok(Verdict { is_met, advice, mistake: None })
}
