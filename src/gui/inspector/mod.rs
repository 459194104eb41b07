//! The Inspector: a vertex's way to the screen, what a matrix does, and a chain as code.

mod code;
mod code_editor;
mod figure;
mod findings;
mod matrix;
mod table;
mod vertex;

use glam::Vec2;
use imgui::{StyleColor, StyleVar, TabItemFlags};
use lucide_icons::Icon;

use self::code::CodePage;
pub use self::figure::shapes;
use self::findings::FindingsList;
pub use self::findings::node_items;
use self::matrix::MatrixPage;
use self::vertex::VertexPage;
use super::platform::raw;
use super::state::State;
use super::theme::Color;
use super::widgets::{Gui, Panel};
use super::window_names;
use crate::core::document::Document;
use crate::core::node::NodeId;
use crate::core::text::message::phrase;

/// At UI scale 1.
const SIZE: Vec2 = Vec2::new(380.0, 660.0);

#[derive(Default)]
pub struct Inspector {
    /// The session's generation when the pages were last drawn. When it differs, another scene has been opened.
    generation: u64,
    /// The node that was selected last. It stays when the selection is emptied.
    node: Option<NodeId>,
    findings: FindingsList,
    vertex: VertexPage,
    matrix: MatrixPage,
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
        let document = &state.session.document;
        let (selection, last) = (document.selection(), self.node.filter(|&id| document.node(id).is_some()));
        self.node = last.filter(|id| selection.contains(id)).or(selection.first().copied()).or(last);

        state.inspection.node = self.node;
        state.inspection.hide_marks();
        let title = phrase("Inspector");
        let panel = Panel { icon: Some(Icon::Microscope), ..Panel::plain(window_names::INSPECTOR, title, SIZE) };
        state.panel(gui, &panel, |state| self.contents(gui, state));
        state.inspection.update_trails(gui, &state.session.document, &state.tracking, &mut state.graphics);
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
            self.matrix.draw(gui, &state.session.document, &mut state.inspection, self.node)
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
