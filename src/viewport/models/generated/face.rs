//! A flat figure, filled with triangles.

use glam::Vec2;
use lyon_tessellation::{BuffersBuilder, FillOptions, FillTessellator, FillVertex, VertexBuffers, path::Path};
use rustc_hash::{FxHashMap, FxHashSet};

/// Counter-clockwise triangles.
#[derive(Default)]
pub struct Face {
    pub points: Vec<Vec2>,
    pub triangles: Vec<[u32; 3]>,
}

impl Face {
    /// Fills the path by the non-zero winding rule. The edges stray at most `tolerance` from its curves.
    pub fn filling(path: &Path, tolerance: f32) -> Option<Self> {
        let mut buffers = VertexBuffers::<Vec2, u32>::new();
        let mut builder =
            BuffersBuilder::new(&mut buffers, |vertex: FillVertex| Vec2::from(vertex.position().to_array()));
        let options = FillOptions::non_zero().with_tolerance(tolerance);
        FillTessellator::new().tessellate_path(path, &options, &mut builder).ok()?;
        // lyon winds all triangles the same way, which is clockwise when Y points up.
        let triangles = buffers.indices.as_chunks::<3>().0.iter().map(|&[a, b, c]| [a, c, b]).collect();
        Some(Self { points: buffers.vertices, triangles })
    }

    /// Halves edges until none is longer than this. Neighbours halve their common edge alike, so no crack opens.
    pub fn split_edges(&mut self, longest: f32) {
        let mut middles = FxHashMap::default();
        let mut waiting = std::mem::take(&mut self.triangles);
        while let Some([a, b, c]) = waiting.pop() {
            let length = |[from, to, _]: &[u32; 3]| self.points[*from as usize].distance(self.points[*to as usize]);
            let turns = [[a, b, c], [b, c, a], [c, a, b]].into_iter().filter(|turn| length(turn) > longest);
            let Some([from, to, apex]) = turns.max_by(|one, other| length(one).total_cmp(&length(other))) else {
                self.triangles.push([a, b, c]);
                continue;
            };
            let middle = *middles.entry((from.min(to), from.max(to))).or_insert_with(|| {
                self.points.push(self.points[from as usize].midpoint(self.points[to as usize]));
                self.points.len() as u32 - 1
            });
            waiting.extend([[from, middle, apex], [middle, to, apex]]);
        }
    }

    /// The edges that have a triangle on their left only.
    pub fn rim(&self) -> Vec<[u32; 2]> {
        let edges = || self.triangles.iter().flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]]);
        let all: FxHashSet<[u32; 2]> = edges().collect();
        edges().filter(|&[from, to]| !all.contains(&[to, from])).collect()
    }
}
