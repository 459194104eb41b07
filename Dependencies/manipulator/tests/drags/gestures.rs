//! Particular drags and the numbers that they give.

use std::f32::consts::{FRAC_PI_2, PI};

use glam::{DVec3, Mat4, Quat, Vec2, Vec3, dvec3, vec2, vec3};
use manipulator::*;

use crate::rig::*;

const ABOVE: Vec3 = vec3(0.0, 6.0, 10.0);
const FRONT: Vec3 = vec3(0.0, 0.0, 10.0);
const X_ARROW: Handle = Handle::Arrow(Point::Origin, Axis::X);

fn phase(response: &Response) -> Option<Phase> {
    response.event.map(|event| event.phase)
}

fn labels(response: &Response) -> Vec<&str> {
    let shapes = response.shapes.iter();
    shapes.filter_map(|shape| if let Shape::Label { text, .. } = shape { Some(text.as_str()) } else { None }).collect()
}

fn angle(rig: &Rig) -> f32 {
    let Value::Angle { radians, .. } = rig.value() else { panic!("not an angle") };
    radians
}

/// Leads the pointer anticlockwise round the middle of the picture.
fn circle(rig: &mut Rig, radians: f32) {
    let spoke = rig.input.pointer - 0.5 * SIZE;
    for step in 1..=30 {
        rig.move_to(0.5 * SIZE + Vec2::from_angle(-radians * step as f32 / 30.0).rotate(spoke));
    }
}

#[test]
fn a_drag_snaps_only_what_it_moves_and_labels_the_change() {
    let mut rig = Rig::new(FRONT, Value::Translation(vec3(0.13, 0.27, 0.0)));
    rig.settings.snap_steps.distance = 0.1;
    rig.input.snap = true;
    let pixel = rig.press(X_ARROW).unwrap();
    let response = rig.move_to(pixel + vec2(46.0, 20.0));
    assert_eq!((phase(&response), labels(&response)), (Some(Phase::Changed), vec!["X +0.77  → (0.90, 0.27, 0.00)"]));
    let response = rig.release();
    assert_eq!((phase(&response), response.takes_pointer), (Some(Phase::Finished), true));
    assert_eq!(rig.value(), Value::Translation(vec3(0.9, 0.27, 0.0)));
    assert!(!rig.move_to(Vec2::ZERO).takes_pointer);
}

#[test]
fn the_dot_leaves_depth_alone_in_a_view_along_an_axis() {
    let mut rig = Rig::new(FRONT, Value::Translation(vec3(0.3, 0.0, 0.0)));
    rig.view.view_from_world = Mat4::from_rotation_translation(Quat::from_rotation_y(-FRAC_PI_2), -FRONT);
    rig.input.snap = true;
    let pixel = rig.press(Handle::Dot(Point::Origin)).unwrap();
    rig.move_to(pixel + vec2(120.0, -60.0));
    assert_eq!(rig.value(), Value::Translation(vec3(0.3, 1.0, -2.0)));
}

#[test]
fn after_a_cancel_the_held_button_neither_drags_nor_picks() {
    let mut rig = Rig::new(ABOVE, Value::Translation(Vec3::ZERO));
    let pixel = rig.press(X_ARROW).unwrap();
    rig.move_to(pixel + 50.0);
    rig.input.cancel = true;
    assert_eq!(phase(&rig.step()), Some(Phase::Cancelled));
    rig.input.cancel = false;
    for response in [rig.move_to(pixel), rig.move_to(Vec2::ZERO), rig.release()] {
        assert_eq!((response.event, response.takes_pointer), (None, true));
    }
    assert_eq!(rig.value(), Value::Translation(Vec3::ZERO));
}

#[test]
fn a_press_that_began_elsewhere_grabs_nothing() {
    let mut rig = Rig::new(ABOVE, Value::Translation(Vec3::ZERO));
    let pixel = rig.find(X_ARROW).unwrap();
    assert_eq!(rig.move_to(pixel).hovered, Some((0, X_ARROW)));
    rig.press_at(Vec2::ZERO);
    let response = rig.move_to(pixel);
    assert_eq!((response.event, response.takes_pointer), (None, false));
    rig.release();
    rig.input.hovered = false;
    assert_eq!(rig.press_at(pixel).event, None);
}

#[test]
fn only_one_of_several_takes_the_press_and_deleting_it_cancels() {
    let mut rig = Rig::new(ABOVE, Value::Translation(Vec3::ZERO));
    let twin = Item { id: 1, ..rig.items[0] };
    rig.items.push(twin);
    let pixel = rig.press(X_ARROW).unwrap();
    rig.move_to(pixel + 50.0);
    assert!(rig.items[0].value != twin.value && rig.items[1] == twin);
    rig.items.remove(0);
    assert_eq!(phase(&rig.step()), Some(Phase::Cancelled));
    assert!(!rig.manipulators.is_dragging());
}

#[test]
fn a_view_that_follows_the_edited_object_does_not_feed_back() {
    let mut rig = Rig::new(ABOVE, Value::Translation(Vec3::ZERO));
    let pixel = rig.press(X_ARROW).unwrap();
    let value = rig.move_to(pixel + 50.0).event.unwrap().value;
    rig.items[0].world_from_parent = matrix_of(value).inverse();
    rig.move_to(pixel + 49.0);
    rig.move_to(pixel + 50.0);
    assert_eq!(rig.value(), value);
}

#[test]
fn an_arrow_at_the_camera_is_hidden_and_one_behind_it_draws_nothing() {
    let mut rig = Rig::new(FRONT, Value::Translation(Vec3::ZERO));
    assert_eq!(rig.find(Handle::Arrow(Point::Origin, Axis::Z)), None);
    assert_eq!(rig.find(Handle::Square(Point::Origin, Axis::X)), None);
    rig.items[0].value = Value::Translation(2.0 * FRONT);
    assert_eq!(rig.press_at(0.5 * SIZE), Response::default());
}

#[test]
fn a_plane_that_faces_the_camera_is_pushed_by_dragging_up() {
    let volume = Volume::from_array([-1.0, 1.0, -1.0, 1.0, 1.0, 5.0]);
    let mut rig = Rig::new(FRONT, Value::Ortho { volume, mirrored: false });
    let pixel = rig.press(Handle::Near).unwrap();
    rig.input.snap = true;
    rig.move_to(pixel - 53.0 * Vec2::Y);
    assert_eq!(rig.value(), Value::Ortho { volume: Volume { near: 2.0, ..volume }, mirrored: false });
}

#[test]
fn an_edge_on_ring_rolls_like_a_wheel() {
    for across in [-0.9, -0.4, 0.0, 0.7] {
        let mut rig = Rig::new(FRONT, Value::Angle { axis: Axis::Y, radians: 0.0 });
        let pixel = 0.5 * SIZE + vec2(75.0 * across, 1.0);
        rig.press_at(pixel);
        rig.move_to(pixel + 400.0 * Vec2::X);
        assert!((4.0..5.5).contains(&angle(&rig)), "{}", angle(&rig));
    }
}

#[test]
fn rings_are_cut_at_the_true_horizon_and_their_far_halves_turn() {
    let mut rig = Rig::new(ABOVE, Value::Quaternion(Quat::IDENTITY));
    rig.settings.size = 0.3;
    let green = rig.settings.colors.axes[1];
    let near_half = rig.step().shapes.into_iter().find_map(|shape| match shape {
        Shape::Polyline { points, color, .. } if color == green => Some(points),
        _ => None,
    });
    let near_half = near_half.unwrap();
    let on_ring = |pixel| rig.point_on_plane(pixel, DVec3::ZERO, DVec3::Y);
    for end in [near_half[0], near_half[near_half.len() - 1]].map(on_ring) {
        assert!(end.normalize().dot((ABOVE.as_dvec3() - end).normalize()).abs() < 2e-3 && end.z > 0.5);
    }

    let behind = on_ring(near_half[0]).length() * dvec3(0.6, 0.0, -0.8);
    assert_eq!(rig.press_at(rig.pixel_of(behind)).hovered, Some((0, Handle::Ring(Axis::Y))));
    rig.move_to(rig.pixel_of(dvec3(behind.z, 0.0, -behind.x)));
    assert!(matrix_of(rig.value()).abs_diff_eq(Mat4::from_rotation_y(FRAC_PI_2), 1e-3));
}

#[test]
fn the_outer_ring_turns_about_the_line_of_sight_and_can_be_hidden() {
    let mut rig = Rig::new(ABOVE, Value::Quaternion(Quat::IDENTITY));
    rig.press(Handle::OuterRing).unwrap();
    circle(&mut rig, 1.0);
    rig.release();
    assert!(matrix_of(rig.value()).abs_diff_eq(Mat4::from_axis_angle(ABOVE.normalize(), 1.0), 1e-4));
    rig.settings.outer_ring = false;
    assert_eq!(rig.find(Handle::OuterRing), None);
}

#[test]
fn turning_an_axis_angle_about_its_own_axis_changes_only_the_angle() {
    for (start_axis, turn) in [(2.0 * Vec3::Z, 2.5 * PI), (2.0 * Vec3::Y, -1.5 * PI)] {
        let mut rig = Rig::new(FRONT, Value::AxisAngle { axis: start_axis, radians: 0.0 });
        rig.input.snap = true;
        rig.press(Handle::Ring(Axis::Z)).unwrap();
        circle(&mut rig, turn);
        let Value::AxisAngle { axis, radians } = rig.value() else { panic!("not an axis-angle") };
        assert!(axis == 2.0 * Vec3::Z && (radians - turn).abs() < 1e-5, "{axis} {radians}");
    }
}

#[test]
fn an_angle_snaps_to_whole_steps() {
    let mut rig = Rig::new(FRONT, Value::Angle { axis: Axis::Z, radians: 0.1 });
    rig.input.snap = true;
    rig.press(Handle::Ring(Axis::Z)).unwrap();
    circle(&mut rig, 1.4);
    assert_eq!(angle(&rig), FRAC_PI_2);
    assert_eq!(labels(&rig.step()), ["Z +84.3°  → 90.0° (1.571 rad)"]);
}

#[test]
fn the_scale_dot_keeps_proportions_and_a_zero_factor_can_grow_again() {
    let cases = [
        (Handle::ScaleAll, vec3(1.0, -2.0, 3.0), vec3(2.0, -4.0, 6.0)),
        (Handle::ScaleAll, Vec3::ZERO, Vec3::ONE),
        (Handle::ScaleAxis(Axis::X), vec3(0.0, 1.0, 1.0), vec3(1.1, 1.0, 1.0)),
    ];
    for (handle, before, after) in cases {
        let mut rig = Rig::new(FRONT, Value::Scale { factors: before, uniform: false });
        rig.input.snap = true;
        let pixel = rig.press(handle).unwrap();
        rig.move_to(pixel + 84.0 * Vec2::X);
        assert_eq!(rig.value(), Value::Scale { factors: after, uniform: false });
    }
}

#[test]
fn look_at_is_labelled_and_its_eye_never_lands_on_the_center() {
    let mut rig = Rig::new(FRONT, Value::LookAt { eye: 3.0 * Vec3::X, center: Vec3::ZERO, up: Vec3::Y });
    let response = rig.step();
    assert!(["eye", "center", "up"].iter().all(|name| labels(&response).contains(name)));
    rig.input.snap = true;
    rig.press(Handle::Dot(Point::Eye)).unwrap();
    rig.move_to(rig.pixel_of(DVec3::X));
    rig.move_to(rig.pixel_of(DVec3::ZERO));
    assert_eq!(rig.value(), Value::LookAt { eye: Vec3::X, center: Vec3::ZERO, up: Vec3::Y });
}

#[test]
fn pressing_a_basis_vector_gives_it_the_arrows() {
    let mut rig = Rig::new(ABOVE, Value::Free(Mat4::IDENTITY));
    let arrow = Handle::Arrow(Point::Basis(Axis::Y), Axis::X);
    assert!(rig.find(arrow).is_none() && rig.find(Handle::Arrow(Point::Origin, Axis::X)).is_some());
    rig.press(Handle::Dot(Point::Basis(Axis::Y))).unwrap();
    rig.release();
    rig.input.snap = true;
    let pixel = rig.press(arrow).unwrap();
    rig.move_to(pixel + 52.0 * Vec2::X);
    assert_eq!(rig.value(), Value::Free(Mat4 { y_axis: vec3(1.0, 1.0, 0.0).extend(0.0), ..Mat4::IDENTITY }));
}

#[test]
fn mirroring_a_lopsided_volume_does_not_turn_it_inside_out() {
    let volume = Volume::from_array([0.5, 3.0, -1.0, 1.0, 1.0, 5.0]);
    let mut rig = Rig::new(ABOVE, Value::Ortho { volume, mirrored: true });
    let pixel = rig.find(Handle::FarSide(Side::Left)).unwrap();
    assert_eq!(labels(&rig.move_to(pixel)), ["left"]);
    rig.press_at(pixel);
    rig.move_to(pixel + 5.0 * Vec2::X);
    assert!(matches!(rig.value(), Value::Ortho { volume, .. } if volume.left < 0.0 && volume.right == -volume.left));
}

#[test]
fn a_ring_squeezed_to_a_few_pixels_does_not_spin_wildly() {
    let mut rig = Rig::new(FRONT, Value::Angle { axis: Axis::Z, radians: 0.0 });
    // Nearly all of the ring's length runs along the line of sight.
    rig.items[0].world_from_parent = Mat4::from_rotation_y(1.5) * Mat4::from_scale(vec3(15.0, 1.0, 1.0));
    let pixel = rig.press(Handle::Ring(Axis::Z)).unwrap();
    rig.move_to(SIZE - pixel + 1.0);
    assert!(angle(&rig).abs() < 1.0, "{}", angle(&rig));
}

#[test]
fn the_ring_about_a_slanted_axis_changes_only_the_angle() {
    let axis = vec3(1.0, 2.0, 3.0);
    let mut rig = Rig::new(FRONT, Value::AxisAngle { axis, radians: 0.5 });
    let normal = axis.as_dvec3().normalize();
    let pixel = rig.press(Handle::AxisRing).unwrap();
    let grabbed = rig.point_on_plane(pixel, glam::DVec3::ZERO, normal);
    rig.move_to(rig.pixel_of(glam::DQuat::from_axis_angle(normal, 1.0) * grabbed));
    let Value::AxisAngle { axis: after, radians } = rig.value() else { panic!("not an axis-angle") };
    assert!(after == axis && (radians - 1.5).abs() < 1e-3, "{after} {radians}");
}

#[test]
fn the_discs_of_a_tiny_near_plane_stand_apart_and_still_move_their_sides() {
    let value = Value::Perspective { fovy_radians: 1.0, aspect: 1.3, near: 0.1, far: 10.0 };
    let mut rig = Rig::new(vec3(8.0, 6.0, 12.0), value);
    let handles = Side::ALL.map(Handle::NearSide).into_iter().chain([Handle::Near]);
    let pixels: Vec<_> = handles.map(|handle| rig.find(handle).unwrap()).collect();
    for (index, pixel) in pixels.iter().enumerate() {
        assert!(pixels[..index].iter().all(|other| other.distance(*pixel) > 20.0), "{pixels:?}");
    }
    let pixel = rig.press(Handle::NearSide(Side::Top)).unwrap();
    rig.move_to(pixel - 2.0 * glam::Vec2::Y);
    assert!(matches!(rig.value(), Value::Perspective { fovy_radians, .. } if fovy_radians > 1.0));
}
