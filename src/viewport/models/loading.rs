//! Loads one model on a thread of its own.

use std::{
    panic::{AssertUnwindSafe, catch_unwind},
    path::PathBuf,
    sync::{Arc, mpsc},
};

use super::{
    builtin,
    import::{ImportControl, Importer},
    prepare::PreparedModel,
};

pub type Wake = Arc<dyn Fn() + Send + Sync>;

/// The file is tried first; the built-in model stands in for it, or stands alone.
pub struct Request {
    pub file: Option<PathBuf>,
    pub alias: Option<Arc<str>>,
    pub importer: Importer,
}

pub struct Loaded {
    pub model: PreparedModel,
    pub warnings: Vec<String>,
    pub side_files: Vec<PathBuf>,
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

fn load(request: &Request, control: &ImportControl) -> Outcome {
    let mut warnings = Vec::new();
    if let Some(file) = &request.file {
        match request.importer.import(file, control) {
            Ok(imported) => {
                let model = PreparedModel::new(imported.data);
                return Ok(Loaded { model, warnings: imported.warnings, side_files: imported.side_files });
            }
            Err(error) if request.alias.is_none() => return Err(error.to_string()),
            Err(error) => warnings.push(format!("{}: {error}", file.display())),
        }
    }
    match request.alias.as_deref().and_then(builtin::generate) {
        Some(data) => Ok(Loaded { model: PreparedModel::new(data), warnings, side_files: Vec::new() }),
        None => Err(warnings.pop().unwrap_or_else(|| "there is no model of this name".into())),
    }
}
