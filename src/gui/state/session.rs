//! The open scene.

use std::hash::Hasher;
use std::path::{Path, PathBuf};

use crate::core::document::Document;
use crate::core::file::limits::MAX_FILE_BYTES;
use crate::core::text::language::Translator;

pub struct Session {
    pub document: Document,
    /// `None` until a new scene is saved.
    pub path: Option<PathBuf>,
    /// The name of the example or lesson that a scene without a path began as.
    pub copy_of: Option<String>,
    /// A hash of the file's contents as it was opened or last saved.
    pub(in crate::gui) fingerprint: Option<u64>,
    /// Changes when another scene takes this one's place; whatever was derived from the old one is then void.
    pub generation: u64,
    /// A save has said that I3T 2.1 shows this scene differently. Once is enough.
    pub(in crate::gui) has_told_of_differences: bool,
    /// A hash of the text that has been typed into fields and is not in the document yet, if there is any.
    pub(in crate::gui) typing: Option<u64>,
}

impl Default for Session {
    fn default() -> Self {
        Self {
            document: Document::new_scene(),
            path: None,
            copy_of: None,
            fingerprint: None,
            generation: 1,
            has_told_of_differences: false,
            typing: None,
        }
    }
}

impl Session {
    pub fn replace(&mut self, document: Document, path: Option<PathBuf>) {
        let fingerprint = path.as_deref().and_then(fingerprint);
        *self = Self {
            document,
            path,
            copy_of: None,
            fingerprint,
            generation: self.generation + 1,
            has_told_of_differences: false,
            typing: None,
        };
    }

    pub(in crate::gui) fn mark_saved_as(&mut self, path: PathBuf) {
        self.document.mark_saved();
        self.document.read_only = false;
        self.fingerprint = fingerprint(&path);
        self.path = Some(path);
    }

    pub(in crate::gui) fn has_unsaved_work(&self) -> bool {
        self.document.is_modified() || self.typing.is_some()
    }

    /// Whether Save would replace something that another program or copy has written.
    pub(in crate::gui) fn has_changed_on_disk(&self) -> bool {
        self.path.as_deref().and_then(fingerprint).is_some_and(|found| Some(found) != self.fingerprint)
    }

    pub fn name(&self, translator: &Translator) -> String {
        name(self.path.as_deref(), self.copy_of.as_deref(), translator)
    }

    pub fn title(&self, translator: &Translator) -> String {
        let mut title = format!("i3t - {}", self.name(translator));
        if self.document.read_only {
            title += &format!(" ({})", translator.tr("Read-only"));
        }
        if self.has_unsaved_work() {
            title += &format!(" - {}", translator.tr("Unsaved"));
        }
        title
    }
}

pub(super) fn name(path: Option<&Path>, copy_of: Option<&str>, translator: &Translator) -> String {
    let file_name = path.and_then(Path::file_name).map(|name| name.to_string_lossy().into_owned());
    file_name.unwrap_or_else(|| copy_of.unwrap_or(translator.tr("New scene")).to_owned())
}

/// Goes by the contents, since synchronised folders touch files without changing them.
fn fingerprint(path: &Path) -> Option<u64> {
    let metadata = path.metadata().ok().filter(|metadata| metadata.is_file())?;
    let mut hasher = rustc_hash::FxHasher::default();
    hasher.write_u64(metadata.len());
    if metadata.len() <= MAX_FILE_BYTES {
        hasher.write(&std::fs::read(path).ok()?);
    }
    Some(hasher.finish())
}
