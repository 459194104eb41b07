//! How one camera differs from another: in eye, direction and up, and then in its lens.

use glam::{DMat3, DMat4};

use super::placement::{self, AxesFaults};
use super::snapshot::ShownCamera;
use super::words::wrong_direction;
use super::{Tolerance, lens};
use crate::core::explain::inspect::inverse;
use crate::core::text::message::Message;
use crate::{message, nested_message};

/// Empty if the cameras are the same.
pub(super) fn describe(answer: &ShownCamera, goal: &ShownCamera, tolerance: Tolerance) -> Vec<Message> {
    let view = view_faults(&answer.view, &goal.view, tolerance);
    let projection = lens::projection_faults(answer, goal, tolerance);
    let right = match (view.is_empty(), projection.is_empty()) {
        (true, false) => Some(message!("right view")),
        (false, true) => Some(message!("right projection")),
        _ => None,
    };
    right.into_iter().chain(view).chain(projection).chain(lens::viewport_faults(answer, goal, tolerance)).collect()
}

/// A camera stands at the inverse of its view matrix.
fn view_faults(answer_view: &DMat4, goal_view: &DMat4, tolerance: Tolerance) -> Vec<Message> {
    let (Some(answer), Some(goal)) = (inverse(&answer_view.as_mat4()), inverse(&goal_view.as_mat4())) else {
        let faults = placement::describe(answer_view, goal_view, tolerance);
        return faults.last().map(|fault| nested_message!("wrong view: {}", fault.clone())).into_iter().collect();
    };
    if placement::agrees(&answer, &goal, tolerance) {
        return Vec::new();
    }
    let mut faults = Vec::new();
    if placement::obstacle(&answer, &goal, tolerance).is_none() {
        faults.extend(
            placement::shifts(&answer, &goal, tolerance).into_iter().map(|shift| nested_message!("eye {}", shift)),
        );
        if !placement::axes_agree(&answer, &goal, tolerance) {
            let answer = DMat3::from_mat4(answer);
            let goal = DMat3::from_mat4(goal);
            faults.extend(aim_faults(answer, goal, tolerance.of(0.5)));
            faults.extend(AxesFaults::of(answer, goal, tolerance).shape);
        }
    }
    if faults.is_empty() {
        faults.push(nested_message!("wrong view: {}", placement::worst_cell(answer_view, goal_view)));
    }
    faults
}

fn aim_faults(answer: DMat3, goal: DMat3, slack: f64) -> Vec<Message> {
    let looks = wrong_direction(-answer.z_axis, -goal.z_axis, slack).map(|fault| nested_message!("looks {}", fault));
    // A wrong view direction also changes the up vector. Up is reported as a second fault only if the horizon is tilted
    // too.
    let roll = |axes: DMat3| glam::dvec2(axes.x_axis.y, axes.y_axis.y).normalize_or_zero();
    let is_rolled = looks.is_none() || roll(answer).distance(roll(goal)) > slack;
    let mut faults: Vec<Message> = looks.into_iter().collect();
    if is_rolled {
        faults.extend(
            wrong_direction(answer.y_axis, goal.y_axis, slack).map(|fault| nested_message!("up points {}", fault)),
        );
    }
    faults
}
