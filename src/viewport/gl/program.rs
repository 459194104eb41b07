//! Shader programs and their uniforms.

use std::{cell::RefCell, ffi::CString};

use glam::{Mat3, Mat4, Vec2, Vec3, Vec4};
use rustc_hash::FxHashMap;

use super::{Gl, Texture};

#[derive(Debug, thiserror::Error)]
#[error("the graphics driver refused a shader: {0}")]
pub struct ShaderError(String);

pub struct Program {
    id: u32,
    locations: RefCell<FxHashMap<&'static str, i32>>,
    _gl: Gl,
}

impl Program {
    /// Both sources are complete, with their `#version` line.
    pub fn new(gl: &Gl, vertex_source: &str, fragment_source: &str) -> Result<Self, ShaderError> {
        // SAFETY: the sources are passed with their lengths, and every name used was made here.
        unsafe {
            let program = Self { id: gl::CreateProgram(), locations: RefCell::default(), _gl: gl.clone() };
            let mut succeeded = 0;
            let mut shaders = Vec::new();
            for (stage, source) in [(gl::VERTEX_SHADER, vertex_source), (gl::FRAGMENT_SHADER, fragment_source)] {
                let shader = gl::CreateShader(stage);
                gl::ShaderSource(shader, 1, &source.as_ptr().cast(), &(source.len() as i32));
                gl::CompileShader(shader);
                gl::AttachShader(program.id, shader);
                // The shader lives on while it is attached.
                gl::DeleteShader(shader);
                shaders.push(shader);
                gl::GetShaderiv(shader, gl::COMPILE_STATUS, &mut succeeded);
                if succeeded == 0 {
                    return Err(read_log(shader, gl::GetShaderInfoLog));
                }
            }
            gl::LinkProgram(program.id);
            // A linked program needs them no more, and Mesa keeps up to a megabyte for each.
            for shader in shaders {
                gl::DetachShader(program.id, shader);
            }
            gl::GetProgramiv(program.id, gl::LINK_STATUS, &mut succeeded);
            if succeeded == 0 { Err(read_log(program.id, gl::GetProgramInfoLog)) } else { Ok(program) }
        }
    }

    pub fn bind(&self) {
        // SAFETY: the name is ours.
        unsafe { gl::UseProgram(self.id) };
    }

    /// Sets a uniform of this program, which must be bound. A name that it does not use is ignored.
    pub fn set(&self, name: &'static str, value: impl Uniform) {
        let location = *self.locations.borrow_mut().entry(name).or_insert_with(|| {
            // SAFETY: the string is terminated and outlives the call.
            CString::new(name).map_or(-1, |name| unsafe { gl::GetUniformLocation(self.id, name.as_ptr()) })
        });
        if location >= 0 {
            value.upload(location);
        }
    }

    /// Binds `texture` to `unit` and points the sampler at it.
    pub(crate) fn set_texture(&self, name: &'static str, unit: u32, texture: &Texture) {
        texture.bind(unit);
        self.set(name, unit as i32);
    }
}

impl Drop for Program {
    fn drop(&mut self) {
        // SAFETY: the name is ours.
        unsafe { gl::DeleteProgram(self.id) };
    }
}

fn read_log(id: u32, get_log: unsafe fn(u32, i32, *mut i32, *mut gl::types::GLchar)) -> ShaderError {
    let mut text = [0u8; 4096];
    let mut length = 0;
    // SAFETY: the driver writes no more than the length given.
    unsafe { get_log(id, text.len() as i32, &mut length, text.as_mut_ptr().cast()) };
    ShaderError(String::from_utf8_lossy(&text[..length as usize]).trim().to_owned())
}

/// A value that [`Program::set`] takes.
pub trait Uniform {
    fn upload(self, location: i32);
}

macro_rules! uniforms {
    ($($kind:ty: |$location:ident, $value:ident| $call:expr;)*) => {$(
        impl Uniform for $kind {
            fn upload(self, $location: i32) {
                let $value = self;
                // SAFETY: the driver reads one value of this type.
                unsafe { $call }
            }
        }
    )*};
}

uniforms! {
    i32: |location, value| gl::Uniform1i(location, value);
    f32: |location, value| gl::Uniform1f(location, value);
    Vec2: |location, value| gl::Uniform2f(location, value.x, value.y);
    Vec3: |location, value| gl::Uniform3f(location, value.x, value.y, value.z);
    Vec4: |location, value| gl::Uniform4f(location, value.x, value.y, value.z, value.w);
    Mat3: |location, value| gl::UniformMatrix3fv(location, 1, gl::FALSE, value.to_cols_array().as_ptr());
    Mat4: |location, value| gl::UniformMatrix4fv(location, 1, gl::FALSE, value.to_cols_array().as_ptr());
    &[Vec4]: |location, value| gl::Uniform4fv(location, value.len() as i32, value.as_ptr().cast());
}
