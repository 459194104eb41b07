//! Operators on quaternions.

use glam::{Quat, Vec3};

use super::float::BLEND;
use super::{CONSTANT_HELP, Inputs, OperatorKind as Operator, Outputs, code, each, one};
use crate::core::math::quaternion::{self, ZERO, arc};
use crate::core::node::value::Value;
use crate::core::node::value::pins::{FLOAT, QUAT, RADIANS, VEC3};
use crate::core::text::message::phrase;

pub const ANGLE_AXIS_KEYWORD: &str = "AngleAxisToQuat";

pub static ALL: [Operator; 18] = [
    Operator::new("QuatToQuat", "quat", CONSTANT_HELP).pins(&[QUAT], &[QUAT]).four_decimals(),
    Operator::new(
        "FloatVecToQuat",
        "quat(float, vec3)",
        phrase("A quaternion from its real part w and its vector part"),
    )
    .pins(&[FLOAT, VEC3], &[QUAT])
    .four_decimals()
    .code(&["glm::quat({0?}, {1?})"])
    .computes(|i| one(quaternion::from_parts(i.or(0, 0.0), i.or(1, Vec3::ZERO)))),
    Operator::new(
        ANGLE_AXIS_KEYWORD,
        "quat(angle, axis)",
        phrase("w = cos(angle/2), (x, y, z) = sin(angle/2) · unit axis"),
    )
    .pins(&[RADIANS.named("angle"), RADIANS.named("angle / 2"), VEC3.named("vec3")], &[QUAT])
    .four_decimals()
    .code(&["glm::angleAxis({0}, glm::normalize({2})) | glm::angleAxis(2.0f * {1?}, glm::normalize({2}))"])
    .computes(|i| {
        let half = i.get(0).map(|angle: f32| angle / 2.0).or(i.get(1)).unwrap_or(0.0);
        one(i.get(2).map_or(ZERO, |axis: Vec3| quaternion::from_parts(half.cos(), axis / axis.length() * half.sin())))
    }),
    Operator::new(
        "VecVecToQuat",
        "quat(vec3, vec3)",
        phrase("The shortest rotation from the first direction to the second"),
    )
    .pins(&[VEC3, VEC3], &[QUAT])
    .four_decimals()
    .code(&["glm::quat(glm::normalize({0}), glm::normalize({1}))"])
    .computes(|i| one(i.all().map_or(ZERO, |[from, to]| quaternion::between(from, to)))),
    Operator::new("QuatToFloatVec", "quat -> float, vec3", phrase("The real part and the vector part"))
        .pins(&[QUAT], &[FLOAT.named("w"), VEC3.named("(x,y,z)")])
        .code(&["{0}.w", "glm::vec3({0}.x, {0}.y, {0}.z)"])
        .computes(|i| {
            let q = i.or(0, Quat::IDENTITY);
            each([Value::from(q.w), q.xyz().into()])
        }),
    Operator::new("QuatToAngleAxis", "quat -> angle, axis", phrase("The angle and the axis of the rotation"))
        .pins(&[QUAT], &[RADIANS.named("angle"), VEC3.named("axis")])
        .code(&["rotationAngle({0})", "rotationAxis({0})"])
        .computes(|i| {
            let (angle, axis) = i.get(0).map_or((0.0, Vec3::ZERO), quaternion::to_angle_axis);
            each([Value::from(angle), axis.into()])
        }),
    Operator::new("FloatMulQuat", "float * quat", "s · q")
        .pins(&[FLOAT, QUAT], &[QUAT])
        .four_decimals()
        .code(code::SCALED)
        .computes(|i| one(i.or(1, ZERO) * i.or(0, 1.0_f32))),
    Operator::new("QuatMulQuat", "quat * quat", phrase("a · b: the lower input, b, turns a point first"))
        .pins(&[QUAT, QUAT], &[QUAT])
        .four_decimals()
        .code(code::PRODUCT)
        .glsl(&["multiplyQuat({0}, {1}) | {0} | {1}"])
        .computes(|i| one(i.combine(ZERO, |a, b| a * b))),
    Operator::new("QuatToEuler", "quat -> euler", phrase("The angles about X, Y and Z, turned in that order"))
        .pins(&[QUAT], &[RADIANS, RADIANS, RADIANS])
        .code(&["toEuler({0}).x", "toEuler({0}).y", "toEuler({0}).z"])
        .computes(|i| each(i.get(0).map_or(Vec3::ZERO, quaternion::to_euler).to_array())),
    Operator::new("EulerToQuat", "euler -> quat", phrase("Turns about X, then Y, then Z"))
        .pins(&[RADIANS.named("x"), RADIANS.named("y"), RADIANS.named("z")], &[QUAT])
        .four_decimals()
        .code(&["glm::quat(glm::vec3({0}, {1}, {2}))"])
        .computes(|i| one(i.all().map_or(Quat::IDENTITY, |angles| quaternion::from_euler(Vec3::from_array(angles))))),
    Operator::new("QuatSlerp", "slerp", phrase("Turns from a to b at constant speed, the short way"))
        .titled("quat slerp")
        .pins(&[QUAT, QUAT, BLEND], &[QUAT])
        .code(&["glm::slerp({0}, {1}, {2})"])
        .computes(|i| interpolate(i, |a, b, t| arc(a, if a.dot(b) < 0.0 { -b } else { b }, t))),
    Operator::new("QuatLongWaySlerp", "long way slerp", phrase("Turns from a to b at constant speed, the long way"))
        .titled("quat long way slerp")
        .pins(&[QUAT, QUAT, BLEND], &[QUAT])
        .code(&["longWaySlerp({0}, {1}, {2})"])
        .computes(|i| interpolate(i, quaternion::long_arc)),
    Operator::new("QuatLerp", "lerp", phrase("a · (1 − t) + b · t; the result is not of unit length"))
        .titled("quat lerp")
        .pins(&[QUAT, QUAT, BLEND], &[QUAT])
        .code(&["{0} * (1.0f - {2}) + {1} * {2}"])
        .computes(|i| interpolate(i, |a, b, t| a * (1.0 - t) + b * t)),
    Operator::new("ConjQuat", "quat conjugate", "q* = (−x, −y, −z, w)")
        .pins(&[QUAT], &[QUAT])
        .four_decimals()
        .code(&["glm::conjugate({0})"])
        .computes(|i| one(i.get(0).map_or(ZERO, Quat::conjugate))),
    Operator::new("QuatVecConjQuat", "qvq*", phrase("q · v · q*: the vector turned by q and scaled by |q|²"))
        .pins(&[VEC3, QUAT], &[VEC3])
        .four_decimals()
        .code(&["sandwich({1}, {0}) | {0}"])
        .computes(|i| one(i.get(0).map_or(Vec3::ZERO, |v| i.get(1).map_or(v, |q| quaternion::sandwich(q, v))))),
    Operator::new("QuatInverse", "inverse quat", "q* / |q|²")
        .pins(&[QUAT], &[QUAT])
        .four_decimals()
        .code(&["glm::inverse({0})"])
        .glsl(&["inverseQuat({0})"])
        .computes(|i| one(i.get(0).map_or(ZERO, |q: Quat| q.conjugate() / q.length_squared()))),
    Operator::new("NormalizeQuat", "normalize quat", "q / |q|")
        .pins(&[QUAT], &[QUAT])
        .four_decimals()
        .code(code::NORMALIZED)
        .glsl(&["normalizeQuat({0})"])
        .computes(|i| one(i.get(0).map_or(ZERO, quaternion::normalized))),
    Operator::new("QuatLength", "length(quat)", "√(x² + y² + z² + w²)")
        .pins(&[QUAT], &[FLOAT])
        .four_decimals()
        .code(code::LENGTH)
        .computes(|i| one(i.or(0, ZERO).length())),
];

fn interpolate(inputs: &Inputs, blend: fn(Quat, Quat, f32) -> Quat) -> Outputs {
    one(inputs.all().zip(inputs.get(2)).map_or(ZERO, |([a, b], t)| blend(a, b, t)))
}
