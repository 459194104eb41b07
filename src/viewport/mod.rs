//! Draws a list of things for a camera into a texture. Knows nothing of nodes.
//!
//! A [`Renderer`] takes a [`DrawList`], a [`View`] and [`RenderSettings`], and keeps a [`Picture`] up to date.

mod bounds;
mod color;
pub mod context;
mod depth_picture;
pub mod doctor;
mod draw_list;
mod effects;
pub mod export;
mod figures;
pub mod gl;
mod light;
pub mod models;
pub mod navigation;
mod passes;
mod picture;
mod preview;
mod renderer;
pub mod scene;
mod settings;
mod surface;
mod tiles;
mod view;

pub(crate) use bounds::AXIS_LENGTH;
pub use bounds::Bounds;
pub(crate) use color::tint_factor;
pub(crate) use depth_picture::CLEARED_DEPTH;
pub use draw_list::{CameraInstance, DrawList, Drawing, Line, ModelInstance, Outline, PickId};
pub use effects::{Effects, Particles, SurfelLook};
pub use figures::Figure;
pub use light::{Light, MAX_LIGHTS, Spot};
pub use passes::picking::Hit;
pub use picture::{Picture, Quality};
pub use preview::{PreviewSettings, Previews};
pub use renderer::{Counters, Renderer};
pub use settings::{
    GridSettings, Lighting, OutlineSettings, RenderSettings, Shading, Transparency, TransparencyWeight, ViewColors,
    Visibility,
};
pub use surface::Surface;
pub use view::{LocalSpace, View, Viewport};
