//! Nothing is drawn while nothing changes.

use glam::Vec2;
use i3t::core::document::Document;
use i3t::core::node::catalog::NodeType;

use crate::harness::{App, RIGHT};

fn pictures_drawn(app: &App) -> u64 {
    app.state().graphics.renderer.counters().pictures_drawn
}

fn app_with_screen() -> App {
    let mut document = Document::new_scene();
    let screen = document.add_node(&NodeType::Screen, Vec2::new(20.0, 240.0));
    let camera = document.add_node(&NodeType::Camera, Vec2::new(700.0, 240.0));
    document.plug(camera.pin(0), screen.pin(0)).unwrap();
    App::open(&document)
}

#[test]
fn no_frame_is_drawn_at_rest() {
    let mut app = app_with_screen();
    assert_eq!(app.shell.next_frame_time(), f64::INFINITY);
    for place in ["Scene View/canvas", "node 1/Title", "node 2/Picture", "File"] {
        app.hover(place);
        app.wait(2.0);
        assert_eq!(app.shell.next_frame_time(), f64::INFINITY, "with the pointer on {place}");
    }
}

#[test]
fn panning_the_workspace_and_moving_nodes_redraw_no_picture() {
    let mut app = app_with_screen();
    let start = app.rect("node 1/Title").center();
    app.begin_drag(RIGHT, start, start + 10.0);
    let before = pictures_drawn(&app);
    app.hover(start + 20.0);
    app.release(RIGHT);
    app.edit(|document| document.move_nodes([(i3t::core::node::NodeId(1), Vec2::new(250.0, 280.0))]));
    assert_eq!(pictures_drawn(&app), before);
}

#[test]
fn the_shade_behind_a_dialog_is_complete_before_the_program_rests() {
    let mut app = App::start();
    app.menu(&["Edit", "Change Language"]);
    app.wait(2.0);
    assert_eq!(app.shell.next_frame_time(), f64::INFINITY);
    let corner = app.rect("Workspace/canvas").max - 5.0;
    let at_rest = app.pixel(corner);
    for _ in 0..20 {
        app.frame();
    }
    assert_eq!(app.pixel(corner), at_rest);
}
