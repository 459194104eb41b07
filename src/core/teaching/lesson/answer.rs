//! Typed answers, which are read as the number fields read them.

use crate::core::math::Cell;
use crate::core::math::expression::{self, AngleUnit};
use crate::core::math::matrix_text::{self, Numbers};

/// Words that may follow a number without changing it.
const UNITS: [&str; 11] =
    ["px", "pixel", "pixels", "pixely", "pixelů", "unit", "units", "jednotka", "jednotky", "jednotek", "%"];

/// Whether `typed` says what `expected` does: as the same text, or as the same number, vector or matrix.
pub fn matches(expected: &str, typed: &str) -> bool {
    if expected.trim() == typed.trim() {
        return true;
    }
    match read_both(expected, typed) {
        Some((wanted, Some(given))) => {
            wanted.len() == given.len() && wanted.iter().zip(&given).all(|(&wanted, &given)| is_near(wanted, given))
        }
        _ => false,
    }
}

/// Whether numbers are expected and `typed` holds none.
pub(super) fn is_unreadable(expected: &str, typed: &str) -> bool {
    matches!(read_both(expected, typed), Some((_, None)))
}

/// `None` if the expected answer is a word. The expected one decides whether `2,5` is one number or two.
fn read_both(expected: &str, typed: &str) -> Option<(Vec<f32>, Option<Vec<f32>>)> {
    let (expected, typed) = (bare(expected), bare(typed));
    let is_in_degrees = |text: &str| text.contains('°') || text.contains("deg");
    // A bare 90 may be answered with 90°, and a bare 1.57 too, but not π/2 with a bare 90.
    let is_whole = expected.replace('−', "-").parse::<i32>().is_ok();
    let unit = if is_in_degrees(expected) || (is_whole && is_in_degrees(typed)) {
        AngleUnit::Degrees
    } else {
        AngleUnit::Radians
    };
    let looks_like_list = expected.contains(['(', '[', '{', ';']) && expected.contains([',', ';', ' ']);
    let number = |text| expression::evaluate(text, unit).ok().map(|number| vec![number]);
    match (list(expected), number(expected)) {
        (Some(wanted), as_number) if looks_like_list || as_number.is_none() => Some((wanted, list(typed))),
        (_, Some(wanted)) => Some((wanted, number(typed))),
        _ => None,
    }
}

/// The text without `x =` before it and a unit after it.
fn bare(text: &str) -> &str {
    let text = text.rsplit(['=', '≈']).next().unwrap_or(text).trim();
    UNITS.iter().find_map(|unit| text.strip_suffix(unit)).unwrap_or(text).trim()
}

/// The numbers of a typed number, vector or matrix.
pub(crate) fn numbers(typed: &str) -> Option<Vec<f32>> {
    let number = || expression::evaluate(bare(typed), AngleUnit::Degrees).ok().map(|number| vec![number]);
    list(bare(typed)).or_else(number)
}

fn list(text: &str) -> Option<Vec<f32>> {
    Some(match matrix_text::read(text).ok()? {
        Numbers::Vector { numbers, .. } => numbers,
        Numbers::Quaternion(quaternion) => quaternion.to_array().to_vec(),
        Numbers::Matrix { matrix, .. } => Cell::all().map(|cell| cell.of(&matrix)).collect(),
    })
}

/// Rounding to two decimals is allowed, unless that changes a small number by more than a twentieth.
fn is_near(wanted: f32, given: f32) -> bool {
    (wanted - given).abs() <= (0.05 * wanted.abs()).min(0.005) + 1e-5 * wanted.abs().max(1.0)
}

/// The answers of an `answers:` line. Commas within brackets do not part them.
pub(super) fn split_list(text: &str) -> Vec<&str> {
    let mut depth = 0_usize;
    let parts = text.split(|letter| {
        match letter {
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth = depth.saturating_sub(1),
            '\n' => depth = 0,
            _ => {}
        }
        depth == 0 && matches!(letter, ',' | '\n')
    });
    parts.map(str::trim).filter(|answer| !answer.is_empty()).collect()
}
