//! The files of a lesson, whether they lie on disk or in the program.

use std::borrow::Cow;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use include_dir::{Dir, include_dir};

use crate::core::file::{self, Loaded, confined, text};
use crate::core::text::message::{Message, phrase};
use crate::message;

static BUILT_IN: Dir = include_dir!("$CARGO_MANIFEST_DIR/Data/lessons");
/// A folder that stands in for [`BUILT_IN`], so that the course can be written and tested without compiling.
static COURSE_ON_DISK: LazyLock<Option<PathBuf>> =
    LazyLock::new(|| std::env::var_os("I3T_COURSE").filter(|folder| !folder.is_empty()).map(PathBuf::from));

const MAX_FILE_MEGABYTES: u64 = 32;
const MAX_FOLDER_DEPTH: usize = 16;

/// A folder within a collection of lessons. Nothing outside the collection can be read through it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct LessonFiles {
    /// `None` for the built-in lessons.
    collection: Option<PathBuf>,
    /// From the collection, with a slash after each name.
    folder: String,
}

impl LessonFiles {
    pub(crate) fn built_in() -> Self {
        Self { collection: None, folder: String::new() }
    }

    pub(crate) fn on_disk(collection: &Path) -> Self {
        Self { collection: Some(collection.to_owned()), folder: String::new() }
    }

    pub fn is_built_in(&self) -> bool {
        self.collection.is_none()
    }

    /// `None` if the files are read from the program itself.
    fn place_on_disk(&self) -> Option<&PathBuf> {
        self.collection.as_ref().or(COURSE_ON_DISK.as_ref())
    }

    pub(super) fn folder(&self) -> &str {
        &self.folder
    }

    pub(super) fn root(&self) -> Self {
        Self { collection: self.collection.clone(), folder: String::new() }
    }

    /// Reads a picture or any other file, named from this folder.
    pub fn read(&self, name: &str) -> Result<Cow<'static, [u8]>, Message> {
        let missing = || Message::from(phrase("no such file among the lesson's files"));
        if self.place_on_disk().is_none() {
            let file = BUILT_IN.get_file(normalized(&format!("{}{name}", self.folder))).ok_or_else(missing)?;
            return Ok(file.contents().into());
        }
        let path = self.find_on_disk(name).ok_or_else(missing)?;
        if path.metadata()?.len() > MAX_FILE_MEGABYTES << 20 {
            return Err(message!("it is larger than {} MB", MAX_FILE_MEGABYTES));
        }
        Ok(std::fs::read(path)?.into())
    }

    pub fn read_text(&self, name: &str) -> Result<String, Message> {
        Ok(text::decode(&self.read(name)?).text)
    }

    /// The name starts at the collection, as in I3T 2.1, or else here. The scene is read-only, so Save asks for a name.
    pub(super) fn open_scene(&self, name: &str) -> Result<Loaded, Message> {
        let root = self.root();
        let mut loaded = match root.find_on_disk(name).or_else(|| self.find_on_disk(name)) {
            Some(path) => file::open(&path)?,
            None => (root.read_text(name).or_else(|_| self.read_text(name)))
                .and_then(|text| file::parse(&text, Path::new("")))
                .map_err(|cause| message!("Cannot open {}", name).because(cause))?,
        };
        loaded.document.read_only = true;
        Ok(loaded)
    }

    /// Every `.tut` file in this folder and below: its folder and its name.
    pub(super) fn lesson_files(&self) -> Vec<(Self, String)> {
        let mut found = Vec::new();
        let mut pending = vec![self.clone()];
        while let Some(files) = pending.pop() {
            for (name, is_folder) in files.list() {
                if is_folder && files.folder.matches('/').count() < MAX_FOLDER_DEPTH {
                    pending.push(Self { folder: format!("{}{name}/", files.folder), ..files.clone() });
                } else if lesson_stem(&name).is_some() {
                    found.push((files.clone(), name));
                }
            }
        }
        found
    }

    /// The names in this folder, each with whether it is a folder. A symbolic link to a folder does not count as one.
    fn list(&self) -> Vec<(String, bool)> {
        let name = |path: &Path| Some(path.file_name()?.to_str()?.to_owned());
        let Some(collection) = self.place_on_disk() else {
            let entries = BUILT_IN.get_dir(normalized(&self.folder)).unwrap_or(&BUILT_IN).entries().iter();
            return entries.filter_map(|entry| Some((name(entry.path())?, entry.as_dir().is_some()))).collect();
        };
        let entries = collection.join(&self.folder).read_dir().into_iter().flatten().flatten();
        entries.filter_map(|entry| Some((name(&entry.path())?, entry.file_type().ok()?.is_dir()))).collect()
    }

    fn find_on_disk(&self, name: &str) -> Option<PathBuf> {
        let collection = self.place_on_disk()?;
        confined::find(&collection.join(&self.folder), name, std::slice::from_ref(collection))
    }
}

/// The name without `.tut`, or without the `.tut.txt` that Notepad makes of it. `None` for any other file.
pub(super) fn lesson_stem(name: &str) -> Option<&str> {
    let lower = name.to_ascii_lowercase();
    let stem = lower.strip_suffix(".tut").or_else(|| lower.strip_suffix(".tut.txt"))?;
    Some(&name[..stem.len()]).filter(|stem| !stem.is_empty())
}

fn normalized(path: &str) -> String {
    let mut names = Vec::new();
    for name in path.split(['/', '\\']) {
        match name {
            "" | "." => {}
            ".." if !names.is_empty() => {
                names.pop();
            }
            _ => names.push(name),
        }
    }
    names.join("/")
}
