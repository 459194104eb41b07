//! A generated task, the code that names it, and the lesson that asks it.

use std::fmt;
use std::ops::RangeInclusive;

use super::Families;
use crate::core::document::Document;
use crate::core::teaching::lesson::{Language, Lesson};
use crate::core::text::message::{Message, phrase};

pub const LEVELS: RangeInclusive<u8> = 1..=3;

/// All that a task is made of. It is written as `ghost-2-4711`.
#[derive(Clone, Debug, PartialEq)]
pub struct TaskCode {
    pub family: String,
    pub level: u8,
    pub seed: u64,
}

impl TaskCode {
    /// Letter case does not matter, and spaces may stand for the hyphens.
    pub fn parse(text: &str, families: &Families) -> Result<Self, Message> {
        let text = text.to_lowercase();
        let words: Vec<_> = text.split(['-', '–', ' ']).map(str::trim).filter(|word| !word.is_empty()).collect();
        let unreadable = phrase("A code has a family, a level from 1 to 3 and a number, as in ghost-2-4711.");
        let [family @ .., level, seed] = &words[..] else { return Err(unreadable.into()) };
        let level = level.parse().ok().filter(|level| LEVELS.contains(level)).ok_or(unreadable)?;
        let seed = seed.parse().map_err(|_| unreadable)?;
        Ok(Self { family: families.find(&family.join("-"))?.id.clone(), level, seed })
    }
}

impl fmt::Display for TaskCode {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}-{}-{}", self.family, self.level, self.seed)
    }
}

/// Before answering, a student gets only the title, the text, the staging, the scene and the questions.
#[derive(Clone)]
pub struct Task {
    pub code: TaskCode,
    pub title: String,
    pub language: Language,
    /// Lines of a lesson's body.
    pub text: String,
    /// Lua that draws in the Scene View.
    pub staging: String,
    pub scene: Document,
    /// Never empty.
    pub parts: Vec<Part>,
    /// The moves that meet the parts about the scene.
    pub solution: String,
    /// Lua that makes a scene show its result, once the answer has been given.
    pub reveal: String,
    /// Text and staging that put the student's result beside the right one.
    pub comparison: String,
    pub result_staging: String,
    /// The worked solution, and the label of the sequence that is tracked in it.
    pub worked: String,
    pub tracked: String,
}

/// What is marked as right or wrong by itself.
#[derive(Clone, Debug, PartialEq)]
pub struct Part {
    /// For a part about the scene it is the name of what is judged, and is shown only with the result.
    pub question: String,
    pub weight: f64,
    pub kind: PartKind,
    pub mistakes: Vec<Mistake>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum PartKind {
    Input {
        accepted: Vec<String>,
    },
    Choice {
        options: Vec<String>,
        right: String,
    },
    /// Holds a Lua condition.
    Scene {
        check: String,
    },
}

/// The answer to which a misconception leads.
#[derive(Clone, Debug, PartialEq)]
pub struct Mistake {
    /// The same in every language and family, such as `order`.
    pub name: String,
    pub title: String,
    pub advice: String,
    /// The typed text, the option, or the moves of a student who has this misconception.
    pub answer: String,
    /// The Lua condition that recognises it in a scene.
    pub condition: String,
}

impl Task {
    /// The lesson that asks this task alone.
    pub fn question(&self) -> Result<Lesson, Message> {
        let text = header(&self.code.to_string()) + &self.step(&self.title);
        Lesson::from_text(&self.code.to_string(), self.language, &text, Some(&self.scene))
    }

    /// The text of a lesson's step that asks the task and holds none of its answers.
    pub(crate) fn step(&self, headline: &str) -> String {
        let mut step = format!("headline: {}\n\n{}\n\n", one_line(headline), self.text.trim());
        for part in &self.parts {
            match &part.kind {
                PartKind::Input { .. } => step += &format!("input: {}\n", one_line(&part.question)),
                PartKind::Choice { options, .. } => {
                    step += &format!("choice: {}\n", one_line(&part.question));
                    for option in options {
                        step += &format!("o: {}\n", one_line(option));
                    }
                }
                PartKind::Scene { .. } => {}
            }
        }
        step + &code_block("staging:", &self.staging)
    }
}

/// The header of a lesson that keeps answers without judging them.
pub(crate) fn header(title: &str) -> String {
    format!("---\ntitle: '{}'\njudge: false\nshuffle: false\n---\n", one_line(title).replace('\'', "''"))
}

/// Lua under its keyword; nothing if there is no Lua.
pub(super) fn code_block(keyword: &str, lua: &str) -> String {
    if lua.trim().is_empty() { String::new() } else { format!("\n{keyword}\n  {}\n", lua.trim().replace('\n', "\n  ")) }
}

pub(crate) fn one_line(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}
