//! Where the parts of a node lie, in Workspace units from its top left corner.
//!
//! A layout depends on the node's data and never on computed values. No node is larger than in I3T 2.1, so that
//! scenes arranged there keep their arrangement.

mod builder;
mod containers;
mod cycle;
mod formula;
mod leaves;
mod settings;
mod spline;

use std::borrow::Cow;

use glam::Vec2;
use node_canvas::{Rect, Side};

use self::builder::Builder;
pub use self::spline::SplineButton;
use super::fields::Field;
use super::paint::{Alignment, FormulaBox, Typeface};
use crate::core::math::Cell;
use crate::core::node::cycle::{CycleCommand, CycleMode};
use crate::core::node::value::{PinSpec, PinType};
use crate::core::node::{Detail, Kind, Node, NodeId, Pin};

pub const HEADER_HEIGHT: f32 = 26.0;
pub const ITEM_GAP: f32 = 4.0;
/// Has room for a hint.
const BLANK_SCRIPT_SIZE: Vec2 = Vec2::new(170.0, 78.0);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Input,
    Output,
}

/// A pin together with its direction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Socket {
    pub pin: Pin,
    pub direction: Direction,
}

impl Direction {
    pub fn pins(self, kind: &Kind) -> &[PinSpec] {
        if self == Self::Input { kind.inputs() } else { kind.outputs() }
    }

    pub fn opposite(self) -> Self {
        if self == Self::Input { Self::Output } else { Self::Input }
    }

    /// Data flows rightwards, but a picture flows from a camera leftwards to its Screen, as the matrices multiply.
    pub fn side(self, pin_type: PinType) -> Side {
        if (self == Self::Input) == (pin_type == PinType::Screen) { Side::Right } else { Side::Left }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Button {
    Detail,
    Menu,
    /// The + of a sequence.
    Add,
    Pulse,
    HalfAngle,
    PlayPause,
    Cycle(CycleCommand),
    Mode(CycleMode),
    Smooth,
    /// A flag, a choice, a text or a colour, by its key.
    Setting(&'static str),
    Spline(SplineButton),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Part {
    /// The title and the status icons.
    Title,
    Cell(Field),
    /// Its area includes its caption; `center` is where wires meet it.
    Pin {
        direction: Direction,
        index: usize,
        center: Vec2,
    },
    Button(Button),
    /// A Screen's picture or a model's preview.
    Picture,
    /// A Screen's enlarged pixels.
    Magnifier,
    /// What a Screen says about one pixel.
    Readout,
    /// Where a sequence takes transforms.
    DropZone,
    /// Resizes the node.
    Grip,
}

#[derive(Clone, Debug)]
pub struct Label {
    pub text: Cow<'static, str>,
    pub anchor: Vec2,
    pub alignment: Alignment,
}

#[derive(Clone, Debug)]
pub struct PlacedFormula {
    pub formula: FormulaBox,
    pub center: Vec2,
    /// The cell of the matrix whose number it replaces.
    pub cell: Option<Cell>,
}

#[derive(Clone, Debug, Default)]
pub struct Layout {
    pub size: Vec2,
    /// Later parts lie over earlier ones.
    pub parts: Vec<(Rect, Part)>,
    pub labels: Vec<Label>,
    pub formulas: Vec<PlacedFormula>,
    /// The nodes shown inside this one.
    pub children: Vec<(NodeId, Rect)>,
}

impl Layout {
    /// `children` are the nodes inside this one that are not hidden, with their sizes.
    pub fn of(node: &Node, children: &[(NodeId, Vec2)], typeface: &Typeface) -> Self {
        let mut builder = Builder::new(node, typeface);
        let body = match &node.kind {
            _ if node.detail == Detail::Collapsed => Vec2::ZERO,
            Kind::Transform(transform) if transform.shows_formula => builder.transform_formula(transform),
            Kind::Transform(transform) => builder.transform(transform),
            Kind::Script(script) if script.is_blank() => BLANK_SCRIPT_SIZE,
            Kind::Operator(_) | Kind::Script(_) | Kind::Unknown(_) => builder.operator(),
            Kind::Sequence(_) => builder.sequence(children),
            Kind::Camera(camera) => builder.camera(camera, children),
            Kind::Screen(screen) => builder.screen(screen),
            Kind::Model(model) if model.form.is_some() => builder.form(&model.parameters),
            Kind::Model(_) => builder.model(),
            Kind::Cycle(_) => builder.cycle(),
            Kind::Spline(spline) => builder.spline(spline),
            Kind::SceneObject(object) => builder.scene_object(&object.settings),
            Kind::Note(note) => builder.note(note),
        };
        builder.finish(body)
    }

    pub fn rect_of(&self, wanted: Part) -> Option<Rect> {
        self.parts.iter().find(|(_, part)| *part == wanted).map(|(rect, _)| *rect)
    }

    /// The pins that are shown, with their centres.
    pub fn pins(&self) -> impl Iterator<Item = (Direction, usize, Vec2)> {
        self.parts.iter().filter_map(|(_, part)| match *part {
            Part::Pin { direction, index, center } => Some((direction, index, center)),
            _ => None,
        })
    }
}

impl Part {
    /// For tests.
    pub fn name(self) -> String {
        match self {
            Self::Cell(field) => field.name(),
            Self::Pin { direction: Direction::Input, index, .. } => format!("input {index}"),
            Self::Pin { direction: Direction::Output, index, .. } => format!("output {index}"),
            Self::Button(Button::Cycle(command)) => format!("{command:?}"),
            Self::Button(Button::Mode(mode)) => format!("{mode:?}"),
            Self::Button(Button::Setting(key)) => key.to_owned(),
            Self::Button(Button::Spline(button)) => format!("{button:?}"),
            Self::Button(button) => format!("{button:?}"),
            _ => format!("{self:?}"),
        }
    }
}
