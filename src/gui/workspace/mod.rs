//! The Workspace: the node editor.
//!
//! It is one ImGui widget. `layout` and `arrangement` say where things lie, `interact` and `menus` turn input into
//! edits of the document, and `look` paints the result with `paint`.

mod actions;
mod angles;
mod arrangement;
mod editor;
mod fields;
mod interact;
mod layout;
mod look;
mod making_room;
mod menus;
mod paint;
mod paste_code;
mod paste_numbers;
mod staging;
mod tooltips;

use std::collections::BTreeSet;

use glam::Vec2;
use lucide_icons::Icon;
use node_canvas::{Camera, Gestures, Rect};
use rustc_hash::FxHashMap;

use self::arrangement::{Arrangement, Target};
use self::editor::Editor;
use self::interact::Drag;
pub use self::interact::GESTURES;
use self::look::{Column, Look};
use self::menus::{Popup, Search};
use self::paint::Painter;
use self::staging::StepFraming;
use super::commands::{self, Scope};
use super::platform::raw;
use super::state::{Request, State, Tracker};
use super::theme::Color;
use super::widgets::{Gui, Panel};
use super::{tracking, window_names};
use crate::core::document::Document;
use crate::core::document::views::WorkArea;
use crate::core::explain::inspect::Subject;
use crate::core::file::imports::Import;
use crate::core::node::{NodeId, Pin, within_workspace};
use crate::core::text::message::{Message, phrase};
use crate::viewport::gl::Gl;

/// Scenes count their work area from the corner of I3T's window, this far above the canvas.
const BARS_HEIGHT: f32 = 52.0;
/// Opening a scene zooms out no further than this by itself.
const READABLE_ZOOM: f32 = 0.6;
/// Previews turn for this long after the pointer last moved over the Workspace, and then let the program sleep.
const PREVIEW_SECONDS: f64 = 1.2;

pub struct Workspace {
    painter: Painter,
    arrangement: Arrangement,
    /// The session's generation that the other fields belong to. They are reset when another scene is opened.
    generation: u64,
    /// Frames shown of this scene.
    frames_shown: u32,
    /// The part of the Workspace that was on screen when the scene was saved.
    saved_view: Rect,
    step_framing: StepFraming,
    camera: Camera,
    /// The canvas on the screen, as last drawn.
    area: Rect,
    tracking_panel: Option<Rect>,

    pointer: Vec2,
    is_hovered: bool,
    hovered: Target,
    /// What the pointer rests on, and since when.
    resting: (Target, f64),
    tooltip_shown_for: Option<(Target, f64)>,
    gestures: Gestures<Target>,
    drag: Option<Drag>,
    /// Each wire is named by the input pin at which it ends.
    selected_wires: BTreeSet<Pin>,

    popup: Option<Popup>,
    is_popup_new: bool,
    search: Search,
    /// Which page of "Choose value" each node showed last.
    offers_angles: FxHashMap<NodeId, bool>,
    editor: Option<Editor>,
    editors_opened: u32,
    wants_focus: bool,
    /// The place of the last paste, and how often it had been used before.
    last_paste: Option<(Vec2, f32)>,
    /// The clipboard names the temporary files of fresh imports. These keep them from going with their scene.
    copied_imports: Vec<Import>,

    preview_seconds: f64,
    previews_turn_until: f64,
}

impl Workspace {
    pub fn new(gl: &Gl) -> Result<Self, Message> {
        Ok(Self {
            painter: Painter::new(gl)?,
            arrangement: Arrangement::default(),
            generation: 0,
            frames_shown: 0,
            saved_view: Rect::default(),
            step_framing: StepFraming::default(),
            camera: Camera { zoom_limits: (WorkArea::MIN_ZOOM, WorkArea::MAX_ZOOM), ..Camera::default() },
            area: Rect::new(0.0, BARS_HEIGHT, 1280.0, 400.0),
            tracking_panel: None,
            pointer: Vec2::ZERO,
            is_hovered: false,
            hovered: Target::Background,
            resting: (Target::Background, 0.0),
            tooltip_shown_for: None,
            gestures: Gestures::default(),
            drag: None,
            selected_wires: BTreeSet::new(),
            popup: None,
            is_popup_new: false,
            search: Search::default(),
            offers_angles: FxHashMap::default(),
            editor: None,
            editors_opened: 0,
            wants_focus: false,
            last_paste: None,
            copied_imports: Vec::new(),
            preview_seconds: 0.0,
            previews_turn_until: 0.0,
        })
    }

    pub fn draw(&mut self, gui: &Gui, state: &mut State) {
        if self.generation != state.session.generation {
            self.forget_scene(state.session.generation);
            let WorkArea { min, max, .. } = state.session.document.work_area;
            self.saved_view = Rect { min, max };
        }
        state.inspection.pointed_column = None;
        self.load_camera(gui, &state.session.document);
        let panel = Panel {
            id: window_names::WORKSPACE,
            title: phrase("Workspace"),
            icon: Some(Icon::Workflow),
            size: Vec2::new(900.0, 500.0),
            is_canvas: true,
            place: Vec2::splat(0.5),
        };
        if state.panel(gui, &panel, |state| self.contents(gui, state)).is_none() {
            self.cancel_drag(&mut state.session.document);
            self.is_hovered = false;
            // Shortcuts pressed in a Scene View work without the Workspace too.
            self.serve_requests(gui, &mut state.session.document, &mut state.requests, &mut state.log);
            self.popup = None;
            self.apply_typing(&mut state.session, state.preferences.workspace.angles_in_degrees);
            self.editor = None;
        }
        self.store_camera(&mut state.session.document);
    }

    fn contents(&mut self, gui: &Gui, state: &mut State) {
        let ui = gui.ui;
        (self.area, self.is_hovered) = gui.canvas_area();
        let had_tracking_panel = self.tracking_panel.is_some();
        self.tracking_panel = tracking::panel_rect(&state.tracking, self.area, gui.scale);
        self.is_hovered &= !self.tracking_panel.zip(gui.pointer()).is_some_and(|(panel, point)| panel.contains(point));
        // A right click beside an open menu opens the next one at once.
        let is_reopening = ui.is_mouse_clicked(imgui::MouseButton::Right)
            && self.popup.is_some()
            && ui.is_item_hovered_with_flags(imgui::ItemHoveredFlags::ALLOW_WHEN_BLOCKED_BY_POPUP);
        if std::mem::take(&mut self.wants_focus) {
            raw::focus_current_window(ui);
        }
        self.load_camera(gui, &state.session.document);
        self.arrangement.update(&state.session.document, &self.painter.typeface);
        let staging = state.scripting.staging();
        if staging.visit.is_none() {
            self.show_opened_scene(gui);
        }
        self.frame_step(gui, &staging, state.layouts.current());
        if !had_tracking_panel {
            self.uncover_tracked_node(&state.tracking);
        }

        // A lesson asks for these keys, and its window has no use for them.
        if ui.is_window_focused() || raw::has_keyboard(ui, window_names::TUTORIAL) {
            state.requests.extend(commands::pressed(gui, Scope::Nodes).map(Request::Command));
        }
        self.draw_editor(
            gui,
            &mut state.session.document,
            &mut state.log,
            state.preferences.workspace.angles_in_degrees,
        );
        self.follow_pointer(gui, state, self.is_hovered || is_reopening);
        self.draw_menu_bar(gui, state);
        self.serve_requests(gui, &mut state.session.document, &mut state.requests, &mut state.log);
        self.draw_popup(gui, state);
        if self.editor.as_ref().is_some_and(Editor::is_new) {
            gui.hold_input();
        }

        let document = &state.session.document;
        self.arrangement.update(document, &self.painter.typeface);
        self.selected_wires
            .retain(|input| document.node(input.node).is_some_and(|node| node.source(input.index).is_some()));
        state.tracking.refresh(&state.session);
        self.paint(gui, state);
        self.draw_pointers(gui, &staging);
        let cursor = look::tracking_cursor(state, &self.arrangement).map(|point| self.camera.to_screen(point));
        tracking::draw_panel(
            gui,
            &state.session.document,
            &mut state.tracking,
            &mut state.preferences.tracking,
            self.area,
            cursor,
        );
        tracking::accept_keys(gui, &mut state.tracking);
        self.draw_tooltip(gui, state);
    }

    /// Pans if the tracking panel lies over the title of the node where tracking starts.
    fn uncover_tracked_node(&mut self, tracker: &Tracker) {
        let (Some(panel), Some(tracking)) = (self.tracking_panel, tracker.tracking()) else { return };
        let Some(node) = self.arrangement.rect(tracking.start) else { return };
        let node = self.camera.rect_to_screen(node);
        let hidden = panel.max.y + (panel.min.y - self.area.min.y) - node.min.y;
        if hidden > 0.0 && node.overlaps(self.area) {
            self.camera.corner.y -= hidden / self.camera.scale();
        }
    }

    fn paint(&mut self, gui: &Gui, state: &mut State) {
        let is_moving = gui.ui.io().mouse_delta != [0.0; 2];
        if self.gestures.is_busy() || self.popup.is_some() {
            self.previews_turn_until = 0.0;
        } else if self.is_hovered && is_moving {
            self.previews_turn_until = gui.now + PREVIEW_SECONDS;
        }
        let seconds_left = (self.previews_turn_until - gui.now).max(0.0);
        self.preview_seconds += f64::from(gui.seconds) * (2.0 * seconds_left / PREVIEW_SECONDS).min(1.0);

        let lit_columns = self.light_columns(state);
        self.painter.begin(gui, &self.camera, self.area, gui.theme[Color::Canvas]);
        let mut look = Look {
            gui,
            state,
            painter: &mut self.painter,
            arrangement: &self.arrangement,
            camera: self.camera,
            visible: self.camera.rect_to_canvas(self.area),
            hovered: self.hovered,
            pressed: self.gestures.pressed(),
            drag: self.drag.as_ref(),
            selected_wires: &self.selected_wires,
            lit_columns: &lit_columns,
            preview_seconds: self.preview_seconds,
            shows_preview: false,
        };
        look.paint();
        if look.shows_preview && seconds_left > 0.0 {
            gui.wake_at(gui.now + 1.0 / 30.0);
        }
        self.painter.finish(gui);
    }

    /// The columns that a lesson lights, and the one under the pointer, which the Scene Views are told to draw.
    fn light_columns(&self, state: &mut State) -> Vec<Column> {
        let (document, staging) = (&state.session.document, state.scripting.staging());
        let touched = Column::touched(document, self.hovered, self.drag.as_ref());
        let subject = touched.and_then(|column| Subject::shown_by(document, column.node, column.output));
        let drawn = touched.filter(|_| subject.is_some());
        state.inspection.pointed_column = subject.zip(touched.map(|column| column.index));
        staging.lit_columns.iter().map(|&(node, index)| Column { node, output: None, index }).chain(drawn).collect()
    }

    fn forget_scene(&mut self, generation: u64) {
        self.generation = generation;
        self.frames_shown = 0;
        self.step_framing.forget_step();
        self.arrangement = Arrangement::default();
        self.gestures = Gestures::default();
        self.drag = None;
        self.popup = None;
        self.editor = None;
        self.last_paste = None;
        self.selected_wires.clear();
        self.offers_angles.clear();
    }

    /// A scene saved in a larger window may have half the nodes that its author saw, or more, outside this one. The
    /// view then moves to show them, once docking has given the window its size.
    fn show_opened_scene(&mut self, gui: &Gui) {
        self.frames_shown = self.frames_shown.saturating_add(1);
        if self.frames_shown == 1 {
            gui.animate();
        }
        if self.frames_shown != 2 {
            return;
        }
        let nodes = || self.arrangement.stack.iter().map(|(_, rect)| *rect);
        let count_in = |area: Rect| nodes().filter(|rect| area.encloses(*rect)).count();
        let visible = self.camera.rect_to_canvas(self.area);
        let (shown, saved) = (count_in(Rect { min: self.camera.corner, ..visible }), count_in(self.saved_view));
        let shows_enough = saved == 0 || 2 * shown > saved;
        if shows_enough && nodes().any(|rect| rect.overlaps(visible)) {
            return;
        }
        let seen = Rect::around(nodes().filter(|rect| self.saved_view.contains(rect.center())));
        let (content, least_zoom) = (seen.or(self.arrangement.bounds_of_all()), self.camera.zoom.min(READABLE_ZOOM));
        self.zoom_to(content);
        if let Some(content) = seen
            && self.camera.zoom < least_zoom
        {
            self.camera.zoom = least_zoom;
            let room = (self.area.size() - content.size() * self.camera.scale()) / 2.0;
            self.camera.pin(content.min, self.area.min + room.max(Vec2::splat(8.0)));
        }
    }

    fn load_camera(&mut self, gui: &Gui, document: &Document) {
        self.camera.screen_origin = self.area.min - Vec2::Y * (BARS_HEIGHT * gui.scale);
        self.camera.ui_scale = gui.scale;
        self.camera.corner = document.work_area.min;
        self.camera.zoom = document.work_area.zoom.clamp(WorkArea::MIN_ZOOM, WorkArea::MAX_ZOOM);
    }

    fn store_camera(&self, document: &mut Document) {
        let min = within_workspace(self.camera.corner);
        document.work_area = WorkArea { min, max: self.camera.to_canvas(self.area.max), zoom: self.camera.zoom };
    }
}
