//! Source code that is pasted or dropped becomes nodes, with a note of what was assumed.

use std::path::Path;

use glam::Vec2;
use node_canvas::Rect;

use super::Workspace;
use super::staging::LEAST_LEGIBLE_ZOOM;
use crate::core::code_import::{self, Assumption, Imported};
use crate::core::diagnosis::Diagnosis;
use crate::core::document::Document;
use crate::core::node::NodeId;
use crate::core::node::catalog::NodeType;
use crate::core::text::message::{Message, phrase};
use crate::gui::state::{Log, Request};
use crate::gui::widgets::Gui;
use crate::message;

const GAP: f32 = 40.0;
const NOTE_WIDTH: f32 = 460.0;
/// The rest is in the log.
const MOST_NOTED: usize = 40;

/// What becomes of the sequence and cube of a new scene that nobody has touched.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Starter {
    /// The student's camera would see that cube, which is not in their program, and its picture would never be empty.
    Replaced,
    Kept,
}

impl Workspace {
    pub(super) fn paste_code(
        &mut self,
        gui: &Gui,
        document: &mut Document,
        log: &mut Log,
        text: &str,
        starter: Starter,
    ) {
        match code_import::import(text, &[]) {
            Ok(imported) => self.add_imported(gui, document, log, &imported, starter),
            Err(cause) if text.contains([';', '(']) || !text.contains(char::is_alphabetic) && !text.is_empty() => {
                log.remark(Message::from(phrase("The text cannot be pasted")).because(cause), Vec::new());
            }
            Err(_) => log.remark(phrase("The clipboard holds no nodes, no matrix and no GLM code").into(), Vec::new()),
        }
    }

    pub(super) fn add_source_file(&mut self, gui: &Gui, document: &mut Document, log: &mut Log, path: &Path) {
        match code_import::import_file(path, &[]) {
            Ok(imported) => self.add_imported(gui, document, log, &imported, Starter::Replaced),
            Err(error) => log.fail(error),
        }
    }

    fn add_imported(
        &mut self,
        gui: &Gui,
        document: &mut Document,
        log: &mut Log,
        imported: &Imported,
        starter: Starter,
    ) {
        if starter == Starter::Replaced && is_untouched_new_scene(document) {
            document.delete_nodes(&document.nodes().map(|(id, _)| id).collect::<Vec<_>>());
        }
        document.append(&imported.document, Vec2::ZERO);
        self.arrangement.update(document, &self.painter.typeface);
        let mut added = document.selected();
        let Some(graph) = self.arrangement.bounds(added.iter().copied()) else { return };
        let note = add_note(gui, document, &imported.assumptions, Vec2::new(graph.max.x + GAP, graph.min.y));
        added.extend(note);
        document.select(added);
        self.place_pasted(document);
        document.name_step(phrase("Paste"));
        report(log, imported, note, document.restrictions().no_findings);
    }

    /// Moves the selected nodes, which have just been pasted, to the pointer if there is room and else below all
    /// others, and brings them into sight.
    pub(super) fn place_pasted(&mut self, document: &mut Document) {
        self.arrangement.update(document, &self.painter.typeface);
        let added = document.selected();
        let Some(bounds) = self.arrangement.bounds(added.iter().copied()) else { return };
        let others = self.arrangement.stack.iter().filter(|(id, _)| !document.selection().contains(id));
        let others: Vec<_> = others.copied().collect();
        let mut place = Rect::at(self.place_for_new_node().round(), bounds.size());
        let is_in_the_way = |&(id, rect): &(NodeId, Rect)| {
            rect.overlaps(place) && !(self.arrangement.is_frame(id) && rect.encloses(place))
        };
        if others.iter().any(is_in_the_way)
            && let Some(taken) = Rect::around(others.iter().map(|(_, rect)| *rect))
        {
            place = Rect::at(Vec2::new(taken.min.x, taken.max.y + GAP).round(), bounds.size());
        }
        let moved = |&id: &NodeId| Some((id, document.node(id)?.position + place.min - bounds.min));
        document.move_nodes(added.iter().filter_map(moved).collect::<Vec<_>>());
        if self.camera.zoom < LEAST_LEGIBLE_ZOOM || !self.camera.rect_to_canvas(self.area).encloses(place) {
            self.zoom_to(Some(place));
        }
    }

    /// Shows as much of a note, from its top, as fits at a size that can be read.
    pub(super) fn show_note(&mut self, id: NodeId) {
        let Some(note) = self.arrangement.rect(id) else { return };
        let height = note.size().y.min(self.area.size().y / self.camera.ui_scale);
        self.zoom_to(Some(Rect::at(note.min, note.size().with_y(height))));
    }
}

fn is_untouched_new_scene(document: &Document) -> bool {
    let new_scene = Document::new_scene();
    document.nodes().count() == new_scene.nodes().count()
        && new_scene.nodes().all(|(id, node)| document.node(id) == Some(node))
}

/// A large graph is shown too small for its note and its warning signs to be read, so the remark leads to both.
fn report(log: &mut Log, imported: &Imported, note: Option<NodeId>, hides_findings: bool) {
    for assumption in &imported.assumptions {
        log.info(assumption.with_line());
    }
    let findings = if hides_findings { 0 } else { Diagnosis::of(&imported.document).findings.len() };
    let text = match (findings, imported.assumptions.len()) {
        (0, 0) => return,
        (_, 0) => message!("Likely mistakes: {}", findings),
        (0, assumptions) => message!("Assumed or not understood: {}", assumptions),
        (_, assumptions) => message!("Likely mistakes: {}. Assumed or not understood: {}", findings, assumptions),
    };
    let mut offers = Vec::new();
    if findings > 0 {
        offers.push((phrase("Show the findings"), Request::ShowFindings));
    }
    if let Some(note) = note {
        offers.push((phrase("Read the note"), Request::ShowNote(note)));
    }
    log.remark(text, offers);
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
