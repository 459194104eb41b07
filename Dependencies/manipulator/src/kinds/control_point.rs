//! The points of a curve, and the places where another can be added.

use glam::Vec3;

use super::translation::{add_arrows, move_point};
use super::{Edit, Feedback, Pull};
use crate::part::{Disc, Figure, Layout, Tint};
use crate::space::Space;
use crate::{Handle, Point, Value};

const ARROWS: f64 = 0.7;

pub fn lay_out(layout: &mut Layout, space: &Space, position: Vec3, number: Option<u16>, has_arrows: bool) {
    if has_arrows {
        add_arrows(layout, space, Point::Origin, position.as_dvec3(), ARROWS);
    }
    let dot = Disc { number, radius: if has_arrows { 6.0 } else { 5.0 }, ..Disc::at(position.as_dvec3()) };
    layout.add(Handle::Dot(Point::Origin), Tint::Neutral, Figure::Disc(dot));
}

pub fn lay_out_new(layout: &mut Layout, position: Vec3) {
    let plus = Disc { radius: 4.5, is_plus: true, ..Disc::at(position.as_dvec3()) };
    layout.add(Handle::Dot(Point::Origin), Tint::Neutral, Figure::Disc(plus));
}

pub fn edit(start: Vec3, pull: &Pull, value_at: impl FnOnce(Vec3) -> Value) -> Edit {
    let (position, label) = move_point(start, pull);
    Edit { value: value_at(position), label, feedback: Feedback::None }
}
