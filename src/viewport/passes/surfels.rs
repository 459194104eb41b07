//! Draws surfels and particles as discs, a technique known as splatting.
//!
//! A model's surfels come in chunks of neighbours, and each chunk is culled and sized by itself. A small disc is drawn
//! as one point, which a software renderer does several times faster than two triangles. A large one is a quad, since
//! drivers limit the size of points. The fragment shader cuts the disc out of that square, with a hard rim or a
//! Gaussian falloff.
//!
//! Where discs crowd closer than pixels, the chunk is thinned: only its first surfels are drawn, with larger radii.
//! Their order makes those cover the whole chunk evenly.

use std::{rc::Rc, sync::Arc};

use glam::{Mat4, Vec2, Vec4Swizzles};

use super::{
    Tools,
    frame::{Batch, Frame},
    meshes::{MeshPass, set_material},
    set_weight_uniforms,
    shaders::{Features, Shader},
};
use crate::viewport::{
    gl::{Buffer, Coverage, Cull, DrawState, Primitive, Program},
    models::{
        MaterialColors,
        data::Material,
        surfels::{Chunk, Surfel, SurfelCloud, ball_material},
    },
};

/// How much further a Gaussian reaches than the hard disc.
pub const GAUSSIAN_REACH: f32 = 1.7;
/// For an opaque model the Gaussian is scaled to this height and clamped to 1, which makes the inner half of each
/// disc's radius fully opaque.
const OPAQUE_PEAK: f32 = 3.2;
/// Radii in pixels. Above the first, rims are smoothed and an opaque Gaussian is soft; above the second, a quad is used.
const SMOOTH_RADIUS: f32 = 2.2;
const QUAD_RADIUS: f32 = 6.0;
/// Surfels are thinned until their radius in pixels is about to pass this: solid ones, transparent ones, and
/// those of outlines and picking.
const SOLID_THINNING: f32 = 1.4;
const GLASS_THINNING: f32 = 2.8;
const SILHOUETTE_THINNING: f32 = 2.0;
/// Thinned surfels are less even, so they need this much more radius to close a surface.
const THINNED_MARGIN: f32 = 1.2;
/// A chunk is never thinned to fewer surfels than this.
const FEWEST: usize = 8;

#[derive(Clone)]
pub enum Source {
    Cloud(Rc<SurfelCloud>),
    Balls(Arc<[Surfel]>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Profile {
    Hard,
    Gaussian,
    /// An opaque Gaussian is drawn twice. Its middle goes into the solid pass, where it hides the far side of the model;
    /// the whole of it then goes into the transparent layer.
    Core,
    OverCore,
}

/// What an object draws in place of its mesh.
#[derive(Clone)]
pub struct Discs {
    pub source: Source,
    pub size: f32,
    pub profile: Profile,
    /// As in its [`Placement`](super::instance::Placement).
    pub back_faces: Cull,
}

/// The surfels of one chunk that are worth drawing, and how.
struct Run {
    count: usize,
    /// The factor on their radii, and how many radii they move away from the eye.
    size: f32,
    push: f32,
    features: Features,
}

/// One object's surfels in one pass.
struct Job<'a> {
    frame: &'a Frame<'a>,
    batch: &'a Batch,
    discs: &'a Discs,
    pass: MeshPass<'a>,
    clip_from_model: Mat4,
    /// Leaves out the colours that the surfels took from their part's maps.
    is_untextured: bool,
}

impl Tools {
    pub(super) fn draw_discs(&self, frame: &Frame, batch: &Batch, discs: &Discs, state: DrawState, pass: MeshPass) {
        let clip_from_model = frame.camera.clip_from_view * frame.instances[batch.instances.start].view_from_model();
        let job = Job { frame, batch, discs, pass, clip_from_model, is_untextured: false };
        match &discs.source {
            Source::Cloud(cloud) => {
                for (index, (chunks, part)) in cloud.parts.iter().zip(&batch.style.model.parts).enumerate() {
                    if batch.style.glass_part != part.material.glass.map(|_| index) {
                        continue;
                    }
                    let is_closed = part.is_closed && part.material.alpha_cutoff.is_none() && discs.size >= 1.0;
                    let cull = if is_closed { batch.style.cull_closed } else { batch.style.cull };
                    let material = batch.style.material_of(index);
                    let look = (&*material, batch.style.colors_of(index));
                    let is_untextured = !batch.style.surface().has_own_maps && part.maps.iter().any(Option::is_some);
                    let job = Job { is_untextured, ..job };
                    self.draw_chunks(&job, &cloud.buffer, chunks, look, DrawState { cull, ..state });
                }
            }
            Source::Balls(balls) => {
                self.particles.stream(balls);
                let material = ball_material();
                let look = (&material, MaterialColors::of(&material));
                let cull = batch.style.cull;
                self.draw_chunks(
                    &job,
                    &self.particles,
                    Chunk::of(balls, 0).as_slice(),
                    look,
                    DrawState { cull, ..state },
                );
            }
        }
    }

    fn draw_chunks(
        &self,
        job: &Job,
        buffer: &Buffer,
        chunks: &[Chunk],
        look: (&Material, MaterialColors),
        state: DrawState,
    ) {
        let style = &job.batch.style;
        let (shader, output) = match job.pass {
            MeshPass::Lit(output) => (Shader::Surfel, output),
            MeshPass::Mask { samples, .. } => (Shader::SurfelSilhouette { samples }, Features::NONE),
            MeshPass::Pick => (Shader::SurfelSilhouette { samples: 1 }, Features::PICK),
        };
        let is_solid = output == Features::NONE;
        let common = output
            | job.frame.cut_features(style)
            | Features::FLATTENED.when(style.is_flattened)
            | Features::NO_TEXTURE.when(job.is_untextured)
            | job.frame.light_features(style);
        let can_smooth = !is_solid || self.samples.get() > 1;
        let mut bound: Option<(Features, Rc<Program>)> = None;
        for chunk in chunks {
            let Some(run) = job.run(chunk, can_smooth) else { continue };
            if bound.as_ref().is_none_or(|(features, _)| *features != run.features) {
                bound = self.shaders.bind(shader, common | run.features).map(|program| (run.features, program));
                for (_, program) in bound.iter() {
                    job.set_uniforms(program, look, state.cull, run.features);
                }
                let coverage = match (is_solid, run.features.has(Features::SMOOTH)) {
                    (true, true) => Coverage::FromAlpha,
                    (true, false) => Coverage::Shape,
                    (false, _) => Coverage::WholePixels,
                };
                self.gl.set_state(job.frame.cut_state(style, DrawState { cull: Cull::Off, coverage, ..state }));
            }
            let Some((_, program)) = &bound else { continue };
            program.set("size", run.size);
            program.set("push", run.push);
            self.surfels.set(self.surfels.get() + run.count as u64);
            let first = chunk.surfels.start;
            if run.features.has(Features::QUADS) {
                self.surfel_array.set_instances::<Surfel>(buffer, &Surfel::ATTRIBUTES, first);
                self.surfel_array.draw_quads(run.count);
            } else {
                self.surfel_array.set_vertices::<Surfel>(buffer, &Surfel::ATTRIBUTES);
                self.surfel_array.draw(Primitive::Points, first..first + run.count);
            }
        }
    }
}

impl Job<'_> {
    /// `None` if nothing of the chunk shows.
    fn run(&self, chunk: &Chunk, can_smooth: bool) -> Option<Run> {
        let is_lit = matches!(self.pass, MeshPass::Lit(_));
        let is_balls = matches!(self.discs.source, Source::Balls(_));
        // Outlines and picking take the surface as closed.
        let size = if is_lit { self.discs.size } else { self.discs.size.max(1.0) };
        let pixels = self.pixels_per_unit(chunk, size)?;
        let radius = pixels * chunk.mean_radius * size.max(1.0);
        let is_large = pixels * chunk.mean_radius * size > SMOOTH_RADIUS;
        let profile = match self.discs.profile {
            Profile::OverCore if !is_lit || !is_large => return None,
            Profile::Core if !is_large => Profile::Hard,
            _ if !is_lit => Profile::Hard,
            profile => profile,
        };

        let is_solid = is_lit && self.batch.style.is_opaque;
        let limit = match (is_lit, is_solid) {
            (false, _) => SILHOUETTE_THINNING,
            (_, true) => SOLID_THINNING,
            (_, false) => GLASS_THINNING,
        };
        let most_halvings = if is_balls { 0 } else { (chunk.surfels.len() / FEWEST).max(1).ilog2() };
        let halvings = ((2.0 * (limit / radius).log2()) as u32).min(most_halvings);
        // A Gaussian covers three times the pixels of a hard disc, and its soft rim cannot be seen on thinned surfels.
        let profile = if profile == Profile::Gaussian && halvings > 0 { Profile::Hard } else { profile };
        let margin = if halvings > 0 && (is_solid || !is_lit) { THINNED_MARGIN } else { 1.0 };
        let size = size * margin * (halvings as f32 / 2.0).exp2();
        let (size, push) = match profile {
            // The mask must not count as hidden behind the very surfels that it stands for.
            _ if matches!(self.pass, MeshPass::Mask { .. }) => (size, -2.0 * size),
            Profile::Hard => (size, 0.0),
            Profile::Gaussian | Profile::OverCore => (size * GAUSSIAN_REACH, 0.0),
            Profile::Core => (size * GAUSSIAN_REACH / 2.0, 1.5 * size),
        };
        let features = Features::QUADS.when(pixels * chunk.mean_radius * size > QUAD_RADIUS)
            | Features::GAUSSIAN.when(matches!(profile, Profile::Gaussian | Profile::OverCore))
            | Features::SMOOTH.when(is_lit && can_smooth && profile == Profile::Hard && (is_large || is_balls))
            | Features::BALLS.when(is_lit && is_balls);
        Some(Run { count: chunk.surfels.len() >> halvings, size, push, features })
    }

    /// The most pixels that a unit of the model spans within a chunk; `None` if that is out of sight.
    fn pixels_per_unit(&self, chunk: &Chunk, size: f32) -> Option<f32> {
        let camera = &self.frame.camera;
        let matrix = self.clip_from_model;
        let corners = chunk.bounds_at(size * GAUSSIAN_REACH).corners().map(|corner| matrix * corner.extend(1.0));
        if !camera.footprint(&corners)?.1.is_finite() {
            return Some(f32::MAX);
        }
        let rows = [0, 1, 3].map(|row| matrix.row(row).xyz());
        let at_corners = corners.map(|corner| {
            let slope = |axis: usize| (rows[axis] - rows[2] * corner[axis] / corner.w).length() / corner.w;
            (Vec2::new(slope(0), slope(1)) * camera.size / 2.0).max_element()
        });
        Some(at_corners.into_iter().fold(0.0, f32::max))
    }

    fn set_uniforms(
        &self,
        program: &Program,
        (material, colors): (&Material, MaterialColors),
        cull: Cull,
        features: Features,
    ) {
        let frame = self.frame;
        let style = &self.batch.style;
        let mut instance = frame.instances[self.batch.instances.start];
        instance.tint_and_opacity[3] = self.opacity_of_each(instance.tint_and_opacity[3], features);
        instance.set_uniforms(program, frame.camera.clip_from_view);
        frame.set_cut_uniforms(program);
        program.set("half_picture", frame.camera.size / 2.0);
        let side = if cull == self.discs.back_faces { -1.0 } else { 1.0 };
        program.set("culled_side", if cull == Cull::Off { 0.0 } else { side });
        let has_holes = (style.is_opaque || self.discs.profile == Profile::OverCore) && material.alpha_cutoff.is_some();
        program.set("alpha_cutoff", if has_holes { material.alpha_cutoff.unwrap_or(0.0) } else { 0.0 });
        match self.pass {
            MeshPass::Lit(_) => {
                program.set("peak", if self.discs.profile == Profile::OverCore { OPAQUE_PEAK } else { 1.0 });
                set_material(program, material, colors);
                frame.set_light_uniforms(program, style);
                set_weight_uniforms(program, frame);
            }
            MeshPass::Mask { set_uniforms, .. } => set_uniforms(program),
            MeshPass::Pick => {}
        }
    }

    /// Surfels overlap, so each must let through more light than the surface that they make up.
    fn opacity_of_each(&self, opacity: f32, features: Features) -> f32 {
        let area = match (&self.discs.source, self.discs.profile) {
            (Source::Cloud(_), Profile::Gaussian) if features.has(Features::GAUSSIAN) => 1.9,
            (Source::Cloud(_), Profile::Hard | Profile::Gaussian) => std::f32::consts::PI,
            _ => return opacity,
        };
        1.0 - (1.0 - opacity).powf(1.0 / (area * self.discs.size * self.discs.size).max(1.0))
    }
}
