use glam::{Mat4, UVec2, Vec2, Vec3, camera::rh};
use i3t::viewport::{ModelInstance, Previews, View, Viewport, models::ModelKey, models::data::Material};

use crate::stage::*;

#[test]
fn a_viewport_confines_the_scene_counted_from_the_corner_of_its_convention() {
    on_stage(|stage| {
        stage.settings = stage.settings.for_screen(false);
        let square = stage.add_square("square", matte(), &[]);
        // Covers NDC from (0, 0) to (2, 2), so it must be cut at the viewport's edge.
        let model = ModelInstance::new(1, square, Mat4::from_translation(Vec3::new(1.0, 1.0, 0.5)));
        let viewport = Some(Viewport { origin: Vec2::new(10.0, 20.0), size: Vec2::new(60.0, 40.0) });
        for vulkan in [false, true] {
            stage.view = View { viewport, vulkan, ..View::new(Mat4::IDENTITY, Mat4::IDENTITY, UVec2::new(100, 80)) };
            for (x, row, pixel) in stage.draw([model.clone()]).enumerate_pixels() {
                let y = if vulkan { row } else { 79 - row };
                match (x, y) {
                    (40..70, 40..60) => assert!(pixel[0] > 150 && pixel[3] == 255, "{x}, {y}"),
                    (10..70, 20..60) => {
                        assert!(pixel[0].abs_diff(77) <= 1 && pixel[2] == 89 && pixel[3] == 255, "{x}, {y}")
                    }
                    _ => assert_eq!(pixel.0, [0, 0, 0, 166], "{x}, {y}"),
                }
            }
        }
    });
}

#[test]
fn a_viewport_far_larger_than_the_picture_shows_its_part() {
    on_stage(|stage| {
        stage.view.viewport = Some(Viewport { origin: Vec2::splat(64.0 - 50_000.0), size: Vec2::splat(100_000.0) });
        let image = stage.draw([placed("Sphere", 1, Vec3::ZERO, 1.0)]);
        assert_eq!(count_pixels(&image, |color| color.x > 100), (SIZE * SIZE) as usize);
    });
}

#[test]
fn vulkan_and_opengl_projections_give_the_same_picture() {
    on_stage(|stage| {
        let models = [placed("Sphere", 1, Vec3::ONE, 1.5), placed("Cube", 2, Vec3::ZERO, 1.0)];
        let opengl = stage.draw(models.clone());
        stage.view.clip_from_view = rh::proj::vulkan::perspective(90f32.to_radians(), 1.0, 0.1, 100.0);
        stage.view.vulkan = true;
        assert!(differing_pixels(&opengl, &stage.draw(models), 3) < 10);
    });
}

#[test]
fn pictures_of_no_size_or_of_absurd_size_are_drawn_at_one_that_fits() {
    on_stage(|stage| {
        stage.settings.msaa_samples = 1;
        let limit = stage.renderer.max_picture_size();
        for (asked, drawn) in [(UVec2::ZERO, UVec2::ONE), (UVec2::new(100 * limit, 800), UVec2::new(limit, 8))] {
            stage.view.size = asked;
            assert_eq!(UVec2::from(stage.draw([placed("Cube", 1, Vec3::ZERO, 1.0)]).dimensions()), drawn);
        }
    });
}

#[test]
fn previews_are_see_through_shared_and_redrawn_only_when_they_turn() {
    on_stage(|stage| {
        let (mut previews, cube) = (Previews::default(), ModelKey::builtin("Cube"));
        let mut show = |tint: Vec3, azimuth: f32| {
            let instance =
                ModelInstance { tint, tint_strength: 1.0, ..ModelInstance::new(0, cube.clone(), Mat4::IDENTITY) };
            let picture = previews.picture(&mut stage.renderer, instance, azimuth, UVec2::splat(64));
            (picture.texture().id(), picture.read(), stage.renderer.counters().pictures_drawn)
        };
        let (id, image, _) = show(Vec3::X, 50.0);
        assert_eq!(image.get_pixel(0, 0)[3], 0);
        assert!(matches!(image.get_pixel(32, 22).0, [30..=255, 0, 0, 255]));
        assert_eq!(show(Vec3::X, 50.0), (id, image.clone(), 1));
        assert_ne!(show(Vec3::Y, 50.0).0, id);
        let (same_id, turned, pictures_drawn) = show(Vec3::X, 70.0);
        assert_eq!((same_id, pictures_drawn), (id, 3));
        assert!(differing_pixels(&image, &turned, 10) > 100);
    });
}

#[test]
fn a_glossy_side_that_faces_a_screens_camera_has_no_bright_corner() {
    on_stage(|stage| {
        stage.settings = stage.settings.for_screen(false);
        let glossy = Material { diffuse: Vec3::splat(0.6), specular: Vec3::ONE, shininess: 250.0, ..matte() };
        let square = stage.add_square("square", glossy, &[]);
        stage.view = View::new(Mat4::IDENTITY, rh::proj::opengl::perspective(1.0, 1.0, 1.0, 6.0), UVec2::splat(SIZE));
        let wall = Mat4::from_translation(Vec3::NEG_Z * 2.0) * Mat4::from_scale(Vec3::splat(4.0));
        let image = stage.draw([ModelInstance::new(1, square, wall)]);
        let middle = rgb(&image, SIZE / 2, SIZE / 2);
        assert!(middle.x > 100, "{middle}");
        assert_eq!(count_pixels(&image, |color| !is_near(color, middle, 12)), 0);
    });
}
