//! Wireframes, normals and texture filtering.

use std::sync::Arc;

use glam::{IVec3, Mat4, Vec3, Vec4};
use i3t::viewport::{Drawing, ModelInstance, gl::Filter, models::data::Material};
use image::RgbaImage;

use crate::{generated::ball, stage::*};

#[test]
fn a_wireframe_shows_edges_on_any_background_and_is_picked_between_them() {
    on_stage(|stage| {
        let square =
            ModelInstance::new(1, stage.add_square("square", matte(), &[]), Mat4::from_scale(Vec3::splat(3.0)));
        let (inside, solid) = (Vec3::new(1.5, -1.5, 0.0), stage.draw([square.clone()]));
        let usual = stage.settings.colors.background;
        for background in [Vec4::ONE, usual] {
            stage.settings.colors.background = background;
            let image = stage.draw([ModelInstance { drawing: Drawing::Wireframe, ..square.clone() }]);
            let edges = count_pixels(&image, |color| !is_near(color, rgb(&image, 0, 0), 60));
            assert!((300..900).contains(&edges), "{edges}");
            assert_eq!(stage.color_at(&image, inside), rgb(&image, 0, 0));
        }
        assert_eq!(stage.renderer.pick(&stage.picture, stage.pixel_of(inside)).unwrap().id, 1);
        assert_eq!(stage.draw([square]), solid);
    });
}

#[test]
fn the_two_matrices_turn_normals_alike_until_the_scale_is_uneven() {
    let is_blue = |color: IVec3| color.z > color.x + 80;
    let is_red = |color: IVec3| color.x > color.z + 80;
    on_stage(|stage| {
        let mut pair = |world_from_model| {
            [Drawing::Normals, Drawing::PlainNormals]
                .map(|drawing| stage.draw([ModelInstance { drawing, world_from_model, ..ball(1.0, None) }]))
        };
        let [right, plain] = pair(Mat4::from_rotation_x(0.4) * Mat4::from_scale(Vec3::splat(2.5)));
        assert!(count_pixels(&right, is_blue) > 100 && differing_pixels(&right, &plain, 4) < 10);

        let [right, plain] = pair(Mat4::from_scale(Vec3::new(3.0, 0.8, 3.0)));
        assert!(count_pixels(&right, is_red) == 0 && count_pixels(&plain, is_red) > 50);
        let is_grey = |pixel: &image::Rgba<u8>| pixel[0] > 60 && pixel[0].abs_diff(pixel[2]) < 15;
        let surface = right.pixels().zip(plain.pixels()).filter(|(a, b)| is_grey(a) && is_grey(b));
        assert!(surface.filter(|(a, b)| a[0].abs_diff(b[0]) > 20).count() > 100, "the shading must differ too");

        for scale in [Vec3::ZERO, Vec3::X, Vec3::ONE.with_y(0.0), Vec3::splat(1e30), Vec3::NAN] {
            pair(Mat4::from_diagonal(scale.extend(1.0)));
        }
    });
}

#[test]
fn each_filter_treats_a_shared_texture_in_its_own_way() {
    on_stage(|stage| {
        // How many shades a row across black and white stripes has.
        let mut shades_of = |texels: u32| {
            let image = RgbaImage::from_fn(texels, texels, |x, _| [[0, 0, 0, 255], [255; 4]][x as usize % 2].into());
            let material = Material { base_color_map: Some(Arc::new(image)), ..matte() };
            let square =
                ModelInstance::new(1, stage.add_square("square", material, &[]), Mat4::from_scale(Vec3::splat(4.1)));
            [Filter::Nearest, Filter::Linear, Filter::Trilinear].map(|filter| {
                let image = stage.draw([ModelInstance { filter, ..square.clone() }]);
                let mut shades: Vec<i32> = (24..104).map(|x| rgb(&image, x, 64).x / 16).collect();
                shades.sort_unstable();
                shades.dedup();
                shades.len()
            })
        };
        let [nearest, bilinear, trilinear] = shades_of(4);
        assert!(nearest == 2 && bilinear > 8 && trilinear == bilinear, "enlarged: {nearest} {bilinear} {trilinear}");
        let [nearest, bilinear, trilinear] = shades_of(512);
        assert!(nearest == 2 && bilinear > 4 && trilinear == 1, "shrunk: {nearest} {bilinear} {trilinear}");
    });
}
