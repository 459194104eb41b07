//! A field of a kind's struct, with its names in scene files and in Lua.

use glam::{Vec3, Vec4};

use super::SettingValue;
use crate::core::math::CoordinateSystem;
use crate::core::node::Kind;

#[derive(Clone, Copy)]
pub struct Property {
    /// In scene files.
    pub key: &'static str,
    /// The object inside the node's JSON that holds the key, if it is not the node itself.
    pub group: Option<&'static str>,
    pub lua_setter: &'static str,
    pub lua_getter: Option<&'static str>,
    /// The keywords of a choice; empty for other types.
    pub options: &'static [&'static str],
    /// Whether files leave the key out while it has the value of a new node.
    pub is_saved_only_if_changed: bool,
    /// Whether edits are ignored while the input that is named after the key has a wire.
    pub is_locked_by_wire: bool,
    /// Files follow the order of the table. The Lua export sorts that by rank, lowest first.
    pub export_rank: i8,
    /// The name of an edit in the history.
    pub undo_label: &'static str,
    accessor: Accessor,
}

/// Reads and writes the field; made by `field!`. Both give `None` for another kind, and `set` for another type.
#[derive(Clone, Copy)]
pub struct Accessor {
    pub get: fn(&Kind) -> Option<SettingValue>,
    pub set: fn(&mut Kind, SettingValue) -> Option<()>,
}

impl Property {
    pub const fn new(key: &'static str, lua_setter: &'static str, accessor: Accessor) -> Self {
        Self {
            key,
            group: None,
            lua_setter,
            lua_getter: None,
            options: &[],
            is_saved_only_if_changed: false,
            is_locked_by_wire: false,
            export_rank: 0,
            undo_label: "",
            accessor,
        }
    }

    pub(crate) const fn in_group(self, group: &'static str) -> Self {
        Self { group: Some(group), ..self }
    }

    pub(crate) const fn with_getter(self, name: &'static str) -> Self {
        Self { lua_getter: Some(name), ..self }
    }

    pub(crate) const fn one_of(self, options: &'static [&'static str]) -> Self {
        Self { options, ..self }
    }

    pub(crate) const fn saved_only_if_changed(self) -> Self {
        Self { is_saved_only_if_changed: true, ..self }
    }

    pub(crate) const fn locked_by_wire(self) -> Self {
        Self { is_locked_by_wire: true, ..self }
    }

    pub(crate) const fn with_export_rank(self, export_rank: i8) -> Self {
        Self { export_rank, ..self }
    }

    /// The first label that a property is given stays, so a row's own wins over that of its table.
    pub(crate) const fn undone_as(self, undo_label: &'static str) -> Self {
        if self.undo_label.is_empty() { Self { undo_label, ..self } } else { self }
    }

    /// `None` if the property belongs to another kind.
    pub fn get(&self, kind: &Kind) -> Option<SettingValue> {
        (self.accessor.get)(kind)
    }

    /// `None`, and no change, if the property belongs to another kind or the value is of another type.
    pub fn set(&self, kind: &mut Kind, value: SettingValue) -> Option<()> {
        (self.accessor.set)(kind, value)
    }
}

/// A type that a described field can have.
pub trait PropertyType: Sized {
    fn into_value(self) -> SettingValue;

    fn from_value(value: SettingValue) -> Option<Self>;
}

impl PropertyType for SettingValue {
    fn into_value(self) -> SettingValue {
        self
    }

    fn from_value(value: SettingValue) -> Option<Self> {
        Some(value)
    }
}

macro_rules! plain_types {
    ($($type:ty => $variant:ident),*) => {$(
        impl PropertyType for $type {
            fn into_value(self) -> SettingValue {
                SettingValue::$variant(self)
            }

            fn from_value(value: SettingValue) -> Option<Self> {
                if let SettingValue::$variant(inner) = value { Some(inner) } else { None }
            }
        }
    )*};
}

plain_types!(f32 => Number, bool => Flag, Vec3 => Color, Vec4 => ColorWithOpacity);

/// Lets an enum be the type of a field, by giving each variant its keyword in files and in Lua. Defines `KEYWORDS`.
macro_rules! keywords {
    ($type:ty { $($variant:ident => $keyword:literal),* }) => {
        impl $type {
            pub(crate) const KEYWORDS: &[&str] = &[$($keyword),*];
        }

        impl $crate::core::node::properties::PropertyType for $type {
            fn into_value(self) -> $crate::core::node::properties::SettingValue {
                let keyword = match self { $(Self::$variant => $keyword),* };
                $crate::core::node::properties::SettingValue::Text(keyword.into())
            }

            fn from_value(value: $crate::core::node::properties::SettingValue) -> Option<Self> {
                let $crate::core::node::properties::SettingValue::Text(keyword) = value else { return None };
                match &*keyword {
                    $($keyword => Some(Self::$variant),)*
                    _ => None,
                }
            }
        }
    };
}

keywords!(CoordinateSystem { OpenGl => "OpenGL", Vulkan => "Vulkan" });

/// The [`Accessor`] of a plain field, as in `field!(Camera.look.show_axes)`; or of one that is read and written by
/// code, as in `field!(Spline, |spline| spline.path.basis(), |spline, basis| spline.set_basis(basis))`.
macro_rules! field {
    ($variant:ident . $($path:ident).+) => {
        field!($variant, |inner| inner.$($path).+, |inner, value| inner.$($path).+ = value)
    };
    ($variant:ident, |$read:ident| $get:expr, |$written:ident, $value:ident| $set:expr) => {
        $crate::core::node::properties::Accessor {
            get: |kind| {
                let $crate::core::node::Kind::$variant($read) = kind else { return None };
                Some($crate::core::node::properties::PropertyType::into_value($get))
            },
            set: |kind, value| {
                let $crate::core::node::Kind::$variant($written) = kind else { return None };
                let $value = $crate::core::node::properties::PropertyType::from_value(value)?;
                $set;
                Some(())
            },
        }
    };
}

/// Defines a constant for each row, by which menus name it, and `PROPERTIES`, the list of them all.
macro_rules! properties {
    (undo_label: $label:expr; $($name:ident = $property:expr;)*) => {
        $(pub const $name: Property = $property.undone_as($label);)*
        pub(crate) const PROPERTIES: &[Property] = &[$($name),*];
    };
}

pub(in crate::core::node) use {field, keywords, properties};
