//! Windows ▸ Log window.

use glam::Vec2;

use crate::core::text::message::phrase;
use crate::gui::state::{Level, State};
use crate::gui::theme::Color;
use crate::gui::widgets::{Gui, Panel, Transcript};
use crate::gui::window_names::LOG;

#[derive(Default)]
pub struct LogWindow {
    transcript: Transcript,
}

impl LogWindow {
    pub fn draw(&mut self, gui: &Gui, state: &mut State) {
        state.panel(gui, &Panel::plain(LOG, phrase("Log"), Vec2::new(560.0, 300.0)), |state| {
            let log = &mut state.log;
            if gui.button("Copy") {
                let lines: Vec<_> = log.entries.iter().map(|(_, message)| gui.say(message)).collect();
                gui.ui.set_clipboard_text(lines.join("\n").replace('\0', " "));
            }
            gui.ui.same_line();
            if gui.button("Clear") {
                log.clear();
            }
            let color = |level| match level {
                Level::Info => Color::Text,
                Level::Warning => Color::WarningText,
                Level::Error => Color::ErrorText,
            };
            let entries = log.entries.iter().rev().map(|(level, message)| (color(*level), gui.say(message)));
            let version = log.version() << 8 | gui.translator.language as u64;
            self.transcript.draw(gui, 0.0, version, entries);
        });
    }
}
