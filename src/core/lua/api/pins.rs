//! Methods that read and write the values at a node's pins, and those of scripting nodes.

use mlua::{Error, Result, Table, UserData, UserDataFields, Value};

use super::call::{Argument, Call, Natives};
use super::numbers::{Numbers, Shape};
use super::{Handle, transforms};
use crate::core::lua::script_nodes;
use crate::core::node::script::PIN_TYPES;
use crate::core::node::value::{Caption, PinSpec, PinType};
use crate::core::node::{Kind, Node, Pin};

/// The pins that a script declares.
#[derive(Clone, Default)]
pub struct Operation {
    pub inputs: Vec<PinSpec>,
    pub outputs: Vec<PinSpec>,
}

/// A pin's `ValueType`; 0 for one that no script has declared yet.
pub fn type_number(pin: &PinSpec) -> usize {
    PIN_TYPES.iter().position(|(pin_type, _)| *pin_type == pin.pin_type).map_or(0, |index| index + 1)
}

fn pin_type(number: i64) -> Option<PinType> {
    PIN_TYPES.get(usize::try_from(number).ok()?.checked_sub(1)?).map(|(pin_type, _)| *pin_type)
}

impl UserData for Operation {
    fn add_fields<F: UserDataFields<Self>>(fields: &mut F) {
        type Side = fn(&Operation) -> &[PinSpec];
        let sides: [(_, Side); 2] = [
            (["inputNames", "defaultInputNames", "inputTypes"], |this| &this.inputs),
            (["outputNames", "defaultOutputNames", "outputTypes"], |this| &this.outputs),
        ];
        for ([names, stale_names, types], pins) in sides {
            for key in [names, stale_names] {
                fields.add_field_method_get(key, move |lua, this| {
                    lua.create_sequence_from(pins(this).iter().map(|pin| &*pin.caption))
                });
            }
            fields.add_field_method_get(types, move |lua, this| {
                lua.create_sequence_from(pins(this).iter().map(type_number))
            });
        }
    }
}

/// Sorted by the bytes of their names, as in I3T 2.1.
fn declared_pins(call: &Call, index: usize) -> Result<Vec<PinSpec>> {
    let mut pins = Vec::new();
    for pair in call.get::<Table>(index)?.pairs::<Value, Value>() {
        let (name, number) = pair?;
        let (name, pin_type) = (String::read(&name).zip(i64::read(&number).and_then(pin_type)))
            .ok_or_else(|| call.error("write each pin as name = ValueType.Float, Vec3, Vec4, Matrix or Quat"))?;
        if name.len() > Caption::MAX_BYTES || pins.len() == Kind::MAX_PINS {
            let (pins, bytes) = (Kind::MAX_PINS, Caption::MAX_BYTES);
            return Err(call.error(format_args!("a side can have {pins} pins, with names of {bytes} bytes")));
        }
        pins.push(PinSpec::new(pin_type).named(&name));
    }
    pins.sort_by(|a, b| str::cmp(&a.caption, &b.caption));
    pins.shrink_to_fit();
    call.limited(|host| host.spend_bytes(size_of_val(&*pins)))?;
    Ok(pins)
}

pub const OPERATION: Natives =
    &[("new", |call| call.give(Operation { inputs: declared_pins(call, 0)?, outputs: declared_pins(call, 1)? }))];

/// The pin that the method's first argument means: a number from 1, a name, or else the first.
fn pin(call: &Call, side: fn(&Kind) -> &[PinSpec]) -> Result<Option<Pin>> {
    let index = match call.get::<String>(1) {
        Ok(name) => call.read(|node| Some(side(&node.kind).iter().position(|pin| *pin.caption == name)))?,
        Err(_) => {
            let index = (call.get::<Option<i64>>(1)?.unwrap_or(1) as usize).wrapping_sub(1);
            call.read(|node| Some((index < side(&node.kind).len()).then_some(index)))?
        }
    };
    let id = call.id()?;
    Ok(index.map(|index| id.pin(index)))
}

fn no_such_pin(call: &Call) -> Error {
    call.error("the node has no such pin")
}

fn of_shape(call: &Call, numbers: Option<Numbers>, shape: Shape) -> Result<Value> {
    numbers
        .filter(|numbers| numbers.shape == shape)
        .map_or_else(|| call.say("no such type of value"), |numbers| call.give(numbers))
}

fn output_at(call: &Call, pin: Pin) -> Option<Numbers> {
    call.document(|document| Numbers::from_pin(document.output(pin)?))
}

fn input_at(call: &Call, pin: Pin) -> Option<Numbers> {
    call.document(|document| Numbers::from_pin(document.input(pin)?))
}

fn output(call: &Call, shape: Shape) -> Result<Value> {
    pin(call, Kind::outputs)?
        .map_or_else(|| call.say("no such index"), |pin| of_shape(call, output_at(call, pin), shape))
}

fn input(call: &Call, shape: Shape) -> Result<Value> {
    match pin(call, Kind::inputs)? {
        None => call.say("no such input index"),
        Some(pin) if call.read(|node| Some(node.source(pin.index)))?.is_none() => call.say("input is not plugged in"),
        Some(pin) => of_shape(call, input_at(call, pin), shape),
    }
}

fn set_value(call: &Call) -> Result<Value> {
    if call.read(|node| Some(node.transform().is_some()))? {
        return transforms::set_value(call);
    }
    let (id, value) = (call.id()?, call.get::<Numbers>(1)?.value());
    let is_writable = call.read(|node| {
        let is_constant = node.operator().is_some_and(|operator| operator.kind.is_constant());
        Some(
            (is_constant && node.source(0).is_none()) || node.script().is_some_and(|script| !script.outputs.is_empty()),
        )
    })?;
    if !is_writable {
        call.refuse("cannot set value for this node")
    } else if call
        .document(|document| document.set_script_output(id.pin(0), value.clone()) || document.set_constant(id, value))
    {
        call.give(true)
    } else {
        call.refuse("invalid value type for this node")
    }
}

fn store_script(call: &Call) -> Result<()> {
    let (id, text) = (call.id()?, call.kept_text(1, call.read(|node| Some(node.script()?.text.len()))?)?);
    call.edit(|document| document.set_script_text(id, &text)).map(drop)
}

/// `{{"x", ValueType.Float}, …}`.
fn listed_pins(call: &Call, index: usize) -> Result<Vec<PinSpec>> {
    let pin = |pin: Table| {
        Ok(PinSpec::new(pin_type(pin.raw_get(2)?).unwrap_or(PinType::Unknown)).named(&pin.raw_get::<String>(1)?))
    };
    let pins: Vec<_> = call.list(index)?.into_iter().take(Kind::MAX_PINS).map(pin).collect::<Result<_>>()?;
    call.limited(|host| host.spend_bytes(size_of_val(&*pins)))?;
    Ok(pins)
}

pub const METHODS: Natives = &[
    ("is_input_plugged", |call| match pin(call, Kind::inputs)? {
        Some(pin) => call.give(call.read(|node| Some(node.source(pin.index).is_some()))?),
        None => call.refuse("no such input index"),
    }),
    ("is_output_plugged", |call| match pin(call, Kind::outputs)? {
        Some(pin) => {
            call.give(call.document(|document| document.wires_from(pin.node)).iter().any(|wire| wire.output == pin))
        }
        None => call.refuse("no such output index"),
    }),
    ("get_source", |call| {
        let pin = pin(call, Kind::inputs)?.ok_or_else(|| no_such_pin(call))?;
        call.give(call.read(|node| Some(node.source(pin.index).map(|source| Handle(source.node))))?)
    }),
    ("get_float", |call| output(call, Shape::Number)),
    ("get_vec3", |call| output(call, Shape::Vec3)),
    ("get_vec4", |call| output(call, Shape::Vec4)),
    ("get_quat", |call| output(call, Shape::Quat)),
    ("get_mat4", |call| match call.read(|node| Some(node.transform().map(|transform| transform.matrix())))? {
        Some(matrix) => call.give_numbers(matrix),
        None => output(call, Shape::Mat4),
    }),
    ("get_input_float", |call| input(call, Shape::Number)),
    ("get_input_vec3", |call| input(call, Shape::Vec3)),
    ("get_input_vec4", |call| input(call, Shape::Vec4)),
    ("get_input_quat", |call| input(call, Shape::Quat)),
    ("get_input_mat4", |call| input(call, Shape::Mat4)),
    ("get_input", |call| call.give(input_at(call, pin(call, Kind::inputs)?.ok_or_else(|| no_such_pin(call))?))),
    ("get_output", |call| call.give(output_at(call, pin(call, Kind::outputs)?.ok_or_else(|| no_such_pin(call))?))),
    ("set_value", set_value),
    ("set_output", |call| {
        call.read(|node| node.script().map(drop))?;
        let (pin, value) = (pin(call, Kind::outputs)?.ok_or_else(|| no_such_pin(call))?, call.get::<Numbers>(2)?);
        match call.document(|document| document.set_script_output(pin, value.value())) {
            true => call.give(true),
            false => Err(call.error(format_args!("this pin does not take a {}", value.shape.name()))),
        }
    }),
    ("set_held_value", |call| {
        call.set(Node::operator, |document, id, held: Numbers| document.set_held_value(id, held.value()))
    }),
    ("set_half_angle", |call| call.set(Node::operator, |document, id, half| document.set_half_angle(id, half))),
    ("get_script", |call| call.give(&*call.read(|node| Some(node.script()?.text.clone()))?)),
    ("set_script", |call| {
        store_script(call)?;
        let is_loaded = script_nodes::load(call.lua, call.id()?, true).is_ok();
        script_nodes::update_changed(call.lua);
        if is_loaded { call.get(0) } else { Ok(Value::Nil) }
    }),
    ("set_saved_script", |call| {
        let (id, inputs, outputs) = (call.id()?, listed_pins(call, 2)?, listed_pins(call, 3)?);
        store_script(call)?;
        call.edit(|document| document.set_script_pins(id, &inputs, &outputs))
    }),
];
