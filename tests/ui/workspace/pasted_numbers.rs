//! Matrices and vectors from other programs, pasted and copied.

use glam::{Vec3, Vec4};
use glfw::Key;
use i3t::core::node::value::Value;

use super::*;
use crate::harness::{CTRL, Place};

const MOVE_BY_ROWS: &str = "1\t0\t0\t5\r\n0\t1\t0\t-2,5\r\n0\t0\t1\t0\r\n0\t0\t0\t1\r\n";

fn moved() -> Mat4 {
    Mat4::from_translation(Vec3::new(5.0, -2.5, 0.0))
}

fn one(kind: TransformKind) -> (App, NodeId) {
    let mut scene = Scene::default();
    let id = scene.transform(kind, 300.0, 200.0);
    (scene.open(), id)
}

fn paste_on(app: &mut App, place: impl Place, text: &str) {
    app.shell.context().window.set_clipboard_string(text);
    app.hover(place);
    app.keys(&[CTRL, Key::V]);
}

#[test]
fn a_spreadsheet_row_pasted_into_a_cell_fills_the_row_and_not_one_number() {
    let (mut app, id) = one(TransformKind::Free);
    let cell = part(id, "cell 1,0");
    app.double_click(&cell);
    paste_on(&mut app, &cell, "1\t0\t0\t5\n");
    assert_eq!(transform(&app, id).matrix().row(1), Vec4::new(1.0, 0.0, 0.0, 5.0));
    assert!(!app.has("editor"));
    app.click("remark/Fill the column instead");
    assert_eq!(transform(&app, id).matrix(), Mat4::from_cols(Vec4::new(1.0, 0.0, 0.0, 5.0), Vec4::Y, Vec4::Z, Vec4::W));

    let before = transform(&app, id).matrix();
    app.double_click(&cell);
    paste_on(&mut app, &cell, "1\t2\t3\t4\t5");
    assert!(app.shows("5 numbers in this shape"));
    app.type_text("\n");
    assert_eq!(transform(&app, id).matrix(), before);
}

#[test]
fn a_matrix_on_the_background_is_one_undo_step_and_offers_the_other_order() {
    let mut app = Scene::default().open();
    paste_on(&mut app, Vec2::new(300.0, 200.0), MOVE_BY_ROWS);
    let (model, _) = app.document().nodes().find(|(_, node)| node.model().is_some()).unwrap();
    assert_eq!(app.document().model_matrix(model), moved());
    assert!(app.shows("row by row"));
    app.click("remark/Read by columns instead");
    assert_eq!(app.document().model_matrix(model), moved().transpose());
    assert!(!app.shows("remark/"));
    app.keys(&[CTRL, Key::Z]);
    app.keys(&[CTRL, Key::Z]);
    assert_eq!(app.document().nodes().count(), 0);
}

#[test]
fn a_matrix_on_the_background_covers_no_other_node() {
    let (mut app, id) = one(TransformKind::Free);
    let beside = rect(&app, id).min - Vec2::new(60.0, 0.0);
    paste_on(&mut app, beside, MOVE_BY_ROWS);
    let pasted = app.document().selected();
    assert_eq!(pasted.len(), 2);
    assert!(pasted.iter().all(|&new| !rect(&app, new).overlaps(rect(&app, id))));
}

#[test]
fn a_locked_transform_takes_a_matrix_of_its_kind_and_asks_before_it_takes_another() {
    let (mut app, id) = one(TransformKind::EulerZ);
    let title = part(id, "Title");
    paste_on(&mut app, &title, "[0.8660 -0.5000 0; 0.5000 0.8660 0; 0 0 1]");
    assert!((transform(&app, id).value.parameters[0].to_degrees() - 30.0).abs() < 0.01 && transform(&app, id).locked);

    let before = transform(&app, id).matrix();
    paste_on(&mut app, &title, MOVE_BY_ROWS);
    assert_eq!(transform(&app, id).matrix(), before);
    app.click("remark/Unlock and paste");
    assert_eq!((transform(&app, id).matrix(), transform(&app, id).locked), (moved(), false));
}

#[test]
fn a_vector_fills_parameters_and_constants_or_says_that_it_does_not_fit() {
    let mut scene = Scene::default();
    let scale = scene.transform(TransformKind::Scale, 100.0, 100.0);
    let vector = scene.operator("Vector3ToVector3", 400.0, 100.0);
    let mut app = scene.open();
    paste_on(&mut app, &part(scale, "Title"), "glm::vec3(1.0f, 2.0f, 3.0f)");
    assert_eq!(transform(&app, scale).matrix(), Mat4::from_scale(Vec3::new(1.0, 2.0, 3.0)));
    paste_on(&mut app, &part(vector, "Title"), "4 -5 -6");
    paste_on(&mut app, &part(vector, "Title"), MOVE_BY_ROWS);
    assert!(app.shows("has no place for a matrix"));
    assert_eq!(app.document().output(vector.pin(0)), Some(&Value::Vec3(Vec3::new(4.0, -5.0, -6.0))));
}

#[test]
fn copy_as_gives_the_floats_in_memory_order() {
    let (mut app, id) = one(TransformKind::Translation);
    paste_on(&mut app, &part(id, "Title"), MOVE_BY_ROWS);
    app.right_click(&part(id, "Title"));
    app.menu(&["Copy as", "Floats in memory order"]);
    let copied = app.shell.context().window.get_clipboard_string().unwrap();
    assert!(copied.starts_with("1.0f, 0.0f, ") && copied.ends_with(", 5.0f, -2.5f, 0.0f, 1.0f"), "{copied}");
}
