//! Vectors and matrices in columns that line up: a caption, then four numbers.

use glam::{Mat4, Vec2};
use node_canvas::Rect;

use super::grid::is_pointed_at;
use crate::gui::theme::{Color, faded};
use crate::gui::widgets::Gui;

/// The caption's share of the width.
const CAPTION_SHARE: f32 = 0.26;
/// At UI scale 1; a narrower window scrolls.
const LEAST_WIDTH: f32 = 310.0;
/// At UI scale 1; in a wider window the numbers stay together.
const GREATEST_WIDTH: f32 = 460.0;

/// With as many decimals as fit in about seven characters.
pub fn number(value: f64) -> String {
    let size = value.abs();
    let digits = match size {
        _ if size.is_nan() => return "NaN".to_owned(),
        f64::INFINITY => "∞".to_owned(),
        ..0.0005 => return "0".to_owned(),
        ..1e6 => {
            let decimals = 3 - [100.0, 1000.0, 10_000.0].iter().filter(|&&step| size >= step).count();
            let text = format!("{size:.decimals$}");
            if decimals == 0 { text } else { text.trim_end_matches('0').trim_end_matches('.').to_owned() }
        }
        _ => format!("{size:.1e}"),
    };
    if value < 0.0 { format!("−{digits}") } else { digits }
}

/// As in `(1, 0.5, −2)`.
pub fn tuple(values: impl AsRef<[f32]>) -> String {
    format!("({})", values.as_ref().iter().map(|&value| number(value.into())).collect::<Vec<_>>().join(", "))
}

/// The brackets of a matrix that fills this area.
pub fn brackets(gui: &Gui, area: Rect) {
    let (top, bottom, serif) = (area.min.y + 1.0, area.max.y - 1.0, 4.0 * gui.scale);
    for (x, serif) in [(area.min.x, serif), (area.max.x - 2.0, -serif)] {
        let points = vec![[x + serif, top], [x, top], [x, bottom], [x + serif, bottom]];
        let color = gui.theme[Color::DisabledText];
        gui.ui.get_window_draw_list().add_polyline(points, color.to_array()).thickness(gui.scale).build();
    }
}

pub struct Table<'a> {
    gui: &'a Gui<'a>,
    width: f32,
}

impl<'a> Table<'a> {
    pub fn new(gui: &'a Gui<'a>) -> Self {
        Self { gui, width: gui.ui.content_region_avail()[0].clamp(LEAST_WIDTH * gui.scale, GREATEST_WIDTH * gui.scale) }
    }

    /// Starts a line with a caption, for a widget that fills the rest.
    pub fn caption(&self, english: &'static str) {
        self.gui.ui.align_text_to_frame_padding();
        self.gui.ui.text(self.gui.tr(english));
        self.go_to_columns(0, 4);
    }

    /// Makes the next widget lie on this line, over `count` columns.
    pub fn go_to_columns(&self, first: usize, count: usize) {
        let ui = self.gui.ui;
        ui.same_line_with_pos(self.edge(first));
        ui.set_next_item_width(self.edge(first + count) - self.edge(first) - 3.0 * self.gui.scale);
    }

    pub fn heading(&self) {
        let area = self.reserve(1, 0.0);
        for (column, letter) in ["x", "y", "z", "w"].into_iter().enumerate() {
            self.cell(area.min, column, letter, Color::DisabledText);
        }
    }

    /// A band with a vertex's numbers in one space. Those that `is_alarming` names by column stand out.
    pub fn vector(&self, english: &'static str, help: &'static str, values: &[f32], is_alarming: [bool; 4]) {
        let (gui, padding) = (self.gui, 2.0 * self.gui.scale);
        let area = self.reserve(1, padding);
        gui.item_help(help);
        gui.name_rect(area, || format!("{english} {}", tuple(values)));
        let band = faded(gui.theme[Color::Header], 0.8).to_array();
        let corners = [area.min.to_array(), area.max.to_array()];
        gui.ui.get_window_draw_list().add_rect(corners[0], corners[1], band).filled(true).rounding(padding).build();
        let (_font, corner) = (gui.ui.push_font(gui.fonts.bold), area.min + Vec2::Y * padding);
        self.write(corner + Vec2::X * 2.0 * padding, gui.tr(english), Color::Text);
        for (column, &value) in values.iter().enumerate() {
            let color = if is_alarming[column] { Color::WarningText } else { Color::Text };
            self.cell(corner, column, &number(value.into()), color);
        }
    }

    /// In brackets, with an English caption beside it. Returns the column under the pointer, and its place.
    pub fn matrix(&self, english: &'static str, matrix: &Mat4) -> Option<(usize, Rect)> {
        let (gui, line) = (self.gui, self.gui.ui.text_line_height());
        let area = self.reserve(4, 0.0);
        gui.name_rect(area, || english.to_owned());
        let words: Vec<_> = gui.tr(english).splitn(3, ' ').collect();
        for (index, word) in words.iter().enumerate() {
            let top = (2.0 + index as f32 - words.len() as f32 / 2.0) * line;
            self.write(area.min + Vec2::new(10.0 * gui.scale, top), word, Color::DisabledText);
        }
        for (row, column) in (0..16).map(|cell| (cell / 4, cell % 4)) {
            let text = number(matrix.col(column)[row].into());
            let color = if text == "0" { Color::DisabledText } else { Color::Text };
            self.cell(area.min + Vec2::Y * (row as f32 * line), column, &text, color);
        }
        brackets(gui, Rect { min: area.min + Vec2::X * self.edge(0), ..area });
        let column_area = |column| Rect {
            min: area.min + Vec2::X * self.edge(column),
            max: area.max.with_x(area.min.x + self.edge(column + 1)),
        };
        (0..4).map(|column| (column, column_area(column))).find(|(_, area)| is_pointed_at(gui, *area))
    }

    /// A step between two spaces that is no matrix, such as the division by w. The text is not translated.
    pub fn step(&self, text: &str) {
        let area = self.reserve(1, 0.0);
        self.gui.name_rect(area, || text.to_owned());
        self.write(area.min + Vec2::X * 10.0 * self.gui.scale, text, Color::Text);
    }

    /// A caption and a text, which wraps.
    pub fn fact(&self, english: &'static str, text: &str) {
        let ui = self.gui.ui;
        ui.text_colored(self.gui.theme[Color::DisabledText].to_array(), self.gui.tr(english));
        ui.same_line_with_pos(self.edge(0).max(ui.item_rect_size()[0] + 8.0 * self.gui.scale));
        self.gui.scoped(english, || self.gui.wrapped(Color::Text, text));
    }

    /// Where a column starts.
    fn edge(&self, column: usize) -> f32 {
        (self.width * (CAPTION_SHARE + (1.0 - CAPTION_SHARE) * column as f32 / 4.0)).round()
    }

    fn reserve(&self, lines: u8, padding: f32) -> Rect {
        let ui = self.gui.ui;
        let size = Vec2::new(self.width, f32::from(lines) * ui.text_line_height() + 2.0 * padding);
        let _spacing = ui.push_style_var(imgui::StyleVar::ItemSpacing([0.0, 2.0 * self.gui.scale]));
        ui.dummy(size.to_array());
        Rect::at(ui.item_rect_min().into(), size)
    }

    fn cell(&self, line_start: Vec2, column: usize, text: &str, color: Color) {
        let left = self.edge(column + 1) - self.gui.ui.calc_text_size(text)[0] - 9.0 * self.gui.scale;
        self.write(line_start + Vec2::X * left, text, color);
    }

    fn write(&self, corner: Vec2, text: &str, color: Color) {
        self.gui.ui.get_window_draw_list().add_text(corner.round().to_array(), self.gui.theme[color].to_array(), text);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_short_and_zero_has_no_sign() {
        let shown = [-1e-7, 0.5, -1.23456, 100.0, 123.456, 20_000.0, 3e9, f64::NEG_INFINITY, f64::NAN].map(number);
        assert_eq!(shown, ["0", "0.5", "−1.235", "100", "123.46", "20000", "3.0e9", "−∞", "NaN"]);
    }
}
