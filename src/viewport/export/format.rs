//! The formats that a scene can be exported in. The window and the command line both offer exactly these.

use std::path::Path;

use super::job::cannot_write;
use crate::core::document::Document;
use crate::core::explain::code::{self, Language};
use crate::core::file::atomic;
use crate::core::lua::to_script;
use crate::core::text::message::{Message, phrase};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Text(TextFormat),
    Media(Medium),
}

/// Code, which has no options and is written at once.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TextFormat {
    Cpp,
    Glsl,
    Lua,
}

/// What has options, and takes a [`Job`](super::Job) to write.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Medium {
    Png,
    Gif,
    Glb,
    Html,
}

/// How the files of a format are named, and what a file dialog calls them, in English.
pub struct Naming {
    /// The usual one first.
    pub extensions: &'static [&'static str],
    pub dialog_title: &'static str,
    pub file_kind: &'static str,
}

impl Format {
    pub const ALL: [Self; 7] = [
        Self::Text(TextFormat::Cpp),
        Self::Text(TextFormat::Glsl),
        Self::Text(TextFormat::Lua),
        Self::Media(Medium::Png),
        Self::Media(Medium::Gif),
        Self::Media(Medium::Glb),
        Self::Media(Medium::Html),
    ];

    pub(crate) fn naming(self) -> Naming {
        let row = |extensions, dialog_title, file_kind| Naming { extensions, dialog_title, file_kind };
        match self {
            Self::Text(TextFormat::Cpp) => row(&["cpp"], phrase("Export as C++"), phrase("C++ sources")),
            Self::Text(TextFormat::Glsl) => row(&["glsl", "vert"], phrase("Export as GLSL"), phrase("GLSL shaders")),
            Self::Text(TextFormat::Lua) => row(&["lua"], phrase("Export as Lua"), phrase("Lua scripts")),
            Self::Media(Medium::Png) => row(&["png"], phrase("Export as PNG"), phrase("PNG pictures")),
            Self::Media(Medium::Gif) => row(&["gif"], phrase("Export as GIF"), phrase("GIF animations")),
            Self::Media(Medium::Glb) => row(&["glb"], phrase("Export as GLB"), phrase("3D models")),
            Self::Media(Medium::Html) => row(&["html", "htm"], phrase("Export as HTML"), phrase("Web pages")),
        }
    }

    /// By the extension, in any letter case.
    pub(crate) fn of_path(path: &Path) -> Option<Self> {
        let extension = path.extension()?;
        let is_named = |format: &Self| format.naming().extensions.iter().any(|own| extension.eq_ignore_ascii_case(own));
        Self::ALL.into_iter().find(is_named)
    }
}

impl TextFormat {
    pub fn write(self, document: &Document, path: &Path) -> Result<(), Message> {
        let text = match self {
            Self::Cpp => code::program(document, Language::Cpp),
            Self::Glsl => code::program(document, Language::Glsl),
            Self::Lua => to_script(document),
        };
        atomic::write(path, text.as_bytes()).map_err(|cause| cannot_write(path, cause))
    }
}
