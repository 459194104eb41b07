//! The trail of a moving model, recorded as the matrices that it has had.

use std::collections::VecDeque;

use glam::{Mat4, Vec3};

/// A new pose is recorded only once the matrix differs from the last recorded one by this much.
const LEAST_STEP: f32 = 0.02;
/// A step is a jump if it is this long, and [`JUMP_RATIO`] times the one before.
const LEAST_JUMP: f32 = 0.6;
const JUMP_RATIO: f32 = 5.0;
const STRIPE_SECONDS: f32 = 0.15;

/// How a piece of a trail is drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stripe {
    /// Light and dark alternate at equal times, so their lengths show the speed.
    Light,
    Dark,
    /// The model leapt here, as when a number is typed or a cycle starts over.
    Jump,
}

#[derive(Clone, Debug, Default)]
pub struct Trail {
    /// Oldest first, each with the piece that leads to it.
    poses: VecDeque<(Mat4, Option<Stripe>)>,
    /// `None` if the next pose starts a new stretch.
    last_step: Option<f32>,
    seconds: f32,
}

impl Trail {
    /// Adds a pose reached after `seconds` of motion, and keeps the newest `limit`. True if the trail changed.
    pub(crate) fn record(&mut self, matrix: Mat4, seconds: f32, limit: usize) -> bool {
        let count = self.poses.len();
        let is_added = self.add(matrix, seconds);
        self.poses.drain(..self.poses.len().saturating_sub(limit));
        is_added || self.poses.len() != count
    }

    /// The next pose will not be joined to the last.
    pub(crate) fn interrupt(&mut self) {
        self.last_step = None;
    }

    /// The pieces of the path of a point of the model.
    pub fn path(&self, point: Vec3) -> impl Iterator<Item = (Vec3, Vec3, Stripe)> {
        let place = move |matrix: &Mat4| {
            let moved = *matrix * point.extend(1.0);
            Some(moved.truncate() / moved.w).filter(|place| moved.w > 0.0 && place.is_finite())
        };
        let pairs = self.poses.iter().zip(self.poses.iter().skip(1));
        pairs
            .filter_map(move |((from, _), (to, stripe))| Some((place(from)?, place(to)?, (*stripe)?)))
            .filter(|(from, to, _)| from != to)
    }

    fn add(&mut self, matrix: Mat4, seconds: f32) -> bool {
        if !matrix.is_finite() {
            self.interrupt();
            return false;
        }
        let Some(((last, _), last_step)) = self.poses.back().zip(self.last_step) else {
            self.poses.push_back((matrix, None));
            self.last_step = Some(0.0);
            self.seconds = 0.0;
            return true;
        };
        let step = (0..4).map(|column| matrix.col(column).distance(last.col(column))).fold(0.0, f32::max);
        if step > 0.0 {
            self.seconds = (self.seconds + seconds) % (2.0 * STRIPE_SECONDS);
        }
        if step < LEAST_STEP {
            return false;
        }
        let stripe = match () {
            () if step > LEAST_JUMP.max(JUMP_RATIO * last_step) => Stripe::Jump,
            () if self.seconds < STRIPE_SECONDS => Stripe::Light,
            () => Stripe::Dark,
        };
        self.poses.push_back((matrix, Some(stripe)));
        self.last_step = Some(step);
        true
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_turning_model_traces_a_bounded_arc_and_its_centre_nothing() {
        let mut trail = Trail::default();
        for step in 0..500 {
            assert!(trail.record(Mat4::from_rotation_y(step as f32 * 0.05), 0.02, 100));
        }
        let arc: Vec<_> = trail.path(Vec3::X).collect();
        assert_eq!(arc.len(), 99);
        assert!(arc.iter().all(|(from, to, stripe)| from.is_normalized() && to.y == 0.0 && *stripe != Stripe::Jump));
        assert!([Stripe::Light, Stripe::Dark].iter().all(|stripe| arc.iter().any(|piece| piece.2 == *stripe)));
        assert_eq!(trail.path(Vec3::ZERO).count(), 0);
    }

    #[test]
    fn rest_adds_nothing_a_leap_is_told_apart_and_nan_leaves_a_gap() {
        let mut trail = Trail::default();
        let changes = [0.0, 0.0, 0.1, 0.101, 5.0, f32::NAN, 7.0, 7.1]
            .map(|x| trail.record(Mat4::from_translation(Vec3::X * x), 0.01, 100));
        assert_eq!(changes, [true, false, true, false, true, false, true, true]);
        let pieces: Vec<_> = trail.path(Vec3::ZERO).map(|(from, to, stripe)| (from.x, to.x, stripe)).collect();
        assert_eq!(pieces, [(0.0, 0.1, Stripe::Light), (0.1, 5.0, Stripe::Jump), (7.0, 7.1, Stripe::Light)]);
    }
}
