//! What kind of matrix this is, and what it is made of.

use glam::{DMat3, DQuat, DVec3, DVec4, Mat4, Vec3};

use super::fixed::Fixed;
use super::inverse;
use crate::core::math::decompose::Decomposition;
use crate::core::text::message::phrase;

/// Allows for the rounding in a long chain of products.
const TOLERANCE: f64 = 1e-4;

/// The narrowest class that a matrix belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MatrixKind {
    Identity,
    Translation,
    /// With or without a mirror; see [`Handedness`].
    Rigid,
    Similarity,
    Affine,
    Projective,
    Singular,
    NotFinite,
}

impl MatrixKind {
    pub fn name(self) -> &'static str {
        self.words().0
    }

    pub(crate) fn explanation(self) -> &'static str {
        self.words().1
    }

    fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::Identity => (phrase("Identity"), phrase("Changes nothing")),
            Self::Translation => (phrase("Translation"), phrase("Moves every point by the same vector")),
            Self::Rigid => (phrase("Rigid"), phrase("Keeps lengths and angles")),
            Self::Similarity => (phrase("Similarity"), phrase("Keeps angles, and scales all lengths alike")),
            Self::Affine => (phrase("Affine"), phrase("Keeps parallel lines parallel, but not angles")),
            Self::Projective => (phrase("Projective"), phrase("Keeps lines straight, but parallel ones may meet")),
            Self::Singular => (phrase("Singular"), phrase("Flattens space, and cannot be undone")),
            Self::NotFinite => (phrase("Not finite"), phrase("Holds NaN or infinity")),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Handedness {
    Kept,
    Mirrored,
}

impl Handedness {
    pub(crate) fn explanation(self) -> &'static str {
        match self {
            Self::Kept => phrase("Right-handed axes stay right-handed"),
            Self::Mirrored => phrase("Mirrors: right-handed axes become left-handed"),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Analysis {
    pub kind: MatrixKind,
    /// In double precision, since the cube of a scale can lie outside the range of `f32`.
    pub determinant: f64,
    /// `None` for a matrix that is singular or not finite.
    pub handedness: Option<Handedness>,
    /// `None` for a matrix that is projective or not finite.
    pub translation: Option<Vec3>,
    /// `None` for a singular matrix too.
    pub parts: Option<Parts>,
    /// `None` for a matrix that is projective or not finite.
    pub fixed: Option<Fixed>,
}

/// The upper 3×3 as rotation · shear · scale.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Parts {
    /// Of unit length; `None` without a rotation.
    pub axis: Option<Vec3>,
    /// In radians, from 0 to π.
    pub angle: f32,
    /// The cells m01, m02 and m12 of the shear: x by y, x by z, y by z.
    pub shear: Vec3,
    /// A mirror has one negative factor, on the axis that leaves the least rotation.
    pub scale: Vec3,
}

impl Analysis {
    pub fn of(matrix: &Mat4) -> Self {
        let precise = matrix.as_dmat4();
        let determinant = precise.determinant();
        let is_regular = inverse(matrix).is_some();
        let handedness = is_regular.then_some(if determinant < 0.0 { Handedness::Mirrored } else { Handedness::Kept });
        let mut analysis =
            Self { kind: MatrixKind::NotFinite, determinant, handedness, translation: None, parts: None, fixed: None };
        if !matrix.is_finite() {
            return analysis;
        }
        analysis.kind = if is_regular { MatrixKind::Projective } else { MatrixKind::Singular };
        // A last row of (0, 0, 0, w) only scales by 1/w.
        let last_row = precise.row(3) / precise.w_axis.w;
        if !last_row.abs_diff_eq(DVec4::W, 1e-7) {
            return analysis;
        }
        let affine = precise / precise.w_axis.w;
        let (linear, translation) = (DMat3::from_mat4(affine), affine.w_axis.truncate());
        analysis.translation = Some(translation.as_vec3());
        analysis.parts = is_regular.then(|| Parts::of(linear));
        if let Some(parts) = analysis.parts {
            analysis.kind = parts.kind(translation);
        }
        let is_turn = analysis.kind == MatrixKind::Rigid && determinant > 0.0;
        let turn_axis = if is_turn { analysis.parts.and_then(|parts| parts.axis) } else { None };
        analysis.fixed = Some(Fixed::of(linear, translation, turn_axis.map(Vec3::as_dvec3)));
        analysis
    }
}

impl Parts {
    /// For a regular matrix.
    fn of(linear: DMat3) -> Self {
        let Decomposition { rotation, shear, scale } = Decomposition::of(linear, 0.0);
        let shear = DVec3::new(shear.y_axis.x, shear.z_axis.x, shear.z_axis.y);

        let turn = DQuat::from_mat3(&rotation);
        let turn = if turn.w < 0.0 { -turn } else { turn };
        let angle = 2.0 * turn.xyz().length().atan2(turn.w);
        let axis = (angle > 1e-6).then(|| turn.xyz().normalize().as_vec3());
        Self { axis, angle: axis.map_or(0.0, |_| angle as f32), shear: shear.as_vec3(), scale: scale.as_vec3() }
    }

    fn kind(&self, translation: DVec3) -> MatrixKind {
        let sizes = self.scale.as_dvec3().abs();
        let is_uniform = sizes.max_element() <= sizes.min_element() * (1.0 + TOLERANCE);
        if !is_uniform || !self.shear.as_dvec3().abs_diff_eq(DVec3::ZERO, TOLERANCE) {
            MatrixKind::Affine
        } else if !sizes.abs_diff_eq(DVec3::ONE, TOLERANCE) {
            MatrixKind::Similarity
        } else if self.axis.is_some() || self.scale.min_element() < 0.0 {
            MatrixKind::Rigid
        } else if translation.abs_diff_eq(DVec3::ZERO, 1e-6) {
            MatrixKind::Identity
        } else {
            MatrixKind::Translation
        }
    }
}
