//! Colours Lua or C++. It need not be valid.

use crate::gui::theme::Color;

#[derive(Clone, Copy, PartialEq)]
pub enum Syntax {
    Lua,
    Cpp,
}

const CPP_KEYWORDS: [&str; 6] = ["auto", "const", "false", "float", "int", "true"];
const LUA_KEYWORDS: [&str; 22] = [
    "and", "break", "do", "else", "elseif", "end", "false", "for", "function", "goto", "if", "in", "local", "nil",
    "not", "or", "repeat", "return", "then", "true", "until", "while",
];

/// For each line, the pieces that make it up.
pub fn lines(code: &str, syntax: Syntax) -> Vec<Vec<(Color, String)>> {
    let (mut lines, mut line) = (Vec::new(), Vec::new());
    let mut rest = code;
    while !rest.is_empty() {
        let (color, length) = token(rest, syntax);
        for (index, piece) in rest[..length].split('\n').enumerate() {
            if index > 0 {
                lines.push(std::mem::take(&mut line));
            }
            if !piece.is_empty() {
                line.push((color, piece.to_owned()));
            }
        }
        rest = &rest[length..];
    }
    lines.push(line);
    lines
}

/// The colour and the length of what `code` starts with.
fn token(code: &str, syntax: Syntax) -> (Color, usize) {
    let until = |is_end: &dyn Fn(char) -> bool| code.find(is_end).unwrap_or(code.len());
    let is_word = |letter: char| letter.is_alphanumeric() || letter == '_';
    let first = code.chars().next().unwrap_or_default();
    let keywords: &[&str] = if syntax == Syntax::Lua { &LUA_KEYWORDS } else { &CPP_KEYWORDS };
    if syntax == Syntax::Cpp && code.starts_with("//") {
        return (Color::CodeComment, until(&|c| c == '\n'));
    }
    if let Some(comment) = code.strip_prefix("--").filter(|_| syntax == Syntax::Lua) {
        return (Color::CodeComment, long_bracket(comment).map_or_else(|| until(&|c| c == '\n'), |length| length + 2));
    }
    if let Some(length) = long_bracket(code) {
        return (Color::CodeString, length);
    }
    match first {
        '"' | '\'' => (Color::CodeString, quoted(code, first)),
        '0'..='9' => (Color::CodeNumber, until(&|c| !is_word(c) && c != '.')),
        _ if is_word(first) => match code.split_at(until(&|c| !is_word(c))) {
            (word, _) if keywords.contains(&word) => (Color::CodeKeyword, word.len()),
            (word, rest) if rest.starts_with('(') => (Color::CodeFunction, word.len()),
            (word, _) => (Color::Text, word.len()),
        },
        _ => (Color::Text, first.len_utf8()),
    }
}

/// The length of a leading `[[…]]` or `[==[…]==]`.
fn long_bracket(code: &str) -> Option<usize> {
    let after_level = code.strip_prefix('[')?.trim_start_matches('=');
    after_level.strip_prefix('[')?;
    let close = format!("]{}]", "=".repeat(code.len() - after_level.len() - 1));
    Some(code.find(&close).map_or(code.len(), |start| start + close.len()))
}

fn quoted(code: &str, quote: char) -> usize {
    let mut letters = code.char_indices().skip(1);
    while let Some((index, letter)) = letters.next() {
        match letter {
            '\\' => {
                letters.next();
            }
            '\n' => return index,
            _ if letter == quote => return index + 1,
            _ => {}
        }
    }
    code.len()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn comments_and_strings_hide_keywords_and_no_letter_is_lost() {
        let code = "if x then --[=[ end\n]] ]=] f('ř\\' end', 1.5) -- do\n\"open";
        let lines = lines(code, Syntax::Lua);
        let color_of = |text: &str| lines.iter().flatten().find(|piece| piece.1 == text).unwrap().0;
        let colors = ["then", "]] ]=]", "f", "'ř\\' end'", "1.5", "-- do"].map(color_of);
        use Color::*;
        assert_eq!(colors, [CodeKeyword, CodeComment, CodeFunction, CodeString, CodeNumber, CodeComment]);
        let joined: Vec<String> =
            lines.iter().map(|line| line.iter().map(|piece| piece.1.as_str()).collect()).collect();
        assert_eq!(joined.join("\n"), code);
    }
}
