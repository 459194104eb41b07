//! The menu bar at the top of the window.

use super::commands::Command;
use super::files::Destination;
use super::state::{Request, State};
use super::widgets::{Gui, Item};
use super::{scene_view, windows, workspace};
use crate::core::text::message::phrase;

pub fn draw(gui: &Gui, state: &mut State) {
    gui.ui.main_menu_bar(|| {
        gui.menu("File", || file_menu(gui, state));
        gui.menu("Edit", || edit_menu(gui, state));
        gui.menu("Windows", || windows_menu(gui, state));
        gui.menu("Tutorials", || {
            opener(gui, state, phrase("Start window"), windows::START);
            gui.command(state, Command::ReloadLesson, state.scripting.lesson().is_some());
        });
        gui.menu("Help", || {
            gui.command(state, Command::Shortcuts, true);
            opener(gui, state, phrase("About"), windows::ABOUT);
        });
    });
    if state.take_command(Command::Shortcuts) {
        state.set_open(windows::SHORTCUTS, true);
    }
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
    if state.autosave.has_abandoned_work() {
        gui.command(state, Command::RecoverWork, true);
    }
    gui.ui.separator();
    gui.command(state, Command::Save, !state.session.document.read_only);
    gui.command(state, Command::SaveAs, true);
    super::files::Exports::menu(gui, state);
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
    gui.ui.separator();
    opener(gui, state, phrase("Style Editor"), windows::STYLE_EDITOR);
    opener(gui, state, phrase("Change Language"), windows::LANGUAGE);
    opener(gui, state, phrase("Preferences"), windows::PREFERENCES);
}

fn windows_menu(gui: &Gui, state: &mut State) {
    switch(gui, state, phrase("Start window"), windows::START);
    switch(gui, state, phrase("Tutorial window"), windows::TUTORIAL);
    scene_view::windows_menu(gui, state);
    switch(gui, state, phrase("Workspace window"), workspace::WINDOW);
    super::inspector::menu_item(gui, state);
    switch(gui, state, phrase("Console window"), windows::CONSOLE);
    switch(gui, state, phrase("Log window"), windows::LOG);
    switch(gui, state, phrase("Application Statistics"), windows::STATISTICS);
    gui.ui.separator();
    opener(gui, state, phrase("Layouts"), windows::LAYOUTS);
}

/// An item that shows or hides a window.
fn switch(gui: &Gui, state: &mut State, english: &'static str, window: &'static str) {
    let mut is_open = state.open_windows.contains(window);
    gui.toggle(english, &mut is_open);
    state.set_open(window, is_open);
}

/// An item that shows a window, or brings it to the front.
fn opener(gui: &Gui, state: &mut State, english: &'static str, window: &'static str) {
    if gui.item(english) && !state.open_windows.insert(window) {
        super::platform::raw::focus_window(gui.ui, window);
    }
}
