//! Joins the selected transforms to their manipulators: what each shows, in which space, and what a drag does to it.
//!
//! A camera stands at the inverse of its view matrix. So inside a camera, a manipulator holds the inverse of its
//! transform, in the space made by the inverses of those to the right, and the camera follows the pointer.

use glam::{Mat3, Mat4, Quat, Vec3};
use manipulator::{Axis, Event, Item, Phase, Value, Volume};

use super::spline_points::SplinePoints;
use crate::core::document::Document;
use crate::core::explain::inspect::inverse;
use crate::core::math::Cell;
use crate::core::node::transform::{Parameters, Transform, TransformKind};
use crate::core::node::{CameraRole, Node, NodeId};
use crate::core::text::message::phrase;

/// More would hide the scene and each other.
const MAX_MANIPULATORS: usize = 16;

#[derive(Default)]
pub struct Handles {
    pub items: Vec<Item>,
    /// Why some selected transforms have none, in English.
    pub notes: Vec<&'static str>,
}

impl Handles {
    pub fn of_selection(document: &Document) -> Self {
        Self::with_points(document, &SplinePoints::default())
    }

    pub fn with_points(document: &Document, points: &SplinePoints) -> Self {
        let mut handles = Self::default();
        let transforms = document.selection().iter().filter_map(|&id| Some((id, document.node(id)?.transform()?)));
        for (id, transform) in transforms {
            let has_room = handles.items.len() < MAX_MANIPULATORS;
            let too_many = phrase("Too many transforms are selected for each to have a manipulator");
            match if has_room { item(document, id, transform) } else { Err(too_many) } {
                Ok(item) => handles.items.push(item),
                Err(note) if handles.notes.contains(&note) => {}
                Err(note) => handles.notes.push(note),
            }
        }
        points.add_handles(document, &mut handles);
        handles
    }
}

pub fn node_of_item(id: u64) -> NodeId {
    NodeId((id as u32).cast_signed())
}

/// The manipulator that a transform has when it is selected, or why it has none.
pub fn item(document: &Document, id: NodeId, transform: &Transform) -> Result<Item, &'static str> {
    if document.restrictions().no_manipulators {
        return Err(SWITCHED_OFF);
    } else if transform.muted {
        return Err(phrase("No manipulator: the transform is muted"));
    } else if document.is_bypassed(id) {
        return Err(phrase("No manipulator: the sequence takes its matrix from a wire"));
    }
    let value = value_of(transform)?;
    let (world_from_parent, value) = match role_in_camera(document, id) {
        Some(CameraRole::Viewport) => return Err(NOT_IN_SPACE),
        Some(role) => (space_in_camera(document, id, role), inverted(value)),
        None if transform.kind.is_projection() => (Mat4::IDENTITY, value),
        None => (document.matrix_left_of(id), value),
    };
    Ok(Item { id: id.0.cast_unsigned().into(), world_from_parent, value })
}

pub const SWITCHED_OFF: &str = phrase("Manipulators are switched off in this scene");
const NOT_IN_SPACE: &str = phrase("No manipulator: a viewport works in the pixels of a Screen");

fn role_in_camera(document: &Document, transform: NodeId) -> Option<CameraRole> {
    document.node(document.node(transform)?.parent?)?.sequence()?.role
}

/// The inverse of all that a camera applies before this transform; zero if there is none.
fn space_in_camera(document: &Document, id: NodeId, role: CameraRole) -> Mat4 {
    let siblings = document.ancestry(id).nth(1).and_then(|sequence| document.node(sequence));
    let later = siblings.map_or(&[][..], Node::children).iter().skip_while(|&&sibling| sibling != id).skip(1);
    let factors = later.filter_map(|&sibling| Some(document.node(sibling)?.transform()?.effective_matrix()));
    let signal = if role == CameraRole::Projection { document.camera_signal(document.outermost(id)) } else { None };
    let before: Mat4 = factors.chain(signal.map(|signal| signal.view)).product();
    if before.is_finite() { inverse(&before).map_or(Mat4::ZERO, |matrix| matrix.as_mat4()) } else { before }
}

/// The value of the inverse transform; applied twice, it gives the value back. A lookAt and a projection stay as they
/// are, since their parameters describe the camera already, and so does a reflection, which is its own inverse.
fn inverted(value: Value) -> Value {
    // Subtracting from zero never gives −0.
    match value {
        Value::Translation(offset) => Value::Translation(Vec3::ZERO - offset),
        Value::Scale { factors, uniform } => Value::Scale { factors: factors.recip(), uniform },
        Value::Angle { axis, radians } => Value::Angle { axis, radians: 0.0 - radians },
        Value::AxisAngle { axis, radians } => Value::AxisAngle { axis, radians: 0.0 - radians },
        Value::Quaternion(turn) => Value::Quaternion(Quat::from_vec4((Vec3::ZERO - turn.xyz()).extend(turn.w))),
        // Negating the factors inverts a shear if they lie in one row or column. Any other shear's inverse is not a
        // shear, so this is then only close to it.
        Value::Shear { matrix, keeps_volume } => Value::Shear { matrix: Mat3::IDENTITY * 2.0 - matrix, keeps_volume },
        Value::Free(matrix) => Value::Free((matrix.as_dmat4().inverse() + glam::DMat4::ZERO).as_mat4()),
        Value::LookAt { .. }
        | Value::Ortho { .. }
        | Value::Frustum { .. }
        | Value::Perspective { .. }
        | Value::Reflection { .. }
        | Value::ControlPoint { .. }
        | Value::NewPoint(_) => value,
    }
}

/// Translation, scale, shear and Free are dragged by their cells, so whatever else was typed into the matrix stays.
fn value_of(transform: &Transform) -> Result<Value, &'static str> {
    let matrix = transform.matrix();
    let numbers = || true_parameters(transform).ok_or(phrase("No manipulator: the cells were edited by hand"));
    let vector = |start: usize| numbers().map(|numbers| Vec3::from_slice(&numbers[start..]));
    let volume = || numbers().map(|[a, b, c, d, e, f, ..]| Volume::from_array([a, b, c, d, e, f]));
    let angle = |axis: usize| numbers().map(|numbers| Value::Angle { axis: Axis::ALL[axis], radians: numbers[0] });
    Ok(match transform.kind {
        TransformKind::Free => Value::Free(matrix),
        TransformKind::Translation => Value::Translation(matrix.w_axis.truncate()),
        TransformKind::Scale => {
            let factors = Vec3::new(matrix.x_axis.x, matrix.y_axis.y, matrix.z_axis.z);
            Value::Scale { factors, uniform: transform.synergies }
        }
        TransformKind::Shear => Value::Shear { matrix: Mat3::from_mat4(matrix), keeps_volume: transform.synergies },
        TransformKind::EulerX => angle(0)?,
        TransformKind::EulerY => angle(1)?,
        TransformKind::EulerZ => angle(2)?,
        TransformKind::AxisAngle => Value::AxisAngle { axis: vector(0)?, radians: numbers()?[3] },
        TransformKind::Quat => Value::Quaternion(Quat::from_slice(&numbers()?)),
        TransformKind::LookAt => Value::LookAt { eye: vector(0)?, center: vector(3)?, up: vector(6)? },
        TransformKind::Reflect => Value::Reflection { normal: vector(0)?, point: vector(3)? },
        TransformKind::Ortho => Value::Ortho { volume: volume()?, mirrored: transform.synergies },
        TransformKind::Frustum => Value::Frustum { volume: volume()?, mirrored: transform.synergies },
        TransformKind::Perspective => {
            let [fovy_radians, aspect, near, far, ..] = numbers()?;
            Value::Perspective { fovy_radians, aspect, near, far }
        }
        TransformKind::Viewport => return Err(NOT_IN_SPACE),
    })
}

/// Parameters that give the matrix as it is, if there are any.
fn true_parameters(transform: &Transform) -> Option<Parameters> {
    let gives_matrix = |candidate: &Transform| {
        let (built, matrix) = (candidate.built_matrix().to_cols_array(), transform.matrix().to_cols_array());
        let is_close =
            |(a, b): (f32, f32)| (a - b).abs() <= 1e-3 * a.abs().max(1.0) || !a.is_finite() && !b.is_finite();
        built.into_iter().zip(matrix).all(is_close).then_some(candidate.value.parameters)
    };
    gives_matrix(transform).or_else(|| {
        let mut recovered = transform.clone();
        recovered.recover_parameters();
        gives_matrix(&recovered)
    })
}

/// A drag is one undo step, and none if it is cancelled or ends where it began.
pub fn apply(document: &mut Document, event: Event) {
    if event.phase == Phase::Began {
        return document.commit();
    }
    let id = node_of_item(event.id);
    if event.value == event.start {
        return document.roll_back();
    }
    let value = if role_in_camera(document, id).is_some() { inverted(event.value) } else { event.value };
    let Some(Transform { locked, synergies, .. }) = document.node(id).and_then(Node::transform).cloned() else {
        return;
    };
    // The manipulator has applied the synergies.
    document.set_synergies(id, false);
    store(document, id, value);
    document.set_synergies(id, synergies);
    document.set_locked(id, locked);
    document.name_step(phrase("Drag manipulator"));
}

fn store(document: &mut Document, id: NodeId, value: Value) {
    let mut set_cells = |vector: Vec3, column: fn(usize) -> usize| {
        for row in 0..3 {
            document.set_cell(id, Cell::new(row, column(row)), vector[row]);
        }
    };
    let numbers = match value {
        Value::Translation(offset) => return set_cells(offset, |_| 3),
        Value::Scale { factors, .. } => return set_cells(factors, |row| row),
        Value::Shear { matrix, .. } => {
            for cell in Cell::all().filter(|&cell| TransformKind::Shear.masks(cell)) {
                document.set_cell(id, cell, matrix.col(cell.column)[cell.row]);
            }
            return;
        }
        Value::Free(matrix) => {
            if matrix.is_finite() {
                document.set_matrix(id, matrix);
            }
            return;
        }
        Value::ControlPoint { .. } | Value::NewPoint(_) => return,
        Value::Angle { radians, .. } => vec![radians],
        Value::AxisAngle { axis, radians } => axis.extend(radians).to_array().to_vec(),
        Value::Reflection { normal, point } => [normal, point].map(|vector| vector.to_array()).concat(),
        Value::Quaternion(turn) => turn.to_array().to_vec(),
        Value::LookAt { eye, center, up } => [eye, center, up].map(|vector| vector.to_array()).concat(),
        Value::Ortho { volume, .. } | Value::Frustum { volume, .. } => volume.to_array().to_vec(),
        Value::Perspective { fovy_radians, aspect, near, far } => vec![fovy_radians, aspect, near, far],
    };
    document.set_parameters(id, std::array::from_fn(|index| numbers.get(index).copied().unwrap_or(0.0)));
}
