//! Operators on numbers.

use super::{CONSTANT_HELP, OperatorKind as Operator, code, each, one};
use crate::core::node::value::PinSpec;
use crate::core::node::value::pins::{FLOAT, RADIANS};
use crate::core::text::message::phrase;

pub const MIX_HELP: &str = "from · (1 − t) + to · t";
pub const BLEND: PinSpec = FLOAT.explained(phrase("0 gives the first input, 1 the second"));
pub const T: PinSpec = BLEND.named("t");

pub static ALL: [Operator; 10] = [
    Operator::new("FloatToFloat", "float", CONSTANT_HELP).pins(&[FLOAT], &[FLOAT]),
    Operator::new(
        "ClampFloat",
        "clamp float",
        phrase("Keeps val between min and max, which are 0 and 1 when unplugged"),
    )
    .pins(&[FLOAT.named("val"), FLOAT.named("min"), FLOAT.named("max")], &[FLOAT])
    .code(&["glm::clamp({0}, {1?}, {2?1.0f})"])
    .computes(|i| one(i.get(0).map_or(0.0, |value| clamp(value, i.or(1, 0.0), i.or(2, 1.0))))),
    Operator::new("FloatMulFloat", "float * float", "a · b")
        .pins(&[FLOAT, FLOAT], &[FLOAT])
        .code(code::PRODUCT)
        .computes(|i| one(i.combine(0.0_f32, |a, b| a * b))),
    Operator::new("FloatDivFloat", "float / float", "a / b")
        .pins(&[FLOAT, FLOAT], &[FLOAT])
        .code(&["{0?1.0f} / {1} | {0}"])
        .computes(|i| {
            one(match (i.get::<f32>(0), i.get::<f32>(1)) {
                (None, None) => 0.0,
                (a, b) => a.unwrap_or(1.0) / b.unwrap_or(1.0),
            })
        }),
    Operator::new("FloatAddFloat", "float + float", "a + b")
        .pins(&[FLOAT, FLOAT], &[FLOAT])
        .code(code::SUM)
        .computes(|i| one(i.or(0, 0.0_f32) + i.or(1, 0.0_f32))),
    Operator::new("FloatPowFloat", "float ^ float", phrase("a to the power of b"))
        .pins(&[FLOAT, FLOAT], &[FLOAT])
        .code(&["glm::pow({0}, {1}) | {0} | {1}"])
        .glsl(&["power({0}, {1}) | {0} | {1}"])
        .computes(|i| one(i.combine(0.0, f32::powf))),
    Operator::new("MixFloat", "mix float", MIX_HELP)
        .pins(&[FLOAT.named("from"), FLOAT.named("to"), T], &[FLOAT])
        .code(code::MIX)
        .computes(|i| one(i.mix(0.0_f32))),
    Operator::new("FloatSinCos", "sin & cos", "sin a, cos a")
        .pins(&[RADIANS], &[FLOAT.explained("sin a"), FLOAT.explained("cos a")])
        .code(&["glm::sin({0})", "glm::cos({0})"])
        .computes(|i| each([f32::sin, f32::cos].map(|function| function(i.or(0, 0.0))))),
    Operator::new("ASinACos", "asin & acos", phrase("asin a and acos a in radians; a must lie between −1 and 1"))
        .pins(&[FLOAT], &[FLOAT.explained("asin a"), FLOAT.explained("acos a")])
        .code(&["glm::asin({0})", "glm::acos({0})"])
        .computes(|i| each([f32::asin, f32::acos].map(|function| function(i.or(0, 0.0))))),
    Operator::new("Signum", "signum", phrase("The sign: −1, 0 or 1"))
        .pins(&[FLOAT], &[FLOAT])
        .code(&["glm::sign({0})"])
        .computes(|i| {
            let value = i.or(0, 0.0_f32);
            one(f32::from(value > 0.0) - f32::from(value < 0.0))
        }),
];

/// As in GLM: NaN passes through, and `max` wins over `min`.
fn clamp(value: f32, min: f32, max: f32) -> f32 {
    let raised = if value < min { min } else { value };
    if max < raised { max } else { raised }
}
