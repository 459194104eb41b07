//! The one file that a student gets, works in and hands in: a lesson that knows no answers, and its progress.

use std::io::Read;
use std::path::Path;

use serde::{Deserialize, Serialize};

use super::Sheet;
use crate::core::file::{self, atomic, text};
use crate::core::teaching::lesson::{Language, Lesson, Progress, StepProgress};
use crate::core::teaching::practice::{Task, header, one_line, translator_for};
use crate::core::text::message::{Message, phrase};
use crate::message;

pub const EXTENSION: &str = "homework";
const FORMAT: &str = "i3t homework";
const VERSION: u32 = 1;
/// The name of the format stands within so many bytes of the start.
const HEAD_BYTES: usize = 200;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct HomeworkFile {
    format: String,
    version: u32,
    pub student: String,
    /// See [`Sheet::stamp`] and [`Sheet::seal`].
    pub(super) sheet: String,
    pub(super) seal: String,
    /// Whether the student has saved it.
    pub is_started: bool,
    language: String,
    /// The text of a lesson with an introduction, and then a step for each task.
    pub(super) lesson: String,
    pub progress: Progress,
}

impl HomeworkFile {
    /// `tasks` is this student's variant.
    pub fn new(sheet: &Sheet, student: &str, tasks: &[Task]) -> Self {
        let scenes = tasks.iter().map(|task| file::to_text(&task.scene));
        let mut steps = Vec::new();
        for scene in [file::to_text(&Default::default())].into_iter().chain(scenes) {
            steps.push(StepProgress { start: Some(scene.clone()), scene: Some(scene), ..StepProgress::default() });
        }
        Self {
            format: FORMAT.to_owned(),
            version: VERSION,
            student: student.to_owned(),
            sheet: sheet.stamp(),
            seal: sheet.seal(student),
            is_started: false,
            language: sheet.language.code().to_owned(),
            lesson: lesson_text(sheet, student, tasks),
            progress: Progress { steps, ..Progress::default() },
        }
    }

    /// Whether a file that starts with these bytes is a homework, whatever its name.
    pub fn recognises(bytes: &[u8]) -> bool {
        text::decode(&bytes[..bytes.len().min(HEAD_BYTES)]).text.contains(&format!("\"{FORMAT}\""))
    }

    /// Whether this file is a homework by its name or its content. A pipe is not looked into.
    pub fn is_at(path: &Path) -> bool {
        let mut head = Vec::new();
        if path.is_file() {
            _ = std::fs::File::open(path).and_then(|file| file.take(HEAD_BYTES as u64).read_to_end(&mut head));
        }
        Self::recognises(&head) || path.extension().is_some_and(|it| it.eq_ignore_ascii_case(EXTENSION))
    }

    /// The error is the bare cause.
    pub fn read(path: &Path) -> Result<Self, Message> {
        Self::parse(&text::read(path)?.text)
    }

    pub fn parse(text: &str) -> Result<Self, Message> {
        let damaged =
            |error| Message::from(phrase("it is no homework, or is damaged")).because(Message::verbatim(error));
        let homework: Self = serde_json::from_str(text).map_err(damaged)?;
        if homework.version > VERSION {
            return Err(phrase("it needs a newer i3t").into());
        }
        Ok(homework)
    }

    pub fn write(&self, path: &Path) -> Result<(), Message> {
        let text = serde_json::to_string_pretty(self).map_err(Message::verbatim)?;
        atomic::write(path, text.as_bytes()).map_err(|cause| message!("Cannot save {}", path.display()).because(cause))
    }

    pub(super) fn has_language(&self, language: Language) -> bool {
        self.language == language.code()
    }

    pub fn lesson(&self) -> Result<Lesson, Message> {
        let language = Language::by_code(&self.language).unwrap_or(Language::English);
        Lesson::from_text(&format!("{}.{EXTENSION}", self.student), language, &self.lesson, None)
    }
}

fn lesson_text(sheet: &Sheet, student: &str, tasks: &[Task]) -> String {
    let translator = translator_for(sheet.language);
    let say = |message: Message| translator.say(&message);
    let (mut list, mut steps) = (String::new(), String::new());
    for (index, (task, listed)) in tasks.iter().zip(&sheet.tasks).enumerate() {
        let (number, title) = (index + 1, one_line(&say(message!("{} ({} pt)", task.title, listed.points))));
        list += &format!("{number}. {title}\n");
        // With a full stop, the number would be set as the small marker of a list.
        steps += &format!("\n--\n{}", task.step(&format!("{number}: {title}")));
    }
    let greeting = say(message!("Homework for {}", student));
    let rules = say(phrase(
        "Your work is saved in this file as you go. Do the tasks in any order and over several sittings, then hand in \
         this one file. Nothing is marked here.",
    )
    .into());
    format!("{}headline: {greeting}\n\n{rules}\n\n{list}{steps}", header(&sheet.title))
}
