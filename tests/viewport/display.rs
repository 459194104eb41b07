use std::process::Command;

use i3t::viewport::context::{Context, ContextError, WindowOptions};

/// Runs itself again in a process that has no display.
#[test]
fn a_missing_display_is_an_error_and_not_an_abort() {
    const MARKER: &str = "I3T_TEST_WITHOUT_DISPLAY";
    if std::env::var_os(MARKER).is_some() {
        assert!(matches!(Context::open(WindowOptions::HIDDEN), Err(ContextError::NoDisplay(_))));
        return;
    }
    let mut command = Command::new(std::env::current_exe().unwrap());
    command.arg("a_missing_display").env(MARKER, "1").env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY");
    let output = command.output().unwrap();
    assert!(String::from_utf8_lossy(&output.stdout).contains("ok. 1 passed") && output.stderr.is_empty(), "{output:?}");
}

#[cfg(target_os = "linux")]
#[test]
fn without_a_display_the_program_says_so_and_nothing_else() {
    let folder = tempfile::tempdir().unwrap();
    for arguments in [&[][..], &["render", "--model", "any.obj", "out.png"]] {
        for wayland_display in [None, Some(""), Some("wayland-0")] {
            let mut command = Command::new(env!("CARGO_BIN_EXE_i3t"));
            command.args(arguments).current_dir(&folder).env_clear().env("HOME", folder.path());
            let output = command.envs(wayland_display.map(|name| ("WAYLAND_DISPLAY", name))).output().unwrap();
            let said = String::from_utf8_lossy(&output.stderr);
            assert_eq!((output.status.code(), said.lines().count()), (Some(1), 1), "{said}");
            assert!(said.starts_with("i3t: there is no display"), "{said}");
        }
    }
}
