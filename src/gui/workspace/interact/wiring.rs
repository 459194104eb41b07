//! Dragging a wire.

use glam::Vec2;

use crate::core::document::{Document, Wire};
use crate::core::node::Pin;
use crate::core::node::value::PinType;
use crate::core::text::message::{Message, phrase};
use crate::gui::theme::Color;
use crate::gui::widgets::Gui;
use crate::gui::workspace::arrangement::{Arrangement, Target};
use crate::gui::workspace::layout::{Direction, Part, Socket};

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

    pub fn update(&mut self, gui: &Gui, document: &Document, arrangement: &Arrangement, pointer: Vec2) {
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
            Target::Node(..) => snapped().unwrap_or(Landing::Node),
            Target::Background | Target::Wire(_) => snapped().unwrap_or(Landing::Background),
        };
        if let Landing::Refused(reason) = &self.landing {
            gui.tooltip(|| gui.colored_paragraph(Color::RefusalText, &gui.say(reason)));
        }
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
