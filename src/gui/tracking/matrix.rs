//! A matrix to be read, with two decimals.

use glam::{Mat4, Vec2};

use crate::core::math::Cell;
use crate::gui::theme::{Color, faded};
use crate::gui::widgets::Gui;

pub fn matrix_size(gui: &Gui, matrix: &Mat4) -> Vec2 {
    4.0 * pitch(gui, matrix)
}

/// Paints into the current window, without making a widget.
pub fn paint_matrix(gui: &Gui, corner: Vec2, matrix: &Mat4) {
    let (list, pitch) = (gui.ui.get_window_draw_list(), pitch(gui, matrix));
    for (row, column) in (0..16).map(|index| (index / 4, index % 4)) {
        let min = (corner + pitch * Vec2::new(column as f32, row as f32)).round();
        let max = min + pitch - 2.0 * gui.scale;
        list.add_rect(min.to_array(), max.to_array(), faded(gui.theme[Color::Cell], 0.4).to_array())
            .filled(true)
            .build();
        let text = cell_text(Cell::new(row, column).of(matrix));
        let start = max - Vec2::from(gui.ui.calc_text_size(&text)) - Vec2::new(4.0, 1.0) * gui.scale;
        list.add_text(start.round().to_array(), gui.theme[Color::Text].to_array(), text);
    }
}

fn pitch(gui: &Gui, matrix: &Mat4) -> Vec2 {
    let texts = matrix.to_cols_array().into_iter().chain([-10.0]).map(cell_text);
    let width = texts.map(|text| gui.ui.calc_text_size(text)[0]).fold(0.0, f32::max);
    (Vec2::new(width, gui.ui.text_line_height()) + Vec2::new(9.0, 4.0) * gui.scale).round()
}

fn cell_text(number: f32) -> String {
    match number.abs() {
        size if size < 0.005 => "0.00".to_owned(),
        size if size >= 1e5 => format!("{number:.1e}"),
        _ => format!("{number:.2}"),
    }
}
