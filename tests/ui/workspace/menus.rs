//! The context menu of each kind of node.

use glam::Vec3;
use glfw::Key;
use i3t::core::math::CoordinateSystem;
use i3t::core::node::{CameraRole, Detail};

use super::*;
use crate::harness::CTRL;

/// Chooses an item, checks that it made exactly one undo step, and returns the node afterwards.
fn edit(app: &mut App, id: NodeId, labels: &[&str]) -> Node {
    let before = node(app, id).clone();
    choose(app, id, labels);
    app.keys(&[Key::Escape]);
    let after = node(app, id).clone();
    assert!(after != before && app.document().is_modified(), "{labels:?} changed nothing");
    app.keys(&[CTRL, Key::Z]);
    assert_eq!(*node(app, id), before, "{labels:?}");
    app.keys(&[CTRL, Key::Y]);
    after
}

#[test]
fn every_kind_can_be_renamed_collapsed_duplicated_and_deleted() {
    let float = NodeType::Operator(operators::by_keyword("FloatToFloat").unwrap());
    let model = NodeType::Model("Cube".to_owned());
    let free = NodeType::Transform(TransformKind::Free);
    let kinds =
        [float, free, NodeType::Sequence, model, NodeType::Camera, NodeType::Screen, NodeType::Script, NodeType::Note];
    let mut app = Scene::default().open();
    for kind in kinds {
        let id = app.edit(|document| document.add_node(&kind, Vec2::new(200.0, 200.0)));
        choose(&mut app, id, &["popup/Rename"]);
        app.type_text("100 %s ##žluť\n");
        assert_eq!(node(&app, id).title(), "100 %s ##žluť");
        assert_eq!(edit(&mut app, id, &["Collapse node"]).detail, Detail::Collapsed);
        assert!(rect(&app, id).size().y <= 27.0);
        assert_eq!(edit(&mut app, id, &["Expand node"]).detail, Detail::Expanded);
        choose(&mut app, id, &["popup/Duplicate"]);
        let copy = newest(&app);
        assert_eq!(node(&app, copy).title(), "100 %s ##žluť");
        [copy, id].into_iter().for_each(|id| choose(&mut app, id, &["popup/Delete"]));
        assert_eq!(node_count(&app), 0);
    }
}

#[test]
fn an_operators_menu() {
    let mut scene = Scene::default();
    let id = scene.operator("FloatToFloat", 200.0, 200.0);
    let mut app = scene.open();
    assert_eq!(edit(&mut app, id, &["Decimal digits", "3"]).decimals, 3);
    app.drag_by(&part(id, "value 0.0"), Vec2::X * 100.0);
    edit(&mut app, id, &["Value", "Store"]);
    app.drag_by(&part(id, "value 0.0"), Vec2::X * 100.0);
    edit(&mut app, id, &["Value", "Restore"]);
    assert_near(output_number(&app, id), 1.5);
}

#[test]
fn a_transforms_menu() {
    let mut scene = Scene::default();
    let (sequence, [id]) = scene.sequence([TransformKind::Ortho], 200.0, 200.0);
    let mut app = scene.open();
    assert_eq!(edit(&mut app, id, &["Set display mode", "Value setter"]).detail, Detail::Parameters);
    edit(&mut app, id, &["Disable synergies"]);
    app.drag_by(&part(id, "parameter 0"), Vec2::X * 200.0);
    assert_eq!(transform(&app, id).value.parameters[..2], [-2.0, 5.0]);
    edit(&mut app, id, &["Set value", "Store"]);
    edit(&mut app, id, &["Set value", "Reset"]);
    assert_eq!(transform(&app, id).value.parameters[0], -5.0);
    edit(&mut app, id, &["Set value", "Restore"]);
    assert_eq!(transform(&app, id).value.parameters[0], -2.0);
    assert!(edit(&mut app, id, &["Enable synergies"]).transform().unwrap().synergies);
    assert_eq!(
        edit(&mut app, id, &["Coordinate system", "Vulkan"]).transform().unwrap().system,
        CoordinateSystem::Vulkan
    );

    edit(&mut app, id, &["Unlock"]);
    app.drag_by(&part(id, "cell 3,0"), Vec2::X * 100.0);
    assert_near(transform(&app, id).matrix().x_axis.w, 1.5);
    assert!(edit(&mut app, id, &["Lock"]).transform().unwrap().locked);

    edit(&mut app, id, &["Mute"]);
    assert_eq!(output_matrix(&app, sequence, 0), Mat4::IDENTITY);
    app.click(&title(id));
    app.keys(&[Key::M]);
    assert_eq!(output_matrix(&app, sequence, 0), transform(&app, id).matrix());

    app.click(&part(sequence, "Menu"));
    app.menu(&["Decimal digits", "4"]);
    assert_eq!(node(&app, id).decimals, 4);
}

#[test]
fn a_models_menu() {
    let mut scene = Scene::default();
    let id = scene.model(100.0, 100.0);
    let mut app = scene.open();
    let mut model = |labels: &[&str]| edit(&mut app, id, labels).model().unwrap().clone();
    assert!(!model(&["Set visibility", "Show axes"]).show_axes);
    assert!(!model(&["Set visibility", "Show model"]).visible);
    assert!(model(&["Set visibility", "Set opacity", "Back-face culling"]).back_face_culling);
    let faded = model(&["Set visibility", "Set opacity", "Opacity"]);
    assert!(faded.opacity < 1.0 && !faded.opaque);
    assert!(model(&["Set visibility", "Set opacity", "Opaque"]).opaque);
    assert_eq!(model(&["Change color", "Orange"]).tint, Vec3::new(1.0, 0.5, 0.0));
    assert!(model(&["Change color", "Adjust tint", "Strength"]).tint_strength > 0.5);
    assert_eq!(model(&["Change model", "Teapot"]).alias, "Teapot");
    assert_eq!(model(&["Texture filtering", "Nearest texel"]).style.text("filtering"), "nearest");
    assert_eq!(model(&["Draw as", "Normals"]).style.text("drawAs"), "normals");
    assert_eq!(model(&["Turn normals by", "Model matrix (wrong)"]).style.text("normalsBy"), "modelMatrix");
}

#[test]
fn a_cameras_menu() {
    let mut scene = Scene::default();
    let (id, matrix) = (scene.add(NodeType::Camera, 300.0, 100.0), scene.operator("MatrixToMatrix", 20.0, 400.0));
    let mut app = scene.open();
    let mut look = |labels: &[&str]| edit(&mut app, id, labels).camera().unwrap().look;
    assert!(!look(&["Set visibility", "Show axes"]).show_axes);
    assert!(!look(&["Set visibility", "Show camera"]).show_body);
    assert!(!look(&["Set visibility", "Show frustum"]).show_frustum);
    assert!(!look(&["Set visibility", "Fill frustum"]).fill_frustum);
    assert_eq!(
        look(&["Change frustum color", "Frustum outline color", "Teal"]).outline_color,
        Vec3::new(0.0, 1.0, 1.0)
    );
    assert_near(look(&["Change frustum color", "Frustum fill color", "Blue"]).fill_color.z, 0.475);
    assert!(look(&["Change frustum color", "Frustum fill color", "Opacity"]).fill_color.w > 0.3);
    assert_eq!(look(&["Coordinate system", "Vulkan"]).system, CoordinateSystem::Vulkan);

    let viewport = edit(&mut app, id, &["Show viewport"]).camera().unwrap().sequence(CameraRole::Viewport);
    app.drag(&part(matrix, "output 0"), &part(viewport, "input 1"));
    assert_eq!(app.document().wires().len(), 1);
    app.right_click(&title(viewport));
    assert!(app.has("popup/Rename") && !app.has("popup/Delete"));
    edit(&mut app, id, &["Show viewport"]);
    assert!(app.document().wires().is_empty() && !app.has(&title(viewport)));
}

#[test]
fn a_cycle_gets_its_pins_back_after_its_light_form() {
    let mut scene = Scene::default();
    let id = scene.add(NodeType::Cycle, 200.0, 200.0);
    let mut app = scene.open();
    let pins = |app: &App| ["input 0", "input 3", "output 0", "output 7"].map(|pin| app.has(&part(id, pin)));
    for (mode, shown) in [
        ("Light cycle", [false, false, true, false]),
        ("Value setter", [true, false, true, false]),
        ("Collapsed", [false; 4]),
        ("Expanded", [true; 4]),
    ] {
        edit(&mut app, id, &["Set display mode", mode]);
        assert_eq!(pins(&app), shown, "{mode}");
    }
    assert_eq!(edit(&mut app, id, &["Decimal digits", "0"]).decimals, 0);
}
