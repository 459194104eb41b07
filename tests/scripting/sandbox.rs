//! What a script in somebody else's scene cannot do.

use i3t::core::lua::{ErrorKind, Scripting};

use crate::rig::{Rig, run};
use crate::support::{Folder, assert_mentions};

/// The script ends with a message, leaves no edits, and the next one runs.
#[track_caller]
fn assert_stopped(code: &str, reason: &str) {
    let mut rig = Rig::default();
    let error = rig.try_run(code).unwrap_err();
    assert_eq!(error.kind, ErrorKind::Stopped, "{error}");
    assert_mentions(error, &[reason]);
    assert_eq!((rig.scene.nodes().count(), rig.scripting.next_timer()), (0, None));
    rig.output();
    assert_eq!(rig.run("print(#('x'):rep(1 << 22))"), "4194304");
}

#[test]
fn no_programs_no_environment_and_no_writing() {
    let names = "local names = {} for name in pairs(os) do names[#names + 1] = name end table.sort(names)";
    assert_eq!(run(&format!("{names} print(table.unpack(names))")), "clock date difftime time");
    run("assert(io == nil and debug == nil and coroutine == nil and not pcall(require, 'io') and require('os') == os)");
}

#[test]
fn no_native_or_precompiled_code() {
    run("assert(package.loadlib == nil and package.cpath == nil and package.searchers == nil and string.dump == nil)");
    let compiled = mlua::Lua::new().load("return 1").into_function().unwrap().dump(true);
    let escaped: String = compiled.iter().map(|byte| format!("\\{byte:03}")).collect();
    assert_mentions(
        run(&format!("print(select(2, load('{escaped}', 'x', 'b')))")),
        &["attempt to load a binary chunk"],
    );
    assert_mentions(run(&format!("print(I3T.load_script('{escaped}'))")), &["attempt to load a binary chunk"]);
}

#[test]
fn files_are_read_only_in_the_given_folders() {
    let folder = Folder::new();
    folder.write("scene/sub/inside.lua", "return print('inside')");
    folder.write("scene-2/beside.lua", "print('outside')");
    let outside = folder.write("outside.lua", "print('outside')");
    #[cfg(unix)]
    for (target, link) in [(outside.clone(), "scene/link.lua"), (folder.path("scene-2"), "scene/linked")] {
        std::os::unix::fs::symlink(target, folder.path(link)).unwrap();
    }
    let mut rig = Rig { scripting: Scripting::new(vec![folder.path("scene")]), ..Rig::default() };
    assert_eq!(
        rig.run("I3T.load_script_from('sub/inside.lua') dofile('sub\\\\inside.lua') require('sub.inside')"),
        "inside|inside|inside"
    );
    for path in [
        outside.to_str().unwrap(),
        "../outside.lua",
        "%2e%2e/outside.lua",
        "../scene-2/beside.lua",
        "link.lua",
        "linked/beside.lua",
        "sub",
    ] {
        let code = format!(
            "local p = [[{path}]] print(I3T.load_script_from(p).message, loadfile(p) == nil, (pcall(dofile, p)))"
        );
        assert_eq!(rig.run(&code), "failed to open file true false", "{path}");
    }
}

#[test]
fn a_model_outside_the_folders_is_not_imported() {
    let (folder, mut rig) = (Folder::new(), Rig::default());
    let model = folder.write("private.obj", "v 0 0 0");
    let scene = serde_json::json!({ "resources": { "imported": [{ "name": "m", "path": model }] } });
    rig.run(&format!("I3T.load_settings([==[{scene}]==])"));
    assert!(!rig.scene.imports()[0].file.exists());
}

#[test]
fn an_endless_loop_is_stopped_at_its_line() {
    assert_stopped(
        "Model.new() I3T.set_timer(0, print)\nwhile true do end",
        "test:2: the script was stopped: it ran too long",
    );
}

#[test]
fn pcall_and_load_script_do_not_survive_the_stop() {
    assert_stopped(
        "local function f() while true do pcall(I3T.load_script, 'while true do end') pcall(f) end end f()",
        "too long",
    );
}

#[test]
fn an_endless_message_handler_is_stopped() {
    assert_stopped("local function spin() while true do end end while true do xpcall(spin, spin) end", "too long");
    assert_stopped("xpcall(error, function() while true do end end)", "too long");
}

#[test]
fn endless_close_handlers_are_stopped() {
    let code = "local m = {} m.__close = function() local a <close> = setmetatable({}, m) while true do end end
        local function deep(n) local a <close> = setmetatable({}, m) if n > 0 then deep(n - 1) end end deep(20000)";
    assert_stopped(code, "too long");
}

#[test]
fn finalizers_never_run() {
    let error = Rig::default().try_run("setmetatable({}, {__gc = function() while true do end end})").unwrap_err();
    assert_mentions(error, &["__gc"]);
    let late =
        "local m = {} setmetatable({}, m) m.__gc = function() print('ran') end collectgarbage() collectgarbage()";
    assert_eq!(run(&format!("{late} print(getmetatable(Vec3.new()))")), "false");
}

#[test]
fn backtracking_patterns_are_stopped() {
    assert_stopped("(('a'):rep(60)):find(('a*'):rep(30) .. 'b')", "too long");
    assert_stopped("(('a'):rep(1 << 23)):find(('a'):rep(1 << 22) .. 'b', 1, true)", "too long");
}

#[test]
fn library_calls_cannot_spin() {
    assert_eq!(run("print(#string.rep('', math.maxinteger), #string.rep('', 1 << 60, ''))"), "0 0");
    assert_stopped("table.move({}, 1, 1 << 60, 2)", "too long");
    assert_stopped("table.insert(setmetatable({}, {__len = function() return 1 << 60 end}), 1, 1)", "too long");
    let huge = "setmetatable({}, {__len = function() return 1 << 30 end, __index = rawlen, __newindex = rawequal})";
    assert_stopped(&format!("table.sort({huge}, math.ult)"), "too long");
}

#[test]
fn slow_compiling_is_stopped() {
    assert_stopped("load('if x then ' .. ('elseif x then '):rep(600000) .. 'end')", "too long");
}

#[test]
fn runaway_memory_is_stopped_and_freed() {
    assert_stopped("local s = 'x' while true do s = s .. s end", "memory");
    assert_stopped("pcall(string.rep, 'x', 1 << 30) survived = true", "memory");
    assert_stopped(
        "hoard = {('x'):rep(1 << 16)} while true do pcall(function() hoard[#hoard + 1] = hoard[1] .. 'x' end) end",
        "memory",
    );
    assert_stopped("local s = ('x'):rep(1 << 24) while true do Note.new():set_text(s) end", "memory");
}

#[test]
fn endless_nodes_output_and_timers_are_stopped() {
    assert_stopped("while true do pcall(Camera.new) end", "stopped");
    assert_stopped("local s = ('x'):rep(1000) while true do pcall(print, s) end", "printed too much");
    assert_stopped("while true do I3T.set_timer(1, print) end", "too many timers");
}

#[test]
fn endless_recursion_is_an_error() {
    assert_stopped("local function f() return 1 + f() end f()", "recursed without end");
    let through_the_api = "function f() error(I3T.load_script('f()').message:sub(-30)) end f()";
    assert_mentions(Rig::default().try_run(through_the_api).unwrap_err(), &["overflow"]);
}

#[test]
fn a_timer_that_was_stopped_does_not_fire_again() {
    let mut rig = Rig::default();
    rig.run("for _ = 1, 50 do I3T.set_timer(0, function() while true do end end) end");
    rig.wait(1.0);
    assert_eq!((rig.output().matches("too long").count(), rig.scripting.next_timer()), (1, None));
}
