//! The Workspace: the node editor.

use super::state::{Request, State};
use super::widgets::{Gui, Panel};

pub const WINDOW: &str = "WorkspaceWindow";

pub struct Workspace;

impl Workspace {
    pub fn new(_gl: &crate::viewport::gl::Gl) -> Result<Self, crate::core::message::Message> {
        Ok(Self)
    }

    pub fn draw(&mut self, gui: &Gui, state: &mut State) {
        state.requests.retain(
            |request| !matches!(request, Request::Command(command) if command.scope() == super::commands::Scope::Nodes),
        );
        let panel =
            Panel { id: WINDOW, title: "Workspace", icon: None, size: glam::Vec2::splat(500.0), is_canvas: true };
        gui.panel(state, &panel, |_| super::platform::raw::draw_with_opengl(gui.ui, || ()));
    }
}
