//! Wires, and the rules for making them.

use super::Document;
use crate::core::node::cycle::CycleField;
use crate::core::node::value::PinType;
use crate::core::node::{Kind, Node, NodeId, Pin, Plug};
use crate::core::text::message::phrase;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Wire {
    pub output: Pin,
    pub input: Pin,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WireRefusal {
    NoSuchNode,
    NoSuchPin,
    TypeMismatch { output: PinType, input: PinType },
    SameNode,
    Loop,
}

impl WireRefusal {
    pub fn reason(self) -> crate::core::text::message::Message {
        use PinType::{Matrix, Multiplication};
        match self {
            Self::NoSuchNode => phrase("There is no such node").into(),
            Self::NoSuchPin => phrase("There is no such pin").into(),
            Self::TypeMismatch { output: Matrix, input: Multiplication } => {
                phrase("A matrix does not fit a × pin. Wire it to a sequence's matrix input, and the sequence here")
                    .into()
            }
            Self::TypeMismatch { output: Multiplication, input: Matrix } => {
                phrase("A × pin does not fit a matrix pin. Use one of the sequence's matrix outputs").into()
            }
            Self::TypeMismatch { output, input } => {
                crate::message!("The types differ: {} does not fit {}", output.name(), input.name())
            }
            Self::SameNode => phrase("A node cannot be wired to itself").into(),
            Self::Loop => phrase("This wire would close a loop").into(),
        }
    }
}

impl Document {
    /// All wires, in the order in which they were made.
    pub fn wires(&self) -> Vec<Wire> {
        in_order_made(self.nodes().flat_map(|(id, node)| wires_into(id, node)))
    }

    /// The wires that leave a node, in the order in which they were made.
    pub(crate) fn wires_from(&self, source: NodeId) -> Vec<Wire> {
        let mut readers: Vec<_> = self.graph.readers(source).collect();
        readers.sort_unstable();
        readers.dedup();
        let wires = readers.into_iter().filter_map(|id| Some(wires_into(id, self.node(id)?))).flatten();
        in_order_made(wires.filter(|(_, wire)| wire.output.node == source))
    }

    /// Judges a wire without making it.
    pub fn check_wire(&self, output: Pin, input: Pin) -> Result<(), WireRefusal> {
        self.check_pins(output, input)?;
        let waits = self.node(input.node).is_some_and(|node| node.kind.waits_for_input(input.index));
        if waits && self.graph.leads_to(input.node, output.node) { Err(WireRefusal::Loop) } else { Ok(()) }
    }

    /// Makes a wire, in place of the one in that input. A refused wire leaves the old one.
    pub fn plug(&mut self, output: Pin, input: Pin) -> Result<(), WireRefusal> {
        self.check_wire(output, input)?;
        self.edit(phrase("Connect"), |document| document.attach(output, input));
        Ok(())
    }

    pub fn unplug(&mut self, inputs: &[Pin]) {
        self.edit(phrase("Disconnect"), |document| {
            for &input in inputs {
                document.detach(input);
            }
        });
    }

    /// The input and output by which a node would sit in the middle of a wire, if it can.
    pub(crate) fn pins_for_insertion(&self, id: NodeId, wire: Wire) -> Option<(Pin, Pin)> {
        if id == wire.output.node || id == wire.input.node {
            return None;
        }
        let node = self.node(id)?;
        let mut inputs = (0..node.plugs.len()).filter(|&index| node.plugs[index].is_none()).map(|index| id.pin(index));
        let mut outputs = (0..node.kind.outputs().len()).map(|index| id.pin(index));
        let input = inputs.find(|&input| self.check_wire(wire.output, input).is_ok())?;
        Some((input, outputs.find(|&output| self.check_wire(output, wire.input).is_ok())?))
    }

    /// Reroutes a wire through a node. False if the node has no fitting pins.
    pub(crate) fn insert_on_wire(&mut self, id: NodeId, wire: Wire) -> bool {
        let Some((input, output)) = self.pins_for_insertion(id, wire) else { return false };
        self.edit(phrase("Connect"), |document| {
            document.attach(wire.output, input);
            document.attach(output, wire.input);
        });
        true
    }

    /// Every rule but the one against loops.
    pub(super) fn check_pins(&self, output: Pin, input: Pin) -> Result<(), WireRefusal> {
        let (source, target) = self.node(output.node).zip(self.node(input.node)).ok_or(WireRefusal::NoSuchNode)?;
        let pins = source.kind.open_output(output.index).zip(target.kind.open_input(input.index));
        let types = pins.map(|(output, input)| [output.pin_type, input.pin_type]).ok_or(WireRefusal::NoSuchPin)?;
        if types[0] != types[1] && !types.contains(&PinType::Unknown) {
            Err(WireRefusal::TypeMismatch { output: types[0], input: types[1] })
        } else if !types.contains(&PinType::Pulse) && self.outermost(output.node) == self.outermost(input.node) {
            Err(WireRefusal::SameNode)
        } else {
            Ok(())
        }
    }

    /// Makes a wire that is known to be allowed.
    pub(super) fn attach(&mut self, output: Pin, input: Pin) {
        self.wires_made += 1;
        let plug = Plug { source: output, serial: self.wires_made };
        self.change(input.node, |node| {
            if node.source(input.index) != Some(output) {
                node.plugs[input.index] = Some(plug);
            }
        });
    }

    /// Removes a wire. Nodes that keep what they last received take it over.
    pub(super) fn detach(&mut self, input: Pin) {
        if self.node(input.node).and_then(|node| node.source(input.index)).is_none() {
            return;
        }
        let received = self.input(input).and_then(|value| value.get::<f32>());
        let result = self.output(input.node.pin(0)).cloned();
        self.change(input.node, |node| {
            node.plugs[input.index] = None;
            match &mut node.kind {
                Kind::Operator(operator) if operator.kind.keeps_value() => {
                    operator.value = result.unwrap_or_else(|| operator.value.clone());
                }
                Kind::Spline(spline) => spline.t = received.filter(|t| t.is_finite()).unwrap_or(spline.t),
                Kind::Cycle(cycle) => {
                    if let Some((&field, number)) = CycleField::WIRED.get(input.index).zip(received) {
                        cycle.set(field, number);
                    }
                }
                Kind::Operator(_)
                | Kind::Transform(_)
                | Kind::Sequence(_)
                | Kind::Camera(_)
                | Kind::Screen(_)
                | Kind::Model(_)
                | Kind::SceneObject(_)
                | Kind::Note(_)
                | Kind::Script(_)
                | Kind::Unknown(_) => {}
            }
        });
    }

    /// Removes all wires into and out of a node.
    pub(super) fn detach_node(&mut self, id: NodeId) {
        let input_count = self.node(id).map_or(0, |node| node.plugs.len());
        for index in 0..input_count {
            self.detach(id.pin(index));
        }
        for wire in self.wires_from(id).into_iter().rev() {
            self.detach(wire.input);
        }
    }
}

fn wires_into(id: NodeId, node: &Node) -> impl Iterator<Item = (u64, Wire)> {
    let plugs = node.plugs.iter().enumerate();
    plugs.filter_map(move |(index, plug)| {
        plug.map(|plug| (plug.serial, Wire { output: plug.source, input: id.pin(index) }))
    })
}

fn in_order_made(wires: impl Iterator<Item = (u64, Wire)>) -> Vec<Wire> {
    let mut wires: Vec<_> = wires.collect();
    wires.sort_unstable();
    wires.into_iter().map(|(_, wire)| wire).collect()
}
