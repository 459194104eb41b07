//! Nested lists of numbers, with any brackets and any of the usual separators.

use crate::core::math::expression::{self, AngleUnit};
use crate::core::text::message::{Message, phrase};
use crate::message;

const MAX_DEPTH: usize = 24;
/// What may stand before a list's bracket, in any case and as part of a longer name.
const TYPE_NAMES: [&str; 7] = ["mat", "vec", "array", "tensor", "quat", "float", "point"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Comma {
    Separates,
    IsDecimalMark,
}

pub enum Item {
    Number(f32),
    /// At least two items, since brackets round a single one mean nothing.
    List {
        items: Vec<Item>,
        /// The items stand on lines of their own, or between semicolons as MATLAB's rows do.
        is_vertical: bool,
    },
}

impl Item {
    /// All of them, in the order of the text.
    pub fn numbers(&self) -> Vec<f32> {
        match self {
            Self::Number(number) => vec![*number],
            Self::List { items, .. } => items.iter().flat_map(Self::numbers).collect(),
        }
    }

    /// Whether it is a number or a list of numbers.
    pub fn is_flat(&self) -> bool {
        match self {
            Self::Number(_) => true,
            Self::List { items, .. } => items.iter().all(|item| matches!(item, Self::Number(_))),
        }
    }
}

pub fn parse(text: &str, comma: Comma) -> Result<Item, Message> {
    parse_at_depth(text, comma, 0)
}

/// Splits at the weakest separator that the text has outside brackets, and reads each piece in the same way.
fn parse_at_depth(text: &str, comma: Comma, depth: usize) -> Result<Item, Message> {
    if depth > MAX_DEPTH {
        return Err(phrase("The expression is nested too deeply").into());
    }
    let mut text = text.trim();
    for separator in ['\n', ';', '\t', ',', ' '] {
        if separator == ',' && comma == Comma::IsDecimalMark {
            continue;
        }
        let pieces = split(text, separator)?;
        match pieces[..] {
            [] => return Err(phrase("A number is missing").into()),
            [only] => text = only,
            _ => {
                let mut items = Vec::new();
                for piece in pieces {
                    items.push(parse_at_depth(piece, comma, depth + 1)?);
                }
                return Ok(Item::List { items, is_vertical: separator == '\n' || separator == ';' });
            }
        }
    }
    if let Some(inside) = inside_of_list(text) {
        return parse_at_depth(inside, comma, depth + 1);
    }
    if comma == Comma::Separates && text.contains(',') {
        return Err(message!("Cannot understand “{}”", text));
    }
    expression::evaluate(text, AngleUnit::Radians).map(Item::Number)
}

/// The trimmed pieces between the separators outside brackets. A separator may also end the text, and blank lines and
/// runs of spaces count once; but an empty cell is refused, since skipping it would move the numbers after it.
fn split(text: &str, separator: char) -> Result<Vec<&str>, Message> {
    let mut pieces = Vec::new();
    let mut start = 0;
    let mut open_brackets = 0;
    for (index, letter) in text.char_indices() {
        if "([{".contains(letter) {
            open_brackets += 1;
        } else if ")]}".contains(letter) {
            open_brackets -= 1;
        } else if letter == separator && open_brackets == 0 {
            if separator == ' ' && is_inside_an_expression(&text[..index], &text[index..]) {
                continue;
            }
            pieces.push(text[start..index].trim());
            start = index + 1;
        }
    }
    pieces.push(text[start..].trim());
    while pieces.last() == Some(&"") {
        pieces.pop();
    }
    if separator == '\n' || separator == ' ' {
        pieces.retain(|piece| !piece.is_empty());
    }
    if pieces.contains(&"") {
        return Err(phrase("A number is missing").into());
    }
    Ok(pieces)
}

/// Whether the space between these two texts is within one number. As in MATLAB, `1 - 2` is one and `1 -2` two.
fn is_inside_an_expression(before: &str, after: &str) -> bool {
    let (before, after) = (before.trim_end(), after.trim_start());
    let word_before = before.rsplit(|letter: char| !letter.is_alphabetic()).next().unwrap_or_default();
    before.ends_with(['+', '-', '*', '/', '^'])
        || ["sin", "cos", "tan", "sqrt"].contains(&word_before)
        || ["*", "/", "^", "+ ", "- ", "°", "deg", "rad "].iter().any(|operator| after.starts_with(operator))
        || after == "rad"
        || is_type_name(before) && after.starts_with(['(', '[', '{'])
}

fn is_type_name(name: &str) -> bool {
    let name = name.to_lowercase();
    name.chars().all(|letter| letter.is_alphanumeric() || "_:.".contains(letter))
        && TYPE_NAMES.iter().any(|known| name.contains(known))
}

/// What stands between the brackets, if the text is one pair of them with nothing or a type's name before it.
fn inside_of_list(text: &str) -> Option<&str> {
    let start = text.find(['(', '[', '{'])?;
    let name = text[..start].trim();
    if !name.is_empty() && !is_type_name(name) {
        return None;
    }
    let mut open_brackets = 0;
    for (index, letter) in text[start..].char_indices() {
        if "([{".contains(letter) {
            open_brackets += 1;
        } else if ")]}".contains(letter) {
            open_brackets -= 1;
            if open_brackets == 0 {
                let end = start + index;
                return if end + 1 == text.len() { Some(&text[start + 1..end]) } else { None };
            }
        }
    }
    None
}
