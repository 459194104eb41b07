//! The items of a spline's menu that add nodes already wired to it.

use glam::Vec2;

use crate::core::document::Document;
use crate::core::node::{Node, NodeId, spline_pins};
use crate::core::text::message::phrase;
use crate::gui::widgets::{Gui, Item};
use crate::gui::workspace::Workspace;

const GAP: f32 = 60.0;

impl Workspace {
    pub(super) fn rider_items(&mut self, gui: &Gui, document: &mut Document, id: NodeId, node: &Node) {
        let Some(rect) = self.arrangement.rect(id) else { return };
        gui.ui.separator();
        let help = phrase("Adds a Cycle that runs t from 0 to 1");
        if gui.show(Item::new("Animate t").help(help).enabled(node.source(spline_pins::T).is_none()))
            && let Some(cycle) = document.drive_spline(id, rect.min)
        {
            self.arrangement.update(document, &self.painter.typeface);
            let width = self.arrangement.rect(cycle).map_or(0.0, |rect| rect.size().x);
            document.move_nodes([(cycle, rect.min - Vec2::X * (width + GAP))]);
            self.move_clear_of_others(document, cycle);
        }
        let help = phrase("Adds a camera that looks along the path, and its Screen");
        if gui.show(Item::new("Add a riding camera").help(help)) {
            let added = document.add_riding_camera(id, rect.min.with_x(rect.max.x + GAP));
            for id in added.into_iter().flatten() {
                self.move_clear_of_others(document, id);
            }
        }
    }
}
