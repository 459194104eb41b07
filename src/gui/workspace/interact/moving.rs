//! Dragging nodes: moving them, and dropping one into a sequence or onto a wire.

use glam::Vec2;
use node_canvas::Rect;
use rustc_hash::FxHashSet;

use super::refusals;
use crate::core::document::{Document, Wire};
use crate::core::node::{Node, NodeId};
use crate::core::text::message::{Message, phrase};
use crate::gui::workspace::arrangement::Arrangement;
use crate::gui::workspace::layout::{ITEM_GAP, Part};

/// How near the pointer or the node's middle a wire must pass to take the node.
const INSERTION_REACH: f32 = 16.0;
/// A transform dropped this near to where it was taken out goes back to its old slot.
const HOME_REACH: f32 = 40.0;
const MARKER_WIDTH: f32 = 10.0;

#[derive(Clone, Copy)]
pub struct Slot {
    pub sequence: NodeId,
    pub index: usize,
    pub marker: Rect,
}

pub struct NodeDrag {
    pub grabbed: NodeId,
    /// Each moving node's position relative to the pointer.
    offsets: Vec<(NodeId, Vec2)>,
    /// The grabbed node's stored position, which it gets back inside a sequence, where it means nothing.
    position_before: Vec2,
    /// Where it lay in the sequence that it was taken out of, and that sequence's drop zone as it then was.
    home: Option<(Vec2, Rect)>,
    /// Where the node would go if it were dropped now.
    pub slot: Option<Slot>,
    pub wire: Option<Wire>,
    /// Why it would not go into the node or wire under the pointer.
    pub refusal: Option<Message>,
    /// Whether it is one node that the node under it refuses. It must not be left lying there as if it were inside.
    pub must_step_aside: bool,
}

impl NodeDrag {
    pub fn start(document: &mut Document, arrangement: &Arrangement, pressed: NodeId, start: Vec2) -> Option<Self> {
        let outermost = document.outermost(pressed);
        let is_selected = |id| document.selection().contains(&id);
        let is_carried = document.node(pressed)?.is_camera_part() || (is_selected(pressed) && is_selected(outermost));
        let grabbed = if is_carried { outermost } else { pressed };
        let node = document.node(grabbed)?;
        let rect = arrangement.rect(grabbed)?;
        let position_before = node.position;

        let mut moving = FxHashSet::from_iter([grabbed]);
        if let Some(sequence) = node.parent {
            let home = arrangement.part_rect(sequence, Part::DropZone).map(|zone| (rect.min, zone));
            document.take_out_of_sequence(grabbed, rect.min);
            return Some(Self {
                grabbed,
                offsets: vec![(grabbed, rect.min - start)],
                home,
                position_before,
                slot: None,
                wire: None,
                refusal: None,
                must_step_aside: false,
            });
        }
        if is_selected(grabbed) {
            moving.extend(document.selection());
        }
        let frames: Vec<_> =
            moving.iter().filter(|&&id| arrangement.is_frame(id)).filter_map(|&id| arrangement.rect(id)).collect();
        let is_moving =
            |(id, rect): &&(NodeId, Rect)| moving.contains(id) || frames.iter().any(|frame| frame.encloses(*rect));
        let offsets = arrangement.stack.iter().filter(is_moving).map(|(id, rect)| (*id, rect.min - start)).collect();
        Some(Self {
            grabbed,
            offsets,
            position_before,
            home: None,
            slot: None,
            wire: None,
            refusal: None,
            must_step_aside: false,
        })
    }

    pub fn moving(&self) -> FxHashSet<NodeId> {
        self.offsets.iter().map(|(id, _)| *id).collect()
    }

    pub fn update(&mut self, document: &mut Document, arrangement: &Arrangement, pointer: Vec2, may_drop: bool) {
        document.move_nodes(self.offsets.iter().map(|&(id, offset)| (id, pointer + offset)));
        self.slot = None;
        self.wire = None;
        self.refusal = None;
        self.must_step_aside = false;
        if !may_drop {
            return;
        }
        self.find_place(document, arrangement, pointer);
        if self.slot.is_none() && self.wire.is_none() {
            self.find_refusal(document, arrangement, pointer);
        }
    }

    fn find_refusal(&mut self, document: &Document, arrangement: &Arrangement, pointer: Vec2) {
        let Some(node) = document.node(self.grabbed) else { return };
        let is_alone = self.offsets.len() == 1;
        self.refusal = refusals::on_node(document, arrangement, &self.moving(), node, pointer);
        self.must_step_aside = is_alone && self.refusal.is_some();
        if self.refusal.is_none() && is_alone && is_unwired(document, self.grabbed, node) {
            let under = arrangement.wires.iter().find(|placed| placed.curve.is_near(pointer, INSERTION_REACH / 2.0));
            self.refusal = under.and_then(|placed| refusals::on_wire(node, placed.pin_type));
        }
    }

    fn find_place(&mut self, document: &Document, arrangement: &Arrangement, pointer: Vec2) {
        let [(id, offset)] = self.offsets.as_slice() else { return };
        let Some((node, layout)) = document.node(*id).zip(arrangement.layout(*id)) else { return };
        let rect = Rect::at(pointer + *offset, layout.size);
        if node.fits_in_sequence() {
            let slot_at = |rect| slot_for(document, arrangement, rect, pointer);
            self.slot = match self.home {
                // The next transform has moved into the gap. Comparing middles would swap the two at the slightest
                // move, so near its old place the transform keeps its old slot.
                Some((corner, _)) if corner.distance(rect.min) < HOME_REACH => {
                    slot_at(Rect::at(corner, layout.size.with_x(ITEM_GAP)))
                }
                // The sequence has shrunk, but its old right end still counts.
                Some((_, zone)) if zone.contains(rect.center()) => {
                    slot_at(rect).or_else(|| slot_at(rect.moved(Vec2::NEG_X * layout.size.x / 2.0)))
                }
                _ => slot_at(rect),
            };
        } else if is_unwired(document, *id, node) {
            let near = arrangement.wires.iter().rev().filter(|placed| {
                [pointer, rect.center()].into_iter().any(|point| placed.curve.is_near(point, INSERTION_REACH))
            });
            self.wire = near.map(|placed| placed.wire).find(|&wire| document.pins_for_insertion(*id, wire).is_some());
        }
    }

    pub fn finish(self, document: &mut Document) {
        if let Some(slot) = self.slot {
            document.move_nodes([(self.grabbed, self.position_before)]);
            document.put_in_sequence(self.grabbed, slot.sequence, slot.index);
            document.name_step(phrase("Put into sequence"));
        } else if self.wire.is_some_and(|wire| document.insert_on_wire(self.grabbed, wire)) {
            document.name_step(phrase("Connect"));
        }
    }
}

fn is_unwired(document: &Document, id: NodeId, node: &Node) -> bool {
    node.plugs.iter().all(Option::is_none) && document.wires_from(id).is_empty()
}

/// The gap between a sequence's transforms that is nearest to a point inside it.
pub fn slot_at_point(document: &Document, arrangement: &Arrangement, point: Vec2) -> Option<Slot> {
    slot_for(document, arrangement, Rect::centered(point, Vec2::ONE), point)
}

/// Of the sequences that the dragged rectangle overlaps, the one under the pointer wins, and else the most covered.
fn slot_for(document: &Document, arrangement: &Arrangement, dragged: Rect, pointer: Vec2) -> Option<Slot> {
    let zones = arrangement.nodes_in(dragged).into_iter().rev().filter_map(|(id, rect)| {
        let zone = arrangement.layout(id)?.rect_of(Part::DropZone)?.moved(rect.min);
        let covered = (zone.max.min(dragged.max) - zone.min.max(dragged.min)).max(Vec2::ZERO).element_product();
        (covered > 0.0).then_some((if zone.contains(pointer) { f32::INFINITY } else { covered }, id, rect, zone))
    });
    let (_, sequence, rect, zone) = zones.max_by(|a, b| a.0.total_cmp(&b.0))?;
    let shown = &arrangement.layout(sequence)?.children;
    let all = document.node(sequence)?.children();
    let next = shown.iter().find(|(_, item)| rect.min.x + item.center().x > dragged.center().x);
    let edge =
        next.map(|(_, item)| item.min.x - ITEM_GAP / 2.0).or(shown.last().map(|(_, item)| item.max.x + ITEM_GAP / 2.0));
    let marker = edge.map_or(zone.grown(-2.0), |x| {
        Rect::centered(zone.center().with_x(rect.min.x + x), Vec2::new(MARKER_WIDTH, zone.size().y - 4.0))
    });
    let index = next.and_then(|(next, _)| all.iter().position(|item| item == next)).unwrap_or(all.len());
    Some(Slot { sequence, index, marker })
}
