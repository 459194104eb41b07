//! A matrix or a vector from another program, pasted on a cell, a node or the background.

use glam::{Mat4, Vec2, Vec3};
use imgui::Key;

use super::Workspace;
use super::arrangement::Target;
use super::fields::Field;
use super::layout::Part;
use crate::core::document::Document;
use crate::core::math::Cell;
use crate::core::math::expression::{self, AngleUnit};
use crate::core::math::matrix_text::{self, Numbers, Order};
use crate::core::node::NodeId;
use crate::core::node::transform::TransformKind;
use crate::core::node::value::Value;
use crate::core::text::message::{Message, phrase};
use crate::gui::state::{Log, Request};
use crate::gui::widgets::Gui;
use crate::message;

/// One way to read the pasted numbers as a node's whole matrix.
struct Reading {
    matrix: Mat4,
    /// Says that this reading was taken; `None` if there is no other.
    remark: Option<Message>,
    /// The button that offers this reading, in English.
    offer: &'static str,
}

impl Workspace {
    /// Fills what the pointer is on. From a menu, it fills the one selected node.
    pub(super) fn paste_numbers(&mut self, document: &mut Document, log: &mut Log, numbers: &Numbers) {
        let target = match (self.is_hovered, self.hovered, &document.selected()[..]) {
            (true, Target::Node(id, Some(Part::Cell(field))), _) => Some((id, Some(field))),
            (true, Target::Node(id, _), _) if !self.arrangement.is_frame(id) => Some((id, None)),
            (false, _, &[id]) => Some((id, None)),
            _ => None,
        };
        if let Some((id, field)) = target {
            if let Err(refusal) = fill(document, log, id, field, numbers) {
                log.remark(refusal, Vec::new());
            }
        } else if let Some(id) = document.add_numbers(numbers, Vec2::ZERO) {
            self.place_pasted(document);
            offer_the_transpose(log, id, numbers);
        }
    }
}

/// What the clipboard holds, if the keys for pasting were pressed in this frame and it is more than one number.
pub(super) fn several_being_pasted(gui: &Gui) -> Option<Result<Numbers, Message>> {
    let (ui, io) = (gui.ui, gui.ui.io());
    let is_pasting = ((io.key_ctrl || io.key_super) && ui.is_key_pressed(Key::V))
        || (io.key_shift && ui.is_key_pressed(Key::Insert));
    if !is_pasting {
        return None;
    }
    let text = ui.clipboard_text()?;
    let is_table = text.trim().contains(['\t', '\n']);
    if !is_table && expression::evaluate(text.trim(), AngleUnit::Radians).is_ok() {
        return None;
    }
    let numbers = matrix_text::read(&text);
    if is_table || numbers.is_ok() { Some(numbers) } else { None }
}

/// Puts the numbers into a node, beginning at `field` if they fit from there. An error leaves the node as it was.
pub(super) fn fill(
    document: &mut Document,
    log: &mut Log,
    id: NodeId,
    field: Option<Field>,
    numbers: &Numbers,
) -> Result<(), Message> {
    let Some(node) = document.node(id) else { return Ok(()) };
    let title = node.title().to_owned();
    let is_free_constant =
        node.operator().is_some_and(|operator| operator.kind.is_constant()) && node.source(0).is_none();
    let constant = if is_free_constant { document.output(id.pin(0)).cloned() } else { None };
    let matrix = node.transform().map(|transform| transform.matrix()).or(constant.as_ref().and_then(Value::get));
    let cell = match field {
        Some(Field::Cell(cell)) => Some(cell),
        Some(Field::Output { component, .. }) => Some(Cell::new(component % 4, component / 4)),
        _ => None,
    };

    if let Some(matrix) = matrix {
        let readings = readings(matrix, cell, numbers);
        if !readings.is_empty() {
            fill_matrix(document, log, id, &title, &readings);
            return Ok(());
        }
    }
    let vector = match numbers {
        Numbers::Matrix { matrix, .. } if node.sequence().is_some() => {
            let transform = document.add_matrix_to_sequence(id, *matrix);
            offer_the_transpose(log, transform, numbers);
            return Ok(());
        }
        Numbers::Matrix { .. } => return Err(message!("“{}” has no place for a matrix", title)),
        Numbers::Vector { numbers, .. } => numbers.clone(),
        Numbers::Quaternion(quaternion) => quaternion.to_array().to_vec(),
    };
    let is_filled = match (constant, field) {
        (Some(value), _) => fill_constant(document, id, value, &vector),
        (None, Some(Field::Point { index, .. })) if vector.len() == 3 => {
            document.set_spline_point(id, index, Vec3::from_slice(&vector))
        }
        (None, _) => fill_parameters(document, id, field, &vector),
    };
    if !is_filled {
        return Err(message!("“{}” has no place for {} numbers", title, vector.len()));
    }
    if let Numbers::Vector { numbers, .. } = numbers
        && numbers.len() == 4
        && holds_a_quaternion(document, id)
    {
        log.remark(phrase("The numbers were read as x, y, z, w. GLM's constructor takes w first.").into(), Vec::new());
    }
    Ok(())
}

/// What a node with the matrix `present` would hold after the paste, the likelier reading first. Empty for a vector
/// that was not pasted on a cell.
fn readings(present: Mat4, cell: Option<Cell>, numbers: &Numbers) -> Vec<Reading> {
    match (numbers, cell) {
        (Numbers::Matrix { matrix, size, assumed }, _) => {
            let reading = |matrix: Mat4, (rows, columns), assumed| {
                let matrix_read = Numbers::Matrix { matrix, size: (rows, columns), assumed };
                let block = Cell::all().filter(|cell| cell.row < rows && cell.column < columns);
                let block: Vec<_> = block.map(|cell| (cell, cell.of(&matrix))).collect();
                Reading {
                    matrix: cell.map_or(matrix, |cell| with_block(present, cell, &block)),
                    remark: matrix_read.assumption(),
                    offer: offer_label(assumed.unwrap_or(Order::Rows)),
                }
            };
            let mut readings = vec![reading(*matrix, *size, *assumed)];
            if numbers.assumption().is_some() {
                readings.push(reading(matrix.transpose(), (size.1, size.0), assumed.map(Order::other)));
            }
            readings
        }
        (Numbers::Vector { numbers, lies_as }, Some(cell)) => {
            let mut readings = Vec::new();
            for order in [*lies_as, lies_as.other()] {
                let (remark, offer) = match order {
                    Order::Rows => (phrase("The numbers were put into a row."), phrase("Fill the row instead")),
                    Order::Columns => {
                        (phrase("The numbers were put into a column."), phrase("Fill the column instead"))
                    }
                };
                let mut block = Vec::new();
                for (index, &number) in numbers.iter().enumerate() {
                    block.push((if order == Order::Rows { Cell::new(0, index) } else { Cell::new(index, 0) }, number));
                }
                readings.push(Reading {
                    matrix: with_block(present, cell, &block),
                    remark: Some(remark.into()),
                    offer,
                });
            }
            readings
        }
        _ => Vec::new(),
    }
}

/// The matrix with a block of numbers whose corner lies at `corner`. In a direction in which the block would stick
/// out, it begins at the matrix's edge instead.
fn with_block(mut matrix: Mat4, corner: Cell, block: &[(Cell, f32)]) -> Mat4 {
    let top = if block.iter().all(|(cell, _)| corner.row + cell.row < 4) { corner.row } else { 0 };
    let left = if block.iter().all(|(cell, _)| corner.column + cell.column < 4) { corner.column } else { 0 };
    for (cell, number) in block {
        Cell::new(top + cell.row, left + cell.column).set(&mut matrix, *number);
    }
    matrix
}

/// Takes the first reading that the node can hold, and offers the other.
fn fill_matrix(document: &mut Document, log: &mut Log, id: NodeId, title: &str, readings: &[Reading]) {
    for (index, reading) in readings.iter().enumerate() {
        if !document.paste_matrix(id, reading.matrix, false) {
            continue;
        }
        if let Some(remark) = &reading.remark {
            let other = &readings[readings.len() - 1 - index];
            log.remark(remark.clone(), vec![(other.offer, Request::SetMatrix(id, other.matrix))]);
        }
        return;
    }
    let refusal =
        message!("Nothing was pasted: “{}” is locked, and these numbers make a matrix of another kind.", title);
    log.remark(refusal, vec![(phrase("Unlock and paste"), Request::SetMatrix(id, readings[0].matrix))]);
}

fn offer_label(order: Order) -> &'static str {
    match order {
        Order::Rows => phrase("Read by rows instead"),
        Order::Columns => phrase("Read by columns instead"),
    }
}

fn offer_the_transpose(log: &mut Log, id: NodeId, numbers: &Numbers) {
    if let (Numbers::Matrix { matrix, assumed: Some(order), .. }, Some(remark)) = (numbers, numbers.assumption()) {
        log.remark(remark, vec![(offer_label(order.other()), Request::SetMatrix(id, matrix.transpose()))]);
    }
}

/// A shorter vector leaves the constant's last numbers as they are.
fn fill_constant(document: &mut Document, id: NodeId, mut value: Value, vector: &[f32]) -> bool {
    if matches!(value, Value::Matrix(_)) || vector.len() > value.numbers().len() {
        return false;
    }
    value.numbers_mut()[..vector.len()].copy_from_slice(vector);
    document.set_constant(id, value)
}

/// Begins at the parameter that `field` is a part of, or else at the first.
fn fill_parameters(document: &mut Document, id: NodeId, field: Option<Field>, vector: &[f32]) -> bool {
    let Some(transform) = document.node(id).and_then(|node| node.transform()) else { return false };
    let mut first = 0;
    for (_, range) in transform.kind.parameters() {
        if matches!(field, Some(Field::Parameter(index)) if range.contains(&index)) {
            first = range.start;
        }
    }
    // A translation also takes a point in homogeneous coordinates.
    let is_point = transform.kind == TransformKind::Translation && vector.len() == 4 && vector[3] == 1.0;
    document.paste_parameters(id, first, if is_point { &vector[..3] } else { vector })
}

fn holds_a_quaternion(document: &Document, id: NodeId) -> bool {
    let transform = document.node(id).and_then(|node| node.transform());
    transform.is_some_and(|transform| transform.kind == TransformKind::Quat)
        || matches!(document.output(id.pin(0)), Some(Value::Quat(_)))
}
