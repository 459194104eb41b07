//! Imported models: finding their files, and taking them along on Save As.

use std::path::PathBuf;

use i3t::core::document::Document;
use i3t::core::file;
use i3t::core::file::imports::{Import, take_along};
use i3t::core::node::NodeId;
use serde_json::json;

use crate::support::*;

/// Writes `old/a.scene`, whose one model is imported.
fn scene_listing(folder: &Folder, alias: &str, path: &str) -> PathBuf {
    let scene = json!({
        "resources": { "imported": [{ "name": alias, "path": path, "type": "Model" }] },
        "workspace": { "models": [{ "id": 1, "position": [0, 0], "model": alias }] },
    });
    folder.write("old/a.scene", scene.to_string())
}

fn open_listing(folder: &Folder, alias: &str, path: &str) -> Document {
    file::open(&scene_listing(folder, alias, path)).unwrap().document
}

#[test]
fn paths_as_windows_and_exporters_write_them_are_found() {
    let folder = Folder::new();
    folder.write("old/scene_data/Židle стул/My chair.obj", "v 0 0 0");
    for path in [
        "scene_data/Židle стул/My chair.obj",
        r"scene_data\Židle стул\My chair.obj",
        "scene_data/Židle%20стул/My%20chair.obj",
        "Scene_Data/žIDLE СТУЛ/my CHAIR.OBJ",
        "../old/./scene_data/Židle стул/My chair.obj",
        r"C:\Users\Jiří\scene_data\Židle стул\My chair.obj",
    ] {
        let scene = open_listing(&folder, "chair", path);
        file::save(&scene, &folder.path("old/b.scene")).unwrap();
        assert_mentions(folder.read("old/b.scene"), &["\"scene_data/Židle стул/My chair.obj\""]);
    }
    assert_eq!(folder.files("old/scene_data").len(), 1);
}

#[test]
fn save_as_takes_a_model_with_its_materials_buffers_and_textures() {
    let folder = Folder::new();
    for (name, contents) in [
        ("car.obj", "mtllib paint/red.mtl wheels.mtl"),
        ("paint/red.mtl", "map_Kd -s 1 1 1 red coat.png"),
        ("paint/red coat.png", ""),
        ("wheels.mtl", ""),
        ("van.gltf", r#"{"buffers": [{"uri": "van%20body.bin"}], "images": [{"uri": "diary.txt"}]}"#),
        ("van body.bin", ""),
        ("diary.txt", ""),
    ] {
        folder.write(&format!("models/{name}"), contents);
    }
    file::save(&open_listing(&folder, "car", "../models/car.obj"), &folder.path("new/car.scene")).unwrap();
    file::save(&open_listing(&folder, "van", "../models/van.gltf"), &folder.path("new/van.scene")).unwrap();
    assert_eq!(
        folder.files("new/scene_data"),
        [
            "car/car.obj",
            "car/paint/red coat.png",
            "car/paint/red.mtl",
            "car/wheels.mtl",
            "van/van body.bin",
            "van/van.gltf"
        ]
    );
    assert_eq!(warnings(&file::open(&folder.path("new/car.scene")).unwrap()), "");
}

#[test]
fn a_neighbours_model_of_the_same_name_is_not_overwritten() {
    let folder = Folder::new();
    folder.write("old/m.obj", "mine");
    folder.write("new/scene_data/m/m.obj", "theirs");
    let scene = open_listing(&folder, "m", "m.obj");
    (0..2).for_each(|_| file::save(&scene, &folder.path("new/b.scene")).unwrap());
    assert_eq!(folder.files("new/scene_data"), ["m-2/m.obj", "m/m.obj"]);
    assert_eq!(folder.read("new/scene_data/m/m.obj"), "theirs");
    assert_mentions(folder.read("new/b.scene"), &["scene_data/m-2/m.obj"]);
}

#[test]
fn an_import_that_fails_to_load_keeps_its_entry_alias_and_files() {
    let folder = Folder::new();
    folder.write("old/scene_data/arm/skin.png", "");
    let path = scene_listing(&folder, "arm", "scene_data/arm/arm.obj");
    let loaded = file::open(&path).unwrap();
    assert_mentions(warnings(&loaded), &["arm.obj", "missing"]);
    file::save(&loaded.document, &path).unwrap();
    let scene = file::open(&path).unwrap().document;
    assert_eq!(scene.imports()[0].listed_path, "scene_data/arm/arm.obj");
    assert_eq!(scene.node(NodeId(1)).unwrap().model().unwrap().alias, "arm");
    assert_eq!(folder.files("old/scene_data"), ["arm/skin.png"]);
}

#[test]
fn a_fresh_import_outlives_its_original() {
    let (folder, mut scene) = (Folder::new(), Document::default());
    let original = folder.write("download/m.stl", "solid");
    scene.add_import(Import::stage("m", &original, &[]).unwrap()).unwrap();
    scene.add(model("m"));
    std::fs::remove_file(original).unwrap();
    file::save(&scene, &folder.path("a.scene")).unwrap();
    assert_eq!(folder.read("scene_data/m/m.stl"), "solid");
}

#[test]
fn no_alias_or_path_makes_save_write_outside_scene_data() {
    let folder = Folder::new();
    folder.write("m.obj", "mtllib old/../m.mtl");
    folder.write("m.mtl", "");
    let absolute = folder.path("escaped");
    for alias in ["../../escaped", r"..\..\escaped", absolute.to_str().unwrap(), "..", "", "NUL", "a\0b"] {
        file::save(&open_listing(&folder, alias, "../m.obj"), &folder.path("new/b.scene")).unwrap();
    }
    let mut outside = folder.files("");
    outside.retain(|file| !file.starts_with("new/scene_data/"));
    assert_eq!(outside, ["m.mtl", "m.obj", "new/b.scene", "old/a.scene"]);
}

#[cfg(unix)]
#[test]
fn save_follows_no_link_out_of_scene_data_and_reads_no_device() {
    use std::os::unix::fs::symlink;

    let folder = Folder::new();
    folder.write("old/m.obj", "mtllib /dev/zero");
    let elsewhere = folder.write("elsewhere/keep", "").with_file_name("");
    let scene = open_listing(&folder, "m", "m.obj");
    symlink(&elsewhere, folder.path("first/scene_data/m")).unwrap();
    file::save(&scene, &folder.path("first/b.scene")).unwrap();
    symlink(&elsewhere, folder.path("second/scene_data")).unwrap();
    assert_mentions(file::save(&scene, &folder.path("second/b.scene")).unwrap_err(), &["scene_data is a link"]);
    assert_eq!(folder.files("elsewhere"), ["keep"]);
}

/// As the window does it. Returns the warnings.
fn paste(clipboard: &str, target: &mut Document) -> String {
    let mut pasted = parse(clipboard).document;
    let warnings = take_along(&mut pasted, target);
    target.append(&pasted, glam::Vec2::ZERO);
    warnings.iter().map(ToString::to_string).collect()
}

/// What the file of each model node holds once the scene is saved and opened again.
fn models_when_reopened(scene: &Document, path: &std::path::Path) -> Vec<String> {
    file::save(scene, path).unwrap();
    let scene = file::open(path).unwrap().document;
    let contents = |alias: &str| std::fs::read_to_string(&scene.import(alias)?.file).ok();
    scene.nodes().filter_map(|(_, node)| node.model()).map(|it| contents(&it.alias).unwrap_or("cube".into())).collect()
}

#[test]
fn a_paste_outlives_the_scene_that_it_was_copied_from() {
    let (folder, mut source, mut target) = (Folder::new(), Document::default(), Document::default());
    source.add_import(Import::stage("m", &folder.write("m.stl", "solid"), &[]).unwrap()).unwrap();
    source.add(model("m"));
    let clipboard = file::to_text(&source);
    assert_eq!(paste(&clipboard, &mut target), "");
    drop(source);
    assert_eq!(models_when_reopened(&target, &folder.path("new/b.scene")), ["solid"]);
    assert_mentions(paste(&clipboard, &mut target), &["could not be taken along", "m.stl is missing"]);
    assert_eq!(models_when_reopened(&target, &folder.path("new/b.scene")), ["solid", "cube"]);
}

#[test]
fn a_missing_model_never_becomes_another_scenes_model_of_its_name() {
    let folder = Folder::new();
    folder.write("new/scene_data/m/m.obj", "theirs");
    let missing = open_listing(&folder, "m", "scene_data/m/m.obj");
    assert_eq!(models_when_reopened(&missing, &folder.path("new/b.scene")), ["cube"]);
    let run = folder.run(&["convert", "old/a.scene", "new/c.scene"]);
    assert_mentions(run.stderr, &["not saved with the scene: m"]);

    let mut unlisted = Document::default();
    unlisted.add(model("m"));
    let theirs = open_listing(&folder, "m", "../new/scene_data/m/m.obj");
    for lost in [&missing, &unlisted] {
        for (source, target, expected) in [(lost, &theirs, ["theirs", "cube"]), (&theirs, lost, ["cube", "theirs"])] {
            let mut target = target.clone();
            paste(&file::to_text(source), &mut target);
            assert_eq!(models_when_reopened(&target, &folder.path("new/b.scene")), expected);
        }
    }
}

#[test]
fn a_model_with_other_materials_is_another_model_and_is_pasted_once() {
    let folder = Folder::new();
    let [mut red, blue] = ["red", "blue"].map(|color| {
        folder.write(&format!("{color}/m.obj"), "mtllib m.mtl");
        folder.write(&format!("{color}/m.mtl"), color);
        open_listing(&folder, "m", &format!("../{color}/m.obj"))
    });
    for _ in 0..2 {
        paste(&file::to_text(&blue), &mut red);
    }
    assert_eq!((red.imports().len(), red.users_of_model("m 2").len()), (2, 2));
}

#[test]
fn a_model_that_was_saved_once_is_saved_again_after_its_original_has_gone() {
    let folder = Folder::new();
    let original = folder.write("stick/m.obj", "mine");
    let scene = open_listing(&folder, "m", "../stick/m.obj");
    file::save(&scene, &folder.path("new/b.scene")).unwrap();
    std::fs::remove_file(original).unwrap();
    for name in ["new/b.scene", "third/c.scene"] {
        assert_eq!(models_when_reopened(&scene, &folder.path(name)), ["mine"]);
    }
}
