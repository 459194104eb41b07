//! What all windows of the application share.
//!
//! The parts know nothing of [`State`] or of any window. A window's entry point takes the whole, and hands its
//! helpers the parts that they use.

mod autosave;
mod autosave_folder;
mod examples;
mod exercise;
mod file_chooser;
mod findings;
mod frame_times;
mod graphics;
mod inspection;
mod lesson_library;
mod live;
mod log;
mod pace;
mod remark;
mod requests;
mod session;
mod tracker;
mod trails;
mod zenity;

use std::collections::BTreeSet;
use std::rc::Rc;

pub use self::autosave::Autosave;
pub use self::autosave_folder::SceneOrigin;
pub use self::examples::Example;
pub use self::exercise::{Exercise, OpenHomework, Practice};
pub use self::file_chooser::{ChooserBackend, FileChooser, FileQuestion};
pub use self::findings::Findings;
pub use self::frame_times::FrameTimes;
pub use self::graphics::Graphics;
pub use self::inspection::{Figure, FigureParts, Inspection, Probe, is_viewer};
pub use self::lesson_library::{LessonLibrary, LessonRun, SeenWork};
pub use self::live::LiveLink;
pub use self::log::{Level, Log};
pub use self::pace::{FrameCost, Motion, Pace};
pub use self::requests::{Destination, Request, Requests};
pub use self::session::Session;
pub use self::tracker::Tracker;
use super::layout::Layouts;
use super::preferences::Preferences;
use super::theme::Theme;
use super::user_files::{Folders, THEMES};
use super::widgets::{Gui, Panel};
use crate::core::lua::Scripting;
use crate::core::node::NodeId;
use crate::core::text::language::Translator;
use crate::core::text::message::Message;

pub struct State {
    pub session: Session,
    pub preferences: Preferences,
    /// A frame keeps the theme and the translator that it began with.
    pub theme: Rc<Theme>,
    pub translator: Rc<Translator>,
    pub graphics: Graphics,
    pub tracking: Tracker,
    pub chooser: FileChooser,
    pub log: Log,
    pub folders: Folders,
    pub layouts: Layouts,
    pub autosave: Autosave,
    pub scripting: Scripting,
    pub lessons: LessonLibrary,
    pub frame_times: FrameTimes,
    pub inspection: Inspection,
    pub findings: Findings,
    pub live: LiveLink,
    /// The ids of the windows that are shown, as layouts name them.
    pub open_windows: BTreeSet<&'static str>,
    /// Carried out at the start of the next frame, or of the next window that serves them.
    pub requests: Requests,
}

impl State {
    /// Why a scripting node does not work.
    pub fn script_error(&self, id: NodeId) -> Option<String> {
        self.scripting.node_error(id).map(|error| error.message.clone())
    }

    /// Reads the theme anew and makes it the user's choice; `None` is the default. On an error nothing changes.
    pub(crate) fn use_theme(&mut self, name: Option<String>) -> Result<(), Message> {
        let wanted = name.as_deref().unwrap_or(THEMES.built_in[0].0);
        let entry =
            THEMES.find(&self.folders, wanted).ok_or_else(|| crate::message!("There is no theme “{}”", wanted))?;
        let (theme, notes) = entry.load(Theme::parse)?;
        self.log.extend_warnings(notes.into_iter().map(|note| note.about(wanted)));
        self.theme = Rc::new(theme);
        self.preferences.theme = name;
        Ok(())
    }

    /// Draws the window and runs `body` in it, if it is open and can be seen.
    pub(crate) fn panel<T>(&mut self, gui: &Gui, panel: &Panel, body: impl FnOnce(&mut Self) -> T) -> Option<T> {
        if !self.open_windows.contains(panel.id) {
            return None;
        }
        let mut is_open = true;
        let result = gui.window(panel, panel.id, &mut is_open, || body(self));
        if !is_open {
            self.open_windows.remove(panel.id);
        }
        result
    }

    pub fn set_open(&mut self, window: &'static str, is_open: bool) {
        if is_open {
            self.open_windows.insert(window);
        } else {
            self.open_windows.remove(window);
        }
    }
}
