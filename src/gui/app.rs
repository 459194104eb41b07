//! The application: its state and its windows, drawn once a frame.

use std::path::PathBuf;
use std::rc::Rc;
use std::sync::Arc;

use imgui::{Condition, StyleVar, WindowFlags};

use super::commands::{self, Command, Scope};
use super::files::{Chooser, Destination, FileFlow, Session};
use super::graphics::Graphics;
use super::language::Translator;
use super::log::Log;
use super::main_menu;
use super::models::Models;
use super::platform::raw;
use super::preferences::Preferences;
use super::scene_view::{self, SceneViews};
use super::shell::Options;
use super::state::{Request, State};
use super::theme::Theme;
use super::tracking;
use super::widgets::Gui;
use super::workspace::{self, Workspace};
use crate::core::file;
use crate::core::message::Message;
use crate::viewport::gl::Gl;
use crate::viewport::models::LibraryOptions;

pub struct App {
    pub state: State,
    files: FileFlow,
    workspace: Workspace,
    scene_views: SceneViews,
    models: Models,
}

impl App {
    /// `wake` makes a sleeping loop draw a frame, from any thread.
    pub fn new(
        gl: &Gl,
        options: Options,
        preferences: Preferences,
        wake: Arc<dyn Fn() + Send + Sync>,
    ) -> Result<Self, Message> {
        let library = LibraryOptions {
            data_folder: options.data_folder,
            importer: options.importer,
            wake: (!options.for_tests).then(|| Arc::clone(&wake)),
        };
        let language = preferences.language.unwrap_or_else(|| {
            if options.for_tests { Default::default() } else { super::language::Language::of_system() }
        });
        let state = State {
            session: Session::default(),
            preferences,
            theme: Rc::new(Theme::default()),
            translator: Rc::new(Translator::new(language)),
            graphics: Graphics::new(gl, library),
            tracking: tracking::Tracker::default(),
            chooser: Chooser::new(options.chooser, wake),
            log: Log::default(),
            open_windows: [workspace::WINDOW, scene_view::WINDOW].into(),
            requests: options.scene.map(|path| Request::Leave(Destination::File(path))).into_iter().collect(),
        };
        Ok(Self {
            state,
            files: FileFlow::default(),
            workspace: Workspace::new(gl)?,
            scene_views: SceneViews::default(),
            models: Models::default(),
        })
    }

    pub fn draw(&mut self, gui: &Gui) {
        let state = &mut self.state;
        state.requests.extend(commands::pressed(gui, Scope::Global).map(Request::Command));
        tracking::update(gui, state);
        if gui.ui.is_key_pressed_no_repeat(imgui::Key::Escape) && !gui.ui.io().want_text_input {
            raw::close_menus(gui.ui);
        }
        main_menu::draw(gui, state);
        self.files.update(gui, state);
        update_document(gui, state);
        self.models.update(gui, state);
        dock_space(gui);

        self.workspace.draw(gui, state);
        state.tracking.refresh(&state.session);
        self.scene_views.draw(gui, state);
        self.models.draw(gui, state);
        state.chooser.draw(gui);
        state.log.draw_notice(gui);

        // Whatever a gesture changed becomes one undo step when it ends.
        if !gui.ui.is_any_mouse_down() && !gui.ui.is_any_item_active() {
            state.session.document.commit();
        }
        if !state.requests.is_empty() || state.session.document.has_running_cycle() {
            gui.animate();
        }
    }

    /// After ImGui has drawn, when no texture of the frame is needed any more.
    pub fn end_frame(&mut self) {
        self.state.graphics.drop_unused_pictures();
        if let Err(error) = self.state.preferences.save_if_changed() {
            self.state.log.warn(error);
        }
    }

    pub fn close_requested(&mut self) {
        self.state.requests.push(Request::Leave(Destination::Exit));
    }

    /// A scene is opened; anything else is taken for a model.
    pub fn files_dropped(&mut self, paths: Vec<PathBuf>) {
        let is_scene = |path: &PathBuf| path.extension().is_some_and(|kind| kind.eq_ignore_ascii_case(file::EXTENSION));
        let (scenes, models): (Vec<_>, Vec<_>) = paths.into_iter().partition(is_scene);
        match scenes.into_iter().next() {
            Some(scene) => self.state.requests.push(Request::Leave(Destination::File(scene))),
            None => self.state.requests.push(Request::Import(models)),
        }
    }

    pub fn has_quit(&self) -> bool {
        self.files.has_quit()
    }

    pub fn title(&self) -> String {
        self.state.session.title(&self.state.translator)
    }
}

/// Undo, redo and the passing of time.
fn update_document(gui: &Gui, state: &mut State) {
    if state.take_command(Command::Undo) {
        state.session.document.undo();
    }
    if state.take_command(Command::Redo) {
        state.session.document.redo();
    }
    state.requests.retain(|request| !matches!(request, Request::EditScript(_) | Request::ReloadScript(_)));
    state.session.document.advance_time(gui.seconds);
}

/// The area under the main menu that windows dock into.
fn dock_space(gui: &Gui) {
    let ui = gui.ui;
    let ([width, height], top) = (ui.io().display_size, ui.frame_height());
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
    window.flags(flags).build(|| raw::dock_space(ui));
}
