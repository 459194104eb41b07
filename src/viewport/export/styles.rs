//! A model's way of drawing as plain geometry, for formats that have no switch for it.

use std::borrow::Cow;

use glam::Vec2;
use rustc_hash::FxHashSet;

use crate::core::text::message::Message;
use crate::message;
use crate::viewport::Drawing;
use crate::viewport::models::StoredModel;
use crate::viewport::models::data::{ModelData, Part, Primitive};
use crate::viewport::models::surfels::{self, Surfel};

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
