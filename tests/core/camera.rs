//! Cameras and Screens.

use glam::{Mat4, Vec2};
use i3t::core::document::Document;
use i3t::core::node::CameraRole;
use i3t::core::node::catalog::NodeType;
use i3t::core::node::transform::TransformKind::{LookAt, Perspective, Viewport};

use crate::support::*;

#[test]
fn showing_the_viewport_updates_the_outputs_at_once() {
    let mut scene = Document::default();
    let camera = scene.add(NodeType::Camera);
    let [view, projection, viewport] = [(0, LookAt), (1, Perspective), (2, Viewport)].map(|(index, kind)| {
        let transform = scene.add_to(scene.part(camera, CameraRole::ALL[index]), kind);
        scene.transform(transform).matrix()
    });
    for (show, left) in [(false, Mat4::IDENTITY), (true, viewport), (false, Mat4::IDENTITY)] {
        scene.show_viewport(camera, show);
        assert_matrix(scene.matrix(camera, 1), left * projection * view);
        assert_eq!(scene.camera_signal(camera).unwrap().viewport, show.then_some(viewport));
        assert_eq!(scene.matrix(camera, 2), Mat4::IDENTITY);
    }
}

#[test]
fn hiding_the_viewport_cuts_its_wires() {
    let mut scene = Document::default();
    let (camera, matrix) = (scene.add(NodeType::Camera), scene.constant(Mat4::IDENTITY));
    scene.show_viewport(camera, true);
    assert_eq!(scene.camera_signal(camera).unwrap().viewport, None);
    scene.wire(matrix, 0, scene.part(camera, CameraRole::Viewport), 1);
    assert_eq!(scene.camera_signal(camera).unwrap().viewport, Some(Mat4::IDENTITY));
    scene.show_viewport(camera, false);
    assert_eq!(scene.wires(), []);
}

#[test]
fn a_screen_without_a_camera_gives_its_aspect() {
    let mut scene = Document::default();
    let screen = scene.add(NodeType::Screen);
    assert_eq!(scene.float(screen, 2), 1.0);
    scene.resize(screen, Vec2::new(300.0, 200.0));
    assert_eq!([0, 1, 2].map(|output| scene.float(screen, output)), [300.0, 200.0, 1.5]);
}

#[test]
fn a_screen_can_set_the_aspect_of_its_own_camera() {
    let mut scene = Document::default();
    let (camera, screen) = (scene.add(NodeType::Camera), scene.add(NodeType::Screen));
    let perspective = scene.operator("MakePerspective");
    for (input, number) in [(0, std::f32::consts::FRAC_PI_2), (2, 1.0), (3, 10.0)] {
        let constant = scene.constant(number);
        scene.wire(constant, 0, perspective, input);
    }
    scene.wire(camera, 0, screen, 0);
    scene.wire(screen, 2, perspective, 1);
    scene.wire(perspective, 0, scene.part(camera, CameraRole::Projection), 1);
    scene.resize(screen, Vec2::new(400.0, 100.0));
    for scene in [&scene, &reopened(&scene)] {
        assert_eq!(scene.camera_of_screen(screen), Some(camera));
        assert_close(&[scene.camera_signal(camera).unwrap().projection.x_axis.x], &[0.25]);
    }
}
