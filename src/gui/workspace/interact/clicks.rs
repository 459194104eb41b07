//! What a click on each part of the Workspace does.

use glam::Vec2;
use node_canvas::Side;

use crate::core::document::Document;
use crate::core::node::catalog::NodeType;
use crate::core::node::cycle::CycleCommand;
use crate::core::node::operators;
use crate::core::node::properties::{Domain, SettingValue};
use crate::core::node::value::PinType;
use crate::core::node::{Detail, Node, NodeId, Screen, screen};
use crate::gui::widgets::Gui;
use crate::gui::workspace::Workspace;
use crate::gui::workspace::arrangement::Target;
use crate::gui::workspace::editor::Subject;
use crate::gui::workspace::layout::{Button, Direction, Part, Socket};
use crate::gui::workspace::menus::Popup;

/// Between a pin and the node that Ctrl+click adds to it.
const SOURCE_DISTANCE: f32 = 48.0;

impl Workspace {
    pub(super) fn click(&mut self, gui: &Gui, document: &mut Document, target: Target) {
        let is_shift_held = gui.ui.io().key_shift;
        let is_alt_held = gui.ui.io().key_alt;
        match target {
            Target::Node(id, Some(Part::Button(button))) => self.press(document, id, button),
            Target::Node(id, Some(Part::Cell(field))) if field.editable(document, id).is_some() => {
                if gui.is_ctrl_held() || document.restrictions().no_cell_dragging {
                    self.begin_editing(Subject::Number(id, field));
                }
            }
            Target::Node(id, Some(Part::Pin { direction, index, .. })) if gui.is_ctrl_held() => {
                self.add_partner(document, Socket { pin: id.pin(index), direction });
            }
            Target::Node(id, Some(Part::Picture))
                if document.node(id).and_then(Node::screen).is_some_and(Screen::has_magnifier) =>
            {
                if let Some(picture) = self.arrangement.part_rect(id, Part::Picture) {
                    let share = (self.pointer_on_canvas() - picture.min) / picture.size();
                    document.set_property(id, &screen::MAGNIFIER_X, share.x);
                    document.set_property(id, &screen::MAGNIFIER_Y, share.y);
                }
            }
            Target::Node(id, _) => {
                let id = if document.node(id).is_some_and(|node| node.is_camera_part()) {
                    document.outermost(id)
                } else {
                    id
                };
                let was_selected = document.selection().contains(&id);
                if is_alt_held {
                    self.duplicate(document, &if was_selected { document.selected() } else { vec![id] });
                } else if is_shift_held {
                    document.toggle_selected(id);
                } else {
                    document.select((!was_selected).then_some(id));
                    self.selected_wires.clear();
                }
            }
            Target::Wire(_) | Target::Background => {
                if !is_shift_held {
                    document.select([]);
                    self.selected_wires.clear();
                }
                if let Target::Wire(wire) = target
                    && !self.selected_wires.remove(&wire.input)
                {
                    self.selected_wires.insert(wire.input);
                }
            }
        }
    }

    pub(super) fn double_click(&mut self, gui: &Gui, document: &mut Document, target: Target) {
        let is_note = |id| document.node(id).and_then(|node| node.note()).is_some_and(|note| !note.is_frame);
        match target {
            Target::Node(id, Some(Part::Cell(field))) if field.editable(document, id).is_some() => {
                self.begin_editing(Subject::Number(id, field));
            }
            Target::Node(id, Some(Part::Cell(field))) if field.stands_for_angle(document, id) => {
                self.begin_editing(Subject::Angle(id, field));
            }
            Target::Node(id, None) if is_note(id) => self.begin_editing(Subject::Note(id)),
            _ => self.click(gui, document, target),
        }
    }

    pub(super) fn context_click(&mut self, document: &Document, target: Target) {
        match target {
            Target::Background => self.open_add_menu(self.pointer_on_canvas(), None),
            Target::Wire(wire) => self.open_popup(Popup::Wire(wire)),
            Target::Node(id, Some(Part::Cell(field))) if field.editable(document, id).is_some() => {
                self.open_popup(Popup::Value(id, field))
            }
            Target::Node(id, _) => self.open_popup(Popup::Node(id)),
        }
    }

    fn press(&mut self, document: &mut Document, id: NodeId, button: Button) {
        let Some(node) = document.node(id) else { return };
        match button {
            Button::Detail => {
                // The light form of a Cycle is offered only in its menu.
                let levels = node.kind.details().iter().cycle().skip_while(|&&level| level != node.detail).skip(1);
                // A formula has its parameters beside it.
                let has_formula = node.transform().is_some_and(|transform| transform.shows_formula);
                let is_skipped = |level| level == Detail::Light || (has_formula && level == Detail::Parameters);
                let next = levels.copied().find(|&level| !is_skipped(level));
                document.set_detail(id, next.unwrap_or(Detail::Expanded));
            }
            Button::Menu => self.open_popup(Popup::Node(id)),
            Button::Add => self.open_popup(Popup::AddInto(id, usize::MAX)),
            Button::Pulse => document.fire_pulse(id),
            Button::HalfAngle => {
                document.set_half_angle(id, node.operator().is_some_and(|operator| !operator.half_angle))
            }
            Button::PlayPause => {
                document.command_cycle(
                    id,
                    if document.playback(id).running { CycleCommand::Pause } else { CycleCommand::Play },
                );
            }
            Button::Cycle(command) => document.command_cycle(id, command),
            Button::Mode(mode) => document.set_cycle_mode(id, mode),
            Button::Spline(button) => button.press(document, id),
            Button::Smooth => document.set_cycle_smooth(id, node.cycle().is_some_and(|cycle| !cycle.smooth)),
            Button::Setting(key) => match node.kind.setting(key).map(|(settings, setting)| (settings, &setting.domain))
            {
                Some((_, Domain::Choice(_) | Domain::Color { .. })) => self.open_popup(Popup::Choice(id, key)),
                Some((_, Domain::Text { .. })) => self.begin_editing(Subject::Text(id, key)),
                Some((settings, Domain::Flag { .. })) => {
                    let toggled = SettingValue::Flag(!settings.flag(key));
                    _ = document.set_setting(id, key, toggled);
                }
                Some((_, Domain::Number { .. })) | None => {}
            },
        }
    }

    /// Gives a free input a source, or a camera's free screen pin a Screen.
    fn add_partner(&mut self, document: &mut Document, socket: Socket) -> Option<()> {
        let node = document.node(socket.pin.node)?;
        let node_type = match (socket.direction, socket.direction.pins(&node.kind).get(socket.pin.index)?.pin_type) {
            (Direction::Output, PinType::Screen) if !self.arrangement.wired_outputs.contains(&socket.pin) => {
                NodeType::Screen
            }
            (Direction::Output, _) => return None,
            (Direction::Input, _) if node.source(socket.pin.index).is_some() => return None,
            (Direction::Input, PinType::Multiplication) => NodeType::Sequence,
            (Direction::Input, PinType::Screen) => NodeType::Camera,
            (Direction::Input, pin_type) => NodeType::Operator(operators::source_of(pin_type)?),
        };
        let end = self.arrangement.wire_end(socket)?;
        let outer = self.arrangement.rect(document.outermost(socket.pin.node))?;
        let x = if end.side == Side::Left { outer.min.x - SOURCE_DISTANCE } else { outer.max.x + SOURCE_DISTANCE };
        let id = self.add_node(document, &node_type, Vec2::new(x, end.position.y), Some(socket));
        self.move_clear_of_others(document, id);
        Some(())
    }
}
