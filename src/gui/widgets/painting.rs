//! Text and boxes at places of the caller's choosing, in the current window and font.

use glam::{Vec2, Vec4};
use node_canvas::Rect;

use super::Gui;
use crate::gui::platform::raw;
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

    /// Whether the window's draw list can take a few more shapes or words.
    pub(crate) fn has_room_to_paint(&self) -> bool {
        raw::vertex_count(self.ui) < 4 * MAX_LETTERS
    }

    pub(crate) fn clipped(&self, area: Rect, body: impl FnOnce()) {
        raw::clipped(self.ui, area.min, area.max, body);
    }

    pub(crate) fn text_width(&self, text: &str) -> f32 {
        raw::exact_text_width(self.ui, text)
    }

    /// Whether anything from this point down to this height is within the window, however it is scrolled.
    pub(crate) fn is_in_sight(&self, top: Vec2, height: f32) -> bool {
        let window_top = self.ui.window_pos()[1];
        top.y + height >= window_top && top.y <= window_top + self.ui.window_size()[1]
    }
}
