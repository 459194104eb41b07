//! Runs the application in a window.

mod main_loop;
mod presentation;

use std::rc::Rc;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

use glam::UVec2;
use glfw::WindowEvent;
use image::RgbaImage;

use self::presentation::Presentation;
use super::app::{App, Options};
use super::platform::paint::FrameContent;
use super::platform::{DialogParent, Window, raw};
use super::preferences::PreferenceStore;
use super::state::State;
use super::theme::Color;
use super::widgets::{FrameNotes, Gui, Names};
use crate::core::text::message::Message;
use crate::viewport::context::WindowOptions;
use crate::viewport::gl::{Framebuffer, Rect};

/// ImGui sizes a new popup in one frame and shows it in the next; one more shows what a click changed.
const FRAMES_TO_SETTLE: u32 = 3;
/// Animations never jump further than this, however slow a frame was.
const LONGEST_STEP_SECONDS: f32 = 0.25;

pub struct Shell {
    /// Declared before the window, so that its textures are freed while the OpenGL context still exists.
    app: App,
    window: Window,
    notes: FrameNotes,
    /// Set by threads that have something to show.
    woken: Arc<AtomicBool>,
    frames_owed: u32,
    /// The last frame could not take all the input that had come.
    has_input_left: bool,
    /// A frame has panicked, so no other may begin.
    has_failed: bool,
    store: PreferenceStore,
    /// Whether the window's place is the user's choice, to be remembered.
    keeps_placement: bool,
    presentation: Option<Presentation>,
    /// The user has been told how a window outside can fill its monitor.
    has_told_of_filling: bool,
    /// A modal dialog was open in the last frame.
    has_dialog: bool,
    last_frame_time: f64,
    title: String,
}

impl Shell {
    pub fn open(options: Options) -> Result<Self, Message> {
        let mut problems = Vec::new();
        let (store, preferences) = PreferenceStore::load(&options.folders(), &mut problems);
        let (size, keeps_placement) = (options.size.unwrap_or(UVec2::new(1280, 720)), options.size.is_none());
        let window_options = WindowOptions { title: "i3t", size, visible: !keeps_placement, debug: options.for_tests };
        let mut window = Window::open(window_options, |monitor| preferences.ui_scale(monitor))?;
        if keeps_placement {
            let scale = window.monitor_scale();
            preferences.window.restore(&mut window.context, scale);
            window.context.window.show();
        }

        let woken = Arc::new(AtomicBool::new(false));
        let (flag, wake_loop) = (Arc::clone(&woken), window.waker());
        let wake = Arc::new(move || {
            flag.store(true, Ordering::Release);
            wake_loop();
        });
        let notes = FrameNotes::new(options.for_tests);
        let mut app = App::new(&window.context.gl, options, preferences, problems, wake)?;
        app.state.chooser.parent = DialogParent::of(&window.context.window);
        let frames_owed = FRAMES_TO_SETTLE;
        Ok(Self {
            app,
            window,
            notes,
            woken,
            frames_owed,
            has_input_left: false,
            has_failed: false,
            store,
            keeps_placement,
            presentation: None,
            has_told_of_filling: false,
            has_dialog: false,
            last_frame_time: 0.0,
            title: String::new(),
        })
    }

    pub fn handle_event(&mut self, event: WindowEvent) {
        match event {
            WindowEvent::Close => {
                self.window.context.window.set_should_close(false);
                self.app.close_requested();
            }
            WindowEvent::FileDrop(paths) => self.app.files_dropped(paths),
            WindowEvent::Pos(..) | WindowEvent::CharModifiers(..) => return,
            event => self.window.input.push(event),
        }
        self.frames_owed = FRAMES_TO_SETTLE;
    }

    /// When the next frame is due, on the clock that [`Self::frame`] is given; infinity while nothing happens.
    pub fn next_frame_time(&self) -> f64 {
        let is_due = self.frames_owed > 0 || self.woken.load(Ordering::Acquire);
        match () {
            () if is_due => 0.0,
            () if self.window.is_out_of_sight() => self.notes.wake_time().max(self.last_frame_time + 1.0),
            () => self.notes.wake_time(),
        }
    }

    /// Draws one frame into the back buffer. `now` is in seconds and never goes back.
    pub fn frame(&mut self, now: f64) {
        let started = Instant::now();
        let (was_owed, popups) = (self.frames_owed > 0, raw::open_popups(&self.window.imgui));
        let windows = self.app.state.open_windows.clone();
        let elapsed = (now - self.last_frame_time) as f32;
        let was_asleep = self.notes.wake_time() > self.last_frame_time;
        let seconds = elapsed.clamp(0.0, if was_asleep { 1.0 / 30.0 } else { LONGEST_STEP_SECONDS });
        let is_catching_up = self.has_input_left;
        self.last_frame_time = now;
        self.frames_owed = self.frames_owed.saturating_sub(1);
        if self.woken.swap(false, Ordering::AcqRel) || self.window.has_waiting_input() {
            self.frames_owed = FRAMES_TO_SETTLE;
        }
        if !self.notes.begin_frame() {
            self.window.feed_input();
        }

        let state = &mut self.app.state;
        self.window.outside.main_scale = state.preferences.ui_scale.is_none().then(|| self.window.monitor_scale());
        self.window.outside.follow_main_window(&mut self.window.imgui, &self.window.context.window);
        if state.layouts.apply_wanted(&mut self.window, &mut state.open_windows) {
            self.frames_owed = FRAMES_TO_SETTLE;
        }

        let state = &self.app.state;
        let (theme, translator) = (Rc::clone(&state.theme), Rc::clone(&state.translator));
        let (scale, is_presenting) = (self.ui_scale(), self.presentation.is_some());
        theme.apply(self.window.imgui.style_mut(), scale);
        // Events that arrived together are handed to ImGui one frame after another. If those frames are slow, ImGui
        // must still see the two clicks of a double click as close in time.
        let input_seconds = if is_catching_up { elapsed.min(1.0 / 60.0) } else { elapsed };
        let (ui, fonts) = self.window.begin_frame(input_seconds, scale);
        self.notes.follow_pointer(ui.io().mouse_pos);
        let gui = Gui {
            ui,
            theme: &theme,
            translator: &translator,
            fonts,
            scale,
            is_presenting,
            now,
            seconds,
            notes: &self.notes,
        };
        self.app.draw(&gui);
        if let Some(presentation) = &self.presentation {
            presentation.draw_hint(&gui);
        }
        let is_dragging = gui.ui.is_any_mouse_down();
        let has_dialog = raw::is_dialog_open(gui.ui);
        if !std::mem::replace(&mut self.has_dialog, has_dialog) && has_dialog {
            self.window.outside.hand_focus_to(&mut self.window.context.window);
        }
        let inserts = self.notes.take_inserts();
        if self.window.end_frame(FrameContent { background: theme[Color::WindowBackground], inserts: &inserts }) {
            self.frames_owed = FRAMES_TO_SETTLE;
        }
        self.app.end_frame();
        self.serve_window_commands(now);
        self.has_input_left = self.window.has_waiting_input();
        if raw::open_popups(&self.window.imgui) != popups || self.app.state.open_windows != windows {
            self.frames_owed = FRAMES_TO_SETTLE;
        }
        self.app.state.frame_times.record(now, started.elapsed().as_secs_f32());
        if was_owed && self.frames_owed == 0 && !is_dragging {
            self.remember();
        }

        let title = self.app.title();
        if title != self.title {
            self.window.context.window.set_title(&title.replace('\0', ""));
            self.title = title;
        }
    }

    pub(crate) fn present(&mut self) {
        let started = Instant::now();
        self.window.present();
        self.app.state.frame_times.record_present(started.elapsed().as_secs_f32());
    }

    /// Saves what has changed of the preferences and the layout. Where a presentation puts the windows is not kept.
    fn remember(&mut self) {
        let state = &mut self.app.state;
        if self.keeps_placement && !self.window.full_screen.is_on() {
            state.preferences.window.follow(&self.window.context.window);
        }
        if self.presentation.is_none()
            && let Err(error) = state.layouts.remember(&mut self.window, &state.open_windows)
        {
            state.log.warn(error);
        }
        state.log.extend_warnings(self.store.save_if_changed(&state.preferences));
    }

    pub fn has_quit(&self) -> bool {
        self.app.has_quit()
    }
}

impl Drop for Shell {
    fn drop(&mut self) {
        if !std::thread::panicking() {
            self.remember();
        }
    }
}

/// For tests and benchmarks.
impl Shell {
    pub fn state(&self) -> &State {
        &self.app.state
    }

    /// Changes made through this are shown by the next frame.
    pub fn state_mut(&mut self) -> &mut State {
        self.frames_owed = FRAMES_TO_SETTLE;
        &mut self.app.state
    }

    /// The widgets of the last frame; empty without [`Options::for_tests`].
    pub fn names(&self) -> std::cell::Ref<'_, Names> {
        self.notes.names()
    }

    /// The corner on the desktop and the size of each window outside the main one.
    pub fn outside_windows(&self) -> Vec<(glam::IVec2, glam::IVec2)> {
        self.window.outside.areas().into_iter().map(|area| (area.corner, area.size)).collect()
    }

    pub fn title(&self) -> &str {
        &self.title
    }

    /// Whether all input has been seen and its effects shown. Animations may still run.
    pub fn is_settled(&self) -> bool {
        self.frames_owed == 0 && !self.woken.load(Ordering::Acquire)
    }

    /// The last frame, unless it has been presented.
    pub fn screenshot(&self) -> RgbaImage {
        let mut image =
            Framebuffer::window(&self.window.context.gl).read_image(Rect::of_size(self.window.pixel_size()));
        image::imageops::flip_vertical_in_place(&mut image);
        for pixel in image.pixels_mut() {
            pixel[3] = u8::MAX;
        }
        image
    }

    /// How many pixels of the windows have been painted anew so far.
    pub fn painted_pixels(&self) -> u64 {
        self.window.painter.painted_pixels()
    }

    /// Has the next frame painted whole, whatever has changed.
    pub fn forget_last_frame(&mut self) {
        self.window.picture.forget();
    }

    pub fn context(&mut self) -> &mut crate::viewport::context::Context {
        &mut self.window.context
    }
}
