//! A view's Settings and View menus, and its items in the main menu.

use glam::Vec2;

use super::preferences::{manipulators, scheme_help};
use crate::core::document::Document;
use crate::core::document::views::{MAX_VIEWS, SceneView};
use crate::core::math::view_camera::CameraMode;
use crate::core::text::message::phrase;
use crate::gui::commands::Command;
use crate::gui::platform::raw;
use crate::gui::preferences::SceneViewPreferences;
use crate::gui::state::State;
use crate::gui::widgets::{Gui, Item};
use crate::gui::window_names::{SCENE_VIEW, scene_view_title};
use crate::viewport::navigation::{ControlScheme, Viewpoint};
use crate::viewport::scene::ViewSettings;
use crate::viewport::{OutlineSettings, Transparency, TransparencyWeight};

pub const VIEWPOINTS: [(Command, Viewpoint); 6] = [
    (Command::ViewRight, Viewpoint::Right),
    (Command::ViewTop, Viewpoint::Top),
    (Command::ViewFront, Viewpoint::Front),
    (Command::ViewLeft, Viewpoint::Left),
    (Command::ViewBottom, Viewpoint::Bottom),
    (Command::ViewBack, Viewpoint::Back),
];

/// Returns the command that was chosen. The menus stay open after a click.
pub fn menu_bar(
    gui: &Gui,
    view: &mut SceneView,
    preferences: &mut SceneViewPreferences,
    picture_size: Vec2,
) -> Option<Command> {
    let _bar = gui.ui.begin_menu_bar()?;
    let (mut settings, mut chosen) = (ViewSettings::of(view), None);
    raw::keeping_menus_open(gui.ui, || {
        gui.menu(phrase("Settings"), || settings_menu(gui, view, &mut settings, preferences));
        gui.menu(phrase("View"), || chosen = view_menu(gui, view, &mut settings, preferences, picture_size));
    });
    settings.store(view);
    chosen
}

fn settings_menu(gui: &Gui, view: &mut SceneView, settings: &mut ViewSettings, preferences: &mut SceneViewPreferences) {
    gui.menu(phrase("Scene"), || {
        view.light_follows_camera ^= gui.toggle(phrase("World space lighting"), &mut !view.light_follows_camera);
    });
    gui.menu(phrase("Manipulators"), || {
        gui.toggle(phrase("Show manipulators"), &mut view.show_manipulators);
        manipulators(gui, &mut preferences.manipulators);
    });
    gui.menu("MSAA", || choice(gui, &mut settings.msaa_samples, [(1, phrase("OFF")), (2, "2x"), (4, "4x"), (8, "8x")]));
    gui.menu(phrase("Highlight"), || {
        choice(gui, &mut preferences.outline, OutlineSettings::PRESETS);
        gui.ui.separator();
        gui.toggle(phrase("Outlines in Screens"), &mut preferences.outlines_in_screens);
    });
    gui.menu(phrase("Transparency"), || {
        let mut is_weighted = settings.transparency == Transparency::Weighted;
        gui.toggle(phrase("Use WBOIT"), &mut is_weighted);
        gui.item_help(phrase("Blends transparent surfaces whatever their order. Off, whole objects are sorted"));
        settings.transparency = if is_weighted { Transparency::Weighted } else { Transparency::Sorted };
        gui.menu_if(phrase("WBOIT weight function"), is_weighted, || {
            choice(gui, &mut settings.transparency_weight, TransparencyWeight::ALL);
        });
    });
}

fn view_menu(
    gui: &Gui,
    view: &mut SceneView,
    settings: &mut ViewSettings,
    preferences: &mut SceneViewPreferences,
    picture_size: Vec2,
) -> Option<Command> {
    let mut chosen = None;
    let mut offer = |command, is_checked| {
        chosen = gui.show(Item::command(command).checked(is_checked)).then_some(command).or(chosen);
    };
    offer(Command::CenterOnSelection, false);
    offer(Command::CenterOnScene, false);
    gui.ui.separator();
    let (camera, navigation) = (&mut view.camera, &mut preferences.navigation);
    let mut mode = camera.mode;
    choice(
        gui,
        &mut mode,
        [(CameraMode::Orbit, phrase("Orbit camera")), (CameraMode::Trackball, phrase("Trackball camera"))],
    );
    camera.switch_mode(mode, picture_size);
    offer(Command::Orthographic, camera.orthographic);
    gui.toggle(phrase("Smooth scroll"), &mut navigation.smooth_scroll);
    gui.menu(phrase("Controls"), || {
        choice(gui, &mut navigation.scheme, ControlScheme::ALL.map(|scheme| (scheme, scheme.label())));
        gui.ui.separator();
        scheme_help(gui, navigation.scheme);
    });
    gui.slider(phrase("Camera fov"), &mut camera.fov_degrees, 1.0..=179.0);
    gui.ui.separator();
    gui.toggle(phrase("Show grid"), &mut settings.show.grid);
    gui.ui.disabled(!settings.show.grid, || {
        gui.checkbox("XZ", &mut settings.grid_lines);
        for (name, is_shown) in ["X", "Y", "Z"].into_iter().zip(&mut settings.grid_axes) {
            gui.ui.same_line();
            gui.checkbox(name, is_shown);
        }
    });
    gui.ui.separator();
    for (command, _) in VIEWPOINTS {
        offer(command, false);
    }
    chosen
}

fn choice<T: PartialEq>(gui: &Gui, value: &mut T, choices: impl IntoIterator<Item = (T, &'static str)>) {
    for (choice, english) in choices {
        if gui.show(Item::new(english).checked(*value == choice)) {
            *value = choice;
        }
    }
}

/// The submenu of the Windows menu that shows, adds and removes views.
pub fn windows_menu(gui: &Gui, state: &mut State) {
    gui.menu(phrase("Scene view window"), || {
        let count = state.session.document.views.len();
        let is_first_open = state.open_windows.contains(SCENE_VIEW);
        if gui.show(Item::verbatim(&scene_view_title(gui, 0, count)).checked(is_first_open)) {
            state.set_open(SCENE_VIEW, !is_first_open);
        }
        let views = &mut state.session.document.views;
        for (index, view) in views.iter_mut().enumerate().skip(1) {
            let mut settings = ViewSettings::of(view);
            settings.closed ^= gui.show(Item::verbatim(&scene_view_title(gui, index, count)).checked(!settings.closed));
            settings.store(view);
        }
        gui.ui.separator();
        if gui.show(Item::new(phrase("New Scene view")).enabled(count < MAX_VIEWS)) {
            views.push(SceneView { camera: views[0].camera, ..SceneView::default() });
        }
        gui.menu_if(phrase("Remove"), count > 1, || {
            let mut chosen = None;
            for index in 1..count {
                if gui.show(Item::verbatim(&scene_view_title(gui, index, count))) {
                    chosen = Some(index);
                }
            }
            if let Some(index) = chosen {
                views.remove(index);
            }
        });
    });
}

/// The submenu of the Edit menu with which a teacher makes a task one of typing numbers.
pub fn restrictions_menu(gui: &Gui, document: &mut Document) {
    gui.menu(phrase("Restrictions"), || {
        let mut restrictions = document.restrictions();
        gui.ui.text_disabled(gui.tr("Saved with the scene, for tasks to be solved by typing"));
        if gui.toggle(phrase("No manipulators"), &mut restrictions.no_manipulators)
            | gui.toggle(phrase("No dragging of cells"), &mut restrictions.no_cell_dragging)
            | gui.toggle(phrase("No findings"), &mut restrictions.no_findings)
        {
            document.set_restrictions(restrictions);
        }
    });
}
