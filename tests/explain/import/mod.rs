//! C++ with GLM becomes a scene.

mod against_glm;
mod editing;
mod graphs;
mod hostile;

use glam::Mat4;
use i3t::core::code_import::{self, Imported};
use i3t::core::document::Document;
use i3t::core::node::NodeId;

/// A whole file in the manner of a semester project.
const PROJECT: &str = include_str!("project.cpp");

fn import(source: &str) -> Imported {
    code_import::import(source, &[]).unwrap_or_else(|error| panic!("{error}\n{source}"))
}

fn models(document: &Document) -> Vec<Mat4> {
    document.nodes().filter(|(_, node)| node.model().is_some()).map(|(id, _)| document.model_matrix(id)).collect()
}

fn titled(document: &Document, keyword: &str, title: &str) -> NodeId {
    let found = document.nodes().find(|(_, node)| node.kind.keyword() == keyword && node.title() == title);
    found.unwrap_or_else(|| panic!("no {keyword} {title}")).0
}

fn listed(imported: &Imported) -> String {
    imported.assumptions.iter().map(|assumption| format!("{}\n", assumption.with_line())).collect()
}
