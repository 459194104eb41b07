//! How the world reaches one view's picture. Drawing, picking, framing and the manipulators all go through this.

use glam::{Mat4, Vec2, Vec3};

use crate::core::math::view_camera::ViewCamera;
use crate::viewport::{Bounds, LocalSpace, View};

/// A view's size and the space that it shows. With the view's camera, it gives the matrices of the picture.
#[derive(Clone, Copy)]
pub struct Stage {
    /// In the units of the window.
    pub size: Vec2,
    /// Real pixels to such a unit.
    pub pixel_density: f32,
    pub ui_scale: f32,
    /// Takes the world to the space that the view's camera moves in.
    pub shown_from_world: Mat4,
    /// What the clipping planes must hold, in the world.
    pub extent: Option<Bounds>,
    /// `None` in world space.
    pub local: Option<LocalMarking>,
}

/// How the grid, the axis indicator and the light show that the view is in a space other than the world.
#[derive(Clone, Copy)]
pub struct LocalMarking {
    /// In English.
    pub label: &'static str,
    /// Of its grid and its indicator.
    pub opacity: f32,
    /// Of the world's indicator.
    pub world_opacity: f32,
    /// Multiplies the axes of its indicator.
    pub axis_scale: Vec3,
    pub is_left_handed: bool,
    pub shows_grid: bool,
    /// The box round the projected frustum. A projection can make a box of the world endless, so this one is used instead.
    pub volume: Option<Bounds>,
    /// Under a projection, the matrix that turns the world's normals into the shown space.
    pub lit_by: Option<Mat4>,
}

impl Stage {
    /// Shows the world as it is.
    pub fn new(size: Vec2, pixel_density: f32, ui_scale: f32, extent: Option<Bounds>) -> Self {
        Self { size, pixel_density, ui_scale, shown_from_world: Mat4::IDENTITY, extent, local: None }
    }

    pub fn shown_point(&self, point_in_world: Vec3) -> Vec3 {
        self.shown_from_world.project_point3(point_in_world)
    }

    /// The least and the greatest corner of a box of the world, in the shown space.
    pub(crate) fn shown_box(&self, bounds: Option<Bounds>) -> Option<(Vec3, Vec3)> {
        let volume = self.local.and_then(|local| local.volume);
        let shown = volume.or_else(|| Bounds::around(bounds?.corners().map(|corner| self.shown_point(corner))))?;
        Some((shown.min, shown.max))
    }

    pub(crate) fn picture_view(&self, camera: &ViewCamera) -> View {
        let matrices = camera.matrices(self.size, self.shown_box(self.extent));
        let pixels = (self.size * self.pixel_density).round().as_uvec2();
        View {
            focus_distance: camera.sanitised().radius,
            pixel_scale: self.pixel_density * self.ui_scale,
            local: self.local.map(|local| LocalSpace {
                view_from_local: matrices.view_from_world,
                grid_opacity: if local.shows_grid { local.opacity } else { 0.0 },
                lit_from_world: local
                    .lit_by
                    .map(|lit_from_world| Mat4::from_quat(camera.view_rotation()) * lit_from_world),
            }),
            ..View::new(matrices.view_from_world * self.shown_from_world, matrices.clip_from_view, pixels)
        }
    }

    pub(crate) fn manipulator_view(&self, camera: &ViewCamera) -> manipulator::View {
        let View { view_from_world, clip_from_view, .. } = self.picture_view(camera);
        manipulator::View { view_from_world, clip_from_view, picture_size: self.size }
    }
}
