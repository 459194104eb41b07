//! Why a script failed.

use std::fmt;

const MAX_MESSAGE_BYTES: usize = 2000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ErrorKind {
    Syntax,
    Runtime,
    /// It went past a limit of the sandbox.
    Stopped,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct ScriptError {
    pub kind: ErrorKind,
    /// From 1.
    pub line: Option<usize>,
    /// Starts with the script's name and the line, where these are known.
    pub message: String,
}

impl ScriptError {
    /// `place` is the script's name and the line, for a text that does not start with them.
    pub(super) fn new(kind: ErrorKind, text: &str, place: Option<(String, usize)>) -> Self {
        let text = &text[..text.floor_char_boundary(MAX_MESSAGE_BYTES)];
        let line = text.split(": ").next().and_then(|start| start.rsplit_once(':')?.1.parse().ok());
        match (line, place) {
            (None, Some((name, line))) => Self { kind, line: Some(line), message: format!("{name}:{line}: {text}") },
            _ => Self { kind, line, message: text.to_owned() },
        }
    }
}

impl fmt::Display for ScriptError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.message)
    }
}

impl From<mlua::Error> for ScriptError {
    fn from(error: mlua::Error) -> Self {
        Self::new(ErrorKind::Runtime, &error.to_string(), None)
    }
}
