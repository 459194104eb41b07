//! The statements of a listing that is being edited.

use crate::core::code_import::syntax::{Program, one_line};
use crate::core::code_import::terms::{TermKind, free_transform};
use crate::core::code_import::{run, with_large_stack};
use crate::core::node::transform::Transform;
use crate::core::text::message::Message;

#[derive(Default)]
pub struct Statement {
    /// Where it starts, counted from 1.
    pub line: usize,
    /// On one line, without comments. It ends with its semicolon, unless the text ends before that.
    pub code: String,
    pub comment: String,
    /// It is commented out.
    pub is_muted: bool,
}

/// A comment that holds no assignment is no statement.
pub fn split(text: &str) -> Vec<Statement> {
    let mut statements: Vec<Statement> = Vec::new();
    let mut open = Statement::default();
    for (index, line) in text.lines().enumerate() {
        let muted_part = line.trim_start().strip_prefix("//");
        let is_muted = muted_part.is_some();
        let line = muted_part.unwrap_or(line);
        let (code, comment) = line.split_once("//").unwrap_or((line, ""));
        if open.is_muted && !is_muted {
            open = Statement::default();
        }
        if is_muted && !open.is_muted && (!open.code.is_empty() || !code.contains('=')) {
            continue;
        }
        for piece in code.split_inclusive(';').filter(|piece| !piece.trim().is_empty()) {
            if open.code.is_empty() {
                open = Statement { line: index + 1, code: String::new(), comment: comment.trim().to_owned(), is_muted };
            }
            open.code = one_line(&format!("{} {piece}", open.code), 2000);
            if piece.ends_with(';') {
                statements.push(std::mem::take(&mut open));
            }
        }
    }
    statements.extend(Some(open).filter(|open| !open.code.is_empty()));
    statements
}

impl Statement {
    fn target(&self) -> &str {
        self.code.split('=').next().unwrap_or_default().trim_end_matches([' ', '*', ';'])
    }

    /// The variable that it sets.
    pub fn variable(&self) -> &str {
        self.target().rsplit(' ').next().unwrap_or_default()
    }

    pub fn is_declaration(&self) -> bool {
        self.target().contains(' ')
    }

    /// The code with a `#` for each number and without spaces, which is the same however its numbers are changed.
    pub fn shape(&self) -> String {
        self.scan().0
    }

    pub fn numbers(&self) -> Vec<f32> {
        self.scan().1
    }

    fn scan(&self) -> (String, Vec<f32>) {
        let (mut shape, mut numbers) = (String::new(), Vec::new());
        let mut rest = self.code.as_str();
        while let Some(first) = rest.chars().next() {
            // After a name or a bracket, a digit is part of the name and a minus subtracts.
            let may_start = !shape.ends_with(|before: char| before.is_alphanumeric() || "_)]#".contains(before));
            match leading_number(rest).filter(|_| may_start) {
                Some((number, length)) => {
                    shape.push('#');
                    numbers.push(number);
                    rest = &rest[length..];
                }
                None => {
                    shape.extend(Some(first).filter(|letter| *letter != ' '));
                    rest = &rest[first.len_utf8()..];
                }
            }
        }
        (shape, numbers)
    }
}

/// The number that a text starts with, and its length with any `f`.
fn leading_number(text: &str) -> Option<(f32, usize)> {
    let longest = text.bytes().take(32).take_while(|byte| b"0123456789.e-".contains(byte)).count();
    let (number, length) = (1..=longest).rev().find_map(|length| Some((text[..length].parse().ok()?, length)))?;
    Some((number, length + usize::from(text[length..].starts_with('f'))))
}

/// The transforms by which a statement multiplies its variable from the right. `None` if it does anything else.
pub fn transforms_of(statement: &Statement) -> Result<Option<Vec<Transform>>, Message> {
    let source = format!("extern glm::mat4 {}; {}", statement.variable(), statement.code);
    let outcome = with_large_stack(&source, || {
        let outcome = run::run(&Program::parse(&source)?, &[])?;
        match outcome.assumptions.first() {
            Some(problem) => Err(problem.message.clone()),
            None => Ok(outcome),
        }
    })?;
    let Some(result) = outcome.bindings.last() else { return Ok(None) };
    let (terms, mut transforms) = (&outcome.terms, Vec::new());
    let (mut pending, mut starts_with_variable) = (vec![result.term], false);
    while let Some(id) = pending.pop() {
        let term = &terms.list[id];
        match term.kind {
            TermKind::Product(left, right) => pending.extend([right, left]),
            TermKind::Undefined { .. }
                if !starts_with_variable && term.label.as_deref() == Some(statement.variable()) =>
            {
                starts_with_variable = true;
            }
            _ if term.is_live || !starts_with_variable => {
                let is_stranger = |label: &&str| *label != statement.variable();
                let undefined = terms.list.iter().filter(|term| matches!(term.kind, TermKind::Undefined { .. }));
                return match undefined.filter_map(|term| term.label.as_deref()).find(is_stranger) {
                    Some(name) => Err(crate::message!("“{}” is not understood here; write numbers", name)),
                    None => Ok(None),
                };
            }
            _ => transforms.push(terms.as_transform(id).unwrap_or_else(|| free_transform(terms.quantity(id).matrix()))),
        }
    }
    Ok(Some(transforms))
}
