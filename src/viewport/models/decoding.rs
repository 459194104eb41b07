//! Reads an image file, for a texture or for a picture.

use std::io::{BufRead, Seek};

use image::metadata::Orientation;
use image::{DynamicImage, ImageDecoder, ImageReader, ImageResult, RgbaImage};

/// A larger image is scaled down to this many pixels a side.
const MAX_SIDE: u32 = 4096;

/// Goes by the content, since extensions are often wrong. The reader's own format counts only for a file without a
/// signature, as TGA is. Also gives the way that a photograph's camera was held.
pub fn decode(reader: ImageReader<impl BufRead + Seek>) -> ImageResult<(DynamicImage, Orientation)> {
    let mut decoder = reader.with_guessed_format()?.into_decoder()?;
    image::Limits::default().reserve(decoder.total_bytes())?;
    let orientation = decoder.orientation().unwrap_or(Orientation::NoTransforms);
    Ok((DynamicImage::from_decoder(decoder)?, orientation))
}

/// With the size and the channels that a texture can have.
pub fn fitted(image: DynamicImage) -> RgbaImage {
    if image.width().max(image.height()) > MAX_SIDE {
        return image.thumbnail(MAX_SIDE, MAX_SIDE).into_rgba8();
    }
    image.into_rgba8()
}
