//! Takes typed values out of a JSON object, and keeps what is left for writing back.

use std::sync::Arc;

use glam::{Mat4, Vec2, Vec3, Vec4};
use serde_json::{Map, Value};

use crate::core::file::numbers::{decode, decode_into};
use crate::core::node::UnknownKeys;

pub trait FromJson: Sized {
    fn from_json(value: Value) -> Option<Self>;
}

impl FromJson for Value {
    fn from_json(value: Value) -> Option<Self> {
        Some(value)
    }
}

impl FromJson for bool {
    fn from_json(value: Value) -> Option<Self> {
        value.as_bool()
    }
}

impl FromJson for String {
    fn from_json(value: Value) -> Option<Self> {
        if let Value::String(text) = value { Some(text) } else { None }
    }
}

impl FromJson for Vec<Value> {
    fn from_json(value: Value) -> Option<Self> {
        if let Value::Array(items) = value { Some(items) } else { None }
    }
}

impl FromJson for f32 {
    fn from_json(value: Value) -> Option<Self> {
        decode(&value)
    }
}

/// `1.0` counts as 1.
impl FromJson for i32 {
    fn from_json(value: Value) -> Option<Self> {
        value.as_f64().filter(|number| f64::from(*number as Self) == *number).map(|number| number as Self)
    }
}

macro_rules! from_numbers {
    ($($type:ty),*) => {$(
        impl FromJson for $type {
            fn from_json(value: Value) -> Option<Self> {
                let mut result = Self::ZERO;
                decode_into(&value, result.as_mut()).map(|()| result)
            }
        }
    )*};
}

from_numbers!(Vec2, Vec3, Vec4, Mat4);

#[derive(Default)]
pub struct Fields {
    map: Map<String, Value>,
    /// The keys whose values could not be used.
    pub rejected: Vec<String>,
}

impl Fields {
    pub fn of(value: Value) -> Option<Self> {
        if let Value::Object(map) = value { Some(Self { map, rejected: Vec::new() }) } else { None }
    }

    pub fn peek(&self, key: &str) -> Option<&Value> {
        self.map.get(key)
    }

    /// `None` if the key is absent or `null`, or if `convert` refuses its value, which is then noted.
    pub fn take_with<T>(&mut self, key: &str, convert: impl FnOnce(Value) -> Option<T>) -> Option<T> {
        let result = convert(self.map.swap_remove(key).filter(|value| !value.is_null())?);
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
        self.take_with(key, |value| decode_into(&value, numbers)).is_some()
    }

    pub fn list(&mut self, key: &str) -> Vec<Value> {
        self.take(key).unwrap_or_default()
    }

    /// Reads an object inside this one. Its unknown keys stay under `key`.
    pub fn nested<T>(&mut self, key: &str, read: impl FnOnce(&mut Self) -> T) -> Option<T> {
        let mut inner = self.take_with(key, Self::of)?;
        let result = read(&mut inner);
        self.rejected.extend(inner.rejected.iter().map(|name| format!("{key}.{name}")));
        if !inner.map.is_empty() {
            inner.map.sort_keys();
            self.map.insert(key.to_owned(), inner.map.into());
        }
        Some(result)
    }

    /// Sorted, so that the same scene always gives the same bytes.
    pub fn into_unknown_keys(mut self) -> UnknownKeys {
        self.map.sort_keys();
        (!self.map.is_empty()).then(|| Arc::new(self.map))
    }
}
