//! How the windows are arranged. The current arrangement is kept between runs in `layout.ini`.

mod ini;

use std::path::PathBuf;

pub use self::ini::Layout;
use super::platform::raw;
use super::state::State;
use super::user_files::{self, Shelf};
use super::{scene_view, windows, workspace};
use crate::core::text::message::{Message, phrase};

const FILE_NAME: &str = "layout.ini";
const DEFAULT: &str = include_str!("../../../Data/layouts/Default.ini");

pub const LAYOUTS: Shelf = Shelf {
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
    scene_view::WINDOW,
    workspace::WINDOW,
    super::inspector::WINDOW,
    windows::CONSOLE,
    windows::LOG,
    windows::STATISTICS,
    windows::STYLE_EDITOR,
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
}

/// True if a layout was applied.
pub fn apply_wanted(imgui: &mut imgui::Context, state: &mut State) -> bool {
    let Some(layout) = state.layouts.wanted.take_if(|_| raw::open_popups(imgui) == 0) else { return false };
    imgui.load_ini_settings(&layout.imgui_text());
    for window in SWITCHED_WINDOWS {
        layout.is_open.get(*window).into_iter().for_each(|&is_open| state.set_open(window, is_open));
    }
    state.layouts.current = layout;
    true
}

/// Saves the arrangement if it has changed.
pub fn remember(imgui: &mut imgui::Context, state: &mut State) {
    let mut text = String::new();
    imgui.save_ini_settings(&mut text);
    let Ok(mut layout) = Layout::parse(&text) else { return };
    let layouts = &mut state.layouts;
    (layout.is_open, layout.unknown_blocks) = (layouts.current.is_open.clone(), layouts.current.unknown_blocks.clone());
    layout.is_open.extend(SWITCHED_WINDOWS.iter().map(|&window| (window.into(), state.open_windows.contains(window))));
    if layout != layouts.current {
        // After one failure it is left alone, or each move of a window would complain.
        if let Some(Err(error)) = layouts.file.as_ref().map(|file| user_files::write(file, &layout.file_text())) {
            layouts.file = None;
            state.log.warn(error);
        }
        layouts.current = layout;
    }
}
