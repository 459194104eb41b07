//! Dear ImGui's side of the windows outside the main one, which it calls viewports.

use std::cell::RefCell;
use std::rc::Rc;

use glam::Vec2;
use imgui::{BackendFlags, ConfigFlags, Context, PlatformMonitor, PlatformViewportBackend, sys};
use node_canvas::Rect;
use rustc_hash::FxHashMap;

use crate::gui::platform::raw::MAIN_VIEWPORT_ID;

/// Further than any desktop reaches.
const FAR: f32 = 100_000.0;

/// By the viewport's id, until the system's window has taken them.
pub type NewTitles = Rc<RefCell<FxHashMap<u32, String>>>;

/// One of ImGui's viewports. It must not be kept beyond the start of the next frame, which may delete it.
#[derive(Clone, Copy)]
pub struct Viewport(*mut sys::ImGuiViewport);

impl Viewport {
    /// Those that the last frame showed, without the main one.
    pub fn all_outside(_: &Context) -> Vec<Self> {
        // SAFETY: the context exists and is the current one, and only the list's own entries are read.
        unsafe {
            let list = (*sys::igGetPlatformIO()).Viewports;
            (1..list.Size as usize).map(|index| Self(*list.Data.add(index))).collect()
        }
    }

    fn fields(self) -> sys::ImGuiViewport {
        // SAFETY: the viewport lives until the next frame.
        unsafe { *self.0 }
    }

    pub fn id(self) -> u32 {
        self.fields().ID
    }

    pub fn rect(self) -> Rect {
        let fields = self.fields();
        Rect::new(fields.Pos.x, fields.Pos.y, fields.Size.x, fields.Size.y)
    }

    /// Real pixels to a unit, as the last frame was drawn.
    pub fn density(self) -> Option<f32> {
        Some(self.fields().DpiScale).filter(|&density| density > 0.0)
    }

    pub fn draw_data(&self) -> Option<&imgui::DrawData> {
        // SAFETY: the binding's type has the layout of ImGui's, and the data lasts until the next frame.
        unsafe { self.fields().DrawData.cast::<imgui::DrawData>().as_ref() }
    }

    /// From the next frame on.
    pub fn set_density(self, density: f32) {
        // SAFETY: the viewport lives until the next frame.
        unsafe { (*self.0).DpiScale = density };
    }

    /// The window in it follows in the next frame.
    pub fn place(self, rect: Rect) {
        // SAFETY: the viewport lives until the next frame, and nothing else refers to it meanwhile.
        let viewport = unsafe { &mut *self.0 };
        viewport.Pos = rect.min.to_array().into();
        viewport.Size = rect.size().round().max(Vec2::ONE).to_array().into();
        viewport.PlatformRequestMove = true;
        viewport.PlatformRequestResize = true;
    }

    /// As if the ✕ of the windows in it had been clicked.
    pub fn close(self) {
        // SAFETY: the viewport lives until the next frame.
        unsafe { (*self.0).PlatformRequestClose = true };
    }
}

/// From the next frame on ImGui may make viewports.
pub fn enable(imgui: &mut Context, titles: &NewTitles) {
    unsafe extern "C" fn own_density(viewport: *mut sys::ImGuiViewport) -> f32 {
        // SAFETY: ImGui passes one of its viewports.
        unsafe { (*viewport).DpiScale }
    }

    imgui.set_platform_backend(Backend { titles: Rc::clone(titles) });
    imgui.io_mut().backend_flags |= BackendFlags::PLATFORM_HAS_VIEWPORTS | BackendFlags::RENDERER_HAS_VIEWPORTS;
    imgui.io_mut().config_flags |= ConfigFlags::VIEWPORTS_ENABLE;
    // ImGui only checks that there is a handle.
    imgui.main_viewport_mut().platform_handle = std::ptr::dangling_mut();
    // SAFETY: the context exists and is the current one.
    unsafe {
        (*sys::igGetPlatformIO()).Platform_GetWindowDpiScale = Some(own_density);
        // ImGui keeps a viewport that is on none of its monitors within this one.
        let anywhere = &mut (*sys::igGetCurrentContext()).FallbackMonitor;
        anywhere.WorkPos = [-FAR; 2].into();
        anywhere.WorkSize = [2.0 * FAR; 2].into();
    }
}

/// ImGui gives a viewport to whatever juts out of its window and is on a monitor, even a menu or a tooltip. So it is
/// told of one endless monitor while a window is meant to leave, and otherwise of two that nothing is on; a single one
/// it would take without looking. The real monitors are left to [`super::OutsideWindows`].
pub fn let_windows_leave(imgui: &mut Context, may_leave: bool, density: f32) {
    let monitor = |corner: f32, side: f32| PlatformMonitor {
        main_pos: [corner; 2],
        main_size: [side; 2],
        work_pos: [corner; 2],
        work_size: [side; 2],
        dpi_scale: density,
    };
    let monitors = &mut imgui.platform_io_mut().monitors;
    if may_leave {
        monitors.replace_from_slice(&[monitor(-FAR, 2.0 * FAR)]);
    } else {
        monitors.replace_from_slice(&[monitor(2.0 * FAR, 100.0), monitor(3.0 * FAR, 100.0)]);
    }
}

/// Whether the user is dragging a window by its title or its tab.
pub fn is_moving_window(_: &Context) -> bool {
    // SAFETY: the context exists and is the current one, and the pointer is not followed.
    unsafe { !(*sys::igGetCurrentContext()).MovingWindow.is_null() }
}

/// The id of the viewport that had the pointer in the last frame.
pub fn under_pointer(_: &Context) -> Option<u32> {
    // SAFETY: the context exists and is the current one, and the viewport lives until the next frame.
    unsafe { (*sys::igGetCurrentContext()).MouseViewport.as_ref().map(|viewport| viewport._ImGuiViewport.ID) }
}

/// With `None` ImGui goes by the pointer's position, as if the newest viewport were in front.
pub fn set_under_pointer(imgui: &mut Context, id: Option<u32>) {
    let flags = &mut imgui.io_mut().backend_flags;
    // SAFETY: the bit is one of ImGui's flags, for which the binding has no name.
    let knows_viewport = unsafe { BackendFlags::from_bits_unchecked(sys::ImGuiBackendFlags_HasMouseHoveredViewport) };
    flags.set(knows_viewport, id.is_some());
    // SAFETY: the context exists and is the current one.
    unsafe { (*sys::igGetIO()).MouseHoveredViewport = id.unwrap_or(0) };
}

/// Moves the places of the windows that are not shown now, and will be outside when they are.
pub fn move_closed_windows(_: &mut Context, offset: Vec2) {
    let is_outside = |viewport_id| viewport_id != 0 && viewport_id != MAIN_VIEWPORT_ID;
    // SAFETY: the context exists and is the current one, and no frame is under way. Only the entries of its lists are
    // reached. The settings lie in one buffer, each after the four bytes that give the distance to the next.
    unsafe {
        let context = sys::igGetCurrentContext();
        for index in 0..(*context).Windows.Size as usize {
            let window = *(*context).Windows.Data.add(index);
            if (*window).Viewport.is_null() && is_outside((*window).ViewportId) {
                for position in [&mut (*window).Pos, &mut (*window).ViewportPos] {
                    position.x += offset.x;
                    position.y += offset.y;
                }
            }
        }
        let (buffer, mut start) = ((*context).SettingsWindows.Buf, size_of::<i32>());
        while start < buffer.Size as usize {
            let settings = &mut *buffer.Data.add(start).cast::<sys::ImGuiWindowSettings>();
            if is_outside(settings.ViewportId) {
                settings.ViewportPos.x = settings.ViewportPos.x.saturating_add(offset.x as i16);
                settings.ViewportPos.y = settings.ViewportPos.y.saturating_add(offset.y as i16);
            }
            start += *buffer.Data.add(start).cast::<i32>().sub(1) as usize;
        }
    }
}

/// ImGui insists on a backend. This one does next to nothing, since the system's windows are made to match the
/// viewports after each frame, where the main window and its OpenGL context are at hand.
struct Backend {
    titles: NewTitles,
}

impl PlatformViewportBackend for Backend {
    fn set_window_title(&mut self, viewport: &mut imgui::Viewport, title: &str) {
        let id = Viewport(std::ptr::from_mut(viewport).cast()).id();
        // The system's font lacks the icon before the title.
        let title = title.trim_start_matches(|letter: char| !letter.is_alphanumeric());
        self.titles.borrow_mut().insert(id, format!("{title} - i3t"));
    }

    fn get_window_pos(&mut self, viewport: &mut imgui::Viewport) -> [f32; 2] {
        viewport.pos
    }

    fn get_window_size(&mut self, viewport: &mut imgui::Viewport) -> [f32; 2] {
        viewport.size
    }

    fn get_window_focus(&mut self, _: &mut imgui::Viewport) -> bool {
        false
    }

    fn get_window_minimized(&mut self, _: &mut imgui::Viewport) -> bool {
        false
    }

    fn create_vk_surface(&mut self, _: &mut imgui::Viewport, _: u64, _: &mut u64) -> i32 {
        0
    }

    fn create_window(&mut self, _: &mut imgui::Viewport) {}
    fn destroy_window(&mut self, _: &mut imgui::Viewport) {}
    fn show_window(&mut self, _: &mut imgui::Viewport) {}
    fn set_window_pos(&mut self, _: &mut imgui::Viewport, _: [f32; 2]) {}
    fn set_window_size(&mut self, _: &mut imgui::Viewport, _: [f32; 2]) {}
    fn set_window_focus(&mut self, _: &mut imgui::Viewport) {}
    fn set_window_alpha(&mut self, _: &mut imgui::Viewport, _: f32) {}
    fn update_window(&mut self, _: &mut imgui::Viewport) {}
    fn render_window(&mut self, _: &mut imgui::Viewport) {}
    fn swap_buffers(&mut self, _: &mut imgui::Viewport) {}
}
