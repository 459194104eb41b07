//! A node's title with its status icons, and the angle in degrees that rotations and perspectives show.

use glam::{Vec2, Vec4};
use node_canvas::Rect;

use super::status::ICON_PITCH;
use super::{Look, Status};
use crate::core::node::{Node, NodeId};
use crate::gui::theme::{Color, faded};
use crate::gui::workspace::angles::{angle_of, degrees_text};
use crate::gui::workspace::fields::Field;
use crate::gui::workspace::layout::{Layout, Part};
use crate::gui::workspace::paint::TEXT_SIZE;

/// A title's letters get this much smaller before it is cut short.
const LEAST_SHRINK: f32 = 0.85;
const ANGLE_SIZE: f32 = 15.0;
/// Of the title and the angle, where they have to stand one above the other.
const STACKED_SIZE: f32 = 13.0;
const GAP: f32 = 4.0;

impl Look<'_> {
    pub(super) fn title(&mut self, id: NodeId, node: &Node, area: Rect) {
        let opacity = std::mem::replace(&mut self.painter.opacity, 1.0);
        let left = area.min.x + if area.min.x > 0.0 { 4.0 } else { 10.0 };
        let y = area.center().y;
        let mut right = area.max.x - 2.0;
        for status in Status::of(self.state, id, node) {
            self.status_icon(&status, Vec2::new(right - ICON_PITCH / 2.0, y));
            right -= ICON_PITCH;
        }
        let typeface = &self.painter.typeface;
        let title = typeface.fitting(node.title(), 2000.0);
        let title_width = typeface.width(title);
        let color = self.color(Color::NodeTitle);
        let mut is_stacked = false;
        if let Some(angle) = angle_of(&self.state.session.document, id, node).map(degrees_text) {
            let width = typeface.width(&angle) * ANGLE_SIZE / TEXT_SIZE;
            if let Some(gap) = self.arrangement.layout(id).and_then(|layout| self.gap_before_angle(node, layout, width))
            {
                self.angle(id, &angle, gap, 1.0, ANGLE_SIZE, faded(self.color(Color::NodeText), 0.85));
            } else if title_width * LEAST_SHRINK + width + 2.0 * GAP <= right - left {
                self.angle(id, &angle, Vec2::new(right - GAP, y), 1.0, ANGLE_SIZE, color);
                right -= width + 2.0 * GAP;
            } else {
                self.angle(id, &angle, Vec2::new(left, y + STACKED_SIZE / 2.0), 0.0, STACKED_SIZE, color);
                is_stacked = true;
            }
        }
        // The icons may take a little of the title's room; smaller letters hide that.
        let shrink = ((right - left) / title_width).clamp(LEAST_SHRINK, 1.0);
        let (size, y) = if is_stacked { (STACKED_SIZE, y - STACKED_SIZE / 2.0) } else { (TEXT_SIZE * shrink, y) };
        let room = (right - left) * TEXT_SIZE / size + 0.01;
        let typeface = &self.painter.typeface;
        let cut = (title_width > room).then(|| format!("{}…", typeface.fitting(title, room - 10.0)));
        self.painter.text(cut.as_deref().unwrap_or(title), Vec2::new(left, y), 0.0, size, color);
        self.painter.opacity = opacity;
    }

    /// The right end of the gap between the angle's label and its cell, if that cell is shown in radians and the gap
    /// is at least this wide.
    fn gap_before_angle(&self, node: &Node, layout: &Layout, width: f32) -> Option<Vec2> {
        let cell = layout.rect_of(Part::Cell(Field::Parameter(node.transform()?.kind.angle_index()?)))?;
        let label = layout.labels.iter().find(|label| (cell.min.y..cell.max.y).contains(&label.anchor.y))?;
        let room = cell.min.x - label.anchor.x - self.painter.typeface.width(&label.text) - 2.0 * GAP;
        let is_in_radians = !self.state.preferences.workspace.angles_in_degrees;
        (is_in_radians && width <= room).then(|| Vec2::new(cell.min.x - GAP, cell.center().y))
    }

    fn angle(&mut self, id: NodeId, text: &str, anchor: Vec2, alignment: f32, size: f32, color: Vec4) {
        self.painter.text(text, anchor, alignment, size, color);
        if self.gui.records_names()
            && let Some(node) = self.arrangement.rect(id)
        {
            let width = self.painter.typeface.width(text) * size / TEXT_SIZE;
            let place = Rect::new(anchor.x - alignment * width, anchor.y - size / 2.0, width, size).moved(node.min);
            self.gui.name_rect(self.camera.rect_to_screen(place), || format!("node {id}/{text}"));
        }
    }
}
