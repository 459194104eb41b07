//! Draws the Markdown of a lesson.

use glam::Vec2;
use imgui::{MouseButton, MouseCursor};
use lucide_icons::Icon;
use node_canvas::Rect;

use super::flow::{self, Content, MATRIX_GAP, Piece, TextStyle};
use crate::core::teaching::lesson::LessonFiles;
use crate::core::teaching::lesson::markdown::{Block, Marker, Span, Style};
use crate::core::text::formula::LiveValues;
use crate::gui::platform::raw;
use crate::gui::theme::Color;
use crate::gui::widgets::{Gui, MAX_LETTERS, Pictures};
use crate::message;
use crate::viewport::gl::Gl;

const LONGEST_PICTURE_SIDE: u32 = 2048;
const INDENT: f32 = 18.0;

pub struct Page<'a> {
    pub gui: &'a Gui<'a>,
    pub gl: &'a Gl,
    pub files: &'a LessonFiles,
    pub values: &'a LiveValues,
    pub pictures: &'a mut Pictures,
    /// How much of the draw list is used, in letters.
    pub letters: usize,
    pub clicked_link: Option<String>,
    /// The element whose typed answer was wrong, and which takes the keyboard back in the next frame. Without the
    /// keyboard, the Backspace that is meant for the answer would delete the selected nodes.
    pub retyped_quiz: &'a mut Option<usize>,
}

impl Page<'_> {
    pub fn plain(&self) -> TextStyle {
        TextStyle { font: self.gui.fonts.regular, color: Color::Text }
    }

    /// Draws at the cursor and moves it on.
    pub fn show(&mut self, blocks: &[Block], look: TextStyle) {
        let ui = self.gui.ui;
        let width = ui.content_region_avail()[0];
        let height = self.blocks(blocks, look, Some(ui.cursor_screen_pos().into()), width);
        ui.dummy([width, height]);
    }

    /// Returns the height. Without a corner it only measures.
    pub fn blocks(&mut self, blocks: &[Block], look: TextStyle, corner: Option<Vec2>, width: f32) -> f32 {
        let width = width.max(40.0);
        blocks
            .iter()
            .fold(0.0, |y, block| y + self.block(block, look, corner.map(|corner| corner + Vec2::Y * y), width))
    }

    fn block(&mut self, block: &Block, look: TextStyle, corner: Option<Vec2>, width: f32) -> f32 {
        let gui = self.gui;
        let unit = |units: f32| (units * gui.scale).round();
        let rule = |y: f32| {
            if let Some(corner) = corner {
                let left = corner + Vec2::Y * y;
                gui.fill(left, left + Vec2::new(width, unit(1.0)), gui.theme[Color::Border], 0.0);
            }
            y + unit(7.0)
        };
        match block {
            Block::Line { indent, marker, spans } => {
                let left = unit(INDENT * (indent + usize::from(marker.is_some())) as f32).min(width / 2.0);
                let start = corner.map(|corner| corner + Vec2::X * left);
                if let Some((marker, start)) =
                    marker.zip(start).filter(|(_, start)| gui.is_in_sight(*start, unit(INDENT)))
                {
                    let text = if let Marker::Number(number) = marker { format!("{number}.") } else { "•".into() };
                    gui.write(start - Vec2::X * (gui.text_width(&text) + unit(5.0)), look.color, &text);
                }
                self.line(spans, look, start, width - left)
            }
            Block::Heading { level, spans } => {
                let font = if *level == 1 { gui.fonts.heading } else { gui.fonts.bold };
                let height = self.line(spans, TextStyle { font, ..look }, corner, width);
                if *level < 3 { rule(height) } else { height }
            }
            Block::Rule => rule(unit(5.0)),
            Block::Code(code) => {
                let lines = code.lines().map(|line| {
                    let spans = vec![Span::Text { text: line.replace('\t', "    "), style: Style::Plain }];
                    Block::Line { indent: 0, marker: None, spans }
                });
                let (lines, look): (Vec<_>, _) = (lines.collect(), TextStyle { font: gui.fonts.mono, ..look });
                let height = self.band(&lines, look, Color::CodeBackground, unit(8.0), corner, width);
                if let Some(corner) = corner {
                    self.copy_button(code, Rect::at(corner, Vec2::new(width, height)));
                }
                height + unit(4.0)
            }
            Block::Formula(formula) => {
                let (pieces, height) = flow::set_display(gui, formula, self.values, width);
                self.pieces(&pieces, look, corner.map(|corner| corner + Vec2::Y * unit(4.0)), Vec2::new(width, height));
                height + unit(8.0)
            }
            Block::Diagram(diagram) => self.diagram(diagram, corner, width),
            Block::Image { file, note } => self.picture(file, note, corner, width),
        }
    }

    /// Shows in the corner of a block of code only while that is pointed at, since it may cover the end of a line.
    fn copy_button(&self, code: &str, block: Rect) {
        let (gui, ui) = (self.gui, self.gui.ui);
        let side = (28.0 * gui.scale).round();
        let button = Rect::at(Vec2::new(block.max.x - side, block.min.y), Vec2::splat(side));
        gui.name_rect(button, || "Copy the code".into());
        if !self.is_hovered(block) {
            return;
        }
        gui.fill(button.min, button.max, gui.theme[Color::TaskBand], 4.0 * gui.scale);
        gui.write(button.min + (6.0 * gui.scale).round(), Color::Text, &Icon::Copy.unicode().to_string());
        if self.is_hovered(button) {
            let is_copied = ui.is_mouse_down(MouseButton::Left);
            ui.set_mouse_cursor(Some(MouseCursor::Hand));
            gui.tooltip(|| gui.paragraph(if is_copied { gui.tr("Copied") } else { gui.tr("Copy") }));
            if ui.is_mouse_clicked(MouseButton::Left) {
                ui.set_clipboard_text(code.replace('\0', " "));
            }
        }
    }

    /// Blocks on a tinted background, `left` from its edge. Returns the height.
    pub fn band(
        &mut self,
        blocks: &[Block],
        look: TextStyle,
        tint: Color,
        left: f32,
        corner: Option<Vec2>,
        width: f32,
    ) -> f32 {
        let gui = self.gui;
        let padding = (8.0 * gui.scale).round();
        let height = self.blocks(blocks, look, None, width - left - padding) + 1.5 * padding;
        if let Some(corner) = corner.filter(|corner| gui.is_in_sight(*corner, height)) {
            gui.fill(corner, corner + Vec2::new(width, height), gui.theme[tint], 4.0 * gui.scale);
            self.blocks(blocks, look, Some(corner + Vec2::new(left, padding)), width - left - padding);
        }
        height
    }

    fn line(&mut self, spans: &[Span], look: TextStyle, corner: Option<Vec2>, width: f32) -> f32 {
        let (pieces, height) = flow::set(self.gui, spans, look, self.values, width);
        self.pieces(&pieces, look, corner, Vec2::new(width, height));
        height
    }

    fn pieces(&mut self, pieces: &[Piece], look: TextStyle, corner: Option<Vec2>, size: Vec2) {
        let gui = self.gui;
        let Some(corner) = corner else { return };
        let text_of = |piece: &Piece<'_>| match &piece.content {
            Content::Text { text, .. } => text.to_string(),
            Content::Matrix { cells, .. } => format!("{cells:?}"),
            Content::Formula { source, .. } => source.to_string(),
        };
        gui.name_rect(Rect::at(corner, size), || pieces.iter().map(text_of).collect());
        for piece in pieces {
            let place = Rect::at(corner + piece.offset, piece.size);
            if self.letters < MAX_LETTERS && gui.is_in_sight(place.min, piece.size.y) {
                self.piece(&piece.content, look, place);
            }
        }
    }

    fn piece(&mut self, content: &Content, plain: TextStyle, place: Rect) {
        let (gui, ui) = (self.gui, self.gui.ui);
        let stroke = gui.scale.round();
        match content {
            Content::Text { text, look, is_code, url } => {
                self.letters += text.len() + 2;
                if *is_code {
                    gui.fill(place.min, place.max, gui.theme[Color::CodeBackground], 0.0);
                }
                let font = ui.push_font(look.font);
                gui.write(place.min, look.color, text);
                drop(font);
                let Some(url) = url else { return };
                gui.fill(place.min.with_y(place.max.y - stroke), place.max, gui.theme[look.color], 0.0);
                if self.is_hovered(place) {
                    ui.set_mouse_cursor(Some(MouseCursor::Hand));
                    gui.tooltip(|| gui.paragraph(url));
                    self.clicked_link = ui.is_mouse_clicked(MouseButton::Left).then(|| url.to_string());
                }
            }
            Content::Formula { typeset, .. } => {
                let vertices = raw::vertex_count(ui);
                typeset.paint(gui, place.min, plain.color);
                self.letters += (raw::vertex_count(ui) - vertices) / 4;
            }
            Content::Matrix { cells, widths } => {
                let (gap, color) = (MATRIX_GAP * gui.scale, gui.theme[plain.color]);
                let (top, bottom) = (place.min.y + stroke, place.max.y - stroke);
                for (edge, serif) in [(place.min.x + 2.0 * stroke, 0.0), (place.max.x - 3.0 * stroke, -3.0 * stroke)] {
                    gui.fill(Vec2::new(edge, top), Vec2::new(edge + stroke, bottom), color, 0.0);
                    for start in [top, bottom - stroke].map(|y| Vec2::new(edge + serif, y)) {
                        gui.fill(start, start + Vec2::new(4.0, 1.0) * stroke, color, 0.0);
                    }
                }
                for (index, row) in cells.iter().enumerate() {
                    let y = 4.0 * gui.scale + index as f32 * (ui.text_line_height() + 3.0 * gui.scale);
                    let mut pen = place.min + Vec2::new(gap, y);
                    for (text, width) in row.iter().zip(widths) {
                        gui.write(pen + Vec2::X * (width - gui.text_width(text)) / 2.0, plain.color, text);
                        pen.x += width + gap;
                        self.letters += text.len() + 1;
                    }
                }
            }
        }
    }

    fn picture(&mut self, file: &str, note: &str, corner: Option<Vec2>, width: f32) -> f32 {
        let gui = self.gui;
        let Some((texture, pixels)) =
            self.pictures.get(self.gl, file, LONGEST_PICTURE_SIDE, || self.files.read(file).ok())
        else {
            let text = gui.say(&message!("The picture {} cannot be shown.", file));
            let look = TextStyle { color: Color::WarningText, ..self.plain() };
            return self.line(&[Span::Text { text, style: Style::Plain }], look, corner, width);
        };
        let size = (pixels * gui.scale.min(width / pixels.x)).round();
        if let Some(place) =
            corner.filter(|corner| gui.is_in_sight(*corner, size.y)).map(|corner| Rect::at(corner, size))
        {
            gui.ui.get_window_draw_list().add_image(texture, place.min.to_array(), place.max.to_array()).build();
            gui.name_rect(place, || format!("picture {file}"));
            if !note.is_empty() && self.is_hovered(place) {
                gui.tooltip(|| gui.paragraph(note));
            }
        }
        size.y + (8.0 * gui.scale).round()
    }

    fn is_hovered(&self, place: Rect) -> bool {
        self.gui.ui.is_window_hovered()
            && self.gui.ui.is_mouse_hovering_rect(place.min.to_array(), place.max.to_array())
    }
}
