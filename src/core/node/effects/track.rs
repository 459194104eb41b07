//! Where an emitter has been, so that its particles stay behind in the world.

use std::ops::RangeInclusive;

use glam::Mat4;

/// A pose that differs by less than this from its second computation has not been edited.
const ROUNDING: f32 = 1e-3;

/// Poses at whole ticks of the emitter's time. The ticks do not depend on when frames are drawn.
#[derive(Clone, Debug, Default)]
pub struct Track {
    ticks_per_second: f64,
    first_tick: i64,
    poses: Vec<Mat4>,
}

impl Track {
    /// Covers these times. Known ticks stay as they are, whatever has been edited since; `pose` gives the others.
    pub fn cover(&mut self, times: RangeInclusive<f64>, ticks_per_second: f64, mut pose: impl FnMut(f64) -> Mat4) {
        if ticks_per_second != self.ticks_per_second {
            *self = Self { ticks_per_second, ..Self::default() };
        }
        let first = (times.start() * ticks_per_second).floor() as i64;
        let last = (times.end() * ticks_per_second).ceil() as i64;
        let mut compute = |tick: i64| pose(tick as f64 / ticks_per_second);
        // A move by hand since the last tick is spread over the new ones, so that a slow frame leaves no gap.
        let known_last = self.first_tick + self.poses.len() as i64 - 1;
        let before_edit = if (first..last).contains(&known_last) { self.poses.last() } else { None };
        let lag = before_edit.map(|&known| known - compute(known_last));
        let lag = lag.filter(|lag| lag.is_finite() && !lag.abs_diff_eq(Mat4::ZERO, ROUNDING));
        let poses = (first..=last).map(|tick| match (self.at_tick(tick), lag) {
            (Some(known), _) => known,
            (None, Some(lag)) if tick > known_last => {
                compute(tick) + lag * ((last - tick) as f32 / (last - known_last) as f32)
            }
            (None, _) => compute(tick),
        });
        self.poses = poses.collect();
        self.first_tick = first;
    }

    /// `None` outside the covered times.
    pub(crate) fn pose_at(&self, time: f64) -> Option<Mat4> {
        let ticks = time * self.ticks_per_second;
        let (before, after) = (self.at_tick(ticks.floor() as i64)?, self.at_tick(ticks.ceil() as i64)?);
        Some(before + (after - before) * (ticks - ticks.floor()) as f32)
    }

    fn at_tick(&self, tick: i64) -> Option<Mat4> {
        self.poses.get(usize::try_from(tick.checked_sub(self.first_tick)?).ok()?).copied()
    }
}
