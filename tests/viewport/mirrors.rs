//! A mirror shows what an eye behind it would see.

use std::f32::consts::FRAC_PI_2;
use std::sync::Arc;

use glam::{Mat4, Vec3, Vec4, camera::rh};
use i3t::viewport::models::{ModelKey, builtin::MIRROR_PANE};
use i3t::viewport::{DrawList, Effects, Lighting, Line, ModelInstance, SurfelLook, Transparency};

use crate::stage::*;

/// A perfect one that faces +Z, unless it is turned about Y.
fn mirror(id: u32, center: Vec3, half_size: f32, turn: f32) -> ModelInstance {
    let matrix = Mat4::from_translation(center)
        * Mat4::from_rotation_y(turn - FRAC_PI_2)
        * Mat4::from_scale(Vec3::splat(half_size));
    let effects = Some(Arc::new(Effects { reflectivity: Some(1.0), ..Effects::default() }));
    ModelInstance { effects, ..ModelInstance::new(id, ModelKey::builtin(MIRROR_PANE), matrix) }
}

fn ball(position: Vec3, tint: Vec3) -> ModelInstance {
    ModelInstance { tint, tint_strength: 1.0, ..placed("Sphere", 9, position, 0.6) }
}

#[test]
fn the_reflection_is_the_flipped_picture_from_behind_the_glass_with_its_light_and_transparency() {
    on_stage(|stage| {
        stage.settings.lighting = Lighting::World;
        // All lie behind the eye, so only the mirror shows them.
        let surfels =
            Effects { surfels: Some(SurfelLook { count: 300, ..SurfelLook::default() }), ..Effects::default() };
        let models = vec![
            placed("Cube", 2, Vec3::new(-5.0, 3.0, 9.0), 2.0),
            ModelInstance {
                opaque: false,
                opacity: 0.5,
                cull_back_faces: true,
                ..placed("Cube", 3, 8.0 * Vec3::Z, 2.0)
            },
            ModelInstance { effects: Some(Arc::new(surfels)), ..placed("Sphere", 4, Vec3::new(6.0, -4.0, 9.0), 3.0) },
        ];
        for (transparency, samples) in [(Transparency::Weighted, 4), (Transparency::Sorted, 1)] {
            (stage.settings.transparency, stage.settings.msaa_samples) = (transparency, samples);
            stage.view = view_from(5.0 * Vec3::NEG_Z);
            let expected = image::imageops::flip_horizontal(&stage.draw(models.clone()));
            assert!(count_pixels(&expected, |color| color != BACKGROUND) > 1500);
            stage.view = view_from(5.0 * Vec3::Z);
            for side in [0.0, 2.0 * FRAC_PI_2] {
                let shown = stage.draw([&models[..], &[mirror(1, Vec3::ZERO, 6.0, side)]].concat());
                assert!(differing_pixels(&expected, &shown, 40) < 120, "{transparency:?}");
            }
        }
    });
}

#[test]
fn nothing_behind_the_glass_shows_in_it_through_it_or_before_it() {
    on_stage(|stage| {
        let glass = ModelInstance { opaque: false, opacity: 0.5, ..ball(Vec3::new(1.0, 0.0, -2.0), Vec3::X) };
        let line =
            Line { from: Vec3::new(-1.0, 1.0, -1.0), to: Vec3::new(1.0, 1.0, -1.0), color: Vec4::ONE, width: 3.0 };
        let models = vec![mirror(1, Vec3::ZERO, 3.0, 0.0), ball(Vec3::new(-1.0, 0.0, -2.0), Vec3::X), glass];
        stage.settings.show.lines = true;
        let image = stage.draw_list(DrawList { models, lines: vec![line], ..DrawList::default() });
        assert_eq!(count_pixels(&image, |color| !is_near(color, BACKGROUND, 1)), 0);
        assert_eq!(stage.renderer.pick(&stage.picture, stage.pixel_of(Vec3::ZERO)).map(|hit| hit.id), Some(1));
    });
}

#[test]
fn each_of_two_mirrors_keeps_its_own_reflection_within_its_pane() {
    on_stage(|stage| {
        stage.view.clip_from_view = rh::proj::opengl::orthographic(-4.0, 4.0, -4.0, 4.0, 0.1, 100.0);
        // The left one looks back past the eye, and the right one looks to the right.
        let mirrors = [mirror(1, -2.0 * Vec3::X, 1.0, 0.0), mirror(2, 2.0 * Vec3::X, 1.0, FRAC_PI_2 / 2.0)];
        let balls = [ball(Vec3::new(-2.0, 1.0, 8.0), Vec3::X), ball(9.0 * Vec3::X, Vec3::Y)];
        let image = stage.draw([mirrors, balls].concat());
        let color_at = |x, y| stage.color_at(&image, Vec3::new(x, y, 0.0));
        assert!(color_at(-2.0, 0.8).x > color_at(-2.0, 0.8).y + 15);
        assert!(color_at(2.0, 0.0).y > color_at(2.0, 0.0).x + 15);
        assert_eq!([color_at(-2.0, 1.2), color_at(-2.0, 0.0)], [BACKGROUND; 2]);
    });
}

#[test]
fn many_and_broken_mirrors_are_drawn_and_the_extent_holds_the_reflection() {
    on_stage(|stage| {
        let list = DrawList {
            models: vec![mirror(1, Vec3::ZERO, 1.0, 0.0), ball(9.0 * Vec3::Z, Vec3::X)],
            ..DrawList::default()
        };
        assert!(stage.renderer.extent(&list).unwrap().min.z < -9.5);
        let mut models: Vec<_> = (0..300).map(|id| mirror(id, Vec3::NEG_Z * id as f32 / 9.0, 0.3, id as f32)).collect();
        for (model, matrix) in models.iter_mut().zip([Mat4::NAN, Mat4::ZERO, Mat4::from_scale(Vec3::X)]) {
            model.world_from_model = matrix;
        }
        stage.draw(models);
        assert!(stage.renderer.counters().draw_calls < 400);
    });
}
