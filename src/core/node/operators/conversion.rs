//! Operators that take values apart and put them together.

use glam::{Mat3, Mat4, Quat, Vec3, Vec4};

use super::{OperatorKind as Operator, each, one};
use crate::core::math::{build, quaternion};
use crate::core::node::value::PinSpec;
use crate::core::node::value::pins::{FLOAT, MAT, QUAT, VEC3, VEC4};
use crate::core::text::message::phrase;

const I: Mat4 = Mat4::IDENTITY;
const XYZ: &[PinSpec] = &[FLOAT.named("x"), FLOAT.named("y"), FLOAT.named("z")];
const XYZW: &[PinSpec] = &[FLOAT.named("x"), FLOAT.named("y"), FLOAT.named("z"), FLOAT.named("w")];
const TR: &[PinSpec] = &[MAT.named("T"), MAT.named("R")];
const CELLS: &[PinSpec] = &{
    let captions = [
        "0, 0", "0, 1", "0, 2", "0, 3", "1, 0", "1, 1", "1, 2", "1, 3", "2, 0", "2, 1", "2, 2", "2, 3", "3, 0", "3, 1",
        "3, 2", "3, 3",
    ];
    let mut pins = [FLOAT.explained(phrase("A cell, named by column and row")); 16];
    let mut index = 0;
    while index < pins.len() {
        pins[index] = pins[index].named(captions[index]);
        index += 1;
    }
    pins
};
const SPLIT_HELP: &str = phrase("Splits the value into its components");
const JOIN_HELP: &str = phrase("Joins the components into one value");
const COLUMNS_HELP: &str = phrase("A matrix with these columns: three axes and an origin");

pub static ALL: [Operator; 17] = [
    Operator::new("MatrixToTR", "mat -> TR", phrase("Splits M into T · R: its translation and its upper 3×3"))
        .pins(&[MAT], TR)
        .code(&["glm::translate(glm::mat4(1.0f), glm::vec3({0}[3]))", "glm::mat4(glm::mat3({0}))"])
        .computes(|i| {
            let matrix = i.or(0, I);
            each([Mat4::from_translation(matrix.w_axis.truncate()), linear_part(matrix)])
        }),
    Operator::new("TRToMatrix", "TR -> mat", phrase("Joins the translation of T with the upper 3×3 of R"))
        .pins(TR, &[MAT])
        .code(&["glm::translate(glm::mat4(1.0f), glm::vec3({0?}[3])) * glm::mat4(glm::mat3({1?}))"])
        .computes(|i| one(Mat4 { w_axis: i.or(0, I).w_axis.with_w(1.0), ..linear_part(i.or(1, I)) })),
    Operator::new("MatrixToVectors", "mat -> vecs4", phrase("The four columns"))
        .pins(&[MAT], &[VEC4; 4])
        .code(&["{0}[0]", "{0}[1]", "{0}[2]", "{0}[3]"])
        .computes(|i| each([0, 1, 2, 3].map(|column| i.or(0, I).col(column)))),
    Operator::new("MatrixToQuat", "mat -> quat", phrase("The quaternion of a rotation matrix"))
        .pins(&[MAT], &[QUAT])
        .four_decimals()
        .code(&["glm::quat_cast({0})"])
        .computes(|i| one(quaternion::from_matrix(&i.or(0, I)))),
    Operator::new("MatrixToFloats", "mat -> floats", SPLIT_HELP)
        .pins(&[MAT], CELLS)
        .code(&[
            "{0}[0][0]",
            "{0}[0][1]",
            "{0}[0][2]",
            "{0}[0][3]",
            "{0}[1][0]",
            "{0}[1][1]",
            "{0}[1][2]",
            "{0}[1][3]",
            "{0}[2][0]",
            "{0}[2][1]",
            "{0}[2][2]",
            "{0}[2][3]",
            "{0}[3][0]",
            "{0}[3][1]",
            "{0}[3][2]",
            "{0}[3][3]",
        ])
        .computes(|i| each(i.or(0, Mat4::ZERO).to_cols_array())),
    Operator::new("VectorsToMatrix", "vecs4 -> mat", COLUMNS_HELP)
        .pins(&[VEC4.named("vec4 X"), VEC4.named("vec4 Y"), VEC4.named("vec4 Z"), VEC4.named("vec4 T")], &[MAT])
        .code(&["glm::mat4({0?glm::vec4(1.0f, 0.0f, 0.0f, 0.0f)}, \
            {1?glm::vec4(0.0f, 1.0f, 0.0f, 0.0f)}, \
            {2?glm::vec4(0.0f, 0.0f, 1.0f, 0.0f)}, \
            {3?glm::vec4(0.0f, 0.0f, 0.0f, 1.0f)})"])
        .computes(|i| one(from_columns(|column| i.or(column, I.col(column))))),
    Operator::new("VectorToVector3", "vec4 -> vec3", phrase("Drops w, without dividing by it"))
        .pins(&[VEC4], &[VEC3])
        .code(&["glm::vec3({0})"])
        .computes(|i| one(i.or(0, Vec4::ZERO).truncate())),
    Operator::new("VectorToFloats", "vec4 -> floats", SPLIT_HELP)
        .pins(&[VEC4], XYZW)
        .code(&["{0}.x", "{0}.y", "{0}.z", "{0}.w"])
        .computes(|i| each(i.or(0, Vec4::ZERO).to_array())),
    Operator::new("Vectors3ToMatrix", "vecs3 -> mat", COLUMNS_HELP)
        .pins(&[VEC3.named("vec3 X"), VEC3.named("vec3 Y"), VEC3.named("vec3 Z"), VEC3.named("vec3 T")], &[MAT])
        .code(&["glm::mat4(glm::vec4({0?glm::vec3(1.0f, 0.0f, 0.0f)}, 0.0f), \
            glm::vec4({1?glm::vec3(0.0f, 1.0f, 0.0f)}, 0.0f), \
            glm::vec4({2?glm::vec3(0.0f, 0.0f, 1.0f)}, 0.0f), \
            glm::vec4({3?}, 1.0f))"])
        .computes(|i| one(from_columns(|column| i.or(column, I.col(column).truncate()).extend(I.col(column).w)))),
    Operator::new("Vector3ToVector", "vec3 -> vec4", phrase("Adds w: 1 makes a point, 0 a direction"))
        .pins(&[VEC3, FLOAT], &[VEC4])
        .code(&["glm::vec4({0}, {1?})"])
        .computes(|i| one(i.get(0).map_or(Vec4::ZERO, |v: Vec3| v.extend(i.or(1, 0.0))))),
    Operator::new("Vector3ToFloats", "vec3 -> floats", SPLIT_HELP)
        .pins(&[VEC3], XYZ)
        .code(&["{0}.x", "{0}.y", "{0}.z"])
        .computes(|i| each(i.or(0, Vec3::ZERO).to_array())),
    Operator::new("QuatToMatrix", "quat -> mat", phrase("The rotation matrix of a unit quaternion"))
        .pins(&[QUAT], &[MAT])
        .code(&["glm::mat4_cast({0})"])
        .computes(|i| one(build::from_quaternion(i.or(0, Quat::IDENTITY)))),
    Operator::new("QuatToFloats", "quat -> floats", SPLIT_HELP)
        .pins(&[QUAT], XYZW)
        .four_decimals()
        .code(&["{0}.x", "{0}.y", "{0}.z", "{0}.w"])
        .computes(|i| each(i.or(0, Quat::IDENTITY).to_array())),
    Operator::new("FloatsToMatrix", "floats -> mat", JOIN_HELP)
        .pins(CELLS, &[MAT])
        .code(&["glm::mat4({0?}, {1?}, {2?}, {3?}, {4?}, {5?}, {6?}, {7?}, \
            {8?}, {9?}, {10?}, {11?}, {12?}, {13?}, {14?}, {15?})"])
        .computes(|i| one(Mat4::from_cols_array(&i.floats()))),
    Operator::new("FloatsToVector", "floats -> vec4", JOIN_HELP)
        .pins(XYZW, &[VEC4])
        .code(&["glm::vec4({0?}, {1?}, {2?}, {3?})"])
        .computes(|i| one(Vec4::from_array(i.floats()))),
    Operator::new("FloatsToVector3", "floats -> vec3", JOIN_HELP)
        .pins(XYZ, &[VEC3])
        .code(&["glm::vec3({0?}, {1?}, {2?})"])
        .computes(|i| one(Vec3::from_array(i.floats()))),
    Operator::new("FloatsToQuat", "floats -> quat", JOIN_HELP)
        .pins(XYZW, &[QUAT])
        .four_decimals()
        .code(&["glm::quat({3?}, {0?}, {1?}, {2?})"])
        .computes(|i| one(Quat::from_array(i.floats()))),
];

fn linear_part(matrix: Mat4) -> Mat4 {
    Mat4::from_mat3(Mat3::from_mat4(matrix))
}

fn from_columns(column: impl Fn(usize) -> Vec4) -> Mat4 {
    Mat4::from_cols(column(0), column(1), column(2), column(3))
}
