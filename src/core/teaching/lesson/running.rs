//! A student's way through a lesson. Hints, ticks, answers and what scripts added are kept until it ends.

use std::cell::RefCell;
use std::rc::Rc;

use super::markdown::{self, Block};
use super::{Lesson, SharedElement};
use crate::core::text::message::Message;

#[derive(Debug)]
pub struct Step {
    pub elements: Vec<SharedElement>,
    /// What a script says about the student's work so far.
    pub feedback: Vec<Block>,
    /// Why the step's script or check does not work. Such a step does not block.
    pub problem: Option<Message>,
    /// Scripts clear this to block the step.
    pub(crate) completed: bool,
    pub(crate) open_checks: usize,
    /// Until the step's script has run, it is not known whether it will block.
    pub(crate) awaits_script: bool,
}

impl Step {
    /// Whether Next is out of action.
    pub fn is_blocked(&self) -> bool {
        self.problem.is_none() && (self.awaits_script || !self.completed || self.open_checks > 0)
    }

    pub(crate) fn set_feedback(&mut self, text: &str) {
        self.feedback = markdown::parse(text);
    }
}

/// A step's script runs in the next [`Scripting::update`](crate::core::lua::Scripting::update) after it is reached.
#[derive(Debug)]
pub struct RunningLesson {
    lesson: Rc<Lesson>,
    pub(crate) steps: Vec<Step>,
    current: usize,
    /// The scene was saved at this step, so it already holds what the steps up to it add.
    pub(crate) resumed_at: Option<usize>,
}

impl RunningLesson {
    pub fn new(lesson: impl Into<Rc<Lesson>>) -> Self {
        let lesson = lesson.into();
        let steps = lesson.steps.iter().map(|source| Step {
            elements: source.elements.iter().map(|element| Rc::new(RefCell::new(element.clone()))).collect(),
            feedback: Vec::new(),
            problem: source.problem.clone(),
            completed: true,
            open_checks: 0,
            awaits_script: source.script.is_some() || !source.checks.is_empty(),
        });
        Self { steps: steps.collect(), lesson, current: 0, resumed_at: None }
    }

    /// For a scene with a [`Bookmark`](super::Bookmark).
    pub fn resumed(lesson: impl Into<Rc<Lesson>>, step: usize) -> Self {
        let mut running = Self::new(lesson);
        running.go_to(step);
        Self { resumed_at: Some(running.current), ..running }
    }

    pub fn lesson(&self) -> &Rc<Lesson> {
        &self.lesson
    }

    /// From 0.
    pub(crate) fn step_index(&self) -> usize {
        self.current
    }

    pub fn step_count(&self) -> usize {
        self.steps.len()
    }

    pub fn step(&self) -> &Step {
        &self.steps[self.current]
    }

    pub(crate) fn step_mut(&mut self) -> &mut Step {
        &mut self.steps[self.current]
    }

    pub fn is_last_step(&self) -> bool {
        self.current + 1 == self.steps.len()
    }

    /// False on a blocked step and on the last.
    pub fn go_forward(&mut self) -> bool {
        let can_go = !self.step().is_blocked() && !self.is_last_step();
        self.current += usize::from(can_go);
        can_go
    }

    /// False on the first step.
    pub fn go_back(&mut self) -> bool {
        self.current.checked_sub(1).map(|previous| self.current = previous).is_some()
    }

    /// Goes there whether steps block or not.
    pub fn go_to(&mut self, step: usize) {
        self.current = step.min(self.steps.len() - 1);
    }
}
