//! JSON as text: parsing with errors for people, and printing that keeps a matrix readable.

use serde_json::Value;

use super::json_tree::Tree;
use crate::core::text::message::{Message, phrase};
use crate::message;

pub fn parse(text: &str) -> Result<Tree, Message> {
    if without_padding(text).is_empty() {
        return Err(phrase("the file is empty").into());
    }
    let mut tree = Tree::default();
    match read_into(&mut tree, text) {
        Ok(()) => Ok(tree),
        Err(error) => Err(tree.exceeded.map_or_else(|| explain(&error, text), Message::from)),
    }
}

/// The part before the end, of JSON whose only fault is that it ends too early.
pub fn parse_cut_off(text: &str) -> Option<Tree> {
    let mut tree = Tree::default();
    read_into(&mut tree, text).is_err_and(|error| error.is_eof()).then_some(tree)
}

fn read_into(tree: &mut Tree, text: &str) -> serde_json::Result<()> {
    let mut source = serde_json::Deserializer::from_str(without_padding(text));
    tree.read(&mut source)?;
    source.end()
}

/// Some tools pad a file with zeros or end it with Ctrl+Z.
fn without_padding(text: &str) -> &str {
    text.trim_end_matches(['\0', '\u{1a}', ' ', '\t', '\r', '\n'])
}

fn explain(error: &serde_json::Error, text: &str) -> Message {
    let line = error.line();
    // serde_json counts bytes, and an editor letters.
    let letters = text.split('\n').nth(line.saturating_sub(1)).unwrap_or_default().char_indices();
    let column = letters.take_while(|(offset, _)| *offset < error.column()).count();
    if error.is_eof() {
        return message!("the file is cut off: it ends at line {}, column {}, in the middle of the JSON", line, column);
    }
    let description = error.to_string();
    let cause = description.split(" at line ").next().unwrap_or_default();
    message!("it is not valid JSON at line {}, column {} ({})", line, column, cause)
}

/// Indents by four spaces, and keeps each array of plain values on one line.
pub(crate) fn pretty(value: &Value) -> String {
    let mut text = String::new();
    print(value, 0, &mut text);
    text.push('\n');
    text
}

fn print(value: &Value, depth: usize, text: &mut String) {
    match value {
        Value::Array(items) if items.iter().all(|item| !item.is_array() && !item.is_object()) => {
            text.push('[');
            text.push_str(&items.iter().map(Value::to_string).collect::<Vec<_>>().join(", "));
            text.push(']');
        }
        Value::Array(items) => print_block(['[', ']'], items.iter().map(|item| (None, item)), depth, text),
        Value::Object(map) if !map.is_empty() => {
            print_block(['{', '}'], map.iter().map(|(key, item)| (Some(key.as_str()), item)), depth, text);
        }
        _ => text.push_str(&value.to_string()),
    }
}

fn print_block<'a>(
    [open, close]: [char; 2],
    entries: impl Iterator<Item = (Option<&'a str>, &'a Value)>,
    depth: usize,
    text: &mut String,
) {
    let new_line = |text: &mut String, depth: usize| {
        text.push('\n');
        for _ in 0..depth {
            text.push_str("    ");
        }
    };
    text.push(open);
    for (index, (key, item)) in entries.enumerate() {
        if index > 0 {
            text.push(',');
        }
        new_line(text, depth + 1);
        if let Some(key) = key {
            text.push_str(&Value::from(key).to_string());
            text.push_str(": ");
        }
        print(item, depth + 1, text);
    }
    new_line(text, depth);
    text.push(close);
}
