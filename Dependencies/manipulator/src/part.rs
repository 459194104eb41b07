//! The geometry of handles in the parent's space, and how near the pointer is to them.

use glam::{DVec2, DVec3};

use crate::ring::{Arc, Ring};
use crate::space::Space;
use crate::{Axis, Handle};

/// How far from a line the pointer may be, in pixels at UI scale 1.
const REACH: f64 = 8.0;
/// Added to the pointer's distance from the far half of a ring, so that the near half is grabbed where the two overlap.
const FAR_HALF_HANDICAP: f64 = 3.0;
/// The share of an arm that is left free round the dot.
pub(crate) const ARM_GAP: f64 = 0.16;

/// Everything that one item shows.
#[derive(Debug, Default)]
pub(crate) struct Layout {
    pub parts: Vec<Part>,
    pub guides: Vec<Guide>,
    /// The corners of translucent pieces of planes, which cannot be grabbed.
    pub sheets: Vec<[DVec3; 4]>,
}

/// A line that cannot be grabbed.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Guide {
    pub ends: [DVec3; 2],
    pub tint: Tint,
    pub width: f64,
    pub opacity: f64,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Tint {
    Axis(Axis),
    /// An axis that is none of X, Y and Z.
    OwnAxis,
    Neutral,
    Volume,
}

#[derive(Clone, Debug)]
pub(crate) struct Part {
    pub handle: Handle,
    pub tint: Tint,
    pub figure: Figure,
}

#[derive(Clone, Debug)]
pub(crate) enum Figure {
    /// Ends in an arrowhead, or in a ball if it scales.
    Arm {
        base: DVec3,
        vector: DVec3,
    },
    Square {
        base: DVec3,
        center: DVec3,
        half_sides: [DVec3; 2],
    },
    Disc(Disc),
    /// `far_opacity` is that of the half behind the horizon.
    Ring {
        ring: Ring,
        arcs: Vec<Arc>,
        far_opacity: f64,
    },
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Disc {
    pub center: DVec3,
    /// In pixels at UI scale 1.
    pub radius: f64,
    /// The direction that it slides in. Without one it moves parallel to the picture.
    pub rail: Option<DVec3>,
    /// Where a line to the disc starts.
    pub stem: Option<DVec3>,
    pub caption: Option<&'static str>,
    /// Stands in for the caption.
    pub number: Option<u16>,
    /// Drawn as a plus sign.
    pub is_plus: bool,
    /// Shown while it is hovered.
    pub hint: Option<&'static str>,
}

impl Disc {
    pub fn at(center: DVec3) -> Self {
        Self { center, radius: 6.0, rail: None, stem: None, caption: None, number: None, is_plus: false, hint: None }
    }
}

/// Where the pointer touches a part.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Touch {
    /// Of several parts under the pointer, the one with the lowest rank is taken.
    pub rank: f64,
    pub point: DVec3,
}

impl Layout {
    pub fn add(&mut self, handle: Handle, tint: Tint, figure: Figure) {
        self.parts.push(Part { handle, tint, figure });
    }

    pub fn add_guide(&mut self, ends: [DVec3; 2], tint: Tint, width: f64, opacity: f64) {
        self.guides.push(Guide { ends, tint, width, opacity });
    }

    /// Adds an arm of `length` arrows, unless it points at the viewer and so could not be dragged sensibly.
    pub fn add_arm(&mut self, space: &Space, handle: Handle, axis: Axis, base: DVec3, length: f64) {
        if !space.points_at_viewer(base, axis.unit()) {
            let vector = space.arm(base, axis.unit() * length.signum(), length.abs());
            self.add(handle, Tint::Axis(axis), Figure::Arm { base, vector });
        }
    }
}

impl Figure {
    pub fn touch(&self, space: &Space, pointer: DVec2) -> Option<Touch> {
        let reach = REACH * space.ui_scale;
        match *self {
            Self::Arm { base, vector } => {
                let start = base + ARM_GAP * vector;
                let ends = [space.pixel(start)?, space.pixel(base + vector)?];
                let (share, distance) = nearest_on_segment(ends, pointer);
                // Equal steps on screen are not equal steps along the arm.
                let recession = space.line_image(start, base + vector - start).recession;
                let along = share / (1.0 + recession * (1.0 - share));
                (distance <= reach).then(|| Touch { rank: distance, point: start.lerp(base + vector, along) })
            }
            Self::Square { center, half_sides: [u, v], .. } => {
                let hit = space.plane_image(center, [u, v]).try_inverse()? * pointer.extend(1.0);
                let a = hit.x / hit.z;
                let b = hit.y / hit.z;
                let is_inside = hit.z > 0.0 && a.abs() <= 1.15 && b.abs() <= 1.15;
                is_inside.then(|| Touch { rank: 0.6 * reach, point: center + a * u + b * v })
            }
            Self::Disc(Disc { center, radius, .. }) => {
                let distance = space.pixel(center)?.distance(pointer);
                // Discs are small and drawn on top, so they win over everything else.
                let touch = Touch { rank: distance - 10.0 * reach, point: center };
                (distance <= (radius + 3.0) * space.ui_scale).then_some(touch)
            }
            Self::Ring { ring, ref arcs, .. } => arcs
                .iter()
                .filter_map(|arc| {
                    let (share, distance) = nearest_on_segment(arc.pixels, pointer);
                    let rank = distance + if arc.is_near { 0.0 } else { FAR_HALF_HANDICAP * space.ui_scale };
                    let angle = arc.angles[0] + share * (arc.angles[1] - arc.angles[0]);
                    (distance <= reach).then(|| Touch { rank, point: ring.point_at(angle) })
                })
                .min_by(|a, b| a.rank.total_cmp(&b.rank)),
        }
    }

    /// Points of the figure, those that a user would most likely aim at first.
    pub fn targets(&self) -> Vec<DVec3> {
        match *self {
            Self::Arm { base, vector } => [0.9, 1.0, 0.7, 0.5, 0.3].map(|share| base + share * vector).to_vec(),
            Self::Square { center, half_sides, .. } => {
                std::iter::once(center).chain(corners(center, half_sides.map(|side| 0.7 * side))).collect()
            }
            Self::Disc(disc) => vec![disc.center],
            Self::Ring { ring, ref arcs, .. } => {
                let mut arcs: Vec<_> = arcs.iter().collect();
                let speed = |arc: &Arc| arc.pixels[0].distance(arc.pixels[1]);
                arcs.sort_by(|a, b| b.is_near.cmp(&a.is_near).then(speed(b).total_cmp(&speed(a))));
                arcs.iter().map(|arc| ring.point_at(arc.angles[0].midpoint(arc.angles[1]))).collect()
            }
        }
    }

    /// The point that the figure moves, or turns or scales about.
    pub fn position(&self) -> DVec3 {
        match *self {
            Self::Arm { base, .. } | Self::Square { base, .. } => base,
            _ => self.middle(),
        }
    }

    /// The point that the figure sticks out from.
    pub fn root(&self) -> DVec3 {
        if let Self::Disc(Disc { stem: Some(stem), .. }) = *self { stem } else { self.position() }
    }

    /// The point by which figures are ordered in depth.
    pub fn middle(&self) -> DVec3 {
        match *self {
            Self::Arm { base, vector } => base + 0.6 * vector,
            Self::Square { center, .. } | Self::Disc(Disc { center, .. }) => center,
            Self::Ring { ring, .. } => ring.center,
        }
    }
}

pub(crate) fn corners(center: DVec3, [u, v]: [DVec3; 2]) -> [DVec3; 4] {
    [center - u - v, center + u - v, center + u + v, center - u + v]
}

/// How far along the segment its nearest point lies, from 0 to 1, and the distance to that point.
fn nearest_on_segment([from, to]: [DVec2; 2], pointer: DVec2) -> (f64, f64) {
    let share = ((pointer - from).dot(to - from) / from.distance_squared(to).max(1e-12)).clamp(0.0, 1.0);
    (share, from.lerp(to, share).distance(pointer))
}
