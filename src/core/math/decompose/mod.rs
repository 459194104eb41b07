//! Ways to take a matrix apart, and the matrix that carries its normals.
//!
//! They agree on a matrix that scales along the axes and then rotates, and differ in where they put a shear:
//!
//! | | Gives | Used for |
//! |---|---|---|
//! | [`Decomposition`] (QR) | rotation · shear · scale | what a student reads: the Inspector and `mat -> TRS` |
//! | [`AffineSvd`] | rotation · scale · rotation | exports to formats that have no shear |
//! | [`orthogonal_factor`] (polar) | the nearest rotation or mirror | comparing how two models are turned |
//! | [`rotation_without_shear`] | the rotation, or none if there is a shear | deciding whether tracking turns a model |
//!
//! `explain/code/helpers/shared.cpp` has the steps of [`Decomposition`] and [`normal_matrix`] for exported code.

mod polar;
mod svd;

use glam::{DMat3, DVec3, Mat4};

pub(crate) use self::polar::orthogonal_factor;
pub(crate) use self::polar::rotation_without_shear;
pub use self::svd::AffineSvd;

/// An axis counts as flattened if less than this share of it sticks out of the others.
pub(crate) const FLAT: f64 = 1e-5;

/// The upper 3×3 of any matrix, even a singular one, as `rotation · shear · scale`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Decomposition {
    /// Never a mirror.
    pub rotation: DMat3,
    /// Upper triangular. Its diagonal is 1, but 0 for an axis that has a length and lies within the earlier ones.
    pub shear: DMat3,
    /// A mirror has one negative factor, on the axis that leaves the least rotation.
    pub scale: DVec3,
}

impl Decomposition {
    /// By Gram–Schmidt on the columns. `flat` is [`FLAT`], or 0 for a matrix that is known to be regular.
    pub fn of(linear: DMat3, flat: f64) -> Self {
        let rotation = rotation_of(linear, flat);
        let (mut shear, mut scale) = (DMat3::IDENTITY, DVec3::ZERO);
        for axis in 0..3 {
            let column = rotation.transpose() * linear.col(axis);
            scale[axis] = if column[axis].abs() > flat * column.length() { column[axis] } else { column.length() };
            if scale[axis] != 0.0 {
                // Adding zero turns −0 into 0.
                shear.col_mut(axis).as_mut()[..=axis].copy_from_slice(&(column / scale[axis] + 0.0).as_ref()[..=axis]);
            }
        }
        Self { rotation, shear, scale }
    }
}

fn rotation_of(linear: DMat3, flat: f64) -> DMat3 {
    let mut axes = DMat3::ZERO;
    // The projection that removes from a vector its parts along the axes found so far.
    let left_free = |axes: DMat3| DMat3::IDENTITY - axes * axes.transpose();
    for axis in 0..3 {
        let rest = left_free(axes) * linear.col(axis);
        if rest.length() > flat * linear.col(axis).length() {
            *axes.col_mut(axis) = rest.normalize();
        }
    }
    // A flattened axis may point wherever the others leave room, and prefers its own direction.
    let mut made_up = None;
    for axis in 0..3 {
        if axes.col(axis) == DVec3::ZERO {
            let free = left_free(axes);
            let guide = if free.col(axis)[axis] > 0.1 { axis } else { free.diagonal().max_position() };
            *axes.col_mut(axis) = free.col(guide).normalize();
            made_up = Some(axis);
        }
    }
    if axes.determinant() < 0.0 {
        let flipped = made_up.unwrap_or(axes.diagonal().min_position());
        *axes.col_mut(flipped) = DVec3::ZERO - axes.col(flipped);
    }
    axes
}

pub(crate) fn column_lengths(linear: DMat3) -> DVec3 {
    DVec3::new(linear.x_axis.length(), linear.y_axis.length(), linear.z_axis.length())
}

/// The inverse transpose of the upper 3×3. A singular matrix gets its cofactors, which are the inverse transpose times
/// the determinant, and so still give the normal of what has been flattened into a plane.
pub(crate) fn normal_matrix(matrix: &Mat4) -> Mat4 {
    let [x, y, z] = [0, 1, 2].map(|axis| matrix.col(axis).truncate().as_dvec3());
    let cofactors = DMat3::from_cols(y.cross(z), z.cross(x), x.cross(y));
    let determinant = x.dot(cofactors.x_axis);
    let is_singular = determinant.abs() <= 1e-6 * x.length() * y.length() * z.length();
    Mat4::from_mat3((cofactors / if is_singular { 1.0 } else { determinant } + DMat3::ZERO).as_mat3())
}
