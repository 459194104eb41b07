//! Text, buttons, sliders and tooltips.

use std::ops::RangeInclusive;

use glam::Vec2;
use imgui::{ItemHoveredFlags, SliderFlags, StyleColor};

use super::Gui;
use crate::gui::platform::paint::{Drawing, Paint};
use crate::gui::theme::Color;
use crate::viewport::Picture;

/// Text in dialogs and tooltips wraps at this many line heights.
pub(super) const WRAP_LINES: f32 = 30.0;
pub(super) const TOOLTIP_PADDING: Vec2 = Vec2::new(9.0, 7.0);

impl Gui<'_> {
    pub fn text(&self, english: &'static str) {
        self.ui.text(self.tr(english));
        self.name_item(english);
    }

    /// Untranslated text, wrapped to the width of a dialog. Tests find it by that text.
    pub fn paragraph(&self, text: &str) {
        let width = (WRAP_LINES * self.ui.current_font_size()).min(self.screen().size().x - 40.0 * self.scale);
        let _wrap = self.ui.push_text_wrap_pos_with_pos(self.ui.cursor_pos()[0] + width.max(50.0));
        // One draw list holds only so many letters.
        let shown: String = text.chars().take(1500).collect();
        self.ui.text(&shown);
        self.name_item(&shown);
    }

    pub(crate) fn colored_paragraph(&self, color: Color, text: &str) {
        let _color = self.ui.push_style_color(StyleColor::Text, self.theme[color].to_array());
        self.paragraph(text);
    }

    pub fn button(&self, english: &'static str) -> bool {
        let least_width = 76.0 * self.scale;
        let width = self.ui.calc_text_size(self.tr(english))[0] + 20.0 * self.scale;
        let is_pressed = self.ui.button_with_size(self.label(english), [width.max(least_width), 0.0]);
        self.name_item(english);
        is_pressed
    }

    /// True if it was switched.
    pub(crate) fn checkbox(&self, english: &'static str, value: &mut bool) -> bool {
        let is_changed = self.ui.checkbox(self.label(english), value);
        self.name_item(english);
        is_changed
    }

    /// True if the value changed. Typed values stay within the range too.
    pub fn slider(&self, english: &'static str, value: &mut f32, range: RangeInclusive<f32>) -> bool {
        self.ui.set_next_item_width(150.0 * self.scale);
        let slider = self.ui.slider_config(self.label(english), *range.start(), *range.end());
        let is_changed = slider.display_format("%.2f").flags(SliderFlags::ALWAYS_CLAMP).build(value);
        self.name_item(english);
        is_changed
    }

    /// As [`Self::slider`], for a whole number.
    pub(crate) fn whole_slider(&self, english: &'static str, value: &mut u32, range: RangeInclusive<u32>) -> bool {
        self.ui.set_next_item_width(150.0 * self.scale);
        let slider = self.ui.slider_config(self.label(english), *range.start(), *range.end());
        let is_changed = slider.flags(SliderFlags::ALWAYS_CLAMP).build(value);
        self.name_item(english);
        is_changed
    }

    /// As [`Self::slider`], and logarithmic if the range spans powers of ten.
    pub(crate) fn wide_range_slider(
        &self,
        english: &'static str,
        value: &mut f32,
        range: RangeInclusive<f32>,
        is_whole: bool,
    ) -> bool {
        let (min, max) = range.into_inner();
        let mut flags = SliderFlags::ALWAYS_CLAMP;
        flags.set(SliderFlags::LOGARITHMIC, min > 0.0 && max >= 30.0 * min);
        self.ui.set_next_item_width(150.0 * self.scale);
        let slider = self.ui.slider_config(self.label(english), min, max);
        let is_changed = slider.display_format(if is_whole { "%.0f" } else { "%.3f" }).flags(flags).build(value);
        self.name_item(english);
        is_changed
    }

    /// Red, green and blue, with a picker. True if the colour changed.
    pub fn color(&self, english: &'static str, value: &mut glam::Vec3) -> bool {
        self.ui.set_next_item_width(220.0 * self.scale);
        let is_changed = self.ui.color_edit3(self.label(english), AsMut::<[f32; 3]>::as_mut(value));
        self.name_item(english);
        is_changed
    }

    /// Paints a picture into the current window, without making a widget.
    pub(crate) fn paint_picture(&self, picture: &Picture, area: node_canvas::Rect) {
        let (corner, density) = (self.screen().min, self.pixel_density());
        let [min, max] = [area.min, area.max].map(|point| ((point - corner) * density).round());
        let (pixels, texture) = (node_canvas::Rect { min, max }, picture.texture().id());
        let mut drawing = Drawing::default();
        if picture.is_opaque() && picture.size().as_vec2() == pixels.size() {
            drawing.end_batch(Paint::Copy(texture, min.as_ivec2()), pixels);
        } else {
            drawing.quad(pixels, node_canvas::Rect::at(Vec2::ZERO, Vec2::ONE), [u8::MAX; 4]);
            let paint = if picture.is_opaque() { Paint::OpaquePicture(texture) } else { Paint::Picture(texture) };
            drawing.end_batch(paint, pixels);
        }
        self.insert_drawing(drawing);
    }

    pub fn tooltip(&self, body: impl FnOnce()) {
        let _padding =
            self.ui.push_style_var(imgui::StyleVar::WindowPadding((TOOLTIP_PADDING * self.scale).to_array()));
        self.ui.tooltip(|| self.scoped("tooltip", body));
    }

    /// A tooltip for the widget just drawn.
    pub(crate) fn item_help(&self, english: &str) {
        if self.ui.is_item_hovered_with_flags(ItemHoveredFlags::ALLOW_WHEN_DISABLED) {
            self.tooltip(|| self.paragraph(self.tr(english)));
        }
    }
}
