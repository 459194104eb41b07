//! A vertex's way to the screen and back.

use glam::{Mat4, Vec2, Vec3, Vec4};
use i3t::core::explain::inspect::{ClipPlane, Pipeline};
use i3t::core::math::CoordinateSystem::{OpenGl, Vulkan};
use i3t::core::node::transform::TransformKind::*;

use crate::support::*;

fn in_view_space(studio: &Studio) -> Pipeline {
    Pipeline { view_from_world: Mat4::IDENTITY, ..Pipeline::new(&studio.document, None, studio.camera).unwrap() }
}

#[test]
fn a_vertex_lands_on_the_pixel_worked_out_by_hand() {
    let mut studio = Studio::new(Frustum, &[]);
    let vertex = Vec4::new(1.0, 1.0, -2.0, 1.0);
    let journey = in_view_space(&studio).follow(vertex);
    assert_eq!((journey.clip.w, journey.in_picture), (2.0, Some(Vec2::new(225.0, 50.0))));
    assert_near(journey.window.unwrap(), Vec3::new(225.0, 150.0, 5.0 / 9.0));

    studio.add_viewport(&[10.0, 20.0, 100.0, 40.0]);
    assert_eq!(in_view_space(&studio).follow(vertex).in_picture, Some(Vec2::new(85.0, 150.0)));
    studio.document.set_coordinate_system(studio.camera, Vulkan);
    assert_eq!(in_view_space(&studio).follow(vertex).in_picture, Some(Vec2::new(85.0, 50.0)));
}

#[test]
fn a_clipped_vertex_names_its_planes() {
    let pipeline = in_view_space(&Studio::new(Frustum, &[]));
    let planes = |x, y, z| pipeline.follow(Vec4::new(x, y, z, 1.0)).clipped_by;
    assert_eq!(planes(3.0, -3.0, -2.0), [ClipPlane::Right, ClipPlane::Bottom]);
    assert_eq!(planes(0.0, 0.0, -0.5), [ClipPlane::Near]);
    assert_eq!(planes(0.0, 0.0, -11.0), [ClipPlane::Far]);
    assert_eq!(pipeline.follow(Vec4::new(1.0, 0.0, 0.0, 1.0)).ndc, None);
    let vanishing = pipeline.follow(Vec4::NEG_Z);
    assert_eq!((vanishing.window.unwrap().truncate(), vanishing.in_picture), (Vec2::new(150.0, 100.0), None));
}

#[test]
fn the_ray_of_a_pixel_passes_through_the_vertex_drawn_there() {
    let mut random = fastrand::Rng::with_seed(1);
    for (kind, system) in [(Perspective, OpenGl), (Perspective, Vulkan), (Ortho, OpenGl), (Frustum, Vulkan)] {
        let mut studio = Studio::new(kind, &[]);
        let viewport = studio.add_viewport(&[20.0, 10.0, 200.0, 150.0]);
        for id in [studio.camera, studio.projection, viewport] {
            studio.document.set_coordinate_system(id, system);
        }
        let pipeline = Pipeline::new(&studio.document, Some(studio.model), studio.screen).unwrap();
        for _ in 0..20 {
            let journey = pipeline.follow((any_vector(&mut random) / 2.0).extend(1.0));
            let ray = pipeline.unproject(journey.in_picture.unwrap()).unwrap();
            assert_near((journey.world.truncate() - ray.origin).normalize(), ray.direction);
            let depth = |point| -pipeline.view_from_world.transform_point3(point).z;
            assert_near(Vec3::new(depth(ray.origin), depth(ray.end.unwrap()), 0.0), Vec3::new(1.0, 10.0, 0.0));
        }
    }
}

#[test]
fn a_singular_camera_has_no_rays() {
    assert!(in_view_space(&Studio::new(Scale, &[1.0, 1.0, 0.0])).unproject(Vec2::ONE).is_err());
}
