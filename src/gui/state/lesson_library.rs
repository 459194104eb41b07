//! The lessons on offer, and how far the student has come in those that are half done.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::rc::Rc;

use super::{Exercise, Log, Practice};
use crate::core::file::text;
use crate::core::teaching::lesson::{Answer, Library, Progress, Surroundings};
use crate::core::text::message::Message;
use crate::gui::user_files::{self, Folders};

#[derive(Default)]
pub struct LessonLibrary {
    /// Looked for when first needed.
    library: Option<Rc<Library>>,
    /// By the lesson's key; each is read when first needed.
    progress: BTreeMap<String, Option<Rc<Progress>>>,
    pub(in crate::gui) run: LessonRun,
    pub(in crate::gui) practice: Practice,
}

/// What the window keeps about the running lesson.
#[derive(Default)]
pub struct LessonRun {
    /// Whether its progress is kept. It is not for a scene file that was saved in a lesson, which may be anyone's.
    pub is_kept: bool,
    /// What the lesson stands for, if it was generated.
    pub exercise: Option<Exercise>,
    /// The work when it was last looked at.
    pub seen: Option<SeenWork>,
    /// When to write the progress.
    pub due: Option<f64>,
    pub logged_errors: usize,
    /// What the lesson was last told. If it has something else, it has changed that.
    pub surroundings: Surroundings,
}

/// All that makes the progress worth writing when it changes.
#[derive(Clone, PartialEq)]
pub struct SeenWork {
    pub step: usize,
    pub edit_number: u64,
    pub ticks: Vec<Option<bool>>,
    pub answers: Vec<Answer>,
}

impl LessonLibrary {
    /// The first call logs the lessons that cannot be read.
    pub fn get(&mut self, folders: &Folders, log: &mut Log) -> Rc<Library> {
        Rc::clone(self.library.get_or_insert_with(|| {
            let library = Library::discover(folders.data.as_deref());
            log.extend_warnings(library.warnings.iter().cloned());
            Rc::new(library)
        }))
    }

    /// Makes the next [`Self::get`] read the files anew.
    pub(in crate::gui) fn refresh(&mut self) {
        self.library = None;
        self.practice.refresh();
    }

    /// `None` for a lesson that is not half done, or whose file of progress is damaged.
    pub(in crate::gui) fn progress(&mut self, folders: &Folders, key: &str) -> Option<Rc<Progress>> {
        let read = || {
            let text = text::read(&progress_file(folders, key)?).ok()?.text;
            serde_json::from_str(&text).ok().map(Rc::new)
        };
        self.progress.entry(key.to_owned()).or_insert_with(read).clone()
    }

    pub(in crate::gui) fn keep_progress(
        &mut self,
        folders: &Folders,
        key: &str,
        progress: Progress,
    ) -> Result<(), Message> {
        let text = serde_json::to_string(&progress).map_err(Message::verbatim)?;
        self.progress.insert(key.to_owned(), Some(Rc::new(progress)));
        progress_file(folders, key).map_or(Ok(()), |path| user_files::write(&path, &text))
    }

    pub(in crate::gui) fn forget_progress(&mut self, folders: &Folders, key: &str) {
        self.progress.insert(key.to_owned(), None);
        if let Some(path) = progress_file(folders, key) {
            _ = std::fs::remove_file(path);
        }
    }
}

/// Named by a hash, since a key is a path of any length.
fn progress_file(folders: &Folders, key: &str) -> Option<PathBuf> {
    // FNV-1a, which gives the same name in every release.
    let hash = key
        .bytes()
        .fold(0xcbf2_9ce4_8422_2325_u64, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3));
    Some(folders.user.as_ref()?.join("lessons").join(format!("{hash:016x}.json")))
}
