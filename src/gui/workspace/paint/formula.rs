//! Sets the formulas of transforms in the Workspace's own font, which follows the zoom as the interface's cannot.
//!
//! It knows only what those formulas use: letters, indices, exponents, fractions and bars.

use glam::{Vec2, Vec4, vec2};
use node_canvas::Rect;

use super::{Painter, TEXT_SIZE, Typeface};
use crate::core::text::formula::{Atom, Formula, Role};

const SCRIPT_SIZE: f32 = 12.0;
const FRACTION_SIZE: f32 = 15.0;
/// From a fraction's line to the middles of its two parts.
const FRACTION_OFFSET: f32 = 8.0;

/// Its marks are placed from the middle of its left edge.
#[derive(Clone, Debug, Default)]
pub struct FormulaBox {
    pub size: Vec2,
    marks: Vec<(Vec2, Mark)>,
}

#[derive(Clone, Debug)]
enum Mark {
    Text { text: String, size: f32 },
    Line { width: f32 },
}

impl FormulaBox {
    pub fn new(formula: &Formula, typeface: &Typeface) -> Self {
        Self::of_row(&formula.atoms, TEXT_SIZE, typeface)
    }

    fn of_row(atoms: &[Atom], size: f32, typeface: &Typeface) -> Self {
        let mut row = Self::default();
        for (index, atom) in atoms.iter().enumerate() {
            let follows_operand = index > 0 && atoms[index - 1].role() != Role::Relation;
            let (before, after) = match atom.role() {
                Role::Relation => (4.0, 4.0),
                Role::Operator if follows_operand => (2.0, 2.0),
                Role::Function => (0.0, 3.0),
                Role::Punctuation => (0.0, 3.0),
                _ => (0.0, 0.0),
            };
            row.size.x += before;
            row.add(atom, size, typeface);
            row.size.x += after;
        }
        row
    }

    fn add(&mut self, atom: &Atom, size: f32, typeface: &Typeface) {
        let set = |atoms: &[Atom], size| Self::of_row(atoms, size, typeface);
        match atom {
            Atom::Letters { text, .. } => {
                self.marks.push((Vec2::X * self.size.x, Mark::Text { text: text.clone(), size }));
                self.size = vec2(self.size.x + typeface.width(text) * size / TEXT_SIZE + 0.5, self.size.y.max(size));
            }
            Atom::Scripts { base, lower, upper } => {
                self.add(base, size, typeface);
                let left = self.size.x;
                self.place(set(lower, SCRIPT_SIZE), vec2(left, 3.5));
                self.place(set(upper, SCRIPT_SIZE), vec2(left, -3.5));
            }
            Atom::Fraction { over, under, .. } => {
                let (over, under, left) = (set(over, FRACTION_SIZE), set(under, FRACTION_SIZE), self.size.x + 1.5);
                let width = over.size.x.max(under.size.x) + 2.0;
                self.marks.push((vec2(left, 0.0), Mark::Line { width }));
                for (part, y) in [(over, -FRACTION_OFFSET), (under, FRACTION_OFFSET)] {
                    let at = vec2(left + (width - part.size.x) / 2.0, y);
                    self.place(part, at);
                }
                self.size.x = left + width;
            }
            Atom::Fenced { left, right, body } => {
                let fence = |letter: &Option<char>| Atom::upright(&letter.iter().collect::<String>());
                self.add(&fence(left), size, typeface);
                self.place(set(body, size), Vec2::X * self.size.x);
                self.add(&fence(right), size, typeface);
            }
            Atom::Group(row) => self.place(set(row, size), Vec2::X * self.size.x),
            Atom::Space(eighteenths) => self.size.x += f32::from(*eighteenths) * size / 18.0,
            _ => self.add(&Atom::upright("?"), size, typeface),
        }
    }

    /// Adds a box with the middle of its left edge at `at`, and grows to hold it.
    fn place(&mut self, part: Self, at: Vec2) {
        self.size = self.size.max(vec2(at.x + part.size.x, 2.0 * at.y.abs() + part.size.y));
        self.marks.extend(part.marks.into_iter().map(|(place, mark)| (place + at, mark)));
    }

    pub fn paint(&self, painter: &mut Painter, center: Vec2, color: Vec4) {
        let origin = center - Vec2::X * self.size.x / 2.0;
        for (place, mark) in &self.marks {
            match mark {
                Mark::Text { text, size } => painter.text(text, origin + *place, 0.0, *size, color),
                Mark::Line { width } => painter.rect(Rect::at(origin + *place, vec2(*width, 1.0)), color),
            }
        }
    }
}
