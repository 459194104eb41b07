//! A Screen's true pixels: the magnifier, and the depth of the pixel under the pointer.

use glam::{Vec2, Vec4, vec2};
use node_canvas::Rect;

use super::Look;
use crate::core::explain::inspect::Pipeline;
use crate::core::node::{NodeId, Screen};
use crate::core::text::message::Message;
use crate::gui::theme::Color;
use crate::gui::workspace::layout::{Layout, Part};
use crate::message;
use crate::viewport::CLEARED_DEPTH;

/// From one value of a 24-bit depth buffer to the next.
const DEPTH_STEP: f64 = 1.0 / ((1 << 24) - 1) as f64;
/// Lines part the enlarged pixels if those take this many real ones.
const LEAST_PIXEL_FOR_GRID: f32 = 6.0;
const READOUT_TEXT_SIZE: f32 = 15.0;

impl Look<'_> {
    /// Call it after the Screen's picture has been drawn. Pixels count from the picture's top left here.
    pub(super) fn true_pixels(&mut self, id: NodeId, screen: &Screen, layout: &Layout) {
        let Some((picture, readout)) = layout.rect_of(Part::Picture).zip(layout.rect_of(Part::Readout)) else { return };
        let resolution = screen.resolution().as_vec2();
        let pixel_at = |share: Vec2| (share * resolution).floor().clamp(Vec2::ZERO, resolution - 1.0);
        let mut pixel = pixel_at(self.pointed_share(id, Part::Picture).unwrap_or(screen.magnifier));

        if let Some(pane) = layout.rect_of(Part::Magnifier) {
            let count = screen.magnified_pixels().as_vec2();
            let first = (pixel - count / 2.0).ceil().clamp(Vec2::ZERO, resolution - count);
            if let Some(share) = self.pointed_share(id, Part::Magnifier) {
                pixel = first + (share * count).floor().min(count - 1.0);
            }
            let shown = Rect::at(first / resolution, count / resolution);
            self.painter.rect(pane, self.color(Color::ScreenBackground));
            let Some(drawn) = self.state.graphics.drawn_screen(id) else { return };
            self.painter.part_of_picture(pane, drawn, shown);
            self.pixel_grid(pane, count);
            let (color, side) = (self.color(Color::InspectorRay), pane.size() / count);
            let in_picture = Rect::at(picture.min + shown.min * picture.size(), shown.size() * picture.size());
            self.painter.outline(in_picture, 0.0, 1.0, color);
            self.painter.outline(Rect::at(pane.min + (pixel - first) * side, side), 0.0, 1.0, color);
        }

        for (line, message) in self.describe_pixel(id, (pixel + 0.5) / resolution).iter().enumerate() {
            let text = self.gui.say(message);
            let anchor = readout.min + vec2(2.0, (line as f32 + 0.5) * readout.size().y / 2.0);
            let size = (READOUT_TEXT_SIZE * (readout.size().x / self.painter.typeface.width(&text)).min(1.0)).floor();
            self.painter.text(&text, anchor, 0.0, size, self.color(Color::NodeText));
            self.name_area(id, readout, || text);
        }
    }

    /// Where the pointer is within this part, from 0 to 1.
    fn pointed_share(&self, id: NodeId, part: Part) -> Option<Vec2> {
        let (is_hovered, _) = self.touch(id, part);
        let (area, pointer) = (self.arrangement.part_rect(id, part)?, self.camera.to_canvas(self.gui.pointer()?));
        is_hovered.then(|| (pointer - area.min) / area.size())
    }

    fn pixel_grid(&mut self, pane: Rect, count: Vec2) {
        let side = pane.size() / count;
        if side.x * self.painter.scale() < LEAST_PIXEL_FOR_GRID {
            return;
        }
        let color = Vec4::new(0.0, 0.0, 0.0, 0.18);
        for column in 1..count.x as u32 {
            self.painter.rect(Rect::at(pane.min + Vec2::X * side * column as f32, Vec2::Y * pane.size()), color);
        }
        for row in 1..count.y as u32 {
            self.painter.rect(Rect::at(pane.min + Vec2::Y * side * row as f32, Vec2::X * pane.size()), color);
        }
    }

    /// Its window coordinates and depth, how far away that is, and how much nearer a surface must be to get another depth.
    fn describe_pixel(&self, id: NodeId, share: Vec2) -> Vec<Message> {
        let depth = self.state.graphics.drawn_screen(id).and_then(|picture| picture.depth_at(share));
        let Some((depth, pipeline)) = depth.zip(Pipeline::new(&self.state.session.document, None, id).ok()) else {
            return Vec::new();
        };
        let place = share * pipeline.picture_size;
        let window = pipeline.flip_y(place).floor();
        let mut lines = vec![message!("pixel ({}, {}), depth {}", window.x, window.y, format!("{depth:.7}"))];
        let [distance, nearer] = [0.0, DEPTH_STEP].map(|step| pipeline.distance_at(place, f64::from(depth) - step));
        if depth >= CLEARED_DEPTH {
            lines.push(message!("nothing opaque is drawn here"));
        } else if let Some((distance, nearer)) = distance.zip(nearer) {
            let step = (distance - nearer).abs();
            let decimals = (1.0 - step.log10().floor()).clamp(0.0, 9.0) as usize;
            let (distance, step) = (format!("{distance:.3}"), format!("{step:.decimals$}"));
            lines.push(message!("distance {}, in steps of {}", distance, step));
        }
        lines
    }
}
