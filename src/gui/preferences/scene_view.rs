//! The preferences that all Scene Views share.

use glam::Vec3;
use manipulator::SnapSteps;
use serde::{Deserialize, Serialize};

use crate::viewport::navigation::NavigationSettings;
use crate::viewport::{GridSettings, OutlineSettings, PreviewSettings, Shading, ViewColors};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct SceneViewPreferences {
    pub navigation: NavigationSettings,
    pub manipulators: ManipulatorPreferences,
    pub shading: Shading,
    pub outline: OutlineSettings,
    pub selection_color: Vec3,
    pub influence_color: Vec3,
    pub outline_hovered: bool,
    pub outlines_in_screens: bool,
    /// Each view chooses for itself which lines it shows.
    pub grid: GridSettings,
    pub local_grid: GridSettings,
    pub previews: PreviewSettings,
}

impl Default for SceneViewPreferences {
    fn default() -> Self {
        let colors = ViewColors::default();
        Self {
            navigation: NavigationSettings::default(),
            manipulators: ManipulatorPreferences::default(),
            shading: Shading::default(),
            outline: OutlineSettings::default(),
            selection_color: colors.selection,
            influence_color: colors.influence,
            outline_hovered: true,
            outlines_in_screens: false,
            grid: GridSettings::default(),
            local_grid: GridSettings::default(),
            previews: PreviewSettings::default(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct ManipulatorPreferences {
    pub size: f32,
    pub outer_ring: bool,
    pub snap_distance: f32,
    pub snap_degrees: f32,
    pub snap_factor: f32,
}

impl Default for ManipulatorPreferences {
    fn default() -> Self {
        let manipulator::Settings { size, outer_ring, snap_steps, .. } = manipulator::Settings::default();
        let SnapSteps { distance, degrees, factor } = snap_steps;
        Self { size, outer_ring, snap_distance: distance, snap_degrees: degrees, snap_factor: factor }
    }
}

impl ManipulatorPreferences {
    pub(crate) fn snap_steps(&self) -> SnapSteps {
        SnapSteps { distance: self.snap_distance, degrees: self.snap_degrees, factor: self.snap_factor }
    }
}
