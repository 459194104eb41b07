//! One transform as a statement.

use glam::{Quat, Vec3};

use super::Language;
use super::literal::{self, angle, floats, vector};
use crate::core::math::{Cell, CoordinateSystem, same_numbers};
use crate::core::node::transform::{Transform, TransformKind};

/// The statement that multiplies the variable `m` by the transform from the right, and a remark on it.
pub fn statement(transform: &Transform, m: &str, language: Language) -> (String, Option<&'static str>) {
    let p = &transform.value.parameters;
    let is_vulkan = transform.system == CoordinateSystem::Vulkan;
    let depth = if is_vulkan { "RH_ZO" } else { "" };
    let rotate = |radians: f32, axis: &[f32]| format!("glm::rotate({m}, {}, {})", angle(radians), vector(axis));
    let written_out = || format!("{m} * {}", literal::matrix(&transform.matrix()));
    let is_edited = transform.kind != TransformKind::Free && !follows_parameters(transform);
    let product = match transform.kind {
        _ if is_edited => written_out(),
        TransformKind::Free => written_out(),
        TransformKind::Translation => format!("glm::translate({m}, {})", vector(&p[..3])),
        TransformKind::EulerX => rotate(p[0], Vec3::X.as_ref()),
        TransformKind::EulerY => rotate(p[0], Vec3::Y.as_ref()),
        TransformKind::EulerZ => rotate(p[0], Vec3::Z.as_ref()),
        TransformKind::AxisAngle => rotate(p[3], &p[..3]),
        TransformKind::Quat => {
            let q = Quat::from_slice(p);
            let unit = match language {
                _ if (q.length_squared() - 1.0).abs() <= 1e-6 => literal::quaternion(q),
                Language::Cpp => format!("glm::normalize({})", literal::quaternion(q)),
                Language::Glsl => format!("normalizeQuat({})", literal::quaternion(q)),
            };
            format!("{m} * glm::mat4_cast({unit})")
        }
        TransformKind::Scale => format!("glm::scale({m}, {})", vector(&p[..3])),
        TransformKind::Shear => format!("{m} * shearMatrix({})", floats(&p[..6])),
        TransformKind::Reflect => format!("{m} * reflectionMatrix({}, {})", vector(&p[..3]), vector(&p[3..6])),
        TransformKind::LookAt => {
            format!("{m} * glm::lookAt({}, {}, {})", vector(&p[..3]), vector(&p[3..6]), vector(&p[6..9]))
        }
        TransformKind::Ortho => format!("{m} * glm::ortho{depth}({})", floats(&p[..6])),
        TransformKind::Perspective => format!("{m} * glm::perspective{depth}({}, {})", angle(p[0]), floats(&p[1..4])),
        TransformKind::Frustum => format!("{m} * glm::frustum{depth}({})", floats(&p[..6])),
        TransformKind::Viewport => {
            format!("{m} * viewportMatrix{}({})", if is_vulkan { "ZO" } else { "" }, floats(&p[..6]))
        }
    };
    (format!("{m} = {product};"), is_edited.then_some("edited by hand"))
}

fn follows_parameters(transform: &Transform) -> bool {
    let matrix = transform.matrix();
    let built = transform.built_matrix();
    // Sines and cosines are exact only relative to 1.
    let least_size = if transform.kind.is_rotation() { 1.0 } else { 0.0 };
    Cell::all().map(|cell| (cell.of(&matrix), cell.of(&built))).all(|(actual, built)| {
        same_numbers(&[actual], &[built])
            || (actual - built).abs() < 1e-6 * built.abs().max(least_size)
            || actual == built
    })
}
