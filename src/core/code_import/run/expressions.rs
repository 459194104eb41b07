//! Evaluates expressions.

use std::rc::Rc;

use glam::Vec3;

use super::places::Step;
use super::undefined::wanted_argument;
use super::{Data, Machine, library};
use crate::core::code_import::guesses::Wanted;
use crate::core::code_import::syntax::{Expression, ExpressionKind as Kind, Operator, Shape, Type};
use crate::core::code_import::terms::Quantity;
use crate::message;

impl<'a> Machine<'a> {
    /// What cannot be worked out gives an undefined value that is named by its text.
    pub(super) fn evaluate(&mut self, expression: &'a Expression, wanted: Wanted) -> Data {
        if !self.may_go_on() {
            return Data::Nothing;
        }
        let outer_span = self.outcome.terms.span.clone();
        if !self.call.is_library {
            self.outcome.terms.span = expression.span.clone();
        }
        self.depth += 1;
        let mut value = self.value_of(expression, wanted).unwrap_or_else(|| self.not_understood());
        self.depth -= 1;
        if let Data::Object(object) = &mut value
            && !self.given.is_empty()
            && !self.call.is_library
            && matches!(expression.kind, Kind::Name(_) | Kind::Member { .. } | Kind::Index(..))
        {
            let spelling = self.spelling();
            if self.given.iter().any(|(name, ..)| name.replace(' ', "") == spelling.replace(' ', "")) {
                Rc::make_mut(object).spelling = spelling;
            }
        }
        self.outcome.terms.span = outer_span;
        value
    }

    fn value_of(&mut self, expression: &'a Expression, wanted: Wanted) -> Option<Data> {
        Some(match &expression.kind {
            Kind::Whole(number) => Data::Numbers(Quantity::whole(*number)),
            Kind::Real(number) => Data::Numbers(Quantity::real(*number)),
            Kind::Name(name) => match self.place(expression) {
                Some(place) => self.read(&place),
                None => Data::Numbers(library::constant(name)?),
            },
            Kind::Member { object, .. } if self.is_unknown_this(object) => {
                let place = self.place(expression)?;
                self.read(&place)
            }
            Kind::Member { object, is_arrow, name } => {
                let whole = self.evaluate(object, Wanted::NOTHING);
                self.part(
                    whole,
                    &Step::Member { joint: if *is_arrow { "->" } else { "." }, name: name.clone() },
                    wanted,
                )
            }
            Kind::Index(object, index) => {
                let (whole, step) = (self.evaluate(object, Wanted::NOTHING), self.subscript(index));
                self.part(whole, &step, Wanted::NOTHING)
            }
            Kind::Call { name, is_glm, arguments } => self.call_function(name, *is_glm, arguments, wanted)?,
            Kind::MethodCall { .. } => self.call_method(expression)?,
            Kind::Construct(declared, arguments) => self.construct_type(declared, arguments, wanted)?,
            Kind::Braces(items) => Data::list(self.arguments_for(wanted.shape, items, wanted)),
            Kind::Negate(inner) => {
                let value = self.evaluate(inner, wanted.scaled(-1.0));
                let shape = self.known_shape(&value).or(wanted.shape).or(self.suggested_shape(&value));
                let value = self.numbers_as(value, shape.unwrap_or(Shape::Real), wanted.scaled(-1.0));
                Data::Numbers(self.outcome.terms.negate(&value)?)
            }
            Kind::Not(inner) => self.test(inner).map(|(holds, is_live)| Data::truth(!holds, is_live))?,
            Kind::Address(inner) => self.evaluate(pointed_matrix(inner), wanted),
            Kind::SizeOf(inner) => Data::Numbers(Quantity::whole(bytes_in(&self.evaluate(inner, Wanted::NOTHING))?)),
            Kind::Binary { operator, at, left, right } => self.binary(*operator, *at, left, right, wanted)?,
            Kind::Assign { operator, at, target, value } => self.assign(*operator, *at, target, value)?,
            Kind::Step { target, by, is_prefix } => {
                let place = self.place(target)?;
                let Data::Numbers(before) = self.read(&place) else { return None };
                let after = self.outcome.terms.binary(Operator::Add, 0, &before, &Quantity::whole(*by))?;
                self.write(&place, Data::Numbers(after.clone()));
                Data::Numbers(if *is_prefix { after } else { before })
            }
            Kind::Conditional(parts) => {
                let [condition, then, otherwise] = &**parts;
                let holds = self.decide(condition, true, true);
                match self.evaluate(if holds { then } else { otherwise }, wanted) {
                    // `c ? 1 : 2.5f` is a float either way.
                    Data::Numbers(whole) if [then, otherwise].iter().any(|part| matches!(part.kind, Kind::Real(_))) => {
                        Data::Numbers(self.outcome.terms.convert(&whole, Shape::Real)?)
                    }
                    value => value,
                }
            }
            Kind::Other => return None,
        })
    }

    fn arguments_for(&mut self, shape: Option<Shape>, arguments: &'a [Expression], wanted: Wanted) -> Vec<Data> {
        let wanted = |index| shape.map_or(Wanted::NOTHING, |s| wanted_argument(s, arguments.len(), index, wanted));
        arguments.iter().enumerate().map(|(index, argument)| self.evaluate(argument, wanted(index))).collect()
    }

    fn construct_type(&mut self, declared: &Type, arguments: &'a [Expression], wanted: Wanted) -> Option<Data> {
        let values = self.arguments_for(declared.shape(), arguments, wanted);
        Some(match (declared, &values[..]) {
            (Type::Numbers(shape), _) => Data::Numbers(self.construct(*shape, values, wanted)?),
            (Type::List(_), []) => Data::list(Vec::new()),
            (Type::List(_) | Type::Array(_), [list @ Data::List(_)]) => {
                self.as_type(list.clone(), declared, wanted, "")
            }
            (Type::List(_), [Data::Numbers(count), item]) if count.shape == Shape::Whole => {
                Data::list(vec![item.clone(); (count.number() as usize).min(1000)])
            }
            (Type::Named(name), _) if !self.members_of(declared).is_empty() => self.instance(declared, values, name),
            _ => Data::undefined(self.spelling(), declared.clone()),
        })
    }

    /// Whether a condition holds, and whether that depends on an undefined name's value. `None` if it is not known.
    pub(super) fn test(&mut self, condition: &'a Expression) -> Option<(bool, bool)> {
        let value = self.evaluate(condition, Wanted::NOTHING);
        if !self.has_numbers(&value) {
            return None;
        }
        let truth = self.numbers(value, Wanted::NOTHING);
        Some((truth.number() != 0.0, truth.is_live))
    }

    /// Whether a condition holds. `guess` stands in for one that is not known, which is noted if it `matters`.
    pub(super) fn decide(&mut self, condition: &'a Expression, guess: bool, matters: bool) -> bool {
        let (holds, is_assumed) = self.test(condition).unwrap_or((guess, true));
        if is_assumed && matters && !self.call.is_library {
            let text = self.program.spelling(&condition.span);
            let message = match holds {
                true => message!("The condition {} is taken as true", text),
                false => message!("The condition {} is taken as false", text),
            };
            self.note_at(condition.span.start, message);
        }
        holds
    }

    fn binary(
        &mut self,
        operator: Operator,
        at: usize,
        left: &'a Expression,
        right: &'a Expression,
        wanted: Wanted,
    ) -> Option<Data> {
        use Operator::*;
        match operator {
            Comma => {
                self.evaluate(left, Wanted::NOTHING);
                Some(self.evaluate(right, wanted))
            }
            And | Or => {
                // The value that one operand alone gives to the whole.
                let decisive = operator == Or;
                let first = self.test(left);
                if let Some((_, is_live)) = first.filter(|(holds, _)| *holds == decisive) {
                    return Some(Data::truth(decisive, is_live));
                }
                let (holds, is_live) = self.test(right)?;
                Some(Data::truth(holds, if holds == decisive { is_live } else { first?.1 || is_live }))
            }
            Add | Subtract | Multiply | Divide => {
                let a = self.evaluate(left, wanted_operand(operator, wanted, false));
                self.combine(operator, at, a, right, wanted).map(Data::Numbers)
            }
            _ => {
                let (a, b) = (self.evaluate(left, Wanted::NOTHING), self.evaluate(right, Wanted::NOTHING));
                if !self.has_numbers(&a) || !self.has_numbers(&b) {
                    return None;
                }
                let (a, b) = (self.numbers(a, Wanted::NOTHING), self.numbers(b, Wanted::NOTHING));
                self.outcome.terms.binary(operator, at, &a, &b).map(Data::Numbers)
            }
        }
    }

    /// Arithmetic, in which an undefined operand takes its shape from the other one and from what is wanted.
    fn combine(
        &mut self,
        operator: Operator,
        at: usize,
        a: Data,
        right: &'a Expression,
        wanted: Wanted,
    ) -> Option<Quantity> {
        let (wanted_a, mut wanted_b) =
            (wanted_operand(operator, wanted, false), wanted_operand(operator, wanted, true));
        if operator == Operator::Multiply && self.known_shape(&a).is_some_and(|shape| matches!(shape, Shape::Vector(_)))
        {
            wanted_b.shape = Some(Shape::Real);
        }
        let b = self.evaluate(right, wanted_b);
        if let (Data::Numbers(a), Data::Numbers(b)) = (&a, &b) {
            return self.outcome.terms.binary(operator, at, a, b);
        }
        let first = self.operand_shape(operator, &a, self.suggested_shape(&b), wanted, false);
        let second = self.operand_shape(operator, &b, Some(first), wanted, true);
        let (a, b) = (self.numbers_as(a, first, wanted_a), self.numbers_as(b, second, wanted_b));
        self.outcome.terms.binary(operator, at, &a, &b)
    }

    fn operand_shape(
        &self,
        operator: Operator,
        operand: &Data,
        other: Option<Shape>,
        wanted: Wanted,
        is_right: bool,
    ) -> Shape {
        if let Some(known) = self.known_shape(operand) {
            return known;
        }
        let (suggested, other) = (self.suggested_shape(operand), other.filter(|shape| !shape.is_scalar()));
        let whole = wanted.shape.map(|shape| if shape.is_scalar() { Shape::Real } else { shape });
        let shape = match (operator, other, whole) {
            (_, _, Some(Shape::Real)) => whole,
            (Operator::Add | Operator::Subtract, ..) => other.or(whole).or(suggested),
            (Operator::Divide, ..) if is_right => suggested,
            (_, Some(Shape::Matrix { columns, .. }), Some(Shape::Vector(_))) => Some(Shape::Vector(columns)),
            (_, _, Some(Shape::Matrix { .. } | Shape::Quaternion)) => whole,
            (_, Some(Shape::Matrix { .. } | Shape::Quaternion), _) => suggested.filter(|s| !s.is_scalar()).or(other),
            (_, Some(Shape::VEC4), _) if !is_right => suggested.or(Some(Shape::MAT4)),
            (_, Some(_), _) => suggested,
            (_, None, _) if is_right => whole.or(suggested),
            (_, None, _) => suggested.or(whole),
        };
        shape.unwrap_or(Shape::Real)
    }

    fn assign(
        &mut self,
        operator: Option<Operator>,
        at: usize,
        target: &'a Expression,
        value: &'a Expression,
    ) -> Option<Data> {
        let Some(place) = self.place(target) else {
            self.note(message!("“{}” was not understood, and was left out", self.spelling()));
            return None;
        };
        // Reading a part of an unset matrix or vector, only to learn its shape, would give it a constant.
        let before = match (operator, &target.kind) {
            (None, Kind::Member { name, .. }) if name.len() == 1 && "xyzw".contains(name) => Data::Nothing,
            _ => self.read(&place),
        };
        let shape = before.shape();
        let by_name = if matches!(before, Data::Object(_)) { Wanted::for_name(&place.name()) } else { Wanted::NOTHING };
        let wanted = Wanted { shape, ..by_name };
        let mut after = match operator {
            Some(operator) => Data::Numbers(self.combine(operator, at, before.clone(), value, wanted)?),
            None => self.evaluate(value, wanted),
        };
        // In `view = camera.getViewMatrix()`, only the two names tell that this is a matrix.
        let shape =
            shape.or(by_name.shape.filter(|&named| named.is_matrix() && self.suggested_shape(&after) == Some(named)));
        after = match (shape, &before) {
            (Some(shape), _) => self.as_type(after, &Type::Numbers(shape), wanted, ""),
            (None, Data::Object(object)) => self.as_type(after, &object.declared, wanted, &object.name),
            (None, _) => after,
        };
        self.write(&place, after.clone());
        Some(after)
    }
}

/// A factor or a divisor starts as 1, and what is added as 0, so that the first operand's default is the result's.
fn wanted_operand(operator: Operator, wanted: Wanted, is_right: bool) -> Wanted {
    let is_sum = matches!(operator, Operator::Add | Operator::Subtract);
    match wanted.default {
        _ if !is_right => Wanted { is_firm: wanted.is_firm && !is_sum, ..wanted },
        // In `eye + direction`, a direction of zero would leave the camera looking nowhere.
        Some(Vec3::ZERO) if is_sum && wanted.is_firm && wanted.shape == Some(Shape::VEC3) => {
            wanted.with_default(Vec3::NEG_Z)
        }
        _ if is_sum => Wanted { default: None, ..wanted },
        _ if operator == Operator::Divide => Wanted::shaped(Shape::Real).with_default(Vec3::ONE),
        _ => wanted.with_default(Vec3::ONE),
    }
}

fn bytes_in(value: &Data) -> Option<f32> {
    match value {
        Data::Numbers(quantity) => Some(4.0 * quantity.shape.count() as f32),
        Data::List(items) => Some(items.len() as f32 * bytes_in(items.first()?)?),
        // Any size will do for a struct, as it is only divided by itself.
        Data::Object(object) => (!object.fields.is_empty()).then_some(4.0),
        Data::Nothing => None,
    }
}

/// `&m[0][0]` hands on the whole matrix.
fn pointed_matrix(element: &Expression) -> &Expression {
    if let Kind::Index(column, _) = &element.kind
        && let Kind::Index(matrix, _) = &column.kind
    {
        return matrix;
    }
    element
}
