//! Shows on stderr how far the work on a class has come.

use std::io::{IsTerminal, Write};
use std::sync::{Mutex, PoisonError};

/// A log is not told of fewer items than this, which are done before anybody wonders.
const MIN_ITEMS: usize = 50;

/// A terminal gets one line that counts up and is wiped at the end. A log gets a line for each quarter.
pub struct Progress {
    done: Mutex<usize>,
    total: usize,
    is_terminal: bool,
}

impl Progress {
    pub fn of(total: usize) -> Self {
        Self { done: Mutex::new(0), total, is_terminal: std::io::stderr().is_terminal() }
    }

    pub fn advance(&self) {
        let mut done = self.done.lock().unwrap_or_else(PoisonError::into_inner);
        *done += 1;
        let line = format!("i3t: {done} / {}", self.total);
        let ends_quarter = *done * 4 / self.total > (*done - 1) * 4 / self.total;
        let text = match self.is_terminal {
            true if *done == self.total => format!("\r{}\r", " ".repeat(line.len())),
            true => format!("\r{line}"),
            false if self.total >= MIN_ITEMS && ends_quarter => format!("{line}\n"),
            false => return,
        };
        // A closed stderr must not stop the work.
        _ = std::io::stderr().write_all(text.as_bytes());
    }
}
