//! One cubic piece of a path, and the walk along it that measures it and carries a frame.

use glam::DVec3;

/// A segment is measured, and its frame carried, in this many steps.
pub const STEPS: usize = 32;

/// The coefficients of 1, u, u² and u³, with u from 0 to 1.
#[derive(Clone, Copy, Debug)]
pub struct Segment([DVec3; 4]);

/// What a walk from the path's start has come to.
#[derive(Clone, Copy, Debug)]
pub struct Walk {
    pub forward: DVec3,
    pub up: DVec3,
    pub way: f64,
}

impl Segment {
    /// The piece beside the edge that leaves `point`; `edges` are the one before, that edge, and the one after.
    ///
    /// Both kinds of spline have the same velocity at a joint. They differ only in where the joint lies: `pull` of the
    /// way from the control point towards the sum of its two edges.
    pub fn new(point: DVec3, [before, edge, after]: [DVec3; 3], pull: f64) -> Self {
        let (leaving, arriving) = (before.midpoint(edge), edge.midpoint(after));
        let chord = edge + pull * (after - 2.0 * edge + before);
        let start = point + pull * (edge - before);
        Self([start, leaving, 3.0 * chord - 2.0 * leaving - arriving, leaving + arriving - 2.0 * chord])
    }

    pub fn position(&self, u: f64) -> DVec3 {
        let [a, b, c, d] = self.0;
        a + u * (b + u * (c + u * d))
    }

    fn velocity(&self, u: f64) -> DVec3 {
        let [_, b, c, d] = self.0;
        b + u * (2.0 * c + 3.0 * u * d)
    }

    /// `None` where the path stands still.
    pub fn direction(&self, u: f64) -> Option<DVec3> {
        let (velocity, size) = (self.velocity(u), self.0[1..].iter().map(|term| term.length()).sum::<f64>());
        (velocity.length() > 1e-4 * size).then(|| velocity.normalize())
    }

    /// The length of at most one step, by Simpson's rule.
    fn way(&self, from: f64, to: f64) -> f64 {
        let speed = |u| self.velocity(u).length();
        (to - from) * (speed(from) + 4.0 * speed(from.midpoint(to)) + speed(to)) / 6.0
    }

    /// The u that lies this far along the segment.
    pub fn parameter_at(&self, mut way: f64) -> f64 {
        for (from, to) in steps(0.0, 1.0) {
            let length = self.way(from, to);
            if way <= length {
                let halved = |(low, high): (f64, f64), _| match low.midpoint(high) {
                    middle if self.way(from, middle) < way => (middle, high),
                    middle => (low, middle),
                };
                return (0..32).fold((from, to), halved).0;
            }
            way -= length;
        }
        1.0
    }

    /// Goes on from `from`, which must be where a step begins, to `to`.
    pub fn walk(&self, walk: Walk, from: f64, to: f64) -> Walk {
        steps(from, to).fold(walk, |walk, (from, to)| Walk {
            way: walk.way + self.way(from, to),
            ..self.direction(to).map_or(walk, |forward| walk.turned_to(forward))
        })
    }
}

impl Walk {
    /// Upright, or for a vertical start as if it had pitched there from facing −Z.
    pub fn start(forward: DVec3) -> Self {
        let up = if forward.y.abs() > 0.9999 { DVec3::Z * forward.y } else { DVec3::Y };
        Self { forward, up: up.reject_from_normalized(forward).normalize(), way: 0.0 }
    }

    /// By the smallest rotation, which for a vector across `forward` is a reflection. An about-turn keeps `up`.
    pub fn turned_to(self, forward: DVec3) -> Self {
        let between = self.forward + forward;
        let up = if between.length() > 1e-3 { self.up.reflect(between.normalize()) } else { self.up };
        Self { forward, up: up.reject_from_normalized(forward).normalize(), ..self }
    }
}

/// The ends of each step; the last may be cut short.
pub fn steps(from: f64, to: f64) -> impl Iterator<Item = (f64, f64)> {
    let starts = (0..STEPS).map(move |step| from + step as f64 / STEPS as f64);
    starts.take_while(move |&start| start < to).map(move |start| (start, to.min(start + 1.0 / STEPS as f64)))
}
