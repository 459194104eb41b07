//! Pictures of any size, drawn piece by piece.

use std::sync::Arc;

use glam::{UVec2, Vec2};
use image::{RgbaImage, imageops};

use super::{DrawList, Picture, RenderSettings, Renderer, View, Viewport, passes::Frame};

/// Tiles are drawn this much larger and then cut, since a point vanishes as soon as its middle leaves the picture.
const OVERLAP: u32 = 16;

impl Renderer {
    /// The pixels of the view's picture from `corner`, counted from the top left. The picture may have any size, and the
    /// tile must stay well below [`Self::max_picture_size`]. Waits for models that are loading.
    pub(crate) fn draw_tile(
        &mut self,
        scratch: &mut Picture,
        (list, view, settings): (&Arc<DrawList>, &View, &RenderSettings),
        corner: UVec2,
        size: UVec2,
    ) -> RgbaImage {
        // Laying out a frame starts whatever it needs: first the models, then their surfels.
        for _ in 0..2 {
            Frame::for_drawing(list, view, settings, &mut self.library);
            self.library.wait();
        }
        if size == view.size {
            self.draw(scratch, list, view, settings);
            return scratch.read();
        }
        // Transparency weights depend on the depth range of the objects in view. Measure it for the whole picture, or
        // the tiles would not match.
        let transparent_depths = Frame::for_drawing(list, view, settings, &mut self.library).transparent_depths();
        let padded = size + 2 * OVERLAP;
        let mut start = corner.as_vec2() - OVERLAP as f32;
        if !view.vulkan {
            start.y = view.size.y as f32 - start.y - padded.y as f32;
        }
        let whole = view.viewport.unwrap_or(Viewport { origin: Vec2::ZERO, size: view.size.as_vec2() });
        let viewport = Some(Viewport { origin: whole.origin - start, ..whole });
        let tile = View { size: padded, viewport, transparent_depths: Some(transparent_depths), ..*view };
        self.draw(scratch, list, &tile, settings);
        imageops::crop_imm(&scratch.read(), OVERLAP, OVERLAP, size.x, size.y).to_image()
    }
}
