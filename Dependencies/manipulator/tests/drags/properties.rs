//! What holds for every handle in random scenes.

use fastrand::Rng;
use glam::camera::rh::proj::{directx, opengl};
use glam::{DQuat, DVec3, Mat3, Mat4, Quat, Vec2, Vec3, dvec3};
use manipulator::*;

use crate::rig::*;

/// Presses each visible handle of the given kinds in many random scenes. `check` says whether it could judge the case.
pub fn for_pressed_handles(kinds: &[usize], mut check: impl FnMut(&mut Rig, Handle, Vec2, &mut Rng) -> bool) {
    for &kind in kinds {
        let mut judged = 0;
        for seed in 0..80 {
            let mut rng = Rng::with_seed(seed);
            let mut rig = Rig::random(&mut rng, kind);
            let start = rig.value();
            for handle in all_handles() {
                if let Some(pixel) = rig.press(handle) {
                    println!("kind {kind}, seed {seed}, {handle:?}");
                    judged += usize::from(check(&mut rig, handle, pixel, &mut rng));
                    rig.input.cancel = true;
                    assert_eq!(rig.release().event.map(|event| event.phase), Some(Phase::Cancelled));
                    rig.input = Input { hovered: true, ..Input::default() };
                    assert_eq!(rig.value(), start);
                }
            }
        }
        assert!(judged >= 40, "only {judged} cases of kind {kind}");
    }
}

fn every_kind() -> Vec<usize> {
    (0..KINDS).collect()
}

fn position_of(value: Value, point: Point) -> DVec3 {
    let position = match (value, point) {
        (Value::LookAt { eye, .. }, Point::Eye) => eye,
        (Value::LookAt { center, .. }, _) => center,
        (Value::Reflection { point, .. }, _) => point,
        (_, Point::Basis(axis)) => matrix_of(value).transform_point3(Vec3::AXES[axis as usize]),
        _ => matrix_of(value).w_axis.truncate(),
    };
    position.as_dvec3()
}

#[test]
fn nothing_jumps_at_the_press_or_when_a_modifier_changes() {
    for_pressed_handles(&every_kind(), |rig, _, pixel, rng| {
        let start = rig.value();
        for offset in [Vec2::ZERO, 30.0 * vector(rng).truncate()] {
            rig.move_to(pixel + offset);
            for (snap, fine) in [(true, false), (true, true), (false, true), (false, false)] {
                rig.input.snap = snap;
                rig.input.fine = fine;
                assert_eq!(rig.step().event, None);
            }
        }
        rig.move_to(pixel + 0.01 * vector(rng).truncate());
        assert!(matrix_of(rig.value()).abs_diff_eq(matrix_of(start), 0.02), "{start:?} became {:?}", rig.value());
        true
    });
}

#[test]
fn fine_motion_is_a_tenth_of_the_pointers() {
    for_pressed_handles(&every_kind(), |rig, _, pixel, _| {
        rig.move_to(pixel + 4.0);
        let plain = matrix_of(rig.value());
        rig.move_to(pixel + 2.0);
        rig.input.fine = true;
        rig.move_to(pixel + 22.0);
        assert!(
            matrix_of(rig.value()).abs_diff_eq(plain, 2e-3 * (1.0 + plain.z_axis.length() + plain.w_axis.length()))
        );
        true
    });
}

#[test]
fn a_moved_point_stays_under_the_pointer() {
    for_pressed_handles(&[0, 5, 9, 11], |rig, handle, pixel, rng| {
        let (Handle::Arrow(point, _) | Handle::Square(point, _) | Handle::Dot(point)) = handle else { return false };
        let start = position_of(rig.value(), point);
        let mut wish = 1.5 * vector(rng).as_dvec3();
        let grabbed = match handle {
            Handle::Arrow(_, axis) => {
                wish *= DVec3::AXES[axis as usize];
                rig.point_on_line(pixel, start, DVec3::AXES[axis as usize])
            }
            Handle::Square(_, axis) => {
                wish[axis as usize] = 0.0;
                rig.point_on_plane(pixel, start, DVec3::AXES[axis as usize])
            }
            _ => start,
        };
        rig.move_to(rig.pixel_of(grabbed + wish));
        let moved = position_of(rig.value(), point) - start;
        assert!(rig.pixel_of(grabbed + moved).distance(rig.input.pointer) < 0.1);
        if !matches!(handle, Handle::Dot(_)) {
            assert!(moved.abs_diff_eq(wish, 0.01), "{moved} instead of {wish}");
        }
        true
    });
}

#[test]
fn a_scaled_point_stays_under_the_pointer() {
    for_pressed_handles(&[1], |rig, handle, pixel, rng| {
        let (Handle::ScaleAxis(axis), Value::Scale { factors: before, uniform }) = (handle, rig.value()) else {
            return false;
        };
        let unit = DVec3::AXES[axis as usize];
        let ratio = 2.5 * rng.f64() - 1.0;
        rig.move_to(rig.pixel_of(ratio * rig.point_on_line(pixel, DVec3::ZERO, unit)));
        let ratios = if uniform { DVec3::splat(ratio) } else { 1.0 + (ratio - 1.0) * unit };
        assert!(matrix_of(rig.value()).abs_diff_eq(Mat4::from_scale(before * ratios.as_vec3()), 0.01));
        true
    });
}

#[test]
fn a_turned_point_stays_under_the_pointer_for_more_than_a_turn() {
    for_pressed_handles(&[2, 3, 4], |rig, handle, pixel, rng| {
        let Handle::Ring(axis) = handle else { return false };
        let start = rig.value();
        let axis = matrix_of(start).col(axis as usize).truncate().as_dvec3().normalize();
        let grabbed = rig.point_on_plane(pixel, DVec3::ZERO, axis);
        let pixel_at = |radians: f64| rig.pixel_of(DQuat::from_axis_angle(axis, radians) * grabbed);
        let total = 16.0 * (rng.f64() - 0.5);
        let radii = (0..32).map(|step| pixel_at(0.1 * f64::from(step)).distance(rig.pixel_of(DVec3::ZERO)));
        if radii.clone().fold(f32::MAX, f32::min) < 0.27 * radii.fold(60.0, f32::max) {
            return false;
        }
        let path: Vec<_> = (1..=20).map(|step| pixel_at(total * f64::from(step) / 20.0)).collect();
        for pixel in path {
            rig.move_to(pixel);
        }
        let expected = Mat4::from_axis_angle(axis.as_vec3(), total as f32) * matrix_of(start);
        assert!(matrix_of(rig.value()).abs_diff_eq(expected, 2e-3));
        match (start, rig.value()) {
            (Value::Angle { radians: before, .. }, Value::Angle { radians, .. }) => {
                assert!((radians - before - total as f32).abs() < 2e-3);
            }
            (Value::AxisAngle { axis: before, .. }, Value::AxisAngle { axis, .. }) => {
                assert!((axis.length() - before.length()).abs() < 1e-5);
            }
            _ => {}
        }
        true
    });
}

#[test]
fn a_projections_handle_sits_on_the_volume_and_stays_under_the_pointer() {
    for_pressed_handles(&[6, 7, 8], |rig, handle, pixel, rng| {
        let side = |side: Side, depth| [DVec3::NEG_X, DVec3::X, DVec3::NEG_Y, DVec3::Y][side as usize].with_z(depth);
        let (ndc, along) = match handle {
            Handle::NearSide(it) => (side(it, -1.0), side(it, 0.0)),
            Handle::FarSide(it) => (side(it, 1.0), side(it, 0.0)),
            Handle::Near => (DVec3::NEG_Z, DVec3::Z),
            _ => (DVec3::Z, DVec3::Z),
        };
        let place = |value, ndc| matrix_of(value).as_dmat4().inverse().project_point3(ndc);
        let start = place(rig.value(), ndc);
        if rig.pixel_of(start).distance(pixel) >= 0.05 {
            // Only a disc of the near plane may stand off, and then on the line along which it slides.
            let rail = (rig.pixel_of(start + 0.01 * along) - rig.pixel_of(start)).normalize();
            assert!(matches!(handle, Handle::NearSide(_)) && rail.perp_dot(pixel - rig.pixel_of(start)).abs() < 2.0);
            return false;
        }

        let along = if handle == Handle::Far { (start - place(rig.value(), -ndc)).normalize() } else { along };
        let target = start + 0.3 * (2.0 * rng.f64() - 1.0) * along;
        let speed = |direction| rig.pixel_of(start + 0.1 * direction).distance(pixel);
        if speed(along) < 0.7 * DVec3::AXES.map(speed).into_iter().fold(0.0, f32::max) {
            return false;
        }
        rig.move_to(rig.pixel_of(target));
        assert!(place(rig.value(), ndc).abs_diff_eq(target, 2e-3));
        true
    });
}

#[test]
fn projection_handles_suit_vulkan_depth_too() {
    let fovy_radians = 1.0;
    let aspect = 1.5;
    let near = 2.0;
    let far = 6.0;
    let rig = Rig::new(Vec3::new(12.0, 4.0, 3.0), Value::Perspective { fovy_radians, aspect, near, far });
    let parent_from_ndc = directx::perspective(fovy_radians, aspect, near, far).as_dmat4().inverse();
    for (handle, ndc) in [(Handle::Near, DVec3::ZERO), (Handle::FarSide(Side::Top), dvec3(0.0, 1.0, 1.0))] {
        assert!(rig.find(handle).unwrap().distance(rig.pixel_of(parent_from_ndc.project_point3(ndc))) < 0.05);
    }
}

#[test]
fn the_up_vector_points_at_the_pointer() {
    for_pressed_handles(&[5], |rig, handle, pixel, rng| {
        rig.move_to(pixel + 40.0 * vector(rng).truncate());
        let (Handle::Up, Value::LookAt { eye, up, .. }) = (handle, rig.value()) else { return false };
        let [base, ahead] = [eye, eye + 0.5 * up].map(|point| rig.pixel_of(point.as_dvec3()));
        assert!((ahead - base).angle_to(rig.input.pointer - base).abs() < 0.01 && up.is_normalized());
        true
    });
}

#[test]
fn a_wild_pointer_never_runs_away_or_ruins_the_matrix() {
    for_pressed_handles(&every_kind(), |rig, handle, _, rng| {
        for _ in 0..8 {
            rig.input.snap = rng.bool();
            rig.move_to(SIZE * (0.5 + vector(rng).truncate()));
            assert!(matrix_of(rig.value()).is_finite(), "{:?}", rig.value());
            if let Handle::Arrow(point, _) | Handle::Square(point, _) | Handle::Dot(point) = handle {
                // A projective parent has a horizon of its own, where its coordinates do grow without bound.
                let is_affine = rig.items[0].world_from_parent.z_axis.w == 0.0;
                assert!(!is_affine || position_of(rig.value(), point).length() < 1e4, "{:?}", rig.value());
            }
            match rig.value() {
                Value::Shear { matrix, keeps_volume: true } => assert!((matrix.determinant() - 1.0).abs() < 1e-6),
                Value::Ortho { volume: v, .. } => assert!(v.left < v.right && v.bottom < v.top && v.near < v.far),
                Value::Frustum { volume: v, mirrored } => {
                    assert!(v.left < v.right && v.bottom < v.top && 0.0 < v.near && v.near < v.far);
                    assert!(!mirrored || (v.left, v.bottom) == (-v.right, -v.top));
                }
                Value::Perspective { fovy_radians, aspect, near, far } => {
                    assert!(0.0 < fovy_radians && fovy_radians.to_degrees() < 180.0 && aspect > 0.0);
                    assert!(0.0 < near && near < far);
                }
                _ => {}
            }
        }
        true
    });
}

#[test]
fn arrows_keep_their_size_on_screen() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..300 {
        let mut rig = Rig::random(&mut rng, 0);
        let center = rig.pixel_of(position_of(rig.value(), Point::Origin));
        let tips = rig.step().shapes.into_iter().filter_map(|shape| match shape {
            Shape::Polygon { points, .. } if points.len() == 3 => Some(points),
            _ => None,
        });
        let longest = tips.flatten().map(|point| point.distance(center)).fold(0.0, f32::max);
        assert!((0.45..1.21).contains(&(longest / 84.0)), "{longest} pixels");
    }
}

#[test]
fn a_singular_parent_disables_and_says_why() {
    let mut rng = Rng::with_seed(5);
    for case in 0..300 {
        let mut rig = Rig::random(&mut rng, case % KINDS);
        let flat = [Vec3::new(1.0, 0.0, 2.0), Vec3::X, Vec3::ZERO][case % 3];
        let mut turn = || Mat4::from_rotation_translation(rotation(&mut rng), vector(&mut rng));
        rig.items[0].world_from_parent = turn() * Mat4::from_scale(flat) * turn();
        let response = rig.press_at(0.5 * SIZE);
        assert_eq!((response.disabled, response.event), (vec![(0, Disabled::SingularParent)], None));
        assert!(matches!(&response.shapes[..], [Shape::Label { text, .. }] if text.contains("flatten")));
    }
    for scale in [Vec3::splat(1e-6), Vec3::splat(1e6), Vec3::new(1.0, 1e-4, 1.0)] {
        let mut rig = Rig::new(Vec3::ONE, Value::Quaternion(Quat::IDENTITY));
        rig.items[0].world_from_parent = Mat4::from_scale(scale);
        assert!(rig.step().disabled.is_empty());
    }
}

#[test]
fn degenerate_scenes_never_give_nan() {
    let mut rng = Rng::with_seed(11);
    let mut drags = 0;
    for case in 0..2000 {
        let awkward = [0.0, 0.0, 1.0, 1.0, -1.0, 5.0, 5.0, 1e-30, 1e30, std::f32::consts::PI];
        let mut number = || if rng.u8(..150) == 0 { f32::NAN } else { awkward[rng.usize(..awkward.len())] };
        let [a, b, c] = [(); 3].map(|()| Vec3::new(number(), number(), number()));
        let volume = Volume::from_array([a.x, a.y, a.z, b.x, b.y, b.z]);
        let value = [
            Value::Translation(a),
            Value::Scale { factors: a, uniform: b.x > 0.0 },
            Value::Angle { axis: Axis::X, radians: a.x },
            Value::AxisAngle { axis: a, radians: b.x },
            Value::Quaternion(Quat::from_vec4(a.extend(b.x))),
            Value::LookAt { eye: a, center: b, up: c },
            Value::Ortho { volume, mirrored: c.x > 0.0 },
            Value::Frustum { volume, mirrored: c.x > 0.0 },
            Value::Perspective { fovy_radians: a.x, aspect: a.y, near: b.x, far: b.y },
            Value::Free(Mat4::from_cols(a.extend(0.0), b.extend(0.0), a.extend(c.x), c.extend(1.0))),
            Value::Shear { matrix: Mat3::from_cols(a, b, c), keeps_volume: c.z > 0.0 },
            Value::Reflection { normal: a, point: b },
        ][case % KINDS];
        let mut rig = Rig::new([5.0 * Vec3::Z, 5.0 * Vec3::X, Vec3::NEG_Z, Vec3::ONE][rng.usize(..4)], value);
        match rng.u8(..12) {
            0 => rig.view.clip_from_view = Mat4::ZERO,
            1 => rig.view.view_from_world.w_axis.x = c.x,
            2 => rig.view.picture_size = c.truncate(),
            3 => (rig.settings.size, rig.settings.ui_scale, rig.settings.snap_steps.distance) = c.into(),
            4 => rig.items[0].world_from_parent = opengl::perspective(1.0, 1.0, 1.0, 10.0),
            5 => rig.view.clip_from_view = opengl::orthographic(-6.0, 6.0, -4.0, 4.0, -50.0, 50.0),
            _ => {}
        }
        println!("case {case}: {value:?}");
        rig.step();
        let mut handles = all_handles();
        rng.shuffle(&mut handles);
        let Some(pixel) = handles.into_iter().find_map(|handle| rig.find(handle)) else { continue };
        drags += usize::from(rig.press_at(pixel).event.is_some());
        for pointer in [0.5 * SIZE, SIZE * vector(&mut rng).truncate(), Vec2::NAN, Vec2::MIN, pixel + 9.0] {
            rig.input.snap = rng.bool();
            rig.move_to(pointer);
        }
    }
    assert!(drags > 1000, "{drags}");
}
