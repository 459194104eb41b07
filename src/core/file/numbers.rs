//! 32-bit floats in JSON, NaN and infinity included.
//!
//! JSON has no NaN or infinity, and I3T 2.1 crashes on anything but a number in their place. So a node writes 0 there
//! and lists the true value in its `nonFinite` object, under the JSON pointer of the place.

use serde_json::{Map, Value};

use super::json_tree::{Json, Tree};

const NON_FINITE_KEY: &str = "nonFinite";
/// Marks a number that is not finite until [`hide_non_finite`] has seen it.
const MARKER: &str = "\0";

/// The shortest decimal that reads back as this float; `null` if it is not finite.
pub(crate) fn shortest(number: f32) -> Value {
    let short = number.to_string().parse::<f64>().ok().filter(|&short| short as f32 == number);
    short.unwrap_or(f64::from(number)).into()
}

/// A number in a node; [`hide_non_finite`] must see the node before it is printed.
pub fn encode(number: f32) -> Value {
    if number.is_finite() {
        shortest(number)
    } else {
        Map::from_iter([(MARKER.to_owned(), number.to_string().into())]).into()
    }
}

pub fn encode_all(numbers: &[f32]) -> Value {
    numbers.iter().copied().map(encode).collect()
}

/// One number as itself, sixteen as four columns, and any other count as an array.
pub fn encode_shaped(numbers: &[f32]) -> Value {
    match numbers.len() {
        1 => encode(numbers[0]),
        16 => numbers.chunks(4).map(encode_all).collect(),
        _ => encode_all(numbers),
    }
}

/// Also reads a number in quotes, which is how [`reveal_non_finite`] passes on NaN and infinity.
pub fn decode(value: Json) -> Option<f32> {
    value.as_f64().map(|number| number as f32).or_else(|| value.as_str()?.trim().parse().ok())
}

/// Fills `numbers` from a value that has exactly that many, in one of the shapes of [`encode_shaped`] or flat.
pub fn decode_into(value: Json, numbers: &mut [f32]) -> Option<()> {
    let (mut found, mut count) = ([0.0; 16], 0);
    let mut add = |item| {
        *found.get_mut(count)? = decode(item)?;
        count += 1;
        Some(())
    };
    if !value.is_array() {
        add(value)?;
    }
    for item in value.items() {
        if item.items().count() == 4 {
            for number in item.items() {
                add(number)?;
            }
        } else {
            add(item)?;
        }
    }
    (count == numbers.len()).then(|| numbers.copy_from_slice(&found[..count]))
}

pub fn hide_non_finite(node: &mut Map<String, Value>) {
    let mut hidden = Map::new();
    for (key, value) in node.iter_mut() {
        hide_below(value, &mut vec![Step::Key(key)], &mut hidden);
    }
    if !hidden.is_empty() {
        node.insert(NON_FINITE_KEY.to_owned(), hidden.into());
    }
}

enum Step<'a> {
    Key(&'a str),
    Index(usize),
}

fn hide_below<'a>(value: &'a mut Value, path: &mut Vec<Step<'a>>, hidden: &mut Map<String, Value>) {
    if let Some(name) = value.as_object_mut().and_then(|map| map.remove(MARKER)) {
        let steps = path.iter().map(|step| match step {
            Step::Key(key) => format!("/{key}"),
            Step::Index(index) => format!("/{index}"),
        });
        hidden.insert(steps.collect(), name);
        *value = 0.0.into();
        return;
    }
    let mut descend = |step, item| {
        path.push(step);
        hide_below(item, path, hidden);
        path.pop();
    };
    match value {
        Value::Array(items) => {
            for (index, item) in items.iter_mut().enumerate() {
                descend(Step::Index(index), item);
            }
        }
        Value::Object(map) => {
            for (key, item) in map {
                descend(Step::Key(key), item);
            }
        }
        _ => {}
    }
}

/// A copy of the node with NaN and infinity back in their places, if it lists any.
pub fn reveal_non_finite(node: Json) -> Option<Tree> {
    let hidden = node.get(NON_FINITE_KEY)?;
    let mut node = node.to_value();
    node.as_object_mut()?.shift_remove(NON_FINITE_KEY);
    for (pointer, name) in hidden.members() {
        // A number that has since been edited by hand stays.
        if let Some(place) = node.pointer_mut(pointer).filter(|place| place.as_f64() == Some(0.0)) {
            *place = name.as_str().into();
        }
    }
    let mut tree = Tree::default();
    tree.read(node).ok().map(|()| tree)
}
