//! Scripting nodes.

use i3t::core::file::to_text;
use i3t::core::lua::ErrorKind;
use i3t::core::node::NodeId;
use i3t::core::node::catalog::NodeType;
use i3t::core::node::script::TEMPLATE;
use serde_json::json;

use crate::rig::Rig;
use crate::support::*;

const DOUBLE: &str = "self.operation = Operation.new({x = ValueType.Float}, {y = ValueType.Float, z = ValueType.Vec3})
self.on_update_values = function()
  calls = (calls or 0) + 1
  self.node:set_output('y', 2 * (self.node:get_input('x') or 0))
end";

/// A constant 3, a script that doubles it, and a constant that copies the result.
fn chain() -> (Rig, [NodeId; 3]) {
    let mut rig = Rig::default();
    let [source, script, copy] = [rig.scene.constant(3.0), rig.scene.add(NodeType::Script), rig.scene.constant(0.0)];
    rig.scripting.set_node_script(&mut rig.scene, script, DOUBLE).unwrap();
    rig.scene.wire(source, 0, script, 0);
    rig.scene.wire(script, 0, copy, 0);
    rig.wait(0.0);
    rig.scene.commit();
    (rig, [source, script, copy])
}

#[test]
fn outputs_follow_inputs_through_undo_paste_and_open_without_being_edits() {
    let (mut rig, [source, script, copy]) = chain();
    assert_eq!(rig.scene.float(copy, 0), 6.0);
    rig.scene.delete_nodes(&[script]);
    rig.wait(0.0);
    rig.scene.undo();
    rig.wait(0.0);
    assert_eq!((rig.scene.float(copy, 0), rig.scene.redo_label()), (6.0, Some("Delete")));
    let copies = rig.scene.duplicate(&[source, script, copy], glam::Vec2::ONE, |_| None);
    rig.wait(0.0);
    assert_eq!(rig.scene.float(copies[&copy], 0), 6.0);
    rig.scene = reopened(&rig.scene);
    rig.wait(0.0);
    assert_eq!((rig.scene.float(copy, 0), rig.scene.is_modified(), rig.scene.undo_label()), (6.0, false, None));
}

#[test]
fn a_chain_runs_each_node_once_in_order_and_rests_when_nothing_changes() {
    let mut rig = Rig::default();
    let ids: Vec<_> = (0..5).map(|_| rig.scene.add(NodeType::Script)).collect();
    ids.iter().for_each(|&id| rig.scripting.set_node_script(&mut rig.scene, id, DOUBLE).unwrap());
    let source = rig.scene.constant(1.0);
    [source, ids[3], ids[0], ids[4], ids[2], ids[1]].windows(2).for_each(|pair| rig.scene.wire(pair[0], 0, pair[1], 0));
    rig.run("calls = 0");
    rig.scene.set_constant(source, 2.0.into());
    rig.scripting.update(&mut rig.scene, 0.1);
    assert_eq!(rig.scene.float(ids[1], 0), 64.0);
    rig.wait(1.0);
    assert_eq!((rig.run("print(calls)").as_str(), rig.scripting.next_timer()), ("5", None));
}

#[test]
fn wires_follow_their_pins_when_the_script_changes() {
    let (mut rig, [source, script, copy]) = chain();
    let second = rig.scene.constant(0.0);
    rig.scene.wire(script, 0, second, 0);
    rig.scene.rename(script, "mine");
    rig.scene.commit();
    let before = to_text(&rig.scene);
    let changed = "self.operation = Operation.new({a = 1, x = 1}, {b = ValueType.Vec4, renamed = 1, z = 2})";
    rig.scripting.set_node_script(&mut rig.scene, script, changed).unwrap();
    let node = |id| rig.scene.node(id).unwrap();
    assert_eq!((node(script).source(1), node(script).title()), (Some(source.pin(0)), "mine"));
    assert_eq!([copy, second].map(|id| node(id).source(0)), [Some(script.pin(1)); 2]);
    rig.scene.undo();
    rig.wait(0.0);
    assert_eq!(to_text(&rig.scene), before);
}

#[test]
fn a_broken_script_keeps_its_text_pins_and_wires() {
    let (mut rig, [_, script, _]) = chain();
    assert_eq!(rig.scripting.check_script("\nif").map(|error| error.line), Some(Some(2)));
    assert_eq!(rig.scripting.check_script(TEMPLATE), None);
    assert_eq!(rig.scripting.set_node_script(&mut rig.scene, script, "\n\noops()").unwrap_err().line, Some(3));
    let saved = to_text(&rig.scene);
    rig.scene = reopened(&rig.scene);
    rig.wait(0.0);
    assert_mentions(rig.scripting.node_error(script).unwrap(), &["oops"]);
    assert_eq!((rig.scene.wires().len(), &*rig.scene.node(script).unwrap().kind.outputs()[1].caption), (2, "z"));
    assert!(saved.contains("oops()"));
    rig.scripting.set_node_script(&mut rig.scene, script, TEMPLATE).unwrap();
    assert_eq!(rig.scripting.node_error(script), None);
}

#[test]
fn wires_of_a_file_without_pins_wait_for_the_script() {
    for (text, result) in [(DOUBLE, 14.0), ("oops(", 0.0)] {
        let constant = |id, value| json!({ "id": id, "type": "FloatToFloat", "position": [0, 0], "value": value });
        let workspace = json!({
            "operators": [constant(1, 7), constant(3, 0)],
            "scriptingNodes": [{ "id": 2, "script": text, "position": [0, 0] }],
            "edges": [[1, 0, 2, 0], [2, 0, 3, 0]],
        });
        let mut rig = Rig { scene: load_workspace(workspace).document, ..Rig::default() };
        rig.wait(0.0);
        assert_eq!((rig.scene.float(NodeId(3), 0), rig.scene.is_modified()), (result, false));
        rig.scene = reopened(&rig.scene);
        rig.scripting.set_node_script(&mut rig.scene, NodeId(2), DOUBLE).unwrap();
        assert_eq!(rig.scene.float(NodeId(3), 0), 14.0);
    }
}

#[test]
fn a_node_that_was_stopped_is_not_run_again() {
    let (mut rig, [source, script, _]) = chain();
    let endless = DOUBLE.replace("calls = (calls or 0) + 1", "while true do end");
    assert_eq!(rig.scripting.set_node_script(&mut rig.scene, script, &endless).unwrap_err().kind, ErrorKind::Stopped);
    rig.output();
    rig.scene.set_constant(source, 1.0.into());
    rig.wait(1.0);
    assert_eq!((rig.output().as_str(), rig.scripting.next_timer(), rig.scene.wires().len()), ("", None, 2));
}

#[test]
fn other_nodes_go_on_after_one_has_filled_the_memory() {
    let (mut rig, [source, _, copy]) = chain();
    let hog = rig.scene.add(NodeType::Script);
    let text = "hoard = {('x'):rep(1 << 16)} while true do hoard[#hoard + 1] = hoard[1] .. 'x' end";
    assert_mentions(rig.scripting.set_node_script(&mut rig.scene, hog, text).unwrap_err(), &["memory"]);
    rig.scene.set_constant(source, 5.0.into());
    rig.wait(0.0);
    assert_eq!((rig.scene.float(copy, 0), rig.scripting.next_timer()), (10.0, None));
}

#[test]
fn timers_end_with_their_node_and_with_its_script() {
    let (mut rig, [_, script, _]) = chain();
    for _ in 0..2 {
        rig.scripting
            .set_node_script(&mut rig.scene, script, "I3T.set_timer(1, function() print('tick') end)")
            .unwrap();
    }
    rig.output();
    rig.wait(1.0);
    rig.scene.delete_nodes(&[script]);
    rig.wait(1.0);
    assert_eq!((rig.output().as_str(), rig.scripting.next_timer()), ("tick", None));
}
