//! Decides which files belong to which student, so that each student gets a row whatever they handed in.
//!
//! Each file, folder or zip in a class's folder is a student. Those whose names differ only in the extension are one
//! student, and so are those that Moodle has named after one.

use std::collections::HashMap;
use std::path::Path;

use super::Submission;
use super::tree::{Entry, Item};
use crate::core::file::EXTENSION;
use crate::core::teaching::homework;
use crate::core::text::message::Message;
use crate::{message, nested_message};

/// Moodle calls a folder `Jan Novák_123456_assignsubmission_file_`, or begins the name of each file that way.
const MOODLE_MARK: &str = "_assignsubmission_";
const MAX_LISTED_FILES: usize = 5;

/// Adds the submissions of all students among `entries`. Their names get `prefix`, which names their group.
pub fn add_class<'a>(entries: impl IntoIterator<Item = &'a Entry>, prefix: &str, found: &mut Vec<Submission>) {
    let mut students: Vec<Vec<&Entry>> = Vec::new();
    let mut index_of = HashMap::new();
    for entry in entries {
        let key = (entry.name.parent(), moodle_owner(entry).unwrap_or_else(|| stem(entry)));
        let index = *index_of.entry(key).or_insert(students.len());
        if index == students.len() {
            students.push(Vec::new());
        }
        students[index].push(entry);
    }
    for entries in students {
        let name = format!("{prefix}{}", student_name(entries[0]));
        let (groups, own): (Vec<&Entry>, Vec<&Entry>) = entries.into_iter().partition(|entry| is_group(entry));
        for group in groups {
            add_class(unwrapped(group).children(), &format!("{name}/"), found);
        }
        if !own.is_empty() {
            add_student(&name, &own, found);
        }
    }
}

/// Skips the folders that hold nothing but another folder, as a zip of a folder does.
pub fn unwrapped(mut folder: &Entry) -> &Entry {
    while let [only] = folder.children()
        && only.holds_scene()
        && !only.is_scene()
        && moodle_owner(only).is_none()
    {
        folder = only;
    }
    folder
}

/// Whether a folder within a class holds several students: Moodle says so, or it has scenes in several subfolders
/// and none of its own.
fn is_group(entry: &Entry) -> bool {
    let children = unwrapped(entry).children();
    let is_branching =
        children.iter().filter(|child| child.holds_scene()).count() > 1 && !children.iter().any(Entry::is_scene);
    moodle_owner(entry).is_none() && (is_branching || holds_moodle_names(entry))
}

fn holds_moodle_names(entry: &Entry) -> bool {
    entry.children().iter().any(|child| moodle_owner(child).is_some() || holds_moodle_names(child))
}

/// A row for each scene and each unreadable file, or else one that says what there is instead.
fn add_student(student: &str, entries: &[&Entry], found: &mut Vec<Submission>) {
    let mut rows = Vec::new();
    let mut others = Vec::new();
    for file in entries.iter().flat_map(|entry| entry.files()) {
        match &file.item {
            Item::Scene(path) => rows.push((&file.name, Ok(path.clone()))),
            Item::Unreadable(cause) => {
                rows.push((&file.name, Err(message!("Cannot open {}", file.name.display()).because(cause.clone()))));
            }
            Item::Other(Some(kind)) => others.push(nested_message!("{} ({})", file.file_name(), Message::from(*kind))),
            Item::Other(None) | Item::Folder(_) => others.push(Message::verbatim(file.file_name())),
        }
    }
    let mut remark = None;
    if rows.is_empty() && others.is_empty() {
        rows.push((&entries[0].name, Err(message!("there is no scene in this folder"))));
    } else if rows.is_empty() {
        rows.push((&entries[0].name, Err(nested_message!("there is no scene, only {}", listed(others)))));
    } else if !others.is_empty() {
        remark = Some(nested_message!("Also handed in, and not marked: {}", listed(others)));
    }
    for (name, file) in rows {
        let name = name.to_string_lossy().into_owned();
        found.push(Submission { name, student: student.to_owned(), file, remark: remark.take() });
    }
}

fn listed(mut files: Vec<Message>) -> Message {
    if files.len() > MAX_LISTED_FILES {
        let rest = files.split_off(MAX_LISTED_FILES);
        files.push(message!("and {} more", rest.len()));
    }
    Message::list(files)
}

/// The student's name and number, as in `Jan Novák_123456`, if Moodle named the entry.
pub fn moodle_owner(entry: &Entry) -> Option<String> {
    entry.file_name().split_once(MOODLE_MARK).map(|(owner, _)| owner.to_owned())
}

fn student_name(entry: &Entry) -> String {
    let Some(owner) = moodle_owner(entry) else { return stem(entry) };
    match owner.rsplit_once('_') {
        Some((name, number)) if number.parse::<u64>().is_ok() => name.to_owned(),
        _ => owner,
    }
}

/// `jan.novak` for `jan.novak`, `jan.novak.zip` and `jan.novak.scene.txt`.
fn stem(entry: &Entry) -> String {
    let name = entry.file_name();
    let is_folder = matches!(entry.item, Item::Folder(_));
    let mut stem = Path::new(&name);
    if let Some(extension) = stem.extension()
        && (if is_folder { extension.eq_ignore_ascii_case("zip") } else { extension.len() <= 4 })
    {
        stem = Path::new(stem.file_stem().unwrap_or_default());
    }
    if super::content::has_extension(stem, EXTENSION) || super::content::has_extension(stem, homework::EXTENSION) {
        stem = Path::new(stem.file_stem().unwrap_or_default());
    }
    stem.to_string_lossy().into_owned()
}
