//! Draws the normals of a batch of models as short lines.

use super::{
    Tools,
    frame::{Batch, Frame},
    instance::Instance,
    set_weight_uniforms,
    shaders::{Features, Shader},
};
use crate::viewport::gl::{DrawState, Primitive};

/// As a share of the model's diagonal.
const LENGTH: f32 = 0.07;
/// In pixels.
const WIDTH: f32 = 1.5;
/// A model with more vertices shows the normals of only some.
const MAX_LINES: usize = 2000;

impl Tools {
    /// `features` chooses the matrix and how fragments are written.
    pub(super) fn draw_normals(&self, frame: &Frame, batch: &Batch, state: DrawState, features: Features) {
        let model = &batch.style.model;
        let style = &batch.style;
        let features = features | Features::FLATTENED.when(style.is_flattened) | frame.cut_features(style);
        let Some(program) = self.shaders.bind(Shader::Normals, features) else { return };
        program.set("clip_from_view", frame.camera.clip_from_view);
        frame.set_cut_uniforms(&program);
        program.set("line_length", LENGTH * model.bounds.size().length());
        program.set("line_width", WIDTH * frame.view.pixel_scale);
        program.set("picture_size", frame.camera.size);
        set_weight_uniforms(&program, frame);
        self.gl.set_state(frame.cut_state(style, state));

        let step = model.parts.iter().map(|part| part.vertex_count).sum::<usize>().div_ceil(MAX_LINES);
        for part in &model.parts {
            let lines = part.normal_lines(&self.gl, step);
            lines.array.set_instances::<Instance>(&self.instances, &Instance::ATTRIBUTES, batch.instances.start);
            lines.array.draw_instanced(Primitive::Triangles, 0..lines.vertex_count, batch.instances.len());
        }
    }
}
