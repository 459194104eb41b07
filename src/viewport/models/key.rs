//! Names a model and the way it is shown.

use std::{path::Path, sync::Arc};

use glam::{Mat4, Vec3};
use serde::{Deserialize, Serialize};

use super::{data::Material, generated::Recipe};
use crate::viewport::Bounds;

/// Where a mesh comes from. Each source is loaded once.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum ModelSource {
    /// A built-in model, or one of the `Data` folder, by its alias.
    Builtin(Arc<str>),
    File {
        path: Arc<Path>,
        /// Turned so that the axis which the file calls up is y.
        upright: bool,
    },
    /// Built at once, and kept as long as a clone of a source that asked for it.
    Generated(Arc<Recipe>),
}

impl ModelSource {
    /// A file as it is read when newly imported.
    pub fn file(path: &Path) -> Self {
        Self::File { path: path.into(), upright: true }
    }
}

impl std::fmt::Display for ModelSource {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Self::Builtin(alias) => alias.fmt(formatter),
            Self::File { path, .. } => path.display().fmt(formatter),
            Self::Generated(_) => "a generated model".fmt(formatter),
        }
    }
}

/// Cheap to clone. Instances that share one `materials` allocation are drawn together.
#[derive(Clone, Debug, PartialEq)]
pub struct ModelKey {
    pub source: ModelSource,
    pub normalize: Normalize,
    pub materials: Arc<[MaterialOverride]>,
}

impl ModelKey {
    /// Older scenes call the Cube `default_cube`.
    pub fn builtin(alias: &str) -> Self {
        let alias = if alias == "default_cube" { "Cube" } else { alias };
        Self { source: ModelSource::Builtin(alias.into()), normalize: Normalize::Off, materials: Arc::default() }
    }

    pub fn generated(recipe: Recipe) -> Self {
        Self { source: ModelSource::Generated(recipe.into()), normalize: Normalize::Off, materials: Arc::default() }
    }

    /// Of the part with this index and this material of its own.
    pub fn colors(&self, part: usize, own: &Material) -> MaterialColors {
        self.materials.iter().find(|edit| edit.part == part).map_or_else(|| MaterialColors::of(own), |edit| edit.colors)
    }

    pub fn file(path: &Path, normalize: Normalize) -> Self {
        Self { source: ModelSource::file(path), normalize, materials: Arc::default() }
    }
}

/// Scales a model evenly so that its box's longest side is 2.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Normalize {
    #[default]
    Off,
    /// As in I3T 2.1: the box includes the origin, and the model is not moved.
    AboutOrigin,
    /// The box's centre moves to the origin.
    Centered,
}

impl Normalize {
    pub fn matrix(self, bounds: Bounds) -> Mat4 {
        let (bounds, center) = match self {
            Self::Off => return Mat4::IDENTITY,
            Self::AboutOrigin => (bounds.including(Vec3::ZERO), Vec3::ZERO),
            Self::Centered => (bounds, bounds.center()),
        };
        let scale = 2.0 / bounds.size().max_element();
        Mat4::from_scale(Vec3::splat(if scale.is_normal() { scale } else { 1.0 })) * Mat4::from_translation(-center)
    }
}

/// The part of a material that the user can edit.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct MaterialColors {
    pub diffuse: Vec3,
    pub specular: Vec3,
    pub ambient: Vec3,
    pub shininess: f32,
}

impl MaterialColors {
    pub fn of(material: &Material) -> Self {
        let Material { diffuse, specular, ambient, shininess, .. } = *material;
        Self { diffuse, specular, ambient, shininess }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct MaterialOverride {
    /// An index into [`ModelInfo::parts`](super::ModelInfo::parts).
    pub part: usize,
    #[serde(flatten)]
    pub colors: MaterialColors,
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_model_far_from_its_origin_is_centred_only_on_request() {
        let bounds = Bounds { min: Vec3::new(96.0, 0.0, 0.0), max: Vec3::new(100.0, 2.0, 2.0) };
        let corner = |normalize: Normalize| normalize.matrix(bounds).transform_point3(bounds.max);
        assert!(corner(Normalize::AboutOrigin).abs_diff_eq(Vec3::new(2.0, 0.04, 0.04), 1e-6));
        assert!(corner(Normalize::Centered).abs_diff_eq(Vec3::new(1.0, 0.5, 0.5), 1e-6));
        assert_eq!(Normalize::Centered.matrix(Bounds::default()), Mat4::IDENTITY);
    }
}
