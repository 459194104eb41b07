//! What the document does for scripting nodes. Running them is the work of `core::lua`.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::{Document, Wire};
use crate::core::node::script::successors;
use crate::core::node::value::{PinSpec, Value};
use crate::core::node::{Node, NodeId, Pin, Plug};
use crate::core::text::message::phrase;

/// Tells scenes apart. A document keeps it through edits and shares it with its clones.
#[derive(Clone, Debug, Default)]
pub struct SceneIdentity(Arc<()>);

impl PartialEq for SceneIdentity {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Document {
    pub(crate) fn identity(&self) -> &SceneIdentity {
        &self.identity
    }

    pub(crate) fn scripting_nodes(&self) -> impl Iterator<Item = NodeId> {
        let slots = self.graph.scripts.iter().map(|&index| &self.graph.slots[index as usize]);
        slots.filter(|slot| slot.node.is_some()).map(|slot| slot.id)
    }

    /// The scripting nodes, each after all those that feed it.
    pub(crate) fn scripting_nodes_in_order(&self) -> Vec<NodeId> {
        let mut finished = Vec::new();
        let mut seen = FxHashSet::default();
        let mut pending: Vec<_> = self.graph.scripts.iter().map(|&index| (index, false)).collect();
        while let Some((index, is_finished)) = pending.pop() {
            if is_finished {
                finished.push(&self.graph.slots[index as usize]);
            } else if seen.insert(index) {
                pending.push((index, true));
                pending.extend(self.graph.links[index as usize].dependents.iter().map(|&next| (next, false)));
            }
        }
        let scripts = finished.into_iter().filter(|slot| slot.node.as_deref().and_then(Node::script).is_some());
        scripts.rev().map(|slot| slot.id).collect()
    }

    /// Stores the text. The pins stay until the script has run.
    pub fn set_script_text(&mut self, id: NodeId, text: &str) {
        self.edit_node(phrase("Edit script"), id, |node| node.script_mut().map(|script| script.text = text.into()));
    }

    /// Gives a scripting node other pins. Wires follow their pins' names; those that no longer fit are cut and returned.
    pub(crate) fn set_script_pins(&mut self, id: NodeId, inputs: &[PinSpec], outputs: &[PinSpec]) -> Vec<Wire> {
        let script = self.node(id).and_then(Node::script);
        let Some(old) = script.filter(|old| old.inputs != inputs || old.outputs != outputs) else { return Vec::new() };
        let (input_places, output_places) = (successors(&old.inputs, inputs), successors(&old.outputs, outputs));
        let moved = |pin: Pin, places: &[Option<usize>]| match pin.node == id {
            true => Some(id.pin((*places.get(pin.index)?)?)),
            false => Some(pin),
        };
        let own_inputs = (0..old.inputs.len()).map(|index| id.pin(index));
        let wired_inputs = own_inputs.chain(self.wires_from(id).into_iter().map(|wire| wire.input));
        let plugs: Vec<_> =
            wired_inputs.filter_map(|input| Some((input, self.node(input.node)?.plugs[input.index]?))).collect();
        self.edit(phrase("Edit script"), |document| {
            for (input, _) in &plugs {
                document.change(input.node, |node| node.plugs[input.index] = None);
            }
            document.change(id, |node| {
                node.plugs.resize(inputs.len(), None);
                node.script_mut().map(|script| (script.inputs, script.outputs) = (inputs.to_vec(), outputs.to_vec()))
            });
            let mut cut = Vec::new();
            for (old_input, plug) in plugs {
                let ends = moved(plug.source, &output_places).zip(moved(old_input, &input_places));
                match ends.filter(|&(source, input)| document.check_wire(source, input).is_ok()) {
                    Some((source, input)) => {
                        document.change(input.node, |node| node.plugs[input.index] = Some(Plug { source, ..plug }));
                    }
                    None => cut.push(Wire { output: plug.source, input: old_input }),
                }
            }
            cut
        })
    }

    /// [`Self::set_script_pins`] for a script that was there already, so that learning its pins is no edit.
    pub(crate) fn learn_script_pins(&mut self, id: NodeId, inputs: &[PinSpec], outputs: &[PinSpec]) -> Vec<Wire> {
        let history = std::mem::take(&mut self.history);
        let cut = self.set_script_pins(id, inputs, outputs);
        self.history = history;
        cut
    }

    /// Sets a computed value, which is no edit. False unless this is a scripting node's output of the value's type.
    pub(crate) fn set_script_output(&mut self, output: Pin, value: Value) -> bool {
        let is_script = self.node(output.node).and_then(Node::script).is_some();
        if !is_script {
            return false;
        }
        let Some(index) = self.graph.index_of(output.node) else { return false };
        let place = self.graph.slots[index as usize].outputs.get_mut(output.index);
        let Some(place) = place.filter(|place| place.has_type_of(&value)) else { return false };
        if *place != value {
            *place = value;
            self.graph.stale.push(index);
            self.graph.evaluate();
        }
        true
    }
}
