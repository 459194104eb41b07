//! The thin edge between the interface and GLFW, OpenGL and Dear ImGui's C API.

mod fonts;
mod input;
pub mod raw;
mod window;

pub use self::fonts::Fonts;
pub use self::window::Window;
