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
