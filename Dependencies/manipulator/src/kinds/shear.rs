//! Sliding the tip of each axis along the two others.

use glam::{DVec3, Mat3};

use super::{Edit, Feedback, Pull, number, signed};
use crate::part::{Layout, Tint};
use crate::space::Space;
use crate::{Axis, Handle, Value};

/// The lengths of the unsheared box's edges and of the arrows at their tips, as multiples of the length of a
/// translation arrow.
const EDGE: f64 = 1.35;
const ARROW: f64 = 0.55;

pub fn lay_out(layout: &mut Layout, space: &Space, matrix: Mat3, keeps_volume: bool) {
    if !space.is_in_sight(DVec3::ZERO) {
        return;
    }
    let edge = |axis: Axis| {
        let mut direction = matrix.col(axis as usize).as_dvec3();
        direction[axis as usize] = 1.0;
        direction * space.arm(DVec3::ZERO, axis.unit(), EDGE).length()
    };
    for by in Axis::ALL {
        let tip = edge(by);
        layout.add_guide([DVec3::ZERO, tip], Tint::Axis(by), 2.0, 0.85);
        let [u, v] = by.others().map(edge);
        for shift in [u, v, u + v] {
            layout.add_guide([shift, shift + tip], Tint::Neutral, 1.0, 0.4);
        }
        for along in by.others() {
            if space.is_in_sight(tip) && !(keeps_volume && would_close_loop(matrix, along, by)) {
                layout.add_arm(space, Handle::Shear { along, by }, along, tip, ARROW);
            }
        }
    }
}

/// Whether this factor is zero and must stay so. Otherwise the shears would form a cycle, such as x by y and y by x,
/// which changes the volume.
fn would_close_loop(matrix: Mat3, along: Axis, by: Axis) -> bool {
    let is_set = |row: usize, column: usize| matrix.col(column)[row] != 0.0;
    let along = along as usize;
    let by = by as usize;
    let third = 3 - along - by;
    !is_set(along, by) && (is_set(by, along) || (is_set(by, third) && is_set(third, along)))
}

pub fn edit(mut matrix: Mat3, keeps_volume: bool, pull: &Pull) -> Option<Edit> {
    let Handle::Shear { along, by } = pull.handle else { return None };
    let factor = &mut matrix.col_mut(by as usize)[along as usize];
    let before = f64::from(*factor);
    let after = pull.steps.round_factor(before + pull.motion.offset[along as usize] / pull.grabbed[by as usize]);
    *factor = after as f32;
    let name = [along, by].map(Axis::letter).concat().to_lowercase();
    Some(Edit {
        value: Value::Shear { matrix, keeps_volume },
        label: format!("{name} {}  → {}", signed(after - before), number(after)),
        feedback: Feedback::None,
    })
}
