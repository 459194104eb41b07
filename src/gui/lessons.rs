//! Starts, resumes and ends lessons, and runs the scripts of the open scene.

use std::cell::OnceCell;
use std::rc::Rc;

use super::commands::Command;
use super::layout::Layout;
use super::state::{Request, State};
use super::widgets::Gui;
use super::windows;
use crate::core::teaching::lesson::{self, Bookmark, Entry, Lesson, Library, RunningLesson};
use crate::core::text::language::Language;
use crate::core::text::message::Message;
use crate::message;

/// The lessons on offer, looked for when first needed.
#[derive(Default)]
pub struct Lessons(OnceCell<Rc<Library>>);

pub fn library(state: &mut State) -> Rc<Library> {
    Rc::clone(state.lessons.0.get_or_init(|| {
        let library = Library::discover(state.folders.data.as_deref());
        state.log.extend_warnings(library.warnings.iter().cloned());
        Rc::new(library)
    }))
}

/// That of the interface, unless the user has chosen another.
pub fn language(state: &State) -> lesson::Language {
    let chosen = state.preferences.lesson_language.unwrap_or(state.translator.language);
    if chosen == Language::Czech { lesson::Language::Czech } else { lesson::Language::English }
}

/// Puts the lesson's scene in place of the open one.
pub fn start(state: &mut State, entry: &Entry) -> Result<(), Message> {
    let lesson = Lesson::load(entry)?;
    let mut loaded = lesson.open_scene();
    loaded.document.read_only = false;
    state.session.replace(loaded.document, None);
    state.session.copy_of = Some(lesson.entry.title().to_owned());
    state.log.notify(message!("The lesson's scene is not in order:"), loaded.warnings);
    state.log.extend_warnings(lesson.warnings.iter().map(|warning| warning.clone().about(entry.path())));
    match lesson.layout().map(|text| Layout::parse(&text)) {
        Some(Ok(layout)) => state.layouts.switch_to(layout),
        Some(Err(cause)) => state.log.warn(message!("The layout of {} cannot be used", entry.path()).because(cause)),
        None => {}
    }
    run(state, RunningLesson::new(lesson));
    Ok(())
}

/// For a scene that has just been opened: goes on with the lesson that it was saved in, if any.
pub fn resume(state: &mut State) {
    let Some(bookmark) = Bookmark::read(&state.session.document) else { return };
    match library(state).find(&bookmark.path).map(Lesson::load) {
        Some(Ok(lesson)) => run(state, RunningLesson::resumed(lesson, bookmark.step)),
        Some(Err(error)) => state.log.warn(error),
        None => state.log.warn(message!("The scene was saved in the lesson {}, which is not here", bookmark.path)),
    }
}

pub fn finish(state: &mut State) {
    let key = state.scripting.lesson().map(|running| running.lesson().entry.key.clone());
    state.preferences.finished_lessons.extend(key.map(|key| (key, true)));
    state.scripting.end_lesson();
    state.set_open(windows::TUTORIAL, false);
    state.set_open(windows::START, true);
}

fn run(state: &mut State, lesson: RunningLesson) {
    state.log.info(message!("Started the lesson “{}”", lesson.lesson().entry.title()));
    allow_reading(state);
    state.scripting.start_lesson(&mut state.session.document, lesson);
    state.set_open(windows::TUTORIAL, true);
}

fn allow_reading(state: &mut State) {
    let scene_folder = state.session.path.as_deref().map(|path| crate::core::file::atomic::folder_of(path).to_owned());
    state.scripting.set_readable_folders(scene_folder.into_iter().chain(state.folders.data.clone()).collect());
}

/// Runs scripts at the start of a frame. `seconds` is the real time since the last one, however long the loop slept.
pub fn begin_frame(state: &mut State, seconds: f64) {
    while let Some(id) =
        state.take_request(|request| if let Request::ReloadScript(id) = request { Some(*id) } else { None })
    {
        state.scripting.reload_node(id);
    }
    if state.take_command(Command::ReloadLesson) {
        match state.scripting.lesson().map(|running| Lesson::load(&running.lesson().entry)) {
            Some(Ok(lesson)) => run(state, RunningLesson::new(lesson)),
            Some(Err(error)) => state.log.fail(error),
            None => {}
        }
    }
    allow_reading(state);
    state.scripting.update(&mut state.session.document, seconds);
}

/// Lets scripts answer the frame's edits, within the same undo step.
pub fn end_frame(gui: &Gui, state: &mut State) {
    let revision = state.session.document.revision();
    state.scripting.update(&mut state.session.document, 0.0);
    let is_shown = revision == state.session.document.revision();
    if let Some(seconds) = if is_shown { state.scripting.next_timer() } else { Some(0.0) } {
        gui.wake_at(gui.now + seconds);
    }
}
