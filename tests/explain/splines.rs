//! Tracking, the Inspector and exported code through a spline.

use glam::{Mat4, Vec3};
use i3t::core::document::Document;
use i3t::core::explain::inspect::Subject;
use i3t::core::explain::tracking::Direction;
use i3t::core::math::spline::Basis;
use i3t::core::node::catalog::NodeType;
use i3t::core::node::transform::TransformKind;
use i3t::core::node::{NodeId, Pin, spline_pins};

use crate::support::*;

/// A sequence, a spline on it, and a sequence with a model on that.
fn ride() -> (Document, [NodeId; 4]) {
    let mut document = Document::default();
    let root = sequence(&mut document, None);
    transform(&mut document, root, TransformKind::EulerZ, &[0.3]);
    let spline = hang(&mut document, NodeType::Spline, Some(root.pin(0)));
    document.change_spline(spline, |spline| spline.t = 0.4);
    let seat = sequence(&mut document, Some(spline));
    transform(&mut document, seat, TransformKind::Translation, &[0.0, 1.0, 0.0]);
    let rider = model(&mut document, seat);
    (document, [root, spline, seat, rider])
}

#[test]
fn a_spline_is_one_step_of_tracking_and_follows_a_tracked_parent() {
    let (document, [root, spline, seat, rider]) = ride();
    for (start, step_count) in [(root, 1), (spline, 2), (seat, 3)] {
        let end = replay(&document, start, Direction::FromLeft, 1.0);
        assert_eq!(end.steps.len(), step_count);
        assert_close(end.model_matrix(rider).unwrap(), document.model_matrix(rider));
    }
    let frame = document.output(spline.pin(spline_pins::FRAME)).unwrap().get().unwrap();
    assert_close(replay(&document, seat, Direction::FromLeft, 2.0 / 3.0).accumulated, frame);
    assert_close(
        replay(&document, root, Direction::FromRight, 0.5).model_matrix(spline).unwrap(),
        Mat4::from_rotation_z(0.15),
    );
}

#[test]
fn the_inspector_offers_the_frame_in_both_spaces_and_the_view() {
    let (document, [_, spline, ..]) = ride();
    let [local, world, view] = &Subject::all_of(&document, spline)[..] else { panic!("three matrices expected") };
    assert_close(local.world_from_frame * local.matrix, world.matrix);
    assert_close(view.matrix * world.matrix, Mat4::IDENTITY);
}

/// Splines of every sort, degenerate ones too, with all their outputs.
pub fn every_spline() -> (Document, Vec<Pin>) {
    let (mut document, [root, ..]) = ride();
    transform(&mut document, root, TransformKind::Scale, &[1.0, -2.0, 0.5]);
    let (mut random, mut outputs) = (fastrand::Rng::with_seed(21), Vec::new());
    let [a, b, c] = [(); 3].map(|()| any_vector(&mut random));
    let mut lists = vec![vec![], vec![a], vec![a, b], vec![a; 3], vec![a, a, a, b, c, c], vec![Vec3::ZERO, Vec3::Y, a]];
    lists.extend([4, 9].map(|count| (0..count).map(|_| any_vector(&mut random)).collect()));
    for (points, sort) in lists.iter().flat_map(|points| (0..8).map(move |sort| (points, sort))) {
        let id = hang(&mut document, NodeType::Spline, random.bool().then_some(root.pin(0)));
        document.change_spline(id, |spline| {
            spline.set_points(points);
            spline.level = random.u8(..4) == 0;
            spline.set_basis(if sort & 1 == 0 { Basis::CatmullRom } else { Basis::BSpline });
            spline.set_closed(sort & 2 == 0);
            (spline.constant_speed, spline.t) = (sort & 4 == 0, between(&mut random, -0.2, 1.2));
        });
        if let Some(&t) = [0.0, 1.0, f32::NAN, f32::INFINITY].get(random.usize(..12)) {
            let t = constant(&mut document, t);
            document.plug(t, id.pin(spline_pins::T)).unwrap();
            document.rename(id, "Spline frame");
        }
        model(&mut document, id);
        outputs.push(id.pin(random.usize(spline_pins::FRAME..=spline_pins::LENGTH)));
    }
    (document, outputs)
}
