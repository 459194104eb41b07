//! A scene: its nodes and wires, their computed values, and its history.
//!
//! Each edit is one named method, after which all values are up to date. An edit of a node that is not there, or is
//! of another kind, does nothing. Edits gather into one undo step until [`Document::commit`].

mod edits;
mod emitters;
mod evaluate;
mod fragment;
mod graph;
mod history;
mod playback;
mod queries;
mod scripts;
mod stages;
pub mod views;
mod wire_up;
mod wiring;

use std::collections::BTreeSet;
use std::sync::Arc;

use glam::Vec2;

use self::graph::Graph;
use self::history::History;
pub use self::scripts::SceneIdentity;
pub use self::wiring::{Wire, WireRefusal};
use super::node::model::DEFAULT_ALIAS;
use super::node::{Node, NodeId, UnknownKeys, sequence_pins};
use crate::core::document::views::{SceneView, WorkArea};
use crate::core::file::imports::Import;
use crate::core::node::catalog::NodeType;

/// What belongs to the whole scene and can be undone.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct SceneSettings {
    pub imports: Vec<Import>,
    pub restrictions: Restrictions,
}

/// Ways of editing that a teacher has switched off, so that a task must be solved by typing numbers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Restrictions {
    pub no_manipulators: bool,
    pub no_cell_dragging: bool,
    /// The window does not diagnose the scene, so that students find its mistakes themselves.
    pub no_findings: bool,
}

#[derive(Clone, Debug)]
pub struct Document {
    graph: Graph,
    settings: Arc<SceneSettings>,
    history: History,
    selection: BTreeSet<NodeId>,
    wires_made: u64,
    identity: SceneIdentity,
    /// Never empty.
    pub views: Vec<SceneView>,
    pub work_area: WorkArea,
    /// Save acts as Save As. Editing is allowed.
    pub read_only: bool,
    pub unknown_keys: UnknownKeys,
}

impl Default for Document {
    fn default() -> Self {
        Self {
            graph: Graph::default(),
            settings: Arc::default(),
            history: History::default(),
            selection: BTreeSet::new(),
            wires_made: 0,
            identity: SceneIdentity::default(),
            views: vec![SceneView::default()],
            work_area: WorkArea::default(),
            read_only: false,
            unknown_keys: None,
        }
    }
}

impl Document {
    /// What File ▸ New gives: an empty sequence wired to a cube.
    pub fn new_scene() -> Self {
        let mut document = Self::default();
        let sequence = document.add_node(&NodeType::Sequence, Vec2::new(220.0, 300.0));
        let model = document.add_node(&NodeType::Model(DEFAULT_ALIAS.to_owned()), Vec2::new(520.0, 320.0));
        document.attach(sequence.pin(sequence_pins::CHILDREN), model.pin(0));
        document.work_area.min = Vec2::new(0.0, 160.0);
        // Near enough that the cube fills a quarter of the view's height, and still has room to be moved.
        document.views[0].camera.radius = 4.5;
        document.graph.evaluate();
        document.clear_history();
        document
    }

    /// Runs the steps of one edit, names it for the history, and evaluates once.
    fn edit<T>(&mut self, label: &'static str, steps: impl FnOnce(&mut Self) -> T) -> T {
        let result = steps(self);
        self.history.suggest_label(label);
        self.graph.evaluate();
        result
    }

    /// An edit of a single node. `None` if there is no such node or `change` says so.
    fn edit_node<T>(
        &mut self,
        label: &'static str,
        id: NodeId,
        change: impl FnOnce(&mut Node) -> Option<T>,
    ) -> Option<T> {
        self.edit(label, |document| document.change(id, change).flatten())
    }

    /// Changes a copy of the node and puts it in place if it differs.
    fn change<T>(&mut self, id: NodeId, change: impl FnOnce(&mut Node) -> T) -> Option<T> {
        let before = self.graph.node(id)?;
        let mut node = before.clone();
        let result = change(&mut node);
        if node != *before {
            self.put(id, Some(node));
        }
        Some(result)
    }

    fn put(&mut self, id: NodeId, node: Option<Node>) {
        if node.is_none() {
            self.selection.remove(&id);
        }
        let before = self.graph.put(id, node.map(Arc::new));
        self.history.record_node(id, before);
    }

    fn change_settings(&mut self, change: impl FnOnce(&mut SceneSettings)) {
        let mut settings = SceneSettings::clone(&self.settings);
        change(&mut settings);
        if settings != *self.settings {
            let before = std::mem::replace(&mut self.settings, Arc::new(settings));
            self.history.record_settings(before);
            self.graph.revision += 1;
        }
    }

    pub fn selection(&self) -> &BTreeSet<NodeId> {
        &self.selection
    }

    /// Selecting is no edit. Ids of no node, and a camera's sequences, are left out.
    pub fn select(&mut self, ids: impl IntoIterator<Item = NodeId>) {
        let is_selectable = |id: &NodeId| self.graph.node(*id).is_some_and(|node| !node.is_camera_part());
        self.selection = ids.into_iter().filter(is_selectable).collect();
    }

    pub(crate) fn toggle_selected(&mut self, id: NodeId) {
        let toggled = self.selection.symmetric_difference(&BTreeSet::from([id])).copied().collect::<Vec<_>>();
        self.select(toggled);
    }

    pub fn selected(&self) -> Vec<NodeId> {
        self.selection.iter().copied().collect()
    }
}

/// A scene as a file lists it, before its wires are judged and its values computed.
#[derive(Default)]
pub(crate) struct Contents {
    /// With distinct ids, and with containers and contents naming each other.
    pub nodes: Vec<(NodeId, Node)>,
    pub playbacks: Vec<(NodeId, super::node::cycle::Playback)>,
    pub wires: Vec<Wire>,
    pub settings: SceneSettings,
}

impl Document {
    /// Builds the whole graph and evaluates it once. Also returns the wires that were refused.
    pub(crate) fn assemble(contents: Contents) -> (Self, Vec<(Wire, WireRefusal)>) {
        let mut document = Self { settings: Arc::new(contents.settings), ..Self::default() };
        for (id, _) in &contents.nodes {
            document.graph.reserve(*id);
        }
        for (id, node) in contents.nodes {
            document.graph.put(id, Some(Arc::new(node)));
        }
        for (id, playback) in contents.playbacks {
            document.set_playback(id, playback);
        }
        let refused = document.attach_all(&contents.wires);
        document.clear_history();
        (document, refused)
    }
}
