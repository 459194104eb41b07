//! What running the code leaves behind: a list of terms, each computed from earlier ones, from which the graph is made.
//!
//! Arithmetic on known numbers is simply done. A term is kept only for what should be seen as a node: every matrix
//! and quaternion with a meaning, and whatever follows a name that the code does not define.

mod arithmetic;
mod components;
mod roles;

use std::rc::Rc;

use glam::{Mat4, Vec3};
use rustc_hash::FxHashMap;

pub use self::components::{value_of, zero};
pub use self::roles::Role;
use super::syntax::{Shape, Span};
use crate::core::node::operators::{self, Inputs, OperatorKind, Rule};
use crate::core::node::transform::{Transform, TransformKind};
use crate::core::node::value::Value;

/// An index into [`Terms::list`].
pub type TermId = usize;

/// A number, vector, quaternion or matrix while the code runs.
#[derive(Clone, Debug)]
pub struct Quantity {
    pub shape: Shape,
    /// A `vec2` is held as a `vec3` with z = 0, and a small matrix in the corner of the identity.
    pub value: Value,
    pub term: Option<TermId>,
    /// It follows a name that the code does not define, so it must be computed by nodes.
    pub is_live: bool,
    /// The byte of a `/` that dropped a remainder on the way to this value.
    pub division: Option<usize>,
    /// The variable that it was read from.
    pub name: Option<Rc<str>>,
}

#[derive(Clone, Debug)]
pub enum TermKind {
    /// Numbers that are written out, or computed from such.
    Literal,
    /// Stands for a name that the code does not define.
    Undefined {
        is_assumed: bool,
    },
    Transform(Transform),
    Product(TermId, TermId),
    Operator {
        kind: &'static OperatorKind,
        inputs: Vec<Option<TermId>>,
        output: usize,
    },
}

#[derive(Clone, Debug)]
pub struct Term {
    pub kind: TermKind,
    pub value: Value,
    pub is_live: bool,
    pub role: Role,
    pub label: Option<String>,
    pub span: Span,
    /// The function that made it, as an index into the program's.
    pub function: Option<usize>,
    pub division: Option<usize>,
}

#[derive(Default)]
pub struct Terms {
    pub list: Vec<Term>,
    /// The piece of code that is running, and its function.
    pub span: Span,
    pub function: Option<usize>,
    /// Where a live value went through something that no node computes, and so stopped being live.
    pub frozen: Vec<Span>,
    /// `projection * view` is one term, however many models it is computed for.
    camera_products: FxHashMap<(TermId, TermId), TermId>,
}

impl Quantity {
    pub fn new(shape: Shape, value: impl Into<Value>) -> Self {
        Self { shape, value: value.into(), term: None, is_live: false, division: None, name: None }
    }

    pub fn real(number: f32) -> Self {
        Self::new(Shape::Real, number)
    }

    pub fn whole(number: f32) -> Self {
        Self::new(Shape::Whole, number)
    }

    /// The first of its numbers.
    pub fn number(&self) -> f32 {
        self.value.numbers().first().copied().unwrap_or_default()
    }

    pub fn matrix(&self) -> Mat4 {
        self.value.get().unwrap_or(Mat4::IDENTITY)
    }

    fn with_shape(self, shape: Shape) -> Self {
        Self { shape, ..self }
    }
}

impl Term {
    pub fn is_identity(&self) -> bool {
        matches!(self.kind, TermKind::Literal) && self.value.get() == Some(Mat4::IDENTITY)
    }

    /// The inputs, if this is the operator with that keyword.
    pub fn inputs_of(&self, keyword: &str) -> Option<&[Option<TermId>]> {
        match &self.kind {
            TermKind::Operator { kind, inputs, .. } if kind.keyword == keyword => Some(inputs),
            _ => None,
        }
    }
}

fn shape_of(value: &Value) -> Shape {
    match value {
        Value::Vec3(_) => Shape::VEC3,
        Value::Vec4(_) => Shape::VEC4,
        Value::Quat(_) => Shape::Quaternion,
        Value::Matrix(_) => Shape::MAT4,
        Value::Float(_) | Value::Screen(_) | Value::None => Shape::Real,
    }
}

impl Terms {
    pub fn add(&mut self, kind: TermKind, value: Value, is_live: bool) -> Quantity {
        let (role, span, function) = (self.role_of(&kind), self.span.clone(), self.function);
        self.list.push(Term { kind, value, is_live, role, label: None, span, function, division: None });
        self.quantity(self.list.len() - 1)
    }

    pub fn quantity(&self, id: TermId) -> Quantity {
        let term = &self.list[id];
        Quantity { term: Some(id), is_live: term.is_live, ..Quantity::new(shape_of(&term.value), term.value.clone()) }
    }

    /// The quantity's term, which for plain numbers is made now.
    pub fn term_of(&mut self, quantity: &Quantity) -> TermId {
        if let Some(id) = quantity.term {
            return id;
        }
        self.add(TermKind::Literal, quantity.value.clone(), false);
        let id = self.list.len() - 1;
        self.list[id].label = quantity.name.as_deref().map(str::to_owned);
        self.list[id].division = quantity.division;
        id
    }

    /// Whether there is more to it than its numbers.
    fn has_structure(&self, quantity: &Quantity) -> bool {
        quantity.term.is_some_and(|id| !matches!(self.list[id].kind, TermKind::Literal))
    }

    /// A result that no node computes. It keeps the value that it has now.
    pub fn freeze(&mut self, result: Quantity, from: &[&Quantity]) -> Quantity {
        if from.iter().any(|input| input.is_live) && self.frozen.last() != Some(&self.span) {
            self.frozen.push(self.span.clone());
        }
        Quantity { division: from.iter().find_map(|input| input.division), ..result }
    }

    /// The first output of one of our operators.
    pub fn apply(&mut self, keyword: &str, inputs: &[&Quantity]) -> Option<Quantity> {
        let inputs: Vec<_> = inputs.iter().copied().map(Some).collect();
        self.outputs(keyword, &inputs)?.into_iter().next()
    }

    /// All outputs of one of our operators, or the matrix of a transform. `None` for any other keyword.
    pub fn outputs(&mut self, keyword: &str, inputs: &[Option<&Quantity>]) -> Option<Vec<Quantity>> {
        let is_live = inputs.iter().flatten().any(|input| input.is_live);
        let division = inputs.iter().flatten().find_map(|input| input.division);
        let values: Vec<_> = inputs.iter().map(|input| input.map(|input| &input.value)).collect();
        if let Some(transform) = named_transform(keyword, &values) {
            if !is_live {
                let matrix = transform.matrix().into();
                let result = self.add(TermKind::Transform(transform), matrix, false);
                self.list.last_mut()?.division = division;
                return Some(vec![result]);
            }
            if keyword == "MakeAxisAngle" && !inputs[1]?.is_live && transform.kind != TransformKind::AxisAngle {
                return self.outputs(&format!("Make{}", transform.kind.spec().keyword), &inputs[..1]);
            }
        }
        let kind = operators::by_keyword(keyword)?;
        let results = match kind.rule {
            Rule::Compute(compute) => compute(&Inputs(&values)),
            Rule::Build(build) => [build(&Inputs(&values))?.into()].into_iter().collect(),
            Rule::Constant | Rule::Pulse => return None,
        };
        let has_meaning = matches!(keyword, "AngleAxisToQuat" | "EulerToQuat" | "VecVecToQuat" | "QuatToMatrix")
            || inputs.iter().flatten().any(|input| input.term.is_some() && !is_vector_or_scalar(&input.value));
        let mut input_terms = None;
        let mut outputs = Vec::with_capacity(results.len());
        for (output, value) in results.into_iter().enumerate() {
            if is_live || (has_meaning && !is_vector_or_scalar(&value)) {
                let made = || inputs.iter().map(|input| input.map(|input| self.term_of(input))).collect::<Vec<_>>();
                let inputs = input_terms.get_or_insert_with(made).clone();
                outputs.push(self.add(TermKind::Operator { kind, inputs, output }, value, is_live));
            } else {
                outputs.push(Quantity { division, ..Quantity::new(shape_of(&value), value) });
            }
        }
        Some(outputs)
    }

    /// The transform that has this term's value now, if the term is a transform or an operator that builds one.
    pub fn as_transform(&self, id: TermId) -> Option<Transform> {
        match &self.list[id].kind {
            TermKind::Transform(transform) => Some(transform.clone()),
            TermKind::Operator { kind, inputs, .. } => {
                let values: Vec<_> = inputs.iter().map(|input| input.map(|id| &self.list[id].value)).collect();
                named_transform(kind.keyword, &values)
            }
            TermKind::Literal | TermKind::Undefined { .. } | TermKind::Product(..) => None,
        }
    }
}

fn is_vector_or_scalar(value: &Value) -> bool {
    !matches!(value, Value::Matrix(_) | Value::Quat(_))
}

/// The transform that a builder such as `MakeScale` stands for, with these inputs.
fn named_transform(keyword: &str, inputs: &[Option<&Value>]) -> Option<Transform> {
    let mut kind = TransformKind::by_keyword(keyword.strip_prefix("Make").unwrap_or(keyword))?;
    let mut numbers: Vec<f32> = inputs.iter().flatten().flat_map(|value| value.numbers()).copied().collect();
    if let (TransformKind::AxisAngle, &[angle, x, y, z]) = (kind, &numbers[..]) {
        (kind, numbers) = match Vec3::AXES.iter().position(|axis| *axis == Vec3::new(x, y, z)) {
            Some(axis) => ([TransformKind::EulerX, TransformKind::EulerY, TransformKind::EulerZ][axis], vec![angle]),
            None => (kind, vec![x, y, z, angle]),
        };
    }
    Some(transform_with(kind, &numbers))
}

/// Synergies stay on only where the numbers obey them.
pub fn transform_with(kind: TransformKind, numbers: &[f32]) -> Transform {
    let mut transform = Transform::new(kind);
    for (parameter, number) in transform.value.parameters.iter_mut().zip(numbers) {
        *parameter = *number;
    }
    transform.synergies &= transform.obeys_synergies();
    transform.value.matrix = transform.built_matrix();
    transform
}

pub fn free_transform(matrix: Mat4) -> Transform {
    let mut transform = Transform::new(TransformKind::Free);
    transform.value.matrix = matrix;
    transform
}
