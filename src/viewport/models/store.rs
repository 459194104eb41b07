//! The models that a [`Library`](super::Library) would draw, kept in main memory. It needs no OpenGL.

use std::{path::PathBuf, rc::Rc, sync::Arc};

use glam::{Vec2, Vec3, Vec4};
use image::RgbaImage;
use rustc_hash::FxHashMap;

use super::{
    LibraryOptions, ModelKey, ModelSource,
    data::{ModelData, Part, Primitive},
    data_folder,
    import::{ImportControl, Imported, Importer},
    loading::Request,
    prepare::is_closed,
};
use crate::viewport::Bounds;

/// All numbers are finite, all indices valid, and no part is empty.
#[derive(Default)]
pub struct StoredModel {
    pub parts: Vec<Part>,
    pub bounds: Bounds,
}

pub struct ModelStore {
    folder_models: Vec<(String, PathBuf)>,
    importer: Importer,
    control: Arc<ImportControl>,
    models: FxHashMap<ModelSource, Rc<StoredModel>>,
    pub warnings: Vec<String>,
}

impl ModelStore {
    /// `control` cancels the imports.
    pub fn new(options: LibraryOptions, control: Arc<ImportControl>) -> Self {
        let listed = options.data_folder.as_deref().map_or(Ok(Vec::new()), data_folder::read_models);
        Self {
            warnings: listed.as_ref().err().cloned().into_iter().collect(),
            folder_models: listed.unwrap_or_default(),
            importer: options.importer,
            control,
            models: FxHashMap::default(),
        }
    }

    /// Waits for the model. One that fails is the Cube, with a warning.
    pub fn get(&mut self, source: &ModelSource) -> Rc<StoredModel> {
        if let Some(model) = self.models.get(source) {
            return Rc::clone(model);
        }
        let stand_in = ModelKey::builtin("Cube").source;
        let read = match source {
            ModelSource::Generated(recipe) => Ok(Imported { data: recipe.build(), ..Imported::default() }),
            _ => Request::new(source, &self.folder_models, &self.importer)
                .read(&self.control)
                .and_then(|imported| imported.with_maps_loaded().map_err(|error| error.to_string())),
        };
        let model = match read {
            Ok(imported) => {
                self.warnings.extend(imported.warnings.iter().map(|warning| format!("{source}: {warning}")));
                Rc::new(StoredModel::new(imported.data))
            }
            Err(cause) => {
                self.warnings.push(format!("{source}: {cause}"));
                if *source == stand_in { Rc::default() } else { self.get(&stand_in) }
            }
        };
        self.models.insert(source.clone(), Rc::clone(&model));
        model
    }

    /// The first texture of a file; `None`, with a warning, if that fails.
    pub fn picture(&mut self, source: &ModelSource) -> Option<Arc<RgbaImage>> {
        let model = self.get(source);
        let stand_in = self.models.get(&ModelKey::builtin("Cube").source);
        if stand_in.is_some_and(|cube| Rc::ptr_eq(cube, &model)) {
            return None;
        }
        model.parts.first()?.material.base_color_map.clone()
    }
}

impl StoredModel {
    pub fn new(data: ModelData) -> Self {
        let parts: Vec<Part> = data.parts.into_iter().filter_map(made_sound).collect();
        let used = parts.iter().flat_map(|part| part.indices.iter().map(|&index| part.positions[index as usize]));
        Self { bounds: Bounds::around(used).unwrap_or_default(), parts }
    }
}

fn made_sound(mut part: Part) -> Option<Part> {
    let corners = part.primitive.corners();
    part.indices.truncate(part.indices.len() / corners * corners);
    let count = part.positions.len();
    if part.indices.is_empty() || part.indices.iter().any(|&index| index as usize >= count) {
        return None;
    }
    if part.normals.iter().all(|normal| normal.try_normalize().is_none()) {
        part.normals.clear();
    }
    mend(&mut part.positions, count, Vec3::ZERO, |position| position.is_finite().then_some(position));
    mend(&mut part.normals, count, Vec3::Y, Vec3::try_normalize);
    mend(&mut part.uvs, count, Vec2::ZERO, |uv| uv.is_finite().then_some(uv));
    mend(&mut part.colors, count, Vec4::ONE, |color| color.is_finite().then(|| color.clamp(Vec4::ZERO, Vec4::ONE)));
    if part.uvs.is_empty() {
        for map in part.material.maps_mut() {
            *map = None;
        }
    }
    Some(part)
}

/// Repairs a vertex attribute, so that it is either empty or has one usable value for each vertex.
fn mend<T: Copy>(values: &mut Vec<T>, count: usize, fallback: T, sound: impl Fn(T) -> Option<T>) {
    if !values.is_empty() {
        values.resize(count, fallback);
        for value in values.iter_mut() {
            *value = sound(*value).unwrap_or(fallback);
        }
    }
}

impl Part {
    /// Whether its inside cannot be seen from outside.
    pub(crate) fn is_watertight(&self) -> bool {
        self.primitive == Primitive::Triangles && is_closed(&self.positions, &self.indices)
    }

    /// `None` if there are too many vertices. The highest number is reserved.
    pub(crate) fn short_indices(&self) -> Option<Vec<u16>> {
        (self.positions.len() <= usize::from(u16::MAX))
            .then(|| self.indices.iter().map(|&index| index as u16).collect())
    }

    pub(crate) fn color_bytes(&self) -> Vec<[u8; 4]> {
        self.colors.iter().map(|color| (color * 255.0).round().to_array().map(|channel| channel as u8)).collect()
    }
}
