//! What the Inspector marks in a Screen's picture.

use glam::Vec2;
use node_canvas::Rect;

use super::Look;
use crate::core::node::NodeId;
use crate::gui::theme::Color;

impl Look<'_> {
    /// Draws rings round the followed vertex and the unprojected pixel, of the same size at any zoom. The vertex of a
    /// tracked copy gets only a dot, since a Screen does not draw that copy.
    pub(super) fn screen_marks(&mut self, screen: NodeId, area: Rect) {
        let inspection = &self.state.inspection;
        let clicked = inspection.probe.pixel.filter(|(id, _)| inspection.is_probing && *id == screen);
        let [drawn, tracked] = inspection.probed_pixels(&self.state.session.document, &self.state.tracking, screen);
        let marks = [
            (clicked.map(|(_, place)| place), Color::InspectorRay, 7.0, "pixel"),
            (tracked, Color::InspectorVertex, 4.0, "tracked vertex"),
            (drawn, Color::InspectorVertex, 7.0, "vertex"),
        ];
        for (place, color, radius, name) in marks {
            let Some(place) = place else { continue };
            let center = area.min + place;
            let unit = 1.0 / self.camera.zoom;
            self.painter.ring(center, (radius + 1.0) * unit, (radius - 4.0) * unit, self.color(Color::InspectorRim));
            self.painter.ring(center, radius * unit, (radius - 3.0) * unit, self.color(color));
            if let Some(node) = self.arrangement.rect(screen) {
                let mark = Rect::centered(self.camera.to_screen(node.min + center), Vec2::ONE);
                self.gui.name_rect(mark, || format!("node {screen}/{name}"));
            }
        }
    }
}
