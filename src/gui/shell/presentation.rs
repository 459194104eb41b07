//! The mode for a lecture: everything is larger, and menus, tabs and buttons make way for the scene.

use glam::Vec2;

use super::{FRAMES_TO_SETTLE, Shell};
use crate::gui::commands::Command;
use crate::gui::theme::Color;
use crate::gui::widgets::{Gui, PRESENTED_SCALE};
use crate::message;

/// For so long the key that ends the mode is shown.
const HINT_SECONDS: f64 = 4.0;

pub struct Presentation {
    started: f64,
    /// It made the main window fill its monitor, and undoes that at its end.
    has_filled_monitor: bool,
}

impl Presentation {
    /// Without menus, nothing else would say how to get them back.
    pub fn draw_hint(&self, gui: &Gui) {
        let end = self.started + HINT_SECONDS;
        if gui.now >= end {
            return;
        }
        gui.wake_at(end);
        let text = gui.say(&message!("{} ends the presentation", key_of(Command::Present)));
        let (size, margin) = (Vec2::from(gui.ui.calc_text_size(&text)), 8.0 * gui.scale);
        let corner = Vec2::new((gui.ui.io().display_size[0] - size.x) / 2.0, 3.0 * margin).round();
        let list = gui.ui.get_foreground_draw_list();
        let (min, max) = ((corner - margin).to_array(), (corner + size + margin).to_array());
        list.add_rect(min, max, gui.theme[Color::PopupBackground].to_array()).filled(true).rounding(margin).build();
        list.add_text(corner.to_array(), gui.theme[Color::Text].to_array(), &text);
    }
}

impl Shell {
    pub(super) fn ui_scale(&self) -> f32 {
        let enlargement = if self.presentation.is_some() { PRESENTED_SCALE } else { 1.0 };
        self.app.state.preferences.ui_scale(self.window.monitor_scale()) * enlargement
    }

    /// Carries out the commands that concern the system's windows. Call it between frames.
    pub(super) fn serve_window_commands(&mut self, now: f64) {
        let (state, window) = (&mut self.app.state, &mut self.window);
        if window.outside.was_dragged_out() && !std::mem::replace(&mut self.has_told_of_filling, true) {
            let key = key_of(Command::FillMonitor);
            state.log.remark(message!("{} makes the window under the pointer fill its monitor.", key), Vec::new());
        }
        if state.requests.take_command(Command::FillMonitor) {
            if !window.outside.switch_filling(&window.imgui) {
                window.full_screen.switch(&mut window.context);
            }
            self.frames_owed = FRAMES_TO_SETTLE;
        }
        if state.requests.take_command(Command::Present) {
            match self.presentation.take() {
                Some(presentation) => self.end_presentation(presentation),
                None => self.begin_presentation(now),
            }
            self.frames_owed = FRAMES_TO_SETTLE;
        }
    }

    /// If a window is outside, that is the one for the audience, and the main window stays the lecturer's desk.
    fn begin_presentation(&mut self, now: f64) {
        self.remember();
        let window = &mut self.window;
        window.outside.fill_other_monitors(&window.imgui, &window.context.window);
        let has_filled_monitor =
            self.keeps_placement && window.outside.areas().is_empty() && !window.full_screen.is_on();
        if has_filled_monitor {
            window.full_screen.switch(&mut window.context);
        }
        self.presentation = Some(Presentation { started: now, has_filled_monitor });
    }

    fn end_presentation(&mut self, presentation: Presentation) {
        if presentation.has_filled_monitor && self.window.full_screen.is_on() {
            self.window.full_screen.switch(&mut self.window.context);
        }
        self.app.state.layouts.restore_places(&self.app.state.open_windows);
    }
}

fn key_of(command: Command) -> String {
    command.shortcuts().first().map(|shortcut| shortcut.text()).unwrap_or_default()
}
