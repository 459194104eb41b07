//! Lua's string patterns. The library's own matcher cannot be interrupted, and backtracking can take years.

use std::ops::Range;

use mlua::{Error, Lua, LuaString, MultiValue, Result, Value};

use super::guard::Guard;

const MAX_DEPTH: usize = 200;
const MAX_CAPTURES: usize = 32;
const STEPS_BETWEEN_CHECKS: usize = 10_000;

#[derive(Clone)]
enum Capture {
    Open(usize),
    Closed(Range<usize>),
    Position(usize),
}

struct Matcher<'a> {
    subject: &'a [u8],
    pattern: &'a [u8],
    captures: Vec<Capture>,
    guard: &'a Guard,
    steps: usize,
}

/// The first match from position `init` on that does not end at `last_end`: its first and last position, from 1, and
/// its captures. `mode` is "plain" for literal text, and "anchors" where a leading `^` ties the match to `init`.
pub fn search(
    lua: &Lua,
    (subject, pattern, init, mode, last_end): (LuaString, LuaString, usize, LuaString, Option<usize>),
) -> Result<MultiValue> {
    let subject = subject.as_bytes();
    let pattern = pattern.as_bytes();
    let guard = Guard::of(lua);
    let is_plain = mode == "plain";
    let is_anchored = mode == "anchors" && pattern.first() == Some(&b'^');
    let pattern = &pattern[usize::from(is_anchored)..];
    let mut matcher = Matcher { subject: &subject, pattern, captures: Vec::new(), guard: &guard, steps: 0 };
    for start in (init.saturating_sub(1)..=subject.len()).take(if is_anchored { 1 } else { usize::MAX }) {
        matcher.captures.clear();
        let end = if is_plain { matcher.literal(start, pattern)? } else { matcher.rest(start, 0, 0)? };
        let Some(end) = end.filter(|&end| Some(end) != last_end) else { continue };
        let captures = matcher.captures.into_iter().map(|capture| match capture {
            Capture::Open(_) => Err(Error::runtime("unfinished capture")),
            Capture::Closed(range) => lua.create_string(&subject[range]).map(Value::String),
            Capture::Position(place) => Ok(Value::Integer(place as i64 + 1)),
        });
        return [start + 1, end].map(|place| Ok(Value::Integer(place as i64))).into_iter().chain(captures).collect();
    }
    Ok(MultiValue::new())
}

fn malformed(what: &str) -> Error {
    Error::runtime(format!("malformed pattern ({what})"))
}

/// Whether `byte` is what `%class` stands for.
fn is_in_class(byte: u8, class: u8) -> bool {
    let is_member = match class.to_ascii_lowercase() {
        b'a' => byte.is_ascii_alphabetic(),
        b'c' => byte.is_ascii_control(),
        b'd' => byte.is_ascii_digit(),
        b'g' => byte.is_ascii_graphic(),
        b'l' => byte.is_ascii_lowercase(),
        b'p' => byte.is_ascii_punctuation(),
        b's' => byte.is_ascii_whitespace() || byte == 0x0b,
        b'u' => byte.is_ascii_uppercase(),
        b'w' => byte.is_ascii_alphanumeric(),
        b'x' => byte.is_ascii_hexdigit(),
        _ => return byte == class,
    };
    is_member != class.is_ascii_uppercase()
}

/// Whether `byte` fits one item of a pattern: a byte, `.`, a class or a set.
fn fits(byte: u8, item: &[u8]) -> bool {
    let is_in_set = |mut set: &[u8]| loop {
        let (is_member, rest) = match set {
            [] => return false,
            [b'%', class, rest @ ..] => (is_in_class(byte, *class), rest),
            [low, b'-', high, rest @ ..] => ((*low..=*high).contains(&byte), rest),
            [member, rest @ ..] => (*member == byte, rest),
        };
        if is_member {
            return true;
        }
        set = rest;
    };
    match item {
        [b'.'] => true,
        [b'%', class] => is_in_class(byte, *class),
        [b'[', b'^', set @ .., _] => !is_in_set(set),
        [b'[', set @ .., _] => is_in_set(set),
        _ => item == [byte],
    }
}

impl Matcher<'_> {
    fn spend(&mut self, steps: usize) -> Result<()> {
        self.steps += steps + 1;
        if self.steps > STEPS_BETWEEN_CHECKS {
            self.steps = 0;
            self.guard.check()?;
        }
        Ok(())
    }

    fn literal(&mut self, at: usize, text: &[u8]) -> Result<Option<usize>> {
        self.spend(text.len() / 16)?;
        Ok(self.subject[at..].starts_with(text).then_some(at + text.len()))
    }

    fn item_end(&self, start: usize) -> Result<usize> {
        match self.pattern[start..] {
            [b'%'] => Err(malformed("ends with '%'")),
            [b'%', ..] => Ok(start + 2),
            [b'[', ..] => {
                let mut place = start + 1 + usize::from(self.pattern.get(start + 1) == Some(&b'^'));
                loop {
                    place += 1 + usize::from(*self.pattern.get(place).ok_or_else(|| malformed("missing ']'"))? == b'%');
                    if self.pattern.get(place) == Some(&b']') {
                        return Ok(place + 1);
                    }
                }
            }
            _ => Ok(start + 1),
        }
    }

    fn fits_at(&mut self, at: usize, item: &[u8]) -> Result<bool> {
        self.spend(item.len())?;
        Ok(self.subject.get(at).is_some_and(|&byte| fits(byte, item)))
    }

    /// Matches the pattern from `place` on against the subject from `at` on, and gives the end of the match.
    fn rest(&mut self, mut at: usize, mut place: usize, depth: usize) -> Result<Option<usize>> {
        if depth > MAX_DEPTH {
            return Err(Error::runtime("pattern too complex"));
        }
        let subject = self.subject;
        let pattern = self.pattern;
        loop {
            self.spend(0)?;
            let (next, length) = match pattern[place..] {
                [] => return Ok(Some(at)),
                [b'$'] => return Ok((at == subject.len()).then_some(at)),
                [b'(', b')', ..] => return self.open(Capture::Position(at), at, place + 2, depth),
                [b'(', ..] => return self.open(Capture::Open(at), at, place + 1, depth),
                [b')', ..] => return self.close(at, place + 1, depth),
                [b'%', b'b', open, close, ..] => (self.balanced(at, open, close)?, 4),
                [b'%', b'b', ..] => return Err(malformed("missing arguments to '%b'")),
                [b'%', b'f', b'[', ..] => {
                    let set = &pattern[place + 2..self.item_end(place + 2)?];
                    self.spend(set.len())?;
                    let is_inside = |at: usize| fits(subject.get(at).copied().unwrap_or(0), set);
                    ((!is_inside(at.wrapping_sub(1)) && is_inside(at)).then_some(at), 2 + set.len())
                }
                [b'%', b'f', ..] => return Err(Error::runtime("missing '[' after '%f' in pattern")),
                [b'%', digit @ b'0'..=b'9', ..] => match self.captures.get(usize::from(digit.wrapping_sub(b'1'))) {
                    Some(Capture::Closed(range)) => (self.literal(at, &subject[range.clone()])?, 2),
                    Some(Capture::Position(_)) => (None, 2),
                    _ => return Err(Error::runtime(format!("invalid capture index %{}", char::from(digit)))),
                },
                _ => {
                    let end = self.item_end(place)?;
                    let item = &pattern[place..end];
                    match (pattern.get(end), self.fits_at(at, item)?) {
                        (Some(b'*' | b'?' | b'-'), false) => (Some(at), item.len() + 1),
                        (Some(b'?'), true) => match self.rest(at + 1, end + 1, depth + 1)? {
                            None => (Some(at), item.len() + 1),
                            found => return Ok(found),
                        },
                        (Some(b'*'), true) => return self.longest(at, item, end + 1, depth),
                        (Some(b'+'), true) => return self.longest(at + 1, item, end + 1, depth),
                        (Some(b'-'), true) => return self.shortest(at, item, end + 1, depth),
                        (_, does_fit) => (does_fit.then_some(at + 1), item.len()),
                    }
                }
            };
            let Some(next) = next else { return Ok(None) };
            at = next;
            place += length;
        }
    }

    fn longest(&mut self, at: usize, item: &[u8], place: usize, depth: usize) -> Result<Option<usize>> {
        let mut end = at;
        while self.fits_at(end, item)? {
            end += 1;
        }
        (at..=end).rev().find_map(|at| self.rest(at, place, depth + 1).transpose()).transpose()
    }

    fn shortest(&mut self, mut at: usize, item: &[u8], place: usize, depth: usize) -> Result<Option<usize>> {
        loop {
            let found = self.rest(at, place, depth + 1)?;
            if found.is_some() || !self.fits_at(at, item)? {
                return Ok(found);
            }
            at += 1;
        }
    }

    fn open(&mut self, capture: Capture, at: usize, place: usize, depth: usize) -> Result<Option<usize>> {
        if self.captures.len() == MAX_CAPTURES {
            return Err(Error::runtime("too many captures"));
        }
        self.captures.push(capture);
        let found = self.rest(at, place, depth + 1)?;
        if found.is_none() {
            self.captures.pop();
        }
        Ok(found)
    }

    fn close(&mut self, at: usize, place: usize, depth: usize) -> Result<Option<usize>> {
        let innermost = self.captures.iter().enumerate().rev().find_map(|(index, capture)| match capture {
            Capture::Open(start) => Some((index, *start)),
            _ => None,
        });
        let (index, start) = innermost.ok_or_else(|| Error::runtime("invalid pattern capture"))?;
        self.captures[index] = Capture::Closed(start..at);
        let found = self.rest(at, place, depth + 1)?;
        if found.is_none() {
            self.captures[index] = Capture::Open(start);
        }
        Ok(found)
    }

    fn balanced(&mut self, at: usize, open: u8, close: u8) -> Result<Option<usize>> {
        if self.subject.get(at) != Some(&open) {
            return Ok(None);
        }
        let mut depth = 1;
        let length = self.subject[at + 1..].iter().position(|&byte| {
            depth += if byte == close { -1 } else { i64::from(byte == open) };
            depth == 0
        });
        self.spend(length.unwrap_or(self.subject.len() - at))?;
        Ok(length.map(|length| at + length + 2))
    }
}
