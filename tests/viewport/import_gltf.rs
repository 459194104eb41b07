//! glTF's options and extensions.

use std::f32::consts::{FRAC_1_SQRT_2, FRAC_PI_2};

use glam::{Mat4, Vec2, Vec3};
use i3t::viewport::ModelInstance;
use i3t::viewport::models::data::{Part, Wrap};
use i3t::viewport::models::{ModelKey, Normalize};
use image::RgbaImage;
use serde_json::{Value, json};

use crate::fixtures::*;
use crate::import::{import, try_import};
use crate::stage::on_stage;

type File = (Value, Vec<u8>);

const QUARTER_TURN_ABOUT_Z: [f32; 4] = [0.0, 0.0, FRAC_1_SQRT_2, FRAC_1_SQRT_2];

fn red_and_green() -> RgbaImage {
    RgbaImage::from_fn(2, 1, |x, _| [255 * (1 - x as u8), 255 * x as u8, 0, 255].into())
}

/// The triangle (0, 0, 0), (1, 0, 0), (0, 1, 0) in a node that does not move it. `usage` is that of its texture.
fn triangle(usage: Value) -> File {
    let mut file = gltf(json!({"pbrMetallicRoughness": {"baseColorTexture": usage}}), &png(red_and_green()));
    file.0["nodes"] = json!([{"mesh": 0}]);
    file
}

fn plain_triangle() -> File {
    triangle(json!({"index": 0}))
}

fn attributes(file: &mut File) -> &mut Value {
    &mut file.0["meshes"][0]["primitives"][0]["attributes"]
}

/// Reads it both as a GLB and as a glTF with its buffer beside it.
fn part_of(mut file: File) -> Part {
    let folder = Folder::new();
    let mut embedded = import(&folder.write("t.glb", glb(file.clone())));
    file.0["buffers"][0]["uri"] = "t.bin".into();
    let buffer = folder.write("t.bin", file.1);
    let separate = import(&folder.write("t.gltf", file.0.to_string()));
    assert_eq!((&embedded.warnings[..], &separate.side_files[..]), (&[][..], &[buffer][..]));
    assert_eq!(embedded.data.parts[0].positions, separate.data.parts[0].positions);
    embedded.data.parts.remove(0)
}

#[track_caller]
fn assert_corners(part: &Part, expected: &[[f32; 3]]) {
    let is_near = |(actual, expected): (&Vec3, &[f32; 3])| actual.abs_diff_eq((*expected).into(), 1e-4);
    let all_near = part.positions.iter().zip(expected).all(is_near);
    assert!(all_near && part.positions.len() == expected.len(), "{:?}", part.positions);
}

#[test]
fn a_texture_takes_its_transform_and_its_set_of_coordinates() {
    let transform = json!({"offset": [0.5, 0.25], "scale": [2, 3], "rotation": FRAC_PI_2, "texCoord": 1});
    for (usage, expected) in [
        (json!({"index": 0, "texCoord": 1}), Vec2::new(1.0, 2.0)),
        (json!({"index": 0, "extensions": {"KHR_texture_transform": transform}}), Vec2::new(6.5, -1.75)),
    ] {
        let mut file = triangle(usage);
        file.0["extensionsUsed"] = json!(["KHR_texture_transform"]);
        attributes(&mut file)["TEXCOORD_1"] = add_floats(&mut file, &[[1.0, 2.0]; 3]).into();
        let uv = part_of(file).uvs[0];
        assert!(uv.abs_diff_eq(expected, 1e-5), "{uv}");
    }
}

#[test]
fn a_second_map_with_coordinates_of_its_own_is_left_out_with_a_warning() {
    let mut file = plain_triangle();
    file.0["materials"][0]["occlusionTexture"] = json!({"index": 0, "texCoord": 1});
    attributes(&mut file)["TEXCOORD_1"] = 1.into();
    assert!(part_of(file.clone()).material.occlusion_map.is_some(), "the two sets are the same");
    attributes(&mut file)["TEXCOORD_1"] = add_floats(&mut file, &[[1.0, 2.0]; 3]).into();
    let imported = import(&Folder::new().write("t.glb", glb(file)));
    assert!(imported.data.parts[0].material.occlusion_map.is_none());
    assert!(imported.warnings[0].starts_with("the occlusion texture"), "{:?}", imported.warnings);
}

#[test]
fn wrap_modes_and_double_sided_materials_show() {
    let folder = Folder::new();
    on_stage(|stage| {
        let mut color_of = |name: &str, file: File, matrix: Mat4| {
            let key = ModelKey::file(&folder.write(name, glb(file)), Normalize::Off);
            let image = stage.draw([ModelInstance::new(1, key, matrix)]);
            stage.color_at(&image, matrix.transform_point3(Vec3::new(0.3, 0.3, 0.0)))
        };
        // The left half of the image is red.
        for (wrap, u, is_red) in
            [(10497, 1.25, true), (33071, 1.25, false), (33071, 1.75, false), (33648, 1.25, false), (33648, 1.75, true)]
        {
            let mut file = plain_triangle();
            attributes(&mut file)["TEXCOORD_0"] = add_floats(&mut file, &[[u, 0.5]; 3]).into();
            file.0["samplers"] = json!([{"wrapS": wrap}]);
            file.0["textures"][0]["sampler"] = 0.into();
            let color = color_of(&format!("{wrap} {u}.glb"), file, Mat4::IDENTITY);
            assert_eq!(color.x > color.y, is_red, "{wrap} {u}: {color}");
        }
        for matrix in [Mat4::from_rotation_y(3.0), Mat4::from_scale(Vec3::new(1.0, 1.0, -1.0))] {
            let [one_sided, two_sided] = [false, true].map(|is_double| {
                let mut file = plain_triangle();
                file.0["materials"][0]["doubleSided"] = is_double.into();
                color_of(&format!("{is_double}.glb"), file, matrix).element_sum()
            });
            assert!(two_sided > 2 * one_sided, "{one_sided} {two_sided}");
        }
    });
}

#[test]
fn a_skin_places_its_mesh_and_the_meshs_node_does_not() {
    for has_bind_matrices in [true, false] {
        let mut file = plain_triangle();
        let bytes = |normalized| json!({"componentType": 5121, "count": 3, "type": "VEC4", "normalized": normalized});
        attributes(&mut file)["JOINTS_0"] = add_accessor(&mut file, &[0, 1, 0, 0].repeat(3), bytes(false)).into();
        let weights = [255, 0, 0, 0, 0, 255, 0, 0, 204, 51, 0, 0];
        attributes(&mut file)["WEIGHTS_0"] = add_accessor(&mut file, &weights, bytes(true)).into();
        file.0["nodes"] = json!([
            {"children": [1, 2, 3]},
            {"mesh": 0, "skin": 0, "translation": [9, 9, 9]},
            {"name": "bone"},
            {"name": "bone", "rotation": QUARTER_TURN_ABOUT_Z},
        ]);
        file.0["skins"] = json!([{"joints": [2, 3]}]);
        let z = f32::from(has_bind_matrices);
        if has_bind_matrices {
            let matrices = [Mat4::from_translation(Vec3::Z).to_cols_array(); 2];
            file.0["skins"][0]["inverseBindMatrices"] = add_floats(&mut file, &matrices).into();
        }
        assert_corners(&part_of(file), &[[0.0, 0.0, z], [0.0, 1.0, z], [-0.2, 0.8, z]]);
    }
}

#[test]
fn morph_targets_take_the_weights_of_the_node_or_else_of_the_mesh() {
    let mut file = plain_triangle();
    let target = add_floats(&mut file, &[[0.0, 0.0, 4.0]; 3]);
    file.0["meshes"][0]["primitives"][0]["targets"] = json!([{"POSITION": target}]);
    assert_eq!(part_of(file.clone()).positions[1], Vec3::X);
    file.0["meshes"][0]["weights"] = json!([0.5]);
    assert_eq!(part_of(file.clone()).positions[1].z, 2.0);
    file.0["nodes"][0]["weights"] = json!([0.25]);
    assert_eq!(part_of(file).positions[1].z, 1.0);
}

#[test]
fn instances_are_placed_inside_their_node() {
    let mut file = plain_triangle();
    let attributes = json!({
        "TRANSLATION": add_floats(&mut file, &[[0.0; 3], [5.0, 0.0, 0.0]]),
        "ROTATION": add_floats(&mut file, &[[0.0, 0.0, 0.0, 1.0], QUARTER_TURN_ABOUT_Z]),
        "SCALE": add_floats(&mut file, &[[1.0; 3], [2.0; 3]]),
    });
    file.0["nodes"][0] = json!({"mesh": 0, "translation": [0, 0, 1], "extensions": {"EXT_mesh_gpu_instancing": {"attributes": attributes}}});
    let expected = [[0, 0], [1, 0], [0, 1], [5, 0], [5, 2], [3, 0]].map(|[x, y]| [x as f32, y as f32, 1.0]);
    assert_corners(&part_of(file), &expected);
}

#[test]
fn quantised_and_compressed_buffers_are_decoded() {
    let corners: [[i16; 4]; 3] = [[0; 4], [32767, 0, 0, 0], [0, -32767, 0, 0]];
    let accessor = json!({"componentType": 5122, "count": 3, "type": "VEC3", "normalized": true});
    let expected = [[0.0; 3], [1.0, 0.0, 0.0], [0.0, -1.0, 0.0]];
    let mut file = plain_triangle();
    attributes(&mut file)["POSITION"] =
        add_accessor(&mut file, bytemuck::cast_slice(&corners), accessor.clone()).into();
    file.0["bufferViews"][2]["byteStride"] = 8.into();
    assert_corners(&part_of(file), &expected);

    let mut file = plain_triangle();
    let packed = meshopt::encode_vertex_buffer(&corners).unwrap();
    attributes(&mut file)["POSITION"] = add_accessor(&mut file, &packed, accessor).into();
    let packed = meshopt::encode_index_buffer(&[0, 1, 2], 3).unwrap();
    let indices = add_accessor(&mut file, &packed, json!({"componentType": 5123, "count": 3, "type": "SCALAR"}));
    file.0["meshes"][0]["primitives"][0]["indices"] = indices.into();
    for (view, mode, stride) in [(2, "ATTRIBUTES", 8), (3, "TRIANGLES", 2)] {
        let mut settings = file.0["bufferViews"][view].take();
        settings["mode"] = mode.into();
        settings["byteStride"] = stride.into();
        settings["count"] = 3.into();
        file.0["bufferViews"][view] =
            json!({"buffer": 1, "byteLength": 3 * stride, "extensions": {"EXT_meshopt_compression": settings}});
    }
    file.0["bufferViews"][2]["byteStride"] = 8.into();
    file.0["buffers"].as_array_mut().unwrap().push(json!({"byteLength": 24}));
    assert_corners(&part_of(file.clone()), &expected);

    file.0["bufferViews"][2]["extensions"]["EXT_meshopt_compression"]["byteStride"] = 7.into();
    let message = try_import(&Folder::new().write("t.glb", glb(file))).unwrap_err().to_string();
    assert!(message.contains("meshopt data is damaged"), "{message}");
}

#[test]
fn a_webp_texture_is_read() {
    let mut webp = std::io::Cursor::new(Vec::new());
    red_and_green().write_to(&mut webp, image::ImageFormat::WebP).unwrap();
    let mut file = gltf(json!({"pbrMetallicRoughness": {"baseColorTexture": {"index": 0}}}), webp.get_ref());
    file.0["images"][0]["mimeType"] = "image/webp".into();
    file.0["textures"] = json!([{"extensions": {"EXT_texture_webp": {"source": 0}}}]);
    let material = part_of(file).material;
    assert_eq!((&*material.base_color_map.unwrap(), material.wraps[0]), (&red_and_green(), [Wrap::Repeat; 2]));
}

#[test]
fn a_required_extension_that_we_lack_is_named() {
    let (folder, mut file) = (Folder::new(), plain_triangle());
    file.0["extensionsRequired"] = json!(["KHR_mesh_quantization", "ACME_packing"]);
    let expected = "it needs a glTF extension that is not supported: ACME_packing";
    assert_eq!(import(&folder.write("t.glb", glb(file.clone()))).warnings, [expected]);
    file.0["bufferViews"][0]["byteLength"] = 4.into();
    assert_eq!(try_import(&folder.write("t.glb", glb(file))).unwrap_err().to_string(), expected);
}
