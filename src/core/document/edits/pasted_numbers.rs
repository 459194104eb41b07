//! Puts a matrix or a vector that was read from text into a node, or makes nodes for it.

use glam::{Mat4, Vec2, Vec3, Vec4};

use crate::core::document::Document;
use crate::core::math::matrix_text::Numbers;
use crate::core::node::catalog::NodeType;
use crate::core::node::model::DEFAULT_ALIAS;
use crate::core::node::transform::{Transform, TransformKind};
use crate::core::node::value::{PinType, Value};
use crate::core::node::{NodeId, operators, sequence_pins};
use crate::core::text::message::phrase;

const PASTE: &str = phrase("Paste");
/// Programs print four or more decimals, so a pasted rotation is this far from an exact one.
const TOLERANCE: f32 = 1e-3;
/// From a new sequence to its model.
const MODEL_OFFSET: Vec2 = Vec2::new(300.0, 20.0);

impl Document {
    /// Gives a transform or a matrix constant this matrix. A locked transform takes only a matrix of its kind, and
    /// otherwise stays as it is and gives false; with `may_unlock` it is unlocked instead.
    pub(crate) fn paste_matrix(&mut self, id: NodeId, matrix: Mat4, may_unlock: bool) -> bool {
        let Some(transform) = self.node(id).and_then(|node| node.transform()) else {
            return self.set_constant(id, Value::Matrix(matrix));
        };
        let mut changed = transform.clone();
        changed.value.matrix = matrix;
        changed.recover_parameters();
        if !has_matrix_of_its_kind(&changed) {
            if changed.locked && !may_unlock {
                return false;
            }
            changed.value.parameters = transform.value.parameters;
            changed.set_locked(false);
        }
        self.replace_transform(id, changed);
        true
    }

    /// Sets consecutive parameters of a transform, from the one at index `first`. Synergies are switched off where
    /// they would alter the numbers. False if the transform has too few parameters.
    pub(crate) fn paste_parameters(&mut self, id: NodeId, first: usize, numbers: &[f32]) -> bool {
        let Some(mut changed) = self.node(id).and_then(|node| node.transform()).cloned() else { return false };
        let count = changed.kind.parameters().map(|(_, range)| range.end).max().unwrap_or(0);
        if first + numbers.len() > count {
            return false;
        }
        changed.value.parameters[first..first + numbers.len()].copy_from_slice(numbers);
        changed.synergies &= changed.obeys_synergies();
        changed.rebuild();
        self.replace_transform(id, changed);
        true
    }

    fn replace_transform(&mut self, id: NodeId, mut changed: Transform) {
        changed.synergies &= changed.obeys_synergies();
        self.edit_node(PASTE, id, |node| {
            *node.transform_mut()? = changed;
            Some(())
        });
    }

    /// Adds and selects the nodes that show these numbers, and returns the one that holds them. A vector becomes a
    /// constant. A matrix becomes a Free transform in a sequence, which places a model unless it is a projection.
    pub fn add_numbers(&mut self, numbers: &Numbers, position: Vec2) -> Option<NodeId> {
        let (pin_type, value) = match numbers {
            Numbers::Matrix { matrix, .. } => {
                let sequence = self.add_node(&NodeType::Sequence, position);
                let transform = self.add_matrix_to_sequence(sequence, *matrix);
                let mut added = vec![sequence];
                if matrix.row(3) == Vec4::W || matrix.col(3) == Vec4::W {
                    let model = self.add_node(&NodeType::Model(DEFAULT_ALIAS.to_owned()), position + MODEL_OFFSET);
                    self.attach(sequence.pin(sequence_pins::CHILDREN), model.pin(0));
                    self.graph.evaluate();
                    added.push(model);
                }
                self.select(added);
                return Some(transform);
            }
            Numbers::Quaternion(quaternion) => (PinType::Quat, Value::Quat(*quaternion)),
            Numbers::Vector { numbers, .. } => match numbers[..] {
                [x, y] => (PinType::Vec3, Value::Vec3(Vec3::new(x, y, 0.0))),
                [x, y, z] => (PinType::Vec3, Value::Vec3(Vec3::new(x, y, z))),
                [x, y, z, w] => (PinType::Vec4, Value::Vec4(Vec4::new(x, y, z, w))),
                _ => return None,
            },
        };
        let constant = self.add_node(&NodeType::Operator(operators::source_of(pin_type)?), position);
        self.set_constant(constant, value);
        self.name_step(PASTE);
        self.select([constant]);
        Some(constant)
    }

    /// Adds a Free transform with this matrix as the sequence's last.
    pub(crate) fn add_matrix_to_sequence(&mut self, sequence: NodeId, matrix: Mat4) -> NodeId {
        let position = self.node(sequence).map_or(Vec2::ZERO, |node| node.position);
        let transform = self.add_node(&NodeType::Transform(TransformKind::Free), position);
        self.put_in_sequence(transform, sequence, usize::MAX);
        self.paste_matrix(transform, matrix, true);
        // The usual single decimal would hide what tells a pasted matrix from a wrong one.
        if matrix.to_cols_array().iter().any(|number| ((number * 10.0).round() - number * 10.0).abs() > 0.01) {
            self.set_decimals(transform, 2);
        }
        self.name_step(PASTE);
        transform
    }
}

/// Whether the transform's parameters give its matrix.
fn has_matrix_of_its_kind(transform: &Transform) -> bool {
    let (built, held) = (transform.built_matrix().to_cols_array(), transform.matrix().to_cols_array());
    let is_near = |index: usize| (built[index] - held[index]).abs() <= TOLERANCE * held[index].abs().max(1.0);
    transform.kind == TransformKind::Free || (0..16).all(is_near)
}
