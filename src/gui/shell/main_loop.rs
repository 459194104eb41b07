//! The loop, which sleeps until there is input or something is animating.

use std::cell::{Cell, RefCell};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::rc::Rc;
use std::time::Instant;

use super::Shell;
use crate::gui::platform::pacing;

impl Shell {
    /// Returns when the user quits.
    pub fn run(self) {
        let start = Instant::now();
        let mut glfw = self.window.context.glfw.clone();
        let shell = Rc::new(RefCell::new(self));
        let panic = Rc::new(Cell::new(None));

        // While the user drags the window's edge, Windows and macOS do not return from the wait for events, but they
        // do ask for the window to be drawn. A panic cannot pass through them, so it is carried round.
        let (resized, caught) = (Rc::downgrade(&shell), Rc::clone(&panic));
        shell.borrow_mut().window.context.window.set_refresh_callback(move |_| {
            if let Some(shell) = resized.upgrade()
                && let Ok(mut shell) = shell.try_borrow_mut()
                && !shell.has_failed
                && shell.window.new_size().is_some()
                && let Err(cause) = catch_unwind(AssertUnwindSafe(|| shell.show_frame(start.elapsed().as_secs_f64())))
            {
                shell.has_failed = true;
                caught.set(Some(cause));
            }
        });

        while !shell.borrow().has_quit() {
            let wait = shell.borrow_mut().paced_frame_time() - start.elapsed().as_secs_f64();
            pacing::wait_for_events(&mut glfw, wait);
            if let Some(cause) = panic.take() {
                resume_unwind(cause);
            }
            let mut shell = shell.borrow_mut();
            for event in shell.window.take_events() {
                shell.handle_event(event);
            }
            let now = start.elapsed().as_secs_f64();
            if shell.paced_frame_time() <= now {
                shell.show_frame(now);
            }
        }
    }

    /// As [`Self::next_frame_time`], but no sooner than the monitor and the user's limit allow.
    pub fn paced_frame_time(&mut self) -> f64 {
        self.window.touchpad.speed = self.app.state.preferences.touchpad_speed();
        self.next_frame_time().max(self.last_frame_time + self.frame_period())
    }

    /// The least time from one frame to the next.
    fn frame_period(&mut self) -> f64 {
        let preferences = &self.app.state.preferences;
        self.window.pace(preferences.vsync).max(preferences.frame_seconds())
    }

    fn show_frame(&mut self, now: f64) {
        let started = Instant::now();
        self.frame(now);
        self.present();
        self.judge_pace(started.elapsed().as_secs_f64());
    }

    /// Takes how long the last frame took, with its presenting. Only this ever lowers the quality of moving pictures.
    pub(crate) fn judge_pace(&mut self, seconds: f64) {
        let period = self.frame_period();
        self.app.state.graphics.pace.end_frame(seconds, period);
    }
}
