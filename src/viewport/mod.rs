//! Draws a list of things for a camera into a texture. Knows nothing of nodes.

pub mod models;
pub mod navigation;
