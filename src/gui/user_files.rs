//! Where themes and layouts are kept, and what all of the user's files have in common.

use std::path::{Path, PathBuf};

use super::theme::BUILT_IN_THEMES;
use crate::core::file::{atomic, text};
use crate::core::text::language::Translator;
use crate::core::text::message::{Message, phrase};
use crate::message;

const MAX_FILE_BYTES: u64 = 1 << 20;
const MAX_NAME_LETTERS: usize = 60;

#[derive(Clone, Debug, Default)]
pub struct Folders {
    /// An I3T `Data` folder. Nothing in it is ever changed.
    pub data: Option<PathBuf>,
    /// Where the user's preferences, themes and layouts are kept. Without it nothing is remembered between runs.
    pub user: Option<PathBuf>,
}

pub const THEMES: FileCollection = FileCollection {
    built_in: BUILT_IN_THEMES,
    data_folders: &["Themes"],
    user_folder: "themes",
    extensions: &["yml", "yaml"],
};

/// Reads a small text file. The error is the bare cause.
pub fn read(path: &Path) -> Result<String, Message> {
    let metadata = path.metadata()?;
    if !metadata.is_file() {
        return Err(phrase("it is not a file").into());
    }
    if metadata.len() > MAX_FILE_BYTES {
        return Err(message!("it is larger than {} MB", MAX_FILE_BYTES >> 20));
    }
    Ok(text::read(path)?.text)
}

pub fn write(path: &Path, text: &str) -> Result<(), Message> {
    std::fs::create_dir_all(atomic::folder_of(path))
        .and_then(|()| atomic::write(path, text.as_bytes()))
        .map_err(|cause| message!("Cannot save {}", path.display()).because(cause))
}

/// Renames a file that cannot be understood, so that the next save does not destroy it. Returns a note for the user.
pub fn set_aside(path: &Path, cause: Message) -> Message {
    let names = (1..).map(|number| path.with_added_extension(format!("broken{number}")));
    let kept = names.take(1000).find(|name| !name.exists()).filter(|name| std::fs::rename(path, name).is_ok());
    match kept {
        Some(kept) => message!("Cannot read {}, which is now kept as {}", path.display(), kept.display()),
        None => message!("Cannot read {}", path.display()),
    }
    .because(cause)
}

pub fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|found| extensions.iter().any(|wanted| found.eq_ignore_ascii_case(wanted)))
}

/// All themes, or all layouts: the built-in ones, those of the data folder, and the user's. Where names are the
/// same, the user's file hides the data folder's, and that hides the built-in one.
pub struct FileCollection {
    /// The name and the text of each file that is compiled into the program.
    pub built_in: &'static [(&'static str, &'static str)],
    pub data_folders: &'static [&'static str],
    pub user_folder: &'static str,
    /// The extensions that are read. New files get the first.
    pub extensions: &'static [&'static str],
}

/// One theme or layout of a [`FileCollection`].
#[derive(Clone, Debug, PartialEq)]
pub struct NamedFile {
    pub name: String,
    location: FileLocation,
}

#[derive(Clone, Debug, PartialEq)]
enum FileLocation {
    BuiltIn(&'static str),
    Data(PathBuf),
    User(PathBuf),
}

impl NamedFile {
    /// Hands the text to `parse`. The error names the file.
    pub fn load<T>(&self, parse: impl FnOnce(&str) -> Result<T, Message>) -> Result<T, Message> {
        match &self.location {
            FileLocation::BuiltIn(text) => parse(text),
            FileLocation::Data(path) | FileLocation::User(path) => (read(path).and_then(|text| parse(&text)))
                .map_err(|cause| message!("Cannot read {}", path.display()).because(cause)),
        }
    }

    /// The file, if it is the user's own and may be replaced or deleted.
    pub fn own_file(&self) -> Option<&Path> {
        match &self.location {
            FileLocation::User(path) => Some(path),
            _ => None,
        }
    }

    /// The name for a list; only ours are translated.
    pub fn label<'a>(&'a self, translator: &Translator) -> &'a str {
        if matches!(self.location, FileLocation::BuiltIn(_)) { translator.tr(&self.name) } else { &self.name }
    }
}

impl FileCollection {
    pub fn list(&self, folders: &Folders) -> Vec<NamedFile> {
        let ours = self
            .built_in
            .iter()
            .map(|&(name, text)| NamedFile { name: name.into(), location: FileLocation::BuiltIn(text) });
        let data = folders.data.iter().flat_map(|data| self.data_folders.iter().map(|name| data.join(name)));
        let theirs = data.flat_map(|folder| self.files_in(&folder, FileLocation::Data));
        let own = folders.user.iter().flat_map(|user| self.files_in(&user.join(self.user_folder), FileLocation::User));
        let mut list: Vec<NamedFile> = Vec::new();
        for entry in ours.chain(theirs).chain(own) {
            match list.iter_mut().find(|listed| listed.name == entry.name) {
                Some(listed) => *listed = entry,
                None => list.push(entry),
            }
        }
        list
    }

    pub fn find(&self, folders: &Folders, name: &str) -> Option<NamedFile> {
        self.list(folders).into_iter().find(|entry| entry.name == name)
    }

    /// Saves under a name that is free, and fit for a file on every system.
    pub fn add(&self, folders: &Folders, name: &str, text: &str) -> Result<(), Message> {
        if name.is_empty() {
            return Err(phrase("Type a name first.").into());
        }
        let is_unfit = |letter: char| letter.is_control() || r#"\/:*?"<>|"#.contains(letter);
        if name.contains(is_unfit) || name.chars().count() > MAX_NAME_LETTERS {
            return Err(message!(
                "A name has at most {} letters, and none of {}",
                MAX_NAME_LETTERS,
                r#"\ / : * ? " < > |"#
            ));
        }
        if self.list(folders).iter().any(|entry| entry.name.to_lowercase() == name.to_lowercase()) {
            return Err(message!("The name “{}” is taken.", name));
        }
        let user = folders.user.as_ref().ok_or(phrase("This system has no folder for the user's settings."))?;
        write(&user.join(self.user_folder).join(format!("{name}.{}", self.extensions[0])), text)
    }

    fn files_in(&self, folder: &Path, location: fn(PathBuf) -> FileLocation) -> Vec<NamedFile> {
        let paths = folder.read_dir().into_iter().flatten().flatten().map(|entry| entry.path());
        let named =
            |path: PathBuf| Some(NamedFile { name: path.file_stem()?.to_str()?.into(), location: location(path) });
        let mut found: Vec<_> = paths.filter(|path| has_extension(path, self.extensions)).filter_map(named).collect();
        found.sort_by_cached_key(|entry| entry.name.to_lowercase());
        found
    }
}
