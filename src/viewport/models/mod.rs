//! Meshes and materials: generated, imported and cached.

pub(crate) mod budget;
pub mod builtin;
pub mod data;
mod data_folder;
mod decoding;
pub mod generated;
mod gpu;
pub mod import;
mod key;
mod library;
mod loading;
mod normal_lines;
mod picture;
mod pixels;
mod prepare;
pub(super) mod projected_uvs;
mod read_back;
mod store;
pub mod surfels;
mod textures;

pub use budget::ModelBudget;
pub(super) use gpu::Model;
pub use key::{MaterialColors, MaterialOverride, ModelKey, ModelSource, Normalize};
pub use library::{Library, LibraryOptions, ModelInfo, ModelStatus, PartInfo};
pub use picture::rectangle;
pub use store::{ModelStore, StoredModel};
