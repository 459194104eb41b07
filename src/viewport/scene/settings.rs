//! What each view keeps in the scene, and how that joins the user's choices into the renderer's settings.

use serde::{Deserialize, Serialize};

use crate::core::document::views::SceneView;
use crate::viewport::{
    GridSettings, Lighting, OutlineSettings, RenderSettings, Shading, Transparency, TransparencyWeight, ViewColors,
    Visibility,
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
        Self {
            show,
            grid_lines: grid.lines,
            grid_axes: grid.axes,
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

/// What the user's preferences and theme decide for all views. The default is a new user's, in the dark theme.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Appearance {
    pub grid: GridSettings,
    pub local_grid: GridSettings,
    pub shading: Shading,
    pub outline: OutlineSettings,
    pub colors: ViewColors,
}

impl Appearance {
    pub(crate) fn render_settings(&self, view: &SceneView) -> RenderSettings {
        let own = ViewSettings::of(view);
        RenderSettings {
            show: own.show,
            grid: GridSettings { lines: own.grid_lines, axes: own.grid_axes, ..self.grid },
            local_grid: GridSettings { lines: own.grid_lines, axes: own.grid_axes, ..self.local_grid },
            msaa_samples: own.msaa_samples,
            transparency: own.transparency,
            transparency_weight: own.transparency_weight,
            lighting: if view.light_follows_camera { Lighting::FollowsCamera } else { Lighting::World },
            shading: self.shading,
            outline: self.outline,
            colors: self.colors,
        }
    }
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
