//! What our own GLB files say of a material beyond glTF's terms, so that they come back looking the same.

use glam::Vec3;
use serde::{Deserialize, Serialize};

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
    /// glTF's `doubleSided` cannot say that back faces are drawn but unlit.
    #[serde(default, rename = "twoSided")]
    pub is_two_sided: bool,
}

impl Phong {
    /// Does nothing if another program has since changed the material's colour.
    pub(super) fn apply(self, material: &mut Material) {
        let MaterialColors { diffuse, specular, ambient, shininess } = self.colors;
        let is_sound = (diffuse + specular + ambient + shininess).is_finite();
        // The importer takes black under a texture for white.
        let is_unchanged =
            diffuse == Vec3::ZERO || material.diffuse.abs_diff_eq(diffuse.clamp(Vec3::ZERO, Vec3::ONE), 1e-4);
        if is_sound && is_unchanged {
            material.is_two_sided = self.is_two_sided;
            material.diffuse = diffuse;
            material.specular = specular;
            material.ambient = ambient;
            material.shininess = shininess.clamp(1e-3, 1e6);
            material.glass = self.glass.map(|glass| Glass { opacity: glass.opacity.clamp(0.0, 1.0), ..glass });
        }
    }
}
