//! Typesets a [`Formula`]: [`Gui::typeset`] measures it and [`Typeset::paint`] draws it.
//!
//! As in TeX, each part becomes a box with a width, a height above its baseline and a depth below it, and boxes are
//! joined into larger ones. Letters come from the interface's fonts in two sizes. Brackets, roots and accents are
//! strokes, so they can grow to any size.

mod fences;
mod setter;
mod tables;

use glam::Vec2;
use imgui::FontId;
use node_canvas::Rect;

use self::setter::Setter;
pub(crate) use self::setter::alpha_stroke;
use super::Gui;
use crate::core::text::formula::{Formula, Ink, LiveValues};
use crate::gui::theme::{Color, faded};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FormulaSize {
    /// On a line of its own: the parts of a fraction are as large as text.
    Display,
    /// Within text: the parts of a fraction are small.
    Inline,
    /// All of it is as small as an index.
    Small,
}

/// A box. Its marks are placed from the left end of its baseline, with Y down.
#[derive(Clone, Default)]
pub struct Typeset {
    pub width: f32,
    pub above: f32,
    pub below: f32,
    /// A mark without a colour takes that of the text round it.
    marks: Vec<(Mark, Option<Color>)>,
}

#[derive(Clone)]
enum Mark {
    Letters { top_left: Vec2, text: String, font: FontId },
    Stroke(Vec<Vec2>),
    Highlight(Rect),
}

impl From<Ink> for Color {
    fn from(ink: Ink) -> Self {
        match ink {
            Ink::Red => Self::InkRed,
            Ink::Green => Self::InkGreen,
            Ink::Blue => Self::InkBlue,
            Ink::Orange => Self::InkOrange,
            Ink::Purple => Self::InkPurple,
            Ink::Cyan => Self::InkCyan,
            Ink::Gray => Self::InkGray,
        }
    }
}

impl Gui<'_> {
    pub(crate) fn typeset(&self, formula: &Formula, size: FormulaSize, values: &LiveValues) -> Typeset {
        Setter::new(self, size, values).row(&formula.atoms)
    }

    /// The formula in the pieces between which a line may break, each with the space that precedes it.
    pub(crate) fn typeset_pieces(&self, formula: &Formula, size: FormulaSize, values: &LiveValues) -> Vec<Typeset> {
        Setter::new(self, size, values).pieces(&formula.atoms)
    }

    /// How far the baseline of the current font lies under the top of its line.
    pub(crate) fn baseline(&self) -> f32 {
        let font = self.ui.current_font();
        (font.ascent / font.font_size * self.ui.current_font_size()).round()
    }
}

impl Typeset {
    pub fn size(&self) -> Vec2 {
        Vec2::new(self.width, self.above + self.below)
    }

    /// Draws in the current window, as much as its draw list has room for.
    pub fn paint(&self, gui: &Gui, top_left: Vec2, color: Color) {
        let origin = (top_left + Vec2::Y * self.above).round();
        let stroke = gui.scale.round().max(1.0);
        for (mark, own_color) in &self.marks {
            if !gui.has_room_to_paint() {
                return;
            }
            let color = own_color.unwrap_or(color);
            match mark {
                Mark::Letters { top_left, text, font } => {
                    let _font = gui.ui.push_font(*font);
                    gui.write(origin + *top_left, color, text);
                }
                Mark::Stroke(points) => {
                    // A line of odd width is sharp if it runs through the middles of pixels.
                    let offset = origin + 0.5 * (stroke % 2.0);
                    let points: Vec<_> = points.iter().map(|&point| (offset + point).to_array()).collect();
                    let list = gui.ui.get_window_draw_list();
                    list.add_polyline(points, gui.theme[color].to_array()).thickness(stroke).build();
                }
                Mark::Highlight(rect) => {
                    gui.fill(origin + rect.min, origin + rect.max, faded(gui.theme[color], 0.22), 3.0 * gui.scale);
                }
            }
        }
    }

    /// Adds a box with the left end of its baseline at `at`, and grows to hold it.
    fn place(&mut self, part: Self, at: Vec2) {
        let at = at.round();
        self.width = self.width.max(at.x + part.width);
        self.above = self.above.max(part.above - at.y);
        self.below = self.below.max(part.below + at.y);
        for (mut mark, color) in part.marks {
            match &mut mark {
                Mark::Letters { top_left, .. } => *top_left += at,
                Mark::Stroke(points) => points.iter_mut().for_each(|point| *point += at),
                Mark::Highlight(rect) => *rect = rect.moved(at),
            }
            self.marks.push((mark, color));
        }
    }

    fn append(&mut self, part: Self) {
        self.place(part, Vec2::X * self.width);
    }

    /// Adds a line through these points, and grows to hold it.
    fn stroke(&mut self, points: Vec<Vec2>) {
        for point in &points {
            self.width = self.width.max(point.x);
            self.above = self.above.max(-point.y);
            self.below = self.below.max(point.y);
        }
        self.marks.push((Mark::Stroke(points), None));
    }

    fn colored(mut self, color: Color) -> Self {
        for (_, own_color) in &mut self.marks {
            own_color.get_or_insert(color);
        }
        self
    }
}
