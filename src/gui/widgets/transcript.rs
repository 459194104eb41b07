//! A long, growing list of lines in the fixed-width font, as the Log and the Console show it.

use imgui::ListClipper;

use super::{Gui, MAX_LETTERS};
use crate::gui::theme::Color;

const MAX_ROWS: usize = 5000;
const MAX_ENTRY_BYTES: usize = 20_000;

#[derive(Default)]
pub struct Transcript {
    /// Already wrapped, the oldest first.
    rows: Vec<(Color, String)>,
    /// The version and the number of columns that the rows were made for.
    made_for: Option<(u64, usize)>,
}

impl Transcript {
    /// `entries`, the newest first, are read only when `version` has changed. A negative height leaves that much room.
    pub fn draw(&mut self, gui: &Gui, height: f32, version: u64, entries: impl Iterator<Item = (Color, String)>) {
        let ui = gui.ui;
        let Some(_child) = ui.child_window("transcript").size([0.0, height]).always_vertical_scrollbar(true).begin()
        else {
            return;
        };
        let _font = ui.push_font(gui.fonts.mono);
        let _spacing = ui.push_style_var(imgui::StyleVar::ItemSpacing([0.0, gui.scale.round()]));
        let columns = ((ui.content_region_avail()[0] / ui.calc_text_size("0")[0]) as usize).max(8);
        let follows_end = ui.scroll_y() >= ui.scroll_max_y() - 1.0;
        let is_changed = self.made_for.replace((version, columns)) != Some((version, columns));
        if is_changed {
            let rows =
                entries.flat_map(|(color, text)| wrap(&text, columns).into_iter().rev().map(move |row| (color, row)));
            self.rows = rows.take(MAX_ROWS).collect();
            self.rows.reverse();
        }
        let mut letters = 0;
        for index in ListClipper::new(self.rows.len() as i32).begin(ui).iter() {
            let (color, row) = &self.rows[index as usize];
            letters += row.len();
            ui.text_colored(gui.theme[*color].to_array(), if letters < MAX_LETTERS { row } else { "…" });
            gui.name_item(row);
        }
        if is_changed && follows_end {
            ui.set_scroll_here_y_with_ratio(1.0);
            gui.animate();
        }
    }
}

/// Breaks after a space where there is one.
fn wrap(text: &str, columns: usize) -> Vec<String> {
    let text = text[..text.floor_char_boundary(MAX_ENTRY_BYTES)].trim_end().replace('\t', "    ").replace('\0', " ");
    let mut rows = Vec::new();
    for mut line in text.split('\n') {
        while let Some((limit, _)) = line.char_indices().nth(columns) {
            let (row, rest) = line.split_at(line[..limit].rfind(' ').map_or(limit, |space| space + 1));
            rows.push(row.to_owned());
            line = rest;
        }
        rows.push(line.to_owned());
    }
    rows
}
