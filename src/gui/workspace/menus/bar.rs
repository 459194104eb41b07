//! The Workspace's menu bar.

use crate::core::node::catalog::NodeType;
use crate::core::node::model::DEFAULT_ALIAS;
use crate::core::node::transform::TransformKind;
use crate::core::text::message::phrase;
use crate::gui::commands::Command;
use crate::gui::state::State;
use crate::gui::widgets::{Gui, Item};
use crate::gui::workspace::Workspace;

impl Workspace {
    pub(in crate::gui::workspace) fn draw_menu_bar(&mut self, gui: &Gui, state: &mut State) {
        gui.ui.menu_bar(|| {
            gui.menu("Edit", || self.edit_menu(gui, state));
            gui.menu("Add", || {
                if let Some(id) = self.add_menu(gui, state, self.place_for_new_node(), None) {
                    self.move_to_free_spot(&mut state.session.document, id);
                }
            });
            gui.menu("View", || view_menu(gui, state));
            if state.preferences.workspace.show_quick_add {
                self.quick_add(gui, state);
            }
        });
    }

    fn edit_menu(&mut self, gui: &Gui, state: &mut State) {
        let has_selection = !state.session.document.selection().is_empty();
        let has_hidden = state.session.document.nodes().any(|(_, node)| node.hidden);
        let entry = |state: &mut State, label, command, is_enabled| {
            if gui.show(Item::new(label).shortcut_of(command).enabled(is_enabled)) {
                state.request(command);
            }
        };
        gui.menu("Selection", || {
            gui.command(state, Command::SelectAll, true);
            gui.command(state, Command::InvertSelection, true);
        });
        gui.menu("Zoom", || {
            entry(state, phrase("To all"), Command::ZoomToAll, true);
            entry(state, phrase("To selection"), Command::ZoomToSelection, has_selection);
        });
        gui.menu("Delete", || {
            let document = &mut state.session.document;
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
            group.iter().for_each(|&(command, is_enabled)| gui.command(state, command, is_enabled));
        }
    }

    fn quick_add(&mut self, gui: &Gui, state: &mut State) {
        gui.ui.separator();
        let transforms =
            [TransformKind::Translation, TransformKind::EulerY, TransformKind::Scale].map(NodeType::Transform);
        let others = [NodeType::Model(DEFAULT_ALIAS.to_owned()), NodeType::Camera, NodeType::Screen];
        for node_type in [NodeType::Sequence].into_iter().chain(transforms).chain(others) {
            if gui.show(Item::verbatim(&format!("+ {}", node_type.fresh_kind().default_title()))) {
                let id = self.add_node(&mut state.session.document, &node_type, self.place_for_new_node(), None);
                self.move_to_free_spot(&mut state.session.document, id);
            }
        }
    }
}

fn view_menu(gui: &Gui, state: &mut State) {
    gui.menu("Zoom", || {
        if gui.show(Item::new("Zoom all").shortcut_of(Command::ZoomToAll)) {
            state.request(Command::ZoomToAll);
        }
        gui.command(state, Command::ResetZoom, true);
    });
    let preferences = &mut state.preferences.workspace;
    gui.menu("Grid", || {
        gui.toggle("Show", &mut preferences.show_grid);
        gui.toggle("Use dots", &mut preferences.grid_dots);
    });
    gui.toggle("Angles in degrees", &mut preferences.angles_in_degrees);
}
