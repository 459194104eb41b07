//! The mathematics that the program shows: formulas, columns, products, memory, the plane, and a Screen's depth.

use glam::{Vec2, Vec3};
use glfw::MouseButton;
use i3t::core::document::Document;
use i3t::core::node::catalog::NodeType;
use i3t::core::node::transform::{SHOW_FORMULA, TransformKind};
use i3t::core::node::{CameraRole, NodeId};
use node_canvas::Rect;

use crate::harness::App;
use crate::lesson_pictures::{on_laptop, play_text};
use crate::stagehand::{add_model, add_sequence, add_transform};

/// A duck under translate · eulerAngleZ · scale. Returns the three transforms.
fn start() -> (App, [NodeId; 3]) {
    let mut app = on_laptop();
    let transforms = app.edit(|document| {
        *document = Document::default();
        let sequence = add_sequence(document, None);
        let model = add_model(document, "Duck", sequence);
        document.move_nodes([(sequence, Vec2::new(20.0, 70.0)), (model, Vec2::new(600.0, 70.0))]);
        [
            add_transform(document, sequence, TransformKind::Translation, &[3.0, 1.0, 0.0]),
            add_transform(document, sequence, TransformKind::EulerZ, &[30_f32.to_radians()]),
            add_transform(document, sequence, TransformKind::Scale, &[2.0, 2.0, 2.0]),
        ]
    });
    (app, transforms)
}

fn inspect(app: &mut App, id: NodeId, page: &str) {
    app.edit(|document| document.select([id]));
    app.menu(&["Windows", "Inspector window"]);
    app.wait(0.2);
    app.click(&format!("Inspector/{page}"));
}

fn lit_cells(app: &App) -> Vec<String> {
    let mut cells: Vec<_> =
        app.names().iter().filter_map(|name| Some(name.split_once("/lit ")?.1.to_owned())).collect();
    cells.sort();
    cells
}

#[test]
fn a_formula_lights_the_cells_of_the_parameter_that_is_dragged() {
    let (mut app, [_, turn, _]) = start();
    app.right_click(&format!("node {turn}/Title"));
    app.click("Show formula");
    assert!(app.shows(r"0,1: -\sin\alpha") && lit_cells(&app).is_empty());
    let angle = app.rect(&format!("node {turn}/parameter 0")).center();
    app.begin_drag(MouseButton::Button1, angle, angle + Vec2::X * 20.0);
    assert_eq!(lit_cells(&app), [r"0,0: \cos\alpha", r"0,1: -\sin\alpha", r"1,0: \sin\alpha", r"1,1: \cos\alpha"]);
    app.keep_screenshot("maths-formula");
    app.release(MouseButton::Button1);

    app.hover(Vec2::new(640.0, 4.0));
    app.edit(|document| {
        document.set_locked(turn, false);
        document.set_cell(turn, i3t::core::math::Cell::new(3, 0), 0.5)
    });
    assert!(app.shows("3,0: number") && lit_cells(&app).is_empty());
}

#[test]
fn a_manipulator_lights_the_cells_that_it_changes() {
    let (mut app, [shift, ..]) = start();
    app.edit(|document| {
        document.set_property(shift, &SHOW_FORMULA, true);
        document.select([shift]);
    });
    let handle = app.rect(&format!("handle {shift} Arrow(Origin, Y)")).center();
    app.begin_drag(MouseButton::Button1, handle, handle - Vec2::Y * 20.0);
    app.frame();
    assert_eq!(lit_cells(&app), ["1,3: t_y"]);
}

#[test]
fn every_kind_of_formula_keeps_its_cells_apart_and_within_its_node() {
    let mut app = on_laptop();
    for (page, kinds) in TransformKind::ALL.chunks(6).enumerate() {
        let ids = app.edit(|document| {
            document.delete_nodes(&document.top_level_nodes().map(|(id, _)| id).collect::<Vec<_>>());
            let mut ids = Vec::new();
            for (index, &kind) in kinds.iter().enumerate() {
                let position = Vec2::new(10.0 + 450.0 * (index % 3) as f32, 56.0 + 155.0 * (index / 3) as f32);
                ids.push(document.add_node(&NodeType::Transform(kind), document.work_area.min + position));
                document.set_property(ids[index], &SHOW_FORMULA, true);
            }
            ids
        });
        app.keep_screenshot(&format!("maths-kinds-{page}"));
        for (id, kind) in ids.into_iter().zip(kinds) {
            let cells = (0..16).map(|index| format!("cell {},{}", index / 4, index % 4));
            let parameters = kind.parameters().flat_map(|(_, range)| range).map(|index| format!("parameter {index}"));
            let areas: Vec<_> = cells.chain(parameters).map(|name| app.rect(&format!("node {id}/{name}"))).collect();
            for (index, &area) in areas.iter().enumerate() {
                assert!(app.rect(&format!("node {id}")).encloses(area), "{kind:?}");
                assert!(areas[..index].iter().all(|other| !other.overlaps(area)), "{kind:?}");
            }
        }
        assert!(!app.shows(": number"));
    }
}

#[test]
fn pointing_at_a_column_draws_its_basis_vector() {
    let (mut app, [shift, turn, _]) = start();
    app.hover(&format!("node {turn}/cell 2,1"));
    assert!(app.has(&format!("node {turn}/lit column 1")));
    assert!(app.rect("Scene View/canvas").encloses(app.rect("Y = (-0.5, 0.87, 0, 0)")));
    app.keep_screenshot("maths-column");
    app.hover(&format!("node {shift}/cell 0,3"));
    assert!(app.has("O = (3, 1, 0, 1)") && !app.shows("Y = ("));
    app.hover(Vec2::new(640.0, 4.0));
    assert!(!app.shows("O = (") && lit_cells(&app).is_empty());
}

#[test]
fn the_product_page_multiplies_a_row_by_a_column() {
    let (mut app, [shift, ..]) = start();
    inspect(&mut app, shift, "Product");
    app.hover("result 1,3");
    assert!(app.shows("Row 2 times column 4") && app.shows(r"\color{orange}{1} \cdot \color{cyan}{1} = 1"));
    app.click("factor 1");
    app.hover("result 0,1");
    assert!(app.shows(r"\color{orange}{(-0.5)} \cdot \color{cyan}{2}") && app.shows("= -1"));
    app.keep_screenshot("maths-product");
    app.click("Matrix × vertex");
    app.click("whole product");
    app.hover("result 1,0");
    assert!(app.shows("= 3.732") && !app.has("result 0,1"));
    app.keep_screenshot("maths-product-vertex");
}

#[test]
fn the_memory_page_shows_what_transpose_does() {
    let (mut app, [shift, ..]) = start();
    inspect(&mut app, shift, "Memory");
    app.hover("program 1,3");
    assert!(app.has("p[12] = 3") && app.shows("m[3][1] = p[13], at byte 52") && app.shows("the program's matrix"));
    app.click("GL_TRUE");
    assert!(app.shows("1, GL_TRUE, p") && app.shows("a translation lands in the last row"));
    app.keep_screenshot("maths-memory");
    app.click("By rows");
    assert!(app.has("p[3] = 3") && app.shows("the program's matrix"));
}

#[test]
fn the_plane_page_shows_a_translation_as_a_shear() {
    let (mut app, [shift, turn, _]) = start();
    inspect(&mut app, shift, "Plane");
    assert!(app.shows(r"1 & 0 & 3 \\ 0 & 1 & 1 \\ 0 & 0 & 1") && app.shows("a shear of space"));
    app.keep_screenshot("maths-plane");
    let label = app.rect("Plane/$w = 1$");
    app.drag_by("Plane/space", Vec2::X * 60.0);
    assert_ne!(app.rect("Plane/$w = 1$"), label);
    app.click("Draw in the Scene View");
    assert!(app.has("Scene View/$w = 1$"));
    app.edit(|document| document.select([turn]));
    assert!(app.shows("the w axis stays upright"));
    app.keep_screenshot("maths-plane-turn");
    for odd in [f32::NAN, f32::INFINITY, 1e30] {
        app.edit(|document| {
            document.set_parameter_number(shift, 0, odd);
            document.select([shift]);
        });
        for (page, node) in [("Product", "sequence"), ("Memory", "translate"), ("Plane", "translate")] {
            app.click(&format!("Inspector/{page}"));
            assert!(app.shows(&format!("{page}/{node} #")));
        }
    }
}

/// A Screen that looks from 6 away at a red cube, and at a green one whose front lies 0.01 behind the red one's.
fn start_with_screen() -> (App, NodeId, NodeId) {
    let mut app = on_laptop();
    let (screen, lens) = app.edit(|document| {
        *document = Document::default();
        for (tint, z) in [(Vec3::Y, -0.01), (Vec3::X, 0.0)] {
            let sequence = add_sequence(document, None);
            add_transform(document, sequence, TransformKind::EulerY, &[0.5]);
            add_transform(document, sequence, TransformKind::Translation, &[0.0, 0.0, z]);
            let model = add_model(document, "Cube", sequence);
            document.set_property(model, &i3t::core::node::model::TINT, tint);
            document.move_nodes([(sequence, Vec2::splat(900.0)), (model, Vec2::splat(900.0))]);
        }
        let screen = document.add_node(&NodeType::Screen, Vec2::new(20.0, 70.0));
        let camera = document.add_node(&NodeType::Camera, Vec2::new(420.0, 70.0));
        document.plug(camera.pin(0), screen.pin(0)).unwrap();
        document.resize(screen, Vec2::new(240.0, 180.0));
        let parts = document.node(camera).unwrap().camera().unwrap().clone();
        add_transform(document, parts.sequence(CameraRole::View), TransformKind::Translation, &[0.0, 0.0, -6.0]);
        let projection = parts.sequence(CameraRole::Projection);
        (screen, add_transform(document, projection, TransformKind::Perspective, &[0.6, 1.33, 4.0, 10.0]))
    });
    (app, screen, lens)
}

fn choose(app: &mut App, screen: NodeId, items: &[&str]) {
    app.right_click(&format!("node {screen}/Title"));
    app.menu(items);
}

#[test]
fn a_screen_shows_its_depth_buffer_and_what_near_does_to_it() {
    let (mut app, screen, lens) = start_with_screen();
    choose(&mut app, screen, &["Show", "Depth buffer"]);
    let picture = app.rect(&format!("node {screen}/Picture"));
    // The line of sight meets the front face at 1 / cos 0.5 from the cube's centre.
    let distance = 6.0 - 1.0 / 0.5_f32.cos();
    for near in [4.0, 0.5] {
        app.edit(|document| document.set_parameter_number(lens, 2, near));
        let depth = 10.0 * (distance - near) / (distance * (10.0 - near));
        let [red, green, blue, _] = app.pixel(picture.center());
        assert!((f32::from(red) - 255.0 * depth).abs() < 3.0 && red == green && red == blue, "{red} for {depth}");
        assert!(app.shows("pixel (120, 89)") && app.shows("distance 4.86"), "{:#?}", app.names());
        app.keep_screenshot(&format!("maths-depth-{near}"));
    }
    assert_eq!(app.pixel(picture.min + 4.0)[..3], [255; 3]);
    choose(&mut app, screen, &["Show", "Depth buffer, stretched"]);
    assert!(app.pixel(picture.center())[0] < 100);
    app.hover(picture.min + 4.0);
    assert!(app.shows("nothing opaque"));
}

#[test]
fn the_magnifier_shows_z_fighting_that_a_greater_near_ends() {
    let (mut app, screen, lens) = start_with_screen();
    choose(&mut app, screen, &["Enlarge pixels", "8x"]);
    let (picture, pane) = (app.rect(&format!("node {screen}/Picture")), app.rect(&format!("node {screen}/Magnifier")));
    let green_pixels =
        |app: &App, area: Rect| app.pixels(area).pixels().filter(|it| it[1] > it[0] && it[1] > it[2]).count();
    assert_eq!(green_pixels(&app, pane), 0);
    app.edit(|document| document.set_parameter_number(lens, 2, 0.00005));
    assert!(green_pixels(&app, pane) > 640);
    app.keep_screenshot("maths-magnifier");

    app.click(picture.min + 4.0);
    app.hover(pane.min + 4.0);
    assert!(app.shows("pixel (0, 179)") && green_pixels(&app, pane) == 0);
}

const LESSON: &str = r#"---
title: Maths
---
One.
script:
  setup(function()
    I3T.workspace.clear()
    local move = Transform.new("Translation")
    move:set_label("move")
    move:set_default_value("translation", Vec3.new(2, 1, 0))
    move:show_formula(true)
  end)
staging:
  Stage.column("move", 4)
  Stage.homogeneous_plane("move")
  Stage.inspect("Memory", {node = "move", row = 2, column = 4, transpose = true})
--
Two.
staging:
  Stage.inspect("Product", {node = "move", vertex = {1, 2, 3}, row = 2})
--
Three.
staging:
  Stage.column("move", 5)
"#;

#[test]
fn a_lesson_switches_them_on() {
    let mut app = on_laptop();
    play_text(&mut app, LESSON);
    app.wait(0.3);
    for text in
        ["0,3: t_x", "lit column 3", "O = (2, 1, 0, 1)", "Scene View/$w = 1$", "p[13], at byte 52", "1, GL_TRUE"]
    {
        assert!(app.shows(text), "{text}: {:#?}", app.names());
    }
    app.keep_screenshot("maths-lesson");
    let left_edge = app.rect("Workspace/canvas").min.x;
    assert!(left_edge > 380.0 && app.rect("Inspector/Code").max.x < 1366.0, "the lesson's text keeps its width");
    app.adjust(|state| state.scripting.lesson_mut().unwrap().go_to(1));
    app.wait(0.3);
    assert!(app.shows("Row 2 times column 1") && app.shows("= 3"));
    app.adjust(|state| state.scripting.lesson_mut().unwrap().go_to(2));
    app.wait(0.3);
    assert!(!app.has("Inspector/Product") && app.shows("column counts from 1 to 4"));
    assert!((app.rect("Workspace/canvas").min.x - left_edge).abs() < 3.0);
    app.adjust(|state| state.scripting.lesson_mut().unwrap().go_to(1));
    app.wait(0.3);
    assert!(
        app.shows("Row 2 times column 1") && app.rect("Inspector/Vertex").min.x > app.rect("Workspace/canvas").max.x
    );
    app.hover(Vec2::new(640.0, 4.0));
    app.wait(3.0);
    assert_eq!(app.shell.next_frame_time(), f64::INFINITY);
}
