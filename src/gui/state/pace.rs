//! Chooses how much quality moving pictures give up, so that frames keep pace with the monitor.
//!
//! Frames are judged in threes, by the middle one, so that one hiccup decides nothing. Quality is given up only if
//! frames are late *and* the pictures are a large part of why. A fast graphics card therefore never loses any, even
//! when a huge graph, a script or a slow projector holds the frames back.

use std::sync::Arc;
use std::time::Instant;

use crate::viewport::{DrawList, Picture, Quality, RenderSettings, Renderer, View};

/// From the best to the quickest. Each has about half the samples of the one before, or fewer.
const QUALITIES: [Quality; 5] =
    [Quality::Full, Quality::Draft(1.0), Quality::Draft(0.7), Quality::Draft(0.5), Quality::Draft(0.35)];
/// No monitor is a reason to give up quality for more than 60 frames a second.
const LEAST_PERIOD_SECONDS: f64 = 1.0 / 60.0;
/// A frame is late when it takes this many periods. One that waits for VSync takes about one.
const LATE: f64 = 1.1;
/// The last quality is so coarse that it is only for frames which take more periods than this.
const VERY_LATE: f64 = 2.0;
/// Pictures that take less than this share of the period are not what makes a frame late.
const COSTLY: f64 = 0.2;
/// About how much longer pictures take at the next better quality.
const STEP_FACTOR: f64 = 2.5;
/// A picture that has not changed for this long has stopped. A slow drag does not move the pointer in every frame.
const STILL_SECONDS: f64 = 0.12;

/// What a frame with moving pictures took, in seconds.
#[derive(Clone, Copy, Debug)]
pub struct FrameCost {
    pub whole: f64,
    /// Zero if they were not timed.
    pub pictures: f64,
}

#[derive(Default)]
pub struct Pace {
    /// An index into [`QUALITIES`].
    level: usize,
    /// Those since the last judgement.
    costs: Vec<FrameCost>,
    was_late: bool,
    /// The user's preference.
    is_allowed: bool,
    now: f64,
    /// Whether any picture moves in this frame, and whether one did in the frame before.
    is_in_motion: bool,
    was_in_motion: bool,
    /// What this frame's moving pictures have taken; `None` until one is drawn.
    picture_seconds: Option<f64>,
    /// When the pictures that move in this frame will count as stopped, unless they change again.
    still_at: Option<f64>,
}

/// How one picture has been changing.
#[derive(Default)]
pub struct Motion {
    shown: Option<(Arc<DrawList>, View)>,
    /// Changes in a row. A single one, such as a click makes, is no motion.
    changes: u32,
    changed_at: f64,
    /// A frame without a change has come since the last one with. Frames may be slower than [`STILL_SECONDS`].
    has_paused: bool,
}

impl Motion {
    /// Call it in each frame. `list` leaves out the outline under the pointer, which is no motion. True if either
    /// has changed.
    pub fn follow(&mut self, list: &Arc<DrawList>, view: &View, now: f64) -> bool {
        let is_same = self.shown.as_ref().is_some_and(|(shown_list, shown_view)| {
            shown_view == view && (Arc::ptr_eq(shown_list, list) || shown_list == list)
        });
        self.shown = Some((Arc::clone(list), *view));
        self.has_paused |= is_same;
        if self.has_paused && now >= self.changed_at + STILL_SECONDS {
            self.changes = 0;
        }
        if !is_same {
            self.changes = self.changes.saturating_add(1);
            self.changed_at = now;
            self.has_paused = false;
        }
        !is_same
    }

    fn is_moving(&self) -> bool {
        self.changes >= 2
    }
}

impl Pace {
    pub(crate) fn begin_frame(&mut self, now: f64, is_allowed: bool) {
        // Whatever made the last motion slow may be gone, so the next one tries a better quality first.
        if self.was_in_motion && !self.is_in_motion {
            self.level = self.level.saturating_sub(1);
            self.costs.clear();
        }
        if !is_allowed {
            self.level = 0;
        }
        self.was_in_motion = std::mem::take(&mut self.is_in_motion);
        self.now = now;
        self.is_allowed = is_allowed;
        self.picture_seconds = None;
        self.still_at = None;
    }

    pub(crate) fn now(&self) -> f64 {
        self.now
    }

    /// That of moving pictures.
    pub fn quality(&self) -> Quality {
        QUALITIES[self.level]
    }

    /// As [`Renderer::draw`], at the quality that suits the picture's motion.
    pub(crate) fn draw(
        &mut self,
        renderer: &mut Renderer,
        (picture, motion): (&mut Picture, &Motion),
        list: &Arc<DrawList>,
        view: &View,
        settings: &RenderSettings,
    ) -> bool {
        if !self.is_allowed || !motion.is_moving() {
            return renderer.draw(picture, list, view, settings);
        }
        self.is_in_motion = true;
        if self.level > 0 {
            let still_at = motion.changed_at + STILL_SECONDS;
            self.still_at = Some(self.still_at.map_or(still_at, |other| other.min(still_at)));
        }
        // Timing has to wait for the graphics card, which a computer that keeps pace is spared.
        let is_timed = self.was_late || self.level > 0;
        if is_timed {
            // What is left of the last frame, such as its wait for the monitor, is not this picture's time.
            renderer.gl().finish();
        }
        let started = Instant::now();
        if !renderer.draw_at(self.quality(), picture, list, view, settings) {
            return false;
        }
        let seconds = self.picture_seconds.get_or_insert(0.0);
        if is_timed {
            renderer.gl().finish();
            *seconds += started.elapsed().as_secs_f64();
        }
        true
    }

    /// When a frame must come to replace the drafts of this one.
    pub(crate) fn full_quality_due(&self) -> f64 {
        self.still_at.unwrap_or(f64::INFINITY)
    }

    /// Call it when a frame has been shown. `period` is the time from one frame to the next that is aimed at.
    pub(crate) fn end_frame(&mut self, seconds: f64, period: f64) {
        if let Some(pictures) = self.picture_seconds {
            self.judge(FrameCost { whole: seconds, pictures }, period);
        }
    }

    pub fn judge(&mut self, cost: FrameCost, period: f64) {
        let period = period.max(LEAST_PERIOD_SECONDS);
        self.was_late = cost.whole > LATE * period;
        self.costs.push(cost);
        if self.costs.len() < 3 {
            return;
        }
        self.costs.sort_by(|a, b| a.whole.total_cmp(&b.whole));
        let FrameCost { whole, pictures } = self.costs[1];
        self.costs.clear();

        // The time beyond which frames leave a level for the next.
        let limit_of = |level: usize| period * if level + 2 >= QUALITIES.len() { VERY_LATE } else { LATE };
        let better = self.level.saturating_sub(1);
        let pictures_if_better = pictures * STEP_FACTOR;
        if whole > limit_of(self.level) && pictures > COSTLY * period {
            self.level = (self.level + 1).min(QUALITIES.len() - 1);
        } else if whole - pictures + pictures_if_better < limit_of(better) / LATE
            || pictures_if_better < COSTLY * period
        {
            self.level = better;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The quality after frames of these milliseconds, for the whole and for the pictures.
    fn after(pace: &mut Pace, frames: &[(f64, f64)], frames_a_second: f64) -> Quality {
        for &(whole, pictures) in frames {
            pace.judge(FrameCost { whole: whole / 1e3, pictures: pictures / 1e3 }, frames_a_second.recip());
        }
        pace.quality()
    }

    #[test]
    fn slow_pictures_lose_samples_first_and_then_resolution_down_to_a_limit() {
        let mut pace = Pace::default();
        assert_eq!(after(&mut pace, &[(50.0, 40.0); 3], 60.0), Quality::Draft(1.0));
        assert_eq!(after(&mut pace, &[(30.0, 20.0); 3], 60.0), Quality::Draft(0.7));
        assert_eq!(after(&mut pace, &[(17.0, 9.0); 30], 60.0), Quality::Draft(0.7));
        assert_eq!(after(&mut pace, &[(30.0, 20.0); 30], 60.0), Quality::Draft(0.5));
        assert_eq!(after(&mut pace, &[(500.0, 490.0); 30], 60.0), Quality::Draft(0.35));
        assert_eq!(after(&mut pace, &[(16.7, 1.0); 30], 60.0), Quality::Full);
    }

    #[test]
    fn a_fast_graphics_card_never_loses_quality() {
        let waiting_for_vsync = [(16.9, 0.0); 30];
        let huge_graph = [(80.0, 1.5); 30];
        let hiccups = [(10.0, 6.0), (200.0, 190.0), (10.0, 6.0)].repeat(10);
        for frames in [&waiting_for_vsync[..], &huge_graph, &hiccups] {
            assert_eq!(after(&mut Pace::default(), frames, 144.0), Quality::Full);
        }
        let projector_of_30_hertz = [(33.5, 10.0); 30];
        assert_eq!(after(&mut Pace::default(), &projector_of_30_hertz, 30.0), Quality::Full);
    }

    #[test]
    fn one_change_is_no_motion_and_slow_frames_do_not_end_one() {
        let (list, mut motion) = (Arc::default(), Motion::default());
        let mut is_moving = |width: u32, now: f64| {
            motion.follow(&list, &View::new(glam::Mat4::IDENTITY, glam::Mat4::IDENTITY, [width, 1].into()), now);
            motion.is_moving()
        };
        assert!(!is_moving(1, 0.0) && !is_moving(1, 0.02) && !is_moving(2, 5.0) && !is_moving(2, 5.02));
        assert!(!is_moving(3, 9.0) && is_moving(4, 9.5) && is_moving(5, 10.0));
        assert!(is_moving(5, 10.05) && is_moving(6, 10.1) && !is_moving(6, 10.3));
    }
}
