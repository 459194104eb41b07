//! "Copy as": a node's matrix or vector in the notation of another program.

use crate::core::document::Document;
use crate::core::explain::inspect::Subject;
use crate::core::math::matrix_text::{self, Notation};
use crate::core::node::NodeId;
use crate::core::node::value::Value;
use crate::gui::widgets::{Gui, Item};

/// Shows nothing for a node without a matrix or a vector.
pub fn menu(gui: &Gui, document: &Document, id: NodeId) {
    let subjects = Subject::all_of(document, id);
    match (&subjects[..], document.output(id.pin(0))) {
        ([], Some(vector @ (Value::Vec3(_) | Value::Vec4(_)))) => {
            gui.menu("Copy as", || notation_items(gui, vector.numbers()));
        }
        ([], _) => {}
        ([only], _) => gui.menu("Copy as", || notation_items(gui, only.matrix.as_ref())),
        (several, _) => gui.menu("Copy as", || {
            for subject in several {
                gui.menu(subject.name, || notation_items(gui, subject.matrix.as_ref()));
            }
        }),
    }
}

fn notation_items(gui: &Gui, numbers: &[f32]) {
    for notation in Notation::ALL {
        if gui.show(Item::new(notation.label())) {
            gui.ui.set_clipboard_text(matrix_text::write(numbers, notation));
        }
    }
}
