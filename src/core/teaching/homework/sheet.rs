//! The teacher's task sheet, and the variants that follow from its secret.

use std::hash::{BuildHasher, RandomState};
use std::path::Path;

use hmac::{Hmac, KeyInit, Mac};
use sha2::Sha256;
use yaml_rust2::{Yaml, YamlLoader};

use crate::core::file::text;
use crate::core::lua::TaskGenerator;
use crate::core::teaching::lesson::Language;
use crate::core::teaching::practice::{Families, LEVELS, Task, TaskCode, one_line};
use crate::core::text::message::{Message, phrase};
use crate::message;

const MAX_TASKS: usize = 100;
const MAX_POINTS: f64 = 1000.0;
/// A student can try secrets until one gives their own tasks, and would soon find a shorter one.
const LEAST_SAFE_SECRET_LETTERS: usize = 12;

#[derive(Clone, PartialEq)]
pub struct Sheet {
    pub title: String,
    pub language: Language,
    pub tasks: Vec<SheetTask>,
    secret: String,
}

#[derive(Clone, Debug, PartialEq)]
pub struct SheetTask {
    pub family: String,
    pub level: u8,
    pub points: f64,
}

impl Sheet {
    /// A commented sheet with every family, and a new secret each time.
    pub fn example(families: &Families) -> String {
        // The keys of a `RandomState` come from the system's source of randomness.
        let [first, second] = [0, 1].map(|half| RandomState::new().hash_one(half));
        let mut sheet = format!(
            "# A task sheet of i3t. Keep it from the students.
#   i3t assign sheet.yaml --students students.txt --out homework
#   i3t check submissions --sheet sheet.yaml --csv

title: Homework 1

# en or cs. The numbers are the same in both.
language: en

# With a student's id it decides that student's numbers. Marking needs the same secret.
secret: i3t-{first:016x}{second:016x}

# Levels go from 1 to 3. A family may be named any number of times.
tasks:
"
        );
        for family in &families.list {
            let title = one_line(family.title(Language::English));
            sheet += &format!("  # {title}\n  - {{family: {}, level: 2, points: 2}}\n", family.id);
        }
        sheet
    }

    pub fn read(path: &Path, families: &Families) -> Result<Self, Message> {
        let sheet = text::read(path).and_then(|read| Self::parse(&read.text, families));
        sheet.map_err(|cause| message!("Cannot read {}", path.display()).because(cause))
    }

    pub fn parse(text: &str, families: &Families) -> Result<Self, Message> {
        let documents = YamlLoader::load_from_str(text).map_err(Message::verbatim)?;
        let sheet = documents.first().unwrap_or(&Yaml::Null);
        require_keys(sheet, &["title", "language", "secret", "tasks"])?;
        let secret = scalar(&sheet["secret"]).ok_or(phrase("it has no secret"))?;
        let language = Language::by_code(&scalar(&sheet["language"]).unwrap_or("en".to_owned()))
            .ok_or(phrase("the language is en or cs"))?;
        let listed = sheet["tasks"].as_vec().filter(|tasks| (1..=MAX_TASKS).contains(&tasks.len()));
        let mut tasks = Vec::new();
        for (task, number) in listed.ok_or(message!("it needs a list of 1 to {} tasks", MAX_TASKS))?.iter().zip(1..) {
            tasks.push(parse_task(task, families).map_err(|cause| message!("Task {}", number).because(cause))?);
        }
        let title = scalar(&sheet["title"]).unwrap_or("Homework".to_owned());
        Ok(Self { title, language, tasks, secret })
    }

    pub fn warning(&self) -> Option<Message> {
        let is_short = self.secret.chars().count() < LEAST_SAFE_SECRET_LETTERS;
        is_short.then(|| message!("A secret of fewer than {} letters can be guessed.", LEAST_SAFE_SECRET_LETTERS))
    }

    pub fn has_secret_of(&self, other: &Self) -> bool {
        self.secret == other.secret
    }

    pub fn points(&self) -> f64 {
        self.tasks.iter().map(|task| task.points).sum()
    }

    /// The tasks of this student.
    pub fn variant(&self, families: &Families, student: &str) -> Result<Vec<Task>, Message> {
        let mut generator = TaskGenerator::new(families);
        let mut tasks = Vec::new();
        for (index, task) in self.tasks.iter().enumerate() {
            let seed = self.signature(&["task", student, &index.to_string()]);
            let code = TaskCode { family: task.family.clone(), level: task.level, seed };
            tasks.push(generator.generate(&code, self.language)?);
        }
        Ok(tasks)
    }

    /// Tells the files of this sheet from those of a sheet with another secret.
    pub(super) fn stamp(&self) -> String {
        format!("{:016x}", self.signature(&["sheet"]))
    }

    /// Shows that a file was made for this student. Nobody without the secret can make it for another.
    pub(super) fn seal(&self, student: &str) -> String {
        format!("{:016x}", self.signature(&["student", student]))
    }

    /// The first 64 bits of HMAC-SHA-256, from which neither the secret nor another signature can be worked out.
    fn signature(&self, words: &[&str]) -> u64 {
        let mut mac = Hmac::<Sha256>::new_from_slice(self.secret.as_bytes()).expect("HMAC takes a key of any length");
        mac.update(words.join("\n").as_bytes());
        mac.finalize().into_bytes().iter().take(8).fold(0, |number, &byte| (number << 8) | u64::from(byte))
    }
}

/// A text or a number, as text. `None` if it is empty.
fn scalar(value: &Yaml) -> Option<String> {
    let text = match value {
        Yaml::String(text) | Yaml::Real(text) => text.trim().to_owned(),
        Yaml::Integer(number) => number.to_string(),
        Yaml::Boolean(truth) => truth.to_string(),
        _ => return None,
    };
    (!text.is_empty()).then_some(text)
}

/// A misspelt key would silently give way to a default.
fn require_keys(table: &Yaml, known: &[&str]) -> Result<(), Message> {
    let table = table.as_hash().ok_or_else(|| message!("expected the keys {}", known.join(", ")))?;
    for key in table.keys().map(|key| scalar(key).unwrap_or_default()) {
        if !known.contains(&key.as_str()) {
            return Err(message!("“{}” is none of the keys {}", key, known.join(", ")));
        }
    }
    Ok(())
}

fn parse_task(task: &Yaml, families: &Families) -> Result<SheetTask, Message> {
    require_keys(task, &["family", "level", "points"])?;
    let family = families.find(&scalar(&task["family"]).unwrap_or_default().to_lowercase())?.id.clone();
    let or_one =
        |key: &str| if task[key].is_badvalue() { "1".to_owned() } else { scalar(&task[key]).unwrap_or_default() };
    let level = or_one("level").parse().ok().filter(|level| LEVELS.contains(level));
    let points = or_one("points").replace(',', ".").parse().ok().filter(|points| (0.0..=MAX_POINTS).contains(points));
    Ok(SheetTask {
        family,
        level: level.ok_or(phrase("the level is 1, 2 or 3"))?,
        points: points.ok_or_else(|| message!("the points are a number from 0 to {}", MAX_POINTS))?,
    })
}
