//! The images of materials as files inside an export.

use std::sync::Arc;

use image::codecs::jpeg::JpegEncoder;
use image::codecs::png::{CompressionType, FilterType, PngEncoder};
use image::{DynamicImage, RgbaImage};

use crate::core::text::message::Message;

/// Smaller images are kept exact in any case.
const LARGE_PIXELS: u32 = 512 * 512;
const JPEG_QUALITY: u8 = 90;

/// Each image once, in the order of first use.
#[derive(Default)]
pub struct Textures(pub Vec<Arc<RgbaImage>>);

impl Textures {
    pub fn index(&mut self, image: &Arc<RgbaImage>) -> usize {
        let is_same = |known: &Arc<RgbaImage>| {
            Arc::ptr_eq(known, image) || (known.dimensions(), known.as_raw()) == (image.dimensions(), image.as_raw())
        };
        self.0.iter().position(is_same).unwrap_or_else(|| {
            self.0.push(Arc::clone(image));
            self.0.len() - 1
        })
    }
}

pub fn as_png(image: &RgbaImage) -> Result<Vec<u8>, Message> {
    let mut bytes = Vec::new();
    let encoder = PngEncoder::new_with_quality(&mut bytes, CompressionType::Default, FilterType::Adaptive);
    image.write_with_encoder(encoder).map_err(Message::verbatim)?;
    Ok(bytes)
}

/// A JPEG if the image is large and has no holes, or else a PNG.
pub fn as_small_file(image: &RgbaImage) -> Result<Vec<u8>, Message> {
    if image.width() * image.height() <= LARGE_PIXELS || image.pixels().any(|pixel| pixel[3] < u8::MAX) {
        return as_png(image);
    }
    let mut bytes = Vec::new();
    let opaque = DynamicImage::from(DynamicImage::from(image.clone()).into_rgb8());
    opaque.write_with_encoder(JpegEncoder::new_with_quality(&mut bytes, JPEG_QUALITY)).map_err(Message::verbatim)?;
    Ok(bytes)
}
