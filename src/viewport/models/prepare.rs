//! The slow work between a loaded model and the graphics card, done off the main thread: interleaving vertices, making
//! coarser versions, and finding out which parts are closed.

use std::{mem::offset_of, ops::Range, sync::Arc};

use glam::{Vec3, Vec4};
use meshopt::{SimplifyOptions, VertexDataAdapter};
use rustc_hash::FxHashMap;

use super::data::{MAP_COUNT, Material, ModelData, Part, Primitive};
use super::pixels::{Content, PartPixels, Pixels};
use crate::viewport::{
    Bounds,
    gl::{Attribute, AttributeKind},
};

/// Level 0 is the full mesh.
pub const LEVEL_COUNT: usize = 8;
/// Parts with fewer indices are not worth simplifying.
const MIN_SIMPLIFIED_INDICES: usize = 3 * 32;

/// How far a level strays from the surface, as a share of the model's diagonal. Each level doubles it.
pub fn level_error(level: usize) -> f32 {
    (1 << level) as f32 / 2048.0
}

#[repr(C)]
#[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
pub struct Vertex {
    pub position: Vec3,
    pub normal: Vec3,
    pub uv: [f32; 2],
    pub color: [u8; 4],
}

impl Vertex {
    pub const ATTRIBUTES: [Attribute; 4] = [
        Attribute::new(0, AttributeKind::Floats(3), offset_of!(Self, position)),
        Attribute::new(1, AttributeKind::Floats(3), offset_of!(Self, normal)),
        Attribute::new(2, AttributeKind::Floats(2), offset_of!(Self, uv)),
        Attribute::new(3, AttributeKind::Rgba8, offset_of!(Self, color)),
    ];
}

pub struct PreparedModel {
    pub parts: Vec<PreparedPart>,
    pub bounds: Bounds,
}

pub struct PreparedPart {
    pub name: String,
    pub primitive: Primitive,
    pub vertices: Vec<Vertex>,
    /// The indices of all levels, one after another.
    pub indices: Vec<u32>,
    pub levels: [Range<usize>; LEVEL_COUNT],
    pub has_colors: bool,
    pub is_closed: bool,
    /// Without its maps.
    pub material: Material,
    pub maps: [Option<(Content, Arc<Pixels>)>; MAP_COUNT],
}

impl PreparedModel {
    /// `filed_maps` are as in [`Imported`](super::import::Imported). Parts whose indices point outside their vertices
    /// are left out.
    pub fn new(data: ModelData, filed_maps: Vec<PartPixels>) -> Self {
        Self::prepare(data, filed_maps, None)
    }

    /// Quick enough for a mesh that changes in every frame: it makes no coarser levels of detail, and takes `is_closed`
    /// from the caller instead of testing the parts.
    pub fn without_simplifying(data: ModelData, is_closed: bool) -> Self {
        Self::prepare(data, Vec::new(), Some(is_closed))
    }

    fn prepare(mut data: ModelData, filed_maps: Vec<PartPixels>, known_closed: Option<bool>) -> Self {
        let maps = if filed_maps.is_empty() { take_maps(&mut data.parts) } else { filed_maps };
        let mut parts: Vec<(Part, PartPixels)> = data.parts.into_iter().zip(maps).collect();
        parts.retain(|(part, _)| part.indices.iter().all(|&index| (index as usize) < part.positions.len()));
        let used = parts.iter().flat_map(|(part, _)| part.indices.iter().map(|&index| part.positions[index as usize]));
        let bounds = Bounds::around(used).unwrap_or_default();
        // Parts often share an image. Each entry holds its own, which keeps the address from being used for another.
        let mut examined = FxHashMap::default();
        let mut examine = |pixels: Arc<Pixels>| {
            examined.entry(Arc::as_ptr(&pixels)).or_insert_with(|| Some((pixels.examine().ok()?, pixels))).clone()
        };
        let parts = parts.into_iter().map(|(mut part, maps)| {
            let has_uvs = !part.uvs.is_empty();
            let maps = maps.map(|pixels| if has_uvs { examine(pixels?) } else { None });
            if !has_uvs {
                part.uvs = super::projected_uvs::projected_uvs(&part, bounds);
            }
            let vertices = interleave(&part);
            let (indices, levels) = match known_closed {
                Some(_) => (part.indices.clone(), std::array::from_fn(|_| 0..part.indices.len())),
                None => make_levels(&part, &vertices, bounds.size().length()),
            };
            let is_closed = part.primitive == Primitive::Triangles
                && known_closed.unwrap_or_else(|| is_closed(&part.positions, &part.indices));
            let Part { name, primitive, material, colors, .. } = part;
            PreparedPart {
                name,
                primitive,
                vertices,
                indices,
                levels,
                has_colors: !colors.is_empty(),
                is_closed,
                material,
                maps,
            }
        });
        Self { parts: parts.collect(), bounds }
    }
}

/// Takes the images out of the materials. Parts that shared an image share its pixels.
fn take_maps(parts: &mut [Part]) -> Vec<PartPixels> {
    let mut known = FxHashMap::default();
    let mut pixels_of =
        |image| Arc::clone(known.entry(Arc::as_ptr(&image)).or_insert_with(|| Arc::new(Pixels::InMemory(image))));
    parts.iter_mut().map(|part| part.material.maps_mut().map(|map| map.take().map(&mut pixels_of))).collect()
}

fn interleave(part: &Part) -> Vec<Vertex> {
    let vertex = |(index, &position): (usize, &Vec3)| Vertex {
        position: if position.is_finite() { position } else { Vec3::ZERO },
        normal: part.normals.get(index).map_or(Vec3::ZERO, |normal| normal.normalize_or_zero()),
        uv: part.uvs.get(index).filter(|uv| uv.is_finite()).map_or([0.0; 2], |uv| uv.to_array()),
        color: (part.colors.get(index).unwrap_or(&Vec4::ONE) * 255.0).round().to_array().map(|channel| channel as u8),
    };
    part.positions.iter().enumerate().map(vertex).collect()
}

fn make_levels(part: &Part, vertices: &[Vertex], diagonal: f32) -> (Vec<u32>, [Range<usize>; LEVEL_COUNT]) {
    let mut indices = part.indices.clone();
    let mut levels = std::array::from_fn(|_| 0..indices.len());
    let can_simplify =
        part.primitive == Primitive::Triangles && indices.len().is_multiple_of(3) && diagonal.is_normal();
    if !can_simplify || indices.len() < MIN_SIMPLIFIED_INDICES {
        return (indices, levels);
    }
    let Ok(adapter) = VertexDataAdapter::new(bytemuck::cast_slice(vertices), size_of::<Vertex>(), 0) else {
        return (indices, levels);
    };
    meshopt::optimize_vertex_cache_in_place(&mut indices, vertices.len());

    // Shading and colours count as error too, so that a coarse mesh looks the same and is not merely the same shape.
    const WEIGHTS: [f32; 8] = [0.3; 8];
    let attributes = |vertex: &Vertex| {
        let [red, green, blue, _] = vertex.color.map(|channel| f32::from(channel) / 255.0);
        [vertex.normal.x, vertex.normal.y, vertex.normal.z, vertex.uv[0], vertex.uv[1], red, green, blue]
    };
    let attributes: Vec<f32> = vertices.iter().flat_map(attributes).collect();
    let locks = vec![false; vertices.len()];
    for level in 1..LEVEL_COUNT {
        let finer = levels[level - 1].clone();
        let mut coarser = meshopt::simplify_with_attributes_and_locks(
            &indices[finer.clone()],
            &adapter,
            &attributes,
            &WEIGHTS,
            size_of_val(&WEIGHTS),
            &locks,
            0,
            level_error(level) * diagonal,
            SimplifyOptions::ErrorAbsolute,
            None,
        );
        // A level is kept only if it is small enough to be worth its memory, and still has a few triangles.
        levels[level] = if coarser.len() >= 3 * 4 && coarser.len() * 10 < finer.len() * 9 {
            meshopt::optimize_vertex_cache_in_place(&mut coarser, vertices.len());
            indices.extend_from_slice(&coarser);
            indices.len() - coarser.len()..indices.len()
        } else {
            finer
        };
    }
    (indices, levels)
}

/// Whether the triangles form watertight shells that all face outwards, so that no back face can be seen from outside.
pub(super) fn is_closed(positions: &[Vec3], indices: &[u32]) -> bool {
    let mut first_at = FxHashMap::default();
    let welded: Vec<u32> = (0..)
        .zip(positions)
        .map(|(index, position)| *first_at.entry((*position + 0.0).to_array().map(f32::to_bits)).or_insert(index))
        .collect();
    let triangles = || indices.as_chunks::<3>().0.iter().map(|corners| corners.map(|index| welded[index as usize]));

    let mut shell_of: Vec<u32> = (0..positions.len() as u32).collect();
    let mut unmatched_edges = FxHashMap::<(u32, u32), i32>::default();
    for [a, b, c] in triangles() {
        for (from, to) in [(a, b), (b, c), (c, a)] {
            *unmatched_edges.entry((from.min(to), from.max(to))).or_default() += from.cmp(&to) as i32;
            let root = find_shell(&mut shell_of, from);
            shell_of[root as usize] = find_shell(&mut shell_of, to);
        }
    }
    let mut volumes = FxHashMap::<u32, f64>::default();
    for corners in triangles() {
        let shell = find_shell(&mut shell_of, corners[0]);
        let [a, b, c] = corners.map(|index| (positions[index as usize] - positions[shell as usize]).as_dvec3());
        *volumes.entry(shell).or_default() += a.dot(b.cross(c));
    }
    unmatched_edges.values().all(|&count| count == 0) && volumes.values().all(|&volume| volume > 0.0)
}

/// The representative of a vertex's shell, in a union-find forest.
fn find_shell(shell_of: &mut [u32], mut vertex: u32) -> u32 {
    while shell_of[vertex as usize] != vertex {
        shell_of[vertex as usize] = shell_of[shell_of[vertex as usize] as usize];
        vertex = shell_of[vertex as usize];
    }
    vertex
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_watertight_outward_mesh_is_closed() {
        let corners = [Vec3::ZERO, Vec3::X, Vec3::Y, Vec3::Z];
        let outward = [0, 2, 1, 0, 1, 3, 0, 3, 2, 1, 2, 3];
        let mut inward = outward;
        inward.reverse();
        assert!(is_closed(&corners, &outward));
        assert!(!is_closed(&corners, &inward));
        assert!(!is_closed(&corners, &outward[3..]));
    }
}
