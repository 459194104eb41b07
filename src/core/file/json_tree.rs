//! Parsed JSON in one flat list of tokens.
//!
//! A scene is mostly small arrays and objects. As a `serde_json::Value` each would be an allocation and a hash map,
//! which costs several times the time and memory. The list also survives an error, so a cut-off file can be read.

use std::fmt;

use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};
use serde_json::Value;

use super::limits::{Exceeded, MAX_JSON_TOKENS, MAX_NESTING};

/// A container is followed by its contents, an object's as key, value, key, value…
#[derive(Clone, Copy, Debug)]
enum Token {
    Null,
    Bool(bool),
    Signed(i64),
    Unsigned(u64),
    Float(f64),
    /// A range of [`Tree::texts`].
    Text(u32, u32),
    /// With the number of tokens inside.
    Array(u32),
    Object(u32),
}

#[derive(Default)]
pub struct Tree {
    tokens: Vec<Token>,
    texts: String,
    /// The containers that have not ended, outermost first.
    open: Vec<usize>,
    pub exceeded: Option<Exceeded>,
}

impl Tree {
    /// After an error the tree holds what came before it.
    pub fn read<'de, D: Deserializer<'de>>(&mut self, source: D) -> Result<(), D::Error> {
        let result = source.deserialize_any(&mut *self);
        self.measure_open_containers();
        result
    }

    pub fn root(&self) -> Json<'_> {
        self.at(0)
    }

    /// The containers that an error left open, outermost first, each with its key if it lies in an object.
    pub fn unfinished(&self) -> impl Iterator<Item = (Option<&str>, Json<'_>)> {
        let key = |level: usize| self.lies_in_object(level).then(|| self.at(self.open[level] - 1).as_str()).flatten();
        (0..self.open.len()).map(move |level| (key(level), self.at(self.open[level])))
    }

    /// Drops the unfinished container at this level of nesting.
    pub(crate) fn drop_unfinished(&mut self, level: usize) {
        self.tokens.truncate(self.open[level]);
        if self.lies_in_object(level) {
            self.tokens.push(Token::Null);
        }
        self.open.truncate(level);
        self.measure_open_containers();
    }

    fn lies_in_object(&self, level: usize) -> bool {
        level > 0 && self.at(self.open[level - 1]).is_object()
    }

    fn at(&self, index: usize) -> Json<'_> {
        Json { tree: self, index }
    }

    fn measure_open_containers(&mut self) {
        for level in 0..self.open.len() {
            self.measure(self.open[level]);
        }
    }

    fn measure(&mut self, container: usize) {
        let inside = (self.tokens.len() - container - 1) as u32;
        if let Token::Array(length) | Token::Object(length) = &mut self.tokens[container] {
            *length = inside;
        }
    }

    fn push<E: de::Error>(&mut self, token: Token) -> Result<(), E> {
        if self.tokens.len() >= MAX_JSON_TOKENS {
            return self.refuse(Exceeded::Values);
        }
        self.tokens.push(token);
        Ok(())
    }

    fn begin<E: de::Error>(&mut self, container: Token) -> Result<(), E> {
        if self.open.len() >= MAX_NESTING {
            return self.refuse(Exceeded::Nesting);
        }
        self.push(container)?;
        self.open.push(self.tokens.len() - 1);
        Ok(())
    }

    fn end(&mut self) {
        if let Some(container) = self.open.pop() {
            self.measure(container);
        }
    }

    #[cold]
    fn refuse<E: de::Error>(&mut self, limit: Exceeded) -> Result<(), E> {
        self.exceeded = Some(limit);
        Err(E::custom("too large"))
    }
}

impl<'de> DeserializeSeed<'de> for &mut Tree {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, source: D) -> Result<(), D::Error> {
        source.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for &mut Tree {
    type Value = ();

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("JSON")
    }

    fn visit_unit<E: de::Error>(self) -> Result<(), E> {
        self.push(Token::Null)
    }

    fn visit_bool<E: de::Error>(self, value: bool) -> Result<(), E> {
        self.push(Token::Bool(value))
    }

    fn visit_i64<E: de::Error>(self, number: i64) -> Result<(), E> {
        self.push(Token::Signed(number))
    }

    fn visit_u64<E: de::Error>(self, number: u64) -> Result<(), E> {
        self.push(Token::Unsigned(number))
    }

    fn visit_f64<E: de::Error>(self, number: f64) -> Result<(), E> {
        self.push(Token::Float(number))
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<(), E> {
        let start = self.texts.len() as u32;
        let Ok(end) = u32::try_from(self.texts.len() + text.len()) else { return self.refuse(Exceeded::FileSize) };
        self.texts.push_str(text);
        self.push(Token::Text(start, end))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<(), A::Error> {
        self.begin(Token::Array(0))?;
        while items.next_element_seed(&mut *self)?.is_some() {}
        self.end();
        Ok(())
    }

    fn visit_map<A: MapAccess<'de>>(self, mut members: A) -> Result<(), A::Error> {
        self.begin(Token::Object(0))?;
        while members.next_key_seed(&mut *self)?.is_some() {
            members.next_value_seed(&mut *self)?;
        }
        self.end();
        Ok(())
    }
}

/// A value in a [`Tree`].
#[derive(Clone, Copy)]
pub struct Json<'a> {
    tree: &'a Tree,
    index: usize,
}

impl<'a> Json<'a> {
    pub(crate) fn is_null(self) -> bool {
        matches!(self.token(), Token::Null)
    }

    pub fn is_array(self) -> bool {
        matches!(self.token(), Token::Array(_))
    }

    pub(crate) fn is_object(self) -> bool {
        matches!(self.token(), Token::Object(_))
    }

    pub(crate) fn as_bool(self) -> Option<bool> {
        if let Token::Bool(value) = self.token() { Some(value) } else { None }
    }

    pub fn as_f64(self) -> Option<f64> {
        match self.token() {
            Token::Signed(number) => Some(number as f64),
            Token::Unsigned(number) => Some(number as f64),
            Token::Float(number) => Some(number),
            _ => None,
        }
    }

    pub fn as_str(self) -> Option<&'a str> {
        let Token::Text(start, end) = self.token() else { return None };
        self.tree.texts.get(start as usize..end as usize)
    }

    /// None unless this is an array.
    pub fn items(self) -> impl Iterator<Item = Self> {
        self.inside(self.is_array())
    }

    /// None unless this is an object. A key whose value was cut off is left out.
    pub(crate) fn members(self) -> impl Iterator<Item = (&'a str, Self)> {
        let mut inside = self.inside(self.is_object());
        std::iter::from_fn(move || Some((inside.next()?.as_str()?, inside.next()?)))
    }

    /// Of two equal keys the later counts.
    pub fn get(self, key: &str) -> Option<Self> {
        self.members().filter(|(name, _)| *name == key).last().map(|(_, value)| value)
    }

    pub fn to_value(self) -> Value {
        match self.token() {
            Token::Null => Value::Null,
            Token::Bool(value) => value.into(),
            Token::Signed(number) => number.into(),
            Token::Unsigned(number) => number.into(),
            Token::Float(number) => number.into(),
            Token::Text(..) => self.as_str().into(),
            Token::Array(_) => self.items().map(Self::to_value).collect(),
            Token::Object(_) => self.members().map(|(key, value)| (key, value.to_value())).collect(),
        }
    }

    fn token(self) -> Token {
        self.tree.tokens.get(self.index).copied().unwrap_or(Token::Null)
    }

    /// The index of the token after this value.
    fn end(self) -> usize {
        let inside = if let Token::Array(length) | Token::Object(length) = self.token() { length } else { 0 };
        self.index + 1 + inside as usize
    }

    fn inside(self, is_wanted: bool) -> impl Iterator<Item = Self> {
        let (mut next, end) = (self.index + 1, if is_wanted { self.end() } else { 0 });
        std::iter::from_fn(move || (next < end).then(|| self.tree.at(next)).inspect(|value| next = value.end()))
    }
}
