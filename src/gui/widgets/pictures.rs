//! Pictures from files, as textures that are made when first shown.

use std::borrow::Cow;
use std::io::Cursor;

use glam::{UVec2, Vec2};
use image::{ImageReader, Limits};
use imgui::TextureId;
use rustc_hash::FxHashMap;

use crate::viewport::gl::{Filter, Format, Gl, Texture};

const MAX_DECODED_BYTES: u64 = 256 << 20;

/// Drop it only before any of its pictures is drawn in a frame.
#[derive(Default)]
pub struct Pictures {
    /// `None` for a picture that failed, so that it is tried once.
    textures: FxHashMap<String, Option<Texture>>,
}

impl Pictures {
    /// The texture and its size in pixels. A picture with a side longer than `longest_side` is shrunk.
    pub fn get(
        &mut self,
        gl: &Gl,
        key: &str,
        longest_side: u32,
        read: impl FnOnce() -> Option<Cow<'static, [u8]>>,
    ) -> Option<(TextureId, Vec2)> {
        let texture =
            self.textures.entry(key.to_owned()).or_insert_with(|| load(gl, &read()?, longest_side)).as_ref()?;
        Some(((texture.id() as usize).into(), texture.size().as_vec2()))
    }
}

fn load(gl: &Gl, bytes: &[u8], longest_side: u32) -> Option<Texture> {
    let mut reader = ImageReader::new(Cursor::new(bytes)).with_guessed_format().ok()?;
    // TGA is the one format without a signature.
    reader.set_format(reader.format().unwrap_or(image::ImageFormat::Tga));
    let mut limits = Limits::default();
    limits.max_alloc = Some(MAX_DECODED_BYTES);
    reader.limits(limits);
    let mut image = reader.decode().ok()?;
    if image.width().max(image.height()) > longest_side {
        image = image.thumbnail(longest_side, longest_side);
    }
    let size = UVec2::new(image.width(), image.height());
    let texture = Some(Texture::new(gl, size, Format::Rgba8, Filter::Linear)).filter(|made| made.size() == size)?;
    texture.upload(UVec2::ZERO, size, &image.into_rgba8());
    texture.generate_mipmaps();
    texture.set_filter(Filter::Trilinear);
    Some(texture)
}
