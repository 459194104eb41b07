//! A "bump map" is a normal map in files from Blender, and a picture of heights in older ones.

use std::sync::Arc;

use glam::Vec3;
use image::{Pixel, Rgba, RgbaImage};

/// How far white stands above black, as a share of the image's side. No format fixes this.
const RELIEF: f32 = 0.01;

/// The image itself if it is a normal map, or else the normals of its heights.
pub fn as_normal_map(image: Arc<RgbaImage>) -> Arc<RgbaImage> {
    if 2 * image.pixels().filter(|pixel| is_normal(pixel)).count() > image.pixels().len() {
        return image;
    }
    let (width, height) = image.dimensions();
    let level = |x: u32, y: u32| RELIEF * f32::from(image.get_pixel(x % width, y % height).to_luma()[0]) / 255.0;
    Arc::new(RgbaImage::from_fn(width, height, |x, y| {
        let rise_to_right = (level(x + 1, y) - level(x + width - 1, y)) * width as f32 / 2.0;
        let rise_to_top = (level(x, y + height - 1) - level(x, y + 1)) * height as f32 / 2.0;
        let normal = Vec3::new(-rise_to_right, -rise_to_top, 1.0).normalize();
        (127.5 + 127.5 * normal).extend(255.0).round().to_array().map(|channel| channel as u8).into()
    }))
}

/// Whether the colour is no grey, and encodes a vector of about unit length that points out of the surface.
fn is_normal(&Rgba([red, green, blue, _]): &Rgba<u8>) -> bool {
    let vector = Vec3::new(red.into(), green.into(), blue.into()) / 127.5 - 1.0;
    let is_grey = vector.max_element() - vector.min_element() < 0.1;
    !is_grey && vector.z > 0.0 && (0.8..1.3).contains(&vector.length())
}
