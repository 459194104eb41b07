//! Paints the pins of nodes.

use glam::{Vec2, Vec4};
use lucide_icons::Icon;
use node_canvas::Rect;

use super::buttons::Symbol;
use super::{Look, brightened};
use crate::core::node::value::PinType;
use crate::core::node::{Node, NodeId, sequence_pins};
use crate::gui::theme::Color;
use crate::gui::workspace::interact::Drag;
use crate::gui::workspace::layout::{Direction, Socket};
use crate::gui::workspace::paint::ALL_CORNERS;

const RADIUS: f32 = 7.0;
const RING: f32 = 2.0;
/// The opacity of the pins that a dragged wire cannot be plugged into.
const UNFIT_OPACITY: f32 = 0.3;

impl Look<'_> {
    pub(super) fn pin_color(&self, pin_type: PinType) -> Vec4 {
        self.color(match pin_type {
            PinType::Float => Color::FloatPin,
            PinType::Vec3 => Color::Vec3Pin,
            PinType::Vec4 => Color::Vec4Pin,
            PinType::Quat => Color::QuatPin,
            PinType::Matrix => Color::MatrixPin,
            PinType::Multiplication => Color::MultiplicationPin,
            PinType::Screen => Color::ScreenPin,
            PinType::Pulse => Color::PulsePin,
            PinType::Unknown => Color::DisabledText,
        })
    }

    pub(super) fn pin(
        &mut self,
        id: NodeId,
        node: &Node,
        (direction, index): (Direction, usize),
        center: Vec2,
        is_hovered: bool,
    ) {
        let Some(spec) = direction.pins(&node.kind).get(index) else { return };
        let socket = Socket { pin: id.pin(index), direction };
        let wire = if let Some(Drag::Wire(drag)) = self.drag { Some(drag) } else { None };
        let is_lit = wire.map_or(is_hovered, |wire| wire.from == socket || wire.accepted() == Some(socket));
        let is_unfit =
            !is_lit && wire.is_some_and(|wire| wire.from.direction == direction || wire.pin_type != spec.pin_type);
        let is_wired = match direction {
            Direction::Input => node.source(index).is_some(),
            Direction::Output => self.arrangement.wired_outputs.contains(&socket.pin),
        };

        let opacity = self.painter.opacity;
        self.painter.opacity *= if is_unfit { UNFIT_OPACITY } else { 1.0 };
        let color = self.pin_color(spec.pin_type);
        let dark = self.color(Color::PinSocket);
        let (color, radius) = if is_lit { (brightened(color), RADIUS + 1.0) } else { (color, RADIUS) };
        let square = |radius: f32| Rect::centered(center, Vec2::splat(2.0 * radius));
        let is_composite = node.sequence().is_some() && (direction, index) == (Direction::Output, sequence_pins::WORLD);
        match spec.pin_type {
            PinType::Multiplication | PinType::Screen | PinType::Pulse => {
                self.painter.rounded(square(radius + 0.5), 2.0, ALL_CORNERS, color);
                match (spec.pin_type, node.cycle()) {
                    _ if !self.shows_text() => {}
                    (PinType::Multiplication, _) => self.painter.icon(Icon::X, center, 17.0, dark),
                    (PinType::Screen, _) => self.symbol(Symbol::Backwards, center, 4.5, dark),
                    (_, Some(_)) => self.symbol(Symbol::of_cycle_pin(&spec.caption), center, 4.5, dark),
                    _ => self.symbol(Symbol::Play, center, 4.5, dark),
                }
            }
            _ if is_composite => {
                self.painter.rect(square(radius), color);
                self.painter.rect(square(radius - RING), dark);
            }
            _ => {
                self.painter.disc(center, radius, color);
                self.painter.disc(center, radius - RING, dark);
            }
        }
        if is_wired && !matches!(spec.pin_type, PinType::Multiplication | PinType::Screen | PinType::Pulse) {
            self.painter.disc(center, 3.2, color);
        }
        self.painter.opacity = opacity;
    }
}
