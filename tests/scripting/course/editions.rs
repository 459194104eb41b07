//! Scenes that were saved in an earlier edition of a lesson.

use std::io::Read;
use std::path::Path;

use i3t::core::document::Document;
use i3t::core::file;
use i3t::core::lua::Player;
use i3t::core::teaching::lesson::{Bookmark, FormerStep, Language, Lesson, Library, RunningLesson};

use super::{course, project_path};

/// A scene for each step of the first edition of the course, as it was when the step began.
fn first_edition_scenes() -> Vec<(Bookmark, Document)> {
    let archive = std::fs::File::open(project_path("tests/scripting/course/first-edition-scenes.zip")).unwrap();
    let mut archive = zip::ZipArchive::new(archive).unwrap();
    let mut scenes = Vec::new();
    for index in 0..archive.len() {
        let mut text = String::new();
        archive.by_index(index).unwrap().read_to_string(&mut text).unwrap();
        let document = file::parse(&text, Path::new("")).unwrap().document;
        scenes.push((Bookmark::read(&document).unwrap(), document));
    }
    scenes
}

#[test]
fn a_scene_from_any_step_of_the_first_edition_opens_at_its_step_and_can_be_played_to_the_end() {
    let scenes = first_edition_scenes();
    assert_eq!(scenes.len(), 82);
    let mut faults = Vec::new();
    for [lesson, _] in course() {
        for (bookmark, scene) in scenes.iter().filter(|(bookmark, _)| bookmark.path == lesson.entry.path()) {
            let place = format!("{}, former step {}", lesson.entry.file_name, bookmark.step + 1);
            let former = FormerStep { edition: 1, step: bookmark.step };
            let claims = lesson.steps.iter().filter(|step| step.former_steps.contains(&former)).count();
            assert_eq!(claims, usize::from(lesson.entry.header.edition.is_some()), "{place}");

            let first = bookmark.step_in(&lesson);
            let mut player = Player::on(scene.clone(), RunningLesson::resumed(lesson.clone(), first));
            for step in first..lesson.steps.len() {
                player.go_to(step);
                let outcome = (player.solve_step(), player.scripting.staging().problem.clone());
                if outcome != (Ok(true), None) {
                    faults.push(format!("{place} fails at step {}: {outcome:?}", step + 1));
                    break;
                }
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn the_lessons_of_the_first_edition_keep_their_paths() {
    let library = Library::discover(None);
    for (bookmark, _) in first_edition_scenes() {
        assert!(library.find(&bookmark.path).is_some(), "{}", bookmark.path);
        assert!(library.find(&bookmark.path.replace(".en.", ".cs.")).is_some(), "{}", bookmark.path);
    }
}

#[test]
fn a_bookmark_follows_its_step_through_the_editions() {
    let text = "---\nedition: 3\n---\nNew\n--\nformerly: 1, 2/3\n--\nformerly: 2, 3\n--\nformerly: 0";
    let mut lesson = Lesson::from_text("moved", Language::English, text, None).unwrap();
    assert_eq!(lesson.warnings.len(), 1, "steps count from 1");
    let step_for = |edition, step| Bookmark { path: String::new(), step, edition }.step_in(&lesson);
    assert_eq!([step_for(1, 0), step_for(1, 1), step_for(1, 2)], [1, 2, 2]);
    assert_eq!([step_for(2, 2), step_for(2, 0), step_for(3, 0)], [1, 0, 0]);

    lesson.is_in_memory = false;
    let mut scene = Document::new_scene();
    Bookmark::store(&mut scene, Some(&RunningLesson::new(lesson.clone())));
    let reopened = file::parse(&file::to_text(&scene), Path::new("")).unwrap().document;
    assert_eq!(Bookmark::read(&reopened).unwrap().step_in(&lesson), 0);
}
