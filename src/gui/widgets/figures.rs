//! Draws the figures of lessons, in a diagram or over a Scene View, with their captions on top.

use glam::{Vec2, Vec4};
use node_canvas::Rect;

use super::{FormulaSize, Gui, Projection, Typeset};
use crate::core::teaching::staging::{Figure, FigureKind};
use crate::core::text::formula::LiveValues;
use crate::gui::platform::raw;
use crate::gui::theme::{Color, faded};

/// The figures' share of a draw list. A Scene View needs the rest for its manipulators.
const MAX_VERTICES: usize = 11_000;
/// In pixels at UI scale 1.
const DASH: f32 = 6.0;
const CAPTION_GAP: f32 = 7.0;

pub struct FigurePainter<'a> {
    pub gui: &'a Gui<'a>,
    pub projection: Projection,
    /// Where the picture's top left corner is in the window.
    pub corner: Vec2,
    /// The colour behind captions.
    pub paper: Vec4,
    pub values: &'a LiveValues,
}

impl FigurePainter<'_> {
    pub fn paint(&self, figures: &[Figure]) {
        let (gui, area) = (self.gui, Rect::at(self.corner, self.projection.size));
        let last_vertex = raw::vertex_count(gui.ui) + MAX_VERTICES;
        let has_room = || raw::vertex_count(gui.ui) < last_vertex && gui.has_room_to_paint();
        gui.clipped(area, || {
            for figure in figures {
                self.shape(figure, &has_room);
            }
            let mut taken: Vec<Rect> = Vec::new();
            for figure in figures.iter().take_while(|_| has_room()) {
                let Some((caption, place)) = self.caption(figure) else { continue };
                let place = free_place(place, &taken, area.grown(-3.0 * gui.scale));
                taken.push(place);
                let backdrop = place.grown(2.0 * gui.scale);
                gui.fill(backdrop.min, backdrop.max, faded(self.paper, 0.7), 3.0 * gui.scale);
                caption.paint(gui, place.min, color_of(figure));
                gui.name_rect(place, || figure.style.caption.iter().map(|caption| caption.source.as_str()).collect());
            }
        });
    }

    fn shape(&self, figure: &Figure, has_room: &impl Fn() -> bool) {
        let (gui, style) = (self.gui, &figure.style);
        if !has_room() || figure.kind == FigureKind::Label {
            return;
        }
        let color = gui.theme[color_of(figure)];
        if figure.kind == FigureKind::Dot {
            for place in figure.points.iter().filter_map(|&point| self.projection.place(point)) {
                for (radius, color) in [(5.5, self.paper), (4.0, color)] {
                    let (list, center) = (gui.ui.get_window_draw_list(), (self.corner + place).to_array());
                    list.add_circle(center, radius * gui.scale, color.to_array()).filled(true).build();
                }
            }
            return;
        }
        if figure.kind == FigureKind::Polygon && style.is_filled {
            let corners: Option<Vec<_>> = figure.points.iter().map(|&it| self.projection.unclipped_place(it)).collect();
            self.fill(corners.unwrap_or_default(), faded(color, 0.16));
        }
        let width = gui.scale * if style.is_thin { 1.0 } else { 2.0 };
        let mut runs = self.visible_runs(figure);
        let tip = figure.points.last().and_then(|&point| self.projection.place(point));
        if let (FigureKind::Arrow, Some(_), Some(run)) = (figure.kind, tip, runs.last_mut()) {
            self.head(run, 5.0 * gui.scale + 3.5 * width, color);
        }
        if style.is_dashed {
            runs = runs.iter().flat_map(|run| dashes(run, DASH * gui.scale)).collect();
        }
        let color = if style.is_thin && figure.kind != FigureKind::Arrow { faded(color, 0.55) } else { color };
        for run in runs.iter().take_while(|_| has_room()) {
            let points: Vec<_> = run.iter().map(|&point| (self.corner + point).to_array()).collect();
            gui.ui.get_window_draw_list().add_polyline(points, color.to_array()).thickness(width).build();
        }
    }

    /// The stretches of a figure's line that are in sight, each of at least two points.
    fn visible_runs(&self, figure: &Figure) -> Vec<Vec<Vec2>> {
        let closing = figure.points.first().filter(|_| figure.kind == FigureKind::Polygon);
        let ends = figure.points.iter().skip(1).chain(closing);
        let mut runs: Vec<Vec<Vec2>> = Vec::new();
        for [from, to] in figure.points.iter().zip(ends).filter_map(|(&a, &b)| self.projection.visible_part(a, b)) {
            match runs.last_mut() {
                Some(run) if run[run.len() - 1].distance(from) < 0.01 => run.push(to),
                _ => runs.push(vec![from, to]),
            }
        }
        runs
    }

    /// Draws a head at the end of the run, and shortens the run so that it does not blunt the tip.
    fn head(&self, run: &mut Vec<Vec2>, length: f32, color: Vec4) {
        let tip = run[run.len() - 1];
        while run.len() > 2 && run[run.len() - 2].distance(tip) < length {
            run.pop();
        }
        let last = run.len() - 1;
        let back = (run[last - 1] - tip).clamp_length_max(length);
        run[last] = tip + 0.8 * back;
        self.fill(vec![tip, tip + back - 0.38 * back.perp(), tip + back + 0.38 * back.perp()], color);
    }

    fn fill(&self, mut corners: Vec<Vec2>, color: Vec4) {
        // ImGui smooths the edge of a polygon rightly only if it runs clockwise on screen.
        let following = corners.iter().cycle().skip(1);
        if corners.iter().zip(following).map(|(a, b)| a.perp_dot(*b)).sum::<f32>() < 0.0 {
            corners[1..].reverse();
        }
        if corners.len() >= 3 {
            let points: Vec<_> = corners.iter().map(|&point| (self.corner + point).to_array()).collect();
            self.gui.ui.get_window_draw_list().add_polyline(points, color.to_array()).filled(true).build();
        }
    }

    /// The figure's caption and its place in the window, if it has one and is in sight.
    pub fn caption(&self, figure: &Figure) -> Option<(Typeset, Rect)> {
        let caption = self.gui.typeset(figure.style.caption.as_ref()?, FormulaSize::Inline, self.values);
        let (anchor, direction) = self.anchor(figure)?;
        let direction = figure.style.side.unwrap_or(direction);
        let size = caption.size();
        let distance = (size / 2.0).dot(direction.abs()) + CAPTION_GAP * self.gui.scale;
        Some((caption, Rect::centered(self.corner + anchor + direction * distance, size)))
    }

    /// The point that a caption belongs to, and the direction in which it stands off: beyond the tip of a straight
    /// arrow, outside a bend, beside a line, or within a polygon.
    fn anchor(&self, figure: &Figure) -> Option<(Vec2, Vec2)> {
        if matches!(figure.kind, FigureKind::Dot | FigureKind::Label) {
            let direction = if figure.kind == FigureKind::Dot { Vec2::new(0.7, -0.7) } else { Vec2::ZERO };
            return Some((self.projection.place(*figure.points.first()?)?, direction));
        }
        let run = self.visible_runs(figure).pop()?;
        let (first, last) = (run[0], run[run.len() - 1]);
        let along = (last - first).normalize_or(Vec2::X);
        let upwards = if along.perp().y > 0.0 { -along.perp() } else { along.perp() };
        if figure.kind == FigureKind::Polygon {
            let corners = &run[1..];
            let middle = corners.iter().sum::<Vec2>() / corners.len() as f32;
            let is_hollow_ring = !figure.style.is_filled && figure.points.len() > 12;
            let Some(side) = figure.style.side.or(is_hollow_ring.then_some(Vec2::NEG_Y)) else {
                return Some((middle, Vec2::ZERO));
            };
            let reach = corners.iter().map(|&corner| (corner - middle).dot(side)).fold(0.0, f32::max);
            return Some((middle + side * reach, side));
        }
        Some(match run.len() {
            2 if figure.kind == FigureKind::Arrow && figure.style.side.is_none() => (last, along),
            2 => (first.midpoint(last), upwards),
            count => (run[count / 2], (run[count / 2] - first.midpoint(last)).normalize_or(upwards)),
        })
    }
}

fn color_of(figure: &Figure) -> Color {
    figure.style.ink.map_or(Color::Text, Color::from)
}

/// Moves a caption into the area, and down from the captions that it would cover.
fn free_place(wanted: Rect, taken: &[Rect], area: Rect) -> Rect {
    let mut place = Rect::at(wanted.min.min(area.max - wanted.size()).max(area.min), wanted.size());
    for _ in 0..3 {
        let Some(other) = taken.iter().find(|other| other.overlaps(place)) else { break };
        place = place.moved(Vec2::Y * (other.max.y + 4.0 - place.min.y));
    }
    place
}

/// Cuts a line into dashes and gaps of this length.
fn dashes(run: &[Vec2], length: f32) -> Vec<Vec<Vec2>> {
    let mut dashes = vec![vec![run[0]]];
    let (mut is_drawn, mut left) = (true, length);
    for ends in run.windows(2) {
        let mut pen = ends[0];
        while pen.distance(ends[1]) > left {
            pen = pen.move_towards(ends[1], left);
            match dashes.last_mut() {
                Some(dash) if is_drawn => dash.push(pen),
                _ => dashes.push(vec![pen]),
            }
            (is_drawn, left) = (!is_drawn, length);
        }
        left -= pen.distance(ends[1]);
        if let Some(dash) = dashes.last_mut().filter(|_| is_drawn) {
            dash.push(ends[1]);
        }
    }
    dashes
}
