//! How tracking interpolates from the identity to one matrix.

use glam::{Mat3, Mat4, Quat, Vec3, Vec4};

use crate::core::math::decompose::rotation_without_shear;
use crate::core::math::{build, quaternion};
use crate::core::node::transform::{Transform, TransformKind};

/// Loose enough for a rotation typed with two decimals.
const RIGHT_ANGLE_TOLERANCE: f32 = 0.02;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Blend {
    CellByCell,
    /// Turns at constant speed, while the translation and any scale are blended cell by cell.
    Turn {
        axis: Vec3,
        angle: f32,
    },
}

impl Blend {
    pub fn of_transform(transform: &Transform) -> Self {
        let (kind, matrix, parameters) = (transform.kind, transform.matrix(), &transform.value.parameters);
        let follows_parameters = matrix.abs_diff_eq(transform.built_matrix(), 1e-3);
        match kind.euler_axis() {
            Some(axis) if follows_parameters => Self::Turn { axis: Vec3::AXES[axis], angle: parameters[0] },
            _ if kind == TransformKind::AxisAngle && follows_parameters => {
                Self::Turn { axis: Vec3::from_slice(parameters), angle: parameters[3] }
            }
            // Two negative factors equal a half turn, but what they teach is mirroring.
            _ if kind == TransformKind::Scale || kind.has_coordinate_system() => Self::CellByCell,
            // Cell by cell, each point goes straight to its mirror image and is in the plane halfway.
            _ if matches!(kind, TransformKind::Shear | TransformKind::Reflect) => Self::CellByCell,
            _ => Self::of_matrix(&matrix),
        }
    }

    /// A rotation, alone or with a scale before or after it, turns along the shorter arc.
    pub fn of_matrix(matrix: &Mat4) -> Self {
        let linear = Mat3::from_mat4(*matrix);
        let diagonal = Vec3::new(linear.x_axis.x, linear.y_axis.y, linear.z_axis.z);
        let is_uneven_scale = linear == Mat3::from_diagonal(diagonal)
            && diagonal.abs().max_element() > diagonal.abs().min_element() * (1.0 + RIGHT_ANGLE_TOLERANCE);
        let is_affine = matrix.row(3).abs_diff_eq(Vec4::W, 1e-5);
        if is_uneven_scale || !is_affine {
            return Self::CellByCell;
        }
        let Some(rotation) = rotation_without_shear(linear, RIGHT_ANGLE_TOLERANCE) else { return Self::CellByCell };
        let turn: Quat = quaternion::from_matrix(&Mat4::from_mat3(rotation));
        let (angle, axis) = quaternion::to_angle_axis(if turn.w < 0.0 { -turn } else { turn });
        Self::Turn { axis, angle }
    }

    /// Exactly the identity at 0 and exactly `matrix` at 1.
    pub fn at(self, matrix: Mat4, progress: f32) -> Mat4 {
        let towards = |target: Mat4| Mat4::IDENTITY * (1.0 - progress) + target * progress;
        if progress <= 0.0 {
            return Mat4::IDENTITY;
        }
        if progress >= 1.0 {
            return matrix;
        }
        match self {
            Self::CellByCell => towards(matrix),
            Self::Turn { axis, angle } => {
                let unturned = build::rotation(-angle, axis) * Mat4 { w_axis: Vec4::W, ..matrix };
                let turned = build::rotation(angle * progress, axis) * towards(unturned);
                Mat4 { w_axis: towards(matrix).w_axis, ..turned }
            }
        }
    }
}
