//! The moves of which a task's solution is made. Each is one thing that a student does with pointer and keys.

use glam::Vec2;

use super::Surroundings;
use crate::core::document::{Document, Wire};
use crate::core::explain::tracking::{Direction, Tracking};
use crate::core::math::Cell;
use crate::core::node::catalog::NodeType;
use crate::core::node::{Detail, Node, NodeId, Pin};
use crate::core::text::message::{Message, phrase};
use crate::message;

#[derive(Clone, Debug, PartialEq)]
pub enum Move {
    Add {
        node: NodeId,
        node_type: NodeType,
    },
    /// Source code that becomes nodes.
    Paste(String),
    /// `slot` counts from 0, among the other transforms.
    Put {
        transform: NodeId,
        sequence: NodeId,
        slot: usize,
    },
    Type {
        node: NodeId,
        field: NumberField,
        from: f32,
        to: f32,
    },
    Show {
        node: NodeId,
        detail: Detail,
    },
    Wire(Wire),
    Unplug(Pin),
    Delete(NodeId),
    Select(NodeId),
    Unlock(NodeId),
    DisableSynergies(NodeId),
    /// Turns the first Scene View; in degrees of azimuth.
    Orbit {
        from: f32,
        to: f32,
    },
    Track {
        node: NodeId,
        direction: Direction,
    },
    TrackTo {
        from: f32,
        to: f32,
    },
    StopTracking,
    /// Opens the Inspector at the page with this English name.
    Inspect(String),
}

/// A number that a node shows.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum NumberField {
    Cell(Cell),
    /// An index into a transform's parameters.
    Parameter(usize),
    /// Of a constant's value.
    Component(usize),
}

impl NumberField {
    pub(crate) fn read(self, document: &Document, id: NodeId) -> Option<f32> {
        let transform = document.node(id)?.transform();
        match self {
            Self::Cell(cell) => Some(cell.of(&transform?.matrix())),
            Self::Parameter(index) => transform?.value.parameters.get(index).copied(),
            Self::Component(index) => document.output(id.pin(0))?.numbers().get(index).copied(),
        }
    }

    fn write(self, document: &mut Document, id: NodeId, number: f32) -> bool {
        match self {
            Self::Cell(cell) => document.set_cell(id, cell, number),
            Self::Parameter(index) => document.set_parameter_number(id, index, number),
            Self::Component(index) => {
                let Some(mut value) = document.output(id.pin(0)).cloned() else { return false };
                let Some(place) = value.numbers_mut().get_mut(index) else { return false };
                *place = number;
                document.set_constant(id, value)
            }
        }
    }
}

impl Move {
    /// Makes the move; a number or a view goes this fraction of its way. False if the scene does not allow it.
    pub(crate) fn make(&self, document: &mut Document, surroundings: &mut Surroundings, fraction: f32) -> bool {
        let between = |from: f32, to: f32| if fraction < 1.0 { from + (to - from) * fraction } else { to };
        match *self {
            // Whoever makes this move has added the nodes, to learn their ids.
            Self::Add { .. } | Self::Paste(_) => {}
            Self::Put { transform, sequence, slot } => return document.put_in_sequence(transform, sequence, slot),
            Self::Type { node, field, from, to } => return field.write(document, node, between(from, to)),
            Self::Show { node, detail } => document.set_detail(node, detail),
            Self::Wire(wire) => return document.plug(wire.output, wire.input).is_ok(),
            Self::Unplug(input) => document.unplug(&[input]),
            Self::Delete(node) => document.delete_nodes(&[node]),
            Self::Select(node) => document.select([node]),
            Self::Unlock(node) => document.set_locked(node, false),
            Self::DisableSynergies(node) => document.set_synergies(node, false),
            Self::Orbit { from, to } => document.views[0].camera.azimuth_degrees = between(from, to),
            Self::Track { node, direction } => {
                let tracking = Tracking::new(node, direction);
                surroundings.tracking = tracking.replay(document).is_ok().then_some(tracking);
                return surroundings.tracking.is_some();
            }
            Self::TrackTo { from, to } => match &mut surroundings.tracking {
                Some(tracking) => tracking.t = between(from, to),
                None => return false,
            },
            Self::StopTracking => surroundings.tracking = None,
            Self::Inspect(ref page) => surroundings.inspector_page = Some(page.clone()),
        }
        true
    }

    /// Whether it can be shown part of the way.
    pub(crate) fn is_gradual(&self) -> bool {
        matches!(self, Self::Type { .. } | Self::Orbit { .. } | Self::TrackTo { .. })
    }

    /// The node that the student should look at.
    pub(crate) fn subject(&self) -> Option<NodeId> {
        match *self {
            Self::Add { node, .. } | Self::Type { node, .. } | Self::Show { node, .. } => Some(node),
            Self::Put { transform: node, .. } | Self::Delete(node) | Self::Select(node) => Some(node),
            Self::Unlock(node) | Self::DisableSynergies(node) => Some(node),
            Self::Wire(Wire { input, .. }) | Self::Unplug(input) => Some(input.node),
            Self::Paste(_) => None,
            Self::Orbit { .. } | Self::Track { .. } | Self::TrackTo { .. } | Self::StopTracking | Self::Inspect(_) => {
                None
            }
        }
    }

    /// The move in words. `document` holds the nodes that it names.
    pub(crate) fn describe(&self, document: &Document) -> Message {
        let name = |id: NodeId| document.node(id).map_or("", Node::title);
        match *self {
            Self::Add { node, .. } => message!("Add “{}”.", name(node)),
            Self::Paste(_) => phrase("Copy the code, point at the Workspace and press Ctrl+V.").into(),
            Self::Put { transform, sequence, slot } => {
                message!("Drag “{}” to place {} in “{}”.", name(transform), slot + 1, name(sequence))
            }
            Self::Type { node, field, to, .. } => describe_typing(document, node, field, to),
            Self::Show { node, .. } => message!("Switch the display mode of “{}”.", name(node)),
            Self::Wire(Wire { output, input }) => message!("Wire “{}” to “{}”.", name(output.node), name(input.node)),
            Self::Unplug(input) => message!("Take the wire out of “{}”.", name(input.node)),
            Self::Delete(node) => message!("Delete “{}”.", name(node)),
            Self::Select(node) => message!("Select “{}”.", name(node)),
            Self::Unlock(node) => Message::from(phrase("Unlock")).about(name(node)),
            Self::DisableSynergies(node) => Message::from(phrase("Disable synergies")).about(name(node)),
            Self::Orbit { .. } => phrase("Drag in the Scene View with the right button.").into(),
            Self::Track { node, direction: Direction::FromRight } => {
                Message::from(phrase("Start tracking from right")).about(name(node))
            }
            Self::Track { node, direction: Direction::FromLeft } => {
                Message::from(phrase("Start tracking from left")).about(name(node))
            }
            Self::TrackTo { to, .. } => message!("Drag the timeline to {} %.", (to * 100.0).round()),
            Self::StopTracking => phrase("Stop tracking").into(),
            Self::Inspect(_) => phrase("Open the Inspector from the Windows menu.").into(),
        }
    }
}

fn describe_typing(document: &Document, id: NodeId, field: NumberField, number: f32) -> Message {
    let rounded = |number: f32| ((number * 1000.0).round() / 1000.0 + 0.0).to_string();
    let node = document.node(id);
    let title = node.map_or("", Node::title);
    let axis = |index: usize| ["x", "y", "z", "w"].get(index).copied().unwrap_or_default();
    match field {
        NumberField::Cell(Cell { row, column }) => {
            message!("In “{}”, set row {}, column {} to {}.", title, row + 1, column + 1, rounded(number))
        }
        NumberField::Component(index) => message!("In “{}”, set {} to {}.", title, axis(index), rounded(number)),
        NumberField::Parameter(index) => {
            let mut parameters = node.and_then(Node::transform).into_iter().flat_map(|it| it.kind.parameters());
            let (name, value) = match parameters.find(|(_, range)| range.contains(&index)) {
                Some((spec, _)) if spec.is_angle() => (spec.name.to_owned(), rounded(number.to_degrees()) + "°"),
                Some((spec, range)) if range.len() == 1 => (spec.name.to_owned(), rounded(number)),
                Some((spec, range)) => (format!("{}.{}", spec.name, axis(index - range.start)), rounded(number)),
                None => (String::new(), rounded(number)),
            };
            message!("In “{}”, set {} to {}.", title, name, value)
        }
    }
}

/// A place for a new node: in the visible part of the Workspace, and as clear of other nodes as can be. Only the
/// window knows the sizes of nodes, so they are estimated.
pub(crate) fn free_place(document: &Document) -> Vec2 {
    const SIZE: Vec2 = Vec2::new(170.0, 130.0);
    const GRID: usize = 12;
    let mut boxes = Vec::new();
    for (id, node) in document.top_level_nodes().filter(|(_, node)| !node.hidden) {
        let count = document.with_contents(&[id]).len() as f32;
        boxes.push((node.position, node.position + SIZE + Vec2::new(150.0 * (count - 1.0), 40.0)));
    }
    let area = document.work_area;
    let first = area.min + Vec2::new(20.0, 70.0) / area.zoom;
    let last = (area.max - SIZE).max(first);
    let (mut best, mut least_overlap) = (first, f32::INFINITY);
    for index in 0..GRID * GRID {
        let place =
            first + (last - first) * Vec2::new((index % GRID) as f32, (index / GRID) as f32) / (GRID - 1) as f32;
        let shared = |&(min, max): &(Vec2, Vec2)| (max.min(place + SIZE) - min.max(place)).max(Vec2::ZERO);
        let overlap: f32 = boxes.iter().map(|other| shared(other).element_product()).sum();
        if overlap < least_overlap {
            (best, least_overlap) = (place, overlap);
        }
    }
    best.round()
}
