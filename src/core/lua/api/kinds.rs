//! The methods of cameras, screens, models, cycles and notes, apart from those that follow from their properties.

use glam::Mat4;
use mlua::{Result, Value};

use super::Handle;
use super::call::{Call, Natives, any};
use super::properties::set_property;
use crate::core::document::Document;
use crate::core::math::CoordinateSystem;
use crate::core::node::cycle::{CycleCommand, CycleMode, Playback};
use crate::core::node::model::is_built_in;
use crate::core::node::{CameraRole, Kind, Node, camera_pins, sequence_pins};

fn camera_part(call: &Call, role: CameraRole) -> Result<Value> {
    call.give(Handle(call.read(|node| Some(node.camera()?.sequence(role)))?))
}

fn set_screen_size(call: &Call) -> Result<Value> {
    call.set(Node::screen, Document::resize)
}

/// The one matrix that a node stands for.
fn matrix(call: &Call) -> Result<Value> {
    let id = call.id()?;
    let matrix = call.document(|document| {
        let output = |index| document.output(id.pin(index))?.get::<Mat4>();
        match &document.node(id)?.kind {
            Kind::Model(_) | Kind::SceneObject(_) => Some(document.model_matrix(id)),
            Kind::Transform(transform) => Some(transform.matrix()),
            Kind::Sequence(_) => output(sequence_pins::WORLD),
            Kind::Camera(_) => output(camera_pins::MATRIX),
            Kind::Operator(_)
            | Kind::Screen(_)
            | Kind::Cycle(_)
            | Kind::Spline(_)
            | Kind::Note(_)
            | Kind::Script(_)
            | Kind::Unknown(_) => output(0),
        }
    });
    matrix.map_or(Ok(Value::Nil), |matrix| call.give_numbers(matrix))
}

pub const METHODS: Natives = &[
    ("get_matrix", matrix),
    ("set_coordinate_system", |call| match call.get::<String>(1)?.as_str() {
        "OpenGL" => call.act(any, |document, id| document.set_coordinate_system(id, CoordinateSystem::OpenGl)),
        "Vulkan" => call.act(any, |document, id| document.set_coordinate_system(id, CoordinateSystem::Vulkan)),
        _ => Err(call.error("\"OpenGL\" or \"Vulkan\" expected")),
    }),
    // Camera
    ("get_view", |call| camera_part(call, CameraRole::View)),
    ("get_projection", |call| camera_part(call, CameraRole::Projection)),
    ("get_viewport", |call| camera_part(call, CameraRole::Viewport)),
    // Screen
    ("get_screen_size", |call| call.give_numbers(call.read(|node| Some(node.screen()?.size))?)),
    ("set_screen_size", set_screen_size),
    ("set_aspect", set_screen_size),
    ("set_acpect", set_screen_size),
    // Model
    ("get_model", |call| call.give(call.read(|node| Some(node.model()?.name().to_owned()))?)),
    ("set_model", |call| {
        let alias = call.kept_text(1, call.read(|node| Some(node.model()?.alias.len()))?)?;
        let is_known = is_built_in(&alias) || call.document(|document| document.import(&alias).is_some());
        if is_known || call.get::<Option<bool>>(2)? == Some(true) {
            call.id().and_then(|id| call.edit(|document| document.set_mesh(id, &alias)))
        } else {
            Ok(Value::Nil)
        }
    }),
    // Cycle
    ("set_mode", |call| {
        call.set(Node::cycle, |document, id, mode: i64| {
            CycleMode::ALL.get(mode as usize).map(|&mode| document.set_cycle_mode(id, mode))
        })
    }),
    ("play", |call| call.act(Node::cycle, |document, id| document.command_cycle(id, CycleCommand::Play))),
    ("pause", |call| call.act(Node::cycle, |document, id| document.command_cycle(id, CycleCommand::Pause))),
    ("stop", |call| call.act(Node::cycle, |document, id| document.command_cycle(id, CycleCommand::Stop))),
    ("is_running", |call| call.id().and_then(|id| call.give(call.document(|document| document.playback(id).running)))),
    ("set_current_value", |call| {
        call.set(Node::cycle, |document, id, value| {
            document.seek_cycle(id, Playback { value: Some(value), ..document.playback(id) })
        })
    }),
    ("set_reversed", |call| {
        call.set(Node::cycle, |document, id, reversed| {
            document.seek_cycle(id, Playback { reversed, ..document.playback(id) })
        })
    }),
    // Note and frame
    ("get_text", |call| call.give(call.read(|node| Some(node.note()?.text.clone()))?)),
    ("set_text", |call| {
        let (id, text) = (call.id()?, call.kept_text(1, call.read(|node| Some(node.note()?.text.len()))?)?);
        call.edit(|document| document.change_note(id, |note| note.text = text))
    }),
    ("set_size", |call| call.set(Node::note, Document::resize)),
    ("set_color", |call| {
        if call.read(|node| Some(node.note().is_some()))? {
            call.set(Node::note, |document, id, color| document.change_note(id, |note| note.color = color))
        } else {
            set_property(call)
        }
    }),
];
