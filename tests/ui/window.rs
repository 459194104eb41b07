//! The main window and its loop.

use crate::harness::App;

fn resize(app: &mut App, width: i32, height: i32) {
    app.shell.context().window.set_size(width, height);
    while app.shell.context().window.get_size() != (width, height) {
        app.shell.context().glfw.wait_events_timeout(0.01);
    }
    app.adjust(|_| {});
}

/// Windows makes it 0×0. X11 has no such size, and 1×1 did the same harm.
#[test]
fn a_minimised_window_leaves_floating_panels_as_they_are() {
    let mut app = App::start();
    app.skip_pixels();
    app.menu(&["Edit", "Preferences"]);
    let (button, layout) = (app.rect("Reset to defaults"), app.state().layouts.current().clone());
    resize(&mut app, 1, 1);
    assert_eq!(app.state().layouts.current(), &layout);
    resize(&mut app, 1280, 800);
    assert_eq!(app.rect("Reset to defaults"), button);
}

#[test]
fn frames_are_limited_even_if_the_driver_ignores_vsync() {
    let mut app = App::start();
    app.skip_pixels();
    let mut pause_after_frame = |now: f64, vsync: bool| {
        app.shell.state_mut().preferences.vsync = vsync;
        app.shell.frame(now);
        app.shell.paced_frame_time() - now
    };
    assert!((1.0 / 600.0..1.0 / 24.0).contains(&pause_after_frame(10.0, true)));
    assert_eq!(pause_after_frame(11.0, false), 0.0);
}
