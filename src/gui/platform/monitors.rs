//! The monitors of the desktop.

use glam::IVec2;
use glfw::Glfw;

/// What is assumed where the system does not tell, as on a virtual display.
const USUAL_REFRESH_RATE: u32 = 60;
/// So much of a window's title bar must be on a monitor for the user to take hold of it.
const GRIP: IVec2 = IVec2::new(48, 16);

/// A rectangle of the desktop, in the system's units.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Area {
    pub corner: IVec2,
    pub size: IVec2,
}

impl Area {
    pub fn of_window(window: &glfw::Window) -> Self {
        Self { corner: window.get_pos().into(), size: window.get_size().into() }
    }

    pub fn overlap(self, other: Self) -> IVec2 {
        ((self.corner + self.size).min(other.corner + other.size) - self.corner.max(other.corner)).max(IVec2::ZERO)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Monitor {
    pub area: Area,
    /// How much the system wants interfaces enlarged here, beyond what dense pixels already do.
    pub scale: f32,
}

impl Monitor {
    pub fn of(monitor: &glfw::Monitor) -> Option<Self> {
        let mode = monitor.get_video_mode()?;
        let area = Area { corner: monitor.get_pos().into(), size: IVec2::new(mode.width as i32, mode.height as i32) };
        // macOS measures windows in points, so its scale is only that of the pixels.
        let scale = if cfg!(target_os = "macos") { 1.0 } else { monitor.get_content_scale().0.clamp(1.0, 4.0) };
        Some(Self { area, scale })
    }
}

pub fn connected(glfw: &mut Glfw) -> Vec<Monitor> {
    glfw.with_connected_monitors(|_, monitors| monitors.iter().filter_map(|monitor| Monitor::of(monitor)).collect())
}

/// The monitor that holds most of the area; the primary one, which is the first, if none holds any.
pub fn holding(monitors: &[Monitor], area: Area) -> Option<Monitor> {
    monitors.iter().rev().max_by_key(|monitor| monitor.area.overlap(area).as_i64vec2().element_product()).copied()
}

/// The scale for a window with this top left corner. It must not depend on the window's size, which depends on it.
pub fn scale_at(monitors: &[Monitor], corner: IVec2) -> Option<f32> {
    let distance = |Monitor { area, .. }: &&Monitor| {
        let point = corner + GRIP;
        (point - point.clamp(area.corner, area.corner + area.size)).abs().element_sum()
    };
    monitors.iter().min_by_key(distance).map(|monitor| monitor.scale)
}

/// Whether a window here can be taken by its title bar.
pub fn is_in_reach(monitors: &[Monitor], window: Area) -> bool {
    let title_bar = Area { size: window.size.with_y(GRIP.y), ..window };
    monitors.iter().any(|monitor| {
        let shown = monitor.area.overlap(title_bar);
        shown.x >= GRIP.x.min(window.size.x) && shown.y > 0
    })
}

/// That of the fastest monitor, in pictures per second.
pub fn refresh_rate(glfw: &mut Glfw) -> u32 {
    let fastest = glfw.with_connected_monitors(|_, monitors| {
        monitors.iter().filter_map(|monitor| monitor.get_video_mode()).map(|mode| mode.refresh_rate).max()
    });
    fastest.filter(|&rate| rate > 0).unwrap_or(USUAL_REFRESH_RATE)
}

#[cfg(test)]
mod tests {
    use super::*;

    const LAPTOP: Monitor = Monitor { area: Area { corner: IVec2::ZERO, size: IVec2::new(1920, 1080) }, scale: 1.5 };
    const PROJECTOR: Monitor =
        Monitor { area: Area { corner: IVec2::new(-1280, 0), size: IVec2::new(1280, 720) }, scale: 1.0 };

    #[test]
    fn a_window_has_the_scale_of_its_monitor() {
        let both = [LAPTOP, PROJECTOR];
        assert_eq!(scale_at(&both, LAPTOP.area.corner), Some(1.5));
        assert_eq!(scale_at(&both, PROJECTOR.area.corner), Some(1.0));
        assert_eq!(scale_at(&both, IVec2::new(-1500, 100)), Some(1.0), "over the edge");
    }

    #[test]
    fn a_window_is_out_of_reach_once_its_monitor_is_gone() {
        assert!(is_in_reach(&[LAPTOP, PROJECTOR], PROJECTOR.area));
        assert!(!is_in_reach(&[LAPTOP], PROJECTOR.area));
        assert!(!is_in_reach(&[LAPTOP], Area { corner: IVec2::new(100, -200), size: IVec2::splat(600) }));
    }
}
