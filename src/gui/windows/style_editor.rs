//! Edit ▸ Style Editor. Changes show at once, and last beyond this run once they are saved in a theme.

use std::rc::Rc;

use glam::Vec2;

use crate::core::text::message::{Message, phrase};
use crate::gui::state::State;
use crate::gui::theme::{COLORS, Color, SIZES, Theme};
use crate::gui::user_files::{self, NamedFile, THEMES};
use crate::gui::widgets::{Gui, Panel};
use crate::gui::window_names::STYLE_EDITOR;

/// Each group, and how its keys begin. The last takes all other keys.
const GROUPS: &[(&str, &[&str])] = &[
    (phrase("Windows and widgets"), &["glob"]),
    (phrase("Start window, lessons and code"), &["star", "tuts", "code"]),
    (phrase("Scene View"), &["sgen"]),
    (phrase("Pins and wires"), &["npin", "nlnk"]),
    (phrase("Cells"), &["nflo"]),
    (phrase("Screen and Cycle"), &["nscr", "ncyc"]),
    (phrase("Workspace and nodes"), &[""]),
];

#[derive(Default)]
pub struct StyleEditor {
    /// Read again when the window appears and after a change.
    list: Option<Vec<NamedFile>>,
    name: String,
    problem: Option<Message>,
}

impl StyleEditor {
    pub fn draw(&mut self, gui: &Gui, state: &mut State) {
        let panel = Panel::plain(STYLE_EDITOR, phrase("Style Editor"), Vec2::new(440.0, 600.0));
        let shown = state.panel(gui, &panel, |state| {
            self.themes(gui, state);
            if let Some(problem) = &self.problem {
                gui.wrapped(Color::WarningText, &gui.say(problem));
            }
            let mut theme = Theme::clone(&state.theme);
            variables(gui, &mut theme);
            if theme != *state.theme {
                state.theme = Rc::new(theme);
            }
        });
        if shown.is_none() {
            self.list = None;
            self.problem = None;
        }
    }

    fn themes(&mut self, gui: &Gui, state: &mut State) {
        let list = self.list.get_or_insert_with(|| THEMES.list(&state.folders));
        let current = state.preferences.theme.clone().unwrap_or_else(|| THEMES.built_in[0].0.to_owned());
        let mut wanted = None;
        for entry in list.iter() {
            if gui.list_row(&entry.name, entry.label(gui.translator), entry.name == current) {
                wanted = Some(Some(entry.name.clone()));
            }
        }
        let own_file =
            list.iter().find(|entry| entry.name == current).and_then(NamedFile::own_file).map(ToOwned::to_owned);
        gui.ui.separator();
        if gui.button("Use default theme") {
            wanted = Some(None);
        }
        for label in [phrase("Revert changes"), phrase("Reload all Themes")] {
            gui.same_line_if_room(label);
            if gui.button(label) {
                wanted = Some(state.preferences.theme.clone());
            }
        }
        if gui.name_field("Save as", &mut self.name) {
            self.problem = THEMES.add(&state.folders, self.name.trim(), &state.theme.file_text()).err();
            wanted = self.problem.is_none().then(|| Some(std::mem::take(&mut self.name).trim().to_owned()));
        }
        gui.same_line_if_room("Overwrite");
        gui.ui.disabled(own_file.is_none(), || {
            if gui.button("Overwrite") {
                self.problem = own_file.and_then(|file| user_files::write(&file, &state.theme.file_text()).err());
            }
            gui.item_help(phrase("Only a theme that you have saved can be overwritten."));
        });
        if let Some(name) = wanted {
            self.list = None;
            self.problem = state.use_theme(name).err();
        }
    }
}

fn variables(gui: &Gui, theme: &mut Theme) {
    let group_of = |key: &str| GROUPS.iter().position(|(_, starts)| starts.iter().any(|start| key.starts_with(start)));
    for (index, (group, _)) in GROUPS.iter().enumerate() {
        gui.section(group, false, || {
            for &(color, key, _) in COLORS.iter().filter(|entry| group_of(entry.1) == Some(index)) {
                let label = key.split_once('_').map_or(key, |(_, label)| label).replace('_', " ");
                let mut value = theme[color].to_array();
                let editor = gui.ui.color_edit4_config(format!("{label}###{key}"), &mut value);
                if editor.inputs(false).alpha_bar(true).preview(imgui::ColorPreview::HalfAlpha).build() {
                    theme[color] = glam::Vec4::from(value).clamp(glam::Vec4::ZERO, glam::Vec4::ONE);
                }
                gui.name_item(&label);
            }
            for size in SIZES.iter().filter(|size| group_of(size.key) == Some(index)) {
                gui.slider(size.label, (size.value)(theme), size.range.clone());
            }
        });
    }
}
