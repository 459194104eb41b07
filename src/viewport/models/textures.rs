//! The textures of models on the graphics card, each with only the channels that it needs.

use std::io;
use std::rc::{Rc, Weak};
use std::sync::Arc;

use glam::UVec2;
use image::imageops::{self, FilterType};
use rustc_hash::FxHashMap;

use super::data::{NORMAL_MAP, Wrap};
use super::pixels::{Content, Pixels};
use crate::viewport::gl::{Filter, Format, Gl, Texture};

/// Equal images that wrap alike share one texture, which lives as long as a model uses it.
#[derive(Default)]
pub struct TextureCache(FxHashMap<(u64, Format, [Wrap; 2]), Weak<Texture>>);

impl TextureCache {
    pub fn len(&self) -> usize {
        self.living().count()
    }

    pub fn texel_count(&self) -> u64 {
        self.living().map(|texture| texture.size().as_u64vec2().element_product()).sum()
    }

    /// Without their mipmaps, which add a third.
    pub fn byte_count(&self) -> u64 {
        self.living().map(|it| it.size().as_u64vec2().element_product() * it.format().pixel_bytes() as u64).sum()
    }

    fn living(&self) -> impl Iterator<Item = Rc<Texture>> {
        self.0.values().filter_map(Weak::upgrade)
    }

    /// The texture for the map in this slot of a material. `None` if its pixels can no longer be read.
    pub(super) fn get(
        &mut self,
        gl: &Gl,
        (content, pixels): &(Content, Arc<Pixels>),
        slot: usize,
        wrap: [Wrap; 2],
    ) -> Option<Rc<Texture>> {
        let format = if slot == NORMAL_MAP {
            // A normal has length 1, from which `mesh.frag` finds its z.
            Format::Rg8
        } else if content.is_grey {
            Format::Grey
        } else {
            Format::Rgba8
        };
        let key = (content.hash, format, wrap);
        if let Some(texture) = self.0.get(&key).and_then(Weak::upgrade) {
            return Some(texture);
        }
        let texture = Rc::new(Texture::new(gl, pixels.size(), format, Filter::Trilinear));
        upload(&texture, pixels).ok()?;
        texture.set_wrap(wrap);
        texture.generate_mipmaps();
        self.0.insert(key, Rc::downgrade(&texture));
        Some(texture)
    }
}

/// Scales the pixels down if the driver has made the texture smaller.
fn upload(texture: &Texture, pixels: &Pixels) -> io::Result<()> {
    let size = texture.size();
    if size != pixels.size() {
        let smaller = imageops::resize(&*pixels.load()?, size.x, size.y, FilterType::Triangle);
        return upload(texture, &Pixels::InMemory(Arc::new(smaller)));
    }
    pixels.for_each_strip(|first_row, strip| {
        let strip_pixels = strip.as_chunks::<4>().0;
        let (origin, rows) = (UVec2::new(0, first_row), UVec2::new(size.x, strip_pixels.len() as u32 / size.x));
        match texture.format() {
            Format::Grey => {
                let greens: Vec<u8> = strip_pixels.iter().map(|pixel| pixel[1]).collect();
                texture.upload(origin, rows, &greens);
            }
            Format::Rg8 => {
                let pairs: Vec<[u8; 2]> = strip_pixels.iter().map(|pixel| [pixel[0], pixel[1]]).collect();
                texture.upload(origin, rows, pairs.as_flattened());
            }
            _ => texture.upload(origin, rows, strip),
        }
    })
}
