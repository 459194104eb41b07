//! What the Inspector says about a matrix.

use glam::{Mat4, Vec3, Vec4};
use i3t::core::explain::inspect::{Analysis, Fixed, Handedness, MatrixKind};
use i3t::core::math::{CoordinateSystem, build};

use crate::support::*;

#[test]
fn the_kind_does_not_depend_on_size_or_rounding() {
    let turn = build::rotation(0.7, Vec3::new(1.0, 2.0, 3.0));
    let cases = [
        (turn * turn.transpose(), MatrixKind::Identity),
        (Mat4::from_translation(Vec3::X * 1e30), MatrixKind::Translation),
        (Mat4::from_translation(Vec3::ONE * 1e9) * turn, MatrixKind::Rigid),
        (build::scale(Vec3::new(1.0, -1.0, 1.0)), MatrixKind::Rigid),
        (turn * build::scale(Vec3::splat(1e-30)), MatrixKind::Similarity),
        (turn * build::scale(Vec3::splat(1e30)), MatrixKind::Similarity),
        (turn * build::scale(Vec3::new(1e-20, 1.0, 1e20)), MatrixKind::Affine),
        (build::perspective([1.0, 1.0, 1e-3, 1e6], CoordinateSystem::OpenGl), MatrixKind::Projective),
        (turn * build::scale(Vec3::new(1.0, 0.0, 1.0)) * turn, MatrixKind::Singular),
        (Mat4::ZERO, MatrixKind::Singular),
        (Mat4::NAN, MatrixKind::NotFinite),
        (Mat4::from_translation(Vec3::INFINITY), MatrixKind::NotFinite),
    ];
    for (matrix, kind) in cases {
        assert_eq!(Analysis::of(&matrix).kind, kind, "{matrix}");
    }
}

#[test]
fn the_parts_multiply_back_and_the_fixed_point_stays() {
    let mut random = fastrand::Rng::with_seed(4);
    for _ in 0..300 {
        let [x, y, z, origin] = [0.0, 0.0, 0.0, 1.0].map(|w| any_vector(&mut random).extend(w));
        let matrix = Mat4::from_cols(x, y, z, origin);
        let analysis = Analysis::of(&matrix);
        let parts = analysis.parts.unwrap();
        let [xy, xz, yz] = parts.shear.to_array();
        let shear = Mat4::from_cols(Vec4::X, Vec4::new(xy, 1.0, 0.0, 0.0), Vec4::new(xz, yz, 1.0, 0.0), Vec4::W);
        let pose =
            Mat4::from_translation(analysis.translation.unwrap()) * build::rotation(parts.angle, parts.axis.unwrap());
        assert_close(pose * shear * build::scale(parts.scale), matrix);
        assert_eq!(analysis.handedness == Some(Handedness::Mirrored), parts.scale.min_element() < 0.0);
        let Some(Fixed::Point(point)) = analysis.fixed else { panic!("{analysis:?}") };
        assert_near(matrix.transform_point3(point), point);
    }
}

#[test]
fn axes_and_planes_that_stay_are_found() {
    let fixed = |matrix: Mat4| Analysis::of(&matrix).fixed.unwrap();
    let pivot = Mat4::from_translation(Vec3::new(2.0, 3.0, 4.0));
    let hinge = pivot * Mat4::from_rotation_z(1.0) * pivot.inverse();
    let Fixed::Axis { point, direction } = fixed(hinge) else { panic!("no axis") };
    assert_near(point, Vec3::new(2.0, 3.0, 0.0));
    assert_near(direction, Vec3::Z);
    assert!(matches!(fixed(Mat4::from_translation(Vec3::Z) * hinge), Fixed::Screw { slide: 1.0, .. }));

    let mirror = pivot * build::scale(Vec3::new(1.0, -1.0, 1.0)) * pivot.inverse();
    assert_eq!(fixed(mirror), Fixed::Plane { point: Vec3::Y * 3.0, normal: Vec3::Y });
    assert_eq!(Analysis::of(&mirror).parts.unwrap().scale, Vec3::new(1.0, -1.0, 1.0));
    assert_eq!([fixed(pivot), fixed(Mat4::IDENTITY)], [Fixed::Nothing, Fixed::Everything]);
}
