//! The matrices that a node offers for inspection.

use glam::Mat4;

use crate::core::document::Document;
use crate::core::node::value::Value;
use crate::core::node::{CameraRole, Kind, NodeId, Pin, camera_pins, sequence_pins, spline_pins};
use crate::core::text::message::phrase;

#[derive(Clone, Debug, PartialEq)]
pub struct Subject {
    /// In English; tells a node's matrices apart.
    pub name: &'static str,
    pub matrix: Mat4,
    /// The frame that it acts in: the product of all that stands to its left.
    pub world_from_frame: Mat4,
}

impl Subject {
    /// A Screen stands for its camera. Empty for a node without a matrix.
    pub fn all_of(document: &Document, id: NodeId) -> Vec<Self> {
        let id = document.camera_of_screen(id).unwrap_or(id);
        let Some(node) = document.node(id) else { return Vec::new() };
        let in_world = |name, matrix| Self { name, matrix, world_from_frame: Mat4::IDENTITY };
        let output = |name, pin: Pin| Some(in_world(name, document.output(pin).and_then(Value::get)?));
        match &node.kind {
            Kind::Transform(transform) => {
                let world_from_frame = document.matrix_left_of(id);
                vec![Self { name: phrase("Matrix"), matrix: transform.matrix(), world_from_frame }]
            }
            Kind::Sequence(_) => {
                let parent = document.input(id.pin(sequence_pins::PARENT)).and_then(Value::get);
                let local = output(phrase("Local"), id.pin(sequence_pins::LOCAL))
                    .map(|local| Self { world_from_frame: parent.unwrap_or(Mat4::IDENTITY), ..local });
                local.into_iter().chain(output(phrase("World"), id.pin(sequence_pins::WORLD))).collect()
            }
            Kind::Spline(_) => {
                let world_from_frame = document.spline_placement(id);
                let local =
                    document.spline_frame(id).map(|matrix| Self { name: phrase("Local"), matrix, world_from_frame });
                let outputs = [(phrase("World"), spline_pins::FRAME), (phrase("View"), spline_pins::VIEW)];
                local
                    .into_iter()
                    .chain(outputs.into_iter().filter_map(|(name, index)| output(name, id.pin(index))))
                    .collect()
            }
            Kind::Model(_) | Kind::SceneObject(_) => vec![in_world(phrase("Matrix"), document.model_matrix(id))],
            Kind::Camera(camera) => {
                let names = [phrase("View"), phrase("Projection"), phrase("Viewport")];
                let parts = names.into_iter().zip(CameraRole::ALL.map(|role| camera.sequence(role)));
                let used = parts.filter(|(_, part)| !document.is_bypassed(*part));
                used.filter_map(|(name, part)| output(name, part.pin(sequence_pins::LOCAL)))
                    .chain(output(phrase("Product"), id.pin(camera_pins::MATRIX)))
                    .collect()
            }
            Kind::Operator(_)
            | Kind::Screen(_)
            | Kind::Cycle(_)
            | Kind::Note(_)
            | Kind::Script(_)
            | Kind::Unknown(_) => {
                (0..document.outputs(id).len()).filter_map(|index| output(phrase("Matrix"), id.pin(index))).collect()
            }
        }
    }
}
