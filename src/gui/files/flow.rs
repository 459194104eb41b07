//! Opening and saving, step by step. The open scene goes only when it is saved or given up, and its successor has loaded.

use std::path::{Path, PathBuf};

use crate::core::document::Document;
use crate::core::file::{self, Loaded, atomic::folder_of};
use crate::core::teaching::homework::{self, HomeworkFile};
use crate::core::teaching::lesson::Bookmark;
use crate::core::text::message::{Message, phrase};
use crate::gui::commands::Command;
use crate::gui::state::{Destination, FileQuestion, Request, Session, State};
use crate::gui::widgets::Gui;
use crate::gui::{exercises, lessons, live_link, window_names};
use crate::message;

const OPEN: &str = phrase("Open scene");
const APPEND: &str = phrase("Append scene");
const SAVE_AS: &str = phrase("Save scene as");

#[derive(Default)]
enum FileStep {
    #[default]
    Idle,
    AskingToSave(Destination),
    /// Holds where to go once the scene is saved.
    ChoosingName(Option<Destination>),
    AskingToReplace(PathBuf, Option<Destination>),
    AskingToOverwriteChanges(PathBuf, Option<Destination>),
    /// A file is cut short. Holds its path, the error, and the nodes that could be read before the cut.
    OfferingRemains(PathBuf, Message, Box<Loaded>),
    Quit,
}

#[derive(Default)]
pub struct FileFlow {
    step: FileStep,
}

impl FileFlow {
    pub fn has_quit(&self) -> bool {
        matches!(self.step, FileStep::Quit)
    }

    pub fn update(&mut self, gui: &Gui, state: &mut State) {
        if let Some(path) = state.chooser.take_answer(OPEN).and_then(|mut paths| paths.pop()) {
            self.step = open(state, &path);
        }
        for path in state.chooser.take_answer(APPEND).unwrap_or_default() {
            state.requests.push(Request::Append(path));
        }

        let request = state.requests.take(|request| match request {
            Request::Command(Command::New) => Some(Request::Leave(Destination::NewScene)),
            Request::Command(Command::Open) => Some(Request::Leave(Destination::Chosen)),
            Request::Command(Command::Exit) => Some(Request::Leave(Destination::Exit)),
            Request::Command(Command::Save | Command::SaveAs | Command::Append) | Request::Leave(_) => {
                Some(request.clone())
            }
            _ => None,
        });
        self.step = match (std::mem::take(&mut self.step), request) {
            (FileStep::Idle, Some(request)) if !state.chooser.is_busy() => begin(gui, state, request),
            (step, _) => proceed(gui, state, step),
        };
    }
}

fn begin(gui: &Gui, state: &mut State, request: Request) -> FileStep {
    gui.animate();
    // A homework is saved first. If that fails, its scene counts as unsaved work.
    exercises::save_homework(state);
    match request {
        Request::Command(Command::Save) if exercises::tell_of_saved_homework(state) => FileStep::Idle,
        Request::Leave(destination) if state.session.has_unsaved_work() => FileStep::AskingToSave(destination),
        Request::Leave(destination) => leave(gui, state, Some(destination)),
        Request::Command(Command::Save) => save(gui, state, None),
        Request::Command(Command::SaveAs) => choose_name(gui, state, None),
        _ => {
            state.chooser.ask(gui, question(state, APPEND));
            FileStep::Idle
        }
    }
}

fn proceed(gui: &Gui, state: &mut State, step: FileStep) -> FileStep {
    match step {
        FileStep::Idle | FileStep::Quit => step,
        FileStep::AskingToSave(destination) => match ask_to_save(gui, &state.session) {
            None => FileStep::AskingToSave(destination),
            Some(None) => FileStep::Idle,
            Some(Some(true)) => save(gui, state, Some(destination)),
            Some(Some(false)) => leave(gui, state, Some(destination)),
        },
        FileStep::ChoosingName(next) => match state.chooser.take_answer(SAVE_AS).map(|mut paths| paths.pop()) {
            None => FileStep::ChoosingName(next),
            Some(None) => FileStep::Idle,
            Some(Some(chosen)) => match with_extension(&chosen) {
                // The system's dialog asked only about the name without the extension.
                path if path != chosen && path.exists() => FileStep::AskingToReplace(path, next),
                path => write(gui, state, path, next),
            },
        },
        FileStep::AskingToReplace(path, next) => match ask_to_replace(gui, &path) {
            None => FileStep::AskingToReplace(path, next),
            Some(true) => write(gui, state, path, next),
            Some(false) => FileStep::Idle,
        },
        FileStep::AskingToOverwriteChanges(path, next) => match ask_to_overwrite_changes(gui, &path) {
            None => FileStep::AskingToOverwriteChanges(path, next),
            Some(None) => FileStep::Idle,
            Some(Some(true)) => write(gui, state, path, next),
            Some(Some(false)) => choose_name(gui, state, next),
        },
        FileStep::OfferingRemains(path, error, loaded) => match offer_remains(gui, &error) {
            None => FileStep::OfferingRemains(path, error, loaded),
            Some(false) => FileStep::Idle,
            Some(true) => {
                enter(state, *loaded, Some(&path));
                FileStep::Idle
            }
        },
    }
}

/// Yes, No, or `None` inside for Cancel.
fn ask_to_save(gui: &Gui, session: &Session) -> Option<Option<bool>> {
    gui.dialog(phrase("Save current scene?"), || {
        gui.paragraph(&gui.say(&message!("“{}” has changes that are not saved.", session.name(gui.translator))));
        gui.answer(&[(phrase("Yes"), Some(true)), (phrase("No"), Some(false)), (phrase("Cancel"), None)], None)
    })
}

pub(super) fn ask_to_replace(gui: &Gui, path: &Path) -> Option<bool> {
    gui.dialog(phrase("Replace the file?"), || {
        gui.paragraph(&gui.say(&message!("{} already exists.", path.display())));
        gui.answer(&[(phrase("Cancel"), false), (phrase("Replace"), true)], false)
    })
}

/// Overwrite, Save As, or `None` inside for Cancel.
fn ask_to_overwrite_changes(gui: &Gui, path: &Path) -> Option<Option<bool>> {
    gui.dialog(phrase("The file has changed"), || {
        let text = message!(
            "{} was changed elsewhere since you opened or saved it. Overwriting loses those changes.",
            path.display()
        );
        gui.paragraph(&gui.say(&text));
        gui.answer(
            &[(phrase("Save As"), Some(false)), (phrase("Overwrite"), Some(true)), (phrase("Cancel"), None)],
            None,
        )
    })
}

fn offer_remains(gui: &Gui, error: &Message) -> Option<bool> {
    gui.dialog(phrase("The file is cut off"), || {
        gui.paragraph(&gui.say(error));
        gui.paragraph(gui.tr("The nodes before the cut can be recovered. The file itself stays as it is."));
        gui.answer(&[(phrase("Recover"), true), (phrase("Cancel"), false)], false)
    })
}

fn leave(gui: &Gui, state: &mut State, destination: Option<Destination>) -> FileStep {
    lessons::keep_progress(state);
    let result = match destination {
        None => Ok(()),
        Some(Destination::NewScene) => {
            enter(state, Loaded { document: Document::new_scene(), warnings: Vec::new() }, None);
            Ok(())
        }
        Some(Destination::RunningProgram) => {
            enter(state, Loaded { document: Document::default(), warnings: Vec::new() }, None);
            live_link::follow(state);
            Ok(())
        }
        Some(Destination::Chosen) => {
            let extensions = &[file::EXTENSION, homework::EXTENSION];
            state.chooser.ask(gui, FileQuestion { extensions, ..question(state, OPEN) });
            Ok(())
        }
        Some(Destination::File(path)) => return open(state, &path),
        Some(Destination::Example(example)) => example.open().map(|mut loaded| {
            loaded.document.read_only = false;
            enter(state, loaded, None);
            state.session.copy_of = Some(example.stem());
        }),
        Some(Destination::Lesson(entry)) => lessons::start(state, &entry),
        Some(Destination::LessonFromStart(entry)) => lessons::start_over(state, &entry),
        Some(Destination::Practice(wish)) => exercises::practise(state, wish),
        Some(Destination::Autosaved(folder)) => state.autosave.restore(&folder).map(|(loaded, origin)| {
            enter(state, loaded, origin.path.as_deref());
            state.session.copy_of = origin.copy_of;
            state.session.fingerprint = origin.fingerprint;
        }),
        Some(Destination::Exit) => {
            state.autosave.discard();
            return FileStep::Quit;
        }
    };
    state.log.report(result);
    FileStep::Idle
}

fn open(state: &mut State, path: &Path) -> FileStep {
    if HomeworkFile::is_at(path) {
        let result = exercises::open_homework(state, path);
        state.log.report(result);
        return FileStep::Idle;
    }
    match file::open(path) {
        Ok(loaded) => {
            enter(state, loaded, Some(path));
            state.preferences.remember_file(path);
            state.log.info(message!("Opened {}", path.display()));
        }

        Err(error) => match recover(path) {
            Some(loaded) => {
                state.log.warn(error.clone());
                return FileStep::OfferingRemains(path.to_owned(), error, Box::new(loaded));
            }
            None => state.log.fail(error),
        },
    }
    FileStep::Idle
}

/// Puts a scene in place of the open one.
fn enter(state: &mut State, loaded: Loaded, path: Option<&Path>) {
    state.session.replace(loaded.document, path.and_then(|path| std::path::absolute(path).ok()));
    let name = path.map_or_else(|| state.translator.tr("The scene").to_owned(), |path| path.display().to_string());
    state.log.notify(message!("{} was opened, but not all of it is in order:", name), loaded.warnings);
    state.set_open(window_names::START, false);
    lessons::resume(state);
}

fn save(gui: &Gui, state: &mut State, next: Option<Destination>) -> FileStep {
    if state.session.document.read_only {
        return choose_name(gui, state, next);
    }
    match state.session.path.clone() {
        Some(path) if state.session.has_changed_on_disk() => FileStep::AskingToOverwriteChanges(path, next),
        Some(path) => write(gui, state, path, next),
        None => choose_name(gui, state, next),
    }
}

fn choose_name(gui: &Gui, state: &mut State, next: Option<Destination>) -> FileStep {
    let stem = state.session.path.as_ref().and_then(|path| path.file_stem()).map(|stem| stem.to_string_lossy());
    let stem =
        stem.or(state.session.copy_of.as_ref().map(|name| name.replace(|c| r#"\/:*?"<>|"#.contains(c), "").into()));
    let suffix = if state.session.document.read_only { "-copy" } else { "" };
    let name = format!("{}{suffix}.{}", stem.as_deref().unwrap_or("untitled"), file::EXTENSION);
    state.chooser.ask(gui, FileQuestion { save_as: Some(name), ..question(state, SAVE_AS) });
    FileStep::ChoosingName(next)
}

fn write(gui: &Gui, state: &mut State, path: PathBuf, next: Option<Destination>) -> FileStep {
    let session = &mut state.session;
    Bookmark::store(&mut session.document, state.scripting.lesson());
    let is_open_file = session
        .path
        .as_ref()
        .is_some_and(|open| open.canonicalize().ok().zip(path.canonicalize().ok()).is_some_and(|(a, b)| a == b));
    let result = if session.document.read_only && is_open_file {
        Err(message!("{} is a read-only scene. Save it under another name.", path.display()))
    } else {
        file::save(&session.document, &path)
    };
    if let Err(error) = result {
        state.log.fail(error);
        return FileStep::Idle;
    }
    state.preferences.remember_file(&path);
    state.log.info(message!("Saved {}", path.display()));
    session.mark_saved_as(path);
    tell_of_differences(state);
    if let Some(warning) = file::imports::warning_of_unstored(state.session.document.imports()) {
        match next {
            None => state.log.remark(warning, Vec::new()),
            Some(_) => state.log.notify(phrase("The scene was saved, but not all of it:").into(), vec![warning]),
        }
        // The window must stay for the warning to be read.
        if next == Some(Destination::Exit) {
            return FileStep::Idle;
        }
    }
    leave(gui, state, next)
}

fn tell_of_differences(state: &mut State) {
    let session = &mut state.session;
    if !session.has_told_of_differences && !file::compatibility::differences(&session.document).is_empty() {
        session.has_told_of_differences = true;
        let offer = (Command::Compatibility.label(), Request::Command(Command::Compatibility));
        state.log.remark(message!("Saved. I3T 2.1 will show parts of this scene differently."), vec![offer]);
    }
}

/// Starts beside the open scene, or else the last one, or else among the data folder's scenes.
pub(super) fn question(state: &State, title: &'static str) -> FileQuestion {
    let near = state.session.path.as_ref().or(state.preferences.recent_files.first());
    let among_data = state.folders.data.as_ref().map(|data| data.join("Scenes")).filter(|folder| folder.is_dir());
    let folder = near.map(|path| folder_of(path).to_owned()).or(among_data).or_else(|| std::env::current_dir().ok());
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

/// What can be salvaged from a damaged scene. Only a regular file is tried, since a pipe cannot be read a second time.
fn recover(path: &Path) -> Option<Loaded> {
    if path.is_file() { file::recover(path) } else { None }
}
