//! Flat triangles in the order in which they are painted. All places are in real pixels from a window's top left corner.

use std::ops::Range;

use bytemuck::{Pod, Zeroable};
use glam::{IVec2, Vec2, Vec4};
use imgui::{DrawCmd, DrawData};
use node_canvas::Rect;

use crate::gui::platform::raw;
use crate::viewport::gl;

#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct Vertex {
    pub position: Vec2,
    /// Where in the texture; see [`Paint`].
    pub source: Vec2,
    pub color: [u8; 4],
}

/// How a batch is painted. The numbers are ids of textures, which must live until the frame has been painted.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Paint {
    /// Fills the batch's clip with this colour, ignoring its alpha. It needs no triangles.
    Fill(Vec4),
    /// Blends the texture, multiplied by the vertices' colours. Sources go from 0 to 1.
    Picture(u32),
    /// A picture without transparent pixels, whose triangles cover all of the batch's clip.
    OpaquePicture(u32),
    /// Copies an opaque picture with one texel to each pixel, and with its corner at this pixel. It needs no triangles,
    /// and must cover all of the batch's clip.
    Copy(u32, IVec2),
    /// The texture holds coverage, and sources count its texels. `canvas.frag` has the details.
    Atlas(u32),
}

impl Paint {
    /// Whether nothing that was painted before shows inside the batch's clip.
    pub(super) fn is_opaque(self) -> bool {
        matches!(self, Self::Fill(_) | Self::OpaquePicture(_) | Self::Copy(..))
    }

    pub(super) fn texture(self) -> Option<u32> {
        match self {
            Self::Fill(_) => None,
            Self::Picture(texture) | Self::OpaquePicture(texture) | Self::Copy(texture, _) | Self::Atlas(texture) => {
                Some(texture)
            }
        }
    }
}

pub(super) struct Batch {
    pub paint: Paint,
    pub clip: gl::Rect,
    pub triangles: Range<usize>,
}

#[derive(Default)]
pub struct Drawing {
    pub vertices: Vec<Vertex>,
    pub(super) triangles: Vec<[u32; 3]>,
    pub(super) batches: Vec<Batch>,
}

impl Drawing {
    /// Joins four vertices, given in order round the quadrilateral.
    pub fn join(&mut self, corners: [usize; 4]) {
        let [a, b, c, d] = corners.map(|index| index as u32);
        self.triangles.extend([[a, b, c], [a, c, d]]);
    }

    pub fn quad(&mut self, pixels: Rect, source: Rect, color: [u8; 4]) {
        let corners = |Rect { min, max }| [min, min.with_x(max.x), max, min.with_y(max.y)];
        let first = self.vertices.len();
        for (position, source) in corners(pixels).into_iter().zip(corners(source)) {
            self.vertices.push(Vertex { position, source, color });
        }
        self.join([first, first + 1, first + 2, first + 3]);
    }

    /// Makes a batch of the triangles that were added since the last one. Nothing outside `clip` is painted.
    pub fn end_batch(&mut self, paint: Paint, clip: Rect) {
        let first = self.batches.last().map_or(0, |batch| batch.triangles.end);
        self.batches.push(Batch { paint, clip: whole_pixels(clip), triangles: first..self.triangles.len() });
    }

    /// Adds one window's share of ImGui's frame, at `density` real pixels to a unit. `inserts` are the drawings that
    /// [`raw::mark_insert`] has numbered.
    pub(in crate::gui::platform) fn add_imgui(&mut self, data: &DrawData, density: f32, inserts: &[Drawing]) {
        // The binding would make a slice from a null pointer.
        if data.draw_lists_count() == 0 {
            return;
        }
        let corner = Vec2::from(data.display_pos);
        let pixel = |point: [f32; 2]| (Vec2::from(point) - corner) * density;
        let pixels =
            |[left, top, right, bottom]: [f32; 4]| Rect { min: pixel([left, top]), max: pixel([right, bottom]) };
        for list in data.draw_lists() {
            let first_vertex = self.vertices.len() as u32;
            for vertex in list.vtx_buffer() {
                self.vertices.push(Vertex { position: pixel(vertex.pos), source: vertex.uv.into(), color: vertex.col });
            }
            for command in list.commands() {
                match command {
                    DrawCmd::Elements { count, cmd_params } => {
                        let indices = &list.idx_buffer()[cmd_params.idx_offset..][..count];
                        for corners in indices.as_chunks::<3>().0 {
                            self.triangles.push(corners.map(|index| first_vertex + u32::from(index)));
                        }
                        self.end_batch(Paint::Picture(cmd_params.texture_id.id() as u32), pixels(cmd_params.clip_rect));
                    }
                    DrawCmd::RawCallback { raw_cmd, .. } => {
                        // SAFETY: the command belongs to the list, which is borrowed.
                        let (number, clip) = raw::read_insert_mark(unsafe { &*raw_cmd });
                        if let Some(insert) = inserts.get(number) {
                            self.append(insert, whole_pixels(pixels(clip)));
                        }
                    }
                    DrawCmd::ResetRenderState => {}
                }
            }
        }
    }

    fn append(&mut self, other: &Drawing, clip: gl::Rect) {
        let (first_vertex, first_triangle) = (self.vertices.len() as u32, self.triangles.len());
        self.vertices.extend_from_slice(&other.vertices);
        for batch in &other.batches {
            for corners in &other.triangles[batch.triangles.clone()] {
                self.triangles.push(corners.map(|index| first_vertex + index));
            }
            self.batches.push(Batch {
                paint: batch.paint,
                clip: batch.clip.intersection(clip),
                triangles: first_triangle + batch.triangles.start..self.triangles.len(),
            });
        }
    }

    /// The pixels that a triangle may touch.
    pub(super) fn bounds(&self, triangle: [u32; 3]) -> gl::Rect {
        let [a, b, c] = triangle.map(|index| self.vertices[index as usize].position);
        // Cutting off the fraction and adding one never gives too little, and is much quicker than `ceil`.
        gl::Rect { min: a.min(b).min(c).as_ivec2(), max: (a.max(b).max(c) + 1.0).as_ivec2() }
    }
}

fn whole_pixels(rect: Rect) -> gl::Rect {
    gl::Rect { min: rect.min.round().as_ivec2(), max: rect.max.round().as_ivec2() }
}
