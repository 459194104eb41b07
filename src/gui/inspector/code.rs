//! The Code page: the selected chain as C++ or GLSL.

use imgui::{ListClipper, MouseButton, StyleVar};

use super::code_editor::CodeEditor;
use super::{choice, node_name};
use crate::core::code_import::editing;
use crate::core::explain::code::{self, Language, Listing};
use crate::core::node::{Detail, NodeId};
use crate::core::text::message::phrase;
use crate::gui::state::{Session, State};
use crate::gui::theme::Color;
use crate::gui::widgets::Gui;

const LANGUAGES: [(&str, Language); 2] = [("C++ (GLM)", Language::Cpp), ("GLSL", Language::Glsl)];
/// A listing with more lines follows changes only every [`PAUSE_SECONDS`].
const LONG_LISTING: usize = 200;
const PAUSE_SECONDS: f64 = 0.3;
/// A limit that keeps the text within ImGui's 65,535 vertices for one draw list.
const MOST_COLUMNS: usize = 120;
const MOST_ROWS: f32 = 110.0;
const CONTINUATION: &str = "    ";

#[derive(Default)]
pub struct CodePage {
    /// An index into [`LANGUAGES`].
    language: usize,
    shows_helpers: bool,
    /// Takes the place of the listing while Edit is ticked.
    editor: Option<CodeEditor>,
    listing: Listing,
    /// The session's generation, the node and the language that the listing is of.
    subject: Option<(u64, NodeId, usize)>,
    revision: u64,
    written_at: f64,
    rows: Vec<Row>,
    /// The number of columns and the `shows_helpers` that the rows were made for.
    wrapping: Option<(usize, bool)>,
}

/// A line of the listing, or a part of one that was too long.
struct Row {
    code: String,
    comment: String,
    /// Its place in the listing's lines; `None` in a helper function.
    line: Option<usize>,
}

impl CodePage {
    pub fn draw(&mut self, gui: &Gui, state: &mut State, node: Option<NodeId>) {
        let State { session, inspection, requests, .. } = state;
        self.language = choice(gui, LANGUAGES.map(|(name, _)| name), self.language);
        let is_cpp = LANGUAGES[self.language].1 == Language::Cpp;
        self.editor = self.editor.take().filter(|_| is_cpp).and_then(|editor| editor.updated(session, node));
        let Some(id) = self.editor.as_ref().map(|editor| editor.subject).or(node) else {
            return gui.wrapped(Color::DisabledText, gui.tr("Select a node to see the code that computes it."));
        };
        gui.same_line_if_room("Copy");
        let is_copied = gui.button("Copy");
        self.refresh(gui, session, id, is_copied);
        if is_copied {
            let typed = self.editor.as_ref().map(|editor| self.listing.helpers.clone() + editor.text());
            gui.ui.set_clipboard_text(typed.unwrap_or_else(|| self.listing.text()));
        }
        let may_edit = is_cpp && (1..=editing::MAX_LINES).contains(&self.listing.lines.len());
        if may_edit || self.editor.is_some() {
            let mut is_editing = self.editor.is_some();
            gui.same_line_if_room("Edit");
            if gui.checkbox("Edit", &mut is_editing) {
                self.editor = if is_editing { CodeEditor::new(session, id) } else { None };
            }
            gui.item_help(phrase("Change a number or swap two lines, and the scene follows"));
        }
        gui.wrapped(Color::Text, &node_name(&session.document, id));
        if let Some(editor) = &mut self.editor {
            return editor.draw(gui, &mut session.document, requests);
        }
        if self.listing.lines.is_empty() {
            return gui.wrapped(Color::DisabledText, gui.tr("This node has no value to compute."));
        }
        if !self.listing.helpers.is_empty() {
            gui.checkbox("Show the functions that it calls", &mut self.shows_helpers);
            gui.item_help(phrase("The language lacks them. Copy always includes them"));
        }
        let height = gui.ui.content_region_avail()[1].clamp(1.0, MOST_ROWS * gui.ui.text_line_height());
        let child = gui.ui.child_window("listing").size([0.0, height]).border(true);
        if let Some(line) = child.build(|| self.draw_rows(gui, id)).flatten().map(|line| &self.listing.lines[line]) {
            let document = &session.document;
            // A node inside a collapsed container cannot be seen, so the container is highlighted too.
            let is_collapsed = |id: &NodeId| document.node(*id).is_some_and(|node| node.detail == Detail::Collapsed);
            let containers = document.ancestry(line.node).skip(1).filter(is_collapsed);
            inspection.lit_nodes.extend(line.inlined.iter().copied().chain([line.node]).chain(containers));
            if may_edit && gui.ui.is_mouse_double_clicked(MouseButton::Left) {
                self.editor = CodeEditor::new(session, id);
            }
        }
    }

    fn refresh(&mut self, gui: &Gui, session: &Session, id: NodeId, is_urgent: bool) {
        let document = &session.document;
        let subject = Some((session.generation, id, self.language));
        if self.subject == subject {
            if self.revision == document.revision() {
                return;
            }
            if self.listing.lines.len() > LONG_LISTING && gui.now < self.written_at + PAUSE_SECONDS && !is_urgent {
                return gui.wake_at(self.written_at + PAUSE_SECONDS);
            }
        }
        self.listing = code::chain(document, id, LANGUAGES[self.language].1);
        self.subject = subject;
        self.revision = document.revision();
        self.written_at = gui.now;
        self.wrapping = None;
    }

    /// Returns the line under the pointer.
    fn draw_rows(&mut self, gui: &Gui, selected: NodeId) -> Option<usize> {
        let ui = gui.ui;
        let _font = ui.push_font(gui.fonts.mono);
        let _spacing = ui.push_style_var(StyleVar::ItemSpacing([0.0, 3.0 * gui.scale]));
        let width = ui.content_region_avail()[0].max(1.0);
        self.wrap(((width / ui.calc_text_size("0")[0]) as usize).clamp(16, MOST_COLUMNS));

        let mut hovered = None;
        let pitch = ui.text_line_height_with_spacing();
        for index in ListClipper::new(self.rows.len() as i32).items_height(pitch).begin(ui).iter() {
            let (row, [x, y]) = (&self.rows[index as usize], ui.cursor_screen_pos());
            let is_selected = row.line.is_some_and(|line| self.listing.lines[line].node == selected);
            ui.selectable_config(format!("##{index}")).selected(is_selected).disabled(row.line.is_none()).build();
            if row.line.is_some() && ui.is_item_hovered() {
                hovered = row.line;
            }
            gui.name_item(&row.code);
            let list = ui.get_window_draw_list();
            list.add_text([x, y], gui.theme[Color::Text].to_array(), &row.code);
            let comment_x = x + ui.calc_text_size(&row.code)[0];
            list.add_text([comment_x, y], gui.theme[Color::DisabledText].to_array(), &row.comment);
        }
        hovered
    }

    fn wrap(&mut self, columns: usize) {
        let wrapping = Some((columns, self.shows_helpers));
        if self.wrapping != wrapping {
            self.wrapping = wrapping;
            let shown_helpers = if self.shows_helpers { self.listing.helpers.as_str() } else { "" };
            let helpers = shown_helpers.lines().map(|text| (text, None));
            let lines = self.listing.lines.iter().enumerate().map(|(index, line)| (line.text.as_str(), Some(index)));
            self.rows = helpers.chain(lines).flat_map(|(text, line)| rows_of(text, line, columns)).collect();
        }
    }
}

/// The last of the places after a space or an opening bracket that lie least deep in brackets, so that a vector's
/// numbers stay together.
fn best_break(text: &str, shortest: usize) -> Option<usize> {
    let mut depth = 0;
    let places = text.bytes().enumerate().filter_map(|(index, letter)| {
        depth += i32::from(letter == b'(') - i32::from(letter == b')');
        (index >= shortest && b" (".contains(&letter)).then_some((-depth, index + 1))
    });
    places.max().map(|(_, place)| place)
}

fn rows_of(text: &str, line: Option<usize>, columns: usize) -> Vec<Row> {
    let comment_start = text.find("//").unwrap_or(text.len());
    let (mut rows, mut start, mut indent) = (Vec::new(), 0, "");
    loop {
        let limit = text.floor_char_boundary(start + columns - indent.len());
        let place = if limit < text.len() { best_break(&text[start..limit], columns / 4) } else { None };
        let end = place.map_or(limit, |place| start + place);
        let middle = comment_start.clamp(start, end);
        rows.push(Row { code: format!("{indent}{}", &text[start..middle]), comment: text[middle..end].into(), line });
        if end == text.len() {
            return rows;
        }
        start = end;
        indent = CONTINUATION;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_vector_is_not_broken_among_its_numbers() {
        let rows = rows_of(
            "view = view * glm::lookAt(glm::vec3(0.0f, 2.0f, 6.0f), glm::vec3(0.0f, 0.8f, 0.0f), up);",
            None,
            42,
        );
        assert_eq!(rows.iter().filter(|row| row.code.contains("vec3(0.0f") && row.code.contains("0f),")).count(), 2);
    }

    #[test]
    fn wrapping_keeps_every_letter_and_fits_the_columns() {
        let text = format!("m = glm::translate(m, glm::vec3(1.0f, 2.0f, 3.0f));  // {}", "x".repeat(90));
        for columns in 16..MOST_COLUMNS {
            let rows = rows_of(&text, None, columns);
            assert!(rows.iter().all(|row| row.code.len() + row.comment.len() <= columns && !row.code.contains('x')));
            let joined: String = rows.iter().flat_map(|row| [row.code.as_str(), &row.comment]).collect();
            assert_eq!(joined.replace(' ', ""), text.replace(' ', ""));
        }
    }
}
