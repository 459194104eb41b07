//! Prepares GLFW's events for ImGui. Keys are named by the keyboard's layout, the state of Ctrl, Shift and Alt is
//! corrected, and quick input is spread over frames so that no click is lost.

use std::collections::VecDeque;

use glfw::{Action, Key, Modifiers, WindowEvent};

const MODIFIER_KEYS: [(Key, Modifiers); 8] = [
    (Key::LeftShift, Modifiers::Shift),
    (Key::RightShift, Modifiers::Shift),
    (Key::LeftControl, Modifiers::Control),
    (Key::RightControl, Modifiers::Control),
    (Key::LeftAlt, Modifiers::Alt),
    (Key::RightAlt, Modifiers::Alt),
    (Key::LeftSuper, Modifiers::Super),
    (Key::RightSuper, Modifiers::Super),
];

const LETTER_KEYS: [Key; 26] = {
    use Key::*;
    [A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q, R, S, T, U, V, W, X, Y, Z]
};

#[derive(Default)]
pub struct InputQueue {
    events: VecDeque<WindowEvent>,
    held_modifiers: [bool; MODIFIER_KEYS.len()],
}

impl InputQueue {
    pub fn push(&mut self, event: WindowEvent) {
        let event = match event {
            // ImGui repeats keys itself.
            WindowEvent::Key(_, _, Action::Repeat, _) => return,
            WindowEvent::Key(key, scancode, action, reported) => {
                let modifiers = self.modifiers_after(key, action).unwrap_or(reported);
                WindowEvent::Key(key, scancode, action, modifiers)
            }
            // A modifier may have changed while another window had the keyboard.
            WindowEvent::MouseButton(_, _, modifiers) => {
                self.events.push_back(WindowEvent::Key(Key::Unknown, 0, Action::Release, modifiers));
                event
            }
            WindowEvent::Focus(false) => {
                self.held_modifiers.fill(false);
                event
            }
            _ => event,
        };
        self.events.push_back(event);
    }

    /// The events for one frame. It ends after one that may open a text field or a menu, which then gets the rest,
    /// and after a shortcut, whose modifier must still be down when the frame sees its key.
    pub fn take_frame(&mut self) -> impl Iterator<Item = WindowEvent> {
        let may_open = |event: &WindowEvent| match event {
            WindowEvent::Key(key, _, Action::Press, held) => {
                matches!(key, Key::Enter | Key::KpEnter | Key::Tab | Key::F2)
                    || held.intersects(Modifiers::Control | Modifiers::Super | Modifiers::Alt)
            }
            _ => matches!(event, WindowEvent::MouseButton(..)),
        };
        let count = self.events.iter().position(may_open).map_or(self.events.len(), |last| last + 1);
        self.events.drain(..count)
    }

    pub fn is_empty(&self) -> bool {
        self.events.is_empty()
    }

    /// X11 reports the modifiers as they were before a modifier key's own event. `None` for other keys.
    fn modifiers_after(&mut self, key: Key, action: Action) -> Option<Modifiers> {
        let index = MODIFIER_KEYS.iter().position(|(modifier, _)| *modifier == key)?;
        self.held_modifiers[index] = action == Action::Press;
        let held = MODIFIER_KEYS.iter().zip(self.held_modifiers).filter(|(_, is_held)| *is_held);
        Some(held.fold(Modifiers::empty(), |all, ((_, modifier), _)| all | *modifier))
    }
}

/// GLFW names keys by their place on a US keyboard. This gives the key whose Latin letter is printed on it, so that
/// Ctrl+Z undoes on a Czech QWERTZ too. A key with a letter of another alphabet keeps its US meaning.
pub fn key_by_layout(key: Key, printed: Option<&str>) -> Key {
    match printed.map(str::as_bytes) {
        Some(&[letter]) if letter.is_ascii_alphabetic() => LETTER_KEYS[usize::from(letter.to_ascii_lowercase() - b'a')],
        Some(&[_]) if LETTER_KEYS.contains(&key) => Key::Unknown,
        _ => key,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_quick_shortcut_is_seen_before_its_modifier_is_released() {
        for (modifier, held) in [(Key::LeftAlt, Modifiers::Alt), (Key::LeftControl, Modifiers::Control)] {
            let mut queue = InputQueue::default();
            for (key, action) in [(modifier, Action::Press), (Key::Up, Action::Press), (modifier, Action::Release)] {
                queue.push(WindowEvent::Key(key, 0, action, held));
            }
            let frame_ends: Vec<_> = (0..3).filter_map(|_| queue.take_frame().last()).collect();
            assert!(frame_ends.contains(&WindowEvent::Key(Key::Up, 0, Action::Press, held)));
        }
    }

    #[test]
    fn shortcuts_follow_the_letters_on_the_keyboard() {
        assert_eq!(key_by_layout(Key::Y, Some("z")), Key::Z, "Czech QWERTZ");
        assert_eq!(key_by_layout(Key::Num2, Some("ě")), Key::Num2, "the Czech top row");
        assert_eq!(key_by_layout(Key::Z, Some("я")), Key::Z, "Russian");
        assert_eq!(key_by_layout(Key::M, Some(",")), Key::Unknown, "AZERTY");
        assert_eq!(key_by_layout(Key::Delete, None), Key::Delete);
    }
}
