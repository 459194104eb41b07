//! Windows and modal dialogs.

use glam::Vec2;
use imgui::{Condition, Key, StyleVar, WindowFlags};
use lucide_icons::Icon;
use node_canvas::Rect;

use super::{Gui, literal};
use crate::gui::platform::raw;

/// A window that can dock, float and be closed.
pub struct Panel<'a> {
    /// Names the window in layouts.
    pub id: &'static str,
    /// In English; also the scope of its widgets' names.
    pub title: &'a str,
    pub icon: Option<Icon>,
    /// At UI scale 1, when it first floats.
    pub size: Vec2,
    /// Has a menu bar over an area that it paints wholly by itself.
    pub is_canvas: bool,
    /// Where it first floats, from (0, 0) in the main window's top left corner to (1, 1) in the opposite one.
    pub place: Vec2,
}

impl<'a> Panel<'a> {
    /// A window of ordinary widgets.
    pub fn plain(id: &'static str, title: &'a str, size: Vec2) -> Self {
        Self { id, title, icon: None, size, is_canvas: false, place: Vec2::splat(0.5) }
    }
}

impl Gui<'_> {
    /// Runs `body` if the window can be seen. `id` tells apart the windows that share one [`Panel`].
    pub fn window<T>(&self, panel: &Panel, id: &str, is_open: &mut bool, body: impl FnOnce() -> T) -> Option<T> {
        let icon = panel.icon.map(|icon| format!("{} ", icon.unicode())).unwrap_or_default();
        let display = Vec2::from(self.ui.io().display_size);
        let chrome = if self.is_presenting { WindowFlags::NO_TITLE_BAR } else { WindowFlags::MENU_BAR };
        let canvas_flags = chrome | WindowFlags::NO_SCROLLBAR | WindowFlags::NO_SCROLL_WITH_MOUSE;
        // Keeps a floating window usable after the UI scale has grown, or the main window has been small.
        let least_size = (panel.size * Vec2::new(0.9, 0.6) * self.scale * if panel.is_canvas { 0.3 } else { 1.0 })
            .min(display * 0.9);
        let most_size = if raw::may_be_outside(self.ui, id) { Vec2::MAX } else { display.max(Vec2::splat(200.0)) };
        let padding = panel.is_canvas.then(|| self.ui.push_style_var(StyleVar::WindowPadding([0.0; 2])));
        let window = self
            .ui
            .window(format!("{icon}{}###{id}", literal(self.tr(panel.title))))
            .opened(is_open)
            .flags(WindowFlags::NO_COLLAPSE | if panel.is_canvas { canvas_flags } else { WindowFlags::empty() })
            .size((panel.size * self.scale).min(display * 0.9).to_array(), Condition::FirstUseEver)
            .size_constraints(least_size.to_array(), most_size.to_array())
            .position((display * panel.place).to_array(), Condition::FirstUseEver)
            .position_pivot(panel.place.to_array())
            .begin();
        drop(padding);
        window.map(|_window| self.scoped(panel.title, body))
    }

    /// Makes the rest of a canvas window one widget, which takes presses of every button.
    /// Returns its place and whether the pointer is on it.
    pub(crate) fn canvas_area(&self) -> (Rect, bool) {
        let ui = self.ui;
        let area = Rect::at(ui.cursor_screen_pos().into(), Vec2::from(ui.content_region_avail()).max(Vec2::ONE));
        raw::backdrop_button(ui, c"canvas", area.size());
        self.name_item("canvas");
        let is_hovered = ui.is_item_hovered();
        // The keyboard follows the pointer from one canvas to another.
        let has_moved = self.notes.has_pointer_moved.get();
        if is_hovered && has_moved && !ui.is_window_focused() && !ui.is_any_mouse_down() && !ui.io().want_text_input {
            raw::focus_current_window(ui);
        }
        (area, is_hovered)
    }

    /// A modal dialog. Call it in every frame until `body` gives an answer, which closes it.
    /// While another dialog is open, this one waits its turn.
    pub fn dialog<T>(&self, english_title: &'static str, body: impl FnOnce() -> Option<T>) -> Option<T> {
        let label = self.label(english_title);
        let modal = || {
            raw::place_next_window(self.ui, self.screen().center(), Vec2::splat(0.5));
            let _padding = self.ui.push_style_var(StyleVar::WindowPadding([14.0 * self.scale; 2]));
            self.ui.modal_popup_config(&label).always_auto_resize(true).save_settings(false).begin_popup()
        };
        let Some(_open) = modal() else {
            raw::close_menus(self.ui);
            if !raw::is_any_popup_open(self.ui) {
                self.ui.open_popup(&label);
                self.animate();
            }
            return None;
        };
        if self.ui.is_window_appearing() || raw::is_dimming(self.ui) {
            self.animate();
        }
        let answer = self.scoped(english_title, body);
        if answer.is_some() {
            self.ui.close_current_popup();
        }
        answer
    }

    /// A dialog's row of buttons, with English labels. Enter presses the first, and Esc answers `on_escape`.
    pub fn answer<T: Copy>(&self, buttons: &[(&'static str, T)], on_escape: T) -> Option<T> {
        self.ui.spacing();
        let mut answer = None;
        for (index, &(label, value)) in buttons.iter().enumerate() {
            if index > 0 {
                self.ui.same_line();
            }
            answer = self.button(label).then_some(value).or(answer);
        }
        let is_pressed = |key| self.ui.is_key_pressed_no_repeat(key) && !self.ui.is_window_appearing();
        if answer.is_some() {
            return answer;
        }
        if let Some(&(_, first)) = buttons.first()
            && (is_pressed(Key::Enter) || is_pressed(Key::KeypadEnter))
        {
            return Some(first);
        }
        if is_pressed(Key::Escape) { Some(on_escape) } else { None }
    }
}
