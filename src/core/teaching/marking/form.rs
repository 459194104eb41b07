//! How two models of one kind differ apart from their places: in a form's settings and inputs, and in the texture matrix.

use glam::{DMat4, DVec4, Mat4};

use super::snapshot::normalized;
use super::words::{instead, name, triple};
use super::{Tolerance, placement};
use crate::core::document::Document;
use crate::core::node::properties::{Setting, SettingValue, Settings, Unit};
use crate::core::node::value::{PinSpec, Value};
use crate::core::node::{Model, NodeId};
use crate::core::text::message::Message;
use crate::{message, nested_message};

/// A colour picker cannot come closer to a typed colour than this.
const COLOR_STEP: f64 = 1.0 / 255.0;

/// A model without a form has only the texture matrix.
pub(super) struct Geometry {
    /// With wired values in place.
    settings: Settings,
    inputs: Vec<(&'static PinSpec, Value)>,
    /// The identity while the model has no pin for it.
    texture_matrix: DMat4,
}

impl Geometry {
    pub fn of(document: &Document, id: NodeId, model: &Model) -> Self {
        let pins = model.inputs().iter().enumerate().skip(1).filter(|(index, _)| Some(*index) != model.texture_pin());
        let inputs = pins.filter(|(_, pin)| model.parameters.find(&pin.caption).is_none()).map(|(index, pin)| {
            (pin, document.input(id.pin(index)).cloned().unwrap_or_else(|| pin.pin_type.initial_value()))
        });
        let wired_matrix = model.texture_pin().and_then(|pin| document.input(id.pin(pin))?.get::<Mat4>());
        let texture_matrix = without_depth(wired_matrix.unwrap_or(Mat4::IDENTITY).as_dmat4());
        Self { settings: document.wired_settings(id, &model.parameters), inputs: inputs.collect(), texture_matrix }
    }

    /// `goal` must be of the same form.
    pub fn faults(&self, goal: &Self, tolerance: Tolerance) -> Vec<Message> {
        let mut faults = setting_faults(&self.settings, &goal.settings, tolerance);
        for ((pin, actual), (_, wanted)) in self.inputs.iter().zip(&goal.inputs) {
            let wrong = input_faults(actual, wanted, tolerance);
            if !wrong.is_empty() {
                faults.push(nested_message!("wrong input {} ({})", pin.caption.to_string(), Message::list(wrong)));
            }
        }
        let wrong = placement::describe(&self.texture_matrix, &goal.texture_matrix, tolerance);
        if !wrong.is_empty() {
            faults.push(nested_message!("wrong texture matrix ({})", Message::list(wrong)));
        }
        faults
    }
}

/// A texture matrix acts on (u, v, 0, 1) and its third result is not used, so its third row and column do not matter.
fn without_depth(mut matrix: DMat4) -> DMat4 {
    for column in 0..4 {
        matrix.col_mut(column).z = 0.0;
    }
    normalized(DMat4 { z_axis: DVec4::Z, ..matrix })
}

/// The two must be of one table. A setting counts only if the choices of both make it matter.
pub(super) fn setting_faults(answer: &Settings, goal: &Settings, tolerance: Tolerance) -> Vec<Message> {
    let matters = |setting: &&Setting| answer.shown().any(|shown| shown.key == setting.key);
    let faults = goal.geometric().filter(matters).filter_map(|setting| {
        let difference = difference(setting, answer.value(setting), goal.value(setting), tolerance)?;
        Some(nested_message!("{} is {}", setting.label.to_owned(), difference))
    });
    faults.collect()
}

fn difference(setting: &Setting, actual: SettingValue, wanted: SettingValue, tolerance: Tolerance) -> Option<Message> {
    match (actual, wanted) {
        (actual, wanted) if actual == wanted => None,
        (SettingValue::Number(actual), SettingValue::Number(wanted)) => {
            let [actual, wanted] = [actual, wanted].map(f64::from);
            let is_wrong = (actual - wanted).abs() > tolerance.of_distance(wanted);
            match setting.unit() {
                Some(Unit::Whole) => Some(message!("{} instead of {}", actual, wanted)),
                Some(Unit::Radians) => is_wrong.then(|| instead(actual.to_degrees(), wanted.to_degrees(), "°")),
                _ => is_wrong.then(|| instead(actual, wanted, "")),
            }
        }
        (SettingValue::Text(actual), SettingValue::Text(wanted)) => {
            Some(message!("{} instead of {}", format!("\"{}\"", name(&actual)), format!("\"{}\"", name(&wanted))))
        }
        (SettingValue::Color(actual), SettingValue::Color(wanted)) => {
            let is_wrong = f64::from((actual - wanted).abs().max_element()) > tolerance.of(1.0).max(COLOR_STEP);
            is_wrong.then(|| message!("{} instead of {}", triple(actual.as_dvec3()), triple(wanted.as_dvec3())))
        }
        (actual, _) => Some(if actual == SettingValue::Flag(true) { message!("on") } else { message!("off") }),
    }
}

fn input_faults(actual: &Value, wanted: &Value, tolerance: Tolerance) -> Vec<Message> {
    if let Some(matrices) = actual.get::<Mat4>().zip(wanted.get::<Mat4>()) {
        return placement::describe(&normalized(matrices.0.as_dmat4()), &normalized(matrices.1.as_dmat4()), tolerance);
    }
    let numbers = actual.numbers().iter().zip(wanted.numbers()).map(|(&a, &b)| (f64::from(a), f64::from(b)));
    let is_wrong = |&(actual, wanted): &(f64, f64)| {
        actual.is_finite() != wanted.is_finite() || (actual - wanted).abs() > tolerance.of_distance(wanted)
    };
    numbers.filter(is_wrong).map(|(actual, wanted)| instead(actual, wanted, "")).collect()
}
