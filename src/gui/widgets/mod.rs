//! ImGui's widgets as this program uses them: translated, scaled, and named so that tests can find them.
//!
//! A label of type `&'static str` is English and gets translated.

mod code_field;
mod containers;
mod controls;
mod figures;
mod forms;
mod menus;
mod names;
pub mod overlay_buttons;
mod painting;
mod pictures;
mod pointers;
mod projection;
mod side_tooltips;
mod transcript;
mod typeset;

use std::cell::{Cell, Ref, RefCell};

use glam::Vec2;
use imgui::Ui;
use node_canvas::Rect;

pub use self::code_field::{CodeField, Syntax};
pub use self::containers::Panel;
pub use self::figures::FigurePainter;
pub use self::menus::Item;
pub use self::names::Names;
pub use self::painting::MAX_LETTERS;
pub use self::pictures::Pictures;
pub use self::projection::Projection;
pub use self::transcript::Transcript;
pub(crate) use self::typeset::alpha_stroke;
pub use self::typeset::{FormulaSize, Typeset};
use super::platform::{Fonts, raw};
use super::theme::Theme;
use crate::core::text::language::Translator;
use crate::core::text::message::Message;
use crate::gui::platform::paint::Drawing;

/// Everything that drawing one frame needs.
pub struct Gui<'a> {
    pub ui: &'a Ui,
    pub theme: &'a Theme,
    pub translator: &'a Translator,
    pub fonts: Fonts,
    /// Multiplies every size of the interface.
    pub scale: f32,
    /// In the presentation mode, menus, tabs and toolbars are left out.
    pub is_presenting: bool,
    /// The clock, in seconds.
    pub now: f64,
    /// How far animations advance in this frame.
    pub seconds: f32,
    pub notes: &'a FrameNotes,
}

/// The presentation mode multiplies the interface's scale by this.
pub const PRESENTED_SCALE: f32 = 1.5;

/// What drawing a frame tells the main loop, such as when the next frame is needed.
pub struct FrameNotes {
    wake_time: Cell<f64>,
    frames_without_input: Cell<u32>,
    names: RefCell<Names>,
    inserts: RefCell<Vec<Drawing>>,
    last_pointer: Cell<[f32; 2]>,
    /// Unlike ImGui's own answer, this includes coming into the window.
    has_pointer_moved: Cell<bool>,
}

impl FrameNotes {
    pub fn new(records_names: bool) -> Self {
        Self {
            wake_time: Cell::new(f64::INFINITY),
            frames_without_input: Cell::new(0),
            names: RefCell::new(Names::new(records_names)),
            inserts: RefCell::default(),
            last_pointer: Cell::default(),
            has_pointer_moved: Cell::default(),
        }
    }

    /// Forgets the last frame. True if input must wait for a later one.
    pub(crate) fn begin_frame(&self) -> bool {
        self.wake_time.set(f64::INFINITY);
        self.names.borrow_mut().clear();
        self.frames_without_input.replace(self.frames_without_input.get().saturating_sub(1)) > 0
    }

    /// Call it once in each frame, with where ImGui has the pointer.
    pub(crate) fn follow_pointer(&self, pointer: [f32; 2]) {
        self.has_pointer_moved.set(self.last_pointer.replace(pointer) != pointer);
    }

    pub(crate) fn wake_time(&self) -> f64 {
        self.wake_time.get()
    }

    /// What [`Gui::insert_drawing`] was given in this frame, in order.
    pub(crate) fn take_inserts(&self) -> Vec<Drawing> {
        self.inserts.take()
    }

    pub fn names(&self) -> Ref<'_, Names> {
        self.names.borrow()
    }
}

impl Gui<'_> {
    pub fn tr<'t>(&self, english: &'t str) -> &'t str {
        self.translator.tr(english)
    }

    pub(crate) fn say(&self, message: &Message) -> String {
        self.translator.say(message)
    }

    /// The interface's scale as it is outside the presentation mode.
    pub(crate) fn usual_scale(&self) -> f32 {
        if self.is_presenting { self.scale / PRESENTED_SCALE } else { self.scale }
    }

    /// Asks for another frame at once. Call it in every frame of an animation.
    pub(crate) fn animate(&self) {
        self.wake_at(self.now);
    }

    /// Asks for a frame at this time, unless input brings one sooner. Call it in every frame until then.
    pub(crate) fn wake_at(&self, time: f64) {
        self.notes.wake_time.set(self.notes.wake_time.get().min(time));
    }

    /// Gives the keyboard to the next widget, and holds back what is typed until it has it.
    pub(crate) fn focus_next_field(&self) {
        self.ui.set_keyboard_focus_here();
        self.hold_input();
    }

    /// Makes input wait for two frames, which a field needs to take the keyboard.
    pub(crate) fn hold_input(&self) {
        self.notes.frames_without_input.set(2);
        self.animate();
    }

    /// As [`Self::focus_next_field`], for the widget just drawn.
    pub(crate) fn focus_previous_field(&self) {
        self.ui.set_keyboard_focus_here_with_offset(imgui::FocusedWidget::Previous);
        self.notes.frames_without_input.set(2);
    }

    /// On macOS, Cmd or Ctrl: menus name the first, and hints and lessons the second.
    pub(crate) fn is_ctrl_held(&self) -> bool {
        self.ui.io().key_ctrl || cfg!(target_os = "macos") && self.ui.io().key_super
    }

    /// `None` while the pointer is outside the window.
    pub fn pointer(&self) -> Option<Vec2> {
        self.ui.is_current_mouse_pos_valid().then(|| self.ui.io().mouse_pos.into())
    }

    /// Real pixels to a unit of the window.
    pub(crate) fn pixel_density(&self) -> f32 {
        raw::pixel_density(self.ui)
    }

    /// The area of the system's window that is being drawn in. Only the main one starts at (0, 0).
    pub(crate) fn screen(&self) -> Rect {
        raw::screen(self.ui)
    }

    /// Has triangles that ImGui did not make painted at this point of the current window.
    pub(crate) fn insert_drawing(&self, drawing: Drawing) {
        let mut inserts = self.notes.inserts.borrow_mut();
        raw::mark_insert(self.ui, inserts.len());
        inserts.push(drawing);
    }

    /// Names the widget just drawn.
    pub(crate) fn name_item(&self, name: &str) {
        self.name_rect(Rect { min: self.ui.item_rect_min().into(), max: self.ui.item_rect_max().into() }, || {
            name.to_owned()
        });
    }

    /// Names a place in the window. `name` is called only when names are recorded.
    pub(crate) fn name_rect(&self, rect: Rect, name: impl FnOnce() -> String) {
        self.notes.names.borrow_mut().add(rect, name);
    }

    pub(crate) fn records_names(&self) -> bool {
        self.notes.names.borrow().is_recording()
    }

    /// Records names for the rest of this frame, also outside tests.
    pub(crate) fn record_names(&self) {
        self.notes.names.borrow_mut().record_this_frame();
    }

    /// Names given inside `body` begin with `scope/`.
    pub(crate) fn scoped<T>(&self, scope: &str, body: impl FnOnce() -> T) -> T {
        let outer = self.notes.names.borrow_mut().enter(scope);
        let result = body();
        self.notes.names.borrow_mut().leave(outer);
        result
    }

    /// The translation, with an id that stays the same in every language.
    pub fn label(&self, english: &str) -> String {
        format!("{}###{english}", self.tr(english))
    }
}

/// Text from outside, made safe as a label: ImGui would hide what follows `##`.
pub fn literal(text: &str) -> String {
    text.replace('#', "#\u{200B}").replace(char::is_control, " ")
}
