//! A line at the foot of the window that tells what has just happened, and never interrupts.

use glam::Vec2;
use imgui::{Key, MouseButton, StyleColor, StyleVar, WindowFlags, WindowHoveredFlags};

use super::{Request, Requests};
use crate::core::text::message::Message;
use crate::gui::platform::raw;
use crate::gui::theme::Color;
use crate::gui::widgets::Gui;

/// It stays until the next click beside it, Esc, another remark or another scene. No timer takes it away, so a slow
/// reader misses nothing and the loop can sleep.
pub struct Remark {
    text: Message,
    /// Buttons with English labels, and what each asks for.
    offers: Vec<(&'static str, Request)>,
    /// The session's generation when it was first shown. The nodes that its offers name belong to that scene.
    generation: Option<u64>,
}

impl Remark {
    pub(crate) fn new(text: Message, offers: Vec<(&'static str, Request)>) -> Self {
        Self { text, offers, generation: None }
    }

    /// False once it has gone.
    pub(crate) fn draw(&mut self, gui: &Gui, generation: u64, requests: &mut Requests) -> bool {
        let ui = gui.ui;
        let is_new = self.generation.is_none();
        if *self.generation.get_or_insert(generation) != generation {
            return false;
        }
        if is_new {
            // ImGui measures the window in one frame and shows it in the next.
            gui.animate();
        }
        let display = Vec2::from(ui.io().display_size);
        raw::place_next_window(ui, Vec2::new(display.x / 2.0, display.y - 12.0 * gui.scale), Vec2::new(0.5, 1.0));
        let _style = [StyleVar::WindowPadding([12.0 * gui.scale, 8.0 * gui.scale]), StyleVar::WindowBorderSize(1.0)]
            .map(|variable| ui.push_style_var(variable));
        let _colors = [(StyleColor::WindowBg, Color::PopupBackground), (StyleColor::Border, Color::Accent)]
            .map(|(widget, color)| ui.push_style_color(widget, gui.theme[color].with_w(1.0).to_array()));
        let flags = WindowFlags::NO_DECORATION
            | WindowFlags::ALWAYS_AUTO_RESIZE
            | WindowFlags::NO_MOVE
            | WindowFlags::NO_DOCKING
            | WindowFlags::NO_SAVED_SETTINGS
            | WindowFlags::NO_FOCUS_ON_APPEARING
            | WindowFlags::NO_NAV;
        let Some(_window) = ui.window("##remark").flags(flags).begin() else { return true };

        let mut is_answered = false;
        gui.scoped("remark", || {
            ui.align_text_to_frame_padding();
            gui.paragraph(&gui.say(&self.text));
            for (label, request) in &self.offers {
                ui.same_line();
                if gui.button(label) {
                    requests.push(request.clone());
                    is_answered = true;
                }
            }
        });
        let is_hovered = ui.is_window_hovered_with_flags(WindowHoveredFlags::ALLOW_WHEN_BLOCKED_BY_ACTIVE_ITEM);
        let is_clicked = ui.is_mouse_clicked(MouseButton::Left) || ui.is_mouse_clicked(MouseButton::Right);
        let is_clicked_away = is_clicked && (!is_hovered || self.offers.is_empty());
        let is_dismissed = !is_new && (is_clicked_away || ui.is_key_pressed_no_repeat(Key::Escape));
        !is_answered && !is_dismissed
    }
}
