//! The ids by which layouts and other windows name a window, and the titles of the Scene Views.
//!
//! The ids are those in the layouts of I3T 2.1, where it has the window.

use super::widgets::Gui;
use crate::core::text::message::phrase;

pub const ABOUT: &str = "AboutWindow";
pub const ASSIGN: &str = "AssignWindow";
pub const COMPATIBILITY: &str = "CompatibilityWindow";
pub const CONSOLE: &str = "Console";
pub const GLOSSARY: &str = "GlossaryWindow";
pub const DOCTOR: &str = "DoctorDialog";
pub const INSPECTOR: &str = "InspectorWindow";
pub const LANGUAGE: &str = "LanguageDialog";
pub const LAYOUTS: &str = "LayoutsWindow";
pub const LOG: &str = "LogWindow";
pub const PREFERENCES: &str = "PreferencesWindow";
/// The first view's id; the others add their number to it.
pub const SCENE_VIEW: &str = "ViewportWindow";
pub const SCRIPT_EDITOR: &str = "ScriptEditorWindow";
pub const SHORTCUTS: &str = "ShortcutsWindow";
pub const START: &str = "StartWindow";
pub const STATISTICS: &str = "StatisticsWindow";
pub const STYLE_EDITOR: &str = "StyleEditor";
pub const TUTORIAL: &str = "TutorialWindow";
pub const WORKSPACE: &str = "WorkspaceWindow";

pub const SCENE_VIEW_TITLE: &str = phrase("Scene View");

/// Translated. A lone view has no number.
pub fn scene_view_title(gui: &Gui, index: usize, count: usize) -> String {
    let title = gui.tr(SCENE_VIEW_TITLE);
    if count == 1 { title.to_owned() } else { format!("{title} {}", index + 1) }
}
