//! A model's picture, its texture matrix, and the switches for its lighting and its texture.

use glam::{IVec3, Vec3};
use i3t::core::document::Document;
use i3t::core::file::imports::Import;
use image::{Rgb, RgbImage};

use crate::stage::*;

const RED: IVec3 = IVec3::new(255, 0, 0);
const GREEN: IVec3 = IVec3::new(0, 255, 0);
const BLUE: IVec3 = IVec3::new(0, 0, 255);
const WHITE: IVec3 = IVec3::splat(255);

/// The colours in the four quarters of a model, in reading order. The scene has the picture "flag", which is red, green,
/// blue and white in that order.
fn quarters(stage: &mut Stage, script: &str) -> [IVec3; 4] {
    let folder = tempfile::tempdir().unwrap();
    let texel = |x: u32, y: u32| Rgb([RED, GREEN, BLUE, WHITE][(x + 2 * y) as usize].to_array().map(|it| it as u8));
    RgbImage::from_fn(2, 2, texel).save(folder.path().join("flag.png")).unwrap();
    let mut document = Document::default();
    document.add_import(Import::listed("flag", "flag.png", folder.path())).unwrap();
    let image = stage.draw_script(&mut document, script);
    [(-0.5, 0.5), (0.5, 0.5), (-0.5, -0.5), (0.5, -0.5)].map(|(x, y)| stage.color_at(&image, Vec3::new(x, y, 1.0)))
}

const FLAGGED_BOX: &str =
    "box = placed(Form.new('Box'), Mat4.new(1), { picture = 'flag', lit = false, filtering = 'nearest' })";

#[test]
fn an_unlit_model_shows_its_picture_exactly_even_without_texture_coordinates() {
    on_stage(|stage| {
        for model in ["", "box:set_model('Sphere')", "box:set_model('flag')"] {
            assert_eq!(quarters(stage, &format!("{FLAGGED_BOX} {model}")), [RED, GREEN, BLUE, WHITE], "{model}");
        }
        assert_eq!(quarters(stage, &format!("{FLAGGED_BOX} box:set_setting('textured', false)")), [WHITE; 4]);
    });
}

#[test]
fn the_texture_matrix_moves_opengls_texture_coordinates() {
    on_stage(|stage| {
        let mut moved = |matrix: &str, afterwards: &str| {
            let wire = format!("box:set_model('Sphere') box:show_texture_pin(true) placed(box, {matrix}, {{}}, 1)");
            quarters(stage, &format!("{FLAGGED_BOX} {wire} {afterwards}"))
        };
        assert_eq!(moved("Mat4.translation(0.5, 0, 9)", ""), [GREEN, RED, WHITE, BLUE]);
        // The origin is the bottom left corner.
        assert_eq!(moved("Mat4.scale(0.5)", ""), [BLUE; 4]);
        // The coordinates turn anticlockwise, and so the picture clockwise.
        assert_eq!(moved("Mat4.rotation_z(math.pi / 2)", ""), [BLUE, RED, WHITE, GREEN]);
        assert_eq!(moved("Mat4.new(0 / 0)", ""), [RED, GREEN, BLUE, WHITE]);
        assert_eq!(moved("Mat4.scale(0.5)", "box:set_model('flag')"), [BLUE; 4]);
        assert_eq!(moved("Mat4.scale(0.5)", "box:show_texture_pin(false) box:show_texture_pin(true)")[0], RED);
    });
}

#[test]
fn both_switches_reach_surfels() {
    on_stage(|stage| {
        let discs = "box = placed(Form.new('Box'), Mat4.new(1), { texture = 'checker', tile = 8, drawAs = 'surfels' })";
        let unlit = quarters(stage, &format!("{discs} box:set_setting('lit', false)"));
        assert!(unlit.contains(&WHITE) && unlit.contains(&IVec3::splat(51)), "{unlit:?}");
        let plain = format!("{discs} box:set_setting('textured', false)");
        assert!(quarters(stage, &plain).iter().all(|color| color.x > 150 && color.x < 250));
        assert_eq!(quarters(stage, &format!("{plain} box:set_setting('lit', false)")), [WHITE; 4]);
    });
}
