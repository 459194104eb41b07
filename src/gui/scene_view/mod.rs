//! The Scene View: the scene in 3D.

use glam::Vec2;
use imgui::MouseButton;
use lucide_icons::Icon;

use super::commands::{self, Command, Scope};
use super::state::{Request, State};
use super::widgets::{Gui, Panel};
use crate::core::message::phrase;
use crate::viewport::navigation::{Input, NavigationSettings, Navigator};
use crate::viewport::{Lighting, Picture, RenderSettings, View};

pub const WINDOW: &str = "ViewportWindow";

#[derive(Default)]
pub struct SceneViews {
    navigator: Navigator,
    picture: Option<Picture>,
}

impl SceneViews {
    pub fn draw(&mut self, gui: &Gui, state: &mut State) {
        state.take_request(|request| {
            matches!(request, Request::Import(_) | Request::Command(Command::ImportModels)).then_some(())
        });
        let size = Vec2::new(640.0, 400.0);
        let panel = Panel { id: WINDOW, title: phrase("Scene View"), icon: Some(Icon::Box), size, is_canvas: true };
        gui.panel(state, &panel, |state| self.view(gui, state));
    }

    fn view(&mut self, gui: &Gui, state: &mut State) {
        let ui = gui.ui;
        let (area, hovered) = gui.canvas_area();
        if ui.is_window_focused() {
            state.requests.extend(commands::pressed(gui, Scope::Nodes).map(Request::Command));
        }
        let list = state.graphics.scene_list(&state.session);
        let renderer = &mut state.graphics.renderer;
        let view = &mut state.session.document.views[0];
        let scene_box = renderer.extent(&list).map(|bounds| (bounds.min, bounds.max));
        let input = Input {
            picture_size: area.size(),
            pointer: gui.pointer().unwrap_or(area.center()) - area.min,
            hovered,
            buttons: [MouseButton::Left, MouseButton::Right, MouseButton::Middle]
                .map(|button| ui.is_mouse_down(button)),
            wheel: ui.io().mouse_wheel,
            scene_box,
            ..Input::default()
        };
        if self
            .navigator
            .update(&mut view.camera, &input, &NavigationSettings::default(), gui.seconds, || None)
            .animating
        {
            gui.animate();
        }
        let matrices = view.camera.matrices(area.size(), scene_box);
        let size = (area.size() * gui.pixel_density()).round().as_uvec2();
        let lighting = if view.light_follows_camera { Lighting::default() } else { Lighting::World };
        let picture = self.picture.get_or_insert_with(|| Picture::new(renderer.gl()));
        let view = View {
            focus_distance: view.camera.radius,
            ..View::new(matrices.view_from_world, matrices.clip_from_view, size)
        };
        renderer.draw(picture, &list, &view, &RenderSettings { lighting, ..RenderSettings::default() });
        let list = ui.get_window_draw_list();
        let image = list.add_image((picture.texture().id() as usize).into(), area.min.to_array(), area.max.to_array());
        image.uv_min(Picture::UV_TOP_LEFT).uv_max(Picture::UV_BOTTOM_RIGHT).build();
    }
}
