//! Meshes and materials: generated, imported and cached.

pub mod builtin;
pub mod data;
