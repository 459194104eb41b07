//! What keeps frames quick on a slow computer: painting only what changed, few read-backs, and drafts of what moves.

use glam::{Vec2, Vec3};
use glfw::{Key, WindowEvent};
use i3t::core::document::Document;
use i3t::core::node::NodeId;
use i3t::core::node::catalog::NodeType;
use i3t::gui::FrameCost;
use i3t::viewport::Quality;
use image::RgbaImage;

use crate::harness::{App, RIGHT};
use crate::stagehand::*;

/// The pixels painted by what `action` causes.
fn painted_by(app: &mut App, action: impl FnOnce(&mut App)) -> u64 {
    let before = app.shell.painted_pixels();
    action(app);
    app.shell.painted_pixels() - before
}

fn area_of(app: &App, name: &str) -> u64 {
    app.rect(name).size().element_product() as u64
}

fn turn_view(app: &mut App, frames: u32) {
    for _ in 0..frames {
        app.shell.state_mut().session.document.views[0].camera.azimuth_degrees += 1.0;
        app.frame();
    }
}

/// Acts as a computer on which the last three frames took a tenth of a second each.
fn fall_behind(app: &mut App) {
    for _ in 0..3 {
        app.shell.state_mut().graphics.pace.judge(FrameCost { whole: 0.1, pictures: 0.09 }, 1.0 / 60.0);
    }
}

fn cube_in_view() -> (App, NodeId) {
    let mut document = Document::default();
    let (cube, _) = add_cube_at(&mut document, Vec3::ZERO);
    (open_in_view(&document), cube)
}

/// The view's picture after a turn of five degrees, while it still moves. `steps` is how often the computer fell behind.
fn picture_in_motion(app: &mut App, steps: u32) -> RgbaImage {
    app.edit(|document| document.views[0].camera.azimuth_degrees = 0.0);
    app.wait(1.0);
    turn_view(app, 3);
    for _ in 0..steps {
        fall_behind(app);
    }
    turn_view(app, 2);
    app.pixels(app.rect(CANVAS))
}

#[test]
fn a_frame_paints_only_the_part_of_the_window_that_changed() {
    let mut app = App::open(&Document::new_scene());
    assert_eq!(painted_by(&mut app, App::frame), 0);

    let painted = painted_by(&mut app, |app| turn_view(app, 1));
    let view = area_of(&app, "Scene View/canvas");
    assert!((view..view * 5 / 4).contains(&painted), "{painted} pixels for a view of {view}");

    let painted = painted_by(&mut app, |app| app.hover("File"));
    assert!((1..view / 20).contains(&painted), "{painted} pixels for one menu's highlight");
}

#[test]
fn painting_only_changes_gives_the_picture_that_painting_everything_does() {
    let mut document = Document::new_scene();
    let screen = document.add_node(&NodeType::Screen, Vec2::new(20.0, 200.0));
    let camera = document.add_node(&NodeType::Camera, Vec2::new(700.0, 200.0));
    document.plug(camera.pin(0), screen.pin(0)).unwrap();
    let mut app = App::open(&document);
    app.menu(&["Windows", "Console window"]);
    let size = Vec2::from_array(<[u32; 2]>::from(app.shell.screenshot().dimensions()).map(|side| side as f32));

    let mut random = fastrand::Rng::with_seed(21);
    for step in 0..40 {
        // Below the main menu, which could end the program.
        let [from, to] = [(); 2].map(|()| Vec2::new(random.f32(), 0.1 + 0.9 * random.f32()) * size);
        match step % 5 {
            0 => app.drag(from, to),
            1 => app.drag_with(RIGHT, from, to),
            2 => app.scroll(from, 4.0 * random.f64() - 2.0),
            3 => app.right_click(from),
            _ => app.keys(&[Key::Escape]),
        }
        app.wait(2.0);
        let kept = app.shell.screenshot();
        app.shell.forget_last_frame();
        app.frame();
        assert!(app.shell.screenshot() == kept, "step {step} left something stale");
    }
}

#[test]
fn a_resting_pointer_seldom_reads_from_a_moving_view_and_still_follows_it() {
    let (mut app, _) = cube_in_view();
    let middle = app.seen_at(Vec3::ZERO);
    let read_backs = |app: &App| app.state().graphics.renderer.gl().read_backs();
    let before = read_backs(&app);
    app.hover(middle);
    assert_eq!(read_backs(&app) - before, 1);
    turn_view(&mut app, 60);
    assert!((2..=7).contains(&(read_backs(&app) - before)), "{} in a second", read_backs(&app) - before);

    // The cube leaves the pointer in the last frame of the motion, and must lose its outline all the same.
    app.edit(|document| document.views[0].camera.pivot.y += 3.0);
    app.wait(1.0);
    let at_rest = app.pixels(app.rect(CANVAS));
    app.send(WindowEvent::CursorEnter(false));
    assert!(app.pixels(app.rect(CANVAS)) == at_rest);
    assert_eq!(app.shell.next_frame_time(), f64::INFINITY);
}

#[test]
fn a_slow_computer_shows_drafts_of_what_moves_and_the_full_picture_once_it_stops() {
    let (mut app, _) = cube_in_view();
    let full = picture_in_motion(&mut app, 0);
    let draft = picture_in_motion(&mut app, 3);
    app.keep_screenshot("draft");
    assert_eq!(app.state().graphics.pace.quality(), Quality::Draft(0.5));
    // The full picture is copied to the window and the draft is stretched by a shader. Both must look alike.
    let difference: usize = draft.iter().zip(full.iter()).map(|(a, b)| usize::from(a.abs_diff(*b))).sum();
    assert!((1..2 * full.len()).contains(&difference), "{difference} in {} channels", full.len());

    // No input comes, so the program has to wake by itself.
    app.settle();
    app.wait(0.2);
    assert!(app.pixels(app.rect(CANVAS)) == full);
    app.wait(1.0);
    assert_eq!(app.shell.next_frame_time(), f64::INFINITY);
}

#[test]
fn a_click_on_a_draft_picks_what_it_shows() {
    let (mut app, cube) = cube_in_view();
    picture_in_motion(&mut app, 4);
    let near_corner = app.seen_at(Vec3::splat(0.9));
    app.click(near_corner);
    assert_eq!(app.document().selected(), [cube]);
}

#[test]
fn a_preference_turns_drafts_off_and_is_remembered() {
    let (mut app, _) = cube_in_view();
    let full = picture_in_motion(&mut app, 0);
    app.adjust(|state| state.preferences.draft_while_moving = false);
    assert!(picture_in_motion(&mut app, 3) == full);
    assert!(!app.restart().state().preferences.draft_while_moving);
}
