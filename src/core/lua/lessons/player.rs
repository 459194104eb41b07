//! A lesson without a window: for marking, for generated tasks, and for finding the scene that a step should have.

use std::rc::Rc;

use super::checks::{Verdict, judge};
use super::solutions::solve;
use super::{SOLUTION_ENVIRONMENT, compile_code, environment, with_lesson};
use crate::core::document::Document;
use crate::core::lua::Scripting;
use crate::core::lua::error::ScriptError;
use crate::core::lua::host::{Owner, supervised};
use crate::core::lua::sandbox::call;
use crate::core::teaching::lesson::{Code, ElementKind, Lesson, Progress, RunningLesson};

pub struct Player {
    pub document: Document,
    pub scripting: Scripting,
}

impl Player {
    /// At the first step, on the lesson's own scene.
    pub fn start(lesson: impl Into<Rc<Lesson>>) -> Self {
        let lesson = lesson.into();
        Self::on(lesson.open_scene().document, RunningLesson::new(lesson))
    }

    /// With a student's scenes and answers. `None` if they do not fit the lesson.
    pub fn continued(lesson: impl Into<Rc<Lesson>>, progress: &Progress) -> Option<Self> {
        RunningLesson::continued(lesson, progress).map(|(running, document)| Self::on(document, running))
    }

    pub fn on(document: Document, running: RunningLesson) -> Self {
        let mut player = Self { document, scripting: Scripting::default() };
        player.scripting.start_lesson(&mut player.document, running);
        player.update();
        player
    }

    /// Lets scripts and checks catch up with edits of the document.
    pub fn update(&mut self) {
        self.document.commit();
        self.scripting.update_fully(&mut self.document, 0.0);
    }

    /// Goes to a step, from 0, whether the present one is done or not.
    pub fn go_to(&mut self, step: usize) {
        if let Some(running) = self.scripting.lesson_mut() {
            running.go_to(step);
        }
        self.update();
    }

    /// What each check of the current step says of the scene as it is, whatever has been ticked.
    pub fn judge(&mut self) -> Result<Vec<Verdict>, ScriptError> {
        self.update();
        let mut verdicts = Vec::new();
        self.scripting.enter(&mut self.document, |lua| {
            let step = with_lesson(lua, |active| active.running.step_index()).unwrap_or_default();
            for check in with_lesson(lua, |active| active.code[step].checks.clone()).unwrap_or_default() {
                verdicts.push(supervised(lua, Owner::Step(step), || judge(lua, &check))?);
            }
            Ok(())
        })?;
        Ok(verdicts)
    }

    /// Runs Lua as a solution is run: it sees the moves, and all that the lesson's other code sees.
    pub(crate) fn run(&mut self, code: &Code) -> Result<(), ScriptError> {
        let Some(running) = self.scripting.lesson() else { return Ok(()) };
        let (lesson, step) = (Rc::clone(running.lesson()), running.step_index());
        self.scripting.enter(&mut self.document, |lua| {
            supervised(lua, Owner::Step(step), || {
                let environment = environment(lua, lesson.shared_script.as_ref())?;
                let with_moves = call(lua, &lua.named_registry_value(SOLUTION_ENVIRONMENT)?, environment)?;
                call(lua, &compile_code(lua, code, "", &lua.unpack_multi(with_moves)?)?, ()).map(drop)
            })
        })
    }

    /// Answers the current step's quizzes rightly and runs its solutions. True if the step is then done.
    pub fn solve_step(&mut self) -> Result<bool, ScriptError> {
        self.solve_checks(usize::MAX)
    }

    /// True if the first `count` checks are met afterwards.
    fn solve_checks(&mut self, count: usize) -> Result<bool, ScriptError> {
        let Some(running) = self.scripting.lesson() else { return Ok(false) };
        for element in &running.step().elements {
            if let ElementKind::Quiz(quiz) = &mut element.borrow_mut().kind {
                quiz.solve();
            }
        }
        for index in 0..running.step().ticks.len().min(count) {
            self.update();
            if !self.has_tick(index) {
                self.scripting.enter(&mut self.document, |lua| solve(lua, Some(index)).map(drop))?;
                self.update();
            }
            if !self.has_tick(index) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn has_tick(&self, index: usize) -> bool {
        self.scripting.lesson().is_some_and(|running| running.step().ticks.get(index) == Some(&true))
    }

    /// The scene of a student who has followed every solution, up to this many checks of this step. `None` if a
    /// solution is missing or fails.
    pub(super) fn model_scene(lesson: &Rc<Lesson>, step: usize, checks: usize) -> Option<Document> {
        let mut player = Self::start(Rc::clone(lesson));
        for next in 1..=step {
            if player.solve_step() != Ok(true) {
                return None;
            }
            player.go_to(next);
        }
        (player.solve_checks(checks) == Ok(true)).then(|| player.document.snapshot())
    }
}
