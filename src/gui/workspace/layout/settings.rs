//! The layout of a scene object or a form: a row for each input and setting, and beside them a form's preview.

use glam::Vec2;
use node_canvas::Rect;

use super::builder::{BODY_TOP, Builder, CELL_HEIGHT, PADDING, PIN_COLUMN, height_of_rows, row_top};
use super::leaves::PREVIEW_SIZE;
use super::{Button, Direction, Part};
use crate::core::node::properties::{Domain, Setting, Settings};
use crate::gui::workspace::fields::Field;

const CONTROL_WIDTH: f32 = 68.0;
const GAP: f32 = 8.0;

impl Builder<'_> {
    /// Returns the node's size.
    pub fn form(&mut self, settings: &Settings) -> Vec2 {
        let (right, rows) = self.setting_rows(settings);
        if let Some(output) = self.node.kind.outputs().first() {
            // A Mirror shows its matrix in place of a preview.
            let width = (right + GAP + self.cells_width(4) + PIN_COLUMN + 2.0).max(self.header_width);
            self.value_block(0, output.pin_type, width - PIN_COLUMN - 2.0 - self.cells_width(4), 0);
            self.pin(Direction::Output, 0, 0, width);
            return Vec2::new(width, height_of_rows(rows.max(4)));
        }
        let width = (right + GAP + PREVIEW_SIZE.x + PADDING).max(self.header_width);
        self.part(Rect::at(Vec2::new(width - PADDING - PREVIEW_SIZE.x, BODY_TOP), PREVIEW_SIZE), Part::Picture);
        Vec2::new(width, height_of_rows(rows).max(BODY_TOP + PREVIEW_SIZE.y + PADDING))
    }

    /// Returns the node's size.
    pub fn scene_object(&mut self, settings: &Settings) -> Vec2 {
        let (right, rows) = self.setting_rows(settings);
        Vec2::new((right + PADDING).max(self.header_width), height_of_rows(rows))
    }

    /// The inputs that set nothing, then the settings with their pins. Returns the right edge and the number of rows.
    fn setting_rows(&mut self, settings: &Settings) -> (f32, usize) {
        let (node, typeface) = (self.node, self.typeface);
        let inputs = node.kind.inputs();
        let plain_inputs: Vec<_> =
            (0..inputs.len()).filter(|&pin| settings.find(&inputs[pin].caption).is_none()).collect();
        // A wire keeps its row in sight.
        let is_shown =
            |setting: &&Setting| node.is_wired_setting(setting.key) || settings.shown().any(|shown| shown == *setting);
        let shown: Vec<_> = settings.table().iter().filter(is_shown).collect();
        let widest = shown.iter().map(|setting| typeface.width(setting.label)).fold(0.0, f32::max);
        let left = PIN_COLUMN + widest.ceil() + GAP;
        let right =
            (left + CONTROL_WIDTH).max(PIN_COLUMN + self.captions_width(Direction::Input, plain_inputs.clone()));

        for (row, &pin) in plain_inputs.iter().enumerate() {
            self.pin(Direction::Input, pin, row, right);
        }
        for (row, setting) in (plain_inputs.len()..).zip(&shown) {
            if let Some(pin) = node.kind.input_of_setting(setting.key) {
                self.pin(Direction::Input, pin, row, right);
                self.layout.labels.pop();
            }
            self.label(setting.label, PIN_COLUMN, row, 0.0);
            let part = match setting.domain {
                Domain::Number { .. } => Part::Cell(Field::Setting(setting.key)),
                Domain::Flag { .. } | Domain::Choice(_) | Domain::Text { .. } | Domain::Color { .. } => {
                    Part::Button(Button::Setting(setting.key))
                }
            };
            self.part(Rect::new(left, row_top(row), CONTROL_WIDTH, CELL_HEIGHT), part);
        }
        (right, plain_inputs.len() + shown.len())
    }
}
