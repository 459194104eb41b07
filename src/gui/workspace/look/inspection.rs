//! What the Inspector marks in a Screen's picture.

use glam::Vec2;
use node_canvas::Rect;

use super::Look;
use crate::core::node::NodeId;
use crate::gui::theme::Color;

impl Look<'_> {
    /// Rings round the followed vertex and the unprojected pixel, of the same size at any zoom.
    pub(super) fn screen_marks(&mut self, screen: NodeId, area: Rect) {
        let inspection = &self.state.inspection;
        let clicked = inspection.probe.pixel.filter(|(id, _)| inspection.is_probing && *id == screen);
        let marks = [
            (clicked.map(|(_, place)| place), Color::InspectorRay, "pixel"),
            (self.state.probed_pixel(screen), Color::InspectorVertex, "vertex"),
        ];
        for (place, color, name) in marks {
            let Some(place) = place else { continue };
            let (center, unit) = (area.min + place, 1.0 / self.camera.zoom);
            self.painter.ring(center, 8.0 * unit, 3.0 * unit, self.color(Color::InspectorRim));
            self.painter.ring(center, 7.0 * unit, 4.0 * unit, self.color(color));
            if let Some(node) = self.arrangement.rect(screen) {
                let mark = Rect::centered(self.camera.to_screen(node.min + center), Vec2::ONE);
                self.gui.name_rect(mark, || format!("node {screen}/{name}"));
            }
        }
    }
}
