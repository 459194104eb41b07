//! Recipes: how each value of the scene is computed from other values.

use super::template::{self, Piece};
use super::{Language, literal, spline};
use crate::core::document::Document;
use crate::core::node::{
    Camera, CameraRole, Kind, Node, NodeId, Operator, Pin, camera_pins, sequence_pins, spline_pins,
};

/// Stands for a Mirror's output, since the other pins of a model stand for its inputs.
const REFLECTION: usize = usize::MAX;

#[derive(Clone, Debug)]
pub enum Recipe {
    Expression(Vec<Piece>),
    /// A spline's points and switches.
    Path,
    /// A matrix that starts as `parent` and is multiplied from the right, a statement for each factor.
    Product {
        parent: Option<Pin>,
        factors: Vec<Factor>,
    },
}

#[derive(Clone, Copy, Debug)]
pub enum Factor {
    Transform(NodeId),
    Value(Pin),
}

impl Recipe {
    /// `pin` must have been through [`canonical`].
    pub fn of(document: &Document, pin: Pin, language: Language) -> Self {
        let recipe = document.node(pin.node).and_then(|node| match &node.kind {
            Kind::Operator(operator) => of_operator(document, pin, node, operator, language),
            Kind::Sequence(_) => Some(of_sequence(document, pin, node)),
            Kind::Camera(camera) if pin.index == camera_pins::MATRIX => Some(of_camera(document, pin.node, camera)),
            Kind::Spline(_) if pin.index == spline::PATH => Some(Self::Path),
            Kind::Spline(inner) => {
                let parent = parent(document, pin.node).map(|parent| canonical(document, parent));
                Some(Self::Expression(spline::expression(
                    pin,
                    inner,
                    parent,
                    source(document, pin.node.pin(spline_pins::T)),
                )))
            }
            Kind::Transform(_) => Some(Self::Product { parent: None, factors: vec![Factor::Transform(pin.node)] }),
            Kind::Model(_) if pin.index == REFLECTION => Some(of_mirror(document, pin.node)),
            Kind::Camera(_)
            | Kind::Screen(_)
            | Kind::Model(_)
            | Kind::Cycle(_)
            | Kind::SceneObject(_)
            | Kind::Note(_)
            | Kind::Script(_)
            | Kind::Unknown(_) => None,
        });
        recipe.unwrap_or_else(|| {
            let value = document.output(pin).map_or(literal::IDENTITY.to_owned(), literal::value);
            Self::Expression(vec![Piece::Text(value)])
        })
    }

    /// The values that the recipe reads. One that is read twice is listed twice.
    pub fn ingredients(&self) -> Vec<Pin> {
        match self {
            Self::Expression(pieces) => pieces
                .iter()
                .filter_map(|piece| if let Piece::Value(pin) = piece { Some(*pin) } else { None })
                .collect(),
            Self::Path => Vec::new(),
            Self::Product { parent, factors } => {
                let wired = |factor: &Factor| if let Factor::Value(pin) = factor { Some(*pin) } else { None };
                parent.iter().copied().chain(factors.iter().filter_map(wired)).collect()
            }
        }
    }
}

/// Of the pins that carry the same value, the one under which it is written.
pub fn canonical(document: &Document, pin: Pin) -> Pin {
    match document.node(pin.node).map(|node| &node.kind) {
        Some(Kind::Model(_)) => source(document, pin).unwrap_or(pin),
        Some(Kind::Sequence(_)) if pin.index != sequence_pins::LOCAL && parent(document, pin.node).is_some() => {
            pin.node.pin(sequence_pins::WORLD)
        }
        Some(Kind::Sequence(_)) => pin.node.pin(sequence_pins::LOCAL),
        Some(Kind::Spline(_)) if pin.index == spline_pins::CHILDREN => pin.node.pin(spline_pins::FRAME),
        _ => pin,
    }
}

/// The output that is wired to `input`. `None` without a wire, or if the wire carries no value.
fn source(document: &Document, input: Pin) -> Option<Pin> {
    document.input(input)?;
    let output = document.node(input.node)?.source(input.index)?;
    let is_reflection = document.node(output.node)?.model().is_some();
    Some(if is_reflection { output.node.pin(REFLECTION) } else { canonical(document, output) })
}

/// The output that a sequence's matrix is multiplied onto. A camera does not count, since it passes the identity to the
/// sequences wired to it.
fn parent(document: &Document, sequence: NodeId) -> Option<Pin> {
    let parent = document.node(sequence)?.source(sequence_pins::PARENT)?;
    document.input(sequence.pin(sequence_pins::PARENT))?;
    document.node(parent.node)?.camera().is_none().then_some(parent)
}

fn of_operator(document: &Document, pin: Pin, node: &Node, operator: &Operator, language: Language) -> Option<Recipe> {
    let kind = operator.kind;
    let templates = match kind.glsl {
        Some(glsl) if language == Language::Glsl => glsl,
        _ => kind.code,
    };
    let source_of = |index| source(document, pin.node.pin(index));
    (0..node.plugs.len()).find_map(source_of)?;
    template::choose(templates.get(pin.index)?, kind.inputs, source_of).map(Recipe::Expression)
}

fn of_sequence(document: &Document, pin: Pin, node: &Node) -> Recipe {
    let local = pin.node.pin(sequence_pins::LOCAL);
    let factors = if pin != local && document.wires_from(pin.node).iter().any(|wire| wire.output == local) {
        vec![Factor::Value(local)]
    } else if let Some(wired) = source(document, pin.node.pin(sequence_pins::MATRIX_IN)) {
        vec![Factor::Value(wired)]
    } else {
        node.children().iter().copied().map(Factor::Transform).collect()
    };
    let parent = if pin == local { None } else { parent(document, pin.node) };
    Recipe::Product { parent: parent.map(|parent| canonical(document, parent)), factors }
}

fn of_mirror(document: &Document, id: NodeId) -> Recipe {
    let text = |text: &str| Piece::Text(text.to_owned());
    let matrix = source(document, id.pin(0)).map_or(text(literal::IDENTITY), Piece::Value);
    Recipe::Expression(vec![text("mirrorReflection("), matrix, text(")")])
}

fn of_camera(document: &Document, id: NodeId, camera: &Camera) -> Recipe {
    let has_viewport = document.camera_signal(id).is_some_and(|signal| signal.viewport.is_some());
    let roles = CameraRole::ALL.into_iter().rev().filter(|&role| has_viewport || role != CameraRole::Viewport);
    let pieces = roles.flat_map(|role| {
        [Piece::Text(" * ".to_owned()), Piece::Value(camera.sequence(role).pin(sequence_pins::LOCAL))]
    });
    Recipe::Expression(pieces.skip(1).collect())
}
