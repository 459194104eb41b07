//! Scene files. `docs/scene-format.md` describes the format.

pub mod atomic;
mod json_text;
mod names;
mod numbers;
mod read;
pub mod text;
mod write;

use std::path::Path;

use self::atomic::folder_of;
pub use self::json_text::pretty;
pub use self::numbers::shortest;
use super::document::Document;
use super::message::{Message, phrase};
use crate::message;

pub const EXTENSION: &str = "scene";
pub const FORMAT_VERSION: i64 = 1;

#[derive(Debug)]
pub struct Loaded {
    pub document: Document,
    /// What was wrong in the file and has been skipped or replaced.
    pub warnings: Vec<Message>,
}

/// The error names the file and the cause.
pub fn open(path: &Path) -> Result<Loaded, Message> {
    let load = || {
        let decoded = text::read(path)?;
        let mut loaded = parse(&decoded.text, folder_of(&std::path::absolute(path)?))?;
        if decoded.is_guess {
            loaded
                .warnings
                .insert(0, phrase("The file is not in UTF-8 and was read as Windows-1250; check its labels").into());
        }
        Ok::<_, Message>(loaded)
    };
    load().map_err(|cause| message!("Cannot open {}", path.display()).because(cause))
}

/// Reads a scene whose imports are relative to `folder`.
pub fn parse(text: &str, folder: &Path) -> Result<Loaded, Message> {
    read::scene(json_text::parse(text)?, folder)
}

/// Writes the scene, after copying its imports to `scene_data` beside it. On an error the old file stays as it was.
pub fn save(document: &Document, path: &Path) -> Result<(), Message> {
    let store = || {
        let folder = folder_of(path);
        std::fs::metadata(folder)?;
        let paths = document.imports().iter().map(|import| import.store_beside_scene(folder));
        let text = write::scene(document, &paths.collect::<Result<Vec<_>, _>>()?);
        Ok::<_, Message>(atomic::write(path, text.as_bytes())?)
    };
    store().map_err(|cause| message!("Cannot save {}", path.display()).because(cause))
}

/// The scene as text that can be read anywhere on this computer: it names its imports by their full paths.
pub fn to_text(document: &Document) -> String {
    let paths: Vec<_> = document.imports().iter().map(|import| import.file.to_string_lossy().into_owned()).collect();
    write::scene(document, &paths)
}
