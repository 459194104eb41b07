//! Picking: finding the objects under a pixel or inside a rectangle.
//!
//! The objects are drawn into an integer texture, each with its own number (its tag) in place of a colour, and 0 for
//! the background. The depth test leaves the nearest one in each pixel, and the texture is read back. Unprojecting a
//! pixel's depth gives the point that was hit.
//!
//! The camera is cropped to the pixels asked about, so the texture is small and culling leaves only the few objects
//! whose boxes lie there.

use glam::{DVec4, UVec2, Vec3};

use super::{
    Passes,
    frame::{Frame, Step},
    meshes::MeshPass,
};
use crate::viewport::{
    PickId,
    gl::{Depth, DrawState, Format, Framebuffer},
};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Hit {
    pub id: PickId,
    /// The surface point, in world space.
    pub position: Vec3,
}

/// What shows in a rectangle of a picture.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Visible {
    /// Sorted.
    pub all: Vec<PickId>,
    /// In the one pixel that was asked about.
    pub at_pixel: Option<PickId>,
}

impl Passes {
    /// What the frame's single pixel shows.
    pub fn nearest_hit(&mut self, frame: &Frame) -> Option<Hit> {
        let framebuffer = self.draw_tags(frame)?;
        let id = id_of(frame, *framebuffer.read_ids(frame.camera.area).first()?)?;
        let depth = *framebuffer.read_depths(frame.camera.area).first()?;
        let clip_from_world = frame.camera.clip_from_view.as_dmat4() * frame.camera.view_from_world.as_dmat4();
        let point = clip_from_world.inverse() * DVec4::new(0.0, 0.0, 2.0 * f64::from(depth) - 1.0, 1.0);
        let position = (point.truncate() / point.w).as_vec3();
        Some(Hit { id, position: if position.is_finite() { position } else { Vec3::ZERO } })
    }

    /// `pixel` counts from the frame's bottom left.
    pub fn visible_ids(&mut self, frame: &Frame, pixel: Option<UVec2>) -> Visible {
        let mut tags = self.draw_tags(frame).map(|target| target.read_ids(frame.camera.area)).unwrap_or_default();
        let tag_at_pixel = pixel.and_then(|pixel| tags.get((pixel.y * frame.view.size.x + pixel.x) as usize).copied());
        tags.dedup();
        let mut ids: Vec<PickId> = tags.into_iter().filter_map(|tag| id_of(frame, tag)).collect();
        ids.sort_unstable();
        ids.dedup();
        Visible { all: ids, at_pixel: tag_at_pixel.and_then(|tag| id_of(frame, tag)) }
    }

    /// `None`, without any drawing, if no object comes near.
    fn draw_tags(&mut self, frame: &Frame) -> Option<&Framebuffer> {
        if frame.solid.steps.is_empty() {
            return None;
        }
        let tools = &self.tools;
        let framebuffer = &self.pool.get(&tools.gl, frame.view.size, 1, Format::Depth).ids().framebuffer;
        tools.instances.stream(&frame.instances);
        framebuffer.bind(frame.view.size);
        tools.gl.set_state(DrawState::default());
        framebuffer.clear_ids();
        framebuffer.clear_depth();
        for step in &frame.solid.steps {
            if let Step::Meshes(batch) = step {
                tools.draw_batch(
                    frame,
                    batch,
                    DrawState { depth: Depth::TestAndWrite, ..DrawState::default() },
                    MeshPass::Pick,
                );
            }
        }
        tools.restore_state();
        Some(framebuffer)
    }
}

fn id_of(frame: &Frame, tag: u32) -> Option<PickId> {
    frame.ids.get(tag.checked_sub(1)? as usize).copied()
}
