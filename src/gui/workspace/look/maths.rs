//! The mathematics in a node: a transform's formula, the cells of a parameter, and the column under the pointer.

use node_canvas::Rect;

use super::Look;
use crate::core::document::Document;
use crate::core::explain::inspect::{COLUMN_INKS, MatrixFormula};
use crate::core::node::transform::Transform;
use crate::core::node::value::PinType;
use crate::core::node::{Node, NodeId};
use crate::gui::theme::{Color, faded};
use crate::gui::workspace::arrangement::Target;
use crate::gui::workspace::fields::Field;
use crate::gui::workspace::interact::Drag;
use crate::gui::workspace::layout::{Layout, Part};

/// A column of a matrix that a node shows.
#[derive(Clone, Copy, PartialEq)]
pub struct Column {
    pub node: NodeId,
    /// The output that has the matrix; `None` for a transform's own, or for whichever the node has.
    pub output: Option<usize>,
    pub index: usize,
}

impl Column {
    /// The column of the cell that is dragged or pointed at.
    pub fn touched(document: &Document, hovered: Target, drag: Option<&Drag>) -> Option<Self> {
        let (id, field) = touched_field(hovered, drag)?;
        Self::of_field(id, document.node(id)?, field)
    }

    fn of_field(id: NodeId, node: &Node, field: Field) -> Option<Self> {
        match field {
            Field::Cell(cell) => Some(Self { node: id, output: None, index: cell.column }),
            Field::Output { pin, component } if node.kind.outputs().get(pin)?.pin_type == PinType::Matrix => {
                Some(Self { node: id, output: Some(pin), index: component / 4 })
            }
            _ => None,
        }
    }
}

fn touched_field(hovered: Target, drag: Option<&Drag>) -> Option<(NodeId, Field)> {
    match (drag, hovered) {
        (Some(Drag::Number(drag)), _) => Some((drag.node, drag.field)),
        (_, Target::Node(id, Some(Part::Cell(field)))) => Some((id, field)),
        _ => None,
    }
}

impl Look<'_> {
    /// Writes the formulas over the cells' backgrounds. A cell that contradicts its formula shows its number.
    pub(super) fn formulas(&mut self, id: NodeId, node: &Node, layout: &Layout) {
        let Some(transform) = node.transform().filter(|it| it.shows_formula && self.shows_text()) else { return };
        let formula = MatrixFormula::of(transform);
        let (contradicted, lit) = (formula.contradicted_cells(transform), self.lit_parameters(id, transform));
        let (light, text) = (self.color(Color::InkOrange), self.color(Color::NodeText));
        for placed in &layout.formulas {
            let area = placed.cell.and_then(|cell| layout.rect_of(Part::Cell(Field::Cell(cell))));
            let Some((cell, area)) = placed.cell.zip(area) else {
                placed.formula.paint(self.painter, placed.center, text);
                continue;
            };
            let is_lit = lit.iter().any(|&index| formula.depends_on(cell, index));
            if is_lit {
                self.painter.rect(area, faded(light, 0.35));
                self.painter.outline(area, 0.0, 1.0, light);
            }
            let shown = if contradicted.contains(&cell)
                && let Some(reading) = Field::Cell(cell).read(&self.state.session.document, id, node)
            {
                self.number(node, area, Field::Cell(cell), reading, self.color(Color::WarningText));
                "number"
            } else {
                let source = formula.cell(cell).source.as_str();
                let is_constant = source.parse::<i8>().is_ok();
                placed.formula.paint(self.painter, placed.center, faded(text, if is_constant { 0.66 } else { 1.0 }));
                source
            };
            let state = if is_lit { "lit " } else { "" };
            self.name_area(id, area, || format!("{state}{},{}: {shown}", cell.row, cell.column));
        }
    }

    /// The number of the parameters that is pointed at, and those that the present drag has changed, be it of a cell
    /// or of a manipulator.
    fn lit_parameters(&self, id: NodeId, transform: &Transform) -> Vec<usize> {
        let mut lit = Vec::new();
        if let Some((node, Field::Parameter(index))) = touched_field(self.hovered, self.drag)
            && node == id
        {
            lit.push(index);
        }
        if self.gui.ui.is_any_mouse_down()
            && let Some(before) = self.state.session.document.before_open_edits(id).and_then(Node::transform)
        {
            let changes = before.value.parameters.iter().zip(transform.value.parameters).map(|(old, new)| new - old);
            lit.extend(changes.enumerate().filter(|(_, change)| change.abs() > 1e-5).map(|(index, _)| index));
        }
        lit
    }

    /// Frames each lit column in the colour of its arrow in the Scene View.
    pub(super) fn columns(&mut self, id: NodeId, node: &Node, layout: &Layout) {
        for lit in self.lit_columns.iter().filter(|lit| lit.node == id) {
            let is_in_column = |part: Part| {
                let Part::Cell(field) = part else { return false };
                Column::of_field(id, node, field)
                    .is_some_and(|own| own.index == lit.index && (lit.output.is_none() || own.output == lit.output))
            };
            let cells = layout.parts.iter().filter(|(_, part)| is_in_column(*part)).map(|(area, _)| *area);
            if let Some(area) = Rect::around(cells) {
                self.painter.outline(area, 0.0, 1.5, self.color(COLUMN_INKS[lit.index].into()));
                self.name_area(id, area, || format!("lit column {}", lit.index));
            }
        }
    }

    /// For tests. The area is counted from the node's corner.
    pub(super) fn name_area(&self, id: NodeId, area: Rect, name: impl FnOnce() -> String) {
        if let Some(node) = self.arrangement.rect(id) {
            self.gui.name_rect(self.camera.rect_to_screen(area.moved(node.min)), || format!("node {id}/{}", name()));
        }
    }
}
