//! Finds the families of tasks: ours, and those in `Practice` in the data folder.

use std::path::Path;

use include_dir::{Dir, include_dir};

use crate::core::file::text;
use crate::core::lua::TaskGenerator;
use crate::core::teaching::lesson::{Code, Language};
use crate::core::text::message::{Message, phrase};
use crate::message;

static BUILT_IN: Dir = include_dir!("$CARGO_MANIFEST_DIR/Data/practice");
const COURSE_HELPERS: &str = include_str!("../../../../Data/lessons/course.lua");

/// A file whose name starts so is no family, but runs before any.
const SHARED_PREFIX: &str = "shared";

#[derive(Clone, Debug)]
pub struct Family {
    /// Names it in codes and sheets: its file's name without a leading number.
    pub id: String,
    pub(crate) source: Code,
    /// The title and the description.
    english: (String, String),
    czech: (String, String),
}

impl Family {
    fn words(&self, language: Language) -> &(String, String) {
        if language == Language::Czech { &self.czech } else { &self.english }
    }

    pub fn title(&self, language: Language) -> &str {
        &self.words(language).0
    }

    pub fn description(&self, language: Language) -> &str {
        &self.words(language).1
    }
}

#[derive(Clone, Debug, Default)]
pub struct Families {
    pub list: Vec<Family>,
    /// The helpers that families and their checks use, in the order in which they run.
    pub(crate) shared: Vec<Code>,
    /// Why a file is not listed.
    pub warnings: Vec<Message>,
}

impl Families {
    /// A family of the data folder takes the place of a built-in one with the same id.
    pub fn discover(data_folder: Option<&Path>) -> Self {
        let mut warnings = Vec::new();
        let mut scripts = Vec::new();
        for file in BUILT_IN.files() {
            scripts.push(script(&file.path().to_string_lossy(), file.contents_utf8().unwrap_or_default()));
        }
        scripts.sort_by(|a, b| a.file_name.cmp(&b.file_name));
        let built_in_count = scripts.len();
        if let Some(folder) = data_folder {
            scripts.extend(teachers_scripts(&folder.join("Practice"), &mut warnings));
        }

        let mut helpers = Self { shared: vec![script("course.lua", COURSE_HELPERS)], ..Self::default() };
        let mut sources = Vec::new();
        for (index, mut code) in scripts.into_iter().enumerate() {
            let (id, is_shared) = (id_of(&code.file_name), code.file_name.starts_with(SHARED_PREFIX));
            if index >= built_in_count {
                code.file_name.insert_str(0, "Practice/");
            }
            if is_shared { helpers.shared.push(code) } else { sources.push((id, code)) }
        }

        let mut list: Vec<Family> = Vec::new();
        let mut generator = TaskGenerator::new(&helpers);
        for (id, source) in sources {
            let file_name = source.file_name.clone();
            match load(&mut generator, id, source) {
                Ok(family) => match list.iter_mut().find(|listed| listed.id == family.id) {
                    Some(listed) => *listed = family,
                    None => list.push(family),
                },
                Err(cause) => warnings.push(message!("Cannot read {}", file_name).because(cause)),
            }
        }
        Self { list, warnings, shared: helpers.shared }
    }

    pub fn find(&self, id: &str) -> Result<&Family, Message> {
        self.list.iter().find(|family| family.id == id).ok_or_else(|| {
            let ids: Vec<_> = self.list.iter().map(|family| family.id.as_str()).collect();
            message!("there is no family “{}”; there are {}", id, ids.join(", "))
        })
    }
}

pub(super) fn script(file_name: &str, text: &str) -> Code {
    Code { file_name: file_name.to_owned(), first_line: 1, text: text.to_owned() }
}

/// `01-ghost.lua` has the id `ghost`.
fn id_of(file_name: &str) -> String {
    let stem = file_name.rsplit_once('.').map_or(file_name, |(stem, _)| stem);
    stem.trim_start_matches(|letter: char| letter.is_ascii_digit() || letter == '-').to_lowercase()
}

fn teachers_scripts(folder: &Path, warnings: &mut Vec<Message>) -> Vec<Code> {
    let mut paths: Vec<_> = folder.read_dir().into_iter().flatten().flatten().map(|entry| entry.path()).collect();
    paths.retain(|path| path.is_file() && path.extension().is_some_and(|it| it.eq_ignore_ascii_case("lua")));
    paths.sort();
    let mut scripts = Vec::new();
    for path in paths {
        match text::read(&path) {
            Ok(read) => scripts.push(script(&path.file_name().unwrap_or_default().to_string_lossy(), &read.text)),
            Err(cause) => warnings.push(message!("Cannot read {}", path.display()).because(cause)),
        }
    }
    scripts
}

fn load(generator: &mut TaskGenerator, id: String, source: Code) -> Result<Family, Message> {
    if id.is_empty() || !id.chars().all(|letter| letter.is_alphanumeric() || "-_".contains(letter)) {
        return Err(phrase("a family's file needs a name of letters, digits and hyphens").into());
    }
    let english = generator.describe(&source, Language::English)?;
    let czech = generator.describe(&source, Language::Czech)?;
    Ok(Family { id, source, english, czech })
}
