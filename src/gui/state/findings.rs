//! The diagnosis of the open scene, as all windows see it.

use super::Session;
use crate::core::diagnosis::Diagnosis;
use crate::gui::widgets::Gui;

/// A scene with more nodes is diagnosed only every [`PAUSE_SECONDS`] while it changes.
const LARGE_SCENE: usize = 500;
const PAUSE_SECONDS: f64 = 0.4;

#[derive(Default)]
pub struct Findings {
    /// Empty if the scene forbids findings.
    pub diagnosis: Diagnosis,
    /// The session's generation and the document's revision that were diagnosed.
    source: (u64, u64),
    paused_until: f64,
}

impl Findings {
    /// Call it at the end of a frame. It costs nothing if the scene has not changed.
    pub(crate) fn refresh(&mut self, gui: &Gui, session: &Session) {
        let document = &session.document;
        let source = (session.generation, document.revision());
        if source == self.source {
            return;
        }
        if source.0 == self.source.0 && gui.now < self.paused_until {
            return gui.wake_at(self.paused_until);
        }
        let had_news = !self.diagnosis.is_empty();
        self.diagnosis =
            if document.restrictions().no_findings { Diagnosis::default() } else { Diagnosis::of(document) };
        self.source = source;
        let is_large = document.nodes().nth(LARGE_SCENE).is_some();
        self.paused_until = if is_large { gui.now + PAUSE_SECONDS } else { 0.0 };
        // The frame that has just been drawn shows the old findings.
        if had_news || !self.diagnosis.is_empty() {
            gui.animate();
        }
    }
}
