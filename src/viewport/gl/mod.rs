//! Thin, safe wrappers of OpenGL 3.3.
//!
//! Every object is made from a [`Gl`], stays on its thread, and frees its resource when dropped. Drop objects before
//! the context that made them.

mod buffer;
mod debug;
mod framebuffer;
mod program;
mod state;
mod texture;

use std::{
    cell::{Cell, RefCell},
    ffi::CStr,
    rc::Rc,
};

pub use buffer::{Attribute, AttributeKind, Buffer, Primitive, VertexArray};
pub use debug::DebugLog;
pub use framebuffer::Framebuffer;
pub use program::{Program, ShaderError, Uniform};
pub use state::{Blend, Coverage, Cull, Depth, DrawState, Rect, Stencil};
pub use texture::{Filter, Format, Texture, Wrap};

/// Proof that a context is current on this thread and its functions are loaded.
#[derive(Clone)]
pub struct Gl {
    draw_calls: Rc<Cell<u64>>,
    read_backs: Rc<Cell<u64>>,
    texture_revisions: Rc<RefCell<texture::Revisions>>,
    max_texture_size: u32,
    max_samples: u32,
}

impl Gl {
    /// Makes the window's context current and loads its functions.
    pub(super) fn load(window: &mut glfw::Window) -> Self {
        glfw::Context::make_current(window);
        gl::load_with(|name| window.get_proc_address(name).map_or(std::ptr::null(), |function| function as *const _));
        // SAFETY: the context is current.
        unsafe { gl::Enable(gl::PROGRAM_POINT_SIZE) };
        let limit = |name| {
            let mut value = 0;
            // SAFETY: the context is current, and each of the names below gives one integer.
            unsafe { gl::GetIntegerv(name, &mut value) };
            value.max(1) as u32
        };
        Self {
            draw_calls: Rc::default(),
            read_backs: Rc::default(),
            texture_revisions: Rc::default(),
            max_texture_size: limit(gl::MAX_TEXTURE_SIZE),
            max_samples: limit(gl::MAX_COLOR_TEXTURE_SAMPLES).min(limit(gl::MAX_DEPTH_TEXTURE_SAMPLES)),
        }
    }

    pub(crate) fn max_texture_size(&self) -> u32 {
        self.max_texture_size
    }

    pub(crate) fn max_samples(&self) -> u32 {
        self.max_samples
    }

    /// For tests: acts as a driver that promises more samples than it can give.
    pub fn claiming_samples(&self, max_samples: u32) -> Self {
        Self { max_samples, ..self.clone() }
    }

    /// The driver's vendor, renderer, version, and version of GLSL.
    pub(crate) fn driver(&self) -> [String; 4] {
        [gl::VENDOR, gl::RENDERER, gl::VERSION, gl::SHADING_LANGUAGE_VERSION].map(|name| {
            // SAFETY: the context is current. Each name gives null, or a terminated string that lasts as long.
            unsafe {
                let text = gl::GetString(name);
                if text.is_null() { String::new() } else { CStr::from_ptr(text.cast()).to_string_lossy().into_owned() }
            }
        })
    }

    /// The first error since the last call. It waits for the driver, so it is not for every frame.
    pub(crate) fn take_error(&self) -> Option<String> {
        // SAFETY: takes no arguments.
        let error = unsafe { gl::GetError() };
        (error != gl::NO_ERROR).then(|| format!("OpenGL error {error:#06x}"))
    }

    /// Draw calls made through these wrappers so far.
    pub fn draw_calls(&self) -> u64 {
        self.draw_calls.get()
    }

    /// How often pixels have been read from a framebuffer so far. Each time waits for the graphics card.
    pub fn read_backs(&self) -> u64 {
        self.read_backs.get()
    }

    /// Waits until everything asked for has been drawn.
    pub fn finish(&self) {
        // SAFETY: takes no arguments.
        unsafe { gl::Finish() };
    }
}
