//! How long the latest frames took.

use std::collections::VecDeque;

const KEPT_FRAMES: usize = 500;

#[derive(Clone, Copy)]
struct FrameTime {
    start: f64,
    interface_ms: f32,
    present_ms: f32,
}

#[derive(Default)]
pub struct FrameTimes {
    /// The oldest first.
    latest: VecDeque<FrameTime>,
    pub count: u64,
}

impl FrameTimes {
    pub(crate) fn record(&mut self, start: f64, seconds: f32) {
        if self.latest.len() == KEPT_FRAMES {
            self.latest.pop_front();
        }
        self.latest.push_back(FrameTime { start, interface_ms: seconds * 1e3, present_ms: 0.0 });
        self.count += 1;
    }

    /// How long the last frame then waited for the graphics card and the monitor.
    pub(crate) fn record_present(&mut self, seconds: f32) {
        if let Some(frame) = self.latest.back_mut() {
            frame.present_ms = seconds * 1e3;
        }
    }

    pub(crate) fn interface_ms(&self) -> impl Iterator<Item = f32> {
        self.latest.iter().map(|frame| frame.interface_ms)
    }

    pub(crate) fn present_ms(&self) -> impl Iterator<Item = f32> {
        self.latest.iter().map(|frame| frame.present_ms)
    }

    /// For each frame, how many were drawn in the second up to it.
    pub(crate) fn rates(&self) -> impl Iterator<Item = f32> {
        let first_of_second =
            |frame: &FrameTime| self.latest.partition_point(|earlier| earlier.start <= frame.start - 1.0);
        self.latest.iter().enumerate().map(move |(index, frame)| (index + 1 - first_of_second(frame)) as f32)
    }
}
