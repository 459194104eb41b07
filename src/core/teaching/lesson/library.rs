//! Finds lessons and pairs their translations.

use std::path::Path;

use super::files::lesson_stem;
use super::header::with_plain_line_ends;
use super::{Header, Lesson, LessonFiles};
use crate::core::text::message::Message;
use crate::message;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Language {
    Czech,
    English,
}

impl Language {
    pub fn code(self) -> &'static str {
        match self {
            Self::Czech => "cs",
            Self::English => "en",
        }
    }

    pub(crate) fn by_code(code: &str) -> Option<Self> {
        match code.to_lowercase().as_str() {
            "cs" | "cz" => Some(Self::Czech),
            "en" => Some(Self::English),
            _ => None,
        }
    }
}

/// One `.tut` file, as the list of lessons shows it.
#[derive(Clone, Debug, PartialEq)]
pub struct LessonEntry {
    pub header: Header,
    pub language: Language,
    /// Identifies the lesson from run to run and is shared by its translations. Finished lessons are remembered by it.
    pub key: String,
    /// Its place in the built-in course, from 1. An exercise has its number in its title instead.
    pub number: Option<usize>,
    pub files: LessonFiles,
    pub file_name: String,
}

impl LessonEntry {
    /// Names the file in messages and in scenes.
    pub fn path(&self) -> String {
        path(&self.files, &self.file_name)
    }

    /// The header's title, or else the file's name.
    pub fn title(&self) -> &str {
        if self.header.title.is_empty() { &self.file_name } else { &self.header.title }
    }

    pub fn numbered_title(&self) -> String {
        self.number.map_or_else(|| self.title().to_owned(), |number| format!("{number}. {}", self.title()))
    }
}

fn path(files: &LessonFiles, name: &str) -> String {
    format!("Data/{}/{}{name}", if files.is_built_in() { "lessons" } else { "Tutorials" }, files.folder())
}

#[derive(Clone, Debug, Default)]
pub struct Library {
    /// The built-in lessons first, then by `order`, then by path.
    pub entries: Vec<LessonEntry>,
    /// Why a file is not listed, and the slips in those of the data folder that are.
    pub warnings: Vec<Message>,
}

impl Library {
    /// The built-in lessons, and those under `Tutorials` in a `Data` folder.
    pub fn discover(data_folder: Option<&Path>) -> Self {
        let mut library = Self::default();
        library.add(&LessonFiles::built_in());
        library.number_lessons();
        if let Some(folder) = data_folder {
            library.add(&LessonFiles::on_disk(&folder.join("Tutorials")));
        }
        library.share_layouts();
        library
    }

    /// Each lesson once. Those that lack a version in this language come last.
    pub fn list(&self, language: Language) -> Vec<&LessonEntry> {
        let (mut listed, others): (Vec<_>, Vec<_>) = self.entries.iter().partition(|entry| entry.language == language);
        let keys: Vec<_> = listed.iter().map(|entry| &entry.key).collect();
        listed.extend(others.into_iter().filter(|entry| !keys.contains(&&entry.key)));
        listed
    }

    /// By [`LessonEntry::path`], written with either separator and from any folder.
    pub fn find(&self, path: &str) -> Option<&LessonEntry> {
        let path = path.replace('\\', "/");
        self.entries.iter().find(|entry| path.ends_with(&entry.path()))
    }

    /// The lesson that follows in the list, within the same collection.
    pub fn next_after(&self, entry: &LessonEntry) -> Option<&LessonEntry> {
        let next = self.list(entry.language).into_iter().skip_while(|listed| listed.key != entry.key).nth(1);
        next.filter(|next| next.files.is_built_in() == entry.files.is_built_in())
    }

    fn number_lessons(&mut self) {
        let has_own_number =
            |title: &str| title.split_once(':').is_some_and(|(name, _)| name.ends_with(char::is_numeric));
        for language in [Language::Czech, Language::English] {
            let entries = self.entries.iter_mut().filter(|it| it.language == language && !has_own_number(it.title()));
            for (index, entry) in entries.enumerate() {
                entry.number = Some(index + 1);
            }
        }
    }

    /// A layout holds no text, so a translation that names none takes its partner's.
    fn share_layouts(&mut self) {
        for partner in self.entries.clone() {
            for entry in self.entries.iter_mut().filter(|entry| entry.key == partner.key) {
                entry.header.layout = entry.header.layout.take().or_else(|| partner.header.layout.clone());
            }
        }
    }

    fn add(&mut self, collection: &LessonFiles) {
        let first = self.entries.len();
        let mut found = collection.lesson_files();
        found.sort_by_cached_key(|(files, name)| sort_key(&path(files, name)));
        let stems: Vec<_> = found.iter().map(|(files, name)| path(files, lesson_stem(name).unwrap_or(name))).collect();
        for ((files, file_name), stem) in found.into_iter().zip(&stems) {
            match files.read_text(&file_name).and_then(|text| Header::parse(&with_plain_line_ends(&text), &file_name)) {
                Ok((header, _)) => {
                    let (key, language) = identify(stem, &stems, header.language);
                    let entry = LessonEntry { header, language, key: key.to_owned(), number: None, files, file_name };
                    if !collection.is_built_in() {
                        self.warnings.extend(Lesson::load(&entry).into_iter().flat_map(|lesson| lesson.warnings));
                    }
                    self.entries.push(entry);
                }
                Err(cause) => self.warnings.push(message!("Cannot open {}", path(&files, &file_name)).because(cause)),
            }
        }
        self.entries[first..].sort_by_key(|entry| entry.header.order.unwrap_or(u32::MAX));
    }
}

/// Pairs `X.cs` with `X.en`, and `X` with `Xen`. Only a file without a partner is judged by its header.
fn identify<'a>(stem: &'a str, stems: &[String], declared: Option<Language>) -> (&'a str, Language) {
    if let Some(marked) = stem.rsplit_once('.').and_then(|(key, code)| Some((key, Language::by_code(code)?))) {
        return marked;
    }
    match stem.strip_suffix("en") {
        Some(key) if stems.iter().any(|other| other == key) => (key, Language::English),
        _ if stems.contains(&format!("{stem}en")) => (stem, Language::Czech),
        Some(_) => (stem, declared.unwrap_or(Language::English)),
        None => (stem, declared.unwrap_or(Language::Czech)),
    }
}

/// Ignores letter case, and puts 2 before 10.
fn sort_key(path: &str) -> Vec<u8> {
    let path = path.to_lowercase();
    let runs = path.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
    let padding = |run: &[u8]| if run[0].is_ascii_digit() { 10_usize.saturating_sub(run.len()) } else { 0 };
    runs.flat_map(|run| std::iter::repeat_n(b'0', padding(run)).chain(run.iter().copied())).collect()
}
