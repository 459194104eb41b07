//! The add menu and its search.

use glfw::Key;
use i3t::core::node::catalog;

use super::*;
use crate::harness::{CTRL, SHIFT};

#[test]
fn every_entry_of_the_add_menu_adds_its_node_at_the_click() {
    let mut app = Scene::default().open();
    let place = Vec2::new(200.0, 130.0);
    for entry in catalog::entries([]) {
        app.right_click(place);
        assert!(app.rect("popup/Model").min.distance(place) < 60.0, "the menu opens at the pointer");
        app.menu(&[entry.path.as_slice(), &[entry.label.as_str()]].concat());
        app.keys(&[Key::Escape]);
        let id = newest(&app);
        assert_eq!(node(&app, id).kind.keyword(), entry.node_type.fresh_kind().keyword());
        assert_eq!(rect(&app, id).min, place, "{}", entry.label);
        app.keys(&[CTRL, Key::Z]);
        assert_eq!(node_count(&app), 0);
    }
}

#[test]
fn a_node_added_in_the_corner_of_the_window_is_wholly_in_sight() {
    let mut app = Scene::default().open();
    let canvas = app.rect("Workspace/canvas");
    app.right_click(canvas.max - 30.0);
    app.type_text("perspective\n");
    assert!(canvas.grown(1.0).encloses(rect(&app, newest(&app))));
    assert!(rect(&app, newest(&app)).size().y > 80.0);
}

#[test]
fn the_menu_bar_adds_undoably_and_never_twice_on_one_spot() {
    let mut app = Scene::default().open();
    app.menu(&["Workspace/Add", "Camera"]);
    let first = newest(&app);
    app.adjust(|state| state.preferences.workspace.show_quick_add = true);
    app.click("+ camera");
    assert!(!rect(&app, first).overlaps(rect(&app, newest(&app))));
    assert_eq!((app.document().undo_label(), app.document().is_modified()), (Some("Add node"), true));
}

#[test]
fn the_menu_bar_adds_beside_a_wire_and_not_on_it() {
    let mut app = Scene::default().open();
    app.menu(&["Workspace/Add", "Matrix Sequence"]);
    let usual = rect(&app, newest(&app));
    let top = app.document().node(newest(&app)).unwrap().position.y;
    drop(app);

    let mut scene = Scene::default();
    let ((sequence, _), model) = (scene.sequence([], 0.0, top), scene.model(1000.0, top));
    scene.wire(sequence, 0, model, 0);
    let mut app = scene.open();
    let wire_height = rect(&app, sequence).center().y;
    assert!(!usual.overlaps(rect(&app, sequence)) && (usual.min.y..usual.max.y).contains(&wire_height));
    app.menu(&["Workspace/Add", "Matrix Sequence"]);
    let new = rect(&app, newest(&app));
    assert!(!(new.min.y..new.max.y).contains(&wire_height), "{new:?}");
}

#[test]
fn the_menu_bar_hides_no_node_in_a_crowded_workspace() {
    let mut app = Scene::default().open();
    app.adjust(|state| state.preferences.workspace.show_quick_add = true);
    let mut added: Vec<node_canvas::Rect> = Vec::new();
    while added.last().is_none_or(|last| added.iter().filter(|other| other.overlaps(*last)).count() == 1) {
        app.click("+ camera");
        let new = rect(&app, newest(&app));
        assert!(added.iter().all(|other| other.share_under(new) < 0.5), "{new:?} on {added:?}");
        added.push(new);
    }
}

#[test]
fn typing_searches_whatever_the_case_and_accents() {
    let mut app = Scene::default().open();
    for (typed, keyword) in
        [("LOOKÁT\n", "LookAt"), ("slerp long\n", "QuatLongWaySlerp"), ("cross\n", "Vector3CrossVector3")]
    {
        app.right_click(Vec2::new(100.0, 130.0 + 200.0 * node_count(&app) as f32));
        app.hover("popup/Operator");
        app.type_text(typed);
        assert_eq!(node(&app, newest(&app)).kind.keyword(), keyword);
    }
    app.hover(Vec2::new(600.0, 300.0));
    app.keys(&[SHIFT, Key::A]);
    app.type_text("scalex\n");
    assert_eq!(node_count(&app), 3);
    app.keys(&[Key::Backspace]);
    app.keys(&[Key::Down]);
    app.type_text("\n");
    assert_eq!(node(&app, newest(&app)).kind.keyword(), "MakeScale");
}

#[test]
fn search_results_stay_inside_the_window() {
    let mut app = Scene::default().open();
    app.right_click(Vec2::new(1130.0, 560.0));
    app.type_text("vec3 ");
    app.frame();
    assert!(app.rect("Workspace/canvas").encloses(app.rect("popup/vec3")));
}

#[test]
fn a_note_takes_text_at_once_and_grows_to_hold_it() {
    let mut app = Scene::default().open();
    app.right_click(Vec2::new(200.0, 200.0));
    app.menu(&["Annotation", "Note"]);
    let text = "Příliš žluťoučký kůň úpěl ďábelské ódy.\n1\n2\n3\nПривіт";
    app.type_text(text);
    app.click(BACKGROUND);
    let note = newest(&app);
    assert_eq!(node(&app, note).note().unwrap().text, text);
    assert!(rect(&app, note).size().y > 6.0 * 18.0);

    app.double_click(rect(&app, note).center());
    app.type_text("x");
    app.keys(&[Key::Escape]);
    app.drag_by(&part(note, "Grip"), Vec2::new(100.0, 0.0));
    let note = node(&app, note).note().unwrap();
    assert_eq!((note.text.as_str(), note.size.x), (text, 320.0));
}
