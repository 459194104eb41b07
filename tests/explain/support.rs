//! Short ways to build scenes and compare matrices.

use glam::{Mat4, Vec2, Vec3};
use i3t::core::document::Document;
use i3t::core::explain::tracking::{Direction, Replay, Tracking};
use i3t::core::node::catalog::NodeType;
use i3t::core::node::operators;
use i3t::core::node::transform::TransformKind;
use i3t::core::node::value::Value;
use i3t::core::node::{CameraRole, NodeId, Pin, camera_pins, sequence_pins};

pub const DIRECTIONS: [Direction; 2] = [Direction::FromRight, Direction::FromLeft];

pub fn add(document: &mut Document, node_type: NodeType) -> NodeId {
    document.add_node(&node_type, Vec2::ZERO)
}

/// Adds a node whose first input hangs on `parent`.
pub fn hang(document: &mut Document, node_type: NodeType, parent: Option<Pin>) -> NodeId {
    let id = add(document, node_type);
    if let Some(parent) = parent {
        document.plug(parent, id.pin(0)).unwrap();
    }
    id
}

pub fn sequence(document: &mut Document, parent: Option<NodeId>) -> NodeId {
    hang(document, NodeType::Sequence, parent.map(|parent| parent.pin(0)))
}

pub fn model(document: &mut Document, parent: NodeId) -> NodeId {
    hang(document, NodeType::Model("Cube".to_owned()), Some(parent.pin(0)))
}

/// Appends a transform whose first parameters are these.
pub fn transform(document: &mut Document, sequence: NodeId, kind: TransformKind, numbers: &[f32]) -> NodeId {
    let id = add(document, NodeType::Transform(kind));
    let mut parameters = kind.default_parameters();
    parameters[..numbers.len()].copy_from_slice(numbers);
    document.set_synergies(id, false);
    document.set_parameters(id, parameters);
    assert!(document.put_in_sequence(id, sequence, usize::MAX));
    id
}

pub fn free(document: &mut Document, sequence: NodeId, matrix: Mat4) -> NodeId {
    let id = transform(document, sequence, TransformKind::Free, &[]);
    document.set_matrix(id, matrix);
    id
}

pub fn operator(document: &mut Document, keyword: &str, inputs: &[Pin]) -> Pin {
    let id = add(document, NodeType::Operator(operators::by_keyword(keyword).unwrap()));
    for (index, &source) in inputs.iter().enumerate() {
        document.plug(source, id.pin(index)).unwrap();
    }
    id.pin(0)
}

pub fn constant(document: &mut Document, value: impl Into<Value>) -> Pin {
    let value = value.into();
    let fits = |kind: &&operators::OperatorKind| {
        kind.is_constant() && kind.outputs[0].pin_type.initial_value().has_type_of(&value)
    };
    let pin = operator(document, operators::all().find(fits).unwrap().keyword, &[]);
    assert!(document.set_constant(pin.node, value));
    pin
}

/// A sequence whose matrix arrives by wire.
pub fn wired_sequence(document: &mut Document, parent: Option<NodeId>, matrix: Pin) -> NodeId {
    let id = sequence(document, parent);
    document.plug(matrix, id.pin(sequence_pins::MATRIX_IN)).unwrap();
    id
}

/// A camera with a Screen of 300 × 200, and a moved model on its branch.
pub struct Studio {
    pub document: Document,
    pub camera: NodeId,
    pub parts: [NodeId; 3],
    pub projection: NodeId,
    pub screen: NodeId,
    pub sequence: NodeId,
    pub model: NodeId,
}

impl Studio {
    pub fn new(kind: TransformKind, numbers: &[f32]) -> Self {
        let mut document = Document::default();
        let camera = add(&mut document, NodeType::Camera);
        let parts = CameraRole::ALL.map(|role| document.node(camera).unwrap().camera().unwrap().sequence(role));
        transform(&mut document, parts[0], TransformKind::LookAt, &[1.0, 2.0, 5.0]);
        let projection = transform(&mut document, parts[1], kind, numbers);
        let screen = hang(&mut document, NodeType::Screen, Some(camera.pin(camera_pins::SCREEN)));
        document.resize(screen, Vec2::new(300.0, 200.0));
        let sequence = hang(&mut document, NodeType::Sequence, Some(camera.pin(camera_pins::BRANCH)));
        transform(&mut document, sequence, TransformKind::Translation, &[0.5, 0.0, 0.0]);
        let model = model(&mut document, sequence);
        Self { document, camera, parts, projection, screen, sequence, model }
    }

    pub fn add_viewport(&mut self, numbers: &[f32]) -> NodeId {
        self.document.show_viewport(self.camera, true);
        transform(&mut self.document, self.parts[2], TransformKind::Viewport, numbers)
    }
}

pub fn replay(document: &Document, start: NodeId, direction: Direction, t: f32) -> Replay {
    Tracking { t, ..Tracking::new(start, direction) }.replay(document).unwrap()
}

pub fn between(random: &mut fastrand::Rng, low: f32, high: f32) -> f32 {
    low + (high - low) * random.f32()
}

pub fn any_vector(random: &mut fastrand::Rng) -> Vec3 {
    Vec3::from_array([(); 3].map(|()| between(random, -2.0, 2.0)))
}

/// The greatest difference between two cells, relative to the largest cell. NaN if there is one.
pub fn distance(a: Mat4, b: Mat4) -> f32 {
    let largest = |matrix: Mat4| matrix.to_cols_array().map(f32::abs).into_iter().max_by(f32::total_cmp).unwrap();
    largest(a - b) / largest(b).max(1.0)
}

#[track_caller]
pub fn assert_close(actual: Mat4, expected: Mat4) {
    assert!(distance(actual, expected) < 1e-4, "{actual}\nis not\n{expected}");
}

#[track_caller]
pub fn assert_near(actual: Vec3, expected: Vec3) {
    assert!(actual.abs_diff_eq(expected, 1e-3 * expected.length().max(1.0)), "{actual} is not {expected}");
}
