//! The place in a lesson that a scene was saved at: its `tutorialData`.

use std::sync::Arc;

use serde_json::json;

use super::{Language, RunningLesson};
use crate::core::document::Document;

const KEY: &str = "tutorialData";

#[derive(Clone, Debug, PartialEq)]
pub struct Bookmark {
    /// For [`Library::find`](super::Library::find).
    pub path: String,
    /// From 0.
    pub step: usize,
}

impl Bookmark {
    pub fn read(document: &Document) -> Option<Self> {
        let data = document.unknown_keys.as_ref()?.get(KEY)?;
        let step = data["CurrentStep"].as_u64().unwrap_or(0) as usize;
        Some(Self { path: data["CurrentTutorial"].as_str()?.to_owned(), step })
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
        let data = json!({
            "CurrentStep": lesson.step_index(),
            "CurrentTutorial": entry.path(),
            "LanguageId": u8::from(entry.language == Language::English),
        });
        let keys = Arc::make_mut(document.unknown_keys.get_or_insert_default());
        keys.insert(KEY.to_owned(), data);
        keys.sort_keys();
    }
}
