//! The map of the course: the lessons under their groups, each group with the student's progress in it.

use glam::Vec2;
use lucide_icons::Icon;

use super::THUMBNAIL_PIXELS;
use super::card::{Card, fitted};
use crate::core::teaching::lesson::{LessonEntry, Library};
use crate::gui::lessons;
use crate::gui::state::{Destination, Request, State};
use crate::gui::theme::{Color, faded};
use crate::gui::widgets::{Gui, Pictures};

/// One lesson's piece of a group's progress bar, at UI scale 1. A long group has narrower pieces.
const SEGMENT: Vec2 = Vec2::new(22.0, 6.0);
const SEGMENT_GAP: f32 = 3.0;

#[derive(Default)]
pub struct CourseMap {
    /// The map opens at the group of the next lesson, and is then left to the student.
    has_scrolled: bool,
}

/// A lesson, and how far the student has come in it.
struct Stop<'a> {
    entry: &'a LessonEntry,
    is_finished: bool,
    /// For a half-done lesson: the step that it was left at, from 1, and the number of its steps.
    progress: Option<(usize, usize)>,
}

impl CourseMap {
    pub fn draw(&mut self, gui: &Gui, state: &mut State, library: &Library, thumbnails: &mut Pictures) {
        lessons::keep_progress(state);
        let stops = stops(gui, state, library);
        let next = next_stop(&stops).map(|stop| &stop.entry.key);
        let is_next = |stop: &Stop| Some(&stop.entry.key) == next;
        for (number, group) in stops.chunk_by(|a, b| a.entry.header.group == b.entry.header.group).enumerate() {
            let _id = gui.ui.push_id_usize(number);
            heading(gui, group);
            // Problems in lesson files stand above the map, and their author must see them.
            if !self.has_scrolled && number > 0 && library.warnings.is_empty() && group.iter().any(is_next) {
                gui.ui.set_scroll_here_y_with_ratio(0.0);
            }
            for (index, stop) in group.iter().enumerate() {
                let entry = stop.entry;
                let card = Card {
                    title: entry.title(),
                    description: &entry.header.description,
                    icon: Icon::BookOpen,
                    is_finished: stop.is_finished,
                    is_next: is_next(stop),
                    number: entry.number,
                    progress: stop.progress,
                };
                let read = || entry.files.read(entry.header.thumbnail.as_ref()?).ok();
                let gl = state.graphics.renderer.gl();
                if card.draw(gui, index, || thumbnails.get(gl, &entry.path(), THUMBNAIL_PIXELS, read)) {
                    state.requests.push(Request::Leave(Destination::Lesson(Box::new(entry.clone()))));
                }
            }
        }
        self.has_scrolled = true;
    }
}

fn stops<'a>(gui: &Gui, state: &mut State, library: &'a Library) -> Vec<Stop<'a>> {
    let mut stops = Vec::new();
    for entry in library.list(lessons::language(&state.preferences, gui.translator.language)) {
        let progress = state.lessons.progress(&state.folders, &entry.key);
        stops.push(Stop {
            entry,
            is_finished: state.preferences.finished_lessons.get(&entry.key) == Some(&true),
            progress: progress.filter(|it| it.step < it.steps.len()).map(|it| (it.step + 1, it.steps.len())),
        });
    }
    stops
}

/// The first half-done lesson, or else the first that is not finished.
fn next_stop<'a>(stops: &'a [Stop<'a>]) -> Option<&'a Stop<'a>> {
    stops.iter().find(|stop| stop.progress.is_some()).or_else(|| stops.iter().find(|stop| !stop.is_finished))
}

/// The group's title, and at the right a bar with a piece for each lesson and the number of finished ones.
fn heading(gui: &Gui, group: &[Stop]) {
    let ui = gui.ui;
    let title = match group[0].entry.header.group.as_str() {
        "" => gui.tr("Other lessons"),
        title => title,
    };
    let size = Vec2::new(ui.content_region_avail()[0], ui.text_line_height() + 6.0 * gui.scale);
    let corner = Vec2::from(ui.cursor_screen_pos()) + Vec2::Y * 6.0 * gui.scale;
    ui.dummy(size.to_array());

    let finished = group.iter().filter(|stop| stop.is_finished).count();
    let count = format!("{finished}/{}", group.len());
    gui.name_item(&format!("{title}/{count}"));
    let count_left = size.x - gui.text_width(&count);
    let count_color = if finished == group.len() { Color::SuccessText } else { Color::DisabledText };
    gui.write(corner + Vec2::X * count_left, count_color, &count);

    let pitch = ((SEGMENT.x + SEGMENT_GAP) * gui.scale).min(size.x / 3.0 / group.len() as f32);
    let segment = Vec2::new(pitch * SEGMENT.x / (SEGMENT.x + SEGMENT_GAP), SEGMENT.y * gui.scale);
    let bar_left = count_left - 6.0 * gui.scale - pitch * group.len() as f32;
    for (index, stop) in group.iter().enumerate() {
        let start = corner + Vec2::new(bar_left + pitch * index as f32, (ui.text_line_height() - segment.y) / 2.0);
        let rounding = segment.y / 3.0;
        gui.fill(start, start + segment, faded(gui.theme[Color::DisabledText], 0.3), rounding);
        if stop.is_finished {
            gui.fill(start, start + segment, gui.theme[Color::SuccessText], rounding);
        } else if let Some((step, steps)) = stop.progress {
            let done = segment * Vec2::new(step as f32 / steps as f32, 1.0);
            gui.fill(start, start + done, gui.theme[Color::Accent], rounding);
        }
    }

    let _font = ui.push_font(gui.fonts.bold);
    gui.write(corner, Color::Text, &fitted(gui, title, bar_left - 8.0 * gui.scale, 1).concat());
}
