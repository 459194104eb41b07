//! Matrices with their labels, and other rows and columns.

use glam::vec2;

use super::setter::{AXIS, Setter};
use super::{FormulaSize, Typeset};
use crate::core::text::formula::{Role, Row, Table};
use crate::gui::theme::Color;

/// The middle of each column and the baseline of each row.
struct Lines {
    middles: Vec<f32>,
    baselines: Vec<f32>,
}

impl Setter<'_> {
    pub(super) fn table(&self, table: &Table) -> Typeset {
        let labels = |rows: &[Row]| -> Vec<Typeset> {
            rows.iter().map(|row| self.small().row(row).colored(Color::InkGray)).collect()
        };
        let (column_labels, row_labels) = (labels(&table.column_labels), labels(&table.row_labels));
        let (grid, lines) = self.grid(table, &column_labels);
        let grid_left = self.fenced(table.left, grid.clone(), None).width - grid.width;
        let mut matrix = self.fenced(table.left, grid, table.right);

        let descent = column_labels.iter().map(|label| label.below).fold(0.0, f32::max);
        let (over, beside) = (-matrix.above - descent - self.length(0.2), matrix.width + self.length(0.1));
        for (label, middle) in column_labels.into_iter().zip(lines.middles) {
            let at = vec2(grid_left + middle - label.width / 2.0, over);
            matrix.place(label, at);
        }
        for (label, baseline) in row_labels.into_iter().zip(lines.baselines) {
            matrix.place(label, vec2(beside, baseline));
        }
        matrix
    }

    /// The cells, centred on the axis. Each column is wide enough for its label.
    fn grid(&self, table: &Table, column_labels: &[Typeset]) -> (Typeset, Lines) {
        let cells: Vec<Vec<_>> =
            table.cells.iter().map(|row| row.iter().map(|cell| self.cell(table, cell)).collect()).collect();
        let widest = |column: usize| {
            let boxes = cells.iter().filter_map(|row| row.get(column)).chain(column_labels.get(column));
            boxes.map(|cell| cell.width).fold(0.0, f32::max).round()
        };
        let widths: Vec<f32> = (0..cells.iter().map(Vec::len).max().unwrap_or(0)).map(widest).collect();
        let (margin, row_gap) = (self.length(0.1), self.length(if table.is_equations { 0.45 } else { 0.3 }));
        let column_gap = if table.is_equations { 0.0 } else { self.length(0.75) };
        let lefts: Vec<f32> = (0..widths.len())
            .map(|column| margin + widths[..column].iter().map(|it| it + column_gap).sum::<f32>())
            .collect();
        let width = lefts.last().zip(widths.last()).map_or(0.0, |(left, width)| left + width) + margin;

        let mut rows = Typeset { width, ..Typeset::default() };
        let (mut top, mut baselines) = (0.0, Vec::new());
        for (index, row) in cells.into_iter().enumerate() {
            if table.row_rules.contains(&index) {
                let y = (top - row_gap / 2.0_f32).round();
                rows.stroke(vec![vec2(0.0, y), vec2(width, y)]);
            }
            let baseline = top + row.iter().map(|cell| cell.above).fold(self.length(0.72), f32::max);
            let bottom = baseline + row.iter().map(|cell| cell.below).fold(self.length(0.14), f32::max);
            for (column, cell) in row.into_iter().enumerate() {
                let alignment = table.alignments.get(column).copied().unwrap_or(0.5);
                let at = vec2(lefts[column] + alignment * (widths[column] - cell.width), baseline);
                rows.place(cell, at);
            }
            baselines.push(baseline);
            rows.below = bottom;
            top = bottom + row_gap;
        }
        for left in table.column_rules.iter().filter_map(|&column| lefts.get(column)) {
            let x = (left - column_gap / 2.0).round().max(0.0);
            rows.stroke(vec![vec2(x, 0.0), vec2(x, rows.below)]);
        }

        let rise = (rows.below / 2.0).round() + self.length(AXIS);
        let mut grid = Typeset::default();
        grid.place(rows, vec2(0.0, -rise));
        let middles = lefts.iter().zip(&widths).map(|(left, width)| left + width / 2.0).collect();
        (grid, Lines { middles, baselines: baselines.iter().map(|baseline| baseline - rise).collect() })
    }

    fn cell(&self, table: &Table, cell: &Row) -> Typeset {
        let mut setter = *self;
        if !table.is_equations && self.size == FormulaSize::Display {
            setter.size = FormulaSize::Inline;
        }
        // The sign at which equations are aligned keeps its distance from the left side.
        let starts_with_relation = cell.first().is_some_and(|atom| atom.role() == Role::Relation);
        let indent = if table.is_equations && starts_with_relation { self.length(0.28) } else { 0.0 };
        let mut indented = Typeset { width: indent, ..Typeset::default() };
        indented.append(setter.row(cell));
        indented
    }
}
