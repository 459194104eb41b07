use glam::{IVec3, Mat4, Vec3};
use i3t::viewport::{ModelInstance, Outline, OutlineSettings};

use crate::stage::*;

const SELECTION: IVec3 = IVec3::new(242, 174, 46);

/// A square whose right edge is at pixel 96.
fn outlined_square(stage: &mut Stage, outline: Option<Outline>) -> ModelInstance {
    ModelInstance {
        outline,
        ..ModelInstance::new(1, stage.add_square("square", matte(), &[]), Mat4::from_scale(Vec3::splat(2.5)))
    }
}

#[test]
fn an_outline_lies_just_outside_the_silhouette_in_its_own_colour() {
    on_stage(|stage| {
        let square = outlined_square(stage, None);
        let plain = stage.draw([square.clone()]);
        for (outline, color) in [
            (Outline::Selection, SELECTION),
            (Outline::Influence, IVec3::new(46, 200, 242)),
            (Outline::Hover, IVec3::splat(205)),
        ] {
            let image = stage.draw([ModelInstance { outline: Some(outline), ..square.clone() }]);
            assert_eq!(rgb(&image, 95, 64), rgb(&plain, 95, 64));
            for (x, y) in [(96, 64), (97, 64), (31, 64), (64, 31), (64, 96)] {
                assert!(is_near(rgb(&image, x, y), color, 6), "{outline:?} at {x}, {y}");
            }
            assert_eq!(rgb(&image, 102, 64), BACKGROUND);
            assert!(image.pixels().all(|pixel| pixel[3] == 255));
        }
    });
}

#[test]
fn a_hidden_outline_shows_through_dimmed_if_the_preset_uses_depth() {
    on_stage(|stage| {
        let square = outlined_square(stage, Some(Outline::Selection));
        let cover = ModelInstance::new(2, square.model.clone(), Mat4::from_translation(Vec3::new(2.0, 0.0, 1.0)));
        for (preset, name) in OutlineSettings::PRESETS {
            stage.settings.outline = preset;
            let image = stage.draw([square.clone(), cover.clone()]);
            let (open, hidden) = (rgb(&image, 31, 64), rgb(&image, 96, 64));
            assert!(is_near(open, SELECTION, 25), "{name}");
            assert!(
                is_near(hidden, if preset.use_depth { IVec3::new(110, 84, 34) } else { SELECTION }, 25),
                "{name}: {hidden}"
            );
        }
    });
}

#[test]
fn a_curved_model_does_not_hide_its_own_outline() {
    on_stage(|stage| {
        let image =
            stage.draw([ModelInstance { outline: Some(Outline::Selection), ..placed("Sphere", 1, Vec3::ZERO, 3.0) }]);
        let bright = count_pixels(&image, |color| is_near(color, SELECTION, 8));
        assert!(bright > 450, "{bright}");
    });
}

#[test]
fn outlines_can_be_turned_off() {
    on_stage(|stage| {
        stage.settings.show.outlines = false;
        let square = outlined_square(stage, Some(Outline::Selection));
        assert_eq!(rgb(&stage.draw([square]), 96, 64), BACKGROUND);
    });
}
