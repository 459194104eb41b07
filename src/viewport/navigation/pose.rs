//! Where a view camera stands and which way it looks.

use std::f32::consts::FRAC_PI_2;

use glam::{Mat3, Mat4, Quat, Vec3};

use super::clamp_or;
use crate::core::math::view_camera::{CameraMode, ViewCamera};

pub(super) const MIN_RADIUS: f32 = 1e-5;
/// Bounds the radius and the pivot, so that their products stay finite.
pub(super) const MAX_DISTANCE: f32 = 1e9;

/// The side from which a preset looks at the pivot.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Viewpoint {
    Right,
    Top,
    Front,
    Left,
    Bottom,
    Back,
}

impl Viewpoint {
    pub const ALL: [Self; 6] = [Self::Right, Self::Top, Self::Front, Self::Left, Self::Bottom, Self::Back];

    /// From the pivot towards the eye.
    pub fn direction(self) -> Vec3 {
        [Vec3::X, Vec3::Y, Vec3::Z, Vec3::NEG_X, Vec3::NEG_Y, Vec3::NEG_Z][self as usize]
    }
}

impl ViewCamera {
    /// The nearest camera that gives finite, invertible matrices. A sound camera comes back unchanged.
    pub(crate) fn sanitised(&self) -> Self {
        let default = Self::default();
        let angle = |degrees: f32, fallback| if degrees.is_finite() { degrees % 360.0 } else { fallback };
        let near = if self.near > 0.0 && self.near < MAX_DISTANCE { self.near.max(MIN_RADIUS) } else { default.near };
        let far_is_sound = self.far > near && self.far <= MAX_DISTANCE;
        Self {
            pivot: self.pivot.map(|coordinate| clamp_or(coordinate, -MAX_DISTANCE, MAX_DISTANCE, 0.0)),
            radius: if self.radius > 0.0 { self.radius.clamp(MIN_RADIUS, MAX_DISTANCE) } else { default.radius },
            azimuth_degrees: angle(self.azimuth_degrees, default.azimuth_degrees),
            elevation_degrees: angle(self.elevation_degrees, default.elevation_degrees),
            trackball_rotation: as_rotation(self.trackball_rotation),
            fov_degrees: if self.fov_degrees > 0.0 { self.fov_degrees.clamp(0.01, 179.0) } else { default.fov_degrees },
            near,
            far: if far_is_sound { self.far } else { default.far.max(2.0 * near) },
            ..*self
        }
    }

    /// Turns world directions into view directions.
    pub(crate) fn view_rotation(&self) -> Quat {
        self.sanitised().turn() * Quat::from_rotation_y(-FRAC_PI_2)
    }

    pub fn eye(&self) -> Vec3 {
        let camera = self.sanitised();
        camera.pivot + camera.radius * camera.backward()
    }

    pub fn view_from_world(&self) -> Mat4 {
        let camera = self.sanitised();
        Mat4::from_rotation_translation(camera.view_rotation(), Vec3::NEG_Z * camera.radius)
            * Mat4::from_translation(-camera.pivot)
    }

    /// From the pivot towards the eye.
    pub(super) fn backward(&self) -> Vec3 {
        self.view_rotation().inverse() * Vec3::Z
    }

    /// The rotation of the active mode, relative to the view from +X.
    pub(super) fn turn(&self) -> Quat {
        match self.mode {
            CameraMode::Orbit => orbit_turn(self.azimuth_degrees, self.elevation_degrees),
            CameraMode::Trackball => Quat::from_mat4(&self.trackball_rotation).normalize(),
        }
    }

    pub(super) fn set_trackball_turn(&mut self, turn: Quat) {
        self.trackball_rotation = Mat4::from_quat(turn.normalize());
    }

    /// Puts the eye in the given unit direction from the pivot, without roll. From above or below, +X points right.
    pub(crate) fn look_from(&mut self, direction: Vec3) {
        let level = direction.x.hypot(direction.z);
        self.azimuth_degrees = if level < 1e-4 { -90.0 } else { (-direction.z).atan2(direction.x).to_degrees() };
        self.elevation_degrees = direction.y.atan2(level).to_degrees();
        if self.mode == CameraMode::Trackball {
            self.set_trackball_turn(orbit_turn(self.azimuth_degrees, self.elevation_degrees));
        }
    }

    /// Makes `mode` active with the same view direction. Orbit mode drops the roll.
    pub(super) fn convert_rotation(&mut self, mode: CameraMode) {
        let turn = self.turn();
        let backward = self.backward();
        let right = self.view_rotation().inverse() * Vec3::X;
        self.mode = mode;
        match mode {
            CameraMode::Trackball => self.set_trackball_turn(turn),
            CameraMode::Orbit => {
                self.look_from(backward);
                if backward.x.hypot(backward.z) < 1e-3 {
                    self.azimuth_degrees = (-right.x).atan2(-right.z).to_degrees();
                }
            }
        }
    }
}

fn orbit_turn(azimuth_degrees: f32, elevation_degrees: f32) -> Quat {
    Quat::from_rotation_x(elevation_degrees.to_radians()) * Quat::from_rotation_y(-azimuth_degrees.to_radians())
}

/// The matrix itself if it is a rotation, otherwise the rotation made from its first two columns, or the identity.
fn as_rotation(matrix: Mat4) -> Mat4 {
    let x = matrix.x_axis.truncate().try_normalize();
    let z = x.and_then(|x| x.cross(matrix.y_axis.truncate()).try_normalize());
    let Some((x, z)) = x.zip(z) else { return Mat4::IDENTITY };
    let rotation = Mat4::from_mat3(Mat3::from_cols(x, z.cross(x), z));
    if rotation.abs_diff_eq(matrix, 1e-3) { matrix } else { rotation }
}
