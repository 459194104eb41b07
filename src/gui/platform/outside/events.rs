//! Merges the events of all windows into those of one, whose coordinates reach beyond its edges.

use std::collections::VecDeque;

use glam::DVec2;
use glfw::{Action, WindowEvent};

use super::OutsideWindows;
use super::viewports::Viewport;
use crate::gui::platform::raw::MAIN_VIEWPORT_ID;
use crate::viewport::context::Context;

#[derive(Default)]
pub struct Pointer {
    /// The viewport whose window last reported it.
    reported_by: Option<u32>,
    /// The viewport of each `CursorEnter(true)` that has yet to reach ImGui, since that event cannot name one.
    entered: VecDeque<u32>,
    /// The viewport that it is in, as far as ImGui has seen the input.
    pub viewport: Option<u32>,
    /// A bit for each button.
    held_buttons: u8,
}

impl Pointer {
    pub fn is_pressed(&self) -> bool {
        self.held_buttons != 0
    }

    /// Call it with each event as it is handed to ImGui.
    pub fn follow(&mut self, event: &WindowEvent) {
        if *event == WindowEvent::CursorEnter(true) {
            self.viewport = self.entered.pop_front();
        }
    }
}

impl OutsideWindows {
    /// The events that GLFW has delivered to any window, in their order and with their times.
    pub fn take_events(&mut self, imgui: &mut imgui::Context, context: &mut Context) -> Vec<(f64, WindowEvent)> {
        let mut delivered = Vec::new();
        let outside = self.windows.iter().chain(&self.closed).map(|window| (window.id, &window.events));
        for (id, events) in outside.chain([(MAIN_VIEWPORT_ID, &context.events)]) {
            delivered.extend(glfw::flush_messages(events).map(|(time, event)| (time, id, event)));
        }
        delivered.sort_by(|a, b| a.0.total_cmp(&b.0));

        let mut merged = Vec::new();
        let has_others = !self.windows.is_empty() || !self.closed.is_empty();
        if has_others {
            self.follow_main_window(imgui, &context.window);
        }
        if self.have_monitors_changed.get() {
            merged.push((context.glfw.get_time(), WindowEvent::Refresh));
        }
        let mut just_lost_focus = None;
        for (time, id, event) in delivered {
            let is_outside = id != MAIN_VIEWPORT_ID;
            // GLFW makes up a release for each key and button of a window that loses the focus. A window manager may
            // give the focus to a window that is just being dragged out, and that drag must go on.
            let is_made_up = just_lost_focus == Some(id);
            if !matches!(event, WindowEvent::Key(..)) {
                just_lost_focus = None;
            }
            // GLFW reports no position for a pointer that comes back to the pixel where it left.
            let event = if event == WindowEvent::CursorEnter(true) && !self.pointer.is_pressed() {
                self.pointer_position(id, &context.window).unwrap_or(event)
            } else {
                event
            };
            match event {
                WindowEvent::Focus(false) if has_others => just_lost_focus = Some(id),
                WindowEvent::MouseButton(_, Action::Release, _) if is_made_up => {}
                WindowEvent::MouseButton(button, action, _) => {
                    self.note_button(button, action);
                    merged.push((time, event));
                }
                WindowEvent::CursorEnter(true) => {}
                WindowEvent::CursorEnter(false) if self.pointer.is_pressed() => {}
                WindowEvent::CursorEnter(false) if self.pointer.reported_by != Some(id) => {}
                WindowEvent::CursorPos(x, y) => {
                    if self.pointer.reported_by.replace(id) != Some(id) {
                        self.pointer.entered.push_back(id);
                        merged.push((time, WindowEvent::CursorEnter(true)));
                    }
                    let position = self.in_main_window(id, DVec2::new(x, y), &context.window);
                    merged.push((time, WindowEvent::CursorPos(position.x, position.y)));
                }
                WindowEvent::Pos(..) | WindowEvent::Size(..) if is_outside => {
                    if let Some(window) = self.windows.iter_mut().find(|window| window.id == id) {
                        window.may_have_moved = true;
                    }
                    merged.push((time, WindowEvent::Refresh));
                }
                WindowEvent::Close if is_outside => {
                    if let Some(viewport) = Viewport::all_outside(imgui).into_iter().find(|it| it.id() == id) {
                        viewport.close();
                    }
                    merged.push((time, WindowEvent::Refresh));
                }
                _ => merged.push((time, event)),
            }
        }
        if !self.pointer.is_pressed() {
            self.closed.clear();
        }
        merged
    }

    /// The event that says where the pointer is now in this viewport's window. `None` if that has been closed.
    fn pointer_position(&self, id: u32, main: &glfw::Window) -> Option<WindowEvent> {
        let window = if id == MAIN_VIEWPORT_ID { main } else { &self.windows.iter().find(|it| it.id == id)?.window };
        let (x, y) = window.get_cursor_pos();
        Some(WindowEvent::CursorPos(x, y))
    }

    fn note_button(&mut self, button: glfw::MouseButton, action: Action) {
        if action == Action::Release {
            self.pointer.held_buttons &= !(1 << button as u8);
            for window in &mut self.windows {
                window.moves_with_pointer = false;
            }
        } else {
            self.pointer.held_buttons |= 1 << button as u8;
        }
    }

    /// A position that this viewport's window has reported, in ImGui's coordinates.
    fn in_main_window(&self, id: u32, position: DVec2, main: &glfw::Window) -> DVec2 {
        if id == MAIN_VIEWPORT_ID {
            return position;
        }
        match self.windows.iter().find(|window| window.id == id && !window.moves_with_pointer) {
            Some(window) => (window.area.corner - self.origin).as_dvec2() + position / f64::from(window.zoom),
            None => main.get_cursor_pos().into(),
        }
    }
}
