//! Keeps frames from coming faster than the monitor shows them, and sleeps between them.

use std::time::Duration;

use glfw::Glfw;

/// A wait for events that is shorter than this is not worth it: on Windows it may last 16 ms longer than was asked.
const SHORTEST_WAIT_SECONDS: f64 = 0.02;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pacing {
    /// Whether swapping the buffers waits for the monitor.
    pub swap_waits: bool,
    /// The least time from one frame to the next.
    pub frame_seconds: f64,
}

impl Pacing {
    pub fn new(vsync: bool, platform: glfw::Platform, refresh_rate: u32) -> Self {
        let period = f64::from(refresh_rate).recip();
        if !vsync {
            Self { swap_waits: false, frame_seconds: 0.0 }
        } else if platform == glfw::Platform::Wayland {
            // There a swap waits until the window is next shown, which for a hidden one may be never. Autosave and the
            // clipboard would stop meanwhile. Wayland never tears, so the clock can do all that VSync does.
            Self { swap_waits: false, frame_seconds: period }
        } else {
            // Some drivers ignore VSync. The limit is a little faster than the monitor, so that it holds back only those.
            Self { swap_waits: true, frame_seconds: 0.9 * period }
        }
    }
}

/// Waits up to this long for events, and has GLFW deliver those that came.
pub fn wait_for_events(glfw: &mut Glfw, seconds: f64) {
    if seconds == f64::INFINITY {
        glfw.wait_events();
    } else if seconds > SHORTEST_WAIT_SECONDS {
        glfw.wait_events_timeout(seconds);
    } else {
        std::thread::sleep(Duration::from_secs_f64(seconds.max(0.0)));
        glfw.poll_events();
    }
}

#[cfg(test)]
mod tests {
    use glfw::Platform;

    use super::*;

    #[test]
    fn on_wayland_the_clock_paces_frames_and_no_swap_waits() {
        assert_eq!(Pacing::new(true, Platform::Wayland, 50), Pacing { swap_waits: false, frame_seconds: 0.02 });
    }

    #[test]
    fn the_limit_never_holds_back_a_driver_that_keeps_to_vsync() {
        for rate in [30, 60, 144] {
            let pacing = Pacing::new(true, Platform::Win32, rate);
            assert!(pacing.swap_waits);
            assert!((0.8..1.0).contains(&(pacing.frame_seconds * f64::from(rate))));
        }
    }
}
