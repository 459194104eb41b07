//! How the Workspace looks: its grid, wires and nodes, and the marks of a gesture under way.

mod buttons;
mod grid;
mod inspection;
mod maths;
mod node;
mod pins;
mod pixels;
mod spline;
mod status;
mod title;
mod tracking;

use std::collections::BTreeSet;

use glam::{Vec2, Vec4};
use node_canvas::{Camera, Rect, WireCurve, WireEnd};

pub use self::maths::Column;
pub use self::status::Status;
pub use self::tracking::tracking_cursor;
use super::arrangement::{Arrangement, Target};
use super::interact::Drag;
use super::paint::{ALL_CORNERS, Painter};
use crate::core::node::{NodeId, Pin};
use crate::gui::state::State;
use crate::gui::theme::{Color, faded};
use crate::gui::widgets::Gui;

/// Everything that one frame of the Workspace is painted from.
pub struct Look<'a> {
    pub gui: &'a Gui<'a>,
    pub state: &'a mut State,
    pub painter: &'a mut Painter,
    pub arrangement: &'a Arrangement,
    pub camera: Camera,
    /// The part of the Workspace that is on screen.
    pub visible: Rect,
    pub hovered: Target,
    /// What the left button is held on.
    pub pressed: Option<Target>,
    pub drag: Option<&'a Drag>,
    /// The selected wires, each named by the input that it ends at.
    pub selected_wires: &'a BTreeSet<Pin>,
    pub lit_columns: &'a [Column],
    /// How long previews have turned.
    pub preview_seconds: f64,
    /// Set while painting if a model's preview was drawn.
    pub shows_preview: bool,
}

impl Look<'_> {
    pub fn paint(&mut self) {
        self.grid();
        let arrangement = self.arrangement;
        let near = self.visible.grown(8.0);
        let (frames, nodes) =
            arrangement.stack.split_at(arrangement.stack.partition_point(|(id, _)| arrangement.is_frame(*id)));
        let paint_all = |look: &mut Self, nodes: &[(NodeId, Rect)]| {
            for &(id, rect) in nodes.iter().filter(|(_, rect)| rect.overlaps(near)) {
                look.node(id, rect);
            }
        };
        paint_all(self, frames);
        self.wires();
        paint_all(self, nodes);
        self.gesture();
    }

    fn color(&self, color: Color) -> Vec4 {
        self.gui.theme[color]
    }

    fn wires(&mut self) {
        let thickness = self.gui.theme.wire_thickness;
        let receiving = if let Some(Drag::Nodes(drag)) = self.drag { drag.wire } else { None };
        let near = self.visible.grown(2.0 * thickness);
        for placed in self.arrangement.wires.iter().filter(|placed| placed.curve.bounds().grown(0.5).overlaps(near)) {
            let color = self.pin_color(placed.pin_type);
            self.tracked_wire(placed);
            if self.selected_wires.contains(&placed.wire.input) || receiving == Some(placed.wire) {
                self.painter.wire(&placed.curve, thickness + 4.0, self.color(Color::SelectedBorder));
            }
            let is_hovered = self.hovered == Target::Wire(placed.wire);
            self.painter.wire(&placed.curve, thickness, if is_hovered { brightened(color) } else { color });
            let middle = Rect::centered(self.camera.to_screen(placed.curve.at(0.5)), Vec2::ONE);
            self.gui.name_rect(middle, || format!("wire to {}.{}", placed.wire.input.node, placed.wire.input.index));
        }
    }

    fn gesture(&mut self) {
        match self.drag {
            Some(Drag::Wire(drag)) => {
                let Some(start) = self.arrangement.wire_end(drag.from) else { return };
                let snapped = drag.accepted().and_then(|socket| self.arrangement.wire_end(socket));
                let end = snapped.unwrap_or(WireEnd { position: drag.loose_end, side: start.side.opposite() });
                let color = faded(self.pin_color(drag.pin_type), if snapped.is_some() { 1.0 } else { 0.55 });
                self.painter.wire(&WireCurve::new(start, end), self.gui.theme.wire_thickness, color);
            }
            Some(Drag::Box(selection)) => {
                let color = self.color(if selection.takes_touched() { Color::TouchBox } else { Color::EncloseBox });
                let rect = self.enter(selection.rect());
                self.painter.rect(rect, color);
                self.painter.outline(rect, 0.0, 1.0 / self.camera.zoom, color.with_w(0.8));
            }
            Some(Drag::Nodes(drag)) => {
                if let Some(slot) = drag.slot {
                    let marker = self.enter(slot.marker);
                    let alpha = if marker.size().x > 20.0 { 0.45 } else { 1.3 };
                    self.painter.rounded(marker, 3.0, ALL_CORNERS, faded(self.color(Color::FrameActive), alpha));
                }
            }
            _ => {}
        }
    }

    /// Makes the painter count from the rectangle's corner, and returns the rectangle as seen from there.
    fn enter(&mut self, rect: Rect) -> Rect {
        self.painter.set_origin(rect.min);
        Rect::at(Vec2::ZERO, rect.size())
    }
}

fn brightened(color: Vec4) -> Vec4 {
    color.lerp(Vec4::ONE, 0.3)
}
