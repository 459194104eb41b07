//! Collects the driver's complaints.

use std::{
    ffi::{CStr, c_char, c_void},
    sync::Mutex,
};

use super::Gl;

/// Records KHR_debug messages while it lives. Without that extension it still reports `glGetError`.
pub struct DebugLog {
    messages: Box<Mutex<Vec<String>>>,
    has_callback: bool,
    gl: Gl,
}

impl DebugLog {
    pub(in crate::viewport) fn start(gl: &Gl, has_extension: bool) -> Self {
        let messages = Box::new(Mutex::new(Vec::new()));
        let has_callback = has_extension && gl::DebugMessageCallback::is_loaded();
        if has_callback {
            // SAFETY: the box keeps its address until `drop` has removed the callback.
            unsafe {
                gl::Enable(gl::DEBUG_OUTPUT);
                gl::Enable(gl::DEBUG_OUTPUT_SYNCHRONOUS);
                gl::DebugMessageCallback(Some(record), (&raw const *messages).cast());
            }
        }
        Self { messages, has_callback, gl: gl.clone() }
    }

    /// The messages since the last call.
    pub fn take(&self) -> Vec<String> {
        let mut messages = self.messages.lock().map(|mut list| std::mem::take(&mut *list)).unwrap_or_default();
        messages.extend(self.gl.take_error());
        messages
    }
}

impl Drop for DebugLog {
    fn drop(&mut self) {
        if self.has_callback {
            // SAFETY: removing the callback needs no valid pointer.
            unsafe { gl::DebugMessageCallback(None, std::ptr::null()) };
        }
    }
}

extern "system" fn record(_: u32, _: u32, _: u32, severity: u32, _: i32, text: *const c_char, log: *mut c_void) {
    if severity == gl::DEBUG_SEVERITY_NOTIFICATION {
        return;
    }
    // SAFETY: `log` is the pointer given in `start`, and the driver passes a terminated string.
    let (messages, text) = unsafe { (&*log.cast::<Mutex<Vec<String>>>(), CStr::from_ptr(text)) };
    if let Ok(mut messages) = messages.lock() {
        messages.push(text.to_string_lossy().into_owned());
    }
}
