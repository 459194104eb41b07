//! Loads the scripts of scripting nodes and calls them when their inputs change.

use std::sync::Arc;

use mlua::{Function, Lua, Table};

use super::api::{Handle, Operation};
use super::console::LineKind;
use super::error::{ErrorKind, ScriptError};
use super::host::{Host, Owner, host, supervised};
use super::limits::{Limits, SceneTime};
use super::sandbox::clock::thread_time;
use super::sandbox::guard::{Guard, Stop};
use super::sandbox::{call, compile};
use crate::core::document::{Document, Wire};
use crate::core::node::value::Value;
use crate::core::node::{Node, NodeId};

/// The registry's name for the table of each node's `self`.
pub const SELVES: &str = "selves";

/// A loaded script.
#[derive(Default)]
pub struct Instance {
    /// Compared by address, so that a node from a paste or another undo step loads anew.
    text: Arc<str>,
    on_update: Option<Function>,
    /// The inputs at the last call; `None` before the first.
    inputs: Option<Vec<Option<Value>>>,
    load_error: Option<ScriptError>,
    pub run_error: Option<ScriptError>,
}

impl Instance {
    pub fn error(&self) -> Option<&ScriptError> {
        self.load_error.as_ref().or(self.run_error.as_ref())
    }

    pub fn was_stopped(&self) -> bool {
        self.error().is_some_and(|error| error.kind == ErrorKind::Stopped)
    }

    pub fn forget_code(&mut self) {
        self.on_update = None;
    }

    fn is_due(&self, document: &Document, id: NodeId) -> bool {
        let has_changed = |seen: &Vec<Option<Value>>| {
            seen.iter().enumerate().any(|(index, old)| old.as_ref() != document.input(id.pin(index)))
        };
        self.on_update.is_some() && document.node(id).is_some() && self.inputs.as_ref().is_none_or(has_changed)
    }
}

fn text_of(document: &Document, id: NodeId) -> Option<&Arc<str>> {
    Some(&document.node(id).and_then(Node::script)?.text)
}

fn inputs_of(document: &Document, id: NodeId) -> Vec<Option<Value>> {
    let count = document.node(id).map_or(0, |node| node.plugs.len());
    (0..count).map(|index| document.input(id.pin(index)).cloned()).collect()
}

pub fn compile_script(lua: &Lua, text: &str, name: &str) -> Result<Function, ScriptError> {
    compile(lua, &format!("local self = ...; {text}"), name, None)
}

/// Forgets the nodes that are gone, and loads those that are new or have another text.
pub fn load_changed(lua: &Lua) {
    let (gone, changed): (Vec<_>, Vec<_>) = {
        let Host { document, instances, timers, .. } = &mut *host(lua);
        let gone: Vec<_> =
            instances.extract_if(.., |&id, _| text_of(document, id).is_none()).map(|(id, _)| id).collect();
        if !gone.is_empty() {
            timers.cancel_if(|_, owner| matches!(owner, Owner::Node(id) if !instances.contains_key(&id)));
        }
        let is_loaded = |id: &NodeId| {
            instances
                .get(id)
                .zip(text_of(document, *id))
                .is_some_and(|(instance, text)| Arc::ptr_eq(&instance.text, text))
        };
        (gone, document.scripting_nodes().filter(|id| !is_loaded(id)).collect())
    };
    for id in gone {
        _ = lua.named_registry_value::<Table>(SELVES).and_then(|selves| selves.raw_set(id.0, mlua::Nil));
    }
    for id in changed {
        if host(lua).must_yield() {
            return;
        }
        _ = load(lua, id, false);
    }
}

/// Runs a node's text. If that fails, the node keeps its pins and callbacks. A change of pins is an edit if `is_edit`.
pub fn load(lua: &Lua, id: NodeId, is_edit: bool) -> Result<(), ScriptError> {
    let Some(text) = text_of(&host(lua).document, id).cloned() else { return Ok(()) };
    let last_timer = host(lua).timers.last_serial();
    host(lua).instances.entry(id).or_default().text = text.clone();
    let result = supervised(lua, Owner::Node(id), || {
        let this = lua.create_table()?;
        call(lua, &compile_script(lua, &text, &format!("script #{id}"))?, &this)?;
        let mistake = |text| move |_| ScriptError::new(ErrorKind::Runtime, text, None);
        let operation = (this.raw_get::<Option<mlua::UserDataRef<Operation>>>("operation"))
            .map_err(mistake("self.operation must come from Operation.new"))?
            .map_or_else(Operation::default, |operation| operation.clone());
        let on_init: Option<Function> = this.raw_get("on_init").map_err(mistake("self.on_init must be a function"))?;
        let on_update =
            this.raw_get("on_update_values").map_err(mistake("self.on_update_values must be a function"))?;
        this.raw_set("node", Handle(id))?;
        lua.named_registry_value::<Table>(SELVES)?.raw_set(id.0, this)?;

        host(lua).timers.cancel_if(|serial, owner| owner == Owner::Node(id) && serial <= last_timer);
        take_pins(&mut host(lua), id, &operation, is_edit);
        host(lua).instances.insert(id, Instance { text, ..Instance::default() });
        let started = on_init.map(|on_init| call(lua, &on_init, ())).transpose();
        let mut host = host(lua);
        host.instances.entry(id).or_default().on_update = on_update;
        match started {
            Err(error) if error.kind == ErrorKind::Stopped => {
                host.instances.entry(id).or_default().forget_code();
                Err(error)
            }
            started => Ok(started.err()),
        }
    });
    let mut host = host(lua);
    match result {
        Ok(init_error) => {
            if let Some(error) = &init_error {
                host.console.write(LineKind::Error, &error.message);
            }
            host.instances.entry(id).or_default().load_error = init_error;
            Ok(())
        }
        Err(error) => {
            host.timers.cancel_if(|serial, owner| owner == Owner::Node(id) && serial > last_timer);
            host.console.write(LineKind::Error, &error.message);
            host.instances.entry(id).or_default().load_error = Some(error.clone());
            Err(error)
        }
    }
}

fn take_pins(host: &mut Host, id: NodeId, Operation { inputs, outputs }: &Operation, is_edit: bool) {
    let set_pins = if is_edit { Document::set_script_pins } else { Document::learn_script_pins };
    for Wire { output, input } in set_pins(&mut host.document, id, inputs, outputs) {
        let from = output.node;
        let to = input.node;
        let text = format!("script #{id}: the wire from node {from} to node {to} fits no pin and was cut");
        host.console.write(LineKind::Error, &text);
    }
    for (index, pin) in outputs.iter().enumerate() {
        host.document.set_script_output(id.pin(index), pin.pin_type.initial_value());
    }
}

/// Once the scene's scripts have used up their time, every scripting node rests until it is edited or reloaded.
pub fn stop_all_if_out_of_time(host: &mut Host) {
    if !host.scene_time.is_used_up() {
        return;
    }
    let reason = "the scene's scripts were stopped: together they took too much time";
    for id in host.document.scripting_nodes() {
        let Some(text) = text_of(&host.document, id) else { continue };
        let instance = host.instances.entry(id).or_default();
        instance.text = Arc::clone(text);
        instance.forget_code();
        if !instance.was_stopped() {
            instance.load_error = Some(ScriptError::new(ErrorKind::Stopped, reason, None));
        }
    }
    host.timers.cancel_if(|_, owner| matches!(owner, Owner::Node(_)));
    host.console.write(LineKind::Error, reason);
    host.scene_time = SceneTime::default();
    host.has_stopped_scene = true;
}

pub fn has_due_node(host: &Host) -> bool {
    host.instances.iter().any(|(&id, instance)| instance.is_due(&host.document, id))
}

/// Calls each node whose inputs have changed once, after those that feed it.
pub fn update_changed(lua: &Lua) {
    let order = {
        let mut host = host(lua);
        if host.is_updating_nodes || !has_due_node(&host) {
            return;
        }
        host.is_updating_nodes = true;
        host.document.scripting_nodes_in_order()
    };
    let guard = Guard::of(lua);
    for id in order {
        // Within a script the values must be right when the edit returns, however long the frame gets.
        let is_out_of_time = if guard.is_armed() { guard.stop().is_some() } else { host(lua).must_yield() };
        if is_out_of_time {
            break;
        }
        update_node(lua, id);
    }
    host(lua).is_updating_nodes = false;
}

fn update_node(lua: &Lua, id: NodeId) {
    let on_update = {
        let Host { document, instances, .. } = &mut *host(lua);
        instances.get_mut(&id).filter(|instance| instance.is_due(document, id)).and_then(|instance| {
            instance.inputs = Some(inputs_of(document, id));
            instance.on_update.clone()
        })
    };
    let Some(on_update) = on_update else { return };
    let started = thread_time();
    let error = supervised(lua, Owner::Node(id), || call(lua, &on_update, ())).err();
    let Host { instances, console, timers, .. } = &mut *host(lua);
    let Some(instance) = instances.get_mut(&id) else { return };
    // The time may have been used up by the script whose edit led here.
    if Guard::of(lua).stop() == Some(Stop::Time) && thread_time().saturating_sub(started) < Limits::USUAL.time / 2 {
        instance.inputs = None;
        return;
    }
    if let Some(error) = error.as_ref().filter(|&error| instance.run_error.as_ref() != Some(error)) {
        console.write(LineKind::Error, &error.message);
    }
    if error.as_ref().is_some_and(|error| error.kind == ErrorKind::Stopped) {
        instance.forget_code();
        timers.cancel_if(|_, owner| owner == Owner::Node(id));
    }
    instance.run_error = error;
}
