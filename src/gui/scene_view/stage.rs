//! How the world reaches one view's picture. Drawing, picking, framing and the manipulators all go through this.

use glam::{Mat3, Mat4, Quat, Vec2, Vec3};

use crate::core::view_camera::ViewCamera;
use crate::viewport::navigation::AxisIndicator;
use crate::viewport::{Bounds, View};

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
}

impl Stage {
    /// Shows the world as it is.
    pub fn new(size: Vec2, pixel_density: f32, ui_scale: f32, extent: Option<Bounds>) -> Self {
        Self { size, pixel_density, ui_scale, shown_from_world: Mat4::IDENTITY, extent }
    }

    pub fn shown_point(&self, point_in_world: Vec3) -> Vec3 {
        self.shown_from_world.project_point3(point_in_world)
    }

    /// A box of the world as navigation takes it.
    pub fn shown_box(&self, bounds: Option<Bounds>) -> Option<(Vec3, Vec3)> {
        let shown = Bounds::around(bounds?.corners().map(|corner| self.shown_point(corner)))?;
        Some((shown.min, shown.max))
    }

    pub fn picture_view(&self, camera: &ViewCamera) -> View {
        let matrices = camera.matrices(self.size, self.shown_box(self.extent));
        let pixels = (self.size * self.pixel_density).round().as_uvec2();
        View {
            focus_distance: camera.sanitised().radius,
            pixel_scale: self.pixel_density * self.ui_scale,
            ..View::new(matrices.view_from_world * self.shown_from_world, matrices.clip_from_view, pixels)
        }
    }

    pub fn manipulator_view(&self, camera: &ViewCamera) -> manipulator::View {
        let View { view_from_world, clip_from_view, .. } = self.picture_view(camera);
        manipulator::View { view_from_world, clip_from_view, picture_size: self.size }
    }

    pub fn indicator(&self, view_rotation: Quat) -> AxisIndicator {
        AxisIndicator::new(view_rotation, Mat3::from_mat4(self.shown_from_world), self.size, 0, self.ui_scale)
    }
}
