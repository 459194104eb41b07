//! A text field for Lua or C++, with colours and line numbers, and for Lua indents and offers of names.
//!
//! ImGui's own field does the editing, but has one colour. So it is made invisible and as large as its text, inside
//! an area that scrolls, and the text and the caret are painted here.

mod completion;
mod highlight;
mod indent;
mod typing;

use glam::Vec2;
use imgui::{InputTextMultilineCallback, Key, MouseButton, StyleColor, StyleVar};

use self::completion::Completion;
pub use self::highlight::Syntax;
use self::typing::{Typing, with_line_moved};
use crate::gui::platform::raw;
use crate::gui::theme::{Color, faded};
use crate::gui::widgets::{Gui, MAX_LETTERS};

pub struct CodeField {
    text: String,
    syntax: Syntax,
    lines: Vec<Vec<(Color, String)>>,
    /// In letters.
    longest_line: usize,
    /// In bytes, while the field has the keyboard.
    caret: Option<usize>,
    completion: Option<Completion>,
    /// From 1.
    pub line_to_show: Option<usize>,
}

impl CodeField {
    pub fn new(text: &str, syntax: Syntax) -> Self {
        let text = text.replace("\r\n", "\n").replace('\0', " ");
        let mut field = Self {
            text,
            syntax,
            lines: Vec::new(),
            longest_line: 0,
            caret: None,
            completion: None,
            line_to_show: None,
        };
        field.analyse();
        field
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// Whether it has the keyboard.
    pub fn is_active(&self) -> bool {
        self.caret.is_some()
    }

    fn analyse(&mut self) {
        self.lines = highlight::lines(&self.text, self.syntax);
        let length = |line: &str| line.chars().map(|letter| if letter == '\t' { 4 } else { 1 }).sum();
        self.longest_line = self.text.lines().map(length).max().unwrap_or(0);
    }

    /// True if the text changed. `marked_line` counts from 1.
    pub fn draw(&mut self, gui: &Gui, size: Vec2, marked_line: Option<usize>) -> bool {
        let ui = gui.ui;
        let _font = ui.push_font(gui.fonts.mono);
        let background = ui.push_style_color(StyleColor::ChildBg, gui.theme[Color::CodeBackground].to_array());
        let area = ui.child_window("code").size(size.to_array()).horizontal_scrollbar(true).begin();
        drop(background);
        let Some(_area) = area else { return false };
        let cell = Vec2::new(ui.calc_text_size("0".repeat(100))[0] / 100.0, ui.text_line_height());
        let gutter = (cell.x * (self.lines.len().ilog10().max(1) + 3) as f32).round();
        let origin = Vec2::from(ui.cursor_screen_pos()) + Vec2::new(gutter, (4.0 * gui.scale).round());
        ui.set_cursor_screen_pos(origin.to_array());
        let needed = cell * Vec2::new(self.longest_line as f32 + 4.0, self.lines.len() as f32 + 2.0);
        let old_caret = self.caret;
        let is_changed = self.edit(gui, needed.max(ui.content_region_avail().into()));
        self.paint_lines(gui, origin, cell, marked_line);

        let place_of = |index: usize| {
            let before = &self.text[..self.text.floor_char_boundary(index)];
            let in_line = before.rsplit('\n').next().unwrap_or_default();
            origin + Vec2::new(ui.calc_text_size(in_line)[0], before.matches('\n').count() as f32 * cell.y)
        };
        let caret = self.caret.map(place_of);
        if let Some(completion) = &mut self.completion {
            completion.paint(gui, place_of(completion.word_start));
        }
        if let Some(top) = caret {
            let bottom = top + Vec2::new(gui.scale.round(), cell.y);
            gui.fill(top, bottom, gui.theme[Color::Text], 0.0);
        }
        let asked_for = self.line_to_show.take().map(|line| origin + Vec2::Y * (line as f32 - 1.0) * cell.y);
        let moved_caret = if is_changed || self.caret != old_caret { caret } else { None };
        if let Some(place) = asked_for.or(moved_caret) {
            scroll_to(gui, place - Vec2::new(gutter, cell.y), place + cell * Vec2::new(4.0, 3.0));
        }
        is_changed
    }

    fn edit(&mut self, gui: &Gui, size: Vec2) -> bool {
        let ui = gui.ui;
        let _colors = [StyleColor::Text, StyleColor::FrameBg].map(|part| ui.push_style_color(part, [0.0; 4]));
        // The field gets a scrollbar for one frame when its text shrinks, and ImGui aborts if that has no width.
        let _style =
            [StyleVar::FramePadding([0.0; 2]), StyleVar::ScrollbarSize(1.0)].map(|style| ui.push_style_var(style));
        let old_caret = self.caret.take();
        let chosen = self.steer_completion(gui);
        let has_typed_letters = self.syntax == Syntax::Lua && !raw::typed_letters(ui).is_empty();
        let arrow = [Key::UpArrow, Key::DownArrow].into_iter().find(|&key| ui.io().key_alt && ui.is_key_pressed(key));
        let typing = Typing {
            moved: old_caret
                .zip(arrow)
                .and_then(|(caret, key)| with_line_moved(&self.text, caret, key == Key::UpArrow)),
            caret: &mut self.caret,
            has_typed_letters,
            has_pressed_enter: ui.is_key_pressed(Key::Enter) || ui.is_key_pressed(Key::KeypadEnter),
            completed: chosen.zip(old_caret).map(|((word_start, name), caret)| (word_start..caret, name)),
        };
        // ImGui takes back all that was typed when Esc is pressed.
        let kept = ui.is_key_pressed(Key::Escape).then(|| self.text.clone());
        let field = ui.input_text_multiline("##text", &mut self.text, size.to_array()).allow_tab_input(true);
        let field = field.no_horizontal_scroll(true).callback(InputTextMultilineCallback::ALWAYS, typing);
        let is_changed = field.build() && kept.is_none();
        gui.name_item("code");
        if let Some(kept) = kept {
            self.text = kept;
        }
        if is_changed {
            self.analyse();
        }
        let is_typing_on = has_typed_letters || (self.completion.is_some() && ui.is_key_pressed(Key::Backspace));
        if is_changed && is_typing_on {
            self.completion = self.caret.and_then(|caret| Completion::at(self.text.get(..caret)?));
        } else if is_changed || self.caret != old_caret {
            self.completion = None;
        }
        is_changed
    }

    /// Gives the list of offers its keys and clicks. Returns a name that was chosen, after the start of its word.
    fn steer_completion(&mut self, gui: &Gui) -> Option<(usize, &'static str)> {
        let ui = gui.ui;
        let completion = self.completion.as_mut()?;
        if raw::take_key(ui, Key::DownArrow) {
            completion.step(1);
        }
        if raw::take_key(ui, Key::UpArrow) {
            completion.step(-1);
        }
        let is_clicked =
            ui.is_mouse_clicked(MouseButton::Left) && gui.pointer().is_some_and(|point| completion.choose_at(point));
        if is_clicked || ui.is_key_pressed(Key::Tab) {
            return self.completion.take().map(|completion| (completion.word_start, completion.chosen()));
        }
        if raw::take_key(ui, Key::Escape) {
            self.completion = None;
        }
        None
    }

    fn paint_lines(&self, gui: &Gui, origin: Vec2, cell: Vec2, marked_line: Option<usize>) {
        let ui = gui.ui;
        let (corner, size) = (Vec2::from(ui.window_pos()), Vec2::from(ui.window_size()));
        let first = ((corner.y - origin.y) / cell.y).max(0.0) as usize;
        let mut letters = 0;
        for (index, line) in self.lines.iter().enumerate().skip(first).take((size.y / cell.y) as usize + 2) {
            let mut pen = origin + Vec2::Y * index as f32 * cell.y;
            let is_marked = marked_line == Some(index + 1);
            if is_marked {
                let (min, max) = (pen.with_x(corner.x), Vec2::new(corner.x + size.x, pen.y + cell.y));
                gui.fill(min, max, faded(gui.theme[Color::ErrorText], 0.25), 0.0);
                gui.name_rect(node_canvas::Rect { min, max }, || format!("failing line {}", index + 1));
            }
            let number = (index + 1).to_string();
            let color = if is_marked { Color::ErrorText } else { Color::DisabledText };
            gui.write(pen - Vec2::X * (number.len() + 1) as f32 * cell.x, color, &number);
            for (color, piece) in line {
                let width = gui.text_width(piece);
                if pen.x + width > corner.x && pen.x < corner.x + size.x && letters < MAX_LETTERS {
                    letters += piece.len().min((size.x / cell.x) as usize);
                    gui.write(pen, *color, piece);
                }
                pen.x += width;
            }
        }
    }
}

/// Scrolls the current window just enough to show this part of the screen.
fn scroll_to(gui: &Gui, min: Vec2, max: Vec2) {
    let ui = gui.ui;
    let corner = Vec2::from(ui.window_pos());
    let shift = (min - corner).min(Vec2::ZERO) + (max - corner - Vec2::from(ui.window_size())).max(Vec2::ZERO);
    if shift != Vec2::ZERO {
        ui.set_scroll_x((ui.scroll_x() + shift.x).max(0.0));
        ui.set_scroll_y((ui.scroll_y() + shift.y).max(0.0));
        gui.animate();
    }
}
