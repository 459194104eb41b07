//! The items of a node's menu that show its mathematics. The node grows by them, so others step aside.

use crate::core::document::Document;
use crate::core::node::screen::{self, Buffer};
use crate::core::node::transform::{SHOW_FORMULA, Transform};
use crate::core::node::{Detail, NodeId, Screen};
use crate::core::text::message::phrase;
use crate::gui::widgets::{Gui, Item};
use crate::gui::workspace::Workspace;

const BUFFERS: [(Buffer, &str, &str); 3] = [
    (Buffer::Color, phrase("Colours"), phrase("The picture as the camera sees it")),
    (Buffer::Depth, phrase("Depth buffer"), phrase("Black at the near plane and white at the far one")),
    (
        Buffer::StretchedDepth,
        phrase("Depth buffer, stretched"),
        phrase("Black at the nearest pixel and light grey at the farthest"),
    ),
];

impl Workspace {
    pub(super) fn formula_item(&mut self, gui: &Gui, document: &mut Document, id: NodeId, transform: &Transform) {
        let help = phrase("How the cells follow from the parameters");
        if gui.show(Item::new("Show formula").checked(transform.shows_formula).help(help)) {
            document.toggle_property(id, &SHOW_FORMULA);
            if document.node(id).is_some_and(|node| node.detail == Detail::Collapsed) {
                document.set_detail(id, Detail::Expanded);
            }
            self.make_room_for(document, id);
        }
    }

    pub(super) fn screen_items(&mut self, gui: &Gui, document: &mut Document, id: NodeId, screen: &Screen) {
        gui.menu("Show", || {
            for (buffer, label, help) in BUFFERS {
                if gui.show(Item::new(label).checked(screen.buffer == buffer).help(help)) {
                    document.set_property(id, &screen::BUFFER, buffer);
                    self.make_room_for(document, id);
                }
            }
        });
        gui.menu("Enlarge pixels", || {
            for (factor, label) in [(1.0, phrase("OFF")), (4.0, "4x"), (8.0, "8x"), (16.0, "16x"), (32.0, "32x")] {
                if gui.show(Item::new(label).checked(screen.magnification == factor)) {
                    document.set_property(id, &screen::MAGNIFICATION, factor);
                    self.make_room_for(document, id);
                }
            }
        });
    }
}
