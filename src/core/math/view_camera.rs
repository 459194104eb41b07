//! The viewpoint of a Scene View, as a scene file stores it.

use glam::{Mat4, Vec3};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum CameraMode {
    #[default]
    Orbit,
    Trackball,
}

/// Only the rotation of the active mode is current.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ViewCamera {
    pub mode: CameraMode,
    pub pivot: Vec3,
    pub radius: f32,
    /// About the Y axis; 0 puts the eye on +X.
    pub azimuth_degrees: f32,
    pub elevation_degrees: f32,
    pub trackball_rotation: Mat4,
    /// Vertical in orbit mode, along the picture's longer side in trackball mode.
    pub fov_degrees: f32,
    pub near: f32,
    pub far: f32,
    pub orthographic: bool,
}

impl Default for ViewCamera {
    fn default() -> Self {
        Self {
            mode: CameraMode::Orbit,
            pivot: Vec3::ZERO,
            radius: 12.0,
            azimuth_degrees: -90.0,
            elevation_degrees: 30.0,
            trackball_rotation: Mat4::IDENTITY,
            fov_degrees: 90.0,
            near: 0.2,
            far: 270.0,
            orthographic: false,
        }
    }
}
