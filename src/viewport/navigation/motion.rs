//! The elementary moves of a sanitised view camera.

use glam::{Quat, Vec2, Vec3};

use super::pose::{MAX_DISTANCE, MIN_RADIUS};
use super::projection::sound_size;
use crate::core::math::view_camera::{CameraMode, ViewCamera};

const TRACKBALL_SIZE: f32 = 0.8;

impl ViewCamera {
    pub(super) fn is_upside_down(&self) -> bool {
        (self.view_rotation() * Vec3::Y).y < -1e-4
    }

    /// Turns about the pivot as a drag right and down by the given angles does.
    pub(super) fn orbit(&mut self, degrees: Vec2) {
        match self.mode {
            CameraMode::Orbit => {
                self.azimuth_degrees = (self.azimuth_degrees - degrees.x) % 360.0;
                self.elevation_degrees = (self.elevation_degrees + degrees.y) % 360.0;
            }
            CameraMode::Trackball => self.set_trackball_turn(
                Quat::from_rotation_x(degrees.y.to_radians())
                    * self.turn()
                    * Quat::from_rotation_y(degrees.x.to_radians()),
            ),
        }
    }

    /// Rolls the virtual trackball from one pixel to another.
    pub(super) fn roll_trackball(&mut self, from: Vec2, to: Vec2, picture_size: Vec2, speed: f32) {
        let from = on_trackball(from, picture_size);
        let to = on_trackball(to, picture_size);
        if let Some(axis) = from.cross(to).try_normalize() {
            let angle = 2.0 * (from.distance(to) / (2.0 * TRACKBALL_SIZE)).min(1.0).asin();
            self.set_trackball_turn(Quat::from_axis_angle(axis, speed * angle) * self.turn());
        }
    }

    /// Turns about the eye, stopping at straight up and straight down.
    pub(super) fn look_around(&mut self, mut degrees: Vec2) {
        let backward = self.backward();
        if !self.is_upside_down() {
            let elevation = backward.y.atan2(backward.x.hypot(backward.z)).to_degrees();
            degrees.y = (elevation + degrees.y).clamp(-90.0, 90.0) - elevation;
        }
        self.orbit(degrees);
        self.pivot += self.radius * (backward - self.backward());
    }

    /// Moves sideways so that things at `depth` follow the pointer exactly.
    pub(super) fn pan(&mut self, pixels: Vec2, depth: f32, picture_size: Vec2) {
        self.pivot -= self.across_view(pixels, picture_size) * if self.orthographic { self.radius } else { depth };
    }

    /// Slides the pivot along the line of sight to `depth`. The picture stays the same.
    pub(super) fn seat_pivot(&mut self, depth: f32) {
        let radius = if self.orthographic { self.radius } else { depth.clamp(MIN_RADIUS, MAX_DISTANCE) };
        self.pivot += (self.radius - depth) * self.backward();
        self.radius = radius;
    }

    /// Magnifies what lies at the pivot's depth by `e^amount`; whatever is at `from_center` pixels stays there.
    ///
    /// Approaching a fixed pivot would slow down for ever. So in perspective the radius settles at `cruise_radius`,
    /// from above or below, and from then on the pivot travels ahead of the eye. The result does not depend on how
    /// `amount` is split among frames.
    pub(super) fn zoom(&mut self, amount: f32, from_center: Vec2, cruise_radius: f32, picture_size: Vec2) {
        let across = self.across_view(from_center, picture_size);
        let (radius, advance) = if amount <= 0.0 || self.orthographic {
            let radius = (self.radius * (-amount).exp()).clamp(MIN_RADIUS, MAX_DISTANCE);
            (radius, self.radius - radius)
        } else {
            let gap = (cruise_radius / self.radius).ln();
            let settling = amount.min(gap.abs());
            let radius = self.radius * settling.copysign(gap).exp();
            (radius, (radius - self.radius).abs() + (amount - settling) * cruise_radius)
        };
        self.pivot += across * advance + (self.radius - radius - advance) * self.backward();
        self.radius = radius;
    }

    /// Moves by `step` radii: x to the right, y up in the world, z forwards. In an orthographic view z zooms.
    pub(super) fn fly(&mut self, step: Vec3) {
        let right = self.view_rotation().inverse() * Vec3::X;
        self.pivot += self.radius * (step.x * right + step.y * Vec3::Y);
        if self.orthographic {
            self.radius *= (-step.z).exp();
        } else {
            self.pivot -= self.radius * step.z * self.backward();
        }
    }
}

/// The point of a virtual trackball under a pixel. The ball is a sphere that continues outwards as a hyperbolic sheet,
/// so that every pixel has a point. Its size is that of I3T 2.1.
fn on_trackball(pixel: Vec2, picture_size: Vec2) -> Vec3 {
    let size = sound_size(picture_size);
    let point = (2.0 * pixel - size) / size.min_element() * Vec2::new(1.0, -1.0);
    let aspect = size.max_element() / size.min_element();
    let radius = TRACKBALL_SIZE * (1.0 + (0.5 * (aspect - 1.0)).powf(1.1));
    let squared = radius * radius;
    let distance = point.length();
    let on_sphere = 2.0 * distance * distance < squared;
    point.extend(if on_sphere { (squared - distance * distance).sqrt() } else { squared / (2.0 * distance) })
}
