//! What I3T 2.1 has of each node, and the stand-ins that a file gives it for the rest.
//!
//! There are two sorts. A node that is *replaced* is saved as another node of its own array, with its real self in
//! keys that I3T 2.1 ignores. An output that I3T 2.1 lacks, or would give another value, is *held*: the file gets an
//! extra node with the present value, wired to the same inputs. The real wires are listed later, in an array that only
//! we read, and of two wires into one input the later wins.

use glam::Mat4;
use rustc_hash::FxHashMap;

use crate::core::document::{Document, Wire};
use crate::core::math::CoordinateSystem;
use crate::core::node::operators::Rule;
use crate::core::node::transform::{Transform, TransformKind};
use crate::core::node::{Kind, Node, Operator, Pin, screen_pins};

/// What takes a node's place in I3T 2.1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::core::file) enum Counterpart {
    /// The node itself.
    Same,
    /// A transform becomes a Free with its matrix, and a form a built-in model.
    Replaced,
    /// Nothing. Its outputs are held.
    Absent,
}

pub(in crate::core::file) fn counterpart(kind: &Kind) -> Counterpart {
    match kind {
        Kind::Operator(operator) if operator.kind.is_addition => Counterpart::Absent,
        Kind::Transform(transform) if needs_a_free(transform) => Counterpart::Replaced,
        Kind::Model(model) if model.form.is_some() => Counterpart::Replaced,
        Kind::Unknown(unknown) if !crate::core::file::names::is_original_section(unknown.section) => {
            Counterpart::Absent
        }
        Kind::Spline(_) | Kind::SceneObject(_) | Kind::Note(_) => Counterpart::Absent,
        Kind::Operator(_)
        | Kind::Transform(_)
        | Kind::Sequence(_)
        | Kind::Camera(_)
        | Kind::Screen(_)
        | Kind::Model(_)
        | Kind::Cycle(_)
        | Kind::Script(_)
        | Kind::Unknown(_) => Counterpart::Same,
    }
}

/// I3T 2.1 rebuilds a transform while loading: a Quat from the rotation in its matrix, and any other from its
/// parameters, in the OpenGL form. Only a Free keeps its cells.
fn needs_a_free(transform: &Transform) -> bool {
    if transform.muted || transform.kind.is_saved_as_free() {
        return true;
    }
    if transform.kind == TransformKind::Free {
        return false;
    }
    let matrix = transform.matrix();
    if transform.kind == TransformKind::Quat {
        let mut rebuilt = Transform::new(TransformKind::Quat);
        rebuilt.set_matrix(matrix);
        if !differ_by_rounding_at_most(&rebuilt.matrix(), &matrix) {
            return true;
        }
    }
    let rebuilt = transform.kind.build(&transform.value.parameters, CoordinateSystem::OpenGl);
    !differ_by_rounding_at_most(&rebuilt, &matrix)
}

/// Typing a cosine into a rotation leaves a matrix that is a rounding away from that of its angle, and no hand edit.
fn differ_by_rounding_at_most(first: &Mat4, second: &Mat4) -> bool {
    let is_close = |(a, b): (&f32, &f32)| {
        if a.is_finite() && b.is_finite() {
            (a - b).abs() <= 1e-5 * a.abs().max(1.0)
        } else {
            a == b || (a.is_nan() && b.is_nan())
        }
    };
    first.as_ref().iter().zip(second.as_ref()).all(is_close)
}

/// The wires of a scene, sorted by what I3T 2.1 can have of them. Each list is in the order of making.
#[derive(Default)]
pub(in crate::core::file) struct Wiring {
    /// Those that it reads as they are.
    pub shared: Vec<Wire>,
    /// Those into an input that it has, from an output that a stand-in holds.
    pub held: Vec<Wire>,
    /// Those that it does without.
    pub lost: Vec<Wire>,
}

impl Wiring {
    pub fn of(document: &Document) -> Self {
        let mut wiring = Self::default();
        let mut known_outputs = FxHashMap::default();
        for wire in document.wires() {
            let carries_numbers = document.output(wire.output).is_some_and(|value| !value.numbers().is_empty());
            if !has_input(document, wire.input) {
                wiring.lost.push(wire);
            } else if *known_outputs.entry(wire.output).or_insert_with(|| has_output(document, wire.output)) {
                wiring.shared.push(wire);
            } else if carries_numbers {
                wiring.held.push(wire);
            } else {
                wiring.lost.push(wire);
            }
        }
        wiring
    }
}

fn has_input(document: &Document, input: Pin) -> bool {
    let Some(node) = document.node(input.node) else { return false };
    match &node.kind {
        Kind::Model(_) => input.index == 0,
        kind => counterpart(kind) != Counterpart::Absent,
    }
}

/// Whether I3T 2.1 has this output, and gives it our value once the scene is loaded.
fn has_output(document: &Document, output: Pin) -> bool {
    let Some(node) = document.node(output.node) else { return false };
    match &node.kind {
        Kind::Model(_) => false,
        Kind::Operator(operator) if holds_a_matrix(node, operator) => false,
        // It computes the aspect only with a camera, and crashes if the Screen feeds that camera.
        Kind::Screen(_) => match node.source(screen_pins::CAMERA) {
            None => output.index != screen_pins::ASPECT,
            Some(_) => !document.influenced_by([output.node]).contains(&output.node),
        },
        kind => counterpart(kind) != Counterpart::Absent,
    }
}

/// Whether a builder that lacks an input still has an earlier result. In I3T 2.1 it starts at the identity.
pub(in crate::core::file) fn holds_a_matrix(node: &Node, operator: &Operator) -> bool {
    matches!(operator.kind.rule, Rule::Build(_))
        && node.plugs.contains(&None)
        && operator.value != Operator::new(operator.kind).value
}
