//! The quads that show a mesh's normals.

use glam::Vec3;

use super::prepare::Vertex;
use crate::viewport::gl::{Buffer, Gl, VertexArray};

/// How far along its line each corner of a quad lies, and to which side.
const CORNERS: [[f32; 2]; 6] = [[0.0, -1.0], [0.0, 1.0], [1.0, 1.0], [0.0, -1.0], [1.0, 1.0], [1.0, -1.0]];

/// Copies of the mesh's vertices, with one of [`CORNERS`] in place of the texture coordinates.
pub struct NormalLines {
    pub array: VertexArray,
    pub vertex_count: usize,
    _buffer: Buffer,
}

impl NormalLines {
    /// For one vertex in each run of `step`. Which one varies, so that the lines on a grid do not fall into rows.
    pub(super) fn new(gl: &Gl, vertices: &[Vertex], step: usize) -> Self {
        let mut random = fastrand::Rng::with_seed(1);
        let chosen = vertices.chunks(step.max(1)).map(|run| run[random.usize(..run.len())]);
        let corners: Vec<Vertex> = chosen
            .filter(|vertex| vertex.normal != Vec3::ZERO)
            .flat_map(|vertex| CORNERS.map(|uv| Vertex { uv, ..vertex }))
            .collect();
        let array = VertexArray::new(gl);
        let buffer = Buffer::with_data(gl, &corners);
        array.set_vertices::<Vertex>(&buffer, &Vertex::ATTRIBUTES);
        Self { array, vertex_count: corners.len(), _buffer: buffer }
    }
}
