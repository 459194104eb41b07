//! Triangles without a material, and the steps from them to a finished model.

use glam::{Affine3A, Mat3, Quat, Vec2, Vec3};
use rustc_hash::FxHashMap;

use crate::viewport::models::data::{Material, ModelData, Part};

/// Faces that meet at a larger angle keep a sharp edge.
const CREASE_DEGREES: f32 = 40.0;

/// Counter-clockwise triangles.
#[derive(Clone, Default)]
pub struct Mesh {
    pub positions: Vec<Vec3>,
    pub normals: Vec<Vec3>,
    /// Empty, or one per position.
    pub uvs: Vec<Vec2>,
    pub indices: Vec<u32>,
}

impl Mesh {
    /// Joins triangles at their common corners, smoothly except across creases. Those with a repeated corner are dropped.
    pub fn from_triangles(triangles: impl IntoIterator<Item = [Vec3; 3]>) -> Self {
        let faces: Vec<([Vec3; 3], Vec3)> = triangles
            .into_iter()
            .filter(|&[a, b, c]| key(a) != key(b) && key(b) != key(c) && key(c) != key(a))
            .map(|[a, b, c]| ([a, b, c], (b - a).cross(c - a)))
            .collect();

        // Weighting by area keeps a large face flat beside a rounded edge; by angle, it hides how quads were split.
        let mut faces_at: FxHashMap<_, Vec<(Vec3, f32)>> = FxHashMap::default();
        for &([a, b, c], area) in &faces {
            for (corner, next, previous) in [(a, b, c), (b, c, a), (c, a, b)] {
                let weight = area.length() * (next - corner).angle_between(previous - corner);
                faces_at.entry(key(corner)).or_default().push((area.normalize(), weight));
            }
        }

        let crease_cosine = CREASE_DEGREES.to_radians().cos();
        let mut mesh = Self::default();
        let mut index_of = FxHashMap::default();
        for (corners, area) in faces {
            let face_normal = area.normalize();
            for corner in corners {
                let smooth = faces_at[&key(corner)].iter().filter(|(other, _)| other.dot(face_normal) > crease_cosine);
                let normal = smooth.map(|&(other, weight)| other * weight).sum::<Vec3>().normalize_or(face_normal);
                let index = *index_of.entry((key(corner), key(normal))).or_insert_with(|| {
                    mesh.positions.push(corner);
                    mesh.normals.push(normal);
                    mesh.positions.len() as u32 - 1
                });
                mesh.indices.push(index);
            }
        }
        mesh
    }

    /// Either all of the meshes have texture coordinates, or none has.
    pub fn join(meshes: impl IntoIterator<Item = Self>) -> Self {
        let mut joined = Self::default();
        for mesh in meshes {
            let offset = joined.positions.len() as u32;
            joined.indices.extend(mesh.indices.iter().map(|index| index + offset));
            joined.positions.extend(mesh.positions);
            joined.normals.extend(mesh.normals);
            joined.uvs.extend(mesh.uvs);
        }
        joined
    }

    /// The outside stays outside, also under a mirroring.
    pub fn transformed(mut self, transform: Affine3A) -> Self {
        transform_vertices(&mut self.positions, &mut self.normals, transform);
        if transform.matrix3.determinant() < 0.0 {
            self.indices.reverse();
        }
        self
    }

    pub fn moved(self, offset: Vec3) -> Self {
        self.transformed(Affine3A::from_translation(offset))
    }

    pub fn scaled(self, factors: Vec3) -> Self {
        self.transformed(Affine3A::from_scale(factors))
    }

    pub fn rotated(self, rotation: Quat) -> Self {
        self.transformed(Affine3A::from_quat(rotation))
    }

    /// Turns +Y, the axis of lathed shapes, towards `direction`.
    pub fn pointing(self, direction: Vec3) -> Self {
        self.rotated(Quat::from_rotation_arc(Vec3::Y, direction.normalize()))
    }

    /// Adds the mirror image in the plane x = 0.
    pub fn on_both_sides(self) -> Self {
        Self::join([self.clone().scaled(Vec3::new(-1.0, 1.0, 1.0)), self])
    }

    /// Projects the square ±1 of the XY plane onto the whole texture, upright.
    pub fn textured_from_front(mut self) -> Self {
        self.uvs = self.positions.iter().map(|position| Vec2::new(1.0 + position.x, 1.0 - position.y) / 2.0).collect();
        self
    }

    pub fn into_part(self, name: &str, material: Material) -> Part {
        let Self { positions, normals, uvs, indices } = self;
        Part { name: name.to_owned(), positions, normals, uvs, indices, material, ..Default::default() }
    }
}

pub fn model(parts: impl IntoIterator<Item = Part>) -> ModelData {
    let mut model = ModelData::default();
    model.parts.extend(parts);
    model
}

/// The lowest and the highest corner of the box round the model.
pub fn bounds(model: &ModelData) -> (Vec3, Vec3) {
    let positions = model.parts.iter().flat_map(|part| &part.positions);
    positions.fold((Vec3::INFINITY, Vec3::NEG_INFINITY), |(min, max), &position| (min.min(position), max.max(position)))
}

/// Stretches a model, designed close to this box, to fill it exactly.
pub fn fitted(model: ModelData, min: Vec3, max: Vec3) -> ModelData {
    let (own_min, own_max) = bounds(&model);
    let scale = (max - min) / (own_max - own_min);
    transformed(model, Affine3A::from_scale_rotation_translation(scale, Quat::IDENTITY, min - own_min * scale))
}

/// Turns a model that faces +Z towards another level direction.
pub fn facing(model: ModelData, direction: Vec3) -> ModelData {
    transformed(model, Affine3A::from_rotation_y(direction.x.atan2(direction.z)))
}

fn transformed(mut model: ModelData, transform: Affine3A) -> ModelData {
    for part in &mut model.parts {
        transform_vertices(&mut part.positions, &mut part.normals, transform);
    }
    model
}

fn transform_vertices(positions: &mut [Vec3], normals: &mut [Vec3], transform: Affine3A) {
    let normal_matrix = Mat3::from(transform.matrix3).inverse().transpose();
    for (position, normal) in positions.iter_mut().zip(normals) {
        *position = transform.transform_point3(*position);
        *normal = (normal_matrix * *normal).normalize();
    }
}

/// Equal for vectors that differ only by rounding.
fn key(vector: Vec3) -> [i32; 3] {
    (vector * 65536.0).round().as_ivec3().to_array()
}
