//! What I3T 2.1 shows differently in a scene that we save, or drops when it saves the scene again.

mod lua_calls;
pub(super) mod stand_ins;

use std::collections::{BTreeMap, BTreeSet};

use glam::Quat;

pub use self::lua_calls::is_in_i3t_2_1;
use self::stand_ins::{Counterpart, Wiring, counterpart};
use crate::core::document::{Document, Restrictions};
use crate::core::math::CoordinateSystem;
use crate::core::node::cycle::CycleField;
use crate::core::node::value::Value;
use crate::core::node::{Kind, Model, Node, NodeId, Operator, Screen};
use crate::core::text::message::{Message, phrase};
use crate::message;

/// In the order of the list: first what can put a model in another place, last what is merely not shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reason {
    UnknownNode,
    LuaAddition,
    CyclePosition,
    OperatorResult,
    NotFinite,
    CenteredImport,
    UprightImport,
    HeldValue,
    FreeMatrix,
    Form,
    AbsentNode,
    LostWire,
    ModelLook,
    VulkanCamera,
    Explanation,
    Note,
    Restrictions,
}

impl Reason {
    /// A title and what happens in I3T 2.1, in English.
    pub(crate) fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::UnknownNode => {
                (phrase("Unknown nodes"), phrase("They are saved as they came, and I3T 2.1 may crash on them."))
            }
            Self::LuaAddition => (
                phrase("Lua that only i3t has"),
                phrase("These scripts fail there, and their nodes may lose their wires."),
            ),
            Self::CyclePosition => (
                phrase("Cycles away from their start"),
                phrase("They start anew there, so what they move is elsewhere. Stop them before you save."),
            ),
            Self::OperatorResult => {
                (phrase("Operators with another result"), phrase("For these inputs it computes another value."))
            }
            Self::NotFinite => (phrase("NaN and infinity"), phrase("It reads 0 in their place.")),
            Self::CenteredImport => {
                (phrase("Centred imports"), phrase("It does not centre the mesh, which may appear shifted."))
            }
            Self::UprightImport => {
                (phrase("Imports turned upright"), phrase("A model whose file has Z up lies on its side there."))
            }
            Self::HeldValue => (
                phrase("Values held by stand-ins"),
                phrase("A labelled node holds the present value. Models are in place, but follow no later change."),
            ),
            Self::FreeMatrix => (
                phrase("Transformations shown as free matrices"),
                phrase("Shears, reflections, and muted, hand-edited or Vulkan matrices keep only their effect."),
            ),
            Self::Form => (phrase("Shapes and effects"), phrase("A built-in model is drawn in their place.")),
            Self::AbsentNode => (phrase("Nodes that only i3t has"), phrase("They are not shown.")),
            Self::LostWire => (phrase("Wires into pins that only i3t has"), phrase("They are not shown.")),
            Self::ModelLook => {
                (phrase("Styles, trails and edited materials"), phrase("These models are drawn in the plain way."))
            }
            Self::VulkanCamera => (phrase("Vulkan cameras"), phrase("They become OpenGL cameras.")),
            Self::Explanation => (
                phrase("Formulas, depth buffers and magnifiers"),
                phrase("These nodes show their numbers and their plain pictures."),
            ),
            Self::Note => (phrase("Notes and frames"), phrase("They are not shown.")),
            Self::Restrictions => {
                (phrase("Restrictions on editing"), phrase("Manipulators and the dragging of cells are allowed."))
            }
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Difference {
    pub reason: Reason,
    /// By rising id. Empty if the reason concerns the whole scene.
    pub nodes: Vec<NodeId>,
    /// The calls that I3T 2.1 lacks, for [`Reason::LuaAddition`].
    pub calls: Vec<String>,
}

/// One entry for each reason that applies. The settings of the Scene Views are not counted.
pub fn differences(document: &Document) -> Vec<Difference> {
    let mut found: BTreeMap<Reason, BTreeSet<NodeId>> = BTreeMap::new();
    let mut add = |reason, id| _ = found.entry(reason).or_default().insert(id);
    for (id, node) in document.nodes() {
        for reason in reasons_of_node(document, id, node) {
            add(reason, id);
        }
    }
    let wiring = Wiring::of(document);
    for wire in wiring.held {
        add(Reason::HeldValue, wire.output.node);
        if document.output(wire.output).is_some_and(|value| !are_finite(value.numbers())) {
            add(Reason::NotFinite, wire.output.node);
        }
    }
    for wire in wiring.lost {
        // A node that is absent is listed as such, with no word of its wires.
        if document.node(wire.input.node).is_some_and(|node| node.model().is_some()) {
            add(Reason::LostWire, wire.input.node);
        }
    }
    let mut calls = BTreeSet::new();
    for (id, call) in lua_calls::additions(document) {
        add(Reason::LuaAddition, id);
        calls.insert(call);
    }
    if document.restrictions() != Restrictions::default() {
        found.entry(Reason::Restrictions).or_default();
    }
    let difference = |(reason, nodes): (Reason, BTreeSet<NodeId>)| Difference {
        reason,
        nodes: nodes.into_iter().collect(),
        calls: if reason == Reason::LuaAddition { calls.iter().cloned().collect() } else { Vec::new() },
    };
    found.into_iter().map(difference).collect()
}

/// The differences in one line of English, for the command line. `None` if there are none.
pub(crate) fn summary(document: &Document) -> Option<Message> {
    const MAX_IDS: usize = 5;
    let mut parts = Vec::new();
    for Difference { reason, nodes, .. } in differences(document) {
        let mut ids: Vec<_> = nodes.iter().take(MAX_IDS).map(|id| format!("#{id}")).collect();
        if nodes.len() > MAX_IDS {
            ids.push("…".to_owned());
        }
        let (title, _) = reason.words();
        parts.push(if ids.is_empty() { title.to_owned() } else { format!("{title} ({})", ids.join(", ")) });
    }
    let heading = message!("I3T 2.1 will show parts of this scene differently");
    (!parts.is_empty()).then(|| heading.because(Message::verbatim(parts.join("; "))))
}

fn reasons_of_node(document: &Document, id: NodeId, node: &Node) -> Vec<Reason> {
    let mut reasons = Vec::new();
    let mut note = |reason, applies: bool| {
        if applies {
            reasons.push(reason);
        }
    };
    let counterpart = counterpart(&node.kind);
    match &node.kind {
        Kind::Operator(operator) => {
            note(Reason::AbsentNode, counterpart == Counterpart::Absent);
            note(Reason::OperatorResult, has_another_result(document, id, operator));
            let is_typed = operator.kind.is_constant() && node.source(0).is_none();
            note(Reason::NotFinite, is_typed && !are_finite(operator.value.numbers()));
        }
        Kind::Transform(transform) => {
            note(Reason::FreeMatrix, counterpart == Counterpart::Replaced);
            note(Reason::Explanation, transform.shows_formula);
            let is_finite = transform.matrix().is_finite() && are_finite(&transform.value.parameters);
            note(Reason::NotFinite, !transform.muted && !is_finite);
        }
        Kind::Camera(camera) => note(Reason::VulkanCamera, camera.look.system == CoordinateSystem::Vulkan),
        Kind::Model(model) => {
            let import = document.import(&model.alias).filter(|_| model.form.is_none());
            note(Reason::Form, counterpart == Counterpart::Replaced);
            note(Reason::CenteredImport, import.is_some_and(|import| import.normalize && import.centered));
            note(Reason::UprightImport, import.is_some_and(|import| import.upright));
            note(Reason::ModelLook, has_added_look(model) || import.is_some_and(|import| !import.materials.is_empty()));
        }
        Kind::Cycle(_) => {
            let (from, playback) =
                (document.wired_cycle(id).map(|cycle| cycle.get(CycleField::From)), document.playback(id));
            note(Reason::CyclePosition, playback.reversed || playback.value != from);
        }
        Kind::Spline(_) | Kind::SceneObject(_) => note(Reason::AbsentNode, true),
        Kind::Note(_) => note(Reason::Note, true),
        Kind::Unknown(_) => note(Reason::UnknownNode, true),
        Kind::Screen(screen) => note(Reason::Explanation, *screen != Screen::new(screen.size)),
        Kind::Sequence(_) | Kind::Script(_) => {}
    }
    reasons
}

/// Names the fields that I3T 2.1 has, so that any field that is added later counts as a difference.
fn has_added_look(model: &Model) -> bool {
    let mut plain = model.form.map_or_else(|| Model::new(&model.alias), Model::of_form);
    plain.parameters = model.parameters.clone();
    plain.visible = model.visible;
    plain.show_axes = model.show_axes;
    plain.opaque = model.opaque;
    plain.opacity = model.opacity;
    plain.tint = model.tint;
    plain.tint_strength = model.tint_strength;
    *model != plain
}

/// The cases of `docs/differences.md` in which an operator of I3T 2.1 is wrong.
fn has_another_result(document: &Document, id: NodeId, operator: &Operator) -> bool {
    let input = |index| document.input(id.pin(index));
    let is_not_unit =
        |index| input(index).and_then(Value::get).is_some_and(|quat: Quat| (quat.length() - 1.0).abs() > 1e-4);
    match operator.kind.keyword {
        "Vector3SubVector3" | "VectorSubVector" => input(0).is_none() && input(1).is_some(),
        "ASinACos" => input(0).is_none() && !document.wires_from(id).is_empty(),
        "QuatVecConjQuat" => input(0).is_some() && is_not_unit(1),
        "QuatToAngleAxis" => is_not_unit(0),
        _ => false,
    }
}

fn are_finite(numbers: &[f32]) -> bool {
    numbers.iter().all(|number| number.is_finite())
}
