//! One call from Lua into the API: its arguments, strictly typed, and its way to the document.

use glam::{Mat4, Vec2, Vec3, Vec4};
use mlua::{Error, FromLua, Function, IntoLua, Lua, MultiValue, Result, Table, Value};

use super::Handle;
use super::numbers::Numbers;
use crate::core::document::Document;
use crate::core::lua::console::LineKind;
use crate::core::lua::host::{Host, host};
use crate::core::lua::sandbox::guard::{Guard, Stop};
use crate::core::lua::script_nodes;
use crate::core::node::{Node, NodeId};

pub type Native = fn(&Call) -> Result<Value>;
pub type Natives = &'static [(&'static str, Native)];

pub struct Call<'a> {
    pub lua: &'a Lua,
    pub name: &'static str,
    arguments: MultiValue,
}

pub fn register(lua: &Lua, table: &Table, natives: Natives) -> Result<()> {
    for &(name, native) in natives {
        register_function(lua, table, name, Box::new(native))?;
    }
    Ok(())
}

pub type BoxedNative = Box<dyn Fn(&Call) -> Result<Value> + Send>;

/// Puts a function into a table. After each call of it, scripting nodes catch up with what it has changed.
pub fn register_function(lua: &Lua, table: &Table, name: &'static str, native: BoxedNative) -> Result<()> {
    let function = lua.create_function(move |lua, arguments| {
        Guard::of(lua).check()?;
        let revision = host(lua).document.revision();
        let result = native(&Call { lua, name, arguments });
        if host(lua).document.revision() != revision {
            script_nodes::update_changed(lua);
        }
        result
    })?;
    table.raw_set(name, function)
}

/// A type of argument. As in I3T 2.1 nothing is converted: `"1"` is no number and `1.0` no integer.
pub trait Argument: Sized {
    const EXPECTED: &'static str;

    fn read(value: &Value) -> Option<Self>;
}

macro_rules! arguments {
    ($($type:ty, $expected:literal, $read:expr;)*) => {$(
        impl Argument for $type {
            const EXPECTED: &'static str = $expected;

            fn read(value: &Value) -> Option<Self> {
                let read: fn(&Value) -> Option<Self> = $read;
                read(value)
            }
        }
    )*};
}

arguments! {
    bool, "boolean", Value::as_boolean;
    i64, "integer", Value::as_integer;
    f64, "number", |value| value.as_number().or_else(|| value.as_integer().map(|integer| integer as f64));
    f32, "number", |value| f64::read(value).map(|number| number as f32);
    String, "string", |value| value.as_string().map(|text| text.to_string_lossy());
    Function, "function", |value| value.as_function().cloned();
    Table, "table", |value| value.as_table().cloned();
    Value, "value", |value| Some(value.clone());
    Numbers, "number, vector, quaternion or matrix", Numbers::of;
    Vec2, "Vec2", |value| Numbers::of(value)?.vec2();
    Vec3, "Vec3", |value| Numbers::of(value)?.value().get();
    Vec4, "Vec4", |value| Numbers::of(value)?.value().get();
    glam::Quat, "Quat", |value| Numbers::of(value)?.value().get();
    Mat4, "Mat4", |value| Numbers::of(value)?.value().get();
    NodeId, "node", |value| match value {
        Value::Integer(id) => Some(NodeId(i32::try_from(*id).unwrap_or(i32::MIN))),
        _ => Some(value.as_userdata()?.borrow::<Handle>().ok()?.0),
    };
}

impl<T: Argument> Argument for Option<T> {
    const EXPECTED: &'static str = T::EXPECTED;

    fn read(value: &Value) -> Option<Self> {
        if value.is_nil() { Some(None) } else { T::read(value).map(Some) }
    }
}

impl Call<'_> {
    pub fn count(&self) -> usize {
        self.arguments.len()
    }

    /// `index` counts from 0; in a method, 0 is the object.
    pub fn get<T: Argument>(&self, index: usize) -> Result<T> {
        let value = self.arguments.get(index).unwrap_or(&Value::Nil);
        T::read(value).ok_or_else(|| {
            let actual = Numbers::of(value).map_or(value.type_name(), |numbers| numbers.shape.name());
            self.error(format_args!("{} expected, got {actual}", T::EXPECTED))
        })
    }

    /// The items of a list, of which there may be 100 000.
    pub fn list<T: Argument>(&self, index: usize) -> Result<Vec<T>> {
        let mut bytes = 0;
        let item = |item: Result<Value>| {
            let item = item?;
            bytes += item.as_string().map_or(0, |text| text.as_bytes().len()) + 100;
            if bytes > 10_000_000 {
                return Err(self.error("the list is too long"));
            }
            T::read(&item).ok_or_else(|| self.error(format_args!("each item must be a {}", T::EXPECTED)))
        };
        self.get::<Table>(index)?.sequence_values().map(item).collect()
    }

    pub fn userdata<T: FromLua>(&self, index: usize) -> Result<T> {
        self.lua.unpack(self.get(index)?)
    }

    /// A string that will be kept outside Lua, in place of one of `old_length` bytes.
    pub fn kept_text(&self, index: usize, old_length: usize) -> Result<String> {
        let text: String = self.get(index)?;
        self.limited(|host| host.spend_bytes(text.len().saturating_sub(old_length)))?;
        Ok(text)
    }

    pub fn error(&self, text: impl std::fmt::Display) -> Error {
        Error::runtime(format!("{}: {text}", self.name))
    }

    pub fn give(&self, value: impl IntoLua) -> Result<Value> {
        value.into_lua(self.lua)
    }

    pub fn give_numbers(&self, numbers: impl Into<Numbers>) -> Result<Value> {
        self.give(numbers.into())
    }

    pub fn give_nodes(&self, ids: Vec<NodeId>) -> Result<Value> {
        self.give(self.lua.create_sequence_from(ids.into_iter().map(Handle))?)
    }

    pub fn limited(&self, spend: impl FnOnce(&mut Host) -> std::result::Result<(), Stop>) -> Result<()> {
        spend(&mut host(self.lua)).map_err(|stop| Guard::of(self.lua).trip(stop))
    }

    /// Writes a line to the console and gives nil.
    pub fn say(&self, text: impl AsRef<str>) -> Result<Value> {
        self.limited(|host| host.say(LineKind::Output, text.as_ref())).map(|()| Value::Nil)
    }

    /// Writes a line to the console and gives false.
    pub fn refuse(&self, text: impl AsRef<str>) -> Result<Value> {
        self.say(text).map(|_| Value::Boolean(false))
    }

    pub fn document<T>(&self, with: impl FnOnce(&mut Document) -> T) -> T {
        with(&mut host(self.lua).document)
    }

    /// Makes an edit and gives nil.
    pub fn edit<T>(&self, edit: impl FnOnce(&mut Document) -> T) -> Result<Value> {
        self.document(edit);
        Ok(Value::Nil)
    }

    /// The node that a method is called on.
    pub fn id(&self) -> Result<NodeId> {
        self.read(|_| Some(()))?;
        self.get(0)
    }

    /// Looks at the node that a method is called on; `None` means that the method is not for its kind.
    pub fn read<T>(&self, read: impl FnOnce(&Node) -> Option<T>) -> Result<T> {
        let id: NodeId = self.get(0).map_err(|_| self.error("call it on a node, with a colon"))?;
        self.document(|document| {
            let node = document.node(id).ok_or_else(|| self.error(format_args!("node #{id} has been deleted")))?;
            read(node).ok_or_else(|| self.error(format_args!("not for a node of type {}", node.kind.keyword())))
        })
    }

    /// Edits the node that a method is called on, which `kind` must accept, with the method's one argument.
    pub fn set<K, A: Argument, T>(
        &self,
        kind: fn(&Node) -> Option<&K>,
        edit: fn(&mut Document, NodeId, A) -> T,
    ) -> Result<Value> {
        self.read(|node| kind(node).map(drop))?;
        let (id, argument) = (self.get(0)?, self.get(1)?);
        self.edit(|document| edit(document, id, argument))
    }

    /// Like [`Self::set`], for a method without arguments.
    pub fn act<K>(&self, kind: fn(&Node) -> Option<&K>, edit: fn(&mut Document, NodeId)) -> Result<Value> {
        self.read(|node| kind(node).map(drop))?;
        let id = self.get(0)?;
        self.edit(|document| edit(document, id))
    }
}

/// For methods that suit every kind of node.
pub fn any(node: &Node) -> Option<&Node> {
    Some(node)
}
