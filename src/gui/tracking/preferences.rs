//! How tracking answers the arrow keys, and how it marks its models.

use serde::{Deserialize, Serialize};

use crate::core::explain::tracking::Tracking;
use crate::core::text::message::phrase;
use crate::gui::state::State;
use crate::gui::widgets::Gui;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct TrackingPreferences {
    /// A held arrow key moves the cursor steadily; otherwise each press moves it once.
    pub smooth: bool,
    /// A fifth of the matrices that a held key passes in a second.
    pub smooth_scroll_speed: f32,
    /// The share of a transformation that one press passes.
    pub jagged_scroll_speed: f32,
    pub highlight_models: bool,
}

impl Default for TrackingPreferences {
    fn default() -> Self {
        let speed = Tracking::SCROLL_SPEED;
        Self { smooth: true, smooth_scroll_speed: speed, jagged_scroll_speed: speed, highlight_models: true }
    }
}

/// Tracking's part of the Preferences window.
pub fn preferences_section(gui: &Gui, state: &mut State) {
    let preferences = &mut state.preferences.tracking;
    gui.slider(phrase("Smooth scroll speed"), &mut preferences.smooth_scroll_speed, 0.01..=1.0);
    gui.item_help(phrase("At 0.2, a held arrow key passes one matrix in a second"));
    gui.slider(phrase("Jagged scroll speed"), &mut preferences.jagged_scroll_speed, 0.01..=1.0);
    gui.item_help(phrase("The share of a transformation that one press passes when tracking is not smooth"));
}
