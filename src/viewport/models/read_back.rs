//! Fetches a model back from the graphics card, which spares keeping every model in main memory too.

use std::sync::Arc;

use glam::{Vec2, Vec4};

use super::{
    data::{ModelData, Part},
    gpu::{Model, ModelPart},
};

impl Model {
    /// The full mesh. Each texture comes as its largest mipmap with no more than `max_texels`; normal maps are left out.
    pub(super) fn read_back(&self, max_texels: usize) -> ModelData {
        ModelData { parts: self.parts.iter().map(|part| read_part(part, max_texels)).collect() }
    }
}

fn read_part(part: &ModelPart, max_texels: usize) -> Part {
    let (vertices, indices) = part.read_mesh();
    let mut material = part.material.clone();
    for (map, texture) in material.maps_mut().into_iter().zip(&part.maps) {
        *map = texture.as_ref().map(|texture| Arc::new(texture.read_mipmap(max_texels)));
    }
    material.normal_map = None;
    let colored: &[_] = if part.has_colors { &vertices } else { &[] };
    let mapped: &[_] = if part.maps.iter().any(Option::is_some) { &vertices } else { &[] };
    Part {
        name: part.name.clone(),
        positions: vertices.iter().map(|vertex| vertex.position).collect(),
        normals: vertices.iter().map(|vertex| vertex.normal).collect(),
        uvs: mapped.iter().map(|vertex| Vec2::from_array(vertex.uv)).collect(),
        colors: colored.iter().map(|vertex| Vec4::from_array(vertex.color.map(f32::from)) / 255.0).collect(),
        indices,
        material,
        primitive: part.primitive,
    }
}
