//! Edits of the properties and settings that tables describe.

use crate::core::document::Document;
use crate::core::node::properties::{Property, PropertyType, SettingValue, Settings, no_such_setting};
use crate::core::node::{CameraRole, Node, NodeId, camera, model};
use crate::core::text::message::{Message, phrase};

impl Document {
    /// Does nothing to a node of another kind, or with a value of another type.
    pub fn set_property(&mut self, id: NodeId, property: &Property, value: impl PropertyType) {
        let value = value.into_value();
        if property.key == model::TEXTURE_PIN.key
            && let SettingValue::Flag(is_shown) = value
        {
            return self.show_texture_pin(id, is_shown);
        }
        self.edit(property.undo_label, |document| {
            document.change(id, |node| {
                if !(property.is_locked_by_wire && node.is_wired_setting(property.key)) {
                    property.set(&mut node.kind, value);
                }
            });
            if property.key == camera::SHOW_VIEWPORT.key {
                document.detach_hidden_viewport(id);
            }
        });
    }

    /// A viewport sequence that is switched off has no pins on show, so it must have no wires.
    fn detach_hidden_viewport(&mut self, id: NodeId) {
        if let Some(camera) = self.node(id).and_then(Node::camera)
            && !camera.show_viewport
        {
            self.detach_node(camera.sequence(CameraRole::Viewport));
        }
    }

    /// `None` for a node of another kind, or a property of another type.
    pub fn property<T: PropertyType>(&self, id: NodeId, property: &Property) -> Option<T> {
        T::from_value(property.get(&self.node(id)?.kind)?)
    }

    pub(crate) fn toggle_property(&mut self, id: NodeId, property: &Property) {
        if let Some(is_on) = self.property::<bool>(id, property) {
            self.set_property(id, property, !is_on);
        }
    }

    pub fn set_setting(&mut self, id: NodeId, key: &str, value: SettingValue) -> Result<(), Message> {
        let set = |node: &mut Node| Some(node.kind.settings_with_mut(key)?.set(key, value));
        self.edit_node(phrase("Change setting"), id, set).unwrap_or_else(|| Err(no_such_setting(key)))
    }

    /// Settings of this node, with its wired inputs in place of the numbers that they are named after.
    pub fn wired_settings(&self, id: NodeId, settings: &Settings) -> Settings {
        self.node(id).map_or_else(|| settings.clone(), |node| self.graph.wired_settings(node, settings))
    }
}
