//! The methods of splines. Points count from 1.

use glam::Vec3;
use mlua::{Result, Value};

use super::call::{Call, Natives};
use super::numbers::Numbers;
use crate::core::math::spline::{MAX_COORDINATE, MAX_POINTS};
use crate::core::node::Spline;

/// What one point adds to a script's memory: the point itself, and the lengths measured along its segment.
const POINT_BYTES: usize = 72;

fn spline(call: &Call) -> Result<Spline> {
    call.read(|node| node.spline().cloned())
}

/// The argument as an index below `count`.
fn index(call: &Call, argument: usize, count: usize) -> Result<usize> {
    let number: i64 = call.get(argument)?;
    let index = usize::try_from(number).ok().and_then(|number| number.checked_sub(1)).filter(|&index| index < count);
    index.ok_or_else(|| call.error(format_args!("there is no point {number}")))
}

fn edit_points(call: &Call, change: impl FnOnce(&mut Vec<Vec3>) -> Result<()>) -> Result<Value> {
    let mut points = spline(call)?.path.points().to_vec();
    let count_before = points.len();
    change(&mut points)?;
    if points.len() > MAX_POINTS {
        return Err(call.error(format_args!("a spline can have {MAX_POINTS} points")));
    } else if !points.iter().all(|point| point.abs().cmple(Vec3::splat(MAX_COORDINATE)).all()) {
        return Err(call.error(format_args!("a point's coordinates must be numbers within ±{MAX_COORDINATE}")));
    }
    call.limited(|host| host.spend_bytes(points.len().saturating_sub(count_before) * POINT_BYTES))?;
    let id = call.id()?;
    call.edit(|document| document.change_spline(id, |spline| spline.set_points(&points)))
}

pub const METHODS: Natives = &[
    ("get_points", |call| {
        call.give(call.lua.create_sequence_from(spline(call)?.path.points().iter().map(|&point| Numbers::from(point)))?)
    }),
    ("set_points", |call| edit_points(call, |points| call.list(1).map(|list| *points = list))),
    ("get_point", |call| {
        let path = spline(call)?.path;
        call.give_numbers(path.points()[index(call, 1, path.points().len())?])
    }),
    ("set_point", |call| {
        edit_points(call, |points| {
            index(call, 1, points.len()).and_then(|index| call.get(2).map(|point| points[index] = point))
        })
    }),
    ("add_point", |call| {
        edit_points(call, |points| {
            let place =
                if call.get::<Option<i64>>(2)?.is_some() { index(call, 2, points.len() + 1)? } else { points.len() };
            call.get(1).map(|point| points.insert(place, point))
        })
    }),
    ("remove_point", |call| {
        edit_points(call, |points| index(call, 1, points.len()).map(|index| _ = points.remove(index)))
    }),
    ("get_t", |call| {
        spline(call).and(call.id()).and_then(|id| call.give(call.document(|document| document.spline_t(id))))
    }),
    ("get_frame_at", |call| {
        let (local, id) = (spline(call)?.frame(call.get(1)?), call.id()?);
        call.give_numbers(call.document(|document| document.spline_placement(id)) * local)
    }),
];
