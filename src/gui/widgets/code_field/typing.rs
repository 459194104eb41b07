//! What the editor adds to the text that ImGui's field has just edited: an indent, or the rest of a name.

use std::ops::Range;

use imgui::{InputTextCallbackHandler, TextCallbackData};

use super::indent;

/// Lives for one frame of the field.
pub struct Typing<'a> {
    /// The text and the caret after Alt+Up or Alt+Down has moved a line.
    pub moved: Option<(String, usize)>,
    /// Receives the caret's place, in bytes.
    pub caret: &'a mut Option<usize>,
    pub has_typed_letters: bool,
    pub has_pressed_enter: bool,
    /// A name that was chosen, with the bytes that it replaces.
    pub completed: Option<(Range<usize>, &'static str)>,
}

/// The text with the caret's line swapped with the one above or below, and the caret's new place.
pub fn with_line_moved(text: &str, caret: usize, is_upwards: bool) -> Option<(String, usize)> {
    let before = text.get(..caret)?;
    let (line, column) = (before.matches('\n').count(), before.rsplit('\n').next()?.len());
    let mut lines: Vec<_> = text.split('\n').collect();
    let other = if is_upwards { line.checked_sub(1)? } else { line + 1 };
    lines.get(other)?;
    lines.swap(line, other);
    let start: usize = lines[..other].iter().map(|line| line.len() + 1).sum();
    Some((lines.join("\n"), start + column))
}

impl InputTextCallbackHandler for Typing<'_> {
    fn on_always(&mut self, mut field: TextCallbackData) {
        if let Some((text, caret)) = self.moved.take() {
            field.clear();
            field.push_str(&text);
            field.set_cursor_pos(caret);
            *field.selection_start_mut() = caret as i32;
            *field.selection_end_mut() = caret as i32;
        }
        let caret = field.str().floor_char_boundary(field.cursor_pos());
        let start = line_start(field.str(), caret);
        if let Some((word, name)) = self.completed.take() {
            // ImGui has inserted the tab that chose the name.
            let ends_with_tab = caret > word.end && field.str()[..caret].ends_with('\t');
            let end = if ends_with_tab { caret } else { word.end };
            if replace(&mut field, word.start..end, name) {
                field.set_cursor_pos(word.start + name.len());
            }
        } else if self.has_pressed_enter && start == caret && start > 0 {
            let finished = line_start(field.str(), start - 1);
            if indent::closes_block(&field.str()[finished..start]) {
                reindent(&mut field, finished);
            }
            let start = field.cursor_pos();
            reindent(&mut field, start);
        } else if self.has_typed_letters && indent::may_change(&field.str()[start..caret]) {
            reindent(&mut field, start);
        }
        *self.caret = Some(field.cursor_pos());
    }
}

fn line_start(text: &str, place: usize) -> usize {
    text[..place].rfind('\n').map_or(0, |newline| newline + 1)
}

fn reindent(field: &mut TextCallbackData, line_start: usize) {
    let Some((above, rest)) = field.str().split_at_checked(line_start) else { return };
    let line = rest.lines().next().unwrap_or_default();
    let wanted = indent::of_line(above, line);
    let present = indent::leading_space(line);
    if wanted != present {
        let range = line_start..line_start + present.len();
        replace(field, range, &wanted);
    }
}

/// The caret moves with the text that follows. False if the text has no such range.
fn replace(field: &mut TextCallbackData, range: Range<usize>, text: &str) -> bool {
    let Some(old) = field.str().get(range.clone()) else { return false };
    let letters = old.chars().count();
    field.remove_chars(range.start, letters);
    if !text.is_empty() {
        field.insert_chars(range.start, text);
    }
    true
}
