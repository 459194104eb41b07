//! Reading a document.

use glam::Mat4;
use rustc_hash::FxHashSet;

use super::{Document, Restrictions};
use crate::core::file::imports::Import;
use crate::core::node::value::{ScreenSignal, Value};
use crate::core::node::{CameraRole, Cycle, Node, NodeId, Pin, camera_pins, screen_pins, sequence_pins};

impl Document {
    pub fn node(&self, id: NodeId) -> Option<&Node> {
        self.graph.node(id)
    }

    /// All nodes, nested ones too, in the order in which they were made.
    pub fn nodes(&self) -> impl Iterator<Item = (NodeId, &Node)> {
        self.graph.slots.iter().filter_map(|slot| Some((slot.id, slot.node.as_deref()?)))
    }

    /// The nodes that lie in no other.
    pub fn top_level_nodes(&self) -> impl Iterator<Item = (NodeId, &Node)> {
        self.nodes().filter(|(_, node)| node.parent.is_none())
    }

    /// Grows whenever a node, a value or the imports change.
    pub fn revision(&self) -> u64 {
        self.graph.revision
    }

    /// The nodes whose data or values changed after this revision, deleted ones included.
    pub(crate) fn changed_since(&self, revision: u64) -> impl Iterator<Item = NodeId> {
        self.graph.slots.iter().filter(move |slot| slot.stamp > revision).map(|slot| slot.id)
    }

    /// How many times a node has been computed, over the life of the document.
    pub fn evaluation_count(&self) -> u64 {
        self.graph.evaluations
    }

    pub fn imports(&self) -> &[Import] {
        &self.settings.imports
    }

    pub fn import(&self, alias: &str) -> Option<&Import> {
        self.imports().iter().find(|import| import.alias == alias)
    }

    pub fn restrictions(&self) -> Restrictions {
        self.settings.restrictions
    }

    /// One value for each output pin.
    pub fn outputs(&self, id: NodeId) -> &[Value] {
        self.graph.slot(id).map_or(&[], |slot| &slot.outputs)
    }

    pub fn output(&self, pin: Pin) -> Option<&Value> {
        self.outputs(pin.node).get(pin.index)
    }

    /// The value that arrives at an input; `None` without a wire.
    pub fn input(&self, pin: Pin) -> Option<&Value> {
        self.graph.input(self.node(pin.node)?, pin.index)
    }

    /// The matrix that places a model or a scene object in the world.
    pub fn model_matrix(&self, model: NodeId) -> Mat4 {
        self.input(model.pin(0)).and_then(Value::get).unwrap_or(Mat4::IDENTITY)
    }

    pub fn camera_signal(&self, camera: NodeId) -> Option<&ScreenSignal> {
        if let Value::Screen(signal) = self.output(camera.pin(camera_pins::SCREEN))? { Some(signal) } else { None }
    }

    pub fn camera_of_screen(&self, screen: NodeId) -> Option<NodeId> {
        let source = self.node(screen)?.source(screen_pins::CAMERA)?.node;
        self.node(source)?.camera().map(|_| source)
    }

    /// A Cycle's settings, with wired values in place of its own.
    pub fn wired_cycle(&self, id: NodeId) -> Option<Cycle> {
        let node = self.node(id)?;
        Some(self.graph.wired_cycle(node, node.cycle()?))
    }

    /// The node and then its containers, outwards.
    pub(crate) fn ancestry(&self, id: NodeId) -> impl Iterator<Item = NodeId> {
        std::iter::successors(Some(id), |&id| self.node(id)?.parent)
    }

    pub fn outermost(&self, id: NodeId) -> NodeId {
        self.ancestry(id).last().unwrap_or(id)
    }

    /// The given nodes and all that is inside them, each once, containers first.
    pub(crate) fn with_contents(&self, ids: &[NodeId]) -> Vec<NodeId> {
        let mut seen = FxHashSet::default();
        let mut all: Vec<_> = ids.iter().copied().filter(|&id| self.node(id).is_some() && seen.insert(id)).collect();
        let mut next = 0;
        while let Some(node) = all.get(next).and_then(|&id| self.node(id)) {
            all.extend(node.children().iter().filter(|&&child| seen.insert(child)));
            next += 1;
        }
        all
    }

    /// What a node contributes to the sequence that it lies in.
    pub fn factor(&self, id: NodeId) -> Option<Mat4> {
        self.graph.factor(id)
    }

    /// The product of everything to the left of a transform, through its sequence and that one's parents.
    pub fn matrix_left_of(&self, transform: NodeId) -> Mat4 {
        let Some(sequence) = self.node(transform).and_then(|node| node.parent) else { return Mat4::IDENTITY };
        let parent = self.input(sequence.pin(sequence_pins::PARENT)).and_then(Value::get).unwrap_or(Mat4::IDENTITY);
        let siblings = self.node(sequence).map_or(&[][..], Node::children);
        let before = siblings.iter().take_while(|&&id| id != transform);
        before.filter_map(|&id| self.graph.factor(id)).fold(parent, |product, factor| product * factor)
    }

    /// Whether a node lies in a container that neither shows nor uses it: a sequence fed by a matrix wire, or a
    /// camera's viewport that is switched off.
    pub(crate) fn is_bypassed(&self, id: NodeId) -> bool {
        let Some(parent) = self.node(id).and_then(|node| self.node(node.parent?)) else { return false };
        match parent.camera() {
            Some(camera) => !camera.show_viewport && camera.sequence(CameraRole::Viewport) == id,
            None => parent.source(sequence_pins::MATRIX_IN).is_some(),
        }
    }

    /// Every node that has a wire from this one, and its container; once for each wire.
    pub(crate) fn readers(&self, id: NodeId) -> impl Iterator<Item = NodeId> {
        self.graph.readers(id)
    }

    /// The given nodes and all that they are computed from, through wires and contents.
    pub(crate) fn upstream_of(&self, ids: &[NodeId]) -> FxHashSet<NodeId> {
        let mut upstream = FxHashSet::default();
        let mut pending = ids.to_vec();
        while let Some(id) = pending.pop() {
            let Some(node) = self.node(id).filter(|_| upstream.insert(id)) else { continue };
            pending.extend(node.children());
            pending.extend(node.plugs.iter().flatten().map(|plug| plug.source.node));
        }
        upstream
    }

    /// Every node that lies downstream of one of `ids`, through wires of any type and through containers.
    pub(crate) fn influenced_by(&self, ids: impl IntoIterator<Item = NodeId>) -> FxHashSet<NodeId> {
        let mut influenced = FxHashSet::default();
        let mut pending: Vec<_> = ids.into_iter().collect();
        while let Some(id) = pending.pop() {
            let unused_by = if self.is_bypassed(id) { self.node(id).and_then(|node| node.parent) } else { None };
            pending.extend(
                self.graph.readers(id).filter(|&reader| Some(reader) != unused_by && influenced.insert(reader)),
            );
        }
        influenced
    }
}
