//! What a Scene View draws, for a picture that is made outside its window.

use std::rc::Rc;
use std::sync::Arc;

use glam::UVec2;

use super::SceneViewPreferences;
use super::settings::render_settings;
use super::space::ShownSpace;
use super::stage::Stage;
use crate::core::document::Document;
use crate::core::document::views::SceneView;
use crate::core::explain::tracking::Replay;
use crate::gui::state::State;
use crate::gui::theme::Theme;
use crate::viewport::{DrawList, RenderSettings, Renderer, View};

pub struct Shot {
    pub list: Arc<DrawList>,
    pub view: View,
    pub settings: RenderSettings,
}

impl Shot {
    pub fn of_view(
        document: &Document,
        index: usize,
        plain: DrawList,
        replay: Option<Replay>,
        size: UVec2,
        settings: RenderSettings,
        renderer: &mut Renderer,
    ) -> Self {
        let mut space = ShownSpace::default();
        space.update(document, index, Arc::new(plain), replay.map(Rc::new).as_ref(), true);
        let stage = space.stage(Stage::new(size.as_vec2(), 1.0, 1.0, renderer.extent(&space.list)));
        Self {
            view: stage.picture_view(&document.views[index].camera),
            settings: space.adjust(settings),
            list: space.list,
        }
    }
}

/// With the user's preferences and theme, or else the default ones.
pub fn view_settings(view: &SceneView, user: Option<&State>) -> RenderSettings {
    match user {
        Some(state) => render_settings(view, &state.preferences.scene_view, &state.theme),
        None => render_settings(view, &SceneViewPreferences::default(), &Theme::default()),
    }
}
