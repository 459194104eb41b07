//! Tracking and reference frames, in the Workspace, in the Scene View and in `i3t render`.

use glam::{Vec2, Vec3, vec2, vec3};
use glfw::Key;
use i3t::core::document::Document;
use i3t::core::explain::tracking::{Direction, Tracking};
use i3t::core::math::{Cell, CoordinateSystem};
use i3t::core::node::catalog::NodeType;
use i3t::core::node::transform::TransformKind;
use i3t::core::node::{CameraRole, NodeId, camera_pins};
use i3t::viewport::scene::{reference_sequence, set_reference_sequence};
use image::RgbaImage;

use crate::harness::{App, CTRL, LEFT};
use crate::scene_view::{count, render};
use crate::stagehand::*;

const PURPLE: [u8; 3] = [165, 12, 221];

/// A cube under T(4, 0, 0) in the parent and T(0, 3, 0) in the child.
struct Arm {
    document: Document,
    sequences: [NodeId; 2],
    translations: [NodeId; 2],
    cube: NodeId,
}

fn arm() -> Arm {
    let mut document = Document::default();
    let parent = add_sequence(&mut document, None);
    let child = add_sequence(&mut document, Some(parent));
    let translations = [(parent, [4.0, 0.0]), (child, [0.0, 3.0])]
        .map(|(sequence, offset)| add_transform(&mut document, sequence, TransformKind::Translation, &offset));
    let cube = add_model(&mut document, "Cube", child);
    document.move_nodes([(parent, vec2(60.0, 160.0)), (child, vec2(360.0, 160.0)), (cube, vec2(660.0, 160.0))]);
    Arm { document, sequences: [parent, child], translations, cube }
}

/// A camera with all three matrices and a Screen. One cube is in its sight, and another beside that.
/// Its six steps are the cube's translation, the view, three of the projection, and the viewport.
struct Studio {
    document: Document,
    camera: NodeId,
    screen: NodeId,
    sequence: NodeId,
    cube: NodeId,
    outsider: NodeId,
}

fn studio() -> Studio {
    let mut document = Document::default();
    let [camera, screen] = [NodeType::Camera, NodeType::Screen].map(|kind| document.add_node(&kind, Vec2::ZERO));
    document.show_viewport(camera, true);
    for (role, kind, numbers) in [
        (CameraRole::View, TransformKind::LookAt, &[0.0, 0.0, 4.0][..]),
        (CameraRole::Projection, TransformKind::Perspective, &[std::f32::consts::FRAC_PI_2, 1.0, 2.0, 8.0]),
        (CameraRole::Viewport, TransformKind::Viewport, &[0.0, 0.0, 150.0, 150.0]),
    ] {
        let sequence = document.node(camera).unwrap().camera().unwrap().sequence(role);
        add_transform(&mut document, sequence, kind, numbers);
    }
    document.plug(camera.pin(camera_pins::SCREEN), screen.pin(0)).unwrap();
    document.resize(screen, Vec2::splat(150.0));
    let (cube, translation) = add_cube_at(&mut document, vec3(1.0, 0.0, 0.0));
    let sequence = document.outermost(translation);
    document.plug(camera.pin(camera_pins::BRANCH), sequence.pin(0)).unwrap();
    let (outsider, outside) = add_cube_at(&mut document, vec3(10.0, 0.0, 0.0));
    let places = [(screen, 0.0), (camera, 260.0), (sequence, 1000.0), (cube, 1300.0), (outsider, 2000.0)];
    document.move_nodes(places.map(|(id, x)| (id, vec2(x, 150.0))));
    document.move_nodes([(document.outermost(outside), vec2(1700.0, 150.0))]);
    document.views[0].camera.radius = 5.0;
    Studio { document, camera, screen, sequence, cube, outsider }
}

fn choose(app: &mut App, node: NodeId, items: &[&str]) {
    app.click(&format!("node {node}/Menu"));
    app.menu(items);
}

fn tracking(app: &App) -> Tracking {
    *app.state().tracking.tracking().expect("tracking runs")
}

fn track_to(app: &mut App, start: NodeId, t: f32) {
    app.adjust(|state| {
        state.tracking.start(&state.session, start, Direction::FromRight).unwrap();
        state.tracking.tracking_mut().unwrap().t = t;
    });
}

fn copy_place(app: &App, model: NodeId) -> Vec3 {
    app.state().tracking.replay().unwrap().model_matrix(model).unwrap().w_axis.truncate()
}

fn on_timeline(app: &App, place: f32) -> Vec2 {
    let track = app.rect("tracking/timeline");
    track.center().with_x(track.min.x + place * track.size().x)
}

fn picked_at(app: &mut App, shown_point: Vec3) -> Vec<NodeId> {
    app.edit(|document| document.select([]));
    app.click(app.seen_at(shown_point));
    app.document().selected()
}

fn view_pixels(app: &App) -> RgbaImage {
    app.pixels(app.rect(CANVAS))
}

#[test]
fn the_timeline_moves_a_copy_from_either_side_and_is_no_edit() {
    let Arm { document, sequences: [_, child], translations, cube } = arm();
    let mut app = App::open(&document);
    assert_eq!(count(&view_pixels(&app), PURPLE), 0);
    choose(&mut app, child, &["Tracking", "Start tracking from right"]);
    assert!(app.has("Tracking 0.00%") && app.has(&format!("node {}/tracking cursor", translations[1])));
    assert!(count(&view_pixels(&app), PURPLE) > 30);

    app.drag(on_timeline(&app, 1.0), on_timeline(&app, 0.502));
    assert_eq!((tracking(&app).t, copy_place(&app, cube)), (0.5, vec3(0.0, 3.0, 0.0)), "it sticks to the boundary");
    app.click("tracking/Switch direction");
    assert_eq!(copy_place(&app, cube), vec3(4.0, 0.0, 0.0));
    app.click(on_timeline(&app, 0.75));
    let (cursor, node) = (
        app.rect(&format!("node {}/tracking cursor", translations[1])),
        app.rect(&format!("node {}", translations[1])),
    );
    assert_near(&[cursor.center().x], &[node.center().x], 2.0);
    assert_eq!(picked_at(&mut app, vec3(4.0, 1.0, 0.0)), [cube], "a copy picks its model");
    assert!(!app.document().is_modified());

    app.hover(app.rect(CANVAS).min + 100.0);
    app.wait(3.0);
    assert_eq!(app.shell.next_frame_time(), f64::INFINITY, "nothing is drawn while t rests");
    choose(&mut app, child, &["Tracking", "Stop tracking"]);
    assert!(!app.has("tracking/timeline"));
}

#[test]
fn arrow_keys_glide_or_step_and_escape_first_closes_a_menu() {
    let Arm { document, sequences: [_, child], .. } = arm();
    let mut app = App::open(&document);
    choose(&mut app, child, &["Tracking", "Start tracking from right"]);
    app.holding(&[Key::Left], |app| app.wait(1.0));
    assert_near(&[tracking(&app).t], &[0.5], 0.06);
    app.hover(CANVAS);
    app.holding(&[Key::Right], |app| {
        app.wait(2.0);
        assert_eq!((tracking(app).t, app.shell.next_frame_time()), (0.0, f64::INFINITY));
    });

    app.click("tracking/Tracking options");
    app.click("Tracking options/Smooth tracking");
    app.keys(&[Key::Escape]);
    assert!(!app.has("Tracking options/Speed"));
    (0..3).for_each(|_| app.keys(&[Key::Left]));
    assert_near(&[tracking(&app).t], &[0.3], 1e-6);
    app.keys(&[Key::Escape]);
    assert!(app.state().tracking.tracking().is_none());
}

#[test]
fn tracking_follows_edits_survives_undo_and_ends_with_its_sequence() {
    let Arm { document, sequences: [_, child], translations, cube } = arm();
    let mut app = App::open(&document);
    track_to(&mut app, child, 0.25);
    app.edit(|document| document.set_cell(translations[1], Cell::new(1, 3), 5.0));
    assert_eq!(copy_place(&app, cube), vec3(0.0, 2.5, 0.0));
    app.keys(&[CTRL, Key::Z]);
    assert_eq!(copy_place(&app, cube), vec3(0.0, 1.5, 0.0));
    app.edit(|document| document.delete_nodes(&[child]));
    assert!(app.state().tracking.tracking().is_none());

    app.keys(&[CTRL, Key::Z]);
    track_to(&mut app, child, 0.25);
    app.adjust(|state| state.session.replace(arm().document, None));
    assert!(app.state().tracking.tracking().is_none(), "another scene with the same ids");
}

#[test]
fn a_chain_of_thousands_of_matrices_fits_the_timeline() {
    let mut document = Document::default();
    let sequence = add_sequence(&mut document, None);
    (0..2000).for_each(|_| _ = add_transform(&mut document, sequence, TransformKind::Translation, &[]));
    let mut app = App::open(&document);
    track_to(&mut app, sequence, 0.0);
    app.click(on_timeline(&app, 0.5));
    assert_near(&[tracking(&app).t], &[0.5], 0.002);
}

#[test]
fn a_camera_takes_the_scene_to_its_screen_and_the_screen_does_not_change() {
    let Studio { document, camera, screen, sequence, cube, outsider } = studio();
    let mut app = App::open(&document);
    let picture = app.rect(&format!("node {screen}/Picture"));
    let filmed = app.pixels(picture);
    choose(&mut app, camera, &["Tracking", "Start tracking from right"]);
    app.click("tracking/Tracking options");
    app.click("Tracking options/Brown decomposition");
    assert_eq!(app.state().tracking.replay().unwrap().steps.len(), 7);
    app.keys(&[Key::Escape]);
    for t in [0.1, 0.3, 0.6, 0.9] {
        track_to(&mut app, sequence, t);
        assert!(app.pixels(picture) == filmed, "at {t}");
    }

    app.adjust(|state| state.open_windows.retain(|&window| window == "ViewportWindow"));
    track_to(&mut app, sequence, 2.0 / 6.0);
    assert!(app.has("View space") && app.has("local-axis +X") && app.has("axis +X") && !app.has("Frustum clipping"));
    assert_eq!(picked_at(&mut app, vec3(1.0, 0.0, -4.0)), [cube]);
    assert_eq!(picked_at(&mut app, Vec3::ZERO), [camera]);

    track_to(&mut app, sequence, 5.0 / 6.0);
    assert!(app.has("NDC space") && !app.has("axis +X") && !app.has("Show grid"));
    assert_eq!(picked_at(&mut app, vec3(-0.25, 0.0, 0.33)), [cube]);
    assert_eq!(picked_at(&mut app, vec3(0.0, 0.0, -3.0)), [camera], "the stand-in");
    let beside_the_cube = vec3(-2.5, 0.0, 0.33);
    assert_eq!(picked_at(&mut app, beside_the_cube), []);
    app.click("Frustum clipping");
    assert_eq!(picked_at(&mut app, beside_the_cube), [outsider]);
    let nearest_band = app.seen_at(vec3(1.0, 0.7, -0.875));
    app.click("Depth bands");
    let [red, green, ..] = app.pixel(nearest_band);
    assert!(green > red + 60, "{red} {green}");

    track_to(&mut app, sequence, 1.0);
    assert_eq!(picked_at(&mut app, vec3(-1.5, 3.06, 0.0)), [screen], "the monitor's frame");
    let slider = app.rect("viewport scale XY");
    app.drag(slider.center(), slider.min - 20.0);
    assert_eq!((tracking(&app).options.viewport_reduction_xy, app.document().selected()), (100.0, vec![screen]));
    app.click("Center camera on scene");
    app.wait(1.0);
    assert_near(&app.document().views[0].camera.pivot.to_array(), &[-0.75, 0.65], 0.1);
    app.click("Scene View/Stop tracking");
    assert!(!app.has("Screen space") && !app.document().is_modified());
}

#[test]
fn a_reference_frame_holds_its_models_still_and_says_when_it_is_singular() {
    let Arm { mut document, sequences: [parent, _], translations, cube } = arm();
    let scale = add_transform(&mut document, parent, TransformKind::Scale, &[1.0; 3]);
    document.move_nodes([(parent, vec2(0.0, 160.0)), (document.outermost(translations[1]), vec2(420.0, 160.0))]);
    let mut app = App::open(&document);
    choose(&mut app, parent, &["Set as reference frame"]);
    assert!(app.has("Local space") && app.has("Reference frame matrix:") && !app.document().is_modified());
    assert_eq!(picked_at(&mut app, vec3(0.0, 3.0, 0.0)), [cube]);
    let with_grid = view_pixels(&app);
    app.click("Show local grid");
    assert!(count(&with_grid, [35; 3]) + 5000 < count(&view_pixels(&app), [35; 3]));
    app.click("Center camera on selection");
    app.wait(1.0);
    assert_near(&app.document().views[0].camera.pivot.to_array(), &[0.0, 3.0, 0.0], 1e-4);

    app.edit(|document| document.set_cell(scale, Cell::new(0, 0), 0.0));
    assert!(app.shows("singular") && !app.has("Local space"));
    app.keys(&[CTRL, Key::Z]);
    assert!(app.has("Local space"));
    app.click("Scene View/Reset reference frame");
    assert!(!app.has("Reference frame matrix:"));

    app.edit(|document| document.views.push(Default::default()));
    app.adjust(|state| state.session.document.views[1].settings = serde_json::json!({ "closed": true }));
    choose(&mut app, parent, &["Reference frame", "Scene View 2"]);
    let frames = |app: &App| app.document().views.iter().map(reference_sequence).collect::<Vec<_>>();
    assert_eq!(frames(&app), [None, Some(parent)]);
    app.edit(|document| document.delete_nodes(&[parent]));
    assert_eq!(frames(&app), [None, None]);
}

#[test]
fn dragging_the_reference_frame_itself_does_not_run_away() {
    let Arm { mut document, sequences: [parent, child], translations, .. } = arm();
    add_transform(&mut document, parent, TransformKind::EulerY, &[1.0]);
    set_reference_sequence(&mut document.views[0], Some(child));
    let mut app = open_in_view(&document);
    app.edit(|document| document.select([translations[1]]));
    let handle = app.names().into_iter().find(|name| name.contains("Arrow(") && name.ends_with(" X)")).unwrap();
    let (start, plane) = (app.rect(&handle).center(), (Vec3::ZERO, Vec3::Z));
    app.begin_drag(LEFT, start, app.seen_at(app.seen_on_plane(start, plane) + 2.0 * Vec3::X));
    (0..10).for_each(|_| app.frame());
    app.release(LEFT);
    let offset = app.document().node(translations[1]).unwrap().transform().unwrap().matrix().w_axis;
    assert_near(&offset.to_array(), &[2.0, 3.0, 0.0], 0.05);
    assert!(app.rect(&handle).center().distance(start) < 2.0, "the frame's origin stays in place");
}

#[test]
fn manipulators_stay_sound_where_a_stage_flattens_space() {
    let Studio { mut document, camera, sequence, .. } = studio();
    document.set_coordinate_system(camera, CoordinateSystem::Vulkan);
    let mut app = open_in_view(&document);
    app.edit(|document| {
        let transforms: Vec<_> =
            document.nodes().filter(|(_, node)| node.transform().is_some()).map(|it| it.0).collect();
        document.select(transforms);
    });
    app.hover(CANVAS);
    // Of five steps, the fourth is flat halfway.
    for tenths in 0..=10 {
        track_to(&mut app, sequence, tenths as f32 / 10.0);
        let names = app.shell.names();
        let handles: Vec<_> = names.all().iter().filter(|(name, _)| name.contains("handle")).collect();
        assert!(
            handles.iter().all(|(_, rect)| rect.min.is_finite()) && (tenths == 7 || !handles.is_empty()),
            "{tenths}"
        );
    }
}

#[test]
fn the_sides_that_face_the_viewer_are_lit_at_the_end_of_a_projection() {
    let Studio { mut document, camera, .. } = studio();
    document.show_viewport(camera, false);
    // The projection has turned the cube's back to this view, which looks along −Z.
    (document.views[0].camera.radius, document.views[0].camera.elevation_degrees) = (2.0, 0.0);
    let scratch = tempfile::tempdir().unwrap();
    i3t::core::file::save(&document, &scratch.path().join("a.scene")).unwrap();
    let image = render(scratch.path(), &format!("a.scene out.png --size 320x240 --track {camera} --at 1")).unwrap();
    let lit = image.pixels().filter(|pixel| pixel.0[..3].iter().all(|&channel| channel > 100)).count();
    assert!(lit > 500, "{lit}");
}

#[test]
fn render_draws_every_moment_of_tracking() {
    let Studio { document, sequence, screen, cube, .. } = studio();
    let scratch = tempfile::tempdir().unwrap();
    i3t::core::file::save(&document, &scratch.path().join("a.scene")).unwrap();
    let draw = |options: String| render(scratch.path(), &format!("a.scene out.png --size 320x240 {options}"));
    let at = |rest: &str| draw(format!("--track {sequence} --at {rest}")).unwrap();

    let (moving, projected) = (at("0.1"), at("0.8"));
    let local_z = [0, 240, 255];
    assert!(count(&moving, PURPLE) > 50 && count(&moving, local_z) == 0 && count(&projected, local_z) > 50);
    assert!(at("0.1 --from-left") != moving);
    let filmed = draw(format!("--screen {screen}")).unwrap();
    assert!(at(&format!("0.8 --screen {screen}")) == filmed);
    let (status, text) = draw(format!("--track {cube} --at 0")).unwrap_err();
    assert!(status == 1 && text.contains("a sequence, a spline or a camera"), "{text}");
}
