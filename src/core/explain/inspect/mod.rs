//! The Inspector's maths: a vertex's way to the screen, what a matrix does, and how it was made.

mod analysis;
mod column;
mod fixed;
mod formulas;
mod memory;
mod pipeline;
mod plane;
mod product;
mod subject;
mod trail;

use glam::{DMat4, Mat4};

pub use self::analysis::{Analysis, Handedness, MatrixKind, Parts};
pub(crate) use self::column::COLUMN_INKS;
pub use self::fixed::Fixed;
pub use self::formulas::MatrixFormula;
pub use self::memory::Upload;
pub use self::pipeline::{ClipPlane, Pipeline, Ray, VertexStages, near_depth};
pub use self::plane::PlaneTransform;
pub use self::product::{Factor, Multiplication, Product};
pub use self::subject::Subject;
pub use self::trail::{Stripe, Trail};

/// The inverse, or `None` for a matrix that is singular or not finite.
///
/// The determinant is a sum of products. A matrix counts as singular when that sum is no larger than the rounding error
/// of those products. Unlike a fixed threshold, this does not depend on the matrix's scale or translation.
pub fn inverse(matrix: &Mat4) -> Option<DMat4> {
    let precise = matrix.as_dmat4();
    let rounding = 1e-6 * sum_of_products(&precise, 0, 0);
    (matrix.is_finite() && precise.determinant().abs() > rounding).then(|| precise.inverse())
}

/// The determinant's expansion from this column on, with every term counted as positive.
fn sum_of_products(matrix: &DMat4, column: usize, used_rows: u8) -> f64 {
    if column == 4 {
        return 1.0;
    }
    let free_rows = (0..4).filter(|row| used_rows & (1 << row) == 0);
    free_rows
        .map(|row| matrix.col(column)[row].abs() * sum_of_products(matrix, column + 1, used_rows | (1 << row)))
        .sum()
}
