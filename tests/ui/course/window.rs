//! What the Tutorial and Start windows show of a lesson's state.

use glam::Vec2;
use glfw::Key;
use i3t::core::node::catalog::NodeType;

use super::on_laptop;
use crate::application::beside;
use crate::harness::{App, CTRL, LEFT};

const LESSON: &str = "---
title: Mine: Moving
---
Read this.
--
script: setup(function() local it = Transform.new('Translation') it:set_label('t') it:set_position(Vec2.new(250, 180)) end)
task: Make x more than 1 and less than 3.
check: local x = node('t'):get_mat4():w().x return x > 1 and x < 3, x ~= 0 and 'Not there yet'
solution: set('t', 2)

A long text follows the task.
--
The end.
";

fn at_the_task() -> (App, String) {
    let mut app =
        beside(App::start(), &[("Data/Tutorials/mine.tut", LESSON), ("Data/Tutorials/slip.tut", "---\n---\nTask: A")]);
    app.skip_pixels();
    app.menu(&["Tutorials", "Start window"]);
    assert!(app.shows("slip.tut:3: this line is shown as text"));
    app.open_lesson("Mine: Moving");
    app.click("Tutorial/Next");
    let (id, _) = app.document().nodes().find(|(_, node)| node.title() == "t").unwrap();
    let cell = app.reach(id, "cell 0,3");
    (app, cell)
}

#[test]
fn feedback_waits_for_the_end_of_a_drag_and_stands_under_its_task_with_show_me_after_three_tries() {
    let (mut app, cell) = at_the_task();
    let start = app.rect(&cell).center();
    app.begin_drag(LEFT, start, start + Vec2::X * 8.0);
    for step in 1..20 {
        app.hover(start + Vec2::X * 20.0 * step as f32);
        assert!(!app.has("completed task") && !app.has("Not there yet"));
    }
    app.release(LEFT);
    let (task, feedback) = (app.rect("Tutorial/task"), app.rect("feedback/Not there yet"));
    assert!(task.max.y < feedback.min.y && feedback.max.y < app.rect("A long text follows the task.").min.y);
    for number in ["5\n", "6\n"] {
        assert!(!app.has("Show me"));
        app.double_click(&cell);
        app.type_text(number);
    }
    app.click("Show me");
    app.wait(2.0);
    assert!(app.has("completed task") && app.shows("set row 1, column 4 to 2"));

    // A number that is still being typed when Next is pressed counts.
    app.double_click(&cell);
    app.type_text("9");
    app.click("Tutorial/Next");
    assert!(app.has("Tutorial/2/3") && app.has("This was right, but the scene has changed since."));
}

#[test]
fn reload_takes_the_edited_file_at_the_same_step_and_sets_it_up_anew() {
    let (mut app, _) = at_the_task();
    std::fs::write(
        app.path("I3T/Data/Tutorials/mine.tut"),
        LESSON.replace("A long text", "A new text").replace("'t'", "'u'"),
    )
    .unwrap();
    app.menu(&["Tutorials", "Reload"]);
    let labels: Vec<_> = app.document().nodes().filter_map(|(_, node)| node.label.as_deref()).collect();
    assert!(labels == ["u"] && app.has("Tutorial/2/3") && app.has("A new text follows the task."));
}

#[test]
fn leaving_asks_about_saving_only_for_work_of_the_students_own() {
    let (mut app, cell) = at_the_task();
    app.double_click(&cell);
    app.type_text("2\n");
    app.keys(&[CTRL, Key::N]);
    assert!(app.state().scripting.lesson().is_none());
    app.open_lesson("Mine: Moving");
    assert!(app.has("Tutorial/2/3") && app.has("completed task"));
    app.edit(|document| document.add_node(&NodeType::Camera, Vec2::ZERO));
    app.menu(&["Tutorials", "Start the lesson over"]);
    app.click("Save current scene?/No");
    assert!(app.has("Tutorial/1/3"));
}

#[test]
fn the_start_window_shows_how_far_a_lesson_has_come_after_a_restart() {
    let entry = &super::lessons()[0];
    let mut app = App::start_with(on_laptop).ready_for_lessons();
    app.open_lesson(entry.title());
    assert!(app.has(&entry.numbered_title()));
    app.solve_step();
    app.click("Tutorial/Next");
    let count = app.running().step_count();
    let mut app = app.restart_with(on_laptop).ready_for_lessons();
    app.menu(&["Tutorials", "Start window"]);
    assert!(app.has(&format!("{}/2/{count}", entry.title())));
}

#[test]
fn the_course_map_counts_finished_lessons_by_group_and_opens_at_the_next_one() {
    let library = i3t::core::teaching::lesson::Library::discover(None);
    let lessons = library.list(super::language().1);
    let first_group = &lessons[0].header.group;
    let size = lessons.iter().filter(|entry| entry.header.group == *first_group).count();
    let mut app = App::start_with(on_laptop).ready_for_lessons();
    app.menu(&["Tutorials", "Start window"]);
    assert!(app.has(&format!("{first_group}/0/{size}")) && app.has(&format!("{}/next", lessons[0].title())));
    app.keep_screenshot("course-map");

    app.keys(&[Key::Escape]);
    for entry in &lessons[..=size] {
        app.adjust(|state| state.preferences.finished_lessons.insert(entry.key.clone(), true));
    }
    app.menu(&["Tutorials", "Start window"]);
    app.wait(0.1);
    assert!(
        app.has(&format!("{first_group}/{size}/{size}")) && app.has(&format!("{}/next", lessons[size + 1].title()))
    );
    assert!(
        app.rect(lessons[0].title()).max.y < app.rect("Welcome/Examples").max.y,
        "the first group is scrolled away"
    );
}

#[test]
fn the_glossary_is_searched_by_typing() {
    let mut app = App::start_with(on_laptop).ready_for_lessons();
    app.menu(&["Tutorials", "Glossary"]);
    app.keep_screenshot("glossary");
    assert!(app.has("Glossary/determinant"));
    app.type_text("skalovani");
    assert!(app.has("Glossary/škálování") && !app.has("Glossary/Workspace"));
    app.type_text("?");
    assert!(app.has("Glossary/The glossary has no such term."));
}
