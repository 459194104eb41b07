//! Surfels, point clouds and particles in pictures.

use std::sync::Arc;

use glam::{Mat4, Vec3, Vec4};
use i3t::viewport::models::surfels::Surfel;
use i3t::viewport::models::{LibraryOptions, ModelKey, Normalize, data::Material};
use i3t::viewport::{DrawList, Effects, ModelInstance, Outline, Particles, SurfelLook};
use image::RgbaImage;

use crate::fixtures::Folder;
use crate::stage::*;

fn as_surfels(model: &ModelInstance, count: u32, size: f32, gaussian: bool) -> ModelInstance {
    let effects = Effects { surfels: Some(SurfelLook { count, size, gaussian }), ..Effects::default() };
    ModelInstance { effects: Some(Arc::new(effects)), ..model.clone() }
}

fn covered(image: &RgbaImage) -> usize {
    count_pixels(image, |color| color != BACKGROUND)
}

#[test]
fn surfels_show_the_colours_of_material_texture_and_vertices_at_any_distance() {
    on_stage(|stage| {
        let halves = RgbaImage::from_fn(16, 16, |_, y| [255, if y < 8 { 255 } else { 0 }, 255, 255].into());
        let material =
            Material { base_color_map: Some(Arc::new(halves)), diffuse: Vec3::new(0.3, 1.0, 1.0), ..matte() };
        let square = stage.add_square("square", material, &[Vec4::new(1.0, 1.0, 0.2, 1.0); 4]);
        for (scale, count) in [(4.0, 60), (4.0, 1500), (1.0, 4000), (9.0, 1500)] {
            let model = ModelInstance::new(1, square.clone(), Mat4::from_scale(Vec3::splat(scale)));
            let mesh = stage.draw([model.clone()]);
            for gaussian in [false, true] {
                let discs = stage.draw([as_surfels(&model, count, 1.2, gaussian)]);
                // The last two lie on the picture's edge if the square is large.
                let edge = 4.99f32.min(0.6 * scale);
                for point in [Vec3::new(0.0, edge * 0.9, 0.0), Vec3::new(edge, -edge, 0.0), Vec3::new(-edge, edge, 0.0)]
                {
                    let (expected, shown) = (stage.color_at(&mesh, point), stage.color_at(&discs, point));
                    assert!(is_near(expected, shown, 8), "{count} at {scale}: {shown}, not {expected}");
                }
            }
        }
    });
}

#[test]
fn tiny_surfels_hide_what_is_behind_them_whichever_is_drawn_first() {
    on_stage(|stage| {
        let mut square = |id, diffuse, scale, z| {
            let key = stage.add_square(&format!("square {id}"), Material { diffuse, ..matte() }, &[]);
            ModelInstance::new(id, key, Mat4::from_translation(Vec3::Z * z) * Mat4::from_scale(Vec3::splat(scale)))
        };
        let [early, front, late] =
            [square(1, Vec3::X, 4.0, -1.0), square(2, Vec3::Y, 1.0, 0.0), square(3, Vec3::Z, 4.0, -1.0)];
        let discs = as_surfels(&front, 4000, 1.0, false);
        let alone = stage.draw([discs.clone()]);
        for wall in [early, late] {
            let both = stage.draw([discs.clone(), wall]);
            let (expected, shown) = (stage.color_at(&alone, Vec3::ZERO), stage.color_at(&both, Vec3::ZERO));
            assert!(is_near(expected, shown, 8), "{shown}, not {expected}");
        }
    });
}

#[test]
fn the_size_sets_the_covered_area_and_the_opacity_is_that_of_the_surface() {
    on_stage(|stage| {
        stage.settings.msaa_samples = 1;
        let square =
            ModelInstance::new(1, stage.add_square("square", matte(), &[]), Mat4::from_scale(Vec3::splat(4.0)));
        let whole = covered(&stage.draw([square.clone()])) as f32;
        let share = covered(&stage.draw([as_surfels(&square, 100, 0.3, false)])) as f32 / whole;
        assert!((share - std::f32::consts::PI * 0.09).abs() < 0.04, "{share}");

        let glass = ModelInstance { opaque: false, opacity: 0.4, ..square };
        let mean = |image: RgbaImage| (0..3600).map(|at| rgb(&image, 34 + at % 60, 34 + at / 60).x).sum::<i32>() / 3600;
        let expected = mean(stage.draw([glass.clone()]));
        for (count, gaussian) in [(300, false), (300, true), (9000, false), (9000, true)] {
            let shown = mean(stage.draw([as_surfels(&glass, count, 1.0, gaussian)]));
            assert!((shown - expected).abs() <= 12, "{count}, {gaussian}: {shown}, not {expected}");
        }
    });
}

#[test]
fn sparse_surfels_are_picked_and_outlined_as_a_whole() {
    on_stage(|stage| {
        let sphere = ModelInstance { outline: Some(Outline::Selection), ..placed("Sphere", 7, Vec3::ZERO, 2.5) };
        let is_outline = |color: glam::IVec3| color.x > color.z + 60;
        let around_mesh = count_pixels(&stage.draw([sphere.clone()]), is_outline);
        for count in [300, 3000] {
            let outline = count_pixels(&stage.draw([as_surfels(&sphere, count, 0.3, false)]), is_outline);
            assert!(around_mesh > 200 && outline.abs_diff(around_mesh) < around_mesh / 2, "{outline}");
            let mut pick = |x: f32| {
                let point = glam::Vec2::new(64.0 + x, 64.0);
                stage.renderer.pick(&stage.picture, point).map(|hit| (hit.id, hit.position.length().round()))
            };
            assert!([0.0, 7.0, -20.0].into_iter().all(|x| matches!(pick(x), Some((7, 2.0..=3.0)))));
            assert_eq!(pick(55.0), None);
        }
    });
}

#[test]
fn surfels_are_thinned_only_when_they_crowd_and_freed_with_their_list() {
    on_stage(|stage| {
        let drawn = |stage: &mut Stage, scale: f32| {
            let before = stage.renderer.counters().surfels;
            let image = stage.draw([as_surfels(&placed("Sphere", 1, Vec3::ZERO, scale), 8192, 1.0, false)]);
            let count = stage.renderer.counters().surfels - before;
            assert_ne!(stage.color_at(&image, Vec3::ZERO), BACKGROUND);
            count
        };
        assert_eq!(drawn(stage, 3.0), 8192);
        assert!(drawn(stage, 0.4) <= 512);
        assert_eq!(stage.renderer.library.surfel_set_count(), 1);
        stage.draw([]);
        stage.renderer.library.poll();
        assert_eq!(stage.renderer.library.surfel_set_count(), 0);
    });
}

#[test]
fn many_surfels_arrive_in_the_background_while_the_former_ones_stay() {
    on_stage_with(LibraryOptions { wake: Some(Arc::new(|| {})), ..LibraryOptions::default() }, |stage| {
        let square =
            ModelInstance::new(1, stage.add_square("square", matte(), &[]), Mat4::from_scale(Vec3::splat(4.0)));
        let few = stage.draw([as_surfels(&square, 50, 0.3, false)]);
        let many = Arc::new(DrawList { models: vec![as_surfels(&square, 60_000, 0.3, false)], ..DrawList::default() });
        stage.update(&many);
        assert_eq!(differing_pixels(&few, &stage.picture.read(), 0), 0);
        stage.renderer.library.wait();
        assert!(stage.update(&many) && !stage.update(&many));
        assert!(differing_pixels(&few, &stage.picture.read(), 0) > 1000);
    });
}

#[test]
fn a_ply_cloud_closes_into_a_surface_with_or_without_colours_and_normals() {
    on_stage(|stage| {
        let folder = Folder::new();
        for (has_normals, has_colors) in [(false, false), (true, false), (false, true), (true, true)] {
            let normals = ["", "property float nx\nproperty float ny\nproperty float nz\n"][usize::from(has_normals)];
            let colors =
                ["", "property uchar red\nproperty uchar green\nproperty uchar blue\n"][usize::from(has_colors)];
            let mut bytes = format!(
                "ply\nformat binary_little_endian 1.0\nelement vertex 900\n\
                property float x\nproperty float y\nproperty float z\n{normals}{colors}end_header\n"
            )
            .into_bytes();
            for index in 0..900 {
                let numbers = [(index % 30) as f32 / 5.0 - 3.0, (index / 30) as f32 / 5.0 - 3.0, 0.0, 0.0, 0.0, -1.0];
                bytes.extend(numbers[..if has_normals { 6 } else { 3 }].iter().flat_map(|number| number.to_le_bytes()));
                bytes.extend([0, 255, 0].iter().filter(|_| has_colors));
            }
            let file = folder.write(&format!("{has_normals}-{has_colors}.ply"), bytes);
            let image = stage.draw([ModelInstance::new(1, ModelKey::file(&file, Normalize::Off), Mat4::IDENTITY)]);
            let is_right = |color: glam::IVec3| color.y > 150 && (color.y > color.x + 15) == has_colors;
            assert!((0..3600).all(|at| is_right(rgb(&image, 34 + at % 60, 34 + at / 60))), "{}", file.display());
        }
    });
}

#[test]
fn only_local_particles_follow_their_model_and_odd_matrices_harm_nothing() {
    on_stage(|stage| {
        let balls: Arc<[Surfel]> = [Surfel::new(3.5 * Vec3::Y, 0.6, Vec4::new(1.0, 0.0, 0.0, 1.0))].into();
        for (is_local, place) in [(false, 3.5 * Vec3::Y), (true, Vec3::new(3.0, 3.5, 0.0))] {
            let particles = Some(Particles { balls: Arc::clone(&balls), is_local });
            let surfels = Some(SurfelLook { count: 50, size: 1.0, gaussian: is_local });
            let effects = Some(Arc::new(Effects { particles, surfels, reflectivity: None }));
            let emitter = ModelInstance { effects, ..placed("Cube", 5, 3.0 * Vec3::X, 1.0) };
            let image = stage.draw([emitter.clone()]);
            assert!(stage.color_at(&image, place).x > stage.color_at(&image, place).y + 60);
            assert_eq!(stage.renderer.pick(&stage.picture, stage.pixel_of(place)).map(|hit| hit.id), Some(5));
            let flat = Mat4::from_scale(Vec3::new(1.0, 1.0, 0.0));
            for world_from_model in [Mat4::NAN, Mat4::ZERO, flat, Mat4::IDENTITY * 1e30] {
                let image = stage.draw([ModelInstance { world_from_model, ..emitter.clone() }]);
                assert!(world_from_model != flat || stage.color_at(&image, Vec3::ZERO) != BACKGROUND);
            }
        }
    });
}
