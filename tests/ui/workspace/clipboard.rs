//! Copy, cut, paste, duplicate and Append.

use glfw::Key;

use super::*;
use crate::harness::{ALT, CTRL};

#[test]
fn copies_keep_values_labels_and_inner_wires_and_land_at_the_pointer() {
    let mut scene = Scene::default();
    let (outside, _) = scene.sequence([], 20.0, 400.0);
    let ((sequence, [scale]), model) =
        (scene.sequence([TransformKind::Scale], 300.0, 100.0), scene.model(600.0, 100.0));
    scene.wire(outside, 0, sequence, 0);
    scene.wire(sequence, 0, model, 0);
    scene.0.set_parameter_number(scale, 0, 3.0);
    scene.0.rename(model, "kostka ##1 %s");
    scene.0.select([sequence, model]);
    let mut app = scene.open();
    app.keys(&[CTRL, Key::C]);
    let place = Vec2::new(500.0, 450.0);
    app.hover(place);
    app.keys(&[CTRL, Key::V]);
    let [new_sequence, new_model] = app.document().selected()[..] else { panic!("two copies are selected") };
    assert_eq!(rect(&app, new_sequence).min, place);
    assert_eq!(node(&app, new_model).title(), "kostka ##1 %s");
    assert_eq!(app.document().model_matrix(new_model).x_axis.x, 3.0);
    assert_eq!(node(&app, new_sequence).source(0), None);

    app.keys(&[CTRL, Key::V]);
    assert_ne!(rect(&app, app.document().selected()[0]).min, place, "repeated pastes do not pile up");
    app.keys(&[CTRL, Key::X]);
    app.keys(&[CTRL, Key::D]);
    assert_eq!((node_count(&app), app.document().undo_label()), (7, Some("Cut")));
    app.menu(&["Workspace/Edit", "Paste"]);
    assert_eq!(node_count(&app), 10);

    app.shell.context().window.set_clipboard_string("{ not a scene");
    app.keys(&[CTRL, Key::V]);
    assert_eq!(node_count(&app), 10);
}

#[test]
fn pasted_nodes_never_land_wholly_out_of_sight() {
    let mut scene = Scene::default();
    let scattered = [scene.model(3000.0, 100.0), scene.model(100.0, 2000.0)];
    scene.0.select(scattered);
    let mut app = scene.open();
    app.keys(&[CTRL, Key::C]);
    app.keys(&[CTRL, Key::V]);
    assert!(app.has(&title(newest(&app))));
}

#[test]
fn a_transform_duplicated_without_its_sequence_comes_loose_beside_the_original() {
    let mut scene = Scene::default();
    let (sequence, [scale]) = scene.sequence([TransformKind::Scale], 300.0, 100.0);
    let mut app = scene.open();
    app.holding(&[ALT], |app| app.click(&title(scale)));
    let copy = newest(&app);
    assert_eq!((node(&app, copy).parent, app.document().selected()), (None, vec![copy]));
    assert_eq!(rect(&app, copy).min, rect(&app, scale).min + 24.0);

    app.edit(|document| document.select([sequence, copy]));
    app.holding(&[ALT], |app| app.click(&title(sequence)));
    assert_eq!(node_count(&app), 6);
    app.keys(&[CTRL, Key::D]);
    assert_eq!((node_count(&app), app.document().undo_label()), (9, Some("Duplicate")));
}

#[test]
fn append_puts_another_scene_beside_this_one() {
    let mut scene = Scene::default();
    let model = scene.model(100.0, 100.0);
    let mut app = scene.open();
    app.will_choose(&[&app.path("test.scene")]);
    app.menu(&["File", "Append"]);
    let appended = newest(&app);
    assert_eq!((app.document().selected(), app.document().undo_label()), (vec![appended], Some("Append")));
    assert!(appended != model && !rect(&app, appended).overlaps(rect(&app, model)));
}
