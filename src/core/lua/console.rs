//! What the console shows, and the commands that were typed into it.

use std::collections::VecDeque;

const MAX_HISTORY: usize = 25;
const MAX_LINES: usize = 5000;
const MAX_BYTES: usize = 16 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LineKind {
    /// The echo of a command, with its `> `.
    Command,
    Output,
    /// The value of a command.
    Result,
    Error,
}

/// One `print` or message. It may hold tabs and line breaks.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Line {
    pub kind: LineKind,
    pub text: String,
}

impl Line {
    pub(super) fn cost(text: &str) -> usize {
        text.len() + size_of::<Self>()
    }
}

#[derive(Debug, Default)]
pub struct Console {
    lines: VecDeque<Line>,
    bytes: usize,
    written: u64,
    /// Distinct commands, the latest last. Keep them between runs.
    pub history: Vec<String>,
}

impl Console {
    pub fn lines(&self) -> &VecDeque<Line> {
        &self.lines
    }

    /// How many lines there have ever been; when it grows, scroll down.
    pub(crate) fn lines_written(&self) -> u64 {
        self.written
    }

    /// Empties the output.
    pub fn take_lines(&mut self) -> VecDeque<Line> {
        self.bytes = 0;
        std::mem::take(&mut self.lines)
    }

    pub fn write(&mut self, kind: LineKind, text: &str) {
        self.bytes += Line::cost(text);
        self.written += 1;
        self.lines.push_back(Line { kind, text: text.to_owned() });
        self.drop_oldest_while(|console| console.bytes > MAX_BYTES);
    }

    /// Keeps only as many lines as a window should list.
    pub(super) fn trim(&mut self) {
        self.drop_oldest_while(|console| console.lines.len() > MAX_LINES);
    }

    pub(super) fn echo(&mut self, command: &str) {
        self.write(LineKind::Command, &format!("> {command}"));
        self.history.retain(|earlier| earlier != command);
        self.history.push(command.to_owned());
        self.history.drain(..self.history.len().saturating_sub(MAX_HISTORY));
    }

    fn drop_oldest_while(&mut self, is_too_long: impl Fn(&Self) -> bool) {
        while is_too_long(self)
            && let Some(line) = self.lines.pop_front()
        {
            self.bytes -= Line::cost(&line.text);
        }
    }
}
