//! "Add as nodes": takes an imported model apart beside the interface, then adds its hierarchy to the scene.

use std::sync::{Arc, mpsc};

use glam::Vec2;

use crate::core::file::imports::Import;
use crate::core::text::message::{Message, phrase};
use crate::gui::commands::Command;
use crate::gui::state::State;
use crate::gui::widgets::Gui;
use crate::message;
use crate::viewport::export::{ModelInPieces, take_apart};
use crate::viewport::models::import::{ImportControl, Importer};

const CHECK_SECONDS: f64 = 0.05;
/// From the corner of the lowest node to that of the new ones.
const DROP_BELOW_NODES: f32 = 400.0;

/// Dropping it cancels the work.
pub struct TakingApart {
    alias: String,
    control: Arc<ImportControl>,
    outcome: mpsc::Receiver<Result<ModelInPieces, Message>>,
}

impl TakingApart {
    pub fn start(import: &Import, importer: &Importer) -> Self {
        let (sender, outcome) = mpsc::channel();
        let job = Self { alias: import.alias.clone(), control: Arc::default(), outcome };
        let (import, importer, control) = (import.clone(), importer.clone(), Arc::clone(&job.control));
        // If no thread can be had, the sender is dropped, which the receiver reports as a failure.
        let _ = std::thread::Builder::new().name("model splitter".into()).spawn(move || {
            let _ = sender.send(take_apart(&import, &importer, &control));
        });
        job
    }

    /// From 0 to 1.
    pub fn progress(&self) -> f32 {
        self.control.progress()
    }

    /// Gives itself back while there is more to wait for.
    pub fn advance(self, gui: &Gui, state: &mut State) -> Option<Self> {
        let received = if gui.ui.is_any_mouse_down() {
            // In the middle of a drag, the nodes would become part of that drag's undo step.
            Err(mpsc::TryRecvError::Empty)
        } else if state.graphics.renderer.library.loads_in_background() {
            self.outcome.try_recv()
        } else {
            self.outcome.recv().or(Err(mpsc::TryRecvError::Disconnected))
        };
        let outcome = match received {
            Ok(outcome) => outcome,
            Err(mpsc::TryRecvError::Disconnected) => Err(phrase("copying the files failed").into()),
            Err(mpsc::TryRecvError::Empty) => {
                gui.wake_at(gui.now + CHECK_SECONDS);
                return Some(self);
            }
        };
        match outcome {
            Ok(model) => self.finish(model, state),
            Err(cause) => state.log.fail(message!("Cannot add “{}” as nodes", self.alias).because(cause)),
        }
        gui.animate();
        None
    }

    fn finish(&self, model: ModelInPieces, state: &mut State) {
        let document = &mut state.session.document;
        let corners = document.top_level_nodes().map(|(_, node)| node.position);
        let lowest_left = corners.reduce(|a, b| Vec2::new(a.x.min(b.x), a.y.max(b.y)));
        let corner = lowest_left.map_or(document.work_area.min, |corner| corner + Vec2::Y * DROP_BELOW_NODES);
        document.add_hierarchy(&model.joints, model.pieces, corner);
        state.requests.push_command(Command::ZoomToSelection);
        let heading = message!("{} was imported, but not all of it is in order:", self.alias);
        state.log.notify(heading, model.warnings.iter().map(Message::verbatim).collect());
    }
}

impl Drop for TakingApart {
    fn drop(&mut self) {
        self.control.cancel();
    }
}
