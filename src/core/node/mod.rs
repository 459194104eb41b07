//! Nodes as plain data. Their computed values live in the document.

pub mod camera;
pub mod catalog;
mod code_origin;
pub mod cycle;
mod description;
pub mod effects;
pub mod forms;
pub mod model;
pub mod note;
pub mod operators;
mod pins;
pub mod properties;
pub mod scene_objects;
pub mod screen;
pub mod script;
pub mod spline;
pub mod style;
pub mod transform;
pub mod value;

use std::fmt;
use std::sync::Arc;

use glam::{Mat4, Vec2};
use smallvec::{SmallVec, smallvec};

pub use self::camera::{Camera, CameraRole};
pub use self::code_origin::{CodeCause, CodeMistake, CodeOrigin};
pub use self::cycle::Cycle;
pub use self::model::Model;
pub use self::note::Note;
pub use self::pins::{camera_pins, screen_pins, sequence_pins};
pub use self::scene_objects::SceneObject;
pub use self::screen::Screen;
pub use self::script::Script;
pub use self::spline::{Spline, spline_pins};
use crate::core::node::operators::OperatorKind;
use crate::core::node::transform::Transform;
use crate::core::node::value::Value;

/// Stable for the life of a node, and the same in the file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NodeId(pub i32);

impl fmt::Display for NodeId {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(formatter)
    }
}

/// An input or an output of a node; which one is clear from its use.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Pin {
    pub node: NodeId,
    pub index: usize,
}

impl NodeId {
    pub fn pin(self, index: usize) -> Pin {
        Pin { node: self, index }
    }
}

/// The wire in an input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Plug {
    pub source: Pin,
    /// Wires are saved, and pulses sent, in the order in which the wires were made.
    pub serial: u64,
}

/// Keys of a scene file that this version does not know, kept so that saving writes them back.
pub type UnknownKeys = Option<Arc<serde_json::Map<String, serde_json::Value>>>;

/// How much of a node the Workspace shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Detail {
    Expanded,
    /// A transform's parameters; a Cycle without its pulse pins.
    Parameters,
    /// A Cycle with only play, stop and its value.
    Light,
    Collapsed,
}

pub(crate) const MAX_DECIMALS: u8 = 9;
/// Positions are kept within this many units of the origin, where 32-bit floats still resolve a pixel.
pub const MAX_COORDINATE: f32 = 4.0e6;

#[derive(Clone, Debug, PartialEq)]
pub struct Node {
    pub kind: Kind,
    /// Replaces the default title.
    pub label: Option<String>,
    /// The top left corner in Workspace units, y down. A node with a parent is placed by the parent.
    pub position: Vec2,
    pub detail: Detail,
    pub decimals: u8,
    pub hidden: bool,
    /// The sequence that holds this transform, or the camera that holds this sequence.
    pub parent: Option<NodeId>,
    /// One entry for each input pin.
    pub plugs: SmallVec<[Option<Plug>; 2]>,
    /// Set on a node that was made from source code.
    pub code: Option<Arc<CodeOrigin>>,
    pub unknown_keys: UnknownKeys,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    Operator(Operator),
    Transform(Transform),
    Sequence(Sequence),
    Camera(Camera),
    Screen(Screen),
    Model(Model),
    Cycle(Cycle),
    Spline(Spline),
    SceneObject(SceneObject),
    Note(Note),
    Script(Script),
    Unknown(Unknown),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Operator {
    pub kind: &'static OperatorKind,
    /// The value of an unplugged constant, or the matrix that a builder holds while an input is missing.
    pub value: Value,
    pub stored: Option<Box<Value>>,
    /// See [`OperatorKind::has_half_angle`].
    pub half_angle: bool,
}

impl Operator {
    pub fn new(kind: &'static OperatorKind) -> Self {
        Self { kind, value: kind.outputs[0].pin_type.initial_value(), stored: None, half_angle: false }
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Sequence {
    /// From left to right, which is the order of their product.
    pub transforms: SmallVec<[NodeId; 4]>,
    /// Set for the three sequences inside a camera.
    pub role: Option<CameraRole>,
}

/// Stands in for a node of a kind that this version cannot run. Its content is in the node's unknown keys.
#[derive(Clone, Debug, PartialEq)]
pub struct Unknown {
    /// The array of the file's `workspace` that it is saved in, unless it lies in a sequence.
    pub section: &'static str,
    pub keyword: String,
    pub input_count: usize,
    pub output_count: usize,
    /// What it contributes to a sequence.
    pub matrix: Mat4,
}

impl Node {
    /// A transform's parameters, or a constant's numbers.
    pub(crate) fn typed_numbers(&self) -> &[f32] {
        if let Some(transform) = self.transform() {
            let count = transform.kind.parameters().map(|(_, range)| range.end).max().unwrap_or(0);
            return &transform.value.parameters[..count];
        }
        self.operator().map_or(&[], |operator| operator.value.numbers())
    }

    pub fn new(kind: Kind, position: Vec2) -> Self {
        let (detail, decimals) = kind.initial_display();
        let plugs = smallvec![None; kind.inputs().len()];
        let position = within_workspace(position);
        Self {
            kind,
            label: None,
            position,
            detail,
            decimals,
            hidden: false,
            parent: None,
            plugs,
            code: None,
            unknown_keys: None,
        }
    }

    pub fn title(&self) -> &str {
        self.label.as_deref().unwrap_or_else(|| self.kind.default_title())
    }

    /// The output that feeds this input.
    pub fn source(&self, input: usize) -> Option<Pin> {
        self.plugs.get(input).copied().flatten().map(|plug| plug.source)
    }

    /// The nodes directly inside this one.
    pub fn children(&self) -> &[NodeId] {
        match &self.kind {
            Kind::Sequence(sequence) => &sequence.transforms,
            Kind::Camera(camera) => &camera.sequences,
            Kind::Operator(_)
            | Kind::Transform(_)
            | Kind::Screen(_)
            | Kind::Model(_)
            | Kind::Cycle(_)
            | Kind::Spline(_)
            | Kind::SceneObject(_)
            | Kind::Note(_)
            | Kind::Script(_)
            | Kind::Unknown(_) => &[],
        }
    }

    pub(crate) fn fits_in_sequence(&self) -> bool {
        match &self.kind {
            Kind::Unknown(unknown) => unknown.section == "transforms",
            kind => matches!(kind, Kind::Transform(_)),
        }
    }

    /// Whether this multiplies a parent's matrix by one of its own, and hands the product on.
    pub(crate) fn is_link(&self) -> bool {
        match self.kind {
            Kind::Sequence(_) | Kind::Spline(_) => true,
            Kind::Operator(_)
            | Kind::Transform(_)
            | Kind::Camera(_)
            | Kind::Screen(_)
            | Kind::Model(_)
            | Kind::Cycle(_)
            | Kind::SceneObject(_)
            | Kind::Note(_)
            | Kind::Script(_)
            | Kind::Unknown(_) => false,
        }
    }

    /// Whether this is one of a camera's fixed sequences.
    pub(crate) fn is_camera_part(&self) -> bool {
        self.sequence().is_some_and(|sequence| sequence.role.is_some())
    }
}

/// Also turns −0 into 0, since equal positions must be saved alike.
pub(crate) fn within_workspace(position: Vec2) -> Vec2 {
    let within = |coordinate: f32| coordinate.clamp(-MAX_COORDINATE, MAX_COORDINATE) + 0.0;
    position.map(|coordinate| if coordinate.is_nan() { 0.0 } else { within(coordinate) })
}

macro_rules! accessors {
    ($($variant:ident: $get:ident, $get_mut:ident;)*) => {
        impl Node {$(
            pub fn $get(&self) -> Option<&$variant> {
                if let Kind::$variant(inner) = &self.kind { Some(inner) } else { None }
            }

            pub fn $get_mut(&mut self) -> Option<&mut $variant> {
                if let Kind::$variant(inner) = &mut self.kind { Some(inner) } else { None }
            }
        )*}
    };
}

accessors! {
    Operator: operator, operator_mut;
    Transform: transform, transform_mut;
    Sequence: sequence, sequence_mut;
    Camera: camera, camera_mut;
    Screen: screen, screen_mut;
    Model: model, model_mut;
    Cycle: cycle, cycle_mut;
    Spline: spline, spline_mut;
    Note: note, note_mut;
    Script: script, script_mut;
}
