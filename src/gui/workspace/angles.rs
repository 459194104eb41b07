//! The angle of a rotation or a perspective: showing it in degrees, and setting it through any cell that it decides.

use glam::Quat;

use super::fields::Field;
use crate::core::document::Document;
use crate::core::math::expression::{self, AngleUnit};
use crate::core::math::quaternion;
use crate::core::node::operators::Rule;
use crate::core::node::transform::TransformKind;
use crate::core::node::value::PinType;
use crate::core::node::{Node, NodeId};
use crate::core::text::message::{Message, phrase};

/// In radians: that of a transform, the one wired into an operator that builds such a matrix, or that of the
/// quaternion which an operator gives.
pub fn angle_of(document: &Document, id: NodeId, node: &Node) -> Option<f32> {
    let radians = match node.operator() {
        None => node.transform()?.angle()?,
        Some(_) if gives_quaternion(node) => quaternion::angle(document.output(id.pin(0))?.get::<Quat>()?)?,
        Some(operator) => {
            let takes_angle = matches!(&*operator.kind.inputs.first()?.caption, "angle" | "fovy");
            if !takes_angle || !matches!(operator.kind.rule, Rule::Build(_)) {
                return None;
            }
            document.input(id.pin(0))?.get::<f32>()?
        }
    };
    radians.is_finite().then_some(radians)
}

fn gives_quaternion(node: &Node) -> bool {
    matches!(node.kind.outputs(), [pin] if pin.pin_type == PinType::Quat)
}

/// With a decimal only where one is needed: `90°`, `22.5°`.
pub fn degrees_text(radians: f32) -> String {
    // Adding zero takes the sign from −0.
    let degrees = (radians.to_degrees() * 10.0).round() / 10.0 + 0.0;
    match degrees.abs() {
        ..1000.0 => format!("{degrees}°"),
        ..1e5 => format!("{degrees:.0}°"),
        _ => format!("{degrees:.0e}°"),
    }
}

impl Field {
    /// Whether an angle that is given to this field means the node's angle, and not the field's own number.
    pub fn stands_for_angle(self, document: &Document, id: NodeId) -> bool {
        let Some(node) = document.node(id) else { return false };
        let Some(transform) = node.transform() else {
            return node.operator().is_some() && gives_quaternion(node) && self.editable(document, id).is_some();
        };
        match self {
            Self::Cell(cell) if transform.kind == TransformKind::Perspective => cell.row == cell.column && cell.row < 2,
            Self::Cell(cell) => transform.kind.is_rotation() && cell.row < 3 && cell.column < 3,
            Self::Parameter(index) => transform.kind.is_rotation() && transform.kind.angle_index() != Some(index),
            _ => false,
        }
    }

    /// For a field that [stands for the angle](Self::stands_for_angle). A quaternion that has no axis yet turns about
    /// the one whose component was edited.
    pub fn write_angle(self, document: &mut Document, id: NodeId, radians: f32) {
        match self {
            Self::Output { pin, component } => {
                if let Some(q) = document.output(id.pin(pin)).and_then(|value| value.get::<Quat>()) {
                    document.set_constant(id, quaternion::with_angle(q, radians, component).into());
                }
            }
            Self::Parameter(index) => document.set_angle(id, radians, index),
            _ => document.set_angle(id, radians, 1),
        }
    }

    /// Takes typed text as the node's angle if that is what it means. False if it is a number for the field itself.
    pub fn take_typed_angle(self, document: &mut Document, id: NodeId, text: &str) -> Result<bool, Message> {
        if !self.stands_for_angle(document, id) {
            return Ok(false);
        }
        let number = expression::evaluate(text, AngleUnit::Radians)?;
        if expression::is_angle(text) {
            self.write_angle(document, id, number);
            return Ok(true);
        }
        if self.is_sine(document, id) && number.abs() > 1.0001 {
            return Err(
                phrase("A sine or cosine lies between −1 and 1. For an angle, add its unit, as in 90deg").into()
            );
        }
        Ok(false)
    }

    /// Whether this is a cell that synergies keep the sine or cosine of a rotation's angle.
    pub fn is_sine(self, document: &Document, id: NodeId) -> bool {
        let (Self::Cell(cell), Some(transform)) = (self, document.node(id).and_then(Node::transform)) else {
            return false;
        };
        transform.kind.euler_axis().is_some() && transform.synergies && transform.kind.masks(cell)
    }
}
