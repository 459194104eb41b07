//! The methods of splines. Points count from 1.

use glam::Vec3;
use mlua::{Result, Value};

use super::call::{Argument, Call, Natives};
use super::numbers::Numbers;
use crate::core::math::spline::{MAX_COORDINATE, MAX_POINTS};
use crate::core::node::Spline;
use crate::core::node::spline::{BASES, STROKES, name_of, named};

/// A point, and what is measured along its segment.
const POINT_BYTES: usize = 72;

fn spline(call: &Call) -> Result<Spline> {
    call.read(|node| node.spline().cloned())
}

fn edit(call: &Call, change: impl FnOnce(&mut Spline)) -> Result<Value> {
    let id = spline(call).and(call.id())?;
    call.edit(|document| document.change_spline(id, change))
}

pub fn change_spline<A: Argument>(call: &Call, change: fn(&mut Spline, A)) -> Result<Value> {
    let argument = spline(call).and_then(|_| call.get(1))?;
    edit(call, |spline| change(spline, argument))
}

fn choose<T>(call: &Call, names: [(T, &str); 2], change: fn(&mut Spline, T)) -> Result<Value> {
    let refusal = call.error(format_args!("\"{}\" or \"{}\" expected", names[0].1, names[1].1));
    let value = named(names, &call.get::<String>(1)?).ok_or(refusal)?;
    edit(call, |spline| change(spline, value))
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
    edit(call, |spline| spline.set_points(&points))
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
    ("get_basis", |call| call.give(name_of(BASES, spline(call)?.path.basis()))),
    ("set_basis", |call| choose(call, BASES, Spline::set_basis)),
    ("is_closed", |call| call.give(spline(call)?.path.is_closed())),
    ("set_closed", |call| change_spline(call, Spline::set_closed)),
    ("has_constant_speed", |call| call.give(spline(call)?.constant_speed)),
    ("set_constant_speed", |call| change_spline(call, |spline, on| spline.constant_speed = on)),
    ("is_level", |call| call.give(spline(call)?.level)),
    ("set_level", |call| change_spline(call, |spline, on| spline.level = on)),
    ("get_t", |call| {
        spline(call).and(call.id()).and_then(|id| call.give(call.document(|document| document.spline_t(id))))
    }),
    ("set_t", |call| change_spline(call, |spline, t| spline.t = t)),
    ("get_frame_at", |call| {
        let (local, id) = (spline(call)?.frame(call.get(1)?), call.id()?);
        call.give_numbers(call.document(|document| document.spline_placement(id)) * local)
    }),
    ("set_stroke", |call| choose(call, STROKES, |spline, stroke| spline.stroke = stroke)),
    ("set_tube_radius", |call| change_spline(call, |spline, radius| spline.radius = radius)),
];
