//! The measures and pieces that all layouts share.

use std::borrow::Cow;

use glam::Vec2;
use node_canvas::{Rect, Side};

use super::{Button, Direction, HEADER_HEIGHT, Label, Layout, Part};
use crate::core::math::Cell;
use crate::core::node::{Kind, Node};
use crate::gui::workspace::fields::Field;
use crate::gui::workspace::paint::{Alignment, Typeface};

pub const PADDING: f32 = 5.0;
pub const BODY_TOP: f32 = HEADER_HEIGHT + 4.0;
pub const CELL_HEIGHT: f32 = 18.0;
pub const CELL_GAP: f32 = 3.0;
pub const PIN_COLUMN: f32 = 21.0;
pub const CAPTION_GAP: f32 = 4.0;
const ROW: f32 = CELL_HEIGHT + CELL_GAP;
const LONGEST_TITLE: f32 = 640.0;

pub fn row_top(row: usize) -> f32 {
    BODY_TOP + ROW * row as f32
}

pub fn row_middle(row: usize) -> f32 {
    row_top(row) + CELL_HEIGHT / 2.0
}

/// The height of a node whose body has this many rows.
pub fn height_of_rows(rows: usize) -> f32 {
    row_top(rows) - CELL_GAP + PADDING
}

pub struct Builder<'a> {
    pub node: &'a Node,
    pub typeface: &'a Typeface,
    pub layout: Layout,
    /// Depends only on the number of decimals.
    pub cell_width: f32,
    /// The least width of the node.
    pub header_width: f32,
}

impl<'a> Builder<'a> {
    pub fn new(node: &'a Node, typeface: &'a Typeface) -> Self {
        let cell_width = 34.0 + 7.0 * f32::from(node.decimals.saturating_sub(2));
        let title_width = typeface.width(node.title()).min(LONGEST_TITLE).ceil();
        let header_width =
            title_width + if has_menu_button(node) { 2.0 * HEADER_HEIGHT + 14.0 } else { HEADER_HEIGHT + 20.0 };
        Self { node, typeface, layout: Layout::default(), cell_width, header_width }
    }

    /// Adds the header to a body of this size, which includes it.
    pub fn finish(mut self, size: Vec2) -> Layout {
        let size = size.max(Vec2::new(self.header_width, HEADER_HEIGHT));
        let mut title = Rect::new(0.0, 0.0, size.x, HEADER_HEIGHT);
        if self.node.kind.details().len() > 1 {
            self.part(Rect::at(Vec2::ZERO, Vec2::splat(HEADER_HEIGHT)), Part::Button(Button::Detail));
            title.min.x += HEADER_HEIGHT;
        }
        if has_menu_button(self.node) {
            title.max.x -= HEADER_HEIGHT;
            self.part(Rect::at(Vec2::X * title.max.x, Vec2::splat(HEADER_HEIGHT)), Part::Button(Button::Menu));
        }
        if self.layout.rect_of(Part::DropZone).is_some() {
            // It gets narrower rather than make the node wider.
            let width = (size.x - self.header_width + 10.0).clamp(16.0, HEADER_HEIGHT);
            title.max.x -= width;
            self.part(Rect::new(title.max.x, 0.0, width, HEADER_HEIGHT), Part::Button(Button::Add));
        }
        self.part(title, Part::Title);
        self.layout.parts.shrink_to_fit();
        Layout { size, ..self.layout }
    }

    pub fn part(&mut self, rect: Rect, part: Part) {
        self.layout.parts.push((rect, part));
    }

    pub fn label(&mut self, text: impl Into<Cow<'static, str>>, x: f32, row: usize, alignment: Alignment) {
        self.layout.labels.push(Label { text: text.into(), anchor: Vec2::new(x, row_middle(row)), alignment });
    }

    pub fn cell(&mut self, field: Field, x: f32, row: usize) {
        self.part(Rect::new(x, row_top(row), self.cell_width, CELL_HEIGHT), Part::Cell(field));
    }

    /// The width of this many cells side by side.
    pub fn cells_width(&self, columns: usize) -> f32 {
        columns as f32 * (self.cell_width + CELL_GAP) - CELL_GAP
    }

    pub fn column_left(&self, left: f32, column: usize) -> f32 {
        left + column as f32 * (self.cell_width + CELL_GAP)
    }

    /// Row by row, which is the order in which Tab visits the cells.
    pub fn matrix(&mut self, left: f32, top_row: usize, field: impl Fn(Cell) -> Field) {
        for cell in (0..16).map(|index| Cell::new(index / 4, index % 4)) {
            self.cell(field(cell), self.column_left(left, cell.column), top_row + cell.row);
        }
    }

    /// The room that the captions of these pins need beside the pin column.
    pub fn captions_width(&self, direction: Direction, indices: impl IntoIterator<Item = usize>) -> f32 {
        let pins = direction.pins(&self.node.kind);
        let widest = indices.into_iter().map(|index| self.typeface.width(&pins[index].caption)).fold(0.0, f32::max);
        if widest > 0.0 { widest.ceil() + CAPTION_GAP } else { 0.0 }
    }

    /// A pin with its caption, on its side of a node of this width.
    pub fn pin(&mut self, direction: Direction, index: usize, row: usize, node_width: f32) {
        let spec = &direction.pins(&self.node.kind)[index];
        let reach = PIN_COLUMN + self.typeface.width(&spec.caption);
        let is_left = direction.side(spec.pin_type) == Side::Left;
        let inwards = |distance: f32| if is_left { distance } else { node_width - distance };
        if !spec.caption.is_empty() {
            self.label(spec.caption.to_string(), inwards(PIN_COLUMN), row, if is_left { 0.0 } else { 1.0 });
        }
        let center = Vec2::new(inwards(PIN_COLUMN / 2.0 + 0.5), row_middle(row));
        let area = Rect::between(
            Vec2::new(inwards(0.0), center.y - ROW / 2.0),
            Vec2::new(inwards(reach), center.y + ROW / 2.0),
        );
        self.part(area, Part::Pin { direction, index, center });
    }
}

fn has_menu_button(node: &Node) -> bool {
    match node.kind {
        Kind::Sequence(_) | Kind::Camera(_) | Kind::Model(_) | Kind::Spline(_) => true,
        Kind::Operator(_)
        | Kind::Transform(_)
        | Kind::Screen(_)
        | Kind::Cycle(_)
        | Kind::SceneObject(_)
        | Kind::Note(_)
        | Kind::Script(_)
        | Kind::Unknown(_) => false,
    }
}
