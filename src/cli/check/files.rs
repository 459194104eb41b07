//! From the arguments of `i3t check` to a list of files.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use crate::cli::warn;
use crate::core::file::EXTENSION;
use crate::core::text::message::Message;
use crate::message;

pub struct Submission {
    pub path: PathBuf,
    /// In bytes, or why there is nothing to open.
    pub size: Result<u64, Message>,
}

/// In the order of the arguments, each file once. An argument that leads to no file stays, with the reason.
pub fn gather(arguments: &[PathBuf]) -> Vec<Submission> {
    let mut found = Vec::new();
    for argument in arguments {
        let paths = matches(argument).unwrap_or_else(|| vec![argument.clone()]);
        if paths.is_empty() {
            found.push(Submission::failed(argument, Message::verbatim("no file matches this pattern")));
        }
        for path in paths {
            if !path.is_dir() {
                found.push(Submission::of(path));
            } else if !search(&path, true, &mut found) {
                found.push(Submission::failed(&path, Message::verbatim("there is no scene in this folder")));
            }
        }
    }
    let mut seen = HashSet::new();
    found.retain(|submission| seen.insert(std::path::absolute(&submission.path).unwrap_or(submission.path.clone())));
    found
}

pub fn is_scene(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(EXTENSION))
}

impl Submission {
    fn of(path: PathBuf) -> Self {
        match path.metadata() {
            Ok(metadata) if metadata.is_file() => Self { size: Ok(metadata.len()), path },
            // Reading a pipe or a device may never end.
            Ok(_) => Self::failed(&path, Message::verbatim("it is not a regular file")),
            Err(error) => Self::failed(&path, error.into()),
        }
    }

    fn failed(path: &Path, cause: Message) -> Self {
        Self { path: path.to_owned(), size: Err(message!("Cannot open {}", path.display()).because(cause)) }
    }
}

/// The shells of Windows pass `*.scene` on as it is. `None` if the argument is no pattern, or a file has that very name.
fn matches(argument: &Path) -> Option<Vec<PathBuf>> {
    let pattern = argument.to_str().filter(|text| text.contains(['*', '?']) && !argument.exists())?;
    // Brackets are common in names, and mean nothing special to those shells.
    let options = glob::MatchOptions { case_sensitive: false, ..glob::MatchOptions::new() };
    let paths = glob::glob_with(&pattern.replace('[', "[[]"), options).ok()?;
    Some(
        paths
            .map(|path| path.unwrap_or_else(|error| error.path().to_owned()))
            .filter(|path| !is_clutter(path))
            .collect(),
    )
}

/// Adds the scenes at any depth, sorted by name, and says whether there were any. Links to folders are not followed.
fn search(folder: &Path, is_top: bool, found: &mut Vec<Submission>) -> bool {
    let count = found.len();
    let mut entries: Vec<_> = match folder.read_dir().and_then(Iterator::collect::<Result<Vec<_>, _>>) {
        Ok(entries) => entries,
        Err(error) => {
            found.push(Submission::failed(folder, error.into()));
            return true;
        }
    };
    entries.sort_by_cached_key(std::fs::DirEntry::file_name);
    for (entry, path) in entries.iter().map(|entry| (entry, entry.path())).filter(|(_, path)| !is_clutter(path)) {
        if !entry.file_type().is_ok_and(|kind| kind.is_dir()) {
            if is_scene(&path) {
                found.push(Submission::of(path));
            }
        } else if !search(&path, false, found) && is_top {
            // Most likely a student who handed in something else.
            warn(&path, "there is no scene in this folder");
        }
    }
    found.len() > count
}

/// What archives made on macOS, version control and saved imports leave beside the scenes.
fn is_clutter(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    name.starts_with("._") || ["__MACOSX", ".git", "scene_data"].contains(&&*name)
}
