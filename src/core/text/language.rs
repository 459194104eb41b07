//! The languages of the interface. English text is the key of its translations.

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use crate::core::text::message::Message;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Language {
    #[default]
    #[serde(rename = "en")]
    English,
    #[serde(rename = "cs")]
    Czech,
    #[serde(rename = "ru")]
    Russian,
    #[serde(rename = "uk")]
    Ukrainian,
}

impl Language {
    pub const ALL: [Self; 4] = [Self::English, Self::Czech, Self::Russian, Self::Ukrainian];

    pub fn own_name(self) -> &'static str {
        ["English", "Čeština", "Русский", "Українська"][self as usize]
    }

    /// As in ISO 639-1.
    pub(crate) fn code(self) -> &'static str {
        ["en", "cs", "ru", "uk"][self as usize]
    }

    /// The first of the system's preferred languages that we have.
    pub(crate) fn of_system() -> Self {
        sys_locale::get_locales().find_map(|locale| Self::of_locale(&locale)).unwrap_or_default()
    }

    /// Slovak students get Czech, in which the course is taught.
    pub(crate) fn of_locale(locale: &str) -> Option<Self> {
        match locale.split(['-', '_']).next()? {
            "en" => Some(Self::English),
            "cs" | "sk" => Some(Self::Czech),
            "ru" => Some(Self::Russian),
            "uk" => Some(Self::Ukrainian),
            _ => None,
        }
    }

    /// Lines of English text, a tab and the translation; `#` begins a comment line.
    fn table(self) -> &'static str {
        match self {
            Self::English => "",
            Self::Czech => include_str!("../../../Data/translations/cs.tsv"),
            Self::Russian => include_str!("../../../Data/translations/ru.tsv"),
            Self::Ukrainian => include_str!("../../../Data/translations/uk.tsv"),
        }
    }
}

pub struct Translator {
    pub language: Language,
    table: FxHashMap<&'static str, &'static str>,
}

impl Translator {
    pub fn new(language: Language) -> Self {
        let lines = language.table().lines().filter(|line| !line.starts_with('#'));
        Self { language, table: lines.filter_map(|line| line.split_once('\t')).collect() }
    }

    /// Text without a translation stays as it is.
    pub fn tr<'a>(&self, english: &'a str) -> &'a str {
        self.table.get(english).copied().unwrap_or(english)
    }

    pub(crate) fn say(&self, message: &Message) -> String {
        message.render(&|english| self.tr(english))
    }
}
