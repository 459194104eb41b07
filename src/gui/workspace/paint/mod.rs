//! Paints shapes and text given in Workspace units, snapped to real pixels.
//!
//! The triangles bypass ImGui's draw lists, whose 16-bit indices a crowded Workspace would overflow.

mod atlas;
mod formula;
mod typeface;

use glam::{UVec2, Vec2, Vec4};
use lucide_icons::Icon;
use node_canvas::{Camera, Rect, WireCurve};

use self::atlas::{Atlas, SOLID_TEXEL, SUBPIXELS, Shape, Sprite};
pub use self::formula::FormulaBox;
pub use self::typeface::{TEXT_SIZE, Typeface};
use crate::core::text::message::Message;
use crate::gui::platform::paint::{Drawing, Paint, Vertex};
use crate::gui::theme::faded;
use crate::gui::widgets::Gui;
use crate::viewport::Picture;
use crate::viewport::gl::Gl;

/// Which corners of a rectangle are round: top left, top right, bottom right, bottom left.
pub type Corners = [bool; 4];
pub const ALL_CORNERS: Corners = [true; 4];
pub const TOP_CORNERS: Corners = [true, true, false, false];

/// Which point of a line of text is given: 0 is its left end, 0.5 its middle and 1 its right end.
pub type Alignment = f32;

pub struct Painter {
    pub typeface: Typeface,
    atlas: Atlas,
    /// Its last triangles, which are in no batch yet, use the atlas.
    drawing: Drawing,
    /// From Workspace units to real pixels.
    camera: Camera,
    clip: Rect,
    /// The pixel from which positions count; see [`Self::set_origin`].
    origin: Vec2,
    /// Multiplies the alpha of all that is painted.
    pub opacity: f32,
}

impl Painter {
    pub fn new(gl: &Gl) -> Result<Self, Message> {
        let typeface = Typeface::new()?;
        let atlas = Atlas::new(gl);
        Ok(Self {
            typeface,
            atlas,
            drawing: Drawing::default(),
            camera: Camera::default(),
            clip: Rect::default(),
            origin: Vec2::ZERO,
            opacity: 1.0,
        })
    }

    /// Starts a frame that shows this area of the window.
    pub fn begin(&mut self, gui: &Gui, camera: &Camera, area: Rect, background: Vec4) {
        let (corner, pixel_density) = (gui.screen().min, gui.pixel_density());
        let area = area.moved(-corner);
        self.atlas.make_room();
        self.camera = Camera {
            screen_origin: (camera.screen_origin - corner) * pixel_density,
            ui_scale: camera.ui_scale * pixel_density,
            ..*camera
        };
        self.clip = Rect { min: area.min * pixel_density, max: area.max * pixel_density };
        self.set_origin(Vec2::ZERO);
        self.drawing.end_batch(Paint::Fill(background), self.clip);
    }

    pub fn finish(&mut self, gui: &Gui) {
        self.drawing.end_batch(Paint::Atlas(self.atlas.texture.id()), self.clip);
        gui.insert_drawing(std::mem::take(&mut self.drawing));
    }

    /// Real pixels to a unit.
    pub fn scale(&self) -> f32 {
        self.camera.scale()
    }

    /// Later positions count from this one. It lands on a whole pixel, so a node keeps its look as it moves.
    pub fn set_origin(&mut self, position: Vec2) {
        self.origin = self.camera.to_screen(position).round();
    }

    pub fn pixel_size(&self, rect: Rect) -> UVec2 {
        self.snapped(rect).size().as_uvec2()
    }

    pub fn rect(&mut self, rect: Rect, color: Vec4) {
        let pixels = self.snapped(rect);
        self.fill(Rect { max: pixels.max.max(pixels.min + 1.0), ..pixels }, color);
    }

    pub fn rounded(&mut self, rect: Rect, radius: f32, corners: Corners, color: Vec4) {
        let pixels = self.snapped(rect);
        let radius = (radius * self.scale()).min(pixels.size().min_element() / 2.0).floor();
        if radius < 2.0 {
            return self.fill(pixels, color);
        }
        self.corners(pixels, radius, 0.0, corners, color);
        let Rect { min, max } = pixels;
        let [top_left, top_right, bottom_right, bottom_left] =
            corners.map(|is_round| if is_round { radius } else { 0.0 });
        self.fill(Rect { min: min + Vec2::X * top_left, max: Vec2::new(max.x - top_right, min.y + radius) }, color);
        self.fill(Rect { min: min + Vec2::Y * radius, max: max - Vec2::Y * radius }, color);
        self.fill(
            Rect { min: Vec2::new(min.x + bottom_left, max.y - radius), max: max - Vec2::X * bottom_right },
            color,
        );
    }

    /// A border just outside `rect`, at least a pixel thick.
    pub fn outline(&mut self, rect: Rect, radius: f32, thickness: f32, color: Vec4) {
        let inner = self.snapped(rect);
        let thickness = (thickness * self.scale()).round().max(1.0);
        let inner_radius =
            Some((radius * self.scale()).min(inner.size().min_element() / 2.0).floor()).filter(|&radius| radius >= 2.0);
        let Rect { min, max } = inner.grown(thickness);
        let corner = inner_radius.map_or(0.0, |radius| radius + thickness);
        if let Some(inner_radius) = inner_radius {
            self.corners(Rect { min, max }, corner, inner_radius, ALL_CORNERS, color);
        }
        let size = max - min;
        let side_start = corner.max(thickness);
        for y in [min.y, inner.max.y] {
            self.fill(Rect::new(min.x + corner, y, size.x - 2.0 * corner, thickness), color);
        }
        for x in [min.x, inner.max.x] {
            self.fill(Rect::new(x, min.y + side_start, thickness, size.y - 2.0 * side_start), color);
        }
    }

    pub fn disc(&mut self, center: Vec2, radius: f32, color: Vec4) {
        self.ring(center, radius, 0.0, color);
    }

    pub fn ring(&mut self, center: Vec2, outer_radius: f32, inner_radius: f32, color: Vec4) {
        let shape =
            Shape::Ring { outer_radius: self.subpixels(outer_radius), inner_radius: self.subpixels(inner_radius) };
        self.stamp(shape, self.pixel(center).round(), color);
    }

    pub fn icon(&mut self, icon: Icon, center: Vec2, size: f32, color: Vec4) {
        self.stamp(Shape::Icon { code: icon.unicode(), size: self.subpixels(size) }, self.pixel(center).round(), color);
    }

    /// One line, whose vertical middle is at `anchor`.
    pub fn text(&mut self, text: &str, anchor: Vec2, alignment: Alignment, size: f32, color: Vec4) {
        /// From the middle of a capital letter down to the baseline, as a share of the size.
        const BASELINE: f32 = 0.305;
        let pixels_per_width = size / TEXT_SIZE * self.scale();
        let start = self.pixel(anchor + Vec2::Y * (BASELINE * size));
        let mut x = (start.x - alignment * self.typeface.width(text) * pixels_per_width).round();
        for letter in text.chars() {
            if x > self.clip.max.x {
                break;
            }
            if !letter.is_whitespace() && !letter.is_control() {
                let shape =
                    Shape::Letter { letter, size: self.subpixels(size), phase: ((x - x.floor()) * SUBPIXELS) as u8 };
                self.stamp(shape, Vec2::new(x.floor(), start.y.round()), color);
            }
            x += self.typeface.letter_width(letter) * pixels_per_width;
        }
    }

    pub fn picture(&mut self, rect: Rect, picture: &Picture) {
        self.part_of_picture(rect, picture, Rect::at(Vec2::ZERO, Vec2::ONE));
    }

    /// `part` is in shares of the picture, from its top left.
    pub fn part_of_picture(&mut self, rect: Rect, picture: &Picture, part: Rect) {
        self.drawing.end_batch(Paint::Atlas(self.atlas.texture.id()), self.clip);
        self.drawing.quad(self.snapped(rect), part, [u8::MAX; 4]);
        self.drawing.end_batch(Paint::Picture(picture.texture().id()), self.clip);
    }

    /// With smooth edges; the corners go clockwise.
    pub fn triangle(&mut self, corners: [Vec2; 3], color: Vec4) {
        let points = corners.map(|corner| self.pixel(corner));
        let first = self.drawing.vertices.len();
        for index in 0..3 {
            let normal = |from: usize| -(points[(from + 1) % 3] - points[from % 3]).normalize_or_zero().perp();
            let before = normal(index + 2);
            let after = normal(index);
            let outwards = (before + after) / (1.0 + before.dot(after)).max(0.3) * 0.5;
            self.vertex(points[index] - outwards, color);
            self.vertex(points[index] + outwards, faded(color, 0.0));
            let this = first + 2 * index;
            let next = first + 2 * ((index + 1) % 3);
            self.drawing.join([this, this + 1, next + 1, next]);
        }
        self.drawing.join([first, first + 2, first + 4, first + 4]);
    }

    /// Ignores the origin: a wire is given in the Workspace's own coordinates.
    pub fn wire(&mut self, curve: &WireCurve, width: f32, color: Vec4) {
        let points: smallvec::SmallVec<[Vec2; 128]> =
            curve.points(0.25 / self.scale()).map(|point| self.camera.to_screen(point)).collect();
        let edge = (width * self.scale()).max(1.0) / 2.0 + 0.5;
        let reach = self.clip.grown(edge + 0.5);
        let color = packed(faded(color, self.opacity));
        let mut joined_up_to = None;
        for index in 1..points.len() {
            if !Rect::between(points[index - 1], points[index]).grown(0.5).overlaps(reach) {
                continue;
            }
            for end in index - usize::from(joined_up_to != Some(index - 1))..=index {
                let along = points[(end + 1).min(points.len() - 1)] - points[end.saturating_sub(1)];
                let across = along.normalize_or(Vec2::X).perp();
                for distance in [-edge, edge] {
                    let position = points[end] + across * distance;
                    let source = Vec2::new(distance, -edge);
                    self.drawing.vertices.push(Vertex { position, source, color });
                }
            }
            let first = self.drawing.vertices.len() - 4;
            self.drawing.join([first, first + 1, first + 3, first + 2]);
            joined_up_to = Some(index);
        }
    }

    fn pixel(&self, point: Vec2) -> Vec2 {
        self.origin + point * self.scale()
    }

    fn snapped(&self, rect: Rect) -> Rect {
        Rect { min: self.pixel(rect.min).round(), max: self.pixel(rect.max).round() }
    }

    fn subpixels(&self, length: f32) -> u32 {
        (length * self.scale() * SUBPIXELS).round() as u32
    }

    fn vertex(&mut self, position: Vec2, color: Vec4) {
        self.drawing.vertices.push(Vertex { position, source: SOLID_TEXEL, color: packed(faded(color, self.opacity)) });
    }

    fn fill(&mut self, pixels: Rect, color: Vec4) {
        self.quad(pixels, Rect::at(SOLID_TEXEL, Vec2::ZERO), color);
    }

    fn quad(&mut self, pixels: Rect, texels: Rect, color: Vec4) {
        if pixels.min.cmplt(pixels.max).all() && pixels.overlaps(self.clip) && color.w > 0.0 {
            self.drawing.quad(pixels, texels, packed(faded(color, self.opacity)));
        }
    }

    fn stamp(&mut self, shape: Shape, pixel: Vec2, color: Vec4) {
        let Sprite { texel, size, offset } = self.atlas.sprite(&self.typeface, shape);
        self.quad(Rect::at(pixel + offset, size), Rect::at(texel, size), color);
    }

    /// Paints the quarters of a ring, whose radii are whole pixels, into the corners of a rectangle.
    fn corners(&mut self, pixels: Rect, outer_radius: f32, inner_radius: f32, corners: Corners, color: Vec4) {
        let shape = Shape::Ring {
            outer_radius: (outer_radius * SUBPIXELS) as u32,
            inner_radius: (inner_radius * SUBPIXELS) as u32,
        };
        let sprite = self.atlas.sprite(&self.typeface, shape);
        let quarter = sprite.size / 2.0;
        for (place, _) in
            [Vec2::ZERO, Vec2::X, Vec2::ONE, Vec2::Y].into_iter().zip(corners).filter(|(_, is_round)| *is_round)
        {
            let target = Rect::at(pixels.min + place * (pixels.size() - quarter), quarter);
            self.quad(target, Rect::at(sprite.texel + place * quarter, quarter), color);
        }
    }
}

fn packed(color: Vec4) -> [u8; 4] {
    (color * 255.0 + 0.5).to_array().map(|channel| channel as u8)
}
