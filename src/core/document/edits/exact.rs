//! Edits that put values in place just as they are given, for scripts that rebuild a scene.

use std::sync::Arc;

use glam::Vec2;

use crate::core::document::Document;
use crate::core::node::cycle::Playback;
use crate::core::node::transform::{Transform, TransformValue};
use crate::core::node::value::Value;
use crate::core::node::{CodeOrigin, Detail, NodeId, UnknownKeys, within_workspace};
use crate::core::text::message::phrase;

impl Document {
    /// Unlike [`Self::move_nodes`], this also sets the saved position of a nested node.
    pub(crate) fn place_node(&mut self, id: NodeId, position: Vec2) {
        self.edit(phrase("Move"), |document| document.change(id, |node| node.position = within_workspace(position)));
    }

    /// Unlike [`Self::rename`], this keeps an empty title.
    pub fn set_label(&mut self, id: NodeId, label: String) {
        self.edit(phrase("Rename"), |document| {
            document.change(id, |node| node.label = Some(label).filter(|label| label != node.kind.default_title()))
        });
    }

    /// Neither the lock nor synergies apply, and the matrix need not fit the parameters.
    pub(crate) fn set_transform_value(&mut self, id: NodeId, value: TransformValue) {
        self.edit_node(phrase("Change value"), id, |node| {
            node.transform_mut().map(|transform| transform.value = value)
        });
    }

    /// Makes a transform node this transform, of whatever kind. Its stored value stays while its kind does.
    pub(crate) fn set_transform(&mut self, id: NodeId, transform: Transform) {
        self.edit_node(phrase("Change value"), id, |node| {
            let old = node.transform_mut()?;
            let stored = old.stored.take().filter(|_| old.kind == transform.kind);
            *old = Transform { stored, ..transform };
            if !node.kind.details().contains(&node.detail) {
                node.detail = Detail::Expanded;
            }
            Some(())
        });
    }

    /// Sets what an operator gives while an input is missing.
    pub(crate) fn set_held_value(&mut self, id: NodeId, value: Value) {
        self.edit_node(phrase("Change value"), id, |node| {
            let operator = node.operator_mut().filter(|operator| operator.value.has_type_of(&value));
            operator.map(|operator| operator.value = value)
        });
    }

    pub(crate) fn set_unknown_keys(&mut self, id: NodeId, keys: UnknownKeys) {
        self.edit(phrase("Change value"), |document| document.change(id, |node| node.unknown_keys = keys));
    }

    pub(crate) fn set_code_origin(&mut self, id: NodeId, origin: Option<Arc<CodeOrigin>>) {
        self.edit(phrase("Change value"), |document| document.change(id, |node| node.code = origin));
    }

    /// Drops the mistake that a node's source code showed, once it is mended.
    pub fn forget_code_mistake(&mut self, id: NodeId) {
        self.edit_node(phrase("Change value"), id, |node| Arc::make_mut(node.code.as_mut()?).mistake.take());
    }

    /// Sends no pulses. Like playing, this is outside the history.
    pub fn seek_cycle(&mut self, id: NodeId, playback: Playback) {
        self.set_playback(id, playback);
        self.graph.evaluate();
    }
}
