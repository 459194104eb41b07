//! The edits that put a finding right, each with the corrected line of C++.

use glam::{Mat4, Vec2, Vec3};

use super::arguments::{Call, input_for, is_typed};
use super::{number, source};
use crate::core::document::{Document, Wire};
use crate::core::explain::code;
use crate::core::node::catalog::NodeType;
use crate::core::node::transform::{Transform, TransformKind};
use crate::core::node::value::Value;
use crate::core::node::{CodeCause, CodeMistake};
use crate::core::node::{Node, NodeId, Pin, operators, sequence_pins};
use crate::core::text::message::{Message, phrase};
use crate::message;

/// Where a node that a mend adds lies, from the node that it feeds.
const BESIDE: Vec2 = Vec2::new(-220.0, 0.0);
/// The output of `mat -> TRS` that holds the rotation.
const TRS_ROTATION: usize = 1;

#[derive(Clone, Debug)]
pub struct Mend {
    /// What it does, as a command.
    pub action: Message,
    /// The corrected line.
    pub code: String,
    edits: Vec<Edit>,
}

#[derive(Clone, Debug)]
enum Edit {
    Transform(NodeId, Transform),
    Constant(NodeId, Value),
    /// Changes the constant that feeds an input, or gives the input its own if that one feeds others too.
    Input(Pin, Value),
    Plug(Wire),
    /// Puts a sequence's transforms in this order.
    Order(NodeId, Vec<NodeId>),
    /// Puts an `inversion` on the wire into an input.
    InvertInput(Pin),
    /// Feeds the readers of a `mat -> quat` from a `mat -> TRS` instead.
    TakeRotation(NodeId),
    Unmute(NodeId),
    ForgetCodeMistake(NodeId),
    /// The mend's code takes the place of the student's line with this number and text.
    Line(usize, String),
}

impl Mend {
    /// One undo step.
    pub fn apply(&self, document: &mut Document) {
        document.commit();
        for edit in &self.edits {
            edit.apply(document, &self.code);
        }
        document.name_step(phrase("Mend"));
        document.commit();
    }

    /// `None` if one of the arguments is computed, since the mend would then cut off that computation.
    pub(super) fn set_arguments(document: &Document, call: &Call, arguments: &[(&str, &[f32])]) -> Option<Self> {
        let node = document.node(call.node)?;
        let mut mended = match node.transform() {
            Some(transform) => transform.clone(),
            None => Transform { system: call.system, ..Transform::new(call.kind) },
        };
        mended.value.parameters = call.parameters;
        mended.synergies &= mended.kind != TransformKind::Scale;
        let mut edits = Vec::new();
        let mut settings = Vec::new();
        let mut own_line = own_line(document, call.node).map(str::to_owned);
        for &(name, numbers) in arguments {
            mended.set_parameter(name, numbers);
            let listed = numbers.iter().copied().map(number).collect::<Vec<_>>().join(", ");
            let (value, text) = match numbers {
                &[only] => (Value::Float(only), listed),
                _ => (Value::Vec3(Vec3::from_slice(numbers)), format!("({listed})")),
            };
            let literal = |_: &str| code::literal::value(&value);
            own_line = own_line.and_then(|line| source::with_parameter(&line, call.kind, name, literal));
            settings.push(format!("{name} = {text}"));
            if node.operator().is_some() {
                let input = input_for(call.node, node, name);
                if !is_typed(document, input) {
                    return None;
                }
                edits.push(Edit::Input(input, value));
            }
        }
        if let (Some(origin), Some(_)) = (&node.code, &own_line) {
            edits.push(Edit::Line(origin.line, origin.text.clone()));
        }
        let code = own_line.unwrap_or_else(|| code::statement(&mended, &variable(document, call.node)));
        if node.transform().is_some() {
            edits.push(Edit::Transform(call.node, mended));
        }
        Some(Self { action: message!("Set {}", settings.join(", ")), code, edits })
    }

    pub(super) fn to_radians(document: &Document, call: &Call, name: &str, degrees: f32) -> Option<Self> {
        let mend = Self::set_arguments(document, call, &[(name, &[degrees.to_radians()])])?;
        let converted = |argument: &str| format!("glm::radians({})", as_float(argument));
        let own_line =
            own_line(document, call.node).and_then(|line| source::with_parameter(line, call.kind, name, converted));
        Some(Self { action: message!("Make it {}°", number(degrees)), code: own_line.unwrap_or(mend.code), ..mend })
    }

    pub(super) fn input_to_radians(input: Pin, degrees: f32) -> Self {
        Self {
            action: message!("Make it {}°", number(degrees)),
            code: format!("glm::radians({degrees:?}f)"),
            edits: vec![Edit::Input(input, degrees.to_radians().into())],
        }
    }

    pub(super) fn replace_zero_factors(document: &Document, id: NodeId) -> Option<Self> {
        let call = Call::of(document, id, document.node(id)?).filter(|call| call.kind == TransformKind::Scale)?;
        let factors = Vec3::from_slice(&call.parameters).map(|factor| if factor == 0.0 { 1.0 } else { factor });
        Self::set_arguments(document, &call, &[("scale", &factors.to_array())])
    }

    pub(super) fn make_identity(document: &Document, id: NodeId) -> Option<Self> {
        Some(Self {
            action: phrase("Start from the identity").into(),
            code: own_line(document, id)
                .and_then(source::with_identity)
                .unwrap_or_else(|| format!("glm::mat4 {} = glm::mat4(1.0f);", variable(document, id))),
            edits: vec![write_matrix(document, id, Mat4::IDENTITY)?],
        })
    }

    pub(super) fn transpose(document: &Document, id: NodeId, matrix: Mat4) -> Option<Self> {
        let name = variable(document, id);
        Some(Self {
            action: phrase("Transpose it").into(),
            code: format!("{name} = glm::transpose({name});"),
            edits: vec![write_matrix(document, id, matrix.transpose())?],
        })
    }

    /// Inverts a sequence: each transform in it, and their order.
    pub(super) fn invert(document: &Document, sequence: NodeId) -> Option<Self> {
        let node = document.node(sequence)?;
        let mut edits = Vec::new();
        if node.source(sequence_pins::MATRIX_IN).is_some() {
            edits.push(Edit::InvertInput(sequence.pin(sequence_pins::MATRIX_IN)));
        } else {
            for &id in node.children() {
                edits.push(Edit::Transform(id, inverted(document.node(id)?.transform()?)?));
            }
            edits.push(Edit::Order(sequence, node.children().iter().rev().copied().collect()));
        }
        let name = variable(document, sequence);
        Some(Self { action: phrase("Invert it").into(), code: format!("{name} = glm::inverse({name});"), edits })
    }

    pub(super) fn reorder_sequence(document: &Document, sequence: NodeId, transforms: Vec<NodeId>) -> Self {
        let names: Vec<_> = transforms.iter().map(|&id| identifier(document.node(id).map(Node::title))).collect();
        Self::reordering(variable(document, sequence), &names, vec![Edit::Order(sequence, transforms)])
    }

    /// Wires the factors to the inputs, one to one.
    pub(super) fn reorder_product(document: &Document, product: NodeId, factors: &[Pin], inputs: &[Pin]) -> Self {
        let names: Vec<_> = factors.iter().map(|factor| variable(document, factor.node)).collect();
        let edits = factors.iter().zip(inputs).map(|(&output, &input)| Edit::Plug(Wire { output, input })).collect();
        Self::reordering(variable(document, product), &names, edits)
    }

    fn reordering(product: String, factors: &[String], edits: Vec<Edit>) -> Self {
        Self {
            action: phrase("Put them in order").into(),
            code: format!("{product} = {};", factors.join(" * ")),
            edits,
        }
    }

    /// `None` if the importer could not tell what the code should have given.
    pub(super) fn of_code(id: NodeId, node: &Node, mistake: &CodeMistake) -> Option<Self> {
        let numbers = mistake.mend_numbers(node.typed_numbers());
        let (action, edit) = match mistake.cause {
            CodeCause::ResultUnused => (phrase("Assign the result"), Edit::Unmute(id)),
            CodeCause::IntegerDivision if numbers.is_empty() => return None,
            CodeCause::IntegerDivision => (phrase("Divide as floats"), write_numbers(id, node, &numbers)?),
        };
        let edits = vec![edit, Edit::ForgetCodeMistake(id), Edit::Line(mistake.line, mistake.text.clone())];
        Some(Self { action: action.into(), code: mistake.corrected.clone()?, edits })
    }

    pub(super) fn take_rotation(conversion: NodeId) -> Self {
        Self {
            action: phrase("Take only its rotation").into(),
            code: "glm::decompose(m, scale, rotation, translation, skew, perspective);".to_owned(),
            edits: vec![Edit::TakeRotation(conversion)],
        }
    }
}

/// `None` unless the node is a Free transform or a matrix constant, whose cells are all its own.
fn write_matrix(document: &Document, id: NodeId, matrix: Mat4) -> Option<Edit> {
    let node = document.node(id)?;
    if let Some(free) = node.transform().filter(|transform| transform.kind == TransformKind::Free) {
        let mut free = free.clone();
        free.value.matrix = matrix;
        return Some(Edit::Transform(id, free));
    }
    is_free_constant(node).then(|| Edit::Constant(id, matrix.into()))
}

/// Sets a transform's parameters, or a constant's numbers.
fn write_numbers(id: NodeId, node: &Node, numbers: &[f32]) -> Option<Edit> {
    if let Some(transform) = node.transform() {
        let mut mended = transform.clone();
        if mended.kind == TransformKind::Free {
            mended.value.matrix = Mat4::from_cols_array(numbers.try_into().ok()?);
        } else {
            mended.value.parameters.get_mut(..numbers.len())?.copy_from_slice(numbers);
            mended.value.matrix = mended.built_matrix();
            mended.synergies &= mended.obeys_synergies();
        }
        return Some(Edit::Transform(id, mended));
    }
    let mut value = node.operator()?.value.clone();
    if !is_free_constant(node) || value.numbers().len() != numbers.len() {
        return None;
    }
    value.numbers_mut().copy_from_slice(numbers);
    Some(Edit::Constant(id, value))
}

/// The student's line of code that made the node.
fn own_line(document: &Document, id: NodeId) -> Option<&str> {
    Some(&document.node(id)?.code.as_ref()?.text)
}

/// `glm::radians` does not compile for a whole number.
fn as_float(argument: &str) -> String {
    if argument.parse::<i32>().is_ok() { format!("{argument}.0f") } else { argument.to_owned() }
}

fn is_free_constant(node: &Node) -> bool {
    node.operator().is_some_and(|operator| operator.kind.is_constant()) && node.source(0).is_none()
}

/// `None` for a kind that cannot hold its own inverse.
fn inverted(transform: &Transform) -> Option<Transform> {
    let mut inverse = transform.clone();
    let numbers = &mut inverse.value.parameters;
    let vector = Vec3::from_slice(numbers);
    match transform.kind {
        TransformKind::Free => {
            inverse.value.matrix = transform.matrix().inverse();
            return Some(inverse);
        }
        TransformKind::Translation | TransformKind::Quat => (Vec3::ZERO - vector).write_to_slice(numbers),
        TransformKind::EulerX | TransformKind::EulerY | TransformKind::EulerZ => numbers[0] = -numbers[0],
        TransformKind::AxisAngle => numbers[3] = -numbers[3],
        TransformKind::Scale => vector.recip().write_to_slice(numbers),
        _ => return None,
    }
    inverse.value.matrix = inverse.built_matrix();
    Some(inverse)
}

/// What the code calls the matrix that a node gives, or is a factor of.
fn variable(document: &Document, id: NodeId) -> String {
    let is_transform = document.node(id).is_some_and(|node| node.transform().is_some());
    let holder = if is_transform { document.ancestry(id).nth(1).unwrap_or(id) } else { id };
    let node = document.node(holder);
    let role = node.and_then(|node| node.sequence()?.role).map(|role| role.title());
    identifier(node.and_then(|node| node.label.as_deref()).or(role))
}

fn identifier(title: Option<&str>) -> String {
    let is_name = |title: &&str| {
        title.starts_with(char::is_alphabetic) && title.chars().all(|it| it.is_alphanumeric() || "_.->[]".contains(it))
    };
    title.filter(is_name).unwrap_or("m").to_owned()
}

impl Edit {
    fn apply(&self, document: &mut Document, code: &str) {
        match self {
            Self::Transform(id, transform) => {
                document.set_synergies(*id, transform.synergies);
                document.set_transform_value(*id, transform.value);
            }
            Self::Constant(id, value) => _ = document.set_constant(*id, value.clone()),
            Self::Input(input, value) => _ = set_input(document, *input, value),
            Self::Plug(wire) => _ = document.plug(wire.output, wire.input),
            Self::Order(sequence, transforms) => {
                for &id in transforms {
                    document.put_in_sequence(id, *sequence, usize::MAX);
                }
            }
            Self::Unmute(id) => document.set_muted(*id, false),
            Self::ForgetCodeMistake(id) => document.forget_code_mistake(*id),
            Self::Line(line, text) => source::rewrite_line(document, *line, text, code),
            Self::InvertInput(input) => _ = invert_input(document, *input),
            Self::TakeRotation(id) => _ = take_rotation(document, *id),
        }
    }
}

fn add_operator(document: &mut Document, keyword: &str, near: NodeId, offset: Vec2) -> Option<NodeId> {
    let position = document.node(document.outermost(near))?.position + offset;
    Some(document.add_node(&NodeType::Operator(operators::by_keyword(keyword)?), position))
}

fn set_input(document: &mut Document, input: Pin, value: &Value) -> Option<()> {
    let mut constant = document.node(input.node)?.source(input.index)?.node;
    let node = document.node(constant)?;
    if !is_free_constant(node) || document.readers(constant).count() > 1 {
        let keyword = node.kind.keyword().to_owned();
        constant = add_operator(document, &keyword, input.node, BESIDE)?;
        document.plug(constant.pin(0), input).ok()?;
    }
    document.set_constant(constant, value.clone()).then_some(())
}

fn invert_input(document: &mut Document, input: Pin) -> Option<()> {
    let source = document.node(input.node)?.source(input.index)?;
    let inversion = add_operator(document, "Inversion", input.node, BESIDE)?;
    document.plug(source, inversion.pin(0)).ok()?;
    document.plug(inversion.pin(0), input).ok()
}

fn take_rotation(document: &mut Document, conversion: NodeId) -> Option<()> {
    let source = document.node(conversion)?.source(0)?;
    let parts = add_operator(document, "MatrixToTRS", conversion, Vec2::ZERO)?;
    document.plug(source, parts.pin(0)).ok()?;
    for wire in document.wires_from(conversion) {
        document.plug(parts.pin(TRS_ROTATION), wire.input).ok()?;
    }
    document.delete_nodes(&[conversion]);
    Some(())
}
