//! Edits of the scene's imports and restrictions.

use crate::core::document::{Document, Restrictions};
use crate::core::file::imports::Import;
use crate::core::node::NodeId;
use crate::core::node::model::{DEFAULT_ALIAS, is_built_in};
use crate::core::text::message::{Message, phrase};
use crate::message;

impl Document {
    /// Refused if the alias is taken.
    pub fn add_import(&mut self, import: Import) -> Result<(), Message> {
        if is_built_in(&import.alias) || self.import(&import.alias).is_some() {
            return Err(message!("There is already a model named “{}”", import.alias));
        }
        self.edit(phrase("Import model"), |document| {
            document.change_settings(|settings| settings.imports.push(import))
        });
        Ok(())
    }

    pub(crate) fn change_import(&mut self, alias: &str, change: impl FnOnce(&mut Import)) {
        self.edit(phrase("Change model"), |document| {
            document.change_settings(|settings| {
                if let Some(import) = settings.imports.iter_mut().find(|import| import.alias == alias) {
                    change(import);
                }
            });
        });
    }

    /// The nodes that showed the import become cubes, and those that wore it get their own textures back.
    pub(crate) fn remove_import(&mut self, alias: &str) {
        self.edit(phrase("Remove model"), |document| {
            for id in document.users_of_model(alias) {
                document.change(id, |node| {
                    let Some(model) = node.model_mut() else { return };
                    let [is_mesh, is_picture] = model.aliases().map(|used| used == alias);
                    if is_mesh {
                        model.alias = DEFAULT_ALIAS.to_owned();
                    }
                    if is_picture {
                        model.set_picture("");
                    }
                });
            }
            document.change_settings(|settings| settings.imports.retain(|import| import.alias != alias));
        });
    }

    pub fn users_of_model(&self, alias: &str) -> Vec<NodeId> {
        self.nodes()
            .filter(|(_, node)| node.model().is_some_and(|model| model.aliases().contains(&alias)))
            .map(|(id, _)| id)
            .collect()
    }

    pub fn set_restrictions(&mut self, restrictions: Restrictions) {
        self.edit(phrase("Change restrictions"), |document| {
            document.change_settings(|settings| settings.restrictions = restrictions);
        });
    }
}
