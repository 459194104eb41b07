//! The nodes Light and Clip plane, from the document to the pixels.

use std::rc::Rc;
use std::sync::Arc;

use glam::{IVec3, Vec3};
use i3t::core::document::Document;
use i3t::core::explain::tracking::{Direction, Tracking};
use i3t::core::node::Kind;
use i3t::viewport::Visibility;
use i3t::viewport::scene::{ShownSpace, node_key, preview_instance, scene_list};
use image::RgbaImage;

use crate::stage::*;

/// A white wall in the plane z = 0, which faces the eye.
const WALL: &str = "wall = placed(Form.new('Sheet'), Mat4.rotation_x(math.pi / 2), { width = 10, depth = 10 })";
const SPOTS: [Vec3; 3] = [Vec3::new(-3.0, 0.0, 0.0), Vec3::ZERO, Vec3::new(3.0, 0.0, 0.0)];

fn lit_wall(stage: &mut Stage, script: &str) -> RgbaImage {
    stage.draw_script(&mut Document::default(), &format!("{WALL}\n{script}"))
}

/// The red of the wall on the left, in the middle and on the right.
fn reds(stage: &mut Stage, script: &str) -> [i32; 3] {
    let image = lit_wall(stage, script);
    SPOTS.map(|spot| stage.color_at(&image, spot).x)
}

/// What the tone curve makes of this much light.
fn shown(light: f32) -> i32 {
    (255.0 * (1.0 - (-1.6 * light).exp()).powf(1.0 / 1.1)).round() as i32
}

#[test]
fn a_directional_light_follows_lamberts_law_and_ignores_a_translation() {
    on_stage(|stage| {
        let light =
            |matrix: &str| format!("placed(Light.new(), {matrix}, {{ ambient = 0, color = Vec3.new(1, 0, 0) }})");
        let slanted = lit_wall(stage, &light("Mat4.rotation_x(math.pi / 3)"));
        assert!(is_near(stage.color_at(&slanted, SPOTS[0]), IVec3::new(shown(0.5), 0, 0), 3));
        let moved = lit_wall(stage, &light("Mat4.translation(4, -9, -7) * Mat4.rotation_x(math.pi / 3)"));
        assert_eq!(differing_pixels(&slanted, &moved, 0), 0);
        assert_eq!(reds(stage, &light("Mat4.rotation_x(math.pi)")), [0; 3]);
    });
}

#[test]
fn a_point_light_moves_with_its_matrix_and_fades_with_distance() {
    on_stage(|stage| {
        let [left, _, right] =
            reds(stage, "placed(Light.new(), Mat4.translation(3, 0, 2), { type = 'point', ambient = 0, range = 2 })");
        // Half of the light arrives there, with the highlight that the eye sees 15.5° off its peak.
        let highlight = 0.35 * 15.5f32.to_radians().cos().powi(40);
        assert!((right - shown(0.5 * (1.0 + highlight))).abs() <= 3, "{right}");
        // √40 away, at the cosine 2 / √40.
        assert!((left - shown(2.0 / 40f32.sqrt() / 11.0)).abs() <= 3, "{left}");
    });
}

#[test]
fn a_spot_lights_its_cone_and_the_rest_gets_the_ambient_light() {
    on_stage(|stage| {
        let spot = "placed(Light.new(), Mat4.translation(0, 0, 3) * Mat4.rotation_y(-math.pi / 4),
            { type = 'spot', cutoff = 0.3, ambient = 0.2 })";
        let [left, middle, right] = reds(stage, spot);
        assert!((left - shown(0.2)).abs() <= 1 && middle == left && right > left + 80, "{left} {middle} {right}");
    });
}

#[test]
fn lights_add_up_reach_surfels_and_mirrors_and_survive_any_matrix() {
    on_stage(|stage| {
        let two = "for _, color in ipairs({ Vec3.new(1, 0, 0), Vec3.new(0, 0, 1) }) do
            placed(Light.new(), Mat4.rotation_x(math.pi / 3), { ambient = 0, color = color }) end";
        let violet = IVec3::new(shown(0.5), 0, shown(0.5));
        let mirrored = "I3T.delete_node(wall)
            placed(Form.new('Mirror'), Mat4.rotation_y(math.pi / 2) * Mat4.scale(9), { reflectivity = 1 })
            placed(Form.new('Sheet'), Mat4.translation(0, 0, 6) * Mat4.rotation_x(-math.pi / 2), { width = 40, depth = 40 })";
        let from_behind = two.replace("math.pi / 3", "2 * math.pi / 3");
        let surfels = format!("{two} wall:set_setting('drawAs', 'surfels')");
        for script in [two.to_owned(), surfels, format!("{from_behind} {mirrored}")] {
            let image = lit_wall(stage, &script);
            assert!(is_near(stage.color_at(&image, SPOTS[0]), violet, 4), "{script}");
        }
        for matrix in ["Mat4.new(0)", "Mat4.new(0 / 0)", "Mat4.scale(0)"] {
            let script =
                format!("placed(Light.new(), {matrix}, {{ type = 'spot' }}) placed(ClipPlane.new(), {matrix})");
            assert!((reds(stage, &script)[0] - shown(0.1)).abs() <= 1, "{matrix}");
        }
    });
}

#[test]
fn a_light_is_drawn_in_a_view_but_not_on_a_screen() {
    on_stage(|stage| {
        let script = "Light.new() ClipPlane.new()";
        assert_eq!(count_pixels(&stage.draw_script(&mut Document::default(), script), |color| color != BACKGROUND), 0);
        stage.settings.show = Visibility { lines: true, ..Visibility::MODELS_ONLY };
        stage.view = view_from(Vec3::new(2.0, 1.0, 2.0));
        assert!(count_pixels(&stage.draw_script(&mut Document::default(), script), |color| color != BACKGROUND) > 200);
    });
}

#[test]
fn clip_planes_keep_the_side_of_their_x_axis() {
    on_stage(|stage| {
        let mut kept = |script: &str| reds(stage, script).map(|red| red != BACKGROUND.x);
        let right_of_one = "plane = placed(ClipPlane.new(), Mat4.translation(1, 0, 0))";
        assert_eq!(kept(right_of_one), [false, false, true]);
        assert_eq!(kept(&format!("{right_of_one} plane:set_setting('cuts', false)")), [true; 3]);
        let left_of_one = "placed(ClipPlane.new(), Mat4.translation(1, 0, 0) * Mat4.scale(-1, 1, 1))";
        assert_eq!(kept(left_of_one), [true, true, false]);
        assert_eq!(
            kept(&format!("{left_of_one} placed(ClipPlane.new(), Mat4.translation(-1, 0, 0))")),
            [false, true, false]
        );
    });
}

#[test]
fn lights_and_planes_past_their_limits_are_told_of_once() {
    on_stage(|stage| {
        for (kind, count, warnings) in [("Light", 8, 0), ("Light", 10, 1), ("ClipPlane", 6, 0), ("ClipPlane", 8, 1)] {
            let mut document = Document::default();
            stage.draw_script(&mut document, &format!("for _ = 1, {count} do {kind}.new() end"));
            assert_eq!(scene_list(&document).warnings.len(), warnings, "{count} {kind}");
        }
    });
}

#[test]
fn a_tracked_light_or_plane_acts_from_where_its_copy_is() {
    on_stage(|stage| {
        for object in ["Light.new() object:set_setting('type', 'point')", "ClipPlane.new()"] {
            let scene = |x: f32| {
                format!(
                    "{WALL} object = {object}
                    placed(Light.new(), Mat4.new(1), {{ intensity = 0.2 }})
                    local sequence, shift = Sequence.new(), Transform.new('Translation')
                    shift:set_default_value('translation', Vec3.new({x}, 0, {x}))
                    sequence:push(shift)
                    assert(I3T.plug(sequence, 0, object, 0))"
                )
            };
            let mut document = Document::default();
            let at_end = stage.draw_script(&mut document, &scene(4.0));
            let half_way = stage.draw_script(&mut Document::default(), &scene(2.0));
            assert!(differing_pixels(&at_end, &half_way, 2) > 100, "{object}");

            let sequences = document.nodes().filter(|(_, node)| matches!(node.kind, Kind::Sequence(_)));
            let start = sequences.map(|(id, _)| id).max().unwrap();
            let replay = Tracking { t: 0.5, ..Tracking::new(start, Direction::FromRight) }.replay(&document).unwrap();
            let mut space = ShownSpace::default();
            space.update(&document, 0, Arc::new(scene_list(&document)), Some(&Rc::new(replay)), false);
            // The ball of the copy is a guide, as that of the object is, and so is in neither picture.
            assert_eq!(differing_pixels(&stage.draw_list((*space.list).clone()), &half_way, 2), 0, "{object}");
        }
    });
}

#[test]
fn a_preview_wears_the_surface_of_its_model() {
    on_stage(|stage| {
        let mut document = Document::default();
        let in_view = stage.draw_script(&mut document, "Model.new():set_setting('lit', false)");
        let (id, node) = document.nodes().next().unwrap();
        let model = node.model().unwrap();
        let preview = stage.draw([preview_instance(&document, id, model, node_key(&document, id, model))]);
        assert_eq!(differing_pixels(&preview, &in_view, 0), 0);
    });
}
