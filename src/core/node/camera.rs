//! The Camera node.

use glam::{Vec3, Vec4};

use super::NodeId;
use crate::core::math::CoordinateSystem;
use crate::core::node::properties::{Property, field, properties};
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

properties! {
    undo_label: phrase("Change camera");
    SHOW_BODY = Property::new("showCamera", "show_camera", field!(Camera.look.show_body));
    SHOW_AXES = Property::new("showAxes", "show_axes", field!(Camera.look.show_axes));
    SHOW_VIEWPORT = Property::new("showViewport", "show_viewport", field!(Camera.show_viewport))
        .undone_as(phrase("Show viewport"))
        .with_export_rank(-1);
    COORDINATE_SYSTEM = Property::new("coordinateSystem", "set_coordinate_system", field!(Camera.look.system))
        .one_of(CoordinateSystem::KEYWORDS)
        .undone_as(phrase("Coordinate system"))
        .saved_only_if_changed()
        .with_export_rank(-2);
    SHOW_FRUSTUM = Property::new("show", "show_frustum", field!(Camera.look.show_frustum)).in_group("frustum");
    FILL_FRUSTUM = Property::new("fill", "fill_frustum", field!(Camera.look.fill_frustum)).in_group("frustum");
    FILL_COLOR = Property::new("fillColor4", "set_frustum_color", field!(Camera.look.fill_color)).in_group("frustum");
    OUTLINE_COLOR = Property::new("outlineColor", "set_frustum_outline_color", field!(Camera.look.outline_color))
        .in_group("frustum");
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
