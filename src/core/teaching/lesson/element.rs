//! What a step shows.

use std::cell::RefCell;
use std::rc::Rc;

use super::answer;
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
    /// For an input these are the accepted answers and the foreseen wrong ones, and are not shown.
    pub options: Vec<QuizOption>,
    /// The content of an input's text field.
    pub typed: String,
    /// Whether the last submitted answer was right.
    pub verdict: Option<bool>,
    /// It takes an answer and says nothing about it.
    pub is_unjudged: bool,
    /// Decides the order in which the options are shown. Without it they are shown as written.
    pub(crate) shuffle_seed: Option<u64>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct QuizOption {
    pub text: String,
    pub blocks: Vec<Block>,
    pub is_right: bool,
    pub is_chosen: bool,
    /// Why it is right or wrong; shown once it has been submitted.
    pub explanation: Vec<Block>,
}

impl QuizOption {
    pub fn new(text: &str, is_right: bool) -> Self {
        Self {
            text: text.to_owned(),
            blocks: markdown::parse(text),
            is_right,
            is_chosen: false,
            explanation: Vec::new(),
        }
    }
}

impl Quiz {
    pub fn new(kind: QuizKind, options: Vec<QuizOption>) -> Self {
        Self { kind, options, typed: String::new(), verdict: None, is_unjudged: false, shuffle_seed: None }
    }

    /// The indices of the options, from top to bottom.
    pub fn shown_order(&self) -> Vec<usize> {
        let mut order: Vec<_> = (0..self.options.len()).collect();
        // “None of the above” means something only in its place.
        let refers_to_others = |option: &QuizOption| {
            ["the above", "výše uveden", "předchozích"].iter().any(|words| option.text.contains(words))
        };
        if let Some(seed) = self.shuffle_seed.filter(|_| !self.options.iter().any(refers_to_others)) {
            fastrand::Rng::with_seed(seed).shuffle(&mut order);
        }
        order
    }

    /// Whether the option's explanation is due: it is part of the submitted answer, and wrong unless that was right.
    pub fn explains(&self, option: &QuizOption) -> bool {
        let is_given =
            if self.kind == QuizKind::Input { answer::matches(&option.text, &self.typed) } else { option.is_chosen };
        is_given && self.verdict == Some(option.is_right) && !option.explanation.is_empty()
    }

    /// Whether an input wants numbers and its text cannot be read as any.
    pub fn is_unreadable(&self) -> bool {
        let mut accepted = self.options.iter().filter(|option| option.is_right);
        self.kind == QuizKind::Input && accepted.all(|option| answer::is_unreadable(&option.text, &self.typed))
    }

    /// Gives and submits the right answer.
    pub fn solve(&mut self) {
        for option in &mut self.options {
            option.is_chosen = option.is_right && self.kind != QuizKind::Input;
        }
        if let Some(option) = self.options.iter().find(|option| option.is_right && self.kind == QuizKind::Input) {
            self.typed.clone_from(&option.text);
        }
        self.submit();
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

    /// Judges the answer. A typed one is read as [`answer::matches`] does.
    pub fn submit(&mut self) -> bool {
        let mut options = self.options.iter();
        let is_right = self.is_solved()
            || match self.kind {
                QuizKind::Choice => options.any(|option| option.is_chosen && option.is_right),
                QuizKind::MultiChoice => options.all(|option| option.is_chosen == option.is_right),
                QuizKind::Input => options.any(|option| option.is_right && answer::matches(&option.text, &self.typed)),
            };
        self.verdict = Some(is_right);
        is_right
    }
}
