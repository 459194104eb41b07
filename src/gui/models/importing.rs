//! Imports files beside the interface: each is read, then copied with its side files, then added to the scene.

use std::path::{Path, PathBuf};
use std::thread::JoinHandle;

use glam::Vec2;

use crate::core::document::Document;
use crate::core::file::imports::{Import, MODEL_EXTENSIONS, PICTURE_EXTENSIONS, is_model_file, unused_alias};
use crate::core::node::NodeId;
use crate::core::node::catalog::NodeType;
use crate::core::text::message::{Message, phrase};
use crate::gui::commands::Command;
use crate::gui::state::{Log, Request};
use crate::gui::widgets::Gui;
use crate::message;
use crate::viewport::models::{Library, ModelSource, ModelStatus};
use crate::viewport::scene::import_key;

const COPY_CHECK_SECONDS: f64 = 0.03;

#[derive(Default)]
pub struct Importing {
    jobs: Vec<ImportJob>,
}

/// What happens once a file has joined the scene.
#[derive(Clone, Copy)]
pub enum Afterwards {
    Nothing,
    AddNode,
    /// This model wears the picture.
    Dress(NodeId),
}

struct ImportJob {
    file: PathBuf,
    source: ModelSource,
    afterwards: Afterwards,
    /// Once the file has been read.
    copying: Option<JoinHandle<Result<Import, Message>>>,
    warnings: Vec<Message>,
}

impl Importing {
    /// The file is read anew, whatever is known of it.
    pub fn begin(&mut self, library: &mut Library, log: &mut Log, path: &Path, afterwards: Afterwards) {
        if !is_model_file(path) {
            let cause = message!(
                "models are files of these kinds: {}",
                [&MODEL_EXTENSIONS[..], &PICTURE_EXTENSIONS].concat().join(", ")
            );
            return log.fail(cannot_import(path, cause));
        }
        let file = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
        let source = ModelSource::file(&file);
        if !self.sources().any(|known| *known == source) {
            library.forget(&source);
            self.jobs.push(ImportJob { file, source, afterwards, copying: None, warnings: Vec::new() });
        }
    }

    pub fn sources(&self) -> impl Iterator<Item = &ModelSource> {
        self.jobs.iter().map(|job| &job.source)
    }

    pub fn cancel(&mut self, library: &mut Library, source: &ModelSource) {
        for job in self.jobs.extract_if(.., |job| job.source == *source) {
            library.forget(&job.source);
        }
    }

    /// Returns the alias of the last model that has just joined the scene.
    pub fn advance(
        &mut self,
        gui: &Gui,
        document: &mut Document,
        library: &mut Library,
        log: &mut Log,
        normalizes: bool,
    ) -> Option<String> {
        let mut newest = None;
        for mut job in std::mem::take(&mut self.jobs) {
            let Some(outcome) = job.advance(gui, library) else {
                self.jobs.push(job);
                continue;
            };
            // The importer's warnings are in the outcome.
            let own = format!("{}: ", job.source);
            library.drop_warnings(|warning| warning.starts_with(&own));
            match outcome.and_then(|import| job.finish(document, library, log, import, normalizes)) {
                Ok(alias) => newest = Some(alias),
                Err(cause) => log.fail(cannot_import(&job.file, cause)),
            }
            library.forget(&job.source);
            gui.animate();
        }
        newest
    }
}

impl ImportJob {
    /// `None` while there is more to wait for.
    fn advance(&mut self, gui: &Gui, library: &mut Library) -> Option<Result<Import, Message>> {
        if self.copying.is_none() {
            let info = match library.status(&self.source) {
                ModelStatus::Loading(_) => return None,
                ModelStatus::Failed(cause) => return Some(Err(Message::verbatim(cause))),
                ModelStatus::Ready(info) => info,
            };
            self.warnings = info.warnings.iter().map(Message::verbatim).collect();
            let (file, side_files) = (self.file.clone(), info.side_files.clone());
            let copy =
                move || Import::stage(&file.file_stem().unwrap_or_default().to_string_lossy(), &file, &side_files);
            match std::thread::Builder::new().name("model copier".into()).spawn(copy) {
                Ok(thread) => self.copying = Some(thread),
                Err(error) => return Some(Err(error.into())),
            }
        }
        // In the middle of a drag, the import would become part of that drag's undo step.
        let is_due = |thread: &mut JoinHandle<_>| {
            (thread.is_finished() || !library.loads_in_background()) && !gui.ui.is_any_mouse_down()
        };
        let Some(thread) = self.copying.take_if(is_due) else {
            gui.wake_at(gui.now + COPY_CHECK_SECONDS);
            return None;
        };
        Some(thread.join().unwrap_or_else(|_| Err(phrase("copying the files failed").into())))
    }

    fn finish(
        &mut self,
        document: &mut Document,
        library: &mut Library,
        log: &mut Log,
        mut import: Import,
        normalizes: bool,
    ) -> Result<String, Message> {
        let alias = unused_alias(&import.alias, document.imports());
        import.alias = alias.clone();
        import.normalize = normalizes;
        import.centered = true;
        // Set even if this computer's assimp has turned the model itself, since that of another may not.
        import.upright = self.file.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("fbx"));
        library.rename(&self.source, import_key(&import).source);
        document.add_import(import)?;
        match self.afterwards {
            // Neither the Workspace nor a view shows that anything has happened.
            Afterwards::Nothing => log.remark(
                message!("“{}” was imported, and has no node yet", alias),
                vec![(Command::ManageModels.label(), Request::Command(Command::ManageModels))],
            ),
            Afterwards::AddNode => add_model_node(document, &alias),
            Afterwards::Dress(model) => document.set_picture(model, &alias),
        }
        log.info(message!("Imported {} as “{}”", self.file.display(), alias));
        let heading = message!("{} was imported, but not all of it is in order:", self.file.display());
        log.notify(heading, std::mem::take(&mut self.warnings));
        Ok(alias)
    }
}

fn cannot_import(file: &Path, cause: Message) -> Message {
    message!("Cannot import {}", file.display()).because(cause)
}

/// Near the middle of what the Workspace shows, clear of other nodes' corners, and selected.
pub fn add_model_node(document: &mut Document, alias: &str) {
    const ROOM: f32 = 140.0;
    let area = document.work_area;
    let middle = area.min.midpoint(area.max) - ROOM / 2.0;
    let places = (0..9).map(|step| middle + Vec2::X * ROOM * (step as f32 / 2.0).ceil() * [-1.0, 1.0][step % 2]);
    let is_free =
        |place: &Vec2| document.top_level_nodes().all(|(_, node)| node.position.distance(*place) > 0.9 * ROOM);
    let place = places.filter(|place| place.x > area.min.x && place.x + ROOM < area.max.x).find(is_free);
    let node = document.add_node(&NodeType::Model(alias.to_owned()), place.unwrap_or(middle));
    document.select([node]);
}
