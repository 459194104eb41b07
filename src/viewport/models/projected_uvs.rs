//! Texture coordinates for a mesh that has none, so that it can wear a picture.

use glam::{Vec2, Vec3};

use super::data::{Part, Primitive};
use crate::viewport::Bounds;

/// Projects the picture onto a box of the model's longest side. A mesh with flat faces takes it from the side that each
/// face looks to. A smooth one takes it from the front alone, since triangles between two sides would smear it.
pub fn projected_uvs(part: &Part, model_bounds: Bounds) -> Vec<Vec2> {
    let side_of = |index: usize| part.normals.get(index).map_or(Vec3::Z, |normal| nearest_axis(*normal));
    let lies_on_one_side =
        |corners: &[u32]| corners.iter().all(|&it| side_of(it as usize) == side_of(corners[0] as usize));
    let has_flat_faces = part.primitive == Primitive::Triangles && part.indices.chunks(3).all(lies_on_one_side);
    let size = model_bounds.size().max_element().max(f32::MIN_POSITIVE);
    let mut uvs = Vec::with_capacity(part.positions.len());
    for (index, position) in part.positions.iter().enumerate() {
        let side = if has_flat_faces { side_of(index) } else { Vec3::Z };
        let up = if side.y == 0.0 { Vec3::Y } else { -side.y * Vec3::Z };
        let from_center = (*position - model_bounds.center()) / size;
        uvs.push(Vec2::new(0.5 + from_center.dot(up.cross(side)), 0.5 - from_center.dot(up)));
    }
    uvs
}

fn nearest_axis(normal: Vec3) -> Vec3 {
    let axis = normal.abs().max_position();
    if normal[axis] < 0.0 { -Vec3::AXES[axis] } else { Vec3::AXES[axis] }
}
