//! A smooth move from one viewpoint to another.

use crate::core::math::view_camera::{CameraMode, ViewCamera};

#[derive(Clone, Debug)]
pub(super) struct Transition {
    from: ViewCamera,
    pub to: ViewCamera,
    /// From 0 to 1.
    progress: f32,
}

impl Transition {
    pub fn new(from: ViewCamera, to: ViewCamera) -> Self {
        Self { from, to, progress: 0.0 }
    }

    pub fn advance(&mut self, share: f32) {
        self.progress = (self.progress + share).min(1.0);
    }

    pub fn is_over(&self) -> bool {
        self.progress >= 1.0
    }

    pub fn camera(&self) -> ViewCamera {
        let Self { from, to, progress } = *self;
        if progress <= 0.0 {
            return from;
        } else if self.is_over() {
            return to;
        }
        let eased = progress * progress * (3.0 - 2.0 * progress);
        let shorter_way = |from: f32, to: f32| from + eased * ((to - from + 180.0).rem_euclid(360.0) - 180.0);
        let mut camera = to;
        camera.pivot = from.pivot.lerp(to.pivot, eased);
        camera.radius = from.radius * (1.0 - eased) + to.radius * eased;
        match to.mode {
            CameraMode::Orbit => {
                camera.azimuth_degrees = shorter_way(from.azimuth_degrees, to.azimuth_degrees);
                camera.elevation_degrees = shorter_way(from.elevation_degrees, to.elevation_degrees);
            }
            CameraMode::Trackball => camera.set_trackball_turn(from.turn().slerp(to.turn(), eased)),
        }
        camera.sanitised()
    }
}
