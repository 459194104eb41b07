//! Each cause is found at its root, its mend takes it away in one undo step, and sound scenes have none.

use std::f32::consts::PI;

use glam::{Mat4, Quat, Vec3, Vec4};
use i3t::core::code_import;
use i3t::core::diagnosis::{Cause, Diagnosis, Finding};
use i3t::core::document::Document;
use i3t::core::file;
use i3t::core::node::catalog::NodeType;
use i3t::core::node::transform::TransformKind::{self, *};
use i3t::core::node::value::Value;
use i3t::core::node::{CameraRole, NodeId, sequence_pins};
use serde_json::Value as Json;

use crate::support::*;

/// A cube at the origin, filmed from (0, 0, 10).
struct Studio {
    scene: Document,
    sequence: NodeId,
    model: NodeId,
    screen: NodeId,
    view: NodeId,
    look_at: NodeId,
    projection: NodeId,
    lens: NodeId,
}

impl Studio {
    fn new() -> Self {
        let mut scene = Document::new_scene();
        let (camera, screen) = (scene.add(NodeType::Camera), scene.add(NodeType::Screen));
        scene.wire(camera, 0, screen, 0);
        let (view, projection) = (scene.part(camera, CameraRole::View), scene.part(camera, CameraRole::Projection));
        let (look_at, lens) = (scene.add_to(view, LookAt), scene.add_to(projection, Perspective));
        scene.set_parameter(lens, "far", &[50.0]);
        Self { scene, sequence: NodeId(1), model: NodeId(2), screen, view, look_at, projection, lens }
    }

    fn put(&mut self, sequence: NodeId, kind: TransformKind, numbers: &[f32]) -> NodeId {
        let id = self.scene.add_to(sequence, kind);
        self.scene.set_synergies(id, false);
        if kind == Free {
            self.scene.set_matrix(id, Mat4::from_cols_slice(numbers));
        } else {
            let mut parameters = kind.default_parameters();
            parameters[..numbers.len()].copy_from_slice(numbers);
            self.scene.set_parameters(id, parameters);
        }
        id
    }

    fn why_empty(&self) -> Option<&'static str> {
        Diagnosis::of(&self.scene).why_empty(&self.scene, self.screen).map(|empty| empty.headline)
    }
}

fn causes(scene: &Document) -> Vec<Cause> {
    Diagnosis::of(scene).findings.iter().map(|finding| finding.cause).collect()
}

#[track_caller]
fn only_finding(scene: &Document, cause: Cause, node: NodeId) -> Finding {
    let mut findings = Diagnosis::of(scene).findings;
    assert_eq!(findings.iter().map(|finding| (finding.cause, finding.node)).collect::<Vec<_>>(), [(cause, node)]);
    findings.remove(0)
}

#[track_caller]
fn assert_mended(scene: &mut Document, cause: Cause, node: NodeId, code: &str) {
    let mend = only_finding(scene, cause, node).mend.expect("a mend");
    assert_mentions(&mend.code, &[code]);
    let before = saved_json(scene);
    mend.apply(scene);
    assert_eq!(causes(scene), []);
    assert_eq!(scene.undo_label(), Some("Mend"));
    scene.undo();
    assert_eq!(saved_json(scene), before);
    scene.redo();
}

/// An operator whose inputs are constants.
fn computed(scene: &mut Document, keyword: &str, inputs: &[Value]) -> NodeId {
    let id = scene.operator(keyword);
    for (index, value) in inputs.iter().enumerate() {
        let constant = scene.constant(value.clone());
        scene.wire(constant, 0, id, index);
    }
    id
}

#[test]
fn wrong_arguments_of_the_camera_are_found_and_mended() {
    for (name, numbers, cause, code) in [
        ("fovy", &[75.0][..], Cause::DegreesAsRadians, "glm::radians(75.0f)"),
        ("near", &[0.0], Cause::NearNotPositive, "0.1f"),
        ("near", &[-2.0], Cause::NearNotPositive, "0.1f"),
        ("near", &[20.0], Cause::BeforeNear, "1.0f"),
        ("far", &[4.0], Cause::BeyondFar, "100.0f"),
        ("eye", &[0.0; 3], Cause::EyeAtCenter, "5.0f"),
        ("eye", &[1e-7, 7.0, 0.0], Cause::UpAlongView, "-1.0f"),
        ("up", &[0.0; 3], Cause::UpAlongView, "1.0f"),
    ] {
        let mut studio = Studio::new();
        assert_eq!((causes(&studio.scene), studio.why_empty()), (vec![], None));
        let node = if numbers.len() == 1 { studio.lens } else { studio.look_at };
        assert!(studio.scene.set_parameter(node, name, numbers));
        assert_mended(&mut studio.scene, cause, node, code);
    }
}

#[test]
fn an_empty_screen_names_the_root_cause_and_nothing_that_follows_from_it() {
    let mut studio = Studio::new();
    studio.scene.set_parameter(studio.lens, "far", &[1.0]);
    only_finding(&studio.scene, Cause::EmptyVolume, studio.lens);
    assert_eq!(studio.why_empty(), Some(Cause::EmptyVolume.headline()));

    for (place, cause) in [([0.0, 0.0, 30.0], Cause::BehindCamera), ([40.0, 0.0, 0.0], Cause::OutsideView)] {
        let mut studio = Studio::new();
        studio.put(studio.sequence, Translation, &place);
        only_finding(&studio.scene, cause, studio.look_at);
        assert_eq!(studio.why_empty(), Some(cause.headline()));
        studio.scene.add(model("Duck"));
        assert_eq!((causes(&studio.scene), studio.why_empty()), (vec![], None), "one model in view is enough");
    }

    let mut studio = Studio::new();
    studio.scene.change_model(studio.model, |model| model.visible = false);
    assert_eq!((causes(&studio.scene), studio.why_empty()), (vec![], Some("No model to show")));
}

#[test]
fn a_camera_that_is_placed_like_a_model_is_inverted() {
    let mut studio = Studio::new();
    studio.scene.delete_nodes(&[studio.look_at]);
    studio.put(studio.view, EulerY, &[0.3]);
    studio.put(studio.view, Translation, &[0.0, 1.0, 9.0]);
    let pose = studio.scene.matrix(studio.view, sequence_pins::LOCAL);
    assert_mended(&mut studio.scene, Cause::ViewNotInverted, studio.view, "view = glm::inverse(view);");
    assert_matrix(studio.scene.matrix(studio.view, sequence_pins::LOCAL), pose.inverse());
}

#[test]
fn a_bad_model_matrix_is_traced_to_its_factor() {
    let by_rows = translation(2.0, 1.0, 0.0).transpose().to_cols_array();
    for (kind, numbers, cause, code) in [
        (Free, &by_rows[..], Cause::Transposed, "glm::transpose"),
        (Free, &[0.0; 16], Cause::Singular, "glm::mat4(1.0f)"),
        (Scale, &[2.0, 0.0, 0.0], Cause::Singular, "glm::vec3(2.0f, 1.0f, 1.0f)"),
        (EulerZ, &[-90.0], Cause::DegreesAsRadians, "glm::radians(-90.0f)"),
    ] {
        let mut studio = Studio::new();
        let parent = studio.scene.add(NodeType::Sequence);
        studio.scene.wire(parent, 0, studio.sequence, 0);
        studio.put(studio.sequence, EulerX, &[0.4]);
        let culprit = studio.put(parent, kind, numbers);
        studio.scene.set_muted(culprit, true);
        assert_eq!(causes(&studio.scene), []);
        studio.scene.set_muted(culprit, false);
        assert_mended(&mut studio.scene, cause, culprit, code);
    }
}

#[test]
fn flattened_mirrored_tiny_and_shadowed_models_are_no_mistake() {
    let shadow = Mat4::from_cols(Vec4::X, Vec4::new(0.0, 0.0, 0.0, -0.1), Vec4::Z, Vec4::W).to_cols_array();
    for (kind, numbers) in [
        (Scale, &[1.0, 0.0, 1.0][..]),
        (Scale, &[-1.0, 1.0, 1.0]),
        (Scale, &[1e-20; 3]),
        (EulerX, &[4.0 * PI]),
        (Free, &shadow),
    ] {
        let mut studio = Studio::new();
        studio.put(studio.sequence, kind, numbers);
        assert_eq!(causes(&studio.scene), [], "{kind:?} {numbers:?}");
    }
}

#[test]
fn only_the_right_one_of_the_six_orders_is_silent() {
    for order in [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]] {
        let mut studio = Studio::new();
        studio.scene.rename(studio.sequence, "model");
        let factors = [studio.projection, studio.view, studio.sequence];
        let scene = &mut studio.scene;
        let (inner, outer) = (scene.operator("MatrixMulMatrix"), scene.operator("MatrixMulMatrix"));
        scene.wire(inner, 0, outer, 0);
        for (place, (product, input)) in order.into_iter().zip([(inner, 0), (inner, 1), (outer, 1)]) {
            scene.wire(factors[place], sequence_pins::LOCAL, product, input);
        }
        if order != [0, 1, 2] {
            assert_mended(scene, Cause::ProductOrder, outer, "= projection * view * model;");
        }
        assert_eq!(causes(scene), []);
    }
    let mut studio = Studio::new();
    let product = studio.scene.add(NodeType::Sequence);
    studio.put(product, Viewport, &[]);
    studio.put(product, Perspective, &[]);
    assert_eq!(causes(&studio.scene), []);
    let look_at = studio.scene.loose(LookAt);
    studio.scene.put_in_sequence(look_at, product, 1);
    assert_mended(&mut studio.scene, Cause::ProductOrder, product, "viewport * perspective * lookAt");
}

#[test]
fn the_operator_that_first_gives_nan_says_why() {
    for (keyword, inputs, reason) in [
        ("NormalizeVector3", &[Vec3::ZERO.into()][..], "zero vector"),
        ("FloatDivFloat", &[1.0.into(), 0.0.into()], "divided by zero"),
        ("ASinACos", &[1.000_001.into()], "1.000001"),
        ("FloatPowFloat", &[(-2.0).into(), 0.5.into()], "negative number"),
        ("Inversion", &[Mat4::from_diagonal(Vec4::new(1.0, 0.0, 1.0, 1.0)).into()], "determinant"),
        ("VectorPerspectiveDivision", &[Vec4::X.into()], "w is 0"),
        ("MakeAxisAngle", &[1.0.into(), Vec3::ZERO.into()], "axis"),
        ("FloatMulFloat", &[1e30.into(), 1e30.into()], "too large"),
    ] {
        let mut scene = Document::default();
        let id = computed(&mut scene, keyword, inputs);
        let value = scene.outputs(id)[0].clone();
        let follower = scene.constant(value);
        scene.wire(id, 0, follower, 0);
        assert_mentions(only_finding(&scene, Cause::NotANumber, id).text, &[reason]);
    }
}

#[test]
fn mending_an_operator_leaves_a_shared_constant_alone() {
    let mut scene = Document::default();
    let lens = computed(&mut scene, "MakePerspective", &[50.0, 1.0, 1.0, 9.0].map(Value::Float));
    let fovy = scene.node(lens).unwrap().source(0).unwrap().node;
    scene.wire(fovy, 0, lens, 3);
    assert_mended(&mut scene, Cause::DegreesAsRadians, lens, "glm::radians(50.0f), 1.0f, 1.0f, 50.0f");
    assert_eq!(scene.float(fovy, 0), 50.0);

    let (product, turn) =
        (computed(&mut scene, "FloatMulFloat", &[3.0.into(), 10.0.into()]), scene.operator("MakeEulerX"));
    scene.wire(product, 0, turn, 0);
    assert_eq!(causes(&scene), [], "a computed angle is round only by chance");
}

#[test]
fn the_quaternion_of_a_scaled_matrix_is_replaced_by_that_of_its_rotation() {
    let mut scene = Document::default();
    let turn = Quat::from_rotation_y(0.7);
    let matrix = Mat4::from_scale_rotation_translation(Vec3::splat(3.0), turn, Vec3::X);
    let (conversion, back) = (computed(&mut scene, "MatrixToQuat", &[matrix.into()]), scene.operator("QuatToMatrix"));
    scene.wire(conversion, 0, back, 0);
    assert_mended(&mut scene, Cause::NotARotation, conversion, "glm::decompose");
    assert_matrix(scene.matrix(back, 0), Mat4::from_quat(turn));
}

#[test]
fn the_long_way_between_equal_quaternions_is_a_whole_turn() {
    for step in 0..40 {
        let a = Quat::from_axis_angle(Vec3::new(0.6, 0.0, 0.8), step as f32 * 0.17);
        for b in [a, -a, a * Quat::from_rotation_x(1e-4)] {
            for (t, alignment) in [(0.0, 1.0), (0.5, 0.0), (1.0, 1.0)] {
                let mut scene = Document::default();
                let id = computed(&mut scene, "QuatLongWaySlerp", &[a.into(), b.into(), t.into()]);
                let result: Quat = scene.outputs(id)[0].get().unwrap();
                assert!(
                    (result.length() - 1.0).abs() < 1e-4 && (result.dot(a).abs() - alignment).abs() < 2e-3,
                    "{a} {t}"
                );
            }
        }
    }
}

/// The lines of a sound program. Each mistake below replaces one of them.
const PROGRAM: [&str; 5] = [
    "glm::mat4 V = glm::lookAt(glm::vec3(3, 4, 12), glm::vec3(0), glm::vec3(0, 1, 0));",
    "glm::mat4 P = glm::perspective(glm::radians(50.0f), 1.25f, 0.5f, 80.0f);",
    "glm::mat4 M = glm::mat4(1.0f);",
    "M = glm::translate(M, glm::vec3(0, 1, 0));",
    "glm::mat4 PVM = P * V * M;",
];

fn program_with(line: usize, text: &str) -> Document {
    let mut lines = PROGRAM;
    lines[line - 1] = text;
    code_import::import(&lines.join("\n"), &[]).unwrap().document
}

#[test]
fn a_mistake_in_code_is_found_at_its_line_and_the_corrected_line_has_none() {
    for (line, text, cause) in [
        (1, "glm::mat4 V = glm::lookAt(glm::vec3(0, 9, 0), glm::vec3(0), glm::vec3(0, 1, 0));", Cause::UpAlongView),
        (2, "glm::mat4 P = glm::perspective(50.0f, 1.25f, 0.5f, 80.0f);", Cause::DegreesAsRadians),
        (2, "glm::mat4 P = glm::perspective(0.9f, 1.25f, -0.5f, -80.0f);", Cause::NearNotPositive),
        (2, "glm::mat4 P = glm::perspective(0.9f, 1.25f, 0.5f, 3.0f);", Cause::BeyondFar),
        (2, "glm::mat4 P = glm::perspective(0.9f, float(480 / 640), 0.5f, 80.0f);", Cause::IntegerDivision),
        (3, "glm::mat4 M = glm::mat4(0.0f);", Cause::Singular),
        (4, "glm::translate(M, glm::vec3(0, 1, 0));", Cause::ResultUnused),
        (4, "M = glm::rotate(M, 30.0f, glm::vec3(1, 1, 0));", Cause::DegreesAsRadians),
        (5, "glm::mat4 PVM = M * V * P;", Cause::ProductOrder),
    ] {
        let mut scene = program_with(line, text);
        let finding = Diagnosis::of(&scene).findings.into_iter().next().expect(text);
        assert_eq!((finding.cause, finding.line), (cause, Some(line)), "{text}");
        let mend = finding.mend.expect(text);
        assert_eq!(causes(&program_with(line, &mend.code)), [], "{}", mend.code);
        mend.apply(&mut scene);
        assert_eq!(causes(&scene), [], "{text}");
    }
}

#[test]
fn two_mends_of_one_line_keep_each_other_in_either_order() {
    for first in 0..2 {
        let mut scene = program_with(2, "glm::mat4 P = glm::perspective(50.0f, float(640 / 480), 0.5f, 80.0f);");
        let mut line = String::new();
        for index in [first, 0] {
            let mend = Diagnosis::of(&scene).findings.remove(index).mend.unwrap();
            mend.apply(&mut scene);
            line = mend.code;
        }
        assert_eq!(causes(&scene), []);
        assert_eq!(line, "glm::mat4 P = glm::perspective(glm::radians(50.0f), float(640 / (float)480), 0.5f, 80.0f);");
    }
}

#[test]
fn a_zero_axis_is_blamed_even_if_the_angle_was_assumed() {
    assert_eq!(causes(&program_with(4, "M = glm::rotate(M, time, glm::vec3(0));")), [Cause::NotANumber]);
}

#[test]
fn a_value_that_the_importer_assumed_is_not_blamed() {
    assert_eq!(causes(&program_with(1, "glm::mat4 V = glm::lookAt(a, a, up);")), []);
    assert_eq!(causes(&program_with(1, "glm::mat4 V = glm::lookAt(eye, eye + glm::vec3(0, 0, 1), up);")), []);
}

#[test]
fn every_example_is_silent_while_it_plays() {
    let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("scenes");
    let files = folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
    for path in files.filter(|path| path.extension().is_some_and(|extension| extension == "scene")) {
        let mut scene = file::open(&path).unwrap().document;
        for _ in 0..10 {
            assert_eq!(causes(&scene), [], "{}", path.display());
            scene.advance_time(0.7);
        }
    }
}

#[test]
fn the_command_prints_findings_and_fails_only_if_there_are_any() {
    let folder = Folder::new();
    let mut studio = Studio::new();
    file::save(&studio.scene, &folder.path("sound.scene")).unwrap();
    studio.scene.set_parameter(studio.lens, "fovy", &[60.0]);
    assert!(studio.scene.transform(studio.lens).validity().is_err());
    file::save(&studio.scene, &folder.path("degrees.scene")).unwrap();
    studio.scene.set_parameter(studio.lens, "fovy", &[70.0_f32.to_radians()]);
    studio.scene.set_parameter(studio.lens, "near", &[0.0]);
    file::save(&studio.scene, &folder.path("near.scene")).unwrap();

    let findings = |name, status| {
        let run = folder.run(&["diagnose", name, "--json"]);
        assert_eq!(run.status, Some(status));
        serde_json::from_str::<Json>(&run.stdout).unwrap()["findings"].as_array().unwrap().clone()
    };
    assert!(findings("sound.scene", 0).is_empty());
    let found = &findings("degrees.scene", 1)[0];
    assert!(found["cause"] == "degrees-as-radians" && found["node"] == studio.lens.0 && found["line"].is_null());

    let marked = |name| folder.run(&["check", name, "--against", "sound.scene"]).stdout;
    assert_mentions(marked("degrees.scene"), &["fovy is 60 radians instead of 70°"]);
    assert!(marked("near.scene").contains("near is 0.0 instead of 1.0") && !marked("near.scene").contains("far"));
}
