//! What the user has chosen, kept between runs in `preferences.json`.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::language::Language;
use super::scene_view::SceneViewPreferences;
use super::tracking::TrackingPreferences;
use crate::core::file::{atomic, text};
use crate::core::message::Message;
use crate::message;

const FILE_NAME: &str = "preferences.json";
const MAX_RECENT_FILES: usize = 15;

/// Missing keys take their defaults.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Preferences {
    /// `None` follows the system.
    pub language: Option<Language>,
    /// `None` follows the monitor.
    pub ui_scale: Option<f32>,
    /// Newest first.
    pub recent_files: Vec<PathBuf>,
    pub workspace: WorkspacePreferences,
    pub scene_view: SceneViewPreferences,
    pub tracking: TrackingPreferences,
    #[serde(skip)]
    file: Option<PathBuf>,
    #[serde(skip)]
    saved_text: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct WorkspacePreferences {
    pub show_grid: bool,
    pub grid_dots: bool,
    /// Only what is shown and typed; scenes keep radians.
    pub angles_in_degrees: bool,
    pub show_tooltips: bool,
    pub show_quick_add: bool,
}

impl Default for WorkspacePreferences {
    fn default() -> Self {
        Self { show_grid: true, grid_dots: true, angles_in_degrees: false, show_tooltips: true, show_quick_add: false }
    }
}

impl Preferences {
    /// A broken file gives the defaults and a note.
    pub fn load(user_folder: Option<&Path>) -> (Self, Option<Message>) {
        let file = user_folder.map(|folder| folder.join(FILE_NAME));
        let read = |path: &Path| {
            let parse = || serde_json::from_str::<Self>(&text::read(path)?.text).map_err(Message::verbatim);
            parse().map_err(|cause| message!("Cannot read {}", path.display()).because(cause))
        };
        let loaded = file.as_deref().filter(|path| path.exists()).map(read).transpose();
        let note = loaded.as_ref().err().cloned();
        let mut preferences = Self { file, ..loaded.ok().flatten().unwrap_or_default() };
        preferences.recent_files.retain(|path| path.exists());
        preferences.saved_text = preferences.text();
        (preferences, note)
    }

    /// A failure is reported once for each change.
    pub fn save_if_changed(&mut self) -> Result<(), Message> {
        let text = self.text();
        let Some(file) = self.file.as_ref().filter(|_| text != self.saved_text) else { return Ok(()) };
        self.saved_text = text;
        std::fs::create_dir_all(atomic::folder_of(file))
            .and_then(|()| atomic::write(file, self.saved_text.as_bytes()))
            .map_err(|cause| message!("Cannot save {}", file.display()).because(cause))
    }

    pub fn ui_scale(&self, monitor_scale: f32) -> f32 {
        self.ui_scale.map_or(monitor_scale, |scale| scale.clamp(1.0, 4.0))
    }

    /// JSON cannot hold a path that is not Unicode, so such a one is not remembered.
    pub fn remember_file(&mut self, path: &Path) {
        if let Some(path) = std::path::absolute(path).ok().filter(|path| path.to_str().is_some()) {
            self.recent_files.retain(|known| *known != path);
            self.recent_files.insert(0, path);
            self.recent_files.truncate(MAX_RECENT_FILES);
        }
    }

    fn text(&self) -> String {
        serde_json::to_string_pretty(self).unwrap_or_default()
    }
}
