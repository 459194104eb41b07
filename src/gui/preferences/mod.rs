//! What the user has chosen, kept between runs in `preferences.json`.

mod scene_view;
mod store;
mod takeover;
mod tracking;

use std::collections::BTreeMap;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

pub use self::scene_view::{ManipulatorPreferences, SceneViewPreferences};
pub use self::store::PreferenceStore;
pub use self::tracking::TrackingPreferences;
use super::platform::Placement;
use crate::core::text::language::Language;

pub const UI_SCALES: RangeInclusive<f32> = 1.0..=4.0;
pub const FRAME_LIMITS: RangeInclusive<f32> = 10.0..=500.0;
pub const TOUCHPAD_SPEEDS: RangeInclusive<f32> = 0.2..=5.0;
const MAX_RECENT_FILES: usize = 15;

/// Missing keys take their defaults.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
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
    /// The name of the theme; `None` is the dark theme.
    pub theme: Option<String>,
    pub window: Placement,
    pub show_start_window: bool,
    /// Moving pictures give up quality while frames cannot keep pace.
    pub draft_while_moving: bool,
    pub vsync: bool,
    /// Counts only without VSync.
    pub limit_frames: bool,
    /// In frames per second.
    pub frame_limit: f32,
    /// A factor on scrolling and zooming with two fingers.
    pub touchpad_speed: f32,
    pub show_tab_buttons: bool,
    pub auto_hide_tab_bar: bool,
    /// `None` follows the interface.
    pub lesson_language: Option<Language>,
    /// Whether each lesson has been finished, by the lesson's key.
    pub finished_lessons: BTreeMap<String, bool>,
    /// The commands that were typed in the Console, the latest last.
    pub recent_commands: Vec<String>,
    /// The preferences of an I3T 2.1 have been adopted, which happens once.
    pub took_over_i3t: bool,
}

impl Default for Preferences {
    fn default() -> Self {
        Self {
            language: None,
            ui_scale: None,
            recent_files: Vec::new(),
            workspace: WorkspacePreferences::default(),
            scene_view: SceneViewPreferences::default(),
            tracking: TrackingPreferences::default(),
            theme: None,
            window: Placement::default(),
            show_start_window: true,
            draft_while_moving: true,
            vsync: true,
            limit_frames: false,
            frame_limit: 60.0,
            touchpad_speed: 1.0,
            show_tab_buttons: false,
            auto_hide_tab_bar: false,
            lesson_language: None,
            finished_lessons: BTreeMap::new(),
            recent_commands: Vec::new(),
            took_over_i3t: false,
        }
    }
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
    /// Resets what the Preferences window shows.
    pub fn reset(&mut self) {
        let old = std::mem::take(self);
        self.language = old.language;
        self.theme = old.theme;
        self.window = old.window;
        self.took_over_i3t = old.took_over_i3t;
        self.recent_files = old.recent_files;
        self.recent_commands = old.recent_commands;
        self.lesson_language = old.lesson_language;
        self.finished_lessons = old.finished_lessons;
    }

    /// The least time from one frame to the next.
    pub(crate) fn frame_seconds(&self) -> f64 {
        let limit = self.frame_limit.clamp(*FRAME_LIMITS.start(), *FRAME_LIMITS.end());
        if self.limit_frames && !self.vsync { f64::from(limit).recip() } else { 0.0 }
    }

    pub(crate) fn touchpad_speed(&self) -> f32 {
        self.touchpad_speed.clamp(*TOUCHPAD_SPEEDS.start(), *TOUCHPAD_SPEEDS.end())
    }

    pub(crate) fn ui_scale(&self, monitor_scale: f32) -> f32 {
        self.ui_scale.map_or(monitor_scale, |scale| scale.clamp(*UI_SCALES.start(), *UI_SCALES.end()))
    }

    /// JSON cannot hold a path that is not Unicode, so such a one is not remembered.
    pub(crate) fn remember_file(&mut self, path: &Path) {
        if let Some(path) = std::path::absolute(path).ok().filter(|path| path.to_str().is_some()) {
            self.recent_files.retain(|known| *known != path);
            self.recent_files.insert(0, path);
            self.recent_files.truncate(MAX_RECENT_FILES);
        }
    }
}
