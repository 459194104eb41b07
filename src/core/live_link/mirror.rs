//! Keeps the nodes of a document in step with the moments of a running program.

use glam::{Mat4, Vec2, Vec3};

use super::{MAX_OBJECTS, Moment, Object};
use crate::core::document::Document;
use crate::core::math::{CoordinateSystem, quaternion, same_numbers};
use crate::core::node::catalog::NodeType;
use crate::core::node::model::DEFAULT_ALIAS;
use crate::core::node::transform::{Transform, TransformKind};
use crate::core::node::{CameraRole, Detail, Node, NodeId, camera_pins, screen_pins, sequence_pins};

/// A sky box, an overlay and a shadow map may each have a camera of their own.
const MAX_CAMERAS: usize = 4;
const SCREEN_HEIGHT: f32 = 130.0;
/// Screens, cameras, sequences and models stand in four columns, in this order.
const FIRST_SCREEN: Vec2 = Vec2::new(20.0, 70.0);
const CAMERA_OFFSET: Vec2 = Vec2::new(340.0, 0.0);
const CAMERA_PITCH: f32 = 260.0;
const FIRST_OBJECT: Vec2 = Vec2::new(870.0, 70.0);
const MODEL_OFFSET: Vec2 = Vec2::new(430.0, 0.0);
const OBJECT_PITCH: f32 = 175.0;
/// At this zoom the four columns fit a small laptop.
const ZOOM: f32 = 0.9;
/// What lies further off is most likely a mistake, and would push the rest out of sight.
const MAX_FRAMED_DISTANCE: f32 = 1e4;

/// The nodes that stand for the program's objects and cameras. They keep their ids, so that the selection, the
/// Inspector and tracking hold on to them, and whatever the user gave them, such as a mesh or a place.
#[derive(Default)]
pub struct Mirror {
    objects: Vec<MirroredObject>,
    /// Each camera with its Screen.
    cameras: Vec<[NodeId; 2]>,
}

struct MirroredObject {
    name: String,
    sequence: NodeId,
    model: NodeId,
    is_drawn: bool,
}

impl Mirror {
    /// Like the playing of a Cycle, this is outside the history.
    pub fn show(&mut self, document: &mut Document, moment: &Moment) {
        if self.objects.is_empty() {
            look_from_outside(document, moment);
        }
        document.outside_history(|document| {
            self.show_objects(document, &moment.objects);
            self.show_cameras(document, &moment.objects);
        });
    }

    fn show_objects(&mut self, document: &mut Document, objects: &[Object]) {
        // An object that the program leaves out is hidden, since it may come back in the next frame.
        for mirrored in &mut self.objects {
            let is_drawn = objects.iter().any(|object| object.name == mirrored.name);
            if std::mem::replace(&mut mirrored.is_drawn, is_drawn) != is_drawn {
                document.change_model(mirrored.model, |model| model.visible = is_drawn);
            }
        }
        for object in objects {
            let row = self.row_of(document, &object.name);
            fill(document, self.objects[row].sequence, &factors_of_model(object.world_from_model));
        }
    }

    /// Finds the object's nodes, or makes them if they are new or the user has deleted them.
    fn row_of(&mut self, document: &mut Document, name: &str) -> usize {
        let named = self.objects.iter().position(|mirrored| mirrored.name == name);
        let is_full = self.objects.len() >= MAX_OBJECTS;
        let row = named.or_else(|| self.objects.iter().position(|mirrored| is_full && !mirrored.is_drawn));
        if let Some(row) = row {
            let ids = [self.objects[row].sequence, self.objects[row].model];
            if named.is_some() && ids.iter().all(|&id| document.node(id).is_some()) {
                return row;
            }
            document.delete_nodes(&ids);
        }
        let row = row.unwrap_or(self.objects.len());
        let position = FIRST_OBJECT + Vec2::Y * OBJECT_PITCH * row as f32;
        let sequence = document.add_node(&NodeType::Sequence, position);
        let model = document.add_node(&NodeType::Model(DEFAULT_ALIAS.to_owned()), position + MODEL_OFFSET);
        for id in [sequence, model] {
            document.rename(id, name);
        }
        _ = document.plug(sequence.pin(sequence_pins::CHILDREN), model.pin(0));
        let mirrored = MirroredObject { name: name.to_owned(), sequence, model, is_drawn: true };
        match self.objects.get_mut(row) {
            Some(old) => *old = mirrored,
            None => self.objects.push(mirrored),
        }
        row
    }

    fn show_cameras(&mut self, document: &mut Document, objects: &[Object]) {
        let mut cameras: Vec<&Object> = Vec::new();
        for object in objects {
            let shares_camera = |other: &&Object| {
                same_numbers(other.view_from_world.as_ref(), object.view_from_world.as_ref())
                    && same_numbers(other.clip_from_view.as_ref(), object.clip_from_view.as_ref())
            };
            if cameras.len() < MAX_CAMERAS && !cameras.iter().any(shares_camera) {
                cameras.push(object);
            }
        }
        while self.cameras.len() > cameras.len() {
            document.delete_nodes(self.cameras.pop().as_ref().map_or(&[], |ids| ids));
        }
        for (row, object) in cameras.into_iter().enumerate() {
            if row == self.cameras.len() {
                self.cameras.push(add_camera(document, row));
            } else if document.node(self.cameras[row][0]).is_none() {
                document.delete_nodes(&self.cameras[row]);
                self.cameras[row] = add_camera(document, row);
            }
            let [id, screen] = self.cameras[row];
            let Some(camera) = document.node(id).and_then(Node::camera).cloned() else { continue };
            let projection = object.clip_from_view;
            let is_reshaped =
                document.camera_signal(id).is_none_or(|signal| aspect(signal.projection) != aspect(projection));
            if is_reshaped {
                document.resize(screen, Vec2::new(aspect(projection), 1.0) * SCREEN_HEIGHT);
            }
            let lens =
                Transform::of_projection(projection, CoordinateSystem::OpenGl).unwrap_or_else(|| free(projection));
            fill(document, camera.sequence(CameraRole::Projection), &[lens]);
            fill(document, camera.sequence(CameraRole::View), &[free(object.view_from_world)]);
        }
    }
}

/// Turns the Scene View to the objects and their cameras, from the side of a camera that looks along Z.
fn look_from_outside(document: &mut Document, moment: &Moment) {
    let mut low = Vec3::INFINITY;
    let mut high = Vec3::NEG_INFINITY;
    for object in &moment.objects {
        for placement in [object.world_from_model, object.view_from_world.inverse()] {
            let place = placement.w_axis.truncate();
            if place.length() < MAX_FRAMED_DISTANCE {
                low = low.min(place);
                high = high.max(place);
            }
        }
    }
    document.work_area.zoom = ZOOM;
    if let Some(view) = document.views.first_mut().filter(|_| low.is_finite()) {
        view.camera.pivot = low.midpoint(high);
        view.camera.radius = (0.8 * low.distance(high)).max(8.0);
        view.camera.far = view.camera.far.max(4.0 * view.camera.radius);
        view.camera.azimuth_degrees = -25.0;
    }
}

fn add_camera(document: &mut Document, row: usize) -> [NodeId; 2] {
    let position = FIRST_SCREEN + Vec2::Y * CAMERA_PITCH * row as f32;
    let camera = document.add_node(&NodeType::Camera, position + CAMERA_OFFSET);
    let screen = document.add_node(&NodeType::Screen, position);
    document.resize(screen, Vec2::splat(SCREEN_HEIGHT));
    _ = document.plug(camera.pin(camera_pins::SCREEN), screen.pin(screen_pins::CAMERA));
    [camera, screen]
}

/// The width over the height of the window that a projection is meant for, to two decimals.
fn aspect(projection: Mat4) -> f32 {
    let aspect = (projection.y_axis.y / projection.x_axis.x).abs();
    if (0.25..=4.0).contains(&aspect) { (aspect * 100.0).round() / 100.0 } else { 1.0 }
}

fn free(matrix: Mat4) -> Transform {
    let mut transform = Transform::new(TransformKind::Free);
    transform.value.matrix = matrix;
    transform
}

/// A translation, a rotation and a scale if the matrix is their product, since those can be read and tracked.
fn factors_of_model(matrix: Mat4) -> Vec<Transform> {
    let determinant = matrix.determinant();
    if !matrix.is_finite() || !determinant.is_normal() {
        return vec![free(matrix)];
    }
    let lengths = [matrix.x_axis, matrix.y_axis, matrix.z_axis].map(|axis| axis.truncate().length());
    let scale = Vec3::from_array(lengths) * Vec3::new(determinant.signum(), 1.0, 1.0);
    let rotation = quaternion::from_matrix(&(matrix * Mat4::from_diagonal(scale.recip().extend(1.0))));
    let sine = rotation.xyz().length();
    let angle = 2.0 * sine.atan2(rotation.w.abs());
    let axis = (rotation.xyz() * rotation.w.signum()).normalize_or(Vec3::Y);

    let transform = |kind: TransformKind, numbers: &[f32]| {
        let mut transform = Transform { synergies: false, ..Transform::new(kind) };
        transform.value.parameters[..numbers.len()].copy_from_slice(numbers);
        transform.value.matrix = transform.built_matrix();
        transform
    };
    let factors = vec![
        transform(TransformKind::Translation, &matrix.w_axis.truncate().to_array()),
        transform(TransformKind::AxisAngle, &axis.extend(angle).to_array()),
        transform(TransformKind::Scale, &scale.to_array()),
    ];
    let product = factors[0].matrix() * factors[1].matrix() * factors[2].matrix();
    let agrees = |column: usize| product.col(column).distance(matrix.col(column)) <= 1e-5 * matrix.col(column).length();
    if (0..4).all(agrees) { factors } else { vec![free(matrix)] }
}

/// Makes a sequence hold these transforms, in the nodes that it has if they are of the same kinds.
fn fill(document: &mut Document, sequence: NodeId, transforms: &[Transform]) {
    let mut ids = document.node(sequence).map_or(Vec::new(), |node| node.children().to_vec());
    let kinds = ids.iter().map(|&id| document.node(id).and_then(Node::transform).map(|transform| transform.kind));
    if !kinds.eq(transforms.iter().map(|transform| Some(transform.kind))) {
        document.delete_nodes(&ids);
        ids.clear();
        for transform in transforms {
            let id = document.add_node(&NodeType::Transform(transform.kind), Vec2::ZERO);
            document.set_synergies(id, false);
            document.set_detail(id, Detail::Parameters);
            document.set_decimals(id, 2);
            document.put_in_sequence(id, sequence, usize::MAX);
            ids.push(id);
        }
    }
    for (id, transform) in ids.into_iter().zip(transforms) {
        document.set_transform_value(id, transform.value);
    }
}
