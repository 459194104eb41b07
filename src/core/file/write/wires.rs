//! Writes the wires, and the stand-ins that feed I3T 2.1 in place of the outputs that it lacks.

use glam::Vec2;
use rustc_hash::{FxHashMap, FxHashSet};
use serde_json::{Value as Json, json};

use super::nodes;
use crate::core::document::{Document, Wire};
use crate::core::file::compatibility::stand_ins::{Counterpart, Wiring, counterpart};
use crate::core::file::names::STAND_IN_KEY;
use crate::core::node::transform::{Transform, TransformKind};
use crate::core::node::value::PinType;
use crate::core::node::{Kind, Node, NodeId, Operator, Pin, Sequence, operators};

/// In Workspace units: room for a matrix between the stand-ins of one node.
const STAND_IN_SPACING: f32 = 180.0;

/// Adds `edges`, `moreEdges` and the stand-ins to a workspace that has its arrays of nodes.
pub fn add_to(workspace: &mut Json, document: &Document) {
    let wiring = Wiring::of(document);
    let mut stand_ins = StandIns::new(document);
    let mut edges = wiring.shared.clone();
    for wire in &wiring.held {
        if let Some(id) = stand_ins.holding(wire.output, workspace) {
            edges.push(Wire { output: id.pin(0), input: wire.input });
        }
    }
    workspace["edges"] = listed(document, edges);
    if !wiring.held.is_empty() || !wiring.lost.is_empty() {
        let ours: FxHashSet<_> = wiring.held.into_iter().chain(wiring.lost).collect();
        workspace["moreEdges"] =
            listed(document, document.wires().into_iter().filter(|wire| ours.contains(wire)).collect());
    }
}

/// Pulse wires come last. I3T 2.1 searches for loops along them too, so with one in place it may refuse a harmless
/// wire, or never finish.
fn listed(document: &Document, mut wires: Vec<Wire>) -> Json {
    wires.sort_by_cached_key(|Wire { input, .. }| {
        let pin = document.node(input.node).and_then(|node| node.kind.inputs().get(input.index));
        pin.is_some_and(|pin| pin.pin_type == PinType::Pulse)
    });
    wires
        .into_iter()
        .map(|Wire { output, input }| json!([output.node.0, output.index, input.node.0, input.index]))
        .collect()
}

struct StandIns<'a> {
    document: &'a Document,
    by_output: FxHashMap<Pin, NodeId>,
    /// How many each node has so far.
    counts: FxHashMap<NodeId, u16>,
    last_id: i32,
}

impl<'a> StandIns<'a> {
    fn new(document: &'a Document) -> Self {
        let last_id = document.nodes().map(|(id, _)| id.0).max().unwrap_or(0).max(0);
        Self { document, by_output: FxHashMap::default(), counts: FxHashMap::default(), last_id }
    }

    /// The stand-in for an output, which is added to the workspace when it is first asked for. A × pin needs a
    /// sequence with a Free in it, and any other a constant. Both give the value at their first output.
    fn holding(&mut self, output: Pin, workspace: &mut Json) -> Option<NodeId> {
        if let Some(&id) = self.by_output.get(&output) {
            return Some(id);
        }
        let document = self.document;
        let (real, value) = (document.node(output.node)?, document.output(output)?);
        let pin = real.kind.outputs().get(output.index)?;
        let is_link = pin.pin_type == PinType::Multiplication;
        let kind = if is_link {
            Kind::Sequence(Sequence::default())
        } else {
            Kind::Operator(Operator { value: value.clone(), ..Operator::new(operators::source_of(pin.pin_type)?) })
        };
        let mut label = nodes::stand_in_label(real);
        if !pin.caption.is_empty() {
            label = format!("{label}: {}", pin.caption);
        }
        let stand_in = Node { label: Some(label), ..Node::new(kind, self.next_position(output.node, real)) };
        let id = self.unused_id();
        let mut entry = nodes::node(document, id, &stand_in);
        if is_link {
            let mut free = Transform::new(TransformKind::Free);
            free.value.matrix = value.get()?;
            let free = Node::new(Kind::Transform(free), Vec2::ZERO);
            entry["transforms"] = json!([nodes::node(document, self.unused_id(), &free)]);
        }
        // It comes early, so that a file that is cut off inside the node still has it.
        entry.as_object_mut()?.shift_insert(1, STAND_IN_KEY.to_owned(), true.into());
        workspace[nodes::section(&stand_in.kind)].as_array_mut()?.push(entry);
        self.by_output.insert(output, id);
        Some(id)
    }

    /// A column that starts in the real node's place, or below that node if I3T 2.1 shows it too.
    fn next_position(&mut self, id: NodeId, real: &Node) -> Vec2 {
        let count = self.counts.entry(id).or_insert(u16::from(counterpart(&real.kind) != Counterpart::Absent));
        let position = real.position + Vec2::Y * STAND_IN_SPACING * f32::from(*count);
        *count += 1;
        position
    }

    fn unused_id(&mut self) -> NodeId {
        loop {
            self.last_id = self.last_id.checked_add(1).unwrap_or(1);
            if self.document.node(NodeId(self.last_id)).is_none() {
                return NodeId(self.last_id);
            }
        }
    }
}
