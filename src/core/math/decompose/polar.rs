//! The rotation in a matrix, whether its scale comes before or after it.

use glam::{DMat3, Mat3};

use super::column_lengths;

/// The orthogonal factor of the polar decomposition of a regular matrix. It mirrors if the matrix does.
pub(crate) fn orthogonal_factor(linear: DMat3) -> DMat3 {
    let norm = |matrix: DMat3| column_lengths(matrix).length();
    // Newton's iteration; balancing the two terms makes it converge in a few steps for any stretch.
    let mut factor = linear;
    for _ in 0..12 {
        let dual = factor.inverse().transpose();
        let balance = (norm(dual) / norm(factor)).sqrt();
        factor = (factor * balance + dual / balance) * 0.5;
    }
    factor
}

/// The rotation of a matrix that is only a rotation with a scale along the axes before or after it, and does not mirror.
/// Axes count as perpendicular if the cosine between them is within `tolerance` of 0.
pub(crate) fn rotation_without_shear(linear: Mat3, tolerance: f32) -> Option<Mat3> {
    // A scale before the rotation leaves the columns perpendicular, and one after it the rows.
    unit_columns(linear, tolerance).or_else(|| Some(unit_columns(linear.transpose(), tolerance)?.transpose()))
}

/// The columns at unit length, if they are perpendicular and right-handed.
fn unit_columns(linear: Mat3, tolerance: f32) -> Option<Mat3> {
    let [x, y, z] = [linear.x_axis, linear.y_axis, linear.z_axis].map(|axis| axis.as_dvec3().normalize().as_vec3());
    let are_perpendicular = [x.dot(y), y.dot(z), z.dot(x)].iter().all(|cosine| cosine.abs() <= tolerance);
    (are_perpendicular && x.cross(y).dot(z) > 0.0).then(|| Mat3::from_cols(x, y, z))
}

#[cfg(test)]
mod tests {
    use glam::{DQuat, DVec3, EulerRot};

    use super::super::{AffineSvd, Decomposition};
    use super::*;

    #[test]
    fn all_decompositions_find_the_same_rotation_after_a_scale() {
        for step in 0..100 {
            let angle = f64::from(step) * 0.07;
            let rotation = DMat3::from_quat(DQuat::from_euler(EulerRot::XYZ, angle, 2.0 * angle, -3.0 * angle));
            let linear = rotation * DMat3::from_diagonal(DVec3::new(0.5, 2.0, 7.0));
            for found in [
                Decomposition::of(linear, 0.0).rotation,
                DMat3::from_quat(AffineSvd::of(glam::DMat4::from_mat3(linear)).unwrap().rotation),
                orthogonal_factor(linear),
                rotation_without_shear(linear.as_mat3(), 1e-4).unwrap().as_dmat3(),
            ] {
                assert!(found.abs_diff_eq(rotation, 1e-5), "{found} is not {rotation}");
            }
        }
    }
}
