//! Applies a projective matrix to a mesh, since no glTF node can.

use glam::{DMat4, Vec4Swizzles};
use rustc_hash::FxHashMap;

use super::cutting::add_vertex_between;
use crate::viewport::models::data::{Part, Primitive};

/// Textures are stretched evenly across a triangle, where the projection would crowd them. Small triangles hide that.
const ENOUGH_TRIANGLES: usize = 3000;

/// Also says whether the part is whole: faces that reach infinity or beyond are left out.
pub fn projected(part: &Part, matrix: DMat4) -> (Part, bool) {
    let mut part = part.clone();
    let is_surface = part.primitive == Primitive::Triangles;
    while is_surface && !part.uvs.is_empty() && (1..ENOUGH_TRIANGLES).contains(&(part.indices.len() / 3)) {
        quarter(&mut part);
    }
    let moved: Vec<_> = part.positions.iter().map(|position| matrix * position.as_dvec3().extend(1.0)).collect();
    let positions: Vec<_> = moved.iter().map(|point| (point.xyz() / point.w).as_vec3()).collect();
    let is_kept = |&index: &u32| moved[index as usize].w > 0.0 && positions[index as usize].is_finite();
    let faces = part.indices.chunks(part.primitive.corners()).filter(|face| face.iter().all(is_kept));
    let mut indices: Vec<u32> = faces.flatten().copied().collect();
    if is_surface && matrix.determinant() < 0.0 {
        indices.reverse();
    }
    let for_planes = matrix.inverse().transpose();
    let normals = part.normals.iter().zip(&part.positions).map(|(normal, position)| {
        (for_planes * normal.extend(-normal.dot(*position)).as_dvec4()).xyz().normalize_or_zero().as_vec3()
    });
    let is_whole = indices.len() == part.indices.len();
    (Part { normals: normals.collect(), positions, indices, ..part }, is_whole)
}

/// Splits each triangle into four.
fn quarter(part: &mut Part) {
    let mut middles = FxHashMap::default();
    for &[a, b, c] in std::mem::take(&mut part.indices).as_chunks().0 {
        let [ab, bc, ca] = [[a, b], [b, c], [c, a]].map(|ends| {
            *middles
                .entry((ends[0].min(ends[1]), ends[0].max(ends[1])))
                .or_insert_with(|| add_vertex_between(part, ends, 0.5))
        });
        part.indices.extend([a, ab, ca, ab, b, bc, ca, bc, c, ab, bc, ca]);
    }
}
