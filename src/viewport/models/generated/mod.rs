//! Models that are built from a few numbers, quickly enough to be built anew in every frame.

mod cache;
mod face;
mod limb;
mod pattern;
mod shape;
mod surface;
#[cfg(test)]
mod tests;
mod text;
mod track;
mod wave;

use std::{
    hash::{Hash, Hasher},
    ops::Deref,
};

use bytemuck::{NoUninit, bytes_of};

pub(super) use self::cache::GeneratedModels;
pub use self::{
    limb::Limb,
    pattern::{Pattern, Skin},
    shape::{Geometry, Shape},
    track::Track,
    wave::{Wave, WaveKind},
};
use super::data::ModelData;

/// All that a mesh depends on. Equal recipes share one mesh.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Recipe {
    Shape(Shape),
    Limb(Limb),
    Track(Track),
}

impl Recipe {
    /// Needs no OpenGL. A recipe that leads to NaN or infinity gives a model without parts.
    pub fn build(&self) -> ModelData {
        let mut data = match self {
            Self::Shape(shape) => shape.build(),
            Self::Limb(limb) => limb.build(),
            Self::Track(track) => track.build(),
        };
        data.parts.retain(|part| !part.indices.is_empty() && part.positions.iter().all(|point| point.is_finite()));
        data
    }

    /// About how many triangles [`Self::build`] makes, for much less work.
    pub(crate) fn rough_triangle_count(&self) -> usize {
        match self {
            Self::Shape(shape) => shape.rough_triangle_count(),
            Self::Limb(limb) => 2 * limb.sides as usize * (limb.rings as usize + 1),
            Self::Track(track) => track.rough_triangle_count(),
        }
    }

    /// Whether the mesh is sure to be watertight and to face outwards, so that its back faces need not be drawn.
    fn is_closed(&self) -> bool {
        matches!(self, Self::Shape(shape) if shape.is_closed())
    }
}

/// A float, vector or matrix that is compared and hashed by its bits, so that even NaN equals itself.
#[derive(Clone, Copy, Debug, Default)]
pub struct Exact<T>(pub T);

impl<T: NoUninit> PartialEq for Exact<T> {
    fn eq(&self, other: &Self) -> bool {
        bytes_of(&self.0) == bytes_of(&other.0)
    }
}

impl<T: NoUninit> Eq for Exact<T> {}

impl<T: NoUninit> Hash for Exact<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write(bytes_of(&self.0));
    }
}

impl<T> Deref for Exact<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}
