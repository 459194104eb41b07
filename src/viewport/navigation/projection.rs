//! The lens of a view camera: field of view, clipping planes, and the way between pixels and the world.

use glam::camera::rh::proj::opengl;
use glam::{Mat4, Vec2, Vec3};

use super::clamp_or;
use super::pose::MAX_DISTANCE;
use crate::core::math::view_camera::{CameraMode, ViewCamera};

/// Between these radii the camera's own near and far planes hold; outside they scale with the radius.
const ORDINARY_RADII: (f32, f32) = (4.0, 40.0);
/// Beyond this ratio of far to near, single precision cannot tell the far plane from infinity.
const MAX_DEPTH_RATIO: f32 = 1e6;

/// What is needed to draw one picture. Always finite.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct CameraMatrices {
    pub view_from_world: Mat4,
    pub clip_from_view: Mat4,
    pub eye: Vec3,
    /// Negative in an orthographic view, which also shows what lies behind the eye.
    pub near: f32,
    pub far: f32,
    /// The far distance for fading the grid. Unlike `far` it does not change when objects move.
    pub horizon: f32,
}

impl ViewCamera {
    /// The matrices for a picture of the given size. The clipping planes adapt to the radius and take in `scene_box`.
    pub fn matrices(&self, picture_size: Vec2, scene_box: Option<(Vec3, Vec3)>) -> CameraMatrices {
        let camera = self.sanitised();
        let zoom = camera.radius / camera.radius.clamp(ORDINARY_RADII.0, ORDINARY_RADII.1);
        let horizon = (camera.far * zoom.max(1.0)).max(2.0 * camera.radius);
        let mut near = (camera.near * zoom).min(0.5 * camera.radius);
        let mut far = horizon;
        let (nearest, farthest) = scene_box.and_then(valid_box).map_or((0.0, 0.0), |scene| camera.depth_range(scene));
        let slopes = camera.half_slopes(picture_size);
        let clip_from_view = if camera.orthographic {
            // Depth is linear here, so a range that is needlessly long would cost a tiny scene its precision.
            far = far.min(2000.0 * camera.radius).max(1.05 * farthest.max(-nearest));
            near = -far;
            let half = slopes * camera.radius;
            opengl::orthographic(-half.x, half.x, -half.y, half.y, near, far)
        } else {
            if nearest > 0.0 {
                near = near.min(0.9 * nearest);
            }
            near = near.max(2.0 * camera.radius / MAX_DEPTH_RATIO);
            far = far.max(1.05 * farthest).min(near * MAX_DEPTH_RATIO);
            let half = slopes * near;
            opengl::frustum(-half.x, half.x, -half.y, half.y, near, far)
        };
        let view_from_world = camera.view_from_world();
        CameraMatrices { view_from_world, clip_from_view, eye: camera.eye(), near, far, horizon: horizon.min(far) }
    }

    /// Switches between orbit and trackball and keeps the picture, apart from a roll, which orbit mode cannot have.
    /// The modes measure the field of view along different sides, so `fov_degrees` is converted.
    ///
    /// To switch the projection just set `orthographic`: things at the pivot's depth keep their size.
    pub(crate) fn switch_mode(&mut self, mode: CameraMode, picture_size: Vec2) {
        if mode == self.mode {
            return;
        }
        *self = self.sanitised();
        let slopes = self.half_slopes(picture_size);
        let slope = if mode == CameraMode::Orbit { slopes.y } else { slopes.max_element() };
        self.fov_degrees = 2.0 * slope.atan().to_degrees();
        self.convert_rotation(mode);
    }

    /// This camera aimed at the middle of the box, from 1.5 diagonals away, or farther if a narrow view needs it.
    /// A box of no size keeps the radius; an empty one changes nothing.
    pub(crate) fn framing(&self, corners: (Vec3, Vec3), picture_size: Vec2) -> Self {
        let camera = self.sanitised();
        let Some((minimum, maximum)) = valid_box(corners) else { return camera };
        let narrowest_sine = camera.half_slopes(picture_size).min_element().atan().sin();
        let radius = 0.5 * minimum.distance(maximum) * (1.1 / narrowest_sine).max(3.0);
        let radius = if radius > 0.0 { radius } else { camera.radius };
        Self { pivot: minimum.midpoint(maximum), radius, ..camera }.sanitised()
    }

    /// This camera moved, without turning, so that the points fill the picture but for `margin` pixels at each side.
    pub(crate) fn filled_with(&self, points: &[Vec3], picture_size: Vec2, margin: Vec2) -> Self {
        let camera = self.sanitised();
        let view_from_world = camera.view_rotation();
        let turned = || points.iter().map(|&point| view_from_world * point);
        let Some((least, most)) = turned().reduce(Vec3::min).zip(turned().reduce(Vec3::max)) else { return camera };
        let centred = Self { pivot: view_from_world.inverse() * least.midpoint(most), ..camera };
        let radius = if least == most { camera.radius } else { centred.distance_to_show(points, picture_size, margin) };
        Self { radius, ..centred }.sanitised()
    }

    /// The least radius at which all points are at least `margin` pixels within the picture.
    pub(crate) fn distance_to_show(&self, points: &[Vec3], picture_size: Vec2, margin: Vec2) -> f32 {
        let free_share = (1.0 - 2.0 * margin / sound_size(picture_size)).max(Vec2::splat(0.3));
        let slopes = self.half_slopes(picture_size) * free_share;
        let needed = |&point: &Vec3| {
            let offset = self.view_rotation() * (point - self.pivot);
            (offset.truncate().abs() / slopes).max_element() + if self.orthographic { 0.0 } else { offset.z }
        };
        points.iter().map(needed).fold(0.0, f32::max)
    }

    /// Tangents of half the horizontal and vertical field of view.
    pub(super) fn half_slopes(&self, picture_size: Vec2) -> Vec2 {
        let size = sound_size(picture_size);
        let measured_side = if self.mode == CameraMode::Orbit { size.y } else { size.max_element() };
        size / measured_side * (0.5 * self.fov_degrees).to_radians().tan()
    }

    /// The world vector across the view that an offset in pixels spans at depth 1.
    pub(super) fn across_view(&self, pixels: Vec2, picture_size: Vec2) -> Vec3 {
        let in_view = 2.0 * pixels / sound_size(picture_size) * self.half_slopes(picture_size);
        self.view_rotation().inverse() * Vec3::new(in_view.x, -in_view.y, 0.0)
    }

    /// How far a point lies in front of the eye.
    pub(super) fn depth_of(&self, point: Vec3) -> f32 {
        self.radius - (point - self.pivot).dot(self.backward())
    }

    fn depth_range(&self, (minimum, maximum): (Vec3, Vec3)) -> (f32, f32) {
        let middle = self.depth_of(minimum.midpoint(maximum));
        let reach = 0.5 * (maximum - minimum).dot(self.backward().abs());
        (middle - reach, middle + reach)
    }
}

pub(super) fn sound_size(picture_size: Vec2) -> Vec2 {
    picture_size.map(|side| clamp_or(side, 1.0, 1e5, 1.0))
}

/// The box within the camera's reach, unless it is empty or not finite.
pub(super) fn valid_box((minimum, maximum): (Vec3, Vec3)) -> Option<(Vec3, Vec3)> {
    let limit = Vec3::splat(MAX_DISTANCE);
    (minimum.is_finite() && maximum.is_finite() && minimum.cmple(maximum).all())
        .then(|| (minimum.clamp(-limit, limit), maximum.clamp(-limit, limit)))
}
