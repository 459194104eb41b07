//! Loads one model on a thread of its own.

use std::{
    panic::{AssertUnwindSafe, catch_unwind},
    path::PathBuf,
    sync::{Arc, mpsc},
};

use super::{
    ModelSource, builtin,
    import::{ImportControl, Imported, Importer, Reading},
    picture,
    prepare::PreparedModel,
};
use crate::core::file::imports::is_picture_file;

pub type Wake = Arc<dyn Fn() + Send + Sync>;

/// The file is tried first; the built-in model stands in for it, or stands alone.
pub struct Request {
    pub file: Option<PathBuf>,
    pub alias: Option<Arc<str>>,
    pub upright: bool,
    pub importer: Importer,
}

pub struct Loaded {
    pub model: PreparedModel,
    pub warnings: Vec<String>,
    pub side_files: Vec<PathBuf>,
    pub lies_otherwise: bool,
}

pub type Outcome = Result<Loaded, String>;

/// Dropping it cancels the load.
pub struct Job {
    pub outcome: mpsc::Receiver<Outcome>,
    pub control: Arc<ImportControl>,
}

impl Job {
    pub fn start(request: Request, wake: Option<Wake>) -> Self {
        let (sender, outcome) = mpsc::channel();
        let control = Arc::new(ImportControl::new(wake));
        let shared = Arc::clone(&control);
        // If no thread can be had, the sender is dropped, which the receiver reports as a failure.
        let _ = std::thread::Builder::new().name("model loader".into()).spawn(move || {
            let outcome = catch_unwind(AssertUnwindSafe(|| load(&request, &shared)));
            if sender.send(outcome.unwrap_or_else(|_| Err("preparing the model failed".into()))).is_ok() {
                shared.wake();
            }
        });
        Self { outcome, control }
    }
}

impl Drop for Job {
    fn drop(&mut self) {
        self.control.cancel();
    }
}

impl Request {
    /// `folder_models` are the aliases of the `Data` folder, with their files.
    pub fn new(source: &ModelSource, folder_models: &[(String, PathBuf)], importer: &Importer) -> Self {
        let alias = if let ModelSource::Builtin(alias) = source { Some(Arc::clone(alias)) } else { None };
        let upright = matches!(source, ModelSource::File { upright: true, .. });
        Self { file: file_of(source, folder_models), alias, upright, importer: importer.clone() }
    }

    /// The textures of an imported file are left in [`Imported::filed_maps`].
    pub fn read(&self, control: &ImportControl) -> Result<Imported, String> {
        let mut warnings = Vec::new();
        if let Some(file) = &self.file {
            if is_picture_file(file) {
                return Ok(Imported { data: picture::read(file)?, ..Imported::default() });
            }
            match self.importer.import_leaving_maps(file, Reading { upright: self.upright, in_pieces: false }, control)
            {
                Ok(imported) if self.alias.is_some() => return Ok(as_in_i3t_2_1(imported)),
                Ok(imported) => return Ok(imported),
                Err(error) if self.alias.is_none() => return Err(error.to_string()),
                Err(error) => warnings.push(format!("{}: {error}", file.display())),
            }
        }
        match self.alias.as_deref().and_then(builtin::generate) {
            Some(data) => Ok(Imported { data, warnings, ..Imported::default() }),
            None => Err(warnings.pop().unwrap_or_else(|| "there is no model of this name".into())),
        }
    }
}

/// The models of a `Data` folder are there to look as in I3T 2.1, which repeats all textures and lights only fronts.
fn as_in_i3t_2_1(mut imported: Imported) -> Imported {
    for part in &mut imported.data.parts {
        part.material.is_two_sided = false;
        part.material.wraps = Default::default();
    }
    imported
}

pub fn file_of(source: &ModelSource, folder_models: &[(String, PathBuf)]) -> Option<PathBuf> {
    match source {
        ModelSource::File { path, .. } => Some(path.to_path_buf()),
        ModelSource::Generated(_) => None,
        ModelSource::Builtin(alias) => {
            folder_models.iter().find(|(listed, _)| **listed == **alias).map(|(_, file)| file.clone())
        }
    }
}

fn load(request: &Request, control: &ImportControl) -> Outcome {
    let Imported { data, filed_maps, warnings, side_files, lies_otherwise, .. } = request.read(control)?;
    Ok(Loaded { model: PreparedModel::new(data, filed_maps), warnings, side_files, lies_otherwise })
}
