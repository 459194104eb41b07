//! Dragging a wire.

use glam::Vec2;

use super::refusals::NEEDS_SEQUENCE;
use crate::core::document::{Document, Wire};
use crate::core::node::value::PinType;
use crate::core::node::{Detail, NodeId, Pin};
use crate::core::text::message::{Message, phrase};
use crate::gui::workspace::actions::partner_type;
use crate::gui::workspace::arrangement::{Arrangement, Target};
use crate::gui::workspace::layout::{Direction, Part, Socket};
use crate::message;

/// A wire starts from, and snaps to, a pin within this many units.
pub const PIN_REACH: f32 = 29.0;

enum Landing {
    Background,
    Node,
    Accepted(Socket),
    Refused(Message),
}

pub struct WireDrag {
    pub from: Socket,
    pub pin_type: PinType,
    pub loose_end: Vec2,
    /// The input that the wire was pulled out of.
    pulled_from: Option<Pin>,
    landing: Landing,
}

impl WireDrag {
    /// Dragging from a wired input picks that wire up.
    pub fn start(document: &mut Document, socket: Socket) -> Option<Self> {
        let source = match socket.direction {
            Direction::Input => document.node(socket.pin.node)?.source(socket.pin.index),
            Direction::Output => None,
        };
        let from = source.map_or(socket, |pin| Socket { pin, direction: Direction::Output });
        let pin_type = from.direction.pins(&document.node(from.pin.node)?.kind).get(from.pin.index)?.pin_type;
        let pulled_from = source.map(|_| socket.pin);
        document.unplug(pulled_from.as_slice());
        Some(Self { from, pin_type, loose_end: Vec2::ZERO, pulled_from, landing: Landing::Node })
    }

    /// The pin that the wire would plug into now.
    pub fn accepted(&self) -> Option<Socket> {
        if let Landing::Accepted(socket) = self.landing { Some(socket) } else { None }
    }

    pub fn refusal(&self) -> Option<&Message> {
        if let Landing::Refused(reason) = &self.landing { Some(reason) } else { None }
    }

    pub fn update(&mut self, document: &Document, arrangement: &Arrangement, pointer: Vec2) {
        self.loose_end = pointer;
        let snapped = || {
            let mut near = arrangement.sockets_near(pointer, PIN_REACH).into_iter();
            near.find(|&socket| self.judge(document, socket).is_ok()).map(Landing::Accepted)
        };
        self.landing = match arrangement.hit(pointer, 0.0) {
            Target::Node(id, Some(Part::Pin { direction, index, .. })) => match (Socket {
                pin: id.pin(index),
                direction,
            }) {
                socket if socket == self.from => Landing::Node,
                socket => self.judge(document, socket).map_or_else(Landing::Refused, |()| Landing::Accepted(socket)),
            },
            Target::Node(id, _) => snapped().unwrap_or_else(|| self.land_on_body(document, arrangement, id)),
            Target::Background | Target::Wire(_) => snapped().unwrap_or(Landing::Background),
        };
    }

    /// The pin that a wire dropped on a node's body takes: one that fits, of that node or else of one that holds it.
    fn land_on_body(&self, document: &Document, arrangement: &Arrangement, id: NodeId) -> Landing {
        let Some(node) = document.node(id) else { return Landing::Node };
        if node.note().is_some() || document.outermost(id) == document.outermost(self.from.pin.node) {
            return Landing::Node;
        }
        let sockets: Vec<_> = document.ancestry(id).flat_map(|id| self.sockets_of(document, arrangement, id)).collect();
        let is_taken = |socket: &Socket| {
            let source = document.node(socket.pin.node).and_then(|node| node.source(socket.pin.index));
            socket.direction == Direction::Input && source.is_some()
        };
        let fitting = sockets.iter().filter(|&&socket| self.judge(document, socket).is_ok());
        if let Some(&socket) = fitting.min_by_key(|socket| (Some(socket.pin) != self.pulled_from, is_taken(socket))) {
            return Landing::Accepted(socket);
        }
        // A pin of the right type, or else of the one that is easily mistaken for it, has the most telling reason.
        let mistaken_for = match self.pin_type {
            PinType::Matrix => PinType::Multiplication,
            PinType::Multiplication => PinType::Matrix,
            other => other,
        };
        for pin_type in [self.pin_type, mistaken_for] {
            if let Some(&socket) = sockets.iter().find(|&&socket| partner_type(document, socket) == Some(pin_type))
                && let Err(reason) = self.judge(document, socket)
            {
                return Landing::Refused(reason);
            }
        }
        Landing::Refused(match self.from.direction {
            _ if node.fits_in_sequence() && node.parent.is_none() => NEEDS_SEQUENCE.into(),
            Direction::Output => message!("“{}” has no input for {}", node.title(), self.pin_type.name()),
            Direction::Input => message!("“{}” has no output for {}", node.title(), self.pin_type.name()),
        })
    }

    /// A node's pins that face this wire: those that it shows, or all of them if it is collapsed.
    fn sockets_of(&self, document: &Document, arrangement: &Arrangement, id: NodeId) -> Vec<Socket> {
        let Some((node, layout)) = document.node(id).zip(arrangement.layout(id)) else { return Vec::new() };
        let direction = self.from.direction.opposite();
        let is_offered = |index: &usize| {
            node.detail == Detail::Collapsed || layout.pins().any(|pin| (pin.0, pin.1) == (direction, *index))
        };
        let indices = (0..direction.pins(&node.kind).len()).filter(is_offered);
        indices.map(|index| Socket { pin: id.pin(index), direction }).collect()
    }

    /// Returns the wire's pin if a new wire was dropped on the background, where a node for it can be added.
    pub fn finish(self, document: &mut Document) -> Option<Socket> {
        match self.landing {
            Landing::Accepted(socket) if Some(socket.pin) != self.pulled_from => {
                let Wire { output, input } = self.from.wire_to(socket.pin);
                if document.plug(output, input).is_ok() {
                    document.name_step(phrase("Connect"));
                }
            }
            // A wire put back, or refused, stays where it was.
            Landing::Accepted(_) | Landing::Refused(_) => document.roll_back(),
            Landing::Background if self.pulled_from.is_none() => return Some(self.from),
            Landing::Background | Landing::Node => {}
        }
        None
    }

    fn judge(&self, document: &Document, other: Socket) -> Result<(), Message> {
        match (self.from.direction, other.direction) {
            (Direction::Input, Direction::Input) => {
                Err(phrase("Both pins are inputs; a wire joins an output to an input").into())
            }
            (Direction::Output, Direction::Output) => {
                Err(phrase("Both pins are outputs; a wire joins an output to an input").into())
            }
            _ => {
                let Wire { output, input } = self.from.wire_to(other.pin);
                document.check_wire(output, input).map_err(|refusal| refusal.reason())
            }
        }
    }
}

impl Socket {
    /// The wire between this pin and one of the other direction.
    pub fn wire_to(self, other: Pin) -> Wire {
        match self.direction {
            Direction::Input => Wire { output: other, input: self.pin },
            Direction::Output => Wire { output: self.pin, input: other },
        }
    }
}
