//! Pictures made without showing a window, with the default preferences and theme.

use std::path::Path;
use std::rc::Rc;
use std::sync::Arc;

use glam::{Mat4, UVec2, Vec2};
use image::RgbaImage;
use manipulator::{Manipulators, Shape};
use node_canvas::Rect;

use super::handles::Handles;
use super::overlay;
use super::preferences::SceneViewPreferences;
use super::settings::{manipulator_settings, render_settings};
use super::space::ShownSpace;
use super::stage::Stage;
use crate::core::document::Document;
use crate::core::document::views::SceneView;
use crate::core::explain::tracking::Replay;
use crate::core::node::{Node, NodeId};
use crate::core::text::message::{Message, phrase};
use crate::gui::platform::Window;
use crate::gui::theme::Theme;
use crate::message;
use crate::viewport::context::WindowOptions;
use crate::viewport::gl::Framebuffer;
use crate::viewport::models::{Library, LibraryOptions, ModelKey, ModelStatus, Normalize};
use crate::viewport::scene::{scene_list, screen_view_or_error};
use crate::viewport::{DrawList, ModelInstance, Picture, PreviewSettings, RenderSettings, Renderer, View, Visibility};

/// The fields are dropped in this order, the OpenGL context last.
pub struct Snapshots {
    picture: Picture,
    renderer: Renderer,
    preferences: SceneViewPreferences,
    theme: Theme,
    window: Window,
}

impl Snapshots {
    pub fn open(library: LibraryOptions) -> Result<Self, Message> {
        let window = Window::open(WindowOptions::HIDDEN, |_| 1.0)?;
        let gl = &window.context.gl;
        let (picture, renderer) = (Picture::new(gl), Renderer::new(gl, Library::new(gl, library)));
        Ok(Self { picture, renderer, preferences: Default::default(), theme: Theme::default(), window })
    }

    /// The first Scene View without its buttons.
    pub fn scene_view(&mut self, document: &Document, size: UVec2) -> Result<RgbaImage, Message> {
        self.tracked_scene_view(document, None, size)
    }

    /// As [`Self::scene_view`], at a moment of tracking.
    pub fn tracked_scene_view(
        &mut self,
        document: &Document,
        replay: Option<Replay>,
        size: UVec2,
    ) -> Result<RgbaImage, Message> {
        let (view, mut space) = (&document.views[0], ShownSpace::default());
        space.update(document, 0, Arc::new(scene_list(document)), replay.map(Rc::new).as_ref(), true);
        let list = Arc::clone(&space.list);
        let stage = space.stage(Stage::new(size.as_vec2(), 1.0, 1.0, self.renderer.extent(&list)));
        self.draw(list, &stage.picture_view(&view.camera), &space.adjust(self.settings(view)))?;

        let settings = manipulator_settings(&self.preferences, &self.theme, 1.0);
        let handles = if view.show_manipulators { Handles::of_selection(document) } else { Handles::default() };
        let (lens, at_rest) = (stage.manipulator_view(&view.camera), manipulator::Input::default());
        let mut shapes = Manipulators::default().update(&lens, &handles.items, &settings, &at_rest).shapes;
        shapes.extend(overlay::notes(&handles.notes, 0.0, 1.0, &settings.colors));
        shapes.extend(stage.indicator_shapes(view.camera.view_rotation(), None, &self.theme));
        Ok(self.painted_with(&shapes))
    }

    /// Without a size, the Screen's own.
    pub fn screen(&mut self, document: &Document, id: NodeId, size: Option<UVec2>) -> Result<RgbaImage, Message> {
        let screen = document.node(id).and_then(Node::screen).ok_or_else(|| message!("node {} is no Screen", id))?;
        let size = size.unwrap_or(screen.size.round().as_uvec2());
        let view = screen_view_or_error(document, id, size)?;
        let settings = self.settings(&document.views[0]).for_screen(!document.selection().is_empty());
        self.draw(scene_list(document), &view, &settings)?;
        Ok(self.picture.read())
    }

    /// One model file, from the front right and a little above, filling the picture.
    pub fn model(&mut self, file: &Path, size: UVec2) -> Result<RgbaImage, Message> {
        let key = ModelKey::file(file, Normalize::Centered);
        if let ModelStatus::Failed(cause) = self.renderer.library.status(&key.source) {
            return Err(Message::verbatim(cause));
        }
        let bounds = self.renderer.library.bounds(&key).ok_or(phrase("the model is empty"))?;
        let list = DrawList { models: vec![ModelInstance::new(0, key, Mat4::IDENTITY)], ..DrawList::default() };
        let settings = RenderSettings { show: Visibility::MODELS_ONLY, ..self.settings(&SceneView::default()) };
        self.draw(list, &PreviewSettings::default().view(bounds, -55.0, size), &settings)?;
        Ok(self.picture.read())
    }

    /// Problems met since the last call, such as models that did not load.
    pub fn take_warnings(&mut self) -> Vec<String> {
        self.renderer.take_warnings()
    }

    fn settings(&self, view: &SceneView) -> RenderSettings {
        render_settings(view, &self.preferences, &self.theme)
    }

    fn draw(&mut self, list: impl Into<Arc<DrawList>>, view: &View, settings: &RenderSettings) -> Result<(), Message> {
        let limit = self.renderer.max_picture_size();
        if view.size.max_element() > limit {
            return Err(message!("this computer draws pictures of at most {} pixels a side", limit));
        }
        self.renderer.draw(&mut self.picture, &list.into(), view, settings);
        Ok(())
    }

    /// Uses up the picture, since the renderer would take the painted one for its own work.
    fn painted_with(&mut self, shapes: &[Shape]) -> RgbaImage {
        let gl = self.renderer.gl();
        let picture = std::mem::replace(&mut self.picture, Picture::new(gl));
        let area = Rect::at(Vec2::ZERO, picture.size().as_vec2());
        self.window.paint_onto(&Framebuffer::new(gl, &[picture.texture()], None), picture.size(), |ui| {
            overlay::paint(ui, &ui.get_background_draw_list(), area, shapes, |english| english);
        });
        let mut image = picture.read();
        image.pixels_mut().for_each(|pixel| pixel[3] = u8::MAX);
        image
    }
}
