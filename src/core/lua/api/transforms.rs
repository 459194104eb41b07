//! The methods of transforms and sequences.

use glam::{Mat4, Vec2};
use mlua::{Result, Value};

use super::Handle;
use super::call::{Call, Natives};
use super::numbers::{Numbers, Shape};
use crate::core::document::Document;
use crate::core::math::Cell;
use crate::core::node::transform::{Parameters, Transform, TransformKind, TransformValue};
use crate::core::node::{Node, NodeId};

/// From a sequence to where a transform popped from it is put.
const POP_OFFSET: Vec2 = Vec2::new(0.0, 180.0);
const NO_SUCH_PARAMETER: &str = "default value with this name does not exist";
const WRONG_TYPE: &str = "transform does not have value of given type";

pub fn parameter_numbers(kind: TransformKind, numbers: &[f32]) -> Numbers {
    let shape = match numbers.len() {
        1 => Shape::Number,
        _ if kind == TransformKind::Quat => Shape::Quat,
        _ => Shape::Vec3,
    };
    Numbers::new(shape, numbers.iter().copied())
}

fn read<T>(call: &Call, read: impl FnOnce(&Transform) -> T) -> Result<T> {
    call.read(|node| node.transform().map(read))
}

/// x is the column and y the row.
fn cell(place: Vec2) -> Option<Cell> {
    let index = |number: f32| (0.0..4.0).contains(&number).then_some(number as usize);
    Some(Cell::new(index(place.y)?, index(place.x)?))
}

pub fn set_value(call: &Call) -> Result<Value> {
    let id = call.id()?;
    if call.count() <= 2 {
        let matrix: Mat4 = call.get(1)?;
        return call.give(call.document(|document| document.set_matrix(id, matrix)));
    }
    let (number, place) = (call.get(1)?, cell(call.get(2)?));
    match read(call, |transform| transform.kind)? {
        _ if place.is_some_and(|cell| call.document(|document| document.set_cell(id, cell, number))) => Ok(Value::Nil),
        TransformKind::AxisAngle | TransformKind::Quat | TransformKind::LookAt => call.say("Invalid position!"),
        _ => call.say("Cannot set value on given coordinates."),
    }
}

fn parameter(call: &Call) -> Result<Option<Numbers>> {
    let name: String = call.get(1)?;
    read(call, |transform| Some(parameter_numbers(transform.kind, transform.parameter(&name)?)))
}

fn typed_parameter(call: &Call, shape: Shape) -> Result<Value> {
    match parameter(call)? {
        Some(numbers) if numbers.shape == shape => call.give(numbers),
        Some(_) => call.say(WRONG_TYPE),
        None => call.say(NO_SUCH_PARAMETER),
    }
}

fn set_parameter(call: &Call) -> Result<Value> {
    let (id, name, numbers) = (call.id()?, call.get::<String>(1)?, call.get::<Numbers>(2)?);
    if parameter(call)?.is_none() {
        call.refuse(NO_SUCH_PARAMETER)
    } else if call.document(|document| document.set_parameter(id, &name, numbers.as_slice())) {
        call.give(true)
    } else {
        call.refuse(WRONG_TYPE)
    }
}

fn push(call: &Call) -> Result<Value> {
    let count = call.read(|node| Some(node.sequence()?.transforms.len()))?;
    let (id, transform, slot) = (call.id()?, call.get::<NodeId>(1)?, call.get::<Option<i64>>(2)?.unwrap_or(0));
    let slot = usize::try_from(slot).map_or(0, |slot| slot.min(count));
    match call.document(|document| document.put_in_sequence(transform, id, slot)) {
        true => Ok(Value::Nil),
        false => Err(call.error("only a transform fits in a sequence")),
    }
}

fn pop(call: &Call) -> Result<Value> {
    let slot: i64 = call.get(1)?;
    let (item, position) =
        call.read(|node| Some((node.sequence()?.transforms.get(slot as usize).copied(), node.position)))?;
    let Some(item) = item else { return call.say(format!("{slot} is out of bounds")) };
    call.edit(|document| document.take_out_of_sequence(item, position + POP_OFFSET))?;
    call.give(Handle(item))
}

pub const METHODS: Natives = &[
    ("get_value", |call| {
        let cell = cell(call.get(1)?).ok_or_else(|| call.error("columns and rows count from 0 to 3"))?;
        call.give(cell.of(&read(call, Transform::matrix)?))
    }),
    ("get_default_value", |call| call.give(parameter(call)?)),
    ("get_default_float", |call| typed_parameter(call, Shape::Number)),
    ("get_default_vec3", |call| typed_parameter(call, Shape::Vec3)),
    ("get_default_vec4", |call| typed_parameter(call, Shape::Vec4)),
    ("set_default_value", set_parameter),
    ("set_default_float", set_parameter),
    ("set_default_vec3", set_parameter),
    ("set_default_vec4", set_parameter),
    ("set_numbers", |call| {
        let mut parameters = Parameters::default();
        for (place, number) in parameters.iter_mut().zip(call.list(2)?) {
            *place = number;
        }
        let (id, matrix) = (read(call, |_| ()).and(call.id())?, call.get(1)?);
        call.edit(|document| document.set_transform_value(id, TransformValue { matrix, parameters }))
    }),
    ("reset", |call| call.act(Node::transform, Document::reset_transform)),
    ("is_valid", |call| call.give(read(call, |transform| transform.validity().is_ok())?)),
    ("is_locked", |call| call.give(read(call, |transform| transform.locked)?)),
    ("is_muted", |call| call.give(read(call, |transform| transform.muted)?)),
    ("has_synergies", |call| call.give(read(call, |transform| transform.synergies)?)),
    ("is_in_sequence", |call| call.give(call.read(|node| node.transform().map(|_| node.parent.is_some()))?)),
    ("lock", |call| call.act(Node::transform, |document, id| document.set_locked(id, true))),
    ("unlock", |call| call.act(Node::transform, |document, id| document.set_locked(id, false))),
    ("enable_synergies", |call| call.act(Node::transform, |document, id| document.set_synergies(id, true))),
    ("disable_synergies", |call| call.act(Node::transform, |document, id| document.set_synergies(id, false))),
    ("set_muted", |call| call.set(Node::transform, Document::set_muted)),
    ("push", push),
    ("pop", pop),
];
