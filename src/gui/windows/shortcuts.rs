//! Help ▸ Shortcuts, made from the tables that also bind them.

use glam::Vec2;
use imgui::TableFlags;

use crate::core::text::message::phrase;
use crate::gui::commands::{Command, Scope, Shortcut};
use crate::gui::state::State;
use crate::gui::theme::Color;
use crate::gui::widgets::{Gui, Panel};
use crate::gui::window_names::SHORTCUTS;
use crate::gui::workspace::GESTURES;

pub fn draw(gui: &Gui, state: &mut State) {
    state.panel(gui, &Panel::plain(SHORTCUTS, phrase("Shortcuts"), Vec2::new(620.0, 640.0)), |state| {
        table(gui, phrase("Everywhere"), keys(Scope::Global));
        table(
            gui,
            phrase("Workspace"),
            GESTURES.iter().map(|&(action, way)| (action, gui.tr(way).to_owned())).chain(keys(Scope::Nodes)),
        );
        table(
            gui,
            phrase("Scene View"),
            state
                .preferences
                .scene_view
                .navigation
                .scheme
                .help(&|english| gui.tr(english))
                .into_iter()
                .chain(keys(Scope::SceneView)),
        );
    });
}

fn keys(scope: Scope) -> impl Iterator<Item = (&'static str, String)> {
    let bound = Command::all().filter(move |command| command.scope() == scope && !command.shortcuts().is_empty());
    bound
        .map(|command| (command.label(), command.shortcuts().iter().map(Shortcut::text).collect::<Vec<_>>().join(", ")))
}

/// Each row is an action and the ways to do it.
fn table(gui: &Gui, title: &'static str, rows: impl Iterator<Item = (&'static str, String)>) {
    gui.section(title, true, || {
        let flags = TableFlags::ROW_BG | TableFlags::PAD_OUTER_X | TableFlags::NO_SAVED_SETTINGS;
        let Some(_table) = gui.ui.begin_table_with_flags("rows", 2, flags) else { return };
        for (action, ways) in rows {
            gui.ui.table_next_column();
            gui.wrapped(Color::Text, gui.tr(action));
            gui.ui.table_next_column();
            gui.wrapped(Color::Accent, &ways);
        }
    });
}
