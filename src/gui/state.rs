//! What all windows of the application share.

use std::collections::BTreeSet;
use std::rc::Rc;

use super::commands::Command;
use super::files::{Chooser, Destination, Session};
use super::graphics::Graphics;
use super::language::Translator;
use super::log::Log;
use super::preferences::Preferences;
use super::theme::Theme;
use super::tracking::Tracker;
use crate::core::node::NodeId;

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
    pub fn script_error(&self, _id: NodeId) -> Option<String> {
        None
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
