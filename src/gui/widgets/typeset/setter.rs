//! Makes a box of each kind of atom. Lengths are shares of the height of a line in the size being set.

use glam::{Vec2, vec2};
use node_canvas::Rect;

use super::{FormulaSize, Mark, Typeset};
use crate::core::text::formula::{Accent, Atom, Face, LiveValues, Role};
use crate::gui::theme::Color;
use crate::gui::widgets::Gui;

/// How far above the baseline the minus sign, a fraction's line and the middle of a matrix lie.
pub(super) const AXIS: f32 = 0.3;
const TALL_LETTER: f32 = 0.66;
const SHORT_LETTER: f32 = 0.48;
const DESCENDER: f32 = 0.2;
const SHORT_LETTERS: &str = "acegmnopqrsuvwxyzαγεηικμνπρστυφχω.,";
const DESCENDING_LETTERS: &str = "gjpqyQβγζημξρφχψ()[]{}|‖/,;";

/// The font's alpha cannot be told from its a, so ours is drawn with crossing tails, as by hand. These are its points in
/// the unit square, with Y up and this many steps to each half.
pub(crate) fn alpha_stroke(steps: i8) -> impl Iterator<Item = Vec2> {
    (-steps..=steps).map(move |step| {
        let angle = 1.5 * f32::from(step) / f32::from(steps);
        let (across, up) = (angle.sin().powi(2), (3.0 * angle).sin());
        vec2(across + 0.06 * up, (1.0 + up) / 2.0)
    })
}

#[derive(Clone, Copy)]
pub(super) struct Setter<'a> {
    pub gui: &'a Gui<'a>,
    pub size: FormulaSize,
    /// `None` within a live value, which therefore cannot contain itself.
    values: Option<&'a LiveValues>,
    /// Within an index or an exponent, where signs get no space.
    is_tight: bool,
}

impl<'a> Setter<'a> {
    pub fn new(gui: &'a Gui<'a>, size: FormulaSize, values: &'a LiveValues) -> Self {
        Self { gui, size, values: Some(values), is_tight: false }
    }

    pub fn small(self) -> Self {
        Self { size: FormulaSize::Small, ..self }
    }

    fn font(&self, face: Face) -> imgui::FontId {
        let fonts = self.gui.fonts;
        match (face, self.size == FormulaSize::Small) {
            (Face::Upright, false) => fonts.regular,
            (Face::Italic, false) => fonts.italic,
            (Face::Bold, false) => fonts.bold,
            (Face::Upright, true) => fonts.small,
            (Face::Italic, true) => fonts.small_italic,
            (Face::Bold, true) => fonts.small_bold,
        }
    }

    /// In whole pixels.
    pub fn length(&self, share_of_line: f32) -> f32 {
        let _font = self.gui.ui.push_font(self.font(Face::Upright));
        (share_of_line * self.gui.ui.current_font_size()).round()
    }

    pub fn row(&self, atoms: &[Atom]) -> Typeset {
        let mut row = Typeset::default();
        for piece in self.pieces(atoms) {
            row.append(piece);
        }
        row
    }

    /// A new piece starts at each relation and operator outside brackets, and at a matrix that follows another.
    pub fn pieces(&self, atoms: &[Atom]) -> Vec<Typeset> {
        let (mut pieces, mut piece) = (Vec::new(), Typeset::default());
        let mut previous: Option<(Role, &Atom)> = None;
        let mut open_brackets = 0;
        for atom in atoms {
            let mut role = atom.role();
            let follows_operand = matches!(previous, Some((Role::Ordinary | Role::Closing, _)));
            if role == Role::Operator && !follows_operand {
                // It is the sign of a number.
                role = Role::Opening;
            }
            if let Some((previous_role, previous_atom)) = previous {
                let is_next_matrix = matches!((previous_atom, atom), (Atom::Table(_), Atom::Table(_)));
                if open_brackets <= 0 && (matches!(role, Role::Relation | Role::Operator) || is_next_matrix) {
                    pieces.push(std::mem::take(&mut piece));
                }
                piece.width += self.length(self.space_between(previous_role, role));
            }
            open_brackets += i32::from(atom.role() == Role::Opening) - i32::from(role == Role::Closing);
            piece.append(self.atom(atom));
            previous = Some((role, atom));
        }
        pieces.push(piece);
        pieces
    }

    fn space_between(&self, left: Role, right: Role) -> f32 {
        match (left, right) {
            (Role::Function, Role::Ordinary | Role::Function) | (Role::Ordinary | Role::Closing, Role::Function) => {
                0.16
            }
            _ if self.is_tight => 0.0,
            (Role::Relation, Role::Relation) => 0.0,
            (Role::Relation, _) | (_, Role::Relation) => 0.28,
            (Role::Operator, _) | (_, Role::Operator) => 0.2,
            (Role::Punctuation, _) => 0.2,
            _ => 0.0,
        }
    }

    fn atom(&self, atom: &Atom) -> Typeset {
        match atom {
            Atom::Letters { text, face: Face::Italic, .. } if text == "α" => self.alpha(),
            Atom::Letters { text, face, .. } => self.letters(text, *face),
            Atom::Group(row) => self.row(row),
            Atom::Fraction { over, under, is_large } => {
                let is_large = is_large.unwrap_or(self.size == FormulaSize::Display);
                let parts = if is_large { Self { size: FormulaSize::Inline, ..*self } } else { self.small() };
                self.fraction(parts.row(over), parts.row(under))
            }
            Atom::Root { degree, body } => self.root(self.small().row(degree), self.row(body)),
            Atom::Scripts { base, lower, upper } => self.scripts(self.atom(base), lower, upper),
            Atom::Accented(accent, row) => self.accented(*accent, self.row(row)),
            Atom::Fenced { left, right, body } => self.fenced(*left, self.row(body), *right),
            Atom::Table(table) => self.table(table),
            Atom::Braced { body, note, is_over } => self.braced(self.row(body), self.small().row(note), *is_over),
            Atom::Colored(ink, row) => self.row(row).colored((*ink).into()),
            Atom::Highlighted(row) => self.highlighted(self.row(row)),
            Atom::Space(eighteenths) => {
                Typeset { width: self.length(f32::from(*eighteenths) / 20.0), ..Typeset::default() }
            }
            Atom::Live(name) => match self.values.and_then(|values| values.get(name)) {
                Some(value) => Self { values: None, ..*self }.row(&value.atoms),
                None => self.letters("?", Face::Upright).colored(Color::DisabledText),
            },
            Atom::Mistake(text) => self.letters(text, Face::Upright).colored(Color::ErrorText),
        }
    }

    pub fn letters(&self, text: &str, face: Face) -> Typeset {
        let font = self.font(face);
        let is_short = text.chars().all(|letter| SHORT_LETTERS.contains(letter));
        let above = self.length(if is_short { SHORT_LETTER } else { TALL_LETTER });
        let descends = text.contains(|letter| DESCENDING_LETTERS.contains(letter));
        let below = if descends { self.length(DESCENDER) } else { 0.0 };
        let _font = self.gui.ui.push_font(font);
        // A slanted letter leans out of its place.
        let overhang = if face == Face::Italic { 0.7 * self.gui.scale } else { 0.0 };
        let mark = Mark::Letters { top_left: Vec2::NEG_Y * self.gui.baseline(), text: text.to_owned(), font };
        Typeset { width: self.gui.text_width(text) + overhang, above, below, marks: vec![(mark, None)] }
    }

    fn alpha(&self) -> Typeset {
        let (width, height) = (self.length(0.5), self.length(SHORT_LETTER) - self.gui.scale);
        let place = |point: Vec2| vec2(self.length(0.06) + width * point.x, -self.gui.scale - height * point.y);
        let mut alpha = Typeset { width: self.length(0.7), ..Typeset::default() };
        alpha.stroke(alpha_stroke(14).map(place).collect());
        alpha
    }

    fn fraction(&self, over: Typeset, under: Typeset) -> Typeset {
        let (margin, gap, axis) = (self.length(0.1), self.length(0.18), -self.length(AXIS));
        let width = (over.width.max(under.width) + 2.0 * margin).round();
        let mut fraction = Typeset { width: width + 2.0 * margin, ..Typeset::default() };
        fraction.stroke(vec![vec2(margin, axis), vec2(margin + width, axis)]);
        // Letters of all heights get the same baselines, so that fractions side by side line up.
        let over_at = vec2(margin + (width - over.width) / 2.0, axis - gap - over.below.max(self.length(0.08)));
        let under_at = vec2(margin + (width - under.width) / 2.0, axis + gap + under.above.max(self.length(0.58)));
        fraction.place(over, over_at);
        fraction.place(under, under_at);
        fraction
    }

    fn root(&self, degree: Typeset, body: Typeset) -> Typeset {
        let top = -body.above.max(self.length(TALL_LETTER)) - self.length(0.18);
        let bottom = body.below + self.length(0.06);
        let (sign_width, hook) = (self.length(0.55), bottom - self.length(0.4));
        let left = (degree.width - 0.55 * sign_width).max(0.0).round();
        let body_left = left + sign_width + self.length(0.1);
        let mut root = Typeset::default();
        root.stroke(vec![
            vec2(left, hook + self.length(0.1)),
            vec2(left + 0.22 * sign_width, hook),
            vec2(left + 0.52 * sign_width, bottom),
            vec2(left + sign_width, top),
            vec2(body_left + body.width + self.length(0.06), top),
        ]);
        root.place(degree, vec2(0.0, hook - self.length(0.12)));
        root.place(body, vec2(body_left, 0.0));
        root.width += self.length(0.1);
        root
    }

    fn scripts(&self, mut base: Typeset, lower: &[Atom], upper: &[Atom]) -> Typeset {
        let setter = Self { is_tight: true, ..self.small() };
        let (left, has_both) = (base.width, !lower.is_empty() && !upper.is_empty());
        let raised = self.length(if has_both { 0.45 } else { 0.36 }).max(base.above - self.length(0.4));
        let lowered = self.length(if has_both { 0.3 } else { 0.22 }).max(base.below);
        if !upper.is_empty() {
            base.place(setter.row(upper), vec2(left + self.length(0.04), -raised));
        }
        if !lower.is_empty() {
            base.place(setter.row(lower), vec2(left, lowered));
        }
        base.width += self.length(0.05);
        base
    }

    fn accented(&self, accent: Accent, mut body: Typeset) -> Typeset {
        let (y, barb) = (-body.above - self.length(0.2), self.length(0.13));
        let left = self.length(0.08);
        let right = (body.width + self.length(0.04)).round().max(left + 3.0 * barb);
        match accent {
            Accent::Bar => body.stroke(vec![vec2(left, y), vec2(right, y)]),
            Accent::Hat => {
                let middle = (left + right) / 2.0;
                let foot = |side: f32| vec2(middle + side * 1.3 * barb, y + 0.6 * barb);
                body.stroke(vec![foot(-1.0), vec2(middle, y - 0.8 * barb), foot(1.0)]);
            }
            Accent::Arrow => {
                body.stroke(vec![vec2(left - 0.5, y), vec2(right, y)]);
                body.stroke(vec![vec2(right - barb, y - barb), vec2(right, y), vec2(right - barb, y + barb)]);
            }
        }
        body
    }

    fn highlighted(&self, body: Typeset) -> Typeset {
        let margin = self.length(0.16);
        let (above, below) = (body.above.max(self.length(TALL_LETTER)) + margin, body.below + margin);
        let width = body.width + 2.0 * margin;
        let tint = Mark::Highlight(Rect { min: vec2(0.0, -above), max: vec2(width, below) });
        let mut highlighted = Typeset { width, above, below, marks: vec![(tint, Some(Color::InkOrange))] };
        highlighted.place(body, vec2(margin, 0.0));
        highlighted
    }
}
