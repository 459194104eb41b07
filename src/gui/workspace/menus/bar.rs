//! The Workspace's menu bar.

use crate::core::document::Document;
use crate::core::node::catalog::NodeType;
use crate::core::node::model::DEFAULT_ALIAS;
use crate::core::node::transform::TransformKind;
use crate::core::text::message::phrase;
use crate::gui::commands::Command;
use crate::gui::preferences::WorkspacePreferences;
use crate::gui::state::{Requests, State};
use crate::gui::widgets::{Gui, Item};
use crate::gui::workspace::Workspace;

impl Workspace {
    pub(in crate::gui::workspace) fn draw_menu_bar(&mut self, gui: &Gui, state: &mut State) {
        gui.ui.menu_bar(|| {
            gui.menu("Edit", || self.edit_menu(gui, &mut state.session.document, &mut state.requests));
            gui.menu("Add", || {
                if let Some(id) = self.add_menu(
                    gui,
                    &mut state.session.document,
                    &mut state.requests,
                    self.place_for_new_node(),
                    None,
                ) {
                    self.move_to_free_spot(&mut state.session.document, id);
                }
            });
            gui.menu("View", || view_menu(gui, &mut state.preferences.workspace, &mut state.requests));
            if state.preferences.workspace.show_quick_add {
                self.quick_add(gui, &mut state.session.document);
            }
        });
    }

    fn edit_menu(&mut self, gui: &Gui, document: &mut Document, requests: &mut Requests) {
        let has_selection = !document.selection().is_empty();
        let has_hidden = document.nodes().any(|(_, node)| node.hidden);
        let entry = |requests: &mut Requests, label, command, is_enabled| {
            if gui.show(Item::new(label).shortcut_of(command).enabled(is_enabled)) {
                requests.push_command(command);
            }
        };
        gui.menu("Selection", || {
            requests.menu_item(gui, Command::SelectAll, true);
            requests.menu_item(gui, Command::InvertSelection, true);
        });
        gui.menu("Zoom", || {
            entry(requests, phrase("To all"), Command::ZoomToAll, true);
            entry(requests, phrase("To selection"), Command::ZoomToSelection, has_selection);
        });
        gui.menu("Delete", || {
            if gui.show(Item::new("Selected nodes").shortcut_of(Command::Delete).enabled(has_selection)) {
                document.delete_nodes(&document.selected());
            }
            if gui.item("All nodes") {
                document.delete_nodes(&document.top_level_nodes().map(|(id, _)| id).collect::<Vec<_>>());
            }
            if gui.show(Item::new("Selected links").enabled(!self.selected_wires.is_empty())) {
                self.delete_selected_wires(document);
            }
            if gui.item("All links") {
                document.unplug(&document.wires().iter().rev().map(|wire| wire.input).collect::<Vec<_>>());
            }
        });
        let groups: [&[(Command, bool)]; 2] = [
            &[
                (Command::Cut, has_selection),
                (Command::Copy, has_selection),
                (Command::Paste, true),
                (Command::Duplicate, has_selection),
            ],
            &[
                (Command::Tidy, true),
                (Command::FrameSelection, has_selection),
                (Command::Hide, has_selection),
                (Command::ShowHidden, has_hidden),
            ],
        ];
        for group in groups {
            gui.ui.separator();
            for &(command, is_enabled) in group {
                requests.menu_item(gui, command, is_enabled);
            }
        }
    }

    fn quick_add(&mut self, gui: &Gui, document: &mut Document) {
        gui.ui.separator();
        let transforms =
            [TransformKind::Translation, TransformKind::EulerY, TransformKind::Scale].map(NodeType::Transform);
        let others = [NodeType::Model(DEFAULT_ALIAS.to_owned()), NodeType::Camera, NodeType::Screen];
        for node_type in [NodeType::Sequence].into_iter().chain(transforms).chain(others) {
            if gui.show(Item::verbatim(&format!("+ {}", node_type.fresh_kind().default_title()))) {
                let id = self.add_node(document, &node_type, self.place_for_new_node(), None);
                self.move_to_free_spot(document, id);
            }
        }
    }
}

fn view_menu(gui: &Gui, preferences: &mut WorkspacePreferences, requests: &mut Requests) {
    gui.menu("Zoom", || {
        if gui.show(Item::new("Zoom all").shortcut_of(Command::ZoomToAll)) {
            requests.push_command(Command::ZoomToAll);
        }
        requests.menu_item(gui, Command::ResetZoom, true);
    });

    gui.menu("Grid", || {
        gui.toggle("Show", &mut preferences.show_grid);
        gui.toggle("Use dots", &mut preferences.grid_dots);
    });
    gui.toggle("Angles in degrees", &mut preferences.angles_in_degrees);
}
