//! A circle in the parent's space, and the sphere that it lies on.

use std::f64::consts::TAU;

use glam::{DVec2, DVec3};

use crate::space::Space;

const SEGMENTS: usize = 72;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Ring {
    pub center: DVec3,
    /// The radii at the angles 0 and 90°.
    pub spokes: [DVec3; 2],
}

/// A short stretch of a ring, wholly on one side of the sphere's horizon.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Arc {
    pub angles: [f64; 2],
    pub pixels: [DVec2; 2],
    pub is_near: bool,
}

impl Ring {
    /// A ring round the origin, in the plane of two orthonormal directions, whose longest radius is `length` arrows.
    pub fn sized(space: &Space, directions: [DVec3; 2], length: f64) -> Self {
        Self::sized_at(space, DVec3::ZERO, directions, length)
    }

    pub fn sized_at(space: &Space, center: DVec3, directions: [DVec3; 2], length: f64) -> Self {
        let unit = Self { center, spokes: directions };
        let longest = unit.radii().map(|radius| space.unforeshortened_pixels(unit.center, radius)).fold(0.0, f64::max);
        unit.scaled(length * space.arrow_pixels / longest)
    }

    /// The factor, at most 1, by which to shrink a ring of `length` arrows so that perspective does not make it too
    /// large on screen.
    pub fn shrink_factor(&self, space: &Space, length: f64) -> f64 {
        self.radii()
            .map(|radius| space.shrink_factor(self.center, radius, length * space.arrow_pixels))
            .fold(1.0, f64::min)
    }

    pub fn scaled(&self, factor: f64) -> Self {
        Self { center: self.center, spokes: self.spokes.map(|spoke| factor * spoke) }
    }

    pub fn axis(&self) -> DVec3 {
        self.spokes[0].cross(self.spokes[1]).normalize_or(DVec3::Z)
    }

    pub fn radius_at(&self, angle: f64) -> DVec3 {
        self.spokes[0] * angle.cos() + self.spokes[1] * angle.sin()
    }

    pub fn point_at(&self, angle: f64) -> DVec3 {
        self.center + self.radius_at(angle)
    }

    fn radii(&self) -> impl Iterator<Item = DVec3> {
        (0..SEGMENTS).map(|index| self.radius_at(angle_of(index)))
    }

    /// The whole ring in order, split exactly where it crosses the horizon.
    pub fn arcs(&self, space: &Space) -> Vec<Arc> {
        // Under perspective the viewer sees less than half of a sphere, so each point is tested along its own ray.
        let facing = |angle| self.radius_at(angle).normalize().dot(space.towards_viewer(self.point_at(angle))) + 1e-5;
        let mut arcs = Vec::with_capacity(SEGMENTS + 2);
        let mut push = |angles: [f64; 2], is_near| {
            if let [Some(from), Some(to)] = angles.map(|angle| space.pixel(self.point_at(angle))) {
                arcs.push(Arc { angles, pixels: [from, to], is_near });
            }
        };
        let mut before = facing(0.0);
        for index in 0..SEGMENTS {
            let from = angle_of(index);
            let to = angle_of(index + 1);
            let after = facing(to);
            if (before > 0.0) == (after > 0.0) {
                push([from, to], before > 0.0);
            } else {
                let horizon = from + (to - from) * before / (before - after);
                push([from, horizon], before > 0.0);
                push([horizon, to], after > 0.0);
            }
            before = after;
        }
        arcs
    }
}

fn angle_of(index: usize) -> f64 {
    TAU * index as f64 / SEGMENTS as f64
}
