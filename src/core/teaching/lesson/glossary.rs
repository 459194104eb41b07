//! The terms of the course in English and Czech, from `glossary.tsv` among the built-in lessons.

use super::{Language, LessonFiles};
use crate::core::text::message::Message;

/// A term and its meaning in one language.
#[derive(Clone, Debug, PartialEq)]
pub struct Term {
    pub name: String,
    /// The name in the other language, which a student meets in the lecture or in books.
    pub translation: String,
    pub meaning: String,
}

/// In alphabetical order. Each line of the file has the English name, the Czech name and the two meanings.
pub fn terms(language: Language) -> Result<Vec<Term>, Message> {
    let mut terms = Vec::new();
    for line in LessonFiles::built_in().read_text("glossary.tsv")?.lines() {
        let cells: Vec<_> = line.split('\t').collect();
        let [english, czech, english_meaning, czech_meaning] = cells[..] else {
            return Err(crate::message!("this line of the glossary does not have four columns: {}", line));
        };
        let (name, translation, meaning) = match language {
            Language::English => (english, czech, english_meaning),
            Language::Czech => (czech, english, czech_meaning),
        };
        terms.push(Term { name: name.to_owned(), translation: translation.to_owned(), meaning: meaning.to_owned() });
    }
    terms.sort_by_cached_key(|term| folded(&term.name));
    Ok(terms)
}

/// The terms with this text in either name, and then those that have it in their meaning.
pub fn search<'a>(terms: &'a [Term], text: &str) -> Vec<&'a Term> {
    let text = folded(text.trim());
    let is_named = |term: &&Term| folded(&term.name).contains(&text) || folded(&term.translation).contains(&text);
    let (mut found, others): (Vec<_>, Vec<_>) = terms.iter().partition(is_named);
    found.extend(others.into_iter().filter(|term| folded(&term.meaning).contains(&text)));
    found
}

/// Without letter case and accents, which a student may not type.
fn folded(text: &str) -> String {
    deunicode::deunicode(text).to_lowercase()
}
