//! What our own GLB files say of a material beyond glTF's terms, so that they come back looking the same.

use std::{fs::File, io::Read, path::Path};

use glam::Vec3;
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::viewport::models::{
    MaterialColors,
    data::{Glass, Material},
};

/// The key in a material's `extras`.
pub(crate) const KEY: &str = "i3t";

#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Phong {
    #[serde(flatten)]
    pub colors: MaterialColors,
    pub glass: Option<Glass>,
}

impl Phong {
    /// By the materials' names, since assimp passes on neither extras nor indices. Empty for any other file.
    pub(super) fn of_file(path: &Path) -> FxHashMap<String, Self> {
        #[derive(Deserialize)]
        struct Root {
            materials: Vec<Value>,
        }
        let root = json_chunk(path).and_then(|text| serde_json::from_slice::<Root>(&text).ok());
        let entry = |material: Value| {
            Some((material["name"].as_str()?.to_owned(), Self::deserialize(&material["extras"][KEY]).ok()?))
        };
        root.into_iter().flat_map(|root| root.materials).filter_map(entry).collect()
    }

    /// Does nothing if another program has since changed the material's colour.
    pub(super) fn apply(self, material: &mut Material) {
        let MaterialColors { diffuse, specular, ambient, shininess } = self.colors;
        let is_sound = (diffuse + specular + ambient + shininess).is_finite();
        // The importer takes black under a texture for white.
        let is_unchanged =
            diffuse == Vec3::ZERO || material.diffuse.abs_diff_eq(diffuse.clamp(Vec3::ZERO, Vec3::ONE), 1e-4);
        if is_sound && is_unchanged {
            material.diffuse = diffuse;
            material.specular = specular;
            material.ambient = ambient;
            material.shininess = shininess.clamp(1e-3, 1e6);
            material.glass = self.glass.map(|glass| Glass { opacity: glass.opacity.clamp(0.0, 1.0), ..glass });
        }
    }
}

fn json_chunk(path: &Path) -> Option<Vec<u8>> {
    let (mut file, mut header, mut text) = (File::open(path).ok()?, [[0; 4]; 5], Vec::new());
    file.read_exact(header.as_flattened_mut()).ok()?;
    let [magic, _, _, length, _] = header;
    file.take(if magic == *b"glTF" { u32::from_le_bytes(length).into() } else { 0 }).read_to_end(&mut text).ok()?;
    Some(text)
}
