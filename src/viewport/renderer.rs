//! Keeps pictures up to date, and answers what lies where in them.

use std::sync::Arc;

use glam::{IVec2, UVec2, Vec2};

use super::{
    DrawList, Hit, PickId, Picture, Quality, RenderSettings, View, Viewport, depth_picture,
    gl::{Gl, Rect},
    models::Library,
    passes::{Frame, Passes, picking::Visible},
    picture::Inputs,
};
use crate::core::file::fault_log;
use crate::core::text::message::Message;
use crate::message;

/// The longest side of a picture, where the driver allows as much.
const MAX_PICTURE_SIZE: u32 = 8192;
/// The least pixel scale that a draft is given.
const THINNEST_DRAFT_LINES: f32 = 0.75;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Counters {
    pub pictures_drawn: u64,
    pub draw_calls: u64,
    pub triangles: u64,
    /// Particles count too.
    pub surfels: u64,
    /// Sets of scratch textures made.
    pub targets_allocated: u64,
}

/// Draws pictures; one renderer serves all those of an OpenGL context. Its methods leave the window's framebuffer bound
/// and blending, depth, culling and scissor off, but change the viewport.
pub struct Renderer {
    pub library: Library,
    gl: Gl,
    passes: Passes,
    pictures_drawn: u64,
    /// The driver could not make the targets of the last picture.
    has_failed: bool,
    warnings: Vec<String>,
}

impl Renderer {
    pub fn new(gl: &Gl, library: Library) -> Self {
        Self {
            library,
            gl: gl.clone(),
            passes: Passes::new(gl),
            pictures_drawn: 0,
            has_failed: false,
            warnings: Vec::new(),
        }
    }

    pub fn gl(&self) -> &Gl {
        &self.gl
    }

    /// Totals since the start.
    pub fn counters(&self) -> Counters {
        Counters { pictures_drawn: self.pictures_drawn, ..self.passes.counters() }
    }

    /// Problems met since the last call, such as models that did not load. Each is reported once.
    pub fn take_warnings(&mut self) -> Vec<String> {
        let mut warnings = self.library.take_warnings();
        warnings.extend(self.passes.take_warnings());
        warnings.append(&mut self.warnings);
        warnings
    }

    /// An error if the picture that was drawn last is empty because the driver could not hold it.
    pub(crate) fn check_last_picture(&self) -> Result<(), Message> {
        if self.has_failed {
            return Err(message!("the graphics driver has no room for a picture of this size"));
        }
        Ok(())
    }

    /// A larger picture is drawn at a size that fits, with the same shape.
    pub fn max_picture_size(&self) -> u32 {
        self.gl.max_texture_size().min(MAX_PICTURE_SIZE)
    }

    /// Redraws the picture unless it already shows exactly this, and says whether it did. Passing the same `Arc` again
    /// saves comparing the lists. Models that are still loading are left out until they arrive.
    pub fn draw(
        &mut self,
        picture: &mut Picture,
        list: &Arc<DrawList>,
        view: &View,
        settings: &RenderSettings,
    ) -> bool {
        self.draw_at(Quality::Full, picture, list, view, settings)
    }

    /// As [`Self::draw`]. A picture that shows true pixels is always drawn in full.
    pub fn draw_at(
        &mut self,
        quality: Quality,
        picture: &mut Picture,
        list: &Arc<DrawList>,
        view: &View,
        settings: &RenderSettings,
    ) -> bool {
        let quality = if picture.true_pixels.is_some() { Quality::Full } else { quality };
        self.library.poll();
        if let Some(last) = &mut picture.inputs
            && last.quality == quality
            && (last.library_revision, &last.view, &last.settings) == (self.library.revision(), view, settings)
            && (Arc::ptr_eq(&last.list, list) || last.list == *list)
        {
            last.list = Arc::clone(list);
            return false;
        }

        let (fitted, samples) = match quality {
            Quality::Full => (self.fitted(view, 1.0), settings.msaa_samples),
            Quality::Draft(share) => (self.fitted(view, share), 1),
        };
        if picture.size() != fitted.size {
            picture.texture.resize(fitted.size);
        }
        let frame = Frame::for_drawing(list, &fitted, settings, &mut self.library);
        let had_failed = self.has_failed;
        if let Some(buffer) = picture.true_pixels {
            let depths = self.passes.draw_keeping_depths(&frame, &picture.framebuffer);
            self.has_failed = depths.is_none();
            picture.depths =
                depths.unwrap_or_else(|| vec![super::CLEARED_DEPTH; fitted.size.element_product() as usize]);
            if let Some(greys) = depth_picture::greys(&picture.depths, fitted.size.x as usize, buffer) {
                picture.texture.upload(UVec2::ZERO, fitted.size, &greys);
            }
        } else {
            self.has_failed = !self.passes.draw(&frame, &picture.framebuffer, samples);
        }
        if let (false, Err(failure)) = (had_failed, self.check_last_picture()) {
            fault_log::record(&failure.to_string());
            self.warnings.push(failure.to_string());
        }
        picture.texture.mark_changed();
        self.pictures_drawn += 1;
        let library_revision = self.library.revision();
        picture.inputs =
            Some(Inputs { list: Arc::clone(list), view: *view, settings: settings.clone(), quality, library_revision });
        true
    }

    /// The nearest model or camera body at a point of the picture as last drawn, in pixels from its top left.
    pub fn pick(&mut self, picture: &Picture, point: Vec2) -> Option<Hit> {
        let (frame, _) = self.picking_frame(picture, point, point)?;
        self.passes.nearest_hit(&frame)
    }

    /// The sorted ids of all that shows in the rectangle between two such points.
    pub fn pick_rect(&mut self, picture: &Picture, corner: Vec2, opposite: Vec2) -> Vec<PickId> {
        self.picking_frame(picture, corner, opposite)
            .map(|(frame, _)| self.passes.visible_ids(&frame, None).all)
            .unwrap_or_default()
    }

    /// What shows at a point and up to `reach` pixels from it. It reads from the graphics card once at most.
    pub fn pick_near(&mut self, picture: &Picture, point: Vec2, reach: f32) -> Visible {
        let Some((frame, area)) = self.picking_frame(picture, point - reach, point + reach) else {
            return Visible::default();
        };
        let pixel = self.picked_area(picture, point, point).map(|(_, pixel)| (pixel.min - area.min).as_uvec2());
        self.passes.visible_ids(&frame, pixel)
    }

    fn picking_frame<'a>(&mut self, picture: &'a Picture, corner: Vec2, opposite: Vec2) -> Option<(Frame<'a>, Rect)> {
        let inputs = picture.inputs.as_ref()?;
        let (view, area) = self.picked_area(picture, corner, opposite)?;
        Some((Frame::for_picking(&inputs.list, &view, &inputs.settings, &mut self.library, area), area))
    }

    /// The picture's view at full quality, and its pixels between two points. `None` if there are none.
    fn picked_area(&self, picture: &Picture, corner: Vec2, opposite: Vec2) -> Option<(View, Rect)> {
        if !corner.is_finite() || !opposite.is_finite() {
            return None;
        }
        let inputs = picture.inputs.as_ref()?;
        let view = self.fitted(&inputs.view, 1.0);
        let scale = view.size.as_vec2() / inputs.view.size.max(UVec2::ONE).as_vec2();
        let [a, b] = [corner, opposite].map(|point| {
            let pixel = (point * scale).clamp(Vec2::NEG_ONE, view.size.as_vec2()).floor().as_ivec2();
            IVec2::new(pixel.x, view.size.y as i32 - 1 - pixel.y)
        });
        let area = Rect { min: a.min(b), max: a.max(b) + 1 }.intersection(view.drawn_rect());
        (!area.is_empty()).then_some((view, area))
    }

    /// The view with this share of its width and height, or less if that cannot be drawn, and a usable pixel scale.
    fn fitted(&self, view: &View, share: f32) -> View {
        let limit = self.max_picture_size();
        let shrink = (limit as f32 / view.size.max_element().max(1) as f32).min(share);
        let pixel_scale = if view.pixel_scale > 0.0 { view.pixel_scale.min(16.0) } else { 1.0 };
        View {
            size: (view.size.as_vec2() * shrink).round().as_uvec2().clamp(UVec2::ONE, UVec2::splat(limit)),
            viewport: view
                .viewport
                .map(|Viewport { origin, size }| Viewport { origin: origin * shrink, size: size * shrink }),
            // Without samples, a line that is much thinner than a pixel falls into dashes.
            pixel_scale: (pixel_scale * share).max(pixel_scale.min(THINNEST_DRAFT_LINES)),
            ..*view
        }
    }
}
