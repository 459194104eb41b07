//! Builds small scenes, and turns places in the world into places in the first Scene View.

use glam::{Mat4, Vec2, Vec3};
use i3t::core::document::Document;
use i3t::core::node::catalog::NodeType;
use i3t::core::node::transform::TransformKind;
use i3t::core::node::{NodeId, sequence_pins};

use crate::harness::App;

pub const CANVAS: &str = "Scene View/canvas";

/// Opens the scene with the Scene View filling the window.
pub fn open_in_view(document: &Document) -> App {
    let mut app = App::open(document);
    app.adjust(|state| state.open_windows.retain(|&window| window == "ViewportWindow"));
    app
}

/// Appends a transform whose first parameters are these numbers.
pub fn add_transform(document: &mut Document, sequence: NodeId, kind: TransformKind, numbers: &[f32]) -> NodeId {
    let id = document.add_node(&NodeType::Transform(kind), Vec2::ZERO);
    let mut parameters = kind.default_parameters();
    parameters[..numbers.len()].copy_from_slice(numbers);
    if kind == TransformKind::Scale {
        document.set_synergies(id, parameters[0] == parameters[1] && parameters[1] == parameters[2]);
    }
    document.set_parameters(id, parameters);
    let slot = document.node(sequence).unwrap().children().len();
    assert!(document.put_in_sequence(id, sequence, slot));
    id
}

pub fn add_sequence(document: &mut Document, parent: Option<NodeId>) -> NodeId {
    hang(document, &NodeType::Sequence, parent)
}

pub fn add_model(document: &mut Document, alias: &str, sequence: NodeId) -> NodeId {
    hang(document, &NodeType::Model(alias.to_owned()), Some(sequence))
}

/// Returns the model and its translation.
pub fn add_cube_at(document: &mut Document, place: Vec3) -> (NodeId, NodeId) {
    let sequence = add_sequence(document, None);
    let translation = add_transform(document, sequence, TransformKind::Translation, &place.to_array());
    (add_model(document, "Cube", sequence), translation)
}

fn hang(document: &mut Document, node_type: &NodeType, parent: Option<NodeId>) -> NodeId {
    let id = document.add_node(node_type, Vec2::ZERO);
    if let Some(parent) = parent {
        document.plug(parent.pin(sequence_pins::CHILDREN), id.pin(0)).unwrap();
    }
    id
}

impl App {
    fn window_from_world(&self) -> Mat4 {
        let canvas = self.rect(CANVAS);
        let matrices = self.document().views[0].camera.matrices(canvas.size(), None);
        Mat4::from_translation(canvas.center().extend(0.0))
            * Mat4::from_scale((canvas.size() * Vec2::new(0.5, -0.5)).extend(1.0))
            * matrices.clip_from_view
            * matrices.view_from_world
    }

    /// Where a point of the world shows in the window.
    pub fn seen_at(&self, point: Vec3) -> Vec2 {
        self.window_from_world().project_point3(point).truncate().round()
    }

    /// The point of a plane, given by a point and a normal, that shows at this place in the window.
    pub fn seen_on_plane(&self, place: Vec2, (origin, normal): (Vec3, Vec3)) -> Vec3 {
        let world_from_window = self.window_from_world().as_dmat4().inverse();
        let [near, far] = [-1.0, 0.9].map(|z| world_from_window.project_point3(place.extend(z).as_dvec3()).as_vec3());
        near.lerp(far, (origin - near).dot(normal) / (far - near).dot(normal))
    }

    pub fn pictures_drawn(&self) -> u64 {
        self.state().graphics.renderer.counters().pictures_drawn
    }
}

#[track_caller]
pub fn assert_near(actual: &[f32], expected: &[f32], tolerance: f32) {
    let is_near = actual.iter().zip(expected).all(|(a, b)| (a - b).abs() <= tolerance);
    assert!(is_near && actual.len() >= expected.len(), "{actual:?} is not {expected:?}");
}
