//! A scene's script rebuilds it byte for byte.

use fastrand::Rng;
use glam::Vec2;
use i3t::core::document::Document;
use i3t::core::file::{self, to_text};
use i3t::core::lua::{Scripting, to_script};
use i3t::core::node::catalog::NodeType;
use serde_json::json;

use crate::random_edits::edit;
use crate::support::*;

#[track_caller]
fn assert_rebuilds(scene: &mut Document) {
    let folder = Folder::new();
    Scripting::default().update_fully(scene, 0.0);
    let (script, mut copy) = (to_script(scene), Document::default());
    Scripting::new(vec![fixture("")]).run_script(&mut copy, &script, "export").unwrap();
    for (document, name) in [(&*scene, "a.scene"), (&copy, "b.scene")] {
        file::save(document, &folder.path(name)).unwrap();
    }
    let (first, second) = (folder.read("a.scene"), folder.read("b.scene"));
    assert_eq!(first.lines().zip(second.lines()).find(|(a, b)| a != b), None);
    assert_eq!(first.len(), second.len());
}

#[test]
fn random_scenes_are_rebuilt_exactly() {
    for seed in 0..40 {
        let (mut scene, mut random) = (Document::new_scene(), Rng::with_seed(seed));
        (0..500).for_each(|_| edit(&mut scene, &mut random));
        assert_rebuilds(&mut scene);
    }
}

#[test]
fn imported_nodes_keep_their_lines_and_mistakes() {
    let code = "glm::mat4 m = glm::translate(glm::vec3(1 / 2, 0, 0));\nm = glm::scale(m, size[\"boat\"]);";
    assert_rebuilds(&mut i3t::core::code_import::import(code, &[]).unwrap().document);
}

#[test]
fn every_key_of_the_format_is_rebuilt() {
    assert_rebuilds(&mut file::open(&every_key()).unwrap().document);
}

#[test]
fn quotes_brackets_and_more_than_200_nodes_are_rebuilt() {
    let mut scene = Document::default();
    let texts = ["\"a\" \\ 'b'", "\n]] ]=] ]==]\n]", "č\r\n\u{0}1", "a\n]="];
    for index in 0..450 {
        let (note, text) = (scene.add_node(&NodeType::Note, Vec2::splat(index as f32)), texts[index % texts.len()]);
        scene.rename(note, text);
        scene.change_note(note, |note| note.text = text.to_owned());
    }
    let script = scene.add(NodeType::Script);
    scene.set_script_text(script, "local t = {{1}}\nself.operation = Operation.new({a = t[1][t[1][1]]}, {})");
    assert_rebuilds(&mut scene);
}

#[test]
fn unknown_nodes_and_broken_scripts_are_rebuilt_with_their_wires() {
    let mut scene = load_workspace(json!({
        "operators": [{ "id": -4, "type": "Future", "position": [0, 0], "extra": [1] }],
        "scriptingNodes": [{ "id": 9, "script": "oops(", "position": [0, 0], "label": "" }],
        "edges": [[-4, 1, 9, 2]],
    }))
    .document;
    assert!(to_text(&scene).contains("[-4, 1, 9, 2]"));
    assert_rebuilds(&mut scene);
}

#[test]
fn a_scene_with_more_nodes_than_a_short_script_may_add_is_rebuilt() {
    let scene = parse(&constants_text(52_000, std::iter::empty())).document;
    let mut copy = Document::default();
    Scripting::default().run_script(&mut copy, &to_script(&scene), "export").unwrap();
    assert_eq!(copy.nodes().count(), 52_000);
}
