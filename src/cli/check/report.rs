//! The results of `i3t check`, as text or as CSV. Names and labels come from students, so none is trusted.

use std::path::Path;

use crate::core::text::message::Message;

/// With these a file's sentences fit in a cell of Excel, which holds 32,767 letters.
const MAX_SENTENCES: usize = 30;
const MAX_SENTENCE_LETTERS: usize = 1000;
/// By this mark Excel knows that a file is in UTF-8.
const BYTE_ORDER_MARK: &str = "\u{feff}";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    Same,
    Differs,
    Error,
}

impl Verdict {
    fn word(self) -> &'static str {
        match self {
            Self::Same => "same",
            Self::Differs => "differs",
            Self::Error => "error",
        }
    }
}

pub struct Mark {
    file: String,
    pub verdict: Verdict,
    /// How many models and cameras differ.
    count: Option<usize>,
    /// The differences, or the error.
    details: Vec<String>,
    warnings: Vec<String>,
}

impl Mark {
    /// `outcome` holds the differences and the warnings.
    pub fn new(path: &Path, outcome: Result<(Vec<String>, Vec<String>), Message>) -> Self {
        let (verdict, count, details, warnings) = match outcome {
            Ok((differences, warnings)) => {
                let verdict = if differences.is_empty() { Verdict::Same } else { Verdict::Differs };
                (verdict, Some(differences.len()), differences, warnings)
            }
            Err(error) => (Verdict::Error, None, vec![error.to_string()], Vec::new()),
        };
        let file = one_line(&path.to_string_lossy());
        Self { file, verdict, count, details: shortened(&details), warnings: shortened(&warnings) }
    }
}

fn shortened(sentences: &[String]) -> Vec<String> {
    let rest = sentences.len().checked_sub(MAX_SENTENCES).filter(|&rest| rest > 0);
    let shown = sentences.iter().take(MAX_SENTENCES).map(|sentence| one_line(sentence));
    shown.chain(rest.map(|rest| format!("and {rest} more"))).collect()
}

/// Without line breaks, terminal commands or marks that reverse text, any of which could fake another file's result.
fn one_line(text: &str) -> String {
    let is_unsafe =
        |letter: char| letter.is_control() || matches!(letter, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    text.chars().take(MAX_SENTENCE_LETTERS).map(|letter| if is_unsafe(letter) { ' ' } else { letter }).collect()
}

pub fn text(marks: &[Mark]) -> String {
    let mut text = String::new();
    for mark in marks {
        text += &format!("{}: {}\n", mark.file, mark.verdict.word());
        text.extend(mark.details.iter().map(|sentence| format!("  {sentence}\n")));
        text.extend(mark.warnings.iter().map(|sentence| format!("  warning: {sentence}\n")));
    }
    text
}

pub fn table(marks: &[Mark], separator: u8) -> Result<String, Message> {
    let rows = marks.iter().map(|mark| {
        let count = mark.count.map(|count| count.to_string()).unwrap_or_default();
        [&mark.file, mark.verdict.word(), &count, &mark.details.join(" | "), &mark.warnings.join(" | ")].map(defused)
    });
    let mut writer = (csv::WriterBuilder::new().delimiter(separator).terminator(csv::Terminator::CRLF))
        .from_writer(BYTE_ORDER_MARK.as_bytes().to_vec());
    for row in [["file", "result", "differences", "details", "warnings"].map(String::from)].into_iter().chain(rows) {
        writer.write_record(row).map_err(Message::verbatim)?;
    }
    String::from_utf8(writer.into_inner().map_err(Message::verbatim)?).map_err(Message::verbatim)
}

/// Puts an apostrophe before whatever a spreadsheet could take for a formula. That is also needed after each comma
/// and semicolon, since a spreadsheet set to the other separator starts a cell there.
fn defused(cell: &str) -> String {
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

pub fn summary(marks: &[Mark]) -> String {
    let count = |verdict| marks.iter().filter(|mark| mark.verdict == verdict).count();
    let [same, different, broken] = [Verdict::Same, Verdict::Differs, Verdict::Error].map(count);
    format!("checked {}: {same} same, {different} different, {broken} with an error", marks.len())
}
