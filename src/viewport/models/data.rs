//! A model in main memory, as the generators and the importer make it.

use std::sync::Arc;

use glam::{Vec2, Vec3, Vec4};
use image::RgbaImage;

pub use crate::viewport::gl::{Primitive, Wrap};

/// How many kinds of texture a material has.
pub(crate) const MAP_COUNT: usize = 5;
/// Which of them is the normal map.
pub(crate) const NORMAL_MAP: usize = 1;

#[derive(Clone, Debug, Default)]
pub struct ModelData {
    pub parts: Vec<Part>,
}

/// Counter-clockwise triangles, or lines or points, with one material.
#[derive(Clone, Debug, Default)]
pub struct Part {
    pub name: String,
    pub positions: Vec<Vec3>,
    /// Unit length, one per position. Lines and points may have none.
    pub normals: Vec<Vec3>,
    /// Empty, or one per position. (0, 0) is the image's top left corner.
    pub uvs: Vec<Vec2>,
    /// Empty, or one per position; multiplies the base colour.
    pub colors: Vec<Vec4>,
    pub indices: Vec<u32>,
    pub material: Material,
    pub primitive: Primitive,
}

#[derive(Clone, Debug)]
pub struct Material {
    pub diffuse: Vec3,
    pub ambient: Vec3,
    pub specular: Vec3,
    pub shininess: f32,
    pub base_color_map: Option<Arc<RgbaImage>>,
    /// Tangent space; green points towards the image's top.
    pub normal_map: Option<Arc<RgbaImage>>,
    /// Green scales the highlight.
    pub specular_map: Option<Arc<RgbaImage>>,
    /// Red scales the diffuse light.
    pub occlusion_map: Option<Arc<RgbaImage>>,
    /// Multiplies `emissive`.
    pub emissive_map: Option<Arc<RgbaImage>>,
    /// How each of [`Self::maps_mut`] goes on beyond its edges, along u and v.
    pub wraps: [[Wrap; 2]; MAP_COUNT],
    pub emissive: Vec3,
    /// 0 ignores the normal map, 1 follows it fully.
    pub normal_scale: f32,
    /// An opaque model has holes where the base colour map's alpha is below this.
    pub alpha_cutoff: Option<f32>,
    /// The part is see-through even in an opaque model.
    pub glass: Option<Glass>,
    /// A face seen from behind is lit as if it faced the eye. Otherwise it is lit as its front is.
    pub is_two_sided: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Glass {
    pub opacity: f32,
    pub cull_back_faces: bool,
}

impl Glass {
    /// Combines the transparency of a model with that of a part's material; the opacities multiply. `None` is opaque.
    pub(crate) fn of_both(model: Option<Self>, material: Option<Self>) -> Option<Self> {
        match (model, material) {
            (Some(model), Some(material)) => Some(Self { opacity: model.opacity * material.opacity, ..model }),
            _ => model.or(material),
        }
    }
}

impl Material {
    /// An untextured material with the usual ambient and specular shares.
    pub fn plain(diffuse: Vec3, shininess: f32) -> Self {
        Self {
            diffuse,
            ambient: 0.1 * diffuse,
            specular: Vec3::splat(0.96),
            shininess,
            base_color_map: None,
            normal_map: None,
            specular_map: None,
            occlusion_map: None,
            emissive_map: None,
            wraps: Default::default(),
            emissive: Vec3::ZERO,
            normal_scale: 1.0,
            alpha_cutoff: None,
            glass: None,
            is_two_sided: false,
        }
    }

    /// Base colour, normal, specular, occlusion and emissive map.
    pub(crate) fn maps_mut(&mut self) -> [&mut Option<Arc<RgbaImage>>; MAP_COUNT] {
        let Self { base_color_map, normal_map, specular_map, occlusion_map, emissive_map, .. } = self;
        [base_color_map, normal_map, specular_map, occlusion_map, emissive_map]
    }
}

impl Default for Material {
    fn default() -> Self {
        Self::plain(Vec3::splat(0.8), 20.0)
    }
}
