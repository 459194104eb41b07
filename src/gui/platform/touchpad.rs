//! Tells scrolling on a touchpad from the notches of a wheel, which GLFW reports alike, and gives it its own speed.

use glfw::Platform;

/// On macOS and Wayland, GLFW counts ten points of a swipe as one notch. We count sixty, so that a swipe of 200 points
/// zooms the Workspace twofold and a list follows the fingers.
const NOTCHES_PER_TEN_POINTS: f64 = 10.0 / 60.0;
/// In seconds. A touchpad reports in every frame, which a wheel that is turned by hand does not.
const LONGEST_GAP_AT_START: f64 = 0.035;
/// A swipe goes on over gaps up to this long.
const LONGEST_GAP_IN_SWIPE: f64 = 0.12;

pub struct Touchpad {
    /// The user's factor on a swipe.
    pub speed: f32,
    /// Whether GLFW gives a swipe in tenths of a point, and not in shares of a notch.
    counts_points: bool,
    last_time: f64,
    is_swiping: bool,
}

impl Touchpad {
    pub fn new(platform: Platform) -> Self {
        let counts_points = matches!(platform, Platform::MacOS | Platform::Wayland);
        Self { speed: 1.0, counts_points, last_time: f64::NEG_INFINITY, is_swiping: false }
    }

    /// What to multiply a scroll event by, which came at this time in seconds.
    pub fn factor(&mut self, time: f64, amounts: [f64; 2]) -> f64 {
        let gap = time - std::mem::replace(&mut self.last_time, time);
        // A notch is 1, or under some Wayland compositors 1.5. On macOS it can be any amount, so there only the gap tells.
        let is_whole_notches = amounts.iter().all(|amount| (2.0 * amount).fract() == 0.0);
        self.is_swiping = if self.is_swiping {
            gap <= LONGEST_GAP_IN_SWIPE
        } else {
            gap <= LONGEST_GAP_AT_START && !is_whole_notches
        };
        if !self.is_swiping {
            return 1.0;
        }
        f64::from(self.speed) * if self.counts_points { NOTCHES_PER_TEN_POINTS } else { 1.0 }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The sum of twenty events that come this far apart.
    fn notches(platform: Platform, speed: f32, gap: f64, amount: impl Fn(u32) -> f64) -> f64 {
        let mut touchpad = Touchpad { speed, ..Touchpad::new(platform) };
        (0..20).map(|step| amount(step) * touchpad.factor(f64::from(step) * gap, [0.0, amount(step)])).sum()
    }

    #[test]
    fn a_swipe_is_a_few_notches_and_a_wheel_keeps_its_own() {
        // About 200 points, from a standing start.
        let swipe = |step| 0.1 + 0.1 * f64::from(step);
        for platform in [Platform::MacOS, Platform::Wayland] {
            assert!((3.0..4.0).contains(&notches(platform, 1.0, 0.016, swipe)));
            assert!((6.0..8.0).contains(&notches(platform, 2.0, 0.016, swipe)));
            assert_eq!(notches(platform, 2.0, 0.01, |_| 1.5), 30.0);
            assert_eq!(notches(platform, 2.0, 0.08, |_| 0.25), 5.0);
        }
        assert_eq!(notches(Platform::Win32, 1.0, 0.016, |_| 0.125), 2.5);
    }
}
