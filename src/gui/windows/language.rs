//! Edit ▸ Change Language. A choice shows at once, and Cancel takes it back.

use crate::core::text::language::Language;
use crate::core::text::message::phrase;
use crate::gui::state::State;
use crate::gui::widgets::Gui;
use crate::gui::window_names::LANGUAGE;

#[derive(Default)]
pub struct LanguageDialog {
    /// The preference as it was when the dialog opened.
    before: Option<Option<Language>>,
}

impl LanguageDialog {
    pub fn draw(&mut self, gui: &Gui, state: &mut State) {
        if !state.open_windows.contains(LANGUAGE) {
            return;
        }
        let chosen = &mut state.preferences.language;
        let before = *self.before.get_or_insert(*chosen);
        let is_confirmed = gui.dialog(phrase("Change Language"), || {
            for language in [None].into_iter().chain(Language::ALL.map(Some)) {
                let name = language.map_or(phrase("As the system"), Language::own_name);
                if gui.list_row(name, gui.tr(name), language == *chosen) {
                    *chosen = language;
                }
            }
            gui.answer(&[(phrase("OK"), true), (phrase("Cancel"), false)], false)
        });
        if is_confirmed == Some(false) {
            *chosen = before;
        }
        if is_confirmed.is_some() {
            self.before = None;
            state.set_open(LANGUAGE, false);
        }
    }
}
