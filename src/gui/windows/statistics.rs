//! Windows ▸ Application Statistics. It shows the frames that were drawn anyway, and asks for none itself.

use std::collections::VecDeque;

use glam::Vec2;

use super::STATISTICS;
use crate::core::text::message::phrase;
use crate::gui::state::State;
use crate::gui::theme::Color;
use crate::gui::widgets::{Gui, Panel};
use crate::message;

const KEPT_FRAMES: usize = 500;

#[derive(Clone, Copy)]
struct Frame {
    start: f64,
    interface_ms: f32,
    present_ms: f32,
}

#[derive(Default)]
pub struct FrameTimes {
    /// The oldest first.
    latest: VecDeque<Frame>,
    pub count: u64,
}

impl FrameTimes {
    pub fn record(&mut self, start: f64, seconds: f32) {
        if self.latest.len() == KEPT_FRAMES {
            self.latest.pop_front();
        }
        self.latest.push_back(Frame { start, interface_ms: seconds * 1e3, present_ms: 0.0 });
        self.count += 1;
    }

    /// How long the last frame then waited for the graphics card and the monitor.
    pub fn record_present(&mut self, seconds: f32) {
        self.latest.back_mut().into_iter().for_each(|frame| frame.present_ms = seconds * 1e3);
    }

    /// For each frame, how many were drawn in the second up to it.
    fn rates(&self) -> impl Iterator<Item = f32> {
        let first_of_second = |frame: &Frame| self.latest.partition_point(|earlier| earlier.start <= frame.start - 1.0);
        self.latest.iter().enumerate().map(move |(index, frame)| (index + 1 - first_of_second(frame)) as f32)
    }
}

pub fn draw(gui: &Gui, state: &mut State) {
    let panel = Panel::plain(STATISTICS, phrase("Application Statistics"), Vec2::new(400.0, 430.0));
    gui.panel(state, &panel, |state| {
        let (times, document) = (&state.frame_times, &state.session.document);
        gui.wrapped(Color::Text, &gui.say(&message!("Frame {}, nodes: {}", times.count, document.nodes().count())));
        graph(gui, phrase("Frames per second"), times.rates());
        graph(gui, phrase("Processor time of a frame, ms"), times.latest.iter().map(|frame| frame.interface_ms));
        graph(
            gui,
            phrase("Wait for the graphics card and VSync, ms"),
            times.latest.iter().map(|frame| frame.present_ms),
        );
        gui.wrapped(
            Color::DisabledText,
            gui.tr("Frames are drawn only while something changes, so these figures stand still at rest."),
        );
    });
}

fn graph(gui: &Gui, title: &'static str, values: impl Iterator<Item = f32>) {
    let values: Vec<_> = values.collect();
    let (last, most) = (values.last().copied().unwrap_or(0.0), values.iter().copied().fold(0.0, f32::max));
    gui.text(title);
    let caption = gui.say(&message!("now {}, at most {}", format!("{last:.1}"), format!("{most:.1}")));
    let size = [gui.ui.content_region_avail()[0], 64.0 * gui.scale];
    let plot = gui.ui.plot_lines(format!("##{title}"), &values).overlay_text(caption).graph_size(size);
    plot.scale_min(0.0).scale_max(most.max(1.0) * 1.5).build();
}
