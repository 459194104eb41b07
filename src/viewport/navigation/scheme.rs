//! Which buttons and modifiers move the view in which way.

use serde::{Deserialize, Serialize};

use super::{Button, Modifiers};
use crate::core::text::message::phrase;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gesture {
    /// Turns about the pivot.
    Orbit,
    Pan,
    /// Dragging right or up zooms in.
    Zoom,
    /// Turns about the eye, and lets the keys fly.
    Look,
}

impl Gesture {
    pub const ALL: [Self; 4] = [Self::Orbit, Self::Pan, Self::Zoom, Self::Look];

    pub fn label(self) -> &'static str {
        match self {
            Self::Orbit => phrase("Orbit"),
            Self::Pan => phrase("Pan"),
            Self::Zoom => phrase("Zoom"),
            Self::Look => phrase("Look around"),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Binding {
    pub modifiers: Modifiers,
    pub button: Button,
    pub gesture: Gesture,
}

impl Binding {
    /// Such as "Alt+Shift+Left drag".
    pub fn label(&self, translate: &impl Fn(&str) -> &str) -> String {
        let keys = flags(self.modifiers).into_iter().zip(["Ctrl+", "Alt+", "Shift+"]);
        let button = [phrase("Left drag"), phrase("Right drag"), phrase("Middle drag")][self.button as usize];
        keys.filter_map(|(held, name)| held.then_some(name)).chain([translate(button)]).collect()
    }
}

/// Every scheme can orbit, pan and zoom without a middle button, and leaves a plain left press to picking.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum ControlScheme {
    #[default]
    I3t,
    Blender,
    Unity,
    Unreal,
}

const PLAIN: Modifiers = Modifiers { ctrl: false, alt: false, shift: false };
const CTRL: Modifiers = Modifiers { ctrl: true, ..PLAIN };
const ALT: Modifiers = Modifiers { alt: true, ..PLAIN };
const SHIFT: Modifiers = Modifiers { shift: true, ..PLAIN };
const CTRL_ALT: Modifiers = Modifiers { ctrl: true, ..ALT };
const ALT_SHIFT: Modifiers = Modifiers { shift: true, ..ALT };

impl ControlScheme {
    pub const ALL: [Self; 4] = [Self::I3t, Self::Blender, Self::Unity, Self::Unreal];

    pub fn label(self) -> &'static str {
        ["I3T", "Blender", "Unity", "Unreal"][self as usize]
    }

    pub(crate) fn bindings(self) -> impl Iterator<Item = Binding> {
        use Button::{Left, Middle, Right};
        use Gesture::{Look, Orbit, Pan, Zoom};
        let own: &[_] = match self {
            Self::I3t => &[
                (PLAIN, Right, Orbit),
                (PLAIN, Middle, Pan),
                (SHIFT, Right, Pan),
                (CTRL, Right, Zoom),
                (CTRL_ALT, Left, Zoom),
            ],
            Self::Blender => &[
                (PLAIN, Middle, Orbit),
                (SHIFT, Middle, Pan),
                (CTRL, Middle, Zoom),
                (CTRL_ALT, Left, Zoom),
                (PLAIN, Right, Look),
            ],
            Self::Unity => &[(PLAIN, Middle, Pan), (CTRL_ALT, Left, Pan), (ALT, Right, Zoom), (PLAIN, Right, Look)],
            Self::Unreal => &[(PLAIN, Middle, Pan), (ALT, Middle, Pan), (ALT, Right, Zoom), (PLAIN, Right, Look)],
        };
        let for_touchpads = &[(ALT, Left, Orbit), (ALT_SHIFT, Left, Pan)];
        own.iter().chain(for_touchpads).map(|&(modifiers, button, gesture)| Binding { modifiers, button, gesture })
    }

    /// What a press starts: of the bindings whose modifiers are all held, the one that needs the most.
    pub(crate) fn gesture(self, button: Button, held: Modifiers) -> Option<Gesture> {
        self.bindings()
            .filter(|binding| binding.button == button)
            .filter(|binding| {
                flags(binding.modifiers).into_iter().zip(flags(held)).all(|(needed, held)| held || !needed)
            })
            .max_by_key(|binding| flags(binding.modifiers).into_iter().filter(|&needed| needed).count())
            .map(|binding| binding.gesture)
    }

    /// The ways to make a gesture, for a tooltip: "Right drag, Alt+Left drag".
    pub(crate) fn shortcuts(self, gesture: Gesture, translate: &impl Fn(&str) -> &str) -> String {
        let wheel = (gesture == Gesture::Zoom).then(|| translate(phrase("Wheel")).to_owned());
        let drags =
            self.bindings().filter(|binding| binding.gesture == gesture).map(|binding| binding.label(translate));
        wheel.into_iter().chain(drags).collect::<Vec<_>>().join(", ")
    }

    /// Rows of an English action and the translated ways to do it, for a table of help.
    pub fn help(self, translate: &impl Fn(&str) -> &str) -> Vec<(&'static str, String)> {
        let gestures = Gesture::ALL.into_iter().map(|gesture| (gesture.label(), self.shortcuts(gesture, translate)));
        let flying = (
            phrase("Fly"),
            translate(phrase("Hold the right button with W, A, S, D; Q down, E up, Shift faster")).to_owned(),
        );
        gestures.filter(|(_, shortcuts)| !shortcuts.is_empty()).chain([flying]).collect()
    }
}

fn flags(modifiers: Modifiers) -> [bool; 3] {
    [modifiers.ctrl, modifiers.alt, modifiers.shift]
}
