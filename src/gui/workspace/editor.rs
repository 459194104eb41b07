//! Typing in place: a number, a title, or a text.

use glam::Vec2;
use imgui::{Condition, Key, StyleColor, StyleVar, WindowFlags};

use super::angles::{angle_of, degrees_text};
use super::fields::{Field, exact_number};
use super::layout::{Button, HEADER_HEIGHT, Part};
use super::{Workspace, paste_numbers};
use crate::core::document::Document;
use crate::core::math::expression::{self, AngleUnit};
use crate::core::node::NodeId;
use crate::core::node::properties::SettingValue;
use crate::core::text::message::Message;
use crate::gui::state::{Log, Session};
use crate::gui::theme::Color;
use crate::gui::widgets::Gui;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Subject {
    Number(NodeId, Field),
    /// The node's angle in degrees, typed over a locked cell that follows from it.
    Angle(NodeId, Field),
    Title(NodeId),
    Note(NodeId),
    /// A setting, by its key.
    Text(NodeId, &'static str),
}

pub struct Editor {
    subject: Subject,
    /// The text at the start and now; `None` until the first frame.
    texts: Option<(String, String)>,
    error: Option<Message>,
    /// Frames since the field asked for the keyboard.
    age: u32,
    /// Tells ImGui that this is another field than the last.
    serial: u32,
}

#[derive(Clone, Copy, PartialEq)]
enum Ending {
    Enter,
    Tab,
    Escape,
    ClickedAway,
}

impl Workspace {
    pub(super) fn begin_editing(&mut self, subject: Subject) {
        self.editors_opened += 1;
        self.editor = Some(Editor { subject, texts: None, error: None, age: 0, serial: self.editors_opened });
    }

    pub(super) fn draw_editor(&mut self, gui: &Gui, document: &mut Document, log: &mut Log, in_degrees: bool) {
        let Some(mut editor) = self.editor.take() else { return };

        let Some((current, place)) = editor.subject.text(document, in_degrees).zip(self.place_of(gui, editor.subject))
        else {
            return;
        };
        let (original, mut text) = editor.texts.take().unwrap_or_else(|| (current.clone(), current));
        // ImGui would drop the tabs and line breaks of a paste, and make 1005 of the row 1 0 0 5.
        if let Subject::Number(id, field) = editor.subject
            && let Some(pasted) = paste_numbers::several_being_pasted(gui)
        {
            match pasted.and_then(|numbers| paste_numbers::fill(document, log, id, Some(field), &numbers)) {
                Ok(()) => self.wants_focus = true,
                Err(error) => {
                    let texts = Some((original, text));
                    self.editor = Some(Editor { texts, error: Some(error), age: 0, ..editor });
                }
            }
            return gui.animate();
        }
        let ending = editor.field(gui, place, &mut text);
        let is_changed = text != original && ending.is_some_and(|ending| ending != Ending::Escape);
        let result = if is_changed { editor.subject.apply(document, &text, in_degrees) } else { Ok(()) };
        editor.texts = Some((original, text));
        match (ending, result) {
            (None, _) => self.editor = Some(editor),
            (Some(Ending::Enter | Ending::Tab), Err(error)) => {
                self.editor = Some(Editor { error: Some(error), age: 0, ..editor })
            }
            (Some(ending), _) => {
                document.commit();
                self.wants_focus = ending != Ending::ClickedAway;
                if ending == Ending::Tab
                    && let Some(next) = self.neighbour(document, editor.subject, gui.ui.io().key_shift)
                {
                    self.wants_focus = false;
                    self.begin_editing(next);
                }
            }
        }
    }

    /// The text in the open field, unless the document has it already.
    pub(in crate::gui) fn unapplied_text(&self, session: &Session) -> Option<&str> {
        let (original, text) = self.editor.as_ref()?.texts.as_ref()?;
        (self.generation == session.generation && text != original).then_some(text)
    }

    /// Puts what is being typed into a copy of the document. A number that does not parse is left out.
    pub(in crate::gui) fn copy_typing(&self, copy: &mut Document, in_degrees: bool) {
        if let Some(Editor { subject, texts: Some((_, text)), .. }) = &self.editor {
            _ = subject.apply(copy, text, in_degrees);
        }
    }

    /// Makes an edit of what has been typed so far, and leaves the field open.
    pub(in crate::gui) fn apply_typing(&mut self, session: &mut Session, in_degrees: bool) {
        if self.unapplied_text(session).is_none() {
            return;
        }
        let Some(Editor { subject, texts: Some((original, text)), error, .. }) = &mut self.editor else { return };
        match subject.apply(&mut session.document, text, in_degrees) {
            Ok(()) => original.clone_from(text),
            Err(cause) => *error = Some(cause),
        }
        session.document.commit();
    }

    /// Where the field goes on the screen. It is not zoomed, and has room for an expression.
    fn place_of(&self, gui: &Gui, subject: Subject) -> Option<node_canvas::Rect> {
        let (rect, least_size) = match subject {
            Subject::Number(id, field) | Subject::Angle(id, field) => {
                (self.arrangement.part_rect(id, Part::Cell(field))?, Vec2::new(96.0, 0.0))
            }
            Subject::Title(id) => (self.arrangement.part_rect(id, Part::Title)?, Vec2::new(160.0, 0.0)),
            Subject::Text(id, key) => {
                (self.arrangement.part_rect(id, Part::Button(Button::Setting(key)))?, Vec2::new(200.0, 0.0))
            }
            Subject::Note(id) => {
                let rect = self.arrangement.rect(id)?;
                (node_canvas::Rect { min: rect.min + Vec2::Y * HEADER_HEIGHT, ..rect }, Vec2::new(280.0, 120.0))
            }
        };
        let (rect, screen) = (self.camera.rect_to_screen(rect), gui.screen());
        let mut size = rect.size().max(least_size * gui.scale).min(screen.size() * 0.8);
        let mut corner = rect.min;
        if !matches!(subject, Subject::Note(_)) {
            size.y = gui.ui.frame_height();
            corner.y = rect.center().y - size.y / 2.0;
        }
        Some(node_canvas::Rect::at(corner.min(screen.max - size).max(screen.min).round(), size))
    }

    /// The next or the previous editable cell of the same node.
    fn neighbour(&self, document: &Document, subject: Subject, is_backwards: bool) -> Option<Subject> {
        let Subject::Number(id, current) = subject else { return None };
        let parts = self.arrangement.layout(id)?.parts.iter();
        let cells = parts.filter_map(|(_, part)| if let Part::Cell(field) = part { Some(*field) } else { None });
        let fields: Vec<_> =
            cells.filter(|field| *field == current || field.editable(document, id).is_some()).collect();
        let step = if is_backwards { fields.len().checked_sub(1)? } else { 1 };
        Some(Subject::Number(id, fields[(fields.iter().position(|field| *field == current)? + step) % fields.len()]))
    }
}

impl Editor {
    /// Whether the field has yet to ask for the keyboard.
    pub fn is_new(&self) -> bool {
        self.age == 0
    }

    fn field(&mut self, gui: &Gui, place: node_canvas::Rect, text: &mut String) -> Option<Ending> {
        let ui = gui.ui;
        let _style =
            [StyleVar::WindowPadding([0.0; 2]), StyleVar::WindowMinSize([1.0; 2]), StyleVar::FrameBorderSize(1.0)]
                .map(|variable| ui.push_style_var(variable));
        let border = gui.theme[if self.error.is_some() { Color::RefusalText } else { Color::Accent }];
        let _colors =
            [(StyleColor::FrameBg, gui.theme[Color::PopupBackground].with_w(1.0)), (StyleColor::Border, border)]
                .map(|(widget, color)| ui.push_style_color(widget, color.to_array()));
        let flags = WindowFlags::NO_DECORATION
            | WindowFlags::NO_MOVE
            | WindowFlags::NO_DOCKING
            | WindowFlags::NO_SAVED_SETTINGS;
        crate::gui::platform::raw::place_next_window(ui, place.min, Vec2::ZERO);
        let window = ui.window("##editor").size(place.size().to_array(), Condition::Always);
        let _window = window.flags(flags).begin()?;

        if self.age == 0 {
            self.serial = self.serial.wrapping_add(1 << 16);
            crate::gui::platform::raw::focus_current_window(ui);
            gui.focus_next_field();
        }
        self.age += 1;
        let (label, is_note) = (format!("##{}", self.serial), matches!(self.subject, Subject::Note(_)));
        let is_entered = if is_note {
            ui.input_text_multiline(label, text, place.size().to_array()).enter_returns_true(true).build()
        } else {
            ui.set_next_item_width(place.size().x);
            ui.input_text(label, text).enter_returns_true(true).auto_select_all(true).build()
        };
        gui.name_item("editor");
        if ui.is_item_edited() {
            self.error = None;
        }
        let is_active = ui.is_item_active();
        if let Some(error) = &self.error {
            gui.tooltip_beside(place, place.center(), &[(Color::RefusalText, gui.say(error))]);
        }
        match () {
            () if is_entered => Some(Ending::Enter),
            () if self.age <= 3 && !is_active => {
                gui.animate();
                None
            }
            () if ui.is_key_pressed_no_repeat(Key::Escape) => Some(Ending::Escape),
            () if ui.is_key_pressed_no_repeat(Key::Tab) && !is_note => Some(Ending::Tab),
            () if is_active
                || (ui.is_window_hovered_with_flags(imgui::WindowHoveredFlags::CHILD_WINDOWS) && is_note) =>
            {
                None
            }
            () => Some(Ending::ClickedAway),
        }
    }
}

impl Subject {
    /// `None` if there is nothing to edit any more.
    fn text(self, document: &Document, in_degrees: bool) -> Option<String> {
        match self {
            Self::Number(id, field) => Some(exact_number(field.editable(document, id)?.shown(in_degrees).0)),
            Self::Angle(id, _) => Some(degrees_text(angle_of(document, id, document.node(id)?)?)),
            Self::Title(id) => Some(document.node(id)?.title().to_owned()),
            Self::Note(id) => Some(document.node(id)?.note()?.text.clone()),
            Self::Text(id, key) => Some(document.node(id)?.kind.setting(key)?.0.text(key).to_owned()),
        }
    }

    fn apply(self, document: &mut Document, text: &str, in_degrees: bool) -> Result<(), Message> {
        match self {
            Self::Number(id, field) => {
                if field.take_typed_angle(document, id, text)? {
                    return Ok(());
                }
                let number = if field.editable(document, id).is_some_and(|reading| reading.is_angle) && in_degrees {
                    expression::evaluate(text, AngleUnit::Degrees)?.to_radians()
                } else {
                    expression::evaluate(text, AngleUnit::Radians)?
                };
                field.write(document, id, number);
            }
            Self::Angle(id, field) => {
                field.write_angle(document, id, expression::evaluate(text, AngleUnit::Degrees)?.to_radians());
            }
            Self::Title(id) => document.rename(id, text.trim()),
            Self::Note(id) => document.change_note(id, |note| text.clone_into(&mut note.text)),
            Self::Text(id, key) => document.set_setting(id, key, SettingValue::Text(text.into()))?,
        }
        Ok(())
    }
}
