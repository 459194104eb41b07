//! A depth buffer as shades of grey.

use crate::core::node::screen::Buffer;

/// The depth of a pixel at which nothing was drawn.
pub(crate) const CLEARED_DEPTH: f32 = 1.0;
/// In a stretched picture, the farthest surface stays darker than the white background.
const FARTHEST_GREY: f32 = 0.85;

/// Opaque RGBA pixels with the top row first, from depths with the bottom row first. `None` if the buffer to show is not the depth buffer.
pub(super) fn greys(depths: &[f32], width: usize, buffer: Buffer) -> Option<Vec<u8>> {
    let drawn = || depths.iter().copied().filter(|&depth| depth < CLEARED_DEPTH);
    let (black, gain) = match buffer {
        Buffer::Color => return None,
        Buffer::Depth => (0.0, 1.0),
        Buffer::StretchedDepth => {
            let (nearest, farthest) = (drawn().fold(1.0, f32::min), drawn().fold(0.0, f32::max));
            (nearest, FARTHEST_GREY / (farthest - nearest).max(f32::MIN_POSITIVE))
        }
    };
    let mut pixels = Vec::with_capacity(4 * depths.len());
    for &depth in depths.chunks(width).rev().flatten() {
        let grey = if depth < CLEARED_DEPTH { (255.0 * (depth - black) * gain).round() as u8 } else { u8::MAX };
        pixels.extend([grey, grey, grey, u8::MAX]);
    }
    Some(pixels)
}
