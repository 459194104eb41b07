//! Picking, navigation, several views, and `i3t render`.

use std::path::Path;
use std::process::Command;

use glam::{Vec2, Vec3, vec2, vec3};
use glfw::Key;
use i3t::core::document::Document;
use i3t::core::math::view_camera::{CameraMode, ViewCamera};
use i3t::core::node::catalog::NodeType;
use i3t::core::node::transform::TransformKind;
use i3t::core::node::{CameraRole, NodeId};
use i3t::viewport::Lighting;
use image::RgbaImage;

use crate::harness::{ALT, App, CTRL, MIDDLE, RIGHT, SHIFT};
use crate::stagehand::*;

const PLACES: [Vec3; 3] = [vec3(-4.0, 0.0, 0.0), Vec3::ZERO, vec3(4.0, 0.0, 0.0)];

fn three_cubes() -> (Document, [NodeId; 3]) {
    let mut document = Document::default();
    let cubes = PLACES.map(|place| add_cube_at(&mut document, place).0);
    (document, cubes)
}

fn camera(app: &App) -> ViewCamera {
    app.document().views[0].camera
}

fn assert_looks_from(app: &mut App, direction: Vec3) {
    app.wait(1.0);
    assert_near(&(camera(app).eye() - camera(app).pivot).normalize().to_array(), &direction.to_array(), 1e-4);
}

#[test]
fn objects_are_picked_by_click_shift_click_and_box() {
    let (document, cubes) = three_cubes();
    let mut app = open_in_view(&document);
    let [left, middle, right] = PLACES.map(|place| app.seen_at(place));
    app.click(left);
    assert_eq!(app.document().selected(), [cubes[0]]);
    app.holding(&[SHIFT], |app| app.click(right));
    assert_eq!(app.document().selected(), [cubes[0], cubes[2]]);
    app.holding(&[SHIFT], |app| app.click(left));
    app.click("Show grid");
    assert_eq!(app.document().selected(), [cubes[2]], "a button's click stays out of the scene");
    app.click(right);
    assert_eq!(app.document().selected(), []);

    app.drag(left - 80.0, middle + 10.0);
    assert_eq!(app.document().selected(), cubes[..2]);
    app.click(middle - Vec2::Y * 200.0);
    assert_eq!(app.document().selected(), []);
    assert!(!app.document().is_modified());
}

#[test]
fn only_a_change_of_the_hovered_object_redraws_and_a_hidden_view_draws_nothing() {
    let (document, _) = three_cubes();
    let mut app = open_in_view(&document);
    let middle = app.seen_at(Vec3::ZERO);
    let (drawn, plain) = (app.pictures_drawn(), app.pixels(app.rect(CANVAS)));
    (0..4).for_each(|step| app.hover(middle - Vec2::Y * (200.0 + step as f32)));
    assert_eq!(app.pictures_drawn(), drawn);
    (0..4).for_each(|step| app.hover(middle + Vec2::X * step as f32));
    assert_eq!(app.pictures_drawn(), drawn + 1);
    assert!(app.pixels(app.rect(CANVAS)) != plain);
    assert_eq!(app.shell.next_frame_time(), f64::INFINITY);

    app.menu(&["Windows", "Scene view window", "Scene View"]);
    let drawn = app.pictures_drawn();
    app.edit(|document| add_cube_at(document, Vec3::Y));
    assert_eq!((app.has(CANVAS), app.pictures_drawn()), (false, drawn));
}

#[test]
fn the_view_orbits_pans_zooms_flies_and_frames() {
    let (document, cubes) = three_cubes();
    let mut app = open_in_view(&document);
    let sky = app.rect(CANVAS).center() - Vec2::Y * 200.0;
    app.drag_with(RIGHT, sky, sky + vec2(100.0, 20.0));
    assert_near(&[camera(&app).azimuth_degrees, camera(&app).elevation_degrees], &[-119.0, 35.8], 1e-3);

    let top = PLACES[2] + Vec3::Y;
    let (start, offset) = (app.seen_at(top), vec2(-60.0, 40.0));
    app.drag_with(MIDDLE, start, start + offset);
    assert!(app.seen_at(top).distance(start + offset) < 2.0, "the held point follows the pointer");
    let distance = camera(&app).eye().distance(top);
    app.scroll(start + offset, 2.0);
    app.wait(1.0);
    assert!(camera(&app).eye().distance(top) < 0.7 * distance && app.seen_at(top).distance(start + offset) < 3.0);

    let before = camera(&app);
    app.press(RIGHT);
    app.holding(&[Key::W], |app| app.wait(0.2));
    app.release(RIGHT);
    assert!((camera(&app).eye() - before.eye()).normalize().dot((before.pivot - before.eye()).normalize()) > 0.99);

    app.keys(&[Key::Home]);
    app.wait(1.0);
    assert_near(&camera(&app).pivot.to_array(), &[0.0; 3], 1e-4);
    app.double_click(app.seen_at(PLACES[0]));
    app.wait(1.0);
    assert_near(&camera(&app).pivot.to_array(), &PLACES[0].to_array(), 1e-4);
    assert_eq!(app.document().selected(), [cubes[0]]);
    assert_eq!(app.shell.next_frame_time(), f64::INFINITY);
}

#[test]
fn a_touchpad_and_the_top_row_reach_every_view() {
    let (document, cubes) = three_cubes();
    let mut app = open_in_view(&document);
    app.click("axis +X");
    assert_looks_from(&mut app, Vec3::X);
    app.click("axis +X");
    assert_looks_from(&mut app, Vec3::NEG_X);
    let presets: [(&[Key], _); 4] = [
        (&[Key::Num7], Vec3::Y),
        (&[Key::LeftShift, Key::Num3], Vec3::X),
        (&[CTRL, Key::Kp1], Vec3::NEG_Z),
        (&[Key::Kp1], Vec3::Z),
    ];
    for (keys, direction) in presets {
        app.keys(keys);
        assert_looks_from(&mut app, direction);
    }
    app.hover("Orthographic view");
    assert!(app.shows("5, Num 5"));
    app.click("Scene View/Orthographic view");
    assert!(camera(&app).orthographic);

    app.drag_by("Pan", Vec2::X * 50.0);
    assert!(camera(&app).pivot.x < -1.0);
    app.drag_by("Zoom", Vec2::X * 50.0);
    assert!(camera(&app).radius < 10.0);
    app.holding(&[ALT], |app| app.drag_by(app.seen_at(Vec3::ZERO), Vec2::Y * 100.0));
    assert_near(&[camera(&app).elevation_degrees], &[29.0], 1e-3);
    assert_eq!(app.document().selected(), []);

    let sequence = app.document().node(cubes[2]).unwrap().source(0).unwrap().node;
    app.edit(|document| document.select([sequence]));
    app.click("Center camera on selection");
    app.wait(1.0);
    assert_near(&camera(&app).pivot.to_array(), &PLACES[2].to_array(), 1e-4);
}

#[test]
fn several_views_keep_their_own_settings_in_the_scene() {
    let mut app = open_in_view(&three_cubes().0);
    app.menu(&["Scene View/Settings", "MSAA", "2x"]);
    assert!(app.has("MSAA/8x"), "the menu stays open");
    app.keys(&[Key::Escape]);
    app.click("World space lighting");
    let screens = &app.state().graphics.screen_settings;
    assert_eq!((screens.msaa_samples, screens.lighting), (2, Lighting::World));

    app.menu(&["Windows", "Scene view window", "New Scene view"]);
    app.menu(&["Scene View 2/View", "Trackball camera"]);
    app.click("View/Viewpoint top");
    app.click("View/Show grid");
    app.keys(&[Key::Escape]);
    app.wait(1.0);
    let views = app.document().views.clone();
    assert_eq!((views[0].camera, views[1].camera.mode), (ViewCamera::default(), CameraMode::Trackball));
    assert_eq!([&views[0].settings["show"]["grid"], &views[1].settings["show"]["grid"]], [true, false]);
    assert!(views[1].light_follows_camera && views[1].camera.eye().y > 11.9);

    app.keys(&[CTRL, Key::S]);
    app.keys(&[CTRL, Key::N]);
    assert!(!app.has("Scene View 2/canvas"));
    app.will_choose(&[&app.path("test.scene")]);
    app.keys(&[CTRL, Key::O]);
    app.wait(0.2);
    assert!(app.has("Scene View 2/canvas"));
    assert_eq!(app.document().views, views);

    app.menu(&["Windows", "Scene view window", "Scene View 2"]);
    assert!(!app.has("Scene View 2/canvas"));
    app.menu(&["Windows", "Scene view window", "Remove", "Scene View 2"]);
    assert_eq!(app.document().views, views[..1]);
}

/// Runs `i3t render` in the folder. An error is the status and what was printed.
pub fn render(folder: &Path, arguments: &str) -> Result<RgbaImage, (i32, String)> {
    let mut command = Command::new(env!("CARGO_BIN_EXE_i3t"));
    let output = command.current_dir(folder).arg("render").args(arguments.split(' ')).output().unwrap();
    match output.status.code().unwrap() {
        0 => Ok(image::open(folder.join("out.png")).unwrap().into_rgba8()),
        status => Err((status, String::from_utf8_lossy(&output.stderr).into_owned())),
    }
}

pub fn count(image: &RgbaImage, color: [u8; 3]) -> usize {
    image.pixels().filter(|pixel| pixel.0.iter().zip(color).all(|(a, b)| a.abs_diff(b) < 6)).count()
}

#[test]
fn render_draws_a_view_a_screen_and_a_model_and_explains_failures() {
    let mut document = Document::default();
    let (cube, translation) = add_cube_at(&mut document, Vec3::ZERO);
    let [camera, screen, unwired] =
        [NodeType::Camera, NodeType::Screen, NodeType::Screen].map(|kind| document.add_node(&kind, Vec2::ZERO));
    for (role, kind) in [(CameraRole::View, TransformKind::LookAt), (CameraRole::Projection, TransformKind::Ortho)] {
        let sequence = document.node(camera).unwrap().camera().unwrap().sequence(role);
        add_transform(&mut document, sequence, kind, &[]);
    }
    document.plug(camera.pin(0), screen.pin(0)).unwrap();
    let scratch = tempfile::tempdir().unwrap();
    let folder = scratch.path();
    i3t::core::file::save(&document, &folder.join("a.scene")).unwrap();
    crate::models::write_slab(folder);
    std::fs::write(folder.join("broken.glb"), "no model").unwrap();

    let (orange, blue, green) = ([242, 174, 46], [46, 200, 242], [131, 224, 20]);
    let view = |options: String| render(folder, &format!("a.scene out.png --size 400x300{options}")).unwrap();
    let plain = view(String::new());
    assert_eq!((plain.dimensions(), count(&plain, orange), count(&plain, blue)), ((400, 300), 0, 0));
    assert!(count(&plain, green) > 100, "the axis indicator");
    assert!(count(&view(format!(" --select {cube}")), orange) > 50);
    let moved = view(format!(" --select {translation}"));
    assert!(count(&moved, blue) > 50 && count(&moved, green) > count(&plain, green) + 50);

    let filmed = render(folder, &format!("a.scene out.png --screen {screen}")).unwrap();
    assert_eq!((filmed.dimensions(), count(&filmed, [77, 77, 89])), ((100, 100), 100 * 100 - 20 * 20));
    let slab = render(folder, "--model slab.obj out.png --size 64x64").unwrap();
    assert!(slab.get_pixel(32, 32)[0] > 2 * slab.get_pixel(32, 32)[2]);

    for (arguments, status, cause) in [
        ("a.scene out.png --size 0x5", 2, "1920x1080"),
        ("out.png", 2, "SCENE"),
        ("a.scene out.png --select 999", 1, "no node 999"),
        (&format!("a.scene out.png --screen {cube}"), 1, "no Screen"),
        (&format!("a.scene out.png --screen {unwired}"), 1, "no camera"),
        ("a.scene a.scene", 1, ".png"),
        ("a.scene nowhere/out.png --size 8x8", 1, "no such file"),
        ("--model broken.glb out.png", 1, "broken.glb"),
    ] {
        let failure = render(folder, arguments).map(drop).unwrap_err();
        assert!(failure.0 == status && failure.1.contains(cause), "{arguments}: {failure:?}");
    }
}
