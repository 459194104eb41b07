//! One Scene View. The pointer goes to the first that wants it: buttons, navigation, manipulators, picking.

use glam::{Mat4, Vec2, Vec3};
use imgui::{Key, MouseButton};
use manipulator::{Manipulators, Shape};
use node_canvas::Rect;

use super::handles::{self, Handles};
use super::placement::PlacementStrip;
use super::selection::{CLICK_SLACK, Picker, Selector};
use super::settings::{manipulator_settings, overlay_colors, render_settings};
use super::spline_points::{self, SplinePoints};
use super::staging::{self, Sight, StepFraming};
use super::{menus, overlay, space_controls, toolbar};
use crate::core::document::Document;
use crate::core::document::views::SceneView;
use crate::core::math::view_camera::ViewCamera;
use crate::core::node::NodeId;
use crate::gui::commands::{self, Command, Scope};
use crate::gui::preferences::SceneViewPreferences;
use crate::gui::state::{Graphics, Motion, Request, Requests, State};
use crate::gui::widgets::Gui;
use crate::gui::widgets::overlay_buttons::{Buttons, MARGIN};
use crate::gui::{inspector, tracking};
use crate::viewport::gl::Gl;
use crate::viewport::navigation::{self, Gesture, Modifiers, NavigationSettings, Navigator};
use crate::viewport::scene::{ShownSpace, Stage};
use crate::viewport::{Bounds, Picture, Renderer};

/// In the presentation mode, lines grow by this beyond the rest of the interface.
const PRESENTED_LINES: f32 = 1.5;

pub struct ViewWindow {
    /// Its place in the document's views.
    index: usize,
    picture: Picture,
    motion: Motion,
    navigator: Navigator,
    manipulators: Manipulators,
    points: SplinePoints,
    selector: Selector,
    /// As they were last drawn.
    buttons: Buttons,
    /// Where the axis indicator was pressed, while that may still be a click.
    indicator_press: Option<Vec2>,
    space: ShownSpace,
    /// The shown space as it was when a manipulator was grabbed. A drag may move the reference frame, and would run
    /// away if it were measured in that.
    grabbed_in: Mat4,
    /// What the frame's matrix takes under the toolbar.
    matrix_height: f32,
    step_framing: StepFraming,
}

/// The pointer in the picture, counted from its corner.
#[derive(Clone, Copy)]
struct Pointer {
    position: Option<Vec2>,
    /// On the scene itself, with no button or indicator in between.
    is_on_scene: bool,
    is_on_indicator: bool,
    /// What a left drag from here does to the view.
    gesture: Option<Gesture>,
}

impl ViewWindow {
    pub fn new(gl: &Gl, index: usize) -> Self {
        Self {
            index,
            picture: Picture::new(gl),
            motion: Motion::default(),
            navigator: Navigator::default(),
            manipulators: Manipulators::default(),
            points: SplinePoints::default(),
            selector: Selector::default(),
            buttons: Buttons::default(),
            indicator_press: None,
            space: ShownSpace::default(),
            grabbed_in: Mat4::IDENTITY,
            matrix_height: 0.0,
            step_framing: StepFraming::default(),
        }
    }

    /// Fills the current window. Only the active view, which last had the keyboard, gets the strip; it alone shows
    /// manipulators and serves requested commands.
    pub fn draw(&mut self, gui: &Gui, state: &mut State, strip: Option<&PlacementStrip>) {
        let (view, preferences) = (&mut state.session.document.views[self.index], &mut state.preferences.scene_view);
        let from_menu = menus::menu_bar(gui, view, preferences, gui.ui.content_region_avail().into());
        let strip_if_wanted = if view.show_manipulators { strip } else { None };
        let (area, is_hovered) = gui.canvas_area();
        let stage = self.stage(gui, state, area);
        self.frame_step(gui, state, &stage);
        let pointer = self.pointer(gui, &state.session.document.views[self.index].camera, &stage, area, is_hovered);

        let moved = self.navigate(
            gui,
            &mut state.session.document.views[self.index].camera,
            &mut state.graphics.renderer,
            &state.preferences.scene_view.navigation,
            &stage,
            pointer,
        );
        let is_free = pointer.is_on_scene && !moved.takes_left_button && moved.gesture.is_none();
        let handled =
            self.manipulate(gui, state, &stage, area, is_free && pointer.position.is_some(), strip_if_wanted.is_some());
        let picker = &mut Picker {
            renderer: &mut state.graphics.renderer,
            picture: &self.picture,
            pixel_density: stage.pixel_density,
        };
        let can_pick = is_free && !handled.takes_pointer;
        let (document, inspection) = (&mut state.session.document, &mut state.inspection);
        if let Some(node) = self.selector.update(gui, document, picker, inspection, pointer.position, can_pick) {
            self.frame(&state.session.document, &mut state.graphics.renderer, &stage, |id| id == node, None);
        }

        let stage = self.stage(gui, state, area);
        let view = &state.session.document.views[self.index];
        self.show_picture(gui, view, &state.preferences.scene_view, &mut state.graphics, &stage, area);
        let lens = stage.manipulator_view(&view.camera);
        staging::draw_figures(gui, &state.scripting.staging(), &lens, area);
        inspector::paint_figures(gui, &state.inspection, &lens, area);
        let mut shapes =
            inspector::shapes(gui, &state.inspection, &state.session.document, &state.tracking, &lens, area);
        shapes.extend(handled.shapes);
        let shapes = self.overlay(gui, &view.camera, &stage, pointer, shapes, moved.pivot_opacity);
        overlay::paint(gui.ui, &gui.ui.get_window_draw_list(), area, &shapes, |english| gui.tr(english));

        let (document, scheme) = (&mut state.session.document, state.preferences.scene_view.navigation.scheme);
        self.buttons = Buttons::default();
        let (view, has_world_grid) = (&mut document.views[self.index], !self.space.is_projected());
        self.buttons.cursor = area.min + MARGIN * gui.scale;
        let from_button =
            if gui.is_presenting { None } else { toolbar::draw(gui, view, has_world_grid, scheme, &mut self.buttons) };
        if strip_if_wanted.is_some() {
            self.points.buttons(gui, document, &mut self.buttons);
        }
        self.matrix_height = space_controls::draw(
            gui,
            &mut document.views[self.index],
            &mut state.tracking,
            (&self.space, &stage),
            area,
            &mut self.buttons,
        );
        tracking::accept_keys(gui, &mut state.tracking);
        let document = &mut state.session.document;
        if let Some(strip) = strip_if_wanted
            && !document.restrictions().no_manipulators
        {
            gui.scoped("placement", || strip.draw(gui, document, area, &mut self.buttons));
        }
        if let Some(command) = from_menu
            .or(from_button)
            .or_else(|| keyboard_or_request(gui, document, &mut state.requests, &mut self.points, strip.is_some()))
        {
            self.run(command, document, &mut state.graphics.renderer, &stage);
        }
        if self.navigator.is_animating() {
            gui.animate();
        }
    }

    /// A lesson frames only the first view.
    fn frame_step(&mut self, gui: &Gui, state: &mut State, stage: &Stage) {
        let settings = manipulator_settings(&state.preferences.scene_view, gui.theme, gui.scale);
        let sight = Sight { space: &self.space, stage, renderer: &mut state.graphics.renderer, settings };
        if self.index == 0 && self.step_framing.update(&state.scripting.staging(), &mut state.session.document, sight) {
            self.navigator.stop();
        }
    }

    /// Brings the shown space up to date with the document and with tracking.
    fn stage(&mut self, gui: &Gui, state: &mut State, area: Rect) -> Stage {
        state.tracking.refresh(&state.session);
        let (plain, highlights) =
            (state.graphics.scene_list(&state.session), state.preferences.tracking.highlight_models);
        self.space.update(&state.session.document, self.index, plain, state.tracking.replay(), highlights);
        self.space.stage(Stage::new(area.size(), gui.pixel_density(), gui.scale, state.graphics.extent(&state.session)))
    }

    fn pointer(&self, gui: &Gui, camera: &ViewCamera, stage: &Stage, area: Rect, is_hovered: bool) -> Pointer {
        let rotation = camera.view_rotation();
        for indicator in stage.indicators(rotation) {
            for disc in &indicator.layout.discs {
                let sign = if disc.positive { "+" } else { "-" };
                let name = || format!("{}axis {sign}{}", indicator.name_prefix(), disc.letter());
                gui.name_rect(Rect::centered(area.min + disc.center, Vec2::splat(2.0 * disc.radius)), name);
            }
        }
        if let Some(local) = stage.local {
            gui.name_rect(area, || local.label.to_owned());
        }
        let hovering = if is_hovered { gui.pointer() } else { None };
        let button = hovering.and_then(|point| self.buttons.at(point));
        let is_on_indicator =
            button.is_none() && hovering.is_some_and(|point| stage.indicator_at(rotation, point - area.min).is_some());
        Pointer {
            position: gui.pointer().map(|point| point - area.min),
            is_on_scene: hovering.is_some() && button.is_none() && !is_on_indicator,
            is_on_indicator,
            gesture: button.flatten().or(is_on_indicator.then_some(Gesture::Orbit)),
        }
    }

    fn navigate(
        &mut self,
        gui: &Gui,
        camera: &mut ViewCamera,
        renderer: &mut Renderer,
        settings: &NavigationSettings,
        stage: &Stage,
        pointer: Pointer,
    ) -> navigation::Response {
        let ui = gui.ui;
        if pointer.is_on_indicator && ui.is_mouse_clicked(MouseButton::Left) {
            self.indicator_press = pointer.position;
        }
        let has_strayed =
            |press: &mut Vec2| pointer.position.is_none_or(|now| now.distance(*press) > CLICK_SLACK * gui.scale);
        self.indicator_press.take_if(has_strayed);

        let axis = |more, less| f32::from(ui.is_key_down(more)) - f32::from(ui.is_key_down(less));
        let is_busy = self.manipulators.is_dragging() || self.selector.dragged_box().is_some();
        let input = navigation::Input {
            picture_size: stage.size,
            // The pointer often moves a little during a click. On the indicator, that must not turn the view.
            pointer: self.indicator_press.or(pointer.position).unwrap_or(Vec2::NAN),
            hovered: (pointer.is_on_scene || pointer.gesture.is_some()) && !is_busy,
            buttons: [MouseButton::Left, MouseButton::Right, MouseButton::Middle].map(|it| ui.is_mouse_down(it)),
            modifiers: Modifiers { ctrl: gui.is_ctrl_held(), alt: ui.io().key_alt, shift: ui.io().key_shift },
            wheel: ui.io().mouse_wheel,
            fly: Vec3::new(axis(Key::D, Key::A), axis(Key::E, Key::Q), axis(Key::W, Key::S)),
            left_gesture: pointer.gesture,
            scene_box: stage.shown_box(stage.extent),
        };
        let mut picker = Picker { renderer, picture: &self.picture, pixel_density: stage.pixel_density };
        let surface = || {
            if !pointer.is_on_scene {
                return None;
            }
            let hit = picker.hit(pointer.position?)?;
            Some(stage.shown_point(hit.position))
        };
        let response = self.navigator.update(camera, &input, settings, gui.seconds, surface);

        if !ui.is_mouse_down(MouseButton::Left)
            && let Some(press) = self.indicator_press.take()
            && let Some(disc) = stage.indicator_at(camera.view_rotation(), press).and_then(|it| it.hit(press).copied())
        {
            self.navigator.turn_to_axis(camera, disc.direction);
        }
        response
    }

    /// A handle can be grabbed only if `is_pointer_free`: nothing else has a use for the pointer.
    fn manipulate(
        &mut self,
        gui: &Gui,
        state: &mut State,
        stage: &Stage,
        area: Rect,
        is_pointer_free: bool,
        is_shown: bool,
    ) -> manipulator::Response {
        let (ui, document) = (gui.ui, &mut state.session.document);
        self.points.follow(document, is_shown);
        let Handles { items, mut notes } =
            if is_shown { Handles::with_points(document, &self.points) } else { Handles::default() };
        if !self.manipulators.is_dragging() {
            self.grabbed_in = stage.shown_from_world;
        }
        let lens =
            Stage { shown_from_world: self.grabbed_in, ..*stage }.manipulator_view(&document.views[self.index].camera);
        let settings = manipulator_settings(&state.preferences.scene_view, gui.theme, gui.scale);
        let input = manipulator::Input {
            pointer: gui.pointer().map_or(Vec2::NAN, |point| point - area.min),
            hovered: is_pointer_free,
            button_held: ui.is_mouse_down(MouseButton::Left),
            snap: gui.is_ctrl_held(),
            fine: ui.io().key_shift,
            cancel: ui.is_key_pressed_no_repeat(Key::Escape),
        };
        let mut response = self.manipulators.update(&lens, &items, &settings, &input);
        if let Some(event) = response.event
            && !self.points.apply(document, event)
        {
            handles::apply(document, event);
        }
        if !self.manipulators.is_dragging()
            && let Some((id, _)) = response.hovered
        {
            notes.extend(spline_points::hint(id));
        }
        response.shapes.extend(overlay::notes(&notes, self.matrix_height, gui.scale, &settings.colors));
        if gui.records_names() {
            for (id, handle, position) in self.manipulators.handle_positions(&lens, &items, &settings) {
                let name = || format!("handle {}{} {handle:?}", handles::node_of_item(id), spline_points::name(id));
                gui.name_rect(Rect::centered(area.min + position.round(), Vec2::ONE), name);
            }
            let reach = self.manipulators.handle_reach(&lens, &items, &settings);
            if let Some(reach) = Rect::around(reach.iter().map(|&pixel| Rect::at(area.min + pixel, Vec2::ZERO))) {
                gui.name_rect(reach, || "reach of manipulators".to_owned());
            }
            let reasons = response.disabled.iter().map(|(_, reason)| reason.message());
            for note in notes.into_iter().chain(reasons) {
                gui.name_rect(area, || note.to_owned());
            }
        }
        response
    }

    fn show_picture(
        &mut self,
        gui: &Gui,
        view: &SceneView,
        preferences: &SceneViewPreferences,
        graphics: &mut Graphics,
        stage: &Stage,
        area: Rect,
    ) {
        let list = std::sync::Arc::clone(&self.space.list);
        let list = if preferences.outline_hovered { self.selector.with_hover(list) } else { list };
        let settings = self.space.adjust(render_settings(view, preferences, gui.theme));
        let mut lens = stage.picture_view(&view.camera);
        if gui.is_presenting {
            lens.pixel_scale *= PRESENTED_LINES;
        }
        let has_moved = self.motion.follow(&self.space.list, &lens, gui.now);
        let picture = (&mut self.picture, &self.motion);
        let is_redrawn = graphics.pace.draw(&mut graphics.renderer, picture, &list, &lens, &settings);
        self.selector.follow_picture(gui, is_redrawn, has_moved);
        gui.paint_picture(&self.picture, area);
    }

    /// The manipulators' shapes with all that goes over them.
    fn overlay(
        &self,
        gui: &Gui,
        camera: &ViewCamera,
        stage: &Stage,
        pointer: Pointer,
        mut shapes: Vec<Shape>,
        pivot_opacity: f32,
    ) -> Vec<Shape> {
        let colors = overlay_colors(gui.theme);
        if pivot_opacity > 0.0 {
            shapes.extend(overlay::pivot(stage.size / 2.0, pivot_opacity, gui.scale, &colors));
        }
        if let Some(rect) = self.selector.dragged_box() {
            shapes.extend(overlay::selection_box(rect, gui.scale, &colors));
        }
        let rotation = camera.view_rotation();
        shapes.extend(stage.indicator_shapes(
            rotation,
            if pointer.is_on_indicator { pointer.position } else { None },
            gui.theme,
        ));
        shapes
    }

    fn run(&mut self, command: Command, document: &mut Document, renderer: &mut Renderer, stage: &Stage) {
        let camera = &mut document.views[self.index].camera;
        if let Some((_, viewpoint)) = menus::VIEWPOINTS.into_iter().find(|(bound, _)| *bound == command) {
            return self.navigator.turn_to(camera, viewpoint);
        }
        match command {
            Command::Orthographic => camera.orthographic ^= true,
            Command::CenterOnScene => {
                self.frame(document, renderer, stage, |_| true, Some(Bounds { min: Vec3::NEG_ONE, max: Vec3::ONE }));
            }
            Command::CenterOnSelection => {
                // If no drawn object is selected, frame the objects that the selected nodes move.
                let selected = document.selection().clone();
                let influenced = document.influenced_by(selected.iter().copied());
                if !self.frame(document, renderer, stage, |id| selected.contains(&id), None) {
                    self.frame(document, renderer, stage, |id| influenced.contains(&id), None);
                }
            }
            _ => {}
        }
    }

    /// Moves the view to the wanted objects, or else to the fallback. False if there is neither.
    fn frame(
        &mut self,
        document: &Document,
        renderer: &mut Renderer,
        stage: &Stage,
        is_wanted: impl Fn(NodeId) -> bool,
        fallback: Option<Bounds>,
    ) -> bool {
        let bounds = self.space.bounds(renderer, stage, is_wanted).or(fallback);
        let camera = &document.views[self.index].camera;
        let Some(Bounds { min, max }) = bounds else { return false };
        self.navigator.frame(camera, (min, max), stage.size);
        true
    }
}

/// Also passes on the shortcuts that act on nodes.
fn keyboard_or_request(
    gui: &Gui,
    document: &mut Document,
    requests: &mut Requests,
    points: &mut SplinePoints,
    is_active: bool,
) -> Option<Command> {
    if gui.ui.is_window_focused() {
        if let Some(command) = commands::pressed(gui, Scope::Nodes) {
            // Delete takes the chosen point of a spline, if there is one, and leaves the nodes alone.
            let removed_point = command == Command::Delete && points.remove_chosen(document);
            if !removed_point {
                requests.push_command(command);
            }
        }
        if let Some(command) = commands::pressed(gui, Scope::SceneView) {
            return Some(command);
        }
    }
    if is_active { take_view_command(requests) } else { None }
}

pub fn take_view_command(requests: &mut Requests) -> Option<Command> {
    requests.take(|request| match request {
        Request::Command(command) if command.scope() == Scope::SceneView => Some(*command),
        _ => None,
    })
}
