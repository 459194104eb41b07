//! The list of a class: an id on each line, or a table from a course system.

use std::collections::BTreeSet;
use std::path::Path;

use crate::core::file::text;
use crate::core::text::message::{Message, phrase};
use crate::message;

/// The headings of a column of ids, without accents, spaces and hyphens. The first that is filled in is taken.
const ID_HEADINGS: [&str; 14] = [
    "username",
    "uzivatelskejmeno",
    "login",
    "id",
    "studentid",
    "idnumber",
    "osobnicislo",
    "identifikacnicislo",
    "student",
    "email",
    "emailaddress",
    "emailovaadresa",
    "identifier",
    "identifikator",
];
const MAX_ID_BYTES: usize = 120;

/// Each id once, in the order of the file.
pub fn read_students(path: &Path) -> Result<Vec<String>, Message> {
    let students = text::read(path).and_then(|read| parse(&read.text));
    students.map_err(|cause| message!("Cannot read {}", path.display()).because(cause))
}

fn parse(text: &str) -> Result<Vec<String>, Message> {
    let rows = table(text)?;
    let headings = rows.first().ok_or(phrase("it lists no student"))?;
    let cell = |row: &[String], column: usize| row.get(column).cloned().unwrap_or_default();
    let plain = |heading: &String| deunicode::deunicode(heading).to_lowercase().replace([' ', '-', '_'], "");
    let named = ID_HEADINGS.iter().filter_map(|wanted| headings.iter().position(|heading| plain(heading) == *wanted));
    let filled = named.into_iter().find(|&column| rows.iter().all(|row| !cell(row, column).is_empty()));
    let (column, first_row) = match filled {
        Some(column) => (column, 1),
        None if rows.iter().all(|row| row[1..].iter().all(String::is_empty)) => (0, 0),
        None => return Err(phrase("no column headed “username”, “id” or “email” is filled in for everyone").into()),
    };

    let (mut students, mut file_names) = (Vec::new(), BTreeSet::new());
    for id in rows[first_row..].iter().map(|row| cell(row, column)) {
        let is_unfit = |letter: char| letter.is_control() || r#"\/:*?"<>|"#.contains(letter);
        if id.contains(is_unfit) || id.starts_with('.') || id.len() > MAX_ID_BYTES {
            return Err(message!("the id “{}” cannot name a file", id.escape_debug()));
        }
        if file_names.insert(id.to_lowercase()) {
            students.push(id);
        } else if !students.contains(&id) {
            // On Windows and macOS one file would replace the other.
            return Err(message!("the id “{}” differs from another only in capitals", id));
        }
    }
    if students.is_empty() { Err(phrase("it lists no student").into()) } else { Ok(students) }
}

/// The rows that are not empty, with their cells trimmed. The separator is the commonest one in the first line.
fn table(text: &str) -> Result<Vec<Vec<String>>, Message> {
    let text = text.trim_start_matches('\u{feff}');
    let first_line = text.lines().find(|line| !line.trim().is_empty()).unwrap_or_default();
    let count = |separator: &u8| first_line.bytes().filter(|byte| byte == separator).count();
    let separator = b"\t;,".iter().copied().max_by_key(count).unwrap_or(b',');
    let mut reader = csv::ReaderBuilder::new();
    reader.has_headers(false).flexible(true).delimiter(separator);
    let mut rows = Vec::new();
    for record in reader.from_reader(text.as_bytes()).records() {
        let row: Vec<_> = record.map_err(Message::verbatim)?.iter().map(|cell| cell.trim().to_owned()).collect();
        if row.iter().any(|cell| !cell.is_empty()) {
            rows.push(row);
        }
    }
    Ok(rows)
}
