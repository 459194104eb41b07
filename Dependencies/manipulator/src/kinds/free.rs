//! The columns of a matrix as an origin and three basis vectors.

use glam::Mat4;

use super::translation::{add_arrows, move_point};
use super::{Edit, Feedback, Pull};
use crate::part::{Disc, Figure, Layout, Tint};
use crate::space::Space;
use crate::{Axis, Handle, Point, Value};

const ARROWS: f64 = 0.7;

/// Arrows at all four points would hide each other, so only `focus` has them.
pub fn lay_out(layout: &mut Layout, space: &Space, matrix: Mat4, focus: Point) {
    let column = |index| matrix.col(index).truncate().as_dvec3();
    let origin = column(3);
    // The tips come first, so that one lying on the origin can be pulled off it.
    for axis in Axis::ALL {
        let tip = Disc { stem: Some(origin), caption: Some(axis.letter()), ..Disc::at(origin + column(axis as usize)) };
        layout.add(Handle::Dot(Point::Basis(axis)), Tint::Axis(axis), Figure::Disc(tip));
        // With the basis vectors these are the edges of the transformed unit cube.
        let [u, v] = axis.others().map(|other| column(other as usize));
        for shift in [u, v, u + v] {
            layout.add_guide([origin + shift, tip.center + shift], Tint::Neutral, 1.0, 0.3);
        }
    }
    layout.add(Handle::Dot(Point::Origin), Tint::Neutral, Figure::Disc(Disc::at(origin)));
    let position = if let Point::Basis(axis) = focus { origin + column(axis as usize) } else { origin };
    add_arrows(layout, space, focus, position, ARROWS);
}

pub fn edit(mut matrix: Mat4, pull: &Pull) -> Edit {
    let (index, name) = match pull.handle {
        Handle::Arrow(Point::Basis(axis), _)
        | Handle::Square(Point::Basis(axis), _)
        | Handle::Dot(Point::Basis(axis)) => (axis as usize, format!("basis {}", axis.letter())),
        _ => (3, "origin".to_owned()),
    };
    let column = matrix.col_mut(index);
    let (moved, label) = move_point(column.truncate(), pull);
    *column = moved.extend(column.w);
    Edit { value: Value::Free(matrix), label: format!("{name}: {label}"), feedback: Feedback::None }
}
