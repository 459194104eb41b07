//! Meshes built from recipes.

use std::sync::Arc;

use glam::{Mat4, Vec3};
use i3t::viewport::{
    DrawList, ModelInstance,
    models::{
        LibraryOptions, ModelKey,
        generated::{Exact, Geometry, Pattern, Recipe, Shape, Skin},
    },
};

use crate::stage::*;

pub fn ball(radius: f32, pattern: Option<Pattern>) -> ModelInstance {
    let geometry = Geometry::Sphere { radius: Exact(radius), sides: 16, rings: 8 };
    let shape = Shape { geometry, skin: Skin { pattern, texels: 16, ..Skin::PLAIN }, wave: None, is_faceted: false };
    ModelInstance::new(7, ModelKey::generated(Recipe::Shape(shape)), Mat4::IDENTITY)
}

#[test]
fn a_recipe_shows_in_its_first_frame_and_is_picked_framed_and_probed() {
    on_stage_with(LibraryOptions { wake: Some(Arc::new(|| {})), ..Default::default() }, |stage| {
        let list = DrawList { models: vec![ball(2.0, None)], ..Default::default() };
        let image = stage.draw_list(list.clone());
        assert_ne!(stage.color_at(&image, 1.5 * Vec3::X), BACKGROUND);
        assert_eq!(stage.renderer.pick(&stage.picture, stage.pixel_of(Vec3::X)).unwrap().id, 7);
        assert!(stage.renderer.bounds(&list, |_| true).unwrap().max.abs_diff_eq(Vec3::splat(2.0), 1e-5));
        let positions = stage.renderer.library.positions(&ball(3.0, None).model);
        assert!(positions.len() == 17 * 9 && positions.iter().all(|point| (point.length() - 3.0).abs() < 1e-5));
    });
}

#[test]
fn a_changing_recipe_leaves_nothing_behind_and_disturbs_no_other() {
    on_stage(|stage| {
        let revision = stage.renderer.library.revision();
        for frame in 0..50 {
            stage.draw([ball(0.5, None), ball(1.0 + frame as f32 / 50.0, Some(Pattern::Checker))]);
            // The picture held on to the previous frame's list while this one was built.
            assert!(stage.renderer.library.generated_counts().0 <= 3);
        }
        let library = &stage.renderer.library;
        assert_eq!((library.generated_counts().1, library.texture_count(), library.revision()), (51, 1, revision));

        stage.draw([]);
        stage.renderer.library.retain(|_| true);
        assert_eq!((stage.renderer.library.generated_counts().0, stage.renderer.library.texture_count()), (0, 0));
    });
}

#[test]
fn an_empty_mesh_draws_nothing() {
    on_stage(|stage| {
        for radius in [0.0, f32::NAN, f32::INFINITY] {
            assert_eq!(count_pixels(&stage.draw([ball(radius, None)]), |color| color != BACKGROUND), 0);
        }
    });
}
