//! The buttons of a Spline.

use glam::{Vec2, Vec4};
use lucide_icons::Icon;
use node_canvas::Rect;

use super::Look;
use crate::core::math::spline::Basis;
use crate::core::node::Node;
use crate::gui::theme::Color;
use crate::gui::workspace::layout::SplineButton;
use crate::gui::workspace::paint::{ALL_CORNERS, TEXT_SIZE};

impl Look<'_> {
    pub(super) fn spline_button(&mut self, node: &Node, area: Rect, button: SplineButton, cell_color: Vec4) {
        let is_on = node.spline().is_some_and(|spline| button.is_on(spline));
        match button {
            SplineButton::Basis(basis) => {
                let (background, color) = match is_on {
                    true => (self.color(Color::CycleModeChosen), Color::CycleModeChosenText),
                    false => (cell_color, Color::NodeText),
                };
                self.painter.rounded(area, 4.0, ALL_CORNERS, background);
                let text = if basis == Basis::BSpline { "B-spline" } else { "Catmull-Rom" };
                self.painter.text(text, area.center() - Vec2::Y, 0.5, TEXT_SIZE, self.color(color));
            }
            SplineButton::Closed | SplineButton::ConstantSpeed | SplineButton::Level => {
                self.tick_box(area, is_on, cell_color)
            }
            SplineButton::Add(_) | SplineButton::Remove(_) => {
                self.tick_box(area, false, cell_color);
                let icon = if matches!(button, SplineButton::Add(_)) { Icon::Plus } else { Icon::Minus };
                self.painter.icon(icon, area.center(), 14.0, self.color(Color::NodeText));
            }
        }
    }
}
