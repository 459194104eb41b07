//! The one table of commands: it gives menus their labels, binds the shortcuts, and fills Help ▸ Shortcuts.

use imgui::Key;
use lucide_icons::Icon;

use super::platform::raw;
use super::widgets::overlay_buttons::Buttons;
use super::widgets::{Gui, Item};
use crate::core::text::message::phrase;

/// Where a shortcut works.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    Global,
    /// In the Workspace and in a Scene View, which share the selection.
    Nodes,
    SceneView,
    /// In the Workspace and in a Scene View, while tracking runs.
    Tracking,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shortcut {
    key: Key,
    /// Either Ctrl, or Cmd on macOS.
    ctrl: bool,
    shift: bool,
    alt: bool,
}

const fn key(key: Key) -> Shortcut {
    Shortcut { key, ctrl: false, shift: false, alt: false }
}

const fn ctrl(letter: Key) -> Shortcut {
    Shortcut { ctrl: true, ..key(letter) }
}

impl Shortcut {
    const fn shift(self) -> Self {
        Self { shift: true, ..self }
    }

    const fn alt(self) -> Self {
        Self { alt: true, ..self }
    }

    pub fn text(&self) -> String {
        let (ctrl, alt) = if cfg!(target_os = "macos") { ("Cmd+", "Option+") } else { ("Ctrl+", "Alt+") };
        let held = [(self.ctrl, ctrl), (self.alt, alt), (self.shift, "Shift+")];
        let key = format!("{:?}", self.key).replace("Keypad", "Num ").replace("Alpha", "").replace("Arrow", "");
        held.iter().filter(|(is_held, _)| *is_held).map(|(_, name)| *name).chain([key.as_str()]).collect()
    }

    fn is_pressed(&self, gui: &Gui, repeats: bool) -> bool {
        let io = gui.ui.io();
        let is_pressed =
            if repeats { gui.ui.is_key_pressed(self.key) } else { gui.ui.is_key_pressed_no_repeat(self.key) };
        // Czech and French keyboards type the digits of the top row with Shift.
        let is_digit = (Key::Alpha0 as u32..=Key::Alpha9 as u32).contains(&(self.key as u32));
        is_pressed
            && (self.ctrl, self.alt) == (gui.is_ctrl_held(), io.key_alt)
            && (is_digit || self.shift == io.key_shift)
    }
}

macro_rules! commands {
    ($($scope:ident { $($name:ident: $label:expr, [$($shortcut:expr),*];)* })*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Command {
            $($($name,)*)*
        }

        const TABLE: &[(Command, Scope, &str, &[Shortcut])] =
            &[$($((Command::$name, Scope::$scope, $label, &[$($shortcut),*]),)*)*];
    };
}

commands! {
    Global {
        New: phrase("New"), [ctrl(Key::N)];
        Open: phrase("Open"), [ctrl(Key::O)];
        Append: phrase("Append"), [];
        Save: phrase("Save"), [ctrl(Key::S)];
        SaveAs: phrase("Save As"), [ctrl(Key::S).shift()];
        Compatibility: phrase("Compatibility"), [];
        RecoverWork: phrase("Restore unsaved work..."), [];
        FollowProgram: phrase("Follow a running program"), [];
        SaveLinkHeader: phrase("Save the header for a live link..."), [];
        ReloadLesson: phrase("Reload"), [];
        Shortcuts: phrase("Shortcuts"), [key(Key::F1)];
        Present: phrase("Presentation mode"), [key(Key::F5)];
        FillMonitor: phrase("Fill the monitor"), [key(Key::F11), ctrl(Key::F).shift()];
        Exit: phrase("Exit"), [ctrl(Key::Q)];
        Undo: phrase("Undo"), [ctrl(Key::Z)];
        Redo: phrase("Redo"), [ctrl(Key::Y), ctrl(Key::Z).shift()];
        ImportModels: phrase("Import models..."), [];
        ManageModels: phrase("Manage Models"), [];
        ExportPng: phrase("Picture (PNG)..."), [];
        ExportGif: phrase("Animation (GIF)..."), [];
        ExportGlb: phrase("3D scene (GLB)..."), [];
        ExportHtml: phrase("Web page (HTML)..."), [];
        ExportCpp: phrase("C++"), [];
        ExportGlsl: phrase("GLSL"), [];
        ExportLua: phrase("Lua"), [];
    }
    Nodes {
        AddNode: phrase("Add node"), [key(Key::A).shift()];
        Cut: phrase("Cut"), [ctrl(Key::X)];
        Copy: phrase("Copy"), [ctrl(Key::C)];
        Paste: phrase("Paste"), [ctrl(Key::V)];
        Duplicate: phrase("Duplicate"), [ctrl(Key::D)];
        Delete: phrase("Delete"), [key(Key::Delete), key(Key::Backspace)];
        Rename: phrase("Rename"), [key(Key::F2)];
        Mute: phrase("Mute"), [key(Key::M)];
        SelectAll: phrase("Select all"), [ctrl(Key::A)];
        InvertSelection: phrase("Invert"), [ctrl(Key::I)];
        Tidy: phrase("Tidy"), [ctrl(Key::T)];
        FrameSelection: phrase("Frame the selection"), [ctrl(Key::J)];
        Hide: phrase("Hide"), [key(Key::H)];
        ShowHidden: phrase("Show hidden nodes"), [key(Key::H).alt()];
        ZoomToAll: phrase("Zoom to all"), [ctrl(Key::A).alt()];
        ZoomToSelection: phrase("Zoom to selection"), [ctrl(Key::S).alt()];
        ResetZoom: phrase("Reset zoom"), [ctrl(Key::Alpha0)];
    }
    SceneView {
        CenterOnScene: phrase("Center camera on scene"), [key(Key::Home)];
        CenterOnSelection: phrase("Center camera on selection"), [key(Key::Alpha0), key(Key::Keypad0)];
        Orthographic: phrase("Orthographic view"), [key(Key::Alpha5), key(Key::Keypad5)];
        ViewRight: phrase("Viewpoint right"), [key(Key::Alpha3), key(Key::Keypad3)];
        ViewTop: phrase("Viewpoint top"), [key(Key::Alpha7), key(Key::Keypad7)];
        ViewFront: phrase("Viewpoint front"), [key(Key::Alpha1), key(Key::Keypad1)];
        ViewLeft: phrase("Viewpoint left"), [ctrl(Key::Alpha3), ctrl(Key::Keypad3)];
        ViewBottom: phrase("Viewpoint bottom"), [ctrl(Key::Alpha7), ctrl(Key::Keypad7)];
        ViewBack: phrase("Viewpoint back"), [ctrl(Key::Alpha1), ctrl(Key::Keypad1)];
    }
    Tracking {
        TrackLeft: phrase("Move the tracking cursor left"), [key(Key::LeftArrow)];
        TrackRight: phrase("Move the tracking cursor right"), [key(Key::RightArrow)];
        StopTracking: phrase("Stop tracking"), [key(Key::Escape)];
    }
}

impl Command {
    pub fn all() -> impl Iterator<Item = Self> {
        TABLE.iter().map(|entry| entry.0)
    }

    pub fn scope(self) -> Scope {
        TABLE[self as usize].1
    }

    /// Such a command takes in what is being typed, so its shortcut works in a text field too.
    pub(crate) fn saves_or_leaves(self) -> bool {
        matches!(self, Self::New | Self::Open | Self::Save | Self::SaveAs | Self::Exit)
    }

    /// The label, in English.
    pub fn label(self) -> &'static str {
        TABLE[self as usize].2
    }

    /// All shortcuts of the command. Menus show only the first.
    pub(crate) fn shortcuts(self) -> &'static [Shortcut] {
        TABLE[self as usize].3
    }
}

impl Item<'_> {
    /// A menu item with the command's label and shortcut.
    pub fn command(command: Command) -> Self {
        Self::new(command.label()).shortcut_of(command)
    }

    pub(crate) fn shortcut_of(self, command: Command) -> Self {
        self.shortcut(command.shortcuts().first().map(Shortcut::text).unwrap_or_default())
    }
}

impl Buttons {
    /// A button whose tooltip has the command's label and shortcuts. Returns the command if it was pressed.
    pub fn command(&mut self, gui: &Gui, icon: Icon, command: Command, is_on: bool) -> Option<Command> {
        let shortcuts: Vec<_> = command.shortcuts().iter().map(Shortcut::text).collect();
        self.icon(gui, icon, command.label(), &shortcuts.join(", "), is_on).then_some(command)
    }
}

/// The command of this scope whose shortcut was just pressed. None works in a menu, a dialog or a drag, and in a text
/// field only those that save or leave the scene.
pub fn pressed(gui: &Gui, scope: Scope) -> Option<Command> {
    let is_typing = gui.ui.io().want_text_input && !raw::is_dialog_open(gui.ui);
    if (is_keyboard_taken(gui) && !is_typing) || gui.ui.is_any_mouse_down() {
        return None;
    }
    Command::all().filter(|command| command.scope() == scope && (!is_typing || command.saves_or_leaves())).find(
        |command| {
            let repeats = matches!(command, Command::Undo | Command::Redo | Command::TrackLeft | Command::TrackRight);
            command.shortcuts().iter().any(|shortcut| shortcut.is_pressed(gui, repeats))
        },
    )
}

/// Whether the command's key is down. This works during a drag too, so that the view can be turned meanwhile.
pub fn is_held(gui: &Gui, command: Command) -> bool {
    !is_keyboard_taken(gui) && command.shortcuts().iter().any(|shortcut| gui.ui.is_key_down(shortcut.key))
}

fn is_keyboard_taken(gui: &Gui) -> bool {
    gui.ui.io().want_text_input || raw::is_any_popup_open(gui.ui)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_shortcut_is_bound_twice() {
        let shortcuts: Vec<_> = Command::all().flat_map(Command::shortcuts).collect();
        for (index, shortcut) in shortcuts.iter().enumerate() {
            assert!(!shortcuts[..index].contains(shortcut), "{}", shortcut.text());
        }
    }
}
