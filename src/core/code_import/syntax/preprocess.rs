//! The C preprocessor, as far as one file needs it: comments, `#define` and `#if`. Every line keeps its number.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::core::text::message::{Message, phrase};

/// Macros that expand to macros can double a text again and again, so the work is counted in tokens.
const MAX_TOKENS: usize = 3_000_000;
const MAX_BYTES: usize = 4 << 20;
const MAX_NESTING: usize = 40;

pub struct Expanded {
    pub text: String,
    pub macro_names: FxHashSet<String>,
}

#[derive(Clone)]
struct Macro<'a> {
    parameters: Option<Vec<&'a str>>,
    body: Vec<&'a str>,
}

/// An open `#if`.
struct Condition {
    is_active: bool,
    /// No later branch can be taken.
    is_done: bool,
}

#[derive(Default)]
struct Preprocessor<'a> {
    macros: FxHashMap<&'a str, Macro<'a>>,
    conditions: Vec<Condition>,
    tokens_handled: usize,
}

pub fn expand(source: &str) -> Result<Expanded, Message> {
    let too_long = || Message::from(phrase("its macros expand to too much text"));
    let tokens = tokens(source);
    let mut preprocessor = Preprocessor::default();
    let (mut output, mut code) = (Vec::new(), Vec::new());
    let mut lines = tokens.split_inclusive(|token| *token == "\n");
    while let Some(line) = lines.next() {
        if line.iter().find(|token| !is_blank(token)) == Some(&"#") {
            preprocessor.expand(&std::mem::take(&mut code), &mut Vec::new(), &mut output).ok_or_else(too_long)?;
            let mut directive = line.to_vec();
            let mut last = line;
            while last.iter().rfind(|token| !is_blank(token)) == Some(&"\\") {
                last = lines.next().unwrap_or_default();
                directive.extend(last);
            }
            output.extend(directive.iter().filter(|token| **token == "\n"));
            directive.retain(|token| !matches!(*token, "\n" | "\\"));
            preprocessor.obey(&directive);
        } else if preprocessor.is_active() {
            code.extend(line);
        } else {
            code.push("\n");
        }
    }
    preprocessor.expand(&code, &mut Vec::new(), &mut output).ok_or_else(too_long)?;
    if output.iter().map(|token| token.len()).sum::<usize>() > MAX_BYTES {
        return Err(too_long());
    }
    let macro_names = preprocessor.macros.into_keys().map(str::to_owned).collect();
    Ok(Expanded { text: output.concat(), macro_names })
}

fn is_blank(token: &str) -> bool {
    matches!(token, " " | "\n")
}

/// Words, numbers, quoted text and single signs. A comment becomes a space and its line breaks, and the typographic
/// spaces and minus signs of slides and web pages become plain ones.
fn tokens(mut rest: &str) -> Vec<&str> {
    let mut tokens = Vec::new();
    while let Some(first) = rest.chars().next() {
        let line_length = || rest.find('\n').unwrap_or(rest.len());
        let mut length = first.len_utf8();
        if rest.starts_with("//") || rest.starts_with("```") {
            length = line_length();
        } else if let Some(comment) = rest.strip_prefix("/*") {
            length = comment.find("*/").map_or(rest.len(), |end| end + 4);
            tokens.push(" ");
            tokens.extend(rest[..length].matches('\n'));
        } else if first != '\n' && (first.is_whitespace() || first.is_control() || first == '\u{feff}') {
            tokens.push(" ");
        } else if matches!(first, '−' | '–') {
            tokens.push("-");
        } else {
            if matches!(first, '"' | '\'') {
                length = quoted_length(rest);
            } else if first.is_alphanumeric() || first == '_' {
                let is_number = first.is_ascii_digit();
                let goes_on = |c: char| c.is_alphanumeric() || c == '_' || (is_number && matches!(c, '.' | '\''));
                length = rest.find(|letter| !goes_on(letter)).unwrap_or(rest.len());
            }
            tokens.push(&rest[..length]);
        }
        rest = &rest[length..];
    }
    tokens
}

/// Up to the closing quote, or else to the end of the line.
fn quoted_length(text: &str) -> usize {
    let bytes = text.as_bytes();
    let mut is_escaped = false;
    for (at, &byte) in bytes.iter().enumerate().skip(1) {
        if byte == b'\n' {
            return at;
        }
        if byte == bytes[0] && !is_escaped {
            return at + 1;
        }
        is_escaped = byte == b'\\' && !is_escaped;
    }
    text.len()
}

impl<'a> Preprocessor<'a> {
    fn is_active(&self) -> bool {
        self.conditions.last().is_none_or(|condition| condition.is_active)
    }

    fn obey(&mut self, directive: &[&'a str]) {
        let words: Vec<_> = directive.iter().copied().filter(|token| !is_blank(token)).collect();
        match words[..] {
            [_, keyword @ ("if" | "ifdef" | "ifndef"), ref condition @ ..] => {
                let holds = match keyword {
                    "if" => self.holds(condition),
                    _ => condition.first().is_some_and(|name| self.macros.contains_key(name)) == (keyword == "ifdef"),
                };
                let is_reached = self.is_active();
                self.conditions.push(Condition { is_active: is_reached && holds, is_done: holds || !is_reached });
            }
            [_, keyword @ ("elif" | "else"), ref condition @ ..] => {
                let holds = keyword == "else" || self.holds(condition);
                if let Some(open) = self.conditions.last_mut() {
                    open.is_active = holds && !open.is_done;
                    open.is_done |= holds;
                }
            }
            [_, "endif", ..] => _ = self.conditions.pop(),
            [_, "undef", name, ..] if self.is_active() => _ = self.macros.remove(name),
            [_, "define", name, ..] if self.is_active() => {
                let after_name = directive.iter().position(|token| *token == name).map_or(0, |at| at + 1);
                let mut body = &directive[after_name..];
                let mut parameters = None;
                if let Some((lists, length)) = body.first().filter(|token| **token == "(").and(arguments(body)) {
                    parameters = Some(lists.concat().into_iter().filter(|token| !is_blank(token)).collect());
                    body = &body[length..];
                }
                self.macros.insert(name, Macro { parameters, body: body.to_vec() });
            }
            _ => {}
        }
    }

    /// Understands numbers, macros, `defined`, `!`, `==`, `!=`, `&&` and `||`, and ignores brackets.
    fn holds(&self, condition: &[&str]) -> bool {
        let number = |words: &[&str]| -> i64 {
            let name = words.iter().find(|word| !matches!(**word, "(" | ")" | "!" | "defined")).unwrap_or(&"");
            match self.macros.get(name) {
                Some(_) if words.contains(&"defined") => 1,
                Some(known) => known.body.concat().trim().replace("true", "1").parse().unwrap_or(0),
                None => name.replace("true", "1").parse().unwrap_or(0),
            }
        };
        let test = |words: &[&str]| {
            let is_negated = words.contains(&"!");
            match words.iter().position(|word| *word == "=").zip(words.iter().rposition(|word| *word == "=")) {
                Some((first, last)) => (number(&words[..first]) == number(&words[last + 1..])) != is_negated,
                None => (number(words) != 0) != is_negated,
            }
        };
        let mut alternatives = condition.split(|word| *word == "|").filter(|words| !words.is_empty());
        alternatives.any(|words| words.split(|word| *word == "&").filter(|words| !words.is_empty()).all(test))
    }

    /// `open` names the macros that are being expanded, which stay as they are. `None` if it is too much work.
    fn expand(&mut self, mut tokens: &[&'a str], open: &mut Vec<&'a str>, output: &mut Vec<&'a str>) -> Option<()> {
        while let Some((&token, rest)) = tokens.split_first() {
            tokens = rest;
            self.spend(1)?;
            let found = self.macros.get(token).filter(|_| open.len() < MAX_NESTING && !open.contains(&token));
            let Some(Macro { parameters, mut body }) = found.cloned() else {
                output.push(token);
                continue;
            };
            let mut line_breaks = 0;
            if let Some(parameters) = parameters {
                let found = arguments(tokens);
                let is_called = tokens.iter().find(|token| !is_blank(token)) == Some(&"(");
                self.spend(found.as_ref().map_or(if is_called { tokens.len() } else { 0 }, |(_, length)| *length))?;
                let Some((lists, length)) = found else {
                    output.push(token);
                    continue;
                };
                line_breaks = tokens[..length].iter().filter(|token| **token == "\n").count();
                tokens = &tokens[length..];
                body = self.substitute(&body, &parameters, &lists, open)?;
            }
            open.push(token);
            self.expand(&body, open, output)?;
            open.pop();
            output.extend(std::iter::repeat_n("\n", line_breaks));
        }
        Some(())
    }

    fn substitute(
        &mut self,
        body: &[&'a str],
        parameters: &[&str],
        lists: &[Vec<&'a str>],
        open: &mut Vec<&'a str>,
    ) -> Option<Vec<&'a str>> {
        let mut filled = Vec::new();
        // The empty name counts towards the nesting and matches no macro.
        open.push("");
        for &word in body.iter().filter(|word| **word != "#") {
            self.spend(1 + parameters.len())?;
            match parameters.iter().position(|name| *name == word).and_then(|place| lists.get(place)) {
                Some(list) => self.expand(list, open, &mut filled)?,
                None => filled.push(word),
            }
        }
        open.pop();
        Some(filled)
    }

    fn spend(&mut self, tokens: usize) -> Option<()> {
        self.tokens_handled += tokens;
        (self.tokens_handled < MAX_TOKENS).then_some(())
    }
}

/// The lists between the commas of the bracket that the tokens start with, and how many tokens that bracket takes.
fn arguments<'a>(tokens: &[&'a str]) -> Option<(Vec<Vec<&'a str>>, usize)> {
    let start = tokens.iter().position(|token| !is_blank(token)).filter(|&at| tokens[at] == "(")?;
    let (mut lists, mut list, mut depth) = (Vec::new(), Vec::new(), 0);
    for (at, &token) in tokens.iter().enumerate().skip(start + 1) {
        if depth == 0 && matches!(token, "," | ")") {
            lists.push(std::mem::take(&mut list));
            if token == ")" {
                return Some((lists, at + 1));
            }
        } else {
            depth += i32::from(token == "(") - i32::from(token == ")");
            list.push(if token == "\n" { " " } else { token });
        }
    }
    None
}
