use std::sync::Arc;

use glam::{IVec3, Mat4, Vec3, Vec4};
use i3t::viewport::{
    CameraInstance, DrawList, Lighting, Line, ModelInstance, Outline, Shading, Visibility,
    models::{ModelKey, data::Material},
};
use image::RgbaImage;

use crate::stage::*;

/// An image whose top and bottom halves have these colours.
fn halves(top: [u8; 4], bottom: [u8; 4]) -> Option<Arc<RgbaImage>> {
    Some(Arc::new(RgbaImage::from_fn(8, 8, |_, y| if y < 4 { top } else { bottom }.into())))
}

/// The colours in the middle of the top and bottom half of a square with this material.
fn top_and_bottom(stage: &mut Stage, material: Material) -> [IVec3; 2] {
    let square = stage.add_square("square", material, &[]);
    let image = stage.draw([ModelInstance::new(1, square, Mat4::from_scale(Vec3::splat(2.0)))]);
    [Vec3::Y, Vec3::NEG_Y].map(|point| stage.color_at(&image, point))
}

#[test]
fn a_lit_surface_has_the_colour_of_the_formula() {
    on_stage(|stage| {
        let square = stage.add_square("square", Material::plain(Vec3::splat(0.5), 4.0), &[]);
        let tinted = ModelInstance { tint: Vec3::X, ..ModelInstance::new(1, square, Mat4::IDENTITY) };
        let to_light = Vec3::new(0.3, 0.4, 1.0).normalize();
        let blinn = (to_light + Vec3::Z).normalize().z.powi(4) * (1.0 - (1.0 - to_light.z).powi(6));
        for (shading, highlight) in [(Shading::BlinnPhong, blinn), (Shading::Phong, to_light.z.powi(4))] {
            stage.settings.shading = shading;
            let light =
                Vec3::new(0.93, 0.98, 1.0) * Vec3::new(1.0, 0.5, 0.5) * (0.05 + 0.5 * to_light.z + 0.96 * highlight);
            let expected = ((1.0 - (-1.6 * light).exp()).powf(1.0 / 1.1) * 255.0).round().as_ivec3();
            let image = stage.draw([tinted.clone()]);
            assert!(is_near(stage.color_at(&image, Vec3::ZERO), expected, 2), "{shading:?}");
            assert!(image.pixels().all(|pixel| pixel[3] == 255));
        }
    });
}

#[test]
fn world_lighting_stays_put_while_the_default_light_follows_the_camera() {
    on_stage(|stage| {
        for (lighting, should_differ) in [(Lighting::FollowsCamera, false), (Lighting::World, true)] {
            stage.settings.lighting = lighting;
            let [front, back] = [5.0, -5.0].map(|x| {
                stage.view = view_from(x * Vec3::X);
                rgb(&stage.draw([placed("Sphere", 1, Vec3::ZERO, 2.0)]), SIZE / 2, SIZE / 2)
            });
            assert_eq!(!is_near(front, back, 20), should_differ, "{lighting:?}");
        }
    });
}

#[test]
fn a_mirrored_sphere_is_shaded_like_a_plain_one() {
    on_stage(|stage| {
        let plain = stage.draw([placed("Sphere", 1, Vec3::ZERO, 3.0)]);
        for mirror in [Vec3::new(-3.0, 3.0, 3.0), Vec3::new(3.0, 3.0, -3.0), Vec3::splat(-3.0)] {
            let mirrored = stage.draw([ModelInstance::new(1, ModelKey::builtin("Sphere"), Mat4::from_scale(mirror))]);
            assert!(differing_pixels(&plain, &mirrored, 12) < 60, "{mirror}");
        }
    });
}

#[test]
fn a_flattened_sphere_is_shaded_like_a_disc() {
    on_stage(|stage| {
        let flat = ModelInstance::new(1, ModelKey::builtin("Sphere"), Mat4::from_scale(Vec3::new(2.0, 2.0, 0.0)));
        let wall = ModelInstance::new(
            1,
            ModelKey::builtin("Plane"),
            Mat4::from_rotation_y(-90f32.to_radians()) * Mat4::from_scale(Vec3::splat(2.0)),
        );
        let (flat, wall) = (stage.draw([flat]), stage.draw([wall]));
        for point in [Vec3::ZERO, Vec3::ONE.with_z(0.0), -1.8 * Vec3::X, -1.8 * Vec3::Y] {
            assert!(is_near(stage.color_at(&flat, point), stage.color_at(&wall, point), 2), "{point}");
        }
    });
}

#[test]
fn a_flattened_model_shows_the_side_that_faces_the_eye_without_flicker() {
    on_stage(|stage| {
        for eye in [Vec3::new(1.0, 2.0, 3.0), Vec3::new(-1.0, 1.0, -3.0)] {
            stage.view = view_from(eye);
            let [flat, thin] = [0.0, 0.01].map(|depth| {
                stage.draw([ModelInstance::new(
                    1,
                    ModelKey::builtin("Cube"),
                    Mat4::from_scale(Vec3::new(2.0, 2.0, depth)),
                )])
            });
            assert!(differing_pixels(&flat, &thin, 40) < 30, "{eye}");
        }
    });
}

#[test]
fn a_projective_model_matrix_divides_by_w() {
    on_stage(|stage| {
        let halved_w = Mat4::from_diagonal(Vec4::new(1.0, 1.0, 1.0, 0.5));
        let divided = stage.draw([ModelInstance::new(1, ModelKey::builtin("Sphere"), halved_w)]);
        assert!(differing_pixels(&divided, &stage.draw([placed("Sphere", 1, Vec3::ZERO, 2.0)]), 3) < 10);
    });
}

#[test]
fn the_inside_of_a_closed_model_shows_from_within() {
    on_stage(|stage| {
        let image =
            stage.draw([ModelInstance { tint: Vec3::X, tint_strength: 1.0, ..placed("Sphere", 1, Vec3::ZERO, 10.0) }]);
        assert_eq!(count_pixels(&image, |color| color == BACKGROUND), 0);
    });
}

#[test]
fn each_kind_of_map_has_its_effect() {
    on_stage(|stage| {
        let (white, black) = ([255; 4], [0, 0, 0, 255]);
        let [top, bottom] =
            top_and_bottom(stage, Material { base_color_map: halves([255, 0, 0, 255], white), ..matte() });
        assert!(top.x > 150 && top.y == 0 && bottom.y > 150);

        let [top, bottom] = top_and_bottom(stage, Material { occlusion_map: halves(black, white), ..matte() });
        assert!(top.x < 60 && bottom.x > 150);

        let glossy = Material { specular_map: halves(black, white), ..Material::plain(Vec3::ZERO, 1.0) };
        let [top, bottom] = top_and_bottom(stage, glossy);
        assert!(top.x < 5 && bottom.x > 150);

        let glowing =
            Material { diffuse: Vec3::ZERO, emissive: Vec3::Y, emissive_map: halves(white, black), ..matte() };
        let [top, bottom] = top_and_bottom(stage, glowing);
        assert!(top.y > 190 && top.x < 60 && bottom.y < 60);

        // The light comes from above and from the right, so normals bent those ways are the brighter ones.
        for bent in
            [halves([128, 230, 200, 255], [128, 25, 200, 255]), halves([230, 128, 200, 255], [25, 128, 200, 255])]
        {
            let [top, bottom] = top_and_bottom(stage, Material { normal_map: bent, ..matte() });
            assert!(top.x > bottom.x + 40);
        }
    });
}

#[test]
fn a_cut_out_has_holes_that_cannot_be_picked() {
    on_stage(|stage| {
        let cut = Material { base_color_map: halves([255, 255, 255, 0], [255; 4]), alpha_cutoff: Some(0.5), ..matte() };
        let [top, bottom] = top_and_bottom(stage, cut);
        assert!(top == BACKGROUND && bottom.x > 150);
        let picks = [Vec3::Y, Vec3::NEG_Y].map(|point| stage.pixel_of(point));
        assert_eq!(picks.map(|pixel| stage.renderer.pick(&stage.picture, pixel).is_some()), [false, true]);
    });
}

#[test]
fn vertex_colours_show() {
    on_stage(|stage| {
        let square = stage.add_square("square", matte(), &[Vec4::new(0.0, 1.0, 0.0, 1.0); 4]);
        let color = rgb(&stage.draw([ModelInstance::new(1, square, Mat4::IDENTITY)]), SIZE / 2, SIZE / 2);
        assert!(color.x == 0 && color.y > 150);
    });
}

#[test]
fn msaa_softens_edges_at_every_setting_but_off() {
    on_stage(|stage| {
        let square = stage.add_square("square", matte(), &[]);
        for samples in [0, 1, 2, 3, 4, 8, 1000] {
            stage.settings.msaa_samples = samples;
            let image = stage.draw([ModelInstance::new(1, square.clone(), Mat4::from_rotation_z(0.3))]);
            assert_eq!(count_pixels(&image, |color| (50..170).contains(&color.x)) > 10, samples > 1, "{samples}");
        }
    });
}

#[test]
fn axes_stay_when_the_model_is_hidden() {
    on_stage(|stage| {
        stage.settings.show.axes = true;
        stage.settings.msaa_samples = 1;
        let image = stage.draw([ModelInstance {
            visible: false,
            show_axes: true,
            ..placed("Cube", 1, Vec3::splat(0.02), 2.0)
        }]);
        // Each is 4 units long, at 12.8 pixels to the unit.
        for axis in [IVec3::X, IVec3::Y] {
            assert!((49..=53).contains(&count_pixels(&image, |color| color == 255 * axis)));
        }
        assert!(count_pixels(&image, |color| color != BACKGROUND) < 110);
    });
}

#[test]
fn broken_matrices_leave_the_rest_of_the_view_as_it_is() {
    on_stage(|stage| {
        stage.settings.show = Visibility::default();
        stage.view = view_from(Vec3::new(1.0, 2.0, 5.0));
        let good = placed("Sphere", 1, Vec3::ZERO, 1.0);
        let expected = stage.draw([good.clone()]);
        for value in [f32::NAN, f32::INFINITY, f32::NEG_INFINITY, f32::MAX, 0.0] {
            let matrix = Mat4::from_cols_array(&[value; 16]);
            let broken = ModelInstance {
                world_from_model: matrix,
                show_axes: true,
                outline: Some(Outline::Selection),
                ..good.clone()
            };
            let image = stage.draw_list(DrawList {
                models: vec![broken.clone(), good.clone(), ModelInstance { opaque: false, opacity: value, ..broken }],
                cameras: vec![CameraInstance::new(2, matrix, Mat4::IDENTITY), CameraInstance::new(3, matrix, matrix)],
                lines: vec![Line { from: Vec3::splat(value), to: Vec3::splat(value), color: Vec4::ONE, width: value }],
                ..DrawList::default()
            });
            assert_eq!(differing_pixels(&expected, &image, 1), 0, "{value}");
        }
    });
}

#[test]
fn any_numbers_in_any_matrix_give_an_opaque_picture() {
    on_stage(|stage| {
        stage.settings.show = Visibility::default();
        let mut random = fastrand::Rng::with_seed(8);
        let odd = [0.0, 0.0, 0.0, -1.0, 1e-30, 1e30, 1e6, f32::NAN, f32::INFINITY];
        let usual = view_from(Vec3::new(1.0, 2.0, 5.0));
        for _ in 0..150 {
            let mut spoil = |matrix: Mat4| {
                let mut cells = matrix.to_cols_array();
                (0..random.usize(0..3)).for_each(|_| cells[random.usize(0..16)] = odd[random.usize(0..odd.len())]);
                Mat4::from_cols_array(&cells)
            };
            (stage.view.view_from_world, stage.view.clip_from_view) =
                (spoil(usual.view_from_world), spoil(usual.clip_from_view));
            let model = ModelInstance::new(1, ModelKey::builtin("Sphere"), spoil(Mat4::IDENTITY));
            let list = DrawList {
                models: vec![ModelInstance { show_axes: true, outline: Some(Outline::Hover), ..model }],
                cameras: vec![CameraInstance::new(2, spoil(Mat4::IDENTITY), spoil(usual.clip_from_view))],
                lines: Vec::new(),
                ..DrawList::default()
            };
            assert!(stage.renderer.extent(&list).is_none_or(|bounds| bounds.min.is_finite() && bounds.max.is_finite()));
            assert!(stage.draw_list(list).pixels().all(|pixel| pixel[3] == 255));
            assert!(
                stage.renderer.pick(&stage.picture, glam::Vec2::splat(64.0)).is_none_or(|hit| hit.position.is_finite())
            );
        }
    });
}
