//! Show me: a task's solution is rehearsed on a copy of the scene, and its moves are then shown one after another.

use std::collections::VecDeque;

use mlua::Lua;

use super::checks::judge;
use super::{ActiveLesson, Player, with_lesson};
use crate::core::document::Document;
use crate::core::lua::Scripting;
use crate::core::lua::error::ScriptError;
use crate::core::lua::host::{Owner, host, supervised};
use crate::core::lua::sandbox::call;
use crate::core::teaching::lesson::{Move, Surroundings};
use crate::core::text::message::phrase;

const SECONDS_PER_MOVE: f64 = 1.1;
/// The first part of a move's time, in which nothing happens yet, so that its line can be read.
const PAUSE: f64 = 0.35;
const LABEL: &str = phrase("Show me");

/// A solution that has been tried and found to work.
pub struct Rehearsal {
    pub start: Document,
    /// Each with the scene after it.
    pub moves: Vec<(Move, Document)>,
    pub end: Document,
}

/// A rehearsal that is being shown.
pub(super) struct Demonstration {
    moves: VecDeque<(Move, Document)>,
    end: Document,
    /// Of the first of the moves.
    seconds: f64,
    /// The document's edit number before it began. All of it makes one undo step.
    first_edit: u64,
}

/// Runs `run` with `scene` in place of the document. Returns what became of `scene`; nothing else is changed.
pub fn on_copy<T>(lua: &Lua, scene: Document, run: impl FnOnce() -> T) -> (T, Document) {
    let real = std::mem::replace(&mut host(lua).document, scene);
    let surroundings = with_lesson(lua, |active| active.running.surroundings.clone());
    let result = run();
    with_lesson(lua, |active| active.running.surroundings = surroundings.unwrap_or_default());
    (result, std::mem::replace(&mut host(lua).document, real))
}

/// Runs the solution of one check of the current step, or of all. False if one of them does not meet its check.
pub(super) fn solve(lua: &Lua, only: Option<usize>) -> Result<bool, ScriptError> {
    let found = with_lesson(lua, |active| {
        let step = active.running.step_index();
        (step, active.code[step].checks.clone())
    });
    let Some((step, checks)) = found else { return Ok(false) };
    supervised(lua, Owner::Step(step), || {
        for (index, check) in checks.iter().enumerate() {
            if let Some(solution) = check.solution.as_ref().filter(|_| only.is_none_or(|only| only == index)) {
                call(lua, solution, ())?;
                if !judge(lua, check)?.is_met {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    })
}

impl Scripting {
    /// Tries [`solve`] on a copy of `start`. `None` if that fails.
    pub(super) fn rehearse(
        &mut self,
        document: &mut Document,
        start: &Document,
        only: Option<usize>,
    ) -> Option<Rehearsal> {
        let mut rehearsal = None;
        // New nodes go where the student is looking.
        let mut start = start.clone();
        start.work_area = document.work_area;
        let console = std::mem::take(&mut self.host.console);
        _ = self.enter(document, |lua| {
            with_lesson(lua, |active| active.recording = Some(Vec::new()));
            let (result, end) = on_copy(lua, start.clone(), || {
                with_lesson(lua, |active| active.running.surroundings = Surroundings::default());
                solve(lua, only)
            });
            let moves = with_lesson(lua, |active| active.recording.take()).flatten().unwrap_or_default();
            if result? {
                rehearsal = Some(Rehearsal { start, moves, end });
            }
            Ok(())
        });
        self.host.console = console;
        rehearsal
    }

    /// The solution of the open task, from the scene with which the student began it. If it does not work there, from
    /// the scene that all earlier solutions lead to. Nothing is changed.
    pub fn solution(&mut self, document: &mut Document) -> Option<Rehearsal> {
        let active = self.host.lesson.as_ref()?;
        let (lesson, step) = (active.running.lesson().clone(), active.running.step_index());
        let index = active.code[step].open?;
        let check = active.code[step].checks.get(index).filter(|check| check.solution.is_some())?;
        let from_own = check.start.clone().and_then(|start| self.rehearse(document, &start.document, Some(index)));
        from_own.or_else(|| self.rehearse(document, &Player::model_scene(&lesson, step, index)?, Some(index)))
    }

    /// Begins to play the solution of the open task; [`Self::update`] goes on with it. If the solution does not work,
    /// which is the author's error, the step stops blocking.
    pub fn show_me(&mut self, document: &mut Document) {
        let solution = self.solution(document);
        let Some(active) = &mut self.host.lesson else { return };
        let Some(Rehearsal { start, moves, end }) = solution else {
            return active
                .running
                .note_problem(active.running.step_index(), phrase("its solution does not work").into());
        };
        document.commit();
        let first_edit = document.edit_number();
        document.adopt(LABEL, &start);
        document.commit();
        active.demonstration = Some(Demonstration { moves: moves.into(), end, seconds: 0.0, first_edit });
        active.running.surroundings.tracking = None;
        let step = active.running.step_mut();
        step.feedback.clear();
        step.shown_moves.clear();
        step.has_lapsed = false;
        step.shown_task = step.open_task.clone();
        step.was_shown = true;
    }

    pub fn is_showing_solution(&self) -> bool {
        self.host.lesson.as_ref().is_some_and(|active| active.demonstration.is_some())
    }
}

impl ActiveLesson {
    /// Lets time pass in the demonstration, if there is one.
    pub(in crate::core::lua) fn demonstrate(&mut self, document: &mut Document, seconds: f64) {
        let Some(demonstration) = self.demonstration.as_mut().filter(|_| seconds > 0.0) else { return };
        let first_edit = demonstration.first_edit;
        if let Some((next, after)) = demonstration.moves.front() {
            if demonstration.seconds == 0.0 {
                let names = if matches!(next, Move::Delete(_)) { &*document } else { after };
                self.running.step_mut().shown_moves.push(next.describe(names));
            }
            demonstration.seconds += seconds;
            let fraction = ((demonstration.seconds / SECONDS_PER_MOVE - PAUSE) / (1.0 - PAUSE)).clamp(0.0, 1.0) as f32;
            if next.is_gradual() || fraction == 1.0 {
                next.make(document, &mut self.running.surroundings, fraction);
            }
            if fraction == 1.0 {
                document.adopt(LABEL, after);
            }
            if let Some(node) = next.subject() {
                document.select([node]);
            }
            if fraction == 1.0 {
                demonstration.moves.pop_front();
                demonstration.seconds = 0.0;
            }
        } else {
            document.adopt(LABEL, &demonstration.end);
            document.select(demonstration.end.selected());
            self.demonstration = None;
            self.node_allowance = None;
            self.watched = None;
        }
        document.name_step(LABEL);
        if document.edit_number() == first_edit { document.commit() } else { document.amend() }
    }
}
