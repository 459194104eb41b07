//! Windows ▸ Console window: Lua's output over a line for commands.

use glam::Vec2;
use imgui::{HistoryDirection, InputTextCallback, InputTextCallbackHandler, TextCallbackData};

use crate::core::document::Document;
use crate::core::lua::{LineKind, Scripting};
use crate::core::text::message::phrase;
use crate::gui::platform::raw;
use crate::gui::preferences::Preferences;
use crate::gui::state::State;
use crate::gui::theme::Color;
use crate::gui::widgets::{Gui, Panel, Transcript};
use crate::gui::window_names::CONSOLE;

#[derive(Default)]
pub struct ConsoleWindow {
    transcript: Transcript,
    command: String,
    /// How many commands back Up has gone; 0 is the line being typed.
    steps_back: usize,
    /// That line, while an earlier command is shown.
    draft: String,
    /// False at the start, so that a console which the layout restores leaves the shortcuts alone.
    was_closed: bool,
}

struct CommandHistory<'a> {
    commands: &'a [String],
    steps_back: &'a mut usize,
    draft: &'a mut String,
}

impl ConsoleWindow {
    pub fn draw(&mut self, gui: &Gui, state: &mut State) {
        let panel = Panel::plain(CONSOLE, phrase("Console"), Vec2::new(560.0, 340.0));
        if !state.open_windows.contains(CONSOLE) {
            self.was_closed = true;
        } else if self.was_closed {
            raw::focus_next_window(gui.ui);
        }
        state.panel(gui, &panel, |state| {
            self.contents(gui, &mut state.session.document, &mut state.scripting, &mut state.preferences)
        });
    }

    fn contents(
        &mut self,
        gui: &Gui,
        document: &mut Document,
        scripting: &mut Scripting,
        preferences: &mut Preferences,
    ) {
        let (ui, console) = (gui.ui, scripting.console());
        let color = |kind| match kind {
            LineKind::Command => Color::DisabledText,
            LineKind::Output => Color::Text,
            LineKind::Result => Color::Accent,
            LineKind::Error => Color::ErrorText,
        };
        let lines = console.lines().iter().rev().map(|line| (color(line.kind), line.text.clone()));
        let _font = ui.push_font(gui.fonts.mono);
        self.transcript.draw(gui, -ui.frame_height_with_spacing(), console.lines_written(), lines);

        let history =
            CommandHistory { commands: &console.history, steps_back: &mut self.steps_back, draft: &mut self.draft };
        // A window that is appearing has yet to be docked and measured.
        if self.was_closed && ui.is_window_appearing() {
            gui.hold_input();
        } else if std::mem::take(&mut self.was_closed) {
            gui.focus_next_field();
        }
        ui.set_next_item_width(-f32::MIN_POSITIVE);
        let field = ui.input_text("##command", &mut self.command).hint(gui.tr("Lua command")).enter_returns_true(true);
        let is_entered = field.callback(InputTextCallback::HISTORY, history).build();
        gui.name_item("command");
        if is_entered {
            scripting.run(document, &std::mem::take(&mut self.command));
            preferences.recent_commands.clone_from(&scripting.console().history);
            self.steps_back = 0;
            gui.focus_previous_field();
        }
    }
}

impl InputTextCallbackHandler for CommandHistory<'_> {
    fn on_history(&mut self, direction: HistoryDirection, mut field: TextCallbackData) {
        if *self.steps_back == 0 {
            *self.draft = field.str().to_owned();
        }
        let steps =
            if direction == HistoryDirection::Up { *self.steps_back + 1 } else { self.steps_back.saturating_sub(1) };
        *self.steps_back = steps.min(self.commands.len());
        let text = self.commands.get(self.commands.len() - *self.steps_back).unwrap_or(self.draft);
        field.clear();
        field.push_str(&text.replace('\0', ""));
    }
}
