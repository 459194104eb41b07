//! Windows ▸ Application Statistics. It shows the frames that were drawn anyway, and asks for none itself.

use glam::Vec2;

use crate::core::text::message::phrase;
use crate::gui::state::State;
use crate::gui::theme::Color;
use crate::gui::widgets::{Gui, Panel};
use crate::gui::window_names::STATISTICS;
use crate::message;

pub fn draw(gui: &Gui, state: &mut State) {
    let panel = Panel::plain(STATISTICS, phrase("Application Statistics"), Vec2::new(400.0, 430.0));
    state.panel(gui, &panel, |state| {
        let (times, document) = (&state.frame_times, &state.session.document);
        gui.wrapped(Color::Text, &gui.say(&message!("Frame {}, nodes: {}", times.count, document.nodes().count())));
        graph(gui, phrase("Frames per second"), times.rates());
        graph(gui, phrase("Processor time of a frame, ms"), times.interface_ms());
        graph(gui, phrase("Wait for the graphics card and VSync, ms"), times.present_ms());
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
