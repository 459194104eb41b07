//! Draws a batch of equal models, shaded or as silhouettes.

use glam::{Affine2, Mat3};

use super::{
    Tools,
    frame::{Batch, Frame},
    instance::Instance,
    set_weight_uniforms,
    shaders::{Features, Shader},
};
use crate::viewport::{
    Drawing,
    gl::{DrawState, Filter, Primitive, Program, Texture},
    models::{
        MaterialColors,
        data::{MAP_COUNT, Material},
    },
};

const POINT_SIZE: f32 = 2.0;
/// In the order of [`Material::maps_mut`](crate::viewport::models::data::Material::maps_mut).
const MAPS: [(&str, Features); MAP_COUNT] = [
    ("base_color_map", Features::BASE_COLOR_MAP),
    ("normal_map", Features::NORMAL_MAP),
    ("specular_map", Features::SPECULAR_MAP),
    ("occlusion_map", Features::OCCLUSION_MAP),
    ("emissive_map", Features::EMISSIVE_MAP),
];

#[derive(Clone, Copy)]
pub enum MeshPass<'a> {
    /// With the features that choose how fragments are written.
    Lit(Features),
    /// The outline mask; the function sets its uniforms.
    Mask {
        samples: u32,
        set_uniforms: &'a dyn Fn(&Program),
    },
    Pick,
}

impl Tools {
    pub(super) fn draw_batch(&self, frame: &Frame, batch: &Batch, state: DrawState, pass: MeshPass) {
        let style = &batch.style;
        if let Some(discs) = &style.discs {
            return self.draw_discs(frame, batch, discs, state, pass);
        }
        let is_wireframe = style.drawing == Drawing::Wireframe && matches!(pass, MeshPass::Lit(_));
        let drawing = Features::WIREFRAME.when(is_wireframe)
            | Features::PLAIN_NORMALS.when(style.drawing == Drawing::PlainNormals);
        let texture_matrix = style.surface().texture_matrix;
        for (index, part) in style.model.parts.iter().enumerate() {
            if style.glass_part != part.material.glass.map(|_| index) {
                continue;
            }
            let (material, maps) = (style.material_of(index), style.maps_of(index));
            let can_have_holes = style.is_opaque && maps[0].is_some();
            let alpha_cutoff = if can_have_holes { material.alpha_cutoff } else { None };
            let common = (Features::CUT_OUT | Features::UVS).when(alpha_cutoff.is_some())
                | Features::FLATTENED.when(style.is_flattened)
                | Features::TEXTURE_MATRIX.when(texture_matrix != Affine2::IDENTITY)
                | frame.cut_features(style)
                | Features::POINTS.when(part.primitive == Primitive::Points);
            let (shader, features) = match pass {
                MeshPass::Lit(output) => {
                    let has_faces = part.primitive == Primitive::Triangles && !is_wireframe;
                    let sides = Features::TWO_SIDED.when(part.material.is_two_sided && has_faces);
                    let colors = Features::VERTEX_COLORS.when(part.has_colors && style.picture.is_none());
                    (
                        Shader::Mesh,
                        output | frame.light_features(style) | drawing | sides | colors | map_features(&maps),
                    )
                }
                MeshPass::Mask { samples, .. } => (Shader::Silhouette { samples }, Features::NONE),
                MeshPass::Pick => (Shader::Silhouette { samples: 1 }, Features::PICK),
            };
            let Some(program) = self.shaders.bind(shader, common | features) else { continue };

            // Other models share the textures, so they get their usual filter back below.
            let refiltered: &[_] = if style.filter == Filter::Trilinear { &[] } else { &maps };
            let refiltered = refiltered.iter().flatten();
            for texture in refiltered.clone() {
                texture.set_filter(style.filter);
            }
            program.set("clip_from_view", frame.camera.clip_from_view);
            frame.set_cut_uniforms(&program);
            program.set("point_size", POINT_SIZE * frame.view.pixel_scale.min(2.0));
            program.set("texture_matrix", Mat3::from(texture_matrix));
            program.set("alpha_cutoff", alpha_cutoff.unwrap_or(0.0));
            for (unit, ((name, _), map)) in (0..).zip(MAPS.iter().zip(maps)) {
                if let Some(texture) = map {
                    program.set_texture(name, unit, texture);
                }
            }
            match pass {
                MeshPass::Lit(_) => {
                    set_material(&program, &material, style.colors_of(index));
                    frame.set_light_uniforms(&program, style);
                    set_weight_uniforms(&program, frame);
                    if is_wireframe {
                        program.set("background", frame.settings.colors.background);
                    }
                }
                MeshPass::Mask { set_uniforms, .. } => set_uniforms(&program),
                MeshPass::Pick => {}
            }

            let hides_inside = part.is_closed && alpha_cutoff.is_none() && !is_wireframe;
            let cull = if hides_inside { style.cull_closed } else { style.cull };
            let state = DrawState { is_wireframe, ..state };
            self.gl.set_state(frame.cut_state(style, DrawState { cull, has_depth_offset: style.is_ghost, ..state }));
            let indices = part.levels[style.level].clone();
            self.triangles.set(self.triangles.get() + (indices.len() / 3 * batch.instances.len()) as u64);
            part.array.set_instances::<Instance>(&self.instances, &Instance::ATTRIBUTES, batch.instances.start);
            part.array.draw_instanced(part.primitive, indices, batch.instances.len());
            for texture in refiltered {
                texture.set_filter(Filter::Trilinear);
            }
        }
        if let (MeshPass::Lit(output), Drawing::Normals | Drawing::PlainNormals) = (pass, style.drawing) {
            self.draw_normals(frame, batch, state, output | drawing);
        }
    }
}

fn map_features(maps: &[Option<&Texture>; MAP_COUNT]) -> Features {
    let mut features = Features::NONE;
    for ((_, feature), map) in MAPS.iter().zip(maps) {
        features = features | (*feature | Features::UVS).when(map.is_some());
    }
    features
}

pub(super) fn set_material(program: &Program, material: &Material, colors: MaterialColors) {
    program.set("diffuse", colors.diffuse);
    program.set("ambient", colors.ambient);
    program.set("specular", colors.specular);
    program.set("shininess", colors.shininess.max(1e-3));
    program.set("emissive", material.emissive);
    program.set("normal_scale", material.normal_scale);
}
