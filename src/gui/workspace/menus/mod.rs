//! The Workspace's menu bar and its popups.

mod add;
mod bar;
mod copy_as;
mod looks;
mod maths;
mod node;
mod ranking;
mod riders;
mod settings;
mod value;

use glam::Vec2;

pub use self::add::Search;
use super::Workspace;
use super::fields::Field;
use super::interact::slot_at_point;
use super::layout::Socket;
use crate::core::document::{Document, Wire};
use crate::core::node::NodeId;
use crate::gui::platform::raw;
use crate::gui::state::State;
use crate::gui::widgets::Gui;

const POPUP: &str = "popup";

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Popup {
    /// The add menu, with the place of the new node and the pin that it is to be wired to.
    Add(Vec2, Option<Socket>),
    /// The add menu of a sequence, with the slot that the new transformation gets.
    AddInto(NodeId, usize),
    Node(NodeId),
    Value(NodeId, Field),
    /// A setting, by its key.
    Choice(NodeId, &'static str),
    Wire(Wire),
}

impl Workspace {
    /// It opens at the pointer.
    pub(super) fn open_popup(&mut self, popup: Popup) {
        self.popup = Some(popup);
        self.is_popup_new = true;
    }

    pub(super) fn open_add_menu(&mut self, position: Vec2, partner: Option<Socket>) {
        self.open_popup(Popup::Add(position, partner));
    }

    /// Over a sequence's contents it adds into that sequence, at the pointer.
    pub(super) fn open_add_menu_by_key(&mut self, document: &Document) {
        let position = self.place_for_new_node();
        match slot_at_point(document, &self.arrangement, position).filter(|_| self.is_hovered) {
            Some(slot) => self.open_popup(Popup::AddInto(slot.sequence, slot.index)),
            None => self.open_add_menu(position, None),
        }
    }

    pub(super) fn draw_popup(&mut self, gui: &Gui, state: &mut State) {
        let Some(popup) = self.popup else { return };
        if std::mem::take(&mut self.is_popup_new) {
            gui.ui.open_popup(POPUP);
        }
        let Some(_open) = gui.ui.begin_popup(POPUP) else {
            self.popup = None;
            return;
        };
        raw::keep_current_window_on_screen(gui.ui);
        gui.scoped(POPUP, || match popup {
            Popup::Add(position, partner) => {
                let document = &mut state.session.document;
                if let Some(id) = self.add_menu(gui, document, &mut state.requests, position, partner) {
                    self.move_into_sight(document, id);
                }
            }
            Popup::AddInto(sequence, slot) => self.add_into_menu(gui, &mut state.session.document, sequence, slot),
            Popup::Node(id) => self.node_menu(gui, state, id),
            Popup::Value(id, field) => self.value_menu(gui, &mut state.session.document, id, field),
            Popup::Choice(id, key) => settings::choice_popup(gui, &mut state.session.document, id, key),
            Popup::Wire(wire) => {
                if gui.item("Delete") {
                    state.session.document.unplug(&[wire.input]);
                }
            }
        });
    }
}
