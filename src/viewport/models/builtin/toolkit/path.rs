//! Flat outlines: the profiles of lathes, the spines of sweeps and the sections of lofts.

use std::f32::consts::{FRAC_PI_2, TAU};

use glam::{Vec2, vec2};

/// Lines and cubic Bézier curves, drawn one after the other.
pub struct Path {
    points: Vec<Vec2>,
}

impl Path {
    pub fn start(point: [f32; 2]) -> Self {
        Self { points: vec![point.into()] }
    }

    pub fn line_to(mut self, end: [f32; 2]) -> Self {
        self.points.push(end.into());
        self
    }

    pub fn curve_to(mut self, leaving: [f32; 2], arriving: [f32; 2], end: [f32; 2], steps: usize) -> Self {
        let controls = [self.points[self.points.len() - 1], leaving.into(), arriving.into(), end.into()];
        self.points.extend((1..=steps).map(|step| bezier(controls, step as f32 / steps as f32)));
        self
    }

    pub fn points(self) -> Vec<Vec2> {
        self.points
    }
}

fn bezier([a, b, c, d]: [Vec2; 4], t: f32) -> Vec2 {
    let s = 1.0 - t;
    s * s * s * a + 3.0 * s * s * t * b + 3.0 * s * t * t * c + t * t * t * d
}

/// The corners of a regular polygon of radius 1, counter-clockwise from +X.
pub fn circle(sides: usize) -> impl Iterator<Item = Vec2> {
    (0..sides).map(move |side| Vec2::from_angle(TAU * side as f32 / sides as f32))
}

/// Counter-clockwise round the origin. Each corner is a quarter circle of `steps` lines; 0 makes it sharp.
pub fn rounded_rectangle(half_size: Vec2, radius: f32, steps: usize) -> impl Iterator<Item = Vec2> {
    let quadrants = [vec2(1.0, 1.0), vec2(-1.0, 1.0), vec2(-1.0, -1.0), vec2(1.0, -1.0)];
    quadrants.into_iter().enumerate().flat_map(move |(quarter_turns, quadrant)| {
        (0..=steps).map(move |step| {
            if steps == 0 {
                return quadrant * half_size;
            }
            let angle = FRAC_PI_2 * (quarter_turns as f32 + step as f32 / steps as f32);
            quadrant * (half_size - radius) + radius * Vec2::from_angle(angle)
        })
    })
}
