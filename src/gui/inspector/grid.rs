//! Matrices whose cells can be pointed at and tinted, and formulas, as the Product, Memory and Plane pages draw them.

use glam::{Mat4, Vec2};
use node_canvas::Rect;

use super::table::{brackets, number};
use crate::core::math::Cell;
use crate::core::text::formula::{Formula, LiveValues};
use crate::gui::theme::{Color, faded};
use crate::gui::widgets::{FormulaSize, Gui};

/// At UI scale 1. A narrower window scrolls, and in a wider one the numbers stay together.
const PAGE_WIDTHS: [f32; 2] = [320.0, 520.0];

pub fn page_width(gui: &Gui) -> f32 {
    gui.ui.content_region_avail()[0].clamp(PAGE_WIDTHS[0] * gui.scale, PAGE_WIDTHS[1] * gui.scale)
}

/// Takes room on the page for something that is painted.
pub fn reserve(gui: &Gui, size: Vec2) -> Rect {
    gui.ui.dummy(size.to_array());
    Rect::at(gui.ui.item_rect_min().into(), size)
}

pub fn is_pointed_at(gui: &Gui, area: Rect) -> bool {
    gui.ui.is_window_hovered() && gui.pointer().is_some_and(|pointer| area.contains(pointer))
}

pub fn tint(gui: &Gui, area: Rect, color: Color) {
    gui.fill(area.min, area.max, faded(gui.theme[color], 0.25), 2.0 * gui.scale);
}

pub fn frame(gui: &Gui, area: Rect) {
    let list = gui.ui.get_window_draw_list();
    let frame = list.add_rect(area.min.to_array(), area.max.to_array(), gui.theme[Color::Text].to_array());
    frame.thickness(1.5 * gui.scale).rounding(2.0 * gui.scale).build();
}

/// In the middle of the area, with two decimals, and in small letters if it must be.
pub fn write_number(gui: &Gui, area: Rect, value: f32) {
    let value = f64::from(value);
    let text = number(if value.abs() < 0.01 { value } else { (value * 100.0).round() / 100.0 });
    let _font = (gui.text_width(&text) > area.size().x - 4.0 * gui.scale).then(|| gui.ui.push_font(gui.fonts.small));
    let size = Vec2::new(gui.text_width(&text), gui.ui.text_line_height());
    gui.write(area.center() - size / 2.0, if text == "0" { Color::DisabledText } else { Color::Text }, &text);
}

/// Formulas one after another, on as many lines as they need.
pub fn write_formulas(gui: &Gui, formulas: &[Formula]) {
    let values = LiveValues::new();
    let mut lines = vec![Vec::new()];
    let (mut used, room) = (0.0, gui.ui.content_region_avail()[0]);
    for piece in formulas.iter().flat_map(|formula| gui.typeset_pieces(formula, FormulaSize::Inline, &values)) {
        if used > 0.0 && used + piece.width > room {
            lines.push(Vec::new());
            used = 0.0;
        }
        let (left, last) = (used, lines.len() - 1);
        used += piece.width;
        lines[last].push((left, piece));
    }
    for line in lines {
        let above = line.iter().map(|(_, piece)| piece.above).fold(gui.baseline(), f32::max);
        let below = line.iter().map(|(_, piece)| piece.below).fold(5.0 * gui.scale, f32::max);
        let area = reserve(gui, Vec2::new(line.iter().map(|(_, piece)| piece.width).sum(), above + below));
        for (left, piece) in line {
            piece.paint(gui, area.min + Vec2::new(left, above - piece.above), Color::Text);
        }
    }
    for formula in formulas {
        gui.name_item(&formula.source);
    }
}

/// The place of a matrix, or of a vector if it has one column.
#[derive(Clone, Copy)]
pub struct Grid {
    pub corner: Vec2,
    pub cell_size: Vec2,
    pub columns: usize,
}

impl Grid {
    pub fn cell(&self, cell: Cell) -> Rect {
        Rect::at(self.corner + Vec2::new(cell.column as f32, cell.row as f32) * self.cell_size, self.cell_size)
    }

    /// From one cell to another.
    pub fn span(&self, first: Cell, last: Cell) -> Rect {
        Rect { min: self.cell(first).min, max: self.cell(last).max }
    }

    pub fn pointed_cell(&self, gui: &Gui) -> Option<Cell> {
        self.cells().find(|&cell| is_pointed_at(gui, self.cell(cell)))
    }

    /// Tests find a cell as `name ROW,COLUMN`.
    pub fn draw(&self, gui: &Gui, name: &str, matrix: &Mat4) {
        for cell in self.cells() {
            write_number(gui, self.cell(cell), cell.of(matrix));
            gui.name_rect(self.cell(cell), || format!("{name} {},{}", cell.row, cell.column));
        }
        brackets(gui, self.span(Cell::new(0, 0), Cell::new(3, self.columns - 1)));
    }

    fn cells(&self) -> impl Iterator<Item = Cell> {
        Cell::all().take(4 * self.columns)
    }
}
