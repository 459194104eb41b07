//! Findings on nodes, on Screens and in the Inspector, and the live link to a real program.

use std::io::Write;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use glam::{UVec2, Vec2};
use glfw::Key;
use i3t::core::document::Document;
use i3t::core::node::catalog::NodeType;
use i3t::core::node::transform::TransformKind;
use i3t::core::node::{CameraRole, Detail, NodeId};

use crate::harness::{App, CTRL};

/// A camera whose near is 0. Returns its perspective and its Screen too.
fn start() -> (App, NodeId, NodeId) {
    let mut app = App::start_with(|options| options.size = Some(UVec2::new(1366, 768)));
    let (lens, screen) = app.edit(|document| {
        *document = Document::default();
        let mut add = |node_type, x| document.add_node(&node_type, Vec2::new(x, 70.0));
        let (camera, screen) = (add(NodeType::Camera, 320.0), add(NodeType::Screen, 20.0));
        add(NodeType::Model("Duck".into()), 780.0);
        let [lens, look_at] =
            [TransformKind::Perspective, TransformKind::LookAt].map(|kind| add(NodeType::Transform(kind), 0.0));
        let parts = document.node(camera).unwrap().camera().unwrap().clone();
        document.put_in_sequence(lens, parts.sequence(CameraRole::Projection), 0);
        document.put_in_sequence(look_at, parts.sequence(CameraRole::View), 0);
        document.resize(screen, Vec2::new(200.0, 150.0));
        document.set_detail(lens, Detail::Parameters);
        document.plug(camera.pin(0), screen.pin(0)).unwrap();
        document.set_parameter(lens, "far", &[30.0]);
        document.set_parameter(lens, "near", &[0.0]);
        (lens, screen)
    });
    (app, lens, screen)
}

fn finding_count(app: &App) -> usize {
    app.state().findings.diagnosis.findings.len()
}

fn assert_at_rest(app: &mut App) {
    app.hover(Vec2::new(900.0, 4.0));
    app.wait(3.0);
    assert_eq!(app.shell.next_frame_time(), f64::INFINITY);
}

#[test]
fn a_finding_is_told_on_its_node_and_screen_and_mended_with_one_click() {
    let (mut app, lens, screen) = start();
    for place in [format!("node {screen}/Picture"), format!("node {lens}/Title")] {
        app.hover(&place);
        app.wait(1.0);
        assert!(app.shows("near is 0"), "{place}");
    }
    app.right_click(&format!("node {lens}/Title"));
    app.click("Mend: Set near = 0.1");
    assert_eq!(finding_count(&app), 0);
    app.keys(&[CTRL, Key::Z]);

    app.right_click(&format!("node {lens}/Title"));
    app.click("Show the findings");
    app.click("Inspector/Matrix");
    assert_at_rest(&mut app);
    app.keep_screenshot("manual-findings");
    assert!(app.shows("0.1f, 30.0f"));
    app.click("Findings/Mend");
    assert!(finding_count(&app) == 0 && !app.has("Inspector/Findings"));
}

#[test]
fn a_script_switches_findings_off_for_the_scene() {
    let (mut app, ..) = start();
    app.skip_pixels();
    app.adjust(|state| {
        state.scripting.run_script(&mut state.session.document, "I3T.allow_findings(false)", "test").unwrap()
    });
    assert_eq!(finding_count(&app), 0);
    let saved = i3t::core::file::to_text(app.document());
    assert!(i3t::core::file::parse(&saved, ".".as_ref()).unwrap().document.restrictions().no_findings);
    app.menu(&["Edit", "Restrictions", "No findings"]);
    assert_eq!(finding_count(&app), 1);
}

fn boat_x(app: &App) -> Option<f32> {
    let (id, _) = app.document().nodes().find(|(_, node)| node.model().is_some() && node.title() == "boat")?;
    Some(app.document().model_matrix(id).w_axis.x)
}

/// Draws only the frames that the link asks for.
fn await_boat_at(app: &mut App, x: f32) {
    let start = Instant::now();
    while boat_x(app) != Some(x) || !app.shows("objects: 3") {
        assert!(start.elapsed() < Duration::from_secs(60), "the boat is at {:?}", boat_x(app));
        std::thread::sleep(Duration::from_millis(20));
        app.settle();
    }
}

#[test]
fn an_object_of_a_running_program_moves_in_the_window() {
    let mut app = App::start_with(|options| options.size = Some(UVec2::new(1366, 768)));
    let (link, program) = (app.path("link.txt"), app.path("program"));
    app.adjust(|state| state.live.path = link.clone());
    app.will_choose(&[&app.path("i3t_link.h")]);
    app.menu(&["Help", "Save the header for a live link..."]);
    let mut compiler = Command::new("g++");
    compiler.args(["-std=c++11", "-Wall", "-Wextra", "-Werror", "-pedantic", "-I"]).arg(app.path(""));
    compiler.arg(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/ui/linked_program.cpp")).arg("-o").arg(&program);
    assert!(compiler.status().expect("this test needs g++ and GLM").success());

    app.menu(&["File", "Follow a running program"]);
    assert!(app.shows("waiting for the program"));
    let mut running = Command::new(&program).env("I3T_LINK", &link).stdin(Stdio::piped()).spawn().unwrap();
    let mut input = running.stdin.take().unwrap();
    let mut pictures = Vec::new();
    for x in [-1.5, 2.0] {
        writeln!(input, "{x}").unwrap();
        await_boat_at(&mut app, x);
        pictures.push(app.pixels(app.rect("Scene View/canvas")));
    }
    assert!(pictures[0] != pictures[1]);
    assert!(finding_count(&app) == 0 && !app.document().is_modified());
    app.keep_screenshot("manual-live-link");

    // The program dies in the middle of writing.
    running.kill().unwrap();
    running.wait().unwrap();
    std::fs::write(&link, "i3t-link 1\nobject boat\nmodel 1 0").unwrap();
    assert_at_rest(&mut app);
    std::thread::sleep(Duration::from_millis(200));
    assert!(app.shell.is_settled());

    app.click("Freeze");
    assert!(!app.state().live.is_following() && app.document().is_modified());
    assert_eq!(boat_x(&app), Some(2.0));
}
