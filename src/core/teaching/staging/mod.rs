//! What a step of a lesson shows besides its text: figures in 3D, pointers, framing and live values.
//! `docs/lesson-pictures.md` describes it for authors.
//!
//! None of it is stored. The step's `staging:` script describes it anew from the scene as it is, so it is right after
//! any edit, undo or return to the step.

mod diagram;
mod figure;

use glam::{Vec3, Vec4};

pub use self::diagram::Diagram;
pub use self::figure::{Figure, FigureKind, FigureStyle};
use crate::core::explain::inspect::Upload;
use crate::core::math::Cell;
use crate::core::node::NodeId;
use crate::core::text::formula::{Formula, LiveValues};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Staging {
    /// Changes whenever a step is entered, which is when the views are framed. `None` without a lesson, and in a
    /// lesson that stages nothing and so keeps the views that its scene and its scripts set.
    pub visit: Option<u64>,
    /// In world space.
    pub figures: Vec<Figure>,
    pub node_pointers: Vec<NodePointer>,
    /// Paths of English labels, such as `Workspace/Add/Sequence`.
    pub menu_pointers: Vec<String>,
    /// What the Workspace shows; all nodes if empty.
    pub framed_nodes: Vec<NodeId>,
    /// Without it the Scene View only backs away from what it would cut off.
    pub view: Option<ViewFraming>,
    pub values: LiveValues,
    /// The columns, from 0, that are framed in their nodes.
    pub lit_columns: Vec<(NodeId, usize)>,
    pub inspector: Option<InspectorRequest>,
    /// Why the script stopped early.
    pub problem: Option<String>,
}

/// In English.
pub(crate) const INSPECTOR_PAGES: [&str; 6] = ["Vertex", "Matrix", "Product", "Memory", "Plane", "Code"];

/// How the step sets up the Inspector. The student may go on from there.
#[derive(Clone, Debug, PartialEq)]
pub struct InspectorRequest {
    pub page: &'static str,
    pub node: Option<NodeId>,
    pub vertex: Option<Vec4>,
    /// The cell that the Product and Memory pages explain.
    pub cell: Cell,
    /// The Product page's left operand, from 0.
    pub factor: Option<usize>,
    pub upload: Upload,
}

/// What the Scene View is filled with: these objects and points, or everything if there are none.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct ViewFraming {
    pub objects: Vec<NodeId>,
    pub points: Vec<Vec3>,
    /// The direction from the scene to the eye.
    pub from: Option<Vec3>,
    pub is_orthographic: Option<bool>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct NodePointer {
    pub node: NodeId,
    pub part: NodePart,
    pub caption: Option<Formula>,
}

/// Everything is counted from 0.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum NodePart {
    Whole,
    Title,
    MenuButton,
    DetailButton,
    Input(usize),
    Output(usize),
    Cell(Cell),
    Row(usize),
    Column(usize),
    /// The numbers of a transform's parameters from `first` up to, but without, `end`.
    Parameter {
        first: usize,
        end: usize,
    },
}
