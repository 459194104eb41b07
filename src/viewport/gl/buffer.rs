//! Vertex and index data, and the calls that draw them.

use std::ops::Range;

use super::Gl;

/// Holds vertices, instances or `u32` indices.
pub struct Buffer {
    id: u32,
    _gl: Gl,
}

impl Buffer {
    pub fn new(gl: &Gl) -> Self {
        let mut id = 0;
        // SAFETY: writes one name.
        unsafe { gl::GenBuffers(1, &mut id) };
        let buffer = Self { id, _gl: gl.clone() };
        buffer.stream::<u8>(&[]);
        buffer
    }

    /// A buffer whose content stays.
    pub(crate) fn with_data<T: bytemuck::NoUninit>(gl: &Gl, data: &[T]) -> Self {
        let buffer = Self::new(gl);
        buffer.fill(bytemuck::cast_slice(data), gl::STATIC_DRAW);
        buffer
    }

    /// Replaces the content without waiting for draws that still use the old one.
    pub(crate) fn stream<T: bytemuck::NoUninit>(&self, data: &[T]) {
        self.fill(bytemuck::cast_slice(data), gl::STREAM_DRAW);
    }

    /// Reads the first `count` items back, or zeros if the buffer holds fewer.
    pub fn read<T: bytemuck::Pod>(&self, count: usize) -> Vec<T> {
        let mut items = vec![T::zeroed(); count];
        // SAFETY: the driver writes at most the vector's bytes, and any bytes are a valid `T`.
        unsafe {
            gl::BindBuffer(gl::COPY_READ_BUFFER, self.id);
            gl::GetBufferSubData(gl::COPY_READ_BUFFER, 0, size_of_val(&items[..]) as isize, items.as_mut_ptr().cast());
        }
        items
    }

    fn fill(&self, bytes: &[u8], usage: u32) {
        // SAFETY: the driver copies exactly the slice. The copy target leaves every vertex array as it is.
        unsafe {
            gl::BindBuffer(gl::COPY_WRITE_BUFFER, self.id);
            gl::BufferData(gl::COPY_WRITE_BUFFER, bytes.len() as isize, bytes.as_ptr().cast(), usage);
        }
    }
}

impl Drop for Buffer {
    fn drop(&mut self) {
        // SAFETY: the name is ours.
        unsafe { gl::DeleteBuffers(1, &self.id) };
    }
}

#[derive(Clone, Copy, Debug)]
pub enum AttributeKind {
    /// One to four `f32`.
    Floats(u8),
    /// Four bytes, seen by the shader as a `vec4` from 0 to 1.
    Rgba8,
    Uint,
}

#[derive(Clone, Copy, Debug)]
pub struct Attribute {
    pub location: u32,
    pub kind: AttributeKind,
    /// Bytes from the start of the vertex.
    pub offset: usize,
}

impl Attribute {
    pub const fn new(location: u32, kind: AttributeKind, offset: usize) -> Self {
        Self { location, kind, offset }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub enum Primitive {
    #[default]
    Triangles,
    Lines,
    Points,
}

impl Primitive {
    pub fn corners(self) -> usize {
        match self {
            Self::Triangles => 3,
            Self::Lines => 2,
            Self::Points => 1,
        }
    }

    /// WebGL and glTF use the same numbers.
    pub fn mode(self) -> u32 {
        match self {
            Self::Triangles => gl::TRIANGLES,
            Self::Lines => gl::LINES,
            Self::Points => gl::POINTS,
        }
    }
}

/// Says where a program finds its inputs. Drawn ranges and indices must lie inside the buffers.
pub struct VertexArray {
    id: u32,
    has_indices: bool,
    gl: Gl,
}

impl VertexArray {
    pub fn new(gl: &Gl) -> Self {
        let mut id = 0;
        // SAFETY: writes one name.
        unsafe { gl::GenVertexArrays(1, &mut id) };
        Self { id, has_indices: false, gl: gl.clone() }
    }

    /// Reads one `V` of `buffer` per vertex.
    pub(crate) fn set_vertices<V>(&self, buffer: &Buffer, attributes: &[Attribute]) {
        self.point_at(buffer, attributes, size_of::<V>(), 0, 0);
    }

    /// Reads one `I` of `buffer` per instance, starting at the element `first`.
    pub(crate) fn set_instances<I>(&self, buffer: &Buffer, attributes: &[Attribute], first: usize) {
        self.point_at(buffer, attributes, size_of::<I>(), first, 1);
    }

    pub(crate) fn set_indices(&mut self, buffer: &Buffer) {
        self.has_indices = true;
        // SAFETY: both names are alive.
        unsafe {
            gl::BindVertexArray(self.id);
            gl::BindBuffer(gl::ELEMENT_ARRAY_BUFFER, buffer.id);
        }
    }

    fn point_at(&self, buffer: &Buffer, attributes: &[Attribute], stride: usize, first: usize, divisor: u32) {
        // SAFETY: with an array buffer bound, the pointers are offsets into it and are not followed.
        unsafe {
            gl::BindVertexArray(self.id);
            gl::BindBuffer(gl::ARRAY_BUFFER, buffer.id);
            for &Attribute { location, kind, offset } in attributes {
                let start = std::ptr::without_provenance(first * stride + offset);
                let stride = stride as i32;
                gl::EnableVertexAttribArray(location);
                gl::VertexAttribDivisor(location, divisor);
                match kind {
                    AttributeKind::Floats(count) => {
                        gl::VertexAttribPointer(location, count.into(), gl::FLOAT, gl::FALSE, stride, start);
                    }
                    AttributeKind::Rgba8 => {
                        gl::VertexAttribPointer(location, 4, gl::UNSIGNED_BYTE, gl::TRUE, stride, start)
                    }
                    AttributeKind::Uint => gl::VertexAttribIPointer(location, 1, gl::UNSIGNED_INT, stride, start),
                }
            }
        }
    }

    /// Draws with the bound program. `range` counts indices if there are any, otherwise vertices.
    pub fn draw(&self, primitive: Primitive, range: Range<usize>) {
        self.draw_instanced(primitive, range, 1);
    }

    /// Draws each instance as a strip of four vertices, which the program tells apart by their numbers.
    pub(crate) fn draw_quads(&self, instances: usize) {
        self.gl.draw_calls.set(self.gl.draw_calls.get() + 1);
        // SAFETY: all inputs come from buffer objects, so the driver follows no pointer of ours.
        unsafe {
            gl::BindVertexArray(self.id);
            gl::DrawArraysInstanced(gl::TRIANGLE_STRIP, 0, 4, instances as i32);
        }
    }

    pub(crate) fn draw_instanced(&self, primitive: Primitive, range: Range<usize>, instances: usize) {
        if range.is_empty() || instances == 0 {
            return;
        }
        self.gl.draw_calls.set(self.gl.draw_calls.get() + 1);
        let count = range.len() as i32;
        let instances = instances as i32;
        // SAFETY: all inputs come from buffer objects, so the driver follows no pointer of ours.
        unsafe {
            gl::BindVertexArray(self.id);
            if self.has_indices {
                let start = std::ptr::without_provenance(range.start * size_of::<u32>());
                gl::DrawElementsInstanced(primitive.mode(), count, gl::UNSIGNED_INT, start, instances);
            } else {
                gl::DrawArraysInstanced(primitive.mode(), range.start as i32, count, instances);
            }
        }
    }
}

impl Drop for VertexArray {
    fn drop(&mut self) {
        // SAFETY: the name is ours.
        unsafe { gl::DeleteVertexArrays(1, &self.id) };
    }
}
