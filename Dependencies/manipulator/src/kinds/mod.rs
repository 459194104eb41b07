//! For each kind of value, the handles that it shows and what dragging them does to it.

mod control_point;
mod free;
mod look_at;
mod projection;
mod reflection;
mod rotation;
mod scale;
mod shear;
mod translation;

use glam::{DVec2, DVec3};

use crate::grip::Motion;
use crate::part::Layout;
use crate::space::{Space, is_singular};
use crate::{Disabled, Handle, Item, Point, Settings, SnapSteps, Value};

/// What the pointer has done since the press.
pub(crate) struct Pull {
    pub handle: Handle,
    /// Where the handle was taken hold of.
    pub grabbed: DVec3,
    /// The axis of the grabbed ring.
    pub axis: DVec3,
    pub motion: Motion,
    /// The pointer's travel in lengths of an arrow.
    pub travel: DVec2,
    pub steps: SnapSteps,
}

/// The result of a drag, after snapping.
#[derive(Clone, Debug)]
pub(crate) struct Edit {
    pub value: Value,
    pub label: String,
    pub feedback: Feedback,
}

/// How to draw a handle whose place does not follow from the value.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Feedback {
    None,
    /// The factor by which the arm has grown.
    Stretch(f64),
    /// The angle turned.
    Sweep(f64),
    /// Where the disc is.
    Tip(DVec3),
}

/// `focus` is the point of a free matrix that has the arrows.
pub(crate) fn layout(space: &Space, item: &Item, focus: Point, settings: &Settings) -> Result<Layout, Disabled> {
    if !item.value.is_finite() || !item.world_from_parent.is_finite() {
        return Err(Disabled::NotFinite);
    } else if is_singular(item.world_from_parent) {
        return Err(Disabled::SingularParent);
    }
    let mut layout = Layout::default();
    match item.value {
        Value::Translation(offset) => translation::lay_out(&mut layout, space, offset.as_dvec3()),
        Value::Scale { factors, .. } => scale::lay_out(&mut layout, space, factors),
        Value::Angle { axis, radians } => rotation::lay_out_ring(&mut layout, space, axis, radians),
        Value::AxisAngle { axis, radians } => {
            rotation::lay_out_ball(&mut layout, space, rotation::from_axis_angle(axis, radians), settings);
            rotation::lay_out_axis(&mut layout, space, axis, radians);
        }
        Value::Quaternion(quaternion) => {
            rotation::lay_out_ball(&mut layout, space, rotation::from_quaternion(quaternion), settings);
        }
        Value::LookAt { eye, center, up } => look_at::lay_out(&mut layout, space, [eye, center, up]),
        Value::Frustum { volume, .. } if volume.near == 0.0 => return Err(Disabled::FrustumWithoutNear),
        Value::Ortho { volume, .. } => projection::Outline::ortho(volume).lay_out(&mut layout, space),
        Value::Frustum { volume, .. } => projection::Outline::frustum(volume).lay_out(&mut layout, space),
        Value::Perspective { fovy_radians, aspect, near, far } => {
            projection::Outline::perspective([fovy_radians, aspect, near, far]).lay_out(&mut layout, space);
        }
        Value::ControlPoint { position, number, has_arrows } => {
            control_point::lay_out(&mut layout, space, position, number, has_arrows)
        }
        Value::NewPoint(position) => control_point::lay_out_new(&mut layout, position),
        Value::Shear { matrix, keeps_volume } => shear::lay_out(&mut layout, space, matrix, keeps_volume),
        Value::Reflection { normal, point } => reflection::lay_out(&mut layout, space, normal, point),
        Value::Free(matrix) => free::lay_out(&mut layout, space, matrix, focus),
    }
    Ok(layout)
}

/// The value that a drag makes of `start`, or `None` if that would be unusable. `latest` is the drag's last result.
pub(crate) fn edit(start: Value, latest: Value, pull: &Pull) -> Option<Edit> {
    let edit = match start {
        Value::Translation(offset) => translation::edit(offset, pull),
        Value::Scale { factors, uniform } => scale::edit(factors, uniform, pull),
        Value::Angle { axis, radians } => {
            rotation::edit_angle(axis.letter(), radians, pull, |radians| Value::Angle { axis, radians })
        }
        Value::AxisAngle { axis, radians } if pull.handle == Handle::AxisRing => {
            rotation::edit_angle("angle", radians, pull, |radians| Value::AxisAngle { axis, radians })
        }
        Value::AxisAngle { axis, radians } => rotation::edit_axis_angle(axis, radians, latest, pull),
        Value::Quaternion(quaternion) => rotation::edit_quaternion(quaternion, pull),
        Value::LookAt { eye, center, up } => look_at::edit([eye, center, up], pull)?,
        Value::Ortho { volume, mirrored } => projection::edit_ortho(volume, mirrored, pull),
        Value::Frustum { volume, mirrored } => projection::edit_frustum(volume, mirrored, pull),
        Value::Perspective { fovy_radians, aspect, near, far } => {
            projection::edit_perspective([fovy_radians, aspect, near, far], pull)
        }
        Value::ControlPoint { position, number, has_arrows } => {
            control_point::edit(position, pull, |position| Value::ControlPoint { position, number, has_arrows })
        }
        Value::NewPoint(position) => control_point::edit(position, pull, Value::NewPoint),
        Value::Shear { matrix, keeps_volume } => shear::edit(matrix, keeps_volume, pull)?,
        Value::Reflection { normal, point } => reflection::edit(normal, point, pull)?,
        Value::Free(matrix) => free::edit(matrix, pull),
    };
    edit.value.is_finite().then_some(edit)
}

/// Two decimals, or more for a small number.
fn number(value: f64) -> String {
    let decimals = if value.abs() < 1e-7 { 2 } else { (1.0 - value.abs().log10().floor()).clamp(2.0, 7.0) as usize };
    format!("{:.decimals$}", if value.abs() < 1e-7 { 0.0 } else { value })
}

fn signed(value: f64) -> String {
    let text = number(value);
    if text.starts_with('-') { text } else { format!("+{text}") }
}

fn triple(vector: DVec3) -> String {
    format!("({})", vector.to_array().map(number).join(", "))
}
