//! What can be set on a node, described once in a table. Saving, loading, Lua and the Lua export read the tables.
//!
//! There are two sorts of rows:
//! - A [`Setting`] keeps its value in a [`Settings`], and also gets its field in the node or its item in the menu from
//!   the table. Lua reaches it by key, with `set_setting`. Forms, a model's style and scene objects have settings, and
//!   so should anything new.
//! - A [`Property`] describes a field of a struct such as [`Model`](super::Model), which has a fixed place in scene
//!   files and a Lua method of its own.

mod of_kind;
mod property;
mod setting;

pub(crate) use self::of_kind::PROPERTY_TABLES;
pub use self::property::{Accessor, Property, PropertyType};
pub(super) use self::property::{field, keywords, properties};
pub(crate) use self::setting::no_such_setting;
pub use self::setting::{Domain, Setting, SettingValue, Settings, Unit};
