//! `i3t run`, and scripts in the other subcommands.

use crate::support::*;

const CLOCK: &str = "ScriptingNode.new():set_script([[
  self.operation = Operation.new({}, {ticks = ValueType.Float})
  print('loaded')
  I3T.set_timer(0.25, function() self.node:set_value(self.node:get_float() + 1) end)]])";

#[test]
fn run_saves_and_eval_runs_nodes_and_timers() {
    let folder = Folder::new();
    folder.write("make.lua", CLOCK);
    let made = folder.run(&["run", "make.lua", "--save", "clock.scene"]);
    assert_eq!((made.status, made.stdout.as_str()), (Some(0), "ID: 1\nloaded\t\n"));
    let evaluated = folder.run(&["eval", "clock.scene", "--time", "1"]);
    let values: serde_json::Value = serde_json::from_str(&evaluated.stdout).unwrap();
    assert_eq!((values["nodes"]["1"]["outputs"][0].as_f64(), evaluated.stderr.as_str()), (Some(4.0), "loaded\t\n"));
    folder.write("look.lua", "I3T.set_timeout(0.6, function() print(I3T.get_node(1):get_float()) end)");
    assert_mentions(folder.run(&["run", "look.lua", "--scene", "clock.scene", "--time", "1"]).stdout, &["2.0"]);
}

#[test]
fn a_failing_script_prints_what_it_can_and_saves_nothing() {
    let folder = Folder::new();
    folder.write("bad.lua", "\u{feff}print('before')\r\noops()");
    let run = folder.run(&["run", "bad.lua", "--save", "out.scene"]);
    assert_eq!((run.status, run.stdout.as_str(), folder.files("").len()), (Some(1), "before\t\n", 1));
    assert_mentions(run.stderr, &["bad.lua:2:", "oops"]);
}

#[test]
fn a_script_in_a_legacy_code_page_runs_with_a_warning() {
    let folder = Folder::new();
    folder.write("old.lua", b"print('k\xF9\xF2')");
    let run = folder.run(&["run", "old.lua"]);
    assert_eq!((run.status, run.stdout.as_str()), (Some(0), "kůň\t\n"));
    assert_mentions(run.stderr, &["old.lua", "Windows-1250"]);
}
