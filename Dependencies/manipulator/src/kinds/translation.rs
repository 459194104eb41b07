//! Moving a point, which lookAt, a reflection and the free matrix do too.

use glam::{DVec3, Vec3};

use super::{Edit, Feedback, Pull, signed, triple};
use crate::part::{Disc, Figure, Layout, Tint};
use crate::space::Space;
use crate::{Axis, Handle, Point, Value};

/// The middle and half the side of a square, as shares of the arrows.
const SQUARE: (f64, f64) = (0.62, 0.15);
/// A square is hidden when it covers less than this share of its face-on area.
const MIN_SQUARE_AREA: f64 = 0.16;

pub fn lay_out(layout: &mut Layout, space: &Space, position: DVec3) {
    add_arrows(layout, space, Point::Origin, position, 1.0);
    layout.add(Handle::Dot(Point::Origin), Tint::Neutral, Figure::Disc(Disc::at(position)));
}

/// Adds the arrows and squares of a point, `length` times their usual size.
pub fn add_arrows(layout: &mut Layout, space: &Space, point: Point, position: DVec3, length: f64) {
    if !space.is_in_sight(position) {
        return;
    }
    for axis in Axis::ALL {
        layout.add_arm(space, Handle::Arrow(point, axis), axis, position, length);

        let arms = axis.others().map(|other| space.arm(position, other.unit(), length));
        let center = position + SQUARE.0 * (arms[0] + arms[1]);
        let [u, v] = arms.map(|arm| space.line_image(position, arm).velocity);
        let [face_u, face_v] = arms.map(|arm| space.unforeshortened_pixels(position, arm));
        if u.perp_dot(v).abs() > MIN_SQUARE_AREA * face_u * face_v {
            let square = Figure::Square { base: position, center, half_sides: arms.map(|arm| SQUARE.1 * arm) };
            layout.add(Handle::Square(point, axis), Tint::Axis(axis), square);
        }
    }
}

pub fn edit(start: Vec3, pull: &Pull) -> Edit {
    let (position, label) = move_point(start, pull);
    Edit { value: Value::Translation(position), label, feedback: Feedback::None }
}

/// The new position, and a label such as "X +1.50  → (4.50, 0.00, 0.00)". Only coordinates that move are snapped.
pub fn move_point(start: Vec3, pull: &Pull) -> (Vec3, String) {
    let mut position = start;
    let mut label = String::new();
    for axis in Axis::ALL {
        let index = axis as usize;
        let offset = pull.motion.offset[axis as usize];
        if offset != 0.0 {
            position[index] = pull.steps.round_distance(f64::from(start[index]) + offset) as f32;
            label += &format!("{} {}  ", axis.letter(), signed(f64::from(position[index]) - f64::from(start[index])));
        }
    }
    let joint = if label.is_empty() { "" } else { "→ " };
    (position, format!("{label}{joint}{}", triple(position.as_dvec3())))
}

/// Turns a vector that stands at `base` towards its dragged tip, keeping its length. Also gives where to draw the tip.
pub fn aim_at_pointer(vector: Vec3, base: Vec3, pull: &Pull) -> Option<(DVec3, DVec3)> {
    let arm = pull.grabbed + pull.motion.offset - base.as_dvec3();
    let length = Some(vector.as_dvec3().length()).filter(|&length| length > 0.0).unwrap_or(1.0);
    let turned = (length * arm.try_normalize()?).map(|part| pull.steps.round_factor(part));
    Some((turned, base.as_dvec3() + turned.try_normalize()? * arm.length()))
}
