//! Does what `docs/guide.md` tells its reader to do. `scripts/manual-pictures` keeps the frames named `manual-…`.

use std::path::Path;

use glam::{UVec2, Vec2, Vec3};
use glfw::Key;
use i3t::core::node::NodeId;

use crate::harness::{App, CTRL};

/// Over the main menu's bar, where the pointer lights nothing.
const ASIDE: Vec2 = Vec2::new(900.0, 10.0);

fn start(example: Option<&str>) -> App {
    App::start_with(|options| {
        options.size = Some(UVec2::new(1280, 720));
        options.scene = example.map(|name| Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("scenes/{name}.scene")));
    })
}

fn keep(app: &mut App, name: &str) {
    app.hover(ASIDE);
    app.keep_screenshot(&format!("manual-{name}"));
}

#[test]
fn a_first_lesson_is_started_from_the_start_window() {
    let mut app = start(None);
    app.menu(&["Tutorials", "Start window"]);
    keep(&mut app, "start");
    app.click("Welcome/First steps");
    assert!(app.has("Tutorial/Next"));
    keep(&mut app, "lesson");
}

#[test]
fn a_cube_is_moved_and_turned() {
    let (mut app, sequence, cube) = (start(None), NodeId(1), NodeId(2));
    for name in ["translate", "eulerAngleY"] {
        app.right_click(app.rect("Workspace/canvas").min + Vec2::new(820.0, 30.0));
        app.type_text(&format!("{name}\n"));
        let (transform, _) = app.document().nodes().last().unwrap();
        let end = app.rect(&format!("node {sequence}/DropZone")).max - Vec2::new(4.0, 30.0);
        app.drag(&format!("node {transform}/Title"), end);
    }
    let &[translation, rotation] = app.document().node(sequence).unwrap().children() else { panic!("two transforms") };
    app.drag_by(&format!("node {sequence}/Title"), Vec2::new(-180.0, 0.0));
    app.double_click(&format!("node {translation}/cell 0,3"));
    app.type_text("3\n");
    app.click(&format!("node {rotation}/Detail"));
    app.double_click(&format!("node {rotation}/parameter 0"));
    app.type_text("30°\n");
    app.edit(|document| {
        document.select([rotation]);
        (document.views[0].camera.radius, document.views[0].camera.pivot) = (4.5, Vec3::X * 1.5);
    });
    let expected = glam::Mat4::from_translation(Vec3::X * 3.0) * glam::Mat4::from_rotation_y(30_f32.to_radians());
    assert!(app.document().model_matrix(cube).abs_diff_eq(expected, 1e-5));
    keep(&mut app, "first-scene");
    app.keys(&[CTRL, Key::Z]);
    assert_eq!(app.document().model_matrix(cube).x_axis.x, 1.0);
}

#[test]
fn the_robot_arm_is_tracked_and_its_title_stays_in_sight() {
    let (mut app, elbow_angle, wrist) = (start(Some("15-robot-arm")), NodeId(17), NodeId(24));
    app.click(&format!("node {elbow_angle}/Title"));
    keep(&mut app, "window");
    app.click(&format!("node {elbow_angle}/Title"));
    app.click(&format!("node {wrist}/Menu"));
    app.menu(&["Tracking", "Start tracking from left"]);
    let timeline = app.rect("tracking/timeline");
    app.click(timeline.center().with_x(timeline.min.x + 0.56 * timeline.size().x));
    assert!(app.rect(&format!("node {wrist}/Title")).min.y > timeline.max.y);
    keep(&mut app, "tracking");
}

#[test]
fn the_showreel_plays_on_opening() {
    let mut app = start(Some("35-showreel"));
    app.adjust(|state| state.graphics.renderer.library.wait());
    let before = app.pixels(app.rect("node 13/Picture"));
    keep(&mut app, "showreel");
    assert!(before != app.pixels(app.rect("node 13/Picture")));
}

#[test]
fn a_vertex_is_followed_to_the_screen() {
    let (mut app, duck) = (start(Some("08-perspective-projection")), NodeId(3));
    app.menu(&["Windows", "Inspector window"]);
    app.wait(0.2);
    app.click(app.seen_at(app.document().model_matrix(duck).transform_point3(Vec3::Y * 0.2)));
    assert!(app.shows("NDC"));
    keep(&mut app, "inspector");
}

#[test]
fn the_code_in_the_readme_is_pasted_and_its_empty_screen_explained() {
    let code = include_str!("../../README.md").split("```").find_map(|block| block.strip_prefix("cpp\n")).unwrap();
    let mut app = start(None);
    app.menu(&["Windows", "Inspector window"]);
    app.wait(0.2);
    app.shell.context().window.set_clipboard_string(code);
    app.menu(&["Workspace/Edit", "Paste"]);
    app.click("remark/Show the findings");
    app.click("Inspector/Code");
    let (boat, _) = app.document().nodes().find(|(_, node)| node.model().is_some()).unwrap();
    app.edit(|document| {
        document.select([boat]);
        let camera = &mut document.views[0].camera;
        (camera.radius, camera.pivot) = (5.5, Vec3::new(-3.0, 0.5, 0.0));
    });
    assert!(app.shows("The camera sees no model") && app.shows("Degrees need glm::radians"));
    keep(&mut app, "your-code");
}
