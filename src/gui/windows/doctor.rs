//! Help ▸ Check the graphics.

use crate::core::text::message::phrase;
use crate::gui::state::State;
use crate::gui::theme::Color;
use crate::gui::widgets::Gui;
use crate::gui::window_names::DOCTOR;
use crate::viewport::doctor::{self, Report};

#[derive(Default)]
pub struct DoctorDialog {
    report: Option<Report>,
}

impl DoctorDialog {
    pub fn draw(&mut self, gui: &Gui, state: &mut State) {
        if !state.open_windows.contains(DOCTOR) {
            return;
        }
        let report = self.report.get_or_insert_with(|| doctor::examine(state.graphics.renderer.gl()));
        let is_read = gui.dialog(phrase("Check the graphics"), || {
            if report.is_healthy {
                gui.paragraph(gui.tr("All test pictures are right."));
            } else {
                gui.colored_paragraph(Color::WarningText, gui.tr("Some test pictures are wrong. Please report it."));
            }
            let size = [620.0 * gui.scale, (400.0 * gui.scale).min(gui.ui.io().display_size[1] / 2.0)];
            let font = gui.ui.push_font(gui.fonts.mono);
            gui.ui.input_text_multiline("##report", &mut report.text, size).read_only(true).build();
            font.pop();
            let is_read = gui.answer(&[(phrase("OK"), ())], ());
            gui.ui.same_line();
            if gui.button("Copy") {
                gui.ui.set_clipboard_text(&report.text);
            }
            is_read
        });
        if is_read.is_some() {
            self.report = None;
            state.set_open(DOCTOR, false);
        }
    }
}
