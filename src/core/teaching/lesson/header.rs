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
}

pub(super) fn with_plain_line_ends(text: &str) -> String {
    text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n")
}

impl Header {
    /// Also gives the number of lines before the body.
    pub(super) fn parse(text: &str) -> Result<(Self, usize), Message> {
        let is_fence = |(_, line): &(usize, &str)| line.split_whitespace().next() == Some("---");
        let mut fences = text.lines().enumerate().filter(is_fence).map(|(index, _)| index);
        let (first, second) =
            fences.next().zip(fences.next()).ok_or(phrase("it has no header between two lines of “---”"))?;
        let yaml: String = text.lines().take(second).skip(first + 1).flat_map(|line| [line, "\n"]).collect();
        let mut header = Self::default();
        let pairs = scalar_pairs(&yaml)
            .map_err(|error| Message::from(phrase("its header is not valid YAML")).because(Message::verbatim(error)))?;
        for (key, value) in pairs.into_iter().filter(|(_, value)| !value.is_empty()) {
            match key.as_str() {
                "title" => header.title = value,
                "description" => header.description = value,
                "thumbnail" => header.thumbnail = Some(value),
                "scene" => header.scene = Some(value),
                "layout" => header.layout = Some(value),
                "scriptFile" => header.script_file = Some(value),
                "language" => header.language = Language::by_code(&value),
                _ => {}
            }
        }
        Ok((header, second + 1))
    }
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
