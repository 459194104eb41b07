//! `i3t eval`: every node's values as JSON.

use glam::Mat4;
use serde_json::{Value as Json, json};

use crate::core::document::Document;
use crate::core::explain::tracking::Replay;
use crate::core::file::shortest;
use crate::core::node::value::Value;
use crate::core::node::{Kind, Node, NodeId};

/// One node to a line, by ascending id.
pub fn report(document: &Document, replay: Option<&Replay>) -> String {
    let mut nodes: Vec<_> = document.nodes().collect();
    nodes.sort_by_key(|(id, _)| *id);
    let lines: Vec<_> =
        nodes.into_iter().map(|(id, node)| format!("\n  \"{id}\": {}", entry(document, id, node))).collect();
    format!("{{\"nodes\": {{{}\n}}{}}}\n", lines.join(","), replay.map(tracked).unwrap_or_default())
}

fn tracked(replay: &Replay) -> String {
    let lines: Vec<_> = replay
        .models
        .iter()
        .map(|model| format!("\n  \"{}\": {}", model.id, matrix(&model.world_from_model)))
        .collect();
    format!(", \"tracked\": {{{}\n}}", lines.join(","))
}

fn entry(document: &Document, id: NodeId, node: &Node) -> Json {
    let mut entry = json!({ "type": node.kind.keyword() });
    match &node.kind {
        Kind::Transform(transform) => {
            entry["matrix"] = matrix(&transform.matrix());
            entry["valid"] = transform.validity().is_ok().into();
            if transform.muted {
                entry["muted"] = true.into();
            }
        }
        Kind::Model(model) => {
            entry["matrix"] = matrix(&document.model_matrix(id));
            if !model.outputs().is_empty() {
                entry["outputs"] = document.outputs(id).iter().map(value).collect();
            }
        }
        Kind::SceneObject(_) => entry["matrix"] = matrix(&document.model_matrix(id)),
        Kind::Operator(_)
        | Kind::Sequence(_)
        | Kind::Camera(_)
        | Kind::Screen(_)
        | Kind::Cycle(_)
        | Kind::Spline(_)
        | Kind::Note(_)
        | Kind::Script(_)
        | Kind::Unknown(_) => entry["outputs"] = document.outputs(id).iter().map(value).collect(),
    }
    entry
}

fn value(value: &Value) -> Json {
    match value {
        Value::Float(number) => shortest(*number),
        Value::Vec3(_) | Value::Vec4(_) | Value::Quat(_) => value.numbers().iter().copied().map(shortest).collect(),
        Value::Matrix(inner) => matrix(inner),
        Value::Screen(signal) => json!({ "projection": matrix(&signal.projection), "view": matrix(&signal.view) }),
        Value::None => Json::Null,
    }
}

fn matrix(matrix: &Mat4) -> Json {
    json!(matrix.to_cols_array_2d().map(|column| column.map(shortest)))
}
