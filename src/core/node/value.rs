//! What travels along wires.

use std::sync::Arc;

use glam::{Mat4, Quat, Vec3, Vec4};

use crate::core::math::{quaternion, same_numbers};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum PinType {
    Float,
    Vec3,
    Vec4,
    Quat,
    /// A matrix as data.
    Matrix,
    /// A link of the scene graph, carrying the accumulated world matrix.
    Multiplication,
    Screen,
    Pulse,
    /// A pin of a node that this version does not know. It keeps its wires and carries nothing.
    Unknown,
}

impl PinType {
    /// The value that a fresh node has on such a pin.
    pub fn initial_value(self) -> Value {
        match self {
            Self::Float => Value::Float(0.0),
            Self::Vec3 => Value::Vec3(Vec3::ZERO),
            Self::Vec4 => Value::Vec4(Vec4::ZERO),
            Self::Quat => Value::Quat(quaternion::ZERO),
            Self::Matrix | Self::Multiplication => Value::Matrix(Mat4::IDENTITY),
            Self::Screen | Self::Pulse | Self::Unknown => Value::None,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Float => "float",
            Self::Vec3 => "vec3",
            Self::Vec4 => "vec4",
            Self::Quat => "quat",
            Self::Matrix => "mat4",
            Self::Multiplication => "× mat4",
            Self::Screen => "screen",
            Self::Pulse => "pulse",
            Self::Unknown => "?",
        }
    }
}

/// What a camera sends to a Screen.
#[derive(Clone, Debug, PartialEq)]
pub struct ScreenSignal {
    pub projection: Mat4,
    pub view: Mat4,
    /// Present when the camera's viewport sequence is shown and in use.
    pub viewport: Option<Mat4>,
}

#[derive(Clone, Debug, Default)]
pub enum Value {
    Float(f32),
    Vec3(Vec3),
    Vec4(Vec4),
    Quat(Quat),
    Matrix(Mat4),
    Screen(Arc<ScreenSignal>),
    /// The value of a pin that carries none, such as a pulse.
    #[default]
    None,
}

impl Value {
    /// The components; x, y, z, w for a quaternion, by columns for a matrix.
    pub fn numbers(&self) -> &[f32] {
        match self {
            Self::Float(value) => std::slice::from_ref(value),
            Self::Vec3(value) => bytemuck::cast_slice(std::slice::from_ref(value)),
            Self::Vec4(value) => bytemuck::cast_slice(std::slice::from_ref(value)),
            Self::Quat(value) => bytemuck::cast_slice(std::slice::from_ref(value)),
            Self::Matrix(value) => bytemuck::cast_slice(std::slice::from_ref(value)),
            Self::Screen(_) | Self::None => &[],
        }
    }

    pub fn numbers_mut(&mut self) -> &mut [f32] {
        match self {
            Self::Float(value) => std::slice::from_mut(value),
            Self::Vec3(value) => bytemuck::cast_slice_mut(std::slice::from_mut(value)),
            Self::Vec4(value) => bytemuck::cast_slice_mut(std::slice::from_mut(value)),
            Self::Quat(value) => bytemuck::cast_slice_mut(std::slice::from_mut(value)),
            Self::Matrix(value) => bytemuck::cast_slice_mut(std::slice::from_mut(value)),
            Self::Screen(_) | Self::None => &mut [],
        }
    }

    pub fn has_type_of(&self, other: &Self) -> bool {
        std::mem::discriminant(self) == std::mem::discriminant(other)
    }

    pub fn get<T: FromValue>(&self) -> Option<T> {
        T::from_value(self)
    }
}

/// NaN equals itself here, so that a node holding one is not taken for changed.
impl PartialEq for Value {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Screen(a), Self::Screen(b)) => a == b,
            _ => self.has_type_of(other) && same_numbers(self.numbers(), other.numbers()),
        }
    }
}

pub trait FromValue: Sized {
    fn from_value(value: &Value) -> Option<Self>;
}

macro_rules! conversions {
    ($($variant:ident($type:ty)),*) => {$(
        impl From<$type> for Value {
            fn from(value: $type) -> Self {
                Self::$variant(value)
            }
        }

        impl FromValue for $type {
            fn from_value(value: &Value) -> Option<Self> {
                if let Value::$variant(inner) = value { Some(*inner) } else { None }
            }
        }
    )*};
}

conversions!(Float(f32), Vec3(Vec3), Vec4(Vec4), Quat(Quat), Matrix(Mat4));

/// A pin's name; use it as a `&str`. It is held in place, so that a script's pins are as plain as an operator's.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Caption {
    bytes: [u8; Self::MAX_BYTES],
    length: u8,
}

impl Caption {
    pub(crate) const MAX_BYTES: usize = 62;

    /// A longer text is cut.
    pub const fn new(text: &str) -> Self {
        let length = text.floor_char_boundary(Self::MAX_BYTES);
        let mut bytes = [0; Self::MAX_BYTES];
        bytes.split_at_mut(length).0.copy_from_slice(text.as_bytes().split_at(length).0);
        Self { bytes, length: length as u8 }
    }
}

impl std::ops::Deref for Caption {
    type Target = str;

    fn deref(&self) -> &str {
        std::str::from_utf8(&self.bytes[..self.length.into()]).unwrap_or_default()
    }
}

impl AsRef<str> for Caption {
    fn as_ref(&self) -> &str {
        self
    }
}

impl std::fmt::Display for Caption {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.pad(self)
    }
}

impl std::fmt::Debug for Caption {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(formatter, "{:?}", &**self)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PinSpec {
    pub pin_type: PinType,
    /// Drawn beside the pin; most pins have none.
    pub caption: Caption,
    /// What the pin means, in English; empty where the node's formula says it.
    pub help: &'static str,
}

impl PinSpec {
    pub const fn new(pin_type: PinType) -> Self {
        Self { pin_type, caption: Caption::new(""), help: "" }
    }

    pub const fn named(self, caption: &str) -> Self {
        Self { caption: Caption::new(caption), ..self }
    }

    pub(crate) const fn explained(self, help: &'static str) -> Self {
        Self { help, ..self }
    }
}

/// Shorthands for the tables of node kinds.
pub mod pins {
    use super::{PinSpec, PinType};

    pub(crate) const FLOAT: PinSpec = PinSpec::new(PinType::Float);
    pub const VEC3: PinSpec = PinSpec::new(PinType::Vec3);
    pub const VEC4: PinSpec = PinSpec::new(PinType::Vec4);
    pub(crate) const QUAT: PinSpec = PinSpec::new(PinType::Quat);
    pub const MAT: PinSpec = PinSpec::new(PinType::Matrix);
    pub(crate) const MUL: PinSpec = PinSpec::new(PinType::Multiplication);
    pub const SCREEN: PinSpec = PinSpec::new(PinType::Screen);
    pub(crate) const PULSE: PinSpec = PinSpec::new(PinType::Pulse);
    pub(crate) const RADIANS: PinSpec = FLOAT.explained(crate::core::text::message::phrase("An angle in radians"));
}
