//! Reads TeX by recursive descent. It never fails: what it does not understand becomes an [`Atom::Mistake`].

use super::{Accent, Atom, Face, Ink, Role, Row, Table, symbols};

/// Longer sources are cut, and deeper nesting is a mistake, so that no formula exhausts the stack or a frame's time.
const MAX_BYTES: usize = 4000;
const MAX_DEPTH: usize = 24;

struct Parser<'a> {
    rest: &'a str,
    /// Of variables.
    face: Face,
    depth: usize,
    mistakes: Vec<String>,
}

/// The atoms, and the pieces that were not understood.
pub(super) fn parse(source: &str) -> (Row, Vec<String>) {
    let rest = &source[..source.floor_char_boundary(MAX_BYTES)];
    let mut parser = Parser { rest, face: Face::Italic, depth: 0, mistakes: Vec::new() };
    let mut atoms = parser.row();
    while let Some(stray) = parser.token() {
        atoms.push(parser.mistake(stray));
        atoms.extend(parser.row());
    }
    if rest.len() < source.len() {
        atoms.push(parser.mistake("…"));
    }
    (atoms, parser.mistakes)
}

impl<'a> Parser<'a> {
    /// The next letter, or a command with its backslash.
    fn peek(&self) -> Option<&'a str> {
        let rest = self.rest.trim_start();
        let mut letters = rest.chars();
        let length = match (letters.next()?, letters.next()) {
            ('\\', Some(second)) if second.is_ascii_alphabetic() => {
                1 + rest[1..].bytes().take_while(u8::is_ascii_alphabetic).count()
            }
            ('\\', Some(second)) => 1 + second.len_utf8(),
            (first, _) => first.len_utf8(),
        };
        Some(&rest[..length])
    }

    fn token(&mut self) -> Option<&'a str> {
        let token = self.peek()?;
        self.rest = &self.rest.trim_start()[token.len()..];
        Some(token)
    }

    fn take(&mut self, wanted: &str) -> bool {
        self.peek() == Some(wanted) && self.token().is_some()
    }

    fn mistake(&mut self, text: &str) -> Atom {
        self.mistakes.push(text.to_owned());
        Atom::Mistake(text.to_owned())
    }

    fn is_at_end_of_row(&self) -> bool {
        matches!(self.peek(), None | Some("}" | "&" | r"\\" | r"\right" | r"\end"))
    }

    fn row(&mut self) -> Row {
        let mut row = Row::new();
        while !self.is_at_end_of_row() {
            if self.take("^") {
                let script = self.argument();
                attach(&mut row, script, true);
            } else if self.take("_") {
                let script = self.argument();
                attach(&mut row, script, false);
            } else if self.take("'") {
                row.push(Atom::upright("′"));
            } else {
                row.push(self.atom());
            }
        }
        row
    }

    /// A group in braces, or one symbol.
    fn argument(&mut self) -> Row {
        if self.is_at_end_of_row() {
            return vec![self.mistake("{?}")];
        }
        match self.atom() {
            Atom::Group(row) => row,
            atom => vec![atom],
        }
    }

    /// The text between two brackets, as it is written; empty if the opening one is not next.
    fn verbatim(&mut self, opening: &str, closing: char) -> &'a str {
        if !self.take(opening) {
            return "";
        }
        let (text, rest) = self.rest.split_once(closing).unwrap_or_else(|| {
            self.mistakes.push(opening.to_owned());
            (self.rest, "")
        });
        self.rest = rest;
        text
    }

    fn atom(&mut self) -> Atom {
        let token = self.token().unwrap_or_default();
        if self.depth >= MAX_DEPTH {
            self.rest = "";
            return self.mistake("…");
        }
        self.depth += 1;
        let atom = match (token.strip_prefix('\\'), token.chars().next()) {
            (Some(command), _) => self.command(command).unwrap_or_else(|| self.mistake(token)),
            (None, Some('{')) => {
                let mut row = self.row();
                if !self.take("}") {
                    row.insert(0, self.mistake("{"));
                }
                Atom::Group(row)
            }
            (None, Some('~')) => Atom::Space(5),
            (None, letter) => symbols::of_letter(letter.unwrap_or(' '), self.face),
        };
        self.depth -= 1;
        atom
    }

    fn command(&mut self, command: &str) -> Option<Atom> {
        Some(match command {
            "frac" | "dfrac" | "tfrac" => {
                let is_large = (command != "frac").then_some(command == "dfrac");
                Atom::Fraction { over: self.argument(), under: self.argument(), is_large }
            }
            "sqrt" => {
                let degree = self.verbatim("[", ']').chars().map(|letter| symbols::of_letter(letter, self.face));
                Atom::Root { degree: degree.collect(), body: self.argument() }
            }
            "vec" | "overrightarrow" => Atom::Accented(Accent::Arrow, self.argument()),
            "hat" | "widehat" => Atom::Accented(Accent::Hat, self.argument()),
            "bar" | "overline" => Atom::Accented(Accent::Bar, self.argument()),
            "mathrm" | "mathsf" => self.in_face(Face::Upright),
            "mathbf" | "boldsymbol" => self.in_face(Face::Bold),
            "mathit" => self.in_face(Face::Italic),
            "mathbb" if self.verbatim("{", '}') == "R" => Atom::upright("ℝ"),
            "text" | "texttt" => Atom::upright(self.verbatim("{", '}')),
            "operatorname" => {
                Atom::Letters { text: self.verbatim("{", '}').to_owned(), face: Face::Upright, role: Role::Function }
            }
            "color" | "textcolor" => Atom::Colored(Ink::named(self.verbatim("{", '}'))?, self.argument()),
            "boxed" => Atom::Highlighted(self.argument()),
            "live" => Atom::Live(self.verbatim("{", '}').trim().to_owned()),
            "underbrace" | "overbrace" => {
                let (body, is_over) = (self.argument(), command == "overbrace");
                let note = if self.take(if is_over { "^" } else { "_" }) { self.argument() } else { Row::new() };
                Atom::Braced { body, note, is_over }
            }
            "left" => {
                let (left, mut body) = (self.fence(), self.row());
                if !self.take(r"\right") {
                    body.insert(0, self.mistake(r"\left"));
                    return Some(Atom::Group(body));
                }
                Atom::Fenced { left, right: self.fence(), body }
            }
            "begin" => self.table()?,
            _ => match symbols::letter_named(command) {
                Some(letter) if self.face == Face::Bold => symbols::of_letter(letter, self.face),
                _ => symbols::named(command)?,
            },
        })
    }

    fn in_face(&mut self, face: Face) -> Atom {
        let outer = std::mem::replace(&mut self.face, face);
        let row = self.argument();
        self.face = outer;
        Atom::Group(row)
    }

    /// The bracket after `\left` or `\right`; a full stop stands for none.
    fn fence(&mut self) -> Option<char> {
        let token = self.token()?;
        let letter = token.strip_prefix('\\').map_or(token.chars().next(), symbols::letter_named);
        let fence = letter.filter(|&letter| "()[]{}|‖⟨⟩".contains(letter));
        if fence.is_none() && token != "." {
            self.mistakes.push(token.to_owned());
        }
        fence
    }

    /// All that follows `\begin`.
    fn table(&mut self) -> Option<Atom> {
        let name = self.verbatim("{", '}');
        let mut table = Table::default();
        match name {
            "matrix" => {}
            "bmatrix" => (table.left, table.right) = (Some('['), Some(']')),
            "pmatrix" => (table.left, table.right) = (Some('('), Some(')')),
            "vmatrix" => (table.left, table.right) = (Some('|'), Some('|')),
            "cases" => (table.left, table.alignments) = (Some('{'), vec![0.0; 2]),
            "aligned" => (table.is_equations, table.alignments) = (true, vec![1.0, 0.0, 0.0, 0.0]),
            "array" => {
                for letter in self.verbatim("{", '}').chars() {
                    match letter {
                        '|' => table.column_rules.push(table.alignments.len()),
                        'l' => table.alignments.push(0.0),
                        'c' => table.alignments.push(0.5),
                        'r' => table.alignments.push(1.0),
                        _ => {}
                    }
                }
            }
            _ => return None,
        }
        loop {
            if self.take(r"\columns") && self.take("{") {
                table.column_labels = self.cells();
                self.take("}");
            } else if self.take(r"\rows") && self.take("{") {
                table.row_labels = self.cells();
                self.take("}");
            } else if self.take(r"\hline") {
                table.row_rules.push(table.cells.len());
            } else {
                let cells = self.cells();
                let goes_on = self.take(r"\\");
                if goes_on || cells != [Row::new()] {
                    table.cells.push(cells);
                }
                if !goes_on {
                    break;
                }
            }
        }
        let table = Atom::Table(Box::new(table));
        if self.take(r"\end") && self.verbatim("{", '}') == name {
            return Some(table);
        }
        Some(Atom::Group(vec![self.mistake(&format!(r"\begin{{{name}}}")), table]))
    }

    fn cells(&mut self) -> Vec<Row> {
        let mut cells = vec![self.row()];
        while self.take("&") {
            cells.push(self.row());
        }
        cells
    }
}

/// Gives the row's last atom an index or an exponent.
fn attach(row: &mut Row, script: Row, is_upper: bool) {
    // TeX has no sign for degrees, so its users raise a ring.
    if is_upper && script == [symbols::of_letter('∘', Face::Upright)] {
        return row.push(Atom::upright("°"));
    }
    let (base, mut lower, mut upper) = match row.pop() {
        Some(Atom::Scripts { base, lower, upper }) => (base, lower, upper),
        last => (Box::new(last.unwrap_or(Atom::Group(Row::new()))), Row::new(), Row::new()),
    };
    if is_upper {
        upper.extend(script);
    } else {
        lower.extend(script);
    }
    row.push(Atom::Scripts { base, lower, upper });
}
