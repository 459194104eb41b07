//! Makes the main window fill its monitor.

use glfw::WindowMode;

use super::monitors::{self, Area, Monitor};
use crate::viewport::context::Context;

#[derive(Default)]
pub struct FullScreen {
    /// Where the window was before.
    windowed: Option<Area>,
}

impl FullScreen {
    pub fn is_on(&self) -> bool {
        self.windowed.is_some()
    }

    pub fn switch(&mut self, context: &mut Context) {
        let show = |window: &mut glfw::Window, mode: WindowMode, Area { corner, size }: Area| {
            window.set_monitor(mode, corner.x, corner.y, size.x as u32, size.y as u32, None);
        };
        if let Some(area) = self.windowed.take() {
            return show(&mut context.window, WindowMode::Windowed, area);
        }
        let area = Area::of_window(&context.window);
        let Some(wanted) = monitors::holding(&monitors::connected(&mut context.glfw), area) else { return };
        // GLFW would minimise the window as soon as one on another monitor is clicked.
        context.window.set_auto_iconify(false);
        context.glfw.with_connected_monitors(|_, connected| {
            if let Some(monitor) = connected.iter().find(|monitor| Monitor::of(monitor) == Some(wanted)) {
                show(&mut context.window, WindowMode::FullScreen(monitor), wanted.area);
                self.windowed = Some(area);
            }
        });
    }
}
