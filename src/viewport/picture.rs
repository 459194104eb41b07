//! A finished image on the graphics card, with the inputs that made it.

use std::sync::Arc;

use glam::{UVec2, Vec2};
use image::RgbaImage;

use super::{
    DrawList, RenderSettings, View,
    gl::{Filter, Format, Framebuffer, Gl, Rect, Texture},
};
use crate::core::node::screen::Buffer;

/// Keep one for each Scene View or Screen. Its alpha is straight, as ImGui blends it.
///
/// It holds its top row first and blue first, as a window does, so that a software renderer copies it there as plain memory.
pub struct Picture {
    pub(super) texture: Texture,
    pub(super) framebuffer: Framebuffer,
    pub(super) inputs: Option<Inputs>,
    /// See [`Self::show_true_pixels`].
    pub(super) true_pixels: Option<Buffer>,
    /// Bottom row first. Empty unless the picture shows true pixels.
    pub(super) depths: Vec<f32>,
}

pub(super) struct Inputs {
    pub list: Arc<DrawList>,
    pub view: View,
    pub settings: RenderSettings,
    pub quality: Quality,
    pub library_revision: u64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Quality {
    /// What the view and the settings ask for.
    Full,
    /// One sample to a pixel, and this share of the view's width and height. Picking still counts the view's pixels.
    Draft(f32),
}

impl Picture {
    pub fn new(gl: &Gl) -> Self {
        let texture = Texture::new(gl, UVec2::ONE, Format::LikeWindow, Filter::Linear);
        texture.upload(UVec2::ZERO, UVec2::ONE, &[0; 4]);
        let framebuffer = Framebuffer::new(gl, &[&texture], None);
        Framebuffer::window(gl).bind_keeping_viewport();
        Self { texture, framebuffer, inputs: None, true_pixels: None, depths: Vec::new() }
    }

    /// With a buffer, the picture shows that with one sample to a pixel, is enlarged without blurring, and keeps its
    /// depths. It takes effect when the picture is next drawn.
    pub(crate) fn show_true_pixels(&mut self, buffer: Option<Buffer>) {
        if self.true_pixels != buffer {
            self.true_pixels = buffer;
            self.inputs = None;
            self.depths = Vec::new();
            self.texture.set_filter(if buffer.is_some() { Filter::Nearest } else { Filter::Linear });
        }
    }

    /// From 0 to 1, at a place given in shares of the picture from its top left.
    pub(crate) fn depth_at(&self, share: Vec2) -> Option<f32> {
        let size = self.size();
        let pixel = (share * size.as_vec2()).as_uvec2().min(size - 1);
        self.depths.get(((size.y - 1 - pixel.y) * size.x + pixel.x) as usize).copied()
    }

    /// Its id stays the same for the picture's life.
    pub fn texture(&self) -> &Texture {
        &self.texture
    }

    /// Whether none of its pixels lets through what lies behind it.
    pub(crate) fn is_opaque(&self) -> bool {
        let fills_opaquely = |it: &Inputs| it.settings.colors.background.w >= 1.0 && it.view.viewport.is_none();
        self.inputs.as_ref().is_some_and(fills_opaquely)
    }

    pub fn size(&self) -> UVec2 {
        self.texture.size()
    }

    pub fn read(&self) -> RgbaImage {
        self.framebuffer.read_image(Rect::of_size(self.size()))
    }
}
