//! A model on the graphics card.

use std::{cell::OnceCell, ops::Range, rc::Rc};

use super::{
    data::{MAP_COUNT, Material, Primitive},
    normal_lines::NormalLines,
    prepare::{LEVEL_COUNT, PreparedModel, PreparedPart, Vertex, level_error},
    textures::TextureCache,
};
use crate::viewport::{
    Bounds,
    gl::{Buffer, Gl, Texture, VertexArray},
};

/// A coarser mesh is used while it strays less than this, in pixels.
const MAX_ERROR_PIXELS: f32 = 0.5;

pub struct Model {
    /// Gives models a repeatable drawing order.
    pub serial: u64,
    pub bounds: Bounds,
    pub parts: Vec<ModelPart>,
}

pub struct ModelPart {
    pub name: String,
    pub primitive: Primitive,
    pub array: VertexArray,
    pub vertex_count: usize,
    /// The indices to draw at each level of detail.
    pub levels: [Range<usize>; LEVEL_COUNT],
    pub has_colors: bool,
    pub is_closed: bool,
    /// Measured only if its material is glass.
    pub glass_bounds: Option<Bounds>,
    /// The material without its textures, which are in `maps`.
    pub material: Material,
    pub maps: [Option<Rc<Texture>>; MAP_COUNT],
    /// Vertices and indices.
    buffers: [Buffer; 2],
    normal_lines: OnceCell<NormalLines>,
}

impl Model {
    pub(super) fn upload(gl: &Gl, prepared: PreparedModel, serial: u64, textures: &mut TextureCache) -> Self {
        let parts = prepared.parts.into_iter().map(|part| {
            let PreparedPart { name, primitive, vertices, indices, levels, has_colors, is_closed, material, maps } =
                part;
            let buffers = [Buffer::with_data(gl, &vertices), Buffer::with_data(gl, &indices)];
            let mut array = VertexArray::new(gl);
            array.set_vertices::<Vertex>(&buffers[0], &Vertex::ATTRIBUTES);
            array.set_indices(&buffers[1]);
            let maps = std::array::from_fn(|slot| textures.get(gl, maps[slot].as_ref()?, slot, material.wraps[slot]));
            let vertex_count = vertices.len();
            ModelPart {
                name,
                primitive,
                array,
                vertex_count,
                levels,
                has_colors,
                is_closed,
                glass_bounds: if material.glass.is_some() {
                    Bounds::around(vertices.iter().map(|it| it.position))
                } else {
                    None
                },
                material,
                maps,
                buffers,
                normal_lines: OnceCell::new(),
            }
        });
        Self { serial, bounds: prepared.bounds, parts: parts.collect() }
    }

    /// The coarsest level that looks right when a model's box is this large in the picture.
    pub fn level_for(diameter_pixels: f32) -> usize {
        (1..LEVEL_COUNT).take_while(|&level| level_error(level) * diameter_pixels <= MAX_ERROR_PIXELS).count()
    }
}

impl ModelPart {
    /// Made on first use, for one vertex in `step`.
    pub fn normal_lines(&self, gl: &Gl, step: usize) -> &NormalLines {
        self.normal_lines.get_or_init(|| NormalLines::new(gl, &self.buffers[0].read(self.vertex_count), step))
    }

    /// The vertices and the indices of the full mesh, read back from the graphics card.
    pub(super) fn read_mesh(&self) -> (Vec<Vertex>, Vec<u32>) {
        (self.buffers[0].read(self.vertex_count), self.buffers[1].read(self.levels[0].end))
    }

    /// Read back from the graphics card.
    pub fn positions(&self) -> impl Iterator<Item = glam::Vec3> {
        self.buffers[0].read::<Vertex>(self.vertex_count).into_iter().map(|vertex| vertex.position)
    }
}
