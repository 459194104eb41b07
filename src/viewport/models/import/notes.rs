//! What a file says of a material that assimp drops or gets wrong. We read it from MTL and glTF files ourselves.

use std::collections::BTreeMap;

use glam::Affine2;

use super::phong::Phong;
use crate::viewport::models::data::{MAP_COUNT, Wrap};

/// By the name that assimp gives the material.
pub type NotesByName = BTreeMap<Vec<u8>, MaterialNotes>;

#[derive(Clone, Default)]
pub struct MaterialNotes {
    /// Empty if the material has none.
    pub name: String,
    /// In the order of `Material::maps_mut`.
    pub maps: [MapOptions; MAP_COUNT],
    pub bump_strength: Option<f32>,
    pub opacity: Option<f32>,
    pub phong: Option<Phong>,
}

#[derive(Clone, Copy, Default)]
pub struct MapOptions {
    pub mapping: Mapping,
    pub wrap: [Wrap; 2],
}

/// Where a texture's coordinates come from.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Mapping {
    /// Which of the mesh's sets of coordinates.
    pub set: usize,
    /// Between coordinates that have (0, 0) at the image's top left corner.
    pub transform: Affine2,
}
