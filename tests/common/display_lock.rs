//! Lets one test at a time use the display.

use std::sync::{Mutex, MutexGuard, PoisonError};

/// GLFW is not thread-safe, and cargo runs tests on many threads. Hold this from before opening a context until after
/// dropping it.
pub fn lock_display() -> MutexGuard<'static, ()> {
    static DISPLAY: Mutex<()> = Mutex::new(());
    keep_opengl_loaded();
    DISPLAY.lock().unwrap_or_else(PoisonError::into_inner)
}

/// GLFW unloads OpenGL's libraries with each context. Each load of them takes a little of glibc's static thread-local
/// storage for good, which runs out after about 200 tests. A handle that is never closed keeps them in place.
fn keep_opengl_loaded() {
    #[cfg(target_os = "linux")]
    // SAFETY: the name is terminated. GLFW loads the same library, and reports it if that is missing.
    unsafe {
        libc::dlopen(c"libGLX.so.0".as_ptr(), libc::RTLD_LAZY);
    }
}
