//! The cache of models, each loaded on first use and shared by all that show it.

use std::{
    path::PathBuf,
    rc::Rc,
    sync::{Arc, mpsc::RecvTimeoutError},
    time::Duration,
};

use rustc_hash::FxHashMap;

use super::{
    MaterialColors, ModelKey, ModelSource,
    budget::{CROWDED_PICTURE, ModelBudget, NO_ROOM},
    data::{ModelData, Primitive},
    data_folder,
    generated::GeneratedModels,
    gpu::Model,
    import::Importer,
    loading::{Job, Loaded, Outcome, Request, file_of},
    prepare::PreparedModel,
    surfels::{SurfelCache, SurfelCloud},
    textures::TextureCache,
};
use crate::viewport::{
    Bounds, ModelInstance,
    gl::{Gl, Texture},
};

/// A built-in model that is ready within this time appears at once, which avoids a flash of an empty view.
const QUICK_LOAD: Duration = Duration::from_millis(25);
/// More files than this wait their turn, which bounds the memory that the importing processes take.
const MAX_IMPORTS: usize = 3;

#[derive(Clone, Default)]
pub struct LibraryOptions {
    /// An I3T `Data` folder, whose models win over the built-in ones.
    pub data_folder: Option<PathBuf>,
    pub importer: Importer,
    pub budget: ModelBudget,
    /// Given, models load in the background, and this is called from another thread whenever one makes progress or is
    /// done. Without it, whatever needs a model waits for it.
    pub wake: Option<Arc<dyn Fn() + Send + Sync>>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum ModelStatus {
    /// From 0 to 1.
    Loading(f32),
    Ready(Rc<ModelInfo>),
    /// With the cause. The model is drawn as a Cube.
    Failed(String),
}

#[derive(Clone, Debug, PartialEq)]
pub struct ModelInfo {
    /// The bounding box of the model as loaded, before it is scaled to the standard size.
    pub bounds: Bounds,
    pub parts: Vec<PartInfo>,
    /// Buffers, material libraries and textures that were read beside the file, as absolute paths.
    pub side_files: Vec<PathBuf>,
    pub warnings: Vec<String>,
    /// Whether turning it upright makes a difference.
    pub lies_otherwise: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct PartInfo {
    pub name: String,
    pub vertices: usize,
    pub triangles: usize,
    pub textures: usize,
    pub colors: MaterialColors,
}

enum LoadState {
    Queued,
    Loading(Job),
    Ready(Rc<Model>, Rc<ModelInfo>),
    Failed(String),
}

pub struct Library {
    gl: Gl,
    options: LibraryOptions,
    folder_models: Vec<(String, PathBuf)>,
    entries: FxHashMap<ModelSource, LoadState>,
    /// The entries that are queued or loading, in the order asked for.
    pending: Vec<ModelSource>,
    /// Numbers sources in the order first asked for, whichever finishes first.
    serials: FxHashMap<ModelSource, u64>,
    generated: GeneratedModels,
    surfels: SurfelCache,
    textures: TextureCache,
    stand_in: ModelSource,
    revision: u64,
    warnings: Vec<String>,
    has_warned_of_crowd: bool,
}

impl Library {
    pub fn new(gl: &Gl, options: LibraryOptions) -> Self {
        let listed = options.data_folder.as_deref().map_or(Ok(Vec::new()), data_folder::read_models);
        Self {
            gl: gl.clone(),
            options,
            warnings: listed.as_ref().err().cloned().into_iter().collect(),
            folder_models: listed.unwrap_or_default(),
            entries: FxHashMap::default(),
            pending: Vec::new(),
            serials: FxHashMap::default(),
            generated: GeneratedModels::default(),
            surfels: SurfelCache::default(),
            textures: TextureCache::default(),
            stand_in: ModelKey::builtin("Cube").source,
            revision: 0,
            has_warned_of_crowd: false,
        }
    }

    /// Starts loading if need be.
    pub fn status(&mut self, source: &ModelSource) -> ModelStatus {
        self.require([source]);
        if let (ModelSource::Generated(_), Some(model)) = (source, self.loaded(source)) {
            let bounds = model.bounds;
            let parts = describe_parts(model);
            return ModelStatus::Ready(Rc::new(ModelInfo {
                bounds,
                parts,
                side_files: Vec::new(),
                warnings: Vec::new(),
                lies_otherwise: false,
            }));
        }
        match self.entries.get(source) {
            Some(LoadState::Ready(_, info)) => ModelStatus::Ready(Rc::clone(info)),
            Some(LoadState::Failed(cause)) => ModelStatus::Failed(cause.clone()),
            Some(LoadState::Loading(job)) => ModelStatus::Loading(job.control.progress()),
            Some(LoadState::Queued) | None => ModelStatus::Loading(0.0),
        }
    }

    /// The box of the model as it is drawn; `None` while it loads.
    pub fn bounds(&mut self, key: &ModelKey) -> Option<Bounds> {
        self.require([&key.source]);
        self.loaded_bounds(key)
    }

    /// The vertices of the model as it is drawn; none while it loads. Too slow to ask for in every frame.
    pub fn positions(&mut self, key: &ModelKey) -> Vec<glam::Vec3> {
        self.require([&key.source]);
        let Some(model) = self.loaded(&key.source) else { return Vec::new() };
        let normalizing = key.normalize.matrix(model.bounds);
        model.parts.iter().flat_map(|part| part.positions()).map(|point| normalizing.transform_point3(point)).collect()
    }

    /// The sources being loaded, with their progress from 0 to 1.
    pub fn loading(&self) -> impl Iterator<Item = (&ModelSource, f32)> {
        self.pending.iter().map(|source| match self.entries.get(source) {
            Some(LoadState::Loading(job)) => (source, job.control.progress()),
            _ => (source, 0.0),
        })
    }

    /// Stops a load. The model counts as failed, without a warning, until it is forgotten.
    pub fn cancel(&mut self, source: &ModelSource) {
        if self.pending.contains(source) {
            self.settle(source, LoadState::Failed("loading was cancelled".into()));
        }
    }

    /// Frees a model, or stops its load, so that the next use reads it anew.
    pub fn forget(&mut self, source: &ModelSource) {
        self.retain(|other| other != source);
    }

    /// Keeps a loaded model under another name, such as that of its file's copy.
    pub fn rename(&mut self, from: &ModelSource, to: ModelSource) {
        if matches!(self.entries.get(from), Some(LoadState::Ready(..))) && !self.serials.contains_key(&to) {
            if let Some(serial) = self.serials.remove(from) {
                self.serials.insert(to.clone(), serial);
            }
            if let Some(entry) = self.entries.remove(from) {
                self.entries.insert(to, entry);
            }
            self.revision += 1;
        }
    }

    /// For warnings that the caller reports in another way.
    pub(crate) fn drop_warnings(&mut self, is_known: impl Fn(&str) -> bool) {
        self.warnings.retain(|warning| !is_known(warning));
    }

    pub fn options(&self) -> &LibraryOptions {
        &self.options
    }

    pub(crate) fn loads_in_background(&self) -> bool {
        self.options.wake.is_some()
    }

    /// Forgets all loaded models but these, and the generated ones that are no longer in use.
    pub fn retain(&mut self, keep: impl Fn(&ModelSource) -> bool) {
        self.generated.drop_unused();
        self.has_warned_of_crowd = false;
        let count = self.entries.len();
        self.entries.retain(|source, _| keep(source));
        self.pending.retain(|source| keep(source));
        self.revision += u64::from(self.entries.len() != count);
    }

    /// Adds or replaces a model made by the caller.
    pub fn insert(&mut self, source: &ModelSource, data: ModelData) {
        let loaded = Loaded {
            model: PreparedModel::new(data, Vec::new()),
            warnings: Vec::new(),
            side_files: Vec::new(),
            lies_otherwise: false,
        };
        self.finish(source, Ok(loaded));
    }

    /// Takes in the models that have finished loading. Drawing does this too.
    pub fn poll(&mut self) {
        self.collect(|_| Duration::ZERO);
        self.revision += u64::from(self.surfels.collect(&self.gl, Duration::ZERO));
    }

    /// Returns when nothing is loading any more.
    pub fn wait(&mut self) {
        while !self.pending.is_empty() {
            self.collect(|_| Duration::MAX);
        }
        self.revision += u64::from(self.surfels.collect(&self.gl, Duration::MAX));
    }

    /// Changes whenever a loaded model arrives or goes. A generated one is there whenever it is asked for.
    pub fn revision(&self) -> u64 {
        self.revision
    }

    /// How many generated models are held, and how many have been built since the start.
    pub fn generated_counts(&self) -> (usize, u64) {
        (self.generated.count(), self.generated.builds())
    }

    /// How many sets of surfels are held.
    pub fn surfel_set_count(&self) -> usize {
        self.surfels.len()
    }

    pub fn texture_count(&self) -> usize {
        self.textures.len()
    }

    /// What those textures take on the graphics card, without their mipmaps.
    pub fn texture_bytes(&self) -> u64 {
        self.textures.byte_count()
    }

    pub(in crate::viewport) fn take_warnings(&mut self) -> Vec<String> {
        std::mem::take(&mut self.warnings)
    }

    /// Tells that a picture had no room for all its models, once until models are next forgotten.
    pub(in crate::viewport) fn warn_of_crowd(&mut self) {
        if !std::mem::replace(&mut self.has_warned_of_crowd, true) {
            self.warnings.push(CROWDED_PICTURE.to_owned());
        }
    }

    /// Starts loading those not yet known, side by side, and waits for them as the options say.
    pub(in crate::viewport) fn require<'a>(&mut self, sources: impl IntoIterator<Item = &'a ModelSource>) {
        let already_pending = self.pending.len();
        let builds = self.generated.builds();
        for source in sources {
            self.enqueue(source);
        }
        if self.generated.builds() != builds {
            self.generated.drop_unused();
        }
        if self.options.wake.is_none() {
            self.wait();
        } else {
            let is_built_in = |source: &&ModelSource| self.file_of(source).is_none();
            let quick: Vec<ModelSource> = self.pending[already_pending..].iter().filter(is_built_in).cloned().collect();
            self.collect(
                |source| if quick.contains(source) { QUICK_LOAD / quick.len() as u32 } else { Duration::ZERO },
            );
        }
    }

    /// The model, or the Cube in place of one that failed; `None` while it loads.
    pub(in crate::viewport) fn loaded(&self, source: &ModelSource) -> Option<&Rc<Model>> {
        if let ModelSource::Generated(recipe) = source {
            return self.generated.get(recipe);
        }
        match self.entries.get(source)? {
            LoadState::Ready(model, _) => Some(model),
            LoadState::Failed(_) if *source != self.stand_in => self.loaded(&self.stand_in),
            _ => None,
        }
    }

    /// The first texture of a file; `None` while it loads, and if it fails.
    pub(in crate::viewport) fn loaded_picture(&self, source: &ModelSource) -> Option<Rc<Texture>> {
        let LoadState::Ready(model, _) = self.entries.get(source)? else { return None };
        model.parts.first()?.maps[0].clone()
    }

    /// The surfels that stand for a loaded model; `None` if it is to be drawn as a mesh.
    pub(in crate::viewport) fn surfels(
        &mut self,
        model: &Rc<Model>,
        instance: &ModelInstance,
    ) -> Option<Rc<SurfelCloud>> {
        self.surfels.get(&self.gl, model, instance, self.options.wake.as_ref())
    }

    pub(in crate::viewport) fn loaded_bounds(&self, key: &ModelKey) -> Option<Bounds> {
        let bounds = self.loaded(&key.source)?.bounds;
        Bounds::around([bounds.min, bounds.max].map(|corner| key.normalize.matrix(bounds).transform_point3(corner)))
    }

    fn enqueue(&mut self, source: &ModelSource) {
        if let ModelSource::Generated(recipe) = source {
            return self.generated.require(&self.gl, recipe, &mut self.textures);
        }
        match self.entries.get(source) {
            None => {
                self.serial_of(source);
                self.entries.insert(source.clone(), LoadState::Queued);
                self.pending.push(source.clone());
            }
            Some(LoadState::Failed(_)) if *source != self.stand_in => self.enqueue(&self.stand_in.clone()),
            Some(_) => {}
        }
    }

    fn serial_of(&mut self, source: &ModelSource) -> u64 {
        let next = self.serials.len() as u64;
        *self.serials.entry(source.clone()).or_insert(next)
    }

    fn file_of(&self, source: &ModelSource) -> Option<PathBuf> {
        file_of(source, &self.folder_models)
    }

    /// False for an imported file once the loaded models have used up the budget.
    fn has_room_for(&self, source: &ModelSource) -> bool {
        let triangles = self.entries.values().map(|entry| match entry {
            LoadState::Ready(model, _) => model.triangle_count(0),
            _ => 0,
        });
        !matches!(source, ModelSource::File { .. })
            || self.options.budget.has_room(triangles.sum(), self.textures.texel_count())
    }

    fn start_queued(&mut self) {
        let mut imports = 0;
        for source in &self.pending {
            let file = self.file_of(source);
            imports += usize::from(file.is_some());
            if matches!(self.entries.get(source), Some(LoadState::Queued))
                && (file.is_none() || imports <= MAX_IMPORTS)
                && self.has_room_for(source)
            {
                let request = Request::new(source, &self.folder_models, &self.options.importer);
                self.entries.insert(source.clone(), LoadState::Loading(Job::start(request, self.options.wake.clone())));
            }
        }
    }

    /// Takes in finished loads, waiting for each as long as `patience` says.
    fn collect(&mut self, patience: impl Fn(&ModelSource) -> Duration) {
        self.start_queued();
        for source in self.pending.clone() {
            if matches!(self.entries.get(&source), Some(LoadState::Queued)) && !self.has_room_for(&source) {
                self.finish(&source, Err(NO_ROOM.into()));
            }
            let Some(LoadState::Loading(job)) = self.entries.get(&source) else { continue };
            match job.outcome.recv_timeout(patience(&source)) {
                Ok(outcome) => self.finish(&source, outcome),
                Err(RecvTimeoutError::Disconnected) => self.finish(&source, Err("loading could not start".into())),
                Err(RecvTimeoutError::Timeout) => {}
            }
        }
    }

    fn finish(&mut self, source: &ModelSource, outcome: Outcome) {
        let entry = match outcome {
            Ok(Loaded { model, warnings, side_files, lies_otherwise }) => {
                self.warnings.extend(warnings.iter().map(|warning| format!("{source}: {warning}")));
                let serial = self.serial_of(source);
                let model = Model::upload(&self.gl, model, serial, &mut self.textures);
                let info = ModelInfo {
                    bounds: model.bounds,
                    parts: describe_parts(&model),
                    side_files,
                    warnings,
                    lies_otherwise,
                };
                LoadState::Ready(Rc::new(model), Rc::new(info))
            }
            Err(cause) => {
                self.warnings.push(format!("{source}: {cause}"));
                LoadState::Failed(cause)
            }
        };
        self.settle(source, entry);
    }

    fn settle(&mut self, source: &ModelSource, entry: LoadState) {
        self.entries.insert(source.clone(), entry);
        self.pending.retain(|other| other != source);
        self.revision += 1;
        // A failed model needs its stand-in.
        self.enqueue(source);
        self.start_queued();
    }
}

fn describe_parts(model: &Model) -> Vec<PartInfo> {
    let parts = model.parts.iter().map(|part| PartInfo {
        name: part.name.clone(),
        vertices: part.vertex_count,
        triangles: if part.primitive == Primitive::Triangles { part.levels[0].len() / 3 } else { 0 },
        textures: part.maps.iter().flatten().count(),
        colors: MaterialColors::of(&part.material),
    });
    parts.collect()
}
