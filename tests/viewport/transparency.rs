use glam::{Mat4, Vec3, Vec4, camera::rh};
use i3t::viewport::{CameraInstance, DrawList, ModelInstance, Transparency, TransparencyWeight, Visibility};

use crate::stage::*;

fn glass(tint: Vec3, position: Vec3, scale: f32) -> ModelInstance {
    ModelInstance { tint, tint_strength: 1.0, opaque: false, opacity: 0.5, ..placed("Sphere", 1, position, scale) }
}

fn camera(eye: Vec3, fill_color: Vec4) -> CameraInstance {
    let projection = rh::proj::opengl::perspective(0.8, 1.0, 1.0, 5.0);
    CameraInstance {
        fill_color,
        ..CameraInstance::new(9, rh::view::look_at_mat4(eye, Vec3::ZERO, Vec3::Y), projection)
    }
}

#[test]
fn intersecting_glass_and_frusta_look_the_same_in_any_order() {
    on_stage(|stage| {
        stage.settings.show = Visibility::default();
        stage.view = view_from(Vec3::new(1.0, 2.0, 5.0));
        let mut list = DrawList {
            models: Vec3::AXES.map(|axis| glass(axis, axis, 1.5)).into(),
            cameras: vec![
                camera(3.0 * Vec3::X, Vec4::new(1.0, 0.0, 0.0, 0.3)),
                camera(Vec3::new(-2.0, 1.0, 1.0), Vec4::new(0.0, 0.0, 1.0, 0.4)),
            ],
            lines: Vec::new(),
            ..DrawList::default()
        };
        for (weight, _) in TransparencyWeight::ALL {
            stage.settings.transparency_weight = weight;
            let forwards = stage.draw_list(list.clone());
            list.models.reverse();
            list.cameras.reverse();
            assert_eq!(differing_pixels(&forwards, &stage.draw_list(list.clone()), 2), 0, "{weight:?}");
            assert!(count_pixels(&forwards, |color| color.max_element() > 80) > 2000, "{weight:?}");
        }
    });
}

#[test]
fn the_nearer_glass_dominates_at_any_scale_unless_the_weight_is_off() {
    on_stage(|stage| {
        let red_over_blue = |stage: &mut Stage, scale: f32| {
            stage.view = view_from(5.0 * scale * Vec3::Z);
            let image = stage.draw([glass(Vec3::X, scale * Vec3::Z, scale), glass(Vec3::Z, -scale * Vec3::Z, scale)]);
            let color = rgb(&image, SIZE / 2, SIZE / 2);
            color.x - color.z
        };
        for scale in [0.01, 1.0, 10_000.0] {
            assert!(red_over_blue(stage, scale) > 60, "{scale}");
        }
        stage.settings.transparency_weight = TransparencyWeight::Off;
        assert!(red_over_blue(stage, 1.0).abs() < 8);
        stage.settings.transparency = Transparency::Sorted;
        assert!(red_over_blue(stage, 1.0) > 60);
    });
}

#[test]
fn one_layer_blends_by_its_opacity_and_hides_behind_solids() {
    on_stage(|stage| {
        let square = ModelInstance::new(1, stage.add_square("square", matte(), &[]), Mat4::IDENTITY);
        let solid = rgb(&stage.draw([square.clone()]), SIZE / 2, SIZE / 2);
        for mode in [Transparency::Weighted, Transparency::Sorted] {
            stage.settings.transparency = mode;
            let faint = stage.draw([ModelInstance { opaque: false, opacity: 0.25, ..square.clone() }]);
            assert!(is_near(rgb(&faint, SIZE / 2, SIZE / 2), (solid + 3 * BACKGROUND) / 4, 2));
            let covered = stage.draw([glass(Vec3::X, -2.0 * Vec3::Z, 1.0), square.clone()]);
            assert_eq!(rgb(&covered, SIZE / 2, SIZE / 2), solid);
        }
    });
}

#[test]
fn back_face_culling_works_in_both_modes_and_under_a_mirror() {
    on_stage(|stage| {
        let square = stage.add_square("square", matte(), &[]);
        for mode in [Transparency::Weighted, Transparency::Sorted] {
            stage.settings.transparency = mode;
            for (scale, shows) in [
                ([1.0, 1.0, 1.0], true),
                ([-1.0, 1.0, 1.0], true),
                ([-1.0, 1.0, -1.0], false),
                ([1.0, 1.0, -1.0], false),
            ] {
                let instance = ModelInstance::new(1, square.clone(), Mat4::from_scale(scale.into()));
                let image =
                    stage.draw([ModelInstance { opaque: false, opacity: 0.9, cull_back_faces: true, ..instance }]);
                assert_eq!(rgb(&image, SIZE / 2, SIZE / 2) != BACKGROUND, shows, "{mode:?} {scale:?}");
            }
        }
    });
}

#[test]
fn a_frustum_has_its_own_colours_and_vulkan_halves_its_depth() {
    on_stage(|stage| {
        stage.settings.show.frustums = true;
        stage.view = view_from(5.0 * Vec3::X);
        let fill_color = Vec4::new(0.0, 0.0, 1.0, 0.5);
        let camera = CameraInstance {
            frustum_color: Vec3::Y,
            fill_color,
            ..CameraInstance::new(1, Mat4::IDENTITY, Mat4::IDENTITY)
        };
        for vulkan in [false, true] {
            let image = stage.draw_list(DrawList {
                cameras: vec![CameraInstance { vulkan, ..camera.clone() }],
                ..Default::default()
            });
            // Two faces cover three quarters of the background.
            let filled = BACKGROUND / 4 + glam::IVec3::new(0, 0, 191);
            assert!(is_near(stage.color_at(&image, 0.5 * Vec3::Z), filled, 2));
            assert!(is_near(stage.color_at(&image, -0.5 * Vec3::Z), if vulkan { BACKGROUND } else { filled }, 2));
            assert!(count_pixels(&image, |color| color.y > 100) > 60);
        }
    });
}
