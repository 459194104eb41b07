//! Fills in the templates of the operator table.

use super::literal;
use crate::core::node::Pin;
use crate::core::node::value::PinSpec;

#[derive(Clone, Debug)]
pub enum Piece {
    Text(String),
    Value(Pin),
}

/// The first alternative that can be filled from `source_of`, which gives the output wired to an input.
pub fn choose(template: &str, inputs: &[PinSpec], source_of: impl Fn(usize) -> Option<Pin>) -> Option<Vec<Piece>> {
    template.split(" | ").find_map(|alternative| {
        let mut sections = alternative.split('{');
        let mut pieces = vec![Piece::Text(sections.next()?.to_owned())];
        for section in sections {
            let (placeholder, text) = section.split_once('}')?;
            let (index, unplugged) = placeholder.split_once('?').map_or((placeholder, None), |(a, b)| (a, Some(b)));
            let index: usize = index.parse().ok()?;
            pieces.push(match (source_of(index), unplugged) {
                (Some(source), _) => Piece::Value(source),
                (None, Some("")) => Piece::Text(literal::value(&inputs.get(index)?.pin_type.initial_value())),
                (None, unplugged) => Piece::Text(unplugged?.to_owned()),
            });
            pieces.push(Piece::Text(text.to_owned()));
        }
        Some(pieces)
    })
}

/// Joins the pieces, with brackets round each value that could bind to its neighbours.
pub fn fill<'a>(pieces: &[Piece], expression_of: impl Fn(Pin) -> &'a str) -> String {
    let mut text = String::new();
    for (place, piece) in pieces.iter().enumerate() {
        match piece {
            Piece::Text(piece) => text.push_str(piece),
            Piece::Value(pin) => {
                let after = if let Some(Piece::Text(after)) = pieces.get(place + 1) { after.as_str() } else { "" };
                let is_delimited = (text.is_empty() || text.ends_with('(') || text.ends_with(", "))
                    && (after.is_empty() || after.starts_with([')', ',']));
                let expression = expression_of(*pin);
                text.push_str(&if is_delimited { expression.to_owned() } else { operand(expression) });
            }
        }
    }
    text
}

/// The expression, in brackets unless it is a single term.
pub fn operand(expression: &str) -> String {
    let mut depth = 0;
    let has_operator = expression.chars().any(|character| {
        depth += i32::from(character == '(') - i32::from(character == ')');
        depth == 0 && character == ' '
    });
    if has_operator || expression.starts_with('-') { format!("({expression})") } else { expression.to_owned() }
}
