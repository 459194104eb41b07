//! Matrices and quaternions as the course teaches them.
//!
//! Axes are right-handed, angles are radians, vectors are columns (M·v), and matrices are stored by columns.
//! Nothing here guards against division by zero: infinities and NaN are results that a student should see.

pub mod build;
pub mod decompose;
pub mod expression;
pub mod joint;
pub mod matrix_text;
pub mod mirror;
pub mod quaternion;
pub mod spline;
pub mod view_camera;
pub mod window;

use glam::Mat4;

/// Decides the depth range of clip space: −1…1 for OpenGL, 0…1 for Vulkan. Y is never flipped.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum CoordinateSystem {
    #[default]
    OpenGl,
    Vulkan,
}

/// A place in a 4×4 matrix, counted from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Cell {
    pub row: usize,
    pub column: usize,
}

impl Cell {
    pub const fn new(row: usize, column: usize) -> Self {
        Self { row, column }
    }

    /// The cell at this place in storage order.
    pub const fn from_index(index: usize) -> Self {
        Self::new(index % 4, index / 4)
    }

    /// Column by column, top to bottom.
    pub fn all() -> impl Iterator<Item = Self> {
        (0..16).map(Self::from_index)
    }

    pub fn of(self, matrix: &Mat4) -> f32 {
        matrix.col(self.column)[self.row]
    }

    pub fn set(self, matrix: &mut Mat4, value: f32) {
        matrix.col_mut(self.column)[self.row] = value;
    }
}

/// Equality by bits, under which NaN equals itself; it tells whether an edit changed anything.
pub(crate) fn same_numbers(a: &[f32], b: &[f32]) -> bool {
    a.len() == b.len() && a.iter().zip(b).all(|(a, b)| a.to_bits() == b.to_bits() || (a.is_nan() && b.is_nan()))
}
