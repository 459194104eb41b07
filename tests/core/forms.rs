//! Models made from settings, and the tables that describe them.

use std::collections::HashSet;

use i3t::core::document::Document;
use i3t::core::file::to_text;
use i3t::core::lua::Scripting;
use i3t::core::node::catalog::NodeType;
use i3t::core::node::forms::{self, Form};
use i3t::core::node::model::is_built_in;
use i3t::core::node::properties::{Domain, Setting, SettingValue};
use i3t::core::node::{NodeId, sequence_pins};
use serde_json::json;

use crate::strict_reader::assert_i3t_2_1_opens;
use crate::support::*;

fn torus() -> &'static Form {
    forms::by_keyword("Torus").unwrap()
}

fn number(scene: &Document, id: NodeId, key: &str) -> f32 {
    scene.wired_settings(id, scene.node(id).unwrap().kind.setting(key).unwrap().0).number(key)
}

/// A value that is not the default, if there is one.
pub fn other_value(setting: &Setting) -> SettingValue {
    match setting.domain {
        Domain::Number { default, min, max, .. } => SettingValue::Number(if default == min { max } else { min }),
        Domain::Flag { default } => SettingValue::Flag(!default),
        Domain::Choice(options) => SettingValue::Text(options[options.len() - 1].0.into()),
        Domain::Text { .. } => SettingValue::Text("Žluť \"ý\"\n%s".into()),
        Domain::Color { default } => SettingValue::Color(default.map(|share| if share < 0.5 { 0.75 } else { 0.25 })),
    }
}

#[test]
fn every_form_comes_back_with_every_setting_and_i3t_2_1_gets_a_stand_in() {
    let mut scene = Document::default();
    for form in forms::all() {
        let id = scene.add(NodeType::Form(form));
        let tables: Vec<_> = scene.node(id).unwrap().kind.settings().iter().map(|settings| settings.table()).collect();
        let mut keys = HashSet::from(["type"]);
        for setting in tables.into_iter().flatten() {
            assert!(keys.insert(setting.key), "{} has two settings called {}", form.keyword, setting.key);
            scene.set_setting(id, setting.key, other_value(setting)).unwrap();
        }
        assert!(is_built_in(form.stand_in) && form.inputs[0] == forms::PLACEMENT, "{}", form.keyword);
    }
    assert_i3t_2_1_opens(&saved_json(&scene));
    let copy = reopened(&scene);
    assert!(scene.nodes().eq(copy.nodes()));
    assert_eq!(to_text(&copy), to_text(&scene));
}

#[test]
fn a_wire_overrides_a_setting_and_is_hidden_from_i3t_2_1() {
    let mut scene = Document::default();
    let (id, phase, sequence) =
        (scene.add(NodeType::Form(torus())), scene.constant(0.5), scene.add(NodeType::Sequence));
    let input = scene.node(id).unwrap().kind.input_of_setting("phase").unwrap();
    scene.wire(phase, 0, id, input);
    scene.wire(sequence, sequence_pins::CHILDREN, id, 0);
    assert_eq!(number(&reopened(&scene), id, "phase"), 0.5);
    let workspace = &saved_json(&scene)["workspace"];
    assert_eq!(workspace["edges"], json!([[sequence.0, 0, id.0, 0]]));
    assert_eq!(workspace["moreEdges"], json!([[phase.0, 0, id.0, input]]));

    scene.commit();
    scene.set_mesh(id, "Duck");
    assert_eq!((scene.wires().len(), scene.node(id).unwrap().model().unwrap().name()), (1, "Duck"));
    scene.commit();
    scene.undo();
    assert_eq!(number(&scene, id, "phase"), 0.5);
}

#[test]
fn damaged_settings_fall_back_and_what_is_unknown_is_written_back() {
    let loaded = load_workspace(json!({ "models": [
        { "id": 1, "position": [0, 0], "form": { "type": "Torus", "radius": -1e30, "texture": 3, "later": 7 } },
        { "id": 2, "position": [0, 0], "model": "Duck", "form": { "type": "Klein bottle", "size": 2 } },
    ]}));
    assert_mentions(warnings(&loaded), &["Node 1", "form.texture"]);
    assert!(number(&loaded.document, NodeId(1), "radius") >= 0.0);
    let models = &saved_json(&loaded.document)["workspace"]["models"];
    assert_eq!(models[0]["form"]["later"], 7);
    assert_eq!(
        (&models[1]["model"], &models[1]["form"]),
        (&json!("Duck"), &json!({ "type": "Klein bottle", "size": 2 }))
    );
}

#[test]
fn lua_sets_settings_and_is_told_what_was_expected() {
    let run = |script: &str| Scripting::default().run_script(&mut Document::default(), script, "test");
    let script = "local t = Form.new('Torus'); t:set_setting('radius', 2)
        assert(t:get_setting('radius') == 2 and t:get_form() == 'Torus' and t:get_model() == 'Torus')
        t:set_model('Duck'); assert(t:get_form() == nil)";
    run(script).unwrap();
    assert_mentions(run("Form.new('Torus'):set_setting('texture', 'fur')").unwrap_err(), &["texture", "checker"]);
    assert_mentions(run("Model.new():get_setting('radius')").unwrap_err(), &["no setting", "radius"]);
    assert_mentions(run("Form.new('Donut')").unwrap_err(), &["Donut", "Torus"]);
}
