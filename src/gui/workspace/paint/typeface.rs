//! The Workspace's fonts, and how wide text is in them.

use ab_glyph::{Font, FontRef, ScaleFont};

use crate::core::text::message::Message;

/// The height of a line, in Workspace units.
pub const TEXT_SIZE: f32 = 16.0;

pub struct Typeface {
    pub letters: FontRef<'static>,
    pub icons: FontRef<'static>,
    ascii_widths: [f32; 128],
}

impl Typeface {
    pub fn new() -> Result<Self, Message> {
        let letters = FontRef::try_from_slice(damascene_fonts_roboto::ROBOTO_REGULAR).map_err(Message::verbatim)?;
        let icons = FontRef::try_from_slice(lucide_icons::LUCIDE_FONT_BYTES).map_err(Message::verbatim)?;
        let ascii_widths = std::array::from_fn(|code| advance(&letters, char::from(code as u8)));
        Ok(Self { letters, icons, ascii_widths })
    }

    /// At [`TEXT_SIZE`], as are all widths here.
    pub fn letter_width(&self, letter: char) -> f32 {
        self.ascii_widths.get(letter as usize).copied().unwrap_or_else(|| advance(&self.letters, letter))
    }

    pub fn width(&self, text: &str) -> f32 {
        text.chars().map(|letter| self.letter_width(letter)).sum()
    }

    /// The longest beginning of `text` that fits.
    pub fn fitting<'a>(&self, text: &'a str, width: f32) -> &'a str {
        let mut used = 0.0;
        let overflows = |letter| {
            used += self.letter_width(letter);
            used > width
        };
        &text[..text.find(overflows).unwrap_or(text.len())]
    }

    /// Breaks text at newlines and spaces, and inside a word only if it is too long for a line.
    pub fn wrap<'a>(&self, text: &'a str, width: f32) -> Vec<&'a str> {
        let mut lines = Vec::new();
        for mut rest in text.lines() {
            loop {
                let fitting = self.fitting(rest, width.max(TEXT_SIZE * 2.0));
                if fitting.len() == rest.len() || fitting.is_empty() {
                    break lines.push(rest);
                }
                let end =
                    if rest[fitting.len()..].starts_with(' ') { None } else { fitting.rfind(' ').filter(|&at| at > 0) };
                let (line, next) = rest.split_at(end.unwrap_or(fitting.len()));
                lines.push(line);
                rest = next.trim_start();
            }
        }
        lines
    }
}

fn advance(font: &FontRef, letter: char) -> f32 {
    font.as_scaled(TEXT_SIZE).h_advance(font.glyph_id(if letter.is_control() { ' ' } else { letter }))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_wraps_at_spaces_and_inside_overlong_words() {
        let typeface = Typeface::new().unwrap();
        assert_eq!(typeface.wrap("příliš žluťoučký kůň\n\núpěl", 100.0), ["příliš žluťoučký", "kůň", "", "úpěl"]);
        assert_eq!(typeface.wrap("0000000000", 40.0), ["00000", "00000"]);
    }
}
