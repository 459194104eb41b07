//! Dragging a number.

use glam::Vec2;

use crate::core::document::Document;
use crate::core::node::NodeId;
use crate::core::node::properties::{Domain, Unit};
use crate::gui::widgets::Gui;
use crate::gui::workspace::fields::Field;

pub struct NumberDrag {
    pub node: NodeId,
    pub field: Field,
    /// Never rounded to the decimals that are shown.
    number: f64,
    /// A sine or cosine stops at ±1 and a setting at its limits, and turns back from there at once.
    limits: [f32; 2],
    /// Multiplies the usual speed.
    pace: f64,
    pointer_x: f32,
}

impl NumberDrag {
    /// `None` where the scene asks for numbers to be typed.
    pub fn start(document: &Document, node: NodeId, field: Field, pointer: Vec2) -> Option<Self> {
        if document.restrictions().no_cell_dragging {
            return None;
        }
        let reading = field.editable(document, node)?;
        let number = if reading.number.is_finite() { f64::from(reading.number) } else { 0.0 };
        let (limits, pace) = match field.setting(document.node(node)?).map(|setting| &setting.domain) {
            Some(&Domain::Number { min, max, unit: Unit::Whole, .. }) => ([min, max], (number / 2.0).max(10.0)),
            Some(&Domain::Number { min, max, .. }) => ([min, max], f64::from(max - min).min(4.0) / 4.0),
            _ if field.is_sine(document, node) => ([-1.0, 1.0], 1.0),
            _ => ([f32::MIN, f32::MAX], 1.0),
        };
        Some(Self { node, field, number, limits, pace, pointer_x: pointer.x })
    }

    pub fn update(&mut self, gui: &Gui, document: &mut Document, pointer: Vec2) {
        let pixels = (pointer.x - std::mem::replace(&mut self.pointer_x, pointer.x)).round() / gui.scale;
        if pixels == 0.0 {
            return;
        }
        let io = gui.ui.io();
        let factor = if io.key_shift { 10.0 } else { 1.0 } * if io.key_alt { 0.01 } else { 1.0 };
        let speed = (f64::from(gui.theme.drag_speed) * 1e6).round() / 1e6;
        let [min, max] = self.limits.map(f64::from);
        self.number = (self.number + f64::from(pixels) * speed * factor * self.pace).clamp(min, max);
        // Each step starts from the state at the press, so passing through a singular value leaves no trace.
        document.roll_back();
        self.field.write(document, self.node, self.number as f32);
    }
}
