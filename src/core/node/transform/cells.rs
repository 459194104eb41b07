//! Edits of the matrix, and what each does to the parameters.

use glam::{Mat4, Quat};

use super::recover::{axis_angle_of, euler_angle_of, euler_cells};
use super::{Transform, TransformKind, shear};
use crate::core::math::{Cell, CoordinateSystem, quaternion};

impl Transform {
    /// Sets a cell and updates the parameters that it stands for. False if the lock forbids it.
    pub fn set_cell(&mut self, cell: Cell, number: f32) -> bool {
        if cell.row > 3 || cell.column > 3 || !self.is_editable(cell) {
            return false;
        }
        let before = self.value.matrix;
        cell.set(&mut self.value.matrix, number);
        if let Some(axis) = self.kind.euler_axis() {
            if self.synergies {
                self.follow_euler_cell(axis, cell, number, &before);
            }
        } else if self.kind == TransformKind::Reflect {
            self.recover_parameters();
        } else if self.kind.masks(cell) {
            self.follow_masked_cell(cell, number);
        }
        true
    }

    /// Takes as much of `matrix` as the kind and the lock allow. False if it is no rotation for an AxisAngle, or no
    /// reflection for a Reflect.
    pub fn set_matrix(&mut self, matrix: Mat4) -> bool {
        let before = self.value;
        match self.kind {
            TransformKind::AxisAngle => {
                let (axis, angle) = axis_angle_of(&matrix);
                self.value.parameters[..4].copy_from_slice(&axis.extend(angle).to_array());
                self.value.matrix = self.built_matrix();
                if self.validity().is_err() {
                    self.value = before;
                    return false;
                }
            }
            TransformKind::Reflect => {
                if !self.take_plane_of(&matrix) {
                    return false;
                }
                self.value.matrix = self.built_matrix();
            }
            TransformKind::Quat => {
                let q: Quat = quaternion::from_matrix(&matrix);
                let q = if self.synergies { quaternion::normalized(q) } else { q };
                self.value.parameters[..4].copy_from_slice(&q.to_array());
                self.value.matrix = self.built_matrix();
            }
            _ => {
                for cell in Cell::all() {
                    self.set_cell(cell, cell.of(&matrix));
                }
                self.keep_exact_sine(&matrix);
            }
        }
        true
    }

    /// The last cell set is a cosine, and a sine computed from it loses small angles: cos 0.0002 is 1.
    fn keep_exact_sine(&mut self, wanted: &Mat4) {
        if !self.synergies {
            return;
        }
        let Some(axis) = self.kind.euler_axis() else { return };
        let [_, _, sin, minus_sin] = euler_cells(axis);
        if (sin.of(wanted) - sin.of(&self.value.matrix)).abs() < 1e-3 {
            sin.set(&mut self.value.matrix, sin.of(wanted));
            minus_sin.set(&mut self.value.matrix, -sin.of(wanted));
            self.value.parameters[0] = euler_angle_of(axis, &self.value.matrix);
        }
    }

    /// The other function keeps the sign that it has in the matrix, so the angle never jumps.
    fn follow_euler_cell(&mut self, axis: usize, cell: Cell, number: f32, before: &Mat4) {
        let [cos_first, cos_second, sin, minus_sin] = euler_cells(axis);
        let typed = number.clamp(-1.0, 1.0);
        let partner = |current: Cell| {
            let magnitude = (1.0 - typed * typed).sqrt();
            if current.of(before) < -1e-6 { -magnitude } else { magnitude }
        };
        let cos_and_sin = match cell {
            _ if cell == cos_first || cell == cos_second => Some((typed, partner(sin))),
            _ if cell == sin => Some((partner(cos_first), typed)),
            _ if cell == minus_sin => Some((partner(cos_first), -typed)),
            _ => None,
        };
        if let Some((cosine, sine)) = cos_and_sin {
            for (place, value) in [(cos_first, cosine), (cos_second, cosine), (sin, sine), (minus_sin, -sine)] {
                place.set(&mut self.value.matrix, value);
            }
        }
        self.value.parameters[0] = euler_angle_of(axis, &self.value.matrix);
    }

    fn follow_masked_cell(&mut self, cell: Cell, number: f32) {
        let Cell { row, column } = cell;
        match self.kind {
            TransformKind::Scale if self.synergies => {
                for axis in 0..3 {
                    Cell::new(axis, axis).set(&mut self.value.matrix, number);
                    self.value.parameters[axis] = number;
                }
            }
            TransformKind::Translation | TransformKind::Scale => self.value.parameters[row] = number,
            TransformKind::Shear => {
                if self.synergies {
                    shear::keep_volume(&mut self.value.matrix, cell);
                }
                self.recover_parameters();
            }
            TransformKind::Ortho if row == 2 && self.system == CoordinateSystem::Vulkan => self.recover_row(row),
            TransformKind::Ortho => {
                let planes = &mut self.value.parameters[2 * row..2 * row + 2];
                let extent = planes[1] - planes[0];
                if column == 3 {
                    planes.copy_from_slice(&[-extent * (1.0 + number) / 2.0, extent * (1.0 - number) / 2.0]);
                } else if number != 0.0 {
                    let factor = if row == 2 { -2.0 } else { 2.0 } / (number * extent);
                    for plane in planes {
                        *plane *= factor;
                    }
                }
            }
            // The sides of a frustum lie in its near plane, so they move with it.
            TransformKind::Frustum if row == 2 => {
                for row in [2, 0, 1] {
                    self.recover_row(row);
                }
            }
            TransformKind::Perspective | TransformKind::Frustum | TransformKind::Viewport => self.recover_row(row),
            TransformKind::Free
            | TransformKind::EulerX
            | TransformKind::EulerY
            | TransformKind::EulerZ
            | TransformKind::AxisAngle
            | TransformKind::Quat
            | TransformKind::Reflect
            | TransformKind::LookAt => {}
        }
    }
}
