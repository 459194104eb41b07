//! The dialog that edits a scripting node.

mod field;
mod highlight;

use glam::Vec2;
use imgui::Key;

use self::field::CodeField;
use crate::core::document::Document;
use crate::core::lua::{ScriptError, Scripting};
use crate::core::node::script::TEMPLATE;
use crate::core::node::{Node, NodeId};
use crate::core::text::message::phrase;
use crate::gui::state::{Request, Session, State};
use crate::gui::theme::Color;
use crate::gui::widgets::Gui;

#[derive(Default)]
pub struct ScriptEditor {
    open: Option<Draft>,
}

struct Draft {
    node: NodeId,
    /// The session's generation when editing began. When it differs, the node's scene has been closed.
    generation: u64,
    field: CodeField,
    error: Option<ScriptError>,
    is_edited: bool,
    /// The program is asked to end, so the dialog must make way for the question about saving.
    must_close: bool,
}

impl ScriptEditor {
    pub fn draw(&mut self, gui: &Gui, state: &mut State) {
        let asked = state.requests.take(|request| if let Request::EditScript(id) = request { Some(*id) } else { None });
        if self.open.is_none()
            && let Some(node) = asked
        {
            self.open = Draft::new(&state.session, &state.scripting, node);
        }
        if let Some(draft) = &mut self.open
            && gui
                .dialog(phrase("Edit script"), || {
                    draft.contents(gui, &mut state.session, &mut state.scripting).then_some(())
                })
                .is_some()
        {
            self.open = None;
        }
    }

    /// Moves what was typed into the node, and closes.
    pub fn save_and_close(&mut self, session: &mut Session, scripting: &mut Scripting) {
        if let Some(draft) = &mut self.open {
            draft.must_close = true;
            if draft.is_edited && draft.generation == session.generation {
                draft.save(&mut session.document, scripting);
            }
        }
    }
}

impl Draft {
    fn new(session: &Session, scripting: &Scripting, node: NodeId) -> Option<Self> {
        let text = &session.document.node(node).and_then(Node::script)?.text;
        let mut field = CodeField::new(if text.trim().is_empty() { TEMPLATE } else { text });
        let error = scripting.node_error(node).cloned();
        field.line_to_show = error.as_ref().and_then(|error| error.line);
        Some(Self { node, generation: session.generation, field, error, is_edited: false, must_close: false })
    }

    /// True when the dialog is to close.
    fn contents(&mut self, gui: &Gui, session: &mut Session, scripting: &mut Scripting) -> bool {
        let ui = gui.ui;
        let room = Vec2::from(ui.io().display_size) - Vec2::new(60.0, 190.0) * gui.scale;
        let size = (Vec2::new(760.0, 640.0) * gui.scale).min(room).max(Vec2::splat(80.0));
        if self.field.draw(gui, size, self.error.as_ref().and_then(|error| error.line)) {
            self.is_edited = true;
            self.error = None;
        }
        // The message has a place of its own, so that the buttons stay where they are.
        ui.child_window("message").size([size.x, 2.2 * ui.text_line_height()]).build(|| {
            if let Some(error) = &self.error {
                gui.wrapped(Color::ErrorText, &error.message);
            }
        });
        let is_cancelled = gui.button("Cancel") || (ui.is_key_pressed_no_repeat(Key::Escape) && !self.is_edited);
        ui.same_line();
        let saves = gui.button("Save") || (gui.is_ctrl_held() && ui.is_key_pressed_no_repeat(Key::S));
        ui.same_line();
        let closes = gui.button("Save and close");
        if self.generation != session.generation || self.must_close {
            return true;
        }
        if saves || closes {
            self.save(&mut session.document, scripting);
        }
        is_cancelled || (closes && self.error.is_none())
    }

    fn save(&mut self, document: &mut Document, scripting: &mut Scripting) {
        self.error = scripting.set_node_script(document, self.node, self.field.text()).err();
        document.commit();
        self.is_edited = false;
        self.field.line_to_show = self.error.as_ref().and_then(|error| error.line);
    }
}
