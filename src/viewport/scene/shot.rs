//! All that the renderer needs for one picture outside the window, as `i3t render` and the exports take it.

use std::path::Path;
use std::rc::Rc;
use std::sync::Arc;

use glam::{Mat4, UVec2};

use super::screen::screen_view_or_error;
use super::{ShownSpace, Stage, scene_list};
use crate::core::document::Document;
use crate::core::explain::tracking::Replay;
use crate::core::node::NodeId;
use crate::core::text::message::{Message, phrase};
use crate::viewport::models::{ModelKey, ModelStatus, Normalize};
use crate::viewport::{DrawList, Line, ModelInstance, PreviewSettings, RenderSettings, Renderer, View, Visibility};

pub struct Shot {
    pub list: Arc<DrawList>,
    pub view: View,
    pub settings: RenderSettings,
}

impl Shot {
    /// The Scene View at `index`, with `trails` added to its lines. The stage is for what is painted over the picture.
    pub(crate) fn of_view(
        document: &Document,
        index: usize,
        trails: &[Line],
        replay: Option<Replay>,
        size: UVec2,
        settings: &RenderSettings,
        renderer: &mut Renderer,
    ) -> (Self, Stage) {
        let mut list = scene_list(document);
        list.lines.extend_from_slice(trails);
        let mut space = ShownSpace::default();
        space.update(document, index, Arc::new(list), replay.map(Rc::new).as_ref(), true);
        let stage = space.stage(Stage::new(size.as_vec2(), 1.0, 1.0, renderer.extent(&space.list)));
        let shot = Self {
            view: stage.picture_view(&document.views[index].camera),
            settings: space.adjust(settings.clone()),
            list: space.list,
        };
        (shot, stage)
    }

    /// A Screen's picture, with the quality and lighting of `settings`. Selected models are outlined.
    pub(crate) fn of_screen(
        document: &Document,
        id: NodeId,
        size: UVec2,
        settings: &RenderSettings,
    ) -> Result<Self, Message> {
        Ok(Self {
            view: screen_view_or_error(document, id, size)?,
            list: Arc::new(scene_list(document)),
            settings: settings.for_screen(!document.selection().is_empty()),
        })
    }

    /// One model file, from the front right and a little above, filling the picture.
    pub(crate) fn of_model(
        file: &Path,
        size: UVec2,
        settings: &RenderSettings,
        renderer: &mut Renderer,
    ) -> Result<Self, Message> {
        let key = ModelKey::file(file, Normalize::Centered);
        if let ModelStatus::Failed(cause) = renderer.library.status(&key.source) {
            return Err(Message::verbatim(cause));
        }
        let bounds = renderer.library.bounds(&key).ok_or(phrase("the model is empty"))?;
        let list = DrawList { models: vec![ModelInstance::new(0, key, Mat4::IDENTITY)], ..DrawList::default() };
        Ok(Self {
            list: Arc::new(list),
            view: PreviewSettings::default().view(bounds, -55.0, size),
            settings: RenderSettings { show: Visibility::MODELS_ONLY, ..settings.clone() },
        })
    }
}
