//! Draws a diagram in a lesson's text, as large as the page and its own height allow.

use glam::{DMat4, Vec2};
use node_canvas::Rect;

use super::flow::TextStyle;
use super::page::Page;
use crate::core::teaching::lesson::markdown::{Block, Span, Style};
use crate::core::teaching::staging::Diagram;
use crate::gui::platform::raw;
use crate::gui::theme::Color;
use crate::gui::widgets::{FigurePainter, Projection};

/// Round the figures and their captions, at UI scale 1.
const MARGIN: f32 = 8.0;

impl Page<'_> {
    /// Returns the height. Without a corner it only measures.
    pub(super) fn diagram(&mut self, diagram: &Diagram, corner: Option<Vec2>, width: f32) -> f32 {
        let (gui, mut height) = (self.gui, 0.0);
        if let Some((min, max)) = diagram.bounds() {
            let extent = (max - min).max(Vec2::splat(1e-3));
            let margin = MARGIN * gui.scale;
            let mut unit = (Vec2::new(width - 2.0 * margin, diagram.height * gui.scale) / extent).min_element();
            // Captions keep their size, so the figures give way to them.
            let spare = width - self.outline(diagram, min, max, unit).size().x;
            unit = (unit + spare.min(0.0) / extent.x).max(unit / 3.0);
            let outline = self.outline(diagram, min, max, unit);
            height = outline.size().y.round();

            if let Some(corner) = corner.filter(|corner| gui.is_in_sight(*corner, height)) {
                let page = Rect::centered(outline.center(), Vec2::new(width, height));
                let vertices = raw::vertex_count(gui.ui);
                FigurePainter { corner, ..self.painter(page, unit) }.paint(&diagram.figures);
                self.letters += (raw::vertex_count(gui.ui) - vertices) / 4;
                gui.name_rect(Rect::at(corner, page.size()), || "diagram".to_owned());
            }
        }
        let line =
            |text| Block::Line { indent: 0, marker: None, spans: vec![Span::Text { text, style: Style::Plain }] };
        let mistakes: Vec<_> = diagram.mistakes.iter().map(|mistake| line(gui.say(mistake))).collect();
        let look = TextStyle { color: Color::WarningText, ..self.plain() };
        height + self.blocks(&mistakes, look, corner.map(|corner| corner + Vec2::Y * height), width)
    }

    /// The box round the figures and their captions, in pixels from the diagram's origin with Y down.
    fn outline(&self, diagram: &Diagram, min: Vec2, max: Vec2, unit: f32) -> Rect {
        let in_pixels = |point: Vec2| Vec2::new(point.x, -point.y) * unit;
        let figures = Rect::between(in_pixels(min), in_pixels(max));
        let painter = self.painter(figures.grown(1.0), unit);
        let captions = diagram.figures.iter().filter_map(|figure| Some(painter.caption(figure)?.1));
        Rect::around(captions.chain([figures])).unwrap_or(figures).grown(MARGIN * self.gui.scale)
    }

    /// Shows the part `shown` of the diagram, which is given as [`Self::outline`] gives it.
    fn painter(&self, shown: Rect, unit: f32) -> FigurePainter<'_> {
        let (middle, half) = ((shown.center() / unit).as_dvec2(), (shown.size() / unit / 2.0).as_dvec2());
        let clip_from_world = DMat4::from_scale(half.recip().extend(1.0))
            * DMat4::from_translation(glam::dvec3(-middle.x, middle.y, 0.0));
        FigurePainter {
            gui: self.gui,
            projection: Projection { clip_from_world, size: shown.size() },
            corner: shown.min,
            paper: self.gui.theme[Color::WindowBackground],
            values: self.values,
        }
    }
}
