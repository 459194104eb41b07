//! What the pointer does in the Workspace.

mod clicks;
mod inspection;
mod moving;
mod number;
mod refusals;
mod wiring;

use glam::Vec2;
use imgui::{Key, MouseButton, MouseCursor};
use node_canvas::{BoxMode, Gesture, Pointer, SelectionBox};

use self::moving::NodeDrag;
pub use self::moving::slot_at_point;
use self::number::NumberDrag;
use self::wiring::{PIN_REACH, WireDrag};
use super::Workspace;
use super::arrangement::Target;
use super::layout::{Part, Socket};
use crate::core::document::Document;
use crate::core::node::{Node, NodeId};
use crate::core::text::message::{Message, phrase};
use crate::gui::state::{Request, State};
use crate::gui::theme::Color;
use crate::gui::widgets::Gui;

/// What can be done with the pointer, and how, in English; Help ▸ Shortcuts lists it.
pub const GESTURES: &[(&str, &str)] = &[
    (phrase("Zoom"), phrase("Wheel")),
    (phrase("Pan"), phrase("Right or middle drag, or Space+drag")),
    (phrase("Add a node, or open a menu"), phrase("Right click")),
    (phrase("Select"), phrase("Click; Shift+click adds or removes")),
    (phrase("Select what a box touches"), phrase("Drag the background rightwards")),
    (phrase("Select what a box encloses"), phrase("Drag the background leftwards")),
    (phrase("Add to or remove from the selection"), phrase("Shift or Ctrl with a box")),
    (phrase("Duplicate"), phrase("Alt+click a node")),
    (phrase("Change a number"), phrase("Drag its cell; Shift is faster, Alt is finer")),
    (phrase("Type a number or an expression"), phrase("Double-click or Ctrl+click its cell")),
    (phrase("Add a wired node"), phrase("Ctrl+click a free input, or drop a wire on the background")),
    (phrase("Insert a node into a wire"), phrase("Drop it on the wire")),
    (phrase("Move without dropping into a sequence or wire"), phrase("Shift+drag")),
    (phrase("Cancel a drag"), "Esc"),
];

pub enum Drag {
    Nodes(NodeDrag),
    Number(NumberDrag),
    Wire(WireDrag),
    Box(SelectionBox<NodeId>),
    /// Resizing a node. The vector is its size minus the pointer's position, so adding the pointer gives the new size.
    Resize(NodeId, Vec2),
}

impl Drag {
    /// Why a drop at the pointer would not work.
    fn refusal(&self) -> Option<&Message> {
        match self {
            Self::Nodes(drag) => drag.refusal.as_ref(),
            Self::Wire(drag) => drag.refusal(),
            Self::Number(_) | Self::Box(_) | Self::Resize(..) => None,
        }
    }
}

impl Workspace {
    pub(super) fn follow_pointer(&mut self, gui: &Gui, state: &mut State, is_hovered: bool) {
        let ui = gui.ui;
        let document = &mut state.session.document;
        self.pointer = gui.pointer().unwrap_or(self.pointer);
        let wire_reach = (gui.theme.wire_thickness / 2.0 + 3.0).max(4.0 / self.camera.zoom);
        let target = match is_hovered && self.drag.is_none() {
            true => self.arrangement.hit(self.pointer_on_canvas(), wire_reach),
            false => Target::Background,
        };
        let pointer = Pointer {
            position: self.pointer,
            hovered: is_hovered,
            left: ui.is_mouse_down(MouseButton::Left),
            middle: ui.is_mouse_down(MouseButton::Middle),
            right: ui.is_mouse_down(MouseButton::Right),
            is_double_click: ui.is_mouse_double_clicked(MouseButton::Left),
            left_pans: ui.is_key_down(Key::Space) && self.editor.is_none(),
            wheel: Vec2::new(ui.io().mouse_wheel_h, ui.io().mouse_wheel),
            cancel: ui.is_key_pressed_no_repeat(Key::Escape),
        };
        match self.gestures.update(&mut self.camera, &pointer, target) {
            Some(Gesture::Click(target) | Gesture::DoubleClick(target))
                if self.unproject(&mut state.inspection, document, target).is_some() => {}
            Some(Gesture::DoubleClick(Target::Node(id, None)))
                if document.node(id).and_then(Node::script).is_some() =>
            {
                state.requests.push(Request::EditScript(id));
            }
            Some(Gesture::Click(target)) => self.click(gui, document, target),
            Some(Gesture::DoubleClick(target)) => self.double_click(gui, document, target),
            Some(Gesture::ContextClick(target)) => self.context_click(document, target),
            Some(Gesture::DragStart(target, start)) => {
                document.commit();
                self.drag = self.start_drag(gui, document, target, start);
                self.continue_drag(gui, document);
                gui.animate();
            }
            Some(Gesture::Drag) => self.continue_drag(gui, document),
            Some(Gesture::DragEnd) => {
                self.continue_drag(gui, document);
                // The tooltip goes with the button, maybe before it has been read.
                if let Some(reason) = self.drag.as_ref().and_then(Drag::refusal) {
                    state.log.remark(reason.clone(), Vec::new());
                }
                self.finish_drag(document);
            }
            Some(Gesture::DragCancel) => self.cancel_drag(document),
            None => {}
        }
        if let Some(reason) = self.drag.as_ref().and_then(Drag::refusal) {
            gui.tooltip(|| gui.colored_paragraph(Color::RefusalText, &gui.say(reason)));
        }
        self.hovered = if self.drag.is_some() { Target::Background } else { target };
        self.choose_cursor(gui, document);
    }

    pub(super) fn pointer_on_canvas(&self) -> Vec2 {
        self.camera.to_canvas(self.pointer)
    }

    pub(super) fn cancel_drag(&mut self, document: &mut Document) {
        match self.drag.take() {
            Some(Drag::Box(selection)) => document.select(selection.before),
            Some(_) => document.roll_back(),
            None => {}
        }
    }

    fn start_drag(&mut self, gui: &Gui, document: &mut Document, target: Target, start: Vec2) -> Option<Drag> {
        match target {
            Target::Node(id, Some(Part::Pin { direction, index, .. })) => {
                WireDrag::start(document, Socket { pin: id.pin(index), direction }).map(Drag::Wire)
            }
            Target::Node(id, Some(Part::Cell(field))) if field.editable(document, id).is_some() => {
                NumberDrag::start(document, id, field, self.camera.to_screen(start)).map(Drag::Number)
            }
            Target::Node(id, Some(Part::Grip)) => {
                let resized = self.arrangement.part_rect(id, Part::Picture).or(self.arrangement.rect(id))?;
                Some(Drag::Resize(id, resized.size() - start))
            }
            Target::Node(id, _) => {
                let drag = NodeDrag::start(document, &self.arrangement, id, start)?;
                self.arrangement.update(document, &self.painter.typeface);
                self.arrangement.raise(&drag.moving());
                Some(Drag::Nodes(drag))
            }
            Target::Background | Target::Wire(_) => {
                let is_selecting = gui.ui.io().key_shift || gui.is_ctrl_held();
                match self.arrangement.sockets_near(start, PIN_REACH).first() {
                    Some(&socket) if !is_selecting => WireDrag::start(document, socket).map(Drag::Wire),
                    _ => Some(Drag::Box(SelectionBox { start, end: start, before: document.selection().clone() })),
                }
            }
        }
    }

    fn continue_drag(&mut self, gui: &Gui, document: &mut Document) {
        let point = self.pointer_on_canvas();
        let is_shift_held = gui.ui.io().key_shift;
        self.arrangement.update(document, &self.painter.typeface);
        match &mut self.drag {
            Some(Drag::Nodes(drag)) => drag.update(document, &self.arrangement, point, !is_shift_held),
            Some(Drag::Number(drag)) => drag.update(gui, document, self.pointer),
            Some(Drag::Wire(drag)) => drag.update(document, &self.arrangement, point),
            Some(Drag::Resize(id, offset)) => document.resize(*id, (*offset + point).round().max(Vec2::splat(24.0))),
            Some(Drag::Box(selection)) => {
                selection.end = point;
                let mode = if is_shift_held {
                    BoxMode::Add
                } else if gui.is_ctrl_held() {
                    BoxMode::Remove
                } else {
                    BoxMode::Replace
                };
                // A frame is selected only when the box encloses it. Otherwise every box drawn inside a frame would
                // select it.
                let is_candidate =
                    |(id, rect): &&(NodeId, _)| !self.arrangement.is_frame(*id) || selection.rect().encloses(*rect);
                document.select(selection.selection(mode, self.arrangement.stack.iter().filter(is_candidate).copied()));
                self.selected_wires.clear();
            }
            None => {}
        }
    }

    fn finish_drag(&mut self, document: &mut Document) {
        let is_on_canvas = self.area.contains(self.pointer);
        match self.drag.take() {
            Some(Drag::Nodes(drag)) if drag.must_step_aside => self.move_to_free_spot(document, drag.grabbed),
            Some(Drag::Nodes(drag)) => drag.finish(document),
            Some(Drag::Wire(drag)) => {
                let loose_socket = drag.finish(document);
                if is_on_canvas && let Some(socket) = loose_socket {
                    self.open_add_menu(self.pointer_on_canvas(), Some(socket));
                }
            }
            _ => {}
        }
    }

    fn choose_cursor(&self, gui: &Gui, document: &Document) {
        let can_drag = |id, field: super::fields::Field| {
            field.editable(document, id).map(|_| !document.restrictions().no_cell_dragging)
        };
        let cursor = match (&self.drag, self.hovered) {
            (Some(Drag::Number(_)), _) => Some(MouseCursor::ResizeEW),
            (Some(Drag::Resize(..)), _) | (_, Target::Node(_, Some(Part::Grip))) => Some(MouseCursor::ResizeNWSE),
            (_, Target::Node(id, Some(Part::Cell(field)))) => {
                can_drag(id, field).map(|can| if can { MouseCursor::ResizeEW } else { MouseCursor::TextInput })
            }
            _ => None,
        };
        if cursor.is_some() {
            gui.ui.set_mouse_cursor(cursor);
        }
    }
}
