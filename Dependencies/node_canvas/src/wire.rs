//! The shape of a wire.

use glam::Vec2;

use crate::Rect;

/// The side of its node that a pin is on; a wire leaves it that way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Left,
    Right,
}

impl Side {
    /// The sign of the x direction in which a wire leaves this side.
    pub fn outwards(self) -> f32 {
        if self == Self::Left { -1.0 } else { 1.0 }
    }

    pub fn opposite(self) -> Self {
        if self == Self::Left { Self::Right } else { Self::Left }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct WireEnd {
    pub position: Vec2,
    pub side: Side,
}

/// A cubic Bézier curve with level tangents.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct WireCurve {
    controls: [Vec2; 4],
}

impl WireCurve {
    /// The tangents grow with the distance, and more so when the wire has to run backwards.
    pub fn new(from: WireEnd, to: WireEnd) -> Self {
        let distance = from.position.distance(to.position);
        let run = (to.position.x - from.position.x) * from.side.outwards();
        let detour = if run < 15.0 { 0.3 * run.abs() } else { 0.0 };
        let full = (0.2 * (300.0 * distance).sqrt() + detour).clamp(65.0, 350.0);
        let share = (distance / (2.0 * full)).min(1.0);
        let length = full * share * share * (3.0 - 2.0 * share);
        let handle = |end: WireEnd| end.position + Vec2::X * (length * end.side.outwards());
        Self { controls: [from.position, handle(from), handle(to), to.position] }
    }

    pub fn at(&self, t: f32) -> Vec2 {
        let [a, b, c, d] = self.controls;
        let u = 1.0 - t;
        a + (b - a) * (3.0 * u * u * t) + (c - a) * (3.0 * u * t * t) + (d - a) * (t * t * t)
    }

    /// Holds the whole curve.
    pub fn bounds(&self) -> Rect {
        let [a, b, c, d] = self.controls;
        Rect { min: a.min(b).min(c).min(d), max: a.max(b).max(c).max(d) }
    }

    /// The corners of a polyline that stays within `tolerance` of the curve.
    pub fn points(&self, tolerance: f32) -> impl Iterator<Item = Vec2> {
        let [a, b, c, d] = self.controls;
        let bend = (a - 2.0 * b + c).length().max((b - 2.0 * c + d).length());
        let segments = (0.75 * bend / tolerance).sqrt().ceil().clamp(1.0, 96.0) as u32;
        (0..=segments).map(move |index| self.at(index as f32 / segments as f32))
    }

    /// Straight pieces that stay within half a unit of the curve.
    fn segments(&self) -> impl Iterator<Item = (Vec2, Vec2)> {
        self.points(0.5).zip(self.points(0.5).skip(1))
    }

    pub fn distance_to(&self, point: Vec2) -> f32 {
        let distances = self.segments().map(|(from, to)| {
            let along = ((point - from).dot(to - from) / (to - from).length_squared().max(1e-6)).clamp(0.0, 1.0);
            point.distance(from.lerp(to, along))
        });
        distances.fold(f32::INFINITY, f32::min)
    }

    /// May be true for a rectangle that the curve only comes near.
    pub fn crosses(&self, rect: Rect) -> bool {
        self.bounds().grown(0.5).overlaps(rect)
            && self.segments().any(|(from, to)| Rect::between(from, to).grown(0.5).overlaps(rect))
    }

    /// Whether the curve passes within `reach` of the point.
    pub fn is_near(&self, point: Vec2, reach: f32) -> bool {
        self.bounds().grown(reach).contains(point) && self.distance_to(point) <= reach
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_wire_joins_its_ends_and_is_hit_along_its_length() {
        let mut random = fastrand::Rng::with_seed(3);
        for _ in 0..200 {
            let mut end = |side| WireEnd { position: Vec2::new(random.f32(), random.f32()) * 900.0, side };
            let from = end(Side::Right);
            let to = end(Side::Left);
            let curve = WireCurve::new(from, to);
            assert!(curve.at(0.0).distance(from.position) + curve.at(1.0).distance(to.position) < 0.01);
            assert!(curve.at(0.01).x >= from.position.x);
            assert!(curve.is_near(curve.at(random.f32()), 1.0));
            assert!(!curve.is_near(curve.bounds().max + 6.0, 5.0));
            assert!(curve.crosses(Rect::centered(curve.at(random.f32()), Vec2::splat(2.0))));
            assert!(!curve.crosses(Rect::at(curve.bounds().max + 6.0, Vec2::splat(50.0))));
        }
    }
}
