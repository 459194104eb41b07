//! Tells on stderr how far a long piece of work has come.

use std::io::{IsTerminal, Write};
use std::sync::Mutex;

/// Fewer items are done before anyone could read about them.
const LEAST_ITEMS: usize = 20;

pub struct Progress {
    verb: &'static str,
    total: usize,
    done: Mutex<usize>,
}

impl Progress {
    pub fn new(verb: &'static str, total: usize) -> Self {
        Self { verb, total, done: Mutex::new(0) }
    }

    /// A terminal gets one line that counts up, and a log gets a line for each tenth.
    pub fn count_one(&self) {
        let Ok(mut done) = self.done.lock() else { return };
        *done += 1;
        if self.total < LEAST_ITEMS {
            return;
        }
        let (line, mut stderr) = (format!("i3t: {} {} of {}", self.verb, *done, self.total), std::io::stderr());
        if stderr.is_terminal() {
            _ = write!(stderr, "\r{line}{}", if *done == self.total { "\n" } else { "" });
        } else if *done * 10 / self.total > (*done - 1) * 10 / self.total {
            _ = writeln!(stderr, "{line}");
        }
    }
}
