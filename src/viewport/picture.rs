//! A finished image on the graphics card, with the inputs that made it.

use std::sync::Arc;

use glam::UVec2;
use image::RgbaImage;

use super::{
    DrawList, RenderSettings, View,
    gl::{Filter, Format, Framebuffer, Gl, Rect, Texture},
};

/// Keep one for each Scene View or Screen. Its alpha is straight, as ImGui blends it.
pub struct Picture {
    pub(super) texture: Texture,
    pub(super) framebuffer: Framebuffer,
    pub(super) inputs: Option<Inputs>,
}

pub(super) struct Inputs {
    pub list: Arc<DrawList>,
    pub view: View,
    pub settings: RenderSettings,
    pub library_revision: u64,
}

impl Picture {
    /// Texture coordinates that show the picture upright.
    pub(crate) const UV_TOP_LEFT: [f32; 2] = [0.0, 1.0];
    pub(crate) const UV_BOTTOM_RIGHT: [f32; 2] = [1.0, 0.0];

    pub fn new(gl: &Gl) -> Self {
        let texture = Texture::new(gl, UVec2::ONE, Format::Rgba8, Filter::Linear);
        texture.upload(UVec2::ZERO, UVec2::ONE, &[0; 4]);
        let framebuffer = Framebuffer::new(gl, &[&texture], None);
        Framebuffer::window(gl).bind_keeping_viewport();
        Self { texture, framebuffer, inputs: None }
    }

    /// Its id stays the same for the picture's life.
    pub fn texture(&self) -> &Texture {
        &self.texture
    }

    pub fn size(&self) -> UVec2 {
        self.texture.size()
    }

    pub fn read(&self) -> RgbaImage {
        self.framebuffer.read_image(Rect::of_size(self.size()))
    }
}
