//! A scene as source code: C++ with GLM, as the course writes it, or GLSL.
//!
//! All code is put together as C++, and GLSL is that text with other spellings. Cycles, Screens and scripts appear as
//! the values that they have now.

mod helpers;
pub(crate) mod literal;
mod names;
mod program;
mod recipe;
mod spelling;
mod spline;
mod template;
mod transform;
mod writer;

pub use self::program::program;
use self::writer::Writer;
use crate::core::document::Document;
use crate::core::node::transform::Transform;
use crate::core::node::{CameraRole, Kind, NodeId, Pin, camera_pins, sequence_pins, spline_pins};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Language {
    #[default]
    Cpp,
    Glsl,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Line {
    /// ASCII, without a line break.
    pub text: String,
    /// The node that the line stands for.
    pub node: NodeId,
    /// The nodes whose values are written out within the line.
    pub inlined: Vec<NodeId>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Listing {
    /// The definitions of the functions that the lines call and the language lacks; often empty.
    pub helpers: String,
    pub lines: Vec<Line>,
}

impl Listing {
    /// What Copy puts on the clipboard.
    pub fn text(&self) -> String {
        self.lines.iter().fold(self.helpers.clone(), |text, line| text + &line.text + "\n")
    }
}

/// The statements that compute a node and all that it depends on. A transform stands for its sequence, if it has one,
/// and a Screen for its camera. A node without values gives no lines.
pub fn chain(document: &Document, id: NodeId, language: Language) -> Listing {
    let holder = document.node(id).filter(|node| node.fits_in_sequence()).and_then(|node| node.parent);
    let results = results_of(document, holder.or(document.camera_of_screen(id)).unwrap_or(id));
    let mut writer = Writer::new(document, language, &results);
    for &result in &results {
        writer.write(result);
    }
    let lines = writer.into_lines();
    Listing { helpers: spline::types(document, &lines, language) + &helpers::called_by(&lines, language), lines }
}

/// The C++ statement that multiplies the variable by a transform.
pub(crate) fn statement(transform: &Transform, variable: &str) -> String {
    transform::statement(transform, variable, Language::Cpp).0
}

/// The pins whose values the code for a node must compute. Pin 0 of a model or a transform stands for its matrix.
fn results_of(document: &Document, id: NodeId) -> Vec<Pin> {
    let Some(node) = document.node(id) else { return Vec::new() };
    match &node.kind {
        Kind::Transform(_) => vec![id.pin(0)],
        // What is wired to a form, such as a Blend's two matrices, comes before the model's own matrix.
        Kind::Model(model) => {
            let inputs = (1..model.inputs().len()).map(|index| id.pin(index));
            inputs.filter(|&input| document.input(input).is_some()).chain([id.pin(0)]).collect()
        }
        Kind::Sequence(_) => vec![id.pin(sequence_pins::WORLD)],
        Kind::Spline(_) => (spline_pins::FRAME..document.outputs(id).len()).map(|index| id.pin(index)).collect(),
        Kind::Camera(camera) => {
            let parts = CameraRole::ALL.map(|role| camera.sequence(role));
            let shown = parts.into_iter().filter(|&part| !document.is_bypassed(part));
            shown.map(|part| part.pin(sequence_pins::LOCAL)).chain([id.pin(camera_pins::MATRIX)]).collect()
        }
        Kind::Operator(_)
        | Kind::Screen(_)
        | Kind::Cycle(_)
        | Kind::SceneObject(_)
        | Kind::Note(_)
        | Kind::Script(_)
        | Kind::Unknown(_) => {
            let outputs = document.outputs(id).iter().enumerate();
            outputs.filter(|(_, value)| !value.numbers().is_empty()).map(|(index, _)| id.pin(index)).collect()
        }
    }
}
