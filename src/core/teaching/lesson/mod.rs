//! Lessons: `.tut` files, the list of them, and a student's way through one. `docs/lessons.md` describes the format.
//!
//! Nothing here runs Lua; [`Scripting`](crate::core::lua::Scripting) holds the running lesson and runs its scripts.

pub mod answer;
mod body;
mod bookmark;
mod element;
mod files;
pub mod glossary;
mod header;
mod library;
pub mod markdown;
mod moves;
mod progress;
mod running;
mod slips;

pub use self::body::{Check, CheckKind, Code, StepSource};
pub use self::bookmark::{Bookmark, FormerStep};
pub use self::element::{Element, ElementKind, Quiz, QuizKind, QuizOption, SharedElement};
pub use self::files::LessonFiles;
pub use self::header::Header;
pub use self::library::{Language, LessonEntry, Library};
pub(crate) use self::moves::free_place;
pub use self::moves::{Move, NumberField};
pub(crate) use self::progress::KeptScene;
pub use self::progress::{Answer, Progress, StepProgress};
pub use self::running::{RunningLesson, Step, Surroundings};
use crate::core::document::Document;
use crate::core::file::{self, Loaded};
use crate::core::text::message::Message;
use crate::message;

/// A lesson as its file gives it.
#[derive(Clone, Debug)]
pub struct Lesson {
    pub entry: LessonEntry,
    /// The header's script, which runs before any step's.
    pub shared_script: Option<Code>,
    /// Never empty.
    pub steps: Vec<StepSource>,
    /// What is wrong in the file and has been skipped.
    pub warnings: Vec<Message>,
    /// A lesson that was made in memory has no file to reload or to come back to.
    pub is_in_memory: bool,
    /// The text of the scene that such a lesson starts with.
    scene: Option<String>,
}

impl Lesson {
    /// Reads the file anew, so this also serves for Reload.
    pub fn load(entry: &LessonEntry) -> Result<Self, Message> {
        let load = || Self::parse(entry.clone(), &entry.files.read_text(&entry.file_name)?);
        load().map_err(|cause| message!("Cannot open {}", entry.path()).because(cause))
    }

    /// A lesson that has no file. `name` stands for one in messages, and other files are named from the folder of the
    /// built-in lessons, as in `scriptFile: course.lua`. `scene` takes the place of the header's.
    pub fn from_text(name: &str, language: Language, text: &str, scene: Option<&Document>) -> Result<Self, Message> {
        let entry = LessonEntry {
            header: Header::default(),
            language,
            key: name.to_owned(),
            number: None,
            files: LessonFiles::built_in(),
            file_name: name.to_owned(),
        };
        Ok(Self { is_in_memory: true, scene: scene.map(file::to_text), ..Self::parse(entry, text)? })
    }

    /// `entry` gives the place of the lesson's other files, and a layout if `text` names none.
    pub fn parse(mut entry: LessonEntry, text: &str) -> Result<Self, Message> {
        let text = header::with_plain_line_ends(text);
        let (header, body_start) = Header::parse(&text, &entry.file_name)?;
        entry.header = Header { layout: header.layout.or(entry.header.layout), ..header };
        let (steps, mut warnings) = body::parse(&text, body_start, &entry);
        warnings.extend(header::remarks(&text, body_start, &entry.file_name));
        let shared_script = entry
            .header
            .script_file
            .as_deref()
            .and_then(|name| Code::from_file(&entry.files, name).map_err(|problem| warnings.push(problem)).ok());
        Ok(Self { entry, shared_script, steps, warnings, is_in_memory: false, scene: None })
    }

    /// Whether each step has a scene of its own. In a lesson that neither checks nor sets up, as those of I3T 2.1,
    /// the student builds one scene and turns back to read.
    pub fn keeps_scenes(&self) -> bool {
        let mut scripts = self.steps.iter().flat_map(|step| &step.script).chain(&self.shared_script);
        self.entry.header.is_unjudged
            || self.steps.iter().any(|step| !step.checks.is_empty())
            || scripts.any(|script| script.text.contains("setup(") || script.text.contains("check("))
    }

    /// The scene that the lesson starts with: a new one if it names none, or with a warning if that cannot be opened.
    pub fn open_scene(&self) -> Loaded {
        let new_scene = |warnings| {
            let mut document = Document::new_scene();
            // Such a lesson was written for the wider view that a new scene has in I3T 2.1.
            document.views[0].camera = Default::default();
            Loaded { document, warnings }
        };
        let held = self.scene.as_deref().map(|text| file::parse(text, std::path::Path::new("")));
        match held.or_else(|| self.entry.header.scene.as_deref().map(|name| self.entry.files.open_scene(name))) {
            Some(Ok(loaded)) => loaded,
            Some(Err(error)) => new_scene(vec![error]),
            None => new_scene(Vec::new()),
        }
    }

    /// The text of the window layout that the lesson asks for.
    pub fn layout(&self) -> Option<String> {
        let name = self.entry.header.layout.as_deref()?.replace('\\', "/");
        // I3T 2.1 starts this path at its own folder.
        let from_root = name.split_once("Data/Tutorials/").map_or(name.as_str(), |(_, rest)| rest);
        let files = &self.entry.files;
        files.root().read_text(from_root).or_else(|_| files.read_text(&name)).ok()
    }
}
