//! Opens a window with an OpenGL 3.3 context.

use std::{cell::RefCell, rc::Rc};

use glam::UVec2;
use glfw::{Glfw, GlfwReceiver, OpenGlProfileHint, PWindow, WindowEvent, WindowHint, WindowMode};

use super::gl::{DebugLog, Gl};

#[derive(Clone, Copy, Debug)]
pub struct WindowOptions<'a> {
    pub title: &'a str,
    pub size: UVec2,
    pub visible: bool,
    /// Collects the driver's messages for [`Context::take_debug_messages`].
    pub debug: bool,
}

impl WindowOptions<'_> {
    /// For drawing into textures only.
    pub const HIDDEN: Self = Self { title: "i3t", size: UVec2::splat(16), visible: false, debug: false };
}

#[derive(Debug, thiserror::Error)]
pub enum ContextError {
    #[error("there is no display to draw on ({0}). On a server, run i3t under xvfb-run")]
    NoDisplay(String),
    #[error("i3t needs OpenGL 3.3, which this computer does not offer ({0}). Updating the graphics driver may help")]
    NoOpenGl(String),
}

/// GLFW is not thread-safe: a process uses one context at a time. Drop OpenGL objects before it.
pub struct Context {
    debug_log: Option<DebugLog>,
    last_error: Rc<RefCell<Option<String>>>,
    pub gl: Gl,
    pub events: GlfwReceiver<(f64, WindowEvent)>,
    pub window: PWindow,
    pub glfw: Glfw,
}

impl Context {
    pub fn open(options: WindowOptions) -> Result<Self, ContextError> {
        // GLFW reports harmless things too, such as an empty clipboard, so errors are only remembered.
        let last_error = Rc::new(RefCell::new(None));
        let remembered = Rc::clone(&last_error);
        let cause = || last_error.take().unwrap_or_else(|| "no reason given".to_owned());
        let mut glfw = glfw::init(move |_, description| drop(remembered.replace(Some(description))))
            .map_err(|_| ContextError::NoDisplay(cause()))?;

        glfw.default_window_hints();
        for hint in [
            WindowHint::ContextVersion(3, 3),
            WindowHint::OpenGlProfile(OpenGlProfileHint::Core),
            WindowHint::OpenGlForwardCompat(true),
            WindowHint::OpenGlDebugContext(options.debug),
            WindowHint::Visible(options.visible),
            // The window only shows finished pictures.
            WindowHint::DepthBits(Some(0)),
            WindowHint::StencilBits(Some(0)),
            WindowHint::X11ClassName(Some("i3t".to_owned())),
            WindowHint::X11InstanceName(Some("i3t".to_owned())),
        ] {
            glfw.window_hint(hint);
        }
        let size = options.size.max(UVec2::ONE);
        let (mut window, events) = glfw
            .create_window(size.x, size.y, options.title, WindowMode::Windowed)
            .ok_or_else(|| ContextError::NoOpenGl(cause()))?;

        let gl = Gl::load(&mut window);
        let debug_log = options.debug.then(|| DebugLog::start(&gl, glfw.extension_supported("GL_KHR_debug")));
        Ok(Self { debug_log, last_error, gl, events, window, glfw })
    }

    /// What OpenGL has complained of since the last call; always empty without [`WindowOptions::debug`].
    pub fn take_debug_messages(&self) -> Vec<String> {
        self.debug_log.as_ref().map(DebugLog::take).unwrap_or_default()
    }

    /// The latest error of GLFW since the last call.
    pub fn take_window_error(&self) -> Option<String> {
        self.last_error.take()
    }
}
