//! Operators on matrices.

use glam::{Mat4, Vec4};

use super::{CONSTANT_HELP, OperatorKind as Operator, code, one};
use crate::core::node::value::pins::{FLOAT, MAT, VEC4};
use crate::core::text::message::phrase;

const I: Mat4 = Mat4::IDENTITY;

pub static ALL: [Operator; 9] = [
    Operator::new("MatrixToMatrix", "matrix", CONSTANT_HELP).pins(&[MAT], &[MAT]),
    Operator::new(
        "Inversion",
        "inversion",
        phrase("The inverse matrix, which undoes the input; a singular matrix has none"),
    )
    .pins(&[MAT], &[MAT])
    .code(&["glm::inverse({0})"])
    .computes(|i| one(i.or(0, I).inverse())),
    Operator::new("Transpose", "transpose", phrase("Swaps rows and columns; for a pure rotation this is its inverse"))
        .pins(&[MAT], &[MAT])
        .code(&["glm::transpose({0})"])
        .computes(|i| one(i.or(0, I).transpose())),
    Operator::new(
        "Determinant",
        "determinant",
        phrase("The factor by which volumes grow; negative for a mirror, 0 if singular"),
    )
    .pins(&[MAT], &[FLOAT])
    .code(&["glm::determinant({0})"])
    .computes(|i| one(i.or(0, I).determinant())),
    Operator::new("MatrixMulMatrix", "mat * mat", phrase("A · B: the lower input, B, acts on a point first"))
        .pins(&[MAT, MAT], &[MAT])
        .code(code::PRODUCT)
        .computes(|i| one(i.or(0, I) * i.or(1, I))),
    Operator::new("MatrixAddMatrix", "mat + mat", phrase("A + B, cell by cell"))
        .pins(&[MAT, MAT], &[MAT])
        .code(code::SUM)
        .computes(|i| one(i.or(0, Mat4::ZERO) + i.or(1, Mat4::ZERO))),
    Operator::new("MatrixMulVector", "mat * vec4", phrase("M · v, with v as a column"))
        .pins(&[MAT, VEC4], &[VEC4])
        .code(code::SCALED)
        .computes(|i| one(i.get(1).map_or(Vec4::ZERO, |v: Vec4| i.or(0, I) * v))),
    Operator::new("VectorMulMatrix", "vec4 * mat", phrase("v · M, with v as a row"))
        .pins(&[VEC4, MAT], &[VEC4])
        .code(&["{0} * {1} | {0}"])
        .computes(|i| one(i.get(0).map_or(Vec4::ZERO, |v: Vec4| i.or(1, I).transpose() * v))),
    Operator::new("MatrixMulFloat", "float * mat", phrase("Multiplies all 16 cells by the number"))
        .pins(&[FLOAT, MAT], &[MAT])
        .code(code::SCALED)
        .computes(|i| one(i.get(1).map_or(Mat4::ZERO, |m: Mat4| m * i.or(0, 1.0_f32)))),
];
