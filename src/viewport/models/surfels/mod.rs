//! Surfels ("surface elements"): a surface shown as many small discs, each with a position, a normal, a radius and a
//! colour.
//!
//! `sampling` spreads them evenly over a model's triangles, and `points` makes one of each point of a point cloud.
//! `order` sorts them so that neighbours lie together. `cloud` uploads them in chunks, `cache` keeps those, and
//! `passes::surfels` draws them. [`of_model`] and [`as_mesh`] need no OpenGL.

mod cache;
mod cloud;
mod order;
mod points;
mod sampling;

use glam::{Vec2, Vec3, Vec4};

pub(super) use self::cache::SurfelCache;
pub(in crate::viewport) use self::cloud::{Chunk, SurfelCloud};
use self::sampling::Anchors;
use super::data::{Material, ModelData, Part, Primitive};
use crate::viewport::{
    Bounds,
    gl::{Attribute, AttributeKind},
};

pub(crate) const MAX_COUNT: u32 = 4_000_000;

/// The shader knows these by their numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Facing {
    /// Lit like the mesh that it came from, so its back is dark.
    OneSided = 0,
    TwoSided = 128,
    /// It has no normal, and turns to the eye.
    Eye = 255,
}

#[repr(C)]
#[derive(Clone, Copy, Debug, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
pub struct Surfel {
    pub position: Vec3,
    /// The radius before the user's size factor is applied.
    pub radius: f32,
    /// The normal from −1 to 1, then the [`Facing`].
    orientation: [u8; 4],
    /// Multiplies the material's colours.
    pub color: [u8; 4],
    /// Factors on the material's emission, and last on its highlight.
    finish: [u8; 4],
}

impl Surfel {
    pub(in crate::viewport) const ATTRIBUTES: [Attribute; 4] = [
        Attribute::new(0, AttributeKind::Floats(4), std::mem::offset_of!(Self, position)),
        Attribute::new(1, AttributeKind::Rgba8, std::mem::offset_of!(Self, orientation)),
        Attribute::new(2, AttributeKind::Rgba8, std::mem::offset_of!(Self, color)),
        Attribute::new(3, AttributeKind::Rgba8, std::mem::offset_of!(Self, finish)),
    ];

    /// One that faces the eye.
    pub fn new(position: Vec3, radius: f32, color: Vec4) -> Self {
        Self { position, radius, orientation: [Facing::Eye as u8; 4], color: bytes(color), finish: [u8::MAX; 4] }
    }

    /// `None` if it faces the eye.
    pub fn normal(&self) -> Option<Vec3> {
        let has_one = self.orientation[3] != Facing::Eye as u8;
        has_one.then(|| (shares(self.orientation).truncate() * 2.0 - 1.0).normalize_or(Vec3::Y))
    }

    /// A vector without a direction changes nothing.
    fn orient(&mut self, normal: Vec3, facing: Facing) {
        if let Some(normal) = normal.try_normalize() {
            self.orientation = bytes((normal * 0.5 + 0.5).extend(0.0));
            self.orientation[3] = facing as u8;
        }
    }

    /// The box round the discs at size 1.
    pub fn bounds(surfels: &[Self]) -> Option<Bounds> {
        Bounds::around(surfels.iter().flat_map(|one| [one.position - one.radius, one.position + one.radius]))
    }
}

/// The surfels of each part: `count` spread evenly over all triangles, and one for each point. Lines have none.
/// The same model always gives the same surfels.
pub(crate) fn of_model(model: &ModelData, count: u32) -> Vec<Vec<Surfel>> {
    anchored(model, &Anchors::spread(model, count.min(MAX_COUNT) as usize))
}

fn anchored(model: &ModelData, anchors: &Anchors) -> Vec<Vec<Surfel>> {
    let mut parts = anchors.surfels(model);
    for (surfels, part) in parts.iter_mut().zip(&model.parts) {
        match part.primitive {
            Primitive::Points => *surfels = points::of_part(part),
            _ => order::sort_by_place(surfels),
        }
    }
    parts
}

/// Triangles for programs that know no surfels: a hexagon for a disc, an octahedron for one that faces the eye.
pub(crate) fn as_mesh(surfels: &[Surfel], size: f32, material: &Material) -> Part {
    const FAN: [u32; 12] = [0, 1, 2, 0, 2, 3, 0, 3, 4, 0, 4, 5];
    const OCTAHEDRON: [u32; 24] = [0, 1, 2, 1, 3, 2, 3, 4, 2, 4, 0, 2, 1, 0, 5, 3, 1, 5, 4, 3, 5, 0, 4, 5];
    let mut part = Part { name: "Surfels".into(), material: material.clone(), ..Part::default() };
    if part.material.emissive_map.is_some() {
        part.material.emissive = Vec3::ZERO;
    }
    for map in part.material.maps_mut() {
        *map = None;
    }
    for surfel in surfels.iter().filter(|surfel| shares(surfel.color).w >= material.alpha_cutoff.unwrap_or(0.0)) {
        let (offsets, indices) = match surfel.normal() {
            Some(normal) => {
                let (right, up) = normal.any_orthonormal_pair();
                let corner = |index: usize| Vec2::from_angle(index as f32 * std::f32::consts::FRAC_PI_3) * 1.1;
                (std::array::from_fn(|index| right * corner(index).x + up * corner(index).y), &FAN[..])
            }
            None => ([Vec3::X, Vec3::Y, Vec3::Z, Vec3::NEG_X, Vec3::NEG_Y, Vec3::NEG_Z], &OCTAHEDRON[..]),
        };
        let first = part.positions.len() as u32;
        part.indices.extend(indices.iter().map(|index| first + index));
        part.positions.extend(offsets.map(|offset| surfel.position + offset * surfel.radius * size));
        part.normals.extend(offsets.map(|offset| surfel.normal().unwrap_or(offset)));
        part.colors.extend([shares(surfel.color); 6]);
    }
    part
}

/// The material of particles.
pub(crate) fn ball_material() -> Material {
    Material { ambient: Vec3::splat(0.45), specular: Vec3::splat(0.5), ..Material::plain(Vec3::ONE, 30.0) }
}

fn bytes(shares: Vec4) -> [u8; 4] {
    (shares * 255.0 + 0.5).to_array().map(|channel| channel as u8)
}

fn shares(bytes: [u8; 4]) -> Vec4 {
    Vec4::from_array(bytes.map(f32::from)) / 255.0
}

#[cfg(test)]
mod tests;
