//! No subcommand replaces what it reads with a file of another format. Each asks here before it writes.

use std::path::{Path, PathBuf};

use crate::core::document::Document;
use crate::core::file::imports::files_of_model;
use crate::core::text::message::Message;
use crate::message;

/// Fails if writing `out` would replace one of `inputs`, under whatever spelling or link.
///
/// Leave out an input that has the format of `out`: saving a scene over itself loses nothing.
pub(super) fn keep_inputs(out: &Path, inputs: impl IntoIterator<Item = impl AsRef<Path>>) -> Result<(), Message> {
    let Some(replaced) = regular_file(out) else { return Ok(()) };
    for input in inputs {
        if regular_file(input.as_ref()).as_ref() == Some(&replaced) {
            let cause = Message::verbatim("it is an input of this command and would be lost; choose another name");
            return Err(message!("Cannot write {}", out.display()).because(cause));
        }
    }
    Ok(())
}

/// [`keep_inputs`] for the models that a scene imports, with their materials and textures.
pub(super) fn keep_imports(out: &Path, document: &Document) -> Result<(), Message> {
    keep_inputs(out, document.imports().iter().flat_map(|import| files_of_model(&import.file)))
}

/// `None` for a device or a pipe too, since one terminal may well be both read and written.
fn regular_file(path: &Path) -> Option<PathBuf> {
    path.canonicalize().ok().filter(|path| path.is_file())
}
