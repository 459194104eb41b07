//! The table `Stage`, with which a step's `staging:` script describes what the step shows.

mod arguments;
mod figures;
mod maths;

use mlua::{Result, Value};

use self::arguments::{Arguments, cartesian};
pub use self::figures::FIGURES;
pub use self::maths::MATHS;
use super::call::{Argument, Call, Natives};
use super::numbers::{Numbers, Shape};
use crate::core::lua::host::host;
use crate::core::math::Cell;
use crate::core::teaching::lesson::ElementKind;
use crate::core::teaching::staging::{NodePart, NodePointer, Staging, ViewFraming};
use crate::core::text::formula::Formula;

/// Of figures, pointers and values together.
const MAX_ITEMS: usize = 1000;
const MAX_NAME_BYTES: usize = 200;
const DEFAULT_DECIMALS: i64 = 2;

pub const DIRECTIONS: Natives = &[
    ("frame_nodes", |call| {
        let arguments = Arguments::new(call, &[])?;
        let mut nodes = Vec::new();
        for index in 0..arguments.count {
            nodes.extend(arguments.node(&call.get(index)?)?);
        }
        describe(call, |staging| staging.framed_nodes = nodes)
    }),
    ("frame_view", frame_view),
    ("point_at", point_at),
    ("point_at_menu", |call| {
        let path = name(call)?;
        describe(call, |staging| staging.menu_pointers.push(path))
    }),
    ("live", live),
    ("done", |call| {
        let number: i64 = call.get(0)?;
        let host = host(call.lua);
        let elements = host.lesson.iter().flat_map(|active| &active.running.step().elements);
        let mut tasks =
            elements.filter(|it| matches!(it.borrow().kind, ElementKind::Task { .. } | ElementKind::Quiz(_)));
        let task = tasks.nth((number as usize).wrapping_sub(1));
        let is_done = task.and_then(|task| task.borrow().is_completed());
        is_done.map(Value::Boolean).ok_or_else(|| call.error("the step has no such task or question"))
    }),
];

fn describe(call: &Call, add: impl FnOnce(&mut Staging)) -> Result<Value> {
    let mut host = host(call.lua);
    let staging = host.stage.draft.as_mut().ok_or_else(|| call.error("call it from a step's staging: script"))?;
    if staging.figures.len()
        + staging.node_pointers.len()
        + staging.menu_pointers.len()
        + staging.values.len()
        + staging.lit_columns.len()
        >= MAX_ITEMS
    {
        return Err(call.error("the step shows too many things"));
    }
    add(staging);
    Ok(Value::Nil)
}

/// The first argument.
fn name(call: &Call) -> Result<String> {
    let name: String = call.get(0)?;
    if name.len() > MAX_NAME_BYTES { Err(call.error("the text is too long")) } else { Ok(name) }
}

fn frame_view(call: &Call) -> Result<Value> {
    let arguments = Arguments::new(call, &["from", "orthographic"])?;
    let from = arguments.place(&arguments.option("from")?.unwrap_or(Value::Nil))?;
    let mut view = ViewFraming {
        from: from.and_then(|from| cartesian(from).try_normalize()),
        is_orthographic: arguments.option("orthographic")?,
        ..ViewFraming::default()
    };
    for index in 0..arguments.count {
        let value: Value = call.get(index)?;
        if !value.is_table() && Numbers::of(&value).is_none() {
            view.objects.extend(arguments.node(&value)?);
        }
        view.points.extend(arguments.place(&value)?.map(cartesian).filter(|point| point.is_finite()));
    }
    describe(call, |staging| staging.view = Some(view))
}

fn point_at(call: &Call) -> Result<Value> {
    let arguments = Arguments::new(call, &["input", "output", "row", "column", "parameter", "part", "label"])?;
    let index = |key: &str| match arguments.option::<i64>(key)? {
        Some(number) if number < 1 => Err(call.error(format_args!("{key} counts from 1"))),
        number => Ok(number.map(|number| number as usize - 1)),
    };
    let named_part = arguments.option::<String>("part")?;
    let mut part = match (named_part.as_deref(), index("input")?, index("output")?, index("row")?, index("column")?) {
        (None, None, None, None, None) => NodePart::Whole,
        (Some("title"), None, None, None, None) => NodePart::Title,
        (Some("menu"), None, None, None, None) => NodePart::MenuButton,
        (Some("detail"), None, None, None, None) => NodePart::DetailButton,
        (None, Some(pin), None, None, None) => NodePart::Input(pin),
        (None, None, Some(pin), None, None) => NodePart::Output(pin),
        (None, None, None, Some(row), Some(column)) => NodePart::Cell(Cell { row, column }),
        (None, None, None, Some(row), None) => NodePart::Row(row),
        (None, None, None, None, Some(column)) => NodePart::Column(column),
        _ => return Err(call.error("name one part: input, output, row and column, or part = title, menu or detail")),
    };
    let caption = arguments.option::<String>("label")?.map(|text| arguments.caption(&text)).transpose()?;
    let Some(node) = arguments.node(&call.get(0)?)? else { return Ok(Value::Nil) };
    // The student may have put another kind of transform in its place, which is then pointed at whole.
    if let Some(name) = arguments.option::<String>("parameter")?
        && let Some(kind) = call.document(|document| Some(document.node(node)?.transform()?.kind))
        && let Some((_, numbers)) = kind.parameters().find(|(parameter, _)| parameter.name == name)
    {
        part = NodePart::Parameter { first: numbers.start, end: numbers.end };
    }
    describe(call, |staging| staging.node_pointers.push(NodePointer { node, part, caption }))
}

/// Vectors become columns. A quaternion is written as (x, y, z, w), as its node shows it.
fn live(call: &Call) -> Result<Value> {
    let (name, value) = (name(call)?, call.get::<Value>(1)?);
    let decimals = call.get::<Option<i64>>(2)?.unwrap_or(DEFAULT_DECIMALS).clamp(0, 9) as usize;
    let formula = if value.is_nil() {
        return Ok(Value::Nil);
    } else if let Some(text) = String::read(&value) {
        Arguments::new(call, &[])?.caption(&text)?
    } else {
        let numbers: Numbers = call.get(1)?;
        let all = numbers.as_slice();
        let rows: Vec<Vec<f32>> = match numbers.shape {
            Shape::Mat4 => (0..4).map(|row| (0..4).map(|column| all[4 * column + row]).collect()).collect(),
            Shape::Quat => vec![all.to_vec()],
            _ => all.iter().map(|&number| vec![number]).collect(),
        };
        Formula::of_numbers(&rows, decimals)
    };
    describe(call, |staging| _ = staging.values.insert(name, formula))
}
