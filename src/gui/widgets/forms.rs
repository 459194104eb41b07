//! The parts of settings windows and pages.

use imgui::{StyleColor, TreeNodeFlags};

use super::{Gui, literal};
use crate::gui::theme::Color;

impl Gui<'_> {
    /// Large text, as it is.
    pub fn title(&self, text: &str) {
        let _font = self.ui.push_font(self.fonts.heading);
        self.wrapped(Color::Text, text);
    }

    /// Untranslated text, wrapped at the window's edge. Tests find it by that text.
    pub(crate) fn wrapped(&self, color: Color, text: &str) {
        let _color = self.ui.push_style_color(StyleColor::Text, self.theme[color].to_array());
        let shown = &text[..text.floor_char_boundary(2000)];
        // In a window that scrolls sideways ImGui would wrap at the width of the content, which the text then keeps wide.
        let visible_end = self.ui.cursor_pos()[0] + self.ui.content_region_avail()[0].max(60.0 * self.scale);
        let _wrap = (self.ui.scroll_max_x() > 0.0).then(|| self.ui.push_text_wrap_pos_with_pos(visible_end));
        self.ui.text_wrapped(shown);
        self.name_item(shown);
    }

    /// A group of settings that can be folded away.
    pub fn section(&self, english: &'static str, starts_open: bool, body: impl FnOnce()) {
        let flags = if starts_open { TreeNodeFlags::DEFAULT_OPEN } else { TreeNodeFlags::empty() };
        let is_open = self.ui.collapsing_header(self.label(english), flags);
        self.name_item(english);
        if is_open {
            let _id = self.ui.push_id(english);
            self.scoped(english, body);
            self.ui.spacing();
        }
    }

    /// A row of a list, with a label that is not translated. `name` tells the rows apart.
    pub(crate) fn list_row(&self, name: &str, label: &str, is_chosen: bool) -> bool {
        let row = self.ui.selectable_config(format!("{}###{}", literal(label), literal(name)));
        let is_clicked = row.selected(is_chosen).close_popups(false).allow_double_click(false).build();
        self.name_item(name);
        is_clicked
    }

    /// The highlighted main button of a page.
    pub(crate) fn main_button(&self, english: &'static str, width: f32) -> bool {
        let fill = self.theme[Color::MainButton];
        let lit = fill.lerp(self.theme[Color::MainButtonText], 0.15);
        let _colors = [
            (StyleColor::Button, fill),
            (StyleColor::ButtonHovered, lit),
            (StyleColor::ButtonActive, fill),
            (StyleColor::Text, self.theme[Color::MainButtonText]),
        ]
        .map(|(part, color)| self.ui.push_style_color(part, color.to_array()));
        self.wide_button(english, width)
    }

    /// A tall button, at least this wide.
    pub(crate) fn wide_button(&self, english: &'static str, width: f32) -> bool {
        let width = width.max(self.ui.calc_text_size(self.tr(english))[0] + 16.0 * self.scale);
        let is_pressed = self.ui.button_with_size(self.label(english), [width, 30.0 * self.scale]);
        self.name_item(english);
        is_pressed
    }

    /// A field for a name, and the button that uses it. True when that or Enter is pressed.
    pub(crate) fn name_field(&self, english_button: &'static str, name: &mut String) -> bool {
        self.ui.set_next_item_width(190.0 * self.scale);
        let is_entered = self.ui.input_text("##name", name).hint(self.tr("Name")).enter_returns_true(true).build();
        self.name_item("Name");
        self.ui.same_line();
        self.button(english_button) || is_entered
    }

    /// Puts the next widget on the same line if one with this English label still fits there.
    pub(crate) fn same_line_if_room(&self, english: &str) {
        let width = self.ui.calc_text_size(self.tr(english))[0].max(56.0 * self.scale) + 30.0 * self.scale;
        if self.ui.item_rect_max()[0] + width < self.ui.window_pos()[0] + self.ui.window_content_region_max()[0] {
            self.ui.same_line();
        }
    }
}
