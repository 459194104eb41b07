//! The cards that offer lessons and examples, in as many columns as fit.

use glam::Vec2;
use imgui::TextureId;
use lucide_icons::Icon;

use crate::gui::theme::{Color, faded};
use crate::gui::widgets::Gui;

const HEIGHT: f32 = 76.0;
const PADDING: f32 = 8.0;
const LEAST_WIDTH: f32 = 300.0;
const MAX_TEXT_BYTES: usize = 300;

pub struct Card<'a> {
    pub title: &'a str,
    pub description: &'a str,
    /// Stands in for a missing thumbnail.
    pub icon: Icon,
    pub is_finished: bool,
    /// The lesson to go on with, which gets an outline.
    pub is_next: bool,
    /// Stands before the title.
    pub number: Option<usize>,
    /// For a half-done lesson: the step that it was left at, from 1, and the number of its steps.
    pub progress: Option<(usize, usize)>,
}

impl Card<'_> {
    /// Draws the card with this number of a grid. `thumbnail` is asked only if it can be seen. True if it was clicked.
    pub fn draw(&self, gui: &Gui, index: usize, thumbnail: impl FnOnce() -> Option<(TextureId, Vec2)>) -> bool {
        let ui = gui.ui;
        let (padding, room) =
            ((PADDING * gui.scale).round(), ui.window_content_region_max()[0] - ui.window_content_region_min()[0]);
        let columns = ((room / (LEAST_WIDTH * gui.scale)) as usize).max(1);
        if !index.is_multiple_of(columns) {
            ui.same_line_with_spacing(0.0, padding);
        }
        let size = Vec2::new((room + padding) / columns as f32 - padding, HEIGHT * gui.scale).floor().max(Vec2::ONE);
        let corner = Vec2::from(ui.cursor_screen_pos());
        let _id = ui.push_id_usize(index);
        let is_clicked = ui.invisible_button("card", size.to_array());
        gui.name_item(self.title);
        if !ui.is_item_visible() {
            return false;
        }
        let is_hovered = ui.is_item_hovered();
        gui.fill(
            corner,
            corner + size,
            gui.theme[if is_hovered { Color::CardHovered } else { Color::Card }],
            6.0 * gui.scale,
        );
        if self.is_next {
            let list = ui.get_window_draw_list();
            let outline =
                list.add_rect(corner.to_array(), (corner + size).to_array(), gui.theme[Color::Accent].to_array());
            outline.rounding(6.0 * gui.scale).thickness(1.5 * gui.scale).build();
            gui.name_item(&format!("{}/next", self.title));
        }
        let side = size.y - 2.0 * padding;
        self.picture(gui, corner + padding, side, thumbnail());
        let mut tick_width = 0.0;
        if let Some((step, count)) = self.progress {
            let text = format!("{step}/{count}");
            tick_width = gui.text_width(&text) + padding;
            gui.write(corner + Vec2::new(size.x - tick_width, padding), Color::Accent, &text);
            gui.name_item(&format!("{}/{text}", self.title));
            let start = corner + Vec2::new(side + 2.5 * padding, size.y - 0.75 * padding);
            let whole = Vec2::new(size.x - side - 3.5 * padding, 3.0 * gui.scale);
            gui.fill(start, start + whole, faded(gui.theme[Color::Accent], 0.2), 0.0);
            gui.fill(start, start + whole * Vec2::new(step as f32 / count as f32, 1.0), gui.theme[Color::Accent], 0.0);
        } else if self.is_finished {
            tick_width = 22.0 * gui.scale;
            let place = corner + Vec2::new(size.x - tick_width - 2.0 * gui.scale, padding);
            gui.write(place, Color::SuccessText, &Icon::CircleCheck.unicode().to_string());
            gui.name_item(&format!("{}/finished", self.title));
        }
        let (left, width) = (side + 2.5 * padding, size.x - side - 3.5 * padding);
        let font = ui.push_font(gui.fonts.bold);
        let number = self.number.map(|number| format!("{number}. ")).unwrap_or_default();
        let title = fitted(gui, &(number + self.title), width - tick_width, 1);
        drop(font);
        let description = fitted(gui, self.description, width, 2);
        let line_height = ui.text_line_height() + 2.0 * gui.scale;
        let mut pen = corner + Vec2::new(left, (size.y - line_height * (title.len() + description.len()) as f32) / 2.0);
        for (rows, font, color) in
            [(&title, gui.fonts.bold, Color::Text), (&description, gui.fonts.regular, Color::DisabledText)]
        {
            let _font = ui.push_font(font);
            for row in rows {
                gui.write(pen, color, row);
                pen.y += line_height;
            }
        }
        if is_hovered && title.iter().chain(&description).any(|row| row.ends_with('…')) {
            gui.tooltip(|| gui.paragraph(format!("{}\n{}", self.title, self.description).trim()));
        }
        is_clicked
    }

    /// A picture that is not square shows its middle.
    fn picture(&self, gui: &Gui, corner: Vec2, side: f32, thumbnail: Option<(TextureId, Vec2)>) {
        let rounding = 4.0 * gui.scale;
        let Some((texture, pixels)) = thumbnail else {
            gui.fill(corner, corner + side, faded(gui.theme[Color::Accent], 0.14), rounding);
            let icon = self.icon.unicode().to_string();
            let size = Vec2::new(gui.text_width(&icon), gui.ui.text_line_height());
            return gui.write(corner + (side - size) / 2.0, Color::Accent, &icon);
        };
        let margin = (1.0 - pixels.min_element() / pixels) / 2.0;
        let list = gui.ui.get_window_draw_list();
        let image = list.add_image_rounded(texture, corner.to_array(), (corner + side).to_array(), rounding);
        image.uv_min(margin.to_array()).uv_max((1.0 - margin).to_array()).build();
    }
}

/// The text in at most this many rows, the last ending in an ellipsis if it did not fit.
pub fn fitted(gui: &Gui, text: &str, width: f32, max_rows: usize) -> Vec<String> {
    let mut rows: Vec<String> = Vec::new();
    for word in text[..text.floor_char_boundary(MAX_TEXT_BYTES)].split_whitespace() {
        let is_full = rows.len() == max_rows;
        match rows.last_mut() {
            Some(row) if is_full || gui.text_width(&format!("{row} {word}")) <= width => row.extend([" ", word]),
            _ => rows.push(word.to_owned()),
        }
    }
    for row in rows.iter_mut().filter(|row| gui.text_width(row) > width) {
        while gui.text_width(row) + gui.text_width("…") > width && row.pop().is_some() {}
        row.push('…');
    }
    rows
}
