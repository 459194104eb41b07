//! The window that the system's file dialogs belong to, so that they open over it and stay in front of it.

use raw_window_handle::{
    DisplayHandle, HandleError, HasDisplayHandle, HasWindowHandle, RawDisplayHandle, RawWindowHandle, WindowHandle,
};

/// It must not be used after the window has closed.
#[derive(Clone, Copy)]
pub struct DialogParent {
    window: RawWindowHandle,
    display: RawDisplayHandle,
}

impl DialogParent {
    pub fn of(window: &glfw::Window) -> Option<Self> {
        // The `glfw` crate takes every window on Linux for one of Wayland, and panics if it is not.
        #[cfg(not(any(windows, target_os = "macos")))]
        if window.glfw.get_platform() != glfw::Platform::Wayland {
            return Some(Self {
                window: raw_window_handle::XlibWindowHandle::new(window.get_x11_window() as _).into(),
                display: raw_window_handle::XlibDisplayHandle::new(None, 0).into(),
            });
        }
        Some(Self { window: window.window_handle().ok()?.as_raw(), display: window.display_handle().ok()?.as_raw() })
    }

    /// The window's id under X11.
    pub fn x11_id(&self) -> Option<std::ffi::c_ulong> {
        if let RawWindowHandle::Xlib(handle) = self.window { Some(handle.window) } else { None }
    }
}

impl HasWindowHandle for DialogParent {
    fn window_handle(&self) -> Result<WindowHandle<'_>, HandleError> {
        // SAFETY: the application, which holds this, is dropped before its window.
        Ok(unsafe { WindowHandle::borrow_raw(self.window) })
    }
}

impl HasDisplayHandle for DialogParent {
    fn display_handle(&self) -> Result<DisplayHandle<'_>, HandleError> {
        // SAFETY: the connection to the display lasts as long as the window.
        Ok(unsafe { DisplayHandle::borrow_raw(self.display) })
    }
}
