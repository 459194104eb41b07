//! Builds the sequences and models of an imported model's tree of nodes.

use glam::{DMat3, DVec3, EulerRot, Mat4, Vec2};

use crate::core::document::Document;
use crate::core::file::imports::{Import, unused_alias};
use crate::core::math::decompose::{Decomposition, FLAT};
use crate::core::math::joint::{Joint, Step};
use crate::core::node::catalog::NodeType;
use crate::core::node::transform::{Transform, TransformKind};
use crate::core::node::{Detail, Kind, Model, NodeId, sequence_pins};
use crate::core::text::message::phrase;

/// The room in the Workspace for one transform of a sequence, or for a model.
const NODE_ROOM: Vec2 = Vec2::new(150.0, 170.0);
/// Files store 32-bit floats, so an angle or a factor this near to a round value is meant to be that value.
const ROUNDING_NOISE: f64 = 1e-6;

impl Document {
    /// Adds the pieces as imports, a sequence for each joint and a model for each that has a piece, and selects these
    /// nodes. They lie below `corner` and to its right. A piece that is `None` has nothing to draw.
    pub fn add_hierarchy(&mut self, joints: &[Joint], mut pieces: Vec<Option<Import>>, corner: Vec2) {
        let mut added = Vec::new();
        self.edit(phrase("Add as nodes"), |document| {
            document.change_settings(|settings| {
                for piece in pieces.iter_mut().flatten() {
                    piece.alias = unused_alias(&piece.alias, &settings.imports);
                    settings.imports.push(piece.clone());
                }
            });
            // Each with the x at which its children lie. A row is a chain of sequences that ends with a model.
            let mut sequences: Vec<(NodeId, f32)> = Vec::new();
            let mut row_y = corner.y;
            for joint in joints {
                let parent = joint.parent.and_then(|parent| sequences.get(parent).copied());
                let position = Vec2::new(parent.map_or(corner.x, |(_, children_x)| children_x), row_y);
                let sequence = document.add_joint(joint, position);
                let transform_count = document.node(sequence).map_or(0, |node| node.children().len());
                let children_x = position.x + NODE_ROOM.x * (transform_count.max(1) + 1) as f32;
                if let Some((parent, _)) = parent {
                    document.attach(parent.pin(sequence_pins::CHILDREN), sequence.pin(sequence_pins::PARENT));
                }
                sequences.push((sequence, children_x));
                added.push(sequence);

                if let Some(piece) = joint.piece.and_then(|piece| pieces.get(piece)?.as_ref()) {
                    let kind = Kind::Model(Model { show_axes: false, ..Model::new(&piece.alias) });
                    let model = document.add_node_as(kind, Vec2::new(children_x, row_y), &[]);
                    row_y += NODE_ROOM.y;
                    document.rename(model, &joint.name);
                    document.attach(sequence.pin(sequence_pins::CHILDREN), model.pin(0));
                    added.push(model);
                }
            }
        });
        self.name_step(phrase("Add as nodes"));
        self.select(added);
    }

    fn add_joint(&mut self, joint: &Joint, position: Vec2) -> NodeId {
        let sequence = self.add_node(&NodeType::Sequence, position);
        self.rename(sequence, &joint.name);
        for (slot, transform) in joint.steps.iter().flat_map(|&step| transforms_of(step)).enumerate() {
            let id = self.add_node_as(Kind::Transform(transform), position, &[]);
            self.set_detail(id, Detail::Parameters);
            self.put_in_sequence(id, sequence, slot);
        }
        sequence
    }
}

/// Translation · Z · Y · X · scale, which is the order of Blender's and Maya's default angles. A matrix that shears or
/// projects stays whole.
fn transforms_of(step: Step) -> Vec<Transform> {
    let matrix = step.matrix();
    let Decomposition { rotation, shear, scale } = Decomposition::of(DMat3::from_mat4(matrix.as_dmat4()), FLAT);
    let is_plain = shear.abs_diff_eq(DMat3::IDENTITY, 1e-4) && matrix.row(3) == Mat4::IDENTITY.row(3);
    let (translation, rotation, scale) = if is_plain {
        (matrix.w_axis.truncate().as_dvec3(), rotation, scale)
    } else {
        (DVec3::ZERO, DMat3::IDENTITY, DVec3::ONE)
    };

    let mut transforms = Vec::new();
    if !is_plain {
        let mut free = Transform::new(TransformKind::Free);
        free.value.matrix = matrix;
        transforms.push(free);
    }
    if translation != DVec3::ZERO {
        let length = translation.length();
        let translation = translation.map(|offset| if snap(offset / length, 0.0) == 0.0 { 0.0 } else { offset });
        transforms.push(transform(TransformKind::Translation, &translation.to_array()));
    }
    // Near a right angle about y, the noise would decide how the other two angles share their turn.
    let (z, y, x) =
        DMat3::from_cols_array(&rotation.to_cols_array().map(|cell| snap(cell, 0.0))).to_euler(EulerRot::ZYX);
    for (kind, angle) in [(TransformKind::EulerZ, z), (TransformKind::EulerY, y), (TransformKind::EulerX, x)] {
        if snap(angle, 0.0) != 0.0 || matches!(step, Step::Posable(_)) {
            transforms.push(transform(kind, &[snap(angle, 0.0)]));
        }
    }
    let scale = scale.map(|factor| snap(factor, 1.0));
    if scale != DVec3::ONE {
        transforms.push(transform(TransformKind::Scale, &scale.to_array()));
    }
    transforms
}

fn snap(number: f64, round: f64) -> f64 {
    if (number - round).abs() < ROUNDING_NOISE { round } else { number }
}

fn transform(kind: TransformKind, parameters: &[f64]) -> Transform {
    let mut transform = Transform::new(kind);
    for (parameter, &number) in transform.value.parameters.iter_mut().zip(parameters) {
        *parameter = number as f32;
    }
    if kind == TransformKind::Scale {
        // Synergies would make the three factors equal.
        transform.synergies = parameters.iter().all(|factor| snap(factor / parameters[0], 1.0) == 1.0);
    }
    transform.rebuild();
    transform
}
