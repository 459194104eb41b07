//! The numbers that nodes show in cells: reading them, writing them, and fitting them into a cell.

use super::paint::Typeface;
use crate::core::document::Document;
use crate::core::math::Cell;
use crate::core::node::cycle::CycleField;
use crate::core::node::properties::{Setting, SettingValue, Unit};
use crate::core::node::{Node, NodeId, spline, spline_pins};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Field {
    /// Of a transform's matrix.
    Cell(Cell),
    /// An index into a transform's parameters.
    Parameter(usize),
    /// A number of the value on an output.
    Output {
        pin: usize,
        component: usize,
    },
    Cycle(CycleField),
    /// A number among the node's settings, by its key.
    Setting(&'static str),
    /// A spline's t.
    Progress,
    /// A coordinate of a spline's point.
    Point {
        index: usize,
        axis: usize,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Access {
    /// Locked or computed.
    ReadOnly,
    Editable,
    /// Editable, and synergies make other numbers follow.
    Coupled,
}

#[derive(Clone, Copy, Debug)]
pub struct Reading {
    pub number: f32,
    pub access: Access,
    pub is_angle: bool,
}

impl Reading {
    /// The number as the user sees and types it, and its unit.
    pub fn shown(self, angles_in_degrees: bool) -> (f32, &'static str) {
        if self.is_angle && angles_in_degrees { (self.number.to_degrees(), "°") } else { (self.number, "") }
    }
}

impl Field {
    pub fn read(self, document: &Document, id: NodeId, node: &Node) -> Option<Reading> {
        let access = |is_editable, is_coupled| match (is_editable, is_coupled) {
            (false, _) => Access::ReadOnly,
            (true, false) => Access::Editable,
            (true, true) => Access::Coupled,
        };
        let (number, access) = match self {
            Self::Cell(cell) => {
                let transform = node.transform()?;
                let is_coupled = transform.synergies && transform.kind.masks(cell);
                (cell.of(&transform.value.matrix), access(transform.is_editable(cell), is_coupled))
            }
            Self::Parameter(index) => {
                let transform = node.transform()?;
                let (spec, _) = transform.kind.parameters().find(|(_, range)| range.contains(&index))?;
                let (number, access) = (transform.value.parameters[index], access(true, transform.synergies));
                return Some(Reading { number, access, is_angle: spec.is_angle() });
            }
            Self::Output { pin, component } => {
                let is_free_constant =
                    node.operator().is_some_and(|operator| operator.kind.is_constant()) && node.source(0).is_none();
                (*document.output(id.pin(pin))?.numbers().get(component)?, access(is_free_constant, false))
            }
            Self::Cycle(field) => {
                let is_wired = CycleField::WIRED.contains(&field) && node.source(field as usize).is_some();
                (document.wired_cycle(id)?.get(field), access(!is_wired, false))
            }
            Self::Setting(key) => {
                let (settings, setting) = node.kind.setting(key)?;
                let number = document.wired_settings(id, settings).number(key);
                let access = access(!node.is_wired_setting(key), false);
                return Some(Reading { number, access, is_angle: setting.unit() == Some(Unit::Radians) });
            }
            Self::Progress => (document.spline_t(id)?, access(node.source(spline_pins::T).is_none(), false)),
            Self::Point { index, axis } => (node.spline()?.path.points().get(index)?[axis], Access::Editable),
        };
        Some(Reading { number, access, is_angle: false })
    }

    pub fn setting(self, node: &Node) -> Option<&'static Setting> {
        if let Self::Setting(key) = self { node.kind.setting(key).map(|(_, setting)| setting) } else { None }
    }

    /// A setting shows the digits that it needs, whatever the node's number of decimals.
    pub fn decimals(self, node: &Node) -> u8 {
        match self.setting(node).and_then(Setting::unit) {
            Some(Unit::Whole) => 0,
            Some(_) => node.decimals.max(2),
            None => node.decimals,
        }
    }

    /// `None` unless the user can change the number.
    pub fn editable(self, document: &Document, id: NodeId) -> Option<Reading> {
        self.read(document, id, document.node(id)?).filter(|reading| reading.access != Access::ReadOnly)
    }

    pub fn write(self, document: &mut Document, id: NodeId, number: f32) {
        match self {
            Self::Cell(cell) => _ = document.set_cell(id, cell, number),
            Self::Parameter(index) => _ = document.set_parameter_number(id, index, number),
            Self::Output { pin, component } => {
                let mut value = document.output(id.pin(pin)).cloned().unwrap_or_default();
                if let Some(place) = value.numbers_mut().get_mut(component) {
                    *place = number;
                    document.set_constant(id, value);
                }
            }
            Self::Cycle(field) => document.set_cycle_field(id, field, number),
            Self::Setting(key) => _ = document.set_setting(id, key, SettingValue::Number(number)),
            Self::Progress => document.set_property(id, &spline::T, number),
            Self::Point { index, axis } => {
                if let Some(mut point) =
                    document.node(id).and_then(|node| node.spline()?.path.points().get(index).copied())
                {
                    point[axis] = number;
                    document.set_spline_point(id, index, point);
                }
            }
        }
    }

    /// For tests: `cell ROW,COLUMN`, `parameter INDEX`, `value PIN.COMPONENT`, a Cycle's field, or a setting's key.
    pub fn name(self) -> String {
        match self {
            Self::Cell(Cell { row, column }) => format!("cell {row},{column}"),
            Self::Parameter(index) => format!("parameter {index}"),
            Self::Output { pin, component } => format!("value {pin}.{component}"),
            Self::Cycle(field) => format!("{field:?}"),
            Self::Setting(key) => key.to_owned(),
            Self::Progress => "t".to_owned(),
            Self::Point { index, axis } => format!("point {index}.{axis}"),
        }
    }
}

/// A number's text, and the factor on the font size at which it fits a cell of this width.
///
/// Cells keep their width, so that nodes do not grow under the pointer: a long number gets smaller letters, then
/// loses decimals, and at last gets an exponent.
pub fn fitted_number(typeface: &Typeface, number: f32, unit: &str, decimals: u8, width: f32) -> (String, f32) {
    const LEAST_SHRINK: f32 = 0.8;
    let with_shrink = |text: String| {
        let shrink = (width / typeface.width(&text)).min(1.0);
        (text, shrink)
    };
    if !number.is_finite() {
        return with_shrink(exact_number(number));
    }
    let fixed = (0..=usize::from(decimals)).rev().map(|decimals| {
        let digits = format!("{:.decimals$}", number.abs());
        let is_negative = number < 0.0 && digits.bytes().any(|digit| (b'1'..=b'9').contains(&digit));
        with_shrink(format!("{}{digits}{unit}", if is_negative { "-" } else { "" }))
    });
    let mut candidates = fixed.chain(std::iter::once_with(|| with_shrink(format!("{number:.1e}"))));
    candidates.find(|(_, shrink)| *shrink >= LEAST_SHRINK).unwrap_or_else(|| with_shrink(format!("{number:.0e}")))
}

/// All the digits that the number has.
pub fn exact_number(number: f32) -> String {
    match number {
        0.0 => "0".to_owned(),
        f32::INFINITY => "∞".to_owned(),
        f32::NEG_INFINITY => "-∞".to_owned(),
        _ if number.is_nan() || (1e-5..1e9).contains(&number.abs()) => number.to_string(),
        _ => format!("{number:e}"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn long_numbers_fit_their_cell_and_zero_has_no_sign() {
        let typeface = Typeface::new().unwrap();
        for (number, decimals, expected) in [
            (-0.04, 1, "0.0"),
            (-0.06, 1, "-0.1"),
            (640.0, 1, "640.0"),
            (-1234.56, 2, "-1235"),
            (1.5e7, 1, "1.5e7"),
            (-3.0e38, 1, "-3e38"),
            (f32::NEG_INFINITY, 1, "-∞"),
            (f32::NAN, 4, "NaN"),
        ] {
            let (text, shrink) = fitted_number(&typeface, number, "", decimals, 32.0);
            assert_eq!(text, expected);
            assert!(typeface.width(&text) * shrink <= 32.01);
        }
    }
}
