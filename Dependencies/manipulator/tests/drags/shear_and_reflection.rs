//! What holds for the handles of a shear and of a reflection.

use glam::{DQuat, DVec3, Mat3, Vec3, vec3};
use manipulator::*;

use crate::properties::for_pressed_handles;
use crate::rig::*;

const SHEAR: usize = 10;
const REFLECTION: usize = 11;
const ASLANT: Vec3 = vec3(4.0, 5.0, 10.0);

#[test]
fn a_sheared_point_stays_under_the_pointer_and_only_its_factor_changes() {
    for_pressed_handles(&[SHEAR], |rig, handle, pixel, rng| {
        let (Handle::Shear { along, by }, Value::Shear { matrix: before, .. }) = (handle, rig.value()) else {
            return false;
        };
        // The arrow lies in the plane of its direction and the sheared axis; seen edge-on, that tells nothing.
        let direction = DVec3::AXES[along as usize];
        let axis = before.col(by as usize).as_dvec3();
        let [u, v] = [direction, axis].map(|step| rig.pixel_of(0.1 * step) - rig.pixel_of(DVec3::ZERO));
        if u.normalize().perp_dot(v.normalize()).abs() < 0.3 {
            return false;
        }
        let grabbed = rig.point_on_plane(pixel, DVec3::ZERO, direction.cross(axis));
        let change = rng.f64() - 0.5;
        rig.move_to(rig.pixel_of(grabbed + change * grabbed[by as usize] * direction));

        let Value::Shear { matrix: mut after, .. } = rig.value() else { panic!("not a shear") };
        let factor = &mut after.col_mut(by as usize)[along as usize];
        let old = before.col(by as usize)[along as usize];
        assert!((f64::from(*factor - old) - change).abs() < 0.01, "{old} + {change} is not {factor}");
        *factor = old;
        assert_eq!(after, before);
        true
    });
}

#[test]
fn a_shear_that_keeps_volumes_offers_no_factor_that_would_change_them() {
    let matrix = Mat3::from_cols(Vec3::X, vec3(0.5, 1.0, 0.0), vec3(0.0, 0.5, 1.0));
    let offered = |keeps_volume| {
        let rig = Rig::new(ASLANT, Value::Shear { matrix, keeps_volume });
        all_handles().into_iter().filter(|&handle| rig.find(handle).is_some()).collect::<Vec<_>>()
    };
    assert_eq!(offered(false).len(), 6);
    let upper = [(Axis::X, Axis::Y), (Axis::X, Axis::Z), (Axis::Y, Axis::Z)];
    assert_eq!(offered(true), upper.map(|(along, by)| Handle::Shear { along, by }));
}

#[test]
fn a_ring_turns_the_normal_with_the_pointer_and_leaves_the_point() {
    for_pressed_handles(&[REFLECTION], |rig, handle, pixel, rng| {
        let (Handle::Ring(axis), Value::Reflection { normal: before, point }) = (handle, rig.value()) else {
            return false;
        };
        let axis = DVec3::AXES[axis as usize];
        let center = point.as_dvec3();
        let spoke = rig.point_on_plane(pixel, center, axis) - center;
        let pixel_at = |radians: f64| rig.pixel_of(center + DQuat::from_axis_angle(axis, radians) * spoke);
        let radii = (0..32).map(|step| pixel_at(0.1 * f64::from(step)).distance(rig.pixel_of(center)));
        if radii.clone().fold(f32::MAX, f32::min) < 0.27 * radii.fold(60.0, f32::max) {
            return false;
        }
        let radians = 5.0 * (rng.f64() - 0.5);
        rig.move_to(pixel_at(radians));
        let Value::Reflection { normal, point: after } = rig.value() else { panic!("not a reflection") };
        assert!(normal.as_dvec3().abs_diff_eq(DQuat::from_axis_angle(axis, radians) * before.as_dvec3(), 5e-3));
        assert_eq!(after, point);
        true
    });
}

#[test]
fn the_normal_points_at_the_pointer_and_keeps_its_length() {
    for_pressed_handles(&[REFLECTION], |rig, handle, pixel, rng| {
        let (Handle::Normal, Value::Reflection { normal: before, .. }) = (handle, rig.value()) else { return false };
        rig.move_to(pixel + 40.0 * vector(rng).truncate());
        let Value::Reflection { normal, point } = rig.value() else { panic!("not a reflection") };
        let [base, ahead] = [point, point + 0.5 * normal].map(|point| rig.pixel_of(point.as_dvec3()));
        assert!((ahead - base).angle_to(rig.input.pointer - base).abs() < 0.01);
        assert!((normal.length() - before.length()).abs() < 1e-5);
        true
    });
}

#[test]
fn a_snapped_quarter_turn_gives_an_exact_normal() {
    let mut rig = Rig::new(ASLANT, Value::Reflection { normal: Vec3::X, point: Vec3::ZERO });
    assert_eq!(rig.find(Handle::Ring(Axis::X)), None, "turning about the normal does nothing");
    rig.input.snap = true;
    let pixel = rig.press(Handle::Ring(Axis::Z)).unwrap();
    let spoke = rig.point_on_plane(pixel, DVec3::ZERO, DVec3::Z);
    rig.move_to(rig.pixel_of(DQuat::from_rotation_z(1.5) * spoke));
    assert_eq!(rig.value(), Value::Reflection { normal: Vec3::Y, point: Vec3::ZERO });
}
