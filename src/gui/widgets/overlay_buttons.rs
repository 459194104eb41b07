//! Rows of buttons that float over a Scene View or the Workspace.

use glam::Vec2;
use lucide_icons::Icon;
use node_canvas::Rect;

use super::Gui;
use crate::gui::theme::Color;
use crate::viewport::navigation::{ControlScheme, Gesture};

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

    /// A button that moves the view while it is dragged.
    pub fn gesture(&mut self, gui: &Gui, icon: Icon, gesture: Gesture, scheme: ControlScheme) {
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
