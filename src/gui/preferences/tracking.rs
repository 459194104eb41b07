//! How tracking answers the arrow keys, and how it marks its models.

use serde::{Deserialize, Serialize};

use crate::core::explain::tracking::Tracking;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct TrackingPreferences {
    /// A held arrow key moves the cursor steadily; otherwise each press moves it once.
    pub smooth: bool,
    /// How fast a held arrow key moves the cursor. The unit is I3T's: at 0.2 it passes one matrix in a second.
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
