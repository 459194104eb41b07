//! The render passes, in order:
//!
//! 1. **Solid**: opaque meshes and lines, multisampled.
//! 2. **Mirrors**: this pass and the next for each reflection, through a stencil.
//! 3. **Layer**: transparent meshes, frustum fills and faint lines, tested against the solid depth.
//! 4. **Compose**: one shader resolves both and adds the background and the grid.
//! 5. **Outline**: a blurred mask of the outlined objects, laid over the picture.
//!
//! Each is confined to the rectangle that it can change, and skipped if that is empty. **Picking** runs on demand.
//!
//! Areas and scratch targets count from the bottom, as OpenGL does. The picture alone holds its top row first.

mod camera;
mod compose;
mod cutting;
mod frame;
mod grid;
mod instance;
mod lighting;
mod meshes;
mod mirrors;
mod normals;
mod objects;
mod outline;
pub mod picking;
mod shaders;
mod surfels;
mod targets;
mod unlit;

use std::cell::Cell;

pub use frame::Frame;
use glam::Vec4;

use self::{
    frame::Layer,
    meshes::MeshPass,
    shaders::{Features, Shader, Shaders},
    targets::{TargetPool, Targets},
    unlit::UnlitVertex,
};
use super::{
    CLEARED_DEPTH, Counters, Transparency,
    gl::{Blend, Buffer, Depth, DrawState, Format, Framebuffer, Gl, Primitive, Program, Rect, VertexArray},
};
use crate::core::file::fault_log;

/// Above this many samples in a picture, MSAA is reduced to spare memory.
const MAX_SAMPLES_IN_PICTURE: u64 = 1 << 26;

pub struct Passes {
    tools: Tools,
    pool: TargetPool,
    /// The most samples per pixel that the driver has not failed to give.
    sample_limit: u32,
    warnings: Vec<String>,
}

/// What every pass draws with.
struct Tools {
    gl: Gl,
    shaders: Shaders,
    instances: Buffer,
    unlit_vertices: Buffer,
    unlit_array: VertexArray,
    cover_array: VertexArray,
    particles: Buffer,
    surfel_array: VertexArray,
    /// The samples per pixel of the picture being drawn.
    samples: Cell<u32>,
    triangles: Cell<u64>,
    surfels: Cell<u64>,
}

impl Passes {
    pub fn new(gl: &Gl) -> Self {
        let unlit_vertices = Buffer::new(gl);
        let unlit_array = VertexArray::new(gl);
        unlit_array.set_vertices::<UnlitVertex>(&unlit_vertices, &UnlitVertex::ATTRIBUTES);
        let tools = Tools {
            gl: gl.clone(),
            shaders: Shaders::new(gl),
            instances: Buffer::new(gl),
            unlit_vertices,
            unlit_array,
            cover_array: VertexArray::new(gl),
            particles: Buffer::new(gl),
            surfel_array: VertexArray::new(gl),
            samples: Cell::new(1),
            triangles: Cell::new(0),
            surfels: Cell::new(0),
        };
        Self { tools, pool: TargetPool::default(), sample_limit: gl.max_samples(), warnings: Vec::new() }
    }

    pub fn counters(&self) -> Counters {
        Counters {
            draw_calls: self.tools.gl.draw_calls(),
            triangles: self.tools.triangles.get(),
            surfels: self.tools.surfels.get(),
            targets_allocated: self.pool.allocations(),
            ..Counters::default()
        }
    }

    pub fn take_warnings(&mut self) -> Vec<String> {
        let mut warnings = self.tools.shaders.take_errors();
        warnings.append(&mut self.warnings);
        for warning in &warnings {
            fault_log::record(warning);
        }
        warnings
    }

    /// False, with nothing drawn, if the driver cannot make the targets.
    pub fn draw(&mut self, frame: &Frame, picture: &Framebuffer, samples: u32) -> bool {
        let room = MAX_SAMPLES_IN_PICTURE / frame.view.size.as_u64vec2().element_product();
        let samples = 1 << samples.min(self.sample_limit).min(room as u32).clamp(1, 8).ilog2();
        self.draw_with_samples(frame, picture, samples).is_some()
    }

    /// Draws without MSAA, and returns the depth buffer with its bottom row first; `None` as [`Self::draw`] fails.
    pub fn draw_keeping_depths(&mut self, frame: &Frame, picture: &Framebuffer) -> Option<Vec<f32>> {
        let width = frame.view.size.x as usize;
        let mut depths = vec![CLEARED_DEPTH; width * frame.view.size.y as usize];
        let targets = self.draw_with_samples(frame, picture, 1)?;
        // Outside this area the scratch target still holds the depths of other pictures.
        let area = frame.solid.area.union(frame.transparent.area);
        if !area.is_empty() {
            let drawn = targets.solid().framebuffer.read_depths(area);
            for (row, y) in drawn.chunks(area.size().x as usize).zip(area.min.y as usize..) {
                depths[y * width + area.min.x as usize..][..row.len()].copy_from_slice(row);
            }
        }
        Some(depths)
    }

    /// The most samples per pixel, up to the wanted number, for which the driver can make the frame's targets. `None`
    /// if it cannot even with one.
    fn possible_samples(&mut self, frame: &Frame, wanted: u32, depth_format: Format) -> Option<u32> {
        let mut samples = wanted;
        let has_transparency = !frame.transparent.area.is_empty();
        while !self.pool.get(&self.tools.gl, frame.view.size, samples, depth_format).can_hold(has_transparency) {
            self.pool.clear();
            // The refusal is dealt with here, so it must not be found later as the error of something else.
            self.tools.gl.take_error();
            if samples == 1 {
                return None;
            }
            samples /= 2;
            self.sample_limit = samples;
        }
        if samples < wanted {
            self.warnings
                .push(format!("the graphics driver refused MSAA {wanted}×, so edges are smoothed with {samples}×"));
        }
        Some(samples)
    }

    /// Returns the scratch targets that it used.
    fn draw_with_samples(&mut self, frame: &Frame, picture: &Framebuffer, wanted: u32) -> Option<&Targets> {
        let depth_format = if frame.mirrors.is_empty() { Format::Depth } else { Format::DepthStencil };
        let samples = if picture.is_complete() { self.possible_samples(frame, wanted, depth_format) } else { None };
        let tools = &self.tools;
        let Some(samples) = samples else {
            tools.restore_state();
            return None;
        };
        let targets = self.pool.get(&tools.gl, frame.view.size, samples, depth_format);
        tools.samples.set(samples);
        tools.stream(frame);

        tools.draw_solid(frame, targets);
        let layer = tools.clear_layer(frame, targets);
        tools.draw_mirrors(frame, targets, layer);
        if !frame.transparent.steps.is_empty() {
            targets.layer().framebuffer.bind(frame.view.size);
            tools.draw_contents(frame, &frame.transparent, layer, frame.layer_features());
        }
        tools.compose(frame, targets, picture);
        tools.draw_outlines(frame, &frame.outlined, targets, picture);
        for goal in &frame.goals {
            tools.draw_outlines(frame, goal, targets, picture);
        }
        tools.restore_state();
        Some(targets)
    }
}

impl Tools {
    fn stream(&self, frame: &Frame) {
        self.instances.stream(&frame.instances);
        self.unlit_vertices.stream(&frame.unlit_vertices);
    }

    fn draw_solid(&self, frame: &Frame, targets: &Targets) {
        // Later passes read the depth wherever any object is.
        let area = frame.solid.area.union(frame.transparent.area);
        if area.is_empty() {
            return;
        }
        let framebuffer = &targets.solid().framebuffer;
        framebuffer.bind(frame.view.size);
        self.prepare_clear(area, targets);
        framebuffer.clear_color(0, Vec4::ZERO);
        framebuffer.clear_depth();
        let state = DrawState { depth: Depth::TestAndWrite, scissor: Some(area), ..DrawState::default() };
        self.draw_contents(frame, &frame.solid, state, Features::NONE);
    }

    /// Returns the state in which to draw into the transparent layer.
    fn clear_layer(&self, frame: &Frame, targets: &Targets) -> DrawState {
        let area = frame.transparent.area;
        if area.is_empty() {
            return DrawState::default();
        }
        let (blend, empty) = match frame.settings.transparency {
            Transparency::Weighted => (Blend::Accumulate, Vec4::W),
            Transparency::Sorted => (Blend::Premultiplied, Vec4::ZERO),
        };
        let framebuffer = &targets.layer().framebuffer;
        framebuffer.bind(frame.view.size);
        self.prepare_clear(area, targets);
        framebuffer.clear_color(0, empty);
        framebuffer.clear_color(1, Vec4::ZERO);
        DrawState { blend, depth: Depth::Test, scissor: Some(area), ..DrawState::default() }
    }

    fn draw_contents(&self, frame: &Frame, layer: &Layer, state: DrawState, output: Features) {
        for step in &layer.steps {
            match step {
                frame::Step::Meshes(batch) => self.draw_batch(frame, batch, state, MeshPass::Lit(output)),
                frame::Step::Unlit(vertices) => {
                    let is_mirrored = frame.mirrored.is_some();
                    let Some(program) = self.shaders.bind(Shader::Unlit, output | Features::MIRRORED.when(is_mirrored))
                    else {
                        continue;
                    };
                    set_weight_uniforms(&program, frame);
                    self.gl.set_state(DrawState { is_mirrored, ..state });
                    self.unlit_array.draw(Primitive::Triangles, vertices.clone());
                }
            }
        }
    }

    /// Drivers clear a whole texture much faster per pixel than a part of it.
    fn prepare_clear(&self, area: Rect, targets: &Targets) {
        let is_small = area.size().element_product() < targets.size.element_product() / 10;
        self.gl.set_state(DrawState { scissor: is_small.then_some(area), ..DrawState::default() });
    }

    /// Runs the bound program on every pixel of `area`.
    fn cover(&self, area: Rect, blend: Blend) {
        self.gl.set_state(DrawState { blend, scissor: Some(area), ..DrawState::default() });
        self.cover_array.draw(Primitive::Triangles, 0..3);
    }

    /// As [`Self::cover`], into the picture. The program must have been bound with [`Features::TOP_ROW_FIRST`].
    fn cover_picture(&self, frame: &Frame, program: &Program, area: Rect, blend: Blend) {
        program.set("picture_height", frame.view.size.y as f32);
        self.cover(area.upside_down(frame.view.size.y), blend);
    }

    fn restore_state(&self) {
        self.gl.set_state(DrawState::default());
        Framebuffer::window(&self.gl).bind_keeping_viewport();
    }
}

fn set_weight_uniforms(program: &Program, frame: &Frame) {
    program.set("weight_function", frame.settings.transparency_weight as i32);
    program.set("depth_range", frame.transparent_depths());
}
