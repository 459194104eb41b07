//! Slips of typing in a lesson's lines: those that are forgiven, and those that the author is told of.

use crate::core::text::message::Message;
use crate::message;

/// Followed by Lua, which must never be shown to the student: it gives the answer away.
const CODE_KEYWORDS: [&str; 7] = ["staging:", "check:", "keep:", "once:", "mistake:", "solution:", "script:"];
/// In I3T 2.1 a misspelt one is plain text, and so it is here.
const TEXT_KEYWORDS: [&str; 6] = ["headline:", "task:", "hint:", "choice:", "multichoice:", "scriptFile:"];

/// The keyword that the line starts with in any letter case and with or without a space, and the rest of the line.
fn loose_keyword<'a>(line: &'a str, keywords: &[&'static str]) -> Option<(&'static str, &'a str)> {
    let line = line.trim();
    let starts_line = |keyword: &&&str| line.get(..keyword.len()).is_some_and(|it| it.eq_ignore_ascii_case(keyword));
    keywords.iter().find(starts_line).map(|keyword| (*keyword, line[keyword.len()..].trim_start()))
}

/// Reads `check:near(…)` and `Check: near(…)` as they are meant. `Check: your cube…` stays a sentence.
pub(super) fn forgiven(line: &str) -> Option<(&'static str, &str)> {
    let (keyword, rest) = loose_keyword(line, &CODE_KEYWORDS)?;
    let name = rest.trim_start_matches(|letter: char| letter.is_ascii_alphanumeric() || "_.:".contains(letter));
    let is_call = name.len() < rest.len() && name.starts_with('(');
    // In a script, `check:method()` calls a method of a variable; such lines are indented.
    let is_indented = line.starts_with([' ', '\t']);
    (!is_indented && (is_call || line.starts_with(keyword))).then_some((keyword, rest))
}

/// What to tell the author about a line that is shown as text, if it may have been meant as a keyword.
pub(super) fn remark_on_text(line: &str) -> Option<Message> {
    let (keyword, _) = loose_keyword(line, &TEXT_KEYWORDS).or_else(|| loose_keyword(line, &CODE_KEYWORDS))?;
    Some(message!("this line is shown as text; the keyword is “{}”, spelt so and followed by a space", keyword))
}
