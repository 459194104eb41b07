//! Tasks of the course, solved with the pointer alone.

use glam::{Mat4, Quat, Vec2, Vec3, vec3};
use glfw::Key;
use i3t::core::document::Document;
use i3t::core::math::{Cell, CoordinateSystem};
use i3t::core::node::catalog::NodeType;
use i3t::core::node::transform::{Parameters, Transform, TransformKind, TransformKind::*};
use i3t::core::node::{CameraRole, NodeId, sequence_pins};

use crate::harness::{App, CTRL, LEFT};
use crate::stagehand::*;

fn transform(app: &App, id: NodeId) -> &Transform {
    app.document().node(id).unwrap().transform().unwrap()
}

fn numbers(app: &App, id: NodeId) -> Parameters {
    transform(app, id).value.parameters
}

fn choose(app: &mut App, id: NodeId) {
    app.click(&format!("placement/node {id}"));
    assert_eq!(app.document().selected(), [id]);
}

/// Takes hold of a handle that lies in the plane, and drags the held point to where `motion` takes it.
fn drag_handle(app: &mut App, id: NodeId, handle: &str, plane: (Vec3, Vec3), motion: impl Fn(Vec3) -> Vec3) {
    let start = app.rect(&format!("handle {id} {handle}")).center().floor();
    let end = app.seen_at(motion(app.seen_on_plane(start, plane)));
    app.drag(start, end);
}

fn turn_ring(app: &mut App, id: NodeId, handle: &str, (center, axis): (Vec3, Vec3), degrees: f32) {
    let turn = Quat::from_axis_angle(axis, degrees.to_radians());
    drag_handle(app, id, handle, (center, axis), |point| center + turn * (point - center));
}

/// Returns the camera, and its view and projection sequences.
fn add_camera(document: &mut Document) -> (NodeId, [NodeId; 2]) {
    let id = document.add_node(&NodeType::Camera, Vec2::ZERO);
    let camera = document.node(id).unwrap().camera().unwrap();
    (id, [CameraRole::View, CameraRole::Projection].map(|role| camera.sequence(role)))
}

fn eye_of(app: &App, camera: NodeId) -> Vec3 {
    app.document().camera_signal(camera).unwrap().view.inverse().w_axis.truncate()
}

#[test]
fn the_joints_of_a_robot_arm_are_posed() {
    let mut document = Document::default();
    document.views[0].camera.radius = 8.0;
    let (mut parent, mut joints, mut limbs) = (None, Vec::new(), Vec::new());
    for (kind, height) in [(EulerY, 0.0), (EulerZ, 2.0), (EulerZ, 2.0)] {
        let joint = add_sequence(&mut document, parent);
        add_transform(&mut document, joint, Translation, &[0.0, height, 0.0]);
        joints.push(add_transform(&mut document, joint, kind, &[]));
        let shape = add_sequence(&mut document, Some(joint));
        add_transform(&mut document, shape, Translation, &[0.0, 1.0, 0.0]);
        add_transform(&mut document, shape, Scale, &[0.3, 1.0, 0.3]);
        limbs.push(add_model(&mut document, "Cube", shape));
        parent = Some(joint);
    }
    let mut app = open_in_view(&document);
    app.click(app.seen_at(vec3(0.0, 5.0, 0.0)));
    assert_eq!(app.document().selected(), [limbs[2]]);

    for (joint, degrees) in joints.into_iter().zip([30.0_f32, -45.0, -60.0]) {
        choose(&mut app, joint);
        let space = app.document().matrix_left_of(joint);
        let is_base = transform(&app, joint).kind == EulerY;
        let (ring, axis) = if is_base { ("Ring(Y)", space.y_axis) } else { ("Ring(Z)", space.z_axis) };
        let plane = (space.w_axis.truncate(), axis.truncate());
        app.holding(&[CTRL], |app| turn_ring(app, joint, ring, plane, degrees + 3.0));
        assert_near(&numbers(&app, joint), &[degrees.to_radians()], 1e-6);
    }
    let reach = [45.0_f32, 105.0].map(|degrees| 2.0 * Vec2::from_angle(degrees.to_radians())).iter().sum::<Vec2>();
    let hand = Quat::from_rotation_y(30_f32.to_radians()) * vec3(reach.y, 2.0 + reach.x, 0.0);
    assert_near(&app.document().model_matrix(limbs[2]).transform_point3(Vec3::Y).to_array(), &hand.to_array(), 1e-4);

    let steps = app.edit(|document| std::iter::from_fn(|| document.undo().then_some(())).count());
    assert_eq!(steps, 3);
    app.edit(|document| while document.redo() {});
}

#[test]
fn a_moved_turned_and_scaled_cube_is_brought_onto_a_target() {
    let mut document = Document::default();
    let sequence = add_sequence(&mut document, None);
    let moved = add_transform(&mut document, sequence, Translation, &[-4.0, 0.0, 1.0]);
    let turned = add_transform(&mut document, sequence, EulerY, &[(-30_f32).to_radians()]);
    let scaled = add_transform(&mut document, sequence, Scale, &[0.5; 3]);
    let cube = add_model(&mut document, "Cube", sequence);
    let place = vec3(3.0, 1.5, 3.0);
    let target = Mat4::from_scale_rotation_translation(Vec3::ONE, Quat::from_rotation_y(15_f32.to_radians()), place);

    let mut app = open_in_view(&document);
    app.click(app.seen_at(vec3(-4.0, 0.0, 1.0)));
    choose(&mut app, moved);
    app.holding(&[CTRL], |app| {
        drag_handle(app, moved, "Square(Origin, Y)", (Vec3::ZERO, Vec3::Y), |point| point + vec3(7.0, 0.0, 2.0));
        drag_handle(app, moved, "Arrow(Origin, Y)", (place, Vec3::Z), |point| point + 1.5 * Vec3::Y);
        choose(app, turned);
        turn_ring(app, turned, "Ring(Y)", (place, Vec3::Y), 45.0);
        choose(app, scaled);
        drag_handle(app, scaled, "ScaleAxis(Y)", (place, Vec3::Z), |point| place + 2.0 * (point - place));
    });
    assert_near(app.document().model_matrix(cube).as_ref(), target.as_ref(), 1e-5);
    assert!(transform(&app, scaled).synergies);
}

#[test]
fn a_cube_is_sheared_and_its_mirror_is_moved_and_turned() {
    let mut document = Document::default();
    let sequence = add_sequence(&mut document, None);
    let [mirror, shear] = [Reflect, Shear].map(|kind| add_transform(&mut document, sequence, kind, &[]));
    add_model(&mut document, "Cube", sequence);
    document.select([shear]);

    let mut app = open_in_view(&document);
    let upright = (Vec3::ZERO, Vec3::Z);
    app.holding(&[CTRL], |app| {
        // The mirror to its left turns the shear's X round.
        drag_handle(app, shear, "Shear { along: X, by: Y }", upright, |point| point - 0.5 * point.y * Vec3::X);
        app.edit(|document| document.select([mirror]));
        turn_ring(app, mirror, "Ring(Z)", upright, 92.0);
        drag_handle(app, mirror, "Arrow(Origin, Y)", upright, |point| point + 2.0 * Vec3::Y);
    });
    assert_eq!(numbers(&app, shear)[..6], [0.5, 0.0, 0.0, 0.0, 0.0, 0.0]);
    assert_eq!(numbers(&app, mirror)[..6], [0.0, 1.0, 0.0, 0.0, 2.0, 0.0]);
    assert!([mirror, shear].iter().all(|&id| transform(&app, id).validity().is_ok()));
}

#[test]
fn a_camera_is_aimed_with_look_at_and_follows_the_pointer_under_other_transforms() {
    let mut document = Document::default();
    let goal = vec3(4.0, 0.0, -2.0);
    add_cube_at(&mut document, goal);
    let (camera, [view, projection]) = add_camera(&mut document);
    let look_at = add_transform(&mut document, view, LookAt, &[0.0, 0.0, 5.0]);
    let shift = add_transform(&mut document, view, Translation, &[2.0, 0.0, 0.0]);
    add_transform(&mut document, projection, Perspective, &[]);
    let ground = (Vec3::ZERO, Vec3::Y);

    let mut app = open_in_view(&document);
    app.click(app.seen_at(vec3(-2.0, 0.1, 5.2)));
    assert_eq!(app.document().selected(), [camera]);
    choose(&mut app, look_at);
    app.holding(&[CTRL], |app| {
        drag_handle(app, look_at, "Square(Center, Y)", ground, |point| point + goal - vec3(-2.0, 0.0, 0.0));
        drag_handle(app, look_at, "Arrow(Eye, X)", ground, |point| point - 2.0 * Vec3::X);
    });
    assert_near(&numbers(&app, look_at), &[-2.0, 0.0, 5.0, 6.0, 0.0, -2.0, 0.0, 1.0, 0.0], 1e-6);
    let in_view = app.document().camera_signal(camera).unwrap().view.transform_point3(goal);
    assert_near(&in_view.normalize().to_array(), &[0.0, 0.0, -1.0], 1e-5);

    let before = eye_of(&app, camera);
    choose(&mut app, shift);
    app.holding(&[CTRL], |app| drag_handle(app, shift, "Arrow(Origin, X)", ground, |point| point + 3.0 * Vec3::X));
    assert_near(&(eye_of(&app, camera) - before).to_array(), &[3.0, 0.0, 0.0], 1e-4);
    assert_eq!(numbers(&app, shift)[..3], [-1.0, 0.0, 0.0]);
}

/// The camera stands at z = 4 and the cube ±1 at the origin, so a tight volume has near 3, far 5 and sides ±1.
fn fit_round_a_cube(kind: TransformKind, loose: &[f32], system: CoordinateSystem) {
    let mut document = Document::default();
    let seen_from = &mut document.views[0].camera;
    (seen_from.azimuth_degrees, seen_from.radius, seen_from.fov_degrees) = (-35.0, 13.0, 50.0);
    add_cube_at(&mut document, Vec3::ZERO);
    let (camera, [view, projection]) = add_camera(&mut document);
    add_transform(&mut document, view, LookAt, &[0.0, 0.0, 4.0]);
    let id = add_transform(&mut document, projection, kind, loose);
    [id, camera].into_iter().for_each(|node| document.set_coordinate_system(node, system));

    let mut app = open_in_view(&document);
    app.click(app.seen_at(vec3(0.0, 0.1, 4.2)));
    choose(&mut app, id);
    drag_handle(&mut app, id, "Far", (Vec3::ZERO, Vec3::Y), |_| Vec3::NEG_Z);
    drag_handle(&mut app, id, "Near", (Vec3::ZERO, Vec3::Y), |_| Vec3::Z);
    drag_handle(&mut app, id, "NearSide(Top)", (Vec3::Z, Vec3::Z), |_| vec3(0.0, 1.0, 1.0));
    drag_handle(&mut app, id, "NearSide(Right)", (Vec3::Z, Vec3::Z), |_| vec3(1.0, 0.0, 1.0));

    let signal = app.document().camera_signal(camera).unwrap();
    let in_ndc = |corner| (signal.projection * signal.view).project_point3(corner).abs().to_array();
    let near_depth = if system == CoordinateSystem::Vulkan { 0.0 } else { 1.0 };
    for corner in [Vec3::ONE, vec3(-1.0, -1.0, 1.0)] {
        assert_near(&in_ndc(corner), &[1.0, 1.0, near_depth], 0.06);
    }
    assert_near(&in_ndc(Vec3::NEG_Z), &[0.0, 0.0, 1.0], 0.06);
}

#[test]
fn an_ortho_is_fitted_round_a_model() {
    fit_round_a_cube(Ortho, &[-2.0, 2.0, -2.0, 2.0, 1.0, 8.0], CoordinateSystem::OpenGl);
}

#[test]
fn a_vulkan_frustum_is_fitted_round_a_model() {
    fit_round_a_cube(Frustum, &[-0.7, 0.7, -0.6, 0.6, 1.5, 8.0], CoordinateSystem::Vulkan);
}

#[test]
fn a_perspective_is_fitted_round_a_model() {
    fit_round_a_cube(Perspective, &[0.9, 1.4, 1.5, 8.0], CoordinateSystem::OpenGl);
}

#[test]
fn escape_cancels_and_hand_edits_survive_a_drag() {
    let mut document = Document::default();
    let (_, id) = add_cube_at(&mut document, Vec3::ZERO);
    document.set_locked(id, false);
    document.set_cell(id, Cell::new(0, 1), 0.5);
    let mut app = open_in_view(&document);
    app.edit(|document| document.select([id]));
    let before = transform(&app, id).clone();

    let arrow = app.rect(&format!("handle {id} Arrow(Origin, X)")).center();
    app.begin_drag(LEFT, arrow, arrow + Vec2::X * 90.0);
    assert!(numbers(&app, id)[0] > 1.0, "numbers follow live");
    app.keys(&[Key::Escape]);
    app.release(LEFT);
    assert_eq!((transform(&app, id), app.document().undo_label()), (&before, None));
    assert_eq!(app.document().selected(), [id]);

    app.drag_by(arrow, Vec2::X * 90.0);
    let after = transform(&app, id);
    assert!(after.matrix().w_axis.x > 1.0 && after.matrix().y_axis.x == 0.5 && !after.locked);
    assert_eq!(app.document().undo_label(), Some("Drag manipulator"));
}

#[test]
fn free_quaternion_and_axis_angle_take_their_drags() {
    let mut document = Document::default();
    let sequence = add_sequence(&mut document, None);
    let [free, quaternion, axis_angle] =
        [Free, Quat, AxisAngle].map(|kind| add_transform(&mut document, sequence, kind, &[]));
    let model = add_model(&mut document, "Cube", sequence);
    let mut app = open_in_view(&document);
    app.click(app.seen_at(Vec3::ZERO));
    app.holding(&[CTRL], |app| {
        for id in [quaternion, axis_angle] {
            choose(app, id);
            turn_ring(app, id, "Ring(Y)", (Vec3::ZERO, Vec3::Y), 30.0);
        }
        choose(app, free);
        drag_handle(app, free, "Arrow(Origin, Y)", (Vec3::ZERO, Vec3::Z), |point| point + 2.0 * Vec3::Y);
    });
    let expected = Mat4::from_translation(2.0 * Vec3::Y) * Mat4::from_rotation_y(60_f32.to_radians());
    assert_near(app.document().model_matrix(model).as_ref(), expected.as_ref(), 1e-5);
}

#[test]
fn a_missing_manipulator_says_why() {
    let mut document = Document::default();
    let sequence = add_sequence(&mut document, None);
    let scale = add_transform(&mut document, sequence, Scale, &[0.0; 3]);
    let id = add_transform(&mut document, sequence, EulerX, &[]);
    let other = add_sequence(&mut document, None);
    let mut app = open_in_view(&document);
    let assert_reason = |app: &mut App, reason: &str, change: &dyn Fn(&mut Document)| {
        app.edit(change);
        assert!(app.shows(reason) && !app.shows("handle "), "{reason}");
    };
    assert_reason(&mut app, "flatten space", &|document| document.select([id]));
    app.edit(|document| document.reset_transform(scale));
    assert_reason(&mut app, "muted", &|document| document.set_muted(id, true));
    app.keys(&[CTRL, Key::Z]);
    assert_reason(&mut app, "edited by hand", &|document| {
        document.set_locked(id, false);
        document.set_cell(id, Cell::new(0, 3), 2.0);
    });
    app.keys(&[CTRL, Key::Z]);
    let wire = (other.pin(sequence_pins::LOCAL), sequence.pin(sequence_pins::MATRIX_IN));
    assert_reason(&mut app, "from a wire", &|document| document.plug(wire.0, wire.1).unwrap());
    app.keys(&[CTRL, Key::Z]);

    assert!(app.shows("handle "));
    app.menu(&["Edit", "Restrictions", "No manipulators"]);
    assert_reason(&mut app, "switched off", &|document| assert!(document.restrictions().no_manipulators));
}
