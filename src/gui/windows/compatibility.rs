//! File ▸ Compatibility: what I3T 2.1 will show differently in the open scene.

use glam::Vec2;

use crate::core::file::compatibility::{Difference, differences};
use crate::core::text::message::phrase;
use crate::gui::commands::Command;
use crate::gui::state::State;
use crate::gui::theme::Color;
use crate::gui::widgets::{Gui, Panel};
use crate::gui::window_names::{COMPATIBILITY, WORKSPACE};

const MAX_CALLS: usize = 12;
/// Clear of the middle of the Workspace, where a click on an entry brings its nodes.
const TOP_RIGHT: Vec2 = Vec2::new(0.98, 0.1);

#[derive(Default)]
pub struct CompatibilityWindow {
    list: Vec<Difference>,
    /// The session's generation and the document's revision for which the list was made.
    listed_for: (u64, u64),
}

impl CompatibilityWindow {
    pub fn draw(&mut self, gui: &Gui, state: &mut State) {
        if state.requests.take_command(Command::Compatibility) && !state.open_windows.insert(COMPATIBILITY) {
            crate::gui::platform::raw::focus_window(gui.ui, COMPATIBILITY);
        }
        let panel =
            Panel { place: TOP_RIGHT, ..Panel::plain(COMPATIBILITY, phrase("Compatibility"), Vec2::new(460.0, 340.0)) };
        state.panel(gui, &panel, |state| self.contents(gui, state));
    }

    fn contents(&mut self, gui: &Gui, state: &mut State) {
        let present = (state.session.generation, state.session.document.revision());
        if self.listed_for != present {
            self.listed_for = present;
            self.list = differences(&state.session.document);
        }
        if self.list.is_empty() {
            gui.wrapped(Color::Text, gui.tr("Nothing was found that I3T 2.1 will show differently."));
            return;
        }
        gui.wrapped(
            Color::Text,
            gui.tr("I3T 2.1 shows these parts differently, and drops them if it saves the scene. i3t keeps them all. Click one to select its nodes."),
        );
        for difference in &self.list {
            gui.ui.separator();
            if row(gui, difference, state) {
                state.session.document.select(difference.nodes.iter().copied());
                state.set_open(WORKSPACE, true);
                state.requests.push_command(Command::ZoomToSelection);
            }
        }
    }
}

/// Whether a row that has nodes was clicked.
fn row(gui: &Gui, difference: &Difference, state: &State) -> bool {
    let (title, consequence) = difference.reason.words();
    let mut is_clicked = false;
    if difference.nodes.is_empty() {
        gui.text(title);
    } else {
        let is_selected = state.session.document.selection().iter().eq(&difference.nodes);
        is_clicked = gui.list_row(title, &format!("{} ({})", gui.tr(title), difference.nodes.len()), is_selected);
    }
    gui.ui.indent();
    gui.wrapped(Color::Text, gui.tr(consequence));
    if !difference.calls.is_empty() {
        let more = if difference.calls.len() > MAX_CALLS { ", …" } else { "" };
        let shown = &difference.calls[..difference.calls.len().min(MAX_CALLS)];
        gui.wrapped(Color::Accent, &(shown.join(", ") + more));
    }
    gui.ui.unindent();
    is_clicked
}
