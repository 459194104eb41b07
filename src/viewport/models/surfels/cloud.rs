//! A model's surfels on the graphics card, in chunks that are culled and thinned one by one.

use std::ops::Range;

use super::{Anchors, Surfel, anchored, order::coarse_to_fine};
use crate::viewport::{
    Bounds,
    gl::{Buffer, Gl},
    models::data::ModelData,
};

/// Surfels in a chunk. With a power of two, each chunk is one compact cell of the k-d tree that orders them.
const CHUNK_LENGTH: usize = 4096;

pub struct Chunk {
    pub surfels: Range<usize>,
    /// The bounding box of the discs at size 1.
    pub bounds: Bounds,
    pub mean_radius: f32,
    pub max_radius: f32,
}

impl Chunk {
    /// `first` is where the surfels lie in their buffer.
    pub fn of(surfels: &[Surfel], first: usize) -> Option<Self> {
        let radii = || surfels.iter().map(|surfel| surfel.radius);
        Some(Self {
            surfels: first..first + surfels.len(),
            bounds: Surfel::bounds(surfels)?,
            mean_radius: radii().sum::<f32>() / surfels.len() as f32,
            max_radius: radii().fold(0.0, f32::max),
        })
    }

    /// The bounding box of the discs when their radii are multiplied by `size`.
    pub fn bounds_at(&self, size: f32) -> Bounds {
        let margin = self.max_radius * (size - 1.0).max(0.0);
        Bounds { min: self.bounds.min - margin, max: self.bounds.max + margin }
    }
}

/// The surfels ready for upload. Making this needs no OpenGL, so it can be done on any thread.
pub struct PreparedCloud {
    surfels: Vec<Surfel>,
    parts: Vec<Vec<Chunk>>,
}

impl PreparedCloud {
    pub fn new(model: &ModelData, anchors: &Anchors) -> Self {
        let mut surfels = Vec::new();
        let parts = anchored(model, anchors).into_iter().map(|part| {
            let chunks = part.chunks(CHUNK_LENGTH).filter_map(|cell| {
                let chunk = Chunk::of(cell, surfels.len())?;
                surfels.extend(coarse_to_fine(cell));
                Some(chunk)
            });
            chunks.collect()
        });
        Self { parts: parts.collect(), surfels }
    }

    /// `None` if there are no surfels.
    pub fn upload(self, gl: &Gl) -> Option<SurfelCloud> {
        let chunks = || self.parts.iter().flatten();
        let whole = Chunk {
            surfels: 0..self.surfels.len(),
            bounds: Bounds::around(chunks().flat_map(|chunk| [chunk.bounds.min, chunk.bounds.max]))?,
            mean_radius: chunks().map(|chunk| chunk.mean_radius).sum::<f32>() / chunks().count() as f32,
            max_radius: chunks().map(|chunk| chunk.max_radius).fold(0.0, f32::max),
        };
        Some(SurfelCloud { buffer: Buffer::with_data(gl, &self.surfels), parts: self.parts, whole })
    }
}

pub struct SurfelCloud {
    pub buffer: Buffer,
    /// The chunks of each part of the model.
    pub parts: Vec<Vec<Chunk>>,
    pub whole: Chunk,
}
