//! The folder in which one run keeps its unsaved work. A lock, which ends with the process, shows that it is in use.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use serde_json::{Value, json};

use super::{Session, session};
use crate::core::document::Document;
use crate::core::file;
use crate::core::text::language::Translator;
use crate::core::text::message::Message;
use crate::gui::user_files;

const LOCK: &str = "lock";
const ORIGIN: &str = "origin.json";
const FORMAT_VERSION: u32 = 1;

pub struct AutosaveFolder {
    pub path: PathBuf,
    lock: File,
}

/// Where the work came from.
#[derive(Default)]
pub struct SceneOrigin {
    pub path: Option<PathBuf>,
    pub copy_of: Option<String>,
    pub fingerprint: Option<u64>,
    pub read_only: bool,
}

impl SceneOrigin {
    pub fn of(session: &Session) -> Self {
        let Session { path, copy_of, fingerprint, document, .. } = session;
        Self { path: path.clone(), copy_of: copy_of.clone(), fingerprint: *fingerprint, read_only: document.read_only }
    }

    /// Without a readable file, the work is a new scene.
    pub fn read(folder: &Path) -> Self {
        let text = user_files::read(&folder.join(ORIGIN)).unwrap_or_default();
        let stored: Value = serde_json::from_str(&text).unwrap_or_default();
        Self {
            path: stored["path"].as_str().map(PathBuf::from),
            copy_of: stored["copyOf"].as_str().map(str::to_owned),
            fingerprint: stored["fingerprint"].as_u64(),
            read_only: stored["readOnly"] == true,
        }
    }

    pub fn scene_name(&self, translator: &Translator) -> String {
        session::name(self.path.as_deref(), self.copy_of.as_deref(), translator)
    }

    fn text(&self) -> String {
        let stored = json!({
            "formatVersion": FORMAT_VERSION,
            "path": self.path.as_deref().and_then(Path::to_str),
            "copyOf": self.copy_of,
            "fingerprint": self.fingerprint,
            "readOnly": self.read_only,
        });
        format!("{stored:#}\n")
    }
}

impl AutosaveFolder {
    pub fn create(parent: &Path) -> Result<Self, Message> {
        fs::create_dir_all(parent)?;
        let folder = tempfile::Builder::new().prefix("run-").tempdir_in(parent)?.keep();
        // The lock file gets its real name only once it is locked. Otherwise another i3t that starts at this moment
        // could find it unlocked and take the folder for abandoned.
        let unnamed = folder.join("new-lock");
        let lock = File::create(&unnamed)?;
        // On a file system without locks, a copy is still better than none.
        _ = lock.try_lock();
        fs::rename(unnamed, folder.join(LOCK))?;
        Ok(Self { path: folder, lock })
    }

    /// Claims the folders with work whose runs have ended, the newest last, and removes those without work.
    pub fn abandoned(parent: &Path) -> Vec<Self> {
        let claim = |folder: PathBuf| {
            let lock = File::options().write(true).open(folder.join(LOCK)).ok()?;
            let is_in_use = matches!(lock.try_lock(), Err(fs::TryLockError::WouldBlock));
            if is_in_use { None } else { Some(Self { path: folder, lock }) }
        };
        let claimed = parent.read_dir().into_iter().flatten().flatten().filter_map(|entry| claim(entry.path()));
        let (mut with_work, empty): (Vec<_>, Vec<_>) = claimed.partition(|autosave| autosave.written().is_some());
        for autosave in empty {
            autosave.remove();
        }
        with_work.sort_by_cached_key(Self::written);
        with_work
    }

    pub fn scene_in(folder: &Path) -> PathBuf {
        folder.join("work.scene")
    }

    pub fn written(&self) -> Option<SystemTime> {
        Self::scene_in(&self.path).metadata().and_then(|metadata| metadata.modified()).ok()
    }

    pub fn fill(folder: &Path, document: &Document, origin: &SceneOrigin) -> Result<(), Message> {
        let (file, text) = (folder.join(ORIGIN), origin.text());
        if user_files::read(&file).is_ok_and(|stored| stored == text) {
            return file::save(document, &Self::scene_in(folder));
        }
        // Work must never be found with another scene's origin, whose file Save would then replace.
        _ = fs::remove_file(&file);
        file::save(document, &Self::scene_in(folder))?;
        user_files::write(&file, &text)
    }

    /// The imports stay, since the open scene may be using them.
    pub fn empty(folder: &Path) -> Result<(), Message> {
        match fs::remove_file(Self::scene_in(folder)) {
            Err(error) if error.kind() != std::io::ErrorKind::NotFound => Err(error.into()),
            _ => Ok(()),
        }
    }

    pub fn remove(self) {
        _ = Self::empty(&self.path);
        drop(self.lock);
        _ = fs::remove_dir_all(&self.path);
    }
}
