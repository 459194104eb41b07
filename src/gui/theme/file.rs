//! Theme files: the YAML of I3T 2.1. A colour is `[r, g, b, a]` from 0 to 1, or `"#RRGGBBAA"`.

use glam::Vec4;
use yaml_rust2::parser::{Event, Parser};
use yaml_rust2::yaml::Hash;
use yaml_rust2::{Yaml, YamlEmitter, YamlLoader};

use super::{COLORS, LIGHT, SIZES, Theme, unpacked};
use crate::core::text::message::{Message, phrase};
use crate::message;

const FORMAT_VERSION: i64 = 1;
const MAX_DEPTH: usize = 16;

impl Theme {
    /// What the file lacks comes from our dark or light theme, by its `mode`. Also returns a note for each bad value.
    pub fn parse(text: &str) -> Result<(Self, Vec<Message>), Message> {
        let source = load(text)?;
        let mut theme = Self::default();
        let mode = source["mode"].as_str().unwrap_or("dark").trim().to_lowercase();
        if mode == "light" {
            theme.is_light = true;
            theme.take_values(&load(LIGHT)?);
        }
        let mut unusable = theme.take_values(&source);
        if mode != "light" && mode != "dark" {
            unusable.push("mode");
        }
        theme.source = source.into_hash().unwrap_or_default();
        Ok((theme, unusable.iter().map(|key| message!("The theme's value of {} cannot be used", key)).collect()))
    }

    /// Keys that this release does not know are written as they were read, unless the file would then not open:
    /// the YAML writer spells some odd keys in a way that its reader refuses.
    pub(crate) fn file_text(&self) -> String {
        let text = self.written_over(self.source.clone());
        if load(&text).is_ok() { text } else { self.written_over(Hash::new()) }
    }

    fn written_over(&self, mut root: Hash) -> String {
        let key = |name: &str| Yaml::String(name.to_owned());
        let number = |value: f32| Yaml::Real(format!("{value:?}"));
        root.entry(key("formatVersion")).or_insert(Yaml::Integer(FORMAT_VERSION));
        root.replace(key("mode"), key(if self.is_light { "light" } else { "dark" }));
        let colors =
            COLORS.iter().map(|&(color, name, _)| (name, Yaml::Array(self[color].to_array().map(number).into())));
        let mut copy = self.clone();
        let sizes = SIZES.iter().map(|size| (size.key, number(*(size.value)(&mut copy))));
        for (section, values) in [("colors", colors.collect::<Vec<_>>()), ("sizes", sizes.collect())] {
            let mut entries = root.get(&key(section)).and_then(Yaml::as_hash).cloned().unwrap_or_else(Hash::new);
            for (name, value) in values {
                entries.replace(key(name), value);
            }
            root.replace(key(section), Yaml::Hash(entries));
        }
        let mut text = String::new();
        _ = YamlEmitter::new(&mut text).dump(&Yaml::Hash(root));
        text + "\n"
    }

    /// Returns the keys whose values did not fit.
    fn take_values(&mut self, source: &Yaml) -> Vec<&'static str> {
        let mut unusable = Vec::new();
        for &(color, key, _) in COLORS.iter().filter(|entry| !source["colors"][entry.1].is_badvalue()) {
            match read_color(&source["colors"][key]) {
                Some(value) => self[color] = value,
                None => unusable.push(key),
            }
        }
        for size in SIZES.iter().filter(|size| !source["sizes"][size.key].is_badvalue()) {
            match read_number(&source["sizes"][size.key]) {
                Some(value) => *(size.value)(self) = value.clamp(*size.range.start(), *size.range.end()),
                None => unusable.push(size.key),
            }
        }
        unusable
    }
}

fn load(text: &str) -> Result<Yaml, Message> {
    // The loader recurses and copies what an alias names, so a small file could exhaust the stack or the memory.
    let (mut parser, mut depth) = (Parser::new_from_str(text), 0);
    loop {
        match parser.next_token().map_err(Message::verbatim)?.0 {
            Event::StreamEnd => break,
            Event::SequenceStart(..) | Event::MappingStart(..) if depth < MAX_DEPTH => depth += 1,
            Event::SequenceEnd | Event::MappingEnd => depth -= 1,
            Event::SequenceStart(..) | Event::MappingStart(..) | Event::Alias(_) => {
                return Err(phrase("a theme cannot use aliases or deep nesting").into());
            }
            _ => {}
        }
    }
    let document = YamlLoader::load_from_str(text).map_err(Message::verbatim)?.into_iter().next();
    let is_theme = |document: &Yaml| ["mode", "colors", "sizes"].iter().any(|key| !document[*key].is_badvalue());
    document.filter(is_theme).ok_or_else(|| phrase("it is not a theme").into())
}

fn read_number(value: &Yaml) -> Option<f32> {
    let number = value.as_f64().or(value.as_i64().map(|whole| whole as f64));
    number.or_else(|| value.as_str()?.trim().replace(',', ".").parse().ok()).map(|n| n as f32).filter(|n| n.is_finite())
}

fn read_color(value: &Yaml) -> Option<Vec4> {
    if let Some(text) = value.as_str() {
        let digits = text.trim().strip_prefix('#').filter(|digits| [6, 8].contains(&digits.len()))?;
        return u32::from_str_radix(&format!("{digits:F<8}"), 16).ok().map(unpacked);
    }
    let color = match value.as_vec()?.iter().map(read_number).collect::<Option<Vec<_>>>()?[..] {
        [red, green, blue] => Vec4::new(red, green, blue, 1.0),
        [red, green, blue, alpha] => Vec4::new(red, green, blue, alpha),
        _ => return None,
    };
    // Numbers far above 1 were meant to go up to 255, and clamping would turn them all white.
    (color.max_element() < 2.0).then(|| color.clamp(Vec4::ZERO, Vec4::ONE))
}

#[cfg(test)]
mod tests {
    use super::super::{BUILT_IN_THEMES, Color};
    use super::*;
    use crate::gui::mutation::mutated;

    #[test]
    fn a_bad_value_costs_only_itself_and_foreign_keys_survive_a_save() {
        let text = "mode: light\r\ncolors:\r\n  glob_Text: [1, 0.5, 0, 1]\r\n  glob_Border: [1, x]\r\n  later: [1, 2]\r\n\
            sizes:\r\n  nlnk_Link Thickness: 7\r\nsize vectors:\r\n  glob_Pad: [5, 5]";
        let (theme, notes) = Theme::parse(text).unwrap();
        assert_eq!((theme[Color::Text], theme.wire_thickness), (Vec4::new(1.0, 0.5, 0.0, 1.0), 7.0));
        assert_eq!((theme[Color::Border], notes.len()), (Theme::parse(LIGHT).unwrap().0[Color::Border], 1));
        let (again, notes) = Theme::parse(&theme.file_text()).unwrap();
        assert_eq!((again.colors, notes.len()), (theme.colors, 0));
        assert!(["later", "glob_Pad", "formatVersion: 1"].iter().all(|kept| again.file_text().contains(kept)));
    }

    #[test]
    fn a_very_long_foreign_key_does_not_make_the_saved_theme_unreadable() {
        let text = format!("mode: light\nsizes:\n  nlnk_Link Thickness: 7\n'{}': 1", "\"".repeat(600));
        let (again, _) = Theme::parse(&Theme::parse(&text).unwrap().0.file_text()).unwrap();
        assert_eq!((again.is_light, again.wire_thickness), (true, 7.0));
    }

    #[test]
    fn a_misspelt_mode_is_dark_with_a_note() {
        let (theme, notes) = Theme::parse("mode: ligth").unwrap();
        assert_eq!((theme.is_light, notes.len()), (false, 1));
    }

    #[test]
    fn files_that_would_exhaust_the_reader_are_refused() {
        for text in [format!("colors:\n{}", "- ".repeat(50_000)), "mode: &a [1]\ncolors: [*a, *a]".into()] {
            assert!(Theme::parse(&text).is_err());
        }
    }

    #[test]
    fn our_light_themes_set_every_colour() {
        for (name, text) in &BUILT_IN_THEMES[1..] {
            let source = load(text).unwrap();
            let missing: Vec<_> =
                COLORS.iter().filter(|entry| read_color(&source["colors"][entry.1]).is_none()).collect();
            assert!(missing.is_empty(), "Data/themes/{name}.yml lacks {missing:?}");
        }
    }

    #[test]
    fn a_mutated_theme_is_refused_or_has_sound_values() {
        let mut random = fastrand::Rng::with_seed(3);
        let texts = [LIGHT.to_owned(), Theme::default().file_text()];
        let read: Vec<_> =
            (0..600).filter_map(|turn| Theme::parse(&mutated(&texts[turn % 2], &mut random)).ok()).collect();
        assert!(read.len() > 100);
        for (theme, _) in read {
            assert!(theme.colors.iter().all(|color| *color == color.clamp(Vec4::ZERO, Vec4::ONE)));
            assert!(theme.wire_thickness >= 1.0 && theme.drag_speed > 0.0);
        }
    }
}
