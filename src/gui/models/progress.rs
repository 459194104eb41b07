//! The small window that shows model files being read.

use glam::Vec2;
use imgui::WindowFlags;

use crate::core::text::message::phrase;
use crate::gui::platform::raw;
use crate::gui::widgets::Gui;
use crate::viewport::models::{Library, ModelSource};

const MAX_ROWS: usize = 6;

/// Returns the load that the user has cancelled.
pub fn draw(gui: &Gui, library: &Library) -> Option<ModelSource> {
    let files = library.loading().filter_map(|(source, share)| match source {
        ModelSource::File { path, .. } => Some((source, path.file_name()?.to_string_lossy(), share)),
        ModelSource::Builtin(_) | ModelSource::Generated(_) => None,
    });
    let files: Vec<_> = files.take(MAX_ROWS).collect();
    if files.is_empty() {
        return None;
    }
    let ui = gui.ui;
    raw::place_next_window(ui, Vec2::from(ui.io().display_size) - 12.0 * gui.scale, Vec2::ONE);
    let flags = WindowFlags::NO_DECORATION
        | WindowFlags::ALWAYS_AUTO_RESIZE
        | WindowFlags::NO_SAVED_SETTINGS
        | WindowFlags::NO_FOCUS_ON_APPEARING
        | WindowFlags::NO_DOCKING;
    let _window = ui.window("Loading models").flags(flags).begin()?;
    gui.text(phrase("Loading models"));
    let mut cancelled = None;
    for (source, name, share) in files {
        let _id = ui.push_id(source.to_string());
        imgui::ProgressBar::new(share).size([240.0 * gui.scale, 0.0]).overlay_text(&name).build(ui);
        ui.same_line();
        cancelled = gui.scoped(&name, || gui.button(phrase("Cancel"))).then(|| source.clone()).or(cancelled);
    }
    cancelled
}
