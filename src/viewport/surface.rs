//! The ways in which one model node can wear its mesh differently from the others.

use glam::{Affine2, Mat4, Vec2, Vec3, Vec4Swizzles};

use super::models::data::Material;
use super::models::{MaterialColors, ModelSource};

#[derive(Clone, Debug, PartialEq)]
pub struct Surface {
    pub is_lit: bool,
    /// False leaves out all of the mesh's own maps.
    pub has_own_maps: bool,
    /// A picture file that takes the place of the mesh's own maps and colours. Surfels keep theirs.
    pub picture: Option<ModelSource>,
    /// Moves texture coordinates whose origin is the picture's top left corner, as a mesh has them.
    pub texture_matrix: Affine2,
}

impl Surface {
    /// That of a mesh as it was loaded.
    pub const OWN: Self = Self { is_lit: true, has_own_maps: true, picture: None, texture_matrix: Affine2::IDENTITY };

    /// The colours under a picture, which leave it as it is.
    pub(crate) fn picture_colors() -> MaterialColors {
        MaterialColors::of(&Material::for_picture())
    }
}

/// What a matrix does to OpenGL's texture coordinates (u, v, 0, 1), whose v runs up, for those of a mesh, whose v runs
/// down. The bottom row is ignored, as in a shader that takes `.xy` of the product. The identity if it is not finite.
pub fn texture_matrix(matrix: Mat4) -> Affine2 {
    let flip = Affine2::from_scale_angle_translation(Vec2::new(1.0, -1.0), 0.0, Vec2::Y);
    let flipped = flip * Affine2::from_cols(matrix.x_axis.xy(), matrix.y_axis.xy(), matrix.w_axis.xy()) * flip;
    if flipped.is_finite() { flipped } else { Affine2::IDENTITY }
}

impl Material {
    /// White, without maps.
    pub(crate) fn for_picture() -> Self {
        Self { specular: Vec3::splat(0.2), alpha_cutoff: Some(0.5), ..Self::plain(Vec3::ONE, 40.0) }
    }
}
