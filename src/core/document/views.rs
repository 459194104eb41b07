//! How a scene is being looked at. This is saved with it, but changing it is no edit.

use glam::Vec2;

use crate::core::math::view_camera::ViewCamera;
use crate::core::node::UnknownKeys;

pub(crate) const MAX_VIEWS: usize = 16;

/// One Scene View.
#[derive(Clone, Debug, PartialEq)]
pub struct SceneView {
    pub camera: ViewCamera,
    pub show_manipulators: bool,
    pub light_follows_camera: bool,
    /// The view's picture settings, which only the viewport interprets; `Null` for its defaults.
    pub settings: serde_json::Value,
    pub unknown_keys: UnknownKeys,
}

impl Default for SceneView {
    fn default() -> Self {
        Self {
            camera: ViewCamera::default(),
            show_manipulators: true,
            light_follows_camera: true,
            settings: serde_json::Value::Null,
            unknown_keys: None,
        }
    }
}

/// The part of the Workspace that is on screen.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct WorkArea {
    /// The Workspace position at the top left corner of the Workspace window, tab and menu bar included.
    pub min: Vec2,
    pub max: Vec2,
    pub zoom: f32,
}

impl WorkArea {
    /// I3T 2.1 stops at 0.25, and opens a scene saved further out at that.
    pub(crate) const MIN_ZOOM: f32 = 0.02;
    pub(crate) const MAX_ZOOM: f32 = 4.0;
}

impl Default for WorkArea {
    fn default() -> Self {
        Self { min: Vec2::ZERO, max: Vec2::new(1280.0, 720.0), zoom: 1.0 }
    }
}
