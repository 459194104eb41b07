//! The settings in the body of a node.

use glfw::Key;
use i3t::core::node::catalog::NodeType;
use i3t::core::node::forms;

use super::{Scene, node, part};

#[test]
fn a_shape_is_set_by_typing_and_from_a_list_and_each_change_is_undone() {
    let mut scene = Scene::default();
    let id = scene.add(NodeType::Form(forms::by_keyword("Torus").unwrap()), 100.0, 100.0);
    let mut app = scene.show();
    let parameters = |app: &crate::harness::App| node(app, id).model().unwrap().parameters.clone();
    app.double_click(&part(id, "radius"));
    app.type_text("3/2");
    app.keys(&[Key::Enter]);
    app.click(&part(id, "texture"));
    app.menu(&["checker"]);
    assert_eq!((parameters(&app).number("radius"), parameters(&app).text("texture")), (1.5, "checker"));
    app.keys(&[Key::LeftControl, Key::Z]);
    assert_eq!(parameters(&app).changed().len(), 1);
}
