//! Imports model files through assimp, in a child process.
//!
//! The child is this executable again, with a hidden first argument. Whatever a file does to the importer (a crash, a
//! hang, endless allocation) therefore ends as a message, and Cancel is a kill.

mod assimp;
mod bump;
mod child;
mod file_system;
mod geometry;
mod gltf;
mod hierarchy;
mod limits;
mod materials;
mod notes;
mod obj;
pub mod phong;
mod ply;
mod pose;
mod transfer;

use std::{
    collections::hash_map::Entry,
    io::{BufRead, BufReader},
    path::{Path, PathBuf},
    process::{Child, Command, Stdio},
    sync::{
        Arc,
        atomic::{AtomicBool, AtomicU32, Ordering},
        mpsc::{self, RecvTimeoutError},
    },
    time::Duration,
};

pub use child::serve_if_requested;
use glam::{Mat4, Vec3};
#[cfg(not(any(windows, target_os = "macos")))]
use russimp::sys;
#[cfg(any(windows, target_os = "macos"))]
use russimp_sys_ng as sys;
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::{data::ModelData, loading::Wake, pixels::PartPixels};
use crate::core::math::joint::Joint;

/// How soon a cancelled import stops.
const CHECK_INTERVAL: Duration = Duration::from_millis(20);

/// How to read a file.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Reading {
    /// Turns the axis that the file calls up to y.
    pub upright: bool,
    /// Gives the model as the rigid pieces of its hierarchy, each in the space of its joint.
    pub in_pieces: bool,
}

/// How the parts of a model that was read in pieces belong together.
#[derive(Debug, Default, Serialize, Deserialize)]
pub struct Splitting {
    /// The first stands for the whole model, and the others follow their parents.
    pub joints: Vec<Joint>,
    /// One for each part.
    pub origins: Vec<PartOrigin>,
    /// The least and the greatest corner of the whole model's box.
    pub corners: [Vec3; 2],
    /// The identity unless the model was turned upright, which the joints leave out.
    pub upright_from_file: Mat4,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct PartOrigin {
    pub piece: usize,
    /// The part with the same material in the model as it is read whole.
    pub part_of_whole: usize,
}

#[derive(Debug, Default)]
pub struct Imported {
    pub data: ModelData,
    /// Empty, or for each part the textures that its material lacks because they were left in a file.
    pub filed_maps: Vec<PartPixels>,
    pub warnings: Vec<String>,
    /// The other files that were read, as absolute paths. A copy of the model finds each at the same relative place,
    /// or else by its name beside the model.
    pub side_files: Vec<PathBuf>,
    /// Whether [`Reading::upright`] makes a difference.
    pub lies_otherwise: bool,
    /// Empty unless it was read in pieces.
    pub splitting: Splitting,
}

impl Imported {
    /// Moves the filed maps into the materials.
    pub(super) fn with_maps_loaded(mut self) -> std::io::Result<Self> {
        let mut loaded = FxHashMap::default();
        for (part, filed) in self.data.parts.iter_mut().zip(&self.filed_maps) {
            for (map, pixels) in part.material.maps_mut().into_iter().zip(filed) {
                let Some(pixels) = pixels else { continue };
                let image = match loaded.entry(Arc::as_ptr(pixels)) {
                    Entry::Occupied(known) => known.into_mut(),
                    Entry::Vacant(place) => place.insert(pixels.load()?),
                };
                *map = Some(Arc::clone(image));
            }
        }
        self.filed_maps.clear();
        Ok(self)
    }
}

/// The messages do not name the file.
#[derive(Debug, thiserror::Error)]
pub enum ImportError {
    #[error("{0}")]
    Unreadable(String),
    #[error("the importer crashed on this file or ran out of memory ({0})")]
    Crashed(std::process::ExitStatus),
    #[error("the importer made no progress for {} seconds and was stopped", .0.as_secs())]
    Hung(Duration),
    #[error("loading was cancelled")]
    Cancelled,
    #[error("the importer could not run: {0}")]
    Process(#[from] std::io::Error),
}

/// Shared between an import and whoever watches it.
#[derive(Default)]
pub struct ImportControl {
    percent: AtomicU32,
    is_cancelled: AtomicBool,
    wake: Option<Wake>,
}

impl ImportControl {
    pub(super) fn new(wake: Option<Wake>) -> Self {
        Self { wake, ..Self::default() }
    }

    /// From 0 to 1.
    pub fn progress(&self) -> f32 {
        self.percent.load(Ordering::Relaxed) as f32 / 100.0
    }

    pub fn cancel(&self) {
        self.is_cancelled.store(true, Ordering::Relaxed);
    }

    pub(super) fn wake(&self) {
        if let Some(wake) = &self.wake
            && !self.is_cancelled.load(Ordering::Relaxed)
        {
            wake();
        }
    }
}

#[derive(Clone, Debug)]
pub struct Importer {
    /// A program that calls [`serve_if_requested`]. The default is the running one.
    pub executable: PathBuf,
    /// How long the importer may go without any progress.
    pub patience: Duration,
}

impl Default for Importer {
    fn default() -> Self {
        Self { executable: std::env::current_exe().unwrap_or_else(|_| "i3t".into()), patience: Duration::from_secs(90) }
    }
}

impl Importer {
    /// Blocks until the file is read, has failed, or `control` is cancelled.
    pub fn import(&self, file: &Path, reading: Reading, control: &ImportControl) -> Result<Imported, ImportError> {
        Ok(self.import_leaving_maps(file, reading, control)?.with_maps_loaded()?)
    }

    /// As [`Self::import`], but the textures stay in [`Imported::filed_maps`].
    pub(super) fn import_leaving_maps(
        &self,
        file: &Path,
        reading: Reading,
        control: &ImportControl,
    ) -> Result<Imported, ImportError> {
        // The result travels in a file, since assimp may print to the standard output.
        let result_file = tempfile::Builder::new().prefix("i3t-import-").tempfile()?;
        let mut child = Command::new(&self.executable)
            .arg(child::ARGUMENT)
            .args([file, result_file.path()])
            .arg(serde_json::to_string(&reading).map_err(std::io::Error::from)?)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()?;
        // The child ends itself when its input closes, so that it never outlives us.
        let _lifeline = child.stdin.take();
        let watched = self.watch(&mut child, control);
        if watched.is_err() {
            let _ = child.kill();
        }
        let status = child.wait()?;
        watched?;
        if !status.success() {
            return Err(ImportError::Crashed(status));
        }
        transfer::read(result_file.into_file())?.map_err(ImportError::Unreadable)
    }

    /// Follows the child's progress until it closes its output.
    fn watch(&self, child: &mut Child, control: &ImportControl) -> Result<(), ImportError> {
        let Some(output) = child.stdout.take() else { return Ok(()) };
        let (sender, reports) = mpsc::channel();
        std::thread::Builder::new().spawn(move || {
            let lines = BufReader::new(output).split(b'\n').map_while(Result::ok);
            lines.filter_map(|line| child::parse_progress(&line)).try_for_each(|percent| sender.send(percent))
        })?;
        let mut silence = Duration::ZERO;
        while !control.is_cancelled.load(Ordering::Relaxed) {
            match reports.recv_timeout(CHECK_INTERVAL) {
                Ok(percent) => {
                    silence = Duration::ZERO;
                    control.percent.store(percent, Ordering::Relaxed);
                    control.wake();
                }
                Err(RecvTimeoutError::Timeout) if silence >= self.patience => {
                    return Err(ImportError::Hung(self.patience));
                }
                Err(RecvTimeoutError::Timeout) => silence += CHECK_INTERVAL,
                Err(RecvTimeoutError::Disconnected) => return Ok(()),
            }
        }
        Err(ImportError::Cancelled)
    }
}
