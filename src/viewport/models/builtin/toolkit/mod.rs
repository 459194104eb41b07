//! What the models are made with.

pub mod eyes;
pub mod field;
pub mod mesh;
pub mod paint;
pub mod path;
pub mod sculpture;
pub mod solids;
