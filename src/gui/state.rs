//! What all windows of the application share.

use std::collections::BTreeSet;
use std::rc::Rc;

use super::commands::Command;
use super::files::{Autosave, Chooser, Destination, Session};
use super::graphics::Graphics;
use super::inspector::Inspection;
use super::layout::Layouts;
use super::lessons::Lessons;
use super::log::Log;
use super::preferences::Preferences;
use super::theme::{THEMES, Theme};
use super::tracking::Tracker;
use super::user_files::Folders;
use super::windows::FrameTimes;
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
    pub chooser: Chooser,
    pub log: Log,
    pub folders: Folders,
    pub layouts: Layouts,
    pub autosave: Autosave,
    pub scripting: Scripting,
    pub lessons: Lessons,
    pub frame_times: FrameTimes,
    pub inspection: Inspection,
    /// The ids of the windows that are shown, as layouts name them.
    pub open_windows: BTreeSet<&'static str>,
    /// Carried out at the start of the next frame, or of the next window that serves them.
    pub requests: Vec<Request>,
}

/// Something that one part of the interface asks of another.
#[derive(Clone, Debug, PartialEq)]
pub enum Request {
    Command(Command),
    /// Leaves the open scene, after asking about unsaved work.
    Leave(Destination),
    /// Adds another scene's nodes.
    Append(std::path::PathBuf),
    Import(Vec<std::path::PathBuf>),
    /// Opens a scripting node in the script editor.
    EditScript(NodeId),
    /// Runs a scripting node's script anew.
    ReloadScript(NodeId),
}

impl State {
    /// Why a scripting node does not work.
    pub fn script_error(&self, id: NodeId) -> Option<String> {
        self.scripting.node_error(id).map(|error| error.message.clone())
    }

    /// Reads the theme anew and makes it the user's choice; `None` is the default. On an error nothing changes.
    pub fn use_theme(&mut self, name: Option<String>) -> Result<(), Message> {
        let wanted = name.as_deref().unwrap_or(THEMES.built_in[0].0);
        let entry =
            THEMES.find(&self.folders, wanted).ok_or_else(|| crate::message!("There is no theme “{}”", wanted))?;
        let (theme, notes) = entry.load(Theme::parse)?;
        self.log.extend_warnings(notes.into_iter().map(|note| note.about(wanted)));
        (self.theme, self.preferences.theme) = (Rc::new(theme), name);
        Ok(())
    }

    pub fn request(&mut self, command: Command) {
        self.requests.push(Request::Command(command));
    }

    /// Whether the command was requested; the request is then used up.
    pub fn take_command(&mut self, command: Command) -> bool {
        self.take_request(|request| (*request == Request::Command(command)).then_some(())).is_some()
    }

    /// Removes the first request that `serve` has a use for.
    pub fn take_request<T>(&mut self, serve: impl Fn(&Request) -> Option<T>) -> Option<T> {
        let (index, served) =
            self.requests.iter().enumerate().find_map(|(index, request)| Some((index, serve(request)?)))?;
        self.requests.remove(index);
        Some(served)
    }

    pub fn set_open(&mut self, window: &'static str, is_open: bool) {
        if is_open {
            self.open_windows.insert(window);
        } else {
            self.open_windows.remove(window);
        }
    }
}
