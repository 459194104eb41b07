//! The YAML between the two `---` lines at the top of a lesson.

use yaml_rust2::parser::{Event, Parser};

use super::Language;
use crate::core::text::message::{Message, phrase};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Header {
    pub title: String,
    pub description: String,
    /// A picture among the lesson's files.
    pub thumbnail: Option<String>,
    pub scene: Option<String>,
    pub layout: Option<String>,
    pub script_file: Option<String>,
    pub language: Option<Language>,
    /// Quizzes show their options as they are written.
    pub keeps_option_order: bool,
    /// The heading that the lesson is listed under.
    pub group: String,
    /// Sorts the list. Lessons without it come last.
    pub order: Option<u32>,
    /// Raised by the author whenever steps move, so that saved scenes can be told apart. `None` is the first.
    pub edition: Option<u32>,
    /// Answers and scenes are only kept, to be marked elsewhere. Such a lesson need not know the right answers.
    pub is_unjudged: bool,
}

pub(super) fn with_plain_line_ends(text: &str) -> String {
    text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n")
}

impl Header {
    /// Also gives the number of lines before the body.
    pub(super) fn parse(text: &str, file_name: &str) -> Result<(Self, usize), Message> {
        let is_fence = |(_, line): &(usize, &str)| line.split_whitespace().next() == Some("---");
        let mut fences = text.lines().enumerate().filter(is_fence).map(|(index, _)| index);
        let (first, second) =
            fences.next().zip(fences.next()).ok_or(phrase("it has no header between two lines of “---”"))?;
        let yaml: String =
            text.lines().take(second).skip(first + 1).map(|line| with_text_quoted(line) + "\n").collect();
        let mut header = Self::default();
        let pairs = scalar_pairs(&yaml).map_err(|error| {
            let line = (first + 1 + error.marker().line()).min(second);
            let problem =
                Message::from(phrase("its header is not valid YAML")).because(Message::verbatim(error.info()));
            problem.about(format_args!("{file_name}:{line}"))
        })?;
        for (key, value) in pairs.into_iter().filter(|(_, value)| !value.is_empty()) {
            match key.as_str() {
                "title" => header.title = value,
                "description" => header.description = value,
                "thumbnail" => header.thumbnail = Some(value),
                "scene" => header.scene = Some(value),
                "layout" => header.layout = Some(value),
                "scriptFile" => header.script_file = Some(value),
                "language" => header.language = Language::by_code(&value),
                "group" => header.group = value,
                "order" => header.order = value.parse().ok(),
                "edition" => header.edition = value.parse().ok(),
                "shuffle" => header.keeps_option_order = matches!(value.as_str(), "false" | "no"),
                "judge" => header.is_unjudged = matches!(value.as_str(), "false" | "no"),
                _ => {}
            }
        }
        Ok((header, second + 1))
    }
}

/// The key and the value of a line that holds text for people, unless the author has written it as YAML on purpose.
fn free_text(line: &str) -> Option<(&str, &str)> {
    let (key, value) = line.split_once(':').filter(|(key, _)| matches!(*key, "title" | "description" | "group"))?;
    let value = value.trim();
    let is_yaml = match value.chars().next()? {
        // A quotation that is not closed goes on in the next line.
        quote @ ('"' | '\'') => !value[1..].contains(quote) || scalar_pairs(line).is_ok(),
        letter => "|>[{".contains(letter),
    };
    (!is_yaml).then_some((key, value))
}

/// Where a YAML comment starts in a title. `#3` and `# 3` are numbers.
fn comment_start(value: &str) -> Option<usize> {
    let is_number = |after: &str| after.trim_start().starts_with(|letter: char| letter.is_ascii_digit());
    value.match_indices(" #").map(|(index, _)| index).find(|index| !is_number(&value[index + 2..]))
}

/// Quotes a title such as `Lesson 1: Moving`, `Task #3` or `"Up" is relative`, which YAML would refuse or cut short.
fn with_text_quoted(line: &str) -> String {
    let Some((key, value)) = free_text(line) else { return line.to_owned() };
    let value = &value[..comment_start(value).unwrap_or(value.len())];
    // An ordinary one stays as it is, since it may go on in the next line.
    if scalar_pairs(line).is_ok_and(|pairs| pairs == [(key.to_owned(), value.trim().to_owned())]) {
        return line.to_owned();
    }
    format!("{key}: '{}'", value.replace('\'', "''"))
}

/// Tells the author of a title that a comment has cut short. The header ends before the line `end`.
pub(super) fn remarks(text: &str, end: usize, file_name: &str) -> Vec<Message> {
    let mut remarks = Vec::new();
    for (index, line) in text.lines().take(end).enumerate() {
        if free_text(line).is_some_and(|(_, value)| comment_start(value).is_some()) {
            let remark = Message::from(phrase("what follows “#” is a comment; put the text in quotes to keep it"));
            remarks.push(remark.about(format_args!("{file_name}:{}", index + 1)));
        }
    }
    remarks
}

/// The top-level keys with plain values. Reading events, not a tree, keeps nesting and aliases from costing anything.
fn scalar_pairs(yaml: &str) -> Result<Vec<(String, String)>, yaml_rust2::ScanError> {
    let mut parser = Parser::new_from_str(yaml);
    let mut depth = 0;
    let mut items = Vec::new();
    loop {
        match parser.next_token()?.0 {
            Event::StreamEnd => break,
            Event::Scalar(text, ..) if depth == 1 => items.push(text.trim().to_owned()),
            Event::Alias(_) if depth == 1 => items.push(String::new()),
            Event::MappingStart(..) | Event::SequenceStart(..) => {
                if depth == 1 {
                    items.push(String::new());
                }
                depth += 1;
            }
            Event::MappingEnd | Event::SequenceEnd => depth -= 1,
            _ => {}
        }
    }
    Ok(items.chunks_exact(2).map(|pair| (pair[0].clone(), pair[1].clone())).collect())
}
