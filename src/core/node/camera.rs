//! The Camera node.

use glam::{Vec3, Vec4};

use super::NodeId;
use crate::core::math::CoordinateSystem;
use crate::core::text::message::phrase;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CameraRole {
    View,
    Projection,
    Viewport,
}

impl CameraRole {
    /// In the order of [`Camera::sequences`] and of scene files.
    pub const ALL: [Self; 3] = [Self::View, Self::Projection, Self::Viewport];

    pub fn title(self) -> &'static str {
        match self {
            Self::View => "view",
            Self::Projection => "projection",
            Self::Viewport => "viewport",
        }
    }

    pub fn help(self) -> &'static str {
        match self {
            Self::View => phrase("The view matrix: from world space to the camera's view space"),
            Self::Projection => phrase("The projection matrix: from view space to clip space"),
            Self::Viewport => phrase("The viewport matrix: from NDC to pixels"),
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Camera {
    pub sequences: [NodeId; 3],
    pub show_viewport: bool,
    pub look: CameraLook,
}

impl Camera {
    pub fn new(sequences: [NodeId; 3]) -> Self {
        Self { sequences, show_viewport: false, look: CameraLook::default() }
    }

    pub fn sequence(&self, role: CameraRole) -> NodeId {
        self.sequences[role as usize]
    }
}

/// How a camera is drawn. None of this changes its outputs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct CameraLook {
    pub system: CoordinateSystem,
    pub show_body: bool,
    pub show_axes: bool,
    pub show_frustum: bool,
    pub fill_frustum: bool,
    pub fill_color: Vec4,
    pub outline_color: Vec3,
}

impl Default for CameraLook {
    fn default() -> Self {
        Self {
            system: CoordinateSystem::OpenGl,
            show_body: true,
            show_axes: true,
            show_frustum: true,
            fill_frustum: true,
            fill_color: Vec4::new(0.35, 0.27, 0.06, 0.22),
            outline_color: Vec3::X,
        }
    }
}
