//! Tells imported meshes apart by what their files hold, since a student may give one any name.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;

use sha2::{Digest, Sha256};

use super::snapshot::ShownModel;
use super::words::name;
use crate::core::document::Document;
use crate::core::file::imports::{Import, files_of_model};
use crate::core::node::Model;
use crate::core::node::model::is_built_in;
use crate::core::text::message::Message;
use crate::message;

/// The SHA-256 of a mesh's files.
pub(super) type Content = [u8; 32];

/// The contents of one scene's imports by their aliases, each read once. `None` stands for a missing file.
#[derive(Default)]
pub(super) struct ImportedMeshes(BTreeMap<String, Option<Content>>);

impl ImportedMeshes {
    pub fn content_of(&mut self, document: &Document, model: &Model) -> Option<Content> {
        if model.form.is_some() || is_built_in(&model.alias) {
            return None;
        }
        let import = document.imports().iter().find(|import| import.alias == model.alias)?;
        *self.0.entry(model.alias.clone()).or_insert_with(|| content(import))
    }

    pub fn warnings(&self) -> impl Iterator<Item = Message> {
        let missing = self.0.iter().filter(|(_, content)| content.is_none());
        missing.map(|(alias, _)| {
            message!("The file of the model “{}” is missing, so only its name is compared", name(alias))
        })
    }
}

/// Of the model's own file and its buffers. Materials and textures are left out, as colours are everywhere in marking.
fn content(import: &Import) -> Option<Content> {
    let model = import.existing_file()?;
    let mut hash = Sha256::new();
    add_file(&mut hash, &model).ok()?;
    if has_extension(&model, &["gltf"]) {
        for buffer in files_of_model(&model).iter().filter(|file| has_extension(file, &["bin"])) {
            add_file(&mut hash, buffer).ok()?;
        }
    }
    Some(hash.finalize().into())
}

/// Text is taken without its line ends, which version control changes. An OBJ file is also taken without its comments
/// and the name of its materials' file, which follows the name of the model.
fn add_file(hash: &mut Sha256, path: &Path) -> io::Result<()> {
    /// A longer line is read in pieces, which bounds the memory.
    const MAX_LINE_BYTES: u64 = 1 << 20;
    let is_obj = has_extension(path, &["obj"]);
    let is_text = is_obj || has_extension(path, &["gltf", "dae"]);
    let mut file = BufReader::new(File::open(path)?);
    let mut line = Vec::new();
    while file.by_ref().take(MAX_LINE_BYTES).read_until(b'\n', &mut line)? > 0 {
        let text = line.trim_ascii_end();
        let says_nothing = text.is_empty() || (is_obj && (text.starts_with(b"#") || text.starts_with(b"mtllib")));
        if !is_text {
            hash.update(&line);
        } else if !says_nothing {
            hash.update(text);
            hash.update(b"\n");
        }
        line.clear();
    }
    Ok(())
}

fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|own| extensions.iter().any(|extension| own.eq_ignore_ascii_case(extension)))
}

/// Keeps apart models that have the same name.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Origin {
    Mesh,
    Form,
    /// It has the name of one of the reference's meshes, but another content.
    Namesake,
}

/// The reference's meshes by their aliases, with the contents of those that are imported.
pub(super) struct WantedMeshes<'a>(BTreeMap<&'a str, Option<Content>>);

impl<'a> WantedMeshes<'a> {
    pub fn of(wanted: &'a [ShownModel]) -> Self {
        Self(wanted.iter().filter(|model| !model.is_form).map(|model| (model.kind.as_str(), model.content)).collect())
    }

    /// Equal for two models, of either scene, exactly if they show the same thing. The name is the reference's.
    pub fn kind_of(&self, model: &'a ShownModel) -> (&'a str, Origin) {
        if model.is_form {
            return (&model.kind, Origin::Form);
        }
        if let Some(alias) = self.alias_of(model.content) {
            return (alias, Origin::Mesh);
        }
        let names = [model.kind.as_str(), without_copy_number(&model.kind)];
        let is_usable = |alias: &&str| *alias == model.kind || !is_built_in(alias);
        match names.into_iter().filter(is_usable).find_map(|alias| self.0.get_key_value(alias)) {
            Some((_, Some(_))) if model.content.is_some() => (&model.kind, Origin::Namesake),
            // One of the two files is missing, or the mesh is built in, so the name decides.
            Some((&alias, &content)) => (self.alias_of(content).unwrap_or(alias), Origin::Mesh),
            None => (&model.kind, Origin::Mesh),
        }
    }

    /// The first alias under which the reference has this content.
    fn alias_of(&self, content: Option<Content>) -> Option<&'a str> {
        let content = content?;
        self.0.iter().find(|(_, wanted)| **wanted == Some(content)).map(|(&alias, _)| alias)
    }
}

/// `robot` for `robot (1)`, which is what a browser calls a second download.
fn without_copy_number(alias: &str) -> &str {
    match alias.strip_suffix(')').and_then(|rest| rest.rsplit_once('(')) {
        Some((original, number)) if number.parse::<u32>().is_ok() => original.trim_end(),
        _ => alias,
    }
}
