//! The pixels of a model's textures on their way to the graphics card.
//!
//! One texture of 2048×2048 takes 16 MB, and the parts of a machine often repeat the same few. The importer's textures
//! therefore stay in its result file. They are read a strip at a time, and only if the card lacks them.

use std::fs::File;
use std::hash::Hasher;
use std::io::{self, Read, Seek, SeekFrom};
use std::sync::{Arc, Mutex, PoisonError};

use glam::UVec2;
use image::RgbaImage;
use rustc_hash::FxHasher;

use super::data::MAP_COUNT;

const STRIP_ROWS: u32 = 64;
/// How far red and blue may be from green in a grey pixel. It is the least step of colour that a JPEG file can hold,
/// which compressing a grey photograph leaves all over it.
const GREY_TOLERANCE: u8 = 2;

/// Four bytes to a pixel, top row first.
#[derive(Debug)]
pub enum Pixels {
    InMemory(Arc<RgbaImage>),
    InFile { file: Arc<Mutex<File>>, start: u64, size: UVec2 },
}

/// The textures of one part, in the order of [`Material::maps_mut`](super::data::Material::maps_mut).
pub type PartPixels = [Option<Arc<Pixels>>; MAP_COUNT];

/// What decides how an image is stored on the graphics card.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Content {
    /// Equal images share a texture.
    pub hash: u64,
    /// And opaque, so that one channel holds it.
    pub is_grey: bool,
}

impl Pixels {
    pub fn size(&self) -> UVec2 {
        match self {
            Self::InMemory(image) => image.dimensions().into(),
            Self::InFile { size, .. } => *size,
        }
    }

    /// Gives all rows, a few at a time, with the number of the first of them.
    pub fn for_each_strip(&self, mut take: impl FnMut(u32, &[u8])) -> io::Result<()> {
        let size = self.size();
        let row_bytes = 4 * size.x as usize;
        let mut buffer = Vec::new();
        for first_row in (0..size.y).step_by(STRIP_ROWS as usize) {
            let offset = first_row as usize * row_bytes;
            let length = STRIP_ROWS.min(size.y - first_row) as usize * row_bytes;
            match self {
                Self::InMemory(image) => take(first_row, &image.as_raw()[offset..offset + length]),
                Self::InFile { file, start, .. } => {
                    let mut file = file.lock().unwrap_or_else(PoisonError::into_inner);
                    buffer.resize(length, 0);
                    file.seek(SeekFrom::Start(start + offset as u64))?;
                    file.read_exact(&mut buffer)?;
                    take(first_row, &buffer);
                }
            }
        }
        Ok(())
    }

    /// All of it in main memory.
    pub fn load(&self) -> io::Result<Arc<RgbaImage>> {
        if let Self::InMemory(image) = self {
            return Ok(Arc::clone(image));
        }
        let size = self.size();
        let mut bytes = Vec::new();
        bytes.try_reserve_exact(4 * size.x as usize * size.y as usize)?;
        self.for_each_strip(|_, strip| bytes.extend_from_slice(strip))?;
        Ok(Arc::new(RgbaImage::from_raw(size.x, size.y, bytes).ok_or(io::ErrorKind::InvalidData)?))
    }

    pub fn examine(&self) -> io::Result<Content> {
        let mut hasher = FxHasher::default();
        hasher.write_u32(self.size().x);
        let mut is_grey = true;
        self.for_each_strip(|_, strip| {
            hasher.write(strip);
            is_grey = is_grey && strip.as_chunks::<4>().0.iter().all(is_grey_pixel);
        })?;
        Ok(Content { hash: hasher.finish(), is_grey })
    }
}

fn is_grey_pixel(&[red, green, blue, alpha]: &[u8; 4]) -> bool {
    alpha == u8::MAX && red.abs_diff(green) <= GREY_TOLERANCE && blue.abs_diff(green) <= GREY_TOLERANCE
}
