//! What each operator computes. The cases, worked out on paper, are in `fixtures/operators.txt`.

use glam::{Mat4, Vec3};
use i3t::core::document::Document;
use i3t::core::math::expression::{AngleUnit, evaluate};
use i3t::core::node::operators::{self, PULSE_RELAY};

use crate::support::*;

fn cases() -> impl Iterator<Item = &'static str> {
    include_str!("fixtures/operators.txt").lines().filter(|line| !line.is_empty() && !line.starts_with('#'))
}

/// In storage order.
fn numbers(text: &str) -> Vec<f32> {
    let text = match text.trim() {
        "I" => return Mat4::IDENTITY.to_cols_array().into(),
        "O" => return vec![0.0; 16],
        "T" => "1 0 0 1; 0 1 0 2; 0 0 1 3; 0 0 0 1",
        "R" => "0 -1 0 0; 1 0 0 0; 0 0 1 0; 0 0 0 1",
        "A" => "2 0 0 1; 0 0 -3 2; 0 4 0 3; 0 0 0 1",
        "N" => "1 2 3 4; 5 6 7 8; 9 10 11 12; 13 14 15 16",
        text => text,
    };
    let number = |word: &str| match word {
        "s" => 0.5_f32.sqrt(),
        "-s" => -0.5_f32.sqrt(),
        _ => word.parse().or_else(|_| evaluate(word, AngleUnit::Radians)).unwrap(),
    };
    let numbers: Vec<_> = text.replace(';', "").split_whitespace().map(number).collect();
    if numbers.len() == 16 { Mat4::from_cols_slice(&numbers).transpose().to_cols_array().into() } else { numbers }
}

/// The keyword, the inputs (`None` if unplugged) and the outputs.
fn split(case: &str) -> (&str, Vec<Option<&str>>, Vec<&str>) {
    let (keyword, pins) = case.split_once(':').unwrap();
    let (inputs, outputs) = pins.split_once('>').unwrap();
    let inputs = inputs.split('|').map(|input| Some(input.trim()).filter(|input| !["", "_"].contains(input)));
    (keyword, inputs.collect(), outputs.split('|').collect())
}

#[track_caller]
fn check(case: &str) {
    let (keyword, inputs, outputs) = split(case);
    let mut scene = Document::default();
    let operator = scene.operator(keyword);
    for (index, text) in inputs.into_iter().enumerate().filter_map(|(index, text)| Some((index, text?))) {
        let mut value = scene.node(operator).unwrap().kind.inputs()[index].pin_type.initial_value();
        value.numbers_mut().copy_from_slice(&numbers(text));
        let constant = scene.constant(value);
        scene.wire(constant, 0, operator, index);
    }
    let actual: Vec<_> = scene.outputs(operator).iter().flat_map(|value| value.numbers().to_vec()).collect();
    let expected: Vec<_> = outputs.into_iter().flat_map(numbers).collect();
    assert!(are_close(&actual, &expected), "{case} gave {actual:?}");
}

#[test]
fn operators_compute_their_formulas() {
    cases().for_each(check);
}

#[test]
fn every_operator_has_a_wired_and_an_unplugged_case() {
    for kind in operators::all().filter(|kind| **kind != PULSE_RELAY) {
        let own = cases().map(split).filter(|(keyword, ..)| *keyword == kind.keyword);
        let wired: Vec<_> = own.map(|(_, inputs, _)| inputs.iter().flatten().count()).collect();
        assert!(wired.contains(&0) && wired.contains(&kind.inputs.len()), "{}", kind.keyword);
    }
}

#[test]
fn the_parts_of_any_affine_matrix_multiply_back_to_it() {
    let (mut scene, mut random) = (Document::default(), fastrand::Rng::with_seed(3));
    let (source, parts) = (scene.constant(Mat4::IDENTITY), scene.operator("MatrixToTRS"));
    scene.wire(source, 0, parts, 0);
    for _ in 0..2000 {
        // With such cells, many are singular.
        let [x, y, z, origin] = [(); 4].map(|()| Vec3::from([(); 3].map(|()| f32::from(random.i8(-1..=2)))));
        let matrix = Mat4::from_cols(x.extend(0.0), y.extend(0.0), z.extend(0.0), origin.extend(1.0));
        scene.set_constant(source, matrix.into());
        let [offset, factors] = [0, 2].map(|output| scene.outputs(parts)[output].get::<Vec3>().unwrap());
        let turn: glam::Quat = scene.outputs(parts)[1].get().unwrap();
        assert!(turn.is_normalized());
        assert_eq!(factors.is_negative_bitmask().count_ones(), u32::from(matrix.determinant() < 0.0), "{matrix}");
        let scale = Mat4::from_diagonal(factors.extend(1.0));
        assert_matrix(Mat4::from_rotation_translation(turn, offset) * scene.matrix(parts, 3) * scale, matrix);
    }
}

#[test]
fn subtracting_from_nothing_negates() {
    check("Vector3SubVector3: _ | 1 2 3 > -1 -2 -3");
    check("VectorSubVector: _ | 1 2 3 4 > -1 -2 -3 -4");
}

#[test]
fn unplugged_acos_is_a_right_angle() {
    check("ASinACos: > 0 | pi/2");
}

#[test]
fn quaternions_of_other_lengths_scale_the_vector_and_keep_their_angle() {
    check("QuatVecConjQuat: 1 2 3 | 0 0 0 2 > 4 8 12");
    check("QuatToAngleAxis: 1 0 0 1 > pi/2 | 1 0 0");
}

#[test]
fn nodes_after_a_split_matrix_follow_its_edits() {
    let mut scene = Document::default();
    let (matrix, split, last) = (scene.constant(Mat4::IDENTITY), scene.operator("MatrixToFloats"), scene.constant(0.0));
    scene.wire(matrix, 0, split, 0);
    scene.wire(split, 13, last, 0);
    scene.set_constant(matrix, translation(0.0, 6.0, 0.0).into());
    assert_eq!(scene.float(last, 0), 6.0);
}

#[test]
fn restoring_a_constant_updates_the_nodes_after_it() {
    let mut scene = Document::default();
    let (first, second) = (scene.constant(2.0), scene.constant(0.0));
    scene.wire(first, 0, second, 0);
    scene.store(first);
    scene.set_constant(first, 9.0.into());
    scene.restore(first);
    assert_eq!(scene.float(second, 0), 2.0);
}

#[test]
fn the_half_angle_switch_moves_the_wire() {
    let mut scene = Document::default();
    let (angle, axis, quat) = (scene.constant(1.0), scene.constant(Vec3::X), scene.operator("AngleAxisToQuat"));
    scene.wire(angle, 0, quat, 0);
    scene.wire(axis, 0, quat, 2);
    scene.set_half_angle(quat, true);
    assert_eq!([0, 1].map(|input| scene.node(quat).unwrap().source(input)), [None, Some(angle.pin(0))]);
    assert_close(scene.outputs(quat)[0].numbers(), &[1.0_f32.sin(), 0.0, 0.0, 1.0_f32.cos()]);
}
