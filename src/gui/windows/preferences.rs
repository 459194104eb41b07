//! Edit ▸ Preferences.

use glam::Vec2;

use crate::core::text::message::phrase;
use crate::gui::preferences::{FRAME_LIMITS, Preferences, TOUCHPAD_SPEEDS, UI_SCALES, WorkspacePreferences};
use crate::gui::state::State;
use crate::gui::widgets::{Gui, Panel};
use crate::gui::window_names::PREFERENCES;
use crate::gui::{scene_view, tracking};

#[derive(Default)]
pub struct PreferencesWindow {
    /// Waits for Apply scale, since the slider would otherwise move away under the pointer.
    scale: Option<f32>,
}

impl PreferencesWindow {
    pub fn draw(&mut self, gui: &Gui, state: &mut State) {
        let panel = Panel::plain(PREFERENCES, phrase("Preferences"), Vec2::new(480.0, 640.0));
        let shown = state.panel(gui, &panel, |state| {
            if gui.button("Reset to defaults") {
                state.preferences.reset();
                self.scale = None;
            }
            gui.section("Application settings", true, || application(gui, &mut state.preferences));
            gui.section("User interface", true, || self.interface(gui, &mut state.preferences));
            gui.section("Workspace", true, || workspace(gui, &mut state.preferences.workspace));
            gui.section("Tracking", true, || tracking::preferences_section(gui, &mut state.preferences.tracking));
            gui.section("Scene View", true, || scene_view::preferences_section(gui, &mut state.preferences.scene_view));
        });
        self.scale = shown.and(self.scale);
    }

    fn interface(&mut self, gui: &Gui, preferences: &mut Preferences) {
        let mut scale = self.scale.unwrap_or(gui.usual_scale());
        if gui.slider("UI Scale", &mut scale, UI_SCALES) {
            self.scale = Some((scale * 20.0).round() / 20.0);
        }
        gui.same_line_if_room("Apply scale");
        if gui.button("Apply scale") {
            preferences.ui_scale = self.scale.take().or(preferences.ui_scale);
        }
        let mut follows_monitor = preferences.ui_scale.is_none();
        if gui.checkbox("Take the scale from the monitor", &mut follows_monitor) {
            preferences.ui_scale = if follows_monitor { None } else { Some(gui.usual_scale()) };
            self.scale = None;
        }
        gui.wide_range_slider(phrase("Touchpad speed"), &mut preferences.touchpad_speed, TOUCHPAD_SPEEDS, false);
        gui.checkbox("Show window tab buttons", &mut preferences.show_tab_buttons);
        gui.checkbox("Auto hide tab bar", &mut preferences.auto_hide_tab_bar);
        gui.item_help(phrase(
            "Hides the tab of a window that is docked alone. The triangle in its corner brings it back.",
        ));
    }
}

fn application(gui: &Gui, preferences: &mut Preferences) {
    gui.checkbox("Show the Start window at start", &mut preferences.show_start_window);
    gui.checkbox("Keep motion smooth by lowering quality", &mut preferences.draft_while_moving);
    gui.item_help(phrase(
        "On a computer that cannot keep pace, 3D pictures are coarser while they move. Exports are never affected.",
    ));
    gui.checkbox("Limit FPS using VSync", &mut preferences.vsync);
    gui.item_help(phrase("While nothing moves, nothing is drawn at all."));
    let _needs_vsync_off = gui.ui.begin_disabled(preferences.vsync);
    gui.checkbox("Limit FPS manually", &mut preferences.limit_frames);
    let _needs_limit = gui.ui.begin_disabled(!preferences.limit_frames);
    if gui.slider("Manual FPS Limit", &mut preferences.frame_limit, FRAME_LIMITS) {
        preferences.frame_limit = preferences.frame_limit.round();
    }
}

fn workspace(gui: &Gui, preferences: &mut WorkspacePreferences) {
    gui.checkbox("Show angles in degrees", &mut preferences.angles_in_degrees);
    gui.item_help(phrase("Only what is shown and typed changes. Scenes keep radians."));
    gui.checkbox("Show tooltips", &mut preferences.show_tooltips);
    gui.checkbox("Show quick add menu", &mut preferences.show_quick_add);
    gui.checkbox("Show grid", &mut preferences.show_grid);
    gui.checkbox("Use dots", &mut preferences.grid_dots);
}
