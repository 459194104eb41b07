//! What one part of the interface asks of another. A request waits until the part that serves it takes it.

use std::path::PathBuf;

use glam::Mat4;

use super::Example;
use crate::core::node::NodeId;
use crate::core::teaching::lesson::LessonEntry;
use crate::core::teaching::practice::Wish;
use crate::gui::commands::Command;
use crate::gui::widgets::{Gui, Item};

#[derive(Clone, Debug, PartialEq)]
pub enum Request {
    Command(Command),
    /// Leaves the open scene, after asking about unsaved work.
    Leave(Destination),
    /// Adds the nodes of another scene, or of a source file.
    Append(PathBuf),
    /// Adds the nodes of this C++.
    PasteCode(String),
    /// Moves the Workspace to where this note can be read.
    ShowNote(NodeId),
    /// Opens the Inspector, which lists them.
    ShowFindings,
    Import(Vec<PathBuf>),
    /// Asks for a picture file, imports it, and makes this model wear it.
    ChoosePicture(NodeId),
    /// Opens a scripting node in the script editor.
    EditScript(NodeId),
    /// Runs a scripting node's script anew.
    ReloadScript(NodeId),
    /// Gives a transform or a matrix constant this matrix, unlocking it if need be.
    SetMatrix(NodeId, Mat4),
}

/// What takes the open scene's place.
#[derive(Clone, Debug, PartialEq)]
pub enum Destination {
    NewScene,
    /// A file that the user has yet to choose.
    Chosen,
    File(PathBuf),
    Example(Example),
    /// Goes on where it was left, if it is half done.
    Lesson(Box<LessonEntry>),
    LessonFromStart(Box<LessonEntry>),
    Practice(Wish),
    /// The work in this folder, which an earlier run left unsaved.
    Autosaved(PathBuf),
    /// An empty scene that mirrors a program through the live link.
    RunningProgram,
    Exit,
}

/// The requests that are waiting, the oldest first.
#[derive(Default)]
pub struct Requests(Vec<Request>);

impl Requests {
    pub fn push(&mut self, request: Request) {
        self.0.push(request);
    }

    pub fn extend(&mut self, requests: impl IntoIterator<Item = Request>) {
        self.0.extend(requests);
    }

    pub(crate) fn push_command(&mut self, command: Command) {
        self.push(Request::Command(command));
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether a request waits that saves the scene or leaves it.
    pub(crate) fn will_save_or_leave(&self) -> bool {
        self.0.iter().any(|request| match request {
            Request::Command(command) => command.saves_or_leaves(),
            request => matches!(request, Request::Leave(_)),
        })
    }

    /// Whether the command was requested; the request is then used up.
    pub(crate) fn take_command(&mut self, command: Command) -> bool {
        let Some(index) = self.0.iter().position(|request| *request == Request::Command(command)) else { return false };
        self.0.remove(index);
        true
    }

    /// Removes the first request for which `serve` returns something, and returns that.
    pub fn take<T>(&mut self, serve: impl Fn(&Request) -> Option<T>) -> Option<T> {
        for index in 0..self.0.len() {
            if let Some(served) = serve(&self.0[index]) {
                self.0.remove(index);
                return Some(served);
            }
        }
        None
    }

    /// Draws a menu item that requests its command when it is chosen.
    pub(crate) fn menu_item(&mut self, gui: &Gui, command: Command, is_enabled: bool) {
        if gui.show(Item::command(command).enabled(is_enabled)) {
            self.push_command(command);
        }
    }
}
