//! The menu bar at the top of the window.

use std::collections::BTreeSet;

use super::commands::Command;
use super::state::{Destination, Request, State};
use super::widgets::{Gui, Item};
use super::{scene_view, window_names};
use crate::core::text::message::phrase;

pub fn draw(gui: &Gui, state: &mut State) {
    if !gui.is_presenting {
        menu_bar(gui, state);
    }
    if state.requests.take_command(Command::Shortcuts) {
        state.set_open(window_names::SHORTCUTS, true);
    }
}

fn menu_bar(gui: &Gui, state: &mut State) {
    gui.ui.main_menu_bar(|| {
        gui.menu("File", || file_menu(gui, state));
        gui.menu("Edit", || edit_menu(gui, state));
        gui.menu("Windows", || windows_menu(gui, state));
        gui.bar_menu("Tutorials", || {
            opener(gui, &mut state.open_windows, phrase("Start window"), window_names::START);
            opener(gui, &mut state.open_windows, phrase("Glossary"), window_names::GLOSSARY);
            state.requests.menu_item(gui, Command::ReloadLesson, state.scripting.lesson().is_some());
            super::lessons::start_over_item(gui, state);
            gui.ui.separator();
            opener(gui, &mut state.open_windows, phrase("Assign homework"), window_names::ASSIGN);
        });
        gui.bar_menu("Help", || {
            state.requests.menu_item(gui, Command::Shortcuts, true);
            state.requests.menu_item(gui, Command::SaveLinkHeader, true);
            opener(gui, &mut state.open_windows, phrase("Check the graphics"), window_names::DOCTOR);
            opener(gui, &mut state.open_windows, phrase("About"), window_names::ABOUT);
        });
        super::live_link::status(gui, state);
    });
}

fn file_menu(gui: &Gui, state: &mut State) {
    for command in [Command::New, Command::Open, Command::Append] {
        state.requests.menu_item(gui, command, true);
    }
    let recent = &state.preferences.recent_files;
    gui.menu_if("Recent", !recent.is_empty(), || {
        for path in recent {
            if gui.show(Item::verbatim(&path.to_string_lossy())) {
                state.requests.push(Request::Leave(Destination::File(path.clone())));
            }
        }
    });
    state.requests.menu_item(gui, Command::FollowProgram, !state.live.is_following());
    if state.autosave.has_abandoned_work() {
        state.requests.menu_item(gui, Command::RecoverWork, true);
    }
    gui.ui.separator();
    state.requests.menu_item(gui, Command::Save, !state.session.document.read_only);
    state.requests.menu_item(gui, Command::SaveAs, true);
    super::files::Exports::menu(gui, &mut state.requests);
    state.requests.menu_item(gui, Command::Compatibility, true);
    gui.ui.separator();
    state.requests.menu_item(gui, Command::ImportModels, true);
    state.requests.menu_item(gui, Command::ManageModels, true);
    gui.ui.separator();
    state.requests.menu_item(gui, Command::Exit, true);
}

fn edit_menu(gui: &Gui, state: &mut State) {
    let document = &state.session.document;
    for (command, step) in [(Command::Undo, document.undo_label()), (Command::Redo, document.redo_label())] {
        if gui.show(Item::command(command).detail(step.map(|step| gui.tr(step))).enabled(step.is_some())) {
            state.requests.push_command(command);
        }
    }
    gui.ui.separator();
    scene_view::restrictions_menu(gui, &mut state.session.document);
    gui.ui.separator();
    opener(gui, &mut state.open_windows, phrase("Style Editor"), window_names::STYLE_EDITOR);
    opener(gui, &mut state.open_windows, phrase("Change Language"), window_names::LANGUAGE);
    opener(gui, &mut state.open_windows, phrase("Preferences"), window_names::PREFERENCES);
}

fn windows_menu(gui: &Gui, state: &mut State) {
    switch(gui, &mut state.open_windows, phrase("Start window"), window_names::START);
    switch(gui, &mut state.open_windows, phrase("Tutorial window"), window_names::TUTORIAL);
    scene_view::windows_menu(gui, state);
    switch(gui, &mut state.open_windows, phrase("Workspace window"), window_names::WORKSPACE);
    super::inspector::menu_item(gui, state);
    switch(gui, &mut state.open_windows, phrase("Console window"), window_names::CONSOLE);
    switch(gui, &mut state.open_windows, phrase("Log window"), window_names::LOG);
    switch(gui, &mut state.open_windows, phrase("Application Statistics"), window_names::STATISTICS);
    gui.ui.separator();
    opener(gui, &mut state.open_windows, phrase("Layouts"), window_names::LAYOUTS);
    state.requests.menu_item(gui, Command::FillMonitor, true);
    state.requests.menu_item(gui, Command::Present, true);
}

/// An item that shows or hides a window.
fn switch(gui: &Gui, open_windows: &mut BTreeSet<&'static str>, english: &'static str, window: &'static str) {
    let mut is_open = open_windows.contains(window);
    gui.toggle(english, &mut is_open);
    if is_open {
        open_windows.insert(window);
    } else {
        open_windows.remove(window);
    }
}

/// An item that shows a window, or brings it to the front.
fn opener(gui: &Gui, open_windows: &mut BTreeSet<&'static str>, english: &'static str, window: &'static str) {
    if gui.item(english) && !open_windows.insert(window) {
        super::platform::raw::focus_window(gui.ui, window);
    }
}
