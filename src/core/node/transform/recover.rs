//! Parameters read back from a matrix.

use std::f32::consts::PI;

use glam::{Mat3, Mat4, Vec3};

use super::{Transform, TransformKind, shear};
use crate::core::math::{Cell, CoordinateSystem, quaternion};

impl Transform {
    /// The perspective, frustum or ortho that gives this matrix, with the parameters that were most likely written.
    pub(crate) fn of_projection(matrix: Mat4, system: CoordinateSystem) -> Option<Self> {
        for kind in [TransformKind::Perspective, TransformKind::Frustum, TransformKind::Ortho] {
            let mut transform = Self { system, synergies: false, ..Self::new(kind) };
            transform.value.matrix = matrix;
            transform.recover_parameters();
            if kind == TransformKind::Perspective
                && let Some(fovy) = fovy_taken_as_radians(matrix.y_axis.y)
            {
                transform.value.parameters[0] = fovy;
            }
            let built = transform.built_matrix();
            if Cell::all()
                .all(|cell| (cell.of(&built) - cell.of(&matrix)).abs() <= 1e-4 * cell.of(&matrix).abs() + 1e-9)
            {
                return Some(transform);
            }
        }
        None
    }

    /// Sets the parameters to those of the matrix, as far as it has the form of the kind. The matrix stays.
    pub(crate) fn recover_parameters(&mut self) {
        let matrix = self.value.matrix;
        let before = self.value.parameters;
        let mut set = |numbers: &[f32]| self.value.parameters[..numbers.len()].copy_from_slice(numbers);
        match self.kind {
            TransformKind::Free => {}
            TransformKind::Translation => set(&matrix.w_axis.truncate().to_array()),
            TransformKind::Scale => set(&[matrix.x_axis.x, matrix.y_axis.y, matrix.z_axis.z]),
            TransformKind::Shear => set(&shear::factors_of(&matrix)),
            TransformKind::Reflect => _ = self.take_plane_of(&matrix),
            TransformKind::EulerX => set(&[euler_angle_of(0, &matrix)]),
            TransformKind::EulerY => set(&[euler_angle_of(1, &matrix)]),
            TransformKind::EulerZ => set(&[euler_angle_of(2, &matrix)]),
            TransformKind::AxisAngle => {
                let (axis, angle) = axis_angle_of(&matrix);
                set(&axis.extend(angle).to_array());
            }
            TransformKind::Quat => set(&quaternion::from_matrix(&matrix).to_array()),
            TransformKind::LookAt => {
                let camera = matrix.inverse();
                let [up, back, eye] = [camera.y_axis, camera.z_axis, camera.w_axis].map(|column| column.truncate());
                set(&Mat3::from_cols(eye, eye - back * eye.length().max(1.0), up).to_cols_array());
            }
            TransformKind::Ortho | TransformKind::Perspective | TransformKind::Frustum | TransformKind::Viewport => {
                for row in [2, 0, 1] {
                    self.recover_row(row);
                }
            }
        }
        if !self.value.parameters.iter().all(|number| number.is_finite()) {
            self.value.parameters = before;
        }
    }

    /// For a projection or viewport: recovers the parameters that one of the first three rows depends on.
    pub(super) fn recover_row(&mut self, row: usize) {
        let matrix = self.value.matrix;
        let numbers = &mut self.value.parameters;
        let (scale, shear, offset) = (matrix.col(row)[row], matrix.z_axis[row], matrix.w_axis[row]);
        let vulkan = self.system == CoordinateSystem::Vulkan;
        let near_depth = if vulkan { 0.0 } else { -1.0 };
        let mut set_pair = |first: usize, pair: [f32; 2]| numbers[first..first + 2].copy_from_slice(&pair);
        match (self.kind, row) {
            (TransformKind::Viewport, 2) => set_pair(4, [offset + near_depth * scale, offset + scale]),
            (TransformKind::Viewport, _) => {
                numbers[row] = offset - scale;
                numbers[row + 2] = 2.0 * scale;
            }
            (TransformKind::Perspective | TransformKind::Frustum, 2) => {
                // A plane at infinity falls back to its default.
                let plane = |depth: f32, default| if scale + depth == 0.0 { default } else { offset / (scale + depth) };
                set_pair(
                    if self.kind == TransformKind::Frustum { 4 } else { 2 },
                    [plane(near_depth, 1.0), plane(1.0, 10.0)],
                );
            }
            (TransformKind::Perspective, _) => {
                numbers[1] = matrix.y_axis.y / matrix.x_axis.x;
                if row == 1 {
                    numbers[0] = 2.0 * (1.0 / scale).atan();
                }
            }
            _ if scale == 0.0 => {}
            (TransformKind::Frustum, _) => {
                let near = numbers[4];
                numbers[2 * row] = near * (shear - 1.0) / scale;
                numbers[2 * row + 1] = near * (shear + 1.0) / scale;
            }
            (TransformKind::Ortho, 2) => set_pair(4, [(offset - near_depth) / scale, (offset - 1.0) / scale]),
            (TransformKind::Ortho, _) => set_pair(2 * row, [(-1.0 - offset) / scale, (1.0 - offset) / scale]),
            _ => {}
        }
    }
}

/// The cells holding cos, cos, sin and −sin in a rotation about this axis.
pub(super) fn euler_cells(axis: usize) -> [Cell; 4] {
    let (from, towards) = ((axis + 1) % 3, (axis + 2) % 3);
    [Cell::new(from, from), Cell::new(towards, towards), Cell::new(towards, from), Cell::new(from, towards)]
}

pub(super) fn euler_angle_of(axis: usize, matrix: &Mat4) -> f32 {
    match axis {
        0 => (-matrix.z_axis.y).atan2(matrix.z_axis.z),
        1 => matrix.z_axis.x.atan2(matrix.z_axis.z),
        _ => matrix.x_axis.y.atan2(matrix.x_axis.x),
    }
}

/// The axis and the angle, in 0…π, of a rotation. The identity turns about X.
pub(super) fn axis_angle_of(matrix: &Mat4) -> (Vec3, f32) {
    let m = Mat3::from_mat4(*matrix);
    let skew = Vec3::new(m.y_axis.z - m.z_axis.y, m.z_axis.x - m.x_axis.z, m.x_axis.y - m.y_axis.x);
    let trace = m.x_axis.x + m.y_axis.y + m.z_axis.z;
    if skew.abs().max_element() >= 0.01 {
        return (skew / skew.length(), ((trace - 1.0) / 2.0).clamp(-1.0, 1.0).acos());
    }
    let mirror_sums = Vec3::new(m.y_axis.z + m.z_axis.y, m.z_axis.x + m.x_axis.z, m.x_axis.y + m.y_axis.x);
    if mirror_sums.abs().max_element() < 0.1 && (trace - 3.0).abs() < 0.1 {
        return (Vec3::X, 0.0);
    }
    // Half a turn: (M + I) / 2 is the axis times its transpose.
    let outer = (m + m.transpose() + Mat3::IDENTITY * 2.0) * 0.25;
    let largest = Vec3::new(outer.x_axis.x, outer.y_axis.y, outer.z_axis.z).max_position();
    (outer.col(largest) / outer.col(largest)[largest].sqrt(), PI)
}

/// The whole number of degrees that gives a perspective this scale of y if it is taken as radians.
///
/// The tangent repeats, so such a matrix also has a proper fovy. That one is believed if it is a round number itself.
pub(crate) fn fovy_taken_as_radians(scale_y: f32) -> Option<f32> {
    let proper_degrees = (2.0 * scale_y.recip().atan()).to_degrees();
    if (proper_degrees - proper_degrees.round()).abs() < 1e-4 {
        return None;
    }
    let gives_scale = |fovy: &f32| (f64::from(scale_y) * f64::from(fovy / 2.0).tan() - 1.0).abs() < 5e-7;
    (10..180_u8).map(f32::from).find(gives_scale)
}
