//! Outlines round selected, hovered and tracked objects, made by blurring a mask.
//!
//! The objects are first drawn flat, in their outline colours, into an empty texture: the mask. Each fragment is
//! compared with the depth of the solid pass, so that hidden parts can get a duller colour. The mask is then blurred,
//! along X and then along Y, which costs far fewer samples than one two-dimensional blur. The blur spreads colour a few
//! pixels beyond each silhouette. The second blur keeps only what lies outside the mask, and blends that rim over the
//! finished picture.
//!
//! Working on pixels gives a rim of the same width for any mesh at any distance.

use glam::{Vec2, Vec4};

use super::{
    Tools,
    frame::{Frame, Layer, Step},
    meshes::MeshPass,
    shaders::{Features, Shader},
    targets::Targets,
};
use crate::viewport::{
    Outline, RenderSettings,
    color::with_hsl,
    gl::{Blend, Depth, DrawState, Framebuffer, Program, Texture},
    models::data::MAP_COUNT,
};

impl Tools {
    pub(super) fn draw_outlines(&self, frame: &Frame, layer: &Layer, targets: &Targets, picture: &Framebuffer) {
        if layer.area.is_empty() {
            return;
        }
        let settings = frame.settings.outline;
        let kernel = settings.kernel.clamp(1, 10);
        let tap_pixels = frame.view.pixel_scale / settings.downscale.max(0.1);
        let reach = (kernel as f32 * tap_pixels).ceil() as i32 + 1;
        let area = layer.area.grown(reach).intersection(frame.camera.area);

        let mask = targets.mask();
        let blur = targets.blur();
        mask.framebuffer.bind(frame.view.size);
        self.prepare_clear(area, targets);
        mask.framebuffer.clear_color(0, Vec4::ZERO);
        mask.framebuffer.clear_depth();
        let colors = outline_colors(frame.settings);
        let set_uniforms = |program: &Program| {
            program.set("outline_colors", colors.as_flattened());
            program.set_texture("solid_depth", MAP_COUNT as u32, targets.solid_depth());
        };
        let state = DrawState { depth: Depth::TestAndWrite, scissor: Some(area), ..DrawState::default() };
        for step in &layer.steps {
            if let Step::Meshes(batch) = step {
                self.draw_batch(
                    frame,
                    batch,
                    state,
                    MeshPass::Mask { samples: targets.samples, set_uniforms: &set_uniforms },
                );
            }
        }

        let texel = targets.size.as_vec2().recip();
        let first = (area.min.as_vec2() + 0.5) * texel;
        let last = (area.max.as_vec2() - 0.5) * texel;
        let bind_blur = |source: &Texture, direction: Vec2, features: Features| {
            let program = self.shaders.bind(Shader::Outline { kernel }, features)?;
            program.set_texture("source", 0, source);
            program.set_texture("mask", 1, &mask.colors[0]);
            program.set("texel", texel);
            program.set("tap_step", direction * tap_pixels * texel);
            program.set("valid_area", Vec4::from((first, last)));
            program.set("cutoff", settings.cutoff.max(0.01));
            Some(program)
        };
        if bind_blur(&mask.colors[0], Vec2::X, Features::NONE).is_none() {
            return;
        }
        blur.framebuffer.bind(frame.view.size);
        self.cover(area, Blend::Off);
        if let Some(program) = bind_blur(&blur.colors[0], Vec2::Y, Features::FINISH | Features::TOP_ROW_FIRST) {
            picture.bind(frame.view.size);
            self.cover_picture(frame, &program, area, Blend::Straight);
        }
    }
}

/// For each kind of outline, its colour in the open and where hidden.
fn outline_colors(settings: &RenderSettings) -> [[Vec4; 2]; 5] {
    let look = settings.outline;
    [Outline::Selection, Outline::Influence, Outline::Hover, Outline::Tracked, Outline::Goal].map(|outline| {
        let open = settings.colors.outline(outline);
        let hidden = with_hsl(open, 1.0 - look.hidden_desaturate, |lightness| lightness * look.hidden_darken);
        [open.extend(1.0), if look.use_depth && outline != Outline::Goal { hidden } else { open }.extend(1.0)]
    })
}
