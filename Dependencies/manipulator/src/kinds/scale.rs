//! Scaling along one axis or all three.

use glam::{DVec3, Vec3};

use super::{Edit, Feedback, Pull, number, triple};
use crate::part::{Disc, Figure, Layout, Tint};
use crate::space::Space;
use crate::{Axis, Handle, Value};

pub fn lay_out(layout: &mut Layout, space: &Space, factors: Vec3) {
    if !space.is_in_sight(DVec3::ZERO) {
        return;
    }
    for axis in Axis::ALL {
        let length = if factors[axis as usize] < 0.0 { -1.0 } else { 1.0 };
        layout.add_arm(space, Handle::ScaleAxis(axis), axis, DVec3::ZERO, length);
    }
    layout.add(Handle::ScaleAll, Tint::Neutral, Figure::Disc(Disc { radius: 7.0, ..Disc::at(DVec3::ZERO) }));
}

pub fn edit(start: Vec3, uniform: bool, pull: &Pull) -> Edit {
    let before = start.as_dvec3();
    // The leading factor is the one that snaps.
    let (lead, ratio, all) = match pull.handle {
        Handle::ScaleAxis(axis) => {
            let lead = axis as usize;
            (lead, 1.0 + pull.motion.offset[lead] / pull.grabbed[lead], uniform)
        }
        _ => (before.abs().max_position(), (pull.travel.x - pull.travel.y).clamp(-8.0, 8.0).exp2(), true),
    };
    let mut after = before;
    let (ratio, change) = if before[lead] == 0.0 {
        // Multiplying cannot change a factor of zero, so it is set to the share by which the arm has grown.
        after[lead] = pull.steps.round_factor(ratio - 1.0);
        if all {
            after = before.map(|factor| if factor == 0.0 { after[lead] } else { factor });
        }
        (after[lead] + 1.0, String::new())
    } else {
        let factor = pull.steps.round_factor(before[lead] * ratio);
        let ratio = factor / before[lead];
        if all {
            after *= ratio;
        }
        after[lead] = factor;
        let axis = if all { String::new() } else { format!("{} ", Axis::ALL[lead].letter()) };
        (ratio, format!("{axis}×{}  → ", number(ratio)))
    };
    Edit {
        value: Value::Scale { factors: after.as_vec3(), uniform },
        label: change + &triple(after),
        feedback: Feedback::Stretch(ratio),
    }
}
