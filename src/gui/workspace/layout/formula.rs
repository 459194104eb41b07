//! The layout of a transform that shows its formula: the matrix, its parameters on the right, and abbreviations below.

use glam::{Vec2, vec2};
use node_canvas::Rect;

use super::builder::{BODY_TOP, Builder, CELL_GAP, CELL_HEIGHT, PADDING, height_of_rows, row_middle};
use super::{Part, PlacedFormula};
use crate::core::explain::inspect::MatrixFormula;
use crate::core::math::Cell;
use crate::core::node::transform::Transform;
use crate::core::text::formula::Formula;
use crate::gui::workspace::fields::Field;
use crate::gui::workspace::paint::FormulaBox;

/// Between the matrix and the parameters, and between two abbreviations.
const GROUP_GAP: f32 = 12.0;
const AXIS_LABEL_WIDTH: f32 = 14.0;

impl Builder<'_> {
    /// Returns the node's size.
    pub fn transform_formula(&mut self, transform: &Transform) -> Vec2 {
        let formula = MatrixFormula::of(transform);
        let matrix = self.formula_cells(formula);
        let parameters = self.formula_parameters(transform, formula, matrix.x + GROUP_GAP);
        let mut size = matrix.max(parameters) + Vec2::X * PADDING;

        let boxes: Vec<_> = formula.definitions.iter().map(|it| FormulaBox::new(it, self.typeface)).collect();
        let line_height = boxes.iter().map(|it| it.size.y + CELL_GAP).fold(0.0, f32::max);
        let mut left = f32::INFINITY;
        for definition in boxes {
            if left + definition.size.x > size.x - PADDING {
                left = PADDING + 2.0;
                size.y += line_height;
            }
            let middle = vec2(left, size.y - line_height / 2.0 + 2.0);
            left += definition.size.x + 1.5 * GROUP_GAP;
            self.formula_label(definition, middle);
        }
        size + Vec2::Y * PADDING
    }

    /// Each row and column is as large as its largest formula. Returns the bottom right corner.
    fn formula_cells(&mut self, formula: &MatrixFormula) -> Vec2 {
        let boxes: Vec<_> =
            Cell::all().map(|cell| (cell, FormulaBox::new(formula.cell(cell), self.typeface))).collect();
        let (mut widths, mut heights) = ([self.cell_width; 4], [CELL_HEIGHT; 4]);
        for (cell, formula) in &boxes {
            widths[cell.column] = widths[cell.column].max((formula.size.x + 8.0).ceil());
            heights[cell.row] = heights[cell.row].max((formula.size.y + 2.0).ceil());
        }
        let start = |sizes: &[f32]| sizes.iter().map(|size| size + CELL_GAP).sum::<f32>();
        let corner =
            |row: usize, column: usize| vec2(PADDING + start(&widths[..column]), BODY_TOP + start(&heights[..row]));
        let area = |cell: Cell| Rect::at(corner(cell.row, cell.column), vec2(widths[cell.column], heights[cell.row]));
        // Row by row, which is the order in which Tab visits the cells.
        for cell in (0..16).map(|index| Cell::new(index / 4, index % 4)) {
            self.part(area(cell), Part::Cell(Field::Cell(cell)));
        }
        for (cell, formula) in boxes {
            self.layout.formulas.push(PlacedFormula { formula, center: area(cell).center(), cell: Some(cell) });
        }
        corner(4, 4) - CELL_GAP
    }

    /// A column for each vector, and one for all single numbers. Returns the bottom right corner.
    fn formula_parameters(&mut self, transform: &Transform, formula: &MatrixFormula, mut left: f32) -> Vec2 {
        let parameters = transform.kind.parameters().zip(&formula.symbols);
        let (vectors, numbers): (Vec<_>, Vec<_>) = parameters.partition(|((_, range), _)| range.len() > 1);
        self.cell_width += 8.0;
        let (mut right, mut rows) = (0.0, 0);
        if let Some(((_, range), _)) = vectors.first() {
            rows = range.len() + 1;
            for (axis, name) in ["x", "y", "z", "w"].into_iter().take(range.len()).enumerate() {
                self.label(name, left, axis + 1, 0.0);
            }
            left += AXIS_LABEL_WIDTH;
            for ((_, range), symbol) in vectors {
                let (formula, center) = (FormulaBox::new(symbol, self.typeface), left + self.cell_width / 2.0);
                self.layout.formulas.push(PlacedFormula { formula, center: vec2(center, row_middle(0)), cell: None });
                for (axis, index) in range.enumerate() {
                    self.cell(Field::Parameter(index), left, axis + 1);
                }
                right = left + self.cell_width;
                left = right + CELL_GAP;
            }
            left = right + GROUP_GAP;
        }

        let mut captions = Vec::new();
        for ((spec, range), symbol) in numbers {
            // A symbol that spells the parameter's name needs no explaining.
            let name =
                if symbol.source.contains(spec.name) { String::new() } else { format!(r"\text{{{}}} \;", spec.name) };
            captions.push((range.start, FormulaBox::new(&Formula::parse(&(name + &symbol.source)), self.typeface)));
        }
        let widest = captions.iter().map(|(_, caption)| caption.size.x).fold(0.0, f32::max).ceil();
        rows = rows.max(captions.len());
        for (row, (index, caption)) in captions.into_iter().enumerate() {
            let middle = vec2(left + widest - caption.size.x, row_middle(row));
            self.formula_label(caption, middle);
            self.cell(Field::Parameter(index), left + widest + PADDING, row);
            right = left + widest + PADDING + self.cell_width;
        }
        vec2(right, height_of_rows(rows) - PADDING)
    }

    fn formula_label(&mut self, formula: FormulaBox, middle_of_left_edge: Vec2) {
        let center = middle_of_left_edge + Vec2::X * formula.size.x / 2.0;
        self.layout.formulas.push(PlacedFormula { formula, center, cell: None });
    }
}
