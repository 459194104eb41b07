//! Help ▸ About.

use crate::core::text::message::phrase;
use crate::gui::platform::browser;
use crate::gui::state::State;
use crate::gui::theme::Color;
use crate::gui::widgets::Gui;
use crate::gui::window_names::ABOUT;

const ORIGINAL: &str = "https://github.com/i3t-tool/i3t";

const PARAGRAPHS: [&str; 3] = [
    phrase("An interactive tool for teaching 3D transformations."),
    phrase(
        "This is an independent reimplementation of I3T, which was created by its team of teachers and students at the Czech Technical University in Prague. The idea and the way of working are theirs; they are not responsible for this program.",
    ),
    phrase("It is free software under the GNU General Public License, version 3 or later, and comes with no warranty."),
];

pub fn draw(gui: &Gui, state: &mut State) {
    if !state.open_windows.contains(ABOUT) {
        return;
    }
    let is_read = gui.dialog(phrase("About"), || {
        gui.title(concat!("i3t ", env!("CARGO_PKG_VERSION")));
        for paragraph in PARAGRAPHS {
            gui.paragraph(gui.tr(paragraph));
        }
        gui.colored_paragraph(
            Color::DisabledText,
            gui.tr("Made with Dear ImGui, GLFW, Lua, Assimp, Roboto, JetBrains Mono and Lucide."),
        );
        let is_read = gui.answer(&[(phrase("OK"), ())], ());
        gui.ui.same_line();
        if gui.button("Website of the original I3T") {
            return Some(browser::open(ORIGINAL));
        }
        gui.item_help(ORIGINAL);
        is_read.map(Ok)
    });
    if let Some(result) = is_read {
        state.set_open(ABOUT, false);
        state.log.report(result);
    }
}
