//! Scene files. `docs/scene-format.md` describes the format.

pub mod atomic;
pub mod compatibility;
pub mod confined;
mod cut_off;
pub(crate) mod fault_log;
pub mod imports;
mod json_text;
mod json_tree;
pub mod limits;
mod names;
mod numbers;
mod read;
pub mod text;
mod write;

use std::path::Path;

use self::atomic::folder_of;
pub(crate) use self::json_text::pretty;
use self::limits::{Exceeded, MAX_FILE_BYTES, MAX_NODES};
pub(crate) use self::names::SECTIONS;
pub(crate) use self::numbers::shortest;
use super::document::Document;
use crate::core::text::message::{Message, phrase};
use crate::message;

pub const EXTENSION: &str = "scene";
pub(crate) const FORMAT_VERSION: i64 = 1;

#[derive(Debug)]
pub struct Loaded {
    pub document: Document,
    /// What was wrong in the file and has been skipped or replaced.
    pub warnings: Vec<Message>,
}

/// The error names the file and the cause.
pub fn open(path: &Path) -> Result<Loaded, Message> {
    load(path, json_text::parse).map_err(|cause| message!("Cannot open {}", path.display()).because(cause))
}

/// The complete nodes of a file that [`open`] refuses because it is cut off. `None` for any other file, and if no
/// node comes before the cut.
///
/// The scene is read-only, so that Save asks for a name and does not replace the file unasked.
pub fn recover(path: &Path) -> Option<Loaded> {
    let whole_nodes = |text: &str| {
        let mut tree = json_text::parse_cut_off(text).ok_or("")?;
        cut_off::keep_whole_nodes(&mut tree);
        Ok(tree)
    };
    let mut loaded = load(path, whole_nodes).ok()?;
    let (nodes, wires) = (loaded.document.nodes().count(), loaded.document.wires().len());
    let summary = message!("The file is cut off. Recovered nodes: {}, wires: {}; the rest is lost", nodes, wires);
    loaded.warnings.insert(0, summary);
    loaded.document.read_only = true;
    (nodes > 0).then_some(loaded)
}

fn load(path: &Path, parse: impl FnOnce(&str) -> Result<json_tree::Tree, Message>) -> Result<Loaded, Message> {
    let text::Decoded { text, is_guess } = text::read(path)?;
    let tree = parse(&text)?;
    drop(text);
    let mut loaded = read::scene(tree, folder_of(&std::path::absolute(path)?))?;
    if is_guess {
        let warning = phrase("The file is not in UTF-8 and was read as Windows-1250; check its labels");
        loaded.warnings.insert(0, warning.into());
    }
    Ok(loaded)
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
        // A file beyond the limits would replace a good one and never open.
        if document.nodes().count() > MAX_NODES {
            return Err(Exceeded::Nodes.into());
        }
        let text = write::scene(document, &imports::store_all(document.imports(), folder)?);
        if text.len() as u64 > MAX_FILE_BYTES {
            return Err(Exceeded::FileSize.into());
        }
        Ok::<_, Message>(atomic::write(path, text.as_bytes())?)
    };
    store().map_err(|cause| message!("Cannot save {}", path.display()).because(cause))
}

/// The scene as text without its nodes, and with its imports named as they were listed.
pub(crate) fn settings_text(document: &Document) -> String {
    let mut empty = Document::default();
    for import in document.imports() {
        _ = empty.add_import(import.clone());
    }
    empty.set_restrictions(document.restrictions());
    empty.views = document.views.clone();
    empty.work_area = document.work_area;
    empty.unknown_keys = document.unknown_keys.clone();
    write::scene(&empty, &empty.imports().iter().map(|import| import.listed_path.clone()).collect::<Vec<_>>())
}

/// The scene as text that can be read anywhere on this computer: it names its imports by their full paths.
pub fn to_text(document: &Document) -> String {
    let files = document.imports().iter().map(|import| import.existing_file().unwrap_or_else(|| import.file.clone()));
    let paths: Vec<_> = files.map(|file| file.to_string_lossy().into_owned()).collect();
    write::scene(document, &paths)
}
