//! Reads folders and zips into one tree, in which a zip is a folder like any other.

use std::path::{Path, PathBuf};

use super::archive::{Allowance, Scratch};
use super::content::{self, Content};
use crate::core::text::message::Message;
use crate::message;

/// A download, a student's zip in it, and two more for those who pack a zip again.
const MAX_ZIP_DEPTH: usize = 4;
/// What systems, editors, version control and saved imports leave beside the scenes.
const CLUTTER: [&str; 9] =
    ["__MACOSX", ".DS_Store", "Thumbs.db", "desktop.ini", ".git", ".vs", ".vscode", ".idea", "scene_data"];

pub struct Entry {
    /// As the teacher knows it. It may lead through zips.
    pub name: PathBuf,
    pub item: Item,
}

pub enum Item {
    /// With the place from which it can be read.
    Scene(PathBuf),
    /// With an English phrase that says what it is, if that is known.
    Other(Option<&'static str>),
    /// It might have held a scene, but cannot be read.
    Unreadable(Message),
    /// Sorted by name.
    Folder(Vec<Entry>),
}

impl Entry {
    pub fn file_name(&self) -> String {
        self.name.file_name().unwrap_or(self.name.as_os_str()).to_string_lossy().into_owned()
    }

    pub fn children(&self) -> &[Self] {
        if let Item::Folder(children) = &self.item { children } else { &[] }
    }

    /// All that it holds at any depth, apart from folders. A file holds itself.
    pub fn files(&self) -> Vec<&Self> {
        if let Item::Folder(children) = &self.item {
            children.iter().flat_map(Self::files).collect()
        } else {
            vec![self]
        }
    }

    pub fn is_scene(&self) -> bool {
        matches!(self.item, Item::Scene(_))
    }

    pub fn holds_scene(&self) -> bool {
        self.is_scene() || self.children().iter().any(Self::holds_scene)
    }
}

#[derive(Default)]
pub struct Reader {
    pub scratch: Scratch,
    /// Files that are no submissions, as canonical paths.
    pub left_out: Vec<PathBuf>,
    zip_depth: usize,
    /// While inside a student's zip, what is left of its allowance.
    student_allowance: Option<Allowance>,
}

impl Reader {
    /// `is_download` gives a zip the allowance of a whole class. `None` for the results of an earlier run.
    pub fn read(&mut self, path: &Path, name: PathBuf, is_download: bool) -> Option<Entry> {
        let item = self.item(path, &name, is_download).unwrap_or_else(|cause| Some(Item::Unreadable(cause)))?;
        Some(Entry { name, item })
    }

    fn item(&mut self, path: &Path, name: &Path, is_download: bool) -> Result<Option<Item>, Message> {
        if let Some(cause) = self.scratch.failures.remove(path) {
            return Err(cause);
        }
        let metadata = path.metadata()?;
        if metadata.is_dir() {
            return self.folder(path, name).map(Some);
        }
        // Reading a pipe or a device may never end.
        if !metadata.is_file() {
            return Err(message!("it is not a regular file"));
        }
        Ok(match content::of(path)? {
            Content::Scene => Some(Item::Scene(path.to_owned())),
            Content::Zip => Some(self.zip(path, name, is_download)?),
            // Inside a zip it is something that a student handed in.
            Content::Results => (self.zip_depth > 0).then_some(Item::Other(None)),
            Content::Other(_) if path.canonicalize().is_ok_and(|path| self.left_out.contains(&path)) => None,
            Content::Other(description) => Some(Item::Other(description)),
        })
    }

    fn folder(&mut self, path: &Path, name: &Path) -> Result<Item, Message> {
        let mut listed = path.read_dir()?.collect::<Result<Vec<_>, _>>()?;
        listed.retain(|entry| !is_clutter(&entry.path()));
        listed.sort_by_cached_key(std::fs::DirEntry::file_name);
        // A zip that is all that a folder holds may well be the download.
        let is_download = listed.len() == 1 && self.zip_depth == 0;
        let mut children = Vec::new();
        for entry in listed {
            let name = name.join(entry.file_name());
            if entry.file_type()?.is_symlink() && entry.path().is_dir() {
                children.push(Entry { name, item: Item::Unreadable(message!("links to folders are not followed")) });
            } else {
                children.extend(self.read(&entry.path(), name, is_download));
            }
        }
        Ok(Item::Folder(children))
    }

    fn zip(&mut self, path: &Path, name: &Path, is_download: bool) -> Result<Item, Message> {
        if self.zip_depth == MAX_ZIP_DEPTH {
            return Err(message!("zips are nested more than {} deep", MAX_ZIP_DEPTH));
        }
        let is_outermost_of_student = self.student_allowance.is_none();
        let unpacked = if is_download {
            self.scratch.unpack(path, &mut Allowance::of_download())
        } else {
            self.scratch.unpack(path, self.student_allowance.get_or_insert_with(Allowance::of_student))
        };
        self.zip_depth += 1;
        let item = unpacked.and_then(|folder| self.folder(&folder, name));
        self.zip_depth -= 1;
        if is_outermost_of_student {
            self.student_allowance = None;
        }
        item
    }
}

pub fn is_clutter(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    name.starts_with("._") || CLUTTER.contains(&&*name)
}
