use std::path::Path;

use glam::{Vec2, Vec3, Vec4};
use i3t::viewport::{
    Bounds,
    models::{
        data::Primitive,
        import::{ImportControl, ImportError, Imported, Reading},
    },
};
use image::{GrayImage, ImageBuffer, Rgb, RgbaImage};
use serde_json::json;

use crate::{common, fixtures::*};

pub fn try_import(file: &Path) -> Result<Imported, ImportError> {
    common::importer().import(file, Reading::default(), &ImportControl::default())
}

pub fn import(file: &Path) -> Imported {
    try_import(file).unwrap_or_else(|error| panic!("{}: {error}", file.display()))
}

#[test]
fn every_format_loads_and_gets_normals_and_a_usable_material() {
    let folder = Folder::new();
    for (name, content) in triangles_in_other_formats().into_iter().chain([("t.obj", TRIANGLE_OBJ.into())]) {
        let Imported { data, warnings, side_files, .. } = import(&folder.write(name, content));
        let [part] = &data.parts[..] else { panic!("{name}") };
        let bounds = Bounds::around(part.positions.clone()).unwrap();
        assert!(bounds.size().abs_diff_eq(Vec3::new(1.0, 1.0, 0.0), 1e-5), "{name}: {bounds:?}");
        assert!(
            part.indices.len() == 3 && part.normals.iter().all(|normal| normal.abs_diff_eq(Vec3::Z, 1e-5)),
            "{name}"
        );
        assert!(part.material.diffuse.x > 0.25 && part.material.ambient.x < 0.2, "{name}: {:?}", part.material);
        assert!(warnings.is_empty() && side_files.is_empty(), "{name}");
    }
}

#[test]
fn gltf_is_baked_with_its_material_from_side_files_or_embedded() {
    let folder = Folder::new();
    let image = png(RgbaImage::from_fn(2, 1, |x, _| [9, 8, 7, 255 * x as u8].into()));
    let material = json!({
        "name": "Leaf",
        "pbrMetallicRoughness": {"baseColorFactor": [1, 0.5, 0, 1], "baseColorTexture": {"index": 0}, "roughnessFactor": 0.5},
        "normalTexture": {"index": 0, "scale": 0.4},
        "emissiveFactor": [0, 0, 1],
        "alphaMode": "MASK",
        "alphaCutoff": 0.3,
    });
    let (mut document, buffer) = gltf(material, &image);
    let embedded = import(&folder.write("leaf.glb", glb((document.clone(), buffer.clone()))));
    document["buffers"][0]["uri"] = json!("leaf%20data.BIN");
    document["images"][0] = json!({"uri": "maps/leaf%20skin.png"});
    let side_files = [folder.write("Maps/leaf skin.png", image), folder.write("leaf data.bin", buffer)];
    let separate = import(&folder.write("leaf.gltf", document.to_string()));
    assert_eq!(separate.side_files.len(), 2);
    assert!(
        separate
            .side_files
            .iter()
            .all(|found| side_files.iter().any(|file| std::fs::read(file).ok() == std::fs::read(found).ok()))
    );

    for Imported { data, warnings, .. } in [embedded, separate] {
        let (part, material) = (&data.parts[0], &data.parts[0].material);
        assert_eq!((part.name.as_str(), warnings.len()), ("Leaf", 0));
        // The mirror reverses the winding, which baking undoes.
        let corners = [Vec3::new(10.0, 0.0, 0.0), Vec3::new(10.0, 2.0, 0.0), Vec3::new(8.0, 0.0, 0.0)];
        assert_eq!((&part.positions[..], &part.indices[..]), (&corners[..], &[0, 1, 2][..]));
        assert_eq!((part.normals[0], part.uvs[1]), (Vec3::Z, Vec2::new(0.0, 0.25)));
        assert_eq!(
            (material.diffuse, material.shininess, material.emissive),
            (Vec3::new(1.0, 0.5, 0.0), 250.0, Vec3::Z)
        );
        assert_eq!((material.alpha_cutoff, material.normal_scale), (Some(0.3), 0.4));
        assert_eq!(material.base_color_map.as_ref().unwrap().get_pixel(1, 0).0, [9, 8, 7, 255]);
    }
}

#[test]
fn names_in_a_legacy_code_page_load() {
    let folder = Folder::new();
    let legacy = |text: &str| encoding_rs::WINDOWS_1250.encode(text).0.into_owned();
    folder.write("mapy/kůže.png", png(RgbaImage::new(1, 1)));
    folder.write("žába.mtl", legacy("newmtl kůže\nKd 0 1 0\nmap_Kd Mapy\\Kůže.PNG\n"));
    let imported =
        import(&folder.write("žába.obj", legacy(&format!("mtllib žába.mtl\no tělo\nusemtl kůže\n{TRIANGLE_OBJ}"))));
    let part = &imported.data.parts[0];
    assert_eq!((part.name.as_str(), part.material.diffuse), ("kůže", Vec3::Y));
    assert!(part.material.base_color_map.is_some() && part.material.alpha_cutoff.is_none());
    assert_eq!((imported.side_files.len(), imported.warnings.len()), (2, 0));
}

#[test]
fn a_byte_order_mark_or_utf_16_does_not_lose_the_first_line() {
    let folder = Folder::new();
    let text = format!("\u{feff}{TRIANGLE_OBJ}");
    for bytes in [text.encode_utf16().flat_map(u16::to_be_bytes).collect(), text.into_bytes()] {
        assert_eq!(import(&folder.write("t.obj", bytes)).data.parts[0].positions, [Vec3::ZERO, Vec3::X, Vec3::Y]);
    }
}

#[test]
fn polygons_become_triangles_that_share_their_vertices() {
    let text = "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nv 2 0 0\nf 1 2 3 4\nf 2 5 3\n";
    let part = import(&Folder::new().write("t.obj", text)).data.parts.remove(0);
    assert_eq!((part.positions.len(), part.indices.len()), (5, 9));
}

#[test]
fn a_missing_or_broken_side_file_is_one_warning() {
    let folder = Folder::new();
    folder.write("broken.png", "not a picture");
    folder.write("other.mtl", "newmtl rust\nKd 1 0 0\n");
    for (file, expected) in [
        (folder.write("d.obj", format!("mtllib other.mtl\nusemtl paint\n{TRIANGLE_OBJ}")), "paint is missing"),
        (folder.write("a.obj", format!("mtllib gone.mtl\nusemtl paint\n{TRIANGLE_OBJ}")), "gone.mtl is missing"),
        (folder.textured_obj("b", "gone.png"), "gone.png is missing"),
        (folder.textured_obj("c", "broken.png"), "broken.png cannot be read"),
    ] {
        let Imported { data, warnings, .. } = import(&file);
        assert!(data.parts.len() == 1 && warnings.len() == 1 && warnings[0].contains(expected), "{warnings:?}");
    }
}

#[test]
fn a_model_that_looks_empty_says_why() {
    let folder = Folder::new();
    let strip: String = (0..8).map(|x| format!("v {x} 0 0\nv {x} 1 0\nv {x} 0 1\nf -1 -2 -3\n")).collect();
    for (text, expected) in [
        ("v 0 0 0\nv 1 2 3\nv -1 -2 -3\nf 1 2 3\n".to_owned(), "any area"),
        (format!("{strip}v 1e30 0 0\nf 1 2 -1\n"), "far from the rest"),
    ] {
        let warnings = import(&folder.write("empty.obj", text)).warnings;
        assert!(warnings.len() == 1 && warnings[0].contains(expected), "{warnings:?}");
    }
}

#[test]
fn greyscale_and_16_bit_textures_keep_their_values() {
    let folder = Folder::new();
    folder.write("grey.png", png(GrayImage::from_pixel(3, 3, [77].into())));
    folder.write("deep.jpg", png(ImageBuffer::from_pixel(3, 3, Rgb([77u16 * 257; 3]))));
    for name in ["grey.png", "deep.jpg"] {
        let imported = import(&folder.textured_obj("t", name));
        assert_eq!(
            imported.data.parts[0].material.base_color_map.as_ref().unwrap().get_pixel(2, 2).0,
            [77, 77, 77, 255]
        );
    }
}

#[test]
fn textured_and_untextured_parts_do_not_scramble_each_other() {
    let folder = Folder::new();
    folder.write("t.png", png(RgbaImage::new(1, 1)));
    folder.write("t.mtl", "newmtl bare\nKd 1 0 0\nnewmtl paint\nmap_Kd t.png\n");
    let text = format!(
        "mtllib t.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\no a\nusemtl bare\nf 1 2 3\no b\nusemtl paint\n{TRIANGLE_OBJ}"
    );
    let parts = import(&folder.write("t.obj", text)).data.parts;
    assert!(parts[0].uvs.is_empty() && parts[0].material.base_color_map.is_none());
    assert_eq!(parts[1].uvs, [Vec2::Y, Vec2::ONE, Vec2::ZERO]);
}

#[test]
fn point_clouds_and_lines_load() {
    let folder = Folder::new();
    let cloud = "ply\nformat ascii 1.0\nelement vertex 2\nproperty float x\nproperty float y\nproperty float z\n\
        property uchar red\nproperty uchar green\nproperty uchar blue\nend_header\n0 0 0 255 0 0\n1 1 1 0 255 0\n";
    let points = import(&folder.write("cloud.ply", cloud)).data.parts.remove(0);
    assert_eq!(
        (points.primitive, points.indices.len(), points.colors[1]),
        (Primitive::Points, 2, Vec4::new(0.0, 1.0, 0.0, 1.0))
    );
    assert_eq!(import(&folder.write("marked.ply", format!("\u{feff}{cloud}"))).data.parts[0].colors, points.colors);
    let lines = import(&folder.write("wire.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nl 1 2 3\n")).data.parts.remove(0);
    assert_eq!((lines.primitive, lines.indices.len()), (Primitive::Lines, 4));
}

#[test]
fn a_binary_cloud_may_start_with_any_byte_and_one_that_is_cut_short_says_so() {
    let folder = Folder::new();
    let header = "ply\nformat binary_little_endian 1.0\nelement vertex 2\nproperty float x\nproperty float y\n\
        property float z\nproperty uchar diffuse_red\nproperty uchar diffuse_green\nproperty uchar diffuse_blue\nend_header\n";
    for first in [0, b'\n', b'\r'] {
        let vertex = |z: f32| [[1.0, 2.0, z].map(f32::to_le_bytes).as_flattened(), &[0, 255, 0]].concat();
        let mut bytes = [header.as_bytes(), &vertex(3.0), &vertex(4.0)].concat();
        bytes[header.len()] = first;
        let Imported { data, warnings, .. } = import(&folder.write("cloud.ply", &bytes));
        assert!(data.parts[0].positions[0].abs_diff_eq(Vec3::new(1.0, 2.0, 3.0), 1e-5) && warnings.is_empty());
        assert_eq!(data.parts[0].colors, [Vec4::new(0.0, 1.0, 0.0, 1.0); 2]);
        if first == 0 {
            let cut = import(&folder.write("cut.ply", &bytes[..bytes.len() - 9]));
            assert_eq!(cut.warnings, ["the file ends before its last vertex"]);
        }
    }
}

#[test]
fn unreadable_files_give_their_cause() {
    let folder = Folder::new();
    for (file, expected) in [
        (folder.0.path().join("absent.obj"), "cannot be read"),
        (folder.0.path().to_owned(), "not a file"),
        (folder.write("empty.glb", ""), "empty"),
        (folder.write("text.fbx", "This is not a model at all."), "cannot be read as a model"),
        (folder.write("blank.obj", "# A model file that has only a comment.\n"), "nothing to draw"),
    ] {
        let message = try_import(&file).unwrap_err().to_string();
        assert!(message.contains(expected), "{}: {message}", file.display());
    }
}

/// On macOS nothing limits the importer's memory, and the assimp of Windows is another.
#[cfg(target_os = "linux")]
#[test]
fn a_model_that_asks_for_18_gigabytes_is_a_message() {
    let folder = Folder::new();
    let header = "ply\nformat binary_little_endian 1.0\nelement vertex 1500000000\nproperty float x\nproperty float y\n\
        property float z\nelement face 1\nproperty list uchar int vertex_indices\nend_header\n123456789012";
    let message = try_import(&folder.write("huge.ply", header)).unwrap_err().to_string();
    assert!(message.contains("too much memory"), "{message}");
}

/// Shell scripts stand in for an importer that misbehaves.
#[cfg(unix)]
mod faulty_importers {
    use std::time::Duration;

    use i3t::viewport::models::import::Importer;

    use super::*;

    fn script(folder: &Folder, body: &str) -> Importer {
        // Another process writes the script: one held open for writing here could not be run while other tests fork.
        let source = folder.write("source", format!("#!/bin/sh\n{body}\n"));
        let executable = folder.0.path().join("importer");
        assert!(std::process::Command::new("install").args([&source, &executable]).status().unwrap().success());
        Importer { executable, ..Importer::default() }
    }

    #[test]
    fn a_crash_is_a_message() {
        let folder = Folder::new();
        let result =
            script(&folder, "kill -KILL $$").import(Path::new("t.obj"), Reading::default(), &ImportControl::default());
        assert!(matches!(result, Err(ImportError::Crashed(_))), "{result:?}");
    }

    #[test]
    fn a_hang_is_stopped() {
        let folder = Folder::new();
        let importer = Importer { patience: Duration::from_millis(60), ..script(&folder, "exec sleep 600") };
        let result = importer.import(Path::new("t.obj"), Reading::default(), &ImportControl::default());
        assert!(matches!(result, Err(ImportError::Hung(_))), "{result:?}");
    }

    #[test]
    fn progress_arrives_and_cancel_ends_the_import() {
        let (folder, control) = (Folder::new(), ImportControl::default());
        let importer = script(&folder, "echo stray output; echo i3t progress 40; exec sleep 600");
        std::thread::scope(|scope| {
            let running = scope.spawn(|| importer.import(Path::new("t.obj"), Reading::default(), &control));
            while control.progress() != 0.4 && !running.is_finished() {
                std::thread::yield_now();
            }
            control.cancel();
            assert!(matches!(running.join().unwrap(), Err(ImportError::Cancelled)));
        });
    }
}
