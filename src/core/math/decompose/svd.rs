//! The singular value decomposition, which writes even a shear as rotations and a scale along the axes.

use glam::{DMat3, DMat4, DQuat, DVec3, Vec4Swizzles};

/// Axes at a smaller cosine than this are taken to be at right angles.
const RIGHT_ANGLE: f64 = 2e-6;
/// A matrix is flat if its shortest axis is at most this share of its longest.
const FLAT: f64 = 1e-6;
/// The share of its longest axis that a flat model gets as its thickness, so that its two sides keep their order and their normals.
const THICKNESS: f64 = 1e-3;

/// translation · rotation · scale · first_rotation. The last is the identity unless the matrix shears.
#[derive(Clone, Copy, Debug)]
pub struct AffineSvd {
    pub translation: DVec3,
    pub rotation: DQuat,
    pub scale: DVec3,
    pub first_rotation: DQuat,
}

impl AffineSvd {
    /// `None` if the matrix is projective or not finite. This is the singular value decomposition, by Jacobi
    /// rotations of the columns until they are at right angles.
    pub fn of(matrix: DMat4) -> Option<Self> {
        let weight = matrix.w_axis.w;
        let matrix = matrix / weight;
        if weight <= 0.0 || matrix.row(3).xyz().abs().max_element() > 1e-12 || !matrix.as_mat4().is_finite() {
            return None;
        }
        let mut axes = [matrix.x_axis.xyz(), matrix.y_axis.xyz(), matrix.z_axis.xyz()];
        let mut turn = DVec3::AXES;
        let mut tolerance = RIGHT_ANGLE;
        for (i, j) in [(0, 1), (0, 2), (1, 2)].repeat(12) {
            let product = axes[i].dot(axes[j]);
            if product.abs() > tolerance * axes[i].length() * axes[j].length() {
                let angle = 0.5 * (2.0 * product / (axes[i].length_squared() - axes[j].length_squared())).atan();
                let (sin, cos) = angle.sin_cos();
                for columns in [&mut axes, &mut turn] {
                    let (first, second) = (columns[i], columns[j]);
                    columns[i] = cos * first + sin * second;
                    columns[j] = cos * second - sin * first;
                }
                // The loose tolerance only spares a matrix without shear a first rotation. This one needs it anyway.
                tolerance = 1e-14;
            }
        }
        let frame = frame_along(axes);
        let scale = DVec3::from_array([0, 1, 2].map(|index| axes[index].dot(frame[index])));
        let quaternion = |[x, y, z]: [DVec3; 3]| DQuat::from_mat3(&DMat3::from_cols(x, y, z)).normalize();
        let (rotation, first_rotation) = (quaternion(frame), quaternion(turn).inverse());
        let factors = Self { translation: matrix.w_axis.xyz(), rotation, scale, first_rotation };
        scale.as_vec3().is_finite().then_some(factors)
    }

    pub(crate) fn is_flat(&self) -> bool {
        self.scale.abs().min_element() <= FLAT * self.scale.abs().max_element()
    }

    pub(crate) fn thickened(self) -> Self {
        let longest = self.scale.abs().max_element();
        Self {
            scale: self.scale.map(|side| if side.abs() <= FLAT * longest { THICKNESS * longest } else { side }),
            ..self
        }
    }

    pub fn matrix(&self) -> DMat4 {
        DMat4::from_scale_rotation_translation(self.scale, self.rotation, self.translation)
            * DMat4::from_quat(self.first_rotation)
    }
}

/// A right-handed frame whose axes lie along these, where they have a length.
/// If they are left-handed, the axis to reverse is the one that leaves the least rotation.
fn frame_along(axes: [DVec3; 3]) -> [DVec3; 3] {
    let mut order = [0, 1, 2];
    order.sort_by(|&a, &b| axes[b].length().total_cmp(&axes[a].length()));
    let [long, middle, short] = order;
    let mut frame = DVec3::AXES;
    frame[long] = axes[long].normalize_or(frame[long]);
    let across = axes[middle].reject_from_normalized(frame[long]);
    let has_length = across.length() > 1e-12 * axes[long].length();
    frame[middle] = if has_length { across.normalize() } else { frame[long].any_orthonormal_vector() };
    frame[short] = frame[(short + 1) % 3].cross(frame[(short + 2) % 3]);
    if frame[short].dot(axes[short]) < 0.0 {
        // The matrix mirrors, and any one axis may take the minus sign.
        frame[short] = -frame[short];
        let most_reversed = (0..3).min_by(|&a, &b| frame[a][a].total_cmp(&frame[b][b])).unwrap_or(0);
        frame[most_reversed] = -frame[most_reversed];
    }
    frame
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_factors_of_any_affine_matrix_multiply_back_to_it() {
        let mut random = fastrand::Rng::with_seed(5);
        for round in 0..2000 {
            // Small whole numbers give many singular, mirroring and symmetric matrices.
            let mut number = || if round % 2 == 0 { random.f64() * 4.0 - 2.0 } else { f64::from(random.i8(-1..=1)) };
            let linear = DMat4::from_mat3(DMat3::from_cols_array(&std::array::from_fn(|_| number())));
            let matrix = DMat4::from_translation(DVec3::new(1.0, 2.0, 3.0)) * linear;
            let factors = AffineSvd::of(2.0 * matrix).unwrap();
            assert!(factors.matrix().abs_diff_eq(matrix, 1e-5), "{matrix}");
            assert_eq!(factors.is_flat(), linear.determinant().abs() < 1e-9, "{matrix}");
        }
    }

    #[test]
    fn a_mirroring_scale_stays_a_scale_and_a_projection_has_no_factors() {
        let factors = AffineSvd::of(DMat4::from_scale(DVec3::new(1.0, -3.0, 2.0))).unwrap();
        assert_eq!(factors.scale, DVec3::new(1.0, -3.0, 2.0));
        assert_eq!([factors.rotation, factors.first_rotation], [DQuat::IDENTITY; 2]);
        assert!(AffineSvd::of(DMat4::from_translation(DVec3::X).transpose()).is_none());
        assert!(AffineSvd::of(DMat4::NAN).is_none());
    }
}
