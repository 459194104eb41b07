//! The methods of cameras, screens, models, cycles and notes.

use glam::Mat4;
use mlua::{Result, Value};

use super::Handle;
use super::call::{Argument, Call, Natives, any};
use super::splines::change_spline;
use crate::core::document::Document;
use crate::core::math::CoordinateSystem;
use crate::core::node::camera::CameraLook;
use crate::core::node::cycle::{CycleCommand, CycleField, CycleMode, Playback};
use crate::core::node::model::is_built_in;
use crate::core::node::{CameraRole, Kind, Model, Node, camera_pins, sequence_pins};

fn camera_part(call: &Call, role: CameraRole) -> Result<Value> {
    call.give(Handle(call.read(|node| Some(node.camera()?.sequence(role)))?))
}

fn change_look<A: Argument>(call: &Call, change: fn(&mut CameraLook, A)) -> Result<Value> {
    let (id, argument) = (call.read(|node| node.camera().map(drop)).and(call.id())?, call.get(1)?);
    call.edit(|document| document.change_camera_look(id, |look| change(look, argument)))
}

fn change_model<A: Argument>(call: &Call, change: fn(&mut Model, A)) -> Result<Value> {
    let (id, argument) = (call.read(|node| node.model().map(drop)).and(call.id())?, call.get(1)?);
    call.edit(|document| document.change_model(id, |model| change(model, argument)))
}

fn set_cycle_field(call: &Call, field: CycleField) -> Result<Value> {
    let (id, number) = (call.read(|node| node.cycle().map(drop)).and(call.id())?, call.get(1)?);
    call.edit(|document| document.set_cycle_field(id, field, number))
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
            Kind::Model(_) => Some(document.model_matrix(id)),
            Kind::Transform(transform) => Some(transform.matrix()),
            Kind::Sequence(_) => output(sequence_pins::WORLD),
            Kind::Camera(_) => output(camera_pins::MATRIX),
            _ => output(0),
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
    ("show_viewport", |call| call.set(Node::camera, Document::show_viewport)),
    ("show_camera", |call| change_look(call, |look, show| look.show_body = show)),
    ("show_frustum", |call| change_look(call, |look, show| look.show_frustum = show)),
    ("fill_frustum", |call| change_look(call, |look, fill| look.fill_frustum = fill)),
    ("set_frustum_color", |call| change_look(call, |look, color| look.fill_color = color)),
    ("set_frustum_outline_color", |call| change_look(call, |look, color| look.outline_color = color)),
    ("show_axes", |call| match call.read(|node| Some(node.camera().is_some()))? {
        true => change_look(call, |look, show| look.show_axes = show),
        false => change_model(call, |model, show| model.show_axes = show),
    }),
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
    ("is_visible", |call| {
        call.give(call.read(|node| node.spline().map(|spline| spline.visible).or_else(|| Some(node.model()?.visible)))?)
    }),
    ("set_visible", |call| match call.read(|node| Some(node.spline().is_some()))? {
        true => change_spline(call, |spline, visible| spline.visible = visible),
        false => change_model(call, |model, visible| model.visible = visible),
    }),
    ("set_opaque", |call| change_model(call, |model, opaque| model.opaque = opaque)),
    ("set_opacity", |call| change_model(call, |model, opacity| model.opacity = opacity)),
    ("set_back_face_culling", |call| change_model(call, |model, culls| model.back_face_culling = culls)),
    ("set_tint", |call| change_model(call, |model, tint| model.tint = tint)),
    ("set_tint_strength", |call| change_model(call, |model, strength| model.tint_strength = strength)),
    ("set_trail", |call| change_model(call, |model, trail| model.trail = trail)),
    // Cycle
    ("set_from", |call| set_cycle_field(call, CycleField::From)),
    ("set_to", |call| set_cycle_field(call, CycleField::To)),
    ("set_step", |call| set_cycle_field(call, CycleField::Step)),
    ("set_manual_step", |call| set_cycle_field(call, CycleField::ManualStep)),
    ("set_step_duration", |call| set_cycle_field(call, CycleField::StepDuration)),
    ("set_smooth", |call| call.set(Node::cycle, Document::set_cycle_smooth)),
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
    ("set_color", |call| match call.read(|node| Some(node.spline().is_some()))? {
        true => change_spline(call, |spline, color| spline.color = color),
        false => call.set(Node::note, |document, id, color| document.change_note(id, |note| note.color = color)),
    }),
];
