//! Why dragged nodes cannot go where the pointer is.

use glam::Vec2;
use node_canvas::Rect;
use rustc_hash::FxHashSet;

use crate::core::document::Document;
use crate::core::node::value::PinType;
use crate::core::node::{Detail, Kind, Node, NodeId, sequence_pins};
use crate::core::text::message::{Message, phrase};
use crate::gui::workspace::arrangement::Arrangement;
use crate::message;

pub const NEEDS_SEQUENCE: &str =
    phrase("A transformation has no pins and acts only inside a sequence. Drop it into one, and wire the sequence");

/// Why the moving nodes do not go into the sequence or model under the pointer. `None` if there is no such node, or
/// if lying on it is all that the drag can mean, as for a note.
pub fn on_node(
    document: &Document,
    arrangement: &Arrangement,
    moving: &FxHashSet<NodeId>,
    grabbed: &Node,
    pointer: Vec2,
) -> Option<Message> {
    let mut under = arrangement.nodes_in(Rect::at(pointer, Vec2::ZERO).grown(0.01));
    under.retain(|(id, _)| !moving.contains(&document.outermost(*id)));
    let is_target = |node: &&Node| node.sequence().is_some() || node.model().is_some();
    let target = under.iter().filter_map(|(id, _)| document.node(*id)).find(is_target)?;
    let is_transform = grabbed.fits_in_sequence();
    if moving.len() > 1 {
        let is_meant = is_transform && target.sequence().is_some();
        return is_meant.then(|| phrase("A sequence takes one transformation at a time").into());
    }
    if target.model().is_some() {
        return is_transform.then(|| NEEDS_SEQUENCE.into());
    }
    let gives_matrix = grabbed.kind.outputs().iter().any(|pin| pin.pin_type == PinType::Matrix);
    let reason = match grabbed.kind {
        Kind::Note(_) => return None,
        _ if is_transform && target.source(sequence_pins::MATRIX_IN).is_some() => {
            phrase("This sequence takes its matrix from a wire. Unplug the wire to put transformations in")
        }
        _ if is_transform && target.detail == Detail::Collapsed => {
            phrase("This sequence is collapsed. Expand it to put transformations in")
        }
        _ if is_transform => return None,
        Kind::Operator(_) if gives_matrix => {
            return Some(message!(
                "“{}” is an operator, and a sequence holds only transformations. Wire it to the sequence's matrix \
                 input, or add a transformation with the sequence's +",
                grabbed.title()
            ));
        }
        Kind::Model(_) => phrase("A model does not go into a sequence. Wire the sequence's × output to it"),
        Kind::Sequence(_) => phrase("Sequences do not nest. Wire the parent's × output to the child's × input"),
        _ => phrase("A sequence holds only transformations. Its + offers them"),
    };
    Some(reason.into())
}

/// Why a node does not go into the wire that it is held over.
pub fn on_wire(node: &Node, pin_type: PinType) -> Option<Message> {
    if node.note().is_some() {
        None
    } else if node.fits_in_sequence() {
        Some(NEEDS_SEQUENCE.into())
    } else {
        Some(message!(
            "To go into this wire, “{}” would need an input and an output for {}",
            node.title(),
            pin_type.name()
        ))
    }
}
