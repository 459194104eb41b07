//! What the Inspector draws over a Scene View: the vertex, a pixel's ray, and what a matrix does.
//!
//! It lies over the picture, since a vertex may face away and the unit cube lies inside many a model.

use glam::{Mat4, Vec2, Vec3, Vec4};
use manipulator::{Shape, View};
use node_canvas::Rect;

use crate::core::document::Document;
use crate::core::explain::inspect::{COLUMN_INKS, Fixed};
use crate::core::text::formula::LiveValues;
use crate::gui::state::{Figure, Inspection, Probe, Tracker};
use crate::gui::theme::{Color, faded};
use crate::gui::widgets::{FigurePainter, Gui, Projection};

const AXIS_COLORS: [Color; 3] = [Color::ViewGridX, Color::ViewGridY, Color::ViewGridZ];
const LATTICE_REACH: i8 = 2;

/// The shapes for a view that lies at `area` in the window.
pub fn shapes(
    gui: &Gui,
    inspection: &Inspection,
    document: &Document,
    tracker: &Tracker,
    view: &View,
    area: Rect,
) -> Vec<Shape> {
    let mut pen = Pen { gui, projection: Projection::of(view), area, shapes: Vec::new() };
    if let Some(figure) = &inspection.figure {
        pen.figure(figure);
    }
    if let Some((subject, column)) = &inspection.pointed_column {
        // Bolder than the rest of the column's figure, and with a rim, since it often lies over a model.
        let [tail, tip] = subject.column_arrow(*column);
        pen.line(tail, tip, gui.theme[Color::InspectorRim], 7.0);
        pen.arrow(tail, tip, gui.theme[Color::from(COLUMN_INKS[*column])]);
    }
    if inspection.is_probing {
        pen.probe(&inspection.probe, document, tracker);
    }
    pen.shapes
}

/// Paints the column under the pointer and the Plane page's figures.
pub fn paint_figures(gui: &Gui, inspection: &Inspection, view: &View, area: Rect) {
    let mut figures = inspection.figures.clone();
    if let Some((subject, column)) = &inspection.pointed_column {
        figures.extend(subject.column_figures(*column));
    }
    let (projection, paper) = (Projection::of(view), gui.theme[Color::ViewBackground].with_w(1.0));
    FigurePainter { gui, projection, corner: area.min, paper, values: &LiveValues::new() }.paint(&figures);
}

struct Pen<'a> {
    gui: &'a Gui<'a>,
    projection: Projection,
    area: Rect,
    shapes: Vec<Shape>,
}

impl Pen<'_> {
    fn probe(&mut self, probe: &Probe, document: &Document, tracker: &Tracker) {
        if let Some(Ok(ray)) = probe.ray(document) {
            let (start, color) = (ray.origin.extend(1.0), self.gui.theme[Color::InspectorRay]);
            let end = ray.end.map_or(ray.direction.extend(0.0), |end| end.extend(1.0));
            self.line(start, end, color, 2.5);
            self.dot(end, color, "ray end");
            self.dot(start, color, "ray start");
        }
        let (matrix, color) = (probe.marked_matrix(document, tracker), self.gui.theme[Color::InspectorVertex]);
        if probe.object.w == 0.0 {
            self.arrow(matrix.w_axis, matrix * probe.object.with_w(1.0), color);
        } else {
            self.dot(matrix * probe.object, color, "vertex");
        }
    }

    fn figure(&mut self, Figure { subject, fixed, parts }: &Figure) {
        let theme = self.gui.theme;
        let (before, after) = (subject.world_from_frame, subject.world_from_frame * subject.matrix);
        if parts.lattice {
            let steps: Vec<_> = (-LATTICE_REACH..=LATTICE_REACH).map(f32::from).collect();
            self.grid(after, &steps, |axis, _| (theme[AXIS_COLORS[axis]].lerp(Vec4::ONE, 0.35).with_w(0.4), 1.0));
        }
        if parts.cube {
            self.grid(before, &[0.0, 1.0], |_, _| (faded(theme[Color::InspectorFigure], 0.35), 1.0));
            self.grid(after, &[0.0, 1.0], |axis, is_on_axis| {
                if is_on_axis {
                    (theme[AXIS_COLORS[axis]].with_w(1.0), 4.0)
                } else {
                    (theme[Color::InspectorFigure], 2.0)
                }
            });
        }
        let color = theme[Color::InspectorVertex];
        let shown_fixed = if parts.fixed { *fixed } else { None };
        match shown_fixed {
            Some(Fixed::Point(point)) => self.dot(before * point.extend(1.0), color, "fixed point"),
            Some(Fixed::Axis { point, direction } | Fixed::Screw { point, direction, .. }) => {
                let (middle, onwards) = (before * point.extend(1.0), before * direction.extend(0.0));
                self.line(middle, onwards, color, 1.5);
                self.line(middle, -onwards, color, 1.5);
                self.arrow(middle, middle + 2.0 * onwards, color);
            }
            Some(Fixed::Plane { point, normal }) => {
                let (across, along) = normal.normalize_or(Vec3::Y).any_orthonormal_pair();
                let reach = f32::from(LATTICE_REACH);
                for offset in (-LATTICE_REACH..=LATTICE_REACH).map(f32::from) {
                    for (side, run) in [(across, along), (along, across)] {
                        let [from, to] = [-reach, reach].map(|end| (point + side * offset + run * end).extend(1.0));
                        self.line(before * from, before * to, color, 1.5);
                    }
                }
            }
            _ => {}
        }
    }

    /// The lines through all points whose coordinates are among `steps`. `style` gives a line's colour and width from
    /// the axis that it runs along, and from whether it lies on that axis.
    fn grid(&mut self, matrix: Mat4, steps: &[f32], style: impl Fn(usize, bool) -> (Vec4, f32)) {
        for axis in 0..3 {
            let [run, across, up] = [0, 1, 2].map(|turn| Vec3::AXES[(axis + turn) % 3]);
            for base in steps.iter().flat_map(|&a| steps.iter().map(move |&b| across * a + up * b)) {
                let [from, to] = [steps[0], steps[steps.len() - 1]].map(|end| matrix * (base + run * end).extend(1.0));
                let (color, width) = style(axis, base == Vec3::ZERO);
                self.line(from, to, color, width);
            }
        }
    }

    fn line(&mut self, from: Vec4, to: Vec4, color: Vec4, width: f32) {
        if let Some(ends) = self.projection.visible_part(from, to) {
            let (width, color) = (width * self.gui.scale, color.to_array());
            self.shapes.push(Shape::Polyline { points: ends.into(), closed: false, width, color });
        }
    }

    fn arrow(&mut self, from: Vec4, to: Vec4, color: Vec4) {
        self.line(from, to, color, 3.0);
        if let Some(([start, _], tip)) = self.projection.visible_part(from, to).zip(self.projection.place(to)) {
            let back = (start - tip).normalize_or_zero() * 13.0 * self.gui.scale;
            let points = vec![tip - 0.3 * back, tip + back - 0.45 * back.perp(), tip + back + 0.45 * back.perp()];
            self.shapes.push(Shape::Polygon { points, color: color.to_array() });
            self.name(tip, "arrow");
        }
    }

    fn dot(&mut self, point: Vec4, color: Vec4, name: &str) {
        let Some(center) = self.projection.place(point) else { return };
        let discs = [(7.0, self.gui.theme[Color::InspectorRim]), (5.0, color)];
        let scale = self.gui.scale;
        self.shapes.extend(discs.map(|(radius, color)| Shape::Disc {
            center,
            radius: radius * scale,
            color: color.into(),
        }));
        self.name(center, name);
    }

    fn name(&self, place: Vec2, name: &str) {
        self.gui.name_rect(Rect::centered(self.area.min + place, Vec2::ONE), || name.to_owned());
    }
}
