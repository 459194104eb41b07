//! The running tracking, as all windows see it.

use std::rc::Rc;

use glam::Mat4;

use super::Session;
use crate::core::explain::tracking::{Direction, Replay, Tracking};
use crate::core::node::NodeId;
use crate::core::text::message::Message;

/// Tracking is kept outside the document, so undo does not change it and it does not mark the scene as edited.
#[derive(Default)]
pub struct Tracker {
    running: Option<Running>,
    /// A window in which the tracking keys work was focused in the last frame.
    pub(in crate::gui) has_keyboard: bool,
}

struct Running {
    tracking: Tracking,
    replay: Rc<Replay>,
    /// The session's generation.
    generation: u64,
    /// What the replay was made from: the tracking, and the document's revision.
    source: (Tracking, u64),
}

impl Tracker {
    pub fn tracking(&self) -> Option<&Tracking> {
        self.running.as_ref().map(|running| &running.tracking)
    }

    /// Changes reach the replay with the next [`Self::refresh`].
    pub fn tracking_mut(&mut self) -> Option<&mut Tracking> {
        self.running.as_mut().map(|running| &mut running.tracking)
    }

    /// The present moment; the same `Rc` for as long as neither the tracking nor the document changes.
    pub fn replay(&self) -> Option<&Rc<Replay>> {
        self.running.as_ref().map(|running| &running.replay)
    }

    /// The matrix of a model's tracked copy, if it has one.
    pub fn model_matrix(&self, model: NodeId) -> Option<Mat4> {
        self.replay()?.model_matrix(model)
    }

    /// Begins at t = 0, in place of any other tracking. The error says why there is nothing to track.
    pub fn start(&mut self, session: &Session, node: NodeId, direction: Direction) -> Result<(), Message> {
        let tracking = Tracking::new(node, direction);
        let replay = Rc::new(tracking.replay(&session.document)?);
        let source = (tracking, session.document.revision());
        self.running = Some(Running { tracking, replay, generation: session.generation, source });
        Ok(())
    }

    pub fn stop(&mut self) {
        self.running = None;
    }

    /// Follows edits, and ends tracking if its scene or its chain is gone. Costs nothing if nothing has changed.
    pub(crate) fn refresh(&mut self, session: &Session) {
        self.running.take_if(|running| running.generation != session.generation);
        let Some(running) = &mut self.running else { return };
        let source = (running.tracking, session.document.revision());
        if running.source != source {
            match running.tracking.replay(&session.document) {
                Ok(replay) => (running.replay, running.source) = (Rc::new(replay), source),
                Err(_) => self.stop(),
            }
        }
    }
}
