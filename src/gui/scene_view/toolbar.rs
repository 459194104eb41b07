//! The buttons that float over a view.

use lucide_icons::Icon;

use crate::core::document::views::SceneView;
use crate::core::text::message::phrase;
use crate::gui::commands::Command;
use crate::gui::widgets::Gui;
use crate::gui::widgets::overlay_buttons::Buttons;
use crate::viewport::navigation::{ControlScheme, Gesture};
use crate::viewport::scene::ViewSettings;

/// Returns the command whose button was pressed.
pub fn draw(
    gui: &Gui,
    view: &mut SceneView,
    has_world_grid: bool,
    scheme: ControlScheme,
    buttons: &mut Buttons,
) -> Option<Command> {
    const VISIBILITY: &str = phrase("What is shown");
    let mut settings = ViewSettings::of(view);
    if buttons.icon(gui, Icon::Eye, VISIBILITY, "", false) {
        gui.ui.open_popup(VISIBILITY);
    }
    gui.ui.popup(VISIBILITY, || {
        let show = &mut settings.show;
        gui.scoped(VISIBILITY, || {
            gui.checkbox(phrase("Objects"), &mut show.objects);
            gui.checkbox(phrase("Axes"), &mut show.axes);
            gui.checkbox(phrase("Grid"), &mut show.grid);
            gui.checkbox(phrase("Cameras"), &mut show.cameras);
            gui.checkbox(phrase("Frustums"), &mut show.frustums);
        });
    });
    let lighting = gui.tr("The light stands still instead of following the view");
    view.light_follows_camera ^=
        buttons.icon(gui, Icon::Globe, phrase("World space lighting"), lighting, !view.light_follows_camera);
    let keys = gui.tr("Ctrl snaps, Shift slows down, Esc cancels");
    view.show_manipulators ^=
        buttons.icon(gui, Icon::Move3d, phrase("Show manipulators"), keys, view.show_manipulators);
    settings.show.grid ^=
        has_world_grid && buttons.icon(gui, Icon::Grid3x3, phrase("Show grid"), "", settings.show.grid);
    settings.store(view);

    buttons.space(gui);
    let pressed = [
        buttons.command(gui, Icon::Focus, Command::CenterOnSelection, false),
        buttons.command(gui, Icon::Fullscreen, Command::CenterOnScene, false),
        buttons.command(gui, Icon::Cuboid, Command::Orthographic, view.camera.orthographic),
    ];
    buttons.space(gui);
    for (icon, gesture) in [(Icon::Orbit, Gesture::Orbit), (Icon::Hand, Gesture::Pan), (Icon::ZoomIn, Gesture::Zoom)] {
        buttons.gesture(gui, icon, gesture, scheme);
    }
    pressed.into_iter().flatten().next()
}
