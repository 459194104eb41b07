//! Cuts a mesh at a plane, since glTF has no clip planes.

use std::ops::{Add, Mul};

use glam::Vec4;

use crate::viewport::models::data::{Part, Primitive};

/// Keeps what has `plane.dot(point) >= 0`. The vertices that are cut away stay in the part, unused.
pub fn cut(part: &mut Part, plane: Vec4) {
    let distances: Vec<f32> = part.positions.iter().map(|position| plane.dot(position.extend(1.0))).collect();
    let is_kept = |index: u32| distances[index as usize] >= 0.0;
    for face in std::mem::take(&mut part.indices).chunks(part.primitive.corners()) {
        // Walks round the face, and adds a corner wherever an edge crosses the plane. A line has only one edge.
        let mut corners = Vec::new();
        for (place, &from) in face.iter().enumerate() {
            let to = face[(place + 1) % face.len()];
            if is_kept(from) {
                corners.push(from);
            }
            if is_kept(from) != is_kept(to) && (face.len() == 3 || place == 0) {
                let [before, after] = [from, to].map(|index| distances[index as usize]);
                corners.push(add_vertex_between(part, [from, to], before / (before - after)));
            }
        }
        if part.primitive != Primitive::Triangles {
            part.indices.extend(corners);
            continue;
        }
        for last in 2..corners.len() {
            part.indices.extend([corners[0], corners[last - 1], corners[last]]);
        }
    }
}

/// Adds the vertex that lies this share of the way along an edge, and returns its index.
pub fn add_vertex_between(part: &mut Part, ends: [u32; 2], share: f32) -> u32 {
    fn add_mix<T: Copy + Add<Output = T> + Mul<f32, Output = T>>(
        values: &mut Vec<T>,
        [from, to]: [u32; 2],
        share: f32,
    ) {
        if !values.is_empty() {
            values.push(values[from as usize] * (1.0 - share) + values[to as usize] * share);
        }
    }
    add_mix(&mut part.positions, ends, share);
    add_mix(&mut part.normals, ends, share);
    add_mix(&mut part.uvs, ends, share);
    add_mix(&mut part.colors, ends, share);
    part.positions.len() as u32 - 1
}
