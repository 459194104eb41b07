//! The list of what I3T 2.1 shows differently.

use glam::{Quat, Vec3};
use i3t::core::document::{Document, Restrictions};
use i3t::core::file::compatibility::{Reason, differences, is_in_i3t_2_1};
use i3t::core::file::{self, to_text};
use i3t::core::node::NodeId;
use i3t::core::node::catalog::NodeType;
use i3t::core::node::cycle::CycleCommand;
use serde_json::json;

use crate::support::*;

fn listed(scene: &Document) -> Vec<(Reason, Vec<NodeId>)> {
    differences(scene).into_iter().map(|difference| (difference.reason, difference.nodes)).collect()
}

#[test]
fn a_cycle_is_listed_only_while_it_is_away_from_its_start() {
    let mut scene = Document::new_scene();
    let cycle = scene.add(NodeType::Cycle);
    scene.command_cycle(cycle, CycleCommand::Play);
    assert_eq!(listed(&scene), []);
    scene.advance_time(1.0);
    assert_eq!(listed(&scene), [(Reason::CyclePosition, vec![cycle])]);
    scene.command_cycle(cycle, CycleCommand::Stop);
    assert_eq!(listed(&scene), []);
}

#[test]
fn wrong_operators_numbers_that_json_lacks_and_restrictions_are_listed() {
    let mut scene = Document::default();
    let (vector, long, nan) = (scene.constant(Vec3::X), scene.constant(Quat::IDENTITY * 2.0), scene.constant(f32::NAN));
    let [minus, axis, sound] =
        ["Vector3SubVector3", "QuatToAngleAxis", "Vector3SubVector3"].map(|name| scene.operator(name));
    scene.wire(vector, 0, minus, 1);
    scene.wire(vector, 0, sound, 0);
    scene.wire(long, 0, axis, 0);
    scene.set_restrictions(Restrictions { no_manipulators: true, ..Restrictions::default() });
    let wanted =
        [(Reason::OperatorResult, vec![minus, axis]), (Reason::NotFinite, vec![nan]), (Reason::Restrictions, vec![])];
    assert_eq!(listed(&scene), wanted);
}

#[test]
fn a_centred_or_upright_import_is_listed_with_the_models_that_show_it() {
    let import = |name, centered| json!({ "name": name, "path": "a.obj", "normalize": true, "centered": centered, "upright": centered });
    let node = |id, name| json!({ "id": id, "position": [0, 0], "model": name });
    let text = json!({
        "resources": { "imported": [import("centred", true), import("plain", false)] },
        "workspace": { "models": [node(1, "plain"), node(2, "centred")] },
    });
    assert_eq!(
        listed(&parse(&text.to_string()).document),
        [Reason::CenteredImport, Reason::UprightImport].map(|reason| (reason, vec![NodeId(2)]))
    );
}

#[test]
fn the_calls_of_a_script_that_i3t_2_1_lacks_are_named() {
    let calls = |script: &str| {
        let mut scene = Document::default();
        let id = scene.add(NodeType::Script);
        scene.set_script_text(id, script);
        differences(&scene).into_iter().flat_map(|difference| difference.calls).collect::<Vec<_>>()
    };
    let ours = "local length = Vec3.new():length() .. string.rep('a', 2); m = Mat4.scale(2); I3T.get_wires()";
    assert_eq!(calls(ours), [":length", "I3T.get_wires", "Mat4.scale", "string.rep"]);
    for theirs in [
        "self.operation = Operation.new({a = ValueType.Float}, {}); self.node:set_value(math.sin(1))",
        "-- Quat.new()\n--[==[ a:dot(b) ]] \n Quat.new() ]==] print('a:dot(\\'', \"č Quat.new\", [[Quat.new]])",
        "Helper = {}; function Helper:twice() end; Helper.n = 1; Helper:twice(); I3T.workspace.clear() ::done::",
        "local unfinished = 'a:dot(",
    ] {
        assert_eq!(calls(theirs), [""; 0], "{theirs}");
    }
}

#[test]
fn the_lua_page_marks_the_methods_and_functions_that_only_we_have() {
    let page = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/docs/lua.md")).unwrap();
    for (heading, owner) in [("## Nodes", None), ("## `I3T`", Some("I3T"))] {
        let section = page.split(heading).nth(1).unwrap().split("\n## ").next().unwrap();
        let mut checked = 0;
        for row in section.lines().filter(|line| line.starts_with('|')) {
            let is_whole_row_marked = owner.is_none() && row.split('|').nth(1).unwrap().contains('†');
            let pieces: Vec<_> = row.split('`').collect();
            for index in (1..pieces.len()).step_by(2) {
                let name = pieces[index].split('(').next().unwrap();
                let is_word = name.chars().all(|letter| letter.is_ascii_lowercase() || "_234".contains(letter));
                let is_call = ["get_", "set_", "is_", "as_"].iter().any(|start| name.starts_with(start));
                if is_word && is_call && !name.ends_with('_') && !is_whole_row_marked {
                    assert_eq!(pieces[index + 1].starts_with('†'), !is_in_i3t_2_1(owner, name), "† after {name}");
                    checked += 1;
                }
            }
        }
        assert!(checked > 5, "{heading}");
    }
}

#[test]
fn convert_warns_in_one_line_and_eval_shows_no_stand_in() {
    let (folder, mut scene) = (Folder::new(), Document::new_scene());
    folder.write("plain.scene", to_text(&scene));
    assert_eq!(folder.run(&["convert", "plain.scene", "out.scene"]).stderr, "");

    let spline = scene.add(NodeType::Spline);
    scene.wire(spline, 0, NodeId(2), 0);
    file::save(&scene, &folder.path("a.scene")).unwrap();
    let run = folder.run(&["convert", "a.scene", "out.scene"]);
    assert_eq!((run.status, run.stderr.lines().count()), (Some(0), 1));
    assert_mentions(run.stderr, &["warning", "out.scene", "I3T 2.1", "stand-ins (#3)"]);
    let values: serde_json::Value = serde_json::from_str(&folder.run(&["eval", "out.scene"]).stdout).unwrap();
    assert_eq!(values["nodes"].as_object().unwrap().len(), 3);
}
