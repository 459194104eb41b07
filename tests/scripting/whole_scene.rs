//! What all the scripts of a scene may do together, and what they leave behind.

use i3t::core::document::Document;
use i3t::core::lua::ErrorKind;
use i3t::core::node::NodeId;
use i3t::core::node::catalog::NodeType;

use crate::rig::Rig;
use crate::support::*;

fn add_script(rig: &mut Rig, text: &str) -> NodeId {
    let id = rig.scene.add(NodeType::Script);
    rig.scene.set_script_text(id, text);
    rig.scene.commit();
    id
}

#[test]
fn many_endless_nodes_share_one_budget_and_keep_their_texts() {
    let mut rig = Rig::default();
    let ids: Vec<_> = (0..30).map(|_| add_script(&mut rig, "repeat until false")).collect();
    let before = saved_json(&rig.scene);
    rig.wait(0.0);
    let output = rig.output();
    assert_eq!((output.matches("ran too long").count(), output.matches("together").count()), (3, 1));
    assert!(ids.iter().all(|&id| rig.scripting.node_error(id).unwrap().kind == ErrorKind::Stopped));
    rig.wait(1.0);
    assert_eq!((rig.output().as_str(), rig.scripting.next_timer()), ("", None));
    assert_eq!(saved_json(&rig.scene), before);

    rig.scripting.set_node_script(&mut rig.scene, ids[29], "print('mended')").unwrap();
    assert_eq!(rig.output(), "mended");
}

#[test]
fn a_slow_timer_is_stopped_and_a_quick_one_of_the_console_goes_on() {
    let mut rig = Rig::default();
    rig.run("I3T.set_timer(1000, function() print('tick') end)");
    // The clock of `os` counts the processor time of all threads, so no call lasts longer than this.
    let slow = "local start = os.clock() while os.clock() < start + 0.6 do end";
    let id = add_script(&mut rig, &format!("I3T.set_timer(0, function() {slow} end)"));
    for _ in 0..1000 {
        rig.scripting.update(&mut rig.scene, 0.001);
    }
    assert_mentions(rig.scripting.node_error(id).unwrap(), &["too much time"]);
    rig.output();
    rig.wait(1000.0);
    assert_eq!(rig.output(), "tick");
}

#[test]
fn nothing_that_a_scene_does_to_lua_reaches_the_next_scene() {
    let mut rig = Rig::default();
    let vandal = "I3T.use_ids(77) left = 1 Vec3.new = nil string.upper = nil Mat4 = 0
        setmetatable(_G, {__index = function() return 5 end}) print('done')";
    add_script(&mut rig, vandal);
    rig.wait(0.0);
    assert_eq!(rig.output(), "done");
    rig.scene = Document::default();
    let probe = "print(type(left), type(Mat4), Vec3.new(1, 2, 3).y == 2, ('a'):upper(), Model.new():get_id() == 77)";
    assert_eq!(rig.run(probe), "nil table true A false");
}
