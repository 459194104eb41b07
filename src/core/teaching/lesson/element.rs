//! What a step shows.

use std::cell::RefCell;
use std::rc::Rc;

use super::markdown::{self, Block};

/// The window and the lesson's scripts both hold the elements of a running lesson.
pub type SharedElement = Rc<RefCell<Element>>;

#[derive(Clone, Debug, PartialEq)]
pub struct Element {
    pub kind: ElementKind,
    text: String,
    blocks: Vec<Block>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum ElementKind {
    Explanation,
    Headline,
    Task {
        completed: bool,
    },
    Hint {
        expanded: bool,
    },
    /// The element's text is the question.
    Quiz(Quiz),
}

impl Element {
    pub fn new(kind: ElementKind, text: &str) -> Self {
        Self { kind, text: text.to_owned(), blocks: markdown::parse(text) }
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// The text, ready for drawing.
    pub fn blocks(&self) -> &[Block] {
        &self.blocks
    }

    /// `None` unless this is a task or a quiz.
    pub fn is_completed(&self) -> Option<bool> {
        match &self.kind {
            ElementKind::Task { completed } => Some(*completed),
            ElementKind::Quiz(quiz) => Some(quiz.is_solved()),
            _ => None,
        }
    }

    pub(crate) fn set_completed(&mut self, is_completed: bool) {
        match &mut self.kind {
            ElementKind::Task { completed } => *completed = is_completed,
            ElementKind::Quiz(quiz) => quiz.verdict = is_completed.then_some(true),
            _ => {}
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum QuizKind {
    Choice,
    MultiChoice,
    Input,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Quiz {
    pub kind: QuizKind,
    /// For an input these are the accepted answers, and are not shown.
    pub options: Vec<QuizOption>,
    /// The content of an input's text field.
    pub typed: String,
    /// Whether the last submitted answer was right.
    pub verdict: Option<bool>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct QuizOption {
    pub text: String,
    pub blocks: Vec<Block>,
    pub is_right: bool,
    pub is_chosen: bool,
}

impl QuizOption {
    pub fn new(text: &str, is_right: bool) -> Self {
        Self { text: text.to_owned(), blocks: markdown::parse(text), is_right, is_chosen: false }
    }
}

impl Quiz {
    pub fn new(kind: QuizKind, options: Vec<QuizOption>) -> Self {
        Self { kind, options, typed: String::new(), verdict: None }
    }

    /// A solved quiz takes no more answers.
    pub(crate) fn is_solved(&self) -> bool {
        self.verdict == Some(true)
    }

    /// A click on a radio button or a check box.
    pub fn choose(&mut self, chosen: usize) {
        if self.is_solved() {
            return;
        }
        self.verdict = None;
        for (index, option) in self.options.iter_mut().enumerate() {
            option.is_chosen = (index == chosen) ^ (option.is_chosen && self.kind == QuizKind::MultiChoice);
        }
    }

    /// Judges the answer. Spaces around a typed one do not count.
    pub fn submit(&mut self) -> bool {
        let mut options = self.options.iter();
        let is_right = self.is_solved()
            || match self.kind {
                QuizKind::Choice => options.any(|option| option.is_chosen && option.is_right),
                QuizKind::MultiChoice => options.all(|option| option.is_chosen == option.is_right),
                QuizKind::Input => options.any(|option| option.text.trim() == self.typed.trim()),
            };
        self.verdict = Some(is_right);
        is_right
    }
}
