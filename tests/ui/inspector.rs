//! The Inspector's pages, trails, and File ▸ Export.

use glam::{Mat4, UVec2, Vec2, Vec3};
use glfw::Key;
use i3t::core::document::Document;
use i3t::core::explain::code::{self, Language};
use i3t::core::explain::tracking::Direction;
use i3t::core::math::{CoordinateSystem, build};
use i3t::core::node::catalog::NodeType;
use i3t::core::node::transform::TransformKind;
use i3t::core::node::{CameraRole, NodeId};
use node_canvas::Rect;

use crate::harness::{App, CTRL};

struct Scene {
    sequence: NodeId,
    transform: NodeId,
    model: NodeId,
    camera: NodeId,
    projection: NodeId,
    screen: NodeId,
}

fn add_matrix(document: &mut Document, sequence: NodeId, matrix: Mat4) -> NodeId {
    let id = document.add_node(&NodeType::Transform(TransformKind::Free), Vec2::ZERO);
    assert!(document.set_matrix(id, matrix) && document.put_in_sequence(id, sequence, usize::MAX));
    id
}

fn frustum(system: CoordinateSystem) -> Mat4 {
    build::frustum([-0.5, 0.7, -0.4, 0.5, 1.0, 12.0], system)
}

/// A cube moved by (1, 0, 0), filmed from (0, 0, 6), with the Inspector open in a window of 1280×720.
fn start() -> (App, Scene) {
    let mut app = App::start_with(|options| options.size = Some(UVec2::new(1280, 720)));
    let scene = app.edit(|document| {
        *document = Document::default();
        let mut add = |node_type, x, y| document.add_node(&node_type, Vec2::new(x, y));
        let (sequence, model) = (add(NodeType::Sequence, 20.0, 70.0), add(NodeType::Model("Cube".into()), 300.0, 70.0));
        let (camera, screen) = (add(NodeType::Camera, 20.0, 500.0), add(NodeType::Screen, 480.0, 70.0));
        document.plug(sequence.pin(0), model.pin(0)).unwrap();
        document.plug(camera.pin(0), screen.pin(0)).unwrap();
        document.resize(screen, Vec2::new(240.0, 180.0));
        let parts = document.node(camera).unwrap().camera().unwrap().clone();
        add_matrix(document, parts.sequence(CameraRole::View), Mat4::from_translation(Vec3::Z * -6.0));
        let projection =
            add_matrix(document, parts.sequence(CameraRole::Projection), frustum(CoordinateSystem::OpenGl));
        let transform = add_matrix(document, sequence, Mat4::from_translation(Vec3::X));
        Scene { sequence, transform, model, camera, projection, screen }
    });
    assert!(!app.has("Inspector/Vertex"), "it is closed at first");
    app.menu(&["Windows", "Inspector window"]);
    app.wait(0.2);
    (app, scene)
}

fn type_into(app: &mut App, field: &str, text: &str) {
    app.click(&format!("Vertex/{field}"));
    app.type_text(text);
}

fn assert_at_rest(app: &mut App) {
    app.hover(Vec2::new(640.0, 4.0));
    app.wait(3.0);
    assert_eq!(app.shell.next_frame_time(), f64::INFINITY);
}

#[test]
fn a_typed_vertex_is_followed_through_every_space_beside_the_work() {
    let (mut app, scene) = start();
    let last_row = app.rect("Window (180, 120, 0.873)");
    assert!(last_row.max.y <= 720.0 && last_row.min.x > app.rect("Workspace/canvas").max.x, "{last_row:?}");
    assert!(last_row.min.x > app.rect("Scene View/canvas").max.x);
    for row in
        ["Object (1, 1, 1, 1)", "World (2, 1, 1, 1)", "View (2, 1, −5, 1)", "divided by w = 5", "Inside the view"]
    {
        assert!(app.shows(row), "{row}: {:#?}", app.names());
    }

    type_into(&mut app, "x", "sqrt(");
    app.type_text("\n");
    assert!(app.shows("Object (1, 1, 1, 1)"));
    type_into(&mut app, "x", "sqrt(16) * 2\n");
    assert!(app.shows("World (9, 1, 1, 1)") && app.shows("Clipped by: right (x > w)"));
    assert!(!app.has(&format!("node {}/vertex", scene.screen)));
    type_into(&mut app, "z", "6\n");
    assert!(app.shows("cannot be divided by w = 0"));
    app.click("Direction");
    assert!(app.shows("World (8, 1, 6, 0)"));

    app.edit(|document| document.delete_nodes(&[scene.camera, scene.model]));
    assert!(app.shows("Add a Camera") && app.shows("The scene has no model"));
    assert_at_rest(&mut app);
}

#[test]
fn the_marker_lies_on_the_pixel_where_the_screen_draws_the_vertex() {
    let (mut app, scene) = start();
    // A cube of a few pixels stands for its vertices.
    let tiny = Mat4::from_translation(Vec3::new(1.3, -0.8, 0.5)) * Mat4::from_scale(Vec3::splat(0.05));
    app.edit(|document| document.set_matrix(scene.transform, tiny));
    ["x", "y", "z"].into_iter().for_each(|axis| type_into(&mut app, axis, "0\n"));
    for (system, zoom) in [(CoordinateSystem::OpenGl, 1.0), (CoordinateSystem::Vulkan, 0.8)] {
        app.edit(|document| {
            document.set_coordinate_system(scene.camera, system);
            document.set_matrix(scene.projection, frustum(system));
            document.work_area.zoom = zoom;
        });
        let picture = app.rect(&format!("node {}/Picture", scene.screen));
        let inner = Rect { min: picture.min.ceil() + 2.0, max: picture.max.floor() - 16.0 };
        let marked = app.pixels(inner);
        app.click("Inspector/Matrix");
        let plain = app.pixels(inner);
        app.click("Inspector/Vertex");
        let middle_of = |is_wanted: &dyn Fn(u32, u32) -> bool| {
            let places = plain.enumerate_pixels().filter(|(x, y, _)| is_wanted(*x, *y));
            let places: Vec<_> = places.map(|(x, y, _)| UVec2::new(x, y).as_vec2()).collect();
            places.iter().sum::<Vec2>() / places.len() as f32
        };
        let cube = middle_of(&|x, y| plain[(x, y)] != plain[(0, 0)]);
        let ring = middle_of(&|x, y| plain[(x, y)] != marked[(x, y)]);
        assert!(cube.distance(ring) <= 1.0, "{system:?}: the cube is at {cube}, the marker at {ring}");
    }
}

#[test]
fn clicks_pick_a_real_vertex_and_unproject_a_pixel() {
    let (mut app, scene) = start();
    type_into(&mut app, "x", "0.8\n");
    type_into(&mut app, "y", "0.7\n");
    app.edit(|document| document.select([scene.sequence]));
    app.edit(|document| document.views[0].show_manipulators = false);
    app.click("Scene View/vertex");
    assert!(app.shows("Object (1, 1, 1, 1)"), "{:#?}", app.names());

    app.click(&format!("node {}/vertex", scene.screen));
    assert!(app.shows("Ray of the pixel (180, 1"), "{:#?}", app.names());
    assert_eq!(app.document().selected(), [scene.sequence]);
    let [start, vertex] = ["ray start", "Scene View/vertex"].map(|name| app.rect(name).center());
    let [red, green, blue, _] = app.pixel(start.midpoint(vertex));
    assert!(red < 140 && green > 150 && blue > 150, "the ray runs to the vertex");
    app.click("Remove");
    assert!(!app.has("ray start"));

    app.click("Inspector/Code");
    app.click(vertex + Vec2::new(-3.0, 3.0));
    assert_eq!(app.document().selected(), [scene.model], "other pages leave clicks alone");
}

#[test]
fn a_matrix_is_described_and_drawn() {
    let (mut app, scene) = start();
    app.click("Inspector/Matrix");
    assert!(app.shows("Select a transformation"));
    app.edit(|document| document.select([scene.camera]));
    app.click("Matrix/Projection");
    assert!(app.has("Projective"));

    let view = app.rect("Scene View/canvas");
    for switch in ["Unit cube", "Lattice"] {
        let before = app.pixels(view);
        app.click(switch);
        assert!(app.pixels(view) != before, "{switch}");
    }
    app.click("Fixed axis");
    app.edit(|document| document.select([scene.transform]));
    for (matrix, words) in [
        (Mat4::from_scale(Vec3::splat(1e30)), ["Similarity", "Determinant/1.0e90"]),
        (Mat4::from_scale(Vec3::new(1.0, 0.0, 1.0)), ["Singular", "The plane through (0, 0, 0)"]),
        (Mat4::from_scale(Vec3::new(-2.0, 2.0, 2.0)), ["Similarity", "Mirrors"]),
        (Mat4::from_translation(Vec3::X) * Mat4::from_rotation_y(0.5_f32.acos()), ["Rigid", "60° about (0, 1, 0)"]),
    ] {
        app.edit(|document| document.set_matrix(scene.transform, matrix));
        assert!(words.iter().all(|word| app.shows(word)), "{words:?}: {:#?}", app.names());
    }
    assert!(app.has("Scene View/arrow"));
    assert_at_rest(&mut app);
}

#[test]
fn code_follows_the_chain_lights_its_nodes_and_is_copied() {
    let (mut app, scene) = start();
    app.click("Inspector/Code");
    let moved = app.edit(|document| {
        let id = document.add_node(&NodeType::Transform(TransformKind::Translation), Vec2::ZERO);
        document.put_in_sequence(id, scene.sequence, 0);
        document.select([scene.model]);
        id
    });
    app.edit(|document| document.set_parameter_number(moved, 0, 2.5));
    assert!(app.shows("2.5f"));
    let line = app.names().into_iter().find(|name| name.contains("glm::translate")).unwrap();
    let node = app.rect(&format!("Workspace/node {moved}")).grown(4.0);
    let unlit = app.pixels(node);
    app.hover(&line);
    assert!(app.state().inspection.lit_nodes == [moved] && app.pixels(node) != unlit);

    app.click("GLSL");
    app.click("Code/Copy");
    let expected = code::chain(app.document(), scene.model, Language::Glsl).text();
    assert_eq!(app.shell.context().window.get_clipboard_string(), Some(expected));
    app.click("C++ (GLM)");

    app.edit(|document| {
        let mut parent = scene.sequence;
        for _ in 0..600 {
            let child = document.add_node(&NodeType::Sequence, Vec2::splat(5000.0));
            add_matrix(document, child, Mat4::from_rotation_x(0.1));
            document.plug(parent.pin(0), child.pin(0)).unwrap();
            parent = child;
        }
        document.select([parent]);
    });
    app.edit(|document| document.set_parameter_number(moved, 0, 7.5));
    assert_at_rest(&mut app);
    assert!(app.shows("7.5f"), "a long listing catches up");
    assert!(app.names().iter().filter(|name| name.starts_with("Inspector/Code/")).count() < 60);
}

#[test]
fn the_scene_is_exported_from_the_file_menu() {
    let mut app = App::start();
    for (item, chosen, written, word) in
        [("C++", "a.cpp", "a.cpp", "int main"), ("GLSL", "a", "a.glsl", "#version"), ("Lua", "a.lua", "a.lua", "Model")]
    {
        app.will_choose(&[&app.path(chosen)]);
        app.menu(&["File", "Export", item]);
        app.wait(0.2);
        assert!(std::fs::read_to_string(app.path(written)).unwrap().contains(word), "{item}");
    }
    app.will_choose(&[&app.path("a")]);
    app.menu(&["File", "Export", "C++"]);
    app.wait(0.2);
    app.click("Replace the file?/Cancel");
    app.will_choose(&[&app.path("missing/a.cpp")]);
    app.menu(&["File", "Export", "C++"]);
    app.wait(0.2);
    assert!(app.shows("Cannot write"));
}

fn trail_lines(app: &mut App) -> Vec<i3t::viewport::Line> {
    app.adjust(|state| state.graphics.scene_list(&state.session).lines.clone())
}

#[test]
fn a_trail_shows_a_pure_rotation_and_is_saved_cleared_and_undone() {
    let (mut app, scene) = start();
    app.menu(&["Windows", "Inspector window"]);
    let choose = |app: &mut App, item: &str| {
        app.right_click(&format!("node {}/Title", scene.model));
        app.click(item);
    };
    let turn = |app: &mut App| {
        (1..=12).for_each(|step| {
            _ = app.edit(|it| it.set_matrix(scene.transform, Mat4::from_rotation_y(0.2 * step as f32)))
        });
    };
    app.edit(|document| document.set_matrix(scene.transform, Mat4::IDENTITY));
    choose(&mut app, "Leave a trail");
    app.keys(&[CTRL, Key::Z]);
    assert!(!app.has("Clear the trail") && !app.document().node(scene.model).unwrap().model().unwrap().trail);
    app.keys(&[CTRL, Key::Y]);
    assert!(i3t::core::lua::to_script(app.document()).contains("set_trail(true)"));
    let path = app.path("trail.scene");
    i3t::core::file::save(app.document(), &path).unwrap();
    assert!(i3t::core::file::open(&path).unwrap().document.node(scene.model).unwrap().model().unwrap().trail);

    turn(&mut app);
    let lines = trail_lines(&mut app);
    assert_eq!(lines.len(), 2 * 12, "the tips of x and z move");
    assert!(lines.iter().all(|line| (line.to.length() - 2.0).abs() < 1e-4 && line.to.y == 0.0));
    assert_at_rest(&mut app);
    let drawn = app.state().graphics.renderer.counters().pictures_drawn;
    app.hover(Vec2::new(650.0, 4.0));
    assert_eq!(app.state().graphics.renderer.counters().pictures_drawn, drawn);

    let with_trail = app.pixels(app.rect("Scene View/canvas"));
    choose(&mut app, "Clear the trail");
    assert!(trail_lines(&mut app).is_empty() && app.pixels(app.rect("Scene View/canvas")) != with_trail);
    turn(&mut app);
}

#[test]
fn the_vertex_and_the_trail_follow_the_tracked_copy() {
    let (mut app, scene) = start();
    app.edit(|document| document.change_model(scene.model, |model| model.trail = true));
    app.adjust(|state| state.tracking.start(&state.session, scene.sequence, Direction::FromRight)).unwrap();
    assert!(app.shows("World (1, 1, 1, 1)"));
    let on_screen = ["vertex", "tracked vertex"].map(|name| format!("node {}/{name}", scene.screen));
    let (at_start, [drawn, tracked]) = (app.rect("Scene View/vertex"), on_screen.each_ref().map(|name| app.rect(name)));
    for t in [0.25, 0.5] {
        app.adjust(|state| state.tracking.tracking_mut().unwrap().t = t);
    }
    assert!(app.shows("World (1.5, 1, 1, 1)") && app.rect("Scene View/vertex") != at_start);
    assert!(app.rect(&on_screen[0]) == drawn && app.rect(&on_screen[1]) != tracked, "a Screen draws no copy");
    assert!(trail_lines(&mut app).iter().any(|line| line.to == Vec3::new(1.5, 1.0, 1.0)));
    assert_at_rest(&mut app);
}
