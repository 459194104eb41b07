//! A model's way of drawing as plain geometry, for formats that have no switch for it.

use std::borrow::Cow;
use std::rc::Rc;

use glam::{Vec2, Vec3};
use rustc_hash::FxHashSet;

use crate::core::text::message::Message;
use crate::message;
use crate::viewport::models::data::{Material, ModelData, Part, Primitive};
use crate::viewport::models::projected_uvs::projected_uvs;
use crate::viewport::models::surfels::{self, Surfel};
use crate::viewport::models::{ModelKey, ModelStore, StoredModel};
use crate::viewport::{Drawing, ModelInstance};

/// A model with more vertices shows the normals of only some.
const MAX_NORMALS: usize = 2000;

/// The part itself, or for a wireframe each of its edges once.
pub fn styled(part: &Part, drawing: Drawing) -> Cow<'_, Part> {
    if drawing != Drawing::Wireframe || part.primitive != Primitive::Triangles {
        return Cow::Borrowed(part);
    }
    let mut seen = FxHashSet::default();
    let edges = part.indices.as_chunks().0.iter().flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]]);
    // Edges that lie in one place must run one way, or they fight for their pixels.
    let is_forwards = |[a, b]: [u32; 2]| part.positions[a as usize].to_array() <= part.positions[b as usize].to_array();
    let edges = edges.map(|[a, b]| if is_forwards([a, b]) { [a, b] } else { [b, a] });
    let indices = edges.filter(|&edge| seen.insert(edge)).flatten().collect();
    Cow::Owned(Part { indices, primitive: Primitive::Lines, ..part.clone() })
}

/// A model with the maps and colours that an instance's surface gives it, and the key that goes with that. The texture
/// matrix is left to the caller.
pub fn dressed(instance: &ModelInstance, store: &mut ModelStore) -> (ModelKey, Rc<StoredModel>) {
    let (surface, mut key) = (instance.surface(), instance.model.clone());
    let model = store.get(&key.source);
    let is_mesh = instance.surfels().is_none() && !is_point_cloud(&model);
    let picture = surface.picture.as_ref().filter(|_| is_mesh).and_then(|source| store.picture(source));
    if picture.is_none() && surface.has_own_maps {
        return (key, model);
    }
    let mut parts = model.parts.clone();
    for part in &mut parts {
        if picture.is_some() {
            if part.uvs.is_empty() {
                part.uvs = projected_uvs(part, model.bounds);
            }
            part.colors.clear();
            let Material { glass, is_two_sided, .. } = part.material;
            part.material =
                Material { base_color_map: picture.clone(), glass, is_two_sided, ..Material::for_picture() };
            key.materials = Default::default();
            continue;
        }
        if part.material.emissive_map.is_some() {
            part.material.emissive = Vec3::ZERO;
        }
        for map in part.material.maps_mut() {
            *map = None;
        }
    }
    (key, Rc::new(StoredModel { parts, bounds: model.bounds }))
}

pub fn shows_normals(drawing: Drawing) -> bool {
    matches!(drawing, Drawing::Normals | Drawing::PlainNormals)
}

/// A quad for each normal, as `normals.vert` takes it.
pub fn normal_quads(model: &StoredModel) -> Part {
    let vertices: Vec<_> = model.parts.iter().flat_map(|part| part.positions.iter().zip(&part.normals)).collect();
    let (mut quads, mut random) = (Part::default(), fastrand::Rng::with_seed(1));
    for run in vertices.chunks(vertices.len().div_ceil(MAX_NORMALS).max(1)) {
        let (&position, &normal) = run[random.usize(..run.len())];
        quads.indices.extend([0, 1, 2, 0, 2, 3].map(|corner| quads.positions.len() as u32 + corner));
        quads.positions.extend([position; 4]);
        quads.normals.extend([normal; 4]);
        quads.uvs.extend([[0.0, -1.0], [0.0, 1.0], [1.0, 1.0], [1.0, -1.0]].map(Vec2::from));
    }
    quads
}

pub fn is_point_cloud(model: &StoredModel) -> bool {
    model.parts.iter().all(|part| part.primitive == Primitive::Points)
}

/// The surfels of each part. If there are more than `most`, fewer and larger ones come with a warning.
pub fn surfels_of(model: &StoredModel, count: u32, most: u32) -> (Vec<Vec<Surfel>>, Option<Message>) {
    let mut parts = surfels::of_model(&ModelData { parts: model.parts.clone() }, count.min(most));
    let step = parts.iter().map(Vec::len).sum::<usize>().div_ceil(most as usize).max(1);
    for surfels in &mut parts {
        *surfels = surfels.iter().copied().step_by(step).collect();
        for surfel in surfels.iter_mut() {
            surfel.radius *= (step as f32).sqrt();
        }
    }
    (
        parts,
        (count > most || step > 1).then(|| message!("Models keep at most {} surfels, to keep the file small", most)),
    )
}
