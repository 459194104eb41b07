//! Takes typed values out of a JSON object, and keeps what is left for writing back.

use std::fmt::Debug;
use std::sync::Arc;

use glam::{Mat4, Vec2, Vec3, Vec4};
use serde_json::{Map, Value};

use crate::core::file::json_tree::Json;
use crate::core::file::numbers::{decode, decode_into};
use crate::core::node::properties::{SettingValue, Settings};
use crate::core::node::{Kind, UnknownKeys};

pub trait FromJson: Sized {
    fn from_json(value: Json) -> Option<Self>;
}

impl FromJson for Value {
    fn from_json(value: Json) -> Option<Self> {
        Some(value.to_value())
    }
}

impl FromJson for bool {
    fn from_json(value: Json) -> Option<Self> {
        value.as_bool()
    }
}

impl FromJson for String {
    fn from_json(value: Json) -> Option<Self> {
        value.as_str().map(str::to_owned)
    }
}

impl FromJson for Vec<Value> {
    fn from_json(value: Json) -> Option<Self> {
        value.is_array().then(|| value.items().map(Json::to_value).collect())
    }
}

impl FromJson for f32 {
    fn from_json(value: Json) -> Option<Self> {
        decode(value)
    }
}

/// `1.0` and `"1"` count as 1.
impl FromJson for i32 {
    fn from_json(value: Json) -> Option<Self> {
        let number = value.as_f64().or_else(|| value.as_str()?.trim().parse().ok());
        number.filter(|number| f64::from(*number as Self) == *number).map(|number| number as Self)
    }
}

macro_rules! from_numbers {
    ($($type:ty),*) => {$(
        impl FromJson for $type {
            fn from_json(value: Json) -> Option<Self> {
                let mut result = Self::ZERO;
                decode_into(value, result.as_mut()).map(|()| result)
            }
        }
    )*};
}

from_numbers!(Vec2, Vec3, Vec4, Mat4);

/// Reads a value of the same type as `example`.
fn value_like(example: &SettingValue, json: Json) -> Option<SettingValue> {
    Some(match example {
        SettingValue::Number(_) => SettingValue::Number(decode(json)?),
        SettingValue::Flag(_) => SettingValue::Flag(json.as_bool()?),
        SettingValue::Text(_) => SettingValue::Text(json.as_str()?.into()),
        SettingValue::Color(_) => SettingValue::Color(Vec3::from_json(json)?),
        SettingValue::ColorWithOpacity(_) => SettingValue::ColorWithOpacity(Vec4::from_json(json)?),
    })
}

#[derive(Default)]
pub struct Fields<'a> {
    /// The members that have not been taken.
    members: Vec<(&'a str, Json<'a>)>,
    /// What was left in the objects read with [`Self::nested`].
    leftovers: Vec<(String, Value)>,
    /// The keys whose values could not be used.
    pub rejected: Vec<String>,
    /// The keys whose values were brought into range.
    pub adjusted: Vec<String>,
}

impl<'a> Fields<'a> {
    pub fn of(value: Json<'a>) -> Option<Self> {
        let mut members = Vec::with_capacity(16);
        members.extend(value.members());
        value.is_object().then(|| Self { members, ..Self::default() })
    }

    pub fn peek(&self, key: &str) -> Option<Json<'a>> {
        self.members.iter().rfind(|(name, _)| *name == key).map(|(_, value)| *value)
    }

    /// Forgets a key, so that it is not written back.
    pub fn skip(&mut self, key: &str) {
        self.members.retain(|(name, _)| *name != key);
    }

    /// `None` if the key is absent or `null`, or if `convert` refuses its value, which is then noted.
    pub fn take_with<T>(&mut self, key: &str, convert: impl FnOnce(Json<'a>) -> Option<T>) -> Option<T> {
        let value = self.peek(key)?;
        self.skip(key);
        if value.is_null() {
            return None;
        }
        let result = convert(value);
        if result.is_none() {
            self.rejected.push(key.to_owned());
        }
        result
    }

    pub fn take<T: FromJson>(&mut self, key: &str) -> Option<T> {
        self.take_with(key, T::from_json)
    }

    /// Leaves `target` as it is unless the key has a usable value.
    pub fn read<T: FromJson>(&mut self, key: &str, target: &mut T) {
        if let Some(value) = self.take(key) {
            *target = value;
        }
    }

    /// Whether `numbers` was filled.
    pub fn read_numbers(&mut self, key: &str, numbers: &mut [f32]) -> bool {
        self.take_with(key, |value| decode_into(value, numbers)).is_some()
    }

    pub fn read_settings(&mut self, settings: &mut Settings) {
        for setting in settings.table() {
            let written = self.take_with(setting.key, |json| {
                let value = value_like(&setting.default_value(), json)?;
                settings.set(setting.key, value.clone()).ok().map(|()| value)
            });
            self.note_if_adjusted(setting.key, written, settings.value(setting));
        }
    }

    /// A property whose key is absent or unusable keeps the value that it has.
    pub fn read_properties(&mut self, kind: &mut Kind) {
        for group in kind.properties().chunk_by(|a, b| a.group == b.group) {
            let mut read_group = |fields: &mut Self| {
                for property in group {
                    let written = fields.take_with(property.key, |json| {
                        let value = value_like(&property.get(kind)?, json)?;
                        property.set(kind, value.clone()).map(|()| value)
                    });
                    if let Some(kept) = property.get(kind) {
                        fields.note_if_adjusted(property.key, written, kept);
                    }
                }
            };
            match group[0].group {
                Some(key) => _ = self.nested(key, read_group),
                None => read_group(self),
            }
        }
    }

    /// Notes the key if the file gave a value for it and another one was kept.
    pub fn note_if_adjusted<T: PartialEq + Debug>(&mut self, key: &str, written: Option<T>, kept: T) {
        // A NaN that was kept is unequal to itself, but is spelt the same.
        if written.is_some_and(|written| written != kept && format!("{written:?}") != format!("{kept:?}")) {
            self.adjusted.push(key.to_owned());
        }
    }

    pub fn list(&mut self, key: &str) -> Vec<Json<'a>> {
        self.take_with(key, |value| value.is_array().then(|| value.items().collect())).unwrap_or_default()
    }

    /// Reads an object inside this one. Its unknown keys stay under `key`.
    pub fn nested<T>(&mut self, key: &str, read: impl FnOnce(&mut Self) -> T) -> Option<T> {
        let mut inner = self.take_with(key, Self::of)?;
        let result = read(&mut inner);
        self.rejected.extend(inner.rejected.iter().map(|name| format!("{key}.{name}")));
        self.adjusted.extend(inner.adjusted.iter().map(|name| format!("{key}.{name}")));
        self.leftovers.extend(inner.into_map().map(|unknown| (key.to_owned(), unknown.into())));
        Some(result)
    }

    pub fn into_unknown_keys(self) -> UnknownKeys {
        self.into_map().map(Arc::new)
    }

    /// Sorted, so that the same scene always gives the same bytes.
    fn into_map(self) -> Option<Map<String, Value>> {
        if self.members.is_empty() && self.leftovers.is_empty() {
            return None;
        }
        let untouched = self.members.into_iter().map(|(key, value)| (key.to_owned(), value.to_value()));
        let mut map: Map<_, _> = untouched.chain(self.leftovers).collect();
        map.sort_keys();
        Some(map)
    }
}
