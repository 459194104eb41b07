//! Edits of how nodes, models and cameras look.

use glam::Vec2;

use crate::core::document::Document;
use crate::core::node::{Detail, Kind, MAX_DECIMALS, Model, NodeId, Note, Screen};
use crate::core::text::message::phrase;

impl Document {
    /// An empty title brings back the default one.
    pub fn rename(&mut self, id: NodeId, title: &str) {
        self.edit_node(phrase("Rename"), id, |node| {
            node.label = Some(title.to_owned()).filter(|title| !title.is_empty() && title != node.kind.default_title());
            Some(())
        });
    }

    /// A level that the node's kind does not have is ignored.
    pub fn set_detail(&mut self, id: NodeId, detail: Detail) {
        self.edit_node(phrase("Set display mode"), id, |node| {
            if !node.kind.details().contains(&detail) {
                return None;
            }
            node.detail = detail;
            Some(())
        });
    }

    /// A sequence passes the number on to the transforms that it shows.
    pub fn set_decimals(&mut self, id: NodeId, decimals: u8) {
        let shown = self.with_contents(&[id]).into_iter().filter(|&inner| inner == id || !self.is_bypassed(inner));
        let shown: Vec<_> = shown.collect();
        self.edit(phrase("Decimal digits"), |document| {
            for id in shown {
                document.change(id, |node| node.decimals = decimals.min(MAX_DECIMALS));
            }
        });
    }

    /// Hidden nodes work as before, but the Workspace does not draw them.
    pub fn set_hidden(&mut self, ids: &[NodeId], hidden: bool) {
        self.edit(if hidden { phrase("Hide") } else { phrase("Show hidden nodes") }, |document| {
            for &id in ids {
                document.change(id, |node| node.hidden = hidden && !node.is_camera_part());
            }
        });
    }

    /// Changes several of a model's fields at once. See [`Self::set_property`] for one, and
    /// [`Self::set_mesh`] and [`Self::set_form`] for the rest.
    pub fn change_model(&mut self, id: NodeId, change: impl FnOnce(&mut Model)) {
        self.edit_node(phrase("Change model"), id, |node| node.model_mut().map(change));
    }

    pub fn change_note(&mut self, id: NodeId, change: impl FnOnce(&mut Note)) {
        self.edit_node(phrase("Edit note"), id, |node| node.note_mut().map(change));
    }

    /// Sets the size of a Screen's picture, a note or a frame.
    pub fn resize(&mut self, id: NodeId, size: Vec2) {
        self.edit_node(phrase("Resize"), id, |node| {
            match &mut node.kind {
                Kind::Screen(screen) => screen.size = Screen::new(size).size,
                Kind::Note(note) => note.resize(size),
                _ => {}
            }
            Some(())
        });
    }
}
