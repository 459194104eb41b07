//! A "bump map" is a normal map in files from Blender, and a picture of heights in older ones.

use std::sync::Arc;

use glam::{DVec3, Vec3};
use image::{Pixel, RgbaImage};

/// How far white stands above black, as a share of the image's side. No format fixes this.
const RELIEF: f32 = 0.01;

/// The image itself if it is a normal map, or else the normals of its heights.
pub fn as_normal_map(image: Arc<RgbaImage>) -> Arc<RgbaImage> {
    let sum: DVec3 = image.pixels().map(|pixel| DVec3::new(pixel[0].into(), pixel[1].into(), pixel[2].into())).sum();
    let mean = sum / f64::from(image.width() * image.height());
    // Normals point out of the surface, so blue is high. In a grey image, all channels are alike.
    if mean.z > 150.0 && mean.z > mean.x.min(mean.y) + 30.0 {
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
