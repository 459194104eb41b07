//! Tutorials ▸ Glossary: the terms of the course, in the language of the lessons and with their names in the other.

use glam::Vec2;
use imgui::TableFlags;

use crate::core::teaching::lesson::Language;
use crate::core::teaching::lesson::glossary::{self, Term};
use crate::core::text::message::phrase;
use crate::gui::lessons;
use crate::gui::state::State;
use crate::gui::theme::Color;
use crate::gui::widgets::{Gui, Panel};
use crate::gui::window_names::GLOSSARY;

/// The share of the table's width that the names take.
const NAME_SHARE: f32 = 0.34;

#[derive(Default)]
pub struct GlossaryWindow {
    /// The language that `terms` were read in.
    language: Option<Language>,
    terms: Vec<Term>,
    query: String,
}

impl GlossaryWindow {
    pub fn draw(&mut self, gui: &Gui, state: &mut State) {
        state.panel(gui, &Panel::plain(GLOSSARY, phrase("Glossary"), Vec2::new(560.0, 520.0)), |state| {
            let language = lessons::language(&state.preferences, gui.translator.language);
            if self.language.replace(language) != Some(language) {
                match glossary::terms(language) {
                    Ok(terms) => self.terms = terms,
                    Err(problem) => state.log.warn(problem),
                }
            }
            if gui.ui.is_window_appearing() {
                gui.ui.set_keyboard_focus_here();
            }
            gui.ui.set_next_item_width(-1.0);
            gui.ui.input_text("##query", &mut self.query).hint(gui.tr("Search in English or Czech")).build();
            gui.name_item("query");
            gui.ui.child_window("terms").build(|| table(gui, &glossary::search(&self.terms, &self.query)));
        });
    }
}

fn table(gui: &Gui, terms: &[&Term]) {
    if terms.is_empty() {
        return gui.wrapped(Color::DisabledText, gui.tr("The glossary has no such term."));
    }
    let flags = TableFlags::ROW_BG | TableFlags::PAD_OUTER_X | TableFlags::NO_SAVED_SETTINGS;
    let Some(_table) = gui.ui.begin_table_with_flags("terms", 2, flags) else { return };
    for (name, share) in [("name", NAME_SHARE), ("meaning", 1.0 - NAME_SHARE)] {
        let mut column = imgui::TableColumnSetup::new(name);
        column.flags = imgui::TableColumnFlags::WIDTH_STRETCH;
        column.init_width_or_weight = share;
        gui.ui.table_setup_column_with(column);
    }
    for term in terms {
        gui.ui.table_next_column();
        let bold = gui.ui.push_font(gui.fonts.bold);
        gui.wrapped(Color::Accent, &term.name);
        drop(bold);
        if term.translation != term.name {
            gui.wrapped(Color::DisabledText, &term.translation);
        }
        gui.ui.table_next_column();
        gui.wrapped(Color::Text, &term.meaning);
    }
}
