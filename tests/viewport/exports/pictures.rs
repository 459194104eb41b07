use std::io::Cursor;

use image::codecs::gif::GifDecoder;
use image::{AnimationDecoder, Frame, imageops};

use super::*;

#[test]
fn tiles_join_without_a_seam() {
    let desk = Desk::new();
    // The edge between two rows of tiles runs through the glass.
    for options in ["--size 300x1000 --screen 400", "--size 500x1040"] {
        let tiled = desk.picture("a.scene", options);
        desk.run(&format!("render a.scene whole.png {options}"));
        // Only `render` draws the axis indicator, at the top.
        let lower = |image: &RgbaImage| imageops::crop_imm(image, 0, 200, 500, 840).to_image();
        let share = difference(&lower(&tiled), &lower(&desk.image("whole.png")), 3);
        assert!(share < 0.002, "{options}: {share}");
    }
}

#[test]
fn a_picture_may_be_wider_than_any_texture_and_have_no_background() {
    let desk = Desk::new();
    let wide = desk.picture("a.scene", "--size 20000x8 --screen 400 --transparent");
    let small = desk.picture("a.scene", "--size 200x8 --screen 400 --transparent");
    assert!(difference(&RgbaImage::from_fn(200, 8, |x, y| wide[(100 * x + 50, y)]), &small, 60) < 0.1);
    assert_eq!((wide.width(), wide[(0, 0)][3]), (20_000, 0));
    assert!(wide.pixels().any(|pixel| pixel[3] == 255));
}

fn frames(desk: &Desk, options: &str) -> Vec<Frame> {
    assert!(desk.run(&format!("export a.scene a.gif --size 160x90 {options}")).contains("100 %"));
    let bytes = std::fs::read(desk.path("a.gif")).unwrap();
    assert!(bytes.windows(16).any(|window| window == b"NETSCAPE2.0\x03\x01\0\0\0"), "it loops for ever");
    GifDecoder::new(Cursor::new(bytes)).unwrap().into_frames().collect_frames().unwrap()
}

#[test]
fn a_gif_plays_one_round_of_the_cycle_at_its_own_speed() {
    let desk = Desk::new();
    let frames = frames(&desk, "--fps 30");
    let milliseconds: u32 = frames.iter().map(|frame| frame.delay().numer_denom_ms().0).sum();
    assert_eq!((frames.len(), milliseconds), (12, 400));
    desk.script("I3T.get_node(100):set_current_value(2)", "--scene a.scene --save end.scene");
    let [start, end] = ["a.scene", "end.scene"].map(|scene| desk.picture(scene, "--size 160x90"));
    assert!(difference(&start, &end, 24) > 0.02);
    for (index, expected) in [(0, &start), (6, &end), (11, frames[1].buffer())] {
        assert!(difference(frames[index].buffer(), expected, 24) < 0.005, "frame {index}");
    }
}

#[test]
fn a_gif_of_tracking_goes_there_and_back() {
    let desk = Desk::new();
    let frames = frames(&desk, "--track 300 --seconds 1 --fps 4");
    assert_eq!(frames.len(), 4);
    for (frame, t) in frames.iter().zip([0.0, 0.5, 1.0, 0.5]) {
        let expected = desk.picture("a.scene", &format!("--size 160x90 --track 300 --at {t}"));
        assert!(difference(frame.buffer(), &expected, 24) < 0.005, "at {t}");
    }
}
