//! How far a line of Lua is indented, going by the blocks and brackets that are open above it.

use super::highlight;
use crate::gui::theme::Color;

const STEP: &str = "  ";
/// `else` both closes a block and opens one. `elseif` only closes, since its `then` opens.
const OPENERS: [&str; 7] = ["function", "then", "do", "repeat", "else", "{", "("];
const CLOSERS: [&str; 6] = ["end", "until", "else", "elseif", "}", ")"];

pub fn leading_space(line: &str) -> &str {
    &line[..line.len() - line.trim_start_matches([' ', '\t']).len()]
}

/// Whether a line that has been typed this far may need another indent: it has just become a closing word, as `end`,
/// or has just stopped being one, as `endp` on the way to `endpoint`.
pub fn may_change(line: &str) -> bool {
    let typed = line.trim_start();
    let mut without_last = typed.chars();
    without_last.next_back();
    CLOSERS.contains(&typed) || CLOSERS.contains(&without_last.as_str())
}

pub fn closes_block(line: &str) -> bool {
    let lines = highlight::lines(line.trim_start(), highlight::Syntax::Lua);
    lines[0].first().is_some_and(|(_, word)| CLOSERS.contains(&word.as_str()))
}

/// The indent for `line`, which comes after the whole lines `above`.
pub fn of_line(above: &str, line: &str) -> String {
    // For each open block, the indent of the line that opened it.
    let mut open_blocks: Vec<String> = Vec::new();
    let mut next_indent = String::new();
    for pieces in highlight::lines(above, highlight::Syntax::Lua) {
        let text: String = pieces.iter().map(|(_, piece)| piece.as_str()).collect();
        if text.trim().is_empty() {
            continue;
        }
        let mut indent = leading_space(&text).to_owned();
        let mut opened_here = 0;
        for (color, piece) in &pieces {
            if matches!(color, Color::CodeComment | Color::CodeString) {
                continue;
            }
            if CLOSERS.contains(&piece.as_str()) {
                if opened_here > 0 {
                    opened_here -= 1;
                } else if let Some(outer) = open_blocks.pop() {
                    indent = outer;
                }
            }
            if OPENERS.contains(&piece.as_str()) {
                opened_here += 1;
            }
        }
        open_blocks.extend(std::iter::repeat_n(indent.clone(), opened_here));
        next_indent = if opened_here > 0 { indent + STEP } else { indent };
    }
    if closes_block(line) { open_blocks.pop().unwrap_or(next_indent) } else { next_indent }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_line_of_well_indented_code_gets_the_indent_that_it_has() {
        let code = "f(1, function()\n  if a then -- end\n    b = 'do'\n\n    endpoint = {\n      1}\n    c()\n  \
                    elseif d then\n    repeat\n      e()\n    until f\n  else\n    for i = 1, 2 do g() end\n    \
                    h()\n  end\nend)\nx = 1\n";
        let mut above = String::new();
        for line in code.split_inclusive('\n') {
            if line != "\n" {
                assert_eq!(of_line(&above, line.trim()), leading_space(line), "{line}");
            }
            above += line;
        }
    }
}
