//! The settings in the body of a node.

use glfw::Key;
use i3t::core::node::catalog::NodeType;
use i3t::core::node::forms;

use super::{Scene, choose, node, part};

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

#[test]
fn a_picture_is_chosen_in_one_step_travels_with_a_copy_and_is_saved_where_i3t_2_1_does_not_look() {
    let mut scene = Scene::default();
    let id = scene.model(100.0, 100.0);
    let mut app = scene.open();
    let picture_of = |app: &crate::harness::App, id| node(app, id).model().unwrap().style.text("picture").to_owned();
    std::fs::write(app.path("broken.png"), "no picture").unwrap();
    image::RgbImage::new(4, 4).save(app.path("bricks.png")).unwrap();
    for (name, expected) in [("bricks.png", "bricks"), ("broken.png", "bricks")] {
        app.will_choose(&[&app.path(name)]);
        choose(&mut app, id, &["Texture picture", "From a file…"]);
        app.wait(0.2);
        assert_eq!(picture_of(&app, id), expected);
    }
    assert!(app.shows("Cannot import"));
    app.click("OK");
    app.keys(&[Key::LeftControl, Key::Z]);
    assert_eq!((picture_of(&app, id).as_str(), app.document().imports().len()), ("", 0));
    app.keys(&[Key::LeftControl, Key::Y]);
    assert_eq!(app.document().extract(&[id], |_| None).imports().len(), 1);

    app.keys(&[Key::LeftControl, Key::S]);
    let saved: serde_json::Value = serde_json::from_slice(&std::fs::read(app.path("test.scene")).unwrap()).unwrap();
    assert_eq!(saved["resources"]["imported"], serde_json::json!([]));
    assert!(app.path(saved["resources"]["pictures"][0]["path"].as_str().unwrap()).is_file());

    choose(&mut app, id, &["Texture matrix pin"]);
    assert_eq!(node(&app, id).plugs.len(), 2);
}
