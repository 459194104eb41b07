//! What the Workspace says about the thing that the pointer rests on.

use node_canvas::Rect;

use super::Workspace;
use super::arrangement::Target;
use super::fields::{Access, Field, exact_number};
use super::layout::{Button, Direction, Part};
use super::look::Status;
use crate::core::document::Document;
use crate::core::node::cycle::{CycleCommand, CycleField, CycleMode};
use crate::core::node::{Node, NodeId};
use crate::core::text::message::phrase;
use crate::gui::state::State;
use crate::gui::theme::Color;
use crate::gui::widgets::Gui;

const DELAY_SECONDS: f64 = 0.55;

/// Lines of text, each with its colour.
type Tip = Vec<(Color, String)>;

impl Workspace {
    pub(super) fn draw_tooltip(&mut self, gui: &Gui, state: &State) {
        let is_disturbed = self.gestures.is_busy() || self.editor.is_some() || gui.ui.io().mouse_wheel != 0.0;
        if self.resting.0 != self.hovered || is_disturbed {
            self.resting = (self.hovered, gui.now);
        }
        let Target::Node(id, Some(part)) = self.hovered else { return };
        if is_disturbed {
            return;
        }
        let Some(node) = state.session.document.node(id) else { return };
        let mut tip = match part {
            Part::Title => title_tip(gui, state, id, node),
            Part::Cell(field) => cell_tip(gui, &state.session.document, id, node, field),
            Part::Pin { direction, index, .. } => pin_tip(gui, node, direction, index),
            Part::Button(button) => vec![(Color::Text, gui.tr(button_help(node, button)).to_owned())],
            Part::Picture if node.screen().is_some() => {
                let empty = state.findings.diagnosis.why_empty(&state.session.document, id);
                empty.map(|empty| (Color::RefusalText, gui.say(&empty.text))).into_iter().collect()
            }
            Part::Picture => node.model().map(|model| (Color::Text, model.name().to_owned())).into_iter().collect(),
            Part::Magnifier => vec![(Color::Text, gui.tr("Click in the picture to aim the magnifier").to_owned())],
            Part::Readout => vec![(Color::Text, gui.tr("The depth buffer has 24 bits. Surfaces that lie closer together than one step fight over the pixel").to_owned())],
            Part::DropZone | Part::Grip => Tip::new(),
        };
        // Why a node is in trouble is told even with tooltips switched off.
        tip.retain(|(color, text)| {
            !text.is_empty() && (state.preferences.workspace.show_tooltips || *color == Color::RefusalText)
        });
        if tip.is_empty() {
            return;
        }
        if gui.now < self.resting.1 + DELAY_SECONDS {
            return gui.wake_at(self.resting.1 + DELAY_SECONDS);
        }
        match self.numbers_to_keep_clear(id, part) {
            Some(numbers) => gui.tooltip_beside(numbers, self.pointer, &tip),
            None => gui.tooltip(|| {
                for (color, text) in &tip {
                    gui.colored_paragraph(*color, text);
                }
            }),
        }
        if self.tooltip_shown_for.replace(self.resting) != Some(self.resting) {
            // ImGui measures a tooltip in one frame and shows it in the next.
            gui.animate();
        }
    }

    /// What the tooltip of a cell or a title must not cover, on the screen: the node, or the cell alone if the node is
    /// too large.
    fn numbers_to_keep_clear(&self, id: NodeId, part: Part) -> Option<Rect> {
        let node = self.camera.rect_to_screen(self.arrangement.rect(id)?);
        if matches!(part, Part::Cell(_) | Part::Title | Part::Button(Button::Detail))
            && node.size().x < self.area.size().x / 2.0
        {
            return Some(node);
        }
        let Part::Cell(_) = part else { return None };
        Some(self.camera.rect_to_screen(self.arrangement.part_rect(id, part)?))
    }
}

fn title_tip(gui: &Gui, state: &State, id: NodeId, node: &Node) -> Tip {
    let renamed_from = node.label.as_ref().map(|_| (Color::DisabledText, node.kind.default_title().to_owned()));
    let mut tip: Tip = renamed_from.into_iter().chain([(Color::Text, gui.tr(node.kind.help()).to_owned())]).collect();
    for status in Status::of(state, id, node) {
        let color = if matches!(status, Status::Problem(_)) { Color::RefusalText } else { Color::WarningText };
        if let Some(explanation) = status.explanation() {
            tip.push((color, gui.say(&explanation)));
        }
    }
    tip
}

fn cell_tip(gui: &Gui, document: &Document, id: NodeId, node: &Node, field: Field) -> Tip {
    let Some(reading) = field.read(document, id, node) else { return Tip::new() };
    let mut value = exact_number(reading.number);
    if reading.is_angle {
        value += &format!(" rad = {}°", exact_number((reading.number.to_degrees() * 100.0).round() / 100.0));
    }
    let hint = match (reading.access, field) {
        (Access::ReadOnly, _) if field.stands_for_angle(document, id) => {
            phrase("Locked. Double-click to type the angle")
        }
        (Access::ReadOnly, Field::Cell(_)) => {
            phrase("Locked. Edit the parameters, or choose Unlock in the node's menu")
        }
        (Access::ReadOnly, _) => "",
        (_, Field::Cycle(CycleField::StepDuration)) => phrase("Seconds that one step takes"),
        _ if document.restrictions().no_cell_dragging => phrase("Click to type; this scene allows no dragging"),
        (Access::Coupled, _) => phrase("Drag, or double-click to type. Synergies make other numbers follow"),
        (Access::Editable, _) => phrase("Drag, or double-click to type"),
    };
    let help = field.setting(node).map_or("", |setting| setting.help);
    vec![(Color::Text, value), (Color::Text, gui.tr(help).to_owned()), (Color::DisabledText, gui.tr(hint).to_owned())]
}

fn pin_tip(gui: &Gui, node: &Node, direction: Direction, index: usize) -> Tip {
    let Some(spec) = direction.pins(&node.kind).get(index) else { return Tip::new() };
    let role = if direction == Direction::Input { phrase("Input") } else { phrase("Output") };
    let heading = format!("{}: {} {}", gui.tr(role), spec.pin_type.name(), &*spec.caption);
    let help = if spec.help.is_empty() { node.kind.help() } else { spec.help };
    vec![(Color::DisabledText, heading), (Color::Text, gui.tr(help).to_owned())]
}

fn button_help(node: &Node, button: Button) -> &'static str {
    match button {
        Button::Detail => phrase("Switch the display mode"),
        Button::Menu => phrase("The node's menu"),
        Button::Add => phrase("Add a transformation to this sequence"),
        Button::Pulse => phrase("Send a pulse"),
        Button::HalfAngle => phrase("The wired angle is already halved"),
        Button::PlayPause | Button::Cycle(CycleCommand::Play | CycleCommand::Pause) => phrase("Play or pause"),
        Button::Cycle(CycleCommand::Stop) => phrase("Stop and go back to the start"),
        Button::Cycle(CycleCommand::Rewind) => phrase("To the start"),
        Button::Cycle(CycleCommand::Wind) => phrase("To the end"),
        Button::Cycle(CycleCommand::Previous) => phrase("A single step back"),
        Button::Cycle(CycleCommand::Next) => phrase("A single step forward"),
        Button::Mode(CycleMode::Once) => phrase("Stop at the end"),
        Button::Mode(CycleMode::Repeat) => phrase("Start over at the end"),
        Button::Mode(CycleMode::PingPong) => phrase("Turn back at each end"),
        Button::Setting(key) => node.kind.setting(key).map_or("", |(_, setting)| setting.help),
        Button::Spline(button) => button.help(),
        Button::Smooth => phrase("Move in every frame, not once in a step duration"),
    }
}
