//! The monitors of the desktop.

use glfw::Glfw;

/// What is assumed where the system does not tell, as on a virtual display.
const USUAL_REFRESH_RATE: u32 = 60;

/// That of the fastest monitor, in pictures per second.
pub fn refresh_rate(glfw: &mut Glfw) -> u32 {
    let fastest = glfw.with_connected_monitors(|_, monitors| {
        monitors.iter().filter_map(|monitor| monitor.get_video_mode()).map(|mode| mode.refresh_rate).max()
    });
    fastest.filter(|&rate| rate > 0).unwrap_or(USUAL_REFRESH_RATE)
}
