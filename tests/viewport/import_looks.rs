//! OBJ, FBX and PLY models look as in the programs that made them.

use glam::{Vec2, Vec3, Vec4};
use i3t::viewport::models::data::{Part, Primitive, Wrap};
use i3t::viewport::models::import::{ImportControl, Reading};
use image::RgbaImage;

use crate::{common, fbx::z_up_fbx, fixtures::*, import::import};

/// The triangle with these lines as its material, beside a few images.
fn with_material(lines: &str) -> (Part, Vec<String>) {
    let folder = Folder::new();
    folder.write("old wall.png", png(RgbaImage::from_pixel(2, 2, [200, 0, 0, 255].into())));
    folder.write("normals.png", png(RgbaImage::from_pixel(2, 2, [190, 128, 240, 255].into())));
    folder.write("ramp.png", png(image::GrayImage::from_fn(32, 32, |x, y| [(4 * (x + y)) as u8].into())));
    folder.write("t.mtl", format!("newmtl paint\r\n{lines}\r\n"));
    let mut imported = import(&folder.write("t.obj", format!("mtllib t.mtl\nusemtl paint\n{TRIANGLE_OBJ}")));
    (imported.data.parts.remove(0), imported.warnings)
}

#[test]
fn blenders_white_ambient_does_not_wash_out_the_colour() {
    assert_eq!(with_material("Ka 1 1 1\nKd 1 0 0").0.material.ambient, Vec3::X * 0.1);
    assert_eq!(with_material("Ka 0 0 0.125\nKd 1 0 0").0.material.ambient, Vec3::Z * 0.125);
}

#[test]
fn short_numbers_and_opacity_are_read() {
    let material = with_material("Kd .5 .25 1\nKs .5\nd .25").0.material;
    assert_eq!((material.diffuse, material.specular), (Vec3::new(0.5, 0.25, 1.0), Vec3::splat(0.5)));
    assert_eq!(material.glass.unwrap().opacity, 0.25);
    let text = "v -.5 .5 0\nv .5\t.25 0\nv 0 0 .5\nvt .5 .25\nf 1/1 2/1 3/1\n";
    let part = import(&Folder::new().write("t.obj", text)).data.parts.remove(0);
    assert_eq!(part.positions, [Vec3::new(-0.5, 0.5, 0.0), Vec3::new(0.5, 0.25, 0.0), Vec3::Z / 2.0]);
    assert_eq!(part.uvs[0], Vec2::new(0.5, 0.75));
}

#[test]
fn texture_options_take_one_to_three_numbers() {
    // Where the file's (1, 0) and (0, 1) land, with v counted from the top.
    for (options, expected, wrap) in [
        ("-s 2", [[2.0, 1.0], [0.0, 0.0]], Wrap::Repeat),
        ("-s 2 3 -clamp on", [[2.0, 1.0], [0.0, -2.0]], Wrap::Clamp),
        ("-blendu off -o .5 -s 2 3 1", [[2.5, 1.0], [0.5, -2.0]], Wrap::Repeat),
        ("-mm 0 1 -clamp off -o 0 0.25 0", [[1.0, 0.75], [0.0, -0.25]], Wrap::Repeat),
    ] {
        let (part, warnings) = with_material(&format!("map_Kd {options} old wall.png"));
        assert!(part.material.base_color_map.is_some() && warnings.is_empty(), "{options}: {warnings:?}");
        assert_eq!((&part.uvs[1..], part.material.wraps[0]), (&expected.map(Vec2::from)[..], [wrap; 2]), "{options}");
    }
}

#[test]
fn a_bump_map_is_a_normal_map_or_heights() {
    let material = with_material("map_Bump -bm 0.5 normals.png").0.material;
    assert_eq!((material.normal_map.unwrap().get_pixel(0, 0).0, material.normal_scale), ([190, 128, 240, 255], 0.5));
    // The ground rises to the right and to the bottom, so its normals lean to the left and to the top.
    let [right, up, out, _] = with_material("bump ramp.png").0.material.normal_map.unwrap().get_pixel(9, 9).0;
    assert!(right < 128 && up > 127 && out > 250, "{right} {up} {out}");
}

#[test]
fn a_z_up_fbx_is_turned_upright_on_request() {
    let folder = Folder::new();
    let file = folder.write("t.fbx", z_up_fbx(""));
    let reading = Reading { upright: true, ..Reading::default() };
    let upright = common::importer().import(&file, reading, &ImportControl::default()).unwrap();
    assert_eq!((upright.data.parts[0].positions[2], upright.data.parts[0].normals[0]), (Vec3::Y * 3.0, Vec3::Z));
    // Newer versions of assimp turn it in any case.
    let top = if upright.lies_otherwise { Vec3::Z } else { Vec3::Y };
    assert_eq!(import(&file).data.parts[0].positions[2], top * 3.0);
}

#[test]
fn ply_faces_keep_their_colours_in_every_encoding() {
    let header = |format: &str| {
        format!(
            "ply\nformat {format} 1.0\nelement vertex 5\nproperty short x\nproperty short y\nproperty short z\n\
            element face 2\nproperty list uchar uchar vertex_indices\nproperty uchar red\nproperty uchar green\n\
            property uchar blue\nend_header\n"
        )
    };
    let vertices: [i16; 15] = [0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0, -1, 0, 0];
    let faces = [4, 0, 1, 2, 3, 255, 0, 0, 3, 0, 3, 4, 0, 0, 255];
    let binary = |format, bytes: fn(i16) -> [u8; 2]| {
        [header(format).as_bytes(), vertices.map(bytes).as_flattened(), &faces].concat()
    };
    let text = header("ascii") + "0 0 0\n1 0 0\n1 1 0\n0 1 0\n-1 0 0\n4 0 1 2 3 255 0 0\n3 0 3 4 0 0 255\n";
    for file in [
        text.into_bytes(),
        binary("binary_little_endian", i16::to_le_bytes),
        binary("binary_big_endian", i16::to_be_bytes),
    ] {
        let part = import(&Folder::new().write("t.ply", file)).data.parts.remove(0);
        let colors: Vec<_> = part.indices.iter().map(|&index| part.colors[index as usize].truncate()).collect();
        assert_eq!(colors, [[Vec3::X; 3], [Vec3::X; 3], [Vec3::Z; 3]].concat());
        assert!(part.positions.contains(&Vec3::NEG_X));
    }
}

#[test]
fn gaussian_splats_have_their_colours_and_say_what_is_missing() {
    let properties =
        ["x", "y", "z", "f_dc_0", "f_dc_1", "f_dc_2", "opacity"].map(|name| format!("property float {name}\n"));
    let text = format!(
        "ply\nformat ascii 1.0\nelement vertex 3\n{}end_header\n0 0 0 -2 2 0 3\n1 0 0 2 2 2 -9\n0 1 0 2 -2 -2 0\n",
        properties.concat()
    );
    let imported = import(&Folder::new().write("t.ply", text));
    let part = &imported.data.parts[0];
    assert_eq!((part.primitive, &part.positions[..]), (Primitive::Points, &[Vec3::ZERO, Vec3::Y][..]));
    assert!(part.colors[0].abs_diff_eq(Vec4::new(0.0, 1.0, 0.5, 1.0), 0.01), "{:?}", part.colors);
    assert!(imported.warnings.len() == 1 && imported.warnings[0].contains("Gaussian splats"));
}
