//! The example scenes: those of `scenes/`, which are compiled in, and those of a data folder.

use std::borrow::Cow;
use std::path::{Path, PathBuf};

use include_dir::{Dir, include_dir};

use crate::core::file::{self, Loaded, text};
use crate::core::text::message::Message;
use crate::gui::user_files::has_extension;

static BUILT_IN: Dir = include_dir!("$CARGO_MANIFEST_DIR/scenes");

const MAX_FOLDER_DEPTH: usize = 8;
const MAX_THUMBNAIL_BYTES: u64 = 32 << 20;

#[derive(Clone, Debug, PartialEq)]
pub struct Example {
    /// The folder that it is in, within its collection; may be empty.
    pub group: String,
    pub path: PathBuf,
    is_built_in: bool,
}

impl Example {
    /// Ours first, then by folder and name.
    pub fn discover(data_folder: Option<&Path>) -> Vec<Self> {
        let mut found = Vec::new();
        let mut add = |path: &Path, root: &Path, is_built_in| {
            let group = path.parent().and_then(|folder| folder.strip_prefix(root).ok()?.iter().next());
            let group = group.map(|name| name.to_string_lossy().replace('_', " ")).unwrap_or_default();
            if has_extension(path, &[file::EXTENSION]) {
                found.push(Self { group, path: path.into(), is_built_in });
            }
        };
        let mut folders = vec![&BUILT_IN];
        while let Some(folder) = folders.pop() {
            folders.extend(folder.dirs());
            for file in folder.files() {
                add(file.path(), Path::new(""), true);
            }
        }
        if let Some(root) = data_folder.map(|data| data.join("Scenes")) {
            let mut folders = vec![(root.clone(), 0)];
            while let Some((folder, depth)) = folders.pop() {
                for entry in folder.read_dir().into_iter().flatten().flatten() {
                    if !entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                        add(&entry.path(), &root, false);
                    } else if depth < MAX_FOLDER_DEPTH {
                        folders.push((entry.path(), depth + 1));
                    }
                }
            }
        }
        found
            .sort_by_cached_key(|example| (!example.is_built_in, example.group.clone(), example.stem().to_lowercase()));
        found
    }

    pub(crate) fn stem(&self) -> String {
        self.path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
    }

    /// Ours lose the number that orders them: `03-turning-about-a-point` is "Turning about a point".
    pub fn title(&self) -> String {
        let stem = self.stem();
        if !self.is_built_in {
            return stem.replace('_', " ");
        }
        let words = stem.replace(['-', '_'], " ");
        let unnumbered = words.split_once(' ').filter(|(first, _)| first.parse::<u32>().is_ok());
        let mut letters = unnumbered.map_or(words.as_str(), |(_, rest)| rest).chars();
        letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
    }

    /// The bytes of `NAME.png` beside the scene.
    pub fn thumbnail(&self) -> Option<Cow<'static, [u8]>> {
        let path = self.path.with_extension("png");
        if self.is_built_in {
            return Some(BUILT_IN.get_file(path)?.contents().into());
        }
        path.metadata().ok().filter(|metadata| metadata.is_file() && metadata.len() <= MAX_THUMBNAIL_BYTES)?;
        Some(std::fs::read(path).ok()?.into())
    }

    pub fn open(&self) -> Result<Loaded, Message> {
        match BUILT_IN.get_file(&self.path) {
            Some(scene) if self.is_built_in => file::parse(&text::decode(scene.contents()).text, Path::new("")),
            _ => file::open(&self.path),
        }
    }
}
