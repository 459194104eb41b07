//! The plane of a reflection, read back from its matrix.

use glam::{Mat3, Mat4, Vec3};

use super::Transform;
use crate::core::math::build;

/// Loose enough for cells typed with three decimals.
const TOLERANCE: f32 = 5e-4;

impl Transform {
    /// Moves the plane to that of `matrix`; false if that is no reflection. A plane that already gives the matrix
    /// stays as it is, and otherwise the new normal and point are those nearest to the old.
    pub(super) fn take_plane_of(&mut self, matrix: &Mat4) -> bool {
        let slack = TOLERANCE * matrix.w_axis.abs().max_element().max(1.0);
        if self.built_matrix().abs_diff_eq(*matrix, slack.min(1e-6)) {
            return true;
        }
        let [old_normal, old_point] = [0, 3].map(|start| Vec3::from_slice(&self.value.parameters[start..]));
        // I − M is twice the normal times its transpose, so its longest column is the most accurate.
        let outer = Mat3::IDENTITY - Mat3::from_mat4(*matrix);
        let normal = outer.col(outer.diagonal().max_position()).normalize();
        let normal = if normal.dot(old_normal) < 0.0 { Vec3::ZERO - normal } else { normal };
        let old_point = if old_point.is_finite() { old_point } else { Vec3::ZERO };
        let point = old_point + normal * normal.dot(matrix.w_axis.truncate() / 2.0 - old_point);

        let built = build::reflection(normal, point);
        let is_reflection = built.w_axis.abs_diff_eq(matrix.w_axis, slack)
            && Mat4 { w_axis: matrix.w_axis, ..built }.abs_diff_eq(*matrix, TOLERANCE);
        if is_reflection {
            self.value.parameters[..6].copy_from_slice([normal.to_array(), point.to_array()].as_flattened());
        }
        is_reflection
    }
}
