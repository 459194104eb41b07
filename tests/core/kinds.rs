//! What must hold for every kind of node, so that a new kind cannot leave it out.

use std::collections::HashSet;

use glam::{Vec3, Vec4};
use i3t::core::document::Document;
use i3t::core::file::{compatibility::differences, to_text};
use i3t::core::lua::{Scripting, to_script};
use i3t::core::node::catalog::{self, NodeType};
use i3t::core::node::cycle::CycleCommand;
use i3t::core::node::properties::{Property, SettingValue, Settings};
use i3t::core::node::value::PinType;
use i3t::core::node::{Kind, NodeId, forms, scene_objects};
use i3t::viewport::DrawList;
use i3t::viewport::scene::{model_key, node_key, scene_list};

use crate::forms::other_value;
use crate::strict_reader::{as_i3t_2_1, assert_i3t_2_1_opens};
use crate::support::*;

fn kind(scene: &Document, id: NodeId) -> Kind {
    scene.node(id).unwrap().kind.clone()
}

fn other_property_value(property: &Property, kind: &Kind) -> SettingValue {
    match property.get(kind).expect("the property is in the table of another kind") {
        SettingValue::Number(number) => SettingValue::Number(number + 0.25),
        SettingValue::Flag(flag) => SettingValue::Flag(!flag),
        SettingValue::Text(_) => SettingValue::Text(property.options[1].into()),
        SettingValue::Color(_) => SettingValue::Color(Vec3::new(0.125, 0.25, 0.5)),
        SettingValue::ColorWithOpacity(_) => SettingValue::ColorWithOpacity(Vec4::new(0.125, 0.25, 0.5, 0.75)),
    }
}

/// Checks that the edit changes the node, and that undo takes it back and redo repeats it.
fn edit_undoably(scene: &mut Document, id: NodeId, key: &str, edit: impl FnOnce(&mut Document)) {
    scene.commit();
    let before = kind(scene, id);
    edit(scene);
    scene.commit();
    let after = kind(scene, id);
    assert_ne!(after, before, "{key}");
    scene.undo();
    assert_eq!(kind(scene, id), before, "{key}");
    scene.redo();
    assert_eq!(kind(scene, id), after, "{key}");
}

#[test]
fn every_property_and_setting_of_every_kind_is_undone_saved_and_scripted() {
    let mut scene = Document::default();
    for entry in catalog::entries([]) {
        let id = scene.add(entry.node_type);
        let fresh = kind(&scene, id);
        for property in fresh.properties() {
            let value = other_property_value(property, &fresh);
            edit_undoably(&mut scene, id, property.key, |scene| scene.set_property(id, property, value));
        }
        let mut keys = HashSet::new();
        for setting in fresh.settings().into_iter().flat_map(Settings::table) {
            assert!(keys.insert(setting.key), "{} has two settings called {}", entry.label, setting.key);
            let value = other_value(setting);
            edit_undoably(&mut scene, id, setting.key, |scene| scene.set_setting(id, setting.key, value).unwrap());
        }
    }
    assert_i3t_2_1_opens(&saved_json(&scene));
    let mut rebuilt = Document::default();
    Scripting::default().run_script(&mut rebuilt, &to_script(&scene), "export").unwrap();
    for copy in [reopened(&scene), rebuilt] {
        for (id, node) in scene.nodes() {
            assert_eq!(kind(&copy, id), node.kind);
        }
        assert!(to_text(&copy) == to_text(&scene));
    }
}

#[test]
fn every_kind_property_and_setting_reaches_i3t_2_1_or_is_in_the_compatibility_list() {
    let check = |scene: &Document, id: NodeId, what: &str| {
        let is_listed = differences(scene).iter().any(|difference| difference.nodes.contains(&id));
        let is_same = as_i3t_2_1(scene).node(id).is_some_and(|node| node.kind == kind(scene, id));
        assert!(is_same != is_listed, "{what} of {}: listed is {is_listed}", kind(scene, id).keyword());
    };
    for entry in catalog::entries([]) {
        let mut fresh = Document::default();
        let id = fresh.add(entry.node_type);
        check(&fresh, id, "the node");
        for property in kind(&fresh, id).properties() {
            let mut scene = fresh.clone();
            scene.set_property(id, property, other_property_value(property, &kind(&fresh, id)));
            scene.command_cycle(id, CycleCommand::Stop);
            check(&scene, id, property.key);
        }
        for setting in kind(&fresh, id).settings().into_iter().flat_map(Settings::table) {
            let mut scene = fresh.clone();
            scene.set_setting(id, setting.key, other_value(setting)).unwrap();
            check(&scene, id, setting.key);
        }
    }
}

#[test]
fn every_form_and_scene_object_is_drawn_as_itself() {
    for form in forms::all() {
        let mut scene = Document::default();
        let id = scene.add(NodeType::Form(form));
        let key = node_key(&scene, id, scene.node(id).unwrap().model().unwrap());
        assert!(key != model_key(&scene, form.stand_in), "{} is drawn as its stand-in", form.keyword);
    }
    for &object in scene_objects::ALL {
        let mut scene = Document::default();
        scene.add(NodeType::SceneObject(object));
        assert_eq!(object.inputs[0].pin_type, PinType::Multiplication, "{}", object.keyword);
        assert!(scene_list(&scene) != DrawList::default(), "{} is not in DRAW_FUNCTIONS", object.keyword);
    }
}

#[test]
#[should_panic(expected = "no number called \"raduis\"")]
fn a_mistyped_key_does_not_read_as_zero() {
    Settings::new(forms::by_keyword("Torus").unwrap().settings).number("raduis");
}
