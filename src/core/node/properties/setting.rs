//! Settings: values that are kept by key, and the table that says what each can be.

use std::sync::Arc;

use glam::{Vec3, Vec4};

use crate::core::text::message::{Message, phrase};
use crate::message;

/// In characters.
pub(crate) const MAX_TEXT_LENGTH: usize = 200;

#[derive(Debug, PartialEq)]
pub struct Setting {
    /// In files and Lua. An input pin with this caption overrides a number.
    pub key: &'static str,
    /// Shown as it is inside a node, and translated in a menu.
    pub label: &'static str,
    pub help: &'static str,
    pub domain: Domain,
    /// It changes only the look, so marking ignores it and the settings that it brings up.
    is_cosmetic: bool,
    /// The setting is shown only while this choice of the same table is one of these options.
    condition: Option<(&'static str, &'static [&'static str])>,
}

/// What a setting can be. A default never changes, since files leave some out.
#[derive(Debug, PartialEq)]
pub enum Domain {
    Number {
        default: f32,
        min: f32,
        max: f32,
        unit: Unit,
    },
    Flag {
        default: bool,
    },
    /// Each option's keyword and label; the first is the default.
    Choice(&'static [(&'static str, &'static str)]),
    Text {
        default: &'static str,
    },
    /// Red, green and blue, each from 0 to 1.
    Color {
        default: Vec3,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    Plain,
    Whole,
    Radians,
}

#[derive(Clone, Debug, PartialEq)]
pub enum SettingValue {
    Number(f32),
    Flag(bool),
    /// A text, or the keyword of a choice.
    Text(Arc<str>),
    Color(Vec3),
    ColorWithOpacity(Vec4),
}

impl Setting {
    const fn new(key: &'static str, label: &'static str, domain: Domain) -> Self {
        Self { key, label, help: "", domain, is_cosmetic: false, condition: None }
    }

    pub const fn number(key: &'static str, label: &'static str, default: f32, [min, max]: [f32; 2]) -> Self {
        Self::new(key, label, Domain::Number { default, min, max, unit: Unit::Plain })
    }

    pub const fn angle(key: &'static str, label: &'static str, default: f32, [min, max]: [f32; 2]) -> Self {
        Self::new(key, label, Domain::Number { default, min, max, unit: Unit::Radians })
    }

    /// Exact up to 16 million.
    pub const fn count(key: &'static str, label: &'static str, default: u32, [min, max]: [u32; 2]) -> Self {
        let (default, min, max) = (default as f32, min as f32, max as f32);
        Self::new(key, label, Domain::Number { default, min, max, unit: Unit::Whole })
    }

    pub const fn flag(key: &'static str, label: &'static str, default: bool) -> Self {
        Self::new(key, label, Domain::Flag { default })
    }

    pub const fn choice(key: &'static str, label: &'static str, options: &'static [(&str, &str)]) -> Self {
        Self::new(key, label, Domain::Choice(options))
    }

    pub const fn text(key: &'static str, label: &'static str, default: &'static str) -> Self {
        Self::new(key, label, Domain::Text { default })
    }

    pub const fn color(key: &'static str, label: &'static str, default: Vec3) -> Self {
        Self::new(key, label, Domain::Color { default })
    }

    pub(crate) const fn explained(self, help: &'static str) -> Self {
        Self { help, ..self }
    }

    pub(crate) const fn cosmetic(self) -> Self {
        Self { is_cosmetic: true, ..self }
    }

    pub(crate) const fn only_for(self, choice: &'static str, options: &'static [&'static str]) -> Self {
        Self { condition: Some((choice, options)), ..self }
    }

    pub fn unit(&self) -> Option<Unit> {
        if let Domain::Number { unit, .. } = self.domain { Some(unit) } else { None }
    }

    pub(crate) fn default_value(&self) -> SettingValue {
        match self.domain {
            Domain::Number { default, .. } => SettingValue::Number(default),
            Domain::Flag { default } => SettingValue::Flag(default),
            Domain::Choice(options) => SettingValue::Text(options[0].0.into()),
            Domain::Text { default } => SettingValue::Text(default.into()),
            Domain::Color { default } => SettingValue::Color(default),
        }
    }

    /// Brings a value into range, or says what was expected.
    fn accept(&self, value: SettingValue) -> Result<SettingValue, Message> {
        match (&self.domain, value) {
            (Domain::Number { .. }, SettingValue::Number(number)) if number.is_nan() => Ok(self.default_value()),
            (&Domain::Number { min, max, unit, .. }, SettingValue::Number(number)) => {
                let number = if unit == Unit::Whole { number.round() } else { number };
                Ok(SettingValue::Number(number.clamp(min, max)))
            }
            (Domain::Flag { .. }, flag @ SettingValue::Flag(_)) => Ok(flag),
            (Domain::Choice(options), SettingValue::Text(text)) if options.iter().any(|(key, _)| **key == *text) => {
                Ok(SettingValue::Text(text))
            }
            (Domain::Text { .. }, SettingValue::Text(text)) => {
                Ok(SettingValue::Text(text.chars().take(MAX_TEXT_LENGTH).collect::<String>().into()))
            }
            (Domain::Color { .. }, SettingValue::Color(color)) if color.is_nan() => Ok(self.default_value()),
            (Domain::Color { .. }, SettingValue::Color(color)) => {
                Ok(SettingValue::Color(color.clamp(Vec3::ZERO, Vec3::ONE)))
            }
            (Domain::Color { .. }, _) => Err(phrase("a colour is expected").into()),
            (Domain::Number { .. }, _) => Err(phrase("a number is expected").into()),
            (Domain::Flag { .. }, _) => Err(phrase("true or false is expected").into()),
            (Domain::Text { .. }, _) => Err(phrase("a text is expected").into()),
            (Domain::Choice(options), _) => {
                let keywords: Vec<_> = options.iter().map(|(keyword, _)| *keyword).collect();
                Err(message!("one of these is expected: {}", keywords.join(", ")))
            }
        }
    }
}

/// The values of one table, always within their domains.
///
/// [`Self::number`] and its like are for keys that are written in our code, and panic if the table has no such setting
/// of that type. Look a key from outside up with [`Self::find`].
#[derive(Clone, Debug, Default)]
pub struct Settings {
    table: &'static [Setting],
    /// The values that are not the defaults, sorted by key.
    changed: Vec<(&'static str, SettingValue)>,
}

impl PartialEq for Settings {
    fn eq(&self, other: &Self) -> bool {
        self.changed == other.changed && (std::ptr::eq(self.table, other.table) || self.table == other.table)
    }
}

impl Settings {
    pub const fn new(table: &'static [Setting]) -> Self {
        Self { table, changed: Vec::new() }
    }

    pub fn table(&self) -> &'static [Setting] {
        self.table
    }

    pub fn find(&self, key: &str) -> Option<&'static Setting> {
        self.table.iter().find(|setting| setting.key == key)
    }

    /// The settings that matter under the current choices.
    pub fn shown(&self) -> impl Iterator<Item = &'static Setting> {
        let matters = |(choice, options): (&str, &[&str])| options.contains(&self.text(choice));
        self.table.iter().filter(move |setting| setting.condition.is_none_or(matters))
    }

    /// Those of [`Self::shown`] that decide the shape.
    pub(crate) fn geometric(&self) -> impl Iterator<Item = &'static Setting> {
        let is_cosmetic = |key: &str| self.find(key).is_some_and(|setting| setting.is_cosmetic);
        self.shown()
            .filter(move |setting| !setting.is_cosmetic && !setting.condition.is_some_and(|(key, _)| is_cosmetic(key)))
    }

    pub fn changed(&self) -> &[(&'static str, SettingValue)] {
        &self.changed
    }

    pub fn value(&self, setting: &Setting) -> SettingValue {
        self.changed_value(setting.key).cloned().unwrap_or_else(|| setting.default_value())
    }

    pub fn number(&self, key: &str) -> f32 {
        match (self.changed_value(key), self.domain(key)) {
            (Some(&SettingValue::Number(number)), _) | (_, Some(&Domain::Number { default: number, .. })) => number,
            _ => panic!("the table has no number called {key:?}"),
        }
    }

    pub fn count(&self, key: &str) -> u32 {
        self.number(key) as u32
    }

    pub fn flag(&self, key: &str) -> bool {
        match (self.changed_value(key), self.domain(key)) {
            (Some(&SettingValue::Flag(flag)), _) | (_, Some(&Domain::Flag { default: flag })) => flag,
            _ => panic!("the table has no flag called {key:?}"),
        }
    }

    /// A text, or the keyword of a choice.
    pub fn text(&self, key: &str) -> &str {
        match (self.changed_value(key), self.domain(key)) {
            (Some(SettingValue::Text(text)), _) => text,
            (_, Some(Domain::Text { default })) => default,
            (_, Some(Domain::Choice(options))) => options[0].0,
            _ => panic!("the table has no text or choice called {key:?}"),
        }
    }

    pub fn color(&self, key: &str) -> Vec3 {
        match (self.changed_value(key), self.domain(key)) {
            (Some(&SettingValue::Color(color)), _) | (_, Some(&Domain::Color { default: color })) => color,
            _ => panic!("the table has no colour called {key:?}"),
        }
    }

    /// A number is brought into range; any other unfit value is refused.
    pub fn set(&mut self, key: &str, value: SettingValue) -> Result<(), Message> {
        let setting = self.find(key).ok_or_else(|| no_such_setting(key))?;
        let value = setting.accept(value).map_err(|expected| expected.about(key))?;
        self.changed.retain(|(changed, _)| *changed != key);
        if value != setting.default_value() {
            self.changed.push((setting.key, value));
            self.changed.sort_unstable_by_key(|(key, _)| *key);
        }
        Ok(())
    }

    fn changed_value(&self, key: &str) -> Option<&SettingValue> {
        self.changed.iter().find(|(changed, _)| *changed == key).map(|(_, value)| value)
    }

    fn domain(&self, key: &str) -> Option<&'static Domain> {
        self.find(key).map(|setting| &setting.domain)
    }
}

pub(crate) fn no_such_setting(key: &str) -> Message {
    message!("this node has no setting “{}”", key)
}
