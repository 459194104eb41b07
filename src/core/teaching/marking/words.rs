//! Numbers, directions and names, as a student would write them.

use glam::DVec3;

use crate::core::text::message::Message;
use crate::message;

pub(super) const AXES: [&str; 3] = ["x", "y", "z"];
const MAX_NAME_LETTERS: usize = 60;

/// Three significant digits at most, and at least one decimal: 2.0, 0.25, 0.00312, 1250.0.
pub(super) fn number(value: f64) -> String {
    with_digits(value, 3)
}

fn with_digits(value: f64, digits: i32) -> String {
    if value.abs() < 5e-7 {
        return "0.0".to_owned();
    } else if value.abs() >= 1e7 || value.is_nan() {
        return format!("{value:.*e}", digits as usize - 1);
    }
    let decimals = (digits - 1 - value.abs().log10().floor() as i32).max(1) as usize;
    let text = format!("{value:.decimals$}");
    let text = text.trim_end_matches('0');
    format!("{text}{}", if text.ends_with('.') { "0" } else { "" })
}

pub(super) fn degrees(radians: f64) -> String {
    format!("{}°", number(radians.to_degrees()).trim_end_matches(".0"))
}

/// "60° instead of 45°", with as many digits as it takes to tell the two apart.
pub(super) fn instead(actual: f64, wanted: f64, unit: &str) -> Message {
    let digits = (3..8).find(|&digits| with_digits(actual, digits) != with_digits(wanted, digits)).unwrap_or(8);
    let [actual, wanted] = [actual, wanted].map(|value| with_digits(value, digits));
    let [actual, wanted] =
        [&actual, &wanted].map(|text| if unit.is_empty() { text } else { text.trim_end_matches(".0") });
    message!("{} instead of {}", format!("{actual}{unit}"), format!("{wanted}{unit}"))
}

pub(super) fn triple(vector: DVec3) -> String {
    let noise = 5e-4 * vector.abs().max_element();
    format!("({})", vector.to_array().map(|part| number(if part.abs() < noise { 0.0 } else { part })).join(", "))
}

/// "x", "-z" or "(0.707, 0.707, 0.0)", for a unit vector.
pub(super) fn direction(unit: DVec3) -> String {
    let axis = unit.abs().max_position();
    match unit.abs().abs_diff_eq(DVec3::AXES[axis], 5e-4) {
        true => format!("{}{}", if unit[axis] < 0.0 { "-" } else { "" }, AXES[axis]),
        false => triple(unit),
    }
}

/// "along x instead of -z (90° off)", if the angle between two vectors that are not zero exceeds `slack_radians`.
pub(super) fn wrong_direction(actual: DVec3, wanted: DVec3, slack_radians: f64) -> Option<Message> {
    let actual = actual.normalize();
    let wanted = wanted.normalize();
    let angle = actual.cross(wanted).length().atan2(actual.dot(wanted));
    let words = || message!("along {} instead of {} ({} off)", direction(actual), direction(wanted), degrees(angle));
    (angle > slack_radians).then(words)
}

/// A label or an alias, cut to a length that fits in a sentence.
pub(super) fn name(text: &str) -> String {
    let ellipsis = text.chars().nth(MAX_NAME_LETTERS).map(|_| '…');
    text.chars().take(MAX_NAME_LETTERS).chain(ellipsis).collect()
}
