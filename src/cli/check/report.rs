//! The results of `i3t check`, as text or as CSV. Names and labels come from students, so none is trusted.

use std::collections::{BTreeMap, BTreeSet};

use crate::core::text::language::Translator;
use crate::core::text::message::Message;
use crate::message;

/// With these a file's sentences fit in a cell of Excel, which holds 32,767 letters.
const MAX_SENTENCES: usize = 30;
const MAX_SENTENCE_LETTERS: usize = 1000;
const MAX_COMMON_MISTAKES: usize = 8;
/// By this mark Excel knows that a file is in UTF-8.
const BYTE_ORDER_MARK: &str = "\u{feff}";

/// All text in it is already translated. Each writer makes it safe for its own format.
pub struct Report {
    pub title: String,
    pub summary: String,
    /// The header of the table.
    pub columns: Vec<String>,
    pub rows: Vec<Row>,
    /// The most common mistakes, each with the number of students who made it.
    pub common: Vec<(String, usize)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    Same,
    Differs,
    Error,
}

pub struct Row {
    pub file: String,
    pub student: String,
    pub verdict: Verdict,
    /// A status in English, which only the web page translates, or points.
    pub result: String,
    /// The differences, the feedback, or the error.
    pub details: Vec<String>,
    pub warnings: Vec<String>,
    /// One for each of the report's columns.
    pub cells: Vec<String>,
}

/// As many of the sentences as fit in a cell, translated.
pub fn shortened(sentences: &[Message], translator: &Translator) -> Vec<String> {
    let shown = sentences.iter().take(MAX_SENTENCES);
    let mut lines: Vec<String> = shown.map(|sentence| one_line(&translator.say(sentence))).collect();
    if sentences.len() > MAX_SENTENCES {
        lines.push(translator.say(&message!("and {} more", sentences.len() - MAX_SENTENCES)));
    }
    lines
}

/// The mistakes that at least two students share, the most frequent first. Each list holds one student's mistakes.
pub fn most_common(students: impl IntoIterator<Item = Vec<String>>) -> Vec<(String, usize)> {
    let mut counts = BTreeMap::<String, usize>::new();
    for mistakes in students {
        for mistake in BTreeSet::from_iter(mistakes) {
            *counts.entry(mistake).or_default() += 1;
        }
    }
    let mut common: Vec<_> = counts.into_iter().filter(|(_, count)| *count > 1).collect();
    common.sort_by_key(|(_, count)| std::cmp::Reverse(*count));
    common.truncate(MAX_COMMON_MISTAKES);
    common
}

/// [`without_controls`], and cut to the length of a sentence.
pub fn one_line(text: &str) -> String {
    without_controls(text).take(MAX_SENTENCE_LETTERS).collect()
}

/// Without line breaks, terminal commands or marks that reverse text, any of which could fake another file's result.
fn without_controls(text: &str) -> impl Iterator<Item = char> {
    let is_unsafe =
        |letter: char| letter.is_control() || matches!(letter, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    text.chars().map(move |letter| if is_unsafe(letter) { ' ' } else { letter })
}

pub fn text(report: &Report, translator: &Translator) -> String {
    let mut text = String::new();
    for row in &report.rows {
        text += &format!("{}: {}\n", one_line(&row.file), row.result);
        for sentence in &row.details {
            text += &format!("  {}\n", one_line(sentence));
        }
        for warning in &row.warnings {
            text += &format!("  {}\n", translator.say(&message!("warning: {}", one_line(warning))));
        }
    }
    text
}

pub fn table(report: &Report, separator: u8) -> Result<String, Message> {
    let mut writer = (csv::WriterBuilder::new().delimiter(separator).terminator(csv::Terminator::CRLF))
        .from_writer(BYTE_ORDER_MARK.as_bytes().to_vec());
    for cells in [&report.columns].into_iter().chain(report.rows.iter().map(|row| &row.cells)) {
        let safe = cells.iter().map(|cell| defused(&without_controls(cell).collect::<String>()));
        writer.write_record(safe).map_err(Message::verbatim)?;
    }
    String::from_utf8(writer.into_inner().map_err(Message::verbatim)?).map_err(Message::verbatim)
}

/// Puts an apostrophe before whatever a spreadsheet could take for a formula. That is also needed after each comma
/// and semicolon, since a spreadsheet set to the other separator starts a cell there.
fn defused(cell: &str) -> String {
    let is_negative_number = |digits: &str| digits.replacen(',', ".", 1).parse::<f64>().is_ok_and(f64::is_finite);
    if cell.strip_prefix('-').is_some_and(is_negative_number) {
        return cell.to_owned();
    }
    let mut text = String::with_capacity(cell.len());
    let mut may_start_cell = true;
    for (place, letter) in cell.char_indices() {
        if may_start_cell && "=+-@＝＋－＠".contains(letter) && !is_coordinate(cell.split_at(place)) {
            text.push('\'');
        }
        text.push(letter);
        may_start_cell = matches!(letter, ',' | ';') || (may_start_cell && (letter.is_whitespace() || letter == '"'));
    }
    text
}

/// Whether the text is split before a negative number such as those in "(1.0, -2.0, -3.0)". Cut at the commas, neither
/// starts a formula: the first is a whole cell, and the second closes a bracket that was never opened.
fn is_coordinate((before, text): (&str, &str)) -> bool {
    let is_numeric = |letter: char| letter.is_ascii_digit() || matches!(letter, '.' | 'e');
    before.ends_with(", ")
        && text.strip_prefix('-').is_some_and(|rest| rest.trim_start_matches(is_numeric).starts_with([',', ')']))
}
