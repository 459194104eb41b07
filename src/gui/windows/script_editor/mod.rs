//! The window that edits a scripting node. The scene stays in reach, so the node may change or go while it is open.

use std::sync::Arc;

use glam::Vec2;
use imgui::{Key, WindowFocusedFlags};
use lucide_icons::Icon;

use crate::core::document::Document;
use crate::core::lua::{ScriptError, Scripting};
use crate::core::node::script::TEMPLATE;
use crate::core::node::{Node, NodeId};
use crate::core::text::message::phrase;
use crate::gui::platform::raw;
use crate::gui::state::{Request, Session, State};
use crate::gui::theme::Color;
use crate::gui::widgets::{CodeField, Gui, Panel, Syntax};
use crate::gui::window_names::SCRIPT_EDITOR;

const SIZE: Vec2 = Vec2::new(560.0, 520.0);

#[derive(Default)]
pub struct ScriptEditor {
    open: Option<Draft>,
    /// It docks beside the scene when it is first opened, and after that stays where the user has put it.
    has_docked: bool,
    /// Whether its text field had the keyboard in the last frame.
    pub is_being_typed_in: bool,
}

struct Draft {
    node: NodeId,
    /// The session's generation when editing began. When it differs, the node's scene has been closed.
    generation: u64,
    /// The node's text as it was last read or saved. Undo or another script may change it meanwhile.
    saved_text: Arc<str>,
    field: CodeField,
    error: Option<ScriptError>,
    is_edited: bool,
}

impl ScriptEditor {
    pub fn draw(&mut self, gui: &Gui, state: &mut State) {
        self.is_being_typed_in = false;
        self.open.take_if(|draft| draft.generation != state.session.generation);
        let asked = state.requests.take(|request| if let Request::EditScript(id) = request { Some(*id) } else { None });
        if let Some(node) = asked
            && self.open.as_ref().is_none_or(|draft| draft.node != node)
        {
            self.save_draft(&mut state.session, &mut state.scripting);
            self.open = Draft::new(&state.session, &state.scripting, node);
        }
        let Some(draft) = &mut self.open else { return };
        draft.follow_node(&state.session, &state.scripting);
        if asked.is_some() {
            raw::focus_next_window(gui.ui);
        }
        let panel = Panel { icon: Some(Icon::Code), ..Panel::plain(SCRIPT_EDITOR, phrase("Edit script"), SIZE) };
        let mut is_open = true;
        let is_done = gui.window(&panel, SCRIPT_EDITOR, &mut is_open, || {
            if !self.has_docked {
                self.has_docked = true;
                raw::dock_at_right(gui.ui, SIZE.x * gui.scale);
                gui.animate();
            }
            self.is_being_typed_in =
                gui.ui.io().want_text_input && gui.ui.is_window_focused_with_flags(WindowFocusedFlags::CHILD_WINDOWS);
            draft.contents(gui, &mut state.session.document, &mut state.scripting)
        });
        if !is_open {
            self.save_draft(&mut state.session, &mut state.scripting);
        }
        if !is_open || is_done == Some(true) {
            self.open = None;
            gui.animate();
        }
    }

    /// What has been typed and is not yet in its node.
    pub fn unsaved_text(&self, session: &Session) -> Option<(NodeId, &str)> {
        let draft = self.open.as_ref().filter(|draft| draft.is_edited && draft.generation == session.generation)?;
        Some((draft.node, draft.field.text()))
    }

    /// Moves what was typed into its node, as one undo step.
    pub fn save_draft(&mut self, session: &mut Session, scripting: &mut Scripting) {
        if self.unsaved_text(session).is_some()
            && let Some(draft) = &mut self.open
        {
            draft.save(&mut session.document, scripting);
        }
    }
}

fn text_of(document: &Document, node: NodeId) -> Option<&Arc<str>> {
    Some(&document.node(node).and_then(Node::script)?.text)
}

impl Draft {
    fn new(session: &Session, scripting: &Scripting, node: NodeId) -> Option<Self> {
        let saved_text = Arc::clone(text_of(&session.document, node)?);
        let mut field = CodeField::new(if saved_text.trim().is_empty() { TEMPLATE } else { &saved_text }, Syntax::Lua);
        let error = scripting.node_error(node).cloned();
        field.line_to_show = error.as_ref().and_then(|error| error.line);
        Some(Self { node, generation: session.generation, saved_text, field, error, is_edited: false })
    }

    /// Shows the node's present text and error, unless that would lose what was typed.
    fn follow_node(&mut self, session: &Session, scripting: &Scripting) {
        if self.is_edited {
            return;
        }
        self.error = scripting.node_error(self.node).cloned();
        let has_changed = text_of(&session.document, self.node).is_some_and(|text| *text != self.saved_text);
        if has_changed && let Some(fresh) = Self::new(session, scripting, self.node) {
            *self = fresh;
        }
    }

    /// True when the window is to close.
    fn contents(&mut self, gui: &Gui, document: &mut Document, scripting: &mut Scripting) -> bool {
        let ui = gui.ui;
        let has_keyboard = ui.is_window_focused_with_flags(WindowFocusedFlags::CHILD_WINDOWS);
        // The message has a place of its own, so that the buttons stay where they are.
        let message_height = 2.2 * ui.text_line_height();
        let footer = message_height + ui.frame_height_with_spacing() + 8.0 * gui.scale;
        let size = (Vec2::from(ui.content_region_avail()) - Vec2::Y * footer).max(Vec2::splat(40.0));
        if self.field.draw(gui, size, self.error.as_ref().and_then(|error| error.line)) {
            self.is_edited = true;
            self.error = None;
        }
        let node = document.node(self.node);
        let has_node = node.is_some();
        ui.child_window("message").size([size.x, message_height]).build(|| match (node, &self.error) {
            (None, _) => gui.wrapped(Color::WarningText, gui.tr("This script's node is gone. Undo brings it back.")),
            (Some(_), Some(error)) => gui.wrapped(Color::ErrorText, &error.message),
            (Some(node), None) if self.is_edited => {
                gui.wrapped(Color::DisabledText, &format!("{} - {}", node.title(), gui.tr("Unsaved")))
            }
            (Some(node), None) => gui.wrapped(Color::DisabledText, node.title()),
        });
        let is_pressed = |key| has_keyboard && ui.is_key_pressed_no_repeat(key);
        let is_cancelled = gui.button("Cancel") || (is_pressed(Key::Escape) && !self.is_edited);
        let _dimmed = ui.begin_disabled(!has_node);
        ui.same_line();
        let saves = gui.button("Save") || (gui.is_ctrl_held() && is_pressed(Key::S));
        ui.same_line();
        let closes = gui.button("Save and close");
        if saves || closes {
            self.save(document, scripting);
        }
        is_cancelled || (closes && self.error.is_none())
    }

    fn save(&mut self, document: &mut Document, scripting: &mut Scripting) {
        if text_of(document, self.node).is_none() {
            return;
        }
        self.error = scripting.set_node_script(document, self.node, self.field.text()).err();
        document.commit();
        self.saved_text = self.field.text().into();
        self.is_edited = false;
        self.field.line_to_show = self.error.as_ref().and_then(|error| error.line);
    }
}
