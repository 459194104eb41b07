//! Vectors, quaternions and matrices in Lua.

use std::fmt;

use glam::{Mat4, Quat, Vec2, Vec3, Vec4};
use mlua::{AnyUserData, Error, IntoLua, Lua, MetaMethod, Result, Table, UserData, UserDataMethods, Value};

use super::call::{Argument, Call, Natives};
use crate::core::math::{build, quaternion};
use crate::core::node::value::Value as PinValue;

/// The registry's name for the table of [`METHODS`].
pub const METHOD_TABLE: &str = "number methods";
const EQUAL_WITHIN_FLOAT_STEPS: i64 = 4096;
const DEFAULT_TOLERANCE: f32 = 0.01;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    Number,
    Vec2,
    Vec3,
    Vec4,
    Quat,
    Mat4,
}

impl Shape {
    pub fn name(self) -> &'static str {
        ["number", "Vec2", "Vec3", "Vec4", "Quat", "Mat4"][self as usize]
    }

    fn length(self) -> usize {
        [1, 2, 3, 4, 4, 16][self as usize]
    }
}

/// A Lua number or one of our types. A matrix is stored by columns, and unused places are 0.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Numbers {
    pub shape: Shape,
    places: [f32; 16],
}

struct Boxed(Numbers);

impl Numbers {
    pub fn new(shape: Shape, numbers: impl IntoIterator<Item = f32>) -> Self {
        let mut places = [0.0; 16];
        for (place, number) in places[..shape.length()].iter_mut().zip(numbers) {
            *place = number;
        }
        Self { shape, places }
    }

    pub fn of(value: &Value) -> Option<Self> {
        f32::read(value).map(Self::from).or_else(|| Some(value.as_userdata()?.borrow::<Boxed>().ok()?.0))
    }

    pub fn from_pin(value: &PinValue) -> Option<Self> {
        let shape = match value {
            PinValue::Float(_) => Shape::Number,
            PinValue::Vec3(_) => Shape::Vec3,
            PinValue::Vec4(_) => Shape::Vec4,
            PinValue::Quat(_) => Shape::Quat,
            PinValue::Matrix(_) => Shape::Mat4,
            PinValue::Screen(_) | PinValue::None => return None,
        };
        Some(Self::new(shape, value.numbers().iter().copied()))
    }

    /// As it would travel along a wire; no wire carries a Vec2.
    pub fn value(&self) -> PinValue {
        match self.shape {
            Shape::Number => self.places[0].into(),
            Shape::Vec2 => PinValue::None,
            Shape::Vec3 => Vec3::from_slice(&self.places).into(),
            Shape::Vec4 => Vec4::from_slice(&self.places).into(),
            Shape::Quat => Quat::from_slice(&self.places).into(),
            Shape::Mat4 => Mat4::from_cols_array(&self.places).into(),
        }
    }

    pub fn vec2(&self) -> Option<Vec2> {
        (self.shape == Shape::Vec2).then(|| Vec2::from_slice(&self.places))
    }

    pub fn as_slice(&self) -> &[f32] {
        &self.places[..self.shape.length()]
    }

    fn map(&self, change: impl Fn(f32) -> f32) -> Self {
        Self::new(self.shape, self.places.map(change))
    }

    fn pairs(&self, other: &Self) -> Option<impl Iterator<Item = (f32, f32)>> {
        (self.shape == other.shape).then(|| self.places.into_iter().zip(other.places))
    }

    fn combine(&self, other: &Self, combine: fn(f32, f32) -> f32) -> Option<Self> {
        Some(Self::new(self.shape, self.pairs(other)?.map(|(a, b)| combine(a, b))))
    }

    fn length(&self) -> f32 {
        self.places.iter().map(|number| number * number).sum::<f32>().sqrt()
    }

    fn times(&self, other: &Self) -> Option<Self> {
        Some(match (self.value(), other.value()) {
            (PinValue::Float(factor), _) => other.map(|number| number * factor),
            (_, PinValue::Float(factor)) => self.map(|number| number * factor),
            (PinValue::Matrix(a), PinValue::Matrix(b)) => (a * b).into(),
            (PinValue::Matrix(matrix), PinValue::Vec4(vector)) => (matrix * vector).into(),
            (PinValue::Vec4(vector), PinValue::Matrix(matrix)) => (matrix.transpose() * vector).into(),
            (PinValue::Quat(a), PinValue::Quat(b)) => (a * b).into(),
            (PinValue::Quat(q), PinValue::Vec3(vector)) => quaternion::sandwich(q, vector).into(),
            _ => return self.combine(other, |a, b| a * b),
        })
    }

    fn divided_by(&self, other: &Self) -> Option<Self> {
        match other.shape {
            Shape::Number => Some(self.map(|number| number / other.places[0])),
            Shape::Quat | Shape::Mat4 => None,
            _ => self.combine(other, |a, b| a / b),
        }
    }

    fn component(&self, name: &Value) -> Option<usize> {
        let index = ["x", "y", "z", "w"].iter().position(|known| name.as_string().is_some_and(|name| name == known))?;
        (self.shape != Shape::Mat4 && index < self.shape.length()).then_some(index)
    }
}

macro_rules! from_glam {
    ($($shape:ident),*) => {$(
        impl From<$shape> for Numbers {
            fn from(value: $shape) -> Self {
                Self::new(Shape::$shape, *value.as_ref())
            }
        }
    )*};
}

from_glam!(Vec2, Vec3, Vec4, Quat, Mat4);

impl From<f32> for Numbers {
    fn from(number: f32) -> Self {
        Self::new(Shape::Number, [number])
    }
}

impl IntoLua for Numbers {
    fn into_lua(self, lua: &Lua) -> Result<Value> {
        if self.shape == Shape::Number { self.places[0].into_lua(lua) } else { Boxed(self).into_lua(lua) }
    }
}

/// As I3T 2.1 prints them.
impl fmt::Display for Numbers {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let number = |number: &f32| if number.is_nan() { ".NaN".to_owned() } else { number.to_string() };
        let list = |numbers: &[f32]| format!("[{}]", numbers.iter().map(number).collect::<Vec<_>>().join(", "));
        match self.shape {
            Shape::Vec2 => write!(formatter, "{:.6}\t{:.6}", self.places[0], self.places[1]),
            Shape::Mat4 => write!(formatter, "[{}]", self.places.chunks(4).map(list).collect::<Vec<_>>().join(", \n")),
            _ => formatter.write_str(&list(self.as_slice())),
        }
    }
}

impl UserData for Boxed {
    fn add_methods<M: UserDataMethods<Self>>(methods: &mut M) {
        type Operation = fn(&Numbers, &Numbers) -> Option<Numbers>;
        let operations: [(MetaMethod, &str, Operation); 5] = [
            (MetaMethod::Add, "+", |a, b| a.combine(b, |a, b| a + b)),
            (MetaMethod::Sub, "-", |a, b| a.combine(b, |a, b| a - b)),
            (MetaMethod::Mul, "*", Numbers::times),
            (MetaMethod::Div, "/", Numbers::divided_by),
            (MetaMethod::Unm, "-", |a, _| Some(a.map(|number| -number))),
        ];
        for (method, sign, operation) in operations {
            methods.add_meta_function(method, move |_, (a, b): (Value, Value)| {
                let name = |value: &Value| Numbers::of(value).map_or(value.type_name(), |numbers| numbers.shape.name());
                let result = Numbers::of(&a).zip(Numbers::of(&b)).and_then(|(a, b)| operation(&a, &b));
                result.ok_or_else(|| Error::runtime(format!("cannot compute {} {sign} {}", name(&a), name(&b))))
            });
        }
        methods.add_meta_function(MetaMethod::Eq, |_, (a, b): (Value, Value)| Ok(Numbers::of(&a) == Numbers::of(&b)));
        methods.add_meta_method(MetaMethod::ToString, |_, this, ()| Ok(this.0.to_string()));
        methods.add_meta_method(MetaMethod::Index, |lua, this, key: Value| match this.0.component(&key) {
            Some(index) => lua.pack(this.0.places[index]),
            None => {
                lua.named_registry_value::<Table>(METHOD_TABLE)?.raw_get::<Table>(this.0.shape.name())?.raw_get(key)
            }
        });
        methods.add_meta_function(MetaMethod::NewIndex, |_, (this, key, value): (AnyUserData, Value, Value)| {
            let numbers = &mut this.borrow_mut::<Self>()?.0;
            let change = numbers.component(&key).zip(f32::read(&value));
            let (index, number) =
                change.ok_or_else(|| Error::runtime("only components can be set, and only to numbers"))?;
            numbers.places[index] = number;
            Ok(())
        });
    }
}

fn from_components(call: &Call, shape: Shape) -> Result<Value> {
    let count = if call.count() == 0 { 0 } else { shape.length().max(call.count()) };
    if count > shape.length() {
        return Err(call.error(format_args!("a {} has {} components", shape.name(), shape.length())));
    }
    call.give(Numbers::new(shape, (0..count).map(|index| call.get(index)).collect::<Result<Vec<f32>>>()?))
}

/// Three numbers or a Vec3.
fn vector(call: &Call) -> Result<Vec3> {
    if call.count() == 1 { call.get(0) } else { Ok(Vec3::new(call.get(0)?, call.get(1)?, call.get(2)?)) }
}

fn column(call: &Call, index: usize) -> Result<Value> {
    call.give_numbers(call.get::<Mat4>(0)?.col(index))
}

/// Counts the floats from zero, so that neighbours differ by one.
fn float_rank(number: f32) -> i64 {
    i64::from(number.abs().to_bits()) * if number.is_sign_negative() { -1 } else { 1 }
}

const VECTOR: Natives = &[
    ("length", |call| call.give(call.get::<Numbers>(0)?.length())),
    ("normalized", |call| call.get::<Numbers>(0).and_then(|this| call.give(this.map(|number| number / this.length())))),
    ("dot", |call| {
        let (a, b) = (call.get::<Numbers>(0)?, call.get(1)?);
        call.give(a.pairs(&b).ok_or_else(|| call.error("the types differ"))?.map(|(a, b)| a * b).sum::<f32>())
    }),
];

/// The functions of each type's global table, which are also its methods.
pub const METHODS: &[(&str, Natives)] = &[
    ("Vec2", VECTOR),
    ("Vec3", VECTOR),
    ("Vec4", VECTOR),
    ("Quat", VECTOR),
    ("Vec2", &[("new", |call| from_components(call, Shape::Vec2))]),
    (
        "Vec3",
        &[
            ("new", |call| from_components(call, Shape::Vec3)),
            ("cross", |call| call.give_numbers(call.get::<Vec3>(0)?.cross(call.get(1)?))),
        ],
    ),
    (
        "Vec4",
        &[
            ("new", |call| from_components(call, Shape::Vec4)),
            ("xyz", |call| call.give_numbers(call.get::<Vec4>(0)?.truncate())),
        ],
    ),
    (
        "Quat",
        &[
            ("new", |call| from_components(call, Shape::Quat)),
            ("identity", |call| call.give_numbers(Quat::IDENTITY)),
            ("rotation", |call| {
                call.give_numbers(Quat::from_axis_angle(call.get::<Vec3>(1)?.normalize(), call.get(0)?))
            }),
            ("from_mat4", |call| call.give_numbers(quaternion::from_matrix(&call.get(0)?))),
            ("to_mat4", |call| call.give_numbers(build::from_quaternion(quaternion::normalized(call.get(0)?)))),
            ("conjugate", |call| call.give_numbers(call.get::<Quat>(0)?.conjugate())),
            ("inverse", |call| call.get::<Quat>(0).and_then(|q| call.give_numbers(q.conjugate() / q.length_squared()))),
            ("slerp", |call| call.give_numbers(call.get::<Quat>(0)?.slerp(call.get(1)?, call.get(2)?))),
        ],
    ),
    (
        "Mat4",
        &[
            ("new", |call| {
                call.give_numbers(match call.count() {
                    0 => Mat4::ZERO,
                    1 => Mat4::from_diagonal(Vec4::splat(call.get(0)?)),
                    _ => Mat4::from_cols(call.get(0)?, call.get(1)?, call.get(2)?, call.get(3)?),
                })
            }),
            ("translation", |call| call.give_numbers(Mat4::from_translation(vector(call)?))),
            ("scale", |call| {
                call.give_numbers(build::scale(
                    call.get(0)
                        .ok()
                        .filter(|_| call.count() == 1)
                        .map_or_else(|| vector(call), |factor| Ok(Vec3::splat(factor)))?,
                ))
            }),
            ("rotation", |call| call.give_numbers(build::rotation(call.get(0)?, call.get(1)?))),
            ("rotation_x", |call| call.give_numbers(Mat4::from_rotation_x(call.get(0)?))),
            ("rotation_y", |call| call.give_numbers(Mat4::from_rotation_y(call.get(0)?))),
            ("rotation_z", |call| call.give_numbers(Mat4::from_rotation_z(call.get(0)?))),
            ("look_at", |call| call.give_numbers(build::look_at(call.get(0)?, call.get(1)?, call.get(2)?))),
            ("x", |call| column(call, 0)),
            ("y", |call| column(call, 1)),
            ("z", |call| column(call, 2)),
            ("w", |call| column(call, 3)),
            ("inverse", |call| call.give_numbers(call.get::<Mat4>(0)?.inverse())),
            ("transpose", |call| call.give_numbers(call.get::<Mat4>(0)?.transpose())),
            ("determinant", |call| call.give(call.get::<Mat4>(0)?.determinant())),
        ],
    ),
    (
        "Math",
        &[
            ("equals", |call| {
                let (a, b) = (call.get::<Numbers>(0)?, call.get(1)?);
                let is_close = |(a, b): (f32, f32)| {
                    !a.is_nan() && (float_rank(a) - float_rank(b)).abs() <= EQUAL_WITHIN_FLOAT_STEPS
                };
                call.give(a.pairs(&b).ok_or_else(|| call.error("the types differ"))?.all(is_close))
            }),
            ("near", |call| {
                let tolerance = call.get::<Option<f32>>(2)?.unwrap_or(DEFAULT_TOLERANCE);
                let (Ok(a), Ok(b)) = (call.get::<Numbers>(0), call.get(1)) else { return call.give(false) };
                call.give(a.pairs(&b).is_some_and(|mut pairs| pairs.all(|(a, b)| (a - b).abs() <= tolerance)))
            }),
        ],
    ),
];
