//! What each kind of node is called, and what it says of itself.

use super::{CameraRole, Detail, Kind, Model, Sequence};
use crate::core::node::transform::TransformKind;
use crate::core::text::message::phrase;

impl Kind {
    /// The `type` that `i3t eval` prints.
    pub fn keyword(&self) -> &str {
        match self {
            Self::Operator(operator) => operator.kind.keyword,
            Self::Transform(transform) => transform.kind.spec().keyword,
            Self::Sequence(_) => "Sequence",
            Self::Camera(_) => "Camera",
            Self::Screen(_) => "Screen",
            Self::Model(_) => "Model",
            Self::Cycle(_) => "Cycle",
            Self::Spline(_) => "Spline",
            Self::SceneObject(object) => object.kind.keyword,
            Self::Note(note) if note.is_frame => "Frame",
            Self::Note(_) => "Note",
            Self::Script(_) => "Script",
            Self::Unknown(unknown) => &unknown.keyword,
        }
    }

    pub(crate) fn default_title(&self) -> &str {
        match self {
            Self::Operator(operator) => operator.kind.title,
            Self::Transform(transform) => transform.kind.spec().label,
            Self::Sequence(sequence) => sequence.role.map_or("sequence", CameraRole::title),
            Self::Camera(_) => "camera",
            Self::Screen(_) => "screen",
            Self::Model(model) => model.form.map_or("model", |form| form.title),
            Self::Cycle(_) => "cycle",
            Self::Spline(_) => "spline",
            Self::SceneObject(object) => object.kind.title,
            Self::Note(note) if note.is_frame => "frame",
            Self::Note(_) => "note",
            Self::Script(_) => "script",
            Self::Unknown(unknown) => &unknown.keyword,
        }
    }

    /// What the node does, in English.
    pub fn help(&self) -> &'static str {
        match self {
            Self::Operator(operator) => operator.kind.help,
            Self::Transform(transform) => transform.kind.spec().help,
            Self::Sequence(Sequence { role: Some(role), .. }) => role.help(),
            Self::Sequence(_) => {
                phrase("Multiplies its matrices in the order shown; the rightmost acts on a point first")
            }
            Self::Camera(_) => phrase("A viewpoint and a projection; wire it to a Screen to see its picture"),
            Self::Screen(_) => phrase("Shows all visible models as the wired camera sees them"),
            Self::Model(Model { form: Some(form), .. }) => form.help,
            Self::Model(_) => phrase("Draws a mesh, placed by the matrix at its input"),
            Self::Cycle(_) => phrase("A number that runs between two values, for animation"),
            Self::Spline(_) => phrase("A B-spline or Catmull-Rom curve: a path that carries models and cameras"),
            Self::SceneObject(object) => object.kind.help,
            Self::Note(note) if note.is_frame => phrase("A labelled area; moving it takes along the nodes inside"),
            Self::Note(_) => phrase("Text for the reader; double-click to edit it"),
            Self::Script(_) => phrase("An operator of your own, written in Lua"),
            Self::Unknown(_) => phrase("This version cannot run this node. It keeps its wires and is saved unchanged"),
        }
    }

    /// The levels of detail that this kind has, in the order in which the detail button cycles them.
    pub(crate) fn details(&self) -> &'static [Detail] {
        match self {
            Self::Transform(transform) if transform.kind != TransformKind::Free => {
                &[Detail::Expanded, Detail::Parameters, Detail::Collapsed]
            }
            Self::Cycle(_) => &[Detail::Expanded, Detail::Parameters, Detail::Light, Detail::Collapsed],
            Self::Spline(_) => &[Detail::Expanded, Detail::Parameters, Detail::Collapsed],
            Self::Note(note) if note.is_frame => &[Detail::Expanded],
            Self::Operator(_)
            | Self::Transform(_)
            | Self::Sequence(_)
            | Self::Camera(_)
            | Self::Screen(_)
            | Self::Model(_)
            | Self::SceneObject(_)
            | Self::Note(_)
            | Self::Script(_)
            | Self::Unknown(_) => &[Detail::Expanded, Detail::Collapsed],
        }
    }

    /// The level of detail and the number of decimals of a new node.
    pub(crate) fn initial_display(&self) -> (Detail, u8) {
        match self {
            Self::Operator(operator) => (Detail::Expanded, operator.kind.decimals),
            Self::Transform(transform) if transform.kind == TransformKind::Quat => (Detail::Parameters, 4),
            Self::Transform(transform) if matches!(transform.kind, TransformKind::LookAt | TransformKind::Reflect) => {
                (Detail::Parameters, 1)
            }
            Self::Spline(_) => (Detail::Expanded, 2),
            Self::Transform(_)
            | Self::Sequence(_)
            | Self::Camera(_)
            | Self::Screen(_)
            | Self::Model(_)
            | Self::Cycle(_)
            | Self::SceneObject(_)
            | Self::Note(_)
            | Self::Script(_)
            | Self::Unknown(_) => (Detail::Expanded, 1),
        }
    }
}
