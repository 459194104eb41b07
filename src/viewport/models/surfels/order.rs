//! Orders surfels so that neighbours lie together, and so that the first few of a run stand for all of it.

use super::Surfel;
use crate::viewport::Bounds;

/// The order of a k-d tree: each aligned run whose length is a power of two fills one compact cell.
pub fn sort_by_place(surfels: &mut [Surfel]) {
    if surfels.len() <= 2 {
        return;
    }
    let sample = surfels.iter().step_by(surfels.len() / 64 + 1);
    let axis = Bounds::around(sample.map(|surfel| surfel.position)).unwrap_or_default().size().max_position();
    let middle = surfels.len().next_power_of_two() / 2;
    surfels.select_nth_unstable_by(middle, |a, b| a.position[axis].total_cmp(&b.position[axis]));
    let (low, high) = surfels.split_at_mut(middle);
    sort_by_place(low);
    sort_by_place(high);
}

/// Reorders one cell of [`sort_by_place`] by the reversed bits of each index. Its first half, first quarter and so on
/// then each cover the whole cell evenly, so drawing only the first few thins it out.
pub fn coarse_to_fine(cell: &[Surfel]) -> impl Iterator<Item = Surfel> {
    let span = cell.len().next_power_of_two().max(2);
    (0..span).filter_map(move |index| cell.get(index.reverse_bits() >> (usize::BITS - span.ilog2())).copied())
}
