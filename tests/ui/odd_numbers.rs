//! NaN, infinity and singular matrices in every kind of node, through every view of them.

use glam::{Mat4, Vec2};
use glfw::Key;
use i3t::core::document::Document;
use i3t::core::explain::tracking::Direction;
use i3t::core::file;
use i3t::core::node::catalog::{self, NodeType};
use i3t::core::node::transform::TransformKind;
use i3t::core::node::{CameraRole, NodeId, camera_pins};
use i3t::gui::State;
use i3t::viewport::scene::set_reference_sequence;

use crate::harness::{ALT, App, CTRL};
use crate::stagehand::*;

/// Zero makes every matrix singular, and the largest number overflows on the way.
const ODD_NUMBERS: [f32; 4] = [f32::NAN, f32::INFINITY, 0.0, f32::MAX];

/// Every entry of the add menu. The constants hold `number`, and feed every input that takes one of them.
fn catalogue(number: f32) -> Document {
    let mut document = Document::default();
    let mut node_types: Vec<_> = catalog::entries([]).into_iter().map(|entry| entry.node_type).collect();
    node_types.dedup_by(|a, b| matches!((a, b), (NodeType::Model(_), NodeType::Model(_))));
    let place = |index: usize| Vec2::new((index % 14) as f32 * 300.0, (index / 14) as f32 * 200.0);
    let ids: Vec<_> = (0..).zip(&node_types).map(|(index, kind)| document.add_node(kind, place(index))).collect();
    let mut constants = Vec::new();
    for (&id, node_type) in ids.iter().zip(&node_types) {
        if let NodeType::Transform(kind) = node_type {
            document.set_parameters(id, kind.default_parameters().map(|_| number));
        } else if let Some(mut value) = document.outputs(id).first().cloned() {
            value.numbers_mut().fill(number);
            constants.extend(document.set_constant(id, value).then_some(id));
        }
    }
    for &id in ids.iter().filter(|id| !constants.contains(id)) {
        for input in 0..document.node(id).unwrap().kind.inputs().len() {
            _ = constants.iter().any(|constant| document.plug(constant.pin(0), id.pin(input)).is_ok());
        }
    }
    assert!(document.wires().len() > 100);
    document
}

/// A transform full of `number`, above a cube with a trail or in a camera. Returns its sequence and the cube's.
fn film(document: &mut Document, kind: TransformKind, role: Option<CameraRole>, number: f32) -> [NodeId; 2] {
    let all: Vec<_> = document.nodes().map(|(id, _)| id).collect();
    document.delete_nodes(&all);
    let [camera, screen] = [NodeType::Camera, NodeType::Screen].map(|kind| document.add_node(&kind, Vec2::ZERO));
    document.show_viewport(camera, true);
    let above_cube = add_sequence(document, None);
    let cube = add_model(document, "Cube", above_cube);
    document.change_model(cube, |model| model.trail = true);
    document.plug(camera.pin(camera_pins::SCREEN), screen.pin(0)).unwrap();
    document.plug(camera.pin(camera_pins::BRANCH), above_cube.pin(0)).unwrap();
    add_transform(document, above_cube, TransformKind::Translation, &[1.0]);
    let sequence = role.map_or(above_cube, |role| document.node(camera).unwrap().camera().unwrap().sequence(role));
    let transform = add_transform(document, sequence, kind, &kind.default_parameters().map(|_| number));
    if kind == TransformKind::Free {
        document.set_matrix(transform, Mat4::from_cols_array(&[number; 16]));
    }
    document.move_nodes([(camera, Vec2::new(0.0, 300.0)), (screen, Vec2::new(500.0, 60.0))]);
    document.select([transform]);
    [sequence, above_cube]
}

fn draw(app: &mut App, change: impl FnOnce(&mut State)) {
    change(app.shell.state_mut());
    app.frame();
}

#[test]
fn every_node_is_drawn_and_saved_with_odd_numbers() {
    for number in ODD_NUMBERS {
        let document = catalogue(number);
        let mut app = App::open(&document);
        app.keys(&[CTRL, Key::A]);
        app.hover("Workspace/canvas");
        app.keys(&[CTRL, ALT, Key::A]);
        app.wait(0.5);
        let saved = file::parse(&file::to_text(app.document()), "".as_ref()).unwrap().document;
        for (id, _) in document.nodes() {
            assert_eq!(format!("{:?}", saved.outputs(id)), format!("{:?}", document.outputs(id)), "node {id}");
        }
    }
}

#[test]
fn the_inspector_tracking_and_reference_frames_survive_odd_numbers() {
    let in_camera = [
        (TransformKind::LookAt, Some(CameraRole::View)),
        (TransformKind::Free, Some(CameraRole::Projection)),
        (TransformKind::Perspective, Some(CameraRole::Projection)),
        (TransformKind::Ortho, Some(CameraRole::Projection)),
        (TransformKind::Viewport, Some(CameraRole::Viewport)),
    ];
    let cases: Vec<_> = TransformKind::ALL.map(|kind| (kind, None)).into_iter().chain(in_camera).collect();
    let mut app = App::start();
    app.menu(&["Windows", "Inspector window"]);
    app.wait(0.2);
    for (turn, page, t) in [(0, "Vertex", 0.3), (1, "Matrix", 0.7), (2, "Code", 1.0)] {
        app.click(&format!("Inspector/{page}"));
        if page == "Matrix" {
            app.edit(|document| film(document, TransformKind::Scale, None, 2.0));
            app.click("Lattice");
        }
        // The pages take turns, so that each meets every kind of transform and every number.
        let pairs = cases.iter().flat_map(|case| ODD_NUMBERS.map(|number| (case, number)));
        for (&(kind, role), number) in pairs.skip(turn).step_by(3) {
            let [sequence, start] = film(&mut app.shell.state_mut().session.document, kind, role, number);
            draw(&mut app, |state| {
                state.tracking.stop();
                set_reference_sequence(&mut state.session.document.views[0], (page == "Code").then_some(sequence));
            });
            draw(&mut app, |state| {
                state.tracking.start(&state.session, start, Direction::FromRight).unwrap();
                state.tracking.tracking_mut().unwrap().t = t;
            });
            assert!(app.has("tracking/timeline"), "{kind:?} with {number}");
        }
    }
}
