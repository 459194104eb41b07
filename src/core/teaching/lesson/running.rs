//! A student's way through a lesson. Hints, ticks, answers and what scripts added are kept until it ends.

use std::cell::RefCell;
use std::rc::Rc;

use glam::Vec4;

use super::markdown::{self, Block};
use super::{ElementKind, KeptScene, Lesson, SharedElement};
use crate::core::explain::tracking::Tracking;
use crate::core::node::NodeId;
use crate::core::text::message::Message;

const MAX_ERRORS: usize = 100;

/// What checks can see, and solutions change, outside the document. The window keeps it true.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Surroundings {
    pub tracking: Option<Tracking>,
    /// The English name of the Inspector's page; `None` while it is closed.
    pub inspector_page: Option<String>,
    pub inspected_node: Option<NodeId>,
    pub inspected_vertex: Vec4,
}

#[derive(Debug, Default)]
pub struct Step {
    pub elements: Vec<SharedElement>,
    /// What a script says about the student's work so far.
    pub feedback: Vec<Block>,
    /// Why the step's script or check does not work. Such a step does not block.
    pub problem: Option<Message>,
    /// The task of the first check that is not met.
    pub open_task: Option<SharedElement>,
    /// Whether that check has a solution to show.
    pub has_solution: bool,
    /// How many edits have failed to meet that check.
    pub tries: usize,
    /// That check was met, and an edit has spoilt it.
    pub has_lapsed: bool,
    /// The moves that Show me has played last, in words, and their task.
    pub shown_moves: Vec<Message>,
    pub shown_task: Option<SharedElement>,
    /// Whether Show me has been used in this step.
    pub was_shown: bool,
    /// Scripts clear this to block the step.
    pub(crate) completed: bool,
    /// Whether each check is met.
    pub(crate) ticks: Vec<bool>,
    /// The ticks of an earlier run, for the checks that the step's script has yet to add.
    pub(crate) saved_ticks: Vec<bool>,
    /// Until the step's script has run, it is not known whether it will block.
    pub(crate) awaits_script: bool,
    /// The lesson was resumed with a scene that already holds what this step adds.
    pub(crate) is_set_up: bool,
    /// The lesson was resumed after this step and without its scene, so its checks count as met.
    pub(crate) is_behind: bool,
    /// The scene when the step's script had run.
    pub(crate) start: Option<Rc<KeptScene>>,
    /// The scene as it was left, while another step is shown.
    pub(crate) left: Option<Rc<KeptScene>>,
}

impl Step {
    /// Whether Next is out of action.
    pub fn is_blocked(&self) -> bool {
        self.problem.is_none() && (self.awaits_script || !self.completed || self.open_checks() > 0)
    }

    /// Whether the step has checks, and all are met.
    pub fn is_solved(&self) -> bool {
        !self.ticks.is_empty() && self.open_checks() == 0 && !self.is_blocked()
    }

    pub(crate) fn open_checks(&self) -> usize {
        self.ticks.iter().filter(|&&tick| !tick).count()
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
    pub surroundings: Surroundings,
    /// Checks wait while a button is held or a number is being typed.
    pub is_in_gesture: bool,
    /// Whether the student has built more than the tasks ask for.
    pub has_own_work: bool,
    /// The author's errors so far, each once.
    pub(crate) errors: Vec<Message>,
}

impl RunningLesson {
    pub fn new(lesson: impl Into<Rc<Lesson>>) -> Self {
        let lesson = lesson.into();
        let mut steps = Vec::new();
        for source in &lesson.steps {
            let mut elements = source.elements.clone();
            for element in &mut elements {
                if let ElementKind::Quiz(quiz) = &mut element.kind {
                    quiz.shuffle_seed = (!lesson.entry.header.keeps_option_order).then(|| fastrand::u64(..));
                }
            }
            steps.push(Step {
                elements: elements.into_iter().map(|element| Rc::new(RefCell::new(element))).collect(),
                problem: source.problem.clone(),
                completed: true,
                awaits_script: source.script.is_some() || !source.checks.is_empty(),
                ..Step::default()
            });
        }
        let surroundings = Surroundings::default();
        Self { steps, lesson, current: 0, surroundings, is_in_gesture: false, has_own_work: false, errors: Vec::new() }
    }

    /// For a scene with a [`Bookmark`](super::Bookmark).
    pub fn resumed(lesson: impl Into<Rc<Lesson>>, step: usize) -> Self {
        let mut running = Self::new(lesson);
        running.go_to(step);
        for (index, step) in running.steps.iter_mut().enumerate() {
            step.is_set_up = index <= running.current;
            step.is_behind = index < running.current;
        }
        running
    }

    /// A new version of the lesson at the same step, which is set up anew. Also gives the scene to do that on, if the
    /// step before has kept one.
    pub(crate) fn reloaded(&self, lesson: Lesson) -> (Self, Option<Rc<KeptScene>>) {
        let mut running = Self::resumed(lesson, self.current);
        running.has_own_work = self.has_own_work;
        let current = running.current;
        for (new, old) in running.steps.iter_mut().zip(&self.steps).take(current) {
            new.start.clone_from(&old.start);
            new.left.clone_from(&old.left);
        }
        let scene = match current.checked_sub(1) {
            _ if self.has_own_work || !running.lesson.keeps_scenes() => None,
            Some(previous) => running.steps[previous].left.clone(),
            None => Some(KeptScene::new(running.lesson.open_scene().document)),
        };
        running.step_mut().is_set_up = scene.is_none();
        (running, scene)
    }

    /// The step stops blocking, and the author finds the cause in the log.
    pub(crate) fn note_problem(&mut self, step: usize, cause: Message) {
        let Some(state) = self.steps.get_mut(step) else { return };
        state.problem = Some(cause.clone());
        self.note_error(step, cause);
    }

    pub(crate) fn note_error(&mut self, step: usize, cause: Message) {
        let error = crate::message!("Error in step {} of {}", step + 1, self.lesson.entry.file_name).because(cause);
        if self.errors.len() < MAX_ERRORS && !self.errors.contains(&error) {
            self.errors.push(error);
        }
    }

    pub fn lesson(&self) -> &Rc<Lesson> {
        &self.lesson
    }

    /// From 0.
    pub fn step_index(&self) -> usize {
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
