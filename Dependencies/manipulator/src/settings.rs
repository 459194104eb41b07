//! Size, snapping and colours.

use crate::Color;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Settings {
    /// The length of an arrow, as a share of half the picture's longer side.
    pub size: f32,
    /// Multiplies every length in pixels.
    pub ui_scale: f32,
    pub outer_ring: bool,
    pub snap_steps: SnapSteps,
    /// The share of the pointer's motion that counts in fine motion.
    pub fine_share: f32,
    pub colors: Colors,
}

/// Snapping rounds the edited parameter to a multiple of its step; for an axis-angle, a quaternion or a reflection,
/// the angle turned. A step that is not positive does not snap.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SnapSteps {
    pub distance: f32,
    pub degrees: f32,
    /// For scale and shear factors, the aspect ratio and the components of an up vector or a normal.
    pub factor: f32,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Colors {
    pub axes: [Color; 3],
    /// The hovered or dragged handle.
    pub active: Color,
    /// Handles and lines that belong to no axis. Should contrast with the picture's background.
    pub neutral: Color,
    /// The edges of a projection's volume.
    pub volume: Color,
    pub text: Color,
    /// Behind text and round discs.
    pub backdrop: Color,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            size: 0.14,
            ui_scale: 1.0,
            outer_ring: true,
            snap_steps: SnapSteps::default(),
            fine_share: 0.1,
            colors: Colors::default(),
        }
    }
}

impl Default for SnapSteps {
    fn default() -> Self {
        Self { distance: 0.5, degrees: 15.0, factor: 0.1 }
    }
}

impl Default for Colors {
    fn default() -> Self {
        Self {
            axes: [[1.0, 0.13, 0.13, 1.0], [0.51, 0.88, 0.08, 1.0], [0.06, 0.45, 1.0, 1.0]],
            active: [1.0, 0.5, 0.06, 1.0],
            neutral: [1.0; 4],
            volume: [1.0, 0.0, 0.0, 1.0],
            text: [1.0; 4],
            backdrop: [0.05, 0.05, 0.05, 0.8],
        }
    }
}

impl Settings {
    pub(crate) fn sanitised(&self) -> Self {
        let within = |value: f32, low, high, fallback| if value.is_nan() { fallback } else { value.clamp(low, high) };
        let default = Self::default();
        Self {
            size: within(self.size, 0.01, 1.0, default.size),
            ui_scale: within(self.ui_scale, 0.25, 8.0, default.ui_scale),
            fine_share: within(self.fine_share, 0.001, 1.0, default.fine_share),
            ..*self
        }
    }
}

impl SnapSteps {
    pub(crate) const OFF: Self = Self { distance: 0.0, degrees: 0.0, factor: 0.0 };

    pub(crate) fn round_distance(&self, distance: f64) -> f64 {
        round_to(distance, self.distance)
    }

    pub(crate) fn round_radians(&self, radians: f64) -> f64 {
        round_to(radians.to_degrees(), self.degrees).to_radians()
    }

    pub(crate) fn round_factor(&self, factor: f64) -> f64 {
        round_to(factor, self.factor)
    }
}

fn round_to(value: f64, step: f32) -> f64 {
    if !(step > 0.0 && step.is_finite()) {
        return value;
    }
    // The step as its shortest decimal, so that nine steps of 0.1 give the same number as typing 0.9.
    let step = step.to_string().parse().unwrap_or(f64::from(step));
    // Adding zero turns −0 into 0.
    (value / step).round() * step + 0.0
}
