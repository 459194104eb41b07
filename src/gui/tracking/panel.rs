//! The panel over the top of the Workspace: direction, progress, options and the timeline.

use glam::Vec2;
use lucide_icons::Icon;
use node_canvas::Rect;

use super::menus::{SWITCH_DIRECTION, option_items};
use super::timeline;
use crate::core::document::Document;
use crate::core::explain::tracking::{Direction, Replay, Tracking};
use crate::core::text::message::phrase;
use crate::gui::commands::Command;
use crate::gui::preferences::TrackingPreferences;
use crate::gui::state::Tracker;
use crate::gui::theme::{Color, faded};
use crate::gui::widgets::Gui;
use crate::gui::widgets::overlay_buttons::{Buttons, GAP, MARGIN, SIDE};
use crate::message;

const HEIGHT: f32 = 68.0;
const OPTIONS: &str = phrase("Tracking options");

/// Where the panel lies over this canvas; `None` unless tracking runs.
pub(crate) fn panel_rect(tracker: &Tracker, canvas: Rect, ui_scale: f32) -> Option<Rect> {
    let size = Vec2::new(canvas.size().x - 2.0 * MARGIN * ui_scale, HEIGHT * ui_scale).max(Vec2::ONE);
    tracker.tracking().map(|_| Rect::at(canvas.min + MARGIN * ui_scale, size))
}

/// `node_cursor` is the top of the cursor in the Workspace's nodes, to which a hovered timeline points.
pub(crate) fn draw_panel(
    gui: &Gui,
    document: &Document,
    tracker: &mut Tracker,
    preferences: &mut TrackingPreferences,
    canvas: Rect,
    node_cursor: Option<Vec2>,
) {
    let Some((rect, replay)) = panel_rect(tracker, canvas, gui.scale).zip(tracker.replay().cloned()) else {
        return;
    };
    let Some(tracking) = tracker.tracking_mut() else { return };
    for (color, is_filled) in
        [(faded(gui.theme[Color::PopupBackground], 0.95), true), (gui.theme[Color::Border], false)]
    {
        let list = gui.ui.get_window_draw_list();
        let frame = list.add_rect(rect.min.to_array(), rect.max.to_array(), color.to_array());
        frame.filled(is_filled).rounding(6.0 * gui.scale).build();
    }
    let inner = rect.grown(-MARGIN * gui.scale);
    let top = inner.with_height(SIDE * gui.scale);
    let before = *tracking;
    let is_stopped = gui.scoped("tracking", || {
        heading(gui, document, tracking, &replay, top);
        let strip = Rect { min: inner.min.with_y(top.max.y + GAP * gui.scale), ..inner };
        timeline::draw(gui, document, tracking, &replay, strip, node_cursor);

        let mut buttons = Buttons::default();
        buttons.cursor = top.min;
        if buttons.icon(gui, Icon::ArrowRightLeft, SWITCH_DIRECTION, "", false) {
            tracking.direction = tracking.direction.reversed();
        }
        buttons.cursor.x = top.max.x - (2.0 * SIDE + GAP) * gui.scale;
        if buttons.icon(gui, Icon::Settings, OPTIONS, "", false) {
            gui.ui.open_popup(OPTIONS);
        }
        buttons.command(gui, Icon::X, Command::StopTracking, false).is_some()
    });
    if *tracking != before {
        gui.animate();
    }
    gui.ui.popup(OPTIONS, || gui.scoped(OPTIONS, || option_items(gui, tracker, preferences)));
    if is_stopped {
        tracker.stop();
    }
}

/// The percentage, and where there is room, what the current step does.
fn heading(gui: &Gui, document: &Document, tracking: &Tracking, replay: &Replay, row: Rect) {
    let arrow = if tracking.direction == Direction::FromLeft { Icon::ArrowRight } else { Icon::ArrowLeft };
    let progress = |t: f32| gui.say(&message!("Tracking {}%", format!("{:.2}", 100.0 * t)));
    let width = |text: &str| gui.ui.calc_text_size(text)[0];
    let with_arrow = |t| format!("{} {}", arrow.unicode(), progress(t));
    // Measured at its widest, so that it does not shake as the digits change.
    let widest = width(&with_arrow(1.0));
    let corner = (row.center() - Vec2::new(widest, gui.ui.text_line_height()) / 2.0).round();
    let list = gui.ui.get_window_draw_list();
    list.add_text(corner.to_array(), gui.theme[Color::Text].to_array(), with_arrow(tracking.t));
    gui.name_rect(row, || progress(tracking.t));

    let step = timeline::step_title(gui, document, &replay.steps[replay.current]);
    let left = corner.x + widest + 4.0 * GAP * gui.scale;
    if left + width(&step) < row.max.x - 2.0 * (SIDE + GAP) * gui.scale {
        list.add_text([left, corner.y], gui.theme[Color::DisabledText].to_array(), &step);
        gui.name_rect(row, || step);
    }
}
