//! The application: its state and its windows, drawn once a frame.

use std::hash::BuildHasher;
use std::path::PathBuf;
use std::rc::Rc;
use std::sync::Arc;

use glam::UVec2;
use imgui::{Condition, StyleVar, WindowFlags};
use rustc_hash::FxBuildHasher;

use super::commands::{self, Command, Scope};
use super::files::{Exports, FileFlow, Recovery};
use super::inspector::Inspector;
use super::layout::Layouts;
use super::main_menu;
use super::models::Models;
use super::platform::raw;
use super::preferences::Preferences;
use super::scene_view::SceneViews;
use super::state::{
    Autosave, ChooserBackend, Destination, FileChooser, Graphics, Inspection, LiveLink, Log, Request, Requests,
    Session, State, Tracker,
};
use super::theme::Theme;
use super::tracking;
use super::user_files::Folders;
use super::widgets::Gui;
use super::windows::Windows;
use super::workspace::Workspace;
use super::{lessons, live_link, window_names};
use crate::core::code_import::is_source_file;
use crate::core::document::Document;
use crate::core::file;
use crate::core::node::NodeId;
use crate::core::teaching::homework;
use crate::core::teaching::lesson::Bookmark;
use crate::core::teaching::staging::Staging;
use crate::core::text::language::{Language, Translator};
use crate::core::text::message::Message;
use crate::core::text::message::phrase;
use crate::viewport::gl::Gl;
use crate::viewport::models::LibraryOptions;
use crate::viewport::models::import::Importer;

pub struct Options {
    pub scene: Option<PathBuf>,
    /// An I3T `Data` folder.
    pub data_folder: Option<PathBuf>,
    /// Where preferences, layouts, themes and autosaves are kept. Without it nothing is remembered.
    pub user_folder: Option<PathBuf>,
    /// `None` takes the size of the last run.
    pub size: Option<UVec2>,
    pub importer: Importer,
    pub chooser: ChooserBackend,
    /// Names the widgets, collects OpenGL's complaints, speaks English, and waits for models instead of loading
    /// them in the background.
    pub for_tests: bool,
}

impl Options {
    pub(super) fn folders(&self) -> Folders {
        Folders { data: self.data_folder.clone(), user: self.user_folder.clone() }
    }
}

pub struct App {
    pub state: State,
    files: FileFlow,
    recovery: Recovery,
    windows: Windows,
    system_language: Language,
    last_frame_time: f64,
    workspace: Workspace,
    exports: Exports,
    inspector: Inspector,
    scene_views: SceneViews,
    models: Models,
}

impl App {
    /// `wake` makes a sleeping loop draw a frame, from any thread. `notes` are the problems found in the user's files.
    pub fn new(
        gl: &Gl,
        options: Options,
        preferences: Preferences,
        mut notes: Vec<Message>,
        wake: Arc<dyn Fn() + Send + Sync>,
    ) -> Result<Self, Message> {
        let folders = options.folders();
        let shows_start = options.scene.is_none() && preferences.show_start_window && !options.for_tests;
        let library = LibraryOptions {
            data_folder: options.data_folder,
            importer: options.importer,
            wake: (!options.for_tests).then(|| Arc::clone(&wake)),
            ..LibraryOptions::default()
        };
        let system_language = if options.for_tests { Language::default() } else { Language::of_system() };
        let language = preferences.language.unwrap_or(system_language);
        let mut state = State {
            session: Session::default(),
            preferences,
            theme: Rc::new(Theme::default()),
            translator: Rc::new(Translator::new(language)),
            graphics: Graphics::new(gl, library),
            tracking: Tracker::default(),
            layouts: Layouts::load(folders.user.as_ref(), &mut notes),
            autosave: Autosave::new(folders.user.as_deref(), Arc::clone(&wake)),
            folders,
            scripting: Default::default(),
            lessons: Default::default(),
            frame_times: Default::default(),
            findings: Default::default(),
            live: LiveLink::new(Arc::clone(&wake)),
            chooser: FileChooser::new(options.chooser, wake),
            log: Log::default(),
            inspection: Inspection::default(),
            open_windows: [window_names::WORKSPACE, window_names::SCENE_VIEW].into(),
            requests: Requests::default(),
        };
        if let Some(path) = options.scene {
            state.requests.push(Request::Leave(Destination::File(path)));
        }
        state.scripting.console_mut().history.clone_from(&state.preferences.recent_commands);
        state.set_open(window_names::START, shows_start);
        state.requests.push_command(Command::RecoverWork);
        // A theme may belong to a data folder that this run is without, which is not worth a dialog each time.
        if let Some(Err(error)) = state.preferences.theme.clone().map(|name| state.use_theme(Some(name))) {
            state.log.warn(error);
        }
        state.log.notify(phrase("Some settings are back at their defaults:").into(), notes);
        Ok(Self {
            state,
            recovery: Recovery::default(),
            windows: Windows::default(),
            system_language,
            last_frame_time: 0.0,
            files: FileFlow::default(),
            workspace: Workspace::new(gl)?,
            exports: Exports::default(),
            inspector: Inspector::default(),
            scene_views: SceneViews::default(),
            models: Models::default(),
        })
    }

    pub fn draw(&mut self, gui: &Gui) {
        let state = &mut self.state;
        state.graphics.pace.begin_frame(gui.now, state.preferences.draft_while_moving);
        if let Some(command) = commands::pressed(gui, Scope::Global) {
            // In the text of a script, Ctrl+S also runs it, and trying a script out must not bring up a question about a file.
            let would_ask = state.session.path.is_none() || state.session.document.read_only;
            let is_for_script = command == Command::Save && self.windows.script_editor.is_being_typed_in && would_ask;
            if !is_for_script {
                state.requests.push_command(command);
            }
        }
        tracking::update(gui, state);
        if gui.ui.is_key_pressed_no_repeat(imgui::Key::Escape) && !gui.ui.io().want_text_input {
            raw::close_menus(gui.ui);
        }
        if !state.scripting.staging().menu_pointers.is_empty() {
            gui.record_names();
        }
        main_menu::draw(gui, state);
        if state.requests.will_save_or_leave() {
            self.windows.script_editor.save_draft(&mut state.session, &mut state.scripting);
            self.workspace.apply_typing(&mut state.session, state.preferences.workspace.angles_in_degrees);
            // What is left is a number that does not parse, and is still worth a question.
            state.session.typing = hash_of_typing(self.workspace.unapplied_text(&state.session), None);
        }
        self.files.update(gui, state);
        update_document(gui, &mut state.session.document, &mut state.requests);
        live_link::update(gui, state);
        self.models.update(gui, state);
        self.exports.update(gui, state);
        lessons::begin_frame(gui, state, gui.now - std::mem::replace(&mut self.last_frame_time, gui.now));
        dock_space(gui, &state.preferences);

        let staging = state.scripting.staging();
        self.workspace.draw(gui, state);
        state.tracking.refresh(&state.session);
        self.inspector.draw(gui, state);
        self.scene_views.draw(gui, state);
        self.models.draw(gui, state);
        self.windows.draw(gui, state);
        self.recovery.draw(gui, state);
        state.chooser.draw(gui);
        state.log.draw_remark(gui, state.session.generation, &mut state.requests);
        state.log.draw_notice(gui);

        lessons::end_frame(gui, state);
        show_staging(gui, state, &staging);
        state.findings.refresh(gui, &state.session);
        gui.wake_at(state.graphics.pace.full_quality_due());
        // Whatever a gesture changed becomes one undo step when it ends.
        if !gui.ui.is_any_mouse_down() && !gui.ui.is_any_item_active() {
            state.session.document.commit();
        }
        self.autosave(gui);
        if !self.state.requests.is_empty() || self.state.session.document.has_running_cycle() {
            gui.animate();
        }
    }

    /// The copy has the lesson's step and whatever is being typed.
    fn autosave(&mut self, gui: &Gui) {
        let state = &mut self.state;
        let in_field = self.workspace.unapplied_text(&state.session);
        let in_script = self.windows.script_editor.unsaved_text(&state.session);
        state.session.typing = hash_of_typing(in_field, in_script);
        let annotate = |copy: &mut Document| {
            Bookmark::store(copy, state.scripting.lesson());
            if in_field.is_some() {
                self.workspace.copy_typing(copy, state.preferences.workspace.angles_in_degrees);
            }
            if let Some((node, text)) = in_script {
                copy.set_script_text(node, text);
            }
        };
        if let Some(error) = state.autosave.update(&mut state.session, gui.now, annotate) {
            state.log.fail(error);
            gui.animate();
        }
        gui.wake_at(state.autosave.due().unwrap_or(f64::INFINITY));
    }

    /// After ImGui has drawn, when no texture of the frame is needed any more.
    pub fn end_frame(&mut self) {
        self.state.graphics.drop_unused_pictures();
        let language = self.state.preferences.language.unwrap_or(self.system_language);
        if language != self.state.translator.language {
            self.state.translator = Rc::new(Translator::new(language));
        }
    }

    pub fn close_requested(&mut self) {
        self.state.requests.push(Request::Leave(Destination::Exit));
    }

    /// A scene is opened, and source code is added to the open one; anything else is taken for a model.
    pub fn files_dropped(&mut self, paths: Vec<PathBuf>) {
        let is_scene = |path: &PathBuf| super::user_files::has_extension(path, &[file::EXTENSION, homework::EXTENSION]);
        let (scenes, others): (Vec<_>, Vec<_>) = paths.into_iter().partition(is_scene);
        let (sources, models): (Vec<_>, Vec<_>) = others.into_iter().partition(|path| is_source_file(path));
        match scenes.into_iter().next() {
            Some(scene) => self.state.requests.push(Request::Leave(Destination::File(scene))),
            None => {
                self.state.requests.extend(sources.into_iter().map(Request::Append).chain([Request::Import(models)]))
            }
        }
    }

    pub fn has_quit(&self) -> bool {
        self.files.has_quit()
    }

    pub fn title(&self) -> String {
        self.state.session.title(&self.state.translator)
    }
}

/// Points at menus, over all windows. `drawn` is what the step staged before scripts answered this frame's edits.
fn show_staging(gui: &Gui, state: &State, drawn: &Staging) {
    if !state.open_windows.contains(window_names::START) {
        for path in &drawn.menu_pointers {
            gui.point_along(path);
        }
    }
    if *state.scripting.staging() != *drawn || (!drawn.menu_pointers.is_empty() && !gui.records_names()) {
        gui.animate();
    }
}

/// `None` if nothing is being typed.
fn hash_of_typing(in_field: Option<&str>, in_script: Option<(NodeId, &str)>) -> Option<u64> {
    (in_field.is_some() || in_script.is_some()).then(|| FxBuildHasher.hash_one((in_field, in_script)))
}

/// Undo, redo and the passing of time.
fn update_document(gui: &Gui, document: &mut Document, requests: &mut Requests) {
    if requests.take_command(Command::Undo) {
        document.undo();
    }
    if requests.take_command(Command::Redo) {
        document.redo();
    }
    document.advance_time(gui.seconds);
}

/// The area under the main menu that windows dock into.
fn dock_space(gui: &Gui, preferences: &Preferences) {
    let ui = gui.ui;
    let ([width, height], top) = (ui.io().display_size, if gui.is_presenting { 0.0 } else { ui.frame_height() });
    let _style = [StyleVar::WindowPadding([0.0; 2]), StyleVar::WindowBorderSize(0.0), StyleVar::WindowRounding(0.0)]
        .map(|variable| ui.push_style_var(variable));
    let flags = WindowFlags::NO_DECORATION
        | WindowFlags::NO_MOVE
        | WindowFlags::NO_DOCKING
        | WindowFlags::NO_BACKGROUND
        | WindowFlags::NO_NAV_FOCUS
        | WindowFlags::NO_BRING_TO_FRONT_ON_FOCUS;
    let window =
        ui.window("DockSpace").position([0.0, top], Condition::Always).size([width, height - top], Condition::Always);
    window
        .flags(flags)
        .build(|| raw::dock_space(ui, preferences.show_tab_buttons, preferences.auto_hide_tab_bar, gui.is_presenting));
}
