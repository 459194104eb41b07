//! Ties nodes to the lines that they come from, and says what is wrong with those lines.

use crate::core::code_import::Assumption;
use crate::core::code_import::run::Outcome;
use crate::core::code_import::syntax::{Program, Span, one_line};
use crate::core::code_import::terms::{Term, TermId, TermKind};
use crate::core::node::value::Value;
use crate::core::node::{CodeCause, CodeMistake, CodeOrigin};
use crate::message;

const MOST_BYTES: usize = 400;
/// How far from a division a remainder by the same number is looked for.
const NEARBY_BYTES: usize = 120;

pub struct Origins<'a> {
    /// As the student wrote them, with comments and macros.
    pub lines: Vec<&'a str>,
    pub program: &'a Program,
}

impl Origins<'_> {
    /// Only the term's own transform or constant gets its mistake, and not the sequence or model around it.
    pub(super) fn of(&self, outcome: &Outcome, id: TermId, is_its_own: bool) -> CodeOrigin {
        let term = &outcome.terms.list[id];
        let (line, text) = (self.program.line_of(term.span.start), self.text_of(&term.span));
        let mistake = match (outcome.discarded.get(&id), term.division) {
            _ if !is_its_own => None,
            (Some(variable), _) => {
                let call = one_line(self.program.text.get(term.span.clone()).unwrap_or_default(), MOST_BYTES);
                let corrected = variable.as_ref().map(|variable| format!("{variable} = {call}"));
                let cause = CodeCause::ResultUnused;
                Some(CodeMistake { cause, line, text: text.clone(), corrected, mended_numbers: Vec::new() })
            }
            (None, Some(at)) => self.integer_division(at),
            (None, None) => None,
        };
        let is_assumed = is_its_own && matches!(term.kind, TermKind::Undefined { is_assumed: true });
        CodeOrigin { line, text, is_assumed, mistake }
    }

    fn text_of(&self, span: &Span) -> String {
        let (first, last) = (self.program.line_of(span.start), self.program.line_of(span.end));
        let lines = self.lines.iter().skip(first - 1).take((last + 1 - first).min(20));
        // A comment that ends a line would hide the lines that are joined on after it.
        let code =
            lines.map(|line| line[..line.floor_char_boundary(2 * MOST_BYTES)].split("//").next().unwrap_or(line));
        one_line(&code.collect::<Vec<_>>().join(" "), MOST_BYTES)
    }

    /// `None` where the remainder is taken too, as in `vec3(i % 4, 0, i / 4)`: that division is meant.
    fn integer_division(&self, at: usize) -> Option<CodeMistake> {
        let line = self.program.line_of(at);
        let span = self.program.line_span(line);
        let (before, after) = (self.program.text.get(span.start..at)?, self.program.text.get(at + 1..span.end)?);
        let is_of_name = |letter: char| letter.is_alphanumeric() || letter == '_';
        let divisor = after.trim_start().split(|letter| !is_of_name(letter)).next()?;
        let code = &self.program.text;
        let nearby =
            code.floor_char_boundary(at.saturating_sub(NEARBY_BYTES))..code.floor_char_boundary(at + NEARBY_BYTES);
        let mut remainders = code[nearby].split('%').skip(1);
        if remainders.any(|rest| rest.trim_start().split(|letter| !is_of_name(letter)).next() == Some(divisor)) {
            return None;
        }
        let text = self.text_of(&(at..at));
        // The same `/` is found in the student's line by counting, unless a macro or a comment has more of them.
        let is_same =
            span.len() < MOST_BYTES && text.matches('/').count() == self.program.text[span].matches('/').count();
        let slash = if is_same && !after.starts_with('=') {
            text.match_indices('/').nth(before.matches('/').count())
        } else {
            None
        };
        let corrected =
            slash.map(|(slash, _)| format!("{} (float){}", &text[..=slash], text[slash + 1..].trim_start()));
        Some(CodeMistake { cause: CodeCause::IntegerDivision, line, text, corrected, mended_numbers: Vec::new() })
    }

    pub(super) fn assumed_value(&self, term: &Term) -> Assumption {
        let name = term.label.as_deref().unwrap_or_default();
        let numbers: Vec<_> =
            term.value.numbers().iter().map(|x| ((x * 1000.0).round() / 1000.0).to_string()).collect();
        let message = match term.value {
            Value::Matrix(_) | Value::Quat(_) => {
                message!("The code gives no value for “{}”, so it is a constant for you to fill in", name)
            }
            Value::Float(_) => message!("The code gives no value for “{}”; it is taken as {}", name, numbers[0]),
            _ => message!(
                "The code gives no value for “{}”; it is taken as {}",
                name,
                format!("({})", numbers.join(", "))
            ),
        };
        Assumption { line: self.program.line_of(term.span.start), message }
    }
}
