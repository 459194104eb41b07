//! Bakes meshes into one rigid object, with a part for each material.

use glam::{DVec3, Mat4, Vec2, Vec3, Vec4};
use rustc_hash::FxHashMap;

use super::{materials::MaterialReader, notes::Mapping, pose::PosedMesh};
use crate::viewport::models::data::{Part, Primitive};

/// Counted before equal vertices are merged.
const MAX_VERTICES: usize = 30_000_000;
/// A vertex is a stray if it is this many times farther from the middle than the nearest quarter of them.
const STRAY_RATIO: f32 = 1e7;
const SAMPLED_VERTICES: usize = 1000;
const PRIMITIVES: [Primitive; 3] = [Primitive::Points, Primitive::Lines, Primitive::Triangles];

/// What the faces of one part have in common.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct PartKey {
    pub material: u32,
    corners: usize,
    has_uvs: bool,
    has_colors: bool,
}

#[derive(Default)]
pub struct Baker {
    parts: Vec<(PartKey, Part)>,
    part_of: FxHashMap<PartKey, usize>,
    vertices: usize,
    broken_faces: usize,
}

impl Baker {
    pub fn add(&mut self, posed: &PosedMesh, model_from_mesh: Mat4, materials: &MaterialReader) -> Result<(), String> {
        self.vertices += posed.positions.len();
        if self.vertices > MAX_VERTICES {
            return Err(format!("the model has more than the limit of {} million vertices", MAX_VERTICES / 1_000_000));
        }
        let (mesh, material) = (posed.mesh, posed.mesh.material_index());
        let mapping = materials.mapping(material);
        let (has_uvs, has_colors) = (!mesh.uvs(mapping.set).is_empty(), !mesh.colors().is_empty());
        let lists = index_lists(posed, model_from_mesh, &mut self.broken_faces);
        for (primitive, indices) in PRIMITIVES.into_iter().zip(&lists).filter(|(_, indices)| !indices.is_empty()) {
            let key = PartKey { material, corners: primitive.corners(), has_uvs, has_colors };
            let index = *self.part_of.entry(key).or_insert_with(|| {
                self.parts.push((key, Part { name: mesh.name(), primitive, ..Part::default() }));
                self.parts.len() - 1
            });
            append(&mut self.parts[index].1, posed, model_from_mesh, mapping, indices);
        }
        Ok(())
    }

    /// Fails if there is nothing to draw.
    pub fn check(&self, warnings: &mut Vec<String>) -> Result<(), String> {
        if self.parts.is_empty() {
            let cause = if self.broken_faces > 0 { ": all its faces are damaged" } else { "" };
            return Err(format!("the file holds nothing to draw{cause}"));
        }
        if self.broken_faces > 0 {
            warnings.push(format!("{} damaged faces were left out", self.broken_faces));
        }
        warnings.extend(why_it_may_look_empty(&self.parts).map(str::to_owned));
        Ok(())
    }

    /// The parts' materials are not yet filled in.
    pub fn finish(mut self) -> Vec<(PartKey, Part)> {
        for (_, part) in &mut self.parts {
            if part.primitive == Primitive::Triangles {
                fill_in_normals(part);
            }
        }
        self.parts
    }
}

fn why_it_may_look_empty(parts: &[(PartKey, Part)]) -> Option<&'static str> {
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
fn index_lists(posed: &PosedMesh, model_from_mesh: Mat4, broken_faces: &mut usize) -> [Vec<u32>; 3] {
    let mesh = posed.mesh;
    let is_usable = |&index: &u32| {
        posed
            .positions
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
fn append(part: &mut Part, posed: &PosedMesh, model_from_mesh: Mat4, mapping: Mapping, indices: &[u32]) {
    let mesh = posed.mesh;
    let turn = glam::DMat3::from_mat4(model_from_mesh.as_dmat4()).inverse().transpose();
    let mut merged = FxHashMap::default();
    for index in indices.iter().map(|&index| index as usize) {
        let position = posed.positions[index];
        let normal = posed.normals.get(index).copied().unwrap_or_default();
        let uv =
            mesh.uvs(mapping.set).get(index).map(|uv| mapping.transform.transform_point2(Vec2::new(uv.x, 1.0 - uv.y)));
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
