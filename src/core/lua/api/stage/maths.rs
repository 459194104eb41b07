//! The `Stage` functions that show the mathematics: the Inspector's pages, a column, and the plane w = 1.

use glam::Mat4;
use mlua::{Result, Value};

use super::arguments::Arguments;
use super::describe;
use crate::core::explain::inspect::{PlaneTransform, Subject, Upload};
use crate::core::lua::api::call::{Argument, Call, Natives};
use crate::core::math::Cell;
use crate::core::teaching::staging::{INSPECTOR_PAGES, InspectorRequest};

pub const MATHS: Natives = &[
    ("inspect", inspect),
    ("column", |call| {
        let column = index_below(call, "column", call.get(1)?, 4)?;
        let Some(node) = Arguments::new(call, &[])?.node(&call.get(0)?)? else { return Ok(Value::Nil) };
        let subject = call.document(|document| Subject::shown_by(document, node, None));
        describe(call, |staging| {
            staging.lit_columns.push((node, column));
            staging.figures.extend(subject.iter().flat_map(|subject| subject.column_figures(column)));
        })
    }),
    ("homogeneous_plane", |call| {
        let given: Value = call.get(0)?;
        let mut matrix = Mat4::read(&given);
        if matrix.is_none()
            && let Some(node) = Arguments::new(call, &[])?.node(&given)?
        {
            matrix = call.document(|document| Subject::all_of(document, node).first().map(|subject| subject.matrix));
        }
        let figures = matrix.map(|matrix| PlaneTransform::of(&matrix).figures_in_space());
        describe(call, |staging| staging.figures.extend(figures.unwrap_or_default()))
    }),
];

/// Turns a number from 1 to `count` into an index.
fn index_below(call: &Call, name: &str, number: i64, count: i64) -> Result<usize> {
    if (1..=count).contains(&number) {
        Ok(number as usize - 1)
    } else {
        Err(call.error(format_args!("{name} counts from 1 to {count}")))
    }
}

fn inspect(call: &Call) -> Result<Value> {
    let arguments = Arguments::new(call, &["node", "vertex", "row", "column", "factor", "transpose", "by_rows"])?;
    let name: String = call.get(0)?;
    let Some(&page) = INSPECTOR_PAGES.iter().find(|&&page| page == name) else {
        return Err(call.error(format_args!("the pages are {}", INSPECTOR_PAGES.join(", "))));
    };
    let index =
        |key: &str, count| arguments.option(key)?.map(|number| index_below(call, key, number, count)).transpose();
    let request = InspectorRequest {
        page,
        node: arguments.node(&arguments.option("node")?.unwrap_or(Value::Nil))?,
        vertex: arguments.place(&arguments.option("vertex")?.unwrap_or(Value::Nil))?.filter(|it| it.is_finite()),
        cell: Cell::new(index("row", 4)?.unwrap_or(0), index("column", 4)?.unwrap_or(3)),
        factor: index("factor", 1000)?,
        upload: Upload {
            is_by_rows: arguments.option("by_rows")?.unwrap_or(false),
            transpose: arguments.option("transpose")?.unwrap_or(false),
        },
    };
    describe(call, |staging| staging.inspector = Some(request))
}
