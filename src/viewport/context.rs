//! Opens a window with an OpenGL 3.3 context.

use std::{ffi::CStr, path::Path, time::Duration};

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

const WAYS_TO_OPENGL: &str = if cfg!(windows) {
    "Update the graphics driver. In a virtual machine or over a remote desktop, install the OpenCL, OpenGL and Vulkan \
     Compatibility Pack from the Microsoft Store, or put Mesa's opengl32.dll and the DLLs that come with it beside i3t.exe"
} else {
    "Updating the graphics driver may help"
};

#[derive(Debug, thiserror::Error)]
pub enum ContextError {
    #[error("there is no display to draw on ({0}). On a server, run i3t under xvfb-run")]
    NoDisplay(String),
    #[error("i3t needs OpenGL 3.3, which this computer does not offer ({0}). {WAYS_TO_OPENGL}")]
    NoOpenGl(String),
}

/// GLFW is not thread-safe: a process uses one context at a time. Drop OpenGL objects before it.
pub struct Context {
    debug_log: Option<DebugLog>,
    pub gl: Gl,
    pub events: GlfwReceiver<(f64, WindowEvent)>,
    pub window: PWindow,
    pub glfw: Glfw,
}

impl Context {
    pub fn open(options: WindowOptions) -> Result<Self, ContextError> {
        let cause = || take_glfw_error().unwrap_or_else(|| "no reason given".to_owned());
        let mut glfw = connect().ok_or_else(|| ContextError::NoDisplay(cause()))?;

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
        // SAFETY: GLFW copies the terminated string. The `glfw` crate has no name for this hint.
        unsafe { glfw::ffi::glfwWindowHintString(glfw::ffi::GLFW_WAYLAND_APP_ID, c"i3t".as_ptr()) };
        let size = options.size.max(UVec2::ONE);
        let (mut window, events) = glfw
            .create_window(size.x, size.y, options.title, WindowMode::Windowed)
            .ok_or_else(|| ContextError::NoOpenGl(cause()))?;

        let gl = Gl::load(&mut window);
        let debug_log = options.debug.then(|| DebugLog::start(&gl, glfw.extension_supported("GL_KHR_debug")));
        Ok(Self { debug_log, gl, events, window, glfw })
    }

    /// What OpenGL has complained of since the last call; always empty without [`WindowOptions::debug`].
    pub fn take_debug_messages(&self) -> Vec<String> {
        self.debug_log.as_ref().map(DebugLog::take).unwrap_or_default()
    }
}

fn connect() -> Option<Glfw> {
    // Left to itself, GLFW tries Wayland first and prints an error where there is none.
    if cfg!(target_os = "linux") && !may_have_wayland() {
        glfw::init_hint(glfw::InitHint::Platform(glfw::Platform::X11));
    }
    // In a macOS bundle, GLFW would change the working folder, and with it the meaning of the command line's paths.
    glfw::init_hint(glfw::InitHint::CocoaChdirResources(false));
    // An X server such as Xvfb resets when its last client leaves, and drops whoever connects at that moment.
    let attempts = if std::env::var_os("DISPLAY").is_some() { 5 } else { 1 };
    (0..attempts).find_map(|attempt| {
        std::thread::sleep(attempt * Duration::from_millis(50));
        glfw::init_no_callbacks().ok()
    })
}

/// Whether the environment names a Wayland socket that could be opened. A relative name needs `XDG_RUNTIME_DIR`, which
/// `sudo` and containers often leave unset.
fn may_have_wayland() -> bool {
    let is_absolute = |variable| std::env::var_os(variable).is_some_and(|path| Path::new(&path).is_absolute());
    let is_named = std::env::var_os("WAYLAND_DISPLAY").is_some_and(|name| !name.is_empty());
    is_absolute("WAYLAND_DISPLAY") || is_named && is_absolute("XDG_RUNTIME_DIR")
}

/// GLFW runs without an error callback. It reports harmless things too, such as an empty clipboard, and the `glfw`
/// crate's own error handling aborts on the codes that GLFW 3.4 added, among them the one for "no display".
fn take_glfw_error() -> Option<String> {
    let mut description = std::ptr::null();
    // SAFETY: may be called before initialising. It gives null or a terminated string that lasts until the next error.
    unsafe {
        glfw::ffi::glfwGetError(&mut description);
        (!description.is_null()).then(|| CStr::from_ptr(description).to_string_lossy().into_owned())
    }
}
