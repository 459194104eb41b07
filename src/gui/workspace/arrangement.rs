//! Where every node and wire lies in the Workspace. Only the nodes that were edited are laid out again.

use glam::Vec2;
use node_canvas::{Rect, WireCurve, WireEnd};
use rustc_hash::{FxHashMap, FxHashSet};

use super::layout::{Direction, HEADER_HEIGHT, Layout, Part, Socket};
use super::paint::Typeface;
use crate::core::document::{Document, Wire};
use crate::core::node::value::PinType;
use crate::core::node::{Node, NodeId, Pin};

/// What lies under the pointer.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Target {
    Background,
    Node(NodeId, Option<Part>),
    Wire(Wire),
}

pub struct PlacedWire {
    pub wire: Wire,
    pub curve: WireCurve,
    pub pin_type: PinType,
}

struct PlacedNode {
    /// What the layout was made from.
    node: Node,
    layout: Layout,
    /// The place in the stacking order. A node with a higher number is drawn over one with a lower.
    height: u64,
}

#[derive(Default)]
pub struct Arrangement {
    entries: FxHashMap<NodeId, PlacedNode>,
    revision: u64,
    last_height: u64,
    /// The top-level nodes that are shown, from the bottom up, frames first.
    pub stack: Vec<(NodeId, Rect)>,
    pub wires: Vec<PlacedWire>,
    pub wired_outputs: FxHashSet<Pin>,
}

impl Arrangement {
    pub fn update(&mut self, document: &Document, typeface: &Typeface) {
        if self.revision == document.revision() {
            return;
        }
        let is_edited = |id: &NodeId| self.entries.get(id).map(|entry| &entry.node) != document.node(*id);
        let edited: Vec<_> = document.changed_since(self.revision).filter(is_edited).collect();
        self.revision = document.revision();
        if edited.is_empty() {
            return;
        }
        // A container's layout needs those of its contents, so the deepest nodes go first.
        let affected = edited.iter().flat_map(|&id| document.ancestry(id));
        let mut seen = FxHashSet::default();
        let mut affected: Vec<_> = affected.filter(|&id| seen.insert(id)).collect();
        affected.sort_by_cached_key(|&id| std::cmp::Reverse(document.ancestry(id).count()));
        for id in affected {
            self.lay_out(id, document.node(id), typeface);
        }
        self.restack();
        self.place_wires(document);
    }

    /// Puts top-level nodes over all others.
    pub fn raise(&mut self, ids: &FxHashSet<NodeId>) {
        for (id, _) in self.stack.iter().filter(|(id, _)| ids.contains(id)) {
            self.last_height += 1;
            self.entries.entry(*id).and_modify(|entry| entry.height = self.last_height);
        }
        self.restack();
    }

    pub fn layout(&self, id: NodeId) -> Option<&Layout> {
        self.entries.get(&id).map(|entry| &entry.layout)
    }

    /// `None` for a node that is not shown.
    pub fn rect(&self, id: NodeId) -> Option<Rect> {
        let entry = self.entries.get(&id).filter(|entry| !entry.node.hidden)?;
        let Some(parent) = entry.node.parent else { return Some(Rect::at(entry.node.position, entry.layout.size)) };
        let (_, inner) = self.layout(parent)?.children.iter().find(|(child, _)| *child == id)?;
        Some(inner.moved(self.rect(parent)?.min))
    }

    pub fn part_rect(&self, id: NodeId, part: Part) -> Option<Rect> {
        Some(self.layout(id)?.rect_of(part)?.moved(self.rect(id)?.min))
    }

    pub fn bounds(&self, ids: impl IntoIterator<Item = NodeId>) -> Option<Rect> {
        Rect::around(ids.into_iter().filter_map(|id| self.rect(id)))
    }

    pub fn bounds_of_all(&self) -> Option<Rect> {
        Rect::around(self.stack.iter().map(|(_, rect)| *rect))
    }

    /// The nodes that overlap an area, nested ones too, from the top down.
    pub fn nodes_in(&self, area: Rect) -> Vec<(NodeId, Rect)> {
        let mut found = Vec::new();
        for &(id, rect) in self.stack.iter().rev().filter(|(_, rect)| rect.overlaps(area)) {
            self.collect_in(id, rect, area, &mut found);
        }
        found
    }

    /// `wire_reach` is how far from its middle a wire is still hit.
    pub fn hit(&self, point: Vec2, wire_reach: f32) -> Target {
        let on_node = self.nodes_in(Rect::at(point, Vec2::ZERO).grown(0.01)).into_iter().find_map(|(id, rect)| {
            let local = point - rect.min;
            let part =
                self.layout(id)?.parts.iter().rev().find(|(area, _)| area.contains(local)).map(|(_, part)| *part);
            // A point inside a frame counts as empty canvas, so that a selection box can start there.
            (part.is_some() || !self.is_frame(id)).then_some(Target::Node(id, part))
        });
        let on_wire = || self.wires.iter().rev().find(|placed| placed.curve.is_near(point, wire_reach));
        on_node.or_else(|| on_wire().map(|placed| Target::Wire(placed.wire))).unwrap_or(Target::Background)
    }

    /// The shown pins within `reach` of a point, nearest first.
    pub fn sockets_near(&self, point: Vec2, reach: f32) -> Vec<Socket> {
        let mut found = Vec::new();
        for (id, rect) in self.nodes_in(Rect::at(point, Vec2::ZERO).grown(reach)) {
            for (direction, index, center) in self.layout(id).into_iter().flat_map(Layout::pins) {
                found.push((point.distance(rect.min + center), Socket { pin: id.pin(index), direction }));
            }
        }
        found.retain(|(distance, _)| *distance <= reach);
        found.sort_by(|a, b| a.0.total_cmp(&b.0));
        found.into_iter().map(|(_, socket)| socket).collect()
    }

    /// Where a wire meets a pin. For a pin that is not shown, that is the edge of the node that hides it.
    pub fn wire_end(&self, Socket { pin, direction }: Socket) -> Option<WireEnd> {
        let entry = self.entries.get(&pin.node)?;
        let side = direction.side(direction.pins(&entry.node.kind).get(pin.index)?.pin_type);
        let own_rect = self.rect(pin.node);
        let shown = entry.layout.pins().find(|&(shown, index, _)| (shown, index) == (direction, pin.index));
        if let Some((rect, (_, _, center))) = own_rect.zip(shown) {
            return Some(WireEnd { position: rect.min + center, side });
        }
        let header = own_rect.or_else(|| self.rect(entry.node.parent?))?.with_height(HEADER_HEIGHT);
        Some(WireEnd { position: header.center() + Vec2::X * (side.outwards() * header.size().x / 2.0), side })
    }

    pub fn is_frame(&self, id: NodeId) -> bool {
        self.entries.get(&id).is_some_and(PlacedNode::is_frame)
    }

    fn collect_in(&self, id: NodeId, rect: Rect, area: Rect, found: &mut Vec<(NodeId, Rect)>) {
        for &(child, inner) in self.layout(id).map_or(&[][..], |layout| &layout.children) {
            if inner.moved(rect.min).overlaps(area) {
                self.collect_in(child, inner.moved(rect.min), area, found);
            }
        }
        found.push((id, rect));
    }

    fn lay_out(&mut self, id: NodeId, node: Option<&Node>, typeface: &Typeface) {
        let old = self.entries.remove(&id);
        let Some(node) = node else { return };
        let shown = |child: &NodeId| {
            self.entries.get(child).filter(|entry| !entry.node.hidden).map(|entry| (*child, entry.layout.size))
        };
        let layout = Layout::of(node, &node.children().iter().filter_map(shown).collect::<Vec<_>>(), typeface);
        self.last_height += 1;
        self.entries.insert(
            id,
            PlacedNode { node: node.clone(), layout, height: old.map_or(self.last_height, |old| old.height) },
        );
    }

    fn restack(&mut self) {
        let shown = self.entries.iter().filter(|(_, entry)| entry.node.parent.is_none() && !entry.node.hidden);
        let mut stack: Vec<_> = shown
            .map(|(&id, entry)| {
                ((!entry.is_frame(), entry.height), id, Rect::at(entry.node.position, entry.layout.size))
            })
            .collect();
        stack.sort_unstable_by_key(|(order, ..)| *order);
        self.stack = stack.into_iter().map(|(_, id, rect)| (id, rect)).collect();
    }

    fn place_wires(&mut self, document: &Document) {
        let wires = document.wires();
        self.wired_outputs = wires.iter().map(|wire| wire.output).collect();
        let place = |wire: Wire| {
            let from = self.wire_end(Socket { pin: wire.output, direction: Direction::Output })?;
            let to = self.wire_end(Socket { pin: wire.input, direction: Direction::Input })?;
            let pin_type = document.node(wire.output.node)?.kind.outputs().get(wire.output.index)?.pin_type;
            Some(PlacedWire { wire, curve: WireCurve::new(from, to), pin_type })
        };
        self.wires = wires.into_iter().filter_map(place).collect();
    }
}

impl PlacedNode {
    fn is_frame(&self) -> bool {
        self.node.note().is_some_and(|note| note.is_frame)
    }
}
