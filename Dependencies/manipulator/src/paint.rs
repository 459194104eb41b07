//! Turns layouts and drags into shapes.

use std::f64::consts::{PI, TAU};

use glam::{DVec2, DVec3, Vec2, dvec2};

use crate::drag::Drag;
use crate::kinds::Feedback;
use crate::part::{ARM_GAP, Disc, Figure, Layout, Part, Tint, corners};
use crate::ring::{Arc, Ring};
use crate::shape::faded;
use crate::space::Space;
use crate::{Color, Colors, Disabled, Handle, Shape};

/// Lengths here are pixels at UI scale 1.
const LINE_WIDTH: f64 = 3.0;
const ARROWHEAD: DVec2 = dvec2(16.0, 6.5);
const BALL_RADIUS: f64 = 6.5;
const LABEL_GAP: f64 = 16.0;
/// The room allowed for one letter of a label. It is a generous guess, since the caller chooses the font.
const LETTER_SIZE: DVec2 = dvec2(7.0, 20.0);

pub(crate) struct Painter<'a> {
    pub space: &'a Space,
    pub colors: &'a Colors,
    pub shapes: &'a mut Vec<Shape>,
}

impl Painter<'_> {
    pub fn at_rest(&mut self, layout: &Layout, hovered: Option<Handle>) {
        self.parts(layout, layout.parts.iter().collect(), hovered);
        let hovered = layout.parts.iter().find(|part| Some(part.handle) == hovered);
        if let Some(&Part { figure: Figure::Disc(Disc { center, hint: Some(hint), .. }), .. }) = hovered
            && let Some(pixel) = self.space.pixel(center)
        {
            self.label(pixel, None, hint);
        }
    }

    /// Shows the dragged handle and the discs. The other handles would only be in the way.
    pub fn dragged(&mut self, layout: &Layout, drag: &Drag) {
        let handle = drag.part.handle;
        let mut active = drag.part.clone();
        let mut others: Vec<_> = layout.parts.iter().filter(|part| part.handle != handle).collect();
        if handle != Handle::ScaleAll {
            others.retain(|part| matches!(part.figure, Figure::Disc(_)));
        }
        let current = layout.parts.iter().find(|part| part.handle == handle);
        if let Figure::Arm { base, vector } = drag.part.figure {
            self.line([base - 1e3 * vector, base + 1e3 * vector], 1.0, faded(self.color(active.tint), 0.55));
        }
        let shown = match (&mut active.figure, drag.latest.feedback) {
            (Figure::Arm { vector, .. }, Feedback::Stretch(ratio)) => {
                self.marker(*vector);
                *vector *= ratio;
                Some(&active)
            }
            (Figure::Disc(disc), Feedback::Tip(tip)) => {
                disc.center = tip;
                Some(&active)
            }
            (Figure::Ring { ring, arcs, far_opacity }, Feedback::Sweep(radians)) => {
                *arcs = ring.arcs(self.space);
                *far_opacity = 1.0;
                self.sector(ring, drag.grabbed, radians);
                Some(&active)
            }
            (figure, _) => {
                if let Some(current) = current {
                    self.line([figure.position(), current.figure.position()], 1.5, faded(self.colors.neutral, 0.6));
                    self.marker(figure.position());
                }
                current
            }
        };
        others.extend(shown);
        self.parts(layout, others, Some(handle));
        // The label keeps to the handle's outer side. Only on a ring does that change during a drag.
        let is_ring = matches!(drag.part.figure, Figure::Ring { .. });
        let held = if is_ring { Some(drag.pointer) } else { self.space.pixel(drag.grabbed) };
        let outwards = held.zip(self.space.pixel(drag.part.figure.root())).map(|(held, root)| held - root);
        self.label(drag.pointer, outwards.filter(|outwards| outwards.length() > 1.0), &drag.latest.label);
    }

    /// `row` keeps the messages of several items apart.
    pub fn disabled(&mut self, reason: Disabled, row: usize) {
        let size = self.space.picture_size;
        let position = dvec2(0.5 * size.x, size.y - (44.0 + 26.0 * row as f64) * self.space.ui_scale);
        self.text(position, Vec2::new(0.5, 1.0), reason.message());
    }

    fn parts(&mut self, layout: &Layout, mut parts: Vec<&Part>, active: Option<Handle>) {
        for &sheet in &layout.sheets {
            self.square(sheet, faded(self.colors.neutral, 0.45));
        }
        for guide in &layout.guides {
            self.line(guide.ends, guide.width, faded(self.color(guide.tint), guide.opacity));
        }
        let layer = |part: &Part| (matches!(part.figure, Figure::Disc(_)), Some(part.handle) == active);
        let depth = |part: &Part| self.space.depth(part.figure.middle());
        parts.sort_by(|a, b| layer(a).cmp(&layer(b)).then(depth(b).total_cmp(&depth(a))));
        let colored: Vec<_> = parts
            .into_iter()
            .map(|part| (part, if Some(part.handle) == active { self.colors.active } else { self.color(part.tint) }))
            .collect();

        for &(part, color) in &colored {
            match part.figure {
                Figure::Ring { ref arcs, far_opacity, .. } => {
                    self.arcs(arcs, false, 1.0 + 2.0 * far_opacity, faded(color, far_opacity));
                }
                Figure::Disc(Disc { stem: Some(stem), center, .. }) => self.line([stem, center], 2.0, color),
                _ => {}
            }
        }
        for &(part, color) in &colored {
            match part.figure {
                Figure::Arm { base, vector } => self.arm(base, vector, part.handle, color),
                Figure::Square { center, half_sides, .. } => self.square(corners(center, half_sides), color),
                Figure::Ring { ref arcs, .. } => {
                    self.arcs(arcs, true, if part.handle == Handle::OuterRing { 2.0 } else { LINE_WIDTH }, color);
                }
                Figure::Disc(disc) => self.disc(&disc, color),
            }
        }
    }

    fn color(&self, tint: Tint) -> Color {
        match tint {
            Tint::Axis(axis) => self.colors.axes[axis as usize],
            // The colours of X and Z together: magenta, unless they have been changed.
            Tint::OwnAxis => {
                std::array::from_fn(|channel| self.colors.axes[0][channel].max(self.colors.axes[2][channel]))
            }
            Tint::Neutral => self.colors.neutral,
            Tint::Volume => self.colors.volume,
        }
    }

    fn arm(&mut self, base: DVec3, vector: DVec3, handle: Handle, color: Color) {
        let ends = (self.space.pixel(base + ARM_GAP * vector), self.space.pixel(base + vector));
        let (Some(start), Some(tip)) = ends else { return };
        if matches!(handle, Handle::ScaleAxis(_)) {
            self.polyline([start, tip], false, LINE_WIDTH, color);
            self.circle(tip, BALL_RADIUS, color);
        } else if let Some(direction) = (tip - start).try_normalize() {
            let head = ARROWHEAD * self.space.ui_scale;
            let neck = tip - direction * head.x.min(start.distance(tip));
            let wing = direction.perp() * head.y;
            self.polyline([start, neck + direction], false, LINE_WIDTH, color);
            self.polygon(vec![tip, neck + wing, neck - wing], color);
        }
    }

    fn square(&mut self, corners: [DVec3; 4], color: Color) {
        if let Some(pixels) = self.pixels(corners) {
            self.polygon(pixels.clone(), faded(color, 0.4));
            self.polyline(pixels, true, 1.5, color);
        }
    }

    fn disc(&mut self, disc: &Disc, color: Color) {
        if !self.space.is_in_sight(disc.center) {
            return;
        }
        let Some(center) = self.space.pixel(disc.center) else { return };
        self.circle(center, disc.radius + 1.5, self.colors.backdrop);
        if disc.is_plus {
            for arm in DVec2::AXES.map(|axis| axis * (disc.radius - 1.0) * self.space.ui_scale) {
                self.polyline([center - arm, center + arm], false, 1.5, color);
            }
        } else {
            self.circle(center, disc.radius, color);
        }
        if let Some(caption) = disc.number.map(|number| number.to_string()).as_deref().or(disc.caption) {
            let offset = dvec2(-disc.radius - 5.0, -disc.radius) * self.space.ui_scale;
            self.text(center + offset, Vec2::ONE, caption);
        }
    }

    /// The near or the far stretches of a ring, each as one line.
    fn arcs(&mut self, arcs: &[Arc], near: bool, width: f64, color: Color) {
        let seam = arcs.windows(2).position(|pair| pair[0].is_near != pair[1].is_near).map(|index| index + 1);
        let mut arcs = arcs.to_vec();
        arcs.rotate_left(seam.unwrap_or(0));
        for run in arcs.chunk_by(|a, b| a.is_near == b.is_near).filter(|run| run[0].is_near == near) {
            let end = seam.and(run.last()).map(|arc| arc.pixels[1]);
            self.polyline(run.iter().map(|arc| arc.pixels[0]).chain(end), seam.is_none(), width, color);
        }
    }

    /// The angle swept from the grabbed point, with a whole disc below it once it exceeds a turn.
    fn sector(&mut self, ring: &Ring, grabbed: DVec3, radians: f64) {
        let [x, y] = ring.spokes.map(|spoke| spoke.dot(grabbed - ring.center));
        let start = y.atan2(x);
        let rim =
            |from: f64, sweep: f64| (0..=36).map(move |step| ring.point_at(from + sweep * f64::from(step) / 36.0));
        let mut pieces: Vec<Vec<_>> = Vec::new();
        if radians.abs() >= TAU {
            pieces.push(rim(start, TAU).skip(1).collect());
        }
        // More than half a turn is not convex.
        let first = (radians % TAU).clamp(-PI, PI);
        for (from, sweep) in [(start, first), (start + first, radians % TAU - first)] {
            if sweep.abs() > 1e-3 {
                pieces.push(rim(from, sweep).chain([ring.center]).collect());
            }
        }
        for piece in pieces {
            if let Some(pixels) = self.pixels(piece) {
                self.polygon(pixels, faded(self.colors.active, 0.3));
            }
        }
        self.line([ring.center, ring.point_at(start)], 1.5, faded(self.colors.active, 0.7));
        self.line([ring.center, ring.point_at(start + radians)], 2.0, self.colors.active);
    }

    fn marker(&mut self, point: DVec3) {
        if let Some(pixel) = self.space.pixel(point) {
            self.circle(pixel, 4.0, faded(self.colors.neutral, 0.6));
        }
    }

    /// Text beside a pixel, in the given direction, or up and right, if the picture has room there.
    fn label(&mut self, beside: DVec2, direction: Option<DVec2>, text: &str) {
        let picture = self.space.picture_size;
        let gap = LABEL_GAP * self.space.ui_scale;
        let extent = LETTER_SIZE * dvec2(text.chars().count() as f64, 1.0) * self.space.ui_scale;
        let away = direction.unwrap_or(dvec2(1.0, -1.0));
        let fits_before = beside.cmpgt(extent + gap);
        let fits_after = (picture - beside).cmpgt(extent + gap);
        let goes_before = fits_before & (away.cmplt(DVec2::ZERO) | !fits_after);
        let pivot = DVec2::select(goes_before, DVec2::ONE, DVec2::ZERO);
        let position = (beside + (1.0 - 2.0 * pivot) * gap).min(picture - (1.0 - pivot) * extent).max(pivot * extent);
        if !text.is_empty() {
            self.text(position, pivot.as_vec2(), text);
        }
    }

    fn text(&mut self, position: DVec2, pivot: Vec2, text: &str) {
        let Colors { text: color, backdrop, .. } = *self.colors;
        self.shapes.push(Shape::Label { position: position.as_vec2(), pivot, text: text.to_owned(), color, backdrop });
    }

    fn pixels(&self, points: impl IntoIterator<Item = DVec3>) -> Option<Vec<DVec2>> {
        points.into_iter().map(|point| self.space.pixel(point)).collect()
    }

    fn line(&mut self, [from, to]: [DVec3; 2], width: f64, color: Color) {
        if let Some(ends) = self.space.segment(from, to) {
            self.polyline(ends, false, width, color);
        }
    }

    fn polyline(&mut self, points: impl IntoIterator<Item = DVec2>, closed: bool, width: f64, color: Color) {
        let mut points: Vec<_> = points.into_iter().map(|point| point.as_vec2()).collect();
        points.dedup_by(|a, b| a.abs_diff_eq(*b, 0.01));
        if points.len() >= 2 {
            self.shapes.push(Shape::Polyline { points, closed, width: (width * self.space.ui_scale) as f32, color });
        }
    }

    fn polygon(&mut self, mut points: Vec<DVec2>, color: Color) {
        let area: f64 = points.windows(2).map(|pair| (pair[0] - points[0]).perp_dot(pair[1] - points[0])).sum();
        if area < 0.0 {
            points.reverse();
        }
        if area.abs() > 1.0 {
            self.shapes.push(Shape::Polygon { points: points.iter().map(|point| point.as_vec2()).collect(), color });
        }
    }

    fn circle(&mut self, center: DVec2, radius: f64, color: Color) {
        self.shapes.push(Shape::Disc {
            center: center.as_vec2(),
            radius: (radius * self.space.ui_scale) as f32,
            color,
        });
    }
}
