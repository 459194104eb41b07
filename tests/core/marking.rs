//! What marking says about two scenes.

use std::f32::consts::{FRAC_1_SQRT_2, FRAC_PI_2, FRAC_PI_4, PI, TAU};

use glam::{Mat4, Vec2, Vec3, Vec4, vec3};
use i3t::core::document::Document;
use i3t::core::lua::Scripting;
use i3t::core::math::{Cell, CoordinateSystem};
use i3t::core::node::catalog::NodeType;
use i3t::core::node::cycle::{CycleField, Playback};
use i3t::core::node::transform::TransformKind::{self, *};
use i3t::core::node::{CameraRole, NodeId, camera_pins, screen_pins, sequence_pins};
use i3t::core::teaching::marking::{self, Recording, Tolerance};

use crate::support::*;

const I: Mat4 = Mat4::IDENTITY;

/// A model placed by one Free transform.
pub fn put(scene: &mut Document, alias: &str, matrix: Mat4) -> NodeId {
    let (sequence, id) = (scene.add(NodeType::Sequence), scene.add(model(alias)));
    let free = scene.add_to(sequence, Free);
    scene.set_matrix(free, matrix);
    scene.wire(sequence, 0, id, 0);
    id
}

pub fn scene_of(models: &[(&str, Mat4)]) -> Document {
    let mut scene = Document::default();
    models.iter().for_each(|&(alias, matrix)| _ = put(&mut scene, alias, matrix));
    scene
}

pub fn built(code: &str) -> Document {
    let mut scene = Document::default();
    Scripting::default().run_script(&mut scene, code, "build").unwrap();
    scene
}

fn append(scene: &mut Document, sequence: NodeId, kind: TransformKind, numbers: &[f32]) -> NodeId {
    let (id, mut parameters) = (scene.add_to(sequence, kind), kind.default_parameters());
    parameters[..numbers.len()].copy_from_slice(numbers);
    scene.set_synergies(id, false);
    scene.set_parameters(id, parameters);
    id
}

fn compared(submission: &Document, reference: &Document, tolerance: Tolerance, with_motion: bool) -> Vec<String> {
    let [submission, reference] =
        [submission, reference].map(|scene| Recording::of(scene.clone(), vec![], with_motion));
    marking::differences(&submission, &reference, tolerance).iter().map(ToString::to_string).collect()
}

fn said(submission: &Document, reference: &Document) -> String {
    compared(submission, reference, Tolerance::default(), false).join("\n")
}

fn said_of_duck(submitted: Mat4, wanted: Mat4) -> String {
    said(&scene_of(&[("Duck", submitted)]), &scene_of(&[("Duck", wanted)]))
}

fn scale(x: f32, y: f32, z: f32) -> Mat4 {
    Mat4::from_diagonal(Vec4::new(x, y, z, 1.0))
}

fn with_cell(mut matrix: Mat4, row: usize, column: usize, number: f32) -> Mat4 {
    Cell::new(row, column).set(&mut matrix, number);
    matrix
}

#[test]
fn the_graph_does_not_matter() {
    let mut built = Document::default();
    let [parent, child] = [(); 2].map(|()| built.add(NodeType::Sequence));
    append(&mut built, parent, Translation, &[1.0, 2.0, 3.0]);
    append(&mut built, child, Reflect, &[0.0, 0.0, 1.0]);
    let cube = built.add(model("default_cube"));
    built.wire(parent, 0, child, 0);
    built.wire(child, 0, cube, 0);
    built.change_model(cube, |model| model.tint = Vec3::X);
    built.set_hidden(&[cube], true);
    let matrix = translation(1.0, 2.0, 3.0) * scale(1.0, 1.0, -1.0);
    assert_eq!(said(&built, &scene_of(&[("Cube", matrix)])), "");
    assert_eq!(said_of_duck(matrix * 3.0, matrix), "");
}

#[test]
fn each_kind_of_mistake_has_its_words() {
    let turn = Mat4::from_rotation_y(FRAC_PI_4);
    let sheared = with_cell(I, 0, 1, 1.0);
    for (submitted, wanted, words) in [
        (translation(2.0, 0.0, 0.0) * turn, turn, "right rotation, 2.0 too far along x"),
        (I, translation(0.0, 0.25, -3.0), "right rotation, 0.25 too far along -y, 3.0 too far along z"),
        (Mat4::from_rotation_y(FRAC_PI_2), turn, "right position, turned 45° too far about y"),
        (turn.inverse(), turn, "right position, turned 90° too far about -y"),
        (Mat4::from_rotation_x(PI), I, "right position, turned 180° too far about x"),
        (turn * scale(2.0, 2.0, 2.0), turn, "right position, right rotation, 2.0 times too large"),
        (scale(0.95, 0.95, 0.95), I, "right position, right rotation, 5.0% too small"),
        (turn * scale(1.0, 1.0, 0.25), turn, "right position, right rotation, 4.0 times too short along its own z"),
        (scale(1.0, 1.0, -1.0) * turn, turn, "right position, right rotation, mirrored along z"),
        (I, scale(-1.0, 1.0, 1.0), "right position, right rotation, should be mirrored along x"),
        (
            scale(-1.0, 1.0, 1.0) * Mat4::from_rotation_x(PI / 6.0),
            I,
            "right position, turned 30° too far about x, mirrored along x",
        ),
        (sheared, I, "right position, right rotation, sheared (its x and y meet at 45° instead of 90°)"),
        (
            turn,
            turn * sheared,
            "right position, right rotation, should be sheared (its x and y meet at 90° instead of 45°)",
        ),
        (scale(1.0, 0.0, 1.0), I, "right position, flattened by a singular matrix"),
        (
            scale(1.0, 0.0, 2.0),
            scale(1.0, 0.0, 1.0),
            "right position, row 3, column 3 of its matrix is 2.0 instead of 1.0",
        ),
        (
            translation(2.0, 0.0, 0.0).transpose(),
            translation(2.0, 0.0, 0.0),
            "the bottom row of its matrix is not 0 0 0 1",
        ),
        (with_cell(I, 1, 1, f32::NAN), I, "its matrix holds NaN or infinity"),
    ] {
        assert_eq!(said_of_duck(submitted, wanted), format!("Duck: {words}"));
    }
    let stretch = scale(2.0, 1.0, 1.0);
    assert_mentions(said_of_duck(stretch * turn, turn * stretch), &["right rotation", "sheared"]);
}

#[test]
#[allow(clippy::approx_constant, reason = "students type these")]
fn the_tolerance_forgives_typed_decimals_at_any_size() {
    let typed = |cosine: f32| {
        let axes = Mat4::from_cols(
            Vec4::new(cosine, cosine, 0.0, 0.0),
            Vec4::new(-cosine, cosine, 0.0, 0.0),
            Vec4::Z,
            Vec4::W,
        );
        axes * translation(50.0, 0.0, 0.0)
    };
    for size in [1e-3, 1.0, 1e3] {
        let [exact, three, two] =
            [FRAC_1_SQRT_2, 0.707, 0.71].map(|cosine| scene_of(&[("Duck", typed(cosine) * scale(size, size, size))]));
        assert_eq!(said(&three, &exact), "");
        assert_ne!(said(&two, &exact), "");
        assert!(compared(&two, &exact, Tolerance::new(0.01), false).is_empty());
        assert!(!compared(&three, &exact, Tolerance::new(0.0), false).is_empty());
    }
    assert_eq!(said_of_duck(Mat4::from_rotation_z(3.14), Mat4::from_rotation_z(PI)), "");
}

#[test]
fn any_two_matrices_are_the_same_or_get_words() {
    let mut random = fastrand::Rng::with_seed(10);
    let awkward = [0.0, 0.0, 1.0, -1.0, 0.5, 0.003, 1e-30, 1e30, f32::INFINITY, f32::NAN];
    for _ in 0..400 {
        let turn =
            glam::Quat::from_scaled_axis(vec3(random.f32(), random.f32(), random.f32()) * f32::from(random.u8(..3)));
        let mut spoilt = |matrix| {
            (0..random.usize(..3)).fold(matrix, |matrix, _| {
                with_cell(matrix, random.usize(..4), random.usize(..4), awkward[random.usize(..awkward.len())])
            })
        };
        let wanted = spoilt(Mat4::from_quat(turn));
        let [submitted, wanted] = [spoilt(wanted), wanted].map(|matrix| {
            let mut scene = scene_of(&[("Duck", matrix)]);
            let camera = scene.add(NodeType::Camera);
            scene.show_viewport(camera, true);
            for role in CameraRole::ALL {
                let free = scene.add_to(scene.part(camera, role), Free);
                scene.set_matrix(free, matrix);
            }
            scene
        });
        assert_eq!(said(&wanted, &wanted), "");
        for sentence in said(&submitted, &wanted).lines() {
            let last = sentence.rsplit([':', ',']).next().unwrap().trim();
            assert!(!last.is_empty() && !last.starts_with("right"), "{sentence}");
            assert!(!sentence.replace("NaN or", "").contains("NaN"), "{sentence}");
        }
    }
}

#[test]
fn models_of_one_kind_are_paired_best_first() {
    let row =
        |places: &[f32]| scene_of(&places.iter().map(|&x| ("Cube", translation(x, 0.0, 0.0))).collect::<Vec<_>>());
    assert_eq!(said(&row(&[4.0, 0.0, 2.0]), &row(&[0.0, 2.0, 4.0])), "");
    assert_eq!(
        said(&row(&[1.0, -3.0]), &row(&[0.0, 1.0])),
        "Cube meant for (0.0, 0.0, 0.0): right rotation, 3.0 too far along -x"
    );
    assert_eq!(said(&row(&[2.0]), &row(&[0.0, 2.0])), "Cube at (0.0, 0.0, 0.0): missing");
    assert_eq!(said(&row(&[2.0, 2.0]), &row(&[2.0])), "Cube at (2.0, 0.0, 0.0): extra");

    let labelled = |places: [f32; 2]| {
        let mut scene = Document::default();
        for (label, x) in ["arm", "leg"].into_iter().zip(places) {
            let id = put(&mut scene, "Cube", translation(x, 0.0, 0.0));
            scene.rename(id, label);
        }
        scene
    };
    assert_eq!(said(&labelled([5.0, 0.0]), &labelled([0.0, 5.0])), "");
    assert_mentions(
        said(&labelled([4.0, 9.0]), &labelled([0.0, 5.0])),
        &["Cube \"arm\": right rotation, 4.0", "\"leg\": right rotation, 4.0"],
    );

    let mut crowd: Vec<_> = (0..400).map(|place| place as f32).collect();
    let reference = row(&crowd);
    crowd[3] = 3.5;
    crowd.reverse();
    assert_eq!(said(&row(&crowd), &reference), "Cube meant for (3.0, 0.0, 0.0): right rotation, 0.5 too far along x");
    assert_eq!(said(&row(&[-5.0; 400]), &reference).lines().count(), 400);
}

#[test]
fn missing_extra_wrong_and_hidden_models() {
    let duck = scene_of(&[("Duck", I)]);
    assert_eq!(said(&scene_of(&[("Teapot", I)]), &duck), "Duck: right place, but the model is Teapot");
    assert_eq!(said(&scene_of(&[("Teapot", translation(1.0, 0.0, 0.0))]), &duck), "Duck: missing\nTeapot: extra");

    let with_hidden = |mut scene: Document, matrix| {
        let id = put(&mut scene, "Duck", matrix);
        scene.change_model(id, |model| model.visible = false);
        scene
    };
    assert_eq!(said(&with_hidden(Document::default(), I), &duck), "Duck: hidden");
    let with_helper = with_hidden(duck.clone(), translation(5.0, 0.0, 0.0));
    assert_eq!([said(&with_helper, &duck), said(&duck, &with_helper)], ["", ""]);
}

#[test]
fn forms_must_agree_in_their_geometry_but_not_in_their_looks() {
    let cylinder = |settings: &str| built(&format!("local m = Form.new('Cylinder') {settings}"));
    let wired =
        |constant, value| format!("local c = Operator.new('{constant}') c:set_value({value}) I3T.plug(c, 0, m, 2)");
    let reference = cylinder("m:set_setting('wave', 'ripple')");
    for (settings, words) in [
        ("m:set_setting('texture', 'checker') m:set_setting('tile', 5) m:set_setting('flat', true)", ""),
        ("m:set_setting('radius', 1.001)", ""),
        (
            "m:set_setting('radius', 2) m:set_setting('sides', 6)",
            "radius is 2.0 instead of 1.0, sides is 6 instead of 32",
        ),
        ("m:set_setting('caps', false)", "caps is off"),
        ("m:set_setting('amplitude', 3) m:set_setting('wave', 'none')", "wave is \"none\" instead of \"ripple\""),
        (&wired("FloatToFloat", "0.5"), "amplitude is 0.5 instead of 0.15"),
    ] {
        let submission = cylinder(&format!("m:set_setting('wave', 'ripple') {settings}"));
        assert_eq!(said(&submission, &reference).trim_start_matches("Cylinder: "), words);
    }
    assert_eq!(said(&scene_of(&[("Cube", I)]), &reference), "Cylinder: right place, but the model is Cube");

    let bent =
        built(&format!("local m = Form.new('Blend') {}", wired("MatrixToMatrix", "Mat4.rotation_z(math.pi / 6)")));
    assert_eq!(
        said(&bent, &built("Form.new('Blend')")),
        "Blend: wrong input B (right position, turned 30° too far about z)"
    );
}

fn filmed(look_at: &[f32], kind: TransformKind, lens: &[f32]) -> (Document, NodeId) {
    let mut scene = Document::default();
    let camera = scene.add(NodeType::Camera);
    let [view, projection] = [CameraRole::View, CameraRole::Projection].map(|role| scene.part(camera, role));
    append(&mut scene, view, LookAt, look_at);
    append(&mut scene, projection, kind, lens);
    (scene, camera)
}

#[test]
fn cameras_differ_in_eye_direction_up_and_lens() {
    let lens = [FRAC_PI_2, 1.0, 0.1, 100.0];
    let (reference, _) = filmed(&[], Perspective, &lens);
    for (look_at, kind, lens, words) in [
        (&[0.0, 0.0, 10.0, 0.0, 0.0, 3.0, 0.0, 2.0, 5.0][..], Frustum, &[-0.1, 0.1, -0.1, 0.1, 0.1, 100.0][..], ""),
        (&[0.0, 0.0, 12.0], Perspective, &lens, "right projection, eye 2.0 too far along z"),
        (
            &[0.0, 0.0, 10.0, 1.0, 0.0, 10.0],
            Perspective,
            &lens,
            "right projection, looks along x instead of -z (90° off)",
        ),
        (
            &[0.0, 0.0, 10.0, 0.0, 0.0, 0.0, 0.0, -1.0],
            Perspective,
            &lens,
            "right projection, up points along -y instead of y (180° off)",
        ),
        (&[], Perspective, &[PI / 3.0, 1.0, 0.1, 100.0], "right view, fovy is 60° instead of 90°"),
        (
            &[],
            Perspective,
            &[FRAC_PI_2, 1.5, 0.1, 200.0],
            "right view, aspect is 1.5 instead of 1.0, far is 200.0 instead of 100.0",
        ),
        (&[], Frustum, &[0.0, 0.1, -0.1, 0.1, 0.1, 100.0], "right view, left is 0.0 instead of -0.1"),
        (&[], Ortho, &[], "right view, its projection is ortho instead of perspective"),
        (&[], Free, &[], "right view, has no projection"),
        (&[0.0; 3], Perspective, &lens, "right projection, wrong view: its matrix holds NaN or infinity"),
    ] {
        assert_eq!(said(&filmed(look_at, kind, lens).0, &reference).trim_start_matches("Camera: "), words);
    }
    assert_eq!(said(&Document::default(), &reference), "Camera: missing");
    let ortho = |far| filmed(&[], Ortho, &[-2.0, 2.0, -1.0, 1.0, 0.0, far]).0;
    assert_eq!(said(&ortho(20.0), &ortho(10.0)), "Camera: right view, far is 20.0 instead of 10.0");

    let (mut vulkan, camera) = filmed(&[], Perspective, &lens);
    let projection = vulkan.node(vulkan.part(camera, CameraRole::Projection)).unwrap().children()[0];
    [camera, projection].into_iter().for_each(|id| vulkan.set_coordinate_system(id, CoordinateSystem::Vulkan));
    assert_eq!(said(&vulkan, &reference), "Camera: right view, its depth is that of Vulkan instead of OpenGL");

    let with_viewport = |width| {
        let (mut scene, camera) = filmed(&[], Perspective, &lens);
        scene.show_viewport(camera, true);
        let sequence = scene.part(camera, CameraRole::Viewport);
        append(&mut scene, sequence, Viewport, &[0.0, 0.0, width]);
        scene
    };
    assert_eq!(said(&with_viewport(800.0), &with_viewport(640.0)), "Camera: viewport width is 800.0 instead of 640.0");
    assert_eq!(said(&reference, &with_viewport(640.0)), "Camera: has no viewport");
}

#[test]
fn an_aspect_that_is_wired_from_the_screen_may_be_any() {
    let wired = |width| {
        let mut scene = Document::default();
        let (camera, screen, lens) =
            (scene.add(NodeType::Camera), scene.add(NodeType::Screen), scene.operator("MakePerspective"));
        for (input, number) in [(0, 1.0), (2, 1.0), (3, 10.0)] {
            let constant = scene.constant(number);
            scene.wire(constant, 0, lens, input);
        }
        scene.resize(screen, Vec2::new(width, 100.0));
        scene.wire(camera, camera_pins::SCREEN, screen, screen_pins::CAMERA);
        scene.wire(screen, screen_pins::ASPECT, lens, 1);
        scene.wire(lens, 0, scene.part(camera, CameraRole::Projection), sequence_pins::MATRIX_IN);
        scene
    };
    assert_eq!(said(&wired(300.0), &wired(150.0)), "");
    let (typed, _) = filmed(&[0.0, 0.0, 0.0, 0.0, 0.0, -1.0], Perspective, &[1.0, 1.5]);
    assert_eq!(said(&wired(300.0), &typed), "Camera: right view, aspect is 3.0 instead of 1.5");
}

/// A duck that a cycle turns about Y, saved at `value`.
fn spinning(to: f32, value: f32) -> Document {
    let mut scene = Document::default();
    let (cycle, turn) = (scene.add(NodeType::Cycle), scene.operator("MakeEulerY"));
    let (sequence, duck) = (scene.add(NodeType::Sequence), scene.add(model("Duck")));
    scene.set_cycle_field(cycle, CycleField::To, to);
    scene.seek_cycle(cycle, Playback { value: Some(value), running: value > 1.0, ..Playback::default() });
    scene.wire(cycle, 0, turn, 0);
    scene.wire(turn, 0, sequence, sequence_pins::MATRIX_IN);
    scene.wire(sequence, 0, duck, 0);
    scene
}

#[test]
fn where_a_cycle_was_stopped_does_not_matter_and_motion_compares_its_whole_range() {
    let in_motion =
        |submission: &Document| compared(submission, &spinning(TAU, 0.5), Tolerance::default(), true).join("\n");
    let frozen = scene_of(&[("Duck", Mat4::from_rotation_y(0.5))]);
    assert_eq!(said(&spinning(TAU, 2.0), &spinning(TAU, 0.5)), "");
    assert_eq!(said(&frozen, &spinning(TAU, 0.5)), "");
    assert_eq!(in_motion(&spinning(TAU, 2.0)), "");
    assert_ne!(in_motion(&frozen), "");
    assert_eq!(
        in_motion(&spinning(-TAU, 0.0)),
        "Duck: right position, turned 93.6° too far about -y (at 13% of the cycles)"
    );
}

/// A scene with the node that `code` calls `n`, and a constant wired into one of its inputs.
fn with_matrix(code: &str, input: usize, matrix: &str) -> Document {
    built(&format!("{code} local c = Operator.new('MatrixToMatrix') c:set_value({matrix}) I3T.plug(c, 0, n, {input})"))
}

#[test]
fn lights_and_clip_planes_differ_only_in_what_changes_the_picture() {
    let (sun, plane) = ("n = Light.new()", "n = ClipPlane.new()");
    let bulb = "n = Light.new() n:set_setting('type', 'point')";
    let (shift, turn) = ("Mat4.translation(0, 2, 0)", "Mat4.rotation_y(math.pi / 2)");
    for (code, matrix, words) in [
        (sun, shift, ""),
        (sun, turn, "Light source: shines along -x instead of -z (90° off)"),
        (bulb, turn, ""),
        (bulb, shift, "Light source: 2.0 too far along y"),
        (plane, shift, ""),
        (plane, "Mat4.translation(3, 0, 0)", "Clip plane: 3.0 too far along x"),
        (plane, turn, "Clip plane: faces along -z instead of x (90° off)"),
    ] {
        let placed = format!("{code} local m = n n = Sequence.new() I3T.plug(n, 0, m, 0)");
        assert_eq!(said(&with_matrix(&placed, 1, matrix), &built(code)), words);
    }
    assert_eq!(said(&built(bulb), &built(sun)), "Light source: type is \"point\" instead of \"directional\"");
    assert_eq!(said(&built("ClipPlane.new():set_setting('cuts', false)"), &built(plane)), "Clip plane: missing");
}

#[test]
fn a_texture_matrix_counts_in_u_and_v_and_is_the_identity_without_its_pin() {
    let textured = |matrix| with_matrix("n = Model.new() n:show_texture_pin(true)", 1, matrix);
    let plain = built("Model.new()");
    assert_eq!(said(&textured("Mat4.translation(0, 0, 5)"), &plain), "");
    let shifted = textured("Mat4.translation(0.5, 0, 0)");
    assert_eq!(said(&plain, &shifted), "Cube: wrong texture matrix (right rotation, 0.5 too far along -x)");
}
