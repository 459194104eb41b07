//! A whole scene as a file that compiles alone.

use super::writer::Writer;
use super::{Language, helpers, results_of, spline};
use crate::core::document::Document;
use crate::core::node::{Kind, Node, NodeId};

const CPP_TITLE: &str = "\
// Exported from i3t. Needs only GLM: g++ scene.cpp -o scene
// Prints a line for each model: its node's id, then its matrix by columns.
";

const WITHOUT_ASSERTIONS: &str = "\
// The scene holds NaN, infinity or an empty pick region, at which GLM's assertions would stop the program.
#ifndef NDEBUG
#define NDEBUG
#endif
";

const CPP_HEAD: &str = r#"#include <cmath>
#include <cstdio>

#include <glm/glm.hpp>
#include <glm/gtc/matrix_transform.hpp>
#include <glm/gtc/quaternion.hpp>

void print(int id, const glm::mat4& m) {
    std::printf("%d", id);
    for (int column = 0; column < 4; ++column)
        for (int row = 0; row < 4; ++row)
            std::printf(" %.9g", m[column][row]);
    std::printf("\n");
}

"#;

const GLSL_HEAD: &str = "\
#version 330 core
// Exported from i3t. A vertex shader that places the model whose node has the id modelId.

uniform int modelId;
uniform mat4 clipFromWorld;
in vec3 position;

";

const GLSL_TAIL: &str = "    return mat4(1.0);
}

void main() {
    gl_Position = clipFromWorld * modelMatrix() * vec4(position, 1.0);
}
";

/// C++ whose `main` prints every model's matrix, or a vertex shader. Cameras come first, then the values that no wire
/// takes further, then the models by ascending id.
pub fn program(document: &Document, language: Language) -> String {
    let is_end = |id: NodeId, node: &Node| match node.kind {
        Kind::Model(_) | Kind::Camera(_) => true,
        Kind::Operator(_) | Kind::Sequence(_) | Kind::Spline(_) => document.wires_from(id).is_empty(),
        Kind::Transform(_)
        | Kind::Screen(_)
        | Kind::Cycle(_)
        | Kind::SceneObject(_)
        | Kind::Note(_)
        | Kind::Script(_)
        | Kind::Unknown(_) => false,
    };
    let mut ends: Vec<_> = document.top_level_nodes().filter(|&(id, node)| is_end(id, node)).collect();
    ends.sort_by_key(|(id, node)| (node.camera().is_none(), node.model().is_some(), *id));
    let results: Vec<_> = ends.iter().flat_map(|&(id, _)| results_of(document, id)).collect();

    let mut writer = Writer::new(document, language, &results);
    for result in results {
        let id = result.node;
        let variable = writer.write(result);
        if let Some(node) = document.node(id)
            && let Some(model) = node.model()
        {
            let statement = match language {
                _ if result.index > 0 => format!("// {variable} is the input {}", model.inputs()[result.index].caption),
                Language::Cpp => format!("print({id}, {variable});"),
                Language::Glsl => format!("if (modelId == {id}) return {variable};"),
            };
            writer.add(id, &[], &statement, Some(node.label.as_deref().unwrap_or(model.name())));
        }
    }
    let lines = writer.into_lines();
    let helpers = spline::types(document, &lines, language) + &helpers::called_by(&lines, language);

    let mut body = String::new();
    for (place, line) in lines.iter().enumerate() {
        body += &format!("    {}\n", line.text);
        let ends_paragraph =
            document.node(line.node).is_some_and(|node| node.model().is_some() || node.camera().is_some());
        let is_remark = line.text.starts_with("//");
        if ends_paragraph && !is_remark && lines.get(place + 1).is_some_and(|next| next.node != line.node) {
            body.push('\n');
        }
    }
    match language {
        Language::Cpp => {
            let assertions = if is_finite(document) && !trips_assertion(document) { "" } else { WITHOUT_ASSERTIONS };
            format!("{CPP_TITLE}{assertions}{CPP_HEAD}{helpers}int main() {{\n{body}}}\n")
        }
        Language::Glsl => format!("{GLSL_HEAD}{helpers}mat4 modelMatrix() {{\n{body}{GLSL_TAIL}"),
    }
}

fn trips_assertion(document: &Document) -> bool {
    let mut operators = document.nodes().filter_map(|(id, node)| Some((id, node.operator()?.kind)));
    operators.any(|(id, kind)| kind.trips_glm_assertion(|index| document.input(id.pin(index))?.get()))
}

fn is_finite(document: &Document) -> bool {
    let mut values = document.nodes().flat_map(|(id, _)| document.outputs(id));
    values.all(|value| value.numbers().iter().all(|number| number.is_finite()))
}
