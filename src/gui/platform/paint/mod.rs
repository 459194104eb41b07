//! Turns the triangles of the interface into a window's pixels, and paints only those that changed.
//!
//! A software renderer pays for each pixel that it fills, so a frame goes through these steps:
//!
//! 1. ImGui's lists, with what the Workspace and the views insert into them, become one [`Drawing`].
//! 2. `changes` compares that with the last frame's, tile by tile.
//! 3. The [`Painter`] paints the changed tiles into the [`WindowPicture`], which keeps the others. It leaves out what
//!    an opaque batch will cover, such as a window's background under a Scene View.
//! 4. The whole picture is copied to the window, whose own buffer holds nothing reliable after a swap.

mod changes;
mod drawing;
mod painter;
mod window_picture;

pub use self::drawing::{Drawing, Paint, Vertex};
pub use self::painter::Painter;
pub use self::window_picture::{FrameContent, WindowPicture};
