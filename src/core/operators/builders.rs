//! Operators that build a transformation matrix, in its OpenGL form, from wired parameters.

use glam::Mat4;

use super::{Inputs, OperatorKind, Rule};
use crate::core::math::{CoordinateSystem::OpenGl, build};
use crate::core::transform::TransformKind as Like;
use crate::core::value::PinSpec;
use crate::core::value::pins::{FLOAT, MAT, RADIANS, VEC3};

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
    builder("MakeTranslation", Like::Translation, &[VEC3], |i| i.get(0).map(Mat4::from_translation)),
    builder("MakeEulerX", Like::EulerX, &[ANGLE], |i| i.get(0).map(Mat4::from_rotation_x)),
    builder("MakeEulerY", Like::EulerY, &[ANGLE], |i| i.get(0).map(Mat4::from_rotation_y)),
    builder("MakeEulerZ", Like::EulerZ, &[ANGLE], |i| i.get(0).map(Mat4::from_rotation_z)),
    builder("MakeAxisAngle", Like::AxisAngle, &[ANGLE, VEC3.named("axis")], |i| {
        Some(build::rotation(i.get(0)?, i.get(1)?))
    }),
    builder("MakeScale", Like::Scale, &[VEC3], |i| i.get(0).map(build::scale)),
    builder("MakeOrtho", Like::Ortho, PLANES, |i| Some(build::ortho(i.all()?, OpenGl))),
    builder("MakePerspective", Like::Perspective, &[RADIANS.named("fovy"), FLOAT.named("aspect"), NEAR, FAR], |i| {
        Some(build::perspective(i.all()?, OpenGl))
    }),
    builder("MakeFrustum", Like::Frustum, PLANES, |i| Some(build::frustum(i.all()?, OpenGl))),
    builder("MakeLookAt", Like::LookAt, &[VEC3.named("eye"), VEC3.named("center"), VEC3.named("up")], |i| {
        i.all().map(|[eye, center, up]| build::look_at(eye, center, up))
    }),
    builder(
        "MakeViewport",
        Like::Viewport,
        &[FLOAT.named("x"), FLOAT.named("y"), FLOAT.named("width"), FLOAT.named("height"), NEAR, FAR],
        |i| Some(build::viewport(i.all()?, OpenGl)),
    ),
];
