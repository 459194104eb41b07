//! Colours and textures.

use glam::{Vec2, Vec3};
use image::Rgba;
use noise::{NoiseFn, Perlin};

pub const fn rgb(red: u8, green: u8, blue: u8) -> Vec3 {
    Vec3::new(red as f32 / 255.0, green as f32 / 255.0, blue as f32 / 255.0)
}

pub fn texel(color: Vec3) -> Rgba<u8> {
    let [red, green, blue] = (color * 255.0 + 0.5).to_array().map(|channel| channel as u8);
    Rgba([red, green, blue, u8::MAX])
}

/// Where a texel's centre lies on the square ±1 that the texture covers, Y up.
pub fn texel_center(column: u32, row: u32, size: u32) -> Vec2 {
    Vec2::new(column as f32 + 0.5, (size - row) as f32 - 0.5) * (2.0 / size as f32) - 1.0
}

/// 0 at `from`, 1 at `to` and smooth between them; either may be the larger.
#[inline]
pub fn ramp(from: f32, to: f32, value: f32) -> f32 {
    let t = ((value - from) / (to - from)).clamp(0.0, 1.0);
    t * t * (3.0 - 2.0 * t)
}

/// Perlin noise between −1 and 1, with features about one unit wide.
pub struct Noise(Perlin);

impl Noise {
    pub fn new(seed: u32) -> Self {
        Self(Perlin::new(seed))
    }

    pub fn at(&self, point: Vec2) -> f32 {
        self.0.get(point.as_dvec2().to_array()) as f32
    }
}
