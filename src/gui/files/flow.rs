//! Opening and saving, step by step. The open scene goes only when it is saved or given up, and its successor has loaded.

use std::path::{Path, PathBuf};

use super::FileQuestion;
use crate::core::document::Document;
use crate::core::file::{self, atomic::folder_of};
use crate::core::message::phrase;
use crate::gui::commands::Command;
use crate::gui::state::{Request, State};
use crate::gui::widgets::Gui;
use crate::message;

const OPEN: &str = phrase("Open scene");
const APPEND: &str = phrase("Append scene");
const SAVE_AS: &str = phrase("Save scene as");

/// What takes the open scene's place.
#[derive(Clone, Debug, PartialEq)]
pub enum Destination {
    NewScene,
    /// A file that the user has yet to choose.
    Chosen,
    File(PathBuf),
    Exit,
}

#[derive(Default)]
enum Step {
    #[default]
    Idle,
    AskingToSave(Destination),
    /// With where to go once the scene is saved.
    ChoosingName(Option<Destination>),
    AskingToReplace(PathBuf, Option<Destination>),
    Quit,
}

#[derive(Default)]
pub struct FileFlow {
    step: Step,
}

impl FileFlow {
    pub fn has_quit(&self) -> bool {
        matches!(self.step, Step::Quit)
    }

    pub fn update(&mut self, gui: &Gui, state: &mut State) {
        if let Some(path) = state.chooser.take_answer(OPEN).and_then(|mut paths| paths.pop()) {
            open(state, &path);
        }
        let appended = state.chooser.take_answer(APPEND).into_iter().flatten();
        state.requests.extend(appended.map(Request::Append));

        let request = state.take_request(|request| match request {
            Request::Command(Command::New) => Some(Request::Leave(Destination::NewScene)),
            Request::Command(Command::Open) => Some(Request::Leave(Destination::Chosen)),
            Request::Command(Command::Exit) => Some(Request::Leave(Destination::Exit)),
            Request::Command(Command::Save | Command::SaveAs | Command::Append) | Request::Leave(_) => {
                Some(request.clone())
            }
            _ => None,
        });
        self.step = match (std::mem::take(&mut self.step), request) {
            (Step::Idle, Some(request)) if !state.chooser.is_busy() => begin(gui, state, request),
            (step, _) => proceed(gui, state, step),
        };
    }
}

fn begin(gui: &Gui, state: &mut State, request: Request) -> Step {
    gui.animate();
    match request {
        Request::Leave(destination) if state.session.document.is_modified() => Step::AskingToSave(destination),
        Request::Leave(destination) => leave(gui, state, Some(destination)),
        Request::Command(Command::Save) => save(gui, state, None),
        Request::Command(Command::SaveAs) => choose_name(gui, state, None),
        _ => {
            state.chooser.ask(gui, question(state, APPEND));
            Step::Idle
        }
    }
}

fn proceed(gui: &Gui, state: &mut State, step: Step) -> Step {
    match step {
        Step::Idle | Step::Quit => step,
        Step::AskingToSave(destination) => match ask_to_save(gui, state) {
            None => Step::AskingToSave(destination),
            Some(None) => Step::Idle,
            Some(Some(true)) => save(gui, state, Some(destination)),
            Some(Some(false)) => leave(gui, state, Some(destination)),
        },
        Step::ChoosingName(next) => match state.chooser.take_answer(SAVE_AS).map(|mut paths| paths.pop()) {
            None => Step::ChoosingName(next),
            Some(None) => Step::Idle,
            Some(Some(chosen)) => match with_extension(&chosen) {
                // The system's dialog asked only about the name without the extension.
                path if path != chosen && path.exists() => Step::AskingToReplace(path, next),
                path => write(gui, state, path, next),
            },
        },
        Step::AskingToReplace(path, next) => match ask_to_replace(gui, &path) {
            None => Step::AskingToReplace(path, next),
            Some(true) => write(gui, state, path, next),
            Some(false) => Step::Idle,
        },
    }
}

/// Yes, No, or `None` inside for Cancel.
fn ask_to_save(gui: &Gui, state: &State) -> Option<Option<bool>> {
    gui.dialog(phrase("Save current scene?"), || {
        gui.paragraph(&gui.say(&message!("“{}” has changes that are not saved.", state.session.name(gui.translator))));
        gui.answer(&[(phrase("Yes"), Some(true)), (phrase("No"), Some(false)), (phrase("Cancel"), None)], None)
    })
}

fn ask_to_replace(gui: &Gui, path: &Path) -> Option<bool> {
    gui.dialog(phrase("Replace the file?"), || {
        gui.paragraph(&gui.say(&message!("{} already exists.", path.display())));
        gui.answer(&[(phrase("Cancel"), false), (phrase("Replace"), true)], false)
    })
}

fn leave(gui: &Gui, state: &mut State, destination: Option<Destination>) -> Step {
    match destination {
        None => {}
        Some(Destination::NewScene) => state.session.replace(Document::new_scene(), None),
        Some(Destination::Chosen) => state.chooser.ask(gui, question(state, OPEN)),
        Some(Destination::File(path)) => open(state, &path),
        Some(Destination::Exit) => return Step::Quit,
    }
    Step::Idle
}

fn open(state: &mut State, path: &Path) {
    match file::open(path) {
        Ok(loaded) => {
            state.session.replace(loaded.document, std::path::absolute(path).ok());
            state.preferences.remember_file(path);
            state.log.info(message!("Opened {}", path.display()));
            state
                .log
                .notify(message!("{} was opened, but not all of it is in order:", path.display()), loaded.warnings);
        }
        Err(error) => state.log.fail(error),
    }
}

fn save(gui: &Gui, state: &mut State, next: Option<Destination>) -> Step {
    match state.session.path.clone().filter(|_| !state.session.document.read_only) {
        Some(path) => write(gui, state, path, next),
        None => choose_name(gui, state, next),
    }
}

fn choose_name(gui: &Gui, state: &mut State, next: Option<Destination>) -> Step {
    let stem = state.session.path.as_ref().and_then(|path| path.file_stem()).map(|stem| stem.to_string_lossy());
    let suffix = if state.session.document.read_only { "-copy" } else { "" };
    let name = format!("{}{suffix}.{}", stem.as_deref().unwrap_or("untitled"), file::EXTENSION);
    state.chooser.ask(gui, FileQuestion { save_as: Some(name), ..question(state, SAVE_AS) });
    Step::ChoosingName(next)
}

fn write(gui: &Gui, state: &mut State, path: PathBuf, next: Option<Destination>) -> Step {
    let session = &mut state.session;
    let is_open_file = session
        .path
        .as_ref()
        .is_some_and(|open| open.canonicalize().ok().zip(path.canonicalize().ok()).is_some_and(|(a, b)| a == b));
    let result = match session.document.read_only && is_open_file {
        true => Err(message!("{} is a read-only scene. Save it under another name.", path.display())),
        false => file::save(&session.document, &path),
    };
    if let Err(error) = result {
        state.log.fail(error);
        return Step::Idle;
    }
    session.document.mark_saved();
    session.document.read_only = false;
    state.preferences.remember_file(&path);
    state.log.info(message!("Saved {}", path.display()));
    session.path = Some(path);
    leave(gui, state, next)
}

/// Starts beside the open scene, or else the last one.
fn question(state: &State, title: &'static str) -> FileQuestion {
    let near = state.session.path.as_ref().or(state.preferences.recent_files.first());
    let folder = near.map(|path| folder_of(path).to_owned()).or_else(|| std::env::current_dir().ok());
    FileQuestion {
        title,
        kind: phrase("I3T scenes"),
        extensions: &[file::EXTENSION],
        folder,
        ..FileQuestion::default()
    }
}

fn with_extension(path: &Path) -> PathBuf {
    let has_it = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(file::EXTENSION));
    if has_it { path.to_owned() } else { path.with_added_extension(file::EXTENSION) }
}
