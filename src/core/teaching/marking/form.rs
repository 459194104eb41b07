//! How two models of one form differ in their geometry: in its settings, and in the inputs after the first.

use glam::Mat4;

use super::snapshot::normalized;
use super::words::{instead, name};
use super::{Tolerance, placement};
use crate::core::document::Document;
use crate::core::node::properties::{Setting, SettingValue, Settings, Unit};
use crate::core::node::value::{PinSpec, Value};
use crate::core::node::{Model, NodeId};

/// Empty for a model without a form.
pub(super) struct Geometry {
    /// With wired values in place.
    settings: Settings,
    inputs: Vec<(&'static PinSpec, Value)>,
}

impl Geometry {
    pub fn of(document: &Document, id: NodeId, model: &Model) -> Self {
        let pins = model.inputs().iter().enumerate().skip(1);
        let inputs = pins.filter(|(_, pin)| model.parameters.find(&pin.caption).is_none()).map(|(index, pin)| {
            (pin, document.input(id.pin(index)).cloned().unwrap_or_else(|| pin.pin_type.initial_value()))
        });
        Self { settings: document.wired_settings(id, &model.parameters), inputs: inputs.collect() }
    }

    /// `goal` must be of the same form. A setting counts only if the choices of both make it matter.
    pub fn faults(&self, goal: &Self, tolerance: Tolerance) -> Vec<String> {
        let matters = |setting: &&Setting| self.settings.shown().any(|shown| shown.key == setting.key);
        let settings = goal.settings.geometric().filter(matters).filter_map(|setting| {
            let difference =
                difference(setting, self.settings.value(setting), goal.settings.value(setting), tolerance)?;
            Some(format!("{} is {difference}", setting.label))
        });
        let inputs = self.inputs.iter().zip(&goal.inputs).filter_map(|((pin, actual), (_, wanted))| {
            let faults = input_faults(actual, wanted, tolerance);
            (!faults.is_empty()).then(|| format!("wrong input {} ({})", pin.caption, faults.join(", ")))
        });
        settings.chain(inputs).collect()
    }
}

fn difference(setting: &Setting, actual: SettingValue, wanted: SettingValue, tolerance: Tolerance) -> Option<String> {
    match (actual, wanted) {
        (actual, wanted) if actual == wanted => None,
        (SettingValue::Number(actual), SettingValue::Number(wanted)) => {
            let [actual, wanted] = [actual, wanted].map(f64::from);
            let is_wrong = (actual - wanted).abs() > tolerance.of_distance(wanted);
            match setting.unit() {
                Some(Unit::Whole) => Some(format!("{actual} instead of {wanted}")),
                Some(Unit::Radians) => is_wrong.then(|| instead(actual.to_degrees(), wanted.to_degrees(), "°")),
                _ => is_wrong.then(|| instead(actual, wanted, "")),
            }
        }
        (SettingValue::Text(actual), SettingValue::Text(wanted)) => {
            Some(format!("\"{}\" instead of \"{}\"", name(&actual), name(&wanted)))
        }
        (SettingValue::Color(actual), SettingValue::Color(wanted)) => Some(format!("{actual} instead of {wanted}")),
        (actual, _) => Some(if actual == SettingValue::Flag(true) { "on" } else { "off" }.to_owned()),
    }
}

fn input_faults(actual: &Value, wanted: &Value, tolerance: Tolerance) -> Vec<String> {
    if let Some(matrices) = actual.get::<Mat4>().zip(wanted.get::<Mat4>()) {
        return placement::describe(&normalized(matrices.0.as_dmat4()), &normalized(matrices.1.as_dmat4()), tolerance);
    }
    let numbers = actual.numbers().iter().zip(wanted.numbers()).map(|(&a, &b)| (f64::from(a), f64::from(b)));
    let is_wrong = |&(actual, wanted): &(f64, f64)| {
        actual.is_finite() != wanted.is_finite() || (actual - wanted).abs() > tolerance.of_distance(wanted)
    };
    numbers.filter(is_wrong).map(|(actual, wanted)| instead(actual, wanted, "")).collect()
}
