//! Selecting, moving, hiding, deleting and arranging nodes.

use glfw::Key;

use super::*;
use crate::harness::{ALT, CTRL, LEFT, SHIFT};

fn three_floats() -> (App, [NodeId; 3]) {
    let mut scene = Scene::default();
    let ids = [100.0, 300.0, 500.0].map(|x| scene.operator("FloatToFloat", x, 200.0));
    (scene.open(), ids)
}

#[test]
fn clicks_and_keys_select_without_making_an_edit() {
    let (mut app, [a, b, c]) = three_floats();
    app.click(&title(a));
    app.click(&title(b));
    assert_eq!(app.document().selected(), [b]);
    app.holding(&[SHIFT], |app| {
        app.click(&title(c));
        app.click(BACKGROUND);
    });
    assert_eq!(app.document().selected(), [b, c]);
    app.holding(&[SHIFT], |app| app.click(&title(b)));
    app.keys(&[CTRL, Key::I]);
    assert_eq!(app.document().selected(), [a, b]);
    app.click(&title(a));
    assert_eq!(app.document().selected(), []);

    app.keys(&[Key::RightControl, Key::A]);
    assert_eq!(app.document().selected(), [a, b, c]);
    app.keys(&[CTRL, Key::A]);
    assert_eq!(app.document().selected(), []);
    app.menu(&["Workspace/Edit", "Selection", "Select all"]);
    app.click(BACKGROUND);
    app.menu(&["Workspace/Edit", "Selection", "Invert"]);
    assert_eq!(app.document().selected(), [a, b, c]);
    assert_eq!((app.document().undo_label(), app.document().is_modified()), (None, false));
}

#[test]
fn a_box_touches_rightwards_and_encloses_leftwards() {
    let (mut app, [a, b, c]) = three_floats();
    let (left, right) = (rect(&app, a).min - 50.0, rect(&app, b).center() + Vec2::Y * 90.0);
    app.begin_drag(LEFT, left, right);
    assert_eq!(app.document().selected(), [a, b], "while the button is still held");
    app.release(LEFT);
    app.drag(right, left);
    assert_eq!(app.document().selected(), [a]);

    let round = |app: &mut App, id| app.drag(rect(app, id).min - 50.0, rect(app, id).max + 50.0);
    app.holding(&[SHIFT], |app| round(app, c));
    assert_eq!(app.document().selected(), [a, c]);
    app.holding(&[CTRL], |app| round(app, a));
    app.begin_drag(LEFT, left, right);
    app.keys(&[Key::Escape]);
    assert_eq!(app.document().selected(), [c]);
}

#[test]
fn a_drag_moves_and_raises_in_one_step_and_escape_takes_it_back() {
    let (mut app, [a, b, c]) = three_floats();
    app.drag_by(&title(a), Vec2::new(200.0, 0.0));
    assert_eq!((node(&app, a).position.x, app.document().selected()), (300.0, vec![]));
    app.click(&title(b));
    assert_eq!(app.document().selected(), [a], "the moved node lies on top");
    app.keys(&[CTRL, Key::Z]);
    assert_eq!((node(&app, a).position.x, app.document().undo_label()), (100.0, None));

    app.holding(&[SHIFT], |app| app.click(&title(c)));
    app.drag_by(&title(c), Vec2::new(0.0, 50.0));
    app.begin_drag(LEFT, &title(a), BACKGROUND);
    app.keys(&[Key::Escape]);
    app.release(LEFT);
    assert_eq!([a, b, c].map(|id| node(&app, id).position.y), [250.0, 200.0, 250.0]);
    assert_eq!(app.document().undo_label(), Some("Move"));
}

#[test]
fn nodes_are_hidden_shown_and_deleted() {
    let (mut app, [a, b, _]) = three_floats();
    app.click(&title(a));
    app.keys(&[Key::H]);
    assert!(node(&app, a).hidden && !app.has(&title(a)));
    app.keys(&[ALT, Key::H]);
    app.click(&title(a));
    app.keys(&[Key::Delete]);
    app.click(&title(b));
    app.menu(&["Workspace/Edit", "Delete", "Selected nodes"]);
    assert_eq!(node_count(&app), 1);
    app.menu(&["Workspace/Edit", "Delete", "All nodes"]);
    assert_eq!(node_count(&app), 0);
}

#[test]
fn tidy_leaves_no_overlaps_and_follows_the_wires() {
    let mut scene = Scene::default();
    let model = scene.model(100.0, 100.0);
    let ((parent, _), (child, _)) =
        (scene.sequence([], 130.0, 110.0), scene.sequence([TransformKind::Scale], 120.0, 130.0));
    let loose = scene.operator("MatrixMulMatrix", 110.0, 120.0);
    scene.wire(parent, 0, child, 0);
    scene.wire(child, 0, model, 0);
    let mut app = scene.open();
    app.keys(&[CTRL, Key::A]);
    app.menu(&["Workspace/Edit", "Tidy"]);
    let rects = [parent, child, model, loose].map(|id| rect(&app, id));
    assert!((1..4).all(|last| rects[..last].iter().all(|other| !other.overlaps(rects[last]))));
    assert!(rects[0].max.x < rects[1].min.x && rects[1].max.x < rects[2].min.x);
    assert_eq!(app.document().undo_label(), Some("Tidy"));
}

#[test]
fn a_frame_takes_its_nodes_along_and_leaves_the_canvas_inside_usable() {
    let (mut app, [a, b, c]) = three_floats();
    app.edit(|document| document.select([a, b]));
    app.keys(&[CTRL, Key::J]);
    app.type_text("Vstupy\n");
    let frame = newest(&app);
    assert_eq!(node(&app, frame).title(), "Vstupy");
    app.drag_by(&title(frame), Vec2::new(0.0, 100.0));
    assert_eq!([a, b, c].map(|id| node(&app, id).position.y), [300.0, 300.0, 200.0]);

    app.drag(rect(&app, frame).center(), rect(&app, b).center());
    assert_eq!(app.document().selected(), [b]);
}
