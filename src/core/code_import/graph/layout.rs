//! Places the nodes in columns that follow the wires, with a frame around those of each function.
//!
//! There is no typeface here to measure with, so a node's size is an upper bound of the Workspace's layout.

use std::collections::BTreeMap;

use glam::Vec2;
use node_canvas::Rect;
use rustc_hash::FxHashMap;

use crate::core::document::Wire;
use crate::core::node::transform::TransformKind;
use crate::core::node::value::{PinSpec, PinType};
use crate::core::node::{Detail, Kind, Node, NodeId, Note};

const CORNER: Vec2 = Vec2::new(40.0, 80.0);
const FRAME_PADDING: f32 = 16.0;
const FRAME_GAP: f32 = 32.0;
const HEADER: f32 = 26.0;
const ROW: f32 = 21.0;
const LETTER: f32 = 8.0;
/// Both columns of pins.
const PINS: f32 = 46.0;

/// The top-level nodes of one function, and the links between them by their places among the members.
#[derive(Default)]
struct Group {
    members: Vec<usize>,
    links: Vec<(usize, usize)>,
}

/// Each node comes with its function, as an index into `function_names`. The frames are added at the end.
pub fn arrange(nodes: Vec<(Node, Option<usize>)>, wires: &[Wire], function_names: &[&str]) -> Vec<Node> {
    let (mut nodes, functions): (Vec<_>, Vec<_>) = nodes.into_iter().unzip();
    let outermost = |mut index: usize| {
        while let Some(parent) = nodes[index].parent {
            index = index_of(parent);
        }
        index
    };
    // A Screen lies left of its camera.
    let links: Vec<_> = wires
        .iter()
        .map(|wire| (outermost(index_of(wire.output.node)), outermost(index_of(wire.input.node))))
        .map(|(from, to)| if matches!(nodes[to].kind, Kind::Screen(_)) { (to, from) } else { (from, to) })
        .collect();
    let mut groups: BTreeMap<Option<usize>, Group> = BTreeMap::new();
    let mut place_in_group = FxHashMap::default();
    for index in (0..nodes.len()).filter(|&index| nodes[index].parent.is_none()) {
        let members = &mut groups.entry(functions[index]).or_default().members;
        place_in_group.insert(index, members.len());
        members.push(index);
    }
    for (from, to) in links.into_iter().filter(|(from, to)| functions[*from] == functions[*to]) {
        groups.entry(functions[from]).or_default().links.push((place_in_group[&from], place_in_group[&to]));
    }

    let mut top = CORNER.y;
    for (function, Group { members, links }) in groups {
        let inset = if function.is_some() { Vec2::new(FRAME_PADDING, HEADER + FRAME_PADDING) } else { Vec2::ZERO };
        // Tidying keeps the order in which the nodes lie, which is that of the code.
        let start = |place: usize| Vec2::new(CORNER.x, top + place as f32) + inset;
        let rects: Vec<_> =
            members.iter().enumerate().map(|(place, &index)| Rect::at(start(place), size(&nodes, index))).collect();
        let mut end = Vec2::new(CORNER.x, top);
        for ((&index, rect), corner) in members.iter().zip(&rects).zip(node_canvas::tidy(&rects, &links, &[])) {
            nodes[index].position = corner.round().min(Vec2::splat(crate::core::node::MAX_COORDINATE));
            end = end.max(corner + rect.size() + FRAME_PADDING);
        }
        if let Some(function) = function {
            let mut frame = Note::new(true);
            frame.resize((end - Vec2::new(CORNER.x, top)).round());
            let label = Some(format!("{}()", function_names[function]));
            nodes.push(Node { label, ..Node::new(Kind::Note(frame), Vec2::new(CORNER.x, top)) });
        }
        top = end.y.round() + FRAME_GAP;
    }
    nodes
}

fn index_of(id: NodeId) -> usize {
    id.0 as usize - 1
}

fn size(nodes: &[Node], index: usize) -> Vec2 {
    let node = &nodes[index];
    let cell = 37.0 + 7.0 * f32::from(node.decimals.saturating_sub(2));
    let with_rows = |width: f32, rows: usize| Vec2::new(width, HEADER + 6.0 + ROW * rows as f32);
    let matrix = with_rows(4.0 * cell + 7.0, 4);
    let around = |children: &[NodeId]| {
        let sizes = children.iter().map(|child| size(nodes, index_of(*child)));
        let row = sizes.reduce(|row, next| Vec2::new(row.x + 4.0 + next.x, row.y.max(next.y))).unwrap_or(matrix);
        (row + Vec2::new(PINS, HEADER + 8.0)).max(with_rows(0.0, 4))
    };
    let body = match &node.kind {
        Kind::Transform(transform) if node.detail == Detail::Parameters => match transform.kind {
            TransformKind::LookAt | TransformKind::Reflect => matrix,
            kind => with_rows(cell + 70.0, kind.parameters().map(|(_, range)| range.len()).sum()),
        },
        Kind::Sequence(sequence) => around(&sequence.transforms),
        Kind::Camera(camera) => around(&camera.sequences[..2]),
        Kind::Screen(screen) => screen.size + Vec2::new(cell + 40.0, HEADER + 10.0),
        Kind::Model(_) => Vec2::new(110.0, 127.0),
        Kind::Operator(operator) => {
            let captions =
                |pins: &[PinSpec]| LETTER * pins.iter().map(|pin| pin.caption.len()).max().unwrap_or(0) as f32;
            let blocks = operator.kind.outputs.iter().map(|pin| match pin.pin_type {
                PinType::Matrix => (4.0, 4),
                PinType::Quat => (4.0, 2),
                other => (1.0, other.initial_value().numbers().len()),
            });
            let (columns, rows) = blocks.fold((0.0, 0), |(columns, rows), (c, r)| (f32::max(columns, c), rows + r));
            let width = PINS + 8.0 + captions(operator.kind.inputs) + captions(operator.kind.outputs) + columns * cell;
            with_rows(width, rows.max(operator.kind.inputs.len()))
        }
        _ => matrix,
    };
    let buttons = if node.operator().is_some() || node.transform().is_some() { 46.0 } else { 66.0 };
    body.max(Vec2::new(LETTER * node.title().chars().count() as f32 + buttons, 0.0))
}
