//! Formulas in a subset of TeX, as a tree. `docs/lesson-pictures.md` lists the subset, and `Gui::typeset` draws it.

mod evaluate;
mod parser;
mod symbols;

use std::collections::BTreeMap;

pub use self::evaluate::{Quantity, Variables};

/// What `\live{name}` stands for, by name.
pub type LiveValues = BTreeMap<String, Formula>;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Formula {
    /// As it was written.
    pub source: String,
    pub(crate) atoms: Row,
    /// The pieces of the source that were not understood. They are drawn as written, in the colour of errors.
    pub mistakes: Vec<String>,
}

pub(crate) type Row = Vec<Atom>;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Atom {
    Letters {
        text: String,
        face: Face,
        role: Role,
    },
    Group(Row),
    /// `is_large` overrides the size that the surroundings would give to its two parts.
    Fraction {
        over: Row,
        under: Row,
        is_large: Option<bool>,
    },
    Root {
        degree: Row,
        body: Row,
    },
    Scripts {
        base: Box<Atom>,
        lower: Row,
        upper: Row,
    },
    Accented(Accent, Row),
    /// Between brackets that grow with it.
    Fenced {
        left: Option<char>,
        right: Option<char>,
        body: Row,
    },
    Table(Box<Table>),
    Braced {
        body: Row,
        note: Row,
        is_over: bool,
    },
    Colored(Ink, Row),
    Highlighted(Row),
    /// In eighteenths of the font's size.
    Space(i8),
    Live(String),
    Mistake(String),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Face {
    Upright,
    Italic,
    Bold,
}

/// Decides the space round a symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Ordinary,
    Function,
    Operator,
    Relation,
    Opening,
    Closing,
    Punctuation,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Accent {
    Arrow,
    Hat,
    Bar,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Table {
    /// Rows may differ in length.
    pub cells: Vec<Vec<Row>>,
    pub left: Option<char>,
    pub right: Option<char>,
    /// For each column, 0 for left, ½ for centred and 1 for right. Further columns are centred.
    pub alignments: Vec<f32>,
    /// The columns are the two sides of equations, and have no gap between them.
    pub is_equations: bool,
    pub column_labels: Vec<Row>,
    pub row_labels: Vec<Row>,
    /// The columns and the rows before which a line is drawn.
    pub column_rules: Vec<usize>,
    pub row_rules: Vec<usize>,
}

/// A colour of formulas and figures. The theme gives each a shade that suits its background.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ink {
    Red,
    Green,
    Blue,
    Orange,
    Purple,
    Cyan,
    Gray,
}

impl Ink {
    pub(crate) fn named(name: &str) -> Option<Self> {
        Some(match name {
            "red" => Self::Red,
            "green" => Self::Green,
            "blue" => Self::Blue,
            "orange" => Self::Orange,
            "purple" => Self::Purple,
            "cyan" => Self::Cyan,
            "gray" | "grey" => Self::Gray,
            _ => return None,
        })
    }
}

impl Formula {
    /// Any text gives a formula; see [`Self::mistakes`].
    pub fn parse(source: &str) -> Self {
        let (atoms, mistakes) = parser::parse(source);
        Self { source: source.to_owned(), atoms, mistakes }
    }

    /// One line of plain text with formulas between dollar signs.
    pub fn caption(source: &str) -> Self {
        let mut caption = Self { source: source.to_owned(), ..Self::default() };
        let pieces: Vec<_> = source.split('$').collect();
        for (index, piece) in pieces.iter().enumerate() {
            let is_after_dollar = index % 2 == 1;
            if is_after_dollar && index + 1 < pieces.len() {
                let formula = Self::parse(piece);
                caption.atoms.push(Atom::Group(formula.atoms));
                caption.mistakes.extend(formula.mistakes);
            } else if is_after_dollar {
                caption.atoms.push(Atom::upright(&format!("${piece}")));
            } else if !piece.is_empty() {
                caption.atoms.push(Atom::upright(piece));
            }
        }
        caption
    }

    /// A matrix of numbers, given by rows. One row of one number is set without brackets.
    pub(crate) fn of_numbers(rows: &[Vec<f32>], decimals: usize) -> Self {
        let line = |row: &Vec<f32>| row.iter().map(|&number| number_source(number, decimals)).collect::<Vec<_>>();
        let body = rows.iter().map(|row| line(row).join(" & ")).collect::<Vec<_>>().join(r" \\ ");
        match rows {
            [row] if row.len() == 1 => Self::parse(&body),
            _ => Self::parse(&format!(r"\begin{{bmatrix}} {body} \end{{bmatrix}}")),
        }
    }
}

impl Atom {
    pub(crate) fn upright(text: &str) -> Self {
        Self::Letters { text: text.to_owned(), face: Face::Upright, role: Role::Ordinary }
    }

    pub(crate) fn role(&self) -> Role {
        match self {
            Self::Letters { role, .. } => *role,
            Self::Scripts { base, .. } => base.role(),
            _ => Role::Ordinary,
        }
    }
}

/// Without trailing zeros, and never −0.
pub(crate) fn number_source(number: f32, decimals: usize) -> String {
    if number.is_nan() {
        return r"\text{NaN}".to_owned();
    }
    if number.is_infinite() {
        return if number > 0.0 { r"\infty" } else { r"-\infty" }.to_owned();
    }
    let text = format!("{number:.decimals$}");
    let text = if decimals > 0 { text.trim_end_matches('0').trim_end_matches('.') } else { &text };
    if text == "-0" { "0" } else { text }.to_owned()
}
