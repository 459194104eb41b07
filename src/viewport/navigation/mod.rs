//! Moves the camera of a Scene View. Plain maths, without OpenGL or ImGui.
//!
//! Each frame, give the view's [`Navigator`] an [`Input`], then draw with `camera.matrices(…)`.
//!
//! The world is right-handed with Y up, and clip space is OpenGL's. Pixels count from the picture's top left corner.
//! A box is its `(minimum, maximum)` corners, in the space that the camera looks at.

mod indicator;
mod input;
mod motion;
mod navigator;
mod pose;
mod projection;
mod scheme;
mod settings;
#[cfg(test)]
mod tests;
mod transition;

pub use indicator::{AxisDisc, AxisIndicator};
pub use input::{Button, Input, Modifiers};
pub use navigator::{Navigator, Response};
pub use pose::Viewpoint;
pub use projection::CameraMatrices;
pub use scheme::{Binding, ControlScheme, Gesture};
pub use settings::NavigationSettings;

/// `value` within the range, or `fallback` if it is NaN.
fn clamp_or(value: f32, minimum: f32, maximum: f32, fallback: f32) -> f32 {
    if value.is_nan() { fallback } else { value.clamp(minimum, maximum) }
}
