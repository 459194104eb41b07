//! The widgets that edit the preferences which all Scene Views share.

use crate::core::text::message::phrase;
use crate::gui::preferences::{ManipulatorPreferences, SceneViewPreferences};
use crate::gui::widgets::Gui;
use crate::viewport::navigation::{ControlScheme, NavigationSettings};
use crate::viewport::{GridSettings, Shading};

pub(super) fn manipulators(gui: &Gui, preferences: &mut ManipulatorPreferences) {
    gui.slider(phrase("Size"), &mut preferences.size, 0.01..=1.0);
    gui.checkbox(phrase("Outer ring"), &mut preferences.outer_ring);
    gui.ui.text_disabled(gui.tr("Ctrl snaps, Shift slows down, Esc cancels"));
    for (label, step) in [
        (phrase("Snap distance"), &mut preferences.snap_distance),
        (phrase("Snap angle in degrees"), &mut preferences.snap_degrees),
        (phrase("Snap factor"), &mut preferences.snap_factor),
    ] {
        gui.ui.set_next_item_width(150.0 * gui.scale);
        if gui.ui.input_float(gui.label(label), step).display_format("%g").build() {
            *step = if step.is_finite() { step.max(0.0) } else { 0.0 };
        }
        gui.name_item(label);
    }
}

/// The Scene View's part of the Preferences window.
pub fn preferences_section(gui: &Gui, preferences: &mut SceneViewPreferences) {
    group(gui, phrase("Navigation"), || navigation(gui, &mut preferences.navigation));
    group(gui, phrase("Manipulators"), || manipulators(gui, &mut preferences.manipulators));
    group(gui, phrase("Lighting model"), || {
        let models = [(Shading::BlinnPhong, "Blinn-Phong"), (Shading::Phong, "Phong")];
        radio_row(gui, &mut preferences.shading, models);
    });
    group(gui, phrase("Highlight"), || outlines(gui, preferences));
    group(gui, phrase("Grid"), || grid(gui, &mut preferences.grid));
    group(gui, phrase("Local grid"), || grid(gui, &mut preferences.local_grid));
    group(gui, phrase("Model previews"), || {
        let previews = &mut preferences.previews;
        gui.slider(phrase("Model preview FOV"), &mut previews.fov_degrees, 5.0..=120.0);
        gui.slider(phrase("Model preview radius"), &mut previews.radius_factor, 0.1..=10.0);
        gui.slider(phrase("Model preview rotate speed"), &mut previews.degrees_per_second, 0.0..=100.0);
    });
}

fn group(gui: &Gui, english: &'static str, body: impl FnOnce()) {
    let node = gui.ui.tree_node(gui.label(english));
    gui.name_item(english);
    if node.is_some() {
        gui.scoped(english, body);
    }
}

fn radio_row<T: Copy + PartialEq>(gui: &Gui, value: &mut T, choices: impl IntoIterator<Item = (T, &'static str)>) {
    for (choice, name) in choices {
        gui.ui.radio_button(name, value, choice);
        gui.name_item(name);
        gui.ui.same_line();
    }
    gui.ui.new_line();
}

fn navigation(gui: &Gui, settings: &mut NavigationSettings) {
    radio_row(gui, &mut settings.scheme, ControlScheme::ALL.map(|scheme| (scheme, scheme.label())));
    let wrapping = gui.ui.push_text_wrap_pos();
    scheme_help(gui, settings.scheme);
    wrapping.end();
    gui.slider(phrase("Rotate speed"), &mut settings.rotate_speed, 0.05..=1.5);
    gui.slider(phrase("Pan speed"), &mut settings.pan_speed, 0.1..=4.0);
    gui.slider(phrase("Zoom speed"), &mut settings.zoom_speed, 0.1..=4.0);
    gui.slider(phrase("Flying speed"), &mut settings.fly_speed, 0.1..=4.0);
    gui.slider(phrase("Seconds to change the viewpoint"), &mut settings.transition_seconds, 0.0..=1.0);
    gui.checkbox(phrase("Zoom towards the pointer"), &mut settings.zoom_to_pointer);
    gui.checkbox(phrase("Smooth scroll"), &mut settings.smooth_scroll);
    gui.checkbox(phrase("Show the pivot while the view moves"), &mut settings.show_pivot);
}

/// How each move is made in this scheme.
pub(super) fn scheme_help(gui: &Gui, scheme: ControlScheme) {
    for (action, ways) in scheme.help(&|english| gui.tr(english)) {
        gui.ui.text_disabled(format!("{}: {}", gui.tr(action), ways));
    }
}

fn outlines(gui: &Gui, preferences: &mut SceneViewPreferences) {
    gui.color(phrase("Selected objects"), &mut preferences.selection_color);
    gui.color(phrase("Influenced models"), &mut preferences.influence_color);
    gui.checkbox(phrase("Outline the object under the pointer"), &mut preferences.outline_hovered);
    gui.checkbox(phrase("Outlines in Screens"), &mut preferences.outlines_in_screens);
    let outline = &mut preferences.outline;
    gui.slider(phrase("Downscale factor"), &mut outline.downscale, 0.01..=1.0);
    gui.whole_slider(phrase("Kernel size"), &mut outline.kernel, 1..=10);
    gui.slider(phrase("Blur cutoff"), &mut outline.cutoff, 0.01..=1.0);
    gui.checkbox(phrase("Use depth"), &mut outline.use_depth);
    gui.slider(phrase("Darken factor"), &mut outline.hidden_darken, 0.0..=1.0);
    gui.slider(phrase("Desaturate factor"), &mut outline.hidden_desaturate, 0.0..=1.0);
}

fn grid(gui: &Gui, settings: &mut GridSettings) {
    let GridSettings { size, line_width, fine_fade, coarse_fade, .. } = settings;
    gui.slider(phrase("Size"), size, 0.01..=2.0);
    gui.slider(phrase("Line width"), line_width, 0.01..=5.0);
    let labels = [phrase("Fade 1 start"), phrase("Fade 1 end"), phrase("Fade 2 start"), phrase("Fade 2 end")];
    for (label, value) in labels.into_iter().zip(fine_fade.iter_mut().chain(coarse_fade)) {
        gui.slider(label, value, 0.0..=1.0);
    }
}
