//! What the test binaries share.

mod display_lock;

use i3t::viewport::{
    context::{Context, WindowOptions},
    models::import::Importer,
};

/// Runs a test in a hidden context of its own. It fails without a display, or if OpenGL complains of anything.
pub fn with_context(test: impl FnOnce(&mut Context)) {
    let _display = display_lock::lock_display();
    let mut context =
        Context::open(WindowOptions { debug: true, ..WindowOptions::HIDDEN }).unwrap_or_else(|error| panic!("{error}"));
    test(&mut context);
    assert_eq!(context.take_debug_messages(), [""; 0]);
}

/// A test binary cannot serve as the importing process, so this one runs the real program.
pub fn importer() -> Importer {
    Importer { executable: env!("CARGO_BIN_EXE_i3t").into(), ..Importer::default() }
}
