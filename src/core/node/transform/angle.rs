//! The one angle that a rotation or a perspective has, whichever numbers hold it.

use glam::Quat;

use super::{Transform, TransformKind};
use crate::core::math::quaternion;

impl TransformKind {
    /// The place of `angle` or `fovy` among the numbers of the parameters.
    pub(crate) fn angle_index(self) -> Option<usize> {
        self.parameters().find(|(spec, _)| spec.is_angle()).map(|(_, range)| range.start)
    }
}

impl Transform {
    /// In radians. `None` for a kind without one, and for a matrix that edits of its cells have made something else.
    pub fn angle(&self) -> Option<f32> {
        let radians = match self.kind {
            TransformKind::Quat => quaternion::angle(Quat::from_slice(&self.value.parameters))?,
            kind => self.value.parameters[kind.angle_index()?],
        };
        self.value.matrix.abs_diff_eq(self.built_matrix(), 0.01).then_some(radians)
    }

    /// Rebuilds the matrix with this angle. A quaternion keeps its axis; see [`quaternion::with_angle`].
    pub(crate) fn set_angle(&mut self, radians: f32, spare_axis: usize) {
        if let Some(index) = self.kind.angle_index() {
            self.set_parameter_number(index, radians);
        } else if self.kind == TransformKind::Quat {
            let turned = quaternion::with_angle(Quat::from_slice(&self.value.parameters), radians, spare_axis);
            turned.write_to_slice(&mut self.value.parameters);
            self.rebuild();
        }
    }
}
