//! Paints parts of a [`Drawing`] with OpenGL.

use std::mem::offset_of;
use std::ops::Range;

use glam::UVec2;

use super::drawing::{Batch, Drawing, Paint, Vertex};
use crate::viewport::gl::{
    Attribute, AttributeKind, Blend, Buffer, DrawState, Framebuffer, Gl, Primitive, Program, Rect, ShaderError,
    VertexArray,
};

pub struct Painter {
    gl: Gl,
    pictures: Program,
    atlas: Program,
    vertices: Buffer,
    indices: Buffer,
    array: VertexArray,
    painted_pixels: u64,
}

/// One draw call: the part of a batch that lies in a rectangle.
struct Piece {
    paint: Paint,
    area: Rect,
    triangles: Range<usize>,
}

impl Painter {
    pub fn new(gl: &Gl) -> Result<Self, ShaderError> {
        let program = |defines: &str| {
            let source = |body: &str| format!("#version 330 core\n{defines}\n{body}");
            let vertex = source(include_str!("../../../../Data/shaders/canvas.vert"));
            Program::new(gl, &vertex, &source(include_str!("../../../../Data/shaders/canvas.frag")))
        };
        let (vertices, indices, mut array) = (Buffer::new(gl), Buffer::new(gl), VertexArray::new(gl));
        let attributes = [
            Attribute::new(0, AttributeKind::Floats(2), offset_of!(Vertex, position)),
            Attribute::new(1, AttributeKind::Floats(2), offset_of!(Vertex, source)),
            Attribute::new(2, AttributeKind::Rgba8, offset_of!(Vertex, color)),
        ];
        array.set_vertices::<Vertex>(&vertices, &attributes);
        array.set_indices(&indices);
        let (pictures, atlas) = (program("#define PICTURE")?, program("")?);
        Ok(Self { gl: gl.clone(), pictures, atlas, vertices, indices, array, painted_pixels: 0 })
    }

    /// The sum of all areas that it has been asked to paint.
    pub fn painted_pixels(&self) -> u64 {
        self.painted_pixels
    }

    /// Paints over these areas of a target that holds its top row first. They must not overlap.
    pub fn paint(&mut self, drawing: &Drawing, areas: &[Rect], target: &Framebuffer, size: UVec2) {
        if areas.is_empty() {
            return;
        }
        self.painted_pixels += areas.iter().map(|area| u64::from(area.size().element_product())).sum::<u64>();
        let (pieces, triangles) = cut_into_pieces(drawing, areas);
        self.vertices.stream(&drawing.vertices);
        self.indices.stream(&triangles);
        target.bind(size);
        for Piece { paint, area, triangles } in pieces {
            let blend = if paint.is_opaque() { Blend::Off } else { Blend::Straight };
            self.gl.set_state(DrawState { blend, scissor: Some(area), ..DrawState::default() });
            let (program, texture) = match paint {
                Paint::Fill(color) => {
                    target.clear_color(0, color.with_w(1.0));
                    continue;
                }
                Paint::Copy(texture, corner) => {
                    // Mesa copies plain memory only without a scissor.
                    self.gl.set_state(DrawState::default());
                    target.copy_from(texture, Rect { min: area.min - corner, max: area.max - corner }, area);
                    continue;
                }
                Paint::Picture(texture) | Paint::OpaquePicture(texture) => (&self.pictures, texture),
                Paint::Atlas(texture) => (&self.atlas, texture),
            };
            program.bind();
            program.set("window_size", size.as_vec2());
            self.gl.bind_texture_id(texture);
            self.array.draw(Primitive::Triangles, 3 * triangles.start..3 * triangles.end);
        }
        self.gl.set_state(DrawState::default());
    }
}

/// The pieces in their order, and the triangles that their ranges count.
fn cut_into_pieces(drawing: &Drawing, areas: &[Rect]) -> (Vec<Piece>, Vec<[u32; 3]>) {
    let (mut pieces, mut triangles) = (Vec::new(), Vec::new());
    for (index, batch) in drawing.batches.iter().enumerate() {
        for area in uncovered(areas, batch, &drawing.batches[index + 1..]) {
            let first = triangles.len();
            for &triangle in &drawing.triangles[batch.triangles.clone()] {
                if !drawing.bounds(triangle).intersection(area).is_empty() {
                    triangles.push(triangle);
                }
            }
            if triangles.len() > first || batch.paint.is_opaque() {
                pieces.push(Piece { paint: batch.paint, area, triangles: first..triangles.len() });
            }
        }
    }
    (pieces, triangles)
}

/// The parts of `areas` that are inside the batch's clip, and that no later batch hides.
fn uncovered(areas: &[Rect], batch: &Batch, later: &[Batch]) -> Vec<Rect> {
    let mut parts: Vec<Rect> = areas.iter().map(|area| area.intersection(batch.clip)).collect();
    parts.retain(|part| !part.is_empty());
    for cover in later {
        if cover.paint.is_opaque() {
            parts = parts.into_iter().flat_map(|part| part.without(cover.clip)).collect();
        }
    }
    parts
}

#[cfg(test)]
mod tests {
    use glam::Vec4;

    use super::*;

    #[test]
    fn what_an_opaque_picture_covers_is_not_painted() {
        let (window, view) =
            (node_canvas::Rect::new(0.0, 0.0, 100.0, 100.0), node_canvas::Rect::new(0.0, 20.0, 100.0, 80.0));
        let mut drawing = Drawing::default();
        drawing.end_batch(Paint::Fill(Vec4::ONE), window);
        drawing.quad(view, view, [255; 4]);
        drawing.end_batch(Paint::OpaquePicture(1), view);
        drawing.quad(view, view, [255; 4]);
        drawing.end_batch(Paint::Picture(2), window);

        let (pieces, _) = cut_into_pieces(&drawing, &[Rect::new(0, 0, 100, 100)]);
        let painted: Vec<_> = pieces.iter().map(|piece| (piece.paint, piece.area)).collect();
        assert_eq!(
            painted,
            [
                (Paint::Fill(Vec4::ONE), Rect::new(0, 0, 100, 20)),
                (Paint::OpaquePicture(1), Rect::new(0, 20, 100, 80)),
                (Paint::Picture(2), Rect::new(0, 0, 100, 100)),
            ]
        );
    }
}
