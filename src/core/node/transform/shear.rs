//! The six factors of a shear, and the synergy that makes it keep volumes.

use glam::Mat4;

use super::Parameters;
use crate::core::math::Cell;

/// The cell of each factor, in the order of the parameters: xy, xz, yx, yz, zx, zy.
const CELLS: [Cell; 6] =
    [Cell::new(0, 1), Cell::new(0, 2), Cell::new(1, 0), Cell::new(1, 2), Cell::new(2, 0), Cell::new(2, 1)];

pub(super) fn matrix(factors: &Parameters) -> Mat4 {
    let mut matrix = Mat4::IDENTITY;
    for (cell, &factor) in CELLS.into_iter().zip(factors) {
        cell.set(&mut matrix, factor);
    }
    matrix
}

pub(super) fn factors_of(matrix: &Mat4) -> [f32; 6] {
    CELLS.map(|cell| cell.of(matrix))
}

/// Clears the factors through which the edited coordinate would feed back into itself, as xy does through yx, or
/// through yz and zx. Without such loops the determinant is 1.
pub(super) fn keep_volume(matrix: &mut Mat4, edited: Cell) {
    if edited.of(matrix) == 0.0 {
        return;
    }
    let Cell { row, column } = edited;
    let third = 3 - row - column;
    Cell::new(column, row).set(matrix, 0.0);
    if Cell::new(third, row).of(matrix) != 0.0 {
        Cell::new(column, third).set(matrix, 0.0);
    }
}

/// [`keep_volume`] after an edit of the parameter at this index.
pub(super) fn keep_volume_of_factors(factors: &mut Parameters, edited: usize) {
    let mut sheared = matrix(factors);
    keep_volume(&mut sheared, CELLS[edited]);
    factors[..6].copy_from_slice(&factors_of(&sheared));
}
