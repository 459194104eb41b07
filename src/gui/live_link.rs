//! The live link in the window: its status in the menu bar, and the saving of its header.

use super::commands::Command;
use super::state::{Destination, FileQuestion, Request, State};
use super::theme::Color;
use super::user_files;
use super::widgets::Gui;
use crate::core::live_link::{HEADER, HEADER_NAME};
use crate::core::text::message::phrase;
use crate::message;

const SAVE_HEADER: &str = phrase("Save the header");

/// Serves the link's commands, and shows what the program has written.
pub fn update(gui: &Gui, state: &mut State) {
    if state.requests.take_command(Command::FollowProgram) {
        state.requests.push(Request::Leave(Destination::RunningProgram));
    }
    if state.requests.take_command(Command::SaveLinkHeader) {
        let question = FileQuestion {
            title: SAVE_HEADER,
            kind: "C++",
            extensions: &["h", "hpp"],
            save_as: Some(HEADER_NAME.to_owned()),
            ..FileQuestion::default()
        };
        state.chooser.ask(gui, question);
    }
    if let Some(path) = state.chooser.take_answer(SAVE_HEADER).and_then(|mut paths| paths.pop()) {
        match user_files::write(&path, HEADER) {
            Ok(()) => {
                let text = message!(
                    "Saved {}. Include it, and call i3t::show(\"name\", model, view, projection) beside glUniformMatrix4fv.",
                    path.display()
                );
                let follow = (phrase("Follow"), Request::Command(Command::FollowProgram));
                state.log.remark(text, if state.live.is_following() { Vec::new() } else { vec![follow] });
            }
            Err(error) => state.log.fail(error),
        }
    }
    // A moment waits for the end of an edit, whose undo step it could otherwise take with it.
    if state.session.document.has_open_edits() {
        return;
    }
    let is_first_moment = state.live.update(&mut state.session);
    if is_first_moment {
        state.log.forget_remark();
    }
}

/// Starts to follow in the scene that is open, which should be empty.
pub fn follow(state: &mut State) {
    state.live.follow(&state.session);
    let text = message!(
        "Waiting for a program that includes {} and calls i3t::show(\"name\", model, view, projection).",
        HEADER_NAME
    );
    state.log.remark(text, vec![(SAVE_HEADER, Request::Command(Command::SaveLinkHeader))]);
}

/// Stands at the end of the menu bar while a program is followed.
pub fn status(gui: &Gui, state: &mut State) {
    if !state.live.is_following() {
        return;
    }
    let (text, action) = match state.live.object_count() {
        Some(count) => (message!("Live link, objects: {}", count), phrase("Freeze")),
        None => (phrase("Live link: waiting for the program").into(), phrase("Cancel")),
    };
    gui.ui.separator();
    let text = gui.say(&text);
    gui.ui.text_colored(gui.theme[Color::WarningText].to_array(), &text);
    gui.name_item(&text);
    if gui.ui.is_item_hovered() {
        gui.tooltip(|| gui.paragraph(&state.live.path.to_string_lossy()));
    }
    if gui.button(action) {
        state.live.freeze(&mut state.session);
    }
    gui.item_help(phrase("Stop following, and keep this moment as a scene to edit and save"));
}
