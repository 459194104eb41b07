//! Starts, resumes and ends lessons, and runs the scripts of the open scene.

use std::rc::Rc;

use super::commands::Command;
use super::layout::Layout;
use super::preferences::Preferences;
use super::state::{Destination, Exercise, LessonRun, Request, SeenWork, Session, State};
use super::user_files::Folders;
use super::widgets::{Gui, Item};
use super::window_names;
use crate::core::lua::Scripting;
use crate::core::teaching::lesson::{self, Bookmark, Lesson, LessonEntry, Progress, RunningLesson, Surroundings};
use crate::core::text::language::Language;
use crate::core::text::message::Message;
use crate::message;

/// How long after an edit or an answer the progress is written. Turning a page writes it at once.
const PROGRESS_DELAY_SECONDS: f64 = 1.5;

/// The language of lessons: that of the interface, unless the user has chosen another.
pub fn language(preferences: &Preferences, of_interface: Language) -> lesson::Language {
    let chosen = preferences.lesson_language.unwrap_or(of_interface);
    if chosen == Language::Czech { lesson::Language::Czech } else { lesson::Language::English }
}

/// Puts the lesson's scene in place of the open one. A half-done lesson goes on where it was left.
pub fn start(state: &mut State, entry: &LessonEntry) -> Result<(), Message> {
    let lesson = Lesson::load(entry)?;
    let progress = state.lessons.progress(&state.folders, &entry.key);
    begin(state, lesson, progress.as_deref());
    Ok(())
}

pub fn start_over(state: &mut State, entry: &LessonEntry) -> Result<(), Message> {
    let lesson = Lesson::load(entry)?;
    state.lessons.forget_progress(&state.folders, &entry.key);
    begin(state, lesson, None);
    Ok(())
}

/// Runs any lesson, also one that was made in memory. It does not ask about the open scene, which it replaces.
pub fn begin(state: &mut State, lesson: Lesson, progress: Option<&Progress>) {
    let lesson = Rc::new(lesson);
    let entry = &lesson.entry;
    let mut loaded = lesson.open_scene();
    let mut running = RunningLesson::new(Rc::clone(&lesson));
    if let Some(continued) = progress.and_then(|progress| RunningLesson::continued(Rc::clone(&lesson), progress)) {
        (running, loaded.document) = continued;
    }
    if running.has_own_work {
        loaded.document.mark_unsaved();
    }
    loaded.document.read_only = false;
    state.session.replace(loaded.document, None);
    state.session.copy_of = Some(entry.title().to_owned());
    state.set_open(window_names::START, false);
    state.log.notify(message!("The lesson's scene is not in order:"), loaded.warnings);
    state.log.extend_warnings(lesson.warnings.iter().map(|warning| warning.clone().about(entry.path())));
    match lesson.layout().map(|text| Layout::parse(&text)) {
        Some(Ok(layout)) => state.layouts.switch_to(layout),
        Some(Err(cause)) => state.log.warn(message!("The layout of {} cannot be used", entry.path()).because(cause)),
        None => {}
    }
    run(state, running, !lesson.is_in_memory);
}

/// For a scene that has just been opened: goes on with the lesson that it was saved in, if any.
pub fn resume(state: &mut State) {
    let Some(bookmark) = Bookmark::read(&state.session.document) else { return };
    match state.lessons.get(&state.folders, &mut state.log).find(&bookmark.path).map(Lesson::load) {
        Some(Ok(lesson)) => {
            let step = bookmark.step_in(&lesson);
            let mut running = RunningLesson::resumed(lesson, step);
            running.has_own_work = true;
            run(state, running, false);
        }
        Some(Err(error)) => state.log.warn(error),
        None => state.log.warn(message!("The scene was saved in the lesson {}, which is not here", bookmark.path)),
    }
}

pub fn finish(state: &mut State) {
    mark_finished(state);
    state.scripting.end_lesson();
    state.set_open(window_names::TUTORIAL, false);
    state.set_open(window_names::START, true);
}

/// The lesson that follows the running one.
pub fn next(state: &mut State) -> Option<LessonEntry> {
    let lesson = state.scripting.lesson()?.lesson();
    state.lessons.get(&state.folders, &mut state.log).next_after(&lesson.entry).cloned()
}

pub fn go_to_next(state: &mut State, next: LessonEntry) {
    mark_finished(state);
    state.requests.push(Request::Leave(Destination::Lesson(Box::new(next))));
}

fn mark_finished(state: &mut State) {
    let Some(entry) = running_file(state) else { return };
    state.lessons.run.is_kept = false;
    state.lessons.forget_progress(&state.folders, &entry.key);
    state.preferences.finished_lessons.insert(entry.key, true);
}

/// The running lesson, unless it has no file.
fn running_file(state: &State) -> Option<LessonEntry> {
    let lesson = state.scripting.lesson()?.lesson();
    (!lesson.is_in_memory).then(|| lesson.entry.clone())
}

pub fn start_over_item(gui: &Gui, state: &mut State) {
    let entry = running_file(state);
    if gui.show(Item::new("Start the lesson over").enabled(entry.is_some()))
        && let Some(entry) = entry
    {
        state.requests.push(Request::Leave(Destination::LessonFromStart(Box::new(entry))));
    }
}

/// Reads the running lesson's file anew, and sets up the same step again.
fn reload(state: &mut State) -> Result<(), Message> {
    let Some(entry) = running_file(state) else { return Ok(()) };
    state.lessons.refresh();
    let lesson = Lesson::load(&entry)?;
    state.log.notify(message!("{} was opened, but not all of it is in order:", entry.path()), lesson.warnings.clone());
    let Some((running, scene)) = state.scripting.lesson().map(|old| old.reloaded(lesson)) else { return Ok(()) };
    if let Some(scene) = scene {
        state.session.document.change_over_to(&scene.document);
    }
    run(state, running, state.lessons.run.is_kept);
    Ok(())
}

/// Writes the progress now, if it has changed. Call it before the scene is closed.
pub fn keep_progress(state: &mut State) {
    let is_due = state.lessons.run.due.take().is_some();
    let Some(running) = state.scripting.lesson().filter(|_| is_due) else { return };
    if let Some(Exercise::Homework(homework)) = &mut state.lessons.run.exercise {
        homework.save(running, &mut state.session.document, &mut state.log);
    }
    if !state.lessons.run.is_kept {
        return;
    }
    let progress = running.progress(&state.session.document);
    let result = state.lessons.keep_progress(&state.folders, &running.lesson().entry.key, progress);
    state.log.extend_warnings(result.err());
}

fn run(state: &mut State, lesson: RunningLesson, is_kept: bool) {
    state.lessons.run = LessonRun { is_kept, ..LessonRun::default() };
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
pub fn begin_frame(gui: &Gui, state: &mut State, seconds: f64) {
    while let Some(id) =
        state.requests.take(|request| if let Request::ReloadScript(id) = request { Some(*id) } else { None })
    {
        state.scripting.reload_node(id);
    }
    if state.requests.take_command(Command::ReloadLesson) {
        let result = reload(state);
        state.log.report(result);
    }
    allow_reading(&mut state.scripting, &state.session, &state.folders);
    update(gui, state, seconds);
    if state.scripting.take_scene_stop() {
        let text = message!("The scene's scripts took too much time and were stopped. Reload a node to run it again.");
        state.log.remark(text, Vec::new());
    }
}

/// Lets scripts answer the frame's edits, within the same undo step.
pub fn end_frame(gui: &Gui, state: &mut State) {
    let revision = state.session.document.revision();
    update(gui, state, 0.0);
    if state.session.document.revision() != revision {
        // A script has changed the scene after it was drawn.
        gui.animate();
    } else if let Some(seconds) = state.scripting.next_timer() {
        gui.wake_at(gui.now + seconds);
    }
    let Some(running) = state.scripting.lesson() else { return };
    let (run, document) = (&mut state.lessons.run, &mut state.session.document);
    state.log.extend_warnings(running.errors.iter().skip(run.logged_errors).cloned());
    run.logged_errors = running.errors.len();
    if gui.ui.is_any_mouse_down() || gui.ui.is_any_item_active() {
        return;
    }

    // What the tasks ask for is kept with the progress, and is not worth a question.
    let is_at_risk = matches!(&run.exercise, Some(Exercise::Homework(homework)) if homework.has_failed);
    if running.lesson().keeps_scenes() && !running.has_own_work && !is_at_risk && state.session.path.is_none() {
        document.mark_saved();
    }
    let ticks = running.step().elements.iter().map(|element| element.borrow().is_completed()).collect();
    let (step, answers) = (running.step_index(), running.step().answers());
    let now = SeenWork { step, edit_number: document.edit_number(), ticks, answers };
    if let Some(before) = run.seen.replace(now.clone()).filter(|before| *before != now) {
        run.due =
            Some(if before.step == now.step { run.due.unwrap_or(gui.now + PROGRESS_DELAY_SECONDS) } else { gui.now });
        gui.animate();
    }
    match run.due {
        Some(due) if due <= gui.now => keep_progress(state),
        Some(due) => gui.wake_at(due),
        None => {}
    }
}

fn update(gui: &Gui, state: &mut State, seconds: f64) {
    let is_typing = gui.ui.is_any_item_active() && state.session.document.has_open_edits();
    if let Some(running) = state.scripting.lesson_mut() {
        running.is_in_gesture = gui.ui.is_any_mouse_down() || is_typing;
    }
    share_surroundings(state);
    state.scripting.update(&mut state.session.document, seconds);
    share_surroundings(state);
}

/// Carries out what the lesson has changed of tracking and the Inspector, and tells it how they are now.
fn share_surroundings(state: &mut State) {
    let Some(wanted) = state.scripting.lesson().map(|running| running.surroundings.clone()) else { return };
    if wanted.tracking != state.lessons.run.surroundings.tracking {
        state.tracking.stop();
        if let Some(tracking) = wanted.tracking
            && state.tracking.start(&state.session, tracking.start, tracking.direction).is_ok()
            && let Some(started) = state.tracking.tracking_mut()
        {
            *started = tracking;
        }
    }
    if let Some(page) = wanted.inspector_page
        && state.lessons.run.surroundings.inspector_page.as_ref() != Some(&page)
    {
        state.inspection.wants_docking = state.open_windows.insert(window_names::INSPECTOR);
        state.inspection.page.clone_from(&page);
        state.inspection.wanted_page = Some(page);
    }
    let is_inspecting = state.open_windows.contains(window_names::INSPECTOR);
    let actual = Surroundings {
        tracking: state.tracking.tracking().copied(),
        inspector_page: is_inspecting.then(|| state.inspection.page.clone()),
        inspected_node: state.inspection.node,
        inspected_vertex: state.inspection.probe.object,
    };
    if let Some(running) = state.scripting.lesson_mut() {
        running.surroundings = actual.clone();
    }
    state.lessons.run.surroundings = actual;
}
