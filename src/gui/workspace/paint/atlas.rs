//! Letters and round shapes, rasterised at exactly the size at which they are shown, so they are sharp at any zoom.

use ab_glyph::{Font, FontRef, point};
use glam::{IVec2, UVec2, Vec2};
use rustc_hash::FxHashMap;

use super::typeface::Typeface;
use crate::gui::widgets::alpha_stroke;
use crate::viewport::gl::{Filter, Format, Gl, Texture};

const SIDE: u32 = 2048;
/// Sizes and positions are kept to this fraction of a pixel.
pub const SUBPIXELS: f32 = 4.0;
/// A texel with full coverage, for plain fills.
pub const SOLID_TEXEL: Vec2 = Vec2::splat(0.5);

/// Sizes are in subpixels.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Shape {
    /// `phase` is how many subpixels right of a whole pixel the letter starts.
    Letter {
        letter: char,
        size: u32,
        phase: u8,
    },
    Icon {
        code: char,
        size: u32,
    },
    /// Centred in a square with an even side; a disc if `inner_radius` is 0.
    Ring {
        outer_radius: u32,
        inner_radius: u32,
    },
}

#[derive(Clone, Copy, Default)]
pub struct Sprite {
    pub texel: Vec2,
    pub size: Vec2,
    /// Of the top left corner, from a letter's start on the baseline or from the middle of another shape.
    pub offset: Vec2,
}

pub struct Atlas {
    pub texture: Texture,
    sprites: FxHashMap<Shape, Sprite>,
    /// Sprites are packed in rows. These are the place of the next sprite and the lower edge of the current row.
    cursor: UVec2,
    row_bottom: u32,
}

impl Atlas {
    pub fn new(gl: &Gl) -> Self {
        let texture = Texture::new(gl, UVec2::splat(SIDE), Format::R8, Filter::Nearest);
        texture.upload(UVec2::ZERO, UVec2::ONE, &[u8::MAX]);
        Self { texture, sprites: FxHashMap::default(), cursor: UVec2::X, row_bottom: 1 }
    }

    /// Starts afresh once zooming has filled half of the atlas. Call it between frames.
    pub fn make_room(&mut self) {
        if self.row_bottom > SIDE / 2 {
            self.sprites.clear();
            self.cursor = UVec2::X;
            self.row_bottom = 1;
        }
    }

    pub fn sprite(&mut self, typeface: &Typeface, shape: Shape) -> Sprite {
        if let Some(sprite) = self.sprites.get(&shape) {
            return *sprite;
        }
        let bitmap = match shape {
            Shape::Letter { letter: 'α', size, .. } => Some(alpha(size as f32 / SUBPIXELS)),
            Shape::Letter { letter, size, phase } => {
                glyph(&typeface.letters, letter, size, f32::from(phase) / SUBPIXELS)
            }
            Shape::Icon { code, size } => glyph(&typeface.icons, code, size, 0.0)
                .map(|bitmap| Bitmap { offset: -(bitmap.size / 2).as_ivec2(), ..bitmap }),
            Shape::Ring { outer_radius, inner_radius } => {
                Some(ring(outer_radius as f32 / SUBPIXELS, inner_radius as f32 / SUBPIXELS))
            }
        };
        let sprite = bitmap.and_then(|bitmap| self.store(&bitmap)).unwrap_or_default();
        self.sprites.insert(shape, sprite);
        sprite
    }

    fn store(&mut self, bitmap: &Bitmap) -> Option<Sprite> {
        if self.cursor.x + bitmap.size.x > SIDE {
            self.cursor = UVec2::new(0, self.row_bottom);
        }
        let place = self.cursor;
        if (place + bitmap.size).max_element() > SIDE {
            self.row_bottom = SIDE;
            return None;
        }
        self.texture.upload(place, bitmap.size, &bitmap.coverage);
        self.cursor.x += bitmap.size.x;
        self.row_bottom = self.row_bottom.max(place.y + bitmap.size.y);
        Some(Sprite { texel: place.as_vec2(), size: bitmap.size.as_vec2(), offset: bitmap.offset.as_vec2() })
    }
}

struct Bitmap {
    size: UVec2,
    offset: IVec2,
    coverage: Vec<u8>,
}

fn glyph(font: &FontRef, letter: char, size: u32, shift: f32) -> Option<Bitmap> {
    let outline =
        font.outline_glyph(font.glyph_id(letter).with_scale_and_position(size as f32 / SUBPIXELS, point(shift, 0.0)))?;
    let bounds = outline.px_bounds();
    let size = UVec2::new(bounds.width() as u32, bounds.height() as u32);
    let mut coverage = vec![0; size.element_product() as usize];
    // Blending without gamma correction makes thin strokes look faint. The exponent makes up for that.
    outline.draw(|x, y, share| {
        coverage[(y * size.x + x) as usize] = (share.clamp(0.0, 1.0).powf(0.85) * 255.0).round() as u8
    });
    Some(Bitmap { size, offset: IVec2::new(bounds.min.x as i32, bounds.min.y as i32), coverage })
}

/// A pixel is covered by how near it is to the letter's stroke.
fn alpha(font_size: f32) -> Bitmap {
    let (box_size, half_stroke) = (Vec2::new(0.46, -0.4) * font_size, (0.036 * font_size).max(0.5));
    let stroke: Vec<_> = alpha_stroke(40).map(|point| point * box_size + Vec2::new(0.02, -0.04) * font_size).collect();
    let offset = IVec2::new(-1, (-0.5 * font_size).floor() as i32 - 1);
    let size = UVec2::splat((0.6 * font_size).ceil() as u32 + 2);
    let mut coverage = Vec::new();
    for y in 0..size.y {
        for x in 0..size.x {
            let middle = (offset + UVec2::new(x, y).as_ivec2()).as_vec2() + 0.5;
            let distance = stroke.iter().map(|point| point.distance(middle)).fold(f32::INFINITY, f32::min);
            coverage.push(((half_stroke - distance + 0.5).clamp(0.0, 1.0) * 255.0).round() as u8);
        }
    }
    Bitmap { size, offset, coverage }
}

fn ring(outer_radius: f32, inner_radius: f32) -> Bitmap {
    let half = outer_radius.ceil() as i32;
    let inside =
        |radius: f32, distance: f32| if radius > 0.0 { (radius - distance + 0.5).clamp(0.0, 1.0) } else { 0.0 };
    let pixels = (-half..half).flat_map(|y| (-half..half).map(move |x| (IVec2::new(x, y).as_vec2() + 0.5).length()));
    let coverage = pixels
        .map(|distance| ((inside(outer_radius, distance) - inside(inner_radius, distance)) * 255.0).round() as u8);
    Bitmap { size: UVec2::splat(2 * half as u32), offset: IVec2::splat(-half), coverage: coverage.collect() }
}
