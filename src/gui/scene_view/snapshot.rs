//! Paints the manipulators and axis indicators over a picture that is made without showing a window.

use glam::Vec2;
use image::RgbaImage;
use manipulator::{Manipulators, Shape};
use node_canvas::Rect;

use super::handles::Handles;
use super::overlay;
use super::settings::manipulator_settings;
use crate::core::document::Document;
use crate::core::text::message::Message;
use crate::gui::platform::Window;
use crate::gui::preferences::SceneViewPreferences;
use crate::gui::theme::Theme;
use crate::viewport::Picture;
use crate::viewport::context::WindowOptions;
use crate::viewport::gl::{Framebuffer, Gl};
use crate::viewport::scene::Stage;

/// A hidden window, since ImGui does the painting. It uses the default preferences and theme.
pub struct OverlayPainter {
    window: Window,
}

impl OverlayPainter {
    pub fn open() -> Result<Self, Message> {
        Ok(Self { window: Window::open(WindowOptions::HIDDEN, |_| 1.0)? })
    }

    /// The context in which the picture must be drawn. What is made with it must be dropped before the painter.
    pub fn gl(&self) -> &Gl {
        &self.window.context.gl
    }

    /// Finishes a picture of the first Scene View, without its buttons.
    ///
    /// The picture is used up: the renderer does not know of the paint, and would take it to be still up to date.
    pub fn paint(&mut self, picture: Picture, document: &Document, stage: &Stage) -> RgbaImage {
        let shapes = shapes(document, stage);
        let area = Rect::at(Vec2::ZERO, picture.size().as_vec2());
        let target = Framebuffer::new(self.gl(), &[picture.texture()], None);
        self.window.paint_onto(&target, picture.size(), |ui| {
            overlay::paint(ui, &ui.get_background_draw_list(), area, &shapes, |english| english);
        });
        let mut image = picture.read();
        for pixel in image.pixels_mut() {
            pixel[3] = u8::MAX;
        }
        image
    }
}

fn shapes(document: &Document, stage: &Stage) -> Vec<Shape> {
    let view = &document.views[0];
    let theme = Theme::default();
    let settings = manipulator_settings(&SceneViewPreferences::default(), &theme, 1.0);
    let handles = if view.show_manipulators { Handles::of_selection(document) } else { Handles::default() };
    let manipulator_view = stage.manipulator_view(&view.camera);
    let no_input = manipulator::Input::default();
    let mut shapes = Manipulators::default().update(&manipulator_view, &handles.items, &settings, &no_input).shapes;
    shapes.extend(overlay::notes(&handles.notes, 0.0, 1.0, &settings.colors));
    shapes.extend(stage.indicator_shapes(view.camera.view_rotation(), None, &theme));
    shapes
}
