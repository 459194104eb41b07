//! Storage for the nodes, their computed values, and the index of who reads whom.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::emitters::EmitterPast;
use crate::core::node::cycle::Playback;
use crate::core::node::value::Value;
use crate::core::node::{Kind, Node, NodeId, Pin, Plug};

/// An index into [`Graph::slots`].
pub(super) type SlotIndex = u32;

/// The place of one id. It outlives its node, so undo finds the node's order and playback as they were.
#[derive(Clone, Debug)]
pub(super) struct Slot {
    pub id: NodeId,
    pub node: Option<Arc<Node>>,
    pub outputs: Vec<Value>,
    /// Nodes wired to this one by pulse and screen wires, which evaluation does not follow; once for each wire.
    pub listeners: Vec<SlotIndex>,
    pub playback: Playback,
    /// The revision in which the node or its values last changed.
    pub stamp: u64,
}

/// What evaluation needs to order the nodes, apart from the bulky rest so that it stays in the cache.
#[derive(Clone, Debug, Default)]
pub(super) struct Links {
    /// The nodes computed from this one: once for each wire, and its container.
    pub dependents: SmallVec<[SlotIndex; 4]>,
    /// For a sequence without a wired matrix, its parent and the parent's output.
    pub parent_output: Option<(SlotIndex, u8)>,
    /// Scratch for ordering; 0 between evaluations.
    pub waiting_for: u32,
    pub reached: bool,
    /// Scratch too: more has changed than `parent_output`.
    pub is_changed: bool,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Graph {
    /// In order of creation.
    pub slots: Vec<Slot>,
    pub links: Vec<Links>,
    index: FxHashMap<NodeId, SlotIndex>,
    /// Every slot that has held a Cycle, in rising order.
    pub cycles: Vec<SlotIndex>,
    /// Every slot that has held a scripting node, in rising order.
    pub scripts: Vec<SlotIndex>,
    /// For the Emitters whose particles stay behind in the world.
    pub emitter_pasts: FxHashMap<SlotIndex, EmitterPast>,
    /// The Emitters that this evaluation has reached.
    pub reached_emitters: Vec<SlotIndex>,
    /// Changed since the last evaluation.
    pub stale: Vec<SlotIndex>,
    pub revision: u64,
    pub evaluations: u64,
    last_id: i32,
}

impl Graph {
    pub fn index_of(&self, id: NodeId) -> Option<SlotIndex> {
        self.index.get(&id).copied()
    }

    pub fn slot(&self, id: NodeId) -> Option<&Slot> {
        self.slots.get(self.index_of(id)? as usize)
    }

    pub fn node(&self, id: NodeId) -> Option<&Node> {
        self.slot(id)?.node.as_deref()
    }

    /// Reserves an id that no node of this document has ever had.
    pub fn fresh_id(&mut self) -> NodeId {
        loop {
            self.last_id = self.last_id.checked_add(1).unwrap_or(1);
            let id = NodeId(self.last_id);
            if !self.index.contains_key(&id) {
                self.reserve(id);
                return id;
            }
        }
    }

    pub fn wished_or_fresh_id(&mut self, wished: Option<NodeId>) -> NodeId {
        let Some(id) = wished.filter(|id| !self.index.contains_key(id)) else { return self.fresh_id() };
        self.reserve(id);
        id
    }

    pub fn reserve(&mut self, id: NodeId) -> SlotIndex {
        *self.index.entry(id).or_insert_with(|| {
            self.last_id = self.last_id.max(id.0);
            let playback = Playback::default();
            self.slots.push(Slot { id, node: None, outputs: Vec::new(), listeners: Vec::new(), playback, stamp: 0 });
            self.links.push(Links::default());
            (self.slots.len() - 1) as SlotIndex
        })
    }

    /// Puts a node in place, or removes it, and returns what was there. Every change goes through here.
    pub fn put(&mut self, id: NodeId, node: Option<Arc<Node>>) -> Option<Arc<Node>> {
        let index = self.reserve(id);
        let old = std::mem::replace(&mut self.slots[index as usize].node, node.clone());
        let (before, after) = (old.as_deref(), node.as_deref());
        // A script's pins decide which of its wires evaluation follows.
        let is_script = after.is_some_and(|node| node.script().is_some());
        if is_script || before.map(|node| (&node.plugs, node.parent)) != after.map(|node| (&node.plugs, node.parent)) {
            self.relink(index, before, false);
            self.relink(index, after, true);
        }
        let kind_list = match after.map(|node| &node.kind) {
            Some(Kind::Cycle(_)) if before.is_none() => Some(&mut self.cycles),
            Some(Kind::Script(_)) if before.is_none() => Some(&mut self.scripts),
            _ => None,
        };
        if let Some(list) = kind_list
            && let Err(place) = list.binary_search(&index)
        {
            list.insert(place, index);
        }
        self.revision += 1;
        self.slots[index as usize].stamp = self.revision;
        if before.map(|node| (&node.kind, &node.plugs)) != after.map(|node| (&node.kind, &node.plugs)) {
            self.stale.push(index);
        }
        old
    }

    /// Replaces all wires at once and marks every node as changed. Of two wires into one input the later stays.
    pub fn replace_plugs(&mut self, plugs: impl Iterator<Item = (Pin, Plug)>) {
        for (slot, links) in self.slots.iter_mut().zip(&mut self.links) {
            if let Some(node) = &mut slot.node {
                Arc::make_mut(node).plugs.fill(None);
            }
            slot.listeners.clear();
            links.dependents.clear();
        }
        for (input, plug) in plugs {
            if let Some(node) = self.index_of(input.node).and_then(|index| self.slots[index as usize].node.as_mut()) {
                Arc::make_mut(node).plugs[input.index] = Some(plug);
            }
        }
        self.stale = (0..self.slots.len() as SlotIndex).collect();
        for index in 0..self.slots.len() {
            self.relink(index as SlotIndex, self.slots[index].node.clone().as_deref(), true);
        }
    }

    /// Adds the index entries that `node` causes, or takes them out.
    fn relink(&mut self, index: SlotIndex, node: Option<&Node>, add: bool) {
        let Some(node) = node else { return };
        if let Some(parent) = node.parent {
            let parent = self.reserve(parent);
            self.link(index, parent, true, add);
        }
        for (input, plug) in node.plugs.iter().enumerate() {
            if let Some(plug) = plug {
                let source = self.reserve(plug.source.node);
                self.link(source, index, node.kind.waits_for_input(input), add);
            }
        }
    }

    fn link(&mut self, from: SlotIndex, to: SlotIndex, is_dependent: bool, add: bool) {
        let (dependents, listeners) =
            (&mut self.links[from as usize].dependents, &mut self.slots[from as usize].listeners);
        let place = |list: &[SlotIndex]| list.iter().rposition(|&entry| entry == to);
        match (is_dependent, add) {
            (true, true) => dependents.push(to),
            (false, true) => listeners.push(to),
            (true, false) => _ = place(dependents).map(|place| dependents.swap_remove(place)),
            (false, false) => _ = place(listeners).map(|place| listeners.swap_remove(place)),
        }
    }

    /// Every node that has a wire from this one, and its container; possibly more than once.
    pub fn readers(&self, id: NodeId) -> impl Iterator<Item = NodeId> {
        let lists = self.index_of(id).map(|index| index as usize).into_iter();
        let indices = lists.flat_map(|index| self.links[index].dependents.iter().chain(&self.slots[index].listeners));
        indices.map(|&reader| self.slots[reader as usize].id)
    }

    /// Whether `to` is computed from `from`, however indirectly.
    pub fn leads_to(&self, from: NodeId, to: NodeId) -> bool {
        let (Some(from), Some(to)) = (self.index_of(from), self.index_of(to)) else { return false };
        let mut seen = rustc_hash::FxHashSet::default();
        let mut pending = vec![from];
        while let Some(index) = pending.pop() {
            if index == to {
                return true;
            }
            pending.extend(self.links[index as usize].dependents.iter().filter(|&&next| seen.insert(next)));
        }
        false
    }
}
