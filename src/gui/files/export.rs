//! File ▸ Export: the whole scene as a program.

use std::path::{Path, PathBuf};

use super::FileQuestion;
use super::flow::{ask_to_replace, question};
use crate::core::code::{self, Language};
use crate::core::document::Document;
use crate::core::file::atomic;
use crate::core::lua::to_script;
use crate::core::message::phrase;
use crate::gui::commands::Command;
use crate::gui::state::State;
use crate::gui::widgets::Gui;
use crate::message;

struct Format {
    command: Command,
    /// Of the file dialog.
    title: &'static str,
    kind: &'static str,
    extensions: &'static [&'static str],
    write: fn(&Document) -> String,
}

const FORMATS: &[Format] = &[
    Format {
        command: Command::ExportCpp,
        title: phrase("Export as C++"),
        kind: phrase("C++ sources"),
        extensions: &["cpp"],
        write: |document| code::program(document, Language::Cpp),
    },
    Format {
        command: Command::ExportGlsl,
        title: phrase("Export as GLSL"),
        kind: phrase("GLSL shaders"),
        extensions: &["glsl", "vert"],
        write: |document| code::program(document, Language::Glsl),
    },
    Format {
        command: Command::ExportLua,
        title: phrase("Export as Lua"),
        kind: phrase("Lua scripts"),
        extensions: &["lua"],
        write: to_script,
    },
];

#[derive(Default)]
pub struct Exports {
    /// A file that exists, and that the system's dialog did not ask about.
    to_replace: Option<(&'static Format, PathBuf)>,
}

impl Exports {
    pub fn menu(gui: &Gui, state: &mut State) {
        gui.menu("Export", || FORMATS.iter().for_each(|format| gui.command(state, format.command, true)));
    }

    pub fn update(&mut self, gui: &Gui, state: &mut State) {
        for format in FORMATS {
            let Format { title, kind, extensions, .. } = *format;
            if state.take_command(format.command) {
                let stem = state.session.path.as_deref().and_then(Path::file_stem).unwrap_or("untitled".as_ref());
                let save_as = Some(format!("{}.{}", stem.display(), extensions[0]));
                state.chooser.ask(gui, FileQuestion { kind, extensions, save_as, ..question(state, title) });
            }
            let Some(chosen) = state.chooser.take_answer(title).and_then(|mut paths| paths.pop()) else { continue };
            let extension = chosen.extension().unwrap_or_default();
            match chosen.with_added_extension(extensions[0]) {
                _ if extensions.iter().any(|known| extension.eq_ignore_ascii_case(known)) => {
                    format.export(state, &chosen)
                }
                path if path.exists() => self.to_replace = Some((format, path)),
                path => format.export(state, &path),
            }
        }
        if let Some((format, path)) = self.to_replace.take() {
            match ask_to_replace(gui, &path) {
                None => self.to_replace = Some((format, path)),
                Some(true) => format.export(state, &path),
                Some(false) => {}
            }
        }
    }
}

impl Format {
    fn export(&self, state: &mut State, path: &Path) {
        match atomic::write(path, (self.write)(&state.session.document).as_bytes()) {
            Ok(()) => state.log.info(message!("Exported {}", path.display())),
            Err(cause) => state.log.fail(message!("Cannot write {}", path.display()).because(cause)),
        }
    }
}
