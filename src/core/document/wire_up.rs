//! Makes all wires of a scene that is being loaded, in time that grows only with their number.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Document, Wire, WireRefusal};
use crate::core::node::{NodeId, Plug};

/// Up to this many wires, those refused are the ones that would close a loop if plugged one by one, as in I3T 2.1.
/// That takes a search for each wire.
const MAX_SEARCHED_WIRES: usize = 2000;

impl Document {
    /// Gives a document without wires these, and evaluates it. Returns those refused.
    pub(super) fn attach_all(&mut self, wires: &[Wire]) -> Vec<(Wire, WireRefusal)> {
        let (mut fitting, mut refused) = (Vec::with_capacity(wires.len()), Vec::new());
        for &wire in wires {
            match self.check_pins(wire.output, wire.input) {
                Ok(()) => fitting.push(wire),
                Err(refusal) => refused.push((wire, refusal)),
            }
        }
        self.replace_wires(&fitting);
        if self.graph.evaluate() {
            return refused;
        }
        if fitting.len() <= MAX_SEARCHED_WIRES {
            self.replace_wires(&[]);
            for wire in fitting {
                match self.check_wire(wire.output, wire.input) {
                    Ok(()) => self.attach(wire.output, wire.input),
                    Err(refusal) => refused.push((wire, refusal)),
                }
            }
        } else {
            let closing = self.wires_closing_loops();
            let (left_out, kept): (Vec<_>, Vec<_>) = self.wires().into_iter().partition(|wire| closing.contains(wire));
            refused.extend(left_out.into_iter().map(|wire| (wire, WireRefusal::Loop)));
            self.replace_wires(&kept);
        }
        self.graph.evaluate();
        refused
    }

    fn replace_wires(&mut self, wires: &[Wire]) {
        let plugs = wires.iter().zip(1..).map(|(wire, serial)| (wire.input, Plug { source: wire.output, serial }));
        self.graph.replace_plugs(plugs);
        self.wires_made = wires.len() as u64;
    }

    /// Walks upstream, depth first. Without the wires that lead back to a node on the current path, no loop is left.
    fn wires_closing_loops(&self) -> FxHashSet<Wire> {
        let mut closing = FxHashSet::default();
        let mut is_on_path = FxHashMap::default();
        let mut path = Vec::new();
        for (start, _) in self.nodes() {
            if is_on_path.contains_key(&start) {
                continue;
            }
            is_on_path.insert(start, true);
            path.push((start, self.awaited_wires(start)));
            while let Some((id, wires)) = path.last_mut() {
                let Some(wire) = wires.pop() else {
                    is_on_path.insert(*id, false);
                    path.pop();
                    continue;
                };
                let source = wire.output.node;
                match is_on_path.get(&source) {
                    Some(true) => _ = closing.insert(wire),
                    Some(false) => {}
                    None => {
                        is_on_path.insert(source, true);
                        path.push((source, self.awaited_wires(source)));
                    }
                }
            }
        }
        closing
    }

    /// The wires whose values a node needs; a camera needs those of its sequences.
    fn awaited_wires(&self, id: NodeId) -> Vec<Wire> {
        let parts = self.node(id).map_or(&[][..], |node| node.children()).iter().copied().chain([id]);
        let wires = parts.filter_map(|id| Some((id, self.node(id)?))).flat_map(|(id, node)| {
            let awaited = (0..node.plugs.len()).filter(|&index| node.kind.waits_for_input(index));
            awaited.filter_map(move |index| Some(Wire { output: node.source(index)?, input: id.pin(index) }))
        });
        wires.collect()
    }
}
