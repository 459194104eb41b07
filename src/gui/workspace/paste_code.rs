//! Source code that is pasted or dropped becomes nodes, with a note of what was assumed.

use std::path::Path;

use glam::Vec2;
use node_canvas::Rect;

use super::Workspace;
use crate::core::code_import::{self, Assumption, Imported};
use crate::core::document::Document;
use crate::core::node::NodeId;
use crate::core::node::catalog::NodeType;
use crate::core::text::message::{Message, phrase};
use crate::gui::state::Log;
use crate::gui::widgets::Gui;
use crate::message;

const GAP: f32 = 40.0;
const NOTE_WIDTH: f32 = 460.0;
/// The rest is in the log.
const MOST_NOTED: usize = 40;

impl Workspace {
    pub(super) fn paste_code(&mut self, gui: &Gui, document: &mut Document, log: &mut Log, text: &str) {
        match code_import::import(text, &[]) {
            Ok(imported) => self.add_imported(gui, document, log, &imported),
            Err(cause) if text.contains([';', '(']) || !text.contains(char::is_alphabetic) && !text.is_empty() => {
                log.remark(Message::from(phrase("The text cannot be pasted")).because(cause), Vec::new());
            }
            Err(_) => log.remark(phrase("The clipboard holds no nodes, no matrix and no GLM code").into(), Vec::new()),
        }
    }

    pub(super) fn add_source_file(&mut self, gui: &Gui, document: &mut Document, log: &mut Log, path: &Path) {
        match code_import::import_file(path, &[]) {
            Ok(imported) => self.add_imported(gui, document, log, &imported),
            Err(error) => log.fail(error),
        }
    }

    /// At the pointer if there is room, and else below all other nodes.
    fn add_imported(&mut self, gui: &Gui, document: &mut Document, log: &mut Log, imported: &Imported) {
        let others: Vec<Rect> = self.arrangement.stack.iter().map(|(_, rect)| *rect).collect();
        document.append(&imported.document, Vec2::ZERO);
        self.arrangement.update(document, &self.painter.typeface);
        let mut added = document.selected();
        if let Some(graph) = self.arrangement.bounds(added.iter().copied()) {
            added.extend(add_note(gui, document, &imported.assumptions, Vec2::new(graph.max.x + GAP, graph.min.y)));
            self.arrangement.update(document, &self.painter.typeface);
        }
        let Some(bounds) = self.arrangement.bounds(added.iter().copied()) else { return };
        let mut place = Rect::at(self.place_for_new_node().round(), bounds.size());
        if let Some(taken) = Rect::around(others.iter().copied())
            && others.iter().any(|other| other.overlaps(place))
        {
            place = Rect::at(Vec2::new(taken.min.x, taken.max.y + GAP).round(), bounds.size());
        }
        let moved = |&id: &NodeId| Some((id, document.node(id)?.position + place.min - bounds.min));
        document.move_nodes(added.iter().filter_map(moved).collect::<Vec<_>>());
        document.select(added);
        document.name_step(phrase("Paste"));
        if !self.camera.rect_to_canvas(self.area).encloses(place) {
            self.zoom_to(Some(place));
        }
        for assumption in &imported.assumptions {
            log.info(assumption.with_line());
        }
        if !imported.assumptions.is_empty() {
            let count = imported.assumptions.len();
            log.remark(
                message!("Things that were assumed or not understood: {}. The note lists them", count),
                Vec::new(),
            );
        }
    }
}

fn add_note(gui: &Gui, document: &mut Document, assumptions: &[Assumption], position: Vec2) -> Option<NodeId> {
    assumptions.first()?;
    let mut lines: Vec<_> = assumptions.iter().take(MOST_NOTED).map(|entry| gui.say(&entry.with_line())).collect();
    if assumptions.len() > MOST_NOTED {
        lines.push(gui.tr("The rest is in the log.").to_owned());
    }
    let note = document.add_node(&NodeType::Note, position);
    document.rename(note, gui.tr("Assumed or not understood"));
    document.change_note(note, |note| note.text = lines.join("\n"));
    document.resize(note, Vec2::new(NOTE_WIDTH, 0.0));
    Some(note)
}
