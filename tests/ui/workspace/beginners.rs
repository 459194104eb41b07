//! What a beginner tries first either works, or says why not.

use glam::{Quat, UVec2, Vec3};
use glfw::Key;
use i3t::core::math::Cell;
use i3t::core::node::transform::TransformKind::{
    AxisAngle, EulerX, EulerY, EulerZ, LookAt, Perspective, Scale, Translation,
};
use i3t::core::node::{CameraRole, Detail};

use super::*;
use crate::harness::{CTRL, LEFT, SHIFT};

const ROW: [TransformKind; 4] = [EulerX, AxisAngle, TransformKind::Quat, Perspective];

fn says(app: &App, place: &str, text: &str) -> bool {
    app.names().iter().any(|name| name.contains(&format!("{place}/")) && name.contains(text))
}

fn tooltip_covers(app: &App, area: node_canvas::Rect) -> bool {
    let names = app.shell.names();
    let lines: Vec<_> = names.all().iter().filter(|(name, _)| name.contains("tooltip/")).collect();
    assert!(!lines.is_empty(), "no tooltip is shown");
    lines.iter().any(|(_, line)| line.grown(7.0).overlaps(area))
}

fn type_into(app: &mut App, id: NodeId, field: &str, text: &str) {
    app.double_click(&part(id, field));
    app.type_text(&format!("{text}\n"));
}

#[test]
fn a_search_finds_what_a_beginner_means() {
    let mut app = Scene::default().open();
    for (typed, keyword) in [
        ("rotate", "EulerX"),
        ("rot", "EulerX"),
        ("rotate y", "EulerY"),
        ("inverse", "Inversion"),
        ("move", "Translation"),
        ("multiply", "MatrixMulMatrix"),
        ("dot", "Vector3DotVector3"),
        ("lamp", "Light"),
        ("sun", "Light"),
        ("slice", "ClipPlane"),
    ] {
        app.right_click(Vec2::new(200.0, 200.0));
        app.type_text(&format!("{typed}\n"));
        assert_eq!(node(&app, newest(&app)).kind.keyword(), keyword, "{typed}");
        app.keys(&[CTRL, Key::Z]);
    }
}

#[test]
fn a_sequence_offers_what_fits_in_it() {
    let mut scene = Scene::default();
    let (sequence, [scale]) = scene.sequence([Scale], 100.0, 100.0);
    let camera = scene.add(NodeType::Camera, 100.0, 400.0);
    let [near, far] = [340.0, 480.0].map(|x| scene.model(x, 120.0));
    let mut app = scene.open();
    let kinds = |app: &App, id| node(app, id).children().iter().map(|&id| transform(app, id).kind).collect::<Vec<_>>();
    app.click(&part(sequence, "Add"));
    assert!(app.has("popup/shear") && !app.has("popup/inversion") && !app.has("popup/Camera"));
    app.click("popup/translate");
    assert_eq!((kinds(&app, sequence), app.document().undo_label()), (vec![Scale, Translation], Some("Add node")));

    app.hover(rect(&app, scale).min + Vec2::new(10.0, 60.0));
    app.keys(&[SHIFT, Key::A]);
    app.type_text("rotate z\n");
    assert_eq!(kinds(&app, sequence), [EulerZ, Scale, Translation]);
    assert!(rect(&app, sequence).max.x < rect(&app, near).min.x && rect(&app, near).max.x < rect(&app, far).min.x);

    let view = node(&app, camera).camera().unwrap().sequence(CameraRole::View);
    app.click(&part(view, "Add"));
    app.type_text("\n");
    assert_eq!(kinds(&app, view), [LookAt]);
}

#[test]
fn a_drop_that_cannot_work_says_why_and_does_not_lie_on_the_sequence() {
    let mut scene = Scene::default();
    let [open, collapsed] = [100.0, 700.0].map(|x| scene.sequence([], x, 150.0).0);
    scene.0.set_detail(collapsed, Detail::Collapsed);
    let (builder, model) = (scene.operator("MakeAxisAngle", 50.0, 550.0), scene.model(500.0, 550.0));
    let scale = scene.transform(Scale, 800.0, 550.0);
    let mut app = scene.open();
    for (dragged, target, reason) in [
        (builder, open, "is an operator"),
        (scale, collapsed, "collapsed"),
        (scale, model, "only inside a sequence"),
        (model, open, "× output"),
    ] {
        app.begin_drag(LEFT, &title(dragged), rect(&app, target).center());
        assert!(says(&app, "tooltip", reason), "{reason}");
        app.release(LEFT);
        assert!(says(&app, "remark", reason) && !rect(&app, dragged).overlaps(rect(&app, target)), "{reason}");
        app.keys(&[CTRL, Key::Z]);
    }
    assert_eq!(app.document().undo_label(), None);
}

#[test]
fn a_wire_dropped_on_a_body_takes_the_pin_that_fits() {
    let mut scene = Scene::default();
    let (sequence, _) = scene.sequence([], 50.0, 100.0);
    let (child, [scale]) = scene.sequence([Scale], 450.0, 100.0);
    let (model, product) = (scene.model(900.0, 100.0), scene.operator("MatrixMulMatrix", 450.0, 400.0));
    let number = scene.operator("FloatToFloat", 50.0, 500.0);
    let mut app = scene.open();
    app.drag(&part(sequence, "output 0"), &title(scale));
    app.drag(&part(model, "input 0"), &title(child));
    for output in ["output 1", "output 2"] {
        app.drag(&part(sequence, output), rect(&app, product).center());
    }
    let sources = [(child, 0), (model, 0), (product, 0), (product, 1)].map(|(id, pin)| node(&app, id).source(pin));
    assert_eq!(sources, [sequence.pin(0), child.pin(0), sequence.pin(1), sequence.pin(2)].map(Some));

    for (from, to, reason) in [(number, model, "no input for float"), (product, sequence, "loop")] {
        app.drag(&part(from, "output 0"), &title(to));
        assert!(says(&app, "remark", reason), "{reason}");
    }
    assert_eq!(app.document().wires().len(), 4);
}

#[test]
fn an_angle_typed_into_a_cell_sets_the_angle() {
    let mut scene = Scene::default();
    let (_, [euler, axis_angle, quat, perspective]) = scene.sequence(ROW, 50.0, 100.0);
    scene.0.set_detail(quat, Detail::Parameters);
    let mut app = scene.open();
    for (id, field, text, degrees) in [
        (euler, "cell 1,1", "-90deg", -90.0),
        (euler, "cell 2,1", "pi/4", 45.0),
        (euler, "cell 1,1", "cos(60°)", 60.0),
        (axis_angle, "cell 0,0", "30", 30.0),
        (quat, "parameter 2", "60°", 60.0),
        (perspective, "cell 1,1", "45°", 45.0),
        (perspective, "cell 1,1", "1/tan(45°)", 90.0),
    ] {
        app.edit(|document| document.set_detail(id, if id == quat { Detail::Parameters } else { Detail::Expanded }));
        type_into(&mut app, id, field, text);
        assert!((transform(&app, id).angle().unwrap().to_degrees() - degrees).abs() < 0.01, "{text}");
    }
    let about_z = Mat4::from_quat(Quat::from_axis_angle(Vec3::Z, 60_f32.to_radians()));
    assert!(transform(&app, quat).matrix().abs_diff_eq(about_z, 1e-5));

    type_into(&mut app, euler, "cell 1,1", "90");
    assert!(says(&app, "tooltip", "90deg") && !tooltip_covers(&app, app.rect("editor")));
}

#[test]
fn rotations_show_degrees_in_every_display_mode() {
    let mut scene = Scene::default();
    let mut shown = Vec::new();
    for (row, detail) in [Detail::Expanded, Detail::Parameters, Detail::Collapsed].into_iter().enumerate() {
        let (_, ids) = scene.sequence(ROW, 20.0, 70.0 + 200.0 * row as f32);
        scene.0.set_parameter(ids[0], "angle", &[-135_f32.to_radians()]);
        scene.0.set_parameter(ids[1], "angle", &[22.5_f32.to_radians()]);
        scene.0.set_parameter(ids[2], "quat", &Quat::from_rotation_x(60_f32.to_radians()).to_array());
        for (id, text) in ids.into_iter().zip(["-135°", "22.5°", "60°", "70°"]) {
            scene.0.set_detail(id, detail);
            shown.push((id, text));
        }
    }
    let (number, builder) = (scene.operator("FloatToFloat", 760.0, 70.0), scene.operator("MakeEulerZ", 900.0, 70.0));
    scene.0.set_constant(number, 90_f32.to_radians().into());
    scene.wire(number, 0, builder, 0);
    shown.push((builder, "90°"));
    let broken = scene.transform(EulerY, 900.0, 300.0);
    scene.0.set_locked(broken, false);
    scene.0.set_cell(broken, Cell::new(1, 1), 3.0);
    let app = scene.show();
    for (id, text) in shown {
        assert!(rect(&app, id).grown(1.0).encloses(app.rect(&part(id, text))), "{text}");
    }
    assert!(!app.has(&part(broken, "0°")), "what is no rotation has no angle");
    let header = app.pixels(app.rect(&title(broken)));
    let yellow = header.pixels().filter(|pixel| pixel[0] > 230 && pixel[1] > 180 && pixel[2] < 90).count();
    assert!(yellow > 40, "the warning stands out from the red title");
}

#[test]
fn tooltips_cover_neither_a_nodes_numbers_nor_search_results() {
    let mut scene = Scene::default();
    let nodes = [(50.0, 100.0), (1110.0, 640.0)].map(|(x, y)| scene.transform(Translation, x, y));
    let mut app = scene.open();
    for id in nodes {
        app.hover(&part(id, "cell 0,3"));
        app.wait(1.0);
        assert!(!tooltip_covers(&app, rect(&app, id)));
    }
    for place in [Vec2::new(300.0, 300.0), Vec2::new(1000.0, 200.0)] {
        app.right_click(place);
        app.type_text("rotate");
        app.hover("popup/eulerAngleX");
        for result in ["eulerAngleX", "eulerAngleY", "eulerAngleZ", "axisAngle"] {
            assert!(!tooltip_covers(&app, app.rect(&format!("popup/{result}"))));
        }
        app.keys(&[Key::Escape]);
    }
}

#[test]
fn a_new_scene_shows_a_large_cube_in_a_window_that_its_cross_closes() {
    let mut app = App::start_with(|options| options.size = Some(UVec2::new(1366, 768)));
    let view = app.rect("Scene View/canvas");
    app.click(view.center() + Vec2::new(30.0, 0.0));
    assert_eq!(app.document().selected(), [NodeId(2)], "the cube is over 60 pixels wide");
    app.click("File");
    app.keep_screenshot("file-menu");
    app.keys(&[Key::Escape]);
    app.click(Vec2::new(view.max.x - 14.0, view.min.y - 39.0));
    assert!(!app.has("Scene View/canvas") && app.has("Workspace/canvas"));
}
