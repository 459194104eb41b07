//! Where NaN or infinity first arises, and inputs from which a quaternion comes out wrong.

use glam::{Mat3, Mat4};

use super::arguments::{degrees_finding, is_typed, looks_like_degrees};
use super::mend::Mend;
use super::{Cause, Finding, number};
use crate::core::document::Document;
use crate::core::node::transform::{Transform, TransformKind};
use crate::core::node::value::Value;
use crate::core::node::{CameraRole, Kind, Node, NodeId, Operator};
use crate::core::text::message::{Message, phrase};
use crate::message;

/// Loose enough for a rotation that was typed with two decimals.
const ROTATION_TOLERANCE: f32 = 0.02;
const ZERO_AXIS: &str = phrase("The axis is the zero vector, which has no direction to turn about.");
const HELD: &str = phrase("This node holds NaN or infinity, and passes it on to all that is computed from it.");
const OVERFLOW: &str = phrase("The result is too large for a float, which ends near 3.4e38.");

pub(super) fn check(document: &Document, id: NodeId, node: &Node) -> Option<Finding> {
    let reason = match &node.kind {
        Kind::Transform(transform) if !transform.matrix().is_finite() => {
            transform_reason(document, node, transform).into()
        }
        Kind::Operator(operator) => {
            if let Some(finding) = check_quaternion(document, id, operator) {
                return Some(finding);
            }
            if !arises_at(document, id, node) {
                return None;
            }
            operator_reason(document, id, node, operator)
        }
        Kind::Sequence(_) if arises_at(document, id, node) => OVERFLOW.into(),
        Kind::Script(_) if arises_at(document, id, node) => phrase("The script gives NaN or infinity.").into(),
        _ => return None,
    };
    Some(Finding::new(Cause::NotANumber, id, reason))
}

fn is_finite(value: &Value) -> bool {
    match value {
        Value::Matrix(matrix) => matrix.is_finite(),
        _ => value.numbers().iter().all(|number| number.is_finite()),
    }
}

/// Whether an output is not finite, although all that it is computed from is.
fn arises_at(document: &Document, id: NodeId, node: &Node) -> bool {
    if document.outputs(id).iter().all(is_finite) {
        return false;
    }
    let mut inputs = (0..node.plugs.len()).filter_map(|index| document.input(id.pin(index)));
    let mut factors = node.children().iter().filter_map(|&child| document.factor(child));
    inputs.all(is_finite) && factors.all(|factor| factor.is_finite())
}

fn transform_reason(document: &Document, node: &Node, transform: &Transform) -> &'static str {
    let role = node.parent.and_then(|parent| document.node(parent)?.sequence()?.role);
    let starts_with_zero_vector = transform.value.parameters[..3] == [0.0; 3];
    match transform.kind {
        TransformKind::AxisAngle if starts_with_zero_vector => ZERO_AXIS,
        TransformKind::Reflect if starts_with_zero_vector => phrase("The normal must not be zero"),
        // The live link sends a camera's matrices without the arguments that they were built from.
        TransformKind::Free if role == Some(CameraRole::View) => {
            phrase("The view matrix holds NaN. lookAt gives that if eye equals center, or if up lies along the view.")
        }
        TransformKind::Free if role == Some(CameraRole::Projection) => phrase(
            "The projection holds NaN or infinity. That comes of near equal to far, or of an aspect of 0, such as the whole numbers 600 / 800 give.",
        ),
        _ => HELD,
    }
}

fn operator_reason(document: &Document, id: NodeId, node: &Node, operator: &Operator) -> Message {
    let input = |index| document.input(id.pin(index)).map_or(&[][..], Value::numbers);
    let first = |index| input(index).first().copied().unwrap_or(0.0);
    let is_zero = |index| !input(index).is_empty() && input(index).iter().all(|number| number * number == 0.0);
    if operator.kind.keeps_value() && node.plugs.iter().any(Option::is_none) {
        return HELD.into();
    }
    let reason = match operator.kind.keyword {
        "FloatDivFloat" if first(1) == 0.0 => phrase("The lower input is 0, and nothing can be divided by zero."),
        "FloatPowFloat" if first(0) == 0.0 => phrase("0 to a negative power is a division by zero."),
        "FloatPowFloat" if first(0) < 0.0 && first(1).fract() != 0.0 => {
            phrase("A negative number has only whole powers; a root of it is no real number.")
        }
        "ASinACos" => {
            return message!(
                "The input is {}, but a sine or cosine lies between −1 and 1. Clamp it: rounding can take a dot product just past 1.",
                first(0)
            );
        }
        "NormalizeVector3" | "NormalizeVector" | "ShowVector3" | "VecVecToQuat" if is_zero(0) || is_zero(1) => {
            phrase("The input is the zero vector. It has no direction, and normalising it divides 0 by 0.")
        }
        "MakeAxisAngle" if is_zero(1) => ZERO_AXIS,
        "AngleAxisToQuat" if is_zero(2) => ZERO_AXIS,
        "QuatInverse" if is_zero(0) => {
            phrase("The zero quaternion has no inverse. The quaternion that turns nothing has w = 1.")
        }
        "Inversion" => phrase("The determinant is 0: the matrix flattens space, and no matrix can undo that."),
        "VectorPerspectiveDivision" if input(0).get(3) == Some(&0.0) => {
            phrase("w is 0, so there is nothing to divide by: this is a direction, or a point level with the eye.")
        }
        "Project" | "UnProject" => {
            phrase("This divides by zero: the point is level with the eye, or a matrix or the viewport is flat.")
        }
        "QuatSlerp" | "QuatLongWaySlerp" => phrase("slerp needs quaternions of unit length. Normalise them first."),
        _ => phrase("These inputs make the operator divide by zero, or give a result too large for a float."),
    };
    reason.into()
}

fn check_quaternion(document: &Document, id: NodeId, operator: &Operator) -> Option<Finding> {
    let angle_count = match operator.kind.keyword {
        "MatrixToQuat" => return check_rotation(document, id),
        "AngleAxisToQuat" => 1,
        "EulerToQuat" => 3,
        _ => return None,
    };
    for input in (0..angle_count).map(|index| id.pin(index)) {
        let angle = document.input(input).and_then(Value::get).unwrap_or(0.0);
        if looks_like_degrees(angle) && is_typed(document, input) {
            return Some(degrees_finding(id, angle).mended_by(Some(Mend::input_to_radians(input, angle))));
        }
    }
    None
}

fn check_rotation(document: &Document, id: NodeId) -> Option<Finding> {
    let matrix: Mat4 = document.input(id.pin(0))?.get()?;
    let axes = Mat3::from_mat4(matrix);
    let is_orthonormal = (axes.transpose() * axes).abs_diff_eq(Mat3::IDENTITY, ROTATION_TOLERANCE);
    if !axes.is_finite() || (is_orthonormal && axes.determinant() > 0.0) {
        return None;
    }
    let lengths = [axes.x_axis, axes.y_axis, axes.z_axis].map(|axis| axis.length());
    let text = if lengths.iter().any(|length| (length * length - 1.0).abs() > ROTATION_TOLERANCE) {
        message!(
            "This matrix scales: its axes have the lengths {}. A quaternion holds only a rotation, so take the scale out first.",
            lengths.map(number).join(", ")
        )
    } else {
        phrase("This matrix shears or mirrors. A quaternion holds only a rotation, so take the rest out first.").into()
    };
    Some(Finding::new(Cause::NotARotation, id, text).mended_by(Some(Mend::take_rotation(id))))
}
