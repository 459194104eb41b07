//! How much the loaded models of one scene may hold, and how much of them one picture may show.
//!
//! Both limits are checked before a model is added, so a single model of any size always fits.

use super::data::Primitive;
use super::gpu::Model;
use crate::core::text::message::phrase;

pub(super) const NO_ROOM: &str = "the scene's other models already have too many triangles or too large textures";
pub(crate) const CROWDED_PICTURE: &str = phrase("The view has too many triangles; some models are left out");

impl Model {
    /// At a level of detail. Each point of a point cloud counts as one.
    pub(in crate::viewport) fn triangle_count(&self, level: usize) -> usize {
        let corners = |primitive| if primitive == Primitive::Points { 1 } else { 3 };
        self.parts.iter().map(|part| part.levels[level].len() / corners(part.primitive)).sum()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct ModelBudget {
    /// Of all loaded models, and also of one picture.
    pub triangles: usize,
    pub texels: u64,
}

impl Default for ModelBudget {
    fn default() -> Self {
        Self { triangles: 30_000_000, texels: 256 << 20 }
    }
}

impl ModelBudget {
    /// Whether another model may join so many triangles and texels.
    pub(in crate::viewport) fn has_room(&self, triangles: usize, texels: u64) -> bool {
        triangles < self.triangles && texels < self.texels
    }
}
