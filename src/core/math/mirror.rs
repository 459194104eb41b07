//! The plane of a mirror, and the matrix that reflects in it.

use glam::{DVec4, Mat4, Vec4, Vec4Swizzles};

/// [`plane`], with its normal on the side to which the matrix takes the x axis.
pub(crate) fn plane_facing_x(world_from_object: Mat4) -> Option<Vec4> {
    let plane = plane(world_from_object)?;
    // The normal comes from the Y and Z axes, so a matrix that mirrors would turn it away from the X axis.
    let point_on_x = world_from_object.project_point3(glam::Vec3::X);
    Some(if plane.dot(point_on_x.extend(1.0)) < -1e-6 { -plane } else { plane })
}

/// Where a matrix takes the plane x = 0, as a unit normal and an offset: `plane.dot(point) == 0`.
/// `None` if it is crushed to a line or is not finite.
pub fn plane(world_from_mirror: Mat4) -> Option<Vec4> {
    let matrix = world_from_mirror.as_dmat4();
    let [up, across, origin] = [matrix.y_axis, matrix.z_axis, matrix.w_axis];
    // The plane through three homogeneous points, which needs no inverse.
    let moment = |a: DVec4, b: DVec4, c: DVec4| a.xyz().cross(b.xyz()) * c.w;
    let normal = moment(up, across, origin) + moment(across, origin, up) + moment(origin, up, across);
    let plane = (normal.extend(-up.xyz().cross(across.xyz()).dot(origin.xyz())) / normal.length()).as_vec4();
    plane.is_finite().then_some(plane)
}

/// I − 2·n·pᵀ, for the plane p with the unit normal n.
pub(crate) fn reflection(plane: Vec4) -> Mat4 {
    let column = |index: usize| Vec4::AXES[index] - 2.0 * plane[index] * plane.with_w(0.0);
    Mat4::from_cols(column(0), column(1), column(2), column(3))
}

#[cfg(test)]
mod tests {
    use glam::Vec3;

    use super::*;

    #[test]
    fn a_reflection_keeps_the_pane_and_all_lengths_however_the_mirror_is_deformed() {
        let mut random = fastrand::Rng::with_seed(5);
        for _ in 0..200 {
            let mut matrix = Mat4::from_cols_array(&std::array::from_fn(|_| random.f32() * 4.0 - 2.0));
            matrix.x_axis = Vec4::ZERO;
            matrix.w_axis.w = 6.0;
            let reflect = reflection(plane(matrix).unwrap());
            let on_pane = matrix.project_point3(Vec3::new(0.0, random.f32(), random.f32()));
            assert!(reflect.transform_point3(on_pane).abs_diff_eq(on_pane, 1e-4));
            assert!((reflect * reflect).abs_diff_eq(Mat4::IDENTITY, 1e-4));
            assert!((reflect.determinant() + 1.0).abs() < 1e-4 && reflect.x_axis.is_normalized());
        }
    }

    #[test]
    fn a_crushed_mirror_has_no_plane() {
        assert_eq!(plane(Mat4::from_translation(Vec3::new(3.0, 1.0, 2.0))), Some(Vec4::new(1.0, 0.0, 0.0, -3.0)));
        assert_eq!(plane(Mat4::from_scale(Vec3::new(1.0, 0.0, 1.0))), None);
        assert_eq!(plane(Mat4::NAN), None);
    }
}
