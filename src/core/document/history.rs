//! Undo and redo. A step holds only the nodes that it changed, shared with the document.

use std::collections::VecDeque;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{Document, SceneSettings};
use crate::core::node::{Node, NodeId};

const MAX_STEPS: usize = 10_000;

/// The other state of what a step changed. Applying it swaps that with the document's, so it serves both ways.
#[derive(Clone, Debug, Default)]
struct Step {
    label: Option<&'static str>,
    nodes: FxHashMap<NodeId, Option<Arc<Node>>>,
    settings: Option<Arc<SceneSettings>>,
    /// Names the state that applying the step leads to.
    state: u64,
}

#[derive(Clone, Debug, Default)]
pub(super) struct History {
    /// The edits since the last commit.
    open: Step,
    undo: VecDeque<Step>,
    redo: Vec<Step>,
    state: u64,
    last_state: u64,
    saved_state: u64,
}

impl History {
    pub fn record_node(&mut self, id: NodeId, before: Option<Arc<Node>>) {
        self.open.nodes.entry(id).or_insert(before);
    }

    pub fn record_settings(&mut self, before: Arc<SceneSettings>) {
        self.open.settings.get_or_insert(before);
    }

    /// The first edit that changes something names the step.
    pub fn suggest_label(&mut self, label: &'static str) {
        if self.has_open_edits() {
            self.open.label.get_or_insert(label);
        }
    }

    fn has_open_edits(&self) -> bool {
        !self.open.nodes.is_empty() || self.open.settings.is_some()
    }
}

impl Document {
    /// Makes one undo step of the edits since the last commit. Edits that changed nothing in the end make none.
    pub fn commit(&mut self) {
        let mut step = std::mem::take(&mut self.history.open);
        step.nodes.retain(|&id, before| before.as_deref() != self.graph.node(id));
        step.settings.take_if(|before| *before == self.settings);
        if step.nodes.is_empty() && step.settings.is_none() {
            return;
        }
        let history = &mut self.history;
        history.last_state += 1;
        step.state = std::mem::replace(&mut history.state, history.last_state);
        history.redo.clear();
        history.undo.push_back(step);
        if history.undo.len() > MAX_STEPS {
            history.undo.pop_front();
        }
    }

    /// Adds the edits since the last commit to the last undo step, or makes a step of them if there is none.
    pub(crate) fn amend(&mut self) {
        let (state, last) = (self.history.state, self.history.undo.pop_back());
        self.commit();
        let has_changed = self.history.state != state;
        let Some(mut last) = last else { return };
        if let Some(added) = self.history.undo.pop_back_if(|_| has_changed) {
            added.nodes.into_iter().for_each(|(id, before)| _ = last.nodes.entry(id).or_insert(before));
            last.settings = last.settings.or(added.settings);
        }
        self.history.undo.push_back(last);
    }

    /// Whether there are edits since the last commit.
    pub(crate) fn has_open_edits(&self) -> bool {
        self.history.has_open_edits()
    }

    /// The node as it was at the last commit; `None` unless it has been edited since.
    pub(crate) fn before_open_edits(&self, id: NodeId) -> Option<&Node> {
        self.history.open.nodes.get(&id)?.as_deref()
    }

    /// Gives the open step another name, in English, than that of its first edit.
    pub(crate) fn name_step(&mut self, label: &'static str) {
        if self.history.has_open_edits() {
            self.history.open.label = Some(label);
        }
    }

    /// Takes back the edits since the last commit.
    pub fn roll_back(&mut self) {
        let mut step = std::mem::take(&mut self.history.open);
        step.state = self.history.state;
        self.swap_with(&mut step);
    }

    /// False if there is nothing to undo.
    pub fn undo(&mut self) -> bool {
        self.commit();
        let Some(mut step) = self.history.undo.pop_back() else { return false };
        self.swap_with(&mut step);
        self.history.redo.push(step);
        true
    }

    pub fn redo(&mut self) -> bool {
        self.commit();
        let Some(mut step) = self.history.redo.pop() else { return false };
        self.swap_with(&mut step);
        self.history.undo.push_back(step);
        true
    }

    /// The English name of the step that undo would take back.
    pub fn undo_label(&self) -> Option<&'static str> {
        self.history.undo.back().map(|step| step.label.unwrap_or_default())
    }

    pub fn redo_label(&self) -> Option<&'static str> {
        self.history.redo.last().map(|step| step.label.unwrap_or_default())
    }

    /// Changes with every undo step that is made, undone or redone, and not with values that a Cycle drives.
    pub(crate) fn edit_number(&self) -> u64 {
        self.history.state
    }

    /// Whether there are edits that have not been saved.
    pub fn is_modified(&self) -> bool {
        self.history.state != self.history.saved_state || self.history.has_open_edits()
    }

    pub fn mark_saved(&mut self) {
        self.commit();
        self.history.saved_state = self.history.state;
    }

    /// For work that no file holds, whatever is undone.
    pub(crate) fn mark_unsaved(&mut self) {
        self.history.saved_state = u64::MAX;
    }

    /// Runs edits that undo does not take back and that do not count as unsaved work.
    ///
    /// If they add or delete a node, the earlier steps go too, since those may name nodes that are no longer there.
    pub(crate) fn outside_history(&mut self, edits: impl FnOnce(&mut Self)) {
        let was_modified = self.is_modified();
        let history = std::mem::take(&mut self.history);
        edits(self);
        let made = std::mem::replace(&mut self.history, history).open;
        if made.nodes.iter().any(|(&id, before)| before.is_some() != self.graph.node(id).is_some()) {
            self.clear_history();
            if was_modified {
                self.mark_unsaved();
            }
        }
    }

    /// A copy without the history, which may be far larger than the scene.
    pub(crate) fn snapshot(&mut self) -> Self {
        let history = std::mem::take(&mut self.history);
        let copy = self.clone();
        self.history = history;
        copy
    }

    /// Makes the present state the first one, and counts it as saved.
    pub fn clear_history(&mut self) {
        self.history = History::default();
    }

    fn swap_with(&mut self, step: &mut Step) {
        for (&id, node) in &mut step.nodes {
            *node = self.graph.put(id, node.take());
            if self.graph.node(id).is_none() {
                self.selection.remove(&id);
            }
        }
        if let Some(settings) = &mut step.settings {
            std::mem::swap(settings, &mut self.settings);
            self.graph.revision += 1;
        }
        std::mem::swap(&mut step.state, &mut self.history.state);
        self.graph.evaluate();
    }
}
