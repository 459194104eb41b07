//! The Scene Views: the scene in 3D, with navigation, picking and manipulators.

mod handles;
mod indicators;
mod menus;
mod overlay;
mod placement;
mod preferences;
mod selection;
mod settings;
mod snapshot;
mod space_controls;
mod spline_points;
mod staging;
mod toolbar;
mod window;

use glam::Vec2;
use lucide_icons::Icon;

pub use self::menus::{restrictions_menu, windows_menu};
use self::placement::PlacementStrip;
pub use self::preferences::preferences_section;
pub use self::settings::render_settings;
pub use self::snapshot::OverlayPainter;
use self::window::ViewWindow;
use super::state::State;
use super::widgets::{Gui, Panel};
use super::window_names::{SCENE_VIEW, SCENE_VIEW_TITLE, scene_view_title};
use crate::viewport::scene::ViewSettings;

#[derive(Default)]
pub struct SceneViews {
    /// One for each of the document's views.
    windows: Vec<ViewWindow>,
    /// The session's generation that they belong to.
    generation: u64,
    /// The view that last had the keyboard.
    active: usize,
    strip: PlacementStrip,
}

impl SceneViews {
    pub fn draw(&mut self, gui: &Gui, state: &mut State) {
        let count = state.session.document.views.len();
        if (self.generation, self.windows.len()) != (state.session.generation, count) {
            let windows = (0..count).map(|index| ViewWindow::new(state.graphics.renderer.gl(), index)).collect();
            *self = Self { windows, generation: state.session.generation, ..Self::default() };
        }
        self.strip.follow_selection(&state.session.document);
        let shown: Vec<_> = (0..count).filter(|&index| self.draw_window(gui, state, index)).collect();
        if !shown.contains(&self.active) {
            self.active = shown.first().copied().unwrap_or(0);
        }
        if shown.is_empty() {
            window::take_view_command(&mut state.requests);
        }

        let preferences = &state.preferences.scene_view;
        let first = render_settings(&state.session.document.views[0], preferences, gui.theme);
        state.graphics.screen_settings = first.for_screen(preferences.outlines_in_screens);
        state.graphics.previews.settings = preferences.previews;
    }

    /// False if the view is closed or covered; it then draws nothing.
    fn draw_window(&mut self, gui: &Gui, state: &mut State, index: usize) -> bool {
        let title = scene_view_title(gui, index, self.windows.len());
        let english = if self.windows.len() == 1 { SCENE_VIEW_TITLE } else { &title };
        let size = Vec2::new(640.0, 400.0);
        let panel = Panel { icon: Some(Icon::Box), is_canvas: true, ..Panel::plain(SCENE_VIEW, english, size) };
        let mut body = |state: &mut State| {
            if gui.ui.is_window_focused() {
                self.active = index;
            }
            self.windows[index].draw(gui, state, (self.active == index).then_some(&self.strip));
        };
        if index == 0 {
            return state.panel(gui, &panel, body).is_some();
        }
        let mut is_open = !ViewSettings::of(&state.session.document.views[index]).closed;
        let id = format!("{SCENE_VIEW}{}", index + 1);
        let is_shown = is_open && gui.window(&panel, &id, &mut is_open, || body(state)).is_some();
        let view = &mut state.session.document.views[index];
        ViewSettings { closed: !is_open, ..ViewSettings::of(view) }.store(view);
        is_shown
    }
}
