//! The add menu: a tree of node kinds, which turns into a list of matches as soon as something is typed.

use glam::Vec2;
use imgui::Key;
use lucide_icons::Icon;

use crate::core::document::Document;
use crate::core::node::NodeId;
use crate::core::node::catalog::{self, MODEL_MENU, MenuEntry, NodeType};
use crate::gui::commands::Command;
use crate::gui::platform::raw;
use crate::gui::state::Requests;
use crate::gui::theme::Color;
use crate::gui::widgets::{Gui, Item, literal};
use crate::gui::workspace::Workspace;
use crate::gui::workspace::actions::{fitting_pin, partner_type};
use crate::gui::workspace::layout::Socket;

const VISIBLE_MATCHES: usize = 12;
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

fn shown_label<'a>(gui: &Gui, entry: &'a MenuEntry) -> &'a str {
    if is_translated(entry) { gui.tr(&entry.label) } else { &entry.label }
}

/// Ignores case and accents. A hit in the name ranks before one in the menu path, and that before one in the tooltip.
fn matches<'a>(gui: &Gui, entries: &'a [MenuEntry], query: &str) -> Vec<&'a MenuEntry> {
    let fold = |text: &str| deunicode::deunicode(text).to_lowercase();
    let query = fold(query.trim());
    let has_all_words = |text: &str| query.split_whitespace().all(|word| text.contains(word));
    let rank = |entry: &MenuEntry| {
        let kind = entry.node_type.fresh_kind();
        let names = [shown_label(gui, entry), &entry.label, kind.default_title()].map(fold);
        let path: Vec<_> = entry.path.iter().flat_map(|name| [*name, gui.tr(name)]).collect();
        let placed = format!("{} {} {}", names.join(" "), fold(&path.join(" ")), fold(kind.keyword()));
        let hits = [
            query.is_empty() || names.contains(&query),
            names.iter().any(|name| name.starts_with(&query)),
            names.iter().any(|name| has_all_words(name)),
            has_all_words(&placed),
            has_all_words(&format!("{placed} {}", fold(gui.tr(kind.help())))),
        ];
        hits.iter().position(|&is_hit| is_hit)
    };
    let mut ranked: Vec<_> = entries.iter().filter_map(|entry| Some((rank(entry)?, entry))).collect();
    ranked.sort_by_key(|(rank, _)| *rank);
    ranked.into_iter().map(|(_, entry)| entry).collect()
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
                gui.item_help(entry.node_type.fresh_kind().help());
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
