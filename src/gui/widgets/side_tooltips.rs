//! Tooltips that stand clear of what they explain, where one at the pointer would cover it.

use glam::Vec2;
use imgui::{ItemHoveredFlags, StyleColor};
use node_canvas::Rect;

use super::Gui;
use super::controls::{TOOLTIP_PADDING, WRAP_LINES};
use crate::gui::platform::raw;
use crate::gui::theme::Color;

/// Rather than wrap its text narrower than this many line heights, a tooltip goes below or above.
const LEAST_WRAP_LINES: f32 = 12.0;

impl Gui<'_> {
    /// Shows translated paragraphs outside `avoided`, as near to the point `subject` as there is room.
    pub(crate) fn tooltip_beside(&self, avoided: Rect, subject: Vec2, paragraphs: &[(Color, String)]) {
        let ui = self.ui;
        let screen = self.screen();
        let avoided = avoided.grown(6.0 * self.scale);
        let padding = TOOLTIP_PADDING * self.scale;
        let (room_left, room_right) = (avoided.min.x - screen.min.x, screen.max.x - avoided.max.x);
        let room_for_text = room_left.max(room_right) - 2.0 * padding.x - 2.0;
        let has_side = room_for_text >= LEAST_WRAP_LINES * ui.current_font_size();
        let wrap =
            (WRAP_LINES * ui.current_font_size()).min(if has_side { room_for_text } else { screen.size().x * 0.9 });

        let gap = ui.clone_style().item_spacing[1];
        let mut size = Vec2::new(0.0, -gap);
        for (_, text) in paragraphs {
            let [width, height] = ui.calc_text_size_with_opts(text, false, wrap);
            size = Vec2::new(size.x.max(width), size.y + gap + height);
        }
        size += 2.0 * padding;
        let level = subject - size / 2.0;
        let corner = if size.x <= room_right {
            level.with_x(avoided.max.x)
        } else if size.x <= room_left {
            level.with_x(avoided.min.x - size.x)
        } else if avoided.max.y + size.y <= screen.max.y {
            level.with_y(avoided.max.y)
        } else {
            level.with_y(avoided.min.y - size.y)
        };
        raw::place_next_window(ui, corner.min(screen.max - size).max(screen.min).round(), Vec2::ZERO);
        self.tooltip(|| {
            let _wrap = ui.push_text_wrap_pos_with_pos(ui.cursor_pos()[0] + wrap);
            for (color, text) in paragraphs {
                let _color = ui.push_style_color(StyleColor::Text, self.theme[*color].to_array());
                ui.text(text);
                self.name_item(text);
            }
        });
    }

    /// A tooltip for the item just drawn in a menu or list, which leaves the other items in sight.
    pub(crate) fn list_item_help(&self, english: &str) {
        let ui = self.ui;
        if ui.is_item_hovered_with_flags(ItemHoveredFlags::ALLOW_WHEN_DISABLED) {
            let list = Rect::at(ui.window_pos().into(), ui.window_size().into()).grown(6.0 * self.scale);
            let item = Rect { min: ui.item_rect_min().into(), max: ui.item_rect_max().into() };
            self.tooltip_beside(list, item.center(), &[(Color::Text, self.tr(english).to_owned())]);
        }
    }
}
