//! The layout of a Cycle: inputs on the left, the transport in the middle, outputs on the right.

use glam::Vec2;
use node_canvas::Rect;

use super::builder::{BODY_TOP, Builder, CAPTION_GAP, CELL_HEIGHT, PIN_COLUMN, height_of_rows, row_top};
use super::{Button, Direction, Part};
use crate::core::node::Detail;
use crate::core::node::cycle::{CycleCommand, CycleField, CycleMode, INPUTS, OUTPUTS};
use crate::core::node::value::PinType;
use crate::gui::workspace::fields::Field;

const TRANSPORT: [Button; 4] = [
    Button::PlayPause,
    Button::Cycle(CycleCommand::Stop),
    Button::Cycle(CycleCommand::Rewind),
    Button::Cycle(CycleCommand::Wind),
];
const TRANSPORT_SIDE: f32 = 39.0;
const GAP: f32 = 6.0;
const MARGIN: f32 = 14.0;

impl Builder<'_> {
    /// Returns the node's size.
    pub fn cycle(&mut self) -> Vec2 {
        let value_width = self.cell_width + self.captions_width(Direction::Output, [0]) + PIN_COLUMN;
        let (width, rows) = if self.node.detail == Detail::Light {
            self.transport(&TRANSPORT[..2], GAP);
            (2.0 * (TRANSPORT_SIDE + GAP) + MARGIN + value_width, 2)
        } else {
            let cells_left = PIN_COLUMN + self.captions_width(Direction::Input, 0..3);
            for field in CycleField::WIRED {
                self.cell(Field::Cycle(field), cells_left, field as usize);
            }
            let right = self.controls(cells_left + self.cell_width + MARGIN);
            (right + MARGIN + value_width, if self.node.detail == Detail::Expanded { INPUTS.len() } else { 6 })
        };
        let width = width.max(self.header_width);
        let (inputs, outputs) = match self.node.detail {
            Detail::Expanded => (INPUTS.len(), OUTPUTS.len()),
            Detail::Parameters => (CycleField::WIRED.len(), 1),
            _ => (0, 1),
        };
        for index in 0..inputs {
            self.pin(Direction::Input, index, index, width);
        }
        for index in 0..outputs {
            self.pin(Direction::Output, index, index, width);
        }
        self.value_block(0, PinType::Float, width - value_width, 0);
        Vec2::new(width, height_of_rows(rows))
    }

    fn transport(&mut self, buttons: &[Button], left: f32) {
        for (index, &button) in buttons.iter().enumerate() {
            let corner = Vec2::new(left + index as f32 * (TRANSPORT_SIDE + GAP), BODY_TOP);
            self.part(Rect::at(corner, Vec2::splat(TRANSPORT_SIDE)), Part::Button(button));
        }
    }

    /// The middle column. Returns its right edge.
    fn controls(&mut self, left: f32) -> f32 {
        let cells_left = left + 92.0;
        let steps_left = cells_left + self.cell_width + GAP;
        let right = steps_left + 2.0 * 24.0 + CAPTION_GAP;
        let width = right - left;
        self.transport(&TRANSPORT, left + (width - 4.0 * TRANSPORT_SIDE - 3.0 * GAP) / 2.0);
        let mut x = left;
        for (mode, share) in CycleMode::ALL.into_iter().zip([0.27, 0.31, 0.42]) {
            self.part(Rect::new(x, row_top(2) + 1.0, share * width, CELL_HEIGHT), Part::Button(Button::Mode(mode)));
            x += share * width;
        }
        self.label("smooth step", left, 3, 0.0);
        self.part(Rect::new(cells_left, row_top(3), self.cell_width, CELL_HEIGHT), Part::Button(Button::Smooth));
        for (row, label, field) in
            [(4, "step duration", CycleField::StepDuration), (5, "single step", CycleField::ManualStep)]
        {
            self.label(label, left, row, 0.0);
            self.cell(Field::Cycle(field), cells_left, row);
        }
        for (x, command) in [(steps_left, CycleCommand::Previous), (right - 24.0, CycleCommand::Next)] {
            self.part(Rect::new(x, row_top(5), 24.0, CELL_HEIGHT), Part::Button(Button::Cycle(command)));
        }
        right
    }
}
