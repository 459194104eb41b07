//! A sequence as a view's reference frame.

use glam::Mat4;

use crate::core::document::Document;
use crate::core::explain::inspect::inverse;
use crate::core::node::value::Value;
use crate::core::node::{Node, NodeId, sequence_pins};
use crate::core::text::message::{Message, phrase};

/// The matrix through which a view draws the world so that whatever hangs on `sequence` stands still: the inverse of
/// the sequence's composite matrix. The error says why there is none.
pub fn reference_frame(document: &Document, sequence: NodeId) -> Result<Mat4, Message> {
    let is_sequence = document.node(sequence).and_then(Node::sequence).is_some();
    let composite =
        if is_sequence { document.output(sequence.pin(sequence_pins::WORLD)).and_then(Value::get) } else { None };
    let composite: Mat4 = composite.ok_or(phrase("Only a sequence can be a reference frame"))?;
    if !composite.is_finite() {
        return Err(phrase("The sequence's matrix holds NaN or infinity, so it has no inverse").into());
    }
    let frame = inverse(&composite).map(|frame| frame.as_mat4()).filter(Mat4::is_finite);
    Ok(frame.ok_or(phrase("The sequence's matrix is singular: it flattens space, so it has no inverse"))?)
}
