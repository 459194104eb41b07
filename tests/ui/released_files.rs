//! What a user stored with a release opens whole. The files in `fixtures/format-1` were written by the program of
//! commit 0f5e45c and are never changed; a new format gets a folder of its own beside them.

use std::fs;
use std::path::{Path, PathBuf};

use glam::{Mat4, Vec2, Vec3};
use glfw::Key;
use serde_json::Value as Json;

use crate::harness::{App, CTRL};

fn fixture(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/ui/fixtures/format-1").join(name)
}

fn copy(from: &Path, to: &Path) {
    if from.is_dir() {
        for entry in from.read_dir().unwrap() {
            let name = entry.unwrap().file_name();
            copy(&from.join(&name), &to.join(&name));
        }
    } else {
        fs::create_dir_all(to.parent().unwrap()).unwrap();
        fs::copy(from, to).unwrap();
    }
}

/// Starts with copies of these files of the release's user folder, since the program writes to them.
fn start_with_files(names: &[&str]) -> App {
    let app = App::start();
    let user_folder = app.path("released");
    for name in names {
        copy(&fixture("user").join(name), &user_folder.join(name));
    }
    app.restart_with(|options| options.user_folder = Some(user_folder))
}

fn assert_holds(found: &Json, stored: &Json, key: &str) {
    match stored.as_object() {
        Some(object) => {
            for (key, value) in object {
                assert_holds(&found[key], value, key);
            }
        }
        None => assert_eq!(found, stored, "{key}"),
    }
}

fn is_side_by_side(app: &App) -> bool {
    app.rect("Workspace/canvas").min.x >= app.rect("Scene View/canvas").max.x
}

#[test]
fn every_preference_and_the_saved_theme_apply() {
    let mut app = start_with_files(&["preferences.json", "themes"]);
    let mut stored: Json = serde_json::from_slice(&fs::read(fixture("user/preferences.json")).unwrap()).unwrap();
    stored.as_object_mut().unwrap().remove("formatVersion");
    assert_holds(&serde_json::to_value(&app.state().preferences).unwrap(), &stored, "");
    assert!(!app.shows("Warning"));
    assert!(app.pixel(Vec2::new(900.0, 8.0))[1] > 200, "the menu bar has the theme's light colour");
    app.menu(&["Tutorials", "Start window"]);
    assert!(app.shows("/finished"));
}

#[test]
fn the_last_layout_is_restored() {
    let app = start_with_files(&["layout.ini"]);
    assert!(is_side_by_side(&app) && app.has("Console/command") && !app.shows("Warning"));
}

#[test]
fn a_saved_layout_is_listed_and_applies() {
    let mut app = start_with_files(&["layouts"]);
    assert!(!is_side_by_side(&app));
    app.menu(&["Windows", "Layouts"]);
    app.click("Layouts/Lecture");
    assert!(is_side_by_side(&app));
}

#[test]
fn an_autosave_is_offered_back_with_its_import() {
    let mut app = start_with_files(&["autosave"]);
    app.click("Restore unsaved work?/Restore");
    assert_eq!(app.document().nodes().count(), 3);
    assert!(fs::read_to_string(&app.document().imports()[0].file).unwrap().contains("f 1 2 3"));
}

#[test]
fn a_scene_saved_in_a_lesson_resumes_at_its_step_with_the_work_so_far() {
    let app = App::start();
    let scene = app.path("mid-lesson.scene");
    copy(&fixture("mid-lesson.scene"), &scene);
    let mut app = app.restart_with(|options| options.scene = Some(scene.clone()));
    assert!(app.shows("Make the duck twice as large."));
    let (duck, _) = app.document().nodes().find(|(_, node)| node.label.as_deref() == Some("duck")).unwrap();
    assert_eq!(app.document().model_matrix(duck), Mat4::from_scale(Vec3::splat(1.5)));
    app.keys(&[CTRL, Key::S]);
    assert!(fs::read_to_string(scene).unwrap().contains("02-basic-transformations"));
}
