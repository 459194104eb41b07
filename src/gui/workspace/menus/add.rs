//! The add menu: a tree of node kinds, which turns into a list of matches as soon as something is typed.

use glam::Vec2;
use imgui::Key;
use lucide_icons::Icon;

use super::ranking::{matches, suits_role};
use crate::core::document::Document;
use crate::core::node::catalog::{self, MODEL_MENU, MenuEntry, NodeType};
use crate::core::node::transform::TransformKind;
use crate::core::node::{Node, NodeId};
use crate::core::text::message::phrase;
use crate::gui::commands::Command;
use crate::gui::platform::raw;
use crate::gui::state::Requests;
use crate::gui::theme::Color;
use crate::gui::widgets::{Gui, Item, literal};
use crate::gui::workspace::Workspace;
use crate::gui::workspace::actions::{fitting_pin, partner_type};
use crate::gui::workspace::layout::Socket;

/// Enough for all transformations.
const VISIBLE_MATCHES: usize = 15;
const LONGEST_QUERY: usize = 40;

/// It reads the keyboard itself: a text field would lose the focus to every submenu that the pointer opens.
#[derive(Default)]
pub struct Search {
    query: String,
    /// The match that Enter adds.
    chosen: usize,
}

impl Workspace {
    /// Returns the node if one was added. With a `partner`, only the kinds that fit its wire are offered.
    pub(super) fn add_menu(
        &mut self,
        gui: &Gui,
        document: &mut Document,
        requests: &mut Requests,
        position: Vec2,
        partner: Option<Socket>,
    ) -> Option<NodeId> {
        let mut entries = entries(document);
        if let Some(partner) = partner {
            let pin_type = partner_type(document, partner);
            entries.retain(|entry| {
                pin_type.and_then(|pin_type| fitting_pin(&entry.node_type.fresh_kind(), partner, pin_type)).is_some()
            });
            entries.sort_by_key(|entry| match entry.node_type {
                NodeType::Operator(kind) => {
                    if kind.is_constant() {
                        1
                    } else {
                        2
                    }
                }
                NodeType::Model(_) | NodeType::Form(_) => 3,
                _ => 0,
            });
        }
        self.search.read_keyboard(gui);
        let node_type = if self.search.query.is_empty() && partner.is_none() {
            tree(gui, requests, &entries, 0)?
        } else {
            self.search.list(gui, &matches(gui, &entries, &self.search.query))?
        };
        raw::close_menus(gui.ui);
        Some(self.add_node(document, &node_type, position, partner))
    }

    /// Offers the transformations, and puts the chosen one into the sequence, before the item now at `slot` or last.
    pub(super) fn add_into_menu(&mut self, gui: &Gui, document: &mut Document, sequence: NodeId, slot: usize) {
        let Some(role) = document.node(sequence).and_then(Node::sequence).map(|sequence| sequence.role) else {
            return gui.ui.close_current_popup();
        };
        let mut entries = entries(document);
        entries.retain(|entry| matches!(entry.node_type, NodeType::Transform(_)));
        entries.sort_by_key(|entry| {
            let suits_camera = role.is_some_and(|role| suits_role(&entry.node_type, role));
            (!suits_camera, entry.node_type == NodeType::Transform(TransformKind::Free))
        });
        self.search.read_keyboard(gui);
        let Some(node_type) = self.search.list(gui, &matches(gui, &entries, &self.search.query)) else { return };
        raw::close_menus(gui.ui);
        let id = document.add_node(&node_type, self.pointer_on_canvas().round());
        document.put_in_sequence(id, sequence, slot);
        self.make_room_for(document, sequence);
        document.name_step(phrase("Add node"));
    }
}

pub fn entries(document: &Document) -> Vec<MenuEntry> {
    catalog::entries(document.imports().iter().map(|import| import.alias.as_str()))
}

/// The entries that share their first `depth` submenus.
pub fn tree(gui: &Gui, requests: &mut Requests, entries: &[MenuEntry], depth: usize) -> Option<NodeType> {
    let mut picked = None;
    for group in entries.chunk_by(|a, b| a.path.get(depth).is_some() && a.path.get(depth) == b.path.get(depth)) {
        let entry = &group[0];
        let mut submenu = || picked = tree(gui, requests, group, depth + 1).or(picked.take());
        match entry.path.get(depth) {
            Some(name) if depth == 0 => gui.menu(name, submenu),
            Some(name) => gui.verbatim_menu(name, &mut submenu),
            None if matches!(entry.node_type, NodeType::Model(_)) => {
                picked = gui.show(Item::verbatim(&entry.label)).then(|| entry.node_type.clone()).or(picked)
            }
            None => {
                let item = if is_translated(entry) { Item::new(&entry.label) } else { Item::verbatim(&entry.label) };
                picked = gui
                    .show(item.help(entry.node_type.fresh_kind().help()))
                    .then(|| entry.node_type.clone())
                    .or(picked);
            }
        }
    }
    if depth == 1 && entries.first().is_some_and(is_model) {
        gui.ui.separator();
        requests.menu_item(gui, Command::ImportModels, true);
    }
    picked
}

pub fn is_model(entry: &MenuEntry) -> bool {
    entry.path.first() == Some(&MODEL_MENU)
}

/// The names of transforms, operators and models stay as they are in every language.
fn is_translated(entry: &MenuEntry) -> bool {
    !is_model(entry) && entry.label.starts_with(char::is_uppercase) && entry.path.len() < 2
}

pub fn shown_label<'a>(gui: &Gui, entry: &'a MenuEntry) -> &'a str {
    if is_translated(entry) { gui.tr(&entry.label) } else { &entry.label }
}

impl Search {
    /// Also draws the line that shows what has been typed.
    fn read_keyboard(&mut self, gui: &Gui) {
        let ui = gui.ui;
        let before = self.query.clone();
        if ui.is_window_appearing() {
            *self = Self::default();
        } else if ui.is_key_pressed(Key::Backspace) {
            self.query.pop();
        } else {
            let room = LONGEST_QUERY.saturating_sub(self.query.chars().count());
            self.query.extend(raw::typed_letters(ui).chars().take(room));
        }
        if self.query != before {
            self.chosen = 0;
        }
        let (color, text) = match self.query.as_str() {
            "" => (Color::DisabledText, gui.tr("Type to search").to_owned()),
            query => (Color::Text, format!("{query}|")),
        };
        ui.text_colored(gui.theme[color].to_array(), format!("{} {text}", Icon::Search.unicode()));
        ui.separator();
    }

    fn list(&mut self, gui: &Gui, matches: &[&MenuEntry]) -> Option<NodeType> {
        let ui = gui.ui;
        let Some(last) = matches.len().checked_sub(1) else {
            ui.text_disabled(gui.tr("No such node"));
            return None;
        };
        let step = isize::from(ui.is_key_pressed(Key::DownArrow)) - isize::from(ui.is_key_pressed(Key::UpArrow));
        self.chosen = self.chosen.saturating_add_signed(step).min(last);
        let is_entered = ui.is_key_pressed_no_repeat(Key::Enter) || ui.is_key_pressed_no_repeat(Key::KeypadEnter);
        let mut picked = is_entered.then_some(self.chosen);

        let height = ui.text_line_height_with_spacing() * matches.len().min(VISIBLE_MATCHES) as f32;
        ui.child_window("matches").size([340.0 * gui.scale, height]).build(|| {
            for (index, entry) in matches.iter().enumerate() {
                let label = format!("{}###{index}", literal(shown_label(gui, entry)));
                if ui.selectable_config(label).selected(index == self.chosen).build() {
                    picked = Some(index);
                }
                gui.name_item(&entry.label);
                gui.list_item_help(entry.node_type.fresh_kind().help());
                if index == self.chosen && (step != 0 || !raw::typed_letters(ui).is_empty()) {
                    ui.set_scroll_here_y();
                }
                let path: Vec<_> = entry
                    .path
                    .iter()
                    .enumerate()
                    .map(|(depth, name)| if depth == 0 { gui.tr(name) } else { name })
                    .collect();
                let path = path.join(" › ");
                ui.same_line_with_pos(ui.content_region_max()[0] - ui.calc_text_size(&path)[0] - 2.0);
                ui.text_disabled(path);
            }
        });
        Some(matches[picked?].node_type.clone())
    }
}
