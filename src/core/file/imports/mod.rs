//! Models that a scene brings along as files.

mod bundle;
mod paths;
mod side_files;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use glam::Vec3;
use serde::{Deserialize, Serialize};

pub(crate) use self::paths::decode_name;
pub(crate) use self::paths::find_side_file;
pub(crate) use self::paths::resolve;
use crate::core::node::UnknownKeys;
use crate::core::node::model::is_built_in;
use crate::core::text::message::Message;

#[derive(Clone, Debug, PartialEq)]
pub struct Import {
    pub alias: String,
    /// Where the model can be read now. The file may be missing.
    pub file: PathBuf,
    /// The path as the scene file gave it. It is written back if the file is missing.
    pub listed_path: String,
    /// Scales the model so that the longest side of its box is 2.
    pub normalize: bool,
    /// Normalising also moves the middle of the box to the origin, which I3T 2.1 does not.
    pub centered: bool,
    /// Turns an FBX model so that the axis which its file calls up is y, which I3T 2.1 does not.
    pub upright: bool,
    /// By the index of the mesh part.
    pub materials: BTreeMap<usize, MaterialEdit>,
    pub unknown_keys: UnknownKeys,
    staging: Staging,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct MaterialEdit {
    pub diffuse: Vec3,
    pub specular: Vec3,
    pub ambient: Vec3,
    pub shininess: f32,
}

/// Keeps the private copy of a fresh import for as long as the scene or its history uses it.
#[derive(Clone, Debug, Default)]
struct Staging(Option<Arc<tempfile::TempDir>>);

impl PartialEq for Staging {
    fn eq(&self, other: &Self) -> bool {
        self.0.as_ref().map(|folder| folder.path()) == other.0.as_ref().map(|folder| folder.path())
    }
}

impl Import {
    /// An import that a scene in `scene_folder` lists.
    pub fn listed(alias: &str, listed_path: &str, scene_folder: &Path) -> Self {
        Self {
            alias: alias.to_owned(),
            file: resolve(scene_folder, listed_path),
            listed_path: listed_path.replace('\\', "/"),
            normalize: false,
            centered: false,
            upright: false,
            materials: BTreeMap::new(),
            unknown_keys: None,
            staging: Staging::default(),
        }
    }

    /// Copies a model and the side files that it uses to a temporary folder, so that the originals can go away.
    pub fn stage(alias: &str, file: &Path, side_files: &[PathBuf]) -> Result<Self, Message> {
        let folder = tempfile::Builder::new().prefix("i3t-import-").tempdir()?;
        let listed_path = bundle::Bundle::of_files(file, side_files).copy_beside_scene(folder.path(), alias)?;
        let import = Self::listed(alias, &listed_path, folder.path());
        Ok(Self { staging: Staging(Some(Arc::new(folder))), ..import })
    }

    /// Makes sure that the model's files lie in `scene_data` in this folder, and returns the path to list.
    ///
    /// Nothing that is already there is changed or deleted, since neighbouring scenes share `scene_data`.
    pub(crate) fn store_beside_scene(&self, scene_folder: &Path) -> Result<String, Message> {
        // Only models are copied, whatever file a scene lists or links to.
        if !self.file.canonicalize().is_ok_and(|file| file.is_file() && is_model_file(&file)) {
            return Ok(self.listed_path.clone());
        }
        match bundle::path_within_scene_data(&self.file, scene_folder) {
            Some(path) => Ok(path),
            None => bundle::Bundle::of_model(&self.file)?.copy_beside_scene(scene_folder, &self.alias),
        }
    }

    pub(crate) fn is_picture(&self) -> bool {
        is_picture_file(Path::new(&self.listed_path))
    }

    pub(crate) fn is_same_file_as(&self, other: &Self) -> bool {
        self.file == other.file || bundle::have_same_contents(&self.file, &other.file)
    }
}

pub(crate) const MODEL_EXTENSIONS: [&str; 8] = ["gltf", "glb", "obj", "fbx", "dae", "3ds", "ply", "stl"];

pub(crate) fn is_model_file(path: &Path) -> bool {
    paths::extension(path).is_some_and(|extension| MODEL_EXTENSIONS.contains(&extension.as_str()))
        || is_picture_file(path)
}

/// The model's own file, and the buffers, materials and textures that it names.
pub(crate) fn files_of_model(model: &Path) -> Vec<PathBuf> {
    // Reading a device or a pipe might never end.
    let mut files = if model.is_file() { side_files::side_files(model) } else { Vec::new() };
    files.push(model.to_owned());
    files
}

pub(crate) const PICTURE_EXTENSIONS: [&str; 7] = ["png", "jpg", "jpeg", "bmp", "tga", "gif", "webp"];

/// A picture can be imported like a model: it is a rectangle that shows it, and other models can wear it.
pub(crate) fn is_picture_file(path: &Path) -> bool {
    paths::extension(path).is_some_and(|extension| PICTURE_EXTENSIONS.contains(&extension.as_str()))
}

/// `wanted`, with a number after it if a built-in model or one of `imports` has that name.
pub(crate) fn unused_alias(wanted: &str, imports: &[Import]) -> String {
    let is_taken = |alias: &str| is_built_in(alias) || imports.iter().any(|import| import.alias == alias);
    let mut candidates = std::iter::once(wanted.to_owned()).chain((2..).map(|number| format!("{wanted} {number}")));
    candidates.find(|alias| !is_taken(alias)).unwrap_or_default()
}
