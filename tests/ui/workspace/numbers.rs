//! Dragging, typing and choosing numbers.

use std::f32::consts::{FRAC_1_SQRT_2, FRAC_PI_2, FRAC_PI_3, FRAC_PI_4};

use glam::Vec3;
use glfw::Key;
use i3t::core::document::Restrictions;
use i3t::core::node::Detail;

use super::*;
use crate::harness::{ALT, CTRL, LEFT, SHIFT};

fn one(kind: TransformKind) -> (App, NodeId) {
    let mut scene = Scene::default();
    let id = scene.transform(kind, 300.0, 200.0);
    (scene.open(), id)
}

fn parameter(app: &App, id: NodeId, index: usize) -> f32 {
    transform(app, id).value.parameters[index]
}

#[test]
fn dragging_a_cell_moves_the_model_in_both_pictures() {
    let mut scene = Scene::default();
    let ((sequence, [translate]), model) =
        (scene.sequence([TransformKind::Translation], 100.0, 80.0), scene.model(400.0, 80.0));
    scene.wire(sequence, 0, model, 0);
    let mut app = App::open(&scene.0);
    let (view, cell) = (app.rect("Scene View/canvas"), part(translate, "cell 0,3"));
    let beside_axis = view.center() + Vec2::new(-6.0, 8.0);
    let (cube, cell_before) = (app.pixel(beside_axis), app.pixels(app.rect(&cell)));
    app.drag_by(&cell, Vec2::X * 200.0);
    app.hover(BACKGROUND);
    assert_eq!(app.document().model_matrix(model), Mat4::from_translation(Vec3::X * 3.0));
    assert!(cube[1] > 90 && app.pixel(beside_axis)[1] < 70, "the cube has left the middle");
    assert_ne!(app.pixels(app.rect(&cell)), cell_before);

    app.keys(&[CTRL, Key::Z]);
    assert_eq!((app.pixel(beside_axis), app.document().undo_label()), (cube, None));
}

#[test]
fn a_drag_is_not_rounded_and_does_not_widen_the_node() {
    let (mut app, id) = one(TransformKind::Translation);
    let (cell, size) = (part(id, "cell 1,3"), rect(&app, id).size());
    app.drag_by(&cell, Vec2::X * -11.0);
    assert_near(parameter(&app, id, 1), -0.165);
    app.holding(&[ALT], |app| app.drag_by(&cell, Vec2::X * 100.0));
    assert_near(parameter(&app, id, 1), -0.15);
    app.holding(&[SHIFT], |app| app.drag_by(&cell, Vec2::X * 801.0));
    assert_near(parameter(&app, id, 1), 120.0);
    assert_eq!(rect(&app, id).size(), size);

    app.begin_drag(LEFT, &cell, BACKGROUND);
    app.keys(&[Key::Escape]);
    assert_near(parameter(&app, id, 1), 120.0);
}

#[test]
fn locked_cells_are_inert() {
    for (kind, cell) in [(TransformKind::Translation, "cell 0,0"), (TransformKind::AxisAngle, "cell 1,3")] {
        let (mut app, id) = one(kind);
        app.drag_by(&part(id, cell), Vec2::X * 50.0);
        app.double_click(&part(id, cell));
        assert!(transform(&app, id).matrix() == Mat4::IDENTITY && !app.has("editor"));
    }
}

#[test]
fn typing_takes_expressions_and_tab_moves_on() {
    let (mut app, id) = one(TransformKind::Translation);
    app.double_click(&part(id, "cell 0,3"));
    app.type_text("sqrt(2)/2\t0,5\t45°\n");
    [FRAC_1_SQRT_2, 0.5, FRAC_PI_4]
        .into_iter()
        .enumerate()
        .for_each(|(index, number)| assert_near(parameter(&app, id, index), number));

    app.holding(&[CTRL], |app| app.click(&part(id, "cell 1,3")));
    app.type_text("7");
    app.keys(&[CTRL, Key::Z]);
    app.type_text("8");
    app.keys(&[Key::Escape]);
    assert_eq!(
        (parameter(&app, id, 1), parameter(&app, id, 2)),
        (0.5, FRAC_PI_4),
        "neither Esc nor Ctrl+Z touched the scene"
    );

    app.double_click(&part(id, "cell 1,3"));
    app.type_text("1+\n");
    assert!(app.has("editor") && app.shows("A number is missing"));
    app.type_text("2");
    app.click(BACKGROUND);
    assert_eq!((parameter(&app, id, 1), app.has("editor")), (2.0, false));
    app.keys(&[CTRL, Key::Z]);
    assert_eq!(parameter(&app, id, 1), 0.5);
}

#[test]
fn angles_can_be_typed_in_degrees_and_are_kept_in_radians() {
    let (mut app, id) = one(TransformKind::EulerY);
    app.click(&part(id, "Detail"));
    app.menu(&["Workspace/View", "Angles in degrees"]);
    app.double_click(&part(id, "parameter 0"));
    app.type_text("90\n");
    assert_near(parameter(&app, id, 0), FRAC_PI_2);
}

#[test]
fn choose_value_offers_angles_to_rotations_and_remembers_its_page() {
    let (mut app, id) = one(TransformKind::EulerZ);
    app.right_click(&part(id, "cell 0,0"));
    app.click("popup/-π/3 (-60°)");
    assert_near(parameter(&app, id, 0), -FRAC_PI_3);
    app.right_click(&part(id, "cell 0,0"));
    app.click("popup/Value");
    app.click("popup/√2/2");
    assert_near(parameter(&app, id, 0), -FRAC_PI_4);
    app.right_click(&part(id, "cell 1,0"));
    assert!(app.has("popup/1/2"));
    app.click("popup/0");
    assert_near(parameter(&app, id, 0), 0.0);
}

#[test]
fn a_constant_is_editable_only_while_its_input_is_free() {
    let mut scene = Scene::default();
    let [source, copy] = [100.0, 400.0].map(|x| scene.operator("QuatToQuat", x, 200.0));
    scene.wire(source, 0, copy, 0);
    let mut app = scene.open();
    app.drag_by(&part(source, "value 0.3"), Vec2::X * 200.0);
    app.drag_by(&part(copy, "value 0.0"), Vec2::X * 200.0);
    assert_eq!(app.document().outputs(copy)[0].numbers(), [0.0, 0.0, 0.0, 3.0]);
}

#[test]
fn a_scene_can_require_numbers_to_be_typed() {
    let (mut app, id) = one(TransformKind::Scale);
    app.edit(|document| document.set_restrictions(Restrictions { no_cell_dragging: true, ..Restrictions::default() }));
    app.edit(|document| document.set_detail(id, Detail::Parameters));
    app.drag_by(&part(id, "parameter 0"), Vec2::X * 100.0);
    assert_eq!(transform(&app, id).matrix(), Mat4::IDENTITY);
    app.click(&part(id, "parameter 0"));
    app.type_text("2\n");
    assert_eq!(transform(&app, id).matrix(), Mat4::from_scale(Vec3::splat(2.0)));
}
