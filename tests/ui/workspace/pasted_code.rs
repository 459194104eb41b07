//! Source code that is pasted or dropped, and code that is edited on the Inspector's Code page.

use glam::{UVec2, Vec3};
use glfw::{Key, WindowEvent};

use super::*;
use crate::harness::{ALT, CTRL};

const SCENE: &str = "\
glm::mat4 view = glm::lookAt(glm::vec3(0, 2, 7), glm::vec3(0), glm::vec3(0, 1, 0));
glm::mat4 projection = glm::perspective(glm::radians(50.0f), 1.5f, 0.1f, 30.0f);
glm::mat4 kite = glm::translate(glm::mat4(1.0f), glm::vec3(2, 0, 0));
kite = glm::rotate(kite, glm::radians(90.0f), glm::vec3(0, 0, 1));
glm::mat4 tail = glm::translate(glm::mat4(1.0f), wind->offset);
";

fn start() -> App {
    App::start_with(|options| options.size = Some(UVec2::new(1366, 768)))
}

fn paste(app: &mut App, text: &str) {
    app.shell.context().window.set_clipboard_string(text);
    app.menu(&["Workspace/Edit", "Paste"]);
}

fn model_named(app: &App, label: &str) -> NodeId {
    app.document().nodes().find(|(_, node)| node.model().is_some() && node.title() == label).unwrap().0
}

fn assert_nothing_overlaps(app: &App) {
    let is_frame = |node: &i3t::core::node::Node| node.note().is_some_and(|note| note.is_frame);
    let ids: Vec<_> = app.document().top_level_nodes().filter(|(_, node)| !is_frame(node)).map(|(id, _)| id).collect();
    let rects: Vec<_> = ids.iter().filter(|id| app.has(&format!("node {id}"))).map(|&id| rect(app, id)).collect();
    assert!(rects.len() > 5);
    for (index, a) in rects.iter().enumerate() {
        assert!(rects[..index].iter().all(|b| !a.overlaps(*b)), "{a:?}");
    }
}

#[test]
fn pasted_code_is_one_step_with_a_note_of_what_was_assumed() {
    let mut app = start();
    let before = node_count(&app);
    paste(&mut app, "Dear teacher, it does not work");
    assert!(app.shows("no GLM code") && node_count(&app) == before);

    paste(&mut app, SCENE);
    app.keep_screenshot("pasted-code");
    let note = app.document().nodes().find_map(|(_, node)| node.note()).unwrap();
    assert_eq!(note.text, "Line 5: The code gives no value for “wind->offset”; it is taken as (0, 0, 0)");
    assert_eq!(app.document().model_matrix(model_named(&app, "kite")).w_axis.x, 2.0);
    assert_nothing_overlaps(&app);
    app.keys(&[CTRL, Key::Z]);
    assert_eq!(node_count(&app), before);
}

#[test]
fn the_cube_of_a_new_scene_does_not_hide_that_the_students_screen_is_empty() {
    let mut app = start();
    paste(&mut app, &SCENE.replace("(2, 0, 0)", "(2, 0, 20)").replace("wind->offset", "glm::vec3(0, 0, 20)"));
    app.click("remark/Show the findings");
    app.wait(0.2);
    assert!(app.shows("The camera sees no model"));
    paste(&mut app, SCENE);
    assert_eq!(app.document().nodes().filter(|(_, node)| node.model().is_some()).count(), 4);
}

#[test]
fn the_note_of_a_large_import_is_one_click_away_and_the_next_paste_is_legible() {
    let mut app = start();
    let lines: Vec<_> = (0..30).map(|i| format!("glm::mat4 m{i} = glm::translate(place{i});")).collect();
    paste(&mut app, &lines.join("\n"));
    assert!(app.document().work_area.zoom < 0.3);
    app.click("remark/Read the note");
    let (note, _) = app.document().nodes().find(|(_, node)| node.note().is_some()).unwrap();
    assert!(app.document().work_area.zoom > 0.8);
    assert!(app.rect("Workspace/canvas").encloses(app.rect(&part(note, "Title"))));

    app.keys(&[CTRL, Key::Z]);
    app.edit(|document| document.work_area.zoom = 0.2);
    paste(&mut app, "glm::mat4 m = glm::scale(glm::vec3(2));");
    assert!(app.document().work_area.zoom > 0.8);
}

#[test]
fn a_dropped_file_gets_a_frame_for_each_function() {
    let mut app = start();
    let path = app.path("render.cpp");
    let source = format!(
        "void drawKite() {{\n{SCENE}}}\nvoid drawPole(float t) {{\n\
         glm::mat4 pole = glm::rotate(glm::mat4_cast(tilt * glm::angleAxis(t, up)), sin(t), glm::vec3(1, 1, 0));\n}}"
    );
    std::fs::write(&path, source).unwrap();
    app.send(WindowEvent::FileDrop(vec![path]));
    app.wait(0.2);
    app.keep_screenshot("dropped-code");
    let frames = app.document().nodes().filter(|(_, node)| node.note().is_some_and(|note| note.is_frame));
    assert_eq!(frames.map(|(_, node)| node.title()).collect::<Vec<_>>(), ["drawKite()", "drawPole()"]);
    assert_nothing_overlaps(&app);

    let path = app.path("matrix.txt");
    std::fs::write(&path, "1 0 0 7\n0 1 0 0\n0 0 1 0\n0 0 0 1\n").unwrap();
    app.send(WindowEvent::FileDrop(vec![path]));
    app.wait(0.2);
    assert!(app.document().selected().iter().any(|&id| app.document().model_matrix(id).w_axis.x == 7.0));
}

#[test]
fn the_scene_follows_the_code_page() {
    let mut app = start();
    paste(&mut app, SCENE);
    let kite = model_named(&app, "kite");
    let is_at = |app: &App, place| app.document().model_matrix(kite).w_axis.truncate().abs_diff_eq(place, 1e-5);
    app.edit(|document| document.select([kite]));
    app.menu(&["Windows", "Inspector window"]);
    app.click("Inspector/Code");
    app.click("Code/Edit");
    // A click below the text puts the caret on the empty line at its end.
    app.click("Code/code");
    app.keys(&[Key::Up]);
    app.keys(&[ALT, Key::Up]);
    assert!(is_at(&app, Vec3::new(0.0, 2.0, 0.0)), "the rotation is now left of the translation");

    app.keys(&[CTRL, Key::End]);
    app.type_text("kite = glm::translate(kite, {1, 0, 0})");
    assert!(app.shows("Line 4") && is_at(&app, Vec3::new(0.0, 2.0, 0.0)));
    app.keep_screenshot("code-page-problem");
    app.type_text(";");
    assert!(is_at(&app, Vec3::new(0.0, 3.0, 0.0)));
    app.keep_screenshot("code-page-edited");

    app.click("Code/Copy");
    app.menu(&["Edit", "Undo"]);
    assert!(is_at(&app, Vec3::new(2.0, 0.0, 0.0)), "all the typing was one step");
}
