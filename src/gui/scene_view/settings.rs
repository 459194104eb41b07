//! What each view keeps in the scene, and how that joins the preferences and the theme.

use glam::{Vec3, Vec4};
use serde::{Deserialize, Serialize};

use super::preferences::SceneViewPreferences;
use crate::core::document::views::SceneView;
use crate::gui::theme::{Color, Theme};
use crate::viewport::{
    GridSettings, Lighting, RenderSettings, Transparency, TransparencyWeight, ViewColors, Visibility,
};

/// The content of [`SceneView::settings`].
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct ViewSettings {
    pub show: Visibility,
    pub grid_lines: bool,
    pub grid_axes: [bool; 3],
    pub local_grid: bool,
    pub depth_bands: bool,
    pub frustum_clipping: bool,
    pub msaa_samples: u32,
    pub transparency: Transparency,
    pub transparency_weight: TransparencyWeight,
    /// The window is closed. The first view's window belongs to the layout instead.
    pub closed: bool,
}

impl Default for ViewSettings {
    fn default() -> Self {
        let RenderSettings { show, grid, msaa_samples, transparency, transparency_weight, .. } = Default::default();
        let (grid_lines, grid_axes) = (grid.lines, grid.axes);
        Self {
            show,
            grid_lines,
            grid_axes,
            local_grid: true,
            depth_bands: false,
            frustum_clipping: true,
            msaa_samples,
            transparency,
            transparency_weight,
            closed: false,
        }
    }
}

impl ViewSettings {
    /// Settings that cannot be read give the defaults.
    pub fn of(view: &SceneView) -> Self {
        Self::deserialize(&view.settings).unwrap_or_default()
    }

    /// Writes only a change, and keeps the keys that this version does not know.
    pub fn store(&self, view: &mut SceneView) {
        if *self != Self::of(view)
            && let Ok(serde_json::Value::Object(keys)) = serde_json::to_value(self)
        {
            let mut merged = view.settings.as_object().cloned().unwrap_or_default();
            merged.extend(keys);
            view.settings = merged.into();
        }
    }
}

pub fn render_settings(view: &SceneView, preferences: &SceneViewPreferences, theme: &Theme) -> RenderSettings {
    let own = ViewSettings::of(view);
    RenderSettings {
        show: own.show,
        grid: GridSettings { lines: own.grid_lines, axes: own.grid_axes, ..preferences.grid },
        local_grid: GridSettings { lines: own.grid_lines, axes: own.grid_axes, ..preferences.local_grid },
        msaa_samples: own.msaa_samples,
        transparency: own.transparency,
        transparency_weight: own.transparency_weight,
        lighting: if view.light_follows_camera { Lighting::FollowsCamera } else { Lighting::World },
        shading: preferences.shading,
        outline: preferences.outline,
        colors: ViewColors {
            background: theme[Color::ViewBackground].with_w(1.0),
            grid: theme[Color::ViewGrid],
            grid_axes: AXIS_COLORS.map(|color| theme[color]),
            local_grid: theme[Color::LocalGrid],
            local_grid_axes: LOCAL_AXIS_COLORS.map(|color| theme[color]),
            tracked: theme[Color::TrackingActive].truncate(),
            selection: preferences.selection_color,
            influence: preferences.influence_color,
            hover: ink(theme).lerp(theme[Color::ViewBackground].truncate(), 0.25),
        },
    }
}

const AXIS_COLORS: [Color; 3] = [Color::ViewGridX, Color::ViewGridY, Color::ViewGridZ];
pub const LOCAL_AXIS_COLORS: [Color; 3] = [Color::LocalGridX, Color::LocalGridY, Color::LocalGridZ];

/// The colours of everything that is drawn over the picture.
pub fn overlay_colors(theme: &Theme) -> manipulator::Colors {
    let (ink, paper) = (ink(theme), theme[Color::ViewBackground].truncate());
    manipulator::Colors {
        axes: AXIS_COLORS.map(|color| theme[color].with_w(1.0).to_array()),
        neutral: ink.extend(1.0).to_array(),
        text: ink.extend(1.0).to_array(),
        backdrop: paper.lerp(Vec3::ONE - ink, 0.6).extend(0.8).to_array(),
        ..manipulator::Colors::default()
    }
}

pub fn manipulator_settings(preferences: &SceneViewPreferences, theme: &Theme, ui_scale: f32) -> manipulator::Settings {
    let own = &preferences.manipulators;
    manipulator::Settings {
        size: own.size,
        ui_scale,
        outer_ring: own.outer_ring,
        snap_steps: own.snap_steps(),
        colors: overlay_colors(theme),
        ..manipulator::Settings::default()
    }
}

/// White or nearly black, whichever stands out from the view's background.
fn ink(theme: &Theme) -> Vec3 {
    let luma = theme[Color::ViewBackground].dot(Vec4::new(0.3, 0.59, 0.11, 0.0));
    Vec3::splat(if luma > 0.5 { 0.1 } else { 1.0 })
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn a_change_keeps_unknown_keys_and_no_change_writes_nothing() {
        let mut view = SceneView::default();
        ViewSettings::default().store(&mut view);
        assert!(view.settings.is_null());

        view.settings = json!({ "fog": 3, "msaaSamples": 2 });
        ViewSettings { grid_lines: false, ..ViewSettings::of(&view) }.store(&mut view);
        let kept = ["fog", "msaaSamples", "gridLines"].map(|key| view.settings[key].clone());
        assert_eq!(kept, [json!(3), json!(2), json!(false)]);
    }
}
