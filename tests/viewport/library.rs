use std::{
    sync::{Arc, mpsc},
    time::Duration,
};

use glam::{Mat4, Vec3};
use i3t::viewport::{
    DrawList, ModelInstance,
    models::{
        LibraryOptions, MaterialColors, MaterialOverride, ModelBudget, ModelKey, ModelStatus, Normalize, data::Material,
    },
};
use image::RgbaImage;

use crate::{fixtures::*, stage::*};

fn instance(key: &ModelKey) -> ModelInstance {
    ModelInstance::new(1, key.clone(), Mat4::IDENTITY)
}

/// Options for loading in the background, and where its wake-up calls arrive.
fn in_background() -> (LibraryOptions, mpsc::Receiver<()>) {
    let (sender, wake_ups) = mpsc::channel();
    (LibraryOptions { wake: Some(Arc::new(move || _ = sender.send(()))), ..Default::default() }, wake_ups)
}

#[test]
fn an_unknown_or_failed_model_is_a_cube_and_one_warning() {
    on_stage(|stage| {
        let cube = stage.draw([placed("Cube", 1, Vec3::ZERO, 1.0)]);
        assert_eq!(stage.draw([placed("default_cube", 1, Vec3::ZERO, 1.0)]), cube);
        for (key, name) in [
            (ModelKey::builtin("Unicorn"), "Unicorn"),
            (ModelKey::file("gone.obj".as_ref(), Normalize::Off), "gone.obj"),
        ] {
            assert_eq!(stage.draw([instance(&key)]), cube);
            stage.draw([instance(&key), instance(&key)]);
            let warnings = stage.renderer.take_warnings();
            assert!(warnings.len() == 1 && warnings[0].starts_with(name), "{warnings:?}");
        }
    });
}

#[test]
fn a_data_folder_wins_over_built_in_models_where_its_files_load() {
    let folder = Folder::new();
    folder.write("Models/flat.obj", TRIANGLE_OBJ);
    let config = r#"{"defaultResources": [{"name": "Cube", "path": "Data/Models/flat.obj", "type": "Model"},
        {"name": "Sphere", "path": "Data/Models/gone.obj", "type": "Model"}]}"#;
    folder.write("Config.json", format!("\u{feff}{config}"));
    on_stage_with(LibraryOptions { data_folder: Some(folder.0.path().into()), ..Default::default() }, |stage| {
        let mut depth = |alias| stage.renderer.library.bounds(&ModelKey::builtin(alias)).unwrap().size().z.round();
        assert_eq!([depth("default_cube"), depth("Sphere"), depth("Plane")], [0.0, 2.0, 2.0]);
        assert_eq!(stage.renderer.take_warnings().len(), 1);
    });
}

#[test]
fn a_background_load_wakes_the_loop_and_redraws_the_picture() {
    let folder = Folder::new();
    let key = ModelKey::file(&folder.write("t.obj", TRIANGLE_OBJ), Normalize::Centered);
    let (options, wake_ups) = in_background();
    on_stage_with(options, |stage| {
        let list = Arc::new(DrawList { models: vec![instance(&key)], ..Default::default() });
        stage.update(&list);
        while stage.renderer.library.loading().next().is_some() {
            wake_ups.recv_timeout(Duration::from_secs(60)).unwrap();
            stage.update(&list);
        }
        assert_ne!(stage.color_at(&stage.picture.read(), Vec3::new(-0.5, -0.5, 0.0)), BACKGROUND);
        assert!(!stage.update(&list));
    });
}

#[test]
fn a_cancelled_model_loads_again_once_forgotten() {
    let folder = Folder::new();
    let source = ModelKey::file(&folder.write("t.obj", TRIANGLE_OBJ), Normalize::Off).source;
    on_stage_with(in_background().0, |stage| {
        let library = &mut stage.renderer.library;
        assert!(matches!(library.status(&source), ModelStatus::Loading(_)));
        library.cancel(&source);
        library.wait();
        assert!(matches!(library.status(&source), ModelStatus::Failed(_)));
        library.forget(&source);
        library.status(&source);
        library.wait();
        assert!(matches!(library.status(&source), ModelStatus::Ready(_)));
    });
}

#[test]
fn equal_textures_are_shared_and_freed_with_their_last_model() {
    let folder = Folder::new();
    let keys = ["a", "b"].map(|name| {
        folder.write(&format!("{name}.png"), png(RgbaImage::from_pixel(4, 4, [1, 2, 3, 255].into())));
        ModelKey::file(&folder.textured_obj(name, &format!("{name}.png")), Normalize::Off)
    });
    on_stage(|stage| {
        stage.draw(keys.each_ref().map(instance));
        let counts = keys.each_ref().map(|key| {
            let count = stage.renderer.library.texture_count();
            stage.renderer.library.forget(&key.source);
            count
        });
        assert_eq!((counts, stage.renderer.library.texture_count()), ([1, 1], 0));
    });
}

#[test]
fn a_texture_keeps_only_the_channels_that_it_needs() {
    let folder = Folder::new();
    // Higher than one strip of the upload, and with each row in a shade of its own.
    let shades = |tint: u8| RgbaImage::from_fn(8, 200, |_, y| [y as u8 + tint, y as u8, y as u8, 255].into());
    let [grey, tinted] = [("grey", 2), ("tinted", 3)].map(|(name, tint)| {
        folder.write(&format!("{name}.png"), png(shades(tint)));
        ModelKey::file(&folder.textured_obj(name, &format!("{name}.png")), Normalize::Centered)
    });
    on_stage(|stage| {
        let from_one_channel = stage.draw([instance(&grey)]);
        assert_eq!(stage.renderer.library.texture_bytes(), 8 * 200);
        let from_all_channels = stage.draw([instance(&tinted)]);
        assert_eq!(stage.renderer.library.texture_bytes(), 8 * 200 * (1 + 4));
        assert_eq!(differing_pixels(&from_one_channel, &from_all_channels, 6), 0);
        assert!(count_pixels(&from_one_channel, |color| color.min_element() > 100) > 20);

        stage.add_square("bumpy", Material { normal_map: Some(Arc::new(shades(50))), ..matte() }, &[]);
        assert_eq!(stage.renderer.library.texture_bytes(), 8 * 200 * (1 + 4 + 2));
    });
}

#[test]
fn a_material_edit_changes_only_the_key_that_carries_it() {
    on_stage(|stage| {
        let plain = stage.add_square("square", matte(), &[]);
        let ModelStatus::Ready(info) = stage.renderer.library.status(&plain.source) else { panic!() };
        assert_eq!((info.parts[0].triangles, info.parts[0].colors.diffuse), (2, Vec3::ONE));
        let colors = MaterialColors { diffuse: Vec3::X, ambient: Vec3::ZERO, ..info.parts[0].colors };
        let edited = ModelKey { materials: [MaterialOverride { part: 0, colors }].into(), ..plain.clone() };
        let place = 2.0 * Vec3::X;
        let image = stage.draw([ModelInstance::new(1, edited, Mat4::from_translation(place)), instance(&plain)]);
        assert!(stage.color_at(&image, place).y == 0 && stage.color_at(&image, Vec3::ZERO).y > 150);
    });
}

#[test]
fn points_lines_and_odd_units_show_when_normalised() {
    let folder = Folder::new();
    on_stage(|stage| {
        for (name, text) in [
            ("points.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\np 1 2 3\n"),
            ("lines.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nl 1 2 3\n"),
            ("huge.obj", "v 0 0 0\nv 1e12 0 0\nv 0 1e12 0\nf 1 2 3\n"),
            ("tiny.obj", "v 0 0 0\nv 1e-9 0 0\nv 0 1e-9 0\nf 1 2 3\n"),
        ] {
            let image = stage.draw([instance(&ModelKey::file(&folder.write(name, text), Normalize::Centered))]);
            assert!(count_pixels(&image, |color| color.x > 100) >= 3, "{name}");
        }
    });
}

/// Loads the files one after another, and tells which of them found room.
fn fitting<const N: usize>(budget: ModelBudget, files: [std::path::PathBuf; N]) -> [bool; N] {
    let mut fits = [false; N];
    on_stage_with(LibraryOptions { budget, ..Default::default() }, |stage| {
        for (index, file) in files.iter().enumerate() {
            let source = ModelKey::file(file, Normalize::Off).source;
            fits[index] = matches!(stage.renderer.library.status(&source), ModelStatus::Ready(_));
        }
        let warnings = stage.renderer.take_warnings();
        assert!(warnings.len() == 1 && warnings[0].contains("already have too many"), "{warnings:?}");
    });
    fits
}

#[test]
fn imports_stop_at_the_budget_of_triangles() {
    let folder = Folder::new();
    let files = ["a.obj", "b.obj", "c.obj"].map(|name| folder.write(name, TRIANGLE_OBJ));
    assert_eq!(fitting(ModelBudget { triangles: 2, ..Default::default() }, files), [true, true, false]);
}

#[test]
fn imports_stop_at_the_budget_of_texels() {
    let folder = Folder::new();
    let picture = |red: u8| png(RgbaImage::from_pixel(16, 16, image::Rgba([red, 0, 0, 255])));
    let files = [1, 2, 3].map(|red| folder.write(&format!("{red}.png"), picture(red)));
    assert_eq!(fitting(ModelBudget { texels: 400, ..Default::default() }, files), [true, true, false]);
}

#[test]
fn a_picture_leaves_out_the_models_past_its_budget_and_says_so_once() {
    let budget = ModelBudget { triangles: 4, ..Default::default() };
    on_stage_with(LibraryOptions { budget, ..Default::default() }, |stage| {
        let square = stage.add_square("square", matte(), &[]);
        let places = [-3.0, 0.0, 3.0].map(|x| Vec3::X * x);
        for _ in 0..2 {
            let image = stage.draw(places.map(|at| ModelInstance::new(1, square.clone(), Mat4::from_translation(at))));
            assert_eq!(places.map(|at| stage.color_at(&image, at) != BACKGROUND), [true, true, false]);
        }
        assert_eq!(stage.renderer.take_warnings(), ["The view has too many triangles; some models are left out"]);
    });
}
