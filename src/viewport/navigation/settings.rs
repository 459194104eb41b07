//! The user's preferences for moving the view.

use serde::{Deserialize, Serialize};

use super::{ControlScheme, clamp_or};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct NavigationSettings {
    pub scheme: ControlScheme,
    /// Degrees per pixel in orbit mode. The trackball and looking around scale with it.
    pub rotate_speed: f32,
    /// At 1 the point under the pointer stays there.
    pub pan_speed: f32,
    /// At 0.8 a notch of the wheel covers a quarter of the distance.
    pub zoom_speed: f32,
    /// Otherwise towards the middle of the picture.
    pub zoom_to_pointer: bool,
    pub smooth_scroll: bool,
    /// The share of a smooth zoom that is left after 1/144 s.
    pub smooth_scroll_damping: f32,
    /// The speed of flying, in multiples of the distance to the pivot per second.
    pub fly_speed: f32,
    /// How long presets and framing take; 0 jumps.
    pub transition_seconds: f32,
    pub show_pivot: bool,
}

impl Default for NavigationSettings {
    fn default() -> Self {
        Self {
            scheme: ControlScheme::I3t,
            rotate_speed: 0.29,
            pan_speed: 1.0,
            zoom_speed: 0.8,
            zoom_to_pointer: true,
            smooth_scroll: true,
            smooth_scroll_damping: 0.85,
            fly_speed: 0.6,
            transition_seconds: 0.14,
            show_pivot: true,
        }
    }
}

impl NavigationSettings {
    /// Negative speeds are kept: they reverse a direction.
    pub(super) fn sanitised(&self) -> Self {
        let default = Self::default();
        let speed = |value, fallback| clamp_or(value, -20.0, 20.0, fallback);
        Self {
            rotate_speed: speed(self.rotate_speed, default.rotate_speed),
            pan_speed: speed(self.pan_speed, default.pan_speed),
            zoom_speed: speed(self.zoom_speed, default.zoom_speed),
            fly_speed: speed(self.fly_speed, default.fly_speed),
            smooth_scroll_damping: clamp_or(self.smooth_scroll_damping, 0.01, 0.99, default.smooth_scroll_damping),
            transition_seconds: clamp_or(self.transition_seconds, 0.0, 5.0, default.transition_seconds),
            ..*self
        }
    }
}
