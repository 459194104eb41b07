//! Operators that build a transformation matrix, in its OpenGL form, from wired parameters.

use glam::Mat4;

use super::{Inputs, OperatorKind, Rule};
use crate::core::math::{CoordinateSystem::OpenGl, build};
use crate::core::node::transform::TransformKind as Like;
use crate::core::node::value::PinSpec;
use crate::core::node::value::pins::{FLOAT, MAT, RADIANS, VEC3};

const ANGLE: PinSpec = RADIANS.named("angle");
const NEAR: PinSpec = FLOAT.named("near");
const FAR: PinSpec = FLOAT.named("far");
const PLANES: &[PinSpec] =
    &[FLOAT.named("left"), FLOAT.named("right"), FLOAT.named("bottom"), FLOAT.named("top"), NEAR, FAR];

const fn builder(
    keyword: &'static str,
    like: Like,
    inputs: &'static [PinSpec],
    build: fn(&Inputs) -> Option<Mat4>,
) -> OperatorKind {
    let label = if matches!(like, Like::AxisAngle) { "rotate" } else { like.spec().label };
    OperatorKind {
        rule: Rule::Build(build),
        ..OperatorKind::new(keyword, label, like.spec().help).pins(inputs, &[MAT])
    }
}

pub static ALL: [OperatorKind; 11] = [
    builder("MakeTranslation", Like::Translation, &[VEC3], |i| i.get(0).map(Mat4::from_translation))
        .code(&["glm::translate(glm::mat4(1.0f), {0})"]),
    builder("MakeEulerX", Like::EulerX, &[ANGLE], |i| i.get(0).map(Mat4::from_rotation_x))
        .code(&["glm::rotate(glm::mat4(1.0f), {0}, glm::vec3(1.0f, 0.0f, 0.0f))"]),
    builder("MakeEulerY", Like::EulerY, &[ANGLE], |i| i.get(0).map(Mat4::from_rotation_y))
        .code(&["glm::rotate(glm::mat4(1.0f), {0}, glm::vec3(0.0f, 1.0f, 0.0f))"]),
    builder("MakeEulerZ", Like::EulerZ, &[ANGLE], |i| i.get(0).map(Mat4::from_rotation_z))
        .code(&["glm::rotate(glm::mat4(1.0f), {0}, glm::vec3(0.0f, 0.0f, 1.0f))"]),
    builder("MakeAxisAngle", Like::AxisAngle, &[ANGLE, VEC3.named("axis")], |i| {
        Some(build::rotation(i.get(0)?, i.get(1)?))
    })
    .code(&["glm::rotate(glm::mat4(1.0f), {0}, {1})"]),
    builder("MakeScale", Like::Scale, &[VEC3], |i| i.get(0).map(build::scale))
        .code(&["glm::scale(glm::mat4(1.0f), {0})"]),
    builder("MakeOrtho", Like::Ortho, PLANES, |i| Some(build::ortho(i.all()?, OpenGl)))
        .code(&["glm::ortho({0}, {1}, {2}, {3}, {4}, {5})"]),
    builder("MakePerspective", Like::Perspective, &[RADIANS.named("fovy"), FLOAT.named("aspect"), NEAR, FAR], |i| {
        Some(build::perspective(i.all()?, OpenGl))
    })
    .code(&["glm::perspective({0}, {1}, {2}, {3})"]),
    builder("MakeFrustum", Like::Frustum, PLANES, |i| Some(build::frustum(i.all()?, OpenGl)))
        .code(&["glm::frustum({0}, {1}, {2}, {3}, {4}, {5})"]),
    builder("MakeLookAt", Like::LookAt, &[VEC3.named("eye"), VEC3.named("center"), VEC3.named("up")], |i| {
        i.all().map(|[eye, center, up]| build::look_at(eye, center, up))
    })
    .code(&["glm::lookAt({0}, {1}, {2})"]),
    builder(
        "MakeViewport",
        Like::Viewport,
        &[FLOAT.named("x"), FLOAT.named("y"), FLOAT.named("width"), FLOAT.named("height"), NEAR, FAR],
        |i| Some(build::viewport(i.all()?, OpenGl)),
    )
    .code(&["viewportMatrix({0}, {1}, {2}, {3}, {4}, {5})"]),
];
