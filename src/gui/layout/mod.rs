//! How the windows are arranged. The current arrangement is kept between runs in `layout.ini`.

mod ini;

use std::collections::BTreeSet;
use std::path::PathBuf;

pub use self::ini::Layout;
use super::platform::{Window, raw};
use super::user_files::{self, FileCollection};
use super::window_names;
use crate::core::text::message::{Message, phrase};

const FILE_NAME: &str = "layout.ini";
const DEFAULT: &str = include_str!("../../../Data/layouts/Default.ini");

pub const LAYOUTS: FileCollection = FileCollection {
    built_in: &[
        (phrase("Default"), DEFAULT),
        (phrase("Side by side"), include_str!("../../../Data/layouts/Side by side.ini")),
    ],
    // I3T 2.1 keeps its last arrangement in `Data/I3T.ini`.
    data_folders: &["", "Layouts/NonRemovable", "Layouts"],
    user_folder: "layouts",
    extensions: &["ini"],
};

/// The windows that a layout opens and closes. The Start and Tutorial windows follow what the user is doing.
const SWITCHED_WINDOWS: &[&str] = &[
    window_names::SCENE_VIEW,
    window_names::WORKSPACE,
    window_names::INSPECTOR,
    window_names::CONSOLE,
    window_names::LOG,
    window_names::STATISTICS,
    window_names::STYLE_EDITOR,
];

/// ImGui can take or give a layout only between frames.
#[derive(Default)]
pub struct Layouts {
    file: Option<PathBuf>,
    /// As last applied or saved.
    current: Layout,
    wanted: Option<Layout>,
}

impl Layouts {
    /// A broken file gives way to the default, with a note.
    pub fn load(user_folder: Option<&PathBuf>, notes: &mut Vec<Message>) -> Self {
        let file = user_folder.map(|folder| folder.join(FILE_NAME));
        let stored = file.as_ref().filter(|file| file.exists()).and_then(|file| {
            let layout = user_files::read(file).and_then(|text| Layout::parse(&text));
            layout.map_err(|cause| notes.push(user_files::set_aside(file, cause))).ok()
        });
        Self { file, current: Layout::default(), wanted: stored.or_else(|| Layout::parse(DEFAULT).ok()) }
    }

    /// It is applied before the next frame in which no menu or dialog is open.
    pub fn switch_to(&mut self, layout: Layout) {
        self.wanted = Some(layout);
    }

    /// As it was when the interface last came to rest.
    pub fn current(&self) -> &Layout {
        &self.current
    }

    /// Puts the windows back where they last came to rest, without opening or closing any.
    pub(crate) fn restore_places(&mut self, open_windows: &BTreeSet<&'static str>) {
        let mut layout = self.current.clone();
        note_open_windows(&mut layout, open_windows);
        self.wanted.get_or_insert(layout);
    }

    /// Applies the layout that is waiting, if there is one and no popup is open. True if it did.
    pub(crate) fn apply_wanted(&mut self, main: &mut Window, open_windows: &mut BTreeSet<&'static str>) -> bool {
        if raw::open_popups(&main.imgui) > 0 {
            return false;
        }
        let Some(layout) = self.wanted.take() else { return false };
        let placed = match main.outside.origin() {
            Some(origin) => layout.with_outside_windows_moved(-origin),
            None => layout.with_all_windows_inside(),
        };
        main.imgui.load_ini_settings(&placed.imgui_text());
        if placed.has_windows_outside() {
            main.outside.expect_windows();
        }
        for &window in SWITCHED_WINDOWS {
            let Some(&is_open) = layout.is_open.get(window) else { continue };
            if is_open {
                open_windows.insert(window);
            } else {
                open_windows.remove(window);
            }
        }
        self.current = layout;
        true
    }

    /// Saves the arrangement if it has changed. After one failure the file is left alone, or each move of a window
    /// would complain.
    pub(crate) fn remember(&mut self, main: &mut Window, open_windows: &BTreeSet<&'static str>) -> Result<(), Message> {
        let mut text = String::new();
        main.imgui.save_ini_settings(&mut text);
        let Ok(layout) = Layout::parse(&text) else { return Ok(()) };
        let mut layout = layout.with_outside_windows_moved(main.outside.origin().unwrap_or_default());
        layout.is_open = self.current.is_open.clone();
        layout.unknown_blocks = self.current.unknown_blocks.clone();
        note_open_windows(&mut layout, open_windows);
        if layout == self.current {
            return Ok(());
        }
        self.current = layout;
        let Some(file) = &self.file else { return Ok(()) };
        let result = user_files::write(file, &self.current.file_text());
        if result.is_err() {
            self.file = None;
        }
        result
    }
}

fn note_open_windows(layout: &mut Layout, open_windows: &BTreeSet<&'static str>) {
    for &window in SWITCHED_WINDOWS {
        layout.is_open.insert(window.into(), open_windows.contains(window));
    }
}
