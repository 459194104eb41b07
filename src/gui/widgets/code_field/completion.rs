//! The list of the API's names that go on from what is being typed.

use std::sync::LazyLock;

use glam::Vec2;
use node_canvas::Rect;

use super::highlight;
use crate::core::lua::ApiNames;
use crate::gui::theme::Color;
use crate::gui::widgets::Gui;

const VISIBLE_NAMES: usize = 8;
/// A word by itself gets offers from this many letters on. After a dot or a colon they come at once.
const LEAST_LETTERS: usize = 2;

static API: LazyLock<ApiNames> = LazyLock::new(|| ApiNames::collect().unwrap_or_default());

pub struct Completion {
    /// Where the word that an offer replaces begins in the text, in bytes.
    pub word_start: usize,
    /// Never empty.
    names: Vec<&'static str>,
    chosen: usize,
    /// Each shown name's index and place on the screen.
    rows: Vec<(usize, Rect)>,
}

impl Completion {
    /// The offers for the word that `before_caret` ends with. There are none in comments and strings.
    pub fn at(before_caret: &str) -> Option<Self> {
        let (color, _) = highlight::lines(before_caret, highlight::Syntax::Lua).pop()?.pop()?;
        if matches!(color, Color::CodeComment | Color::CodeString | Color::CodeNumber | Color::CodeKeyword) {
            return None;
        }
        let is_in_word = |letter: char| letter.is_alphanumeric() || letter == '_';
        let before_word = before_caret.trim_end_matches(is_in_word);
        let word = &before_caret[before_word.len()..];
        // What stands before the word and leads to it, such as `I3T.workspace.`; `..` joins strings and leads nowhere.
        let path = &before_word[before_word.trim_end_matches(|letter| is_in_word(letter) || letter == '.').len()..];
        let path = path.rsplit("..").next().unwrap_or_default();

        let mut names: Vec<&'static str> = if let Some(receiver) = before_word.strip_suffix(':') {
            if receiver.ends_with("node") {
                API.node_methods.iter().map(String::as_str).collect()
            } else {
                API.node_methods.union(&API.value_methods).map(String::as_str).collect()
            }
        } else if path.is_empty() && word.len() < LEAST_LETTERS {
            return None;
        } else {
            API.paths.iter().filter_map(|name| name.strip_prefix(path)).filter(|name| !name.contains('.')).collect()
        };
        let typed = word.to_lowercase();
        names.retain(|name| *name != word && name.to_lowercase().starts_with(&typed));
        if names.is_empty() {
            return None;
        }
        Some(Self { word_start: before_word.len(), names, chosen: 0, rows: Vec::new() })
    }

    pub fn chosen(&self) -> &'static str {
        self.names[self.chosen]
    }

    /// Goes down the list, or up for a negative step, and round at its ends.
    pub fn step(&mut self, step: isize) {
        self.chosen = (self.chosen as isize + step).rem_euclid(self.names.len() as isize) as usize;
    }

    /// False if no name is shown at this point of the screen.
    pub fn choose_at(&mut self, point: Vec2) -> bool {
        let Some(&(index, _)) = self.rows.iter().find(|(_, row)| row.contains(point)) else { return false };
        self.chosen = index;
        true
    }

    /// Paints the list under the word whose top left corner is given, or over it, and inside the current window.
    pub fn paint(&mut self, gui: &Gui, word_corner: Vec2) {
        let ui = gui.ui;
        let (line, margin) = (ui.text_line_height(), 4.0 * gui.scale);
        let first = (self.chosen + 1).saturating_sub(VISIBLE_NAMES);
        let count = self.names.len().min(VISIBLE_NAMES);
        let widest = self.names.iter().map(|name| gui.text_width(name)).fold(0.0, f32::max);
        let row_size = Vec2::new(widest + gui.text_width("  Tab") + 2.0 * margin, line + margin / 2.0);
        let size = row_size * Vec2::new(1.0, count as f32);
        let window = Rect::at(ui.window_pos().into(), ui.window_size().into()).grown(-12.0 * gui.scale);
        let mut corner = word_corner + Vec2::new(-margin, line + 2.0);
        if corner.y + size.y > window.max.y {
            corner.y = word_corner.y - size.y - 2.0;
        }
        let corner = corner.min(window.max - size).max(window.min).round();

        gui.fill(corner - 1.0, corner + size + 1.0, gui.theme[Color::Accent], 0.0);
        gui.fill(corner, corner + size, gui.theme[Color::PopupBackground].with_w(1.0), 0.0);
        self.rows.clear();
        for index in first..first + count {
            let row = Rect::at(corner + Vec2::Y * row_size.y * (index - first) as f32, row_size);
            if index == self.chosen {
                gui.fill(row.min, row.max, gui.theme[Color::Header], 0.0);
                gui.write(row.min.with_x(row.max.x - margin - gui.text_width("Tab")), Color::DisabledText, "Tab");
            }
            gui.write(row.min + Vec2::X * margin, Color::Text, self.names[index]);
            gui.name_rect(row, || format!("offer {}", self.names[index]));
            self.rows.push((index, row));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_offers_depend_on_what_leads_to_the_word() {
        let offers = |code| Completion::at(code).map(|completion| completion.names).unwrap_or_default();
        for (code, name) in [
            ("x = ve", "Vec3"),
            ("Vec3.", "new"),
            ("'a'..math.sq", "sqrt"),
            ("self.on_", "on_update_values"),
            ("self.node:get_", "get_input"),
        ] {
            assert!(offers(code).contains(&name), "{code} offers {:?}", offers(code));
        }
        for code in ["", "v", "-- Vec", "'Vec", "1.", "unknown.", "print", "do", "x = Vec\n"] {
            assert_eq!(offers(code), Vec::<&str>::new(), "{code}");
        }
    }
}
