//! A mirror's plane: a point to move it by, and rings to turn its normal.

use glam::{DQuat, DVec3, Vec3};

use super::translation::{aim_at_pointer, move_point};
use super::{Edit, Feedback, Pull, triple};
use crate::part::{Disc, Figure, Layout, Tint, corners};
use crate::ring::Ring;
use crate::space::Space;
use crate::{Axis, Handle, Point, Value};

/// Handle sizes, as multiples of the length of a translation arrow. They differ enough to keep the three handles apart,
/// since all often lie along the same axis.
const ARROW: f64 = 0.7;
const RING: f64 = 1.0;
const NORMAL: f64 = 1.45;
const HALF_SHEET: f64 = 1.5;
/// A ring is left out when the sine of the angle between its axis and the normal is below this, since it would hardly
/// turn the normal.
const MIN_TILT: f64 = 0.02;

pub fn lay_out(layout: &mut Layout, space: &Space, normal: Vec3, point: Vec3) {
    let point = point.as_dvec3();
    if !space.is_in_sight(point) {
        return;
    }
    layout.add(Handle::Dot(Point::Origin), Tint::Neutral, Figure::Disc(Disc::at(point)));
    for axis in Axis::ALL {
        layout.add_arm(space, Handle::Arrow(Point::Origin, axis), axis, point, ARROW);
    }
    // A zero normal has no plane to show, but its tip can still be pulled out.
    let unit = normal.as_dvec3().try_normalize();
    let tip = point + space.arm(point, unit.unwrap_or(DVec3::X), NORMAL);
    let disc = Disc { radius: 5.0, stem: Some(point), caption: Some("normal"), ..Disc::at(tip) };
    layout.add(Handle::Normal, Tint::Neutral, Figure::Disc(disc));
    let Some(normal) = unit else { return };

    let level = DVec3::Y.cross(normal).normalize_or(DVec3::X);
    layout.sheets.push(corners(point, [level, normal.cross(level)].map(|side| space.arm(point, side, HALF_SHEET))));
    for axis in Axis::ALL.into_iter().filter(|axis| axis.unit().cross(normal).length() > MIN_TILT) {
        let ring = Ring::sized_at(space, point, axis.others().map(Axis::unit), RING);
        let ring = ring.scaled(ring.shrink_factor(space, RING));
        layout.add(
            Handle::Ring(axis),
            Tint::Axis(axis),
            Figure::Ring { ring, arcs: ring.arcs(space), far_opacity: 0.5 },
        );
    }
}

pub fn edit(mut normal: Vec3, mut point: Vec3, pull: &Pull) -> Option<Edit> {
    let (label, feedback) = match pull.handle {
        Handle::Ring(axis) => {
            let radians = pull.steps.round_radians(pull.motion.radians);
            let turned = DQuat::from_axis_angle(pull.axis, radians) * normal.as_dvec3();
            // A quarter turn must leave zeros, not rounding errors.
            let turned = turned.map(|part| if part.abs() < 1e-7 * turned.length() { 0.0 } else { part });
            normal = turned.as_vec3();
            let label = format!("{} {:+.1}°  → normal {}", axis.letter(), radians.to_degrees(), triple(turned));
            (label, Feedback::Sweep(radians))
        }
        Handle::Normal => {
            let (turned, tip) = aim_at_pointer(normal, point, pull)?;
            normal = turned.as_vec3();
            (format!("normal {}", triple(turned)), Feedback::Tip(tip))
        }
        _ => {
            let label;
            (point, label) = move_point(point, pull);
            (format!("point: {label}"), Feedback::None)
        }
    };
    Some(Edit { value: Value::Reflection { normal, point }, label, feedback })
}
