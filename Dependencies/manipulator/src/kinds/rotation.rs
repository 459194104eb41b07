//! Turning about one fixed axis, or freely.

use glam::{DQuat, DVec3, Quat, Vec3};

use super::{Edit, Feedback, Pull};
use crate::grip::nearest_turn;
use crate::part::{Figure, Layout, Tint};
use crate::ring::Ring;
use crate::space::Space;
use crate::{Axis, Handle, Settings, Value};

/// The radii of the rings, as multiples of the length of a translation arrow.
const RING: f64 = 0.9;
const OUTER_RING: f64 = 1.12;
const AXIS_RING: f64 = 1.34;

pub fn from_axis_angle(axis: Vec3, radians: f32) -> DQuat {
    axis.as_dvec3().try_normalize().map_or(DQuat::IDENTITY, |axis| DQuat::from_axis_angle(axis, radians.into()))
}

pub fn from_quaternion(quaternion: Quat) -> DQuat {
    let quaternion = quaternion.as_dquat();
    if quaternion.length() > 0.0 { quaternion.normalize() } else { DQuat::IDENTITY }
}

/// One whole ring, with its axis and a spoke that shows the angle.
pub fn lay_out_ring(layout: &mut Layout, space: &Space, axis: Axis, radians: f32) {
    if !space.is_in_sight(DVec3::ZERO) {
        return;
    }
    let ring = Ring::sized(space, axis.others().map(Axis::unit), RING);
    let ring = ring.scaled(ring.shrink_factor(space, RING));
    let tint = Tint::Axis(axis);
    layout.add_guide([ring.center, ring.point_at(radians.into())], tint, 1.5, 0.7);
    layout.add_guide([-1.0, 1.0].map(|sign| space.arm(ring.center, sign * axis.unit(), 0.35)), tint, 1.5, 0.45);
    layout.add(Handle::Ring(axis), tint, Figure::Ring { ring, arcs: ring.arcs(space), far_opacity: 0.7 });
}

/// Three rings about the turned axes, and one about the line of sight.
pub fn lay_out_ball(layout: &mut Layout, space: &Space, rotation: DQuat, settings: &Settings) {
    if !space.is_in_sight(DVec3::ZERO) {
        return;
    }
    let rings = Axis::ALL.map(|axis| Ring::sized(space, axis.others().map(|other| rotation * other.unit()), RING));
    let share = rings.iter().map(|ring| ring.shrink_factor(space, RING)).fold(1.0, f64::min);
    for (axis, ring) in Axis::ALL.into_iter().zip(rings) {
        let ring = ring.scaled(share);
        let arcs = ring.arcs(space);
        // A ring that faces the viewer lies wholly behind the horizon, and must not fade away for that.
        let near_share = arcs.iter().filter(|arc| arc.is_near).count() as f64 / arcs.len().max(1) as f64;
        let far_opacity = (1.0 - 3.0 * near_share).max(0.3);
        layout.add(Handle::Ring(axis), Tint::Axis(axis), Figure::Ring { ring, arcs, far_opacity });
    }
    if settings.outer_ring {
        let towards_viewer = space.towards_viewer(DVec3::ZERO).normalize_or(DVec3::Z);
        let across = towards_viewer.any_orthonormal_vector();
        let ring = Ring::sized(space, [across, towards_viewer.cross(across)], OUTER_RING).scaled(share);
        let ring = ring.scaled(ring.shrink_factor(space, 1.2 * OUTER_RING));
        let mut arcs = ring.arcs(space);
        for arc in arcs.iter_mut() {
            arc.is_near = true;
        }
        layout.add(Handle::OuterRing, Tint::Neutral, Figure::Ring { ring, arcs, far_opacity: 1.0 });
    }
}

/// The line that an axis-angle rotation turns about, and a ring round it with a spoke that shows the angle.
pub fn lay_out_axis(layout: &mut Layout, space: &Space, axis: Vec3, radians: f32) {
    if space.is_in_sight(DVec3::ZERO)
        && let Some(axis) = axis.as_dvec3().try_normalize()
    {
        layout.add_guide([DVec3::ZERO, space.arm(DVec3::ZERO, axis, 1.3)], Tint::OwnAxis, 1.5, 0.8);
        layout.add_guide([DVec3::ZERO, space.arm(DVec3::ZERO, -axis, 1.3)], Tint::OwnAxis, 1.0, 0.3);
        let across = axis.any_orthonormal_vector();
        let ring = Ring::sized(space, [across, axis.cross(across)], AXIS_RING);
        let ring = ring.scaled(ring.shrink_factor(space, AXIS_RING));
        layout.add_guide([ring.center, ring.point_at(radians.into())], Tint::OwnAxis, 1.5, 0.7);
        layout.add(Handle::AxisRing, Tint::OwnAxis, Figure::Ring { ring, arcs: ring.arcs(space), far_opacity: 0.7 });
    }
}

/// Changes the angle about a fixed axis. `name` starts the label.
pub fn edit_angle(name: &str, start: f32, pull: &Pull, value_of: impl FnOnce(f32) -> Value) -> Edit {
    let radians = pull.steps.round_radians(f64::from(start) + pull.motion.radians);
    let turned = radians - f64::from(start);
    Edit {
        value: value_of(radians as f32),
        label: format!("{name} {:+.1}°  → {:.1}° ({radians:.3} rad)", turned.to_degrees(), radians.to_degrees()),
        feedback: Feedback::Sweep(turned),
    }
}

pub fn edit_quaternion(start: Quat, pull: &Pull) -> Edit {
    let length = Some(start.as_dquat().length()).filter(|&length| length > 0.0).unwrap_or(1.0);
    turn(Value::Quaternion(start), from_quaternion(start), pull, |rotation| {
        Value::Quaternion((rotation * length).as_quat())
    })
}

/// Many axes and angles give the same rotation: the axis can be negated, and whole turns can be added. This picks the
/// pair nearest to the drag's last result, so that the numbers do not jump.
pub fn edit_axis_angle(axis: Vec3, radians: f32, latest: Value, pull: &Pull) -> Edit {
    let length = Some(axis.as_dvec3().length()).filter(|&length| length > 0.0).unwrap_or(1.0);
    let (latest_axis, latest_radians) = match latest {
        Value::AxisAngle { axis, radians } => (axis, radians),
        _ => (axis, radians),
    };
    turn(Value::AxisAngle { axis, radians }, from_axis_angle(axis, radians), pull, |rotation| {
        let latest_axis = latest_axis.as_dvec3().normalize_or(pull.axis);
        let sine = rotation.xyz().length();
        let direction = if sine > 1e-6 { rotation.xyz() / sine } else { latest_axis };
        let sign = (direction.dot(latest_axis) + 1e-3 * direction.dot(pull.axis)).signum();
        Value::AxisAngle {
            axis: (sign * length * direction.map(|part| if part.abs() < 1e-7 { 0.0 } else { part }) + 0.0).as_vec3(),
            radians: nearest_turn(sign * 2.0 * sine.atan2(rotation.w), latest_radians.into()) as f32,
        }
    })
}

fn turn(start: Value, rotation: DQuat, pull: &Pull, value_of: impl FnOnce(DQuat) -> Value) -> Edit {
    let radians = pull.steps.round_radians(pull.motion.radians);
    let about = if let Handle::Ring(axis) = pull.handle { axis.letter() } else { "View" };
    Edit {
        value: if radians == 0.0 { start } else { value_of(DQuat::from_axis_angle(pull.axis, radians) * rotation) },
        label: format!("{about} {:+.1}° ({radians:+.3} rad)", radians.to_degrees()),
        feedback: Feedback::Sweep(radians),
    }
}
