//! The triangles of one frame of the Workspace, and the drawing of them.
//!
//! They bypass ImGui's draw lists, whose 16-bit indices a crowded Workspace would overflow.

use std::ops::Range;
use std::rc::Rc;

use bytemuck::{Pod, Zeroable};
use glam::{Vec2, Vec4};
use node_canvas::Rect;

use crate::core::text::message::Message;
use crate::gui::platform::raw;
use crate::gui::widgets::Gui;
use crate::viewport::gl::{
    self, Attribute, AttributeKind, Blend, Buffer, DrawState, Gl, Primitive, Program, VertexArray,
};

#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct Vertex {
    /// In real pixels from the window's top left corner.
    pub position: Vec2,
    pub source: Vec2,
    pub color: [u8; 4],
}

pub fn packed(color: Vec4) -> [u8; 4] {
    (color * 255.0 + 0.5).to_array().map(|channel| channel as u8)
}

struct Device {
    gl: Gl,
    shapes: Program,
    pictures: Program,
    vertices: Buffer,
    indices: Buffer,
    array: VertexArray,
}

pub struct Mesh {
    pub vertices: Vec<Vertex>,
    indices: Vec<u32>,
    /// The indices that show a picture, with its texture. All others use the atlas.
    pictures: Vec<(Range<usize>, u32)>,
    device: Rc<Device>,
}

impl Mesh {
    pub fn new(gl: &Gl) -> Result<Self, Message> {
        let program = |defines: &str| {
            let source = |body: &str| format!("#version 330 core\n{defines}\n{body}");
            let vertex = source(include_str!("../../../../Data/shaders/canvas.vert"));
            Program::new(gl, &vertex, &source(include_str!("../../../../Data/shaders/canvas.frag")))
                .map_err(Message::verbatim)
        };
        let vertices = Buffer::new(gl);
        let indices = Buffer::new(gl);
        let mut array = VertexArray::new(gl);
        let attributes = [
            Attribute::new(0, AttributeKind::Floats(2), std::mem::offset_of!(Vertex, position)),
            Attribute::new(1, AttributeKind::Floats(2), std::mem::offset_of!(Vertex, source)),
            Attribute::new(2, AttributeKind::Rgba8, std::mem::offset_of!(Vertex, color)),
        ];
        array.set_vertices::<Vertex>(&vertices, &attributes);
        array.set_indices(&indices);
        let device = Device {
            gl: gl.clone(),
            shapes: program("")?,
            pictures: program("#define PICTURE")?,
            vertices,
            indices,
            array,
        };
        Ok(Self { vertices: Vec::new(), indices: Vec::new(), pictures: Vec::new(), device: Rc::new(device) })
    }

    /// Joins four vertices, given in order round the quadrilateral.
    pub fn join(&mut self, [a, b, c, d]: [usize; 4]) {
        self.indices.extend([a, b, c, a, c, d].map(|index| index as u32));
    }

    pub fn quad(&mut self, pixels: Rect, source: Rect, color: [u8; 4]) {
        let corners = |Rect { min, max }| [min, min.with_x(max.x), max, min.with_y(max.y)];
        let first = self.vertices.len();
        let vertices = corners(pixels).into_iter().zip(corners(source));
        self.vertices.extend(vertices.map(|(position, source)| Vertex { position, source, color }));
        self.join([first, first + 1, first + 2, first + 3]);
    }

    /// The texture must live until the frame has been drawn.
    pub fn picture(&mut self, pixels: Rect, source: Rect, texture: u32) {
        let first = self.indices.len();
        self.quad(pixels, source, [u8::MAX; 4]);
        self.pictures.push((first..self.indices.len(), texture));
    }

    /// Has the mesh drawn over `background`, inside `clip`, at this point of the current window, and empties it.
    pub fn submit(&mut self, gui: &Gui, atlas: u32, clip: Rect, background: Vec4) {
        let device = Rc::clone(&self.device);
        device.vertices.stream(&self.vertices);
        device.indices.stream(&self.indices);
        let pictures = std::mem::take(&mut self.pictures);
        let end = self.indices.len();
        self.vertices.clear();
        self.indices.clear();

        let window_size = (gui.screen().size() * gui.pixel_density()).round();
        let flipped = |x: f32, y: f32| Vec2::new(x, window_size.y - y).round().as_ivec2();
        let scissor = gl::Rect { min: flipped(clip.min.x, clip.max.y), max: flipped(clip.max.x, clip.min.y) };
        raw::draw_with_opengl(gui.ui, move || {
            device.gl.set_state(DrawState { blend: Blend::Straight, scissor: Some(scissor), ..DrawState::default() });
            device.gl.clear_bound_target(background.with_w(1.0));
            let draw = |program: &Program, texture: u32, indices: Range<usize>| {
                if !indices.is_empty() {
                    program.bind();
                    program.set("window_size", window_size);
                    device.gl.bind_texture_id(texture);
                    device.array.draw(Primitive::Triangles, indices);
                }
            };
            let mut next = 0;
            for (indices, texture) in pictures {
                draw(&device.shapes, atlas, next..indices.start);
                next = indices.end;
                draw(&device.pictures, texture, indices);
            }
            draw(&device.shapes, atlas, next..end);
        });
    }
}
