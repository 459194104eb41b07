//! The Tutorial window, the Console and the script editor.

use glam::Vec2;
use glfw::Key;
use i3t::core::document::Document;
use i3t::core::node::catalog::NodeType;

use crate::application::beside;
use crate::harness::{App, CTRL};

const LESSON: &str = "---
title: '100% ## sure'
description: Every kind of element
---
headline: A headline
Plain, **bold**, *accent*, `code` and a [link](https://example.org).
- an item
![note](missing.png)

hint: The hidden tip

choice: Which one?
o: wrong
x: right

--
task: Add a cycle

script: error('broken')
--
The end.
";

fn start_lesson() -> App {
    let mut app = beside(App::start(), &[("Data/Tutorials/mine/lessonen.tut", LESSON)]);
    app.menu(&["Tutorials", "Start window"]);
    show_last_card(&mut app);
    app.click("Welcome/100% ## sure");
    app
}

fn show_last_card(app: &mut App) {
    for _ in 0..5 {
        app.scroll(Vec2::new(700.0, 400.0), -100.0);
    }
}

#[test]
fn a_lesson_shows_its_elements_beside_the_work() {
    let mut app = start_lesson();
    assert!(app.has("Plain, bold, accent, code and a link.") && app.shows("missing.png cannot be shown"));
    assert!(app.rect("Tutorial/Next").max.x < app.rect("Workspace/canvas").min.x && !app.has("Welcome/New"));
    assert!(!app.has("The hidden tip"));
    app.click("Tutorial/Tip");
    assert!(app.has("The hidden tip"));
    for (option, verdict) in [("quiz 3/wrong", "Incorrect!"), ("quiz 3/right", "Correct!")] {
        app.click(option);
        app.click("Submit");
        assert!(app.has(verdict));
    }
}

#[test]
fn delete_works_on_the_selection_after_a_click_in_the_lesson() {
    let mut app = start_lesson();
    app.skip_pixels();
    let node = app.edit(|document| document.add_node(&NodeType::Cycle, Vec2::ZERO));
    app.edit(|document| document.select([node]));
    app.click("Tutorial/Tip");
    app.keys(&[Key::Delete]);
    assert!(app.document().node(node).is_none());
}

#[test]
fn a_lesson_is_saved_with_the_scene_and_remembered_when_finished() {
    let mut app = start_lesson();
    app.click("Tutorial/Next");
    assert!(app.has("Tutorial/task") && app.has("This step is not checked, so you can go on.") && !app.shows("broken"));
    assert!(app.state().log.entries.iter().any(|(_, message)| message.to_string().contains("broken")));
    app.will_choose(&[&app.path("work.scene")]);
    app.keys(&[CTRL, Key::S]);
    app.keys(&[CTRL, Key::N]);
    assert!(!app.shows("Tutorial/"));

    app.menu(&["File", "Recent", app.path("work.scene").to_str().unwrap()]);
    assert!(app.has("Tutorial/2/3"));
    app.menu(&["Tutorials", "Reload"]);
    ["Next", "Finish"].into_iter().for_each(|button| app.click(button));
    assert!(app.has("Welcome/New") && !app.shows("Tutorial/"));
    let mut app = beside(app, &[]);
    app.menu(&["Tutorials", "Start window"]);
    show_last_card(&mut app);
    assert!(app.has("100% ## sure/finished"));
}

#[test]
fn the_console_shows_results_and_errors_keeps_its_history_and_its_timers_wake_the_loop() {
    let mut app = App::start();
    app.menu(&["Windows", "Console window"]);
    app.click("Console/command");
    app.type_text("error('oh')\n6 * 7\n");
    assert!(app.has("Console/42") && app.has("Console/> 6 * 7") && app.shows(": oh"));
    let mut app = app.restart();
    app.click("Console/command");
    app.keys(&[Key::Up]);
    app.type_text(" + 1\nI3T.set_timer(30, function() print('rang') end)\n");
    app.wait(29.0);
    assert!(app.has("Console/43") && !app.has("Console/rang"));
    app.wait(1.5);
    assert!(app.has("Console/rang"));
}

#[test]
fn the_script_editor_marks_the_failing_line_and_keeps_the_text() {
    let mut document = Document::default();
    let node = document.add_node(&NodeType::Script, Vec2::new(300.0, 100.0));
    let mut app = App::open(&document);
    app.right_click(app.rect(&format!("node {node}")).min + Vec2::new(50.0, 10.0));
    app.click("Edit script");
    app.click("Edit script/code");
    app.keys(&[CTRL, Key::A]);
    app.type_text("-- Čeština\nlocal x = 'a' .. 1\nif x then = end");
    app.keys(&[Key::Escape]);
    app.click("Save and close");
    assert!(app.has("Edit script/failing line 3") && app.state().script_error(node).is_some());
    assert!(app.document().node(node).unwrap().script().unwrap().text.ends_with("then = end"));
    app.click("Edit script/code");
    app.keys(&[CTRL, Key::A]);
    app.type_text("local x = 1");
    app.click("Save and close");
    assert!(!app.has("Edit script/code") && app.state().script_error(node).is_none());
}

#[test]
fn closing_the_window_keeps_what_is_typed_in_the_script_editor_and_asks_about_it() {
    let mut document = Document::default();
    let node = document.add_node(&NodeType::Script, Vec2::new(300.0, 100.0));
    let mut app = App::open(&document);
    app.double_click(app.rect(&format!("node {node}")).max - 20.0);
    app.click("Edit script/code");
    app.keys(&[CTRL, Key::A]);
    app.type_text("half a thought");
    app.send(glfw::WindowEvent::Close);
    app.click("Save current scene?/Yes");
    assert!(
        app.shell.has_quit() && std::fs::read_to_string(app.path("test.scene")).unwrap().contains("half a thought")
    );
}

#[test]
fn deleting_a_long_script_in_its_editor_does_not_abort() {
    let mut document = Document::default();
    let node = document.add_node(&NodeType::Script, Vec2::new(300.0, 100.0));
    let mut app = App::open(&document);
    app.right_click(&format!("node {node}/Title"));
    app.click("Edit script");
    app.click("Edit script/code");
    app.shell.context().window.set_clipboard_string(&"-- a line\n".repeat(200));
    for keys in [&[CTRL, Key::V][..], &[CTRL, Key::A], &[Key::Delete]] {
        app.keys(keys);
    }
    app.type_text("x = 1");
    app.click("Edit script/Save and close");
    assert_eq!(&*app.document().node(node).unwrap().script().unwrap().text, "x = 1");
}

#[test]
fn a_wrong_answer_keeps_the_keyboard_so_that_backspace_deletes_no_node() {
    let mut app = crate::lesson_pictures::on_laptop();
    app.skip_pixels();
    crate::lesson_pictures::play_text(&mut app, "---\n---\ninput: Two?\nanswers: 2\ncheck: answered()\n");
    let node = app.edit(|document| document.add_node(&NodeType::Sequence, Vec2::ZERO));
    app.edit(|document| document.select([node]));
    app.click("answer");
    app.type_text("3\n");
    assert!(app.shows("Incorrect!"));
    app.keys(&[Key::Backspace]);
    app.type_text("4");
    app.click("Submit");
    assert!(app.shows("Incorrect!"));
    app.keys(&[Key::Backspace]);
    app.type_text("6/3\n");
    assert!(app.shows("Correct!") && app.document().node(node).is_some());
}
