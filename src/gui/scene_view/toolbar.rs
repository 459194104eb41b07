//! The buttons that float over a view.

use glam::Vec2;
use lucide_icons::Icon;
use node_canvas::Rect;

use crate::core::document::views::SceneView;
use crate::core::text::message::phrase;
use crate::gui::commands::Command;
use crate::gui::theme::Color;
use crate::gui::widgets::Gui;
use crate::viewport::navigation::{ControlScheme, Gesture};
use crate::viewport::scene::ViewSettings;

pub const SIDE: f32 = 28.0;
pub const GAP: f32 = 4.0;
pub const MARGIN: f32 = 6.0;

/// Lays buttons out in a row, and remembers their places so that presses on them stay out of the scene.
#[derive(Default)]
pub struct Buttons {
    pub cursor: Vec2,
    /// In place of the colour of text.
    pub ink: Option<glam::Vec4>,
    /// With the move that dragging the button makes.
    placed: Vec<(Rect, Option<Gesture>)>,
}

impl Buttons {
    /// `Some` if there is a button at this point of the window.
    pub fn at(&self, point: Vec2) -> Option<Option<Gesture>> {
        self.placed.iter().find(|(rect, _)| rect.contains(point)).map(|(_, gesture)| *gesture)
    }

    /// Makes the place of another widget count as a button's.
    pub fn reserve(&mut self, rect: Rect) {
        self.placed.push((rect, None));
    }

    pub fn space(&mut self, gui: &Gui) {
        self.cursor.x += 2.0 * GAP * gui.scale;
    }

    pub fn text_width(gui: &Gui, text: &str) -> f32 {
        (gui.ui.calc_text_size(text)[0] + 12.0 * gui.scale).max(SIDE * gui.scale)
    }

    /// Shows `text` as it is.
    pub fn text(&mut self, gui: &Gui, name: &str, text: &str, is_on: bool) -> bool {
        let ui = gui.ui;
        let rect = Rect::at(self.cursor.round(), Vec2::new(Self::text_width(gui, text), SIDE * gui.scale).round());
        self.cursor.x = rect.max.x + GAP * gui.scale;
        self.placed.push((rect.grown(GAP * gui.scale / 2.0), None));
        ui.set_cursor_screen_pos(rect.min.to_array());
        let is_pressed = ui.invisible_button(name, rect.size().to_array());
        gui.name_item(name);
        let resting = if ui.is_item_hovered() { Color::DimButtonHovered } else { Color::DimButton };
        let fill = gui.theme[if is_on || ui.is_item_active() { Color::DimButtonToggled } else { resting }];
        let list = ui.get_window_draw_list();
        let outline = || list.add_rect(rect.min.to_array(), rect.max.to_array(), gui.theme[Color::Border].to_array());
        list.add_rect(rect.min.to_array(), rect.max.to_array(), fill.to_array())
            .filled(true)
            .rounding(4.0 * gui.scale)
            .build();
        outline().rounding(4.0 * gui.scale).build();
        let corner = (rect.center() - Vec2::from(ui.calc_text_size(text)) / 2.0).round();
        list.add_text(corner.to_array(), self.ink.unwrap_or(gui.theme[Color::Text]).to_array(), text);
        is_pressed
    }

    /// The tooltip has the English name, and under it the hint as it is.
    pub fn icon(&mut self, gui: &Gui, icon: Icon, english: &'static str, hint: &str, is_on: bool) -> bool {
        self.explained(gui, &icon.unicode().to_string(), english, hint, is_on)
    }

    /// As [`Self::icon`], with any text on the button.
    pub fn explained(&mut self, gui: &Gui, text: &str, english: &'static str, hint: &str, is_on: bool) -> bool {
        let is_pressed = self.text(gui, english, text, is_on);
        if gui.ui.is_item_hovered() && !gui.ui.is_any_mouse_down() {
            gui.tooltip(|| {
                gui.text(english);
                if !hint.is_empty() {
                    gui.colored_paragraph(Color::DisabledText, hint);
                }
            });
        }
        is_pressed
    }

    pub fn command(&mut self, gui: &Gui, icon: Icon, command: Command, is_on: bool) -> Option<Command> {
        let shortcuts: Vec<_> = command.shortcuts().iter().map(|shortcut| shortcut.text()).collect();
        self.icon(gui, icon, command.label(), &shortcuts.join(", "), is_on).then_some(command)
    }

    fn gesture(&mut self, gui: &Gui, icon: Icon, gesture: Gesture, scheme: ControlScheme) {
        let hint = gui.say(&crate::message!(
            "Drag this button, or in the view: {}",
            scheme.shortcuts(gesture, &|english| gui.tr(english))
        ));
        self.icon(gui, icon, gesture.label(), &hint, false);
        if let Some((_, bound)) = self.placed.last_mut() {
            *bound = Some(gesture);
        }
    }
}

/// Returns the command whose button was pressed.
pub fn draw(
    gui: &Gui,
    view: &mut SceneView,
    has_world_grid: bool,
    scheme: ControlScheme,
    area: Rect,
    buttons: &mut Buttons,
) -> Option<Command> {
    const VISIBILITY: &str = phrase("What is shown");
    let mut settings = ViewSettings::of(view);
    buttons.cursor = area.min + MARGIN * gui.scale;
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
