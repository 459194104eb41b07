//! The widgets that edit tracking's preferences.

use crate::core::text::message::phrase;
use crate::gui::preferences::TrackingPreferences;
use crate::gui::widgets::Gui;

/// Tracking's part of the Preferences window.
pub(crate) fn preferences_section(gui: &Gui, preferences: &mut TrackingPreferences) {
    gui.slider(phrase("Smooth scroll speed"), &mut preferences.smooth_scroll_speed, 0.01..=1.0);
    gui.item_help(phrase("At 0.2, a held arrow key passes one matrix in a second"));
    gui.slider(phrase("Jagged scroll speed"), &mut preferences.jagged_scroll_speed, 0.01..=1.0);
    gui.item_help(phrase("The share of a transformation that one press passes when tracking is not smooth"));
}
