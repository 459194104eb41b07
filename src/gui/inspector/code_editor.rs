//! The Code page while it is edited: the scene follows every key that leaves the code understandable.

use glam::Vec2;

use crate::core::code_import::Assumption;
use crate::core::code_import::editing::CodeEdit;
use crate::core::document::Document;
use crate::core::explain::code::{self, Language};
use crate::core::node::NodeId;
use crate::core::text::message::phrase;
use crate::gui::state::{Request, Requests, Session};
use crate::gui::theme::Color;
use crate::gui::widgets::{CodeField, Gui, Syntax};

/// Below the field, in lines of text.
const FOOTER_LINES: f32 = 5.0;

pub struct CodeEditor {
    /// The node whose chain is edited. For a transform this is its sequence, which outlives the transform's line.
    pub subject: NodeId,
    generation: u64,
    /// The document's revision after the last edit here. Any other means that the scene was changed elsewhere.
    revision: u64,
    edit: CodeEdit,
    field: CodeField,
    problem: Option<Assumption>,
}

impl CodeEditor {
    /// `None` if the node's code cannot be edited.
    pub fn new(session: &Session, id: NodeId) -> Option<Self> {
        let document = &session.document;
        let subject = subject_of(document, id);
        let edit = CodeEdit::begin(document, subject)?;
        let field = CodeField::new(&edit.text, Syntax::Cpp);
        Some(Self {
            subject,
            generation: session.generation,
            revision: document.revision(),
            edit,
            field,
            problem: None,
        })
    }

    /// Follows the selection and the scene. Text that is being typed, or that the scene could not take, is kept
    /// until another node is selected.
    pub fn updated(self, session: &Session, selected: Option<NodeId>) -> Option<Self> {
        let document = &session.document;
        if self.generation != session.generation {
            return None;
        }
        let subject = selected.map_or(self.subject, |id| subject_of(document, id));
        let is_kept = self.revision == document.revision() || self.field.is_active() || self.problem.is_some();
        if subject == self.subject && document.node(subject).is_some() && is_kept {
            return Some(self);
        }
        Self::new(session, subject)
    }

    pub fn text(&self) -> &str {
        self.field.text()
    }

    pub fn draw(&mut self, gui: &Gui, document: &mut Document, requests: &mut Requests) {
        let room = Vec2::from(gui.ui.content_region_avail());
        let line = gui.ui.text_line_height_with_spacing();
        let size = room.with_y((room.y - FOOTER_LINES * line).max(3.0 * line)).max(Vec2::ONE);
        if self.field.draw(gui, size, self.problem.as_ref().map(|problem| problem.line)) {
            self.problem = self.edit.apply(document, self.field.text()).err();
            self.revision = document.revision();
            gui.animate();
        }
        let Some(problem) = &self.problem else {
            let hint = gui.tr("Change a number, move a line with Alt+Up or Alt+Down, or mute it with //.");
            return gui.wrapped(Color::DisabledText, hint);
        };
        gui.wrapped(Color::WarningText, &gui.say(&problem.with_line()));
        if gui.button("Revert") {
            // The next frame starts again from the scene.
            (self.problem, self.revision) = (None, u64::MAX);
            gui.animate();
        }
        gui.same_line_if_room("Add as new nodes");
        if gui.button("Add as new nodes") {
            // Behind the code, the functions that it calls leave its lines their numbers.
            let helpers = code::chain(document, self.subject, Language::Cpp).helpers;
            requests.push(Request::PasteCode(format!("{}\n{helpers}", self.field.text())));
        }
        gui.item_help(phrase("Leaves these nodes as they are, and builds the edited code beside them"));
    }
}

fn subject_of(document: &Document, id: NodeId) -> NodeId {
    document.node(id).filter(|node| node.fits_in_sequence()).and_then(|node| node.parent).unwrap_or(id)
}
