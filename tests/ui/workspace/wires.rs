//! Making, refusing, moving and deleting wires.

use glfw::Key;
use i3t::core::node::Detail;

use super::*;
use crate::harness::{CTRL, LEFT, RIGHT, SHIFT};

fn floats<const N: usize>(scene: &mut Scene) -> [NodeId; N] {
    std::array::from_fn(|index| scene.operator("FloatToFloat", 100.0 + 300.0 * index as f32, 200.0))
}

fn source(app: &App, id: NodeId, input: usize) -> Option<NodeId> {
    node(app, id).source(input).map(|pin| pin.node)
}

#[test]
fn a_wire_is_drawn_from_either_end_replaced_picked_up_and_dropped() {
    let mut scene = Scene::default();
    let [a, b, c] = floats(&mut scene);
    let mut app = scene.open();
    app.drag(&part(a, "output 0"), &part(c, "input 0"));
    assert_eq!(source(&app, c, 0), Some(a));
    let beside = |app: &App, id, pin, x| app.rect(&part(id, pin)).center() + Vec2::new(x, 12.0);
    app.drag(beside(&app, b, "output 0", 22.0), beside(&app, c, "input 0", -20.0));
    assert_eq!(source(&app, c, 0), Some(b), "near a pin is near enough");
    app.drag(&part(b, "input 0"), &part(a, "output 0"));
    assert_eq!(source(&app, b, 0), Some(a));

    app.drag(&part(b, "input 0"), &part(c, "input 0"));
    assert_eq!((source(&app, b, 0), source(&app, c, 0), app.document().undo_label()), (None, Some(a), Some("Connect")));
    app.drag(&part(c, "input 0"), BACKGROUND);
    assert_eq!((app.document().wires(), app.shows("popup/")), (vec![], false));
}

#[test]
fn a_refused_wire_names_the_reason_and_changes_nothing() {
    let mut scene = Scene::default();
    let [a, b] = floats(&mut scene);
    let (matrix, model) = (scene.operator("MatrixToMatrix", 100.0, 400.0), scene.model(600.0, 400.0));
    scene.wire(a, 0, b, 0);
    let mut app = scene.open();
    for (from, to, reason) in [
        (part(b, "output 0"), part(a, "input 0"), "loop"),
        (part(a, "output 0"), part(a, "input 0"), "itself"),
        (part(a, "output 0"), part(b, "output 0"), "Both pins are outputs"),
        (part(b, "input 0"), part(matrix, "input 0"), "float does not fit mat4"),
        (part(matrix, "output 0"), part(model, "input 0"), "sequence"),
    ] {
        app.begin_drag(LEFT, &from, &to);
        assert!(app.names().iter().any(|name| name.contains("tooltip/") && name.contains(reason)), "{reason}");
        app.release(LEFT);
    }
    assert_eq!((app.document().wires().len(), app.document().undo_label()), (1, None));
}

#[test]
fn the_canvas_pans_under_a_held_wire() {
    let mut scene = Scene::default();
    let (near, far) = (scene.operator("FloatToFloat", 100.0, 200.0), scene.operator("Signum", 1900.0, 200.0));
    let mut app = scene.open();
    app.begin_drag(LEFT, &part(near, "output 0"), BACKGROUND);
    app.drag_with(RIGHT, BACKGROUND, BACKGROUND - Vec2::X * 1000.0);
    app.hover(&part(far, "input 0"));
    app.release(LEFT);
    assert_eq!(source(&app, far, 0), Some(near));
}

#[test]
fn wires_can_be_selected_and_deleted() {
    let mut scene = Scene::default();
    let [a, b, c, d] = floats(&mut scene);
    [(a, b), (b, c), (c, d)].into_iter().for_each(|(from, to)| scene.wire(from, 0, to, 0));
    scene.0.set_detail(b, Detail::Collapsed);
    let mut app = scene.open();
    let wire_to = |id| format!("wire to {id}.0");
    app.right_click(&wire_to(b));
    app.click("popup/Delete");
    app.click(&wire_to(c));
    app.keys(&[Key::Delete]);
    assert_eq!(app.document().wires().len(), 1);
    app.keys(&[CTRL, Key::Z]);
    app.keys(&[CTRL, Key::Z]);

    app.click(&wire_to(b));
    app.holding(&[SHIFT], |app| app.click(&wire_to(d)));
    app.menu(&["Workspace/Edit", "Delete", "Selected links"]);
    assert_eq!([b, c, d].map(|id| source(&app, id, 0)), [None, Some(b), None]);
    app.menu(&["Workspace/Edit", "Delete", "All links"]);
    assert_eq!((app.document().wires(), node_count(&app)), (vec![], 4));
}

#[test]
fn a_wire_dropped_on_the_background_offers_the_nodes_that_fit() {
    let mut scene = Scene::default();
    let vector = scene.operator("Vector3ToVector3", 100.0, 200.0);
    let mut app = scene.open();
    let place = Vec2::new(500.0, 300.0);
    app.drag(&part(vector, "output 0"), place);
    assert!(app.has("popup/translate") && !app.has("popup/inversion"));
    app.type_text("rotate\n");
    let added = newest(&app);
    assert_eq!(source(&app, added, 1), Some(vector));
    assert!(app.rect(&part(added, "input 1")).contains(place));
    app.keys(&[CTRL, Key::Z]);
    assert_eq!(node_count(&app), 1);
}

#[test]
fn a_node_dropped_on_a_wire_is_inserted_if_it_fits() {
    let mut scene = Scene::default();
    let [a, b] = [100.0, 800.0].map(|x| scene.operator("FloatToFloat", x, 200.0));
    let (signum, inversion) = (scene.operator("Signum", 100.0, 500.0), scene.operator("Inversion", 600.0, 500.0));
    scene.wire(a, 0, b, 0);
    let mut app = scene.open();
    let wire = format!("wire to {b}.0");
    app.drag(&title(inversion), &wire);
    app.holding(&[SHIFT], |app| app.drag(&title(signum), &wire));
    assert_eq!(source(&app, b, 0), Some(a));
    app.drag_by(&title(signum), Vec2::X * 20.0);
    assert_eq!((source(&app, signum, 0), source(&app, b, 0)), (Some(a), Some(signum)));
}

#[test]
fn ctrl_click_gives_a_free_input_a_source_and_a_camera_a_screen() {
    let mut scene = Scene::default();
    let (builder, model) = (scene.operator("MakeAxisAngle", 300.0, 80.0), scene.model(1000.0, 80.0));
    let camera = scene.add(NodeType::Camera, 600.0, 450.0);
    let mut app = scene.open();
    let mut added = Vec::new();
    for (id, pin, keyword) in [
        (builder, "input 0", "FloatToFloat"),
        (builder, "input 1", "Vector3ToVector3"),
        (model, "input 0", "Sequence"),
        (camera, "output 0", "Screen"),
    ] {
        app.holding(&[CTRL], |app| app.click(&part(id, pin)));
        let new = rect(&app, newest(&app));
        assert_eq!(node(&app, newest(&app)).kind.keyword(), keyword);
        assert!(new.max.x < rect(&app, id).min.x && added.iter().all(|other| !new.overlaps(*other)));
        added.push(new);
    }
    app.holding(&[CTRL], |app| app.click(&part(model, "input 0")));
    assert_eq!((app.document().wires().len(), app.document().top_level_nodes().count()), (4, 7));
}
