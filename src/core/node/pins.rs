//! The pins of each kind of node.

use super::{Kind, cycle, spline};
use crate::core::node::value::pins::{FLOAT, MAT, MUL, SCREEN};
use crate::core::node::value::{PinSpec, PinType};
use crate::core::text::message::phrase;

pub mod sequence_pins {
    pub const PARENT: usize = 0;
    pub const MATRIX_IN: usize = 1;
    pub const CHILDREN: usize = 0;
    pub const LOCAL: usize = 1;
    pub const WORLD: usize = 2;
}

pub mod camera_pins {
    pub const SCREEN: usize = 0;
    pub const MATRIX: usize = 1;
    pub const BRANCH: usize = 2;
}

pub mod screen_pins {
    pub const CAMERA: usize = 0;
    pub(crate) const WIDTH: usize = 0;
    pub(crate) const HEIGHT: usize = 1;
    pub const ASPECT: usize = 2;
}

const SEQUENCE_INPUTS: &[PinSpec] = &[
    MUL.explained(phrase("The parent: its matrix multiplies this sequence from the left")),
    MAT.explained(phrase("A matrix to use instead of the transformations inside")),
];
const SEQUENCE_OUTPUTS: &[PinSpec] = &[
    MUL.explained(phrase("To child sequences and models: parent · this sequence")),
    MAT.explained(phrase("The product of this sequence alone")),
    MAT.explained(phrase("The product of all parents and this sequence")),
];
const CAMERA_OUTPUTS: &[PinSpec] = &[
    SCREEN.explained(phrase("To a Screen, which shows this camera's picture")),
    MAT.explained(phrase("projection · view, with the viewport on the left if it is in use")),
    MUL.explained(phrase("Attaches sequences to the camera for tracking; it does not move them")),
];
const SCREEN_INPUTS: &[PinSpec] = &[SCREEN.explained(phrase("The camera whose picture is shown"))];
const SCREEN_OUTPUTS: &[PinSpec] = &[
    FLOAT.explained(phrase("The picture's width in pixels")),
    FLOAT.explained(phrase("The picture's height in pixels")),
    FLOAT.explained(phrase("Aspect: width / height")),
];
static UNKNOWN_PINS: [PinSpec; 256] = [PinSpec::new(PinType::Unknown); 256];

impl Kind {
    /// The most pins that an unknown or scripting node can have on one side.
    pub(crate) const MAX_PINS: usize = UNKNOWN_PINS.len();

    pub fn inputs(&self) -> &[PinSpec] {
        match self {
            Self::Operator(operator) => operator.kind.inputs,
            Self::Sequence(_) => SEQUENCE_INPUTS,
            Self::Screen(_) => SCREEN_INPUTS,
            Self::Model(model) => model.inputs(),
            Self::Cycle(_) => cycle::INPUTS,
            Self::Spline(_) => spline::INPUTS,
            Self::SceneObject(object) => object.kind.inputs,
            Self::Script(script) => &script.inputs,
            Self::Unknown(unknown) => &UNKNOWN_PINS[..unknown.input_count.min(Self::MAX_PINS)],
            Self::Transform(_) | Self::Camera(_) | Self::Note(_) => &[],
        }
    }

    pub fn outputs(&self) -> &[PinSpec] {
        match self {
            Self::Operator(operator) => operator.kind.outputs,
            Self::Sequence(_) => SEQUENCE_OUTPUTS,
            Self::Camera(_) => CAMERA_OUTPUTS,
            Self::Screen(_) => SCREEN_OUTPUTS,
            Self::Cycle(_) => cycle::OUTPUTS,
            Self::Spline(_) => spline::OUTPUTS,
            Self::Script(script) => &script.outputs,
            Self::Unknown(unknown) => &UNKNOWN_PINS[..unknown.output_count.min(Self::MAX_PINS)],
            Self::Model(model) => model.outputs(),
            Self::Transform(_) | Self::SceneObject(_) | Self::Note(_) => &[],
        }
    }

    /// The input, if a wire can be plugged into it: a camera's sequences have no parent.
    pub(crate) fn open_input(&self, index: usize) -> Option<&PinSpec> {
        if self.is_in_camera() && index != sequence_pins::MATRIX_IN {
            return None;
        }
        self.inputs().get(index)
    }

    pub(crate) fn open_output(&self, index: usize) -> Option<&PinSpec> {
        if self.is_in_camera() && index != sequence_pins::LOCAL {
            return None;
        }
        self.outputs().get(index)
    }

    /// Whether the node is evaluated after the source of this input. Only such wires can close a loop.
    pub(crate) fn waits_for_input(&self, index: usize) -> bool {
        let carries_values =
            |pin: &PinSpec| !matches!(pin.pin_type, PinType::Pulse | PinType::Screen | PinType::Unknown);
        self.inputs().get(index).is_some_and(carries_values)
    }

    fn is_in_camera(&self) -> bool {
        matches!(self, Self::Sequence(sequence) if sequence.role.is_some())
    }
}
