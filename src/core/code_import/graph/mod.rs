//! Makes the nodes for what the code computed, as a teacher would have built them.

mod layout;
mod origins;
mod plan;

use std::sync::Arc;

use glam::{Mat4, Vec2, Vec3};
use rustc_hash::FxHashMap;

pub use self::origins::Origins;
use self::plan::{CameraPlan, Plan, is_operator_product};
use super::Assumption;
use super::run::Outcome;
use super::terms::{TermId, TermKind, free_transform, transform_with};
use crate::core::document::{Contents, Document, Wire};
use crate::core::node::model::DEFAULT_ALIAS;
use crate::core::node::operators::{self, OperatorKind};
use crate::core::node::transform::{Transform, TransformKind};
use crate::core::node::value::{PinType, Value};
use crate::core::node::{
    Camera, CameraRole, Detail, Kind, Model, Node, NodeId, Operator, Pin, Screen, Sequence, camera_pins, screen_pins,
    sequence_pins,
};
use crate::core::text::message::{Message, phrase};
use crate::message;

pub const MAX_NODES: usize = 20_000;
const SCREEN_HEIGHT: f32 = 150.0;

/// One factor of a chain of sequences.
enum Factor {
    Transform(TermId),
    Wired(TermId),
}

struct Builder<'a> {
    outcome: &'a Outcome,
    origins: &'a Origins<'a>,
    plan: Plan,
    /// The node with the id n is at n − 1, with the function that it belongs to.
    nodes: Vec<(Node, Option<usize>)>,
    wires: Vec<Wire>,
    /// The output that has each term's value, and the × pin that has it.
    values: FxHashMap<TermId, Pin>,
    links: FxHashMap<TermId, Pin>,
    /// The terms for the several outputs of one operator share its node.
    operators: FxHashMap<(&'static str, &'a [Option<TermId>]), NodeId>,
    /// The sequences of the cameras, by the term that each is to have.
    camera_parts: FxHashMap<TermId, Vec<NodeId>>,
    assumptions: Vec<Assumption>,
}

pub fn build(outcome: &Outcome, origins: &Origins) -> Result<(Document, Vec<Assumption>), Message> {
    let mut builder = Builder {
        outcome,
        origins,
        plan: Plan::of(outcome),
        nodes: Vec::new(),
        wires: Vec::new(),
        values: FxHashMap::default(),
        links: FxHashMap::default(),
        operators: FxHashMap::default(),
        camera_parts: FxHashMap::default(),
        assumptions: Vec::new(),
    };
    for camera in builder.plan.cameras.clone() {
        builder.add_camera(camera);
    }
    for id in 0..outcome.terms.list.len() {
        if builder.plan.entries[id].has_node {
            builder.add_term(id);
        }
        if builder.nodes.len() > MAX_NODES {
            return Err(message!("it would need more than {} nodes; paste a part of it", MAX_NODES));
        }
    }
    if builder.nodes.is_empty() {
        return Err(phrase("it builds no matrix with GLM").into());
    }
    let names: Vec<_> = origins.program.functions.iter().map(|function| function.name.as_str()).collect();
    let nodes = layout::arrange(builder.nodes, &builder.wires, &names);
    let nodes = (1..).map(NodeId).zip(nodes).collect();
    let (document, _) = Document::assemble(Contents { nodes, wires: builder.wires, ..Contents::default() });
    Ok((document, builder.assumptions))
}

impl<'a> Builder<'a> {
    fn add(&mut self, kind: Kind, term: TermId) -> NodeId {
        let mut node = Node::new(kind, Vec2::ZERO);
        node.decimals = node.decimals.max(2);
        let is_its_own = node.transform().is_some() || node.operator().is_some();
        node.code = Some(Arc::new(self.origins.of(self.outcome, term, is_its_own)));
        self.nodes.push((node, self.outcome.terms.list[term].function));
        NodeId(self.nodes.len() as i32)
    }

    fn node(&mut self, id: NodeId) -> &mut Node {
        &mut self.nodes[id.0 as usize - 1].0
    }

    fn set_label(&mut self, id: NodeId, label: Option<String>) {
        let node = self.node(id);
        node.label = label.filter(|label| !label.is_empty() && label != node.kind.default_title());
    }

    fn wire(&mut self, term: TermId, input: Pin) {
        self.wires.extend(self.values.get(&term).map(|&output| Wire { output, input }));
    }

    fn name_of(&self, id: TermId) -> Option<String> {
        self.plan.entries[id].name.clone().or_else(|| self.outcome.terms.list[id].label.clone())
    }

    fn add_camera(&mut self, CameraPlan { view, projection }: CameraPlan) {
        let camera = self.add(Kind::Camera(Camera::new([NodeId(0); 3])), view);
        let sequences = CameraRole::ALL.map(|role| {
            let term = if role == CameraRole::Projection { projection } else { view };
            let part = self.add(Kind::Sequence(Sequence { role: Some(role), ..Sequence::default() }), term);
            self.node(part).parent = Some(camera);
            if role != CameraRole::Viewport {
                self.camera_parts.entry(term).or_default().push(part);
            }
            part
        });
        self.node(camera).kind = Kind::Camera(Camera::new(sequences));
        // The Screen has the shape that the projection expects, so that nothing is stretched.
        let matrix = self.outcome.terms.quantity(projection).matrix();
        let aspect = Some((matrix.y_axis.y / matrix.x_axis.x).abs()).filter(|aspect| (0.4..=2.5).contains(aspect));
        let size = Vec2::new((SCREEN_HEIGHT * aspect.unwrap_or(4.0 / 3.0)).round(), SCREEN_HEIGHT);
        let screen = self.add(Kind::Screen(Screen::new(size)), view);
        self.wires.push(Wire { output: camera.pin(camera_pins::SCREEN), input: screen.pin(screen_pins::CAMERA) });
    }

    fn add_term(&mut self, id: TermId) {
        let terms = &self.outcome.terms;
        let term = &terms.list[id];
        let mut parts = self.camera_parts.remove(&id).unwrap_or_default();
        match (&term.kind, &term.value) {
            (TermKind::Operator { kind, inputs, output }, _) => self.add_operator(id, kind, inputs, *output),
            (TermKind::Product(left, right), _) if is_operator_product(terms, id) => {
                if let Some(kind) = operators::by_keyword("MatrixMulMatrix") {
                    let node = self.add(Kind::Operator(Operator::new(kind)), id);
                    self.set_label(node, self.name_of(id));
                    self.wire(*left, node.pin(0));
                    self.wire(*right, node.pin(1));
                    self.values.insert(id, node.pin(0));
                }
            }
            (TermKind::Literal | TermKind::Transform(_) | TermKind::Product(..), Value::Matrix(_)) => {
                self.add_chain(id, &mut parts);
            }
            _ => self.add_constant(id),
        }
        for part in parts {
            self.wire(id, part.pin(sequence_pins::MATRIX_IN));
        }
        if self.plan.entries[id].is_model {
            let output = self.link_of(id);
            let model = self.add(Kind::Model(Model::new(DEFAULT_ALIAS)), id);
            self.set_label(model, self.name_of(id));
            self.wires.push(Wire { output, input: model.pin(0) });
        }
    }

    fn add_constant(&mut self, id: TermId) {
        let term = &self.outcome.terms.list[id];
        let types = [PinType::Float, PinType::Vec3, PinType::Vec4, PinType::Quat, PinType::Matrix];
        let pin_type = types.into_iter().find(|pin_type| pin_type.initial_value().has_type_of(&term.value));
        let Some(kind) = pin_type.and_then(operators::source_of) else { return };
        let node = self.add(Kind::Operator(Operator { value: term.value.clone(), ..Operator::new(kind) }), id);
        let is_degree = term.value.get().is_some_and(|x: f32| (x.to_degrees() - 1.0).abs() < 1e-6);
        self.set_label(node, term.label.clone().or(is_degree.then(|| "π / 180".to_owned())));
        if is_degree {
            self.node(node).decimals = 4;
        }
        self.values.insert(id, node.pin(0));
        if matches!(term.kind, TermKind::Undefined { is_assumed: true }) {
            self.assumptions.push(self.origins.assumed_value(term));
        }
    }

    fn add_operator(&mut self, id: TermId, kind: &'static OperatorKind, inputs: &'a [Option<TermId>], output: usize) {
        let node = self.operators.get(&(kind.keyword, inputs)).copied().unwrap_or_else(|| {
            let node = self.add(Kind::Operator(Operator::new(kind)), id);
            for (index, input) in inputs.iter().enumerate().take(kind.inputs.len()) {
                if let Some(input) = input {
                    self.wire(*input, node.pin(index));
                }
            }
            // A builder's title says what it does; the variable's name goes to the sequence that it feeds.
            if kind.outputs.len() == 1 && !kind.keyword.starts_with("Make") {
                self.set_label(node, self.name_of(id));
            }
            node
        });
        self.operators.insert((kind.keyword, inputs), node);
        self.values.insert(id, node.pin(output));
    }

    /// The factors of a product from left to right, down to the terms that have nodes of their own.
    fn factors(&self, whole: TermId) -> Vec<Factor> {
        let (mut factors, mut pending) = (Vec::new(), vec![whole]);
        while let Some(id) = pending.pop() {
            let term = &self.outcome.terms.list[id];
            let has_node = id != whole && self.plan.entries[id].has_node;
            match term.kind {
                _ if term.is_identity() => {}
                TermKind::Product(left, right) if !has_node => pending.extend([right, left]),
                TermKind::Literal | TermKind::Transform(_) if !has_node || !factors.is_empty() => {
                    factors.push(Factor::Transform(id));
                }
                _ => factors.push(Factor::Wired(id)),
            }
        }
        factors
    }

    /// A sequence for each run of transforms and for each wired factor, each the child of the one before. Transforms
    /// alone go straight into a camera's sequence, which is then taken out of `camera_parts`.
    fn add_chain(&mut self, id: TermId, camera_parts: &mut Vec<NodeId>) {
        let factors = self.factors(id);
        let is_plain = factors.iter().all(|factor| matches!(factor, Factor::Transform(_)));
        let camera_part = if is_plain { camera_parts.pop() } else { None };
        let (mut parent, mut open, mut last) = (None, camera_part, camera_part);
        for (place, factor) in factors.iter().enumerate() {
            match *factor {
                Factor::Wired(term) if place == 0 && factors.len() > 1 && self.links.contains_key(&term) => {
                    parent = self.links.get(&term).copied();
                }
                Factor::Wired(term) => {
                    let sequence = self.add_link(id, &mut parent);
                    self.wire(term, sequence.pin(sequence_pins::MATRIX_IN));
                    (open, last) = (None, Some(sequence));
                }
                Factor::Transform(term) => {
                    let sequence = open.unwrap_or_else(|| self.add_link(id, &mut parent));
                    self.add_transform(term, sequence, term != id);
                    (open, last) = (Some(sequence), Some(sequence));
                }
            }
        }
        let last = last.unwrap_or_else(|| self.add_link(id, &mut parent));
        self.set_label(last, self.name_of(id));
        self.values
            .insert(id, last.pin(if camera_part.is_some() { sequence_pins::LOCAL } else { sequence_pins::WORLD }));
        if camera_part.is_none() {
            self.links.insert(id, last.pin(sequence_pins::CHILDREN));
        }
    }

    /// An empty sequence under `parent`, which it then becomes.
    fn add_link(&mut self, term: TermId, parent: &mut Option<Pin>) -> NodeId {
        let sequence = self.add(Kind::Sequence(Sequence::default()), term);
        if let Some(output) = parent.replace(sequence.pin(sequence_pins::CHILDREN)) {
            self.wires.push(Wire { output, input: sequence.pin(sequence_pins::PARENT) });
        }
        sequence
    }

    /// The × pin with a term's value. An operator or a camera has none, so its matrix is led through a sequence.
    fn link_of(&mut self, id: TermId) -> Pin {
        self.links.get(&id).copied().unwrap_or_else(|| {
            let sequence = self.add_link(id, &mut None);
            self.set_label(sequence, self.name_of(id));
            self.wire(id, sequence.pin(sequence_pins::MATRIX_IN));
            self.links.insert(id, sequence.pin(sequence_pins::CHILDREN));
            sequence.pin(sequence_pins::CHILDREN)
        })
    }

    fn add_transform(&mut self, id: TermId, sequence: NodeId, is_labelled: bool) {
        let terms = &self.outcome.terms;
        let transform = terms.as_transform(id).unwrap_or_else(|| written_out(terms.quantity(id).matrix()));
        // The cells of these are their parameters; the others show what the code passes.
        let shows_cells =
            matches!(transform.kind, TransformKind::Free | TransformKind::Translation | TransformKind::Scale);
        let added = self.add(Kind::Transform(transform), id);
        self.set_label(added, self.plan.entries[id].name.clone().filter(|_| is_labelled));
        let node = self.node(added);
        node.parent = Some(sequence);
        node.detail = if shows_cells { Detail::Expanded } else { Detail::Parameters };
        if let Some(holder) = self.node(sequence).sequence_mut() {
            holder.transforms.push(added);
        }
    }
}

/// A matrix that the code gives number by number is a translation or a scale if it is exactly one, and else a Free.
fn written_out(matrix: Mat4) -> Transform {
    let diagonal = Vec3::new(matrix.x_axis.x, matrix.y_axis.y, matrix.z_axis.z);
    let named = [(TransformKind::Translation, matrix.w_axis.truncate()), (TransformKind::Scale, diagonal)];
    let mut named = named.into_iter().map(|(kind, numbers)| transform_with(kind, numbers.as_ref()));
    named.find(|transform| transform.matrix() == matrix).unwrap_or_else(|| free_transform(matrix))
}
