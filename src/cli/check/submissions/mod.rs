//! From the arguments of `i3t check` to the students and their scenes.

mod archive;
mod content;
mod students;
mod tree;

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use self::content::Content;
use self::tree::{Entry, Item, Reader, is_clutter};
use crate::core::file::EXTENSION;
use crate::core::text::message::{Argument, Message};
use crate::message;

/// One scene of a student, or a student without any.
pub struct Submission {
    /// The path as the teacher knows it. It may lead through zips.
    pub name: String,
    pub student: String,
    /// Where the scene can be read, or why there is nothing to mark.
    pub file: Result<PathBuf, Message>,
    /// Names the student's other files, on the first of their rows.
    pub remark: Option<Message>,
}

pub struct Gathered {
    pub submissions: Vec<Submission>,
    /// Holds the files that came out of zips.
    _scratch: archive::Scratch,
}

/// In the order of the arguments, each file once. An argument that leads to no scene stays, with the reason.
///
/// `left_out` are files of the teacher's that may lie among the submissions and are no scenes, such as the results.
pub fn gather(arguments: &[PathBuf], left_out: &[&Path]) -> Gathered {
    let mut reader = Reader::default();
    reader.left_out = left_out.iter().filter_map(|path| path.canonicalize().ok()).collect();
    let mut entries = Vec::new();
    let mut seen = HashSet::new();
    let expanded: Vec<_> =
        arguments.iter().map(|argument| matches(argument).unwrap_or_else(|| vec![argument.clone()])).collect();
    // A zip by itself is the whole class, and one of several is a student's.
    let is_alone = expanded.iter().flatten().count() == 1;
    for (argument, paths) in arguments.iter().zip(expanded) {
        if paths.is_empty() {
            let entry =
                Entry { name: argument.clone(), item: Item::Unreadable(message!("no file matches this pattern")) };
            entries.push((entry, false));
        }
        for path in paths {
            if let Some(entry) = reader.read(&path, path.clone(), is_alone) {
                let is_class = (is_alone || path.is_dir())
                    && !entry.children().is_empty()
                    && students::moodle_owner(&entry).is_none();
                entries.push((entry, is_class));
            }
        }
    }

    let mut submissions = Vec::new();
    for run in entries.chunk_by(|(_, first_is_class), (_, second_is_class)| !first_is_class && !second_is_class) {
        match run {
            [(class, true)] => students::add_class(students::unwrapped(class).children(), "", &mut submissions),
            _ => students::add_class(run.iter().map(|(entry, _)| entry), "", &mut submissions),
        }
    }
    submissions.retain(|submission| {
        seen.insert(std::path::absolute(&submission.name).unwrap_or_else(|_| submission.name.clone().into()))
    });
    Gathered { submissions, _scratch: reader.scratch }
}

/// Whether writing to this file could replace somebody's work.
pub fn may_hold_work(path: &Path) -> bool {
    content::has_extension(path, EXTENSION)
        || (path.is_file() && content::of(path).is_ok_and(|content| matches!(content, Content::Scene | Content::Zip)))
}

impl Submission {
    /// The message with the path through the zip wherever it names the scratch folder, which the teacher never sees.
    pub fn with_known_paths(&self, mut message: Message) -> Message {
        let scratch = self.file.as_deref().ok().and_then(Path::parent);
        let Some((scratch, known)) =
            scratch.zip(Path::new(&self.name).parent()).filter(|(scratch, known)| scratch != known)
        else {
            return message;
        };
        for argument in &mut message.arguments {
            match argument {
                Argument::Text(text) => *text = text.replace(&*scratch.to_string_lossy(), &known.to_string_lossy()),
                Argument::Nested(nested) => *nested = self.with_known_paths(nested.clone()),
            }
        }
        message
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
