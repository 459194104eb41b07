//! A student's hands: they make the moves of a solution with pointer and keys.

use std::collections::HashMap;

use glam::Vec2;
use glfw::Key;
use i3t::core::explain::tracking::Direction;
use i3t::core::node::catalog::{self, NodeType};
use i3t::core::node::{Detail, NodeId};
use i3t::core::teaching::lesson::{Move, NumberField};
use node_canvas::Rect;

use crate::harness::{ALT, App, CTRL, RIGHT};

const WORKSPACE: &str = "Workspace/canvas";

pub fn part(id: NodeId, name: &str) -> String {
    format!("node {id}/{name}")
}

pub fn field_name(field: NumberField) -> String {
    match field {
        NumberField::Cell(cell) => format!("cell {},{}", cell.row, cell.column),
        NumberField::Parameter(index) => format!("parameter {index}"),
        NumberField::Component(index) => format!("value 0.{index}"),
    }
}

impl App {
    pub fn make_moves(&mut self, moves: &[Move]) {
        // A node that is added here may get another id than it had in the rehearsal.
        let mut added = HashMap::new();
        for next in moves {
            if let Move::Add { node, node_type } = next {
                added.insert(*node, self.add_from_menu(node_type));
            } else {
                self.make_move(next, |id| added.get(&id).copied().unwrap_or(id));
            }
        }
    }

    fn make_move(&mut self, next: &Move, real: impl Fn(NodeId) -> NodeId) {
        match *next {
            Move::Add { .. } => unreachable!("made by the caller"),
            // The code comes from the step's own block, which must therefore say what its solution does.
            Move::Paste(_) => {
                self.click_in_step("Copy the code");
                self.click(self.empty_place());
                self.keys(&[CTRL, Key::V]);
            }
            Move::Put { transform, sequence, slot } => self.put(real(transform), real(sequence), slot),
            Move::Type { node, field, to, .. } => {
                let name = self.reach(real(node), &field_name(field));
                self.double_click(&name);
                self.type_text(&format!("{to}\n"));
            }
            Move::Show { node, detail } => {
                let mode = if detail == Detail::Parameters { "Value setter" } else { "Expanded" };
                self.choose(real(node), &["Set display mode", mode]);
            }
            Move::Wire(wire) => {
                let from = (real(wire.output.node), format!("output {}", wire.output.index));
                let to = (real(wire.input.node), format!("input {}", wire.input.index));
                self.reach_all(&[(from.0, &from.1), (to.0, &to.1)]);
                self.drag(&part(from.0, &from.1), &part(to.0, &to.1));
            }
            Move::Unplug(input) => {
                let name = self.reach(real(input.node), &format!("input {}", input.index));
                self.drag(&name, self.empty_place());
            }
            Move::Delete(node) => {
                self.make_move(&Move::Select(node), real);
                self.keys(&[Key::Delete]);
            }
            Move::Select(node) => {
                let name = self.reach(real(node), "Title");
                self.click(&name);
            }
            Move::Unlock(node) => self.choose(real(node), &["Unlock"]),
            Move::DisableSynergies(node) => self.choose(real(node), &["Disable synergies"]),
            Move::Orbit { from, to } => {
                let start = self.rect("Scene View/canvas").center();
                self.drag_with(RIGHT, start, start + Vec2::X * (to - from) * 3.0);
            }
            Move::Track { node, direction } => {
                let side = if direction == Direction::FromRight { "right" } else { "left" };
                self.choose(real(node), &["Tracking", &format!("Start tracking from {side}")]);
            }
            Move::TrackTo { to, .. } => {
                let is_from_left = self.state().tracking.tracking().unwrap().direction == Direction::FromLeft;
                let line = self.rect("timeline");
                let x = line.min.x + line.size().x * if is_from_left { to } else { 1.0 - to };
                self.drag(line.center(), line.center().with_x(x));
            }
            Move::StopTracking => {
                let start = self.state().tracking.tracking().unwrap().start;
                self.choose(start, &["Tracking", "Stop tracking"]);
            }
            Move::Inspect(ref page) => {
                if !self.has("Inspector/Vertex") {
                    self.menu(&["Windows", "Inspector window"]);
                }
                self.click(&format!("Inspector/{page}"));
            }
        }
    }

    fn add_from_menu(&mut self, node_type: &NodeType) -> NodeId {
        let entry = catalog::entries([]).into_iter().find(|entry| entry.node_type == *node_type).unwrap();
        let old: Vec<_> = self.document().nodes().map(|(id, _)| id).collect();
        self.right_click(self.empty_place());
        self.menu(&[&entry.path[..], &[&entry.label]].concat());
        let new = self.document().top_level_nodes().map(|(id, _)| id).find(|id| !old.contains(id));
        new.unwrap_or_else(|| panic!("{} was not added", entry.label))
    }

    fn put(&mut self, transform: NodeId, sequence: NodeId, slot: usize) {
        let mut others = self.document().node(sequence).unwrap().children().to_vec();
        others.retain(|&other| other != transform);
        let (neighbour, name) = match others.get(slot).or(others.last()) {
            Some(&neighbour) => (neighbour, "Title"),
            None => (sequence, "DropZone"),
        };
        self.reach_all(&[(transform, "Title"), (neighbour, name)]);
        // The sequence closes up once a transform has been lifted out of it.
        let title = self.rect(&part(transform, "Title")).center();
        self.begin_drag(crate::harness::LEFT, title, title + Vec2::new(0.0, 12.0));
        let target = if others.is_empty() {
            self.rect(&part(sequence, name)).center()
        } else {
            let place = self.rect(&format!("node {neighbour}"));
            place.center().with_x(if slot < others.len() { place.min.x + 3.0 } else { place.max.x - 3.0 })
        };
        self.hover(target);
        self.release(crate::harness::LEFT);
        assert_eq!(self.document().node(sequence).unwrap().children().get(slot), Some(&transform));
    }

    fn choose(&mut self, node: NodeId, labels: &[&str]) {
        let name = self.reach(node, "Title");
        self.right_click(&name);
        self.menu(labels);
    }

    /// Makes a part of a node reachable, and returns its name.
    pub fn reach(&mut self, node: NodeId, name: &str) -> String {
        self.reach_all(&[(node, name)]);
        part(node, name)
    }

    /// Shows the whole graph if one of the parts is out of sight, and tidies it if one is covered.
    fn reach_all(&mut self, parts: &[(NodeId, &str)]) {
        let are_reachable = |app: &Self| parts.iter().all(|&(node, name)| app.is_reachable(node, name));
        for is_tidied in [false, true] {
            if are_reachable(self) {
                return;
            }
            self.click(self.empty_place());
            if is_tidied {
                self.menu(&["Workspace/Edit", "Tidy"]);
            }
            self.keys(&[CTRL, ALT, Key::A]);
            self.wait(1.0);
        }
        assert!(are_reachable(self), "{parts:?} cannot be reached");
    }

    fn is_reachable(&self, node: NodeId, name: &str) -> bool {
        if !self.has(&part(node, name)) {
            return false;
        }
        let (point, own) = (self.rect(&part(node, name)).center(), self.document().outermost(node));
        let is_covered = self.node_rects().iter().any(|(id, rect)| *id != own && rect.contains(point));
        self.rect(WORKSPACE).contains(point) && !is_covered
    }

    fn node_rects(&self) -> Vec<(NodeId, Rect)> {
        let rect = |id| Some((id, self.shell.names().find(&format!("node {id}"))?));
        self.document().top_level_nodes().filter_map(|(id, _)| rect(id)).collect()
    }

    /// The free place in the Workspace that has the most room for a node below and to the right of it.
    fn empty_place(&self) -> Vec2 {
        let (canvas, nodes) = (self.rect(WORKSPACE), self.node_rects());
        let size = Vec2::new(190.0, 130.0) * self.document().work_area.zoom;
        let overlap = |place: Vec2| -> f32 {
            let shared = |rect: &Rect| (rect.max.min(place + size) - rect.min.max(place - 8.0)).max(Vec2::ZERO);
            let is_taken = |rect: &Rect| place.cmpge(rect.min - 12.0).all() && place.cmple(rect.max + 12.0).all();
            nodes.iter().map(|(_, rect)| if is_taken(rect) { 1e9 } else { shared(rect).element_product() }).sum()
        };
        let room = (canvas.size() - size - 30.0).max(Vec2::ONE);
        let places =
            (0..400).map(|index| canvas.min + 14.0 + room * Vec2::new((index % 20) as f32, (index / 20) as f32) / 19.0);
        places.min_by(|a, b| overlap(*a).total_cmp(&overlap(*b))).unwrap()
    }
}
