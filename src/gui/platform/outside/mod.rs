//! Windows that have left the main one, such as a Scene View on the projector.
//!
//! ImGui calls them viewports. After each frame a window of the system is made, moved or closed to match each.
//!
//! ImGui's coordinates always count from the main window's corner, so what is drawn there knows nothing of the desktop.
//! A viewport's corner is its place on the desktop less the main window's. Its contents are laid out at the main
//! window's scale, and enlarged or reduced as a whole for a monitor with another.
//!
//! Until a window is first dragged out, or a layout has one outside, ImGui's viewports are not even switched on.

mod events;
mod viewports;
mod window;

use std::cell::Cell;
use std::rc::Rc;

use glam::{IVec2, Vec2};
use node_canvas::Rect;

use self::events::Pointer;
use self::viewports::{NewTitles, Viewport};
use self::window::OutsideWindow;
use super::monitors::{self, Area, Monitor};
use super::paint::{FrameContent, Painter};
use crate::viewport::context::Context;

/// Windows that a layout puts outside are all there after this many frames.
const FRAMES_FOR_LAYOUT: u32 = 3;

#[derive(Default)]
pub struct OutsideWindows {
    /// Wayland lets no program place its windows or learn where they are.
    is_possible: bool,
    are_viewports_on: bool,
    windows: Vec<OutsideWindow>,
    /// Kept while a button is held: the system sends the rest of a drag to the window in which it began.
    closed: Vec<OutsideWindow>,
    titles: NewTitles,
    pointer: Pointer,
    /// The main window's corner on the desktop.
    origin: IVec2,
    monitors: Vec<Monitor>,
    have_monitors_changed: Rc<Cell<bool>>,
    /// The scale of the main window's monitor. `None` if the user has chosen one scale for all monitors.
    pub main_scale: Option<f32>,
    frames_for_layout: u32,
    frames_begun: u64,
    was_dragged_out: bool,
}

impl OutsideWindows {
    pub fn new(glfw: &mut glfw::Glfw) -> Self {
        let have_monitors_changed = Rc::new(Cell::new(false));
        let flag = Rc::clone(&have_monitors_changed);
        glfw.set_monitor_callback(move |_, _| flag.set(true));
        Self { is_possible: glfw.get_platform() != glfw::Platform::Wayland, have_monitors_changed, ..Self::default() }
    }

    /// The main window's corner on the desktop, or `None` where no window can leave it.
    pub fn origin(&self) -> Option<IVec2> {
        self.is_possible.then_some(self.origin)
    }

    /// Where the windows are on the desktop.
    pub fn areas(&self) -> Vec<Area> {
        self.windows.iter().map(|window| window.area).collect()
    }

    /// Whether the user has dragged a window out in this run.
    pub fn was_dragged_out(&self) -> bool {
        self.was_dragged_out
    }

    /// Call it when ImGui has been given a layout with windows outside.
    pub fn expect_windows(&mut self) {
        self.frames_for_layout = FRAMES_FOR_LAYOUT;
    }

    /// The most real pixels to a unit in any of the windows.
    pub fn highest_density(&self) -> f32 {
        self.windows.iter().map(OutsideWindow::density).fold(0.0, f32::max)
    }

    pub fn follow_input(&mut self, event: &glfw::WindowEvent) {
        self.pointer.follow(event);
    }

    /// Keeps the windows where they are on the desktop when the main one moves.
    pub fn follow_main_window(&mut self, imgui: &mut imgui::Context, main: &glfw::Window) {
        if !self.is_possible || main.is_iconified() {
            return;
        }
        let moved_by = IVec2::from(main.get_pos()) - self.origin;
        if moved_by != IVec2::ZERO {
            self.origin += moved_by;
            viewports::move_closed_windows(imgui, -moved_by.as_vec2());
            for viewport in Viewport::all_outside(imgui) {
                viewport.place(viewport.rect().moved(-moved_by.as_vec2()));
            }
        }
    }

    /// Tells ImGui what the system has done to the windows, and whether any may leave in this frame.
    pub fn begin_frame(&mut self, imgui: &mut imgui::Context, context: &mut Context) {
        let io = imgui.io();
        let (density, pointer) = (io.display_framebuffer_scale[0], Vec2::from(io.mouse_pos));
        let is_moving = viewports::is_moving_window(imgui);
        let is_leaving = is_moving && !Rect::at(Vec2::ZERO, io.display_size.into()).contains(pointer);
        let may_leave = self.is_possible && (is_leaving || self.frames_for_layout > 0);
        self.frames_for_layout = self.frames_for_layout.saturating_sub(1);
        self.frames_begun += 1;
        if self.have_monitors_changed.take() || may_leave {
            self.monitors = monitors::connected(&mut context.glfw);
        }
        // ImGui aborts if viewports are switched on in just its second frame, which it takes for a mistake.
        if may_leave && !self.are_viewports_on && self.frames_begun != 2 {
            viewports::enable(imgui, &self.titles);
            self.are_viewports_on = true;
        }
        if !self.are_viewports_on {
            return;
        }
        self.was_dragged_out |= is_leaving && !self.windows.is_empty();
        viewports::let_windows_leave(imgui, may_leave, density);
        // A window that is being dragged hides the one that it may dock into.
        viewports::set_under_pointer(imgui, if is_moving { None } else { self.pointer.viewport });

        for viewport in Viewport::all_outside(imgui) {
            let Some(window) = self.windows.iter_mut().find(|window| window.id == viewport.id()) else { continue };
            viewport.set_density(window.density());
            // One whose monitor has gone comes back into the main window, wherever the system has put it.
            if self.pointer.is_pressed() || !monitors::is_in_reach(&self.monitors, window.area) {
                continue;
            }
            if std::mem::take(&mut window.may_have_moved) && !window.window.is_iconified() {
                let area = Area::of_window(&window.window);
                if std::mem::replace(&mut window.area, area) != area {
                    viewport.place(self.in_units(area));
                }
            }
        }
    }

    /// Matches the system's windows to ImGui's frame, and draws their pictures. True if that calls for another frame.
    pub fn end_frame(
        &mut self,
        imgui: &mut imgui::Context,
        context: &mut Context,
        painter: &mut Painter,
        content: FrameContent,
    ) -> bool {
        imgui.update_platform_windows();
        let shown = Viewport::all_outside(imgui);
        for mut window in self.windows.extract_if(.., |window| shown.iter().all(|it| it.id() != window.id)) {
            // A hidden window would lose the drag.
            if self.pointer.is_pressed() {
                window.window.set_opacity(0.0);
            } else {
                window.window.hide();
            }
            self.closed.push(window);
        }

        let main_size = Vec2::from(imgui.io().display_size);
        let is_dragging = self.pointer.is_pressed() || viewports::is_moving_window(imgui);
        let mut has_changed = false;
        for viewport in shown {
            let rect = viewport.rect();
            let corner = self.origin + rect.min.as_ivec2();
            let zoom = self.zoom_at(corner);
            let area = Area { corner, size: (rect.size() * zoom).round().as_ivec2() };
            let is_in_reach = is_dragging || monitors::is_in_reach(&self.monitors, area);
            if is_in_reach && self.windows.iter().all(|window| window.id != viewport.id()) {
                self.windows.extend(OutsideWindow::open(context, viewport.id(), area, "i3t"));
                has_changed = true;
            }
            let window = self.windows.iter_mut().find(|window| window.id == viewport.id() && is_in_reach);
            let Some(window) = window else {
                // ImGui takes a window back that lies wholly over the main one.
                let inside = Rect::at((main_size * 0.05).ceil(), rect.size().min(main_size * 0.7));
                has_changed |= inside.min != rect.min;
                viewport.place(inside);
                continue;
            };
            has_changed |= std::mem::replace(&mut window.zoom, zoom) != zoom;
            window.moves_with_pointer |= self.pointer.is_pressed() && corner != window.area.corner;
            window.place(corner, rect.size());
            window.show_cursor(imgui.mouse_cursor());
            if let Some(title) = self.titles.borrow_mut().remove(&window.id) {
                window.window.set_title(&title);
            }
            if let Some(data) = viewport.draw_data() {
                let density = viewport.density().unwrap_or(imgui.io().display_framebuffer_scale[0]);
                let size = (Vec2::from(data.display_size) * density).round().as_uvec2();
                window.picture.update(painter, data, size, density, content);
            }
        }
        has_changed
    }

    pub fn present(&mut self, main: &mut glfw::Window) {
        for window in &mut self.windows {
            window.present(main);
        }
    }

    /// Brings the main window to the front if one of these has the keyboard. Dialogs open there, and one that is hidden
    /// behind a view would make the program seem frozen.
    pub fn hand_focus_to(&self, main: &mut glfw::Window) {
        if self.windows.iter().any(|window| window.window.is_focused()) {
            if main.is_iconified() {
                main.restore();
            }
            main.focus();
        }
    }

    /// Makes the window under the pointer fill its monitor, or gives it its former place again. False if the pointer is
    /// in none of these windows.
    pub fn switch_filling(&mut self, imgui: &imgui::Context) -> bool {
        let pointed = viewports::under_pointer(imgui);
        let Some(window) = self.windows.iter_mut().find(|window| Some(window.id) == pointed) else { return false };
        let Some(Monitor { area: whole, .. }) = monitors::holding(&self.monitors, window.area) else { return true };
        // A window manager may keep its panels free.
        let is_filling = whole.overlap(window.area).as_vec2().cmpge(whole.size.as_vec2() * 0.9).all();
        let middle = Area { corner: whole.corner + whole.size / 4, size: whole.size / 2 };
        let area = if is_filling { window.before_filling.unwrap_or(middle) } else { whole };
        if !is_filling {
            window.before_filling = Some(window.area);
            window.window.focus();
        }
        let id = window.id;
        self.move_to(imgui, id, area);
        true
    }

    /// Makes each window fill its monitor, unless it would hide the main window.
    pub fn fill_other_monitors(&self, imgui: &imgui::Context, main: &glfw::Window) {
        let mut taken = Vec::from_iter(monitors::holding(&self.monitors, Area::of_window(main)));
        for window in &self.windows {
            if let Some(monitor) = monitors::holding(&self.monitors, window.area)
                && !taken.contains(&monitor)
            {
                taken.push(monitor);
                self.move_to(imgui, window.id, monitor.area);
            }
        }
    }

    fn move_to(&self, imgui: &imgui::Context, id: u32, area: Area) {
        if let Some(viewport) = Viewport::all_outside(imgui).into_iter().find(|viewport| viewport.id() == id) {
            viewport.place(self.in_units(area));
        }
    }

    fn zoom_at(&self, corner: IVec2) -> f32 {
        match (monitors::scale_at(&self.monitors, corner), self.main_scale) {
            (Some(scale), Some(main_scale)) => scale / main_scale,
            _ => 1.0,
        }
    }

    fn in_units(&self, area: Area) -> Rect {
        Rect::at((area.corner - self.origin).as_vec2(), area.size.as_vec2() / self.zoom_at(area.corner))
    }
}
