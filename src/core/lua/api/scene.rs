//! The functions of `I3T`, and those that `api.lua` builds on.

use std::path::Path;

use glam::Vec2;
use mlua::{Result, Table, Value};

use super::Handle;
use super::call::{Call, Natives};
use super::numbers::Numbers;
use crate::core::document::views::WorkArea;
use crate::core::document::{Document, Restrictions, WireRefusal};
use crate::core::file::imports::is_model_file;
use crate::core::file::{self, text};
use crate::core::lua::console::LineKind;
use crate::core::lua::error::ErrorKind;
use crate::core::lua::host::host;
use crate::core::lua::sandbox::{self, guard::Stop};
use crate::core::lua::to_script;
use crate::core::math::view_camera::ViewCamera;
use crate::core::node::operators;
use crate::core::node::transform::TransformKind;
use crate::core::node::value::PinSpec;
use crate::core::node::{Kind, Node, NodeId, Pin};

const MAX_FILE_BYTES: u64 = 16 << 20;
const MAX_SETTINGS_BYTES: usize = 1 << 20;

/// The node that an argument names; says so if there is none.
fn existing(call: &Call, index: usize) -> Result<Option<NodeId>> {
    let id = call.get(index)?;
    if call.document(|document| document.node(id).is_some()) {
        Ok(Some(id))
    } else {
        call.say(format!("cannot find node #{id}")).map(|_| None)
    }
}

fn nodes_where(call: &Call, is_wanted: impl Fn(&Node) -> bool) -> Vec<NodeId> {
    call.document(|document| document.nodes().filter(|(_, node)| is_wanted(node)).map(|(id, _)| id).collect())
}

fn plug(call: &Call) -> Result<Value> {
    let (output, input) = (call.get::<i64>(1)? as usize, call.get::<i64>(3)? as usize);
    let Some((from, to)) = existing(call, 0)?.zip(existing(call, 2)?) else { return call.give(false) };
    match call.document(|document| document.plug(from.pin(output), to.pin(input))) {
        Err(WireRefusal::NoSuchPin) => Err(call.error("there is no such pin; here pins count from 0")),
        result => call.give(result.is_ok()),
    }
}

fn unplug(
    call: &Call,
    side: &str,
    pins: fn(&Kind) -> &[PinSpec],
    inputs: fn(&Document, Pin) -> Vec<Pin>,
) -> Result<Value> {
    let index: i64 = call.get(1)?;
    let Some(id) = existing(call, 0)? else { return call.give(false) };
    if index as usize >= call.read(|node| Some(pins(&node.kind).len()))? {
        return call.refuse(format!("No such {side} index {index}"));
    }
    call.edit(|document| document.unplug(&inputs(document, id.pin(index as usize))))?;
    call.give(true)
}

fn wires(call: &Call) -> Result<Value> {
    let list = call.lua.create_table()?;
    for wire in call.document(|document| document.wires()) {
        let entry =
            call.lua.create_table_from([("from", Handle(wire.output.node)), ("to", Handle(wire.input.node))])?;
        entry.raw_set("output", wire.output.index)?;
        entry.raw_set("input", wire.input.index)?;
        list.raw_push(entry)?;
    }
    call.give(list)
}

fn start_timer(call: &Call, repeats: bool) -> Result<Value> {
    let (seconds, function, mut serial) = (call.get(0)?, call.get(1)?, 0);
    call.limited(|host| {
        serial = host.timers.start(host.owner, function, seconds, repeats).ok_or(Stop::Timers)?;
        Ok(())
    })?;
    call.give(serial)
}

fn cancel_timer(call: &Call) -> Result<Value> {
    if let Some(serial) = call.get::<Option<i64>>(0)? {
        host(call.lua).timers.cancel(serial);
    }
    Ok(Value::Nil)
}

fn restrict(call: &Call, change: fn(&mut Restrictions, bool)) -> Result<Value> {
    let (mut restrictions, is_allowed) = (call.document(|document| document.restrictions()), call.get::<bool>(0)?);
    change(&mut restrictions, !is_allowed);
    call.edit(|document| document.set_restrictions(restrictions))
}

fn say_each(call: &Call, lines: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Value> {
    lines.into_iter().try_fold(Value::Nil, |_, line| call.say(line))
}

/// Takes the views, imports, restrictions and unknown keys from the text of a scene.
fn load_settings(call: &Call) -> Result<Value> {
    let text: String = call.get(0)?;
    if text.len() > MAX_SETTINGS_BYTES {
        return Err(call.error("the text is too long"));
    }
    call.limited(|host| host.spend_bytes(text.len() * 32))?;
    let scene = file::parse(&text, Path::new("")).map_err(|error| call.error(error))?.document;
    let mut host = host(call.lua);
    for mut import in scene.imports().iter().cloned() {
        import.file = host.find_file(&import.listed_path).filter(|file| is_model_file(file)).unwrap_or_default();
        _ = host.document.add_import(import);
    }
    let document = &mut host.document;
    document.set_restrictions(scene.restrictions());
    document.views = scene.views;
    document.work_area = scene.work_area;
    document.unknown_keys = scene.unknown_keys;
    Ok(Value::Nil)
}

pub const I3T: Natives = &[
    ("get_all_nodes", |call| call.give_nodes(nodes_where(call, |node| node.parent.is_none()))),
    ("get_node", |call| call.give(existing(call, 0)?.map(Handle))),
    ("get_node_by_label", |call| {
        let label: String = call.get(0)?;
        call.give(nodes_where(call, |node| node.title() == label).first().copied().map(Handle))
    }),
    ("get_nodes_of_type", |call| {
        let keyword: String = call.get(0)?;
        call.give_nodes(nodes_where(call, |node| node.kind.keyword() == keyword))
    }),
    ("delete_node", |call| call.get(0).and_then(|id| call.edit(|document| document.delete_nodes(&[id])))),
    ("use_ids", |call| {
        host(call.lua).wished_ids = (0..call.count().min(4)).map(|index| call.get(index)).collect::<Result<_>>()?;
        Ok(Value::Nil)
    }),
    ("get_selection", |call| call.give_nodes(call.document(|document| document.selected()))),
    ("set_selection", |call| call.list::<NodeId>(0).and_then(|ids| call.edit(|document| document.select(ids)))),
    ("plug", plug),
    ("unplug_input", |call| unplug(call, "input", Kind::inputs, |_, input| vec![input])),
    ("unplug_output", |call| {
        unplug(call, "output", Kind::outputs, |document, output| {
            let wires = document.wires_from(output.node).into_iter();
            wires.filter(|wire| wire.output == output).map(|wire| wire.input).collect()
        })
    }),
    ("get_wires", wires),
    ("allow_manipulators", |call| restrict(call, |restrictions, is_off| restrictions.no_manipulators = is_off)),
    ("allow_cell_dragging", |call| restrict(call, |restrictions, is_off| restrictions.no_cell_dragging = is_off)),
    ("allow_findings", |call| restrict(call, |restrictions, is_off| restrictions.no_findings = is_off)),
    ("set_timer", |call| start_timer(call, true)),
    ("set_timeout", |call| start_timer(call, false)),
    ("clear_timer", cancel_timer),
    ("clear_timeout", cancel_timer),
    ("print_operator_types", |call| say_each(call, operators::all().map(|kind| kind.keyword))),
    ("print_transform_types", |call| say_each(call, TransformKind::ALL.map(|kind| kind.spec().keyword))),
    ("print_workspace", |call| {
        let line = |(id, node): (NodeId, &Node)| format!("node {id}, type {}", node.kind.keyword());
        say_each(call, call.document(|document| document.top_level_nodes().map(line).collect::<Vec<_>>()))
    }),
    ("to_script", |call| call.give(call.document(|document| to_script(document)))),
    ("load_settings", load_settings),
];

pub const WORKSPACE: Natives = &[
    ("clear", |call| {
        let ids = nodes_where(call, |node| node.parent.is_none());
        call.edit(|document| document.delete_nodes(&ids))
    }),
    ("set_zoom", |call| {
        let zoom =
            Some(call.get::<f32>(0)?.clamp(WorkArea::MIN_ZOOM, WorkArea::MAX_ZOOM)).filter(|zoom| !zoom.is_nan());
        call.edit(|document| document.work_area.zoom = zoom.unwrap_or(document.work_area.zoom))
    }),
    ("set_work_area", |call| {
        let [min, max] = [call.get::<Vec2>(0)?, call.get(1)?].map(crate::core::node::within_workspace);
        call.edit(|document| (document.work_area.min, document.work_area.max) = (min, max))
    }),
];

fn camera_numbers(camera: &mut ViewCamera) -> [(&'static str, &mut f32); 6] {
    [
        ("orbit_camera_rotation_x", &mut camera.azimuth_degrees),
        ("orbit_camera_rotation_y", &mut camera.elevation_degrees),
        ("orbit_camera_radius", &mut camera.radius),
        ("fov", &mut camera.fov_degrees),
        ("near", &mut camera.near),
        ("far", &mut camera.far),
    ]
}

const PIVOT: &str = "orbit_camera_pivot";

fn view_camera(call: &Call) -> ViewCamera {
    call.document(|document| document.views.first().map(|view| view.camera).unwrap_or_default())
}

fn set_view_camera(call: &Call) -> Result<Value> {
    let (settings, mut camera) = (call.get::<Table>(0)?, view_camera(call));
    for (key, number) in camera_numbers(&mut camera) {
        *number = settings.raw_get::<Option<f32>>(key)?.filter(|number| number.is_finite()).unwrap_or(*number);
    }
    let pivot = Numbers::of(&settings.raw_get(PIVOT)?).and_then(|pivot| pivot.value().get::<glam::Vec3>());
    camera.pivot = pivot.filter(|pivot| pivot.is_finite()).unwrap_or(camera.pivot);
    if camera.radius < 0.0 || camera.fov_degrees <= 0.0 || camera.fov_degrees >= 180.0 || camera.near <= 0.0 {
        return Err(call.error("the radius and near must be positive, and fov between 0 and 180"));
    }
    call.edit(|document| document.views.first_mut().map(|view| view.camera = camera))
}

/// The lesson's files come first.
fn read_file(call: &Call) -> Result<Value> {
    let name: String = call.get(0)?;
    let text = {
        let mut host = host(call.lua);
        let of_lesson =
            host.lesson.as_ref().and_then(|active| active.running.lesson().entry.files.read_text(&name).ok());
        of_lesson.or_else(|| {
            let path =
                host.find_file(&name).filter(|path| path.metadata().is_ok_and(|file| file.len() <= MAX_FILE_BYTES));
            Some(text::read(&path?).ok()?.text)
        })
    };
    call.give(text)
}

/// Runs a text, and gives nil or the parts of its error.
fn try_script(call: &Call) -> Result<Value> {
    let chunk = sandbox::compile(call.lua, &call.get::<String>(0)?, &call.get::<String>(1)?, None);
    let Err(error) = chunk.and_then(|chunk| sandbox::call(call.lua, &chunk, ())) else { return Ok(Value::Nil) };
    // Scripts written for I3T 2.1 know these beginnings.
    let kind = if error.kind == ErrorKind::Syntax { "syntax" } else { "runtime" };
    let parts = call.lua.create_table_from([("message", format!("sol: {kind} error: {error}"))])?;
    parts.raw_set("line", error.line)?;
    call.give(parts)
}

pub const INTERNAL: Natives = &[
    ("say", |call| call.say(call.get::<String>(0)?)),
    ("say_result", |call| {
        let text: String = call.get(0)?;
        call.limited(|host| host.say(LineKind::Result, &text)).map(|()| Value::Nil)
    }),
    ("read_file", read_file),
    ("try_script", try_script),
    ("get_camera", |call| {
        let mut camera = view_camera(call);
        let settings = call.lua.create_table_from(camera_numbers(&mut camera).map(|(key, number)| (key, *number)))?;
        settings.raw_set(PIVOT, Numbers::from(camera.pivot))?;
        call.give(settings)
    }),
    ("set_camera", set_view_camera),
];
