//! Values as Lua source.

use std::fmt::Write;

use glam::{Mat4, Vec2, Vec3, Vec4};

use crate::core::file::shortest;
use crate::core::lua::api::{Numbers, Shape};
use crate::core::node::properties::SettingValue;
use crate::core::node::value::Value;

pub fn joined(items: impl IntoIterator<Item = String>) -> String {
    items.into_iter().collect::<Vec<_>>().join(", ")
}

pub trait Literal {
    /// Lua that gives exactly this value.
    fn literal(&self) -> String;
}

impl Literal for bool {
    fn literal(&self) -> String {
        self.to_string()
    }
}

impl Literal for f32 {
    fn literal(&self) -> String {
        match *self {
            Self::INFINITY => "math.huge".to_owned(),
            Self::NEG_INFINITY => "-math.huge".to_owned(),
            number if number.is_nan() => "0/0".to_owned(),
            number if number == 0.0 && number.is_sign_negative() => "-0.0".to_owned(),
            number => shortest(number).to_string().trim_end_matches(".0").to_owned(),
        }
    }
}

impl Literal for str {
    /// Several lines are set in long brackets where those can hold them.
    fn literal(&self) -> String {
        if self.contains('\n') && !self.contains(|letter: char| letter.is_control() && !"\n\t".contains(letter)) {
            let longest_run = self.split(|letter| letter != '=').map(str::len).max().unwrap_or(0);
            let level = "=".repeat(longest_run + 1);
            return format!("[{level}[\n{self}]{level}]");
        }
        let mut text = String::from('"');
        for letter in self.chars() {
            match letter {
                '"' | '\\' => text.extend(['\\', letter]),
                _ if letter.is_ascii_control() => _ = write!(text, "\\{:03}", letter as u8),
                _ => text.push(letter),
            }
        }
        text + "\""
    }
}

impl Literal for Numbers {
    fn literal(&self) -> String {
        let numbers = self.as_slice();
        match self.shape {
            Shape::Number => numbers[0].literal(),
            Shape::Mat4 => {
                format!("Mat4.new({})", joined(numbers.chunks(4).map(|column| Vec4::from_slice(column).literal())))
            }
            shape => format!("{}.new({})", shape.name(), joined(numbers.iter().map(f32::literal))),
        }
    }
}

impl Literal for Value {
    fn literal(&self) -> String {
        Numbers::from_pin(self).map_or_else(|| "nil".to_owned(), |numbers| numbers.literal())
    }
}

impl Literal for SettingValue {
    fn literal(&self) -> String {
        match self {
            Self::Number(number) => number.literal(),
            Self::Flag(flag) => flag.literal(),
            Self::Text(text) => text.literal(),
            Self::Color(color) => color.literal(),
            Self::ColorWithOpacity(color) => color.literal(),
        }
    }
}

macro_rules! literals {
    ($($type:ty),*) => {$(
        impl Literal for $type {
            fn literal(&self) -> String {
                Numbers::from(*self).literal()
            }
        }
    )*};
}

literals!(Vec2, Vec3, Vec4, Mat4);
