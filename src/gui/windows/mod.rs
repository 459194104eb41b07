//! The windows around the Workspace and the Scene Views.

mod about;
mod assign;
mod compatibility;
mod console;
mod doctor;
mod glossary;
mod language;
mod layouts;
mod log;
mod preferences;
mod script_editor;
mod shortcuts;
mod start;
mod statistics;
mod style_editor;
mod tutorial;

use super::state::State;
use super::widgets::Gui;

#[derive(Default)]
pub struct Windows {
    assign: assign::AssignWindow,
    compatibility: compatibility::CompatibilityWindow,
    console: console::ConsoleWindow,
    glossary: glossary::GlossaryWindow,
    doctor: doctor::DoctorDialog,
    language: language::LanguageDialog,
    layouts: layouts::LayoutsWindow,
    log: log::LogWindow,
    preferences: preferences::PreferencesWindow,
    pub script_editor: script_editor::ScriptEditor,
    start: start::StartWindow,
    style_editor: style_editor::StyleEditor,
    tutorial: tutorial::TutorialWindow,
}

impl Windows {
    pub fn draw(&mut self, gui: &Gui, state: &mut State) {
        self.tutorial.draw(gui, state);
        self.console.draw(gui, state);
        self.log.draw(gui, state);
        self.start.draw(gui, state);
        self.preferences.draw(gui, state);
        self.style_editor.draw(gui, state);
        self.layouts.draw(gui, state);
        self.compatibility.draw(gui, state);
        self.glossary.draw(gui, state);
        self.assign.draw(gui, state);
        statistics::draw(gui, state);
        shortcuts::draw(gui, state);
        about::draw(gui, state);
        self.doctor.draw(gui, state);
        self.language.draw(gui, state);
        self.script_editor.draw(gui, state);
    }
}
