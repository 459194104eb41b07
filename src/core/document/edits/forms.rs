//! Edits of a model's form.

use crate::core::document::Document;
use crate::core::node::forms::Form;
use crate::core::node::{Model, NodeId};
use crate::core::text::message::phrase;

impl Document {
    /// Makes a model show a built-in or imported mesh.
    pub fn set_mesh(&mut self, id: NodeId, alias: &str) {
        self.replace_geometry(id, Model::new(alias));
    }

    /// Makes a model wear an imported picture, or with an empty alias its own textures.
    pub fn set_picture(&mut self, id: NodeId, alias: &str) {
        self.edit_node(phrase("Change model"), id, |node| node.model_mut().map(|model| model.set_picture(alias)));
    }

    /// Settings that the old and the new form share keep their values.
    pub fn set_form(&mut self, id: NodeId, form: &'static Form) {
        self.replace_geometry(id, Model::of_form(form));
    }

    fn replace_geometry(&mut self, id: NodeId, mut new: Model) {
        let Some(old) = self.node(id).and_then(|node| node.model()) else { return };
        for (key, value) in old.parameters.changed() {
            _ = new.parameters.set(key, value.clone());
        }
        let model = Model { alias: new.alias, form: new.form, parameters: new.parameters, ..old.clone() };
        self.replace_model(id, model);
    }

    pub(super) fn show_texture_pin(&mut self, id: NodeId, has_texture_pin: bool) {
        if let Some(old) = self.node(id).and_then(|node| node.model()) {
            self.replace_model(id, Model { has_texture_pin, ..old.clone() });
        }
    }

    /// Cuts the wires of the pins that the new model does not have.
    fn replace_model(&mut self, id: NodeId, model: Model) {
        let Some(old) = self.node(id).and_then(|node| node.model()) else { return };
        let is_lost = |index: &usize| old.inputs().get(*index) != model.inputs().get(*index);
        let lost: Vec<_> = (0..old.inputs().len()).filter(is_lost).collect();
        let unfed = if old.outputs() == model.outputs() { Vec::new() } else { self.wires_from(id) };
        self.edit(phrase("Change model"), |document| {
            for index in lost {
                document.detach(id.pin(index));
            }
            for wire in unfed {
                document.detach(wire.input);
            }
            document.change(id, |node| {
                node.plugs.resize(model.inputs().len(), None);
                node.model_mut().map(|current| *current = model)
            });
        });
    }
}
