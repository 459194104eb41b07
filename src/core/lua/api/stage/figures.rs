//! The `Stage` functions that draw in the Scene View. A figure of a node that is missing is left out.

use glam::{Mat4, Vec2, Vec3, Vec4};
use mlua::{Result, Value};

use super::arguments::{Arguments, cartesian};
use super::describe;
use crate::core::lua::api::call::{Call, Natives};
use crate::core::teaching::staging::{Figure, FigureKind, FigureStyle};
use crate::core::text::formula::Ink;

const MAX_POINTS: usize = 500;
const MAX_GRID_REACH: i64 = 20;
const ANGLE_RADIUS: f32 = 0.6;

pub const FIGURES: Natives = &[
    ("point", |call| through_places(call, FigureKind::Dot, 1)),
    ("line", |call| through_places(call, FigureKind::Path, 2)),
    ("polygon", |call| through_places(call, FigureKind::Polygon, 3)),
    ("label", |call| {
        let arguments = Arguments::of_figure(call, &[])?;
        let caption = Some(arguments.caption(&call.get::<String>(1)?)?);
        let style = FigureStyle { caption, ..arguments.style()? };
        draw(
            &arguments,
            arguments.places()?.map(|[place]| Figure {
                kind: FigureKind::Label,
                points: vec![with_positive_w(place)],
                style,
            }),
        )
    }),
    ("arrow", |call| {
        let arguments = Arguments::of_figure(call, &[])?;
        let Some([from, to]) = arguments.places()? else { return Ok(Value::Nil) };
        let tip = if to.w == 0.0 { cartesian(from) + to.truncate() } else { cartesian(to) };
        draw(&arguments, [Figure::through(FigureKind::Arrow, [cartesian(from), tip], arguments.style()?)])
    }),
    ("ray", |call| {
        let arguments = Arguments::of_figure(call, &[])?;
        let Some([from, direction]) = arguments.vectors()? else { return Ok(Value::Nil) };
        let points = vec![from.extend(1.0), direction.extend(0.0)];
        draw(&arguments, [Figure { kind: FigureKind::Path, points, style: arguments.style()? }])
    }),
    ("arc", |call| {
        let arguments = Arguments::of_figure(call, &["head"])?;
        let Some([center, start, axis]) = arguments.vectors()? else { return Ok(Value::Nil) };
        let has_head = arguments.option("head")?.unwrap_or(false);
        draw(&arguments, Figure::arc(center, start, axis, call.get(3)?, has_head, arguments.style()?))
    }),
    ("angle", |call| {
        let arguments = Arguments::of_figure(call, &["head", "radius"])?;
        let Some([center, first, second]) = arguments.vectors()? else { return Ok(Value::Nil) };
        let (Some(first), Some(second)) = (first.try_normalize(), second.try_normalize()) else {
            return Ok(Value::Nil);
        };
        let axis = first.cross(second).normalize_or(first.any_orthonormal_vector());
        let start = first * arguments.option("radius")?.unwrap_or(ANGLE_RADIUS);
        let (degrees, has_head) =
            (first.angle_between(second).to_degrees(), arguments.option("head")?.unwrap_or(false));
        draw(&arguments, Figure::arc(center, start, axis, degrees, has_head, arguments.style()?))
    }),
    ("ring", |call| {
        let arguments = Arguments::of_figure(call, &[])?;
        let Some([center, axis]) = arguments.vectors()? else { return Ok(Value::Nil) };
        draw(&arguments, [Figure::ring(center, axis, call.get(2)?, arguments.style()?)])
    }),
    ("box", |call| {
        let arguments = Arguments::of_figure(call, &[])?;
        let Some([min, max]) = arguments.vectors()? else { return Ok(Value::Nil) };
        draw(&arguments, Figure::cuboid(min, max, arguments.style()?))
    }),
    ("plane", |call| {
        let arguments = Arguments::of_figure(call, &[])?;
        let Some([center, u, v]) = arguments.vectors()? else { return Ok(Value::Nil) };
        let corners = [center - u - v, center + u - v, center + u + v, center - u + v];
        let style = FigureStyle { is_filled: true, is_thin: true, ..arguments.style()? };
        draw(&arguments, [Figure::through(FigureKind::Polygon, corners, style)])
    }),
    ("grid", |call| {
        let arguments = Arguments::of_figure(call, &[])?;
        let Some([center, u, v]) = arguments.vectors()? else { return Ok(Value::Nil) };
        let reach = call.get::<i64>(3)?.clamp(1, MAX_GRID_REACH) as usize;
        let corner = center - (u + v) * reach as f32;
        draw(&arguments, Figure::grid(corner, [u, v], [2 * reach; 2], &arguments.style()?))
    }),
    ("basis", basis),
];

/// Adds figures, moved by the option `matrix`.
fn draw(arguments: &Arguments, figures: impl IntoIterator<Item = Figure>) -> Result<Value> {
    let world_from_figure = arguments.matrix()?;
    describe(arguments.call, |staging| {
        for mut figure in figures {
            for point in &mut figure.points {
                *point = world_from_figure * *point;
            }
            if figure.points.iter().all(|point| point.is_finite()) {
                staging.figures.push(figure);
            }
        }
    })
}

fn through_places(call: &Call, kind: FigureKind, least_count: usize) -> Result<Value> {
    let arguments = Arguments::of_figure(call, &[])?;
    if !(least_count..=MAX_POINTS).contains(&arguments.count) {
        return Err(call.error(format_args!("{least_count} to {MAX_POINTS} points expected")));
    }
    let Some(places) = arguments.places_up_to(arguments.count)? else { return Ok(Value::Nil) };
    let points = places.into_iter().map(with_positive_w).collect();
    draw(&arguments, [Figure { kind, points, style: arguments.style()? }])
}

/// A homogeneous point is the same as its opposite, but only one with w ≥ 0 is drawn.
fn with_positive_w(point: Vec4) -> Vec4 {
    if point.w < 0.0 { -point } else { point }
}

/// The first three columns of a matrix as arrows from its fourth, each with a caption if one follows.
fn basis(call: &Call) -> Result<Value> {
    let arguments = Arguments::of_figure(call, &["length"])?;
    let Some(matrix) = call.get::<Option<Mat4>>(0)? else { return Ok(Value::Nil) };
    let (style, length) = (arguments.style()?, arguments.option("length")?.unwrap_or(1.0));
    let mut figures = Vec::new();
    for (axis, ink) in [Ink::Red, Ink::Green, Ink::Blue].into_iter().enumerate() {
        let has_caption = axis + 1 < arguments.count;
        let caption = if has_caption { Some(arguments.caption(&call.get::<String>(axis + 1)?)?) } else { None };
        let points = [Vec3::ZERO, Vec3::AXES[axis] * length].map(|end| matrix * end.extend(1.0)).to_vec();
        let style = FigureStyle { caption, ink: style.ink.or(Some(ink)), ..style };
        figures.push(Figure { kind: FigureKind::Arrow, points, style });
    }
    if style.caption.is_some() {
        let style = FigureStyle { side: style.side.or(Some(Vec2::Y)), ..style };
        figures.push(Figure { kind: FigureKind::Label, points: vec![matrix.w_axis], style });
    }
    draw(&arguments, figures)
}
