//! Encodes frames as a GIF that loops.
//!
//! A frame holds only the pixels that differ from the one before, with a palette made for them. So what stands still
//! costs nothing and does not flicker, and what moves gets all the colours.

use std::cmp::Reverse;

use color_quant::NeuQuant;
use glam::UVec2;
use rustc_hash::FxHashMap;

use super::MAX_DEFAULT_GIF_SECONDS;
use super::job::Output;
use super::pictures::Strips;
use crate::core::text::message::Message;
use crate::message;

/// The palette's last entry stands for a pixel that is the same as in the frame before.
const UNCHANGED: u8 = 255;
/// This many colours of the first frame are kept exact in later palettes. Otherwise a moving model would leave a trail
/// of slightly different colour on the background.
const EXACT_COLORS: usize = 72;
/// The quantiser learns badly from fewer pixels, and slowly from more.
const SAMPLES: usize = 20_000;

type Color = [u8; 3];

#[derive(Clone, Copy)]
pub struct Timing {
    pub frames: u32,
    seconds: f64,
}

impl Timing {
    pub fn new(natural: f64, asked: Option<f32>, frame_rate: u32, warnings: &mut Vec<Message>) -> Self {
        if asked.is_none() && natural > MAX_DEFAULT_GIF_SECONDS {
            warnings.push(message!("The motion was sped up to last {} seconds", MAX_DEFAULT_GIF_SECONDS));
        }
        let seconds = asked.map_or(natural.min(MAX_DEFAULT_GIF_SECONDS), f64::from);
        let frames = (seconds * f64::from(frame_rate)).round().max(2.0);
        Self { frames: frames as u32, seconds: frames / f64::from(frame_rate) }
    }

    /// In hundredths of a second, rounded so that the errors do not add up.
    fn delay(&self, frame: u32) -> u16 {
        let start = |frame| (100.0 * self.seconds * f64::from(frame) / f64::from(self.frames)).round();
        (start(frame + 1) - start(frame)) as u16
    }
}

pub fn encode(size: UVec2, timing: Timing, strips: Strips) -> Result<Output, Message> {
    let mut encoder = gif::Encoder::new(Vec::new(), size.x as u16, size.y as u16, &[]).map_err(Message::verbatim)?;
    encoder.set_repeat(gif::Repeat::Infinite).map_err(Message::verbatim)?;
    let (mut first, mut last, mut pixels, mut index) = (None, Vec::new(), Vec::new(), 0);
    for strip in strips {
        pixels.extend(strip.as_chunks::<4>().0.iter().map(|&[red, green, blue, _]| [red, green, blue]));
        if pixels.len() < size.element_product() as usize {
            continue;
        }
        let first = first.get_or_insert_with(|| pixels.clone());
        let frame = gif::Frame { delay: timing.delay(index), ..difference(first, &last, &pixels, size.x as usize) };
        encoder.write_frame(&frame).map_err(Message::verbatim)?;
        last = std::mem::take(&mut pixels);
        index += 1;
    }
    Ok(Output { bytes: encoder.into_inner().map_err(Message::verbatim)?, ..Output::default() })
}

/// `last` is empty before the first frame.
fn difference(first: &[Color], last: &[Color], pixels: &[Color], width: usize) -> gif::Frame<'static> {
    let mut changed = Vec::new();
    for (y, row) in pixels.chunks(width).enumerate() {
        let old = last.get(y * width..(y + 1) * width);
        if old.map(<[Color]>::as_flattened) != Some(row.as_flattened()) {
            changed.extend((0..width).filter(|&x| old.is_none_or(|old| old[x] != row[x])).map(|x| (x, y, &row[x])));
        }
    }
    let (left, right) =
        changed.iter().map(|&(x, ..)| (x, x)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).unwrap_or_default();
    let [top, bottom] = [changed.first(), changed.last()].map(|pixel| pixel.map_or(0, |&(_, y, _)| y));
    let returning = changed.iter().filter(|&&(x, y, color)| first[y * width + x] == *color).map(|&(.., color)| color);
    let exact: Vec<_> = by_frequency(returning).into_iter().take(EXACT_COLORS).map(|(color, _)| color).collect();
    let (palette, indices) = palette(&by_frequency(changed.iter().map(|&(.., color)| color)), &exact);
    let (width, height) = (right - left + 1, bottom - top + 1);
    let mut buffer = vec![UNCHANGED; width * height];
    for &(x, y, color) in &changed {
        buffer[(y - top) * width + x - left] = indices[color];
    }
    gif::Frame {
        left: left as u16,
        top: top as u16,
        width: width as u16,
        height: height as u16,
        dispose: gif::DisposalMethod::Keep,
        transparent: (!last.is_empty()).then_some(UNCHANGED),
        palette: Some(palette),
        buffer: buffer.into(),
        ..gif::Frame::default()
    }
}

/// Each colour with its count, the commonest first.
fn by_frequency<'a>(pixels: impl Iterator<Item = &'a Color>) -> Vec<(Color, usize)> {
    let mut counts = FxHashMap::default();
    for &color in pixels {
        *counts.entry(color).or_default() += 1;
    }
    let mut counts: Vec<_> = counts.into_iter().collect();
    counts.sort_unstable_by_key(|&(color, count)| (Reverse(count), color));
    counts
}

/// 256 colours, and the index for each of `counts`.
fn palette(counts: &[(Color, usize)], exact: &[Color]) -> (Vec<u8>, FxHashMap<Color, u8>) {
    let room = usize::from(UNCHANGED) - exact.len();
    let others: Vec<_> = counts.iter().filter(|(color, _)| !exact.contains(color)).collect();
    let mut colors = exact.to_vec();
    let mut indices: FxHashMap<Color, u8> = exact.iter().copied().zip(0..).collect();
    if others.len() <= room {
        colors.extend(others.iter().map(|(color, _)| *color));
        indices.extend(colors.iter().copied().zip(0..));
    } else {
        // Weighting a colour by the root of its count keeps large surfaces from crowding out a thin line's colour.
        let opaque = |[red, green, blue]: Color| [red, green, blue, u8::MAX];
        let pool: Vec<_> =
            others.iter().flat_map(|&&(color, count)| std::iter::repeat_n(opaque(color), count.isqrt())).collect();
        let mut random = fastrand::Rng::with_seed(0);
        let samples: Vec<_> = (0..SAMPLES).map(|_| pool[random.usize(..pool.len())]).collect();
        let quantiser = NeuQuant::new(1, room, samples.as_flattened());
        colors.extend(quantiser.color_map_rgb().as_chunks().0);
        let index_of = |color| (exact.len() + quantiser.index_of(&opaque(color))) as u8;
        indices.extend(others.iter().map(|&&(color, _)| (color, index_of(color))));
    }
    colors.resize(256, [0; 3]);
    (colors.into_flattened(), indices)
}
