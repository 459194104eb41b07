//! The Inspector: a vertex's way to the screen, what a matrix does and how it was made, and a chain as code.

mod code;
mod code_editor;
mod figure;
mod findings;
mod grid;
mod matrix;
mod memory;
mod plane;
mod product;
mod table;
mod vertex;

use std::collections::BTreeSet;

use glam::Vec2;
use imgui::{StyleColor, StyleVar, TabItemFlags};
use lucide_icons::Icon;

use self::code::CodePage;
pub use self::figure::{paint_figures, shapes};
use self::findings::FindingsList;
pub use self::findings::node_items;
use self::matrix::MatrixPage;
use self::memory::MemoryPage;
use self::plane::PlanePage;
use self::product::ProductPage;
use self::vertex::VertexPage;
use super::platform::raw;
use super::state::{Request, State};
use super::theme::Color;
use super::widgets::{Gui, Panel};
use super::window_names;
use crate::core::document::Document;
use crate::core::explain::inspect::Subject;
use crate::core::node::{Node, NodeId};
use crate::core::teaching::staging::InspectorRequest;
use crate::core::text::message::phrase;

/// At UI scale 1.
const SIZE: Vec2 = Vec2::new(380.0, 660.0);
/// A lesson's windows take this many frames to reach their places. Docking beside them must wait for that.
const LAYOUT_FRAMES: u8 = 3;

#[derive(Default)]
pub struct Inspector {
    /// The session's generation when the pages were last drawn. When it differs, another scene has been opened.
    generation: u64,
    /// The node that was selected last. It stays when the selection is emptied.
    node: Option<NodeId>,
    /// The selection that there was when a lesson chose the node. Its choice holds until that changes.
    overruled_selection: Option<BTreeSet<NodeId>>,
    /// Which of the node's matrices is shown.
    subject: usize,
    /// What a lesson has asked for last, and in which visit of a step.
    request: Option<(InspectorRequest, Option<u64>)>,
    /// See [`LAYOUT_FRAMES`].
    frames_waited: u8,
    /// A step has opened the window, which is to close when no step wants it any more.
    is_opened_by_step: bool,
    findings: FindingsList,
    vertex: VertexPage,
    matrix: MatrixPage,
    product: ProductPage,
    memory: MemoryPage,
    plane: PlanePage,
    code: CodePage,
}

pub fn menu_item(gui: &Gui, state: &mut State) {
    let mut is_open = state.open_windows.contains(window_names::INSPECTOR);
    if gui.toggle(phrase("Inspector window"), &mut is_open) {
        state.set_open(window_names::INSPECTOR, is_open);
        state.inspection.wants_docking = is_open;
    }
}

impl Inspector {
    /// Also records the trails, whether the window is open or not.
    pub fn draw(&mut self, gui: &Gui, state: &mut State) {
        if self.generation != state.session.generation {
            self.generation = state.session.generation;
            self.node = None;
            state.inspection.forget_scene();
        }
        self.follow_lesson(gui, state);
        if state.requests.take(|request| (*request == Request::ShowFindings).then_some(())).is_some() {
            state.inspection.wants_docking = state.open_windows.insert(window_names::INSPECTOR);
        }
        let document = &state.session.document;
        let (selection, last) = (document.selection(), self.node.filter(|&id| document.node(id).is_some()));
        self.overruled_selection.take_if(|overruled| overruled != selection || last.is_none());
        if self.overruled_selection.is_none() {
            self.node = last.filter(|id| selection.contains(id)).or(selection.first().copied()).or(last);
        }

        state.inspection.node = self.node;
        state.inspection.hide_marks();
        let title = phrase("Inspector");
        let panel = Panel { icon: Some(Icon::Microscope), ..Panel::plain(window_names::INSPECTOR, title, SIZE) };
        state.panel(gui, &panel, |state| self.contents(gui, state));
        state.inspection.update_trails(gui, &state.session.document, &state.tracking, &mut state.graphics);
    }

    /// Carries out `Stage.inspect` when a step is entered, and again if it asks for something else.
    fn follow_lesson(&mut self, gui: &Gui, state: &mut State) {
        let staging = state.scripting.staging();
        let wanted = staging.inspector.clone().map(|request| (request, staging.visit));
        if wanted == self.request {
            return;
        }
        gui.animate();
        let must_open = wanted.is_some() && !state.open_windows.contains(window_names::INSPECTOR);
        if must_open && self.frames_waited < LAYOUT_FRAMES {
            self.frames_waited += 1;
            return;
        }
        self.frames_waited = 0;
        self.request = wanted;
        let Some(request) = &staging.inspector else {
            if std::mem::take(&mut self.is_opened_by_step) {
                state.set_open(window_names::INSPECTOR, false);
            }
            return;
        };
        if state.open_windows.insert(window_names::INSPECTOR) {
            state.inspection.wants_docking = true;
            self.is_opened_by_step = true;
        }
        state.inspection.wanted_page = Some(request.page.to_owned());
        let (document, probe) = (&state.session.document, &mut state.inspection.probe);
        probe.object = request.vertex.unwrap_or(probe.object);
        if let Some(id) = request.node {
            self.node = Some(id);
            self.subject = 0;
            self.overruled_selection = Some(document.selection().clone());
            if document.node(id).and_then(Node::model).is_some() {
                probe.model = Some(id);
                probe.is_in_world = false;
            }
        }
        self.product.show(request);
        self.memory.show(request);
    }

    /// Names the node and offers its matrices. Returns the chosen one.
    fn choose_subject(&mut self, gui: &Gui, document: &Document) -> Option<Subject> {
        let mut subjects = self.node.map(|id| Subject::all_of(document, id)).unwrap_or_default();
        let (Some(id), Some(last)) = (self.node, subjects.len().checked_sub(1)) else {
            no_matrix_hint(gui);
            return None;
        };
        gui.wrapped(Color::Text, &node_name(document, id));
        if last > 0 {
            self.subject = choice(gui, subjects.iter().map(|subject| subject.name), self.subject.min(last));
        }
        Some(subjects.swap_remove(self.subject.min(last)))
    }

    fn contents(&mut self, gui: &Gui, state: &mut State) {
        if std::mem::take(&mut state.inspection.wants_docking) {
            raw::dock_at_right(gui.ui, SIZE.x * gui.scale);
            gui.animate();
        }
        // Closer than in dialogs, so that the whole way of a vertex fits in a small window.
        let _spacing = [
            StyleVar::ItemSpacing([8.0 * gui.scale, 4.0 * gui.scale]),
            StyleVar::FramePadding([7.0 * gui.scale, 3.0 * gui.scale]),
        ]
        .map(|variable| gui.ui.push_style_var(variable));
        self.findings.draw(gui, state);
        let _chosen_tab = gui.ui.push_style_color(StyleColor::TabActive, gui.theme[Color::Button].to_array());
        let Some(_bar) = gui.ui.tab_bar("pages") else { return };
        page(gui, state, phrase("Vertex"), |state| self.vertex.draw(gui, state));
        page(gui, state, phrase("Matrix"), |state| {
            if let Some(subject) = self.choose_subject(gui, &state.session.document) {
                self.matrix.draw(gui, &subject, &mut state.inspection);
            }
        });
        page(gui, state, phrase("Product"), |state| {
            self.product.draw(gui, &state.session.document, self.node, &mut state.inspection.probe.object)
        });
        page(gui, state, phrase("Memory"), |state| {
            if let Some(subject) = self.choose_subject(gui, &state.session.document) {
                self.memory.draw(gui, &subject, &mut state.inspection);
            }
        });
        page(gui, state, phrase("Plane"), |state| {
            let document = &state.session.document;
            if let Some(subject) = self.choose_subject(gui, document) {
                let transform = self.node.and_then(|id| document.node(id)?.transform());
                self.plane.draw(gui, &subject, transform, &mut state.inspection);
            }
        });
        page(gui, state, phrase("Code"), |state| self.code.draw(gui, state, self.node));
    }
}

fn page(gui: &Gui, state: &mut State, english: &'static str, body: impl FnOnce(&mut State)) {
    let is_wanted = state.inspection.wanted_page.take_if(|page| page == english).is_some();
    let flags = if is_wanted { TabItemFlags::SET_SELECTED } else { TabItemFlags::empty() };
    let tab = gui.ui.tab_item_with_flags(gui.label(english), None, flags);
    gui.name_item(english);
    if tab.is_some() {
        english.clone_into(&mut state.inspection.page);
        gui.ui.child_window("page").horizontal_scrollbar(true).build(|| gui.scoped(english, || body(state)));
    }
}

fn no_matrix_hint(gui: &Gui) {
    let hint = gui.tr("Select a transformation, a sequence, a model, a camera, or an operator that gives a matrix.");
    gui.wrapped(Color::DisabledText, hint);
}

/// Radio buttons on a line, with English labels. Returns the index that is chosen now.
fn choice<'a>(gui: &Gui, labels: impl IntoIterator<Item = &'a str>, mut chosen: usize) -> usize {
    for (index, label) in labels.into_iter().enumerate() {
        if index > 0 {
            gui.same_line_if_room(label);
        }
        let _id = gui.ui.push_id_usize(index);
        gui.ui.radio_button(gui.label(label), &mut chosen, index);
        gui.name_item(label);
    }
    chosen
}

/// The node's title with its id, since many nodes share a title.
fn node_name(document: &Document, id: NodeId) -> String {
    let title = document.node(id).map_or("", |node| match node.model() {
        Some(model) if node.label.is_none() => model.name(),
        _ => node.title(),
    });
    format!("{} #{id}", title.chars().take(60).collect::<String>())
}
