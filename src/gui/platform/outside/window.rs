//! One of the system's windows outside the main one. It has no frame, since ImGui draws its title bar.

use std::mem::ManuallyDrop;

use glam::{IVec2, Vec2};
use glfw::{Context as _, Cursor, GlfwReceiver, PWindow, StandardCursor, WindowEvent, WindowHint, WindowMode};
use imgui::MouseCursor;

use crate::gui::platform::monitors::Area;
use crate::gui::platform::paint::WindowPicture;
use crate::gui::platform::window::{pixel_density, set_icon};
use crate::viewport::context::Context;

pub struct OutsideWindow {
    /// That of the viewport which it shows.
    pub id: u32,
    /// Where it was last put, or found.
    pub area: Area,
    /// The system's units to one of ImGui's: its monitor's scale divided by that of the main window's.
    pub zoom: f32,
    /// Where it was before it filled its monitor.
    pub before_filling: Option<Area>,
    /// The system has reported a place or a size, which may not be the one that was asked for.
    pub may_have_moved: bool,
    /// It has moved since a button was pressed, so positions in its events count from a corner that is not known.
    pub moves_with_pointer: bool,
    /// Drawn in the main window's context, which alone has the vertex arrays. This window's context only copies it.
    pub picture: WindowPicture,
    pub events: GlfwReceiver<(f64, WindowEvent)>,
    pub window: ManuallyDrop<PWindow>,
    cursor: Option<MouseCursor>,
}

impl OutsideWindow {
    /// `None` if the system refuses.
    pub fn open(context: &mut Context, id: u32, area: Area, title: &str) -> Option<Self> {
        // The other hints are still those of the main window, as sharing its context requires.
        for hint in [
            WindowHint::Visible(false),
            WindowHint::Decorated(false),
            WindowHint::Focused(false),
            WindowHint::FocusOnShow(false),
        ] {
            context.glfw.window_hint(hint);
        }
        let size = area.size.max(IVec2::ONE).as_uvec2();
        let (mut window, events) = context.window.create_shared(size.x, size.y, title, WindowMode::Windowed)?;
        set_icon(&mut window);
        window.set_all_polling(true);
        window.set_pos(area.corner.x, area.corner.y);
        window.show();
        // Only the main window waits for the monitor, or each further one would slow all down.
        window.make_current();
        context.glfw.set_swap_interval(glfw::SwapInterval::None);
        context.window.make_current();
        Some(Self {
            id,
            area,
            zoom: 1.0,
            before_filling: None,
            may_have_moved: false,
            moves_with_pointer: false,
            picture: WindowPicture::new(&context.gl),
            events,
            window: ManuallyDrop::new(window),
            cursor: None,
        })
    }

    /// Real pixels to one of ImGui's units.
    pub fn density(&self) -> f32 {
        self.zoom * pixel_density(&self.window)
    }

    /// `size` is in ImGui's units.
    pub fn place(&mut self, corner: IVec2, size: Vec2) {
        if corner != self.area.corner {
            self.area.corner = corner;
            self.window.set_pos(corner.x, corner.y);
        }
        // ImGui has only whole units, and the rounding is no reason to resize.
        let size = size * self.zoom;
        if (size - self.area.size.as_vec2()).abs().max_element() >= self.zoom.max(1.0) {
            self.area.size = size.round().as_ivec2().max(IVec2::ONE);
            self.window.set_size(self.area.size.x, self.area.size.y);
        }
    }

    pub fn show_cursor(&mut self, cursor: Option<MouseCursor>) {
        if std::mem::replace(&mut self.cursor, cursor) != cursor {
            let shape = match cursor {
                Some(MouseCursor::TextInput) => StandardCursor::IBeam,
                Some(MouseCursor::ResizeEW) => StandardCursor::HResize,
                Some(MouseCursor::ResizeNS) => StandardCursor::VResize,
                Some(MouseCursor::Hand) => StandardCursor::Hand,
                _ => StandardCursor::Arrow,
            };
            self.window.set_cursor(Some(Cursor::standard(shape)));
        }
    }

    /// Shows the picture. The main window's context must be current, and is so again afterwards.
    pub fn present(&mut self, main: &mut glfw::Window) {
        if self.window.is_iconified() {
            return;
        }
        // SAFETY: one of the two contexts is current at each call, and they share the fence.
        unsafe {
            let is_drawn = gl::FenceSync(gl::SYNC_GPU_COMMANDS_COMPLETE, 0);
            gl::Flush();
            self.window.make_current();
            gl::WaitSync(is_drawn, 0, gl::TIMEOUT_IGNORED);
            gl::DeleteSync(is_drawn);
        }
        self.picture.show(IVec2::from(self.window.get_framebuffer_size()).as_uvec2());
        self.window.swap_buffers();
        main.make_current();
    }
}

impl Drop for OutsideWindow {
    fn drop(&mut self) {
        self.window.set_cursor(None);
        let handle = self.window.window_ptr();
        // SAFETY: the field is not used again. The `glfw` crate never destroys a window that shares a context, so the
        // handle is still valid, and GLFW is kept running by the main window.
        unsafe {
            ManuallyDrop::drop(&mut self.window);
            glfw::ffi::glfwDestroyWindow(handle);
        }
    }
}
