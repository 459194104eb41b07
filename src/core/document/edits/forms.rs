//! Edits of a model's form, and of the settings that a table describes.

use crate::core::document::Document;
use crate::core::node::forms::Form;
use crate::core::node::properties::{SettingValue, Settings, no_such_setting};
use crate::core::node::{Model, NodeId};
use crate::core::text::message::{Message, phrase};

impl Document {
    /// Makes a model show a built-in or imported mesh.
    pub fn set_mesh(&mut self, id: NodeId, alias: &str) {
        self.replace_geometry(id, Model::new(alias));
    }

    /// Settings that the old and the new form share keep their values.
    pub fn set_form(&mut self, id: NodeId, form: &'static Form) {
        self.replace_geometry(id, Model::of_form(form));
    }

    /// Cuts the wires of the pins that the new geometry does not have.
    fn replace_geometry(&mut self, id: NodeId, mut new: Model) {
        let Some(old) = self.node(id).and_then(|node| node.model()) else { return };
        for (key, value) in old.parameters.changed() {
            _ = new.parameters.set(key, value.clone());
        }
        let is_lost = |index: &usize| old.inputs().get(*index) != new.inputs().get(*index);
        let lost: Vec<_> = (0..old.inputs().len()).filter(is_lost).collect();
        let unfed = if old.outputs() == new.outputs() { Vec::new() } else { self.wires_from(id) };
        let model = Model { alias: new.alias, form: new.form, parameters: new.parameters, ..old.clone() };
        self.edit(phrase("Change model"), |document| {
            lost.into_iter().for_each(|index| document.detach(id.pin(index)));
            unfed.into_iter().for_each(|wire| document.detach(wire.input));
            document.change(id, |node| {
                node.plugs.resize(model.inputs().len(), None);
                node.model_mut().map(|current| *current = model)
            });
        });
    }

    pub fn set_setting(&mut self, id: NodeId, key: &str, value: SettingValue) -> Result<(), Message> {
        let set = |node: &mut crate::core::node::Node| Some(node.kind.settings_with_mut(key)?.set(key, value));
        self.edit_node(phrase("Change setting"), id, set).unwrap_or_else(|| Err(no_such_setting(key)))
    }

    /// Settings of this node, with its wired inputs in place of the numbers that they are named after.
    pub fn wired_settings(&self, id: NodeId, settings: &Settings) -> Settings {
        self.node(id).map_or_else(|| settings.clone(), |node| self.graph.wired_settings(node, settings))
    }
}
