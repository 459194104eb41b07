//! Imported models: bringing them in, managing them, and telling of those that do not load.

mod importing;
mod manage;
mod progress;
mod taking_apart;

use self::importing::{Afterwards, Importing};
use self::manage::ManageModels;
use super::commands::Command;
use super::state::{FileQuestion, Graphics, Log, Request, Session, State};
use super::widgets::Gui;
use crate::core::document::Document;
use crate::core::file::atomic::folder_of;
use crate::core::file::imports::{MODEL_EXTENSIONS, PICTURE_EXTENSIONS, is_picture_file};
use crate::core::node::NodeId;
use crate::core::text::message::{Message, phrase};
use crate::message;
use crate::viewport::models::budget::CROWDED_PICTURE;
use crate::viewport::models::builtin::CAMERA_BODY;
use crate::viewport::models::{ModelSource, ModelStatus};
use crate::viewport::scene::import_key;

const IMPORT: &str = phrase("Import models");
const CHOOSE_PICTURE: &str = phrase("Texture picture");

#[derive(Default)]
pub struct Models {
    importing: Importing,
    manage: ManageModels,
    /// The model for which a picture is being chosen.
    picture_for: Option<NodeId>,
    /// The session's generation that the loaded models belong to.
    generation: u64,
    /// The budgets that this scene has been said to pass.
    told_budgets: Vec<Message>,
}

impl Models {
    /// Call it before anything draws the scene.
    pub fn update(&mut self, gui: &Gui, state: &mut State) {
        if std::mem::replace(&mut self.generation, state.session.generation) != state.session.generation {
            self.importing = Importing::default();
            self.manage.taking_apart = None;
            self.told_budgets.clear();
            free_unused(&mut state.graphics, &state.session);
        }
        if state.requests.take_command(Command::ImportModels) {
            let folder = state.session.path.as_deref().map(|path| folder_of(path).to_owned());
            let (kind, extensions) = (phrase("3D models"), &MODEL_EXTENSIONS);
            let question = FileQuestion { title: IMPORT, kind, extensions, folder, save_as: None, allows_many: true };
            state.chooser.ask(gui, question);
        }
        for path in state.chooser.take_answer(IMPORT).unwrap_or_default() {
            self.importing.begin(&mut state.graphics.renderer.library, &mut state.log, &path, Afterwards::Nothing);
        }
        let dropped = |request: &Request| if let Request::Import(paths) = request { Some(paths.clone()) } else { None };
        for path in state.requests.take(dropped).unwrap_or_default() {
            self.importing.begin(&mut state.graphics.renderer.library, &mut state.log, &path, Afterwards::AddNode);
        }
        self.choose_picture(gui, state);

        state.graphics.renderer.library.poll();
        self.report_warnings(&state.session.document, &mut state.graphics, &mut state.log);
        let library = &mut state.graphics.renderer.library;
        if let Some(alias) =
            self.importing.advance(gui, &mut state.session.document, library, &mut state.log, self.manage.normalizes)
        {
            self.manage.chosen = Some(alias);
        }
        self.manage.advance(gui, state);
    }

    fn choose_picture(&mut self, gui: &Gui, state: &mut State) {
        let wish = |request: &Request| if let Request::ChoosePicture(model) = request { Some(*model) } else { None };
        if let Some(model) = state.requests.take(wish) {
            self.picture_for = Some(model);
            let folder = state.session.path.as_deref().map(|path| folder_of(path).to_owned());
            let (kind, extensions) = (phrase("Pictures"), &PICTURE_EXTENSIONS);
            state
                .chooser
                .ask(gui, FileQuestion { title: CHOOSE_PICTURE, kind, extensions, folder, ..Default::default() });
        }
        let Some(paths) = state.chooser.take_answer(CHOOSE_PICTURE) else { return };
        let (Some(model), Some(path)) = (self.picture_for.take(), paths.first()) else { return };
        if is_picture_file(path) {
            self.importing.begin(&mut state.graphics.renderer.library, &mut state.log, path, Afterwards::Dress(model));
        } else {
            state.log.fail(message!("Pictures are files of these kinds: {}", PICTURE_EXTENSIONS.join(", ")));
        }
    }

    pub fn draw(&mut self, gui: &Gui, state: &mut State) {
        self.manage.draw(gui, state);
        if let Some(source) = progress::draw(gui, &state.graphics.renderer.library) {
            state.graphics.renderer.library.cancel(&source);
            self.importing.cancel(&mut state.graphics.renderer.library, &source);
        }
        self.report_warnings(&state.session.document, &mut state.graphics, &mut state.log);
        for warning in state.graphics.budget_warnings() {
            if !self.told_budgets.contains(warning) {
                self.told_budgets.push(warning.clone());
                state.log.remark(warning.clone(), Vec::new());
            }
        }
    }

    /// The renderer tells of each problem once. That of a scene's model which cannot be read is shown in a dialog.
    fn report_warnings(&self, document: &Document, graphics: &mut Graphics, log: &mut Log) {
        let mut failures = Vec::new();
        for warning in graphics.renderer.take_warnings() {
            let is_about = |source: &ModelSource| warning.starts_with(&format!("{source}: "));
            let mut imports = document.imports().iter();
            let import = imports
                .find_map(|import| Some((import, import_key(import).source)).filter(|(_, source)| is_about(source)));
            match import.map(|(import, source)| (import, graphics.renderer.library.status(&source))) {
                // Opening the scene has told of a missing file.
                Some((import, _)) if !import.file.is_file() => {}
                Some((import, ModelStatus::Failed(_))) => {
                    failures.push(Message::verbatim(&warning).about(&import.alias))
                }
                _ if self.importing.sources().any(is_about) => {}
                _ if warning == CROWDED_PICTURE => log.remark(CROWDED_PICTURE.into(), Vec::new()),
                _ => log.warn(Message::verbatim(&warning)),
            }
        }
        log.notify(phrase("These models cannot be read, and are drawn as cubes:").into(), failures);
    }
}

/// Files are read anew for each scene; of the built-in models, those in use stay.
fn free_unused(graphics: &mut Graphics, session: &Session) {
    let list = graphics.scene_list(session);
    graphics.renderer.library.retain(|source| match source {
        ModelSource::Builtin(alias) => {
            &**alias == CAMERA_BODY || list.models.iter().any(|it| it.model.source == *source)
        }
        ModelSource::File { .. } | ModelSource::Generated(_) => false,
    });
}
