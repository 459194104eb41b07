//! A matrix as sixteen floats in memory, and what `glUniformMatrix4fv` makes of them.

use glam::Mat4;

use crate::core::math::Cell;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Upload {
    /// The program stores row after row, as a C array typed in reading order does. GLM stores columns.
    pub is_by_rows: bool,
    /// The call's third argument: OpenGL reads rows, and not columns.
    pub transpose: bool,
}

impl Upload {
    /// The cell of the program's matrix that lies at this index in memory.
    pub fn stored_cell(self, index: usize) -> Cell {
        cell_at(index, self.is_by_rows)
    }

    /// The cell of the shader's matrix that gets the float at this index.
    pub fn received_cell(self, index: usize) -> Cell {
        cell_at(index, self.transpose)
    }

    pub fn floats(self, matrix: &Mat4) -> [f32; 16] {
        std::array::from_fn(|index| self.stored_cell(index).of(matrix))
    }

    /// The matrix that the shader gets.
    pub fn received(self, matrix: &Mat4) -> Mat4 {
        let mut received = Mat4::ZERO;
        for (index, float) in self.floats(matrix).into_iter().enumerate() {
            self.received_cell(index).set(&mut received, float);
        }
        received
    }
}

fn cell_at(index: usize, is_by_rows: bool) -> Cell {
    if is_by_rows { Cell::new(index / 4, index % 4) } else { Cell::from_index(index) }
}
