//! The layout of a Spline, with its switches between the pins and a row for each point below; and what its buttons do.

use glam::Vec2;
use node_canvas::Rect;

use super::builder::{Builder, CELL_GAP, CELL_HEIGHT, PADDING, PIN_COLUMN, height_of_rows, row_top};
use super::{Button, Direction, Part};
use crate::core::document::Document;
use crate::core::math::spline::{Basis, MAX_POINTS};
use crate::core::node::spline::{self, INPUTS, OUTPUTS};
use crate::core::node::value::PinType;
use crate::core::node::{Detail, NodeId, Spline, spline_pins};
use crate::core::text::message::phrase;
use crate::gui::workspace::fields::Field;

const BASIS_WIDTHS: [(Basis, f32); 2] = [(Basis::CatmullRom, 88.0), (Basis::BSpline, 62.0)];
const NUMBER_WIDTH: f32 = 30.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SplineButton {
    Basis(Basis),
    Closed,
    ConstantSpeed,
    Level,
    /// With the index that the new point gets.
    Add(usize),
    Remove(usize),
}

impl SplineButton {
    pub fn is_on(self, spline: &Spline) -> bool {
        match self {
            Self::Basis(basis) => spline.path.basis() == basis,
            Self::Closed => spline.path.is_closed(),
            Self::ConstantSpeed => spline.constant_speed,
            Self::Level => spline.level,
            Self::Add(_) | Self::Remove(_) => false,
        }
    }

    pub fn press(self, document: &mut Document, id: NodeId) {
        match self {
            Self::Basis(basis) => document.set_property(id, &spline::BASIS, basis),
            Self::Closed => document.toggle_property(id, &spline::CLOSED),
            Self::ConstantSpeed => document.toggle_property(id, &spline::CONSTANT_SPEED),
            Self::Level => document.toggle_property(id, &spline::LEVEL),
            Self::Add(index) => _ = document.add_spline_point(id, index, None),
            Self::Remove(index) => _ = document.remove_spline_point(id, index),
        }
    }

    pub fn help(self) -> &'static str {
        match self {
            Self::Basis(Basis::CatmullRom) => phrase("Runs through every point. Its curvature jumps at them"),
            Self::Basis(Basis::BSpline) => phrase("Is only drawn towards the points. Its curvature never jumps"),
            Self::Closed => phrase("Joins the last point to the first"),
            Self::ConstantSpeed => {
                phrase("t is a share of the length. Without this, every segment takes the same time")
            }
            Self::Level => {
                phrase("The frame never banks, but flips where the path is vertical. Without this, it never twists")
            }
            Self::Add(_) => phrase("Add a point below this row"),
            Self::Remove(_) => phrase("Remove point"),
        }
    }
}

impl Builder<'_> {
    /// Returns the node's size.
    pub fn spline(&mut self, spline: &Spline) -> Vec2 {
        self.cell_width += 6.0;
        let mut switches_end = PADDING;
        for (basis, width) in BASIS_WIDTHS {
            self.spline_button(SplineButton::Basis(basis), switches_end, 2, width);
            switches_end += width + CELL_GAP;
        }
        for (row, text, button) in [
            (3, "closed", SplineButton::Closed),
            (4, "constant speed", SplineButton::ConstantSpeed),
            (5, "level", SplineButton::Level),
        ] {
            let text_left = PADDING + CELL_HEIGHT + CELL_GAP;
            self.spline_button(button, PADDING, row, text_left + self.typeface.width(text));
            self.label(text, text_left, row, 0.0);
        }
        let outputs_width = PIN_COLUMN + self.captions_width(Direction::Output, 0..OUTPUTS.len());
        let table_width = NUMBER_WIDTH + self.cells_width(3) + 2.0 * (CELL_HEIGHT + CELL_GAP) + PADDING;
        let width = (switches_end + outputs_width).max(table_width).max(self.header_width);

        for index in 0..INPUTS.len() {
            self.pin(Direction::Input, index, index, width);
        }
        for index in 0..OUTPUTS.len() {
            self.pin(Direction::Output, index, index, width);
        }
        self.cell(
            Field::Progress,
            PIN_COLUMN + self.captions_width(Direction::Input, [spline_pins::T]),
            spline_pins::T,
        );
        let length_left = width - outputs_width - self.cell_width;
        self.value_block(spline_pins::LENGTH, PinType::Float, length_left, spline_pins::LENGTH);
        let rows = if self.node.detail == Detail::Expanded {
            self.points(spline.path.points().len(), width)
        } else {
            OUTPUTS.len()
        };
        Vec2::new(width, height_of_rows(rows))
    }

    /// The table under the pins, across the whole width. Returns the number of the node's rows.
    fn points(&mut self, count: usize, width: f32) -> usize {
        let (heading, pitch) = (OUTPUTS.len(), CELL_HEIGHT + CELL_GAP);
        let buttons_left = width - PADDING - pitch - CELL_HEIGHT;
        self.cell_width = ((buttons_left - NUMBER_WIDTH) / 3.0 - CELL_GAP).floor();
        for (axis, name) in ["X", "Y", "Z"].into_iter().enumerate() {
            self.label(name, self.column_left(NUMBER_WIDTH, axis) + self.cell_width / 2.0, heading, 0.5);
        }
        for index in 0..count {
            let row = heading + 1 + index;
            self.label((index + 1).to_string(), NUMBER_WIDTH - PADDING, row, 1.0);
            for axis in 0..3 {
                self.cell(Field::Point { index, axis }, self.column_left(NUMBER_WIDTH, axis), row);
            }
            self.spline_button(SplineButton::Remove(index), buttons_left + pitch, row, CELL_HEIGHT);
        }
        if count < MAX_POINTS {
            for index in 0..=count {
                self.spline_button(SplineButton::Add(index), buttons_left, heading + index, CELL_HEIGHT);
            }
        }
        heading + 1 + count
    }

    fn spline_button(&mut self, button: SplineButton, left: f32, row: usize, width: f32) {
        self.part(Rect::new(left, row_top(row), width, CELL_HEIGHT), Part::Button(Button::Spline(button)));
    }
}
