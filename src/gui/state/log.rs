//! What the program has to tell the user: the log, remarks, and the notices that interrupt.

use std::collections::VecDeque;

use super::remark::Remark;
use super::{Request, Requests};
use crate::core::text::message::{Message, phrase};
use crate::gui::widgets::Gui;

const MAX_ENTRIES: usize = 2000;
const MAX_NOTICE_LINES: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    Info,
    Warning,
    Error,
}

/// A dialog that waits to be read.
#[derive(Clone, Debug)]
struct Notice {
    title: &'static str,
    lines: Vec<Message>,
}

#[derive(Default)]
pub struct Log {
    /// Oldest first.
    pub entries: VecDeque<(Level, Message)>,
    notices: VecDeque<Notice>,
    remark: Option<Remark>,
    version: u64,
}

impl Log {
    pub fn info(&mut self, message: Message) {
        self.add(Level::Info, message);
    }

    pub(crate) fn warn(&mut self, message: Message) {
        self.add(Level::Warning, message);
    }

    pub(crate) fn extend_warnings(&mut self, messages: impl IntoIterator<Item = Message>) {
        for message in messages {
            self.warn(message);
        }
    }

    /// Logs a message and shows it in one line at the foot of the window, without a dialog. Each offer is a button's
    /// English label and what it requests.
    pub fn remark(&mut self, message: Message, offers: Vec<(&'static str, Request)>) {
        self.add(Level::Info, message.clone());
        self.remark = Some(Remark::new(message, offers));
    }

    /// Takes away a remark that has ceased to be true.
    pub(crate) fn forget_remark(&mut self) {
        self.remark = None;
    }

    /// Logs a failure and shows it in a dialog.
    pub(crate) fn fail(&mut self, message: Message) {
        self.add(Level::Error, message.clone());
        self.notices.push_back(Notice { title: phrase("Error"), lines: vec![message] });
    }

    /// [`Self::fail`] if it is an error.
    pub fn report(&mut self, result: Result<(), Message>) {
        result.unwrap_or_else(|error| self.fail(error));
    }

    /// Changes whenever the entries do.
    pub fn version(&self) -> u64 {
        self.version
    }

    pub fn clear(&mut self) {
        self.entries.clear();
        self.version += 1;
    }

    /// Logs warnings and shows them in a dialog under a heading, if there are any.
    pub(crate) fn notify(&mut self, heading: Message, warnings: Vec<Message>) {
        if !warnings.is_empty() {
            let mut lines: Vec<_> =
                [heading].into_iter().chain(warnings.iter().take(MAX_NOTICE_LINES).cloned()).collect();
            if warnings.len() > MAX_NOTICE_LINES {
                lines.push(phrase("The rest is in the log.").into());
            }
            self.notices.push_back(Notice { title: phrase("Warning"), lines });
            self.extend_warnings(warnings);
        }
    }

    /// `generation` is the session's.
    pub(crate) fn draw_remark(&mut self, gui: &Gui, generation: u64, requests: &mut Requests) {
        if let Some(remark) = &mut self.remark
            && !remark.draw(gui, generation, requests)
        {
            self.remark = None;
        }
    }

    pub(crate) fn draw_notice(&mut self, gui: &Gui) {
        let Some(notice) = self.notices.front() else { return };
        let is_read = gui.dialog(notice.title, || {
            for line in &notice.lines {
                gui.paragraph(&gui.say(line));
            }
            gui.answer(&[(phrase("OK"), ())], ())
        });
        if is_read.is_some() {
            self.notices.pop_front();
        }
    }

    fn add(&mut self, level: Level, message: Message) {
        if level > Level::Info {
            use std::io::Write;
            let _ = writeln!(std::io::stderr(), "i3t: {message}");
        }
        if self.entries.len() == MAX_ENTRIES {
            self.entries.pop_front();
        }
        self.entries.push_back((level, message));
        self.version += 1;
    }
}
