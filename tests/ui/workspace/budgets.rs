//! A scene that asks for too much opens with a message, and is saved whole.

use glfw::Key;
use i3t::core::file;
use serde_json::json;

use super::*;
use crate::harness::CTRL;

#[test]
fn previews_of_too_many_shapes_build_no_more_meshes_than_the_view() {
    let sheet = |id: u32| {
        let form = json!({ "type": "Sheet", "divisions": 16, "width": id, "texture": "checker" });
        json!({ "id": id, "position": [id, 100], "form": form })
    };
    // Blank texts are quick to build, and are charged like any other.
    let blank = |id: u32| {
        let form = json!({ "type": "3D Text", "text": " ".repeat(200), "height": id, "wave": "ripple" });
        json!({ "id": id, "position": [id, 100], "form": form })
    };
    let models: Vec<_> = (1..=2).map(sheet).chain((3..40).map(blank)).collect();
    let scene = file::parse(&json!({ "workspace": { "models": models } }).to_string(), "".as_ref()).unwrap().document;
    let mut app = App::open(&scene);
    assert!(app.shows("the rest are drawn as cubes"));
    assert_eq!(app.state().graphics.renderer.library.generated_counts().1, 8);

    app.keys(&[CTRL, Key::S]);
    let saved = file::open(&app.path("test.scene")).unwrap().document;
    assert!(saved.nodes().eq(scene.nodes()));
}

#[test]
fn screens_past_the_budget_are_not_drawn() {
    let mut scene = Scene::default();
    let camera = scene.add(NodeType::Camera, 5000.0, 100.0);
    let screens: Vec<_> = (0..70).map(|index| scene.add(NodeType::Screen, index as f32, 100.0)).collect();
    for &screen in &screens {
        scene.wire(camera, 0, screen, 0);
    }
    let app = App::open(&scene.0);
    assert_eq!(app.state().graphics.screen_count(), 64);
}
