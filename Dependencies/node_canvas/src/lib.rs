//! The canvas of a node editor: pan, zoom, pointer gestures, box selection, wires and automatic arrangement.
//!
//! The crate draws nothing and knows nothing of what nodes mean. Each frame the host says what lies under the pointer
//! and gets back what the user did to it. Canvas units are pixels at zoom 1, and y points down.
//!
//! ```
//! use glam::Vec2;
//! use node_canvas::{Camera, Gesture, Gestures, Pointer};
//!
//! let (mut camera, mut gestures) = (Camera::default(), Gestures::default());
//! let pointer = Pointer { position: Vec2::new(40.0, 30.0), hovered: true, ..Pointer::default() };
//! gestures.update(&mut camera, &Pointer { left: true, ..pointer }, "a node");
//! assert_eq!(gestures.update(&mut camera, &pointer, "a node"), Some(Gesture::Click("a node")));
//! ```

mod camera;
mod gestures;
mod rect;
mod selection;
mod tidy;
mod wire;

pub use camera::Camera;
pub use gestures::{Gesture, Gestures, Pointer};
pub use rect::Rect;
pub use selection::{BoxMode, SelectionBox};
pub use tidy::tidy;
pub use wire::{Side, WireCurve, WireEnd};
