//! Takes an imported model apart, and writes each rigid piece as a GLB file of its own.
//!
//! The pieces are then ordinary imports. I3T 2.1 shows them too, and a student's own program can load them.

use std::rc::Rc;
use std::sync::Arc;

use glam::Mat4;
use image::RgbaImage;
use rustc_hash::FxHashMap;
use serde_json::json;

use super::container::Container;
use super::meshes::Meshes;
use crate::core::file::imports::Import;
use crate::core::math::joint::{Joint, Step};
use crate::core::text::message::Message;
use crate::viewport::export::textures::as_small_file;
use crate::viewport::models::data::{Material, ModelData};
use crate::viewport::models::import::{ImportControl, Imported, Importer, Reading};
use crate::viewport::models::{MaterialColors, ModelKey, Normalize, StoredModel};
use crate::viewport::scene::import_key;
use crate::viewport::{Bounds, ModelInstance};

/// What [`Document::add_hierarchy`](crate::core::document::Document::add_hierarchy) takes.
pub struct ModelInPieces {
    pub joints: Vec<Joint>,
    pub pieces: Vec<Option<Import>>,
    pub warnings: Vec<String>,
}

/// Image files by the image's address, since pieces often share their textures.
type EncodedImages = FxHashMap<*const RgbaImage, Vec<u8>>;

/// Together the pieces look as the import does, with its size, turn and edited materials. Blocks until it is done.
pub fn take_apart(import: &Import, importer: &Importer, control: &ImportControl) -> Result<ModelInPieces, Message> {
    let reading = Reading { upright: import.upright, in_pieces: true };
    let Imported { data, splitting, warnings, .. } =
        importer.import(&import.file, reading, control).map_err(Message::verbatim)?;
    let key = import_key(import);
    let mut joints = splitting.joints;
    let mut models =
        vec![ModelData::default(); joints.iter().filter_map(|joint| joint.piece).max().map_or(0, |last| last + 1)];
    for (part, origin) in data.parts.iter().zip(&splitting.origins) {
        let mut part = part.clone();
        let MaterialColors { diffuse, specular, ambient, shininess } = key.colors(origin.part_of_whole, &part.material);
        part.material = Material { diffuse, specular, ambient, shininess, ..part.material };
        if let Some(model) = models.get_mut(origin.piece) {
            model.parts.push(part);
        }
    }
    let models: Vec<_> = models.into_iter().map(|model| Rc::new(StoredModel::new(model))).collect();

    // An OBJ file has no pivots, so each piece turns about its middle.
    if import.file.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("obj")) {
        for joint in &mut joints {
            if let Some(piece) = joint.piece {
                let middle = models[piece].bounds.center();
                joint.steps =
                    vec![Step::Posable(Mat4::from_translation(middle)), Step::Fixed(Mat4::from_translation(-middle))];
            }
        }
    }
    if let Some(whole) = joints.first_mut() {
        let [min, max] = splitting.corners;
        whole.name = import.alias.clone();
        whole.steps = vec![Step::Fixed(key.normalize.matrix(Bounds { min, max }) * splitting.upright_from_file)];
    }

    let (folder, mut images, mut pieces) = (tempfile::tempdir()?, EncodedImages::default(), Vec::new());
    for (index, model) in models.iter().enumerate() {
        let carrier = joints.iter().position(|joint| joint.piece == Some(index)).unwrap_or(0);
        let alias = match joints[carrier].name.as_str() {
            name if name.is_empty() || carrier == 0 => format!("{} {}", import.alias, index + 1),
            name => format!("{} {name}", import.alias),
        };
        let path = folder.path().join(format!("piece-{}.glb", index + 1));
        if let Some(bytes) = encode(model, &ModelKey::file(&path, Normalize::Off), &mut images)? {
            std::fs::write(&path, bytes)?;
            pieces.push(Some(Import::stage(&alias, &path, &[])?));
        } else {
            pieces.push(None);
        }
    }
    Ok(ModelInPieces { joints, pieces, warnings })
}

/// `None` if the model is empty.
fn encode(model: &Rc<StoredModel>, key: &ModelKey, images: &mut EncodedImages) -> Result<Option<Vec<u8>>, Message> {
    let (mut file, mut meshes) = (Container::default(), Meshes::default());
    let instance = ModelInstance::new(0, key.clone(), Mat4::IDENTITY);
    let (Some(mesh), _) = meshes.add(&mut file, &instance, model, None) else { return Ok(None) };
    meshes.add_images(&mut file, |image| {
        if let Some(bytes) = images.get(&Arc::as_ptr(image)) {
            return Ok(bytes.clone());
        }
        let bytes = as_small_file(image)?;
        images.insert(Arc::as_ptr(image), bytes.clone());
        Ok(bytes)
    })?;
    let node = file.push("nodes", json!({ "mesh": mesh }));
    file.push("scenes", json!({ "nodes": [node] }));
    file.finish().map(Some)
}
