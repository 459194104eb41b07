//! Starts, resumes and ends lessons, and runs the scripts of the open scene.

use super::commands::Command;
use super::layout::Layout;
use super::preferences::Preferences;
use super::state::{Request, Session, State};
use super::user_files::Folders;
use super::widgets::Gui;
use super::window_names;
use crate::core::document::Document;
use crate::core::lua::Scripting;
use crate::core::teaching::lesson::{self, Bookmark, Lesson, LessonEntry, RunningLesson};
use crate::core::text::language::Language;
use crate::core::text::message::Message;
use crate::message;

/// The language of lessons: that of the interface, unless the user has chosen another.
pub fn language(preferences: &Preferences, of_interface: Language) -> lesson::Language {
    let chosen = preferences.lesson_language.unwrap_or(of_interface);
    if chosen == Language::Czech { lesson::Language::Czech } else { lesson::Language::English }
}

/// Puts the lesson's scene in place of the open one.
pub fn start(state: &mut State, entry: &LessonEntry) -> Result<(), Message> {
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
    match state.lessons.get(&state.folders, &mut state.log).find(&bookmark.path).map(Lesson::load) {
        Some(Ok(lesson)) => run(state, RunningLesson::resumed(lesson, bookmark.step)),
        Some(Err(error)) => state.log.warn(error),
        None => state.log.warn(message!("The scene was saved in the lesson {}, which is not here", bookmark.path)),
    }
}

pub fn finish(state: &mut State) {
    let key = state.scripting.lesson().map(|running| running.lesson().entry.key.clone());
    if let Some(key) = key {
        state.preferences.finished_lessons.insert(key, true);
    }
    state.scripting.end_lesson();
    state.set_open(window_names::TUTORIAL, false);
    state.set_open(window_names::START, true);
}

fn run(state: &mut State, lesson: RunningLesson) {
    state.log.info(message!("Started the lesson “{}”", lesson.lesson().entry.title()));
    allow_reading(&mut state.scripting, &state.session, &state.folders);
    state.scripting.start_lesson(&mut state.session.document, lesson);
    state.set_open(window_names::TUTORIAL, true);
}

fn allow_reading(scripting: &mut Scripting, session: &Session, folders: &Folders) {
    let scene_folder = session.path.as_deref().map(|path| crate::core::file::atomic::folder_of(path).to_owned());
    scripting.set_readable_folders(scene_folder.into_iter().chain(folders.data.clone()).collect());
}

/// Runs scripts at the start of a frame. `seconds` is the real time since the last one, however long the loop slept.
pub fn begin_frame(state: &mut State, seconds: f64) {
    while let Some(id) =
        state.requests.take(|request| if let Request::ReloadScript(id) = request { Some(*id) } else { None })
    {
        state.scripting.reload_node(id);
    }
    if state.requests.take_command(Command::ReloadLesson) {
        match state.scripting.lesson().map(|running| Lesson::load(&running.lesson().entry)) {
            Some(Ok(lesson)) => run(state, RunningLesson::new(lesson)),
            Some(Err(error)) => state.log.fail(error),
            None => {}
        }
    }
    allow_reading(&mut state.scripting, &state.session, &state.folders);
    state.scripting.update(&mut state.session.document, seconds);
    if state.scripting.take_scene_stop() {
        let text = message!("The scene's scripts took too much time and were stopped. Reload a node to run it again.");
        state.log.remark(text, Vec::new());
    }
}

/// Lets scripts answer the frame's edits, within the same undo step.
pub fn end_frame(gui: &Gui, scripting: &mut Scripting, document: &mut Document) {
    let revision = document.revision();
    scripting.update(document, 0.0);
    if document.revision() != revision {
        // A script has changed the scene after it was drawn.
        gui.animate();
    } else if let Some(seconds) = scripting.next_timer() {
        gui.wake_at(gui.now + seconds);
    }
}
