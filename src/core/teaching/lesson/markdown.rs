//! The Markdown of lessons. Unlike common Markdown it goes by lines: each source line is a line on screen.

use crate::core::teaching::staging::Diagram;
use crate::core::text::formula::Formula;

#[derive(Clone, Debug, PartialEq)]
pub enum Block {
    /// A line that wraps, under its first span if it has a marker. It may be empty.
    Line {
        indent: usize,
        marker: Option<Marker>,
        spans: Vec<Span>,
    },
    /// Levels 1 to 3.
    Heading {
        level: usize,
        spans: Vec<Span>,
    },
    Rule,
    /// Lines in a fixed-width font.
    Code(String),
    /// Centred on a line of its own.
    Formula(Formula),
    Diagram(Diagram),
    /// `file` is one of the lesson's files; `note` shows on hover.
    Image {
        file: String,
        note: String,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Marker {
    Bullet,
    Number(u32),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Span {
    Text {
        text: String,
        style: Style,
    },
    /// The address starts with `http://` or `https://`.
    Link {
        text: String,
        url: String,
    },
    /// Rows of equal length, to be drawn in brackets.
    Matrix(Vec<Vec<String>>),
    Formula(Formula),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    Plain,
    Bold,
    /// Bold in the accent colour.
    Accent,
    Code,
}

pub(crate) const CODE_FENCE: &str = "```";
const DISPLAY_FENCE: &str = "$$";
const MAX_FORMULA_LINES: usize = 40;
/// How far the end of a construct is sought, which keeps the time linear on a line full of openings.
const MAX_CONSTRUCT_BYTES: usize = 2000;

pub fn parse(text: &str) -> Vec<Block> {
    let mut blocks = Vec::new();
    let mut lines = text.lines();
    while let Some(line) = lines.next() {
        let content = line.trim();
        let level = content.bytes().take_while(|&byte| byte == b'#').count();
        if is_fence(content) {
            let code = lines.by_ref().take_while(|line| !is_fence(line)).collect::<Vec<_>>().join("\n");
            let is_diagram = content[CODE_FENCE.len()..].trim() == "diagram";
            blocks.push(if is_diagram { Block::Diagram(Diagram::parse(&code)) } else { Block::Code(code) });
        } else if let Some(formula) = display_formula(content, &mut lines) {
            blocks.push(Block::Formula(formula));
        } else if content.len() >= 3 && ["*", "_"].iter().any(|mark| content.trim_start_matches(mark).is_empty()) {
            blocks.push(Block::Rule);
        } else if level > 0 && content[level..].starts_with(' ') {
            let (spans, images) = inline(content[level..].trim_start());
            blocks.push(Block::Heading { level: level.min(3), spans });
            blocks.extend(images);
        } else {
            let spaces: usize = line.chars().map_while(|letter| " \t".find(letter)).map(|place| place + 1).sum();
            let (marker, content) = list_item(content).map_or((None, content), |(marker, rest)| (Some(marker), rest));
            // In I3T 2.1 the outermost bullets are stars after two spaces.
            let free_levels = usize::from(marker.is_some() && line.trim_start().starts_with('*'));
            let (spans, images) = inline(content);
            if images.is_empty() || !spans.is_empty() {
                blocks.push(Block::Line { indent: (spaces / 2).saturating_sub(free_levels).min(12), marker, spans });
            }
            blocks.extend(images);
        }
    }
    blocks
}

/// A formula between `$$` at the start of `first` and `$$` at the end of it or of a later line, which is then taken.
fn display_formula(first: &str, lines: &mut std::str::Lines) -> Option<Formula> {
    let mut source = first.strip_prefix(DISPLAY_FENCE)?.to_owned();
    let mut ahead = lines.clone();
    for _ in 0..MAX_FORMULA_LINES {
        if source.contains(DISPLAY_FENCE) {
            break;
        }
        source.extend([" ", ahead.next()?.trim()]);
    }
    let source = source.strip_suffix(DISPLAY_FENCE)?.trim();
    if source.is_empty() || source.contains('$') {
        return None;
    }
    *lines = ahead;
    Some(Formula::parse(source))
}

/// Splits `$formula$after`. Dollar signs of prose are told apart as in Pandoc: a formula neither starts nor ends with
/// a space, and no letter or digit touches its dollar signs from outside.
fn inline_formula(source: &str, before: Option<char>) -> Option<(&str, &str)> {
    let (formula, after) = source.strip_prefix('$')?.split_once('$')?;
    let is_outside = |letter: Option<char>| letter.is_none_or(|letter| !letter.is_alphanumeric() && letter != '$');
    let is_formula = !formula.is_empty() && formula.trim() == formula && is_outside(before);
    (is_formula && is_outside(after.chars().next())).then_some((formula, after))
}

/// Emphasised text, with the formulas in it set apart.
fn with_formulas(mut rest: &str, style: Style) -> Vec<Span> {
    let mut spans = Vec::new();
    while let Some((start, (formula, after))) = rest
        .match_indices('$')
        .find_map(|(start, _)| Some((start, inline_formula(&rest[start..], rest[..start].chars().next_back())?)))
    {
        spans.extend([text(&rest[..start], style), Span::Formula(Formula::parse(formula))]);
        rest = after;
    }
    spans.push(text(rest, style));
    spans
}

pub(crate) fn is_fence(line: &str) -> bool {
    line.trim().strip_prefix(CODE_FENCE).is_some_and(|language| !language.contains('`'))
}

pub(crate) fn is_web_address(url: &str) -> bool {
    let has_scheme = |scheme: &str| url.get(..scheme.len()).is_some_and(|start| start.eq_ignore_ascii_case(scheme));
    (has_scheme("http://") || has_scheme("https://"))
        && !url.contains(|letter: char| letter.is_whitespace() || letter.is_control() || "\"<>\\^`|".contains(letter))
}

fn list_item(content: &str) -> Option<(Marker, &str)> {
    let (first, rest) = content.split_once(' ')?;
    let number = || first.strip_suffix('.').filter(|digits| digits.len() <= 2)?.parse().ok().map(Marker::Number);
    let marker = if matches!(first, "-" | "*") { Marker::Bullet } else { number()? };
    Some((marker, rest.trim_start()))
}

/// The spans of a line, and the pictures that go below it.
fn inline(line: &str) -> (Vec<Span>, Vec<Block>) {
    let mut spans = Vec::new();
    let mut images = Vec::new();
    let mut rest = line;
    while let Some(letter) = rest.chars().next() {
        let ahead = &rest[..rest.floor_char_boundary(MAX_CONSTRUCT_BYTES)];
        let before = line[..line.len() - rest.len()].chars().next_back();
        let found = match letter {
            '$' => {
                inline_formula(ahead, before).map(|(formula, after)| (Span::Formula(Formula::parse(formula)), after))
            }
            '\\' if inline_formula(&ahead[1..], before).is_some() => Some((text("$", Style::Plain), &ahead[2..])),
            '\\' => {
                ahead[1..].strip_prefix(['*', '_', '`', '[']).map(|after| (text(&ahead[1..2], Style::Plain), after))
            }
            '`' => ahead[1..].split_once('`').map(|(code, after)| (text(code, Style::Code), after)),
            '*' | '_' if before.is_none_or(|before| before.is_whitespace() || "(„“\"".contains(before)) => {
                emphasis(ahead)
            }
            '[' => matrix(ahead).or_else(|| link(ahead)),
            '!' => bracketed(&ahead[1..]).map(|(note, file, after)| {
                images.push(Block::Image { file: file.to_owned(), note: note.to_owned() });
                (text("", Style::Plain), after)
            }),
            _ => None,
        };
        let (span, after) = found.unwrap_or_else(|| {
            let (first, after) = ahead.split_at(letter.len_utf8());
            (text(first, Style::Plain), after)
        });
        rest = &rest[ahead.len() - after.len()..];
        match (spans.last_mut(), span) {
            (_, Span::Text { text, .. }) if text.is_empty() => {}
            (Some(Span::Text { text, style: Style::Plain }), Span::Text { text: more, style: Style::Plain }) => {
                text.push_str(&more);
            }
            (_, Span::Text { text, style: style @ (Style::Bold | Style::Accent) }) => {
                spans.extend(with_formulas(&text, style));
            }
            (_, span) => spans.push(span),
        }
    }
    (spans, images)
}

fn text(text: &str, style: Style) -> Span {
    Span::Text { text: text.to_owned(), style }
}

fn emphasis(source: &str) -> Option<(Span, &str)> {
    let marks = [("**", Style::Bold), ("__", Style::Bold), ("*", Style::Accent), ("_", Style::Accent)];
    let (mark, style) = marks.into_iter().find(|(mark, _)| source.starts_with(mark))?;
    let (inner, after) = source[mark.len()..].split_once(mark)?;
    inner.starts_with(|letter: char| !letter.is_whitespace()).then(|| (text(inner, style), after))
}

/// Splits `[label](target)after`. The target may hold pairs of parentheses.
fn bracketed(source: &str) -> Option<(&str, &str, &str)> {
    let (label, rest) = source.strip_prefix('[')?.split_once(']')?;
    let rest = rest.strip_prefix('(')?;
    let mut depth = 0;
    let end = rest.find(|letter| {
        depth += i32::from(letter == '(') - i32::from(letter == ')');
        depth < 0
    })?;
    Some((label, rest[..end].trim(), &rest[end + 1..]))
}

/// A link to anything but the web is only its text.
fn link(source: &str) -> Option<(Span, &str)> {
    let (label, url, after) = bracketed(source)?;
    let link = || Span::Link { text: label.to_owned(), url: url.to_owned() };
    Some((if is_web_address(url) { link() } else { text(label, Style::Plain) }, after))
}

/// `[[1 0; 0 1]]`, or with commas between cells that hold spaces.
fn matrix(source: &str) -> Option<(Span, &str)> {
    let (inner, after) = source.strip_prefix("[[")?.split_once("]]")?;
    let is_separator = |letter: char| if inner.contains(',') { letter == ',' } else { letter.is_whitespace() };
    let cells = |row: &str| -> Vec<_> {
        row.split(is_separator).map(str::trim).filter(|cell| !cell.is_empty()).map(str::to_owned).collect()
    };
    let rows: Vec<_> = inner.split(';').map(cells).collect();
    let is_table = !inner.contains(['[', ']']) && rows.iter().all(|row| !row.is_empty() && row.len() == rows[0].len());
    is_table.then_some((Span::Matrix(rows), after))
}
