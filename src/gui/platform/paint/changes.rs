//! Finds the parts of a window that one frame paints otherwise than the last.
//!
//! The window is cut into tiles. Each tile has a hash of all that touches it, in order: the triangles, their clips, and
//! the revisions of their textures. A tile whose hash is as before looks as before. No widget has to say that it has
//! changed, so none can forget to.

use std::hash::{BuildHasher, Hasher};

use glam::{IVec2, UVec2};
use rustc_hash::{FxBuildHasher, FxHasher};

use super::drawing::{Batch, Drawing, Paint};
use crate::viewport::gl::Rect;

/// In pixels.
const TILE_SIDE: i32 = 32;
/// Each area costs draw calls of its own, so more than these are painted as one.
const MAX_AREAS: usize = 24;

#[derive(Default)]
pub struct Tiles {
    /// The window's, in pixels.
    size: UVec2,
    columns: i32,
    /// Row by row.
    hashes: Vec<u64>,
}

impl Tiles {
    /// `revision_of` takes the id of a texture, and gives a number that changes with its content.
    pub fn of(drawing: &Drawing, size: UVec2, revision_of: impl Fn(u32) -> u64) -> Self {
        let counts = (size.as_ivec2() + TILE_SIDE - 1) / TILE_SIDE;
        let mut tiles = Self { size, columns: counts.x, hashes: vec![0; counts.element_product() as usize] };
        for batch in &drawing.batches {
            let clip = batch.clip.intersection(Rect::of_size(size));
            let look = hash_of_look(batch, &revision_of);
            if batch.paint.is_opaque() {
                tiles.add(clip, look);
            }
            for &triangle in &drawing.triangles[batch.triangles.clone()] {
                let mut hasher = FxHasher::with_seed(look as usize);
                for index in triangle {
                    hasher.write(bytemuck::bytes_of(&drawing.vertices[index as usize]));
                }
                tiles.add(drawing.bounds(triangle).intersection(clip), hasher.finish());
            }
        }
        tiles
    }

    /// Mixes a hash into the tiles that an area of the window touches.
    fn add(&mut self, area: Rect, hash: u64) {
        if area.is_empty() {
            return;
        }
        let (first, last) = (area.min / TILE_SIDE, (area.max - 1) / TILE_SIDE);
        for row in first.y..=last.y {
            for column in first.x..=last.x {
                let tile = &mut self.hashes[(row * self.columns + column) as usize];
                *tile = FxBuildHasher.hash_one((*tile, hash));
            }
        }
    }

    /// Areas that do not overlap, and cover each tile that differs from the earlier frame's.
    pub fn changed_since(&self, earlier: &Self) -> Vec<Rect> {
        let window = Rect::of_size(self.size);
        if self.size != earlier.size {
            return vec![window];
        }
        let mut areas: Vec<Rect> = Vec::new();
        for run in self.changed_runs(earlier) {
            let is_just_above = |area: &&mut Rect| area.max == run.max.with_y(run.min.y) && area.min.x == run.min.x;
            match areas.iter_mut().find(is_just_above) {
                Some(area) => area.max = run.max,
                None => areas.push(run),
            }
        }
        if areas.len() > MAX_AREAS {
            areas = vec![areas.into_iter().fold(Rect::EMPTY, Rect::union)];
        }
        areas.into_iter().map(|area| area.intersection(window)).collect()
    }

    /// The stretches of changed tiles in each row, from the top.
    fn changed_runs(&self, earlier: &Self) -> Vec<Rect> {
        let mut runs: Vec<Rect> = Vec::new();
        for (index, (now, before)) in (0..).zip(self.hashes.iter().zip(&earlier.hashes)) {
            if now == before {
                continue;
            }
            let corner = IVec2::new(index % self.columns, index / self.columns) * TILE_SIDE;
            match runs.last_mut() {
                Some(run) if run.min.y == corner.y && run.max.x == corner.x => run.max.x += TILE_SIDE,
                _ => runs.push(Rect { min: corner, max: corner + TILE_SIDE }),
            }
        }
        runs
    }
}

/// All but its triangles that decides what a batch paints.
fn hash_of_look(batch: &Batch, revision_of: impl Fn(u32) -> u64) -> u64 {
    let color = if let Paint::Fill(color) = batch.paint { Some(color.to_array().map(f32::to_bits)) } else { None };
    let corner = if let Paint::Copy(_, corner) = batch.paint { Some(corner) } else { None };
    let revision = batch.paint.texture().map(revision_of);
    FxBuildHasher.hash_one((
        std::mem::discriminant(&batch.paint),
        color,
        corner,
        revision,
        batch.clip.min,
        batch.clip.max,
    ))
}

#[cfg(test)]
mod tests {
    use glam::Vec2;

    use super::*;

    const SIZE: UVec2 = UVec2::new(330, 200);

    /// Squares of ten pixels, each given by its corner and its red.
    fn squares(squares: &[(f32, f32, u8)], texture_revision: u64) -> Tiles {
        let mut drawing = Drawing::default();
        for &(x, y, red) in squares {
            let square = node_canvas::Rect::new(x, y, 10.0, 10.0);
            drawing.quad(square, square, [red, 0, 0, 255]);
        }
        drawing.end_batch(Paint::Picture(1), node_canvas::Rect::at(Vec2::splat(-1e9), Vec2::splat(2e9)));
        Tiles::of(&drawing, SIZE, |_| texture_revision)
    }

    #[test]
    fn a_square_that_moves_changes_its_old_tile_and_its_new_ones() {
        let before = squares(&[(5.0, 5.0, 1), (200.0, 100.0, 1)], 0);
        assert_eq!(before.changed_since(&before), []);
        let after = squares(&[(90.0, 60.0, 1), (200.0, 100.0, 1)], 0);
        assert_eq!(after.changed_since(&before), [Rect::new(0, 0, 32, 32), Rect::new(64, 32, 64, 64)]);
    }

    #[test]
    fn another_order_or_texture_is_a_change() {
        let before = squares(&[(5.0, 5.0, 1), (5.0, 5.0, 2)], 0);
        for after in [squares(&[(5.0, 5.0, 2), (5.0, 5.0, 1)], 0), squares(&[(5.0, 5.0, 1), (5.0, 5.0, 2)], 1)] {
            assert_eq!(after.changed_since(&before), [Rect::new(0, 0, 32, 32)]);
        }
    }

    #[test]
    fn areas_end_at_the_window_and_what_lies_nowhere_does_no_harm() {
        let after = squares(&[(325.0, 195.0, 1), (-1e30, 5.0, 1), (f32::INFINITY, 5.0, 1), (1e30, 1e30, 1)], 0);
        assert_eq!(after.changed_since(&squares(&[], 0)), [Rect::new(320, 192, 10, 8)]);
        assert_eq!(after.changed_since(&Tiles::default()), [Rect::of_size(SIZE)]);
    }
}
