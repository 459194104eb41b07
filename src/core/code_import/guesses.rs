//! What a name that the code does not define is likely to be, and a harmless value for it: one with which models keep
//! their size and a camera sees the origin.

use glam::{Mat4, Quat, Vec3};

use super::syntax::Shape;
use super::terms::{Role, value_of};
use crate::core::math::{CoordinateSystem, build};
use crate::core::node::value::Value;

/// What the place where an expression stands expects of it.
#[derive(Clone, Copy, Debug, Default)]
pub struct Wanted {
    pub shape: Option<Shape>,
    /// A scalar takes the first number.
    pub default: Option<Vec3>,
    /// The default outweighs the one that the name suggests: `width` is 800, but not as a scale factor.
    pub is_firm: bool,
}

const FOVY_DEGREES: f32 = 45.0;
const EYE: Vec3 = Vec3::new(0.0, 0.0, 5.0);

impl Wanted {
    pub const NOTHING: Self = Self { shape: None, default: None, is_firm: false };

    pub fn shaped(shape: Shape) -> Self {
        Self::NOTHING.with_shape(shape)
    }

    pub fn with_shape(self, shape: Shape) -> Self {
        Self { shape: Some(shape), ..self }
    }

    pub fn with_default(self, default: Vec3) -> Self {
        Self { default: Some(default), is_firm: false, ..self }
    }

    pub fn scaled(self, factor: f32) -> Self {
        Self { default: self.default.map(|default| default * factor + 0.0), ..self }
    }

    /// For one of the numbers of a vector's constructor.
    pub fn component(self, index: usize) -> Self {
        let default = self.default.filter(|_| index < 3).map(|default| Vec3::splat(default[index]));
        Self { shape: Some(Shape::Real), default, ..self }
    }

    /// For a parameter in `glm.cpp`; `outer` is what is wanted of the call's result.
    pub fn for_parameter(name: &str, shape: Option<Shape>, outer: Self) -> Self {
        let (default, is_firm) = match name {
            "x" => return Self { shape, ..outer },
            "degrees" => return Self { shape, ..outer.scaled(1.0_f32.to_degrees()) },
            "offset" => (Vec3::ZERO, false),
            "center" | "angle" => (Vec3::ZERO, true),
            "eye" => (EYE, false),
            "front" => (Vec3::NEG_Z, false),
            "up" => (Vec3::Y, false),
            "axis" => (Vec3::Y, false),
            "factors" | "sx" | "sy" | "sz" => (Vec3::ONE, true),
            "fovy" => (Vec3::splat(FOVY_DEGREES.to_radians()), true),
            "low" | "bottom" => (Vec3::NEG_ONE, false),
            "high" | "top" | "power" => (Vec3::ONE, false),
            "zNear" => (Vec3::splat(0.1), true),
            "zFar" => (Vec3::splat(100.0), true),
            _ => return Self { shape, ..Self::for_name(name) },
        };
        Self { shape, default: Some(default), is_firm }
    }

    /// What a name such as `boat->frontDirection` suggests. Its last word with a meaning counts.
    pub fn for_name(name: &str) -> Self {
        let words = words_of(name);
        let is_of_camera = words.iter().any(|word| word.starts_with("cam") || word == "eye" || word == "view");
        let vector = |default| Self { shape: Some(Shape::VEC3), default, is_firm: false };
        let scalar = |default: f32| Self::shaped(Shape::Real).with_default(Vec3::splat(default));
        for (place, word) in words.iter().enumerate().rev() {
            return match word.as_str() {
                "matrix" | "matrices" | "mat" | "transform" | "model" | "view" | "projection" | "proj" | "mvp"
                | "pvm"
                    if place + 1 == words.len() =>
                {
                    Self::shaped(Shape::MAT4)
                }
                "quat" | "quaternion" | "orientation" | "q" => Self::shaped(Shape::Quaternion),
                "eye" => vector(Some(EYE)),
                "pos" | "position" | "positions" | "location" => vector(is_of_camera.then_some(EYE)),
                "translation" | "velocity" | "origin" | "pivot" | "point" | "vector" | "vec" if place == 0 => {
                    vector(None)
                }
                "center" | "centre" | "target" => vector(Some(Vec3::ZERO)),
                "front" | "forward" | "dir" | "direction" => vector(Some(Vec3::NEG_Z)),
                "up" | "axis" | "normal" => vector(Some(Vec3::Y)),
                "right" => Self { shape: None, ..vector(Some(Vec3::X)) },
                "x" | "y" | "z" | "time" | "t" | "dt" | "angle" => Self::shaped(Shape::Real),
                "size" | "scale" | "speed" | "factor" | "count" | "length" => scalar(1.0),
                "radius" | "distance" | "dist" => scalar(5.0),
                "width" | "w" => scalar(800.0),
                "height" | "h" => scalar(600.0),
                "aspect" | "ratio" => scalar(4.0 / 3.0),
                "fov" | "fovy" | "zoom" => scalar(FOVY_DEGREES),
                "near" => scalar(0.1),
                "far" => scalar(100.0),
                _ => continue,
            };
        }
        Self::NOTHING
    }
}

/// The value that an undefined name starts with.
pub fn default_value(name: &str, shape: Shape, wanted: Wanted) -> Value {
    let by_name = Wanted::for_name(name);
    let by_name = by_name.default.filter(|_| by_name.shape != Some(Shape::VEC3) || !shape.is_scalar());
    let default = if wanted.is_firm { wanted.default.or(by_name) } else { by_name.or(wanted.default) };
    match shape {
        Shape::Quaternion => Quat::IDENTITY.into(),
        Shape::Matrix { .. } => Value::Matrix(match Role::of_name(name) {
            Some(Role::View) if shape == Shape::MAT4 => Mat4::from_translation(-EYE),
            Some(Role::Projection) if shape == Shape::MAT4 => {
                build::perspective([FOVY_DEGREES.to_radians(), 4.0 / 3.0, 0.1, 100.0], CoordinateSystem::OpenGl)
            }
            _ => Mat4::IDENTITY,
        }),
        Shape::Whole => default.unwrap_or_default().x.round().into(),
        Shape::Real | Shape::Vector(_) => value_of(shape, default.unwrap_or_default().extend(1.0).as_ref()),
    }
}

/// The words of `camelCase`, `snake_case` and `a->path`, in lower case. `PVMmatrix` gives `pvm` and `matrix`.
pub fn words_of(name: &str) -> Vec<String> {
    let mut words: Vec<String> = Vec::new();
    let mut before = ' ';
    for letter in name.replace("matrix", "Matrix").replace("Mat", "_Mat").chars() {
        if letter.is_alphabetic() {
            match words.last_mut() {
                Some(word) if before.is_uppercase() || (before.is_alphabetic() && !letter.is_uppercase()) => {
                    word.extend(letter.to_lowercase());
                }
                _ => words.push(letter.to_lowercase().collect()),
            }
        }
        before = letter;
    }
    words
}
