//! What `lesson.lua` builds on: the moves of solutions, trials on a copy of the scene, and a check's surroundings.

use glam::Vec2;
use mlua::{Function, Result, Value};

use super::Handle;
use super::call::{Call, Natives};
use crate::core::code_import;
use crate::core::document::{Document, Wire};
use crate::core::explain::tracking::Direction;
use crate::core::lua::host::{Host, host};
use crate::core::lua::lessons::on_copy;
use crate::core::math::Cell;
use crate::core::node::catalog::{self, NodeType};
use crate::core::node::transform::TransformKind;
use crate::core::node::{Detail, NodeId};
use crate::core::teaching::lesson::{Move, NumberField, Surroundings, free_place};

/// Each recorded move keeps a copy of the scene.
const MAX_MOVES: usize = 200;
/// Running pasted code cannot be interrupted, so it counts as this many nodes more, and a script can paste only a few times.
const NODES_PER_PASTE: usize = 5000;

/// Makes the move, and records it if a solution is being rehearsed.
fn make(call: &Call, next: Move) -> Result<Value> {
    let Host { document, lesson, .. } = &mut *host(call.lua);
    let active = lesson.as_mut().ok_or_else(|| call.error("no lesson is running"))?;
    if !next.make(document, &mut active.running.surroundings, 1.0) {
        return Err(call.error("the scene does not allow this move"));
    }
    if let Some(recording) = &mut active.recording {
        if recording.len() == MAX_MOVES {
            return Err(call.error("the solution has too many moves"));
        }
        recording.push((next, document.snapshot()));
    }
    Ok(Value::Nil)
}

fn surroundings(call: &Call) -> Surroundings {
    host(call.lua).lesson.as_ref().map(|active| active.running.surroundings.clone()).unwrap_or_default()
}

/// Takes the keyword of a node or the name of a model.
fn add(call: &Call) -> Result<Value> {
    let name: String = call.get(0)?;
    let entry = catalog::entries([]).into_iter().find(|entry| match &entry.node_type {
        NodeType::Model(_) | NodeType::Form(_) => entry.label == name,
        other => other.fresh_kind().keyword() == name,
    });
    let node_type = entry.ok_or_else(|| call.error(format_args!("there is no node of type {name}")))?.node_type;
    call.limited(|host| host.spend_nodes(4))?;
    let node = call.document(|document| document.add_node(&node_type, free_place(document)));
    make(call, Move::Add { node, node_type })?;
    call.give(Handle(node))
}

/// Adds the nodes that C++ code gives, laid out from the Workspace's origin.
fn paste(call: &Call) -> Result<Value> {
    let code = call.kept_text(0, 0)?;
    if host(call.lua).lesson.is_none() {
        return Err(call.error("no lesson is running"));
    }
    call.limited(|host| host.spend_nodes(NODES_PER_PASTE))?;
    let imported = code_import::import_code(&code, &[]).map_err(|cause| call.error(cause))?;
    call.limited(|host| host.spend_nodes(imported.document.nodes().count()))?;
    call.document(|document| {
        document.append(&imported.document, Vec2::ZERO);
        document.select([]);
    });
    make(call, Move::Paste(code))
}

/// Types into a field, after making the node show it. A number that is there already makes no move.
fn type_number(call: &Call, field: NumberField, to: f32) -> Result<Value> {
    let node = call.id()?;
    let from = call.document(|document| field.read(document, node)).ok_or_else(|| call.error("no such number"))?;
    if (from - to).abs() < 1e-6 {
        return Ok(Value::Nil);
    }
    let detail = if matches!(field, NumberField::Parameter(_)) { Detail::Parameters } else { Detail::Expanded };
    if call.read(|node| Some(node.detail))? != detail {
        make(call, Move::Show { node, detail })?;
    }
    make(call, Move::Type { node, field, from, to })
}

/// The arguments are a node, a parameter's name or nil for the first, and its numbers.
fn set(call: &Call) -> Result<Value> {
    let (name, numbers) = (call.get::<Option<String>>(1)?, call.list::<f32>(2)?);
    let (kind, detail) = call.read(|node| Some((node.transform().map(|transform| transform.kind), node.detail)))?;
    let mut first = 0;
    if let Some((kind, name)) = kind.zip(name) {
        let found = kind.parameters().find(|(spec, _)| spec.name == name);
        first = found.ok_or_else(|| call.error(format_args!("there is no parameter {name}")))?.1.start;
    }
    for (index, number) in numbers.into_iter().enumerate() {
        let shows_cells = detail == Detail::Expanded && index < 3;
        let field = match kind {
            None => NumberField::Component(index),
            Some(TransformKind::Translation) if shows_cells => NumberField::Cell(Cell::new(index, 3)),
            Some(TransformKind::Scale) if shows_cells => NumberField::Cell(Cell::new(index, index)),
            Some(_) => NumberField::Parameter(first + index),
        };
        type_number(call, field, number)?;
    }
    Ok(Value::Nil)
}

/// An argument that counts from 1, as an index.
fn index(call: &Call, argument: usize) -> Result<Option<usize>> {
    Ok(call.get::<Option<i64>>(argument)?.map(|number| (number as usize).wrapping_sub(1)))
}

/// Of the wires that fit, the first into a free input.
fn fitting_wire(
    document: &Document,
    from: NodeId,
    to: NodeId,
    input: Option<usize>,
    output: Option<usize>,
) -> Option<Wire> {
    let (source, target) = (document.node(from)?, document.node(to)?);
    let mut fitting = Vec::new();
    for input in (0..target.kind.inputs().len()).filter(|&index| input.is_none_or(|wanted| wanted == index)) {
        for output in (0..source.kind.outputs().len()).filter(|&index| output.is_none_or(|wanted| wanted == index)) {
            if document.check_wire(from.pin(output), to.pin(input)).is_ok() {
                fitting.push(Wire { output: from.pin(output), input: to.pin(input) });
            }
        }
    }
    fitting.into_iter().min_by_key(|wire| target.source(wire.input.index).is_some())
}

fn wire(call: &Call) -> Result<Value> {
    let (from, to, input, output) = (call.id()?, call.get(1)?, index(call, 2)?, index(call, 3)?);
    let wire = call.document(|document| fitting_wire(document, from, to, input, output));
    make(call, Move::Wire(wire.ok_or_else(|| call.error("no pins of these nodes fit"))?))
}

fn track(call: &Call) -> Result<Value> {
    let direction = match call.get::<String>(1)?.as_str() {
        "right" => Direction::FromRight,
        "left" => Direction::FromLeft,
        _ => return Err(call.error("the direction is \"right\" or \"left\"")),
    };
    if surroundings(call).tracking.is_some() {
        make(call, Move::StopTracking)?;
    }
    make(call, Move::Track { node: call.id()?, direction })
}

fn tracking(call: &Call) -> Result<Value> {
    let Some(tracking) = surroundings(call).tracking else { return Ok(Value::Nil) };
    let table = call.lua.create_table()?;
    table.raw_set("node", Handle(tracking.start))?;
    table.raw_set("direction", if tracking.direction == Direction::FromRight { "right" } else { "left" })?;
    table.raw_set("t", tracking.t)?;
    call.give(table)
}

fn inspector(call: &Call) -> Result<Value> {
    let Surroundings { inspector_page: Some(page), inspected_node, inspected_vertex, .. } = surroundings(call) else {
        return Ok(Value::Nil);
    };
    let table = call.lua.create_table_from([("page", page)])?;
    table.raw_set("node", inspected_node.map(Handle))?;
    table.raw_set("vertex", call.give_numbers(inspected_vertex)?)?;
    call.give(table)
}

pub const INTERNAL: Natives = &[
    ("add", add),
    ("paste", paste),
    ("set", set),
    ("set_cell", |call| {
        let place = index(call, 1)?.zip(index(call, 2)?).filter(|&(row, column)| row < 4 && column < 4);
        let (row, column) = place.ok_or_else(|| call.error("rows and columns count from 1 to 4"))?;
        type_number(call, NumberField::Cell(Cell::new(row, column)), call.get(3)?)
    }),
    ("put", |call| {
        let (transform, sequence) = (call.id()?, call.get(1)?);
        let others = call.document(|document| {
            Some(document.node(sequence)?.children().iter().filter(|&&child| child != transform).count())
        });
        let slot = index(call, 2)?.unwrap_or(usize::MAX).min(others.unwrap_or(0));
        make(call, Move::Put { transform, sequence, slot })
    }),
    ("wire", wire),
    ("unplug", |call| make(call, Move::Unplug(call.id()?.pin(index(call, 1)?.unwrap_or(0))))),
    ("delete", |call| make(call, Move::Delete(call.id()?))),
    ("click", |call| make(call, Move::Select(call.id()?))),
    ("unlock", |call| make(call, Move::Unlock(call.id()?))),
    ("disable_synergies", |call| make(call, Move::DisableSynergies(call.id()?))),
    ("orbit", |call| {
        let (from, degrees) = (call.document(|document| document.views[0].camera.azimuth_degrees), call.get::<f32>(0)?);
        make(call, Move::Orbit { from, to: from + if degrees.is_finite() { degrees } else { 0.0 } })
    }),
    ("track", track),
    ("track_to", |call| {
        let (from, to) = (surroundings(call).tracking.map_or(0.0, |tracking| tracking.t), call.get::<f32>(0)?);
        make(call, Move::TrackTo { from, to: if to.is_nan() { from } else { to.clamp(0.0, 1.0) } })
    }),
    ("stop_tracking", |call| make(call, Move::StopTracking)),
    ("inspect", |call| make(call, Move::Inspect(call.kept_text(0, 0)?))),
    ("tracking", tracking),
    ("inspector", inspector),
    ("on_copy", |call| {
        let (function, copy) = (call.get::<Function>(0)?, call.document(Document::snapshot));
        let recording = host(call.lua).lesson.as_mut().and_then(|active| active.recording.take());
        let (result, _) = on_copy(call.lua, copy, || function.call::<Value>(()));
        if let Some(active) = &mut host(call.lua).lesson {
            active.recording = recording;
        }
        result
    }),
];
