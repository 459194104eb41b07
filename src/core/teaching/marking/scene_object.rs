//! How two lights or two clip planes differ. Only what changes the picture counts: a directional light has no
//! position, a point light no direction, and a plane may slide along itself.

use glam::{DMat4, DVec3};

use super::form::setting_faults;
use super::snapshot::normalized;
use super::words::{direction, number, wrong_direction};
use super::{Tolerance, placement};
use crate::core::document::Document;
use crate::core::math::mirror;
use crate::core::node::Kind;
use crate::core::node::properties::Settings;
use crate::core::node::scene_objects::SceneObjectKind;
use crate::core::text::message::Message;
use crate::{message, nested_message};

const LIGHT: &str = "Light";
const CLIP_PLANE: &str = "ClipPlane";

pub(super) struct ShownObject {
    pub kind: &'static SceneObjectKind,
    pub label: Option<String>,
    pub matrix: DMat4,
    /// With wired values in place.
    settings: Settings,
}

impl ShownObject {
    /// Without the clip planes that are switched off.
    pub fn all(document: &Document) -> Vec<Self> {
        let mut objects = Vec::new();
        for (id, node) in document.nodes() {
            let Kind::SceneObject(object) = &node.kind else { continue };
            let settings = document.wired_settings(id, &object.settings);
            if object.kind.keyword != CLIP_PLANE || settings.flag("cuts") {
                let matrix = normalized(document.model_matrix(id).as_dmat4());
                objects.push(Self { kind: object.kind, label: node.label.clone(), matrix, settings });
            }
        }
        objects
    }
}

/// The two must be of one kind. Empty if they are the same. A kind without rules of its own is compared in its whole
/// matrix and all its settings.
pub(super) fn describe(answer: &ShownObject, goal: &ShownObject, tolerance: Tolerance) -> Vec<Message> {
    let settings = || setting_faults(&answer.settings, &goal.settings, tolerance);
    let is_finite = answer.matrix.is_finite() && goal.matrix.is_finite();
    match goal.kind.keyword {
        LIGHT if is_finite => [light_faults(answer, goal, tolerance), settings()].concat(),
        CLIP_PLANE if is_finite => plane_faults(&answer.matrix, &goal.matrix, tolerance),
        _ => [placement::describe(&answer.matrix, &goal.matrix, tolerance), settings()].concat(),
    }
}

fn light_faults(answer: &ShownObject, goal: &ShownObject, tolerance: Tolerance) -> Vec<Message> {
    let types = [answer, goal].map(|light| light.settings.text("type"));
    let mut faults = Vec::new();
    if !types.contains(&"directional") {
        faults.extend(placement::shifts(&answer.matrix, &goal.matrix, tolerance));
    }
    if !types.contains(&"point") {
        let [actual, wanted] = [answer, goal].map(|light| -light.matrix.z_axis.truncate());
        if (actual == DVec3::ZERO) != (wanted == DVec3::ZERO) {
            faults.push(placement::worst_cell(&answer.matrix, &goal.matrix));
        } else if let Some(fault) = wrong_direction(actual, wanted, tolerance.of(1.0)) {
            faults.push(nested_message!("shines {}", fault));
        }
    }
    faults
}

fn plane_faults(answer: &DMat4, goal: &DMat4, tolerance: Tolerance) -> Vec<Message> {
    let plane = |matrix: &DMat4| Some(mirror::plane_facing_x(matrix.as_mat4())?.as_dvec4());
    let Some((actual, wanted)) = plane(answer).zip(plane(goal)) else {
        return placement::describe(answer, goal, tolerance);
    };
    if let Some(fault) = wrong_direction(actual.truncate(), wanted.truncate(), tolerance.of(1.0)) {
        return vec![nested_message!("faces {}", fault)];
    }
    // A plane with the offset w lies at −w along its normal.
    let shift = wanted.w - actual.w;
    if shift.abs() <= tolerance.of_distance(wanted.w) {
        return Vec::new();
    }
    vec![message!("{} too far along {}", number(shift.abs()), direction(wanted.truncate() * shift.signum()))]
}
