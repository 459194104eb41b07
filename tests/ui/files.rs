//! The File and Edit menus.

use std::fs;

use glam::Vec2;
use glfw::{Key, WindowEvent};
use i3t::core::document::Document;
use i3t::core::file;
use i3t::core::node::catalog::NodeType;

use crate::harness::{App, CTRL, SHIFT};

fn node_count(document: &Document) -> usize {
    document.nodes().count()
}

fn with_unsaved_work() -> App {
    let mut app = App::open(&Document::new_scene());
    app.edit(|document| document.add_node(&NodeType::Cycle, Vec2::ZERO));
    assert_eq!(app.shell.title(), "i3t - test.scene - Unsaved");
    app
}

#[test]
fn saving_a_new_scene_asks_for_a_name_once_and_adds_the_extension() {
    let mut app = App::start();
    assert_eq!(app.shell.title(), "i3t - New scene");
    app.will_choose(&[&app.path("úkol 1.2")]);
    app.keys(&[CTRL, Key::S]);
    app.edit(|document| document.add_node(&NodeType::Cycle, Vec2::ZERO));
    app.keys(&[Key::RightControl, Key::S]);
    assert_eq!(app.file_dialogs_shown().len(), 1);
    assert_eq!(node_count(&file::open(&app.path("úkol 1.2.scene")).unwrap().document), 3);
    assert_eq!(app.shell.title(), "i3t - úkol 1.2.scene");
}

#[test]
fn adding_the_extension_never_replaces_a_file_unasked() {
    let mut app = App::start();
    fs::write(app.path("old.scene"), "precious").unwrap();
    app.will_choose(&[&app.path("old")]);
    app.keys(&[CTRL, SHIFT, Key::S]);
    app.click("Replace the file?/Cancel");
    assert_eq!(fs::read_to_string(app.path("old.scene")).unwrap(), "precious");
}

#[test]
fn unsaved_work_is_dropped_only_after_a_question() {
    let mut app = with_unsaved_work();
    app.menu(&["File", "New"]);
    app.click("Save current scene?/Cancel");
    assert_eq!(node_count(app.document()), 3);

    app.send(WindowEvent::Close);
    app.keys(&[Key::Escape]);
    assert!(!app.shell.has_quit());

    app.keys(&[CTRL, Key::N]);
    app.click("Save current scene?/No");
    assert_eq!(node_count(app.document()), 2);
    assert_eq!(node_count(&file::open(&app.path("test.scene")).unwrap().document), 2);
}

#[test]
fn yes_saves_before_quitting() {
    let mut app = with_unsaved_work();
    app.menu(&["File", "Exit"]);
    app.click("Save current scene?/Yes");
    assert!(app.shell.has_quit());
    assert_eq!(node_count(&file::open(&app.path("test.scene")).unwrap().document), 3);
}

#[test]
fn a_cancelled_or_failed_save_stops_the_quitting() {
    let mut app = App::start();
    app.edit(|document| document.add_node(&NodeType::Cycle, Vec2::ZERO));
    app.send(WindowEvent::Close);
    app.click("Save current scene?/Yes");
    assert!(!app.shell.has_quit());

    app.will_choose(&[&app.path("no such folder/a.scene")]);
    app.send(WindowEvent::Close);
    app.click("Save current scene?/Yes");
    assert!(app.shows("a.scene: no such file or folder"));
    assert!(!app.shell.has_quit() && app.document().is_modified());
}

#[test]
fn a_scene_that_cannot_be_opened_is_explained_and_the_open_one_stays() {
    let mut app = with_unsaved_work();
    fs::write(app.path("cut.scene"), "{\n  \"workspace\": {").unwrap();
    fs::write(app.path("words.scene"), "hello").unwrap();
    for (name, cause) in
        [("gone.scene", "no such file"), ("cut.scene", "line 2, column 16"), ("words.scene", "line 1, column 1")]
    {
        app.will_choose(&[&app.path(name)]);
        app.menu(&["File", "Open"]);
        app.click("Save current scene?/No");
        assert!(app.shows(name) && app.shows(cause), "{:#?}", app.names());
        app.click("Error/OK");
        assert_eq!((node_count(app.document()), app.shell.title()), (3, "i3t - test.scene - Unsaved"));
    }
}

#[test]
fn a_read_only_scene_is_saved_under_another_name() {
    let mut app = App::start();
    let (course, copy) = (app.path("course.scene"), app.path("copy.scene"));
    let text = r#"{"readOnly": true, "workspace": {}}"#;
    fs::write(&course, text).unwrap();
    app.send(WindowEvent::FileDrop(vec![course.clone()]));
    assert_eq!(app.shell.title(), "i3t - course.scene (Read-only)");

    app.will_choose(&[&course]);
    app.keys(&[CTRL, Key::S]);
    app.click("Error/OK");
    assert_eq!(fs::read_to_string(&course).unwrap(), text);

    app.will_choose(&[&copy]);
    app.keys(&[CTRL, Key::S]);
    assert_eq!(app.shell.title(), "i3t - copy.scene");
}

#[test]
fn recent_files_are_remembered_between_runs() {
    let mut app = with_unsaved_work();
    app.keys(&[CTRL, Key::S]);
    let path = app.path("test.scene");
    let mut app = app.restart();
    app.menu(&["File", "Recent", path.to_str().unwrap()]);
    assert_eq!(node_count(app.document()), 3);
}

#[test]
fn undo_and_redo_work_from_the_menu_and_the_keyboard() {
    let mut app = with_unsaved_work();
    assert_eq!(app.document().undo_label(), Some("Add node"));
    app.menu(&["Edit", "Undo"]);
    assert_eq!((node_count(app.document()), app.shell.title()), (2, "i3t - test.scene"));
    app.keys(&[CTRL, Key::Y]);
    assert_eq!(node_count(app.document()), 3);
}

#[test]
fn the_first_save_says_what_i3t_2_1_lacks_and_the_list_selects_the_nodes() {
    let mut app = with_unsaved_work();
    app.keys(&[CTRL, Key::S]);
    assert!(!app.has("remark/Compatibility"));

    let spline = app.edit(|document| document.add_node(&NodeType::Spline, Vec2::new(0.0, 400.0)));
    app.edit(|document| document.add_node(&NodeType::Note, Vec2::new(600.0, 400.0)));
    app.edit(|document| document.plug(spline.pin(0), i3t::core::node::NodeId(2).pin(0)).unwrap());
    app.keys(&[CTRL, Key::S]);
    app.keep_screenshot("compatibility-remark");
    app.click("remark/Compatibility");
    app.click("Values held by stand-ins");
    assert_eq!(app.document().selected(), [spline]);
    assert!(app.has("Notes and frames") && !app.document().is_modified());
    app.keep_screenshot("compatibility-list");

    app.keys(&[CTRL, Key::S]);
    assert!(!app.has("remark/Compatibility"));
    app.menu(&["File", "New"]);
    app.menu(&["File", "Compatibility"]);
    assert!(app.shows("Nothing was found") && !app.has("Notes and frames"));
}
