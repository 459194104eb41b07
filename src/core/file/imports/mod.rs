//! Models that a scene brings along as files.

mod bundle;
mod pasting;
mod paths;
mod side_files;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use glam::Vec3;
use serde::{Deserialize, Serialize};

pub use self::pasting::take_along;
pub(crate) use self::paths::decode_name;
pub(crate) use self::paths::find_side_file;
pub(crate) use self::paths::is_device_name;
pub(crate) use self::paths::resolve;
use crate::core::node::UnknownKeys;
use crate::core::node::model::is_built_in;
use crate::core::text::message::Message;
use crate::message;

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
    copies: SavedCopies,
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

/// Where Save has put the model, so that the next Save finds it even if the original has gone, as on a USB stick that
/// was unplugged. All clones of an import share the list. It is no part of the scene's value.
#[derive(Clone, Debug, Default)]
struct SavedCopies(Arc<Mutex<Vec<PathBuf>>>);

impl SavedCopies {
    fn add(&self, copy: PathBuf) {
        let mut copies = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        copies.retain(|known| *known != copy);
        copies.push(copy);
    }

    fn newest(&self) -> Option<PathBuf> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).iter().rfind(|copy| copy.is_file()).cloned()
    }
}

impl PartialEq for SavedCopies {
    fn eq(&self, _: &Self) -> bool {
        true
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
            copies: SavedCopies::default(),
        }
    }

    /// Copies a model and the side files that it uses to a temporary folder, so that the originals can go away.
    pub fn stage(alias: &str, file: &Path, side_files: &[PathBuf]) -> Result<Self, Message> {
        Self::stage_bundle(alias, &bundle::Bundle::of_files(file, side_files))
    }

    fn stage_bundle(alias: &str, bundle: &bundle::Bundle) -> Result<Self, Message> {
        let folder = tempfile::Builder::new().prefix("i3t-import-").tempdir()?;
        let listed_path = bundle.copy_beside_scene(folder.path(), alias)?;
        let import = Self::listed(alias, &listed_path, folder.path());
        Ok(Self { staging: Staging(Some(Arc::new(folder))), ..import })
    }

    /// The model's file, or else a copy that Save made of it. `None` if the model is missing.
    pub(crate) fn existing_file(&self) -> Option<PathBuf> {
        // Only models are copied, whatever file a scene lists or links to.
        let is_there = self.file.canonicalize().is_ok_and(|file| file.is_file() && is_model_file(&file));
        if is_there { Some(self.file.clone()) } else { self.copies.newest() }
    }

    /// Makes sure that the model's files lie in `scene_data` in this folder, and returns the path to list. `None` if
    /// the model is missing.
    ///
    /// Nothing that is already there is changed or deleted, since neighbouring scenes share `scene_data`.
    fn store_beside_scene(&self, scene_folder: &Path) -> Result<Option<String>, Message> {
        let Some(file) = self.existing_file() else { return Ok(None) };
        let path = match bundle::path_within_scene_data(&file, scene_folder) {
            Some(path) => path,
            None => bundle::Bundle::of_model(&file)?.copy_beside_scene(scene_folder, &self.alias)?,
        };
        self.copies.add(std::path::absolute(scene_folder)?.join(&path));
        Ok(Some(path))
    }

    /// The path that a scene in this folder lists for a missing model: the one that it had, unless that leads to
    /// another model from there.
    fn path_while_missing(&self, scene_folder: &Path) -> String {
        // A script may name a model that it is not allowed to look for. Then only the path is known.
        let was_looked_for = !self.file.as_os_str().is_empty();
        if was_looked_for && !self.file.exists() && resolve(scene_folder, &self.listed_path).is_file() {
            self.path_to_nowhere()
        } else {
            self.listed_path.clone()
        }
    }

    pub(crate) fn is_picture(&self) -> bool {
        is_picture_file(Path::new(&self.listed_path))
    }

    /// Keeps the file's name for the user to read, but leads into no `scene_data`.
    fn path_to_nowhere(&self) -> String {
        let name = self.listed_path.rsplit('/').next().unwrap_or_default();
        format!("missing models/{}/{name}", paths::folder_name(&self.alias))
    }

    /// Whether the two are one file, or equal files with equal materials and textures.
    pub(crate) fn is_same_model_as(&self, other: &Self) -> bool {
        if self.file == other.file {
            return true;
        }
        let Some((own, others)) = self.existing_file().zip(other.existing_file()) else { return false };
        let (own, others) = (files_of_model(&own), files_of_model(&others));
        own.len() == others.len() && own.iter().zip(&others).all(|(a, b)| bundle::have_same_contents(a, b))
    }
}

/// Copies the models to `scene_data` in this folder, and returns the path to list for each.
pub(super) fn store_all(imports: &[Import], scene_folder: &Path) -> Result<Vec<String>, Message> {
    // All are stored first, since one of them may come to lie where a missing one is listed.
    let stored = imports.iter().map(|import| import.store_beside_scene(scene_folder)).collect::<Result<Vec<_>, _>>()?;
    let path_of =
        |(import, path): (&Import, Option<String>)| path.unwrap_or_else(|| import.path_while_missing(scene_folder));
    Ok(imports.iter().zip(stored).map(path_of).collect())
}

/// Names the imports that Save can list but not store, if there are any.
pub(crate) fn warning_of_unstored(imports: &[Import]) -> Option<Message> {
    let missing = imports.iter().filter(|import| import.existing_file().is_none());
    let aliases: Vec<_> = missing.map(|import| import.alias.as_str()).collect();
    if aliases.is_empty() {
        return None;
    }
    Some(message!("These models are missing, so their files were not saved with the scene: {}", aliases.join(", ")))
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
    free_alias(wanted, |alias| imports.iter().any(|import| import.alias == alias))
}

/// `wanted`, with a number after it if a built-in model has that name or it is taken.
pub(crate) fn free_alias(wanted: &str, is_taken: impl Fn(&str) -> bool) -> String {
    let mut candidates = std::iter::once(wanted.to_owned()).chain((2..).map(|number| format!("{wanted} {number}")));
    candidates.find(|alias| !is_built_in(alias) && !is_taken(alias)).unwrap_or_default()
}
