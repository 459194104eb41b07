//! File ▸ Export of pictures, animations, models and pages.

use glam::Vec2;
use i3t::core::lua::to_script;
use i3t::core::node::catalog::NodeType;

use crate::harness::App;

fn retype(app: &mut App, field: &str, text: &str) {
    app.click(&format!("Export options/{field}"));
    app.keys(&[crate::harness::CTRL, glfw::Key::A]);
    app.type_text(text);
}

fn finish(app: &mut App) {
    app.wait(0.2);
    while app.has("Exporting/Cancel") {
        app.frame();
    }
}

#[test]
fn each_medium_is_exported_and_the_scene_stays_as_it_was() {
    let mut app = App::start();
    app.menu(&["File", "Export", "Animation (GIF)..."]);
    assert!(app.shows("Nothing moves"));
    app.click("Export options/OK");
    let cycle = app.edit(|document| document.add_node(&NodeType::Cycle, Vec2::ZERO));
    let state = |app: &App| (to_script(app.document()), app.document().revision(), app.document().playback(cycle));
    let before = state(&app);

    for (item, name) in [("Picture (PNG)...", "a.png"), ("Animation (GIF)...", "a.gif")] {
        app.will_choose(&[&app.path(name)]);
        app.menu(&["File", "Export", item]);
        retype(&mut app, "Width", "70");
        retype(&mut app, "Height", "40");
        if app.has("Export options/Seconds") {
            retype(&mut app, "Seconds", "0.2");
        }
        app.click("Export options/Export");
        finish(&mut app);
        assert_eq!(image::image_dimensions(app.path(name)).unwrap(), (70, 40));
    }
    for (item, name, start) in [("3D scene (GLB)...", "a.glb", "glTF"), ("Web page (HTML)...", "a.html", "<!doctype")] {
        app.will_choose(&[&app.path("a")]);
        app.menu(&["File", "Export", item]);
        finish(&mut app);
        assert!(std::fs::read(app.path(name)).unwrap().starts_with(start.as_bytes()));
    }
    assert_eq!(state(&app), before);
}

#[test]
fn a_cancelled_export_keeps_the_old_file() {
    let mut app = App::start();
    app.edit(|document| document.add_node(&NodeType::Cycle, Vec2::ZERO));
    std::fs::write(app.path("a.gif"), "old").unwrap();
    app.will_choose(&[&app.path("a.gif")]);
    app.menu(&["File", "Export", "Animation (GIF)..."]);
    retype(&mut app, "Seconds", "120");
    app.click("Export options/Export");
    app.wait(0.1);
    app.click("Exporting/Cancel");
    app.wait(0.1);
    assert!(!app.has("Exporting/Cancel"));
    assert_eq!(std::fs::read(app.path("a.gif")).unwrap(), b"old");
}
