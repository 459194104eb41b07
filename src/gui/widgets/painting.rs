//! Text and boxes at places of the caller's choosing, in the current window and font.

use glam::{Vec2, Vec4};

use super::Gui;
use crate::gui::theme::Color;

/// One draw list takes 65,535 vertices, four to a letter, and ImGui aborts beyond that.
pub const MAX_LETTERS: usize = 12_000;

impl Gui<'_> {
    pub fn write(&self, top_left: Vec2, color: Color, text: &str) {
        self.ui.get_window_draw_list().add_text(top_left.round().to_array(), self.theme[color].to_array(), text);
    }

    pub fn fill(&self, min: Vec2, max: Vec2, color: Vec4, rounding: f32) {
        if self.is_in_sight(min, max.y - min.y) {
            let list = self.ui.get_window_draw_list();
            list.add_rect(min.to_array(), max.to_array(), color.to_array()).filled(true).rounding(rounding).build();
        }
    }

    pub(crate) fn text_width(&self, text: &str) -> f32 {
        crate::gui::platform::raw::exact_text_width(self.ui, text)
    }

    /// Whether anything from this point down to this height is within the window, however it is scrolled.
    pub(crate) fn is_in_sight(&self, top: Vec2, height: f32) -> bool {
        let window_top = self.ui.window_pos()[1];
        top.y + height >= window_top && top.y <= window_top + self.ui.window_size()[1]
    }
}
