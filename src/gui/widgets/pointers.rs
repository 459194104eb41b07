//! The ring and the arrow with which a lesson points at a part of the interface.

use glam::Vec2;
use imgui::DrawListMut;
use node_canvas::Rect;

use super::Gui;
use crate::gui::platform::raw;
use crate::gui::theme::{Color, faded};

impl Gui<'_> {
    /// A glowing ring round `target`, and an arrowhead that points at it from the side `from`, a unit vector.
    /// Returns the place just behind the arrowhead.
    pub(crate) fn point_out(&self, list: &DrawListMut, target: Rect, from: Vec2) -> Vec2 {
        let color = self.theme[Color::LessonPointer];
        let ring = target.grown(3.0 * self.scale);
        for (width, opacity) in [(7.0, 0.25), (2.0, 1.0)] {
            let outline = list.add_rect(ring.min.to_array(), ring.max.to_array(), faded(color, opacity).to_array());
            outline.rounding(5.0 * self.scale).thickness(width * self.scale).build();
        }
        let tip = ring.center() + from * (ring.size() / 2.0 + 3.0 * self.scale);
        let (back, across) = (from * 10.0 * self.scale, from.perp() * 7.0 * self.scale);
        let [a, b, c] = [tip, tip + back - across, tip + back + across].map(|corner| corner.to_array());
        list.add_triangle(a, b, c, color.to_array()).filled(true).build();
        tip + back
    }

    /// Points at the last part of a path such as `Workspace/Add/Sequence` that has been drawn in this frame, and so
    /// leads from a menu to its item. A window alone is not pointed at. Names must be recorded.
    pub(crate) fn point_along(&self, path: &str) {
        let beginnings = path.match_indices('/').map(|(end, _)| &path[..end]).chain([path]);
        let found: Vec<_> = beginnings.filter_map(|beginning| self.notes.names().find(beginning)).collect();
        if let Some(&target) = found.last() {
            let is_in_bar = found.len() == 1 && !raw::is_any_popup_open(self.ui);
            let from = if is_in_bar { Vec2::Y } else { Vec2::NEG_X };
            self.point_out(&raw::foreground_at(self.ui, target.center()), target.grown(-2.0 * self.scale), from);
            self.name_rect(target, || "menu pointer".to_owned());
        }
    }
}
