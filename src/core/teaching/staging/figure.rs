//! The simple drawings of which both diagrams and the figures in a Scene View consist.

use glam::{Quat, Vec2, Vec3, Vec4};

use crate::core::text::formula::{Formula, Ink};

const DEGREES_PER_SEGMENT: f32 = 5.0;

#[derive(Clone, Debug, PartialEq)]
pub struct Figure {
    pub kind: FigureKind,
    /// Homogeneous, so that a line may end at infinity and a figure may pass through a projection. Never empty.
    pub points: Vec<Vec4>,
    pub style: FigureStyle,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FigureKind {
    Dot,
    /// Only its caption.
    Label,
    /// A line through all its points.
    Path,
    /// A path with a head at its last point.
    Arrow,
    /// A closed path. It must be convex to be filled.
    Polygon,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct FigureStyle {
    /// `None` is the colour of text.
    pub ink: Option<Ink>,
    pub is_dashed: bool,
    pub is_thin: bool,
    pub is_filled: bool,
    pub caption: Option<Formula>,
    /// The direction on screen, with Y down, in which the caption stands off. Without it the figure's shape decides.
    pub side: Option<Vec2>,
}

impl FigureStyle {
    pub(crate) fn side_named(name: &str) -> Option<Vec2> {
        match name {
            "above" => Some(Vec2::NEG_Y),
            "below" => Some(Vec2::Y),
            "left" => Some(Vec2::NEG_X),
            "right" => Some(Vec2::X),
            _ => None,
        }
    }
}

impl Figure {
    pub(crate) fn through(kind: FigureKind, points: impl IntoIterator<Item = Vec3>, style: FigureStyle) -> Self {
        Self { kind, points: points.into_iter().map(|point| point.extend(1.0)).collect(), style }
    }

    /// The way of `center + start` as it turns about `axis`, by at most one turn. Filled, it is a sector.
    pub(crate) fn arc(
        center: Vec3,
        start: Vec3,
        axis: Vec3,
        degrees: f32,
        has_head: bool,
        style: FigureStyle,
    ) -> Vec<Self> {
        let (axis, degrees) = (axis.normalize_or(Vec3::Z), degrees.clamp(-360.0, 360.0));
        // An even number of segments puts a point in the middle, for the caption.
        let segments = 2 * (degrees.abs() / DEGREES_PER_SEGMENT / 2.0).ceil().max(1.0) as usize;
        let turned = |step: usize| Quat::from_axis_angle(axis, degrees.to_radians() * step as f32 / segments as f32);
        let points: Vec<_> = (0..=segments).map(|step| center + turned(step) * start).collect();
        let mut figures = Vec::new();
        if style.is_filled {
            // A fan from the centre fills a sector of any angle.
            let sector = FigureStyle { caption: None, is_thin: true, ..style.clone() };
            figures.push(Self::through(FigureKind::Polygon, [center].into_iter().chain(points.clone()), sector));
        }
        figures.push(Self::through(if has_head { FigureKind::Arrow } else { FigureKind::Path }, points, style));
        figures
    }

    pub(crate) fn ring(center: Vec3, axis: Vec3, radius: f32, style: FigureStyle) -> Self {
        let (across, up) = axis.normalize_or(Vec3::Z).any_orthonormal_pair();
        let points = (0..(360.0 / DEGREES_PER_SEGMENT) as usize).map(|step| {
            let (sine, cosine) = (step as f32 * DEGREES_PER_SEGMENT).to_radians().sin_cos();
            center + radius * (cosine * across + sine * up)
        });
        Self::through(FigureKind::Polygon, points, style)
    }

    /// The edges of a box whose sides are parallel to the axes; filled, its faces. The caption is at `max`.
    pub(crate) fn cuboid(min: Vec3, max: Vec3, style: FigureStyle) -> Vec<Self> {
        let edges = Vec3::AXES.map(|axis| axis * (max - min));
        let plain = FigureStyle { caption: None, ..style.clone() };
        let mut figures = Vec::new();
        for axis in 0..3 {
            let [along, across, up] = [0, 1, 2].map(|turn| edges[(axis + turn) % 3]);
            let face = [min, min + across, min + across + up, min + up];
            if style.is_filled {
                for offset in [Vec3::ZERO, along] {
                    figures.push(Self::through(FigureKind::Polygon, face.map(|corner| corner + offset), plain.clone()));
                }
            } else {
                figures
                    .extend(face.map(|start| Self::through(FigureKind::Path, [start, start + along], plain.clone())));
            }
        }
        if style.caption.is_some() {
            let side = style.side.or(Some(Vec2::NEG_Y));
            figures.push(Self::through(FigureKind::Label, [max], FigureStyle { side, ..style }));
        }
        figures
    }

    /// Thin lines that divide the parallelogram from `corner` into `counts` cells, each spanned by the two `steps`.
    pub(crate) fn grid(corner: Vec3, steps: [Vec3; 2], counts: [usize; 2], style: &FigureStyle) -> Vec<Self> {
        let style = FigureStyle { caption: None, is_thin: true, ..style.clone() };
        let mut figures = Vec::new();
        for (across, along) in [(0, 1), (1, 0)] {
            for line in 0..=counts[across] {
                let start = corner + steps[across] * line as f32;
                let end = start + steps[along] * counts[along] as f32;
                figures.push(Self::through(FigureKind::Path, [start, end], style.clone()));
            }
        }
        figures
    }
}
