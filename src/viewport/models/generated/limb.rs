//! Vertex blending: a limb along X with its joint at the origin, whose vertices follow a weighted sum of two matrices.

use glam::{Mat3, Mat4, Vec3, Vec4Swizzles};

use super::{
    Exact, Skin,
    surface::{Surface, steps},
};
use crate::viewport::models::data::ModelData;

/// The colours of vertices at which the second matrix has the weight 0, ½ and 1.
const WEIGHT_COLORS: [Vec3; 3] = [Vec3::new(0.05, 0.3, 1.0), Vec3::splat(0.9), Vec3::new(1.0, 0.25, 0.02)];

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Limb {
    /// For the half towards −X, and for that towards +X.
    pub matrices: [Exact<Mat4>; 2],
    pub length: Exact<f32>,
    pub radius: Exact<f32>,
    /// The length, round the joint, over which the weight passes from one matrix to the other.
    pub zone: Exact<f32>,
    pub sides: u32,
    /// Rounded up to an even number, so that a ring of vertices lies at the joint.
    pub rings: u32,
    pub shows_weights: bool,
    pub skin: Skin,
}

impl Limb {
    pub(super) fn build(&self) -> ModelData {
        let mut surface = Surface::new(*self.skin.tile);
        let counts = [steps(self.sides, 3), steps(self.rings, 2).next_multiple_of(2)];
        surface.add_tube([*self.radius; 2], *self.length, counts, Some(1));
        let part = &mut surface.part;
        let lay_down = |upright: Vec3| Vec3::new(upright.y, -upright.x, upright.z);
        for (position, normal) in part.positions.iter_mut().zip(&mut part.normals) {
            let (weight, slope) = self.weight(position.y);
            (*position, *normal) = self.blend(lay_down(*position), lay_down(*normal), weight, slope);
            if self.shows_weights {
                let [first, middle, second] = WEIGHT_COLORS;
                let color = middle.lerp(if weight < 0.5 { first } else { second }, (2.0 * weight - 1.0).abs());
                part.colors.push(color.extend(1.0));
            }
        }
        self.skin.cover("Limb", surface)
    }

    /// The second matrix's weight, a smoothstep across the zone, and its derivative.
    fn weight(&self, x: f32) -> (f32, f32) {
        if *self.zone < 1e-4 {
            return (if x == 0.0 { 0.5 } else { f32::from(x > 0.0) }, 0.0);
        }
        let share = (0.5 + x / *self.zone).clamp(0.0, 1.0);
        (share * share * (3.0 - 2.0 * share), 6.0 * share * (1.0 - share) / *self.zone)
    }

    /// The moved vertex, and the normal of the moved surface, which the change of weight along the limb tilts too.
    fn blend(&self, position: Vec3, normal: Vec3, weight: f32, slope: f32) -> (Vec3, Vec3) {
        let [first, second] = self.matrices.map(|matrix| matrix.0);
        let matrix = first * (1.0 - weight) + second * weight;
        let point = position.extend(1.0);
        let moved = matrix * point;
        let divided = moved.xyz() / moved.w;
        let along = matrix.x_axis + (second * point - first * point) * slope;
        let [x, y, z] = [along, matrix.y_axis, matrix.z_axis].map(|step| (step.xyz() - divided * step.w) / moved.w);
        let cofactors = Mat3::from_cols(y.cross(z), z.cross(x), x.cross(y));
        let outwards = if matrix.determinant() < -1e-9 { -1.0 } else { 1.0 };
        (divided, (cofactors * normal * outwards).normalize_or(normal))
    }
}
