//! The script editor beside the scene, and the console's keyboard.

use glam::{UVec2, Vec2};
use glfw::Key;
use i3t::core::node::NodeId;
use i3t::core::node::catalog::NodeType;

use crate::harness::{App, CTRL};

fn laptop() -> App {
    App::start_with(|options| options.size = Some(UVec2::new(1366, 768)))
}

/// With the whole text selected, so that typing replaces it.
fn edit_new_script(app: &mut App) -> NodeId {
    let node = app.edit(|document| document.add_node(&NodeType::Script, Vec2::new(20.0, 240.0)));
    app.double_click(app.rect(&format!("node {node}")).max - 20.0);
    app.click("Edit script/code");
    app.keys(&[CTRL, Key::A]);
    node
}

fn text(app: &App, node: NodeId) -> &str {
    &app.document().node(node).unwrap().script().unwrap().text
}

#[test]
fn the_editor_indents_and_offers_names() {
    let mut app = laptop();
    app.skip_pixels();
    let node = edit_new_script(&mut app);
    app.type_text("self.on_u");
    assert!(app.has("offer on_update_values"));
    app.type_text("\t = function()\nif x then\nend");
    app.type_text("p");
    app.type_text(" = math.a");
    app.keys(&[Key::Down]);
    app.type_text("\t(1)\nelse\nself.node:set_o");
    app.click("offer set_output");
    app.type_text("(1, Vec");
    app.keys(&[Key::Escape]);
    assert!(!app.shows("offer "));
    app.type_text(")\nend\nend");
    app.click("Edit script/Save");
    let expected = "self.on_update_values = function()\n  if x then\n    endp = math.acos(1)\n  else\n    \
                    self.node:set_output(1, Vec)\n  end\nend";
    assert_eq!(text(&app, node), expected);
}

#[test]
fn the_scene_stays_in_reach_and_nothing_typed_is_lost() {
    let mut app = laptop();
    let node = edit_new_script(&mut app);
    app.type_text("x = I3T.");
    app.keep_screenshot("script-editor");
    app.skip_pixels();
    assert!(app.rect("Workspace/canvas").max.x <= app.rect("Edit script/Cancel").min.x);
    app.click("node 1/Title");
    assert_eq!(app.document().selected(), [NodeId(1)]);
    app.click(&format!("node {node}/Title"));
    app.keys(&[Key::Delete]);
    assert!(app.shows("node is gone"));
    app.keys(&[CTRL, Key::Z]);
    app.keys(&[CTRL, Key::N]);
    app.click("Save current scene?/Cancel");
    assert_eq!(text(&app, node), "x = I3T.");
}

#[test]
fn the_console_takes_the_keyboard_when_it_opens_but_not_when_the_program_starts() {
    let mut app = laptop();
    app.skip_pixels();
    app.menu(&["Windows", "Console window"]);
    app.type_text("6 * 7\n");
    assert!(app.has("Console/42"));
    let mut app = app.restart();
    app.type_text("6 * 8\n");
    assert!(app.has("Console/command") && !app.has("Console/48"));
}
