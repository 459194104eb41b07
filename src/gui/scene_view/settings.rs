//! Turns the preferences and the theme into the plain settings that the renderer and the manipulators take.

use glam::{Vec3, Vec4};

use crate::core::document::views::SceneView;
use crate::gui::preferences::SceneViewPreferences;
use crate::gui::theme::{Color, Theme};
use crate::viewport::scene::Appearance;
use crate::viewport::{RenderSettings, ViewColors};

pub fn render_settings(view: &SceneView, preferences: &SceneViewPreferences, theme: &Theme) -> RenderSettings {
    appearance(preferences, theme).render_settings(view)
}

fn appearance(preferences: &SceneViewPreferences, theme: &Theme) -> Appearance {
    Appearance {
        grid: preferences.grid,
        local_grid: preferences.local_grid,
        shading: preferences.shading,
        outline: preferences.outline,
        colors: ViewColors {
            background: theme[Color::ViewBackground].with_w(1.0),
            grid: theme[Color::ViewGrid],
            grid_axes: AXIS_COLORS.map(|color| theme[color]),
            local_grid: theme[Color::LocalGrid],
            local_grid_axes: LOCAL_AXIS_COLORS.map(|color| theme[color]),
            tracked: theme[Color::TrackingActive].truncate(),
            goal: theme[Color::SuccessText].truncate(),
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
    use super::*;

    #[test]
    fn pictures_made_without_a_window_look_like_those_of_a_new_user() {
        let mut in_window = appearance(&SceneViewPreferences::default(), &Theme::default());
        // Without a window there is no pointer, so no picture shows this colour.
        in_window.colors.hover = ViewColors::default().hover;
        assert_eq!(in_window, Appearance::default());
    }
}
