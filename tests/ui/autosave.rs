//! Work survives a crash, another program's writing, and a file that is cut off.

use std::fs;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::path::{Path, PathBuf};

use glam::Vec2;
use glfw::{Key, WindowEvent};
use i3t::core::document::Document;
use i3t::core::file;
use i3t::core::node::catalog::NodeType;

use crate::application::write;
use crate::harness::{App, CTRL};

fn node_count(document: &Document) -> usize {
    document.nodes().count()
}

fn add_node(app: &mut App) {
    app.edit(|document| document.add_node(&NodeType::Sequence, Vec2::ZERO));
}

pub fn copies(user_folder: &Path) -> Vec<PathBuf> {
    let slots = user_folder.join("autosave").read_dir().into_iter().flatten().flatten();
    slots.map(|slot| slot.path().join("work.scene")).filter(|scene| scene.exists()).collect()
}

#[test]
fn work_is_offered_back_until_it_is_restored_and_saved() {
    let mut app = App::open(&Document::new_scene());
    add_node(&mut app);
    app.wait(10.0);
    assert_eq!(app.shell.next_frame_time(), f64::INFINITY, "no timer runs once the copy is made");
    let mut app = app.restart();
    assert!(app.shows("“test.scene”"));
    app.click("Restore unsaved work?/Later");
    app.menu(&["File", "Exit"]);

    let mut app = app.restart();
    app.keys(&[Key::Escape]);
    app.menu(&["File", "Restore unsaved work..."]);
    app.click("Restore unsaved work?/Restore");
    let mut app = app.restart();
    app.click("Restore unsaved work?/Restore");
    assert_eq!((node_count(app.document()), app.shell.title()), (3, "i3t - test.scene - Unsaved"));
    app.keys(&[CTRL, Key::S]);
    assert_eq!(node_count(&file::open(&app.path("test.scene")).unwrap().document), 3);
    assert!(!app.restart().shows("Restore unsaved work?"));
}

#[test]
fn a_panic_leaves_the_work_for_the_next_start() {
    let user_folder = tempfile::tempdir().unwrap();
    let start = || App::start_with(|options| options.user_folder = Some(user_folder.path().into()));
    let mut app = start();
    add_node(&mut app);
    app.wait(10.0);
    let fault = AssertUnwindSafe(move || app.adjust::<()>(|_| resume_unwind(Box::new("a fault of ours"))));
    assert!(catch_unwind(fault).is_err());
    let mut app = start();
    app.click("Restore unsaved work?/Restore");
    assert_eq!(node_count(app.document()), 3);
}

#[test]
fn imports_come_back_too_and_work_that_was_given_up_does_not() {
    let mut app = App::start();
    write(&app.path("wedge.obj"), "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
    app.send(WindowEvent::FileDrop(vec![app.path("wedge.obj")]));
    app.wait(10.0);
    fs::remove_file(app.path("wedge.obj")).unwrap();
    let mut app = app.restart();
    app.click("Restore unsaved work?/Restore");
    assert!(fs::read_to_string(&app.document().imports()[0].file).unwrap().contains("f 1 2 3"));
    app.send(WindowEvent::Close);
    app.click("Save current scene?/No");
    assert_eq!(app.path("user/autosave").read_dir().unwrap().count(), 0);
}

#[test]
fn saving_over_a_file_that_changed_on_disk_asks_first() {
    let mut app = App::open(&Document::new_scene());
    add_node(&mut app);
    write(&app.path("test.scene"), "a classmate's version");
    app.keys(&[CTRL, Key::S]);
    app.click("The file has changed/Cancel");
    assert_eq!(fs::read_to_string(app.path("test.scene")).unwrap(), "a classmate's version");
    app.keys(&[CTRL, Key::S]);
    app.click("The file has changed/Overwrite");
    add_node(&mut app);
    app.keys(&[CTRL, Key::S]);
    assert_eq!(node_count(&file::open(&app.path("test.scene")).unwrap().document), 4);
}

#[test]
fn a_scene_that_is_cut_off_offers_the_nodes_before_the_cut() {
    let mut app = App::start();
    let text = file::to_text(&Document::new_scene());
    write(&app.path("cut.scene"), &text[..text.len() - 8]);
    app.send(WindowEvent::FileDrop(vec![app.path("cut.scene")]));
    app.click("The file is cut off/Recover");
    assert!(app.shows("Recovered nodes: 2"));
    assert_eq!(app.shell.title(), "i3t - cut.scene (Read-only)");
}

/// Only Linux lets the environment move the user's folder.
#[cfg(target_os = "linux")]
#[test]
fn a_killed_program_leaves_its_work_and_a_running_one_is_left_alone() {
    use std::process::{Command, Stdio};
    use std::time::{Duration, Instant};

    use crate::from_outside::Running;

    // The scene edits itself without a pause, so the kill always comes during edits.
    let mut document = Document::new_scene();
    let script = document.add_node(&NodeType::Script, Vec2::ZERO);
    document.set_script_text(script, "I3T.set_timer(0.2, function() Sequence.new() end)");
    let mut app = App::open(&Document::new_scene());
    file::save(&document, &app.path("busy.scene")).unwrap();
    let (home, user) = (app.path("config"), app.path("config/i3t"));
    let mut program = Command::new(env!("CARGO_BIN_EXE_i3t"));
    program.arg(app.path("busy.scene")).env("XDG_CONFIG_HOME", &home).stdin(Stdio::null());
    let running = Running(program.spawn().unwrap());
    let deadline = Instant::now() + Duration::from_secs(90);
    while copies(&user).is_empty() {
        assert!(Instant::now() < deadline, "no copy was made");
        std::thread::sleep(Duration::from_millis(20));
    }
    app = app.restart_with(|options| options.user_folder = Some(user.clone()));
    assert!(!app.shows("Restore unsaved work?") && copies(&user).len() == 1);

    drop(running);
    app = app.restart_with(|options| options.user_folder = Some(user.clone()));
    app.click("Restore unsaved work?/Restore");
    assert!(node_count(app.document()) > 3 && app.document().is_modified());
}
