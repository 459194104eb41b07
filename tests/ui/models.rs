//! Importing and managing models.

use std::fs;
use std::path::{Path, PathBuf};

use glam::{Vec2, Vec3};
use glfw::{Key, WindowEvent};
use i3t::core::document::Document;
use i3t::core::file;
use i3t::core::file::imports::Import;

use crate::harness::{App, CTRL};
use crate::stagehand::*;

/// A red square that faces +Z, far from its origin, with a material library beside it.
pub fn write_slab(folder: &Path) -> PathBuf {
    let mesh = "mtllib slab.mtl\nusemtl red\nv 96 0 0\nv 100 0 0\nv 100 4 0\nv 96 4 0\nf 1 2 3 4\n";
    fs::write(folder.join("slab.mtl"), "newmtl red\nKd 1 0 0\nKs 0 0 0\n").unwrap();
    fs::write(folder.join("slab.obj"), mesh).unwrap();
    folder.join("slab.obj")
}

fn drop_file(app: &mut App, file: &Path) {
    app.send(WindowEvent::FileDrop(vec![file.to_owned()]));
    app.wait(0.2);
}

fn aliases(app: &App) -> Vec<&str> {
    app.document().imports().iter().map(|import| import.alias.as_str()).collect()
}

#[test]
fn a_dropped_model_gets_a_node_can_be_undone_and_is_saved_with_its_side_files() {
    let mut app = App::open(&Document::default());
    let originals = tempfile::tempdir().unwrap();
    drop_file(&mut app, &write_slab(originals.path()));
    let [node] = app.document().users_of_model("slab")[..] else { panic!("no node") };
    let (position, area) = (app.document().node(node).unwrap().position, app.document().work_area);
    assert!(position.cmpgt(area.min).all() && position.cmplt(area.max).all());

    app.keys(&[CTRL, Key::Z]);
    assert_eq!((aliases(&app).len(), app.document().nodes().count()), (0, 0));
    app.keys(&[CTRL, Key::Y]);

    fs::write(originals.path().join("slab.obj"), "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nf 1 2 3\nf 1 2 4\nf 1 3 4\n")
        .unwrap();
    drop_file(&mut app, &originals.path().join("slab.obj"));
    assert_eq!(aliases(&app), ["slab", "slab 2"]);
    drop(originals);
    app.menu(&["File", "Manage Models"]);
    assert!(app.shows("Triangles: 3"), "the file is read anew");

    app.keys(&[CTRL, Key::S]);
    assert!(app.path("scene_data/slab/slab.mtl").is_file());
    assert_eq!(file::open(&app.path("test.scene")).unwrap().document.imports().len(), 2);
}

#[test]
fn manage_models_normalizes_edits_materials_and_asks_before_removing() {
    let mut app = open_in_view(&Document::default());
    app.will_choose(&[&write_slab(&app.path(""))]);
    app.menu(&["File", "Manage Models"]);
    app.click("Manage Models/Import");
    app.wait(0.2);
    assert_eq!((aliases(&app), app.document().nodes().count()), (vec!["slab"], 0));
    app.click("Add to scene");
    app.click("Normalize model size");
    let bounds = app.adjust(|state| {
        let list = state.graphics.scene_list(&state.session);
        state.graphics.renderer.bounds(&list, |_| true).unwrap()
    });
    assert_near(&[bounds.min, bounds.max].map(|corner| corner.to_array()).concat(), &[-1.0, -1.0, 0.0, 1.0, 1.0], 1e-4);

    app.drag_by(app.rect("Diffuse").min + 10.0, Vec2::NEG_X * 100.0);
    app.keys(&[CTRL, Key::S]);
    let saved = file::open(&app.path("test.scene")).unwrap().document.imports()[0].clone();
    assert!(saved.normalize && saved.centered && (0.1..0.9).contains(&saved.materials[&0].diffuse.x), "{saved:?}");

    app.click("Manage Models/Remove");
    app.click("Remove model?/No");
    assert_eq!(aliases(&app), ["slab"]);
    app.click("Manage Models/Remove");
    app.click("Remove model?/Yes");
    assert_eq!((aliases(&app).len(), app.document().users_of_model("Cube").len()), (0, 1));
    app.keys(&[CTRL, Key::Z]);
}

#[test]
fn a_model_that_cannot_be_read_is_reported_once() {
    let folder = tempfile::tempdir().unwrap();
    let broken = folder.path().join("broken.glb");
    fs::write(&broken, "no model").unwrap();
    let mut document = Document::default();
    document.add_import(Import::stage("wreck", &broken, &[]).unwrap()).unwrap();
    let (model, _) = add_cube_at(&mut document, Vec3::ZERO);
    document.change_model(model, |model| model.alias = "wreck".to_owned());

    let mut app = App::open(&document);
    app.wait(0.2);
    assert!(app.shows("drawn as cubes") && app.shows("wreck"));
    app.click("OK");
    app.edit(|document| add_cube_at(document, Vec3::X));
    assert!(!app.has("OK"));

    for file in [broken, folder.path().join("missing.obj"), folder.path().join("notes.doc")] {
        let entries = app.state().log.entries.len();
        drop_file(&mut app, &file);
        assert!(app.shows("Cannot import"));
        app.click("OK");
        assert_eq!((aliases(&app), app.state().log.entries.len()), (vec!["wreck"], entries + 1));
    }
}

#[test]
fn a_model_is_added_as_nodes_in_one_step() {
    let mut app = App::open(&Document::default());
    let text = "o base\nv 0 0 0\nv 2 0 0\nv 0 1 0\nf 1 2 3\no lid\nv 0 2 0\nv 2 2 0\nv 0 4 0\nf 4 5 6\n";
    fs::write(app.path("box.obj"), text).unwrap();
    app.will_choose(&[&app.path("box.obj")]);
    app.menu(&["File", "Manage Models"]);
    app.click("Manage Models/Import");
    app.wait(0.2);
    app.click("Add as nodes");
    app.wait(0.2);
    assert_eq!((aliases(&app), app.document().top_level_nodes().count()), (vec!["box", "box base", "box lid"], 5));
    app.keys(&[CTRL, Key::Z]);
    assert_eq!((aliases(&app), app.document().nodes().count()), (vec!["box"], 0));
    app.keys(&[CTRL, Key::Y]);
    assert_eq!(app.document().users_of_model("box lid").len(), 1);
}

/// The assimp of Windows and macOS turns such a model itself.
#[cfg(target_os = "linux")]
#[test]
fn a_new_fbx_stands_upright_and_one_of_an_older_scene_lies_as_it_did() {
    use i3t::core::file::compatibility::{Reason, differences};

    let mut app = App::open(&Document::default());
    fs::write(app.path("sail.fbx"), crate::fbx::z_up_fbx("")).unwrap();
    let model = app.path("sail.fbx");
    drop_file(&mut app, &model);
    let size = |app: &mut App| {
        app.adjust(|state| {
            let list = state.graphics.scene_list(&state.session);
            state.graphics.renderer.library.bounds(&list.models[0].model).unwrap().size()
        })
    };
    assert_eq!(size(&mut app), Vec3::new(1.0, 3.0, 0.0));
    app.keys(&[CTRL, Key::S]);
    assert!(file::open(&app.path("test.scene")).unwrap().document.imports()[0].upright);
    assert_eq!(differences(app.document())[0].reason, Reason::UprightImport);

    app.menu(&["File", "Manage Models"]);
    app.click("Turn upright");
    assert_eq!(size(&mut app), Vec3::new(1.0, 0.0, 3.0));
    app.keys(&[CTRL, Key::S]);
    // This is how I3T 2.1 and our first release list every model.
    assert!(!fs::read_to_string(app.path("test.scene")).unwrap().contains("upright"));
    assert!(!file::open(&app.path("test.scene")).unwrap().document.imports()[0].upright);
}

#[test]
fn an_import_without_a_node_says_so_and_a_picture_is_not_taken_apart() {
    let mut app = App::open(&Document::default());
    let picture = app.path("wood.png");
    image::RgbaImage::new(2, 2).save(&picture).unwrap();
    app.will_choose(&[&picture]);
    app.menu(&["File", "Import models..."]);
    app.wait(0.2);
    assert!(app.shows("“wood” was imported, and has no node yet"));
    app.click("remark/Manage Models");
    app.click("Add as nodes");
    app.wait(0.2);
    assert!(!app.shows("Cannot add"));
    app.click("Add to scene");
    assert_eq!(app.document().users_of_model("wood").len(), 1);
}
