//! The commands of the Workspace: adding, copying, deleting, selecting and arranging nodes.

use std::path::Path;

use glam::Vec2;
use node_canvas::Rect;
use rustc_hash::FxHashMap;

use super::Workspace;
use super::editor::Subject;
use super::layout::{HEADER_HEIGHT, Socket};
use super::paste_code::Starter;
use crate::core::code_import::{Text, is_source_file};
use crate::core::document::{Document, Wire};
use crate::core::file;
use crate::core::node::catalog::NodeType;
use crate::core::node::value::PinType;
use crate::core::node::{Kind, NodeId};
use crate::core::text::message::phrase;
use crate::gui::commands::{Command, Scope};
use crate::gui::state::{Log, Request, Requests};
use crate::gui::widgets::Gui;
use crate::message;

/// How far a copy is placed from its original.
const COPY_OFFSET: Vec2 = Vec2::splat(24.0);
const MARGIN: f32 = 24.0;

impl Workspace {
    pub(super) fn serve_requests(
        &mut self,
        gui: &Gui,
        document: &mut Document,
        requests: &mut Requests,
        log: &mut Log,
    ) {
        let is_ours = |request: &Request| match request {
            Request::Command(command) => command.scope() == Scope::Nodes,
            other => matches!(
                other,
                Request::Append(_) | Request::PasteCode(_) | Request::ShowNote(_) | Request::SetMatrix(..)
            ),
        };
        while let Some(request) = requests.take(|request| is_ours(request).then(|| request.clone())) {
            self.arrangement.update(document, &self.painter.typeface);
            match request {
                Request::Command(Command::Paste) => self.paste(gui, document, log),
                Request::Command(command) => self.run(gui, document, command),
                Request::PasteCode(code) => self.paste_code(gui, document, log, &code, Starter::Kept),
                Request::ShowNote(id) => self.show_note(id),
                Request::Append(path) if is_source_file(&path) => self.add_source_file(gui, document, log, &path),
                Request::Append(path) => self.append(document, log, &path),
                Request::SetMatrix(id, matrix) => {
                    document.paste_matrix(id, matrix, true);
                }
                _ => {}
            }
        }
    }

    fn run(&mut self, gui: &Gui, document: &mut Document, command: Command) {
        let selected = document.selected();
        let shown = || self.arrangement.stack.iter().map(|(id, _)| *id);
        let is_selected = |id: &NodeId| selected.binary_search(id).is_ok();
        match command {
            Command::AddNode => self.open_add_menu_by_key(document),
            Command::Copy | Command::Cut if selected.is_empty() => {}
            Command::Copy | Command::Cut => {
                let copied = document.extract(&selected, |id| self.corner_of(id));
                gui.ui.set_clipboard_text(file::to_text(&copied));
                self.copied_imports = copied.imports().to_vec();
                self.last_paste = None;
                if command == Command::Cut {
                    document.delete_nodes(&selected);
                    document.name_step(phrase("Cut"));
                }
            }
            Command::Duplicate if !selected.is_empty() => self.duplicate(document, &selected),
            Command::Delete => {
                document.delete_nodes(&selected);
                self.delete_selected_wires(document);
            }
            Command::Rename => {
                if let Some(&id) = selected.first() {
                    self.begin_editing(Subject::Title(id));
                }
            }
            Command::Mute => {
                let is_heard = |id: &NodeId| {
                    document.node(*id).and_then(|node| node.transform()).is_some_and(|transform| !transform.muted)
                };
                let mutes = selected.iter().any(is_heard);
                for &id in selected.iter() {
                    document.set_muted(id, mutes);
                }
            }
            Command::SelectAll if shown().all(|id| is_selected(&id)) => document.select([]),
            Command::SelectAll => document.select(shown()),
            Command::InvertSelection => document.select(shown().filter(|id| !is_selected(id))),
            Command::Tidy => self.tidy(document),
            Command::FrameSelection => self.frame_selection(document),
            Command::Hide => {
                document.set_hidden(&selected, true);
                document.select([]);
            }
            Command::ShowHidden => document.set_hidden(&document.nodes().map(|(id, _)| id).collect::<Vec<_>>(), false),
            Command::ZoomToAll => self.zoom_to(self.arrangement.bounds_of_all()),
            Command::ZoomToSelection => self.zoom_to(self.arrangement.bounds(selected)),
            Command::ResetZoom => self.camera.zoom_about(self.area.center(), 1.0),
            _ => {}
        }
    }

    /// Adds a node with its corner at `position`; or, wired to `partner`, with the wired pin there.
    pub(super) fn add_node(
        &mut self,
        document: &mut Document,
        node_type: &NodeType,
        position: Vec2,
        partner: Option<Socket>,
    ) -> NodeId {
        let id = document.add_node(node_type, position.round());
        let pin = partner
            .and_then(|partner| fitting_pin(&document.node(id)?.kind, partner, partner_type(document, partner)?));
        if let Some((partner, index)) = partner.zip(pin) {
            let Wire { output, input } = partner.wire_to(id.pin(index));
            // This cannot fail: a new node has no wires that could close a loop, and the pin was chosen to fit.
            let _ = document.plug(output, input);
            self.arrangement.update(document, &self.painter.typeface);
            if let Some(end) =
                self.arrangement.wire_end(Socket { pin: id.pin(index), direction: partner.direction.opposite() })
            {
                document.move_nodes([(id, (2.0 * position - end.position).round())]);
            }
        }
        if *node_type == NodeType::Note {
            self.begin_editing(Subject::Note(id));
        }
        id
    }

    /// Moves a node up and to the left by as much as the window's edges cut off, but never its title out of sight.
    pub(super) fn move_into_sight(&mut self, document: &mut Document, id: NodeId) {
        self.arrangement.update(document, &self.painter.typeface);
        let (Some(rect), visible) = (self.arrangement.rect(id), self.camera.rect_to_canvas(self.area)) else { return };
        let last_corner = (visible.max - rect.size()).max(visible.min).floor();
        document.move_nodes([(id, rect.min.min(last_corner))]);
    }

    /// Moves a node down until it covers no other.
    pub(super) fn move_clear_of_others(&mut self, document: &mut Document, id: NodeId) {
        self.arrangement.update(document, &self.painter.typeface);
        if let Some(rect) = self.arrangement.rect(id) {
            let corners = node_canvas::tidy(&[rect], &[], &self.obstacles(|other| other != id));
            document.move_nodes([id].into_iter().zip(corners));
        }
    }

    /// Moves a node to the nearest place in sight where it covers nothing; failing that, no node; and failing that,
    /// as little of any node as it can.
    pub(super) fn move_to_free_spot(&mut self, document: &mut Document, id: NodeId) {
        self.arrangement.update(document, &self.painter.typeface);
        let (Some(rect), visible) = (self.arrangement.rect(id), self.camera.rect_to_canvas(self.area)) else { return };
        let mut others = self.obstacles(|other| other != id);
        others.retain(|other| other.overlaps(visible));
        let steps = || (-40..=40).map(|step| step as f32 * HEADER_HEIGHT);
        let mut spots: Vec<_> = steps().flat_map(|y| steps().map(move |x| rect.moved(Vec2::new(x, y)))).collect();
        spots.retain(|spot| visible.encloses(*spot));
        spots.sort_by(|a, b| a.min.distance(rect.min).total_cmp(&b.min.distance(rect.min)));
        let mut wires: Vec<_> = self.arrangement.wires.iter().map(|placed| placed.curve).collect();
        wires.retain(|wire| wire.crosses(visible));
        let free = || spots.iter().filter(|spot| others.iter().all(|other| !other.overlaps(spot.grown(MARGIN / 2.0))));
        let harm = |spot: &Rect| others.iter().map(|other| other.share_under(*spot).powi(2)).sum::<f32>();
        let spot = free()
            .find(|spot| wires.iter().all(|wire| !wire.crosses(spot.grown(MARGIN / 2.0))))
            .or_else(|| free().next())
            .or_else(|| spots.iter().min_by(|a, b| harm(a).total_cmp(&harm(b))));
        document.move_nodes(spot.map(|spot| (id, spot.min)));
    }

    /// At the pointer if it is on the canvas, and else in the upper left part of the window.
    pub(super) fn place_for_new_node(&self) -> Vec2 {
        self.camera.to_canvas(if self.is_hovered {
            self.pointer
        } else {
            self.area.min + self.area.size() * Vec2::new(0.24, 0.2)
        })
    }

    pub(super) fn duplicate(&mut self, document: &mut Document, ids: &[NodeId]) {
        document.duplicate(ids, COPY_OFFSET, |id| self.corner_of(id));
    }

    pub(super) fn delete_selected_wires(&mut self, document: &mut Document) {
        document.unplug(&std::mem::take(&mut self.selected_wires).into_iter().collect::<Vec<_>>());
    }

    pub(super) fn zoom_to(&mut self, content: Option<Rect>) {
        if let Some(content) = content {
            let top = self.tracking_panel.map_or(self.area.min.y, |panel| panel.max.y);
            let free = Rect { min: self.area.min.with_y(top), ..self.area };
            self.camera.fit(content, free.grown(-MARGIN * self.camera.ui_scale / 2.0), 1.25);
        }
    }

    /// Pastes at the pointer, or else beside the originals. Pasting again at the same place steps on from there.
    fn paste(&mut self, gui: &Gui, document: &mut Document, log: &mut Log) {
        let text = gui.ui.clipboard_text().unwrap_or_default();
        let mut copied = match Text::of(&text) {
            Text::Nodes(copied) => copied,
            Text::Numbers(numbers) => return self.paste_numbers(document, log, &numbers),
            Text::Code => return self.paste_code(gui, document, log, &text, Starter::Replaced),
        };
        let Some(corner) = top_left(&copied) else { return };
        let is_in_sight = self.camera.rect_to_canvas(self.area).contains(corner + COPY_OFFSET);
        let place = if self.is_hovered || !is_in_sight { self.place_for_new_node() } else { corner + COPY_OFFSET };
        let repeats =
            self.last_paste.filter(|(last, _)| last.distance(place) < 4.0).map_or(0.0, |(_, repeats)| repeats + 1.0);
        self.last_paste = Some((place, repeats));

        let warnings = file::imports::take_along(&mut copied, document);
        log.notify(phrase("These models are drawn as cubes:").into(), warnings);
        document.append(&copied, (place - corner + COPY_OFFSET * repeats).round());
        // The corner of a scattered group may be empty, and all of its nodes out of sight.
        self.arrangement.update(document, &self.painter.typeface);
        let (pasted, visible) = (document.selected(), self.camera.rect_to_canvas(self.area));
        if !pasted.iter().filter_map(|&id| self.arrangement.rect(id)).any(|rect| rect.overlaps(visible)) {
            self.zoom_to(self.arrangement.bounds(pasted));
        }
    }

    /// Puts another scene's nodes below those that are there.
    fn append(&mut self, document: &mut Document, log: &mut Log, path: &Path) {
        let loaded = match file::open(path) {
            Ok(loaded) => loaded,
            Err(error) => return log.fail(error),
        };
        let places = top_left(&loaded.document).zip(self.arrangement.bounds_of_all());
        let offset =
            places.map_or(Vec2::ZERO, |(corner, taken)| Vec2::new(taken.min.x, taken.max.y + 2.0 * MARGIN) - corner);

        document.append(&loaded.document, offset);
        document.name_step(phrase("Append"));
        self.arrangement.update(document, &self.painter.typeface);
        self.zoom_to(self.arrangement.bounds_of_all());
        log.notify(message!("{} was opened, but not all of it is in order:", path.display()), loaded.warnings);
    }

    /// Arranges the selection, or all nodes if none is selected. Frames stay where they are.
    fn tidy(&mut self, document: &mut Document) {
        let selection: std::collections::BTreeSet<_> =
            document.selection().iter().map(|&id| document.outermost(id)).collect();
        let is_arranged =
            |id: NodeId| (selection.is_empty() || selection.contains(&id)) && !self.arrangement.is_frame(id);
        let (ids, rects): (Vec<_>, Vec<_>) =
            self.arrangement.stack.iter().copied().filter(|(id, _)| is_arranged(*id)).unzip();
        let indices: FxHashMap<_, _> = ids.iter().enumerate().map(|(index, &id)| (id, index)).collect();
        // Pulses may run in circles and say little about the order. A Screen lies left of its camera.
        let links =
            self.arrangement.wires.iter().filter(|placed| placed.pin_type != PinType::Pulse).filter_map(|placed| {
                let [source, target] = [placed.wire.output, placed.wire.input]
                    .map(|pin| indices.get(&document.outermost(pin.node)).copied());
                if placed.pin_type == PinType::Screen { target.zip(source) } else { source.zip(target) }
            });
        let corners = node_canvas::tidy(&rects, &links.collect::<Vec<_>>(), &self.obstacles(|id| !is_arranged(id)));
        document.move_nodes(ids.into_iter().zip(corners));
        document.name_step(phrase("Tidy"));
    }

    fn frame_selection(&mut self, document: &mut Document) {
        let Some(content) = self.arrangement.bounds(document.selection().iter().map(|&id| document.outermost(id)))
        else {
            return;
        };
        let padded = content.grown(MARGIN / 1.5);
        let frame = document.add_node(&NodeType::Frame, padded.min - Vec2::Y * HEADER_HEIGHT);
        document.resize(frame, padded.size() + Vec2::Y * HEADER_HEIGHT);
        self.begin_editing(Subject::Title(frame));
    }

    fn obstacles(&self, counts: impl Fn(NodeId) -> bool) -> Vec<Rect> {
        self.arrangement
            .stack
            .iter()
            .filter(|(id, _)| counts(*id) && !self.arrangement.is_frame(*id))
            .map(|(_, rect)| *rect)
            .collect()
    }

    fn corner_of(&self, id: NodeId) -> Option<Vec2> {
        self.arrangement.rect(id).map(|rect| rect.min)
    }
}

pub fn partner_type(document: &Document, partner: Socket) -> Option<PinType> {
    Some(partner.direction.pins(&document.node(partner.pin.node)?.kind).get(partner.pin.index)?.pin_type)
}

/// The first pin of such a node that a wire from `partner` fits.
pub fn fitting_pin(kind: &Kind, partner: Socket, pin_type: PinType) -> Option<usize> {
    partner.direction.opposite().pins(kind).iter().position(|pin| pin.pin_type == pin_type)
}

fn top_left(document: &Document) -> Option<Vec2> {
    document.top_level_nodes().map(|(_, node)| node.position).reduce(Vec2::min)
}
