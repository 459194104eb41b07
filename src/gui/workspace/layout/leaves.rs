//! Layouts of the nodes that hold no others. Each method returns the node's size.

use glam::Vec2;
use node_canvas::Rect;

use super::builder::{BODY_TOP, Builder, CELL_HEIGHT, PADDING, PIN_COLUMN, height_of_rows};
use super::{Button, Direction, Label, Part};
use crate::core::node::operators::Rule;
use crate::core::node::transform::{Transform, TransformKind};
use crate::core::node::value::PinType;
use crate::core::node::{Detail, Note, Screen, screen_pins};
use crate::gui::workspace::fields::Field;
use crate::gui::workspace::paint::TEXT_SIZE;

const AXES: [&str; 4] = ["X", "Y", "Z", "W"];
pub const PREVIEW_SIZE: Vec2 = Vec2::new(84.0, 92.0);
const GRIP_SIZE: Vec2 = Vec2::splat(18.0);
const READOUT_SIZE: Vec2 = Vec2::new(240.0, 34.0);
const PULSE_BUTTON_WIDTH: f32 = 50.0;
const HALF_ANGLE_WIDTH: f32 = 34.0;
const MAX_NOTE_LINES: usize = 500;

impl Builder<'_> {
    pub fn transform(&mut self, transform: &Transform) -> Vec2 {
        if self.node.detail == Detail::Expanded {
            let width = (self.cells_width(4) + 2.0 * PADDING).max(self.header_width);
            self.matrix((width - self.cells_width(4)) / 2.0, 0, Field::Cell);
            return Vec2::new(width, height_of_rows(4));
        }
        if matches!(transform.kind, TransformKind::LookAt | TransformKind::Reflect) {
            return self.vector_table(transform.kind);
        }
        let is_uniform = transform.kind == TransformKind::Scale && transform.synergies;
        let rows = transform.kind.parameters().flat_map(|(spec, range)| {
            let count = if is_uniform { 1 } else { range.len() };
            (0..count).map(
                move |axis| if count == 1 { spec.name.to_owned() } else { format!("{} {}", spec.name, AXES[axis]) },
            )
        });
        let rows: Vec<_> = rows.collect();
        let widest = rows.iter().map(|label| self.typeface.width(label)).fold(0.0, f32::max).ceil();
        let width = (widest + self.cell_width + 3.0 * PADDING + 3.0).max(self.header_width);
        let size = Vec2::new(width, height_of_rows(rows.len()));
        for (row, label) in rows.into_iter().enumerate() {
            self.label(label, PADDING + 2.0, row, 0.0);
            self.cell(Field::Parameter(row), width - PADDING - self.cell_width, row);
        }
        size
    }

    /// A column for each parameter and a row for each axis.
    fn vector_table(&mut self, kind: TransformKind) -> Vec2 {
        self.cell_width = self.cell_width.max(40.0);
        let left = 21.0;
        for (axis, &name) in AXES[..3].iter().enumerate() {
            self.label(name, PADDING + 2.0, axis + 1, 0.0);
        }
        for (column, (spec, range)) in kind.parameters().enumerate() {
            let x = self.column_left(left, column);
            self.label(spec.name, x + self.cell_width / 2.0, 0, 0.5);
            for (axis, index) in range.enumerate() {
                self.cell(Field::Parameter(index), x, axis + 1);
            }
        }
        let width = left + self.cells_width(kind.spec().parameters.len()) + PADDING;
        Vec2::new(width.max(self.header_width), height_of_rows(4))
    }

    /// Inputs on the left; on the right, each output's value before its pin.
    pub fn operator(&mut self) -> Vec2 {
        let (node, operator) = (self.node, self.node.operator());
        let half_angle = operator.filter(|operator| operator.kind.has_half_angle()).map(|operator| operator.half_angle);
        // Of "angle" and "angle / 2", the one not chosen is shown only if a file has wired it.
        let is_shown =
            |&index: &usize| half_angle.is_none_or(|half| index != usize::from(!half) || node.plugs[index].is_some());
        let inputs: Vec<_> = (0..node.kind.inputs().len()).filter(is_shown).collect();
        let outputs = node.kind.outputs();
        let has_button =
            operator.is_some_and(|operator| matches!(operator.kind.rule, Rule::Pulse)) && node.source(0).is_none();

        let widest = outputs.iter().map(|pin| block_size(pin.pin_type).0).max().unwrap_or(0);
        let block_width = if has_button { PULSE_BUTTON_WIDTH } else { self.cells_width(widest).max(0.0) };
        let captions_end = PIN_COLUMN + self.captions_width(Direction::Input, inputs.iter().copied());
        let left =
            captions_end + half_angle.map_or(0.0, |half| if half { CELL_HEIGHT } else { HALF_ANGLE_WIDTH }) + 2.0;
        let right = PIN_COLUMN + self.captions_width(Direction::Output, 0..outputs.len()) + 2.0;
        let width = (left + block_width + right).max(self.header_width);

        for (row, &index) in inputs.iter().enumerate() {
            self.pin(Direction::Input, index, row, width);
        }
        let mut rows = 0;
        for (index, pin) in outputs.iter().enumerate() {
            let (columns, block_rows) = block_size(pin.pin_type);
            self.value_block(index, pin.pin_type, width - right - self.cells_width(columns), rows);
            self.pin(Direction::Output, index, rows, width);
            rows += block_rows;
        }
        if has_button {
            self.part(
                Rect::new((width - block_width) / 2.0, BODY_TOP, block_width, CELL_HEIGHT),
                Part::Button(Button::Pulse),
            );
        }
        if let Some(half) = half_angle {
            self.part(
                Rect::new(captions_end, BODY_TOP, left - captions_end - 2.0, CELL_HEIGHT),
                Part::Button(Button::HalfAngle),
            );
            if !half {
                self.label("/2", captions_end + CELL_HEIGHT + 2.0, 0, 0.0);
            }
        }
        Vec2::new(width, height_of_rows(rows.max(inputs.len()).max(1)))
    }

    pub fn value_block(&mut self, pin: usize, pin_type: PinType, left: f32, top_row: usize) {
        let field = |component| Field::Output { pin, component };
        match (pin_type, block_size(pin_type)) {
            (PinType::Matrix, _) => self.matrix(left, top_row, |cell| field(4 * cell.column + cell.row)),
            (PinType::Quat, _) => {
                for (component, name) in ["x", "y", "z", "w"].into_iter().enumerate() {
                    let x = self.column_left(left, component);
                    self.label(name, x + self.cell_width / 2.0, top_row, 0.5);
                    self.cell(field(component), x, top_row + 1);
                }
            }
            (_, (columns, rows)) => {
                for row in 0..rows * columns {
                    self.cell(field(row), left, top_row + row);
                }
            }
        }
    }

    pub fn model(&mut self) -> Vec2 {
        let texture_pin = self.node.model().and_then(|model| model.texture_pin());
        let pins_end = PIN_COLUMN + texture_pin.map_or(0.0, |pin| self.captions_width(Direction::Input, [pin]));
        let width = (pins_end + PREVIEW_SIZE.x + PADDING).max(self.header_width);
        let left = (pins_end + (width - pins_end - PADDING - PREVIEW_SIZE.x) / 2.0).floor();
        self.part(Rect::at(Vec2::new(left, BODY_TOP), PREVIEW_SIZE), Part::Picture);
        self.pin(Direction::Input, 0, 2, width);
        if let Some(pin) = texture_pin {
            self.pin(Direction::Input, pin, 3, width);
        }
        Vec2::new(width, BODY_TOP + PREVIEW_SIZE.y + PADDING)
    }

    pub fn screen(&mut self, screen: &Screen) -> Vec2 {
        self.cell_width += 8.0;
        let picture = Rect::at(Vec2::new(PADDING, BODY_TOP), screen.size);
        let mut corner = picture.max;
        if screen.has_magnifier() {
            let size = screen.magnified_pixels().as_vec2() * screen.magnification;
            let pane = Rect::at(Vec2::new(picture.max.x + PADDING, BODY_TOP), size);
            self.part(pane, Part::Magnifier);
            corner = corner.max(pane.max);
        }
        if screen.shows_true_pixels() {
            let readout = Rect::at(Vec2::new(PADDING, corner.y + 3.0), READOUT_SIZE);
            self.part(readout, Part::Readout);
            corner = corner.max(readout.max);
        }
        let width = (corner.x + PADDING + self.cell_width + PIN_COLUMN + 2.0).max(self.header_width);
        self.part(picture, Part::Picture);
        self.part(Rect::at((picture.max - GRIP_SIZE).max(picture.min), GRIP_SIZE), Part::Grip);
        self.pin(Direction::Input, screen_pins::CAMERA, 0, width);
        for pin in [screen_pins::WIDTH, screen_pins::HEIGHT, screen_pins::ASPECT] {
            self.value_block(pin, PinType::Float, width - PIN_COLUMN - 2.0 - self.cell_width, pin + 1);
            self.pin(Direction::Output, pin, pin + 1, width);
        }
        Vec2::new(width, (corner.y + PADDING).max(height_of_rows(4)))
    }

    pub fn note(&mut self, note: &Note) -> Vec2 {
        let margin = 2.0 * PADDING;
        let mut size = note.size.with_x(note.size.x.max(self.header_width));
        if !note.is_frame {
            let line_height = TEXT_SIZE + 2.0;
            let mut y = BODY_TOP + 2.0;
            for line in self.typeface.wrap(&note.text, size.x - 2.0 * margin).into_iter().take(MAX_NOTE_LINES) {
                let anchor = Vec2::new(margin, y + line_height / 2.0);
                self.layout.labels.push(Label { text: line.to_owned().into(), anchor, alignment: 0.0 });
                y += line_height;
            }
            size.y = size.y.max(y + margin);
        }
        self.part(Rect::at(size - GRIP_SIZE, GRIP_SIZE), Part::Grip);
        size
    }
}

/// The columns and rows that a value of this type takes.
fn block_size(pin_type: PinType) -> (usize, usize) {
    match pin_type {
        PinType::Float => (1, 1),
        PinType::Vec3 => (1, 3),
        PinType::Vec4 => (1, 4),
        PinType::Quat => (4, 2),
        PinType::Matrix => (4, 4),
        PinType::Multiplication | PinType::Screen | PinType::Pulse | PinType::Unknown => (0, 1),
    }
}
