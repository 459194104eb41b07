//! The open scene.

use std::path::PathBuf;

use crate::core::document::Document;
use crate::gui::language::Translator;

pub struct Session {
    pub document: Document,
    /// `None` until a new scene is saved.
    pub path: Option<PathBuf>,
    /// Changes when another scene takes this one's place; whatever was derived from the old one is then void.
    pub generation: u64,
}

impl Default for Session {
    fn default() -> Self {
        Self { document: Document::new_scene(), path: None, generation: 1 }
    }
}

impl Session {
    pub fn replace(&mut self, document: Document, path: Option<PathBuf>) {
        *self = Self { document, path, generation: self.generation + 1 };
    }

    pub fn name(&self, translator: &Translator) -> String {
        let file_name = self.path.as_ref().and_then(|path| path.file_name());
        file_name.map_or_else(|| translator.tr("New scene").to_owned(), |name| name.to_string_lossy().into_owned())
    }

    pub fn title(&self, translator: &Translator) -> String {
        let mut title = format!("i3t - {}", self.name(translator));
        if self.document.read_only {
            title += &format!(" ({})", translator.tr("Read-only"));
        }
        if self.document.is_modified() {
            title += &format!(" - {}", translator.tr("Unsaved"));
        }
        title
    }
}
