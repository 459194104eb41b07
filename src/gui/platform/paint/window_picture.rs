//! What a window shows, kept from one frame to the next.

use glam::{UVec2, Vec2, Vec4};
use imgui::DrawData;
use node_canvas::Rect;

use super::changes::Tiles;
use super::drawing::{Drawing, Paint};
use super::painter::Painter;
use crate::viewport::gl::{self, Filter, Format, Framebuffer, Gl, Texture};

pub struct WindowPicture {
    gl: Gl,
    /// It holds its top row first, as windows do. A software renderer then copies it as plain memory.
    texture: Texture,
    framebuffer: Framebuffer,
    /// Of the frame that it shows.
    tiles: Tiles,
}

/// What all windows are painted from in one frame, beside their own lists.
#[derive(Clone, Copy)]
pub struct FrameContent<'a> {
    pub background: Vec4,
    /// See [`Drawing::add_imgui`].
    pub inserts: &'a [Drawing],
}

impl WindowPicture {
    pub fn new(gl: &Gl) -> Self {
        let texture = Texture::new(gl, UVec2::ONE, Format::LikeWindow, Filter::Nearest);
        let framebuffer = Framebuffer::new(gl, &[&texture], None);
        Self { gl: gl.clone(), texture, framebuffer, tiles: Tiles::default() }
    }

    /// Makes the picture show this frame, at `density` real pixels to one of ImGui's units.
    pub fn update(&mut self, painter: &mut Painter, data: &DrawData, size: UVec2, density: f32, content: FrameContent) {
        let size = size.clamp(UVec2::ONE, UVec2::splat(self.gl.max_texture_size()));
        if self.texture.size() != size {
            self.texture.resize(size);
        }
        let mut drawing = Drawing::default();
        drawing.end_batch(Paint::Fill(content.background), Rect::at(Vec2::ZERO, size.as_vec2()));
        drawing.add_imgui(data, density, content.inserts);

        let tiles = Tiles::of(&drawing, size, |texture| self.gl.texture_revision(texture));
        painter.paint(&drawing, &tiles.changed_since(&self.tiles), &self.framebuffer, size);
        self.tiles = tiles;
    }

    /// The next frame is then painted whole.
    pub fn forget(&mut self) {
        self.tiles = Tiles::default();
    }

    /// Copies the picture to the window whose context is current, stretched to its size. That context need only share
    /// textures with the one in which the picture was made.
    pub fn show(&self, window_size: UVec2) {
        // OpenGL counts a window's rows from the bottom.
        let size = window_size.as_ivec2();
        let place = gl::Rect { min: size.with_x(0), max: size.with_y(0) };
        Framebuffer::window(&self.gl).copy_from(self.texture.id(), gl::Rect::of_size(self.texture.size()), place);
    }
}
