//! How nodes look, explain themselves and respond to their buttons.

use glfw::Key;
use i3t::core::math::Cell;
use i3t::core::node::catalog;
use i3t::core::node::cycle::CycleMode;
use i3t::core::node::transform::TransformKind::*;
use i3t::core::node::{CameraRole, Detail};

use super::*;
use crate::harness::CTRL;

#[test]
fn no_node_is_larger_than_in_i3t_2_1() {
    let mut app = Scene::default().open();
    let mut check = |node_type: NodeType, detail, width: f32, height: f32| {
        let id = app.edit(|document| {
            let id = document.add_node(&node_type, Vec2::new(100.0, 100.0));
            document.set_detail(id, detail);
            id
        });
        let size = rect(&app, id).size();
        assert!(size.x <= width && size.y <= height, "{} is {size}", node(&app, id).title());
    };
    for (kind, width, height) in [
        (Translation, 135.0, 101.0),
        (EulerX, 121.0, 57.0),
        (Scale, 91.0, 57.0),
        (AxisAngle, 107.0, 123.0),
        (Quat, 114.0, 123.0),
        (Perspective, 118.0, 123.0),
        (Frustum, 103.0, 167.0),
        (Viewport, 99.0, 167.0),
        (LookAt, 156.0, 121.0),
    ] {
        check(NodeType::Transform(kind), Detail::Parameters, width, height);
        check(NodeType::Transform(kind), Detail::Expanded, if kind == Quat { 216.0 } else { 164.0 }, 119.0);
    }
    for (keyword, width, height) in [
        ("FloatToFloat", 100.0, 57.0),
        ("Vector4ToVector4", 100.0, 123.0),
        ("Inversion", 214.0, 123.0),
        ("QuatToQuat", 266.0, 77.0),
        ("AngleAxisToQuat", 340.0, 79.0),
        ("FloatMulFloat", 116.0, 79.0),
        ("MakeEulerX", 252.0, 123.0),
        ("MakeOrtho", 263.0, 167.0),
        ("MatrixToTR", 227.0, 211.0),
        ("MatrixToFloats", 126.0, 387.0),
        ("FloatsToMatrix", 240.0, 387.0),
        ("PulseToPulse", 111.0, 57.0),
    ] {
        check(NodeType::Operator(operators::by_keyword(keyword).unwrap()), Detail::Expanded, width, height);
    }
    check(NodeType::Transform(Translation), Detail::Collapsed, 101.0, 27.0);
    check(NodeType::Sequence, Detail::Collapsed, 133.0, 27.0);
    check(NodeType::Sequence, Detail::Expanded, 208.0, 160.0);
    check(NodeType::Model("Cube".to_owned()), Detail::Expanded, 112.0, 135.0);
    check(NodeType::Camera, Detail::Expanded, 467.0, 195.0);
    check(NodeType::Screen, Detail::Expanded, 184.0, 135.0);
    check(NodeType::Cycle, Detail::Expanded, 590.0, 223.0);
    check(NodeType::Cycle, Detail::Light, 310.0, 110.0);
}

#[test]
fn every_node_and_pin_has_a_tooltip() {
    let mut app = Scene::default().open();
    for entry in catalog::entries([]) {
        let id = app.edit(|document| document.add_node(&entry.node_type, Vec2::new(100.0, 100.0)));
        let prefix = format!("Workspace/node {id}/");
        let is_explained = |name: &String| {
            ["Title", "input", "output"].iter().any(|part| name.starts_with(&format!("{prefix}{part}")))
        };
        for name in app.names().into_iter().filter(is_explained) {
            app.hover(&name);
            assert!(!app.shows("tooltip/"), "a tooltip waits a moment");
            app.wait(0.7);
            let lines = app.names().into_iter().filter(|name| name.contains("tooltip/")).count();
            assert!(lines > usize::from(!name.ends_with("Title")), "{}: {name}", entry.label);
        }
        app.hover(BACKGROUND);
        app.edit(|document| document.delete_nodes(&[id]));
    }
}

#[test]
fn an_invalid_matrix_gets_an_icon_that_says_why() {
    let mut scene = Scene::default();
    let id = scene.transform(Translation, 200.0, 200.0);
    let mut app = scene.show();
    let header = app.rect(&title(id));
    let valid = app.pixels(header);
    app.edit(|document| {
        document.set_locked(id, false);
        document.set_cell(id, Cell::new(3, 0), 2.0);
        document.set_locked(id, true);
    });
    assert_ne!(app.pixels(header), valid);
    app.hover(header.max - 10.0);
    app.wait(1.0);
    assert!(app.shows("Not a valid translate matrix: A cell that is fixed"));
}

#[test]
fn the_detail_button_cycles_through_the_levels_that_a_kind_has() {
    let mut scene = Scene::default();
    let (scale, free) = (scene.transform(Scale, 100.0, 200.0), scene.transform(Free, 400.0, 200.0));
    let mut app = scene.open();
    let mut next = |id| {
        app.click(&part(id, "Detail"));
        node(&app, id).detail
    };
    assert_eq!([scale; 3].map(&mut next), [Detail::Parameters, Detail::Collapsed, Detail::Expanded]);
    assert_eq!([free; 2].map(&mut next), [Detail::Collapsed, Detail::Expanded]);
}

#[test]
fn a_cycle_runs_by_its_buttons_and_by_pulses() {
    let mut scene = Scene::default();
    let (cycle, pulse) = (scene.add(NodeType::Cycle, 300.0, 200.0), scene.operator("PulseToPulse", 50.0, 300.0));
    let mut app = scene.open();
    app.click(&part(cycle, "PlayPause"));
    let started = output_number(&app, cycle);
    app.wait(2.0);
    assert!((output_number(&app, cycle) - started - 0.8).abs() < 0.05);
    app.click(&part(cycle, "PlayPause"));
    assert!(!app.document().has_running_cycle());
    for (button, value) in [("Wind", 10.0), ("Previous", 9.9), ("Rewind", 0.0), ("Next", 0.1), ("Stop", 0.0)] {
        app.click(&part(cycle, button));
        assert_near(output_number(&app, cycle), value);
    }
    assert!(!app.document().is_modified(), "playing is no edit");

    app.drag(&part(pulse, "output 0"), &part(cycle, "input 7"));
    app.drag_by(&part(cycle, "ManualStep"), Vec2::X * 60.0);
    app.double_click(&part(pulse, "Pulse"));
    assert_near(output_number(&app, cycle), 2.0);
    app.click(&part(cycle, "PingPong"));
    app.click(&part(cycle, "Smooth"));
    let settings = node(&app, cycle).cycle().unwrap();
    assert_eq!((settings.mode, settings.smooth), (CycleMode::PingPong, false));
}

#[test]
fn the_half_angle_box_moves_the_wire_to_the_pin_shown() {
    let mut scene = Scene::default();
    let (angle, id) = (scene.operator("FloatToFloat", 50.0, 200.0), scene.operator("AngleAxisToQuat", 300.0, 200.0));
    scene.wire(angle, 0, id, 0);
    let mut app = scene.open();
    app.click(&part(id, "HalfAngle"));
    assert!(app.has(&part(id, "input 1")) && !app.has(&part(id, "input 0")));
    assert_eq!(node(&app, id).source(1), Some(angle.pin(0)));
}

#[test]
fn screens_and_previews_show_their_pictures() {
    let mut scene = Scene::default();
    let (camera, screen, model) = (
        scene.add(NodeType::Camera, 500.0, 400.0),
        scene.add(NodeType::Screen, 100.0, 100.0),
        scene.model(700.0, 100.0),
    );
    for (kind, role) in [(LookAt, CameraRole::View), (Ortho, CameraRole::Projection)] {
        let (item, sequence) =
            (scene.transform(kind, 0.0, 0.0), scene.0.node(camera).unwrap().camera().unwrap().sequence(role));
        scene.0.put_in_sequence(item, sequence, 0);
    }
    scene.0.change_model(model, |model| (model.tint, model.tint_strength) = (glam::Vec3::X, 1.0));
    let mut app = scene.show();
    let is_red =
        |app: &App, id| app.pixels(app.rect(&part(id, "Picture"))).pixels().any(|pixel| pixel[0] > 90 && pixel[1] < 20);
    assert!(is_red(&app, model) && !is_red(&app, screen));
    app.drag(&part(camera, "output 0"), &part(screen, "input 0"));
    assert!(is_red(&app, screen));

    app.drag_by(&part(screen, "Grip"), Vec2::new(140.0, 20.0));
    assert_eq!(app.document().outputs(screen)[2].numbers(), [2.0]);
    app.keys(&[CTRL, Key::Z]);
    assert_eq!(output_number(&app, screen), 100.0);
}
