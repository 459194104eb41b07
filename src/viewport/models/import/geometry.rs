//! Bakes a scene's hierarchy into one rigid object, with a part for each material.

use glam::{DVec3, Mat4, Vec2, Vec3, Vec4};
use rustc_hash::FxHashMap;

use super::assimp::{AssimpScene, Mesh};
use crate::viewport::models::data::{Part, Primitive};

/// Counted before equal vertices are merged.
const MAX_VERTICES: usize = 30_000_000;
/// A vertex is a stray if it is this many times farther from the middle than the nearest quarter of them.
const STRAY_RATIO: f32 = 1e7;
const SAMPLED_VERTICES: usize = 1000;
const PRIMITIVES: [Primitive; 3] = [Primitive::Points, Primitive::Lines, Primitive::Triangles];

/// Parts with the index of their material, which is not yet filled in.
pub fn bake(scene: &AssimpScene, warnings: &mut Vec<String>) -> Result<Vec<(u32, Part)>, String> {
    let mut parts: Vec<(u32, Part)> = Vec::new();
    let mut part_of = FxHashMap::default();
    let (mut vertices, mut broken_faces) = (0, 0);
    let mut unvisited: Vec<_> = scene.root().map(|root| (root, Mat4::IDENTITY)).into_iter().collect();
    while let Some((node, model_from_parent)) = unvisited.pop() {
        let model_from_node = model_from_parent * node.parent_from_node();
        unvisited.extend(node.children().rev().map(|child| (child, model_from_node)));
        for mesh in node.mesh_indices().iter().filter_map(|&index| scene.mesh(index)) {
            vertices += mesh.positions().len();
            if vertices > MAX_VERTICES {
                return Err(format!(
                    "the model has more than the limit of {} million vertices",
                    MAX_VERTICES / 1_000_000
                ));
            }
            let lists = index_lists(mesh, model_from_node, &mut broken_faces);
            for (kind, indices) in lists.iter().enumerate().filter(|(_, indices)| !indices.is_empty()) {
                let key = (mesh.material_index(), kind, mesh.uvs().is_empty(), mesh.colors().is_empty());
                let index = *part_of.entry(key).or_insert_with(|| {
                    parts.push((key.0, Part { name: mesh.name(), primitive: PRIMITIVES[kind], ..Part::default() }));
                    parts.len() - 1
                });
                append(&mut parts[index].1, mesh, model_from_node, indices);
            }
        }
    }
    if parts.is_empty() {
        let cause = if broken_faces > 0 { ": all its faces are damaged" } else { "" };
        return Err(format!("the file holds nothing to draw{cause}"));
    }
    if broken_faces > 0 {
        warnings.push(format!("{broken_faces} damaged faces were left out"));
    }
    warnings.extend(why_it_may_look_empty(&parts).map(str::to_owned));
    for (_, part) in &mut parts {
        if part.primitive == Primitive::Triangles {
            fill_in_normals(part);
        }
    }
    Ok(parts)
}

fn why_it_may_look_empty(parts: &[(u32, Part)]) -> Option<&'static str> {
    let has_no_area = |part: &Part| {
        part.primitive == Primitive::Triangles
            && part.indices.as_chunks().0.iter().all(|corners| area_vector(part, corners) == DVec3::ZERO)
    };
    if parts.iter().all(|(_, part)| has_no_area(part)) {
        return Some("none of its faces has any area, so nothing shows");
    }
    let positions = || parts.iter().flat_map(|(_, part)| &part.positions);
    let sample: Vec<_> = positions().step_by(positions().count() / SAMPLED_VERTICES + 1).collect();
    let ranked = |mut values: Vec<f32>, rank| *values.select_nth_unstable_by(rank, f32::total_cmp).1;
    let median = |axis| ranked(sample.iter().map(|position| position[axis]).collect(), sample.len() / 2);
    let middle = Vec3::from_array(std::array::from_fn(median));
    let distance = |position: &Vec3| (position - middle).abs().max_element();
    let near = ranked(sample.iter().copied().map(distance).collect(), sample.len() / 4);
    (near > 0.0 && positions().any(|position| distance(position) > STRAY_RATIO * near))
        .then_some("some vertices lie so far from the rest that it may look empty; the file is probably damaged")
}

/// The triangle's normal, twice as long as its area.
fn area_vector(part: &Part, corners: &[u32; 3]) -> DVec3 {
    let [a, b, c] = corners.map(|index| part.positions[index as usize].as_dvec3());
    (b - a).cross(c - a)
}

/// The mesh's points, lines and triangles. A mesh without faces is a point cloud.
fn index_lists(mesh: Mesh, model_from_mesh: Mat4, broken_faces: &mut usize) -> [Vec<u32>; 3] {
    let is_usable = |&index: &u32| {
        mesh.positions()
            .get(index as usize)
            .is_some_and(|&position| model_from_mesh.transform_point3(position).is_finite())
    };
    let is_mirrored = model_from_mesh.as_dmat4().determinant() < 0.0;
    let mut lists: [Vec<u32>; 3] = Default::default();
    if mesh.faces().next().is_none() {
        lists[0].extend((0..mesh.positions().len() as u32).filter(is_usable));
    }
    for face in mesh.faces() {
        if !face.iter().all(is_usable) {
            *broken_faces += 1;
            continue;
        }
        match face {
            [] => {}
            [_] | [_, _] => lists[face.len() - 1].extend(face),
            [first, rest @ ..] => {
                for pair in rest.windows(2) {
                    lists[2].extend(if is_mirrored { [*first, pair[1], pair[0]] } else { [*first, pair[0], pair[1]] });
                }
            }
        }
    }
    lists
}

/// Adds the vertices that `indices` use, merging equal ones. assimp's own merging has a fixed tolerance, which would
/// collapse a model in tiny units.
fn append(part: &mut Part, mesh: Mesh, model_from_mesh: Mat4, indices: &[u32]) {
    let turn = glam::DMat3::from_mat4(model_from_mesh.as_dmat4()).inverse().transpose();
    let mut merged = FxHashMap::default();
    for index in indices.iter().map(|&index| index as usize) {
        let position = mesh.positions()[index];
        let normal = mesh.normals().get(index).copied().unwrap_or_default();
        let uv = mesh.uvs().get(index).map(|uv| Vec2::new(uv.x, 1.0 - uv.y));
        let color = mesh.colors().get(index).map(|&color| Vec4::from_array(color));
        let bits: ([u32; 6], [u32; 2], [u32; 4]) = (
            bytemuck::cast([position, normal]),
            bytemuck::cast(uv.unwrap_or_default()),
            bytemuck::cast(color.unwrap_or_default()),
        );
        let vertex = *merged.entry(bits).or_insert_with(|| {
            part.positions.push(model_from_mesh.transform_point3(position));
            part.normals.push((turn * normal.as_dvec3()).normalize_or_zero().as_vec3());
            part.uvs.extend(uv);
            part.colors.extend(color);
            part.positions.len() as u32 - 1
        });
        part.indices.push(vertex);
    }
}

/// Gives each vertex whose normal is missing or zero the mean of its triangles' normals.
fn fill_in_normals(part: &mut Part) {
    let mut sums = vec![DVec3::ZERO; part.positions.len()];
    for corners in part.indices.as_chunks::<3>().0 {
        let area = area_vector(part, corners);
        for &index in corners {
            sums[index as usize] += area;
        }
    }
    for (normal, sum) in part.normals.iter_mut().zip(sums).filter(|(normal, _)| **normal == Vec3::ZERO) {
        *normal = sum.normalize_or_zero().as_vec3();
    }
}
