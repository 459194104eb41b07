use glam::{Mat4, UVec2, Vec2, Vec3};
use i3t::viewport::{Bounds, CameraInstance, DrawList, ModelInstance, Visibility};

use crate::stage::*;

fn id_at(stage: &mut Stage, point: Vec3) -> Option<u32> {
    stage.renderer.pick(&stage.picture, stage.pixel_of(point)).map(|hit| hit.id)
}

#[test]
fn each_of_a_thousand_models_is_picked_by_its_own_id() {
    on_stage(|stage| {
        stage.view.size = UVec2::splat(400);
        let place = |index: u32| Vec3::new((index % 40) as f32 - 19.5, (index / 40) as f32 - 12.0, 0.0) * 0.24;
        let id = |index: u32| index * 4_000_000;
        stage.draw(Vec::from_iter(
            (0..1000).map(|index| placed(["Cube", "Sphere"][index as usize % 2], id(index), place(index), 0.07)),
        ));
        let before = stage.renderer.counters().draw_calls;
        for index in 0..1000 {
            assert_eq!(id_at(stage, place(index)), Some(id(index)));
        }
        assert!(stage.renderer.counters().draw_calls - before < 1500);
        assert_eq!(id_at(stage, 4.5 * Vec3::Y), None);

        let everything = stage.renderer.pick_rect(&stage.picture, Vec2::splat(1e9), Vec2::splat(-1e9));
        assert_eq!(everything, Vec::from_iter((0..1000).map(id)));
        let (corner, opposite) = (stage.pixel_of(place(499)), stage.pixel_of(place(540)));
        assert_eq!(stage.renderer.pick_rect(&stage.picture, corner, opposite), [499, 500, 539, 540].map(id));
    });
}

#[test]
fn the_nearest_object_is_picked_with_the_point_on_its_surface() {
    on_stage(|stage| {
        let glass = ModelInstance { opaque: false, opacity: 0.2, ..placed("Cube", 2, Vec3::X, 1.0) };
        let hidden = ModelInstance { visible: false, ..placed("Cube", 3, 2.0 * Vec3::Z, 1.0) };
        stage.draw([placed("Cube", 1, -4.0 * Vec3::Z, 2.0), glass, hidden]);
        let point = Vec3::new(0.5, 0.4, 1.0);
        let hit = stage.renderer.pick(&stage.picture, stage.pixel_of(point)).unwrap();
        assert_eq!(hit.id, 2);
        assert!(hit.position.abs_diff_eq(point, 0.04), "{}", hit.position);
        assert_eq!(id_at(stage, Vec3::NEG_X), Some(1));
        for outside in [Vec2::new(-1.0, 64.0), Vec2::new(64.0, 128.0), Vec2::NAN] {
            assert_eq!(stage.renderer.pick(&stage.picture, outside), None);
        }
    });
}

#[test]
fn a_camera_is_picked_by_its_body_and_not_by_its_frustum() {
    on_stage(|stage| {
        stage.settings.show = Visibility::default();
        let list =
            DrawList { cameras: vec![CameraInstance::new(7, Mat4::IDENTITY, Mat4::IDENTITY)], ..Default::default() };
        stage.draw_list(list.clone());
        assert_eq!(id_at(stage, Vec3::ZERO), Some(7));
        assert_eq!(id_at(stage, Vec3::new(0.9, -0.9, 0.0)), None);
        stage.settings.show.cameras = false;
        stage.draw_list(list);
        assert_eq!(id_at(stage, Vec3::ZERO), None);
    });
}

#[test]
fn framing_leaves_out_hidden_and_broken_models() {
    on_stage(|stage| {
        let models = vec![
            placed("Cube", 1, 5.0 * Vec3::X, 2.0),
            ModelInstance { show_axes: true, ..placed("Cube", 2, Vec3::ZERO, 3.0) },
            ModelInstance { visible: false, ..placed("Cube", 3, Vec3::splat(100.0), 1.0) },
            placed("Cube", 4, Vec3::NAN, 1.0),
        ];
        let list = DrawList { models, ..Default::default() };
        let bounds = |min: [f32; 3], max: [f32; 3]| Some(Bounds { min: min.into(), max: max.into() });
        assert_eq!(stage.renderer.bounds(&list, |_| true), bounds([-3.0; 3], [7.0, 3.0, 3.0]));
        assert_eq!(stage.renderer.bounds(&list, |id| id == 1), bounds([3.0, -2.0, -2.0], [7.0, 2.0, 2.0]));
        assert_eq!(stage.renderer.bounds(&list, |id| id > 2), None);
        assert_eq!(stage.renderer.extent(&list), bounds([-3.0; 3], [7.0, 6.0, 6.0]));
    });
}
