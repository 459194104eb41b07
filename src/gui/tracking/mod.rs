//! Tracking and reference frames as the windows share them: keys, menu items and the panel.

mod matrix;
mod menus;
mod panel;
mod preferences;
mod timeline;

pub(super) use self::matrix::{matrix_size, paint_matrix};
pub(crate) use self::menus::node_items;
pub(crate) use self::panel::draw_panel;
pub(crate) use self::panel::panel_rect;
pub(crate) use self::preferences::preferences_section;
use super::commands::{self, Command, Scope};
use super::preferences::TrackingPreferences;
use super::state::{State, Tracker};
use super::widgets::Gui;
use crate::core::explain::tracking::Arrow;
use crate::viewport::scene::forget_lost_frames;

/// Call it at the start of a frame, before Esc closes any menu.
pub fn update(gui: &Gui, state: &mut State) {
    forget_lost_frames(&mut state.session.document);
    state.tracking.refresh(&state.session);
    if std::mem::take(&mut state.tracking.has_keyboard) {
        follow_keys(gui, &mut state.tracking, &state.preferences.tracking);
        state.tracking.refresh(&state.session);
    }
}

/// Makes the arrow keys and Esc act on tracking while the current window is focused. Call it in every frame.
pub(crate) fn accept_keys(gui: &Gui, tracker: &mut Tracker) {
    tracker.has_keyboard |= gui.ui.is_window_focused();
}

fn follow_keys(gui: &Gui, tracker: &mut Tracker, preferences: &TrackingPreferences) {
    let pressed = commands::pressed(gui, Scope::Tracking);
    if pressed == Some(Command::StopTracking) {
        return tracker.stop();
    }
    let Some((replay, tracking)) = tracker.replay().cloned().zip(tracker.tracking_mut()) else { return };
    for (command, arrow) in [(Command::TrackLeft, Arrow::Left), (Command::TrackRight, Arrow::Right)] {
        let before = tracking.t;
        if preferences.smooth && commands::is_held(gui, command) {
            tracking.hold_arrow(&replay, arrow, gui.seconds, preferences.smooth_scroll_speed);
            // Once the cursor has reached the timeline's end, a held key asks for no more frames.
            if tracking.t != before || (tracking.t > 0.0 && tracking.t < 1.0) {
                gui.animate();
            }
        } else if !preferences.smooth && pressed == Some(command) {
            tracking.press_arrow(&replay, arrow, preferences.jagged_scroll_speed);
        }
    }
}
