//! Locks, synergies, cell edits, validity, and Store and Restore.

use std::f32::consts::{FRAC_PI_2, PI};

use glam::{Mat4, Quat, Vec3};
use i3t::core::document::Document;
use i3t::core::math::{Cell, CoordinateSystem};
use i3t::core::node::NodeId;
use i3t::core::node::transform::Transform;
use i3t::core::node::transform::TransformKind::{self, *};

use crate::support::*;

pub fn with(kind: TransformKind, parameters: &[f32]) -> Transform {
    let mut transform = Transform::new(kind);
    transform.value.parameters[..parameters.len()].copy_from_slice(parameters);
    transform.set_synergies(transform.obeys_synergies());
    transform.rebuild();
    transform
}

fn vulkan(mut transform: Transform) -> Transform {
    transform.set_coordinate_system(CoordinateSystem::Vulkan);
    transform
}

#[track_caller]
pub fn typed(mut transform: Transform, row: usize, column: usize, number: f32) -> Transform {
    assert!(transform.set_cell(Cell::new(row, column), number));
    transform
}

#[track_caller]
pub fn assert_valid_with(transform: &Transform, parameters: &[f32]) {
    assert_close(&transform.value.parameters[..parameters.len()], parameters);
    assert_matrix(transform.matrix(), transform.built_matrix());
    assert_eq!(transform.validity(), Ok(()));
}

#[test]
fn fresh_transforms_are_locked_and_valid() {
    for kind in TransformKind::ALL {
        let transform = Transform::new(kind);
        assert!(transform.locked && transform.validity().is_ok(), "{kind:?}");
    }
    assert_matrix(Transform::new(LookAt).matrix(), translation(0.0, 0.0, -10.0));
}

#[test]
fn the_lock_leaves_only_the_cells_of_the_kind() {
    let editable = [(Free, 16), (Translation, 3), (EulerX, 4), (Scale, 3), (Ortho, 6), (Perspective, 4), (LookAt, 0)];
    for (kind, count) in editable {
        let mut transform = Transform::new(kind);
        assert_eq!(Cell::all().filter(|&cell| transform.set_cell(cell, 0.5)).count(), count, "{kind:?}");
        let before = transform.value;
        transform.set_locked(false);
        assert_eq!(transform.value, before);
        assert!(Cell::all().all(|cell| transform.is_editable(cell)));
    }
}

#[test]
fn a_locked_axis_angle_offers_no_cell() {
    assert!(!Cell::all().any(|cell| Transform::new(AxisAngle).is_editable(cell)));
}

#[test]
fn a_parameter_edit_discards_hand_edits_and_locks() {
    let mut transform = Transform::new(EulerZ);
    transform.set_locked(false);
    transform.set_synergies(false);
    let mut transform = typed(typed(transform, 0, 0, 1.3), 3, 0, 2.0);
    assert_eq!((transform.matrix().x_axis.x, transform.value.parameters[0]), (1.3, 0.0));
    assert!(transform.validity().is_err());
    transform.set_parameter("angle", &[1.0]);
    assert_matrix(transform.matrix(), Mat4::from_rotation_z(1.0));
    assert!(transform.locked && transform.synergies);
}

#[test]
fn synergies_couple_parameters() {
    let edited = |kind, synergies, index, number| {
        let mut transform = Transform::new(kind);
        transform.set_synergies(synergies);
        assert!(transform.set_parameter_number(index, number));
        transform.value.parameters[..4].to_vec()
    };
    assert_eq!(edited(Scale, true, 1, 3.0), [3.0, 3.0, 3.0, 0.0]);
    assert_eq!(edited(Scale, false, 1, 3.0), [1.0, 3.0, 1.0, 0.0]);
    assert_eq!(edited(Ortho, true, 3, 2.0), [-5.0, 5.0, -2.0, 2.0]);
    assert_eq!(edited(Frustum, true, 0, -3.0), [-3.0, 3.0, -1.0, 1.0]);
    assert_eq!(edited(Frustum, false, 0, -3.0), [-3.0, 1.0, -1.0, 1.0]);
    assert_close(&edited(TransformKind::Quat, true, 0, 0.75), &[0.6, 0.0, 0.0, 0.8]);
    assert_eq!(edited(TransformKind::Quat, true, 1, -1.3), [0.0, -1.0, 0.0, 0.0]);
    assert_eq!(edited(TransformKind::Quat, false, 1, -1.3), [0.0, -1.3, 0.0, 1.0]);
}

#[test]
fn cells_update_their_parameters() {
    let fresh = Transform::new;
    assert_valid_with(&typed(fresh(Translation), 1, 3, 4.0), &[0.0, 4.0, 0.0]);
    assert_valid_with(&typed(fresh(Scale), 2, 2, 4.0), &[4.0; 3]);
    assert_valid_with(&typed(fresh(EulerX), 1, 1, 0.5), &[PI / 3.0]);
    assert_valid_with(&typed(fresh(EulerY), 2, 0, 0.5), &[-PI / 6.0]);
    assert_valid_with(&typed(fresh(EulerZ), 0, 0, -7.0), &[PI]);
    assert_valid_with(&typed(fresh(Ortho), 0, 0, 1.0), &[-1.0, 1.0, -5.0, 5.0]);
    assert_valid_with(&typed(fresh(Ortho), 1, 3, 0.5), &[-5.0, 5.0, -7.5, 2.5]);
    assert_valid_with(&typed(fresh(Ortho), 2, 2, -2.0), &[-5.0, 5.0, -5.0, 5.0, 1.0 / 9.0, 10.0 / 9.0]);
    assert_valid_with(&typed(typed(fresh(Perspective), 0, 0, 0.5), 1, 1, 1.0), &[FRAC_PI_2, 2.0]);
    assert_valid_with(&typed(fresh(Frustum), 0, 2, 1.0), &[0.0, 2.0, -1.0, 1.0]);
}

#[test]
fn any_typed_cell_of_a_projection_is_the_cell_of_its_new_parameters() {
    for kind in [Ortho, Perspective, Frustum, Viewport] {
        for transform in [Transform::new(kind), vulkan(Transform::new(kind))] {
            for cell in Cell::all().filter(|&cell| kind.masks(cell)) {
                let edited = typed(transform.clone(), cell.row, cell.column, cell.of(&transform.matrix()) * 1.5 - 0.05);
                assert_matrix(edited.built_matrix(), edited.matrix());
            }
        }
    }
}

#[test]
fn rotations_beyond_half_a_turn_or_with_a_typed_one_are_valid() {
    for (kind, row, column) in [(EulerX, 2, 1), (EulerY, 0, 2), (EulerZ, 1, 0)] {
        (-40..=40).for_each(|step| assert_valid_with(&with(kind, &[step as f32 / 4.0]), &[step as f32 / 4.0]));
        assert_valid_with(&typed(Transform::new(kind), row, column, 1.0), &[FRAC_PI_2]);
    }
}

#[test]
fn typing_a_sine_keeps_the_sign_of_the_cosine() {
    assert_valid_with(&typed(with(EulerX, &[3.0]), 2, 1, 0.15), &[PI - 0.15_f32.asin()]);
}

#[test]
fn minus_one_in_the_depth_offset_is_no_special_case() {
    assert_valid_with(&typed(Transform::new(Perspective), 2, 3, -1.0), &[1.2217305, 1.33, 0.45, 4.5]);
    assert_eq!(typed(Transform::new(Perspective), 2, 2, -1.0).parameter("far"), Some(&[10.0][..]));
}

#[test]
fn the_sides_of_a_frustum_follow_its_cells() {
    assert_valid_with(&typed(Transform::new(Frustum), 2, 2, -1.5), &[-8.0 / 9.0, 8.0 / 9.0, -8.0 / 9.0, 8.0 / 9.0]);
    assert_valid_with(&typed(with(Frustum, &[0.0, 2.0]), 0, 0, 2.0), &[0.0, 1.0]);
}

#[test]
fn the_origin_and_depth_of_a_viewport_follow_its_cells() {
    assert_valid_with(&typed(Transform::new(Viewport), 2, 2, 1.0), &[0.0, 0.0, 640.0, 480.0, -0.5, 1.5]);
    assert_valid_with(&typed(Transform::new(Viewport), 2, 3, 2.0), &[0.0, 0.0, 640.0, 480.0, 1.5, 2.5]);
    assert_valid_with(&typed(Transform::new(Viewport), 0, 0, 100.0), &[220.0, 0.0, 200.0]);
}

#[test]
fn vulkan_maps_depth_from_zero_to_one() {
    for kind in [Ortho, Perspective, Frustum] {
        let depth = |z: f32| vulkan(Transform::new(kind)).matrix().project_point3(Vec3::Z * z).z;
        assert_close(&[depth(-1.0), depth(-10.0)], &[0.0, 1.0]);
    }
}

#[test]
fn depth_cells_in_vulkan_give_vulkan_planes() {
    let planes = |kind, column, number| {
        let transform = typed(vulkan(Transform::new(kind)), 2, column, number);
        ["near", "far"].map(|name| transform.parameter(name).unwrap()[0])
    };
    assert_close(&planes(Perspective, 3, -2.0), &[1.8, 18.0]);
    assert_close(&planes(Frustum, 2, -2.0), &[5.0 / 9.0, 10.0 / 9.0]);
    assert_close(&planes(Ortho, 3, -1.0), &[9.0, 18.0]);
    assert_close(&planes(Viewport, 3, 0.25), &[0.25, 1.25]);
}

#[test]
fn a_whole_matrix_is_taken_as_far_as_the_kind_allows() {
    let set = |kind, matrix| {
        let mut transform = Transform::new(kind);
        assert!(transform.set_matrix(matrix));
        transform
    };
    let mixed = translation(1.0, 2.0, 3.0) * Mat4::from_scale(Vec3::new(4.0, 5.0, 6.0));
    assert_eq!(set(Free, mixed).matrix(), mixed);
    assert_valid_with(&set(Translation, mixed), &[1.0, 2.0, 3.0]);
    assert_valid_with(&set(Scale, mixed), &[6.0; 3]);
    assert_eq!(set(LookAt, mixed), Transform::new(LookAt));
    let axis = Vec3::new(0.0, 0.6, 0.8);
    assert_valid_with(&set(AxisAngle, Mat4::from_axis_angle(axis, 2.0)), &[0.0, 0.6, 0.8, 2.0]);
    assert_valid_with(&set(AxisAngle, Mat4::from_axis_angle(-axis, PI)), &[0.0, 0.6, 0.8, PI]);
    assert_valid_with(&set(AxisAngle, Mat4::IDENTITY), &[1.0, 0.0, 0.0, 0.0]);
    for angle in (-31..=31).map(|step| step as f32 / 10.0).chain([0.0002, -0.0002]) {
        assert_valid_with(&set(EulerX, Mat4::from_rotation_x(angle)), &[angle]);
        assert_valid_with(&set(EulerY, Mat4::from_rotation_y(angle)), &[angle]);
        assert_valid_with(&set(EulerZ, Mat4::from_rotation_z(angle)), &[angle]);
    }
}

#[test]
fn turning_a_quat_moves_the_models_of_its_sequence() {
    let mut scene = Document::new_scene();
    let quat = scene.add_to(NodeId(1), TransformKind::Quat);
    let turn = Mat4::from_quat(Quat::from_rotation_y(1.0));
    scene.set_matrix(quat, turn);
    assert_matrix(scene.model_matrix(NodeId(2)), turn);
}

#[test]
fn invalid_transforms_say_why() {
    for (transform, reason) in [
        (with(AxisAngle, &[0.0; 3]), "axis"),
        (with(TransformKind::Quat, &[0.0, 0.0, 0.0, 2.0]), "unit length"),
        (with(LookAt, &[0.0; 3]), "eye and center"),
        (with(LookAt, &[0.0, 5.0, 0.0]), "up"),
        (with(Ortho, &[6.0]), "left"),
        (with(Frustum, &[-1.0, 1.0, -1.0, 1.0, 0.0]), "near"),
        (with(Perspective, &[1.0, 1.0, 20.0]), "near must be less"),
        (with(Viewport, &[0.0, 0.0, -1.0]), "width"),
        (Transform { synergies: true, ..with(Scale, &[2.0]) }, "equal"),
        (typed(Transform { locked: false, ..Transform::new(Translation) }, 3, 0, 1.0), "fixed"),
    ] {
        assert_mentions(transform.validity().unwrap_err(), &[reason]);
    }
    assert_eq!(vulkan(with(Ortho, &[6.0])).validity(), Ok(()));
}

#[test]
fn restore_brings_back_parameters_and_hand_edits_even_after_reset() {
    for kind in TransformKind::ALL {
        let mut transform = Transform::new(kind);
        transform.set_parameter_number(0, 0.5);
        transform.set_locked(false);
        let mut transform = typed(transform, 3, 1, 7.0);
        let stored = transform.value;
        transform.store();
        transform.reset();
        assert_eq!(transform.value, Transform::new(kind).value);
        transform.restore();
        assert_eq!(transform.value, stored, "{kind:?}");
    }
}
