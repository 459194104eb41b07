//! Speed, guarded by counts.

use std::sync::Arc;

use glam::{UVec2, Vec3};
use i3t::viewport::{DrawList, ModelInstance, Outline, gl::Program};

use crate::{common, stage::*};

fn list_of(model: ModelInstance) -> Arc<DrawList> {
    Arc::new(DrawList { models: vec![model], ..DrawList::default() })
}

#[test]
fn a_picture_is_redrawn_only_when_an_input_changes() {
    on_stage(|stage| {
        let cube = placed("Cube", 1, Vec3::ZERO, 1.0);
        let list = list_of(cube.clone());
        assert!(stage.update(&list));
        let counters = stage.renderer.counters();
        assert!(!stage.update(&list) && !stage.update(&list_of(cube)));
        assert_eq!(stage.renderer.counters(), counters);

        let changes: [fn(&mut Stage); 4] = [
            |stage| stage.view.size.x += 1,
            |stage| stage.view.view_from_world.w_axis.x = f32::NAN,
            |stage| stage.settings.colors.background.x = 1.0,
            |stage| stage.renderer.library.retain(|_| false),
        ];
        for change in changes {
            change(stage);
            assert!(stage.update(&list) && !stage.update(&list));
        }
        let broken = list_of(placed("Cube", 1, Vec3::NAN, 1.0));
        assert!(stage.update(&broken) && !stage.update(&broken));
    });
}

#[test]
fn draw_calls_do_not_grow_with_the_number_of_equal_models() {
    on_stage(|stage| {
        stage.settings.show.axes = true;
        let model = |index: u32| {
            let position = Vec3::new((index % 50) as f32, (index / 50) as f32, 0.0) * 0.05;
            ModelInstance {
                tint: position,
                show_axes: true,
                outline: Some(Outline::Influence),
                ..placed("Cube", index, position, 0.02)
            }
        };
        let [few, many] = [2, 2000].map(|count| {
            let before = stage.renderer.counters().draw_calls;
            stage.draw(Vec::from_iter((0..count).map(model)));
            stage.renderer.counters().draw_calls - before
        });
        assert!(few == many && many < 10, "{few}, {many}");
    });
}

#[test]
fn small_models_get_coarser_meshes_and_unseen_ones_none() {
    on_stage(|stage| {
        let [large, small, unseen] =
            [(Vec3::ZERO, 2.5), (Vec3::ZERO, 0.1), (9.0 * Vec3::Z, 1.0)].map(|(position, scale)| {
                let before = stage.renderer.counters().triangles;
                stage.draw([placed("Bunny", 1, position, scale)]);
                stage.renderer.counters().triangles - before
            });
        assert!(small > 0 && small * 4 < large && unseen == 0, "{large}, {small}, {unseen}");
    });
}

#[test]
fn resizing_seldom_allocates_and_leaves_nothing_stale() {
    on_stage(|stage| {
        let model = ModelInstance { outline: Some(Outline::Selection), ..placed("Sphere", 1, Vec3::ZERO, 1.0) };
        stage.view.size = UVec2::splat(200);
        let first = stage.draw([model.clone()]);
        for width in (200..400).step_by(3) {
            stage.view.size.x = width;
            stage.draw([ModelInstance { outline: Some(Outline::Influence), ..placed("Cube", 1, Vec3::ZERO, 2.0) }]);
        }
        assert!(stage.renderer.counters().targets_allocated <= 3);
        stage.view.size = UVec2::splat(200);
        assert_eq!(differing_pixels(&first, &stage.draw([model]), 1), 0);
    });
}

/// Every other test relies on this log to prove that OpenGL stayed silent.
#[test]
fn misuse_of_opengl_reaches_the_debug_log() {
    common::with_context(|context| {
        let vertex = "#version 330 core\nuniform vec4 place;\nvoid main() { gl_Position = place; }";
        let program = Program::new(&context.gl, vertex, "#version 330 core\nvoid main() {}").unwrap();
        program.bind();
        program.set("place", 1);
        assert!(!context.take_debug_messages().is_empty());
        assert!(Program::new(&context.gl, vertex, "nonsense").is_err());
        context.take_debug_messages();
    });
}
