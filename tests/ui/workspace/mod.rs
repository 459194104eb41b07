//! The Workspace.

mod adding;
mod beginners;
mod budgets;
mod clipboard;
mod crowds;
mod menus;
mod navigation;
mod nodes;
mod nothing_lost;
mod numbers;
mod pasted_code;
mod pasted_numbers;
mod random_walk;
mod selection;
mod sequences;
mod settings;
mod wires;

use glam::{Mat4, Vec2};
use i3t::core::document::Document;
use i3t::core::node::catalog::NodeType;
use i3t::core::node::operators;
use i3t::core::node::transform::{Transform, TransformKind};
use i3t::core::node::{Node, NodeId};

use crate::harness::App;

/// Empty canvas in every scene of these tests.
const BACKGROUND: Vec2 = Vec2::new(1100.0, 700.0);

/// A scene under construction.
#[derive(Default)]
struct Scene(Document);

impl Scene {
    fn add(&mut self, node_type: NodeType, x: f32, y: f32) -> NodeId {
        self.0.add_node(&node_type, Vec2::new(x, y))
    }

    fn operator(&mut self, keyword: &str, x: f32, y: f32) -> NodeId {
        self.add(NodeType::Operator(operators::by_keyword(keyword).unwrap()), x, y)
    }

    fn transform(&mut self, kind: TransformKind, x: f32, y: f32) -> NodeId {
        self.add(NodeType::Transform(kind), x, y)
    }

    fn model(&mut self, x: f32, y: f32) -> NodeId {
        self.add(NodeType::Model("Cube".to_owned()), x, y)
    }

    fn sequence<const N: usize>(&mut self, kinds: [TransformKind; N], x: f32, y: f32) -> (NodeId, [NodeId; N]) {
        let sequence = self.add(NodeType::Sequence, x, y);
        let items = kinds.map(|kind| self.transform(kind, 0.0, 0.0));
        items.iter().for_each(|&item| assert!(self.0.put_in_sequence(item, sequence, usize::MAX)));
        (sequence, items)
    }

    fn wire(&mut self, source: NodeId, output: usize, target: NodeId, input: usize) {
        self.0.plug(source.pin(output), target.pin(input)).unwrap();
    }

    /// In a window that the Workspace fills, at zoom 1.
    fn show(&self) -> App {
        let mut app = App::open(&self.0);
        app.adjust(|state| state.set_open("ViewportWindow", false));
        app.edit(|document| (document.work_area.min, document.work_area.zoom) = (Vec2::ZERO, 1.0));
        app.hover(BACKGROUND);
        app
    }

    /// As [`Self::show`], for a test that looks at no pixels.
    fn open(&self) -> App {
        let mut app = self.show();
        app.skip_pixels();
        app
    }
}

fn part(id: NodeId, name: &str) -> String {
    format!("node {id}/{name}")
}

fn title(id: NodeId) -> String {
    part(id, "Title")
}

fn rect(app: &App, id: NodeId) -> node_canvas::Rect {
    app.rect(&format!("node {id}"))
}

fn node(app: &App, id: NodeId) -> &Node {
    app.document().node(id).unwrap()
}

fn transform(app: &App, id: NodeId) -> &Transform {
    node(app, id).transform().unwrap()
}

fn output_matrix(app: &App, id: NodeId, pin: usize) -> Mat4 {
    app.document().outputs(id)[pin].get().unwrap()
}

fn output_number(app: &App, id: NodeId) -> f32 {
    app.document().outputs(id)[0].numbers()[0]
}

fn newest(app: &App) -> NodeId {
    app.document().top_level_nodes().last().unwrap().0
}

fn node_count(app: &App) -> usize {
    app.document().nodes().count()
}

/// Chooses an item in a node's context menu.
fn choose(app: &mut App, id: NodeId, labels: &[&str]) {
    app.right_click(&title(id));
    app.menu(labels);
}

#[track_caller]
fn assert_near(actual: f32, expected: f32) {
    assert!((actual - expected).abs() < 1e-4, "{actual} is not {expected}");
}
