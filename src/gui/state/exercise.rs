//! What the window keeps about practice and homework.

use std::path::PathBuf;
use std::rc::Rc;

use super::Log;
use crate::core::document::Document;
use crate::core::teaching::homework::HomeworkFile;
use crate::core::teaching::lesson::RunningLesson;
use crate::core::teaching::practice::{Families, Record, Task, TaskCode, Wish};
use crate::core::text::message::Message;
use crate::gui::user_files::{self, Folders};

const RECORD_FILE: &str = "practice.json";

/// What a generated lesson stands for. A wish is that for the task to follow.
pub enum Exercise {
    Question(Box<Task>, Wish),
    Review(Wish),
    Homework(Box<OpenHomework>),
}

pub struct OpenHomework {
    pub path: PathBuf,
    /// As it is on disk.
    pub file: HomeworkFile,
    /// The last attempt to save has failed, and the student has been told.
    pub has_failed: bool,
}

impl OpenHomework {
    /// Writes the work into the student's file, if it has changed. If that fails, the scene counts as unsaved.
    pub(in crate::gui) fn save(&mut self, running: &RunningLesson, document: &mut Document, log: &mut Log) {
        let mut file = self.file.clone();
        file.progress = running.progress(document);
        file.is_started = true;
        if file == self.file && !self.has_failed {
            return;
        }
        let result = file.write(&self.path);
        let had_failed = std::mem::replace(&mut self.has_failed, result.is_err());
        match result {
            Ok(()) => {
                self.file = file;
                document.mark_saved();
            }
            Err(error) => {
                document.mark_unsaved();
                if !had_failed {
                    log.fail(error);
                }
            }
        }
    }
}

/// The families on offer and the student's record. Each is read when first needed.
#[derive(Default)]
pub struct Practice {
    families: Option<Rc<Families>>,
    record: Option<Record>,
    /// The level chosen in the Start window; `None` follows the record.
    pub level: Option<u8>,
}

impl Practice {
    pub(super) fn refresh(&mut self) {
        self.families = None;
    }

    pub(in crate::gui) fn families(&mut self, folders: &Folders, log: &mut Log) -> Rc<Families> {
        Rc::clone(self.families.get_or_insert_with(|| {
            let families = Families::discover(folders.data.as_deref());
            log.extend_warnings(families.warnings.iter().cloned());
            Rc::new(families)
        }))
    }

    pub(in crate::gui) fn record(&mut self, folders: &Folders, log: &mut Log) -> &mut Record {
        self.record.get_or_insert_with(|| {
            let Some(path) = record_path(folders).filter(|path| path.exists()) else { return Record::default() };
            let record =
                user_files::read(&path).and_then(|text| serde_json::from_str(&text).map_err(Message::verbatim));
            record.unwrap_or_else(|cause| {
                log.warn(user_files::set_aside(&path, cause));
                Record::default()
            })
        })
    }

    pub(in crate::gui) fn note(&mut self, folders: &Folders, log: &mut Log, code: &TaskCode, credit: f64) {
        let record = self.record(folders, log);
        record.note(code, credit);
        if let (Some(path), Ok(text)) = (record_path(folders), serde_json::to_string_pretty(record)) {
            log.extend_warnings(user_files::write(&path, &text).err());
        }
    }
}

fn record_path(folders: &Folders) -> Option<PathBuf> {
    Some(folders.user.as_ref()?.join(RECORD_FILE))
}
