//! The menu bar at the top of the window.

use super::commands::Command;
use super::files::Destination;
use super::state::{Request, State};
use super::widgets::{Gui, Item};
use super::{scene_view, workspace};
use crate::core::message::phrase;

pub fn draw(gui: &Gui, state: &mut State) {
    gui.ui.main_menu_bar(|| {
        gui.menu("File", || file_menu(gui, state));
        gui.menu("Edit", || edit_menu(gui, state));
        gui.menu("Windows", || windows_menu(gui, state));
    });
}

fn file_menu(gui: &Gui, state: &mut State) {
    for command in [Command::New, Command::Open, Command::Append] {
        gui.command(state, command, true);
    }
    let recent = &state.preferences.recent_files;
    gui.menu_if("Recent", !recent.is_empty(), || {
        for path in recent {
            if gui.show(Item::verbatim(&path.to_string_lossy())) {
                state.requests.push(Request::Leave(Destination::File(path.clone())));
            }
        }
    });
    gui.ui.separator();
    gui.command(state, Command::Save, !state.session.document.read_only);
    gui.command(state, Command::SaveAs, true);
    gui.ui.separator();
    gui.command(state, Command::ImportModels, true);
    gui.command(state, Command::ManageModels, true);
    gui.ui.separator();
    gui.command(state, Command::Exit, true);
}

fn edit_menu(gui: &Gui, state: &mut State) {
    let document = &state.session.document;
    for (command, step) in [(Command::Undo, document.undo_label()), (Command::Redo, document.redo_label())] {
        if gui.show(Item::command(command).detail(step.map(|step| gui.tr(step))).enabled(step.is_some())) {
            state.request(command);
        }
    }
    gui.ui.separator();
    scene_view::restrictions_menu(gui, state);
}

fn windows_menu(gui: &Gui, state: &mut State) {
    scene_view::windows_menu(gui, state);
    let mut is_open = state.open_windows.contains(workspace::WINDOW);
    gui.toggle(phrase("Workspace window"), &mut is_open);
    state.set_open(workspace::WINDOW, is_open);
}
