//! The Lua API, timers and the console.

use i3t::core::document::Document;
use i3t::core::lua::LineKind;

use crate::rig::{Rig, run};
use crate::support::assert_mentions;

#[test]
fn values_print_as_in_i3t_2_1() {
    assert_eq!(
        run("print(Vec3.new(1, 2.5, 0.1), Vec2.new(1, 2), Vec3.new(0/0, 0, 0).x ~= 0)"),
        "[1, 2.5, 0.1] 1.000000 2.000000 true"
    );
    assert_eq!(run("print() print(nil) print(1, nil, 2) print(false)"), "nil|nil|1|false");
}

#[test]
fn vectors_matrices_and_quaternions_have_arithmetic() {
    run("local x, y = Vec3.new(1, 0, 0), Vec3.new(0, 1, 0)
        assert(2 * x - y / 2 + -x == Vec3.new(1, -0.5, 0) and x:cross(y).z == 1 and x:dot(y) == 0)
        local m = Mat4.translation(1, 2, 3) * Mat4.scale(2)
        assert(m * Vec4.new(1, 0, 0, 1) == Vec4.new(3, 2, 3, 1) and Math.near(m * m:inverse(), Mat4.new(1)))
        local q = Quat.rotation(math.pi / 2, Vec3.new(0, 0, 5))
        assert(Math.near(q * x, y) and Math.near((q * q):to_mat4(), Mat4.rotation_z(math.pi)))
        assert(not Math.near(nil, x) and not Math.near(x, 1) and not pcall(function() return m * x end))");
}

#[test]
fn wrong_arguments_raise_errors_that_name_the_line() {
    for code in [
        "Vec3.new('1', 2, 3)",
        "Vec3.new(1)",
        "Sequence.new():pop(0.0)",
        "Model.new():set_visible(1)",
        "Model.new():lock()",
        "Model.new().get_label()",
        "('x'):rep({})",
        "table.insert(nil, 1)",
    ] {
        let error = Rig::default().try_run(&format!("\n\n{code}")).unwrap_err();
        assert_eq!(error.line, Some(3), "{error}");
        assert!(error.message.starts_with("test:3: "), "{error}");
    }
}

#[test]
fn bad_pins_slots_and_names_are_reported() {
    let output = run("local s, t = Sequence.new(), Transform.new('Scale')
        s:push(t, 99) s:pop(-1) s:get_mat4(0) s:get_mat4(4) t:get_default_float('x') t:set_default_value('scale', 1)
        t:set_value(1, Vec2.new(-1, 9)) I3T.unplug_input(s:get_id(), 7)
        assert(not pcall(I3T.plug, s, 9, Model.new(), 0) and not pcall(I3T.plug, t, 0, s, 0))
        I3T.delete_node(s)
        print(t:exists(), select(2, pcall(t.lock, t)))");
    assert_mentions(
        output,
        &[
            "-1 is out of bounds|no such index|no such index",
            "No such input index 7",
            "false lock: node #2 has been deleted",
        ],
    );
}

#[test]
fn one_id_serves_everything_and_unplug_output_cuts_one_output() {
    run("local s, m, i = Sequence.new(), Model.new(), Operator.new('Inversion')
        assert(I3T.get_node(s:get_id()) == s and I3T.plug(s:get_id(), 0, m:get_id(), 0) and I3T.plug(s, 1, i, 0))
        I3T.unplug_output(s:get_id(), 1)
        assert(#I3T.get_wires() == 1 and I3T.get_wires()[1].to == m and m:get_source(1) == s)
        s:push(Transform.new('Free')) s:pop(0)
        assert(#I3T.get_all_nodes() == 4)");
}

#[test]
fn stale_names_work_and_manual_step_is_its_own() {
    let mut rig = Rig::default();
    rig.run(
        "local screen, t = Screen.new(), Transform.new('Translation')
        screen:set_aspect(Vec2.new(4, 2)) screen:set_acpect(Vec2.new(6, 2)) assert(screen:get_float(3) == 3)
        t:set_default_vec3('translation', Vec3.new(1, 2, 3))
        assert(t:type() == 'Translation' and t:get_value(Vec2.new(3, 1)) == 2)
        assert(table.concat(Operation.new({a2 = 1, a10 = 1, B = 2, a = 1}, {}).defaultInputNames, ' ') == 'B a a10 a2')
        Cycle.new():set_manual_step(7)",
    );
    assert_mentions(i3t::core::file::to_text(&rig.scene), &["\"manualStep\": 7", "\"step\": 0.2"]);
}

#[test]
fn view_settings_apply_on_update() {
    let mut rig = Rig::default();
    rig.run("I3T.viewport.get_settings().fov = 50 I3T.viewport.get_settings().orbit_camera_pivot.y = 2 I3T.viewport.update_settings() I3T.allow_manipulators(false)");
    let camera = rig.scene.views[0].camera;
    assert_eq!((camera.fov_degrees, camera.pivot.y, rig.scene.restrictions().no_manipulators), (50.0, 2.0, true));
}

#[test]
fn the_console_shows_results_and_errors_and_a_command_is_one_undo_step() {
    let mut rig = Rig::default();
    for command in ["1 + 1", "Model.new() Model.new()", "oops()", "1 + 1"] {
        rig.scripting.run(&mut rig.scene, command);
    }
    let lines = rig.scripting.console().lines();
    assert_eq!(
        (lines[0].kind, lines[1].kind, &*lines[1].text, lines[6].kind),
        (LineKind::Command, LineKind::Result, "2", LineKind::Error)
    );
    assert_eq!(rig.scripting.console().history, ["Model.new() Model.new()", "oops()", "1 + 1"]);
    assert!(rig.scene.undo() && rig.scene.nodes().count() == 0);
}

#[test]
fn timers_fire_repeat_nest_and_tell_when_they_are_due() {
    let mut rig = Rig::default();
    rig.run("h = I3T.set_timer(1, function() print('tick') I3T.set_timeout(0.25, function() print('once') end) error('x') end)");
    rig.wait(0.75);
    assert_eq!((rig.output().as_str(), rig.scripting.next_timer()), ("", Some(0.25)));
    [0.25, 0.25, 0.75].into_iter().for_each(|seconds| rig.wait(seconds));
    assert_eq!(rig.output(), "tick|test:1: x|once|tick|test:1: x");
    rig.run("I3T.clear_timeout(h)");
    assert_eq!(rig.scripting.next_timer(), Some(0.25));
    rig.scene = Document::default();
    rig.wait(1.0);
    assert_eq!((rig.output().as_str(), rig.scripting.next_timer()), ("", None));
}

#[test]
fn an_animating_timer_does_not_block_undo() {
    let mut rig = Rig::default();
    rig.run("f = Operator.new('FloatToFloat') I3T.set_timer(0, function() f:set_value(f:get_float() + 1) end)");
    rig.run("Model.new()");
    (0..5).for_each(|_| rig.wait(0.1));
    rig.scene.undo();
    assert_eq!(rig.run("print(#I3T.get_all_nodes(), f:get_float())"), "1 0.0");
}
