//! Offers back the work of a run that ended without saving it.

use crate::core::text::message::{Message, phrase};
use crate::gui::commands::Command;
use crate::gui::state::{Destination, Request, SceneOrigin, State};
use crate::gui::theme::Color;
use crate::gui::widgets::Gui;
use crate::message;

#[derive(Clone, Copy)]
enum Choice {
    Restore,
    Later,
    Discard,
}

#[derive(Default)]
pub struct Recovery {
    /// The scene's name, and how old the work is.
    offer: Option<(String, Message)>,
}

impl Recovery {
    pub fn draw(&mut self, gui: &Gui, state: &mut State) {
        let is_wanted = state.requests.take_command(Command::RecoverWork);
        let Some(autosave) = state.autosave.abandoned.last() else { return };
        if is_wanted {
            let origin = SceneOrigin::read(&autosave.path);
            let age = autosave.written().and_then(|time| time.elapsed().ok()).unwrap_or_default();
            let name = origin.scene_name(gui.translator);
            self.offer = Some((name, describe_age(age.as_secs() / 60)));
        }
        let Some((name, age)) = &self.offer else { return };
        let choice = gui.dialog(phrase("Restore unsaved work?"), || {
            gui.paragraph(&gui.say(&message!("i3t ended before the changes to “{}” were saved.", name)));
            gui.colored_paragraph(Color::DisabledText, &gui.say(age));
            let choices = [
                (phrase("Restore"), Choice::Restore),
                (phrase("Later"), Choice::Later),
                (phrase("Discard"), Choice::Discard),
            ];
            gui.answer(&choices, Choice::Later)
        });
        match choice {
            None => return,
            Some(Choice::Restore) => state.requests.push(Request::Leave(Destination::Autosaved(autosave.path.clone()))),
            Some(Choice::Later) => {}
            Some(Choice::Discard) => {
                if let Some(autosave) = state.autosave.abandoned.pop() {
                    autosave.remove();
                }
                state.requests.push_command(Command::RecoverWork);
            }
        }
        self.offer = None;
    }
}

fn describe_age(minutes: u64) -> Message {
    match minutes {
        0 => phrase("The copy was made a moment ago.").into(),
        1..120 => message!("The copy was made {} min ago.", minutes),
        120..2880 => message!("The copy was made {} h ago.", minutes / 60),
        _ => message!("The copy was made {} days ago.", minutes / 1440),
    }
}
