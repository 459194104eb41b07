//! The Screen node.

use glam::{UVec2, Vec2};

use crate::core::node::properties::{Property, field, keywords, properties};
use crate::core::text::message::phrase;

const MAX_MAGNIFICATION: f32 = 32.0;
/// The magnifier is at most as large as this, or as the picture if that is larger.
const MAGNIFIER_SIZE: Vec2 = Vec2::new(256.0, 192.0);

/// What a Screen shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Buffer {
    Color,
    /// From black at the near plane to white at the far one.
    Depth,
    /// From black at the nearest pixel that was drawn to light grey at the farthest.
    StretchedDepth,
}

keywords!(Buffer { Color => "Color", Depth => "Depth", StretchedDepth => "StretchedDepth" });

#[derive(Clone, Debug, PartialEq)]
pub struct Screen {
    /// The picture's size in unzoomed pixels.
    pub size: Vec2,
    pub buffer: Buffer,
    /// How large the magnifier shows a pixel. There is none below 2.
    pub magnification: f32,
    /// What the magnifier is aimed at, in shares of the picture from its top left.
    pub magnifier: Vec2,
}

properties! {
    undo_label: phrase("Change Screen");
    BUFFER = Property::new("buffer", "set_buffer", field!(Screen.buffer))
        .one_of(Buffer::KEYWORDS).with_getter("get_buffer").saved_only_if_changed();
    MAGNIFICATION = Property::new("magnification", "set_magnification",
        field!(Screen, |screen| screen.magnification, |screen, factor| screen.magnification = within(factor, 1.0, MAX_MAGNIFICATION)))
        .with_getter("get_magnification").saved_only_if_changed();
    MAGNIFIER_X = Property::new("magnifierX", "set_magnifier_x",
        field!(Screen, |screen| screen.magnifier.x, |screen, share| screen.magnifier.x = within(share, 0.0, 1.0)))
        .saved_only_if_changed();
    MAGNIFIER_Y = Property::new("magnifierY", "set_magnifier_y",
        field!(Screen, |screen| screen.magnifier.y, |screen, share| screen.magnifier.y = within(share, 0.0, 1.0)))
        .saved_only_if_changed();
}

fn within(number: f32, min: f32, max: f32) -> f32 {
    if number.is_nan() { min } else { number.clamp(min, max) }
}

impl Screen {
    pub(crate) const MIN_SIDE: f32 = 1.0;
    pub(crate) const MAX_SIDE: f32 = 4096.0;

    /// Brings the size within the limits.
    pub fn new(size: Vec2) -> Self {
        let size = size.map(|side| if side.is_nan() { 100.0 } else { side.clamp(Self::MIN_SIDE, Self::MAX_SIDE) });
        Self { size, buffer: Buffer::Color, magnification: 1.0, magnifier: Vec2::splat(0.5) }
    }

    pub(crate) fn has_magnifier(&self) -> bool {
        self.magnification >= 2.0
    }

    /// Whether it is drawn with exactly its own pixels at any zoom, and with one sample to each.
    pub(crate) fn shows_true_pixels(&self) -> bool {
        self.has_magnifier() || self.buffer != Buffer::Color
    }

    pub(crate) fn resolution(&self) -> UVec2 {
        self.size.round().as_uvec2()
    }

    /// How many pixels of the picture fit in the magnifier.
    pub(crate) fn magnified_pixels(&self) -> UVec2 {
        (self.size.max(MAGNIFIER_SIZE) / self.magnification).as_uvec2().min(self.resolution())
    }
}

impl Default for Screen {
    fn default() -> Self {
        Self::new(Vec2::splat(100.0))
    }
}
