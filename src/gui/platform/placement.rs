//! Where the window is on the desktop.

use glam::IVec2;
use serde::{Deserialize, Serialize};

use crate::viewport::context::Context;

const FIRST_SIZE: IVec2 = IVec2::new(1280, 720);
const LEAST_SIZE: IVec2 = IVec2::new(480, 320);
/// Positions are those of the contents, and the title bar above them must stay in reach.
const TITLE_BAR: IVec2 = IVec2::new(0, 32);

/// The size and position are those of the window when it is not maximised. A width of 0 means that none is known.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Placement {
    pub x: i16,
    pub y: i16,
    pub width: u16,
    pub height: u16,
    pub maximized: bool,
}

impl Placement {
    /// Moves a window here, or as near as the connected monitors allow.
    pub fn restore(self, context: &mut Context, monitor_scale: f32) {
        let work_area = |(x, y, width, height)| (IVec2::new(x, y), IVec2::new(width, height));
        let monitors: Vec<_> = context.glfw.with_connected_monitors(|_, monitors| {
            monitors.iter().map(|monitor| work_area(monitor.get_workarea())).collect()
        });
        let window = &mut context.window;
        if let Some((position, size)) = self.fitted(&monitors, monitor_scale) {
            window.set_size(size.x, size.y);
            window.set_pos(position.x, position.y);
        }
        window.set_size_limits(Some(LEAST_SIZE.x as u32), Some(LEAST_SIZE.y as u32), None, None);
        if self.maximized {
            window.maximize();
        }
    }

    pub fn follow(&mut self, window: &glfw::Window) {
        if window.is_iconified() {
            return;
        }
        self.maximized = window.is_maximized();
        if !self.maximized {
            let ((x, y), (width, height)) = (window.get_pos(), window.get_size());
            self.x = x as i16;
            self.y = y as i16;
            self.width = width as u16;
            self.height = height as u16;
        }
    }

    /// The position and size within the work area that holds most of the window; the first is the primary monitor's.
    fn fitted(self, monitors: &[(IVec2, IVec2)], monitor_scale: f32) -> Option<(IVec2, IVec2)> {
        let position = IVec2::new(self.x.into(), self.y.into());
        let known_size = IVec2::new(self.width.into(), self.height.into());
        let overlap = |(corner, room): (IVec2, IVec2)| {
            let shared = (position + known_size).min(corner + room) - position.max(corner);
            shared.max(IVec2::ZERO).as_i64vec2().element_product()
        };
        let usable = monitors.iter().copied().filter(|(_, room)| room.cmpgt(TITLE_BAR).all());
        let monitor = usable.rev().max_by_key(|&monitor| overlap(monitor))?;
        let (corner, room) = (monitor.0 + TITLE_BAR, monitor.1 - TITLE_BAR);
        let size = if self.width == 0 { (FIRST_SIZE.as_vec2() * monitor_scale).as_ivec2() } else { known_size };
        let size = size.max(LEAST_SIZE).min(room);
        let position = if overlap(monitor) > 0 { position } else { corner + (room - size) / 2 };
        Some((position.clamp(corner, corner + room - size), size))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_window_never_comes_back_off_screen() {
        let laptop = (IVec2::ZERO, IVec2::new(1366, 728));
        let projector = (IVec2::new(1366, 0), IVec2::new(1920, 1080));
        let placement = Placement { x: 1500, y: 100, width: 1600, height: 900, maximized: false };
        assert_eq!(placement.fitted(&[laptop, projector], 1.0), Some((IVec2::new(1500, 100), IVec2::new(1600, 900))));
        assert_eq!(placement.fitted(&[laptop], 1.0), Some((IVec2::new(0, 32), IVec2::new(1366, 696))));
        assert_eq!(
            Placement::default().fitted(&[laptop, projector], 1.0),
            Some((IVec2::new(43, 32), IVec2::new(1280, 696)))
        );
    }
}
