//! The operating system's window, with Dear ImGui attached.

use std::sync::{Arc, Mutex};

use glam::{UVec2, Vec2};
use glfw::{Context as _, WindowEvent};
use imgui::{ConfigFlags, Ui};
use imgui_glfw_rs::ImguiGLFW;

use super::full_screen::FullScreen;
use super::input::{InputQueue, key_by_layout};
use super::outside::OutsideWindows;
use super::pacing::Pacing;
use super::paint::{Drawing, FrameContent, Painter, WindowPicture};
use super::touchpad::Touchpad;
use super::{Fonts, monitors, raw};
use crate::core::text::message::Message;
use crate::viewport::context::{Context, WindowOptions};
use crate::viewport::gl::{Filter, Format, Framebuffer, Gl, Rect, Texture};

/// A minimised window measures 0×0 on Windows. Laid out in a size below this, floating panels would lose their places.
const LEAST_USABLE_SIZE: f32 = 32.0;

/// The fields are dropped in this order, the OpenGL context last.
pub struct Window {
    pub input: InputQueue,
    pub touchpad: Touchpad,
    pub outside: OutsideWindows,
    pub full_screen: FullScreen,
    pub fonts: Fonts,
    /// Real pixels to a unit, for which the fonts were made.
    font_scale: f32,
    font_texture: Texture,
    pub painter: Painter,
    pub picture: WindowPicture,
    /// In units, as it last was while the window could be used.
    size: Vec2,
    /// Real pixels to a unit, from the same time.
    density: f32,
    /// The fastest monitor's, as it was when the window last changed its size.
    refresh_rate: u32,
    /// What the driver was last told.
    swap_waits: Option<bool>,
    backend: ImguiGLFW,
    pub imgui: imgui::Context,
    /// Emptied before GLFW ends, since other threads may still hold a waker.
    wake_handle: Arc<Mutex<Option<glfw::ThreadSafeGlfw>>>,
    pub context: Context,
}

impl Window {
    /// `ui_scale` gives the interface's scale from the monitor's.
    pub fn open(options: WindowOptions, ui_scale: impl FnOnce(f32) -> f32) -> Result<Self, Message> {
        super::heap::share_between_threads();
        #[cfg(target_os = "macos")]
        super::finder::listen();
        let mut context = Context::open(options).map_err(Message::verbatim)?;
        #[cfg(target_os = "macos")]
        super::finder::forget_arguments();
        set_icon(&mut context.window);
        context.window.set_all_polling(true);
        let mut imgui = imgui::Context::create();
        imgui.set_ini_filename(None);
        imgui.set_log_filename(None);
        imgui.io_mut().config_flags |= ConfigFlags::DOCKING_ENABLE;
        imgui.io_mut().config_windows_move_from_title_bar_only = true;
        // A blinking cursor would keep the loop awake.
        imgui.io_mut().config_input_text_cursor_blink = false;
        let font_scale = ui_scale(monitor_scale(&context.window)) * pixel_density(&context.window);
        let fonts = Fonts::load(imgui.fonts(), font_scale);
        let font_texture = upload_fonts(&context.gl, imgui.fonts());
        let backend = ImguiGLFW::new(&mut imgui, &mut context.window);
        let wake_handle = Arc::new(Mutex::new(Some(glfw::ThreadSafeGlfw::from(&mut context.glfw))));
        Ok(Self {
            input: InputQueue::default(),
            touchpad: Touchpad::new(context.glfw.get_platform()),
            outside: OutsideWindows::new(&mut context.glfw),
            full_screen: FullScreen::default(),
            fonts,
            font_scale,
            font_texture,
            painter: Painter::new(&context.gl).map_err(Message::verbatim)?,
            picture: WindowPicture::new(&context.gl),
            size: options.size.max(UVec2::ONE).as_vec2(),
            density: pixel_density(&context.window),
            refresh_rate: monitors::refresh_rate(&mut context.glfw),
            swap_waits: None,
            backend,
            imgui,
            wake_handle,
            context,
        })
    }

    /// A function that any thread can call to end a wait for events.
    pub fn waker(&self) -> impl Fn() + Send + Sync + use<> {
        let handle = Arc::clone(&self.wake_handle);
        move || {
            if let Ok(guard) = handle.lock()
                && let Some(glfw) = guard.as_ref()
            {
                glfw.post_empty_event();
            }
        }
    }

    /// How much the system wants interfaces enlarged, beyond what dense pixels already do.
    pub fn monitor_scale(&self) -> f32 {
        monitor_scale(&self.context.window)
    }

    /// Tells the driver whether to wait for the monitor, and returns the least time from one frame to the next.
    pub fn pace(&mut self, vsync: bool) -> f64 {
        let glfw = &mut self.context.glfw;
        let Pacing { swap_waits, frame_seconds } = Pacing::new(vsync, glfw.get_platform(), self.refresh_rate);
        if self.swap_waits.replace(swap_waits) != Some(swap_waits) {
            glfw.set_swap_interval(glfw::SwapInterval::Sync(swap_waits.into()));
        }
        frame_seconds
    }

    /// The window's size, if it is not that of the last frame and can be used.
    pub fn new_size(&self) -> Option<Vec2> {
        let size = glam::IVec2::from(self.context.window.get_size()).as_vec2();
        (size != self.size && size.min_element() >= LEAST_USABLE_SIZE).then_some(size)
    }

    /// The events that GLFW has delivered, with keys named by the keyboard's layout.
    pub fn take_events(&mut self) -> Vec<WindowEvent> {
        let by_layout = |(time, event)| match event {
            WindowEvent::Scroll(x, y) => {
                let factor = self.touchpad.factor(time, [x, y]);
                WindowEvent::Scroll(factor * x, factor * y)
            }
            WindowEvent::Key(key, scancode, action, held) if key != glfw::Key::Unknown => {
                WindowEvent::Key(key_by_layout(key, key.get_name().as_deref()), scancode, action, held)
            }
            other => other,
        };
        let events = self.outside.take_events(&mut self.imgui, &mut self.context).into_iter().map(by_layout);
        #[cfg(target_os = "macos")]
        let events = events.chain(super::finder::take_opened().map(WindowEvent::FileDrop));
        events.collect()
    }

    /// Whether the main window is minimised and there is no other.
    pub fn is_out_of_sight(&self) -> bool {
        self.context.window.is_iconified() && self.outside.areas().is_empty()
    }

    pub fn has_waiting_input(&self) -> bool {
        !self.input.is_empty() || raw::has_queued_input(&self.imgui)
    }

    /// Hands ImGui the next events, once it has used up the last ones.
    pub fn feed_input(&mut self) {
        if !raw::has_queued_input(&self.imgui) {
            for mut event in self.input.take_frame() {
                // ImGui would drop a decimal comma, and read 1,5 as 15.
                if event == WindowEvent::Char(',') && raw::is_typing_into_slider(&self.imgui) {
                    event = WindowEvent::Char('.');
                }
                self.outside.follow_input(&event);
                self.backend.handle_event(&mut self.imgui, &event);
            }
        }
    }

    /// `seconds` is the time since the last frame.
    pub fn begin_frame(&mut self, seconds: f32, ui_scale: f32) -> (&mut Ui, Fonts) {
        if let Some(size) = self.new_size() {
            self.size = size;
            self.refresh_rate = monitors::refresh_rate(&mut self.context.glfw);
        }
        if !self.context.window.is_iconified() {
            self.density = pixel_density(&self.context.window);
        }
        // All windows share the fonts, which lose less by being reduced than by being enlarged.
        let font_density = self.density.max(self.outside.highest_density());
        if ui_scale * font_density != self.font_scale {
            self.rebuild_fonts(ui_scale * font_density);
        }
        let io = self.imgui.io_mut();
        io.delta_time = seconds.max(1e-4);
        io.display_size = self.size.to_array();
        io.display_framebuffer_scale = [self.density; 2];
        io.font_global_scale = font_density.recip();
        self.outside.begin_frame(&mut self.imgui, &mut self.context);
        (self.imgui.new_frame(), self.fonts)
    }

    /// Draws the frame into the back buffer, and into the windows outside. True if those need another frame.
    pub fn end_frame(&mut self, content: FrameContent) -> bool {
        self.backend.update_cursors(&self.imgui, &mut self.context.window);
        let size = self.pixel_size();
        self.picture.update(&mut self.painter, self.imgui.render(), size, self.density, content);
        self.picture.show(size);
        self.outside.end_frame(&mut self.imgui, &mut self.context, &mut self.painter, content)
    }

    /// Runs a frame of its own, which draws over what a target of this size holds.
    pub fn paint_onto(&mut self, target: &Framebuffer, size: UVec2, paint: impl FnOnce(&Ui)) {
        if self.font_scale != 1.0 {
            self.rebuild_fonts(1.0);
        }
        self.imgui.io_mut().display_size = size.as_vec2().to_array();
        paint(self.imgui.new_frame());
        let mut drawing = Drawing::default();
        drawing.add_imgui(self.imgui.render(), 1.0, &[]);
        self.painter.paint(&drawing, &[Rect::of_size(size)], target, size);
    }

    pub fn present(&mut self) {
        self.outside.present(&mut self.context.window);
        Framebuffer::window(&self.context.gl).bind_keeping_viewport();
        self.context.window.swap_buffers();
    }

    pub fn pixel_size(&self) -> UVec2 {
        glam::IVec2::from(self.context.window.get_framebuffer_size()).max(glam::IVec2::ONE).as_uvec2()
    }

    fn rebuild_fonts(&mut self, scale: f32) {
        self.fonts = Fonts::load(self.imgui.fonts(), scale);
        self.font_scale = scale;
        self.font_texture = upload_fonts(&self.context.gl, self.imgui.fonts());
    }
}

/// Moves the atlas's pixels into a texture, which must live as long as its fonts are used.
fn upload_fonts(gl: &Gl, atlas: &mut imgui::FontAtlas) -> Texture {
    let pixels = atlas.build_alpha8_texture();
    let size = UVec2::new(pixels.width, pixels.height);
    let texture = Texture::new(gl, size, Format::Coverage, Filter::Linear);
    if texture.size() == size {
        texture.upload(UVec2::ZERO, size, pixels.data);
    }
    atlas.tex_id = (texture.id() as usize).into();
    atlas.clear_tex_data();
    // ImGui has made a copy of each font's file for each of its sizes.
    atlas.clear_input_data();
    texture
}

impl Drop for Window {
    fn drop(&mut self) {
        if let Ok(mut handle) = self.wake_handle.lock() {
            *handle = None;
        }
    }
}

/// Only X11 needs this. Windows takes the icon from the program, macOS from its bundle, Wayland from the desktop entry.
pub(super) fn set_icon(window: &mut glfw::Window) {
    if window.glfw.get_platform() == glfw::Platform::X11
        && let Ok(icon) = image::load_from_memory(include_bytes!("../../../Data/icon.png"))
    {
        window.set_icon(vec![icon.into_rgba8()]);
    }
}

/// Real pixels to a unit of the window: 2 on a Retina display, 1 on Windows and X11.
pub(super) fn pixel_density(window: &glfw::Window) -> f32 {
    let (pixels, units) = (window.get_framebuffer_size().0, window.get_size().0);
    if pixels > 0 && units > 0 { (pixels as f32 / units as f32 * 100.0).round() / 100.0 } else { 1.0 }
}

fn monitor_scale(window: &glfw::Window) -> f32 {
    (Vec2::from(window.get_content_scale()).x / pixel_density(window)).clamp(1.0, 4.0)
}
