//! The timeline: a segment for each step, in the order in which the product is written.

use glam::{Vec2, Vec4};
use imgui::{DrawListMut, MouseCursor};
use node_canvas::Rect;

use super::matrix::{matrix_size, paint_matrix};
use crate::core::document::Document;
use crate::core::explain::tracking::{Direction, Replay, Space, Step, Tick, Tracking};
use crate::gui::theme::{Color, faded};
use crate::gui::widgets::Gui;

/// Narrower segments are joined, and lose their ticks.
const LEAST_SEGMENT_WIDTH: f32 = 14.0;
/// The cursor sticks to a boundary between steps from this far.
const SNAP_DISTANCE: f32 = 4.0;

pub fn draw(
    gui: &Gui,
    document: &Document,
    tracking: &mut Tracking,
    replay: &Replay,
    strip: Rect,
    node_cursor: Option<Vec2>,
) {
    let ui = gui.ui;
    ui.set_cursor_screen_pos(strip.min.to_array());
    ui.invisible_button("timeline", strip.size().max(Vec2::ONE).to_array());
    let (is_dragged, is_hovered) = (ui.is_item_active(), ui.is_item_hovered());
    let inset = Vec2::X * 6.0 * gui.scale;
    let track = Rect::at(strip.min + inset, (strip.size() - 2.0 * inset).max(Vec2::ONE));
    gui.name_rect(track, || "timeline".to_owned());

    let count = replay.steps.len() as f32;
    let pointed = gui.pointer().map(|pointer| (pointer.x - track.min.x) / track.size().x);
    if let Some(place) = pointed
        && is_dragged
    {
        let boundary = (place * count).round() / count;
        let reach = (SNAP_DISTANCE * gui.scale / track.size().x).min(0.1 / count);
        tracking.drag_to(if (place - boundary).abs() <= reach { boundary } else { place });
    }
    let is_touched = is_dragged || is_hovered;
    let painter = TimelinePainter { gui, list: ui.get_window_draw_list(), track };
    painter.paint(tracking, &replay.steps, is_touched, if is_touched { node_cursor } else { None });
    drop(painter);

    if is_touched {
        ui.set_mouse_cursor(Some(MouseCursor::ResizeEW));
    }
    if let Some(place) = pointed
        && is_hovered
        && !is_dragged
    {
        let step = &replay.steps[((place * count) as usize).min(replay.steps.len() - 1)];
        gui.tooltip(|| {
            gui.paragraph(&step_title(gui, document, step));
            paint_matrix(gui, ui.cursor_screen_pos().into(), &step.matrix);
            ui.dummy(matrix_size(gui, &step.matrix).to_array());
        });
    }
}

/// Translated: the step's node, and what the step does if it is only a part of that.
pub fn step_title(gui: &Gui, document: &Document, step: &Step) -> String {
    let title = document.node(step.node).map_or("", |node| node.title());
    let title: String = title.chars().filter(|letter| !letter.is_control()).take(40).collect();
    step.caption.map(|caption| format!("{title}: {}", gui.tr(caption))).unwrap_or(title)
}

struct TimelinePainter<'a> {
    gui: &'a Gui<'a>,
    list: DrawListMut<'a>,
    track: Rect,
}

impl TimelinePainter<'_> {
    fn paint(&self, tracking: &Tracking, steps: &[Step], is_touched: bool, node_cursor: Option<Vec2>) {
        let theme = self.gui.theme;
        let cursor = tracking.direction.along_timeline(tracking.t);
        let applied = if tracking.direction == Direction::FromLeft { [0.0, cursor] } else { [cursor, 1.0] };
        self.bar(applied, Vec2::new(0.0, 6.0), theme[Color::TrackingProgress]);

        let share = 1.0 / steps.len() as f32;
        let is_crowded = share * self.track.size().x < LEAST_SEGMENT_WIDTH * self.gui.scale;
        let mut left = 0.0;
        for run in steps.chunk_by(|a, b| is_crowded && a.space == b.space) {
            let right = left + share * run.len() as f32;
            self.bar([left, right], Vec2::new(-4.0, 4.0), theme[Color::PopupBackground]);
            self.bar([left, right], Vec2::new(-5.0, 3.0), theme[color_of(run[0].space)]);
            self.tick(left, run[0].left_tick);
            left = right;
        }
        self.tick(1.0, Tick::Sequence);

        let color = theme[if is_touched { Color::TrackingCursorActive } else { Color::TrackingCursor }];
        if let Some(end) = node_cursor {
            let start = self.point(cursor).with_y(self.track.max.y);
            self.list
                .add_line(start.to_array(), end.to_array(), faded(color, 0.8).to_array())
                .thickness(2.0 * self.gui.scale)
                .build();
        }
        self.bar([cursor; 2], Vec2::new(5.0, 12.0), color);
    }

    fn tick(&self, place: f32, tick: Tick) {
        let reach = match tick {
            Tick::Sequence => Vec2::new(1.0, 12.0),
            Tick::Transform => Vec2::new(1.0, 7.0),
            Tick::Part => Vec2::splat(2.0),
        };
        self.bar([place; 2], reach, self.gui.theme[Color::TrackingTick]);
    }

    /// Between two places, and reaching this far beyond them and to either side of the middle line.
    fn bar(&self, [from, to]: [f32; 2], reach: Vec2, color: Vec4) {
        let reach = reach * self.gui.scale;
        let (min, max) = ((self.point(from) - reach).round(), (self.point(to) + reach).round());
        if min.x < max.x {
            let bar = self.list.add_rect(min.to_array(), max.to_array(), color.to_array());
            bar.filled(true).rounding(3.0 * self.gui.scale).build();
        }
    }

    fn point(&self, place: f32) -> Vec2 {
        self.track.center().with_x(self.track.min.x + place * self.track.size().x)
    }
}

fn color_of(space: Space) -> Color {
    match space {
        Space::World => Color::ModelSteps,
        Space::View => Color::ViewSteps,
        Space::Ndc => Color::ProjectionSteps,
        Space::Screen => Color::ViewportSteps,
    }
}
