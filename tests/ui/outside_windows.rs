//! Windows that leave the main window, and the presentation mode. `from_outside.rs` has them under a window manager.

use glam::{IVec2, Vec2};
use glfw::Key;
use i3t::gui::Layout;

use crate::harness::{App, LEFT};

/// On the tab of the Scene View, in the default layout.
pub const TAB: Vec2 = Vec2::new(60.0, 38.0);
pub const BESIDE_MAIN_WINDOW: Vec2 = Vec2::new(1400.0, 100.0);

pub fn drag_view_out(app: &mut App) {
    app.begin_drag(LEFT, TAB, TAB);
    app.hover(BESIDE_MAIN_WINDOW + 100.0);
    app.hover(BESIDE_MAIN_WINDOW);
    app.release(LEFT);
    assert_eq!(app.shell.outside_windows().len(), 1);
}

fn use_layout(app: &mut App, text: &str) {
    app.adjust(|state| state.layouts.switch_to(Layout::parse(text).unwrap()));
}

pub fn main_corner(app: &mut App) -> IVec2 {
    app.shell.context().window.get_pos().into()
}

#[test]
fn a_window_outside_fills_its_monitor_sleeps_and_is_remembered() {
    let mut app = App::start();
    app.skip_pixels();
    drag_view_out(&mut app);
    let dropped = app.shell.outside_windows();
    app.keys(&[Key::F11]);
    let filled = app.shell.outside_windows();
    assert!(filled[0].0 == IVec2::ZERO && filled[0].1.cmpgt(dropped[0].1).all(), "{filled:?}");
    app.keys(&[Key::F11]);
    assert_eq!(app.shell.outside_windows(), dropped);
    app.wait(2.0);
    assert_eq!(app.shell.next_frame_time(), f64::INFINITY);

    // Ending a presentation brings the filled place back, and F11 must still know the one before.
    for key in [Key::F11, Key::F5, Key::F11, Key::F5, Key::F11] {
        app.keys(&[key]);
    }
    assert_eq!(app.shell.outside_windows(), dropped);

    let before = main_corner(&mut app);
    app.shell.context().window.set_pos(before.x + 30, before.y + 20);
    while main_corner(&mut app) == before {}
    app.adjust(|_| {});
    assert_eq!(app.shell.outside_windows(), dropped, "it stays when the main window moves");
    let mut app = app.restart();
    assert_eq!(app.shell.outside_windows(), dropped);
    use_layout(&mut app, include_str!("../../Data/layouts/Default.ini"));
    assert_eq!(app.shell.outside_windows(), []);
}

#[test]
fn a_window_comes_back_when_its_monitor_is_gone() {
    let mut app = App::start();
    app.skip_pixels();
    use_layout(&mut app, "[Window][###ViewportWindow]\nViewportPos=9000,0\nViewportId=0x12\nSize=1920,1080");
    assert_eq!(app.shell.outside_windows(), []);
    let canvas = app.rect("Scene View/canvas");
    assert!(canvas.min.cmpge(Vec2::ZERO).all() && canvas.max.cmple(Vec2::new(1280.0, 800.0)).all(), "{canvas:?}");
}

#[test]
fn a_window_that_juts_out_in_an_old_layout_stays_inside() {
    let mut app = App::start();
    app.skip_pixels();
    use_layout(&mut app, "[Window][###ViewportWindow]\nPos=1000,600\nSize=640,400");
    assert_eq!(app.shell.outside_windows(), []);
    assert_eq!(app.rect("Scene View/canvas").min.x, 1000.0);
}

#[test]
fn the_menus_and_fields_of_a_workspace_outside_open_in_its_window() {
    let mut app = App::start();
    app.skip_pixels();
    use_layout(&mut app, "[Window][###WorkspaceWindow]\nViewportPos=1300,50\nViewportId=0x12\nSize=600,700");
    let (canvas, count) = (app.rect("Workspace/canvas"), app.document().nodes().count());
    app.right_click(canvas.max - 30.0);
    assert_eq!(app.shell.outside_windows(), [(IVec2::new(1300, 50), IVec2::new(600, 700))]);
    assert!(canvas.encloses(app.rect("Matrix Sequence")));
    app.click("Matrix Sequence");
    assert_eq!(app.document().nodes().count(), count + 1);

    app.click("node 1/Title");
    app.keys(&[Key::F2]);
    assert!(canvas.encloses(app.rect("editor")));
    assert_eq!(app.shell.outside_windows().len(), 1);
}

#[test]
fn one_key_enlarges_everything_and_hides_the_chrome_until_it_is_pressed_again() {
    let mut app = App::start();
    app.skip_pixels();
    let (node, view) = (app.rect("node 1/Title"), app.rect("Scene View/canvas"));
    app.keys(&[Key::F5]);
    assert!(!app.has("File") && !app.has("Workspace/Add") && !app.has("Show manipulators"));
    assert_eq!(app.rect("Scene View/canvas").min, Vec2::ZERO);
    assert!((app.rect("node 1/Title").size().x / node.size().x - 1.5).abs() < 0.01);
    app.keys(&[Key::F5]);
    assert!(app.has("File") && app.has("Workspace/Add") && app.has("Show manipulators"));
    assert_eq!((app.rect("node 1/Title"), app.rect("Scene View/canvas")), (node, view));
}

#[test]
fn the_preferences_leave_the_presentation_out_of_the_scale() {
    let mut app = App::start();
    app.skip_pixels();
    app.menu(&["Edit", "Preferences"]);
    app.keys(&[Key::F5]);
    app.click("Take the scale from the monitor");
    assert_eq!(app.state().preferences.ui_scale, Some(1.0));
}

#[test]
fn the_inspector_wraps_as_before_after_a_presentation() {
    let mut app = App::start();
    app.skip_pixels();
    app.menu(&["Windows", "Inspector window"]);
    app.click(app.seen_at(glam::Vec3::ZERO));
    let right_ends = |app: &App| -> Vec<f32> {
        let names = app.shell.names();
        names.all().iter().filter(|(name, _)| name.starts_with("Inspector/")).map(|(_, rect)| rect.max.x).collect()
    };
    let before = right_ends(&app);
    app.keys(&[Key::F5]);
    app.keys(&[Key::F5]);
    assert!(before.len() > 5);
    assert_eq!(right_ends(&app), before);
}
