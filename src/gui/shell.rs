//! Runs the application in a window. The loop sleeps until there is input or something is animating.

use std::path::PathBuf;
use std::rc::Rc;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

use glam::UVec2;
use glfw::WindowEvent;
use image::RgbaImage;

use super::app::App;
use super::files::ChooserBackend;
use super::platform::Window;
use super::preferences::Preferences;
use super::state::State;
use super::theme::Color;
use super::widgets::{FrameNotes, Gui, Names};
use crate::core::message::Message;
use crate::viewport::context::WindowOptions;
use crate::viewport::gl::{Framebuffer, Rect};
use crate::viewport::models::import::Importer;

/// ImGui sizes a new popup in one frame and shows it in the next; one more shows what a click changed.
const FRAMES_TO_SETTLE: u32 = 3;
/// Animations never jump further than this, however slow a frame was.
const LONGEST_STEP_SECONDS: f32 = 0.25;

pub struct Options {
    pub scene: Option<PathBuf>,
    /// An I3T `Data` folder.
    pub data_folder: Option<PathBuf>,
    /// Where preferences are kept. Without it nothing is remembered.
    pub user_folder: Option<PathBuf>,
    /// `None` takes the size of the last run.
    pub size: Option<UVec2>,
    pub importer: Importer,
    pub chooser: ChooserBackend,
    /// Names the widgets, collects OpenGL's complaints, speaks English, and waits for models instead of loading
    /// them in the background.
    pub for_tests: bool,
}

pub struct Shell {
    /// Before the window, since its textures must go before the OpenGL context.
    app: App,
    window: Window,
    notes: FrameNotes,
    /// Set by threads that have something to show.
    woken: Arc<AtomicBool>,
    frames_owed: u32,
    frames_drawn: u64,
    last_frame_time: f64,
    title: String,
}

impl Shell {
    pub fn open(options: Options) -> Result<Self, Message> {
        let (preferences, note) = Preferences::load(options.user_folder.as_deref());
        let size = options.size.unwrap_or(UVec2::new(1280, 720));
        let window_options = WindowOptions { title: "i3t", size, visible: true, debug: options.for_tests };
        let mut window = Window::open(window_options, |monitor| preferences.ui_scale(monitor))?;
        window.imgui.load_ini_settings(include_str!("../../Data/layouts/Default.ini"));

        let woken = Arc::new(AtomicBool::new(false));
        let (flag, wake_loop) = (Arc::clone(&woken), window.waker());
        let wake = Arc::new(move || {
            flag.store(true, Ordering::Release);
            wake_loop();
        });
        let notes = FrameNotes::new(options.for_tests);
        let mut app = App::new(&window.context.gl, options, preferences, wake)?;
        app.state.log.extend_warnings(note);
        let frames_owed = FRAMES_TO_SETTLE;
        Ok(Self { app, window, notes, woken, frames_owed, frames_drawn: 0, last_frame_time: 0.0, title: String::new() })
    }

    /// Returns when the user quits.
    pub fn run(mut self) {
        self.window.context.glfw.set_swap_interval(glfw::SwapInterval::Sync(1));
        let start = Instant::now();
        while !self.has_quit() {
            let wait = self.next_frame_time() - start.elapsed().as_secs_f64();
            for event in self.window.wait_for_events(wait) {
                self.handle_event(event);
            }
            let now = start.elapsed().as_secs_f64();
            if self.next_frame_time() <= now {
                self.frame(now);
                self.present();
            }
        }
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
            () if self.window.context.window.is_iconified() => self.notes.wake_time().max(self.last_frame_time + 1.0),
            () => self.notes.wake_time(),
        }
    }

    /// Draws one frame into the back buffer. `now` is in seconds and never goes back.
    pub fn frame(&mut self, now: f64) {
        let elapsed = (now - self.last_frame_time) as f32;
        let was_asleep = self.notes.wake_time() > self.last_frame_time;
        let seconds = elapsed.clamp(0.0, if was_asleep { 1.0 / 30.0 } else { LONGEST_STEP_SECONDS });
        self.last_frame_time = now;
        self.frames_owed = self.frames_owed.saturating_sub(1);
        if self.woken.swap(false, Ordering::AcqRel) || self.window.has_waiting_input() {
            self.frames_owed = FRAMES_TO_SETTLE;
        }
        if !self.notes.begin_frame() {
            self.window.feed_input();
        }

        let state = &self.app.state;
        let (theme, translator) = (Rc::clone(&state.theme), Rc::clone(&state.translator));
        let scale = state.preferences.ui_scale(self.window.monitor_scale());
        theme.apply(self.window.imgui.style_mut(), scale);
        let (ui, fonts) = self.window.begin_frame(elapsed, scale);
        let gui = Gui { ui, theme: &theme, translator: &translator, fonts, scale, now, seconds, notes: &self.notes };
        self.app.draw(&gui);
        self.window.end_frame(theme[Color::WindowBackground]);
        self.app.end_frame();
        self.frames_drawn += 1;

        let title = self.app.title();
        if title != self.title {
            self.window.context.window.set_title(&title.replace('\0', ""));
            self.title = title;
        }
    }

    pub fn present(&mut self) {
        self.window.present();
    }

    pub fn has_quit(&self) -> bool {
        self.app.has_quit()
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

    pub fn title(&self) -> &str {
        &self.title
    }

    pub fn frames_drawn(&self) -> u64 {
        self.frames_drawn
    }

    /// Whether all input has been seen and its effects shown. Animations may still run.
    pub fn is_settled(&self) -> bool {
        self.frames_owed == 0 && !self.woken.load(Ordering::Acquire)
    }

    /// The last frame, unless it has been presented.
    pub fn screenshot(&self) -> RgbaImage {
        let mut image =
            Framebuffer::window(&self.window.context.gl).read_image(Rect::of_size(self.window.pixel_size()));
        image.pixels_mut().for_each(|pixel| pixel[3] = u8::MAX);
        image
    }

    pub fn context(&mut self) -> &mut crate::viewport::context::Context {
        &mut self.window.context
    }
}
