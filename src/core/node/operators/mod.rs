//! The table of operators. One entry gives an operator's keyword, label, pins, tooltip, evaluation and code.

mod builders;
mod code;
mod conversion;
mod float;
mod geometry;
mod matrix;
mod quaternion;
mod vector;

use std::ops::{Add, Mul};

use smallvec::SmallVec;

use crate::core::node::value::{FromValue, PinSpec, PinType, Value, pins::PULSE};
use crate::core::text::message::phrase;

pub type Outputs = SmallVec<[Value; 4]>;

#[derive(Clone, Copy, Debug)]
pub enum Rule {
    Compute(fn(&Inputs) -> Outputs),
    /// Copies its input, or else gives a value that the user edits.
    Constant,
    /// Gives `None` unless all inputs are plugged; the node then holds its last matrix.
    Build(fn(&Inputs) -> Option<glam::Mat4>),
    /// Relays pulses.
    Pulse,
}

#[derive(Debug)]
pub struct OperatorKind {
    /// The `type` in scene files.
    pub keyword: &'static str,
    /// The name in the add menu.
    pub label: &'static str,
    pub title: &'static str,
    pub inputs: &'static [PinSpec],
    pub outputs: &'static [PinSpec],
    /// In English. Pins without a caption are called a, b, … from the top.
    pub help: &'static str,
    pub decimals: u8,
    pub rule: Rule,
    /// For each output, a template of its expression in C++ with GLM; `code.rs` gives the notation.
    pub code: &'static [&'static str],
    /// The same for GLSL, where it differs in more than the `glm::`.
    pub glsl: Option<&'static [&'static str]>,
    /// I3T 2.1 does not have it, so it is saved in an array of its own.
    pub is_addition: bool,
}

impl PartialEq for OperatorKind {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl OperatorKind {
    const fn new(keyword: &'static str, label: &'static str, help: &'static str) -> Self {
        Self {
            keyword,
            label,
            title: label,
            inputs: &[],
            outputs: &[],
            help,
            decimals: 1,
            rule: Rule::Constant,
            code: &["{0}"],
            glsl: None,
            is_addition: false,
        }
    }

    const fn pins(self, inputs: &'static [PinSpec], outputs: &'static [PinSpec]) -> Self {
        Self { inputs, outputs, ..self }
    }

    const fn computes(self, compute: fn(&Inputs) -> Outputs) -> Self {
        Self { rule: Rule::Compute(compute), ..self }
    }

    const fn code(self, code: &'static [&'static str]) -> Self {
        Self { code, ..self }
    }

    const fn glsl(self, glsl: &'static [&'static str]) -> Self {
        Self { glsl: Some(glsl), ..self }
    }

    const fn titled(self, title: &'static str) -> Self {
        Self { title, ..self }
    }

    const fn four_decimals(self) -> Self {
        Self { decimals: 4, ..self }
    }

    pub fn is_constant(&self) -> bool {
        matches!(self.rule, Rule::Constant)
    }

    /// Whether the node keeps its last result when it loses a wire.
    pub(crate) fn keeps_value(&self) -> bool {
        matches!(self.rule, Rule::Constant | Rule::Build(_))
    }

    /// Whether the first two inputs are alternatives, an angle and its half, of which one is shown.
    pub(crate) fn has_half_angle(&self) -> bool {
        self.keyword == quaternion::ANGLE_AXIS_KEYWORD
    }
}

/// The submenus of Operator in the add menu.
pub(crate) static GROUPS: [(&str, &[OperatorKind]); 8] = [
    ("transformation", &builders::ALL),
    ("matrix", &matrix::ALL),
    ("geometry", &geometry::ALL),
    ("vec3", &vector::VEC3_OPERATORS),
    ("vec4", &vector::VEC4_OPERATORS),
    ("quat", &quaternion::ALL),
    ("float", &float::ALL),
    ("conversion", &conversion::ALL),
];

pub static PULSE_RELAY: OperatorKind = OperatorKind {
    rule: Rule::Pulse,
    ..OperatorKind::new("PulseToPulse", "Pulse", phrase("Sends a pulse when pressed, or passes on those it receives"))
        .pins(&[PULSE], &[PULSE])
        .titled("pulse")
};

pub fn all() -> impl Iterator<Item = &'static OperatorKind> {
    GROUPS.iter().flat_map(|(_, kinds)| kinds.iter()).chain([&PULSE_RELAY])
}

pub fn by_keyword(keyword: &str) -> Option<&'static OperatorKind> {
    all().find(|kind| kind.keyword == keyword)
}

/// The operator that is a source of values of this type.
pub(crate) fn source_of(pin_type: PinType) -> Option<&'static OperatorKind> {
    all().find(|kind| matches!(kind.rule, Rule::Constant | Rule::Pulse) && kind.outputs[0].pin_type == pin_type)
}

const CONSTANT_HELP: &str = phrase("A value to edit; with its input plugged, a copy of that input");

/// The values at a node's inputs; `None` where there is no wire.
pub struct Inputs<'a>(pub &'a [Option<&'a Value>]);

impl Inputs<'_> {
    pub fn get<T: FromValue>(&self, index: usize) -> Option<T> {
        self.0.get(index).copied().flatten()?.get()
    }

    fn or<T: FromValue>(&self, index: usize, unplugged: T) -> T {
        self.get(index).unwrap_or(unplugged)
    }

    /// The first `N` inputs, if all of them are plugged.
    fn all<T: FromValue + Copy, const N: usize>(&self) -> Option<[T; N]> {
        let mut values = [self.get(0)?; N];
        for (index, value) in values.iter_mut().enumerate() {
            *value = self.get(index)?;
        }
        Some(values)
    }

    /// The first `N` inputs, with 0 for those unplugged.
    fn floats<const N: usize>(&self) -> [f32; N] {
        std::array::from_fn(|index| self.or(index, 0.0))
    }

    /// Combines the first two inputs. One alone passes through unchanged; none gives `zero`.
    fn combine<T: FromValue>(&self, zero: T, both: fn(T, T) -> T) -> T {
        match (self.get(0), self.get(1)) {
            (Some(a), Some(b)) => both(a, b),
            (a, b) => a.or(b).unwrap_or(zero),
        }
    }

    /// Blends the inputs from, to and t. With any missing it gives from, or else to, or else `zero`.
    fn mix<T: FromValue + Mul<f32, Output = T> + Add<Output = T>>(&self, zero: T) -> T {
        match (self.get::<T>(0), self.get::<T>(1), self.get::<f32>(2)) {
            (Some(from), Some(to), Some(t)) => from * (1.0 - t) + to * t,
            (from, to, _) => from.or(to).unwrap_or(zero),
        }
    }
}

fn one(value: impl Into<Value>) -> Outputs {
    each([value])
}

fn each<T: Into<Value>>(values: impl IntoIterator<Item = T>) -> Outputs {
    values.into_iter().map(Into::into).collect()
}
