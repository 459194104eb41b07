//! The Start window: the user's own scenes on the left, lessons and examples on the right.

mod card;
mod course_map;
mod practice;

use std::path::PathBuf;

use glam::Vec2;
use imgui::{Condition, Key, StyleColor, StyleVar, WindowFlags};
use lucide_icons::Icon;

use self::card::{Card, fitted};
use self::course_map::CourseMap;
use crate::core::teaching::lesson;
use crate::core::text::language::Language;
use crate::core::text::message::phrase;
use crate::gui::commands::Command;
use crate::gui::lessons;
use crate::gui::platform::raw;
use crate::gui::preferences::Preferences;
use crate::gui::state::{Destination, Example, Graphics, Request, Requests, State};
use crate::gui::theme::Color;
use crate::gui::user_files::Folders;
use crate::gui::widgets::{Gui, Pictures};
use crate::gui::window_names::START;

const SIZE: Vec2 = Vec2::new(980.0, 620.0);
const SIDE_WIDTH: f32 = 250.0;
const THUMBNAIL_PIXELS: u32 = 384;
const MAX_RECENT_FILES: usize = 8;
/// More problems than this start folded away, and those past the second limit are only in the log.
const MAX_OPEN_PROBLEMS: usize = 4;
const MAX_PROBLEMS: usize = 40;

#[derive(Default)]
pub struct StartWindow {
    /// Looked for when first shown.
    examples: Option<Vec<Example>>,
    thumbnails: Pictures,
    course_map: CourseMap,
    practice: practice::PracticePage,
    is_shown: bool,
}

impl StartWindow {
    pub fn draw(&mut self, gui: &Gui, state: &mut State) {
        if !state.open_windows.contains(START) {
            *self = Self::default();
            return;
        }
        // An author may have edited the lessons since the window was last open.
        if !std::mem::replace(&mut self.is_shown, true) && state.folders.data.is_some() {
            state.lessons.refresh();
        }
        let ui = gui.ui;
        let (display, menu_bar) = (Vec2::from(ui.io().display_size), Vec2::Y * ui.frame_height());
        let size = (SIZE * gui.scale).min(display - menu_bar - 24.0 * gui.scale).max(Vec2::splat(100.0));
        let mut is_open = true;
        let padding = ui.push_style_var(StyleVar::WindowPadding([0.0; 2]));
        let flags = WindowFlags::NO_DOCKING | WindowFlags::NO_COLLAPSE | WindowFlags::NO_RESIZE | WindowFlags::NO_MOVE;
        let window = ui
            .window(format!("{} {}###{START}", Icon::House.unicode(), gui.tr("Welcome")))
            .opened(&mut is_open)
            .flags(flags | WindowFlags::NO_SAVED_SETTINGS | WindowFlags::NO_SCROLLBAR)
            .size(size.to_array(), Condition::Always)
            .position(((display + menu_bar - size) / 2.0).round().to_array(), Condition::Always)
            .begin();
        drop(padding);
        if let Some(_window) = window {
            gui.scoped("Welcome", || self.contents(gui, state, (SIDE_WIDTH * gui.scale).min(size.x * 0.34)));
            let has_keyboard = ui.is_window_focused_with_flags(imgui::WindowFocusedFlags::CHILD_WINDOWS);
            is_open &= !(has_keyboard && ui.is_key_pressed_no_repeat(Key::Escape) && !raw::is_any_popup_open(ui));
        }
        state.set_open(START, is_open);
    }

    fn contents(&mut self, gui: &Gui, state: &mut State, side_width: f32) {
        let ui = gui.ui;
        let pane = |id: &str, width: f32, color: Color| {
            let _padding = ui.push_style_var(StyleVar::WindowPadding([18.0 * gui.scale, 16.0 * gui.scale]));
            let _color = ui.push_style_color(StyleColor::ChildBg, gui.theme[color].to_array());
            ui.child_window(id).size([width, 0.0]).always_use_window_padding(true).begin()
        };
        if let Some(_side) = pane("side", side_width, Color::StartSide) {
            own_scenes(gui, &state.preferences.recent_files, &mut state.requests);
        }
        ui.same_line_with_spacing(0.0, 0.0);
        let Some(_main) = pane("main", 0.0, Color::WindowBackground) else { return };
        let _line = ui.push_style_color(StyleColor::TabActive, gui.theme[Color::Header].to_array());
        let _padding = ui.push_style_var(StyleVar::FramePadding([12.0 * gui.scale, 6.0 * gui.scale]));
        let Some(_tabs) = ui.tab_bar("offers") else { return };
        for (label, is_lessons) in [(phrase("Tutorials"), true), (phrase("Examples"), false)] {
            let tab = ui.tab_item(gui.label(label));
            gui.name_item(label);
            if tab.is_some() {
                let _spacing = ui.push_style_var(StyleVar::ItemSpacing([8.0 * gui.scale; 2]));
                let footer = if is_lessons { ui.frame_height_with_spacing() } else { 0.0 };
                ui.child_window("cards").size([0.0, -footer]).build(|| {
                    if is_lessons {
                        let library = state.lessons.get(&state.folders, &mut state.log);
                        problems(gui, &library);
                        self.course_map.draw(gui, state, &library, &mut self.thumbnails);
                    } else {
                        self.examples(gui, &state.folders, &state.graphics, &mut state.requests);
                    }
                });
                if is_lessons {
                    lesson_language(gui, &mut state.preferences);
                }
            }
        }
        self.practice.tab(gui, state);
    }

    fn examples(&mut self, gui: &Gui, folders: &Folders, graphics: &Graphics, requests: &mut Requests) {
        let examples = self.examples.get_or_insert_with(|| Example::discover(folders.data.as_deref()));
        gui.wrapped(Color::DisabledText, gui.tr("An example opens as a copy, which you can change freely."));
        for (number, group) in examples.chunk_by(|a, b| a.group == b.group).enumerate() {
            let _id = gui.ui.push_id_usize(number);
            if !group[0].group.is_empty() {
                let _font = gui.ui.push_font(gui.fonts.bold);
                gui.wrapped(Color::Text, gui.tr(&group[0].group));
            }
            for (index, example) in group.iter().enumerate() {
                let (title, key) = (example.title(), example.path.to_string_lossy());
                let card = Card {
                    title: gui.tr(&title),
                    description: "",
                    icon: Icon::Box,
                    is_finished: false,
                    is_next: false,
                    number: None,
                    progress: None,
                };
                let gl = graphics.renderer.gl();
                if card.draw(gui, index, || self.thumbnails.get(gl, &key, THUMBNAIL_PIXELS, || example.thumbnail())) {
                    requests.push(Request::Leave(Destination::Example(example.clone())));
                }
            }
        }
    }
}

/// What is wrong in the lesson files of the data folder, for their author.
fn problems(gui: &Gui, library: &lesson::Library) {
    if library.warnings.is_empty() {
        return;
    }
    gui.section(phrase("Problems in lesson files"), library.warnings.len() <= MAX_OPEN_PROBLEMS, || {
        for warning in library.warnings.iter().take(MAX_PROBLEMS) {
            gui.wrapped(Color::WarningText, &gui.say(warning));
        }
    });
}

fn lesson_language(gui: &Gui, preferences: &mut Preferences) {
    let is_czech = lessons::language(preferences, gui.translator.language) == lesson::Language::Czech;
    gui.ui.align_text_to_frame_padding();
    gui.ui.text_disabled(gui.tr("Language of the tutorials"));
    for language in [Language::English, Language::Czech] {
        gui.ui.same_line();
        if gui.ui.radio_button_bool(language.own_name(), is_czech == (language == Language::Czech)) {
            preferences.lesson_language = Some(language);
        }
        gui.name_item(language.own_name());
    }
}

fn own_scenes(gui: &Gui, recent_files: &[PathBuf], requests: &mut Requests) {
    let ui = gui.ui;
    let width = ui.content_region_avail()[0];
    emblem(gui);
    gui.title("i3t");
    gui.wrapped(Color::DisabledText, gui.tr("Learn 3D transformations by building them and watching what they do."));
    ui.dummy([0.0, 6.0 * gui.scale]);
    if gui.main_button("New", width) {
        requests.push_command(Command::New);
    }
    if gui.wide_button("Open", width) {
        requests.push_command(Command::Open);
    }
    if recent_files.is_empty() {
        return;
    }
    ui.dummy([0.0, 6.0 * gui.scale]);
    gui.wrapped(Color::DisabledText, gui.tr("Recent"));
    for path in recent_files.iter().take(MAX_RECENT_FILES) {
        let (name, whole) = (path.file_stem().unwrap_or_default().to_string_lossy(), path.to_string_lossy());
        if gui.list_row(&whole, &fitted(gui, &name, width, 1).concat(), false) {
            requests.push(Request::Leave(Destination::File(path.clone())));
        }
        gui.item_help(&whole);
    }
}

/// A cube whose faces have the colours of the axes that they face.
fn emblem(gui: &Gui) {
    let radius = 26.0 * gui.scale;
    let center = Vec2::from(gui.ui.cursor_screen_pos()) + radius * Vec2::new(0.9, 1.0);
    let spoke = |sixth: usize| radius * Vec2::from_angle((sixth as f32 * 60.0 - 30.0).to_radians());
    let list = gui.ui.get_window_draw_list();
    for (first, color) in [(0, Color::MatrixPin), (2, Color::Vec3Pin), (4, Color::MultiplicationPin)] {
        let inner = center + spoke(first + 1) * 0.06;
        let corners =
            [Vec2::ZERO, spoke(first), spoke(first + 1), spoke(first + 2)].map(|to| (inner + to * 0.94).to_array());
        list.add_polyline(corners.to_vec(), gui.theme[color].to_array()).filled(true).build();
    }
    gui.ui.dummy([2.0 * radius; 2]);
}
