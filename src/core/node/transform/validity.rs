//! Whether a transform's matrix is of its kind, and if not, why.

use std::f32::consts::PI;

use glam::{Mat4, Quat, Vec3};

use super::{Transform, TransformKind};
use crate::core::math::{Cell, CoordinateSystem};
use crate::core::text::message::phrase;

/// The reason in English, for an invalid transform.
type Verdict = Result<(), &'static str>;

const TOLERANCE: f32 = 5e-4;
const PROJECTION_TOLERANCE: f32 = 1e-3;
const DEPTH_ORDER: &str = phrase("near must be less than far");

impl Transform {
    /// Whether it is a Free, or is used as one: a cell that its kind keeps fixed has been changed.
    pub(crate) fn acts_as_free(&self) -> bool {
        self.kind == TransformKind::Free || !has_pattern(self.kind, &self.value.matrix)
    }

    /// An invalid transform is still used as it stands.
    pub fn validity(&self) -> Verdict {
        let matrix = &self.value.matrix;
        let [a, b, c, d, e, f, ..] = self.value.parameters;
        let vector = |start: usize| Vec3::from_slice(&self.value.parameters[start..]);
        if self.kind == TransformKind::Free {
            return Ok(());
        }
        require(
            has_pattern(self.kind, matrix),
            phrase("A cell that is fixed in this kind of matrix has been changed"),
        )?;
        match self.kind {
            TransformKind::Free | TransformKind::Translation => Ok(()),
            TransformKind::Scale => {
                let uniform = |x: f32, others: [f32; 2]| others.iter().all(|y| (x - y).abs() <= TOLERANCE * x.abs());
                let is_uniform = uniform(a, [b, c]) && uniform(matrix.x_axis.x, [matrix.y_axis.y, matrix.z_axis.z]);
                require(is_uniform || !self.synergies, phrase("With synergies on, the three factors must be equal"))
            }
            TransformKind::Shear => {
                let volume = matrix.as_dmat4().determinant();
                require(volume.abs() > 1e-6, phrase("These factors together flatten space"))?;
                let keeps_volume = (volume - 1.0).abs() <= TOLERANCE.into();
                require(keeps_volume || !self.synergies, phrase("With synergies on, a shear must keep volumes"))
            }
            TransformKind::Reflect => {
                require(vector(0) != Vec3::ZERO, phrase("The normal must not be zero"))?;
                self.matches_parameters(TOLERANCE)
            }
            TransformKind::EulerX | TransformKind::EulerY | TransformKind::EulerZ => require(
                self.matches_parameters(TOLERANCE).is_ok(),
                phrase("The cells are not the sine and cosine of the angle"),
            ),
            TransformKind::AxisAngle => {
                require(vector(0) != Vec3::ZERO, phrase("The axis must not be zero"))?;
                self.matches_parameters(TOLERANCE)
            }
            TransformKind::Quat => {
                let length_squared = Quat::from_xyzw(a, b, c, d).length_squared();
                require((length_squared - 1.0).abs() <= 1e-5, phrase("The quaternion is not of unit length"))?;
                require((matrix.determinant().abs() - 1.0).abs() <= 1e-5, phrase("The matrix is not a rotation"))?;
                self.matches_parameters(TOLERANCE)
            }
            TransformKind::LookAt => {
                require(!same_point(vector(0), vector(3)), phrase("eye and center must differ"))?;
                let is_upright = !lies_along(vector(6), vector(0), vector(3));
                require(is_upright, phrase("up must not be zero or lie along the view"))?;
                self.matches_parameters(TOLERANCE)
            }
            TransformKind::Viewport => {
                require(is_viewport_matrix(matrix), phrase("width and height must not be negative"))
            }
            // As in I3T 2.1, only the pattern is checked, since Vulkan programs flip Y and reverse depth on purpose.
            _ if self.system == CoordinateSystem::Vulkan => Ok(()),
            TransformKind::Perspective => {
                require(a > 0.0 && b > 0.0 && c > 0.0, phrase("fovy, aspect and near must be positive"))?;
                require(a < PI, phrase("fovy must be less than 180°, which is π radians"))?;
                require(c < d, DEPTH_ORDER)?;
                self.is_central_projection()
            }
            TransformKind::Ortho | TransformKind::Frustum => {
                require(a < b, phrase("left must be less than right"))?;
                require(c < d, phrase("bottom must be less than top"))?;
                require(e < f, DEPTH_ORDER)?;
                if self.kind == TransformKind::Ortho {
                    return self.matches_parameters(PROJECTION_TOLERANCE);
                }
                require(e != 0.0, phrase("near must not be zero"))?;
                self.is_central_projection()
            }
        }
    }

    fn is_central_projection(&self) -> Verdict {
        let m = &self.value.matrix;
        let is_regular = [m.x_axis.x, m.y_axis.y, m.z_axis.z, m.w_axis.z].iter().all(|&cell| cell != 0.0);
        require(is_regular, phrase("A zero in this cell flattens the picture"))?;
        self.matches_parameters(PROJECTION_TOLERANCE)
    }

    fn matches_parameters(&self, tolerance: f32) -> Verdict {
        let built = self.built_matrix();
        // Large cells get the slack that 32-bit rounding needs.
        let close = |cell: Cell| {
            (cell.of(&built) - cell.of(&self.value.matrix)).abs() <= tolerance.max(1e-5 * cell.of(&built).abs())
        };
        require(Cell::all().all(close), phrase("The matrix is not the one that the parameters give"))
    }
}

/// How far rounding may have moved either of two points.
fn rounding(a: Vec3, b: Vec3) -> f64 {
    f64::from(2.0 * f32::EPSILON * a.abs().max(b.abs()).max_element())
}

/// Whether two points differ by no more than rounding.
pub(crate) fn same_point(a: Vec3, b: Vec3) -> bool {
    a.as_dvec3().distance(b.as_dvec3()) <= rounding(a, b)
}

/// Whether `up` is zero, or parallel within rounding to the line from `eye` to `center`.
pub(crate) fn lies_along(up: Vec3, eye: Vec3, center: Vec3) -> bool {
    let view = center.as_dvec3() - eye.as_dvec3();
    let sideways = view.cross(up.as_dvec3().normalize_or_zero()).length();
    sideways <= 1e-6 * view.length() + rounding(eye, center)
}

/// Whether a Screen can use this matrix as its viewport.
pub(crate) fn is_viewport_matrix(matrix: &Mat4) -> bool {
    has_pattern(TransformKind::Viewport, matrix) && matrix.x_axis.x >= 0.0 && matrix.y_axis.y >= 0.0
}

/// Whether every cell that the parameters cannot change has its fixed value.
fn has_pattern(kind: TransformKind, matrix: &Mat4) -> bool {
    let fresh = kind.build(&kind.default_parameters(), CoordinateSystem::OpenGl);
    let varies = |cell: Cell| match kind {
        TransformKind::AxisAngle | TransformKind::Quat => cell.row < 3 && cell.column < 3,
        TransformKind::LookAt | TransformKind::Reflect => cell.row < 3,
        TransformKind::Free
        | TransformKind::Translation
        | TransformKind::EulerX
        | TransformKind::EulerY
        | TransformKind::EulerZ
        | TransformKind::Scale
        | TransformKind::Shear
        | TransformKind::Ortho
        | TransformKind::Perspective
        | TransformKind::Frustum
        | TransformKind::Viewport => kind.masks(cell),
    };
    Cell::all().all(|cell| varies(cell) || (cell.of(matrix) - cell.of(&fresh)).abs() <= 1e-6)
}

fn require(holds: bool, reason: &'static str) -> Verdict {
    if holds { Ok(()) } else { Err(reason) }
}
