//! How projections and viewports differ, by the parameters that would give them.
//!
//! Cells would not do: with near at 0.1, those for a far of 100 and of 1000 differ only in the third decimal.

use glam::DMat4;

use super::Tolerance;
use super::placement::worst_cell;
use super::snapshot::ShownCamera;
use super::words::{degrees, instead};
use crate::core::math::CoordinateSystem;
use crate::core::node::transform::{Transform, TransformKind, fovy_taken_as_radians};
use crate::core::text::message::Message;
use crate::{message, nested_message};

/// A few times the spacing of 32-bit floats near 1. The cell that holds a very distant far plane is no more exact than
/// this.
const ROUNDING: f64 = 5e-7;

pub(super) fn projection_faults(answer: &ShownCamera, goal: &ShownCamera, tolerance: Tolerance) -> Vec<Message> {
    let actual = &answer.projection;
    let wanted = &goal.projection;
    if actual == wanted || !(actual.is_finite() || wanted.is_finite()) {
        return Vec::new();
    }
    let kinds = [TransformKind::Perspective, TransformKind::Frustum, TransformKind::Ortho];
    let fit = |camera: &ShownCamera, kind| Lens::fit(kind, &camera.projection, camera.system, tolerance);
    let Some((mut actual_lens, wanted_lens)) =
        kinds.into_iter().find_map(|kind| fit(answer, kind).zip(fit(goal, kind)))
    else {
        let name_of =
            |camera| kinds.into_iter().find(|&kind| fit(camera, kind).is_some()).map(|kind| kind.spec().label);
        return match (name_of(answer), name_of(goal)) {
            _ if cells_agree(actual, wanted, tolerance) => Vec::new(),
            _ if *actual == DMat4::IDENTITY => vec![message!("has no projection")],
            (Some(actual), Some(wanted)) => vec![message!("its projection is {} instead of {}", actual, wanted)],
            _ => vec![nested_message!("wrong projection: {}", worst_cell(actual, wanted))],
        };
    };
    // The size of a Screen is no part of the task.
    let follows_screen = |camera: &ShownCamera, lens: &Lens| {
        camera.screen_aspect.is_some_and(|aspect| (lens.numbers[1] - aspect).abs() <= tolerance.of(aspect))
    };
    let is_perspective = wanted_lens.kind == TransformKind::Perspective;
    if is_perspective && follows_screen(answer, &actual_lens) && follows_screen(goal, &wanted_lens) {
        actual_lens.numbers[1] = wanted_lens.numbers[1];
    }
    let has_same_far =
        wanted_lens.kind != TransformKind::Ortho && (actual.z_axis.z - wanted.z_axis.z).abs() <= ROUNDING;
    // With near at 0 the matrix keeps no trace of far, nor of a frustum's sides.
    let has_zero_near = wanted_lens.kind != TransformKind::Ortho && actual.w_axis.z == 0.0;
    let fovy_fault = if is_perspective { fovy_fault(actual, wanted, wanted_lens.numbers[0]) } else { None };
    let is_excused = |name: &str| match name {
        "near" | "aspect" => false,
        "fovy" => fovy_fault.is_some(),
        "far" => has_same_far || has_zero_near,
        _ => has_zero_near,
    };
    let mut faults: Vec<Message> = fovy_fault.iter().cloned().collect();
    faults.extend(actual_lens.faults(&wanted_lens, tolerance, is_excused));
    if !faults.is_empty() && *actual == DMat4::IDENTITY {
        faults = vec![message!("has no projection")];
    }
    if answer.system != goal.system {
        faults.push(message!(
            "its depth is that of {} instead of {}",
            system_name(answer.system),
            system_name(goal.system)
        ));
    }
    faults
}

/// Words for a fovy that was π or more. The angle that its matrix gives back is one that the student never wrote.
fn fovy_fault(actual: &DMat4, wanted: &DMat4, wanted_fovy: f64) -> Option<Message> {
    if actual.y_axis.y == wanted.y_axis.y {
        return None;
    }
    if let Some(fovy) = fovy_taken_as_radians(actual.y_axis.y as f32) {
        return Some(message!("fovy is {} radians instead of {}", fovy, degrees(wanted_fovy)));
    }
    let is_upside_down = actual.x_axis.x < 0.0 && actual.y_axis.y < 0.0 && wanted_fovy > 0.0;
    is_upside_down.then(|| message!("fovy is outside 0° to 180° instead of {}", degrees(wanted_fovy)))
}

pub(super) fn viewport_faults(answer: &ShownCamera, goal: &ShownCamera, tolerance: Tolerance) -> Vec<Message> {
    let (actual, wanted) = match (&answer.viewport, &goal.viewport) {
        (None, None) => return Vec::new(),
        (None, Some(_)) => return vec![message!("has no viewport")],
        (Some(_), None) => return vec![message!("has an extra viewport")],
        (Some(actual), Some(wanted)) => (actual, wanted),
    };
    let fit = |matrix, system| Lens::fit(TransformKind::Viewport, matrix, system, tolerance);
    match fit(actual, answer.system).zip(fit(wanted, goal.system)) {
        Some((actual, wanted)) => actual
            .faults(&wanted, tolerance, |_| false)
            .into_iter()
            .map(|fault| nested_message!("viewport {}", fault))
            .collect(),
        None if cells_agree(actual, wanted, tolerance) || !(actual.is_finite() || wanted.is_finite()) => Vec::new(),
        None => vec![nested_message!("wrong viewport: {}", worst_cell(actual, wanted))],
    }
}

fn system_name(system: CoordinateSystem) -> &'static str {
    match system {
        CoordinateSystem::OpenGl => "OpenGL",
        CoordinateSystem::Vulkan => "Vulkan",
    }
}

/// Compares cell by cell, with a tolerance relative to the size of the cell's row.
fn cells_agree(actual: &DMat4, wanted: &DMat4, tolerance: Tolerance) -> bool {
    (0..4).all(|row| actual.row(row).distance(wanted.row(row)) <= tolerance.of(wanted.row(row).length()))
}

struct Lens {
    kind: TransformKind,
    numbers: [f64; 9],
}

impl Lens {
    /// `None` if no parameters of this kind give the matrix.
    fn fit(kind: TransformKind, matrix: &DMat4, system: CoordinateSystem, tolerance: Tolerance) -> Option<Self> {
        let mut transform = Transform { system, ..Transform::new(kind) };
        transform.value.matrix = matrix.as_mat4();
        transform.recover_parameters();
        let gives_matrix =
            cells_agree(&transform.built_matrix().as_dmat4(), matrix, Tolerance::new(tolerance.of(0.5).max(1e-5)));
        gives_matrix.then(|| Self { kind, numbers: transform.value.parameters.map(f64::from) })
    }

    fn faults(&self, goal: &Self, tolerance: Tolerance, is_excused: impl Fn(&str) -> bool) -> Vec<Message> {
        let wanted = &goal.numbers;
        // A side may be zero, so its tolerance is relative to its distance from the opposite side.
        let size = |index: usize| match self.kind {
            TransformKind::Viewport if index < 4 => wanted[2 + index % 2],
            TransformKind::Viewport => 1.0,
            TransformKind::Perspective => wanted[index],
            TransformKind::Frustum if index >= 4 => wanted[index],
            TransformKind::Ortho if index >= 4 => wanted[index].abs().max(1.0).max(1e-3 * wanted[index ^ 1].abs()),
            _ => wanted[index] - wanted[index ^ 1],
        };
        let parameters = self.kind.parameters().map(|(spec, range)| (spec, range.start));
        let wrong = parameters.filter(|&(spec, index)| {
            (self.numbers[index] - wanted[index]).abs() > tolerance.of(size(index)) && !is_excused(spec.name)
        });
        let words = wrong.map(|(spec, index)| match spec.is_angle() {
            true => nested_message!(
                "{} is {}",
                spec.name.to_owned(),
                instead(self.numbers[index].to_degrees(), wanted[index].to_degrees(), "°")
            ),
            false => nested_message!("{} is {}", spec.name.to_owned(), instead(self.numbers[index], wanted[index], "")),
        });
        words.collect()
    }
}
