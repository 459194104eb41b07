//! Windows ▸ Layouts.

use glam::Vec2;

use crate::core::text::message::{Message, phrase};
use crate::gui::layout::{LAYOUTS, Layout, Layouts};
use crate::gui::state::State;
use crate::gui::theme::Color;
use crate::gui::user_files::{Folders, NamedFile};
use crate::gui::widgets::{Gui, Panel};
use crate::gui::window_names::LAYOUTS as WINDOW;
use crate::message;

#[derive(Default)]
pub struct LayoutsWindow {
    /// Read again when the window appears and after a change.
    list: Option<Vec<NamedFile>>,
    chosen: String,
    name: String,
    problem: Option<Message>,
}

impl LayoutsWindow {
    pub fn draw(&mut self, gui: &Gui, state: &mut State) {
        let panel = Panel::plain(WINDOW, phrase("Layouts"), Vec2::new(340.0, 320.0));
        if state.panel(gui, &panel, |state| self.contents(gui, &mut state.layouts, &state.folders)).is_none() {
            self.list = None;
            self.problem = None;
        }
    }

    fn contents(&mut self, gui: &Gui, layouts: &mut Layouts, folders: &Folders) {
        let list = self.list.take().unwrap_or_else(|| LAYOUTS.list(folders));
        for entry in &list {
            if gui.list_row(&entry.name, entry.label(gui.translator), entry.name == self.chosen) {
                self.chosen = entry.name.clone();
                self.problem = entry.load(Layout::parse).map(|layout| layouts.switch_to(layout)).err();
            }
        }
        gui.ui.separator();
        let mut change = None;
        if gui.name_field("Save", &mut self.name) {
            change = Some(LAYOUTS.add(folders, self.name.trim(), &layouts.current().file_text()));
            if change == Some(Ok(())) {
                self.chosen = std::mem::take(&mut self.name).trim().to_owned();
            }
        }
        gui.item_help(phrase("Stores the present arrangement of the windows."));
        if let Some(file) = list.iter().find(|entry| entry.name == self.chosen).and_then(NamedFile::own_file)
            && gui.button("Delete")
        {
            let removed = std::fs::remove_file(file);
            change = Some(removed.map_err(|cause| message!("Cannot delete {}", file.display()).because(cause)));
        }
        match change {
            Some(result) => self.problem = result.err(),
            None => self.list = Some(list),
        }
        if let Some(problem) = &self.problem {
            gui.wrapped(Color::WarningText, &gui.say(problem));
        }
    }
}
