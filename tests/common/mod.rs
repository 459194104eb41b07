//! What the test binaries share.

use std::sync::{Mutex, MutexGuard, PoisonError};

use i3t::viewport::{
    context::{Context, WindowOptions},
    models::import::Importer,
};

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

/// Runs a test in a hidden context of its own. It fails without a display, or if OpenGL complains of anything.
pub fn with_context(test: impl FnOnce(&mut Context)) {
    let _display = lock_display();
    let mut context =
        Context::open(WindowOptions { debug: true, ..WindowOptions::HIDDEN }).unwrap_or_else(|error| panic!("{error}"));
    test(&mut context);
    assert_eq!(context.take_debug_messages(), [""; 0]);
}

/// A test binary cannot serve as the importing process, so this one runs the real program.
pub fn importer() -> Importer {
    Importer { executable: env!("CARGO_BIN_EXE_i3t").into(), ..Importer::default() }
}
