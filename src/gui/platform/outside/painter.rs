//! Draws ImGui's lists for an outside window into a texture. The renderer of `imgui-glfw-rs` draws only the main one.

use bytemuck::{Pod, Zeroable};
use glam::{Vec2, Vec4};
use imgui::internal::RawWrapper;
use imgui::{DrawCmd, DrawData};

use crate::viewport::gl::{
    Attribute, AttributeKind, Blend, Buffer, DrawState, Framebuffer, Gl, Primitive, Program, Rect, ShaderError,
    Texture, VertexArray,
};

#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
struct Vertex {
    /// In real pixels from the window's top left corner.
    position: Vec2,
    source: Vec2,
    color: [u8; 4],
}

pub struct ListPainter {
    gl: Gl,
    program: Program,
    vertices: Buffer,
    indices: Buffer,
    array: VertexArray,
}

impl ListPainter {
    pub fn new(gl: &Gl) -> Result<Self, ShaderError> {
        let program = Program::new(
            gl,
            concat!("#version 330 core\n", include_str!("../../../../Data/shaders/canvas.vert")),
            concat!("#version 330 core\n", include_str!("../../../../Data/shaders/interface.frag")),
        )?;
        let (vertices, indices, mut array) = (Buffer::new(gl), Buffer::new(gl), VertexArray::new(gl));
        let attributes = [
            Attribute::new(0, AttributeKind::Floats(2), std::mem::offset_of!(Vertex, position)),
            Attribute::new(1, AttributeKind::Floats(2), std::mem::offset_of!(Vertex, source)),
            Attribute::new(2, AttributeKind::Rgba8, std::mem::offset_of!(Vertex, color)),
        ];
        array.set_vertices::<Vertex>(&vertices, &attributes);
        array.set_indices(&indices);
        Ok(Self { gl: gl.clone(), program, vertices, indices, array })
    }

    /// Gives the texture the size of the picture, at `density` real pixels to a unit.
    pub fn paint(&self, data: &DrawData, density: f32, background: Vec4, texture: &mut Texture) {
        let size = (Vec2::from(data.display_size) * density).round().max(Vec2::ONE);
        if texture.size() != size.as_uvec2() {
            texture.resize(size.as_uvec2());
        }
        let target = Framebuffer::new(&self.gl, &[texture], None);
        self.gl.set_state(DrawState::default());
        target.bind(size.as_uvec2());
        target.clear_color(0, background);
        // The binding would make a slice from a null pointer.
        if data.draw_lists_count() == 0 {
            return;
        }

        let corner = Vec2::from(data.display_pos);
        let pixel = |point: [f32; 2]| (Vec2::from(point) - corner) * density;
        let from_bottom = |point: [f32; 2]| Vec2::new(pixel(point).x, size.y - pixel(point).y).round().as_ivec2();
        for list in data.draw_lists() {
            let vertex = |it: &imgui::DrawVert| Vertex { position: pixel(it.pos), source: it.uv.into(), color: it.col };
            self.vertices.stream(&list.vtx_buffer().iter().map(vertex).collect::<Vec<_>>());
            self.indices.stream(&list.idx_buffer().iter().map(|&index| u32::from(index)).collect::<Vec<_>>());
            for command in list.commands() {
                match command {
                    DrawCmd::Elements { count, cmd_params } => {
                        let [left, top, right, bottom] = cmd_params.clip_rect;
                        let scissor = Some(Rect { min: from_bottom([left, bottom]), max: from_bottom([right, top]) });
                        self.gl.set_state(DrawState { blend: Blend::Straight, scissor, ..DrawState::default() });
                        self.program.bind();
                        self.program.set("window_size", size);
                        self.gl.bind_texture_id(cmd_params.texture_id.id() as u32);
                        self.array.draw(Primitive::Triangles, cmd_params.idx_offset..cmd_params.idx_offset + count);
                    }
                    // SAFETY: the callback is called once, with the list and the command that it came in.
                    DrawCmd::RawCallback { callback, raw_cmd } => unsafe { callback(list.raw(), raw_cmd) },
                    DrawCmd::ResetRenderState => target.bind(size.as_uvec2()),
                }
            }
        }
        self.gl.set_state(DrawState::default());
    }
}
