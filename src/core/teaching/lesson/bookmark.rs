//! The place in a lesson that a scene was saved at: its `tutorialData`.

use std::sync::Arc;

use serde_json::json;

use super::{Language, Lesson, RunningLesson};
use crate::core::document::Document;

const KEY: &str = "tutorialData";
const FIRST_EDITION: u32 = 1;

/// A step of an earlier edition of a lesson, as its `formerly:` line names it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct FormerStep {
    pub edition: u32,
    /// From 0.
    pub step: usize,
}

impl FormerStep {
    /// `3` is the third step of the first edition, and `2/3` that of the second.
    pub(super) fn parse(text: &str) -> Option<Self> {
        let (edition, number) = match text.split_once('/') {
            Some((edition, number)) => (edition.trim().parse().ok()?, number),
            None => (FIRST_EDITION, text),
        };
        Some(Self { edition, step: number.trim().parse::<usize>().ok()?.checked_sub(1)? })
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Bookmark {
    /// For [`Library::find`](super::Library::find).
    pub path: String,
    /// From 0, in the edition of the lesson that the scene was saved in.
    pub step: usize,
    pub edition: u32,
}

impl Bookmark {
    pub fn read(document: &Document) -> Option<Self> {
        let data = document.unknown_keys.as_ref()?.get(KEY)?;
        let step = data["CurrentStep"].as_u64().unwrap_or(0) as usize;
        let edition = data["Edition"].as_u64().and_then(|number| u32::try_from(number).ok()).unwrap_or(FIRST_EDITION);
        Some(Self { path: data["CurrentTutorial"].as_str()?.to_owned(), step, edition })
    }

    /// Where to go on in the lesson as it is today, from 0: at the step that claims the saved one, or else at the
    /// same number.
    pub fn step_in(&self, lesson: &Lesson) -> usize {
        if self.edition == lesson.entry.header.edition.unwrap_or(FIRST_EDITION) {
            return self.step;
        }
        let saved = FormerStep { edition: self.edition, step: self.step };
        lesson.steps.iter().position(|step| step.former_steps.contains(&saved)).unwrap_or(self.step)
    }

    /// Writes the lesson's place into the document, or removes an earlier one if no lesson runs. Call it before saving;
    /// it does not count as an edit.
    pub fn store(document: &mut Document, lesson: Option<&RunningLesson>) {
        let Some(lesson) = lesson.filter(|running| !running.lesson().is_in_memory) else {
            if Self::read(document).is_some()
                && let Some(keys) = &mut document.unknown_keys
            {
                Arc::make_mut(keys).shift_remove(KEY);
            }
            return;
        };
        let entry = &lesson.lesson().entry;
        let mut data = json!({
            "CurrentStep": lesson.step_index(),
            "CurrentTutorial": entry.path(),
            "LanguageId": u8::from(entry.language == Language::English),
        });
        if let Some(edition) = entry.header.edition {
            data["Edition"] = edition.into();
        }
        let keys = Arc::make_mut(document.unknown_keys.get_or_insert_default());
        keys.insert(KEY.to_owned(), data);
        keys.sort_keys();
    }
}
