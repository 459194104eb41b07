//! Chains, timelines and the copies of models.

use std::f32::consts::PI;

use glam::{Mat4, Vec3};
use i3t::core::document::Document;
use i3t::core::explain::tracking::Direction::{FromLeft, FromRight};
use i3t::core::explain::tracking::{Arrow, Mark, Space, Tick, Tracking, reference_frame};
use i3t::core::math::build;
use i3t::core::node::NodeId;
use i3t::core::node::transform::TransformKind::{self, *};

use crate::support::*;

fn random_chain(random: &mut fastrand::Rng) -> (Document, NodeId, NodeId) {
    let mut document = Document::default();
    let mut last = None;
    for least in [1, 0, 0] {
        let id = sequence(&mut document, last);
        for _ in 0..random.usize(least..3) {
            let numbers: Vec<_> = (0..9).map(|_| between(random, -4.0, 4.0)).collect();
            match random.choice(TransformKind::ALL).unwrap() {
                Free => free(&mut document, id, build::rotation(numbers[0], any_vector(random))),
                kind if kind.has_coordinate_system() => transform(&mut document, id, kind, &[]),
                kind => transform(&mut document, id, kind, &numbers),
            };
        }
        last = Some(id);
    }
    let model = model(&mut document, last.unwrap());
    (document, last.unwrap(), model)
}

#[test]
fn a_chain_runs_from_the_identity_to_its_product_without_a_jump() {
    let mut random = fastrand::Rng::with_seed(6);
    for _ in 0..100 {
        let (document, start, model) = random_chain(&mut random);
        for direction in DIRECTIONS {
            let at = |t: f32| replay(&document, start, direction, t).model_matrix(model).unwrap();
            assert_eq!(at(0.0), Mat4::IDENTITY);
            assert_close(at(1.0), document.model_matrix(model));
            let places = replay(&document, start, direction, 0.0).steps.len() * 4;
            for t in (0..=places).map(|place| place as f32 / places as f32) {
                assert!(distance(at(t - 1e-6), at(t + 1e-6)) < 0.01, "a jump at {t}");
            }
        }
    }
}

#[test]
fn the_direction_decides_which_matrix_comes_first() {
    let mut document = Document::default();
    let start = sequence(&mut document, None);
    transform(&mut document, start, Translation, &[4.0, 0.0, 0.0]);
    transform(&mut document, start, EulerZ, &[1.0]);
    let moved = |x| Mat4::from_translation(Vec3::X * x);
    assert_close(replay(&document, start, FromRight, 0.75).accumulated, moved(2.0) * Mat4::from_rotation_z(1.0));
    assert_close(replay(&document, start, FromLeft, 0.75).accumulated, moved(4.0) * Mat4::from_rotation_z(0.5));
}

fn halfway(fill: impl FnOnce(&mut Document, NodeId) -> NodeId) -> Mat4 {
    let mut document = Document::default();
    let start = sequence(&mut document, None);
    fill(&mut document, start);
    replay(&document, start, FromRight, 0.5).accumulated
}

#[test]
fn an_angle_is_turned_through_as_it_was_typed() {
    for angle in [-2.0, 4.0, 2.0 * PI] {
        let expected = Mat4::from_rotation_x(angle / 2.0);
        assert_close(halfway(|document, id| transform(document, id, EulerX, &[angle])), expected);
        assert_close(halfway(|document, id| transform(document, id, AxisAngle, &[3.0, 0.0, 0.0, angle])), expected);
    }
    let long_way = [2.0_f32.sin(), 0.0, 0.0, 2.0_f32.cos()];
    assert_close(halfway(|document, id| transform(document, id, Quat, &long_way)), Mat4::from_rotation_x(2.0 - PI));
}

#[test]
fn a_free_or_wired_rotation_does_not_shrink() {
    let pose = |part: f32| {
        let stretch = build::scale(Vec3::new(1.0 + 2.0 * part, 1.0, 1.0));
        Mat4::from_translation(Vec3::Y * 2.0 * part) * Mat4::from_rotation_y(-3.0 * part) * stretch
    };
    assert_close(halfway(|document, id| free(document, id, pose(1.0))), pose(0.5));
    let wired = halfway(|document, id| {
        let matrix = constant(document, Mat4::from_rotation_z(3.0));
        document.plug(matrix, id.pin(1)).unwrap();
        id
    });
    assert_close(wired, Mat4::from_rotation_z(1.5));
}

#[test]
fn a_reflection_passes_through_its_plane_and_a_shear_never_turns() {
    let flat = halfway(|document, id| transform(document, id, Reflect, &[0.0, 2.0, 0.0, 5.0, 3.0, 5.0]));
    assert_close(flat, Mat4::from_translation(Vec3::Y * 3.0) * build::scale(Vec3::new(1.0, 0.0, 1.0)));
    // These factors also make a turn with a scale.
    let sheared = halfway(|document, id| transform(document, id, Shear, &[1.0, 0.0, -1.0]));
    assert_eq!((sheared.x_axis.x, sheared.y_axis.x), (1.0, 0.5));
}

#[test]
fn scales_and_shears_are_blended_cell_by_cell() {
    let flat = build::scale(Vec3::Z);
    assert_close(halfway(|document, id| transform(document, id, Scale, &[-1.0, -1.0, 1.0])), flat);
    let shear = |amount| Mat4 { y_axis: glam::Vec4::new(amount, 1.0, 0.0, 0.0), ..Mat4::IDENTITY };
    assert_close(halfway(|document, id| free(document, id, shear(2.0))), shear(1.0));
}

#[test]
fn a_copy_follows_edits_undo_and_a_zero_scale() {
    let mut document = Document::default();
    let start = sequence(&mut document, None);
    let moving = transform(&mut document, start, Translation, &[1.0, 0.0, 0.0]);
    transform(&mut document, start, Scale, &[0.0; 3]);
    let below = sequence(&mut document, Some(start));
    transform(&mut document, below, Translation, &[0.0, 7.0, 0.0]);
    let model = model(&mut document, below);
    document.commit();
    let place =
        |document: &Document, t| replay(document, start, FromRight, t).model_matrix(model).unwrap().w_axis.truncate();

    document.set_parameter_number(moving, 0, 3.0);
    document.commit();
    assert_eq!([place(&document, 0.0), place(&document, 1.0)], [Vec3::Y * 7.0, Vec3::X * 3.0]);
    document.undo();
    assert_eq!(place(&document, 1.0), Vec3::X);

    assert!(reference_frame(&document, below).unwrap_err().to_string().contains("singular"));
    document.delete_nodes(&[start]);
    assert!(Tracking::new(start, FromRight).replay(&document).is_err());
    assert_close(reference_frame(&document, below).unwrap(), Mat4::from_translation(Vec3::Y * -7.0));
}

#[test]
fn a_muted_transform_takes_no_time() {
    let mut document = Document::default();
    let start = sequence(&mut document, None);
    let [first, second] = [EulerX, EulerY].map(|kind| transform(&mut document, start, kind, &[1.0]));
    document.set_muted(first, true);
    assert_close(replay(&document, start, FromLeft, 0.5).accumulated, Mat4::from_rotation_y(0.5));
    document.set_muted(second, true);
    assert!(Tracking::new(start, FromLeft).replay(&document).is_err());
}

#[test]
fn the_timeline_and_the_marks_follow_the_cursor() {
    let Studio { document, camera, parts, projection, sequence, model, screen } = Studio::new(Perspective, &[]);
    let now = replay(&document, sequence, FromRight, 0.5);
    let timeline: Vec<_> = now.steps.iter().map(|step| (step.space, step.left_tick, step.progress)).collect();
    let expected = [
        (Space::Ndc, Tick::Sequence, 0.0),
        (Space::Ndc, Tick::Part, 0.0),
        (Space::Ndc, Tick::Part, 0.5),
        (Space::View, Tick::Sequence, 1.0),
        (Space::World, Tick::Sequence, 1.0),
    ];
    assert_eq!(timeline, expected);
    assert_eq!((now.current, now.progress(projection)), (2, Some(0.5 / 3.0)));
    assert_eq!(now.progress(camera), Some((1.0 + 0.5 / 3.0) / 2.0));

    let boundary = replay(&document, sequence, FromRight, 0.2);
    assert_eq!((boundary.current, boundary.cursor, boundary.stage()), (4, 0.8, Space::World));
    let marks = [sequence, camera, parts[0], model, screen].map(|id| boundary.mark(id));
    assert_eq!(marks, [Some(Mark::Reached), Some(Mark::Ahead), Some(Mark::Ahead), Some(Mark::Downstream), None]);
    let wires: Vec<_> = document.wires().into_iter().map(|wire| boundary.wire_mark(wire)).collect();
    assert_eq!(wires, [None, Some(Mark::Ahead), Some(Mark::Downstream)]);
}

#[test]
fn arrows_move_the_cursor_their_own_way() {
    let Studio { document, sequence, .. } = Studio::new(Perspective, &[]);
    let mut tracking = Tracking::new(sequence, FromRight);
    let replay = tracking.replay(&document).unwrap();
    tracking.hold_arrow(&replay, Arrow::Left, 1.0, Tracking::SCROLL_SPEED);
    assert!((tracking.t - 0.2).abs() < 1e-6, "one of five steps in a second");
    tracking.direction = FromLeft;
    tracking.press_arrow(&replay, Arrow::Right, 0.3);
    assert!((tracking.t - 0.3).abs() < 1e-6, "0.3 of one of three transformations");
    tracking.hold_arrow(&replay, Arrow::Left, 60.0, Tracking::SCROLL_SPEED);
    assert_eq!(tracking.t, 0.0);
}
