//! A vertex's way from object space to a pixel, and a pixel's way back.

use glam::{DVec2, DVec4, Mat4, Vec2, Vec3, Vec4};

use super::inverse;
use crate::core::document::Document;
use crate::core::math::{CoordinateSystem, build};
use crate::core::node::transform::is_viewport_matrix;
use crate::core::node::{Node, NodeId, Screen};
use crate::core::text::message::{Message, phrase};

/// The matrices between the spaces. Between clip space and NDC lies the division by w.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pipeline {
    pub world_from_object: Mat4,
    pub view_from_world: Mat4,
    pub clip_from_view: Mat4,
    /// The camera's own viewport, or else the one that fills the picture.
    pub window_from_ndc: Mat4,
    pub system: CoordinateSystem,
    /// In unzoomed pixels.
    pub picture_size: Vec2,
}

/// One vertex in every space.
#[derive(Clone, Debug, PartialEq)]
pub struct VertexStages {
    pub object: Vec4,
    pub world: Vec4,
    pub view: Vec4,
    pub clip: Vec4,
    /// `None` where the division by `clip.w` gives no number. For a direction this is its vanishing point.
    pub ndc: Option<Vec3>,
    /// Pixels from the bottom left (Vulkan: top left), and depth.
    pub window: Option<Vec3>,
    /// The planes that the vertex lies outside of.
    pub clipped_by: Vec<ClipPlane>,
    /// Where the Screen draws the vertex, from the picture's top left; `None` if it does not.
    pub in_picture: Option<Vec2>,
}

/// The points of world space that land on one pixel.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ray {
    /// On the near plane.
    pub origin: Vec3,
    /// Of unit length.
    pub direction: Vec3,
    /// On the far plane; `None` if that lies at infinity.
    pub end: Option<Vec3>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ClipPlane {
    Left,
    Right,
    Bottom,
    Top,
    Near,
    Far,
}

impl ClipPlane {
    pub const ALL: [Self; 6] = [Self::Left, Self::Right, Self::Bottom, Self::Top, Self::Near, Self::Far];

    /// The name of the projection's parameter.
    pub fn name(self) -> &'static str {
        ["left", "right", "bottom", "top", "near", "far"][self as usize]
    }

    /// What holds for the clip coordinates of a vertex outside the plane.
    pub(crate) fn violation(self, system: CoordinateSystem) -> &'static str {
        let near = if system == CoordinateSystem::Vulkan { "z < 0" } else { "z < −w" };
        ["x < −w", "x > w", "y < −w", "y > w", near, "z > w"][self as usize]
    }

    /// Its dot product with clip coordinates is negative outside the plane.
    pub(crate) fn equation(self, system: CoordinateSystem) -> Vec4 {
        match self {
            Self::Left => Vec4::W + Vec4::X,
            Self::Right => Vec4::W - Vec4::X,
            Self::Bottom => Vec4::W + Vec4::Y,
            Self::Top => Vec4::W - Vec4::Y,
            Self::Near => Vec4::Z - Vec4::W * near_depth(system),
            Self::Far => Vec4::W - Vec4::Z,
        }
    }
}

/// The z of the near plane in NDC.
pub fn near_depth(system: CoordinateSystem) -> f32 {
    if system == CoordinateSystem::Vulkan { 0.0 } else { -1.0 }
}

impl Pipeline {
    /// `viewer` is a Screen, or a camera, which then draws into its first Screen or one of the default size. Without a
    /// model, object space is world space. To follow tracking, put the copy's matrix into `world_from_object`.
    pub fn new(document: &Document, model: Option<NodeId>, viewer: NodeId) -> Result<Self, Message> {
        let screen_at = |id| document.node(id).and_then(Node::screen);
        let (camera, screen) = match screen_at(viewer) {
            Some(screen) => {
                (document.camera_of_screen(viewer).ok_or(phrase("The Screen has no camera"))?, Some(screen))
            }
            None => (viewer, document.wires_from(viewer).iter().find_map(|wire| screen_at(wire.input.node))),
        };
        let found = document.node(camera).and_then(Node::camera).zip(document.camera_signal(camera));
        let (camera, signal) = found.ok_or(phrase("Choose a camera or a Screen"))?;
        let system = camera.look.system;
        let size = screen.map_or(Screen::default().size, |screen| screen.size);
        Ok(Self {
            world_from_object: model.map_or(Mat4::IDENTITY, |model| document.model_matrix(model)),
            view_from_world: signal.view,
            clip_from_view: signal.projection,
            window_from_ndc: signal
                .viewport
                .unwrap_or_else(|| build::viewport([0.0, 0.0, size.x, size.y, 0.0, 1.0], system)),
            system,
            picture_size: size,
        })
    }

    /// Follows a point (w = 1) or a direction (w = 0).
    pub fn follow(&self, object: Vec4) -> VertexStages {
        let world = self.world_from_object * object;
        let view = self.view_from_world * world;
        let clip = self.clip_from_view * view;
        let ndc = Some(clip.truncate() / clip.w).filter(|ndc| ndc.is_finite());
        let window = ndc.map(|ndc| (self.window_from_ndc * ndc.extend(1.0)).truncate());
        let is_outside = |plane: &ClipPlane| plane.equation(self.system).dot(clip) < 0.0;
        let clipped_by: Vec<_> = ClipPlane::ALL.into_iter().filter(is_outside).collect();
        let is_drawn = clipped_by.is_empty() && is_viewport_matrix(&self.window_from_ndc);
        let in_picture = window
            .map(|window| self.flip_y(window.truncate()))
            .filter(|place| is_drawn && place.cmpge(Vec2::ZERO).all() && place.cmple(self.picture_size).all());
        VertexStages { object, world, view, clip, ndc, window, clipped_by, in_picture }
    }

    /// The ray through a place in the picture, given in unzoomed pixels from its top left.
    pub fn unproject(&self, in_picture: Vec2) -> Result<Ray, Message> {
        let ndc = self.ndc_at(in_picture).ok_or(phrase("The viewport is invalid or empty"))?;
        let singular = phrase("The camera's matrix has no inverse, so a pixel has no ray");
        let world_from_clip =
            inverse(&self.view_from_world).ok_or(singular)? * inverse(&self.clip_from_view).ok_or(singular)?;
        let [near, far] = [near_depth(self.system), 1.0]
            .map(|depth| world_from_clip * DVec4::new(ndc.x, ndc.y, f64::from(depth), 1.0));
        let is_endless = |point: DVec4, other: DVec4| point.w.abs() <= 1e-9 * other.w.abs();
        // With reversed depth it is the first of the two that may lie at infinity.
        let (near, far) = if is_endless(near, far) { (far, near) } else { (near, far) };
        let origin = near.truncate() / near.w;
        let direction = (far.truncate() - origin * far.w) * near.w.signum();
        let has_end = !is_endless(far, near) && far.w * near.w > 0.0;
        Ok(Ray {
            origin: origin.as_vec3(),
            direction: direction.try_normalize().ok_or(singular)?.as_vec3(),
            end: has_end.then(|| (far.truncate() / far.w).as_vec3()),
        })
    }

    /// How far in front of the camera, along its line of sight, a surface lies that has this depth from 0 to 1 at a
    /// place in the picture.
    pub fn distance_at(&self, in_picture: Vec2, depth: f64) -> Option<f64> {
        let near = f64::from(near_depth(self.system));
        let ndc = self.ndc_at(in_picture)?.extend(near + depth * (1.0 - near));
        let view = inverse(&self.clip_from_view)? * ndc.extend(1.0);
        Some(-view.z / view.w).filter(|distance| distance.is_finite())
    }

    /// `None` if the viewport is invalid or empty.
    fn ndc_at(&self, in_picture: Vec2) -> Option<DVec2> {
        let viewport = &self.window_from_ndc;
        let half_size = Vec2::new(viewport.x_axis.x, viewport.y_axis.y);
        let ndc = ((self.flip_y(in_picture) - viewport.w_axis.truncate().truncate()) / half_size).as_dvec2();
        (is_viewport_matrix(viewport) && ndc.is_finite()).then_some(ndc)
    }

    /// Between window coordinates and those from the picture's top left, either way.
    pub(crate) fn flip_y(&self, place: Vec2) -> Vec2 {
        if self.system == CoordinateSystem::Vulkan { place } else { place.with_y(self.picture_size.y - place.y) }
    }
}
