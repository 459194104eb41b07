//! Sets the spans of one Markdown line in rows of a given width.

use glam::Vec2;
use imgui::FontId;

use crate::core::teaching::lesson::markdown::{Span, Style};
use crate::core::text::formula::{Formula, LiveValues};
use crate::gui::theme::Color;
use crate::gui::widgets::{FormulaSize, Gui, Typeset};

/// The most rows and columns of a matrix that are shown. More would fit neither a window nor ImGui's draw list.
const MAX_MATRIX_SIDE: usize = 12;
const MAX_CELL_BYTES: usize = 40;

/// The font and the colour of plain text.
#[derive(Clone, Copy)]
pub struct TextStyle {
    pub font: FontId,
    pub color: Color,
}

pub enum Content<'a> {
    Text {
        text: &'a str,
        look: TextStyle,
        is_code: bool,
        url: Option<&'a str>,
    },
    /// With the width of each column.
    Matrix {
        cells: Vec<Vec<&'a str>>,
        widths: Vec<f32>,
    },
    /// A formula or a piece of one; only its first piece has the source.
    Formula {
        typeset: Typeset,
        source: &'a str,
    },
}

pub struct Piece<'a> {
    pub content: Content<'a>,
    /// From the line's top left corner.
    pub offset: Vec2,
    pub size: Vec2,
}

/// The gap beside a matrix's columns and brackets, at UI scale 1.
pub const MATRIX_GAP: f32 = 10.0;

/// The pieces in their places, and the height of all rows.
pub fn set<'a>(
    gui: &Gui,
    spans: &'a [Span],
    look: TextStyle,
    values: &LiveValues,
    width: f32,
) -> (Vec<Piece<'a>>, f32) {
    let mut pieces: Vec<_> = spans.iter().flat_map(|span| pieces_of(gui, span, look, values, width)).collect();
    let height = arrange(gui, &mut pieces, width, 0.0);
    (pieces, height)
}

/// As [`set`], for a formula that is centred on rows of its own.
pub fn set_display<'a>(gui: &Gui, formula: &'a Formula, values: &LiveValues, width: f32) -> (Vec<Piece<'a>>, f32) {
    let mut pieces = formula_pieces(gui, formula, FormulaSize::Display, values, width);
    let height = arrange(gui, &mut pieces, width, 0.5);
    (pieces, height)
}

/// Places the pieces in rows and returns their height. `indent` is the share of a row's spare width that precedes it.
fn arrange(gui: &Gui, pieces: &mut [Piece], width: f32, indent: f32) -> f32 {
    let may_break = |left: &Piece, right: &Piece| match (&left.content, &right.content) {
        _ if left.size.x + right.size.x > width => true,
        (Content::Text { text, .. }, Content::Text { .. } | Content::Formula { .. }) => text.ends_with(' '),
        (Content::Formula { .. }, Content::Text { .. }) => false,
        _ => true,
    };
    let (mut row_starts, mut x, mut count) = (vec![0], 0.0, 0);
    for word in pieces.chunk_by_mut(|left, right| !may_break(left, right)) {
        if x > 0.0 && x + word.iter().map(|piece| piece.size.x).sum::<f32>() > width {
            row_starts.push(count);
            x = 0.0;
        }
        for piece in word {
            piece.offset.x = x;
            x += piece.size.x;
            count += 1;
        }
    }
    row_starts.push(count);
    let mut y = 0.0;
    for bounds in row_starts.windows(2) {
        let row = &mut pieces[bounds[0]..bounds[1]];
        let least = gui.ui.text_line_height() / 4.0;
        let above = row.iter().map(|piece| middle(gui, piece)).fold(least, f32::max);
        let below = row.iter().map(|piece| piece.size.y - middle(gui, piece)).fold(least, f32::max);
        let spare = (width - row.iter().map(|piece| piece.size.x).sum::<f32>()).max(0.0);
        for piece in row.iter_mut() {
            piece.offset += Vec2::new(spare * indent, y + (above - middle(gui, piece)).round());
        }
        y += (above + below).round() + (4.0 * gui.scale).round();
    }
    y
}

/// How far under a piece's top the middle of its row runs. It puts a formula on the baseline of the text.
fn middle(gui: &Gui, piece: &Piece) -> f32 {
    match &piece.content {
        Content::Formula { typeset, .. } => typeset.above - gui.baseline() + gui.ui.text_line_height() / 2.0,
        _ => piece.size.y / 2.0,
    }
}

/// A formula that fits a row stays whole. A wider one may break, and is set small if that is not enough.
fn formula_pieces<'a>(
    gui: &Gui,
    formula: &'a Formula,
    size: FormulaSize,
    values: &LiveValues,
    width: f32,
) -> Vec<Piece<'a>> {
    let mut parts = vec![gui.typeset(formula, size, values)];
    if parts[0].width > width {
        parts = gui.typeset_pieces(formula, size, values);
    }
    if parts.iter().any(|part| part.width > width) {
        parts = gui.typeset_pieces(formula, FormulaSize::Small, values);
    }
    let mut source = formula.source.as_str();
    let piece = |typeset: Typeset| Piece {
        size: typeset.size(),
        offset: Vec2::ZERO,
        content: Content::Formula { typeset, source: std::mem::take(&mut source) },
    };
    parts.into_iter().map(piece).collect()
}

fn pieces_of<'a>(gui: &Gui, span: &'a Span, plain: TextStyle, values: &LiveValues, width: f32) -> Vec<Piece<'a>> {
    let bold = if plain.font == gui.fonts.heading { plain.font } else { gui.fonts.bold };
    let (text, look, url) = match span {
        Span::Matrix(rows) => return vec![matrix(gui, rows)],
        Span::Formula(formula) => return formula_pieces(gui, formula, FormulaSize::Inline, values, width),
        Span::Link { text, url } => (text, TextStyle { color: Color::Accent, ..plain }, Some(url.as_str())),
        Span::Text { text, style: Style::Plain } => (text, plain, None),
        Span::Text { text, style: Style::Bold } => (text, TextStyle { font: bold, ..plain }, None),
        Span::Text { text, style: Style::Accent } => (text, TextStyle { font: bold, color: Color::Accent }, None),
        Span::Text { text, style: Style::Code } => (text, TextStyle { font: gui.fonts.mono, ..plain }, None),
    };
    let _font = gui.ui.push_font(look.font);
    let is_code = matches!(span, Span::Text { style: Style::Code, .. });
    // A word that is wider than the page may break anywhere.
    let words = text.split_inclusive(' ').flat_map(|word| {
        let is_long = gui.text_width(word) > width;
        word.split_inclusive(move |_| is_long)
    });
    let size = |text| Vec2::new(gui.text_width(text), gui.ui.text_line_height());
    words
        .map(|text| Piece { content: Content::Text { text, look, is_code, url }, offset: Vec2::ZERO, size: size(text) })
        .collect()
}

fn matrix<'a>(gui: &Gui, rows: &'a [Vec<String>]) -> Piece<'a> {
    let cell = |text: &'a String| &text[..text.floor_char_boundary(MAX_CELL_BYTES)];
    let cells: Vec<Vec<_>> =
        rows.iter().take(MAX_MATRIX_SIDE).map(|row| row.iter().take(MAX_MATRIX_SIDE).map(cell).collect()).collect();
    let widest = |column| {
        cells.iter().filter_map(|row| row.get(column).map(|text: &&str| gui.text_width(text))).fold(0.0, f32::max)
    };
    let widths: Vec<f32> = (0..cells.first().map_or(0, Vec::len)).map(widest).collect();
    let width = widths.iter().sum::<f32>() + (widths.len() + 1) as f32 * MATRIX_GAP * gui.scale;
    let height = cells.len() as f32 * (gui.ui.text_line_height() + 3.0 * gui.scale) + 6.0 * gui.scale;
    Piece { content: Content::Matrix { cells, widths }, offset: Vec2::ZERO, size: Vec2::new(width, height).round() }
}
