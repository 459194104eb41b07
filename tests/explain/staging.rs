//! Tracking through a camera.

use glam::{Mat4, Vec2, Vec3, Vec4};
use i3t::core::explain::tracking::Direction::{FromLeft, FromRight};
use i3t::core::explain::tracking::{Options, Space, Tracking};
use i3t::core::math::{CoordinateSystem, build};
use i3t::core::node::transform::TransformKind::*;

use crate::support::*;

fn mirrored_camera(studio: &Studio) -> Mat4 {
    let signal = studio.document.camera_signal(studio.camera).unwrap();
    let system = studio.document.node(studio.camera).unwrap().camera().unwrap().look.system;
    let up = if system == CoordinateSystem::Vulkan { -1.0 } else { 1.0 };
    build::scale(Vec3::new(-1.0, up, 1.0)) * signal.projection * signal.view
}

#[test]
fn every_decomposition_multiplies_back_even_off_centre() {
    let mut random = fastrand::Rng::with_seed(23);
    for _ in 0..50 {
        let [left, bottom] = [(); 2].map(|()| between(&mut random, -3.0, 2.0));
        let [width, height, near, depth] = [(); 4].map(|()| between(&mut random, 0.2, 5.0));
        let planes = [left, left + width, bottom, bottom + height, near, near + 10.0 * depth];
        for (kind, shirley, brown, count) in
            [(Frustum, true, false, 3), (Frustum, true, true, 5), (Frustum, false, false, 2), (Ortho, true, true, 2)]
        {
            let studio = Studio::new(kind, &planes);
            for direction in DIRECTIONS {
                let options = Options { shirley, brown, ..Options::default() };
                let tracking = Tracking { start: studio.parts[1], direction, t: 1.0, options };
                let replay = tracking.replay(&studio.document).unwrap();
                assert_eq!(replay.steps.len(), 1 + count);
                assert_close(replay.camera.unwrap().stage_from_world, mirrored_camera(&studio));
            }
        }
    }
}

#[test]
fn an_endless_frustum_is_tracked_without_nan() {
    let mut studio = Studio::new(Free, &[]);
    let endless = Mat4::from_cols(Vec4::X, Vec4::Y, Vec4::new(0.0, 0.0, -1.0, -1.0), Vec4::Z * -2.0);
    studio.document.set_matrix(studio.projection, endless);
    let staging = replay(&studio.document, studio.camera, FromRight, 1.0).camera.unwrap();
    assert_close(staging.stage_from_world, mirrored_camera(&studio));
}

#[test]
fn from_the_left_the_camera_comes_before_the_model() {
    let studio = Studio::new(Perspective, &[]);
    let start = replay(&studio.document, studio.sequence, FromLeft, 0.0);
    assert_eq!((start.stage(), start.camera.unwrap().stage_from_world), (Space::World, Mat4::IDENTITY));
    let later = replay(&studio.document, studio.sequence, FromLeft, 0.8);
    assert_eq!((later.stage(), later.model_matrix(studio.model)), (Space::Ndc, Some(Mat4::IDENTITY)));
    assert_close(later.camera.unwrap().stage_from_world, mirrored_camera(&studio));
}

#[test]
fn in_world_space_the_camera_moves_the_copies() {
    let studio = Studio::new(Perspective, &[]);
    let options = Options { in_world_space: true, ..Options::default() };
    let replay = Tracking { start: studio.camera, direction: FromRight, t: 1.0, options }.replay(&studio.document);
    let replay = replay.unwrap();
    let expected = mirrored_camera(&studio) * studio.document.model_matrix(studio.model);
    assert_close(replay.model_matrix(studio.model).unwrap(), expected);
    assert!(replay.camera.is_none());
}

#[test]
fn the_stand_in_slides_and_turns_round_while_the_frustum_becomes_the_cube() {
    let studio = Studio::new(Perspective, &[]);
    let at = |t| replay(&studio.document, studio.camera, FromRight, t).camera.unwrap();
    assert!(at(0.25).stand_in.is_none() && at(0.25).clip_planes.is_none());
    assert_eq!([0.5, 0.75, 1.0].map(|t| at(t).stand_in.unwrap().stage_from_body.w_axis.z), [0.0, 3.0, -3.0]);

    let end = at(1.0);
    assert!(end.is_left_handed && !at(0.8).is_left_handed);
    assert_eq!((end.indicator_scale.x, end.local_opacity, end.world_indicator_opacity), (-1.0, 1.0, 0.0));
    assert_near(end.stand_in.unwrap().near_corners.unwrap()[0], Vec3::new(1.0, -1.0, -1.0));
    let is_kept = |point: Vec3| end.clip_planes.unwrap().iter().all(|plane| plane.dot(point.extend(1.0)) >= 0.0);
    assert!(is_kept(Vec3::ZERO) && !is_kept(Vec3::Z * 9.0) && !is_kept(Vec3::Z * -9.0));
}

#[test]
fn the_viewport_lands_on_the_monitor_even_when_made_of_two_matrices() {
    for (system, height) in [(CoordinateSystem::OpenGl, 4.0), (CoordinateSystem::Vulkan, -4.0)] {
        let mut studio = Studio::new(Ortho, &[]);
        studio.document.set_coordinate_system(studio.camera, system);
        studio.document.show_viewport(studio.camera, true);
        transform(&mut studio.document, studio.parts[2], Translation, &[150.0, 100.0, 0.0]);
        transform(&mut studio.document, studio.parts[2], Scale, &[150.0, 100.0, 1.0]);
        let staging = replay(&studio.document, studio.camera, FromRight, 1.0).camera.unwrap();
        let from_ndc = staging.stage_from_world * mirrored_camera(&studio).inverse();
        let corners = [-1.0, 1.0].map(|side| from_ndc.transform_point3(Vec3::new(side, side, 0.0)));
        let signal = studio.document.camera_signal(studio.camera).unwrap();
        let first_pixel = (signal.projection * signal.view).inverse().transform_point3(Vec3::new(-1.0, -1.0, 0.0));
        assert_near(staging.stage_from_world.transform_point3(first_pixel), Vec3::ZERO);
        assert_near(corners[0].min(corners[1]), staging.monitors[0].min.extend(0.0));
        assert_near(corners[0].max(corners[1]), staging.monitors[0].max.extend(0.0));
        assert!((staging.monitors[0].min + staging.monitors[0].max).abs_diff_eq(Vec2::new(-6.0, height), 1e-5));
        assert_eq!((staging.stage, staging.stand_in), (Space::Screen, None));
    }
}
