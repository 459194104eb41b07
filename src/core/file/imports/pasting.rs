//! Nodes that come from another scene bring their own copies of its models.

use std::path::{Path, PathBuf};

use super::bundle::Bundle;
use super::{Import, SavedCopies};
use crate::core::document::Document;
use crate::core::text::message::Message;
use crate::message;

/// Prepares the nodes of the clipboard for being appended to `target`, and returns what could not be taken along.
///
/// The clipboard names each model by its full path, which may be the temporary folder of another scene or another
/// running program. So each model that `target` lacks is copied.
pub fn take_along(pasted: &mut Document, target: &Document) -> Vec<Message> {
    let mut warnings = Vec::new();
    for mut import in pasted.imports().to_vec() {
        // Reading a scene looks for a missing file in other places too. Here that would find a stranger.
        let is_absolute = Path::new(&import.listed_path).is_absolute();
        import.file = PathBuf::from(if is_absolute { import.listed_path.clone() } else { import.path_to_nowhere() });
        if !target.imports().iter().any(|own| own.alias == import.alias && own.is_same_model_as(&import)) {
            match import.with_own_files() {
                Ok(owned) => import = owned,
                Err(cause) => {
                    warnings.push(message!("The model “{}” could not be taken along", import.alias).because(cause));
                    import.listed_path = import.path_to_nowhere();
                }
            }
        }
        let alias = import.alias.clone();
        pasted.change_import(&alias, |place| *place = import);
    }
    warnings
}

impl Import {
    fn with_own_files(&self) -> Result<Self, Message> {
        let model = self.existing_file().ok_or_else(|| message!("{} is missing", self.file.display()))?;
        let Self { file, listed_path, staging, .. } = Self::stage_bundle(&self.alias, &Bundle::of_model(&model)?)?;
        Ok(Self { file, listed_path, staging, copies: SavedCopies::default(), ..self.clone() })
    }
}
