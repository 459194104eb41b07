use glam::{IVec3, Mat4, Vec3, camera::rh};
use i3t::viewport::ModelInstance;

use crate::stage::*;

const EYE: Vec3 = Vec3::new(2.0, 3.0, 5.0);

fn is_red(color: IVec3) -> bool {
    color.x > color.z + 50
}

fn is_blue(color: IVec3) -> bool {
    color.z > color.x + 50
}

fn is_grey_line(color: IVec3) -> bool {
    (45..90).contains(&color.x) && color.z - color.x < 12
}

#[test]
fn the_grid_shows_lines_and_axes_at_any_scale() {
    on_stage(|stage| {
        stage.settings.show.grid = true;
        for scale in [0.001, 0.01, 0.2, 1.0, 9.0, 40.0, 10_000.0] {
            stage.view = view_from(EYE * scale);
            let image = stage.draw([]);
            assert!(is_red(stage.color_at(&image, 2.0 * scale * Vec3::X)), "{scale}");
            assert!(is_blue(stage.color_at(&image, 2.0 * scale * Vec3::Z)), "{scale}");
            assert!(count_pixels(&image, is_grey_line) > 100, "{scale}");
            assert_eq!(rgb(&image, 64, 2), BACKGROUND);
        }
    });
}

#[test]
fn the_grid_does_not_jump_when_its_spacing_changes() {
    on_stage(|stage| {
        stage.settings.show.grid = true;
        for distance in [0.06, 0.63, 2.0, 40.0, 126.5, 1200.0] {
            stage.view = view_from(EYE.normalize() * distance);
            let [before, after] = [0.999, 1.001].map(|factor| {
                stage.view.focus_distance = distance * factor;
                stage.draw([])
            });
            assert_eq!(differing_pixels(&before, &after, 3), 0, "{distance}");
        }
    });
}

#[test]
fn lines_denser_than_pixels_leave_no_moire() {
    on_stage(|stage| {
        stage.settings.show.grid = true;
        stage.settings.grid.axes = [false; 3];
        stage.view = view_from(EYE);
        stage.view.clip_from_view = rh::proj::opengl::orthographic(-700.0, 700.0, -700.0, 700.0, -10.0, 10.0);
        let image = stage.draw([]);
        assert_eq!(count_pixels(&image, |color| !is_near(color, rgb(&image, 0, 0), 1)), 0);
    });
}

#[test]
fn a_model_hides_the_grid_behind_it_but_not_in_front() {
    on_stage(|stage| {
        stage.settings.show.grid = true;
        stage.view = view_from(EYE);
        let wall = ModelInstance::new(1, stage.add_square("square", matte(), &[]), Mat4::from_scale(Vec3::splat(3.0)));
        let image = stage.draw([wall]);
        assert!(is_blue(stage.color_at(&image, Vec3::Z)));
        assert!(!is_blue(stage.color_at(&image, -2.0 * Vec3::Z)));
    });
}

#[test]
fn a_level_view_keeps_the_axes_and_a_parallel_one_gets_an_upright_grid() {
    on_stage(|stage| {
        stage.settings.show.grid = true;
        let level = stage.draw([]);
        assert!(count_pixels(&level, is_red) >= SIZE as usize);
        stage.view.clip_from_view = rh::proj::opengl::orthographic(-4.0, 4.0, -4.0, 4.0, 0.0, 10.0);
        let parallel = stage.draw([]);
        assert!(count_pixels(&parallel, is_red) >= SIZE as usize);
        assert!(count_pixels(&parallel, is_grey_line) > 1000);
    });
}
