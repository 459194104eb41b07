//! `i3t export`: a scene in another format, chosen by the file's extension.

use std::path::PathBuf;

use clap::builder::{PathBufValueParser, TypedValueParser};

use crate::core::code::{self, Language};
use crate::core::document::Document;
use crate::core::file::atomic;
use crate::core::lua::to_script;
use crate::core::message::Message;
use crate::message;

#[derive(Clone, Copy)]
enum Format {
    Cpp,
    Glsl,
    Lua,
}

const EXTENSIONS: &[(&str, Format)] = &[("cpp", Format::Cpp), ("glsl", Format::Glsl), ("lua", Format::Lua)];

/// A file to write, with an extension that we know.
#[derive(Clone)]
pub struct Target {
    path: PathBuf,
    format: Format,
}

impl Target {
    pub fn parser() -> impl TypedValueParser<Value = Self> {
        PathBufValueParser::new().try_map(|path| {
            let extension = path.extension().unwrap_or_default();
            let known = EXTENSIONS.iter().find(|(name, _)| extension.eq_ignore_ascii_case(name));
            let target = known.map(|&(_, format)| Self { path: path.clone(), format });
            target.ok_or_else(|| format!("the extension must be one of {}", known_extensions()))
        })
    }

    pub fn help() -> String {
        format!("The file to write: {}", known_extensions())
    }

    pub fn write(&self, document: &Document) -> Result<(), Message> {
        let contents = match self.format {
            Format::Cpp => code::program(document, Language::Cpp).into_bytes(),
            Format::Glsl => code::program(document, Language::Glsl).into_bytes(),
            Format::Lua => to_script(document).into_bytes(),
        };
        let cannot_write = |cause| message!("Cannot write {}", self.path.display()).because(cause);
        atomic::write(&self.path, &contents).map_err(cannot_write)
    }
}

fn known_extensions() -> String {
    EXTENSIONS.iter().map(|(name, _)| format!(".{name}")).collect::<Vec<_>>().join(", ")
}
