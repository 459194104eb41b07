//! Where drawing goes, and reading it back.

use glam::{UVec2, Vec4};
use image::RgbaImage;

use super::{Format, Gl, Rect, Texture};

pub struct Framebuffer {
    id: u32,
    gl: Gl,
}

impl Framebuffer {
    /// Draws into these textures, which must have the same number of samples. Leaves itself bound.
    pub fn new(gl: &Gl, colors: &[&Texture], depth: Option<&Texture>) -> Self {
        let attachments: Vec<u32> = (gl::COLOR_ATTACHMENT0..).take(colors.len()).collect();
        let has_stencil = depth.is_some_and(|depth| depth.format() == Format::DepthStencil);
        let depth_attachment = if has_stencil { gl::DEPTH_STENCIL_ATTACHMENT } else { gl::DEPTH_ATTACHMENT };
        let mut id = 0;
        // SAFETY: writes one name; the textures are alive, and the list is passed with its length.
        unsafe {
            gl::GenFramebuffers(1, &mut id);
            gl::BindFramebuffer(gl::FRAMEBUFFER, id);
            let all = attachments.iter().copied().zip(colors.iter().copied());
            for (attachment, texture) in all.chain(depth.map(|depth| (depth_attachment, depth))) {
                gl::FramebufferTexture2D(gl::FRAMEBUFFER, attachment, texture.target, texture.id(), 0);
            }
            gl::DrawBuffers(attachments.len() as i32, attachments.as_ptr());
        }
        Self { id, gl: gl.clone() }
    }

    /// The window's back buffer.
    pub fn window(gl: &Gl) -> Self {
        Self { id: 0, gl: gl.clone() }
    }

    /// False if the driver cannot draw into it, as when memory for one of its textures ran out. Leaves it bound.
    pub(crate) fn is_complete(&self) -> bool {
        self.bind_keeping_viewport();
        // SAFETY: takes a plain value.
        unsafe { gl::CheckFramebufferStatus(gl::FRAMEBUFFER) == gl::FRAMEBUFFER_COMPLETE }
    }

    /// Sends drawing here, with the viewport on the bottom left `size` pixels.
    pub fn bind(&self, size: UVec2) {
        self.bind_keeping_viewport();
        // SAFETY: takes plain values.
        unsafe { gl::Viewport(0, 0, size.x as i32, size.y as i32) };
    }

    pub(crate) fn bind_keeping_viewport(&self) {
        // SAFETY: the name is ours, or zero.
        unsafe { gl::BindFramebuffer(gl::FRAMEBUFFER, self.id) };
    }

    /// Clears one colour texture inside the current scissor. Clearing binds this framebuffer; reading leaves the window bound.
    pub(crate) fn clear_color(&self, attachment: usize, color: Vec4) {
        self.bind_keeping_viewport();
        // SAFETY: the driver reads four floats.
        unsafe { gl::ClearBufferfv(gl::COLOR, attachment as i32, color.to_array().as_ptr()) };
    }

    /// Clears an integer texture to zero.
    pub(crate) fn clear_ids(&self) {
        self.bind_keeping_viewport();
        // SAFETY: the driver reads four integers.
        unsafe { gl::ClearBufferuiv(gl::COLOR, 0, [0; 4].as_ptr()) };
    }

    /// Clears to the far plane, unless the state is [`Depth::Test`](super::Depth::Test). A stencil becomes zero.
    pub(crate) fn clear_depth(&self) {
        self.bind_keeping_viewport();
        // SAFETY: takes plain values.
        unsafe { gl::ClearBufferfi(gl::DEPTH_STENCIL, 0, 1.0, 0) };
    }

    /// The first colour texture, as an image with its rows in the same order.
    pub(crate) fn read_image(&self, rect: Rect) -> RgbaImage {
        let pixels: Vec<[u8; 4]> = self.read(rect, gl::RGBA, gl::UNSIGNED_BYTE);
        let size = rect.size();
        RgbaImage::from_fn(size.x, size.y, |x, y| pixels[y as usize * size.x as usize + x as usize].into())
    }

    /// Copies a part of the texture with this [`Texture::id`] here, stretched to fill `place`, inside the current
    /// scissor. A `place` whose `min` is above its `max` turns it upside down.
    pub(crate) fn copy_from(&self, texture: u32, part: Rect, place: Rect) {
        let (Rect { min: from, max: from_end }, Rect { min: to, max: to_end }) = (part, place);
        let mut reader = 0;
        self.bind_keeping_viewport();
        // SAFETY: contexts share textures but not framebuffers, so this one is made and deleted in the context that uses
        // it. An id that is no longer in use is only an OpenGL error.
        unsafe {
            gl::GenFramebuffers(1, &mut reader);
            gl::BindFramebuffer(gl::READ_FRAMEBUFFER, reader);
            gl::FramebufferTexture2D(gl::READ_FRAMEBUFFER, gl::COLOR_ATTACHMENT0, gl::TEXTURE_2D, texture, 0);
            let (buffer, filter) = (gl::COLOR_BUFFER_BIT, gl::NEAREST);
            gl::BlitFramebuffer(from.x, from.y, from_end.x, from_end.y, to.x, to.y, to_end.x, to_end.y, buffer, filter);
            gl::DeleteFramebuffers(1, &reader);
        }
    }

    /// An integer texture, bottom row first.
    pub(crate) fn read_ids(&self, rect: Rect) -> Vec<u32> {
        self.read(rect, gl::RED_INTEGER, gl::UNSIGNED_INT)
    }

    /// Depths from 0 to 1, bottom row first.
    pub(crate) fn read_depths(&self, rect: Rect) -> Vec<f32> {
        self.read(rect, gl::DEPTH_COMPONENT, gl::FLOAT)
    }

    /// `T` is one pixel of `channels` and `kind`.
    fn read<T: bytemuck::Pod>(&self, rect: Rect, channels: u32, kind: u32) -> Vec<T> {
        let size = rect.size().as_ivec2();
        let mut pixels = vec![T::zeroed(); size.x as usize * size.y as usize];
        self.gl.read_backs.set(self.gl.read_backs.get() + 1);
        self.bind_keeping_viewport();
        // SAFETY: rows of four-byte pixels need no padding, so the driver writes exactly the vector.
        unsafe { gl::ReadPixels(rect.min.x, rect.min.y, size.x, size.y, channels, kind, pixels.as_mut_ptr().cast()) };
        Self::window(&self.gl).bind_keeping_viewport();
        pixels
    }
}

impl Drop for Framebuffer {
    fn drop(&mut self) {
        if self.id != 0 {
            // SAFETY: the name is ours.
            unsafe { gl::DeleteFramebuffers(1, &self.id) };
        }
    }
}
