use glam::{Mat4, UVec2, Vec2, Vec3, Vec4};
use i3t::core::explain::inspect::Pipeline;
use i3t::core::math::{CoordinateSystem, build};
use i3t::viewport::{ModelInstance, View, Viewport};

use crate::stage::*;

#[test]
fn the_inspector_names_the_pixel_where_a_vertex_is_drawn() {
    on_stage(|stage| {
        stage.settings = stage.settings.for_screen(false);
        let square = stage.add_square("square", matte(), &[]);
        let (size, origin, extent) = (UVec2::new(200, 160), Vec2::new(10.0, 30.0), Vec2::new(150.0, 100.0));
        for system in [CoordinateSystem::OpenGl, CoordinateSystem::Vulkan] {
            let pipeline = Pipeline {
                world_from_object: Mat4::from_translation(Vec3::new(0.8, 1.1, 0.0)) * build::scale(Vec3::splat(0.2)),
                view_from_world: build::look_at(Vec3::new(0.5, 0.2, 4.0), Vec3::ZERO, Vec3::Y),
                clip_from_view: build::frustum([-0.4, 0.7, -0.3, 0.5, 1.0, 10.0], system),
                window_from_ndc: build::viewport([origin.x, origin.y, extent.x, extent.y, 0.0, 1.0], system),
                system,
                picture_size: size.as_vec2(),
            };
            stage.view = View {
                viewport: Some(Viewport { origin, size: extent }),
                vulkan: system == CoordinateSystem::Vulkan,
                ..View::new(pipeline.view_from_world, pipeline.clip_from_view, size)
            };
            let image = stage.draw([ModelInstance::new(1, square.clone(), pipeline.world_from_object)]);

            let covered = image.enumerate_pixels().filter(|(_, _, pixel)| pixel[0] > 115);
            let centres: Vec<_> = covered.map(|(x, y, _)| UVec2::new(x, y).as_vec2() + 0.5).collect();
            let drawn = centres.iter().sum::<Vec2>() / centres.len() as f32;
            let named = pipeline.follow(Vec4::W).in_picture.unwrap();
            assert!(drawn.distance(named) < 0.5, "{system:?}: drawn at {drawn}, named {named}");
        }
    });
}
