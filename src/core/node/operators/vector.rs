//! Operators on vectors of three and four components.

use glam::{Mat4, Vec3, Vec4};

use super::float::{MIX_HELP, T};
use super::{CONSTANT_HELP, OperatorKind as Operator, code, one};
use crate::core::math::build;
use crate::core::node::value::pins::{FLOAT, MAT, VEC3, VEC4};
use crate::core::text::message::phrase;

const DOT_HELP: &str = phrase("The dot product: |a| · |b| · cos of the angle between them");
const NORMALIZE_HELP: &str = phrase("v / |v|: the same direction with length 1");

pub static VEC3_OPERATORS: [Operator; 10] = [
    Operator::new("Vector3ToVector3", "vec3", CONSTANT_HELP).pins(&[VEC3], &[VEC3]),
    Operator::new(
        "ShowVector3",
        "show vec3",
        phrase("A rotation that turns the X axis along the vector; use it on an Arrow"),
    )
    .pins(&[VEC3], &[MAT])
    .code(&["turnXTowards({0})"])
    .computes(|i| one(i.get(0).map_or(Mat4::IDENTITY, turn_x_towards))),
    Operator::new(
        "Vector3CrossVector3",
        "vec3 x vec3",
        phrase("The cross product: perpendicular to both, by the right-hand rule"),
    )
    .pins(&[VEC3, VEC3], &[VEC3])
    .code(&["glm::cross({0}, {1}) | {0} | {1}"])
    .computes(|i| one(i.combine(Vec3::ZERO, Vec3::cross))),
    Operator::new("Vector3DotVector3", "vec3 . vec3", DOT_HELP)
        .pins(&[VEC3, VEC3], &[FLOAT])
        .code(code::DOT)
        .computes(|i| one(i.all().map_or(0.0, |[a, b]| Vec3::dot(a, b)))),
    Operator::new("Vector3AddVector3", "vec3 + vec3", "a + b")
        .pins(&[VEC3, VEC3], &[VEC3])
        .code(code::SUM)
        .computes(|i| one(i.or(0, Vec3::ZERO) + i.or(1, Vec3::ZERO))),
    Operator::new("Vector3SubVector3", "vec3 - vec3", "a − b")
        .pins(&[VEC3, VEC3], &[VEC3])
        .code(code::DIFFERENCE)
        .computes(|i| one(i.or(0, Vec3::ZERO) - i.or(1, Vec3::ZERO))),
    Operator::new("Vector3MulFloat", "float * vec3", "s · v")
        .pins(&[FLOAT, VEC3], &[VEC3])
        .code(code::SCALED)
        .computes(|i| one(i.get(1).map_or(Vec3::ZERO, |v: Vec3| v * i.or(0, 1.0_f32)))),
    Operator::new("NormalizeVector3", "normalize vec3", NORMALIZE_HELP)
        .pins(&[VEC3], &[VEC3])
        .code(code::NORMALIZED)
        .computes(|i| one(i.get(0).map_or(Vec3::ZERO, |v: Vec3| v / v.length()))),
    Operator::new("Vector3Length", "length(vec3)", "√(x² + y² + z²)")
        .pins(&[VEC3], &[FLOAT])
        .code(code::LENGTH)
        .computes(|i| one(i.or(0, Vec3::ZERO).length())),
    Operator::new("MixVector3", "mix vec3", MIX_HELP)
        .pins(&[VEC3.named("from"), VEC3.named("to"), T], &[VEC3])
        .code(code::MIX)
        .computes(|i| one(i.mix(Vec3::ZERO))),
];

pub static VEC4_OPERATORS: [Operator; 8] = [
    Operator::new("Vector4ToVector4", "vec4", CONSTANT_HELP).pins(&[VEC4], &[VEC4]),
    Operator::new("VectorDotVector", "vec4 . vec4", DOT_HELP)
        .pins(&[VEC4, VEC4], &[FLOAT])
        .code(code::DOT)
        .computes(|i| one(i.all().map_or(0.0, |[a, b]| Vec4::dot(a, b)))),
    Operator::new("VectorAddVector", "vec4 + vec4", "a + b")
        .pins(&[VEC4, VEC4], &[VEC4])
        .code(code::SUM)
        .computes(|i| one(i.or(0, Vec4::ZERO) + i.or(1, Vec4::ZERO))),
    Operator::new("VectorSubVector", "vec4 - vec4", "a − b")
        .pins(&[VEC4, VEC4], &[VEC4])
        .code(code::DIFFERENCE)
        .computes(|i| one(i.or(0, Vec4::ZERO) - i.or(1, Vec4::ZERO))),
    Operator::new("VectorMulFloat", "float * vec4", "s · v")
        .pins(&[FLOAT, VEC4], &[VEC4])
        .code(code::SCALED)
        .computes(|i| one(i.get(1).map_or(Vec4::ZERO, |v: Vec4| v * i.or(0, 1.0_f32)))),
    Operator::new("NormalizeVector", "normalize vec4", NORMALIZE_HELP)
        .pins(&[VEC4], &[VEC4])
        .code(code::NORMALIZED)
        .computes(|i| one(i.get(0).map_or(Vec4::ZERO, |v: Vec4| v / v.length()))),
    Operator::new(
        "VectorPerspectiveDivision",
        "perspective division",
        phrase("(x/w, y/w, z/w, 1): from clip space to NDC"),
    )
    .pins(&[VEC4], &[VEC4])
    .code(&["glm::vec4(glm::vec3({0}) / {0}.w, 1.0f)"])
    .computes(|i| one(i.get(0).map_or(Vec4::ZERO, |v: Vec4| (v.truncate() / v.w).extend(1.0)))),
    Operator::new("MixVector", "mix vec4", MIX_HELP)
        .pins(&[VEC4.named("from"), VEC4.named("to"), T], &[VEC4])
        .code(code::MIX)
        .computes(|i| one(i.mix(Vec4::ZERO))),
];

fn turn_x_towards(vector: Vec3) -> Mat4 {
    let direction = vector / vector.length();
    let axis = Vec3::X.cross(direction);
    let turn = build::rotation(direction.x.clamp(-1.0, 1.0).acos(), if axis == Vec3::ZERO { Vec3::Z } else { axis });
    Mat4 { x_axis: direction.extend(0.0), ..turn }
}
