//! Values written out in C++, so that they are read back as the same numbers.

use glam::{Mat4, Quat};

use crate::core::node::value::Value;

pub const IDENTITY: &str = "glm::mat4(1.0f)";

pub fn type_of(value: &Value) -> &'static str {
    match value {
        Value::Float(_) => "float",
        Value::Vec3(_) => "glm::vec3",
        Value::Vec4(_) => "glm::vec4",
        Value::Quat(_) => "glm::quat",
        Value::Matrix(_) | Value::Screen(_) | Value::None => "glm::mat4",
    }
}

/// A matrix takes a line for each column.
pub fn value(value: &Value) -> String {
    match value {
        Value::Float(number) => float(*number),
        Value::Vec3(_) | Value::Vec4(_) => vector(value.numbers()),
        Value::Quat(q) => quaternion(*q),
        Value::Matrix(inner) => matrix(inner),
        Value::Screen(_) | Value::None => IDENTITY.to_owned(),
    }
}

pub fn float(number: f32) -> String {
    match number {
        _ if number.is_nan() => "NAN".to_owned(),
        f32::INFINITY => "INFINITY".to_owned(),
        f32::NEG_INFINITY => "-INFINITY".to_owned(),
        _ => format!("{number:?}f"),
    }
}

pub fn floats(numbers: &[f32]) -> String {
    numbers.iter().copied().map(float).collect::<Vec<_>>().join(", ")
}

/// In degrees if that is a round number, since it was then most likely typed so.
pub fn angle(radians: f32) -> String {
    let degrees = (radians.to_degrees() * 10.0).round() / 10.0;
    let is_round = (degrees.to_radians() - radians).abs() <= 2.0 * f32::EPSILON * radians.abs();
    if is_round && degrees.abs() <= 3600.0 { format!("glm::radians({})", float(degrees)) } else { float(radians) }
}

pub fn vector(numbers: &[f32]) -> String {
    format!("glm::vec{}({})", numbers.len(), floats(numbers))
}

pub fn quaternion(q: Quat) -> String {
    format!("glm::quat({})", floats(&[q.w, q.x, q.y, q.z]))
}

pub fn matrix(matrix: &Mat4) -> String {
    if *matrix == Mat4::IDENTITY {
        return IDENTITY.to_owned();
    }
    if *matrix == Mat4::ZERO {
        return "glm::mat4(0.0f)".to_owned();
    }
    let columns = matrix.to_cols_array_2d().map(|column| format!("\n    {}", vector(&column)));
    format!("glm::mat4({})", columns.join(","))
}
