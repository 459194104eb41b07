//! A half-done lesson as data, from which it goes on in another run of the program.

use std::cell::OnceCell;
use std::path::Path;
use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::{ElementKind, Lesson, RunningLesson, Step};
use crate::core::document::Document;
use crate::core::file;

/// Serialises with serde. Nothing in it is trusted: answers and the ticks of tasks about the scene are judged anew.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Progress {
    /// From 0.
    pub step: usize,
    pub has_own_work: bool,
    /// One for each step of the lesson.
    pub steps: Vec<StepProgress>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct StepProgress {
    /// The text of the scene with which the step began.
    pub start: Option<String>,
    /// The text of the scene as the student left it.
    pub scene: Option<String>,
    /// Whether each check was met.
    pub ticks: Vec<bool>,
    /// One for each quiz of the lesson's file.
    pub answers: Vec<Answer>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Answer {
    pub typed: String,
    /// Options, from 0 in the order of the file.
    pub chosen: Vec<usize>,
    pub is_submitted: bool,
}

/// A scene that a step keeps. It does not change, so its text is made only once.
#[derive(Debug)]
pub(crate) struct KeptScene {
    pub document: Document,
    text: OnceCell<String>,
}

impl KeptScene {
    pub fn new(document: Document) -> Rc<Self> {
        Rc::new(Self { document, text: OnceCell::new() })
    }

    fn parse(text: &str) -> Option<Rc<Self>> {
        let document = file::parse(text, Path::new("")).ok()?.document;
        Some(Rc::new(Self { document, text: text.to_owned().into() }))
    }

    fn text(&self) -> String {
        self.text.get_or_init(|| file::to_text(&self.document)).clone()
    }
}

impl Progress {
    /// False if it was kept for another version of the lesson.
    pub fn fits(&self, lesson: &Lesson) -> bool {
        self.steps.len() == lesson.steps.len() && self.step < self.steps.len()
    }
}

impl RunningLesson {
    /// `document` is the open scene.
    pub fn progress(&self, document: &Document) -> Progress {
        let mut steps: Vec<_> = self.steps.iter().map(Step::progress).collect();
        steps[self.step_index()].scene = Some(file::to_text(document));
        Progress { step: self.step_index(), has_own_work: self.has_own_work, steps }
    }

    /// The lesson as it was left, and the scene to start it on. `None` if the progress does not fit or is damaged.
    pub fn continued(lesson: impl Into<Rc<Lesson>>, progress: &Progress) -> Option<(Self, Document)> {
        let lesson = lesson.into();
        if !progress.fits(&lesson) {
            return None;
        }
        let mut running = Self::resumed(lesson, progress.step);
        running.has_own_work = progress.has_own_work;
        for (step, saved) in running.steps.iter_mut().zip(&progress.steps) {
            step.restore(saved);
        }
        let scene = running.step_mut().left.take()?.document.clone();
        Some((running, scene))
    }
}

impl Step {
    /// One for each quiz.
    pub fn answers(&self) -> Vec<Answer> {
        let mut answers = Vec::new();
        for element in &self.elements {
            if let ElementKind::Quiz(quiz) = &element.borrow().kind {
                let chosen = (0..quiz.options.len()).filter(|&index| quiz.options[index].is_chosen).collect();
                answers.push(Answer { typed: quiz.typed.clone(), chosen, is_submitted: quiz.verdict.is_some() });
            }
        }
        answers
    }

    fn progress(&self) -> StepProgress {
        StepProgress {
            start: self.start.as_ref().map(|scene| scene.text()),
            scene: self.left.as_ref().map(|scene| scene.text()),
            ticks: if self.awaits_script { self.saved_ticks.clone() } else { self.ticks.clone() },
            answers: self.answers(),
        }
    }

    fn restore(&mut self, saved: &StepProgress) {
        self.start = saved.start.as_deref().and_then(KeptScene::parse);
        self.left = saved.scene.as_deref().and_then(KeptScene::parse);
        self.saved_ticks.clone_from(&saved.ticks);
        if self.left.is_some() {
            self.is_set_up = true;
            self.is_behind = false;
        }
        let mut answers = saved.answers.iter();
        for element in &self.elements {
            if let ElementKind::Quiz(quiz) = &mut element.borrow_mut().kind
                && let Some(answer) = answers.next()
            {
                quiz.typed.clone_from(&answer.typed);
                for &option in &answer.chosen {
                    quiz.choose(option);
                }
                if answer.is_submitted {
                    quiz.submit();
                }
            }
        }
    }
}
