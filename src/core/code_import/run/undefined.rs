//! Gives numbers to what has none: each undefined name becomes one constant.

use super::objects::Object;
use super::{Data, Machine};
use crate::core::code_import::guesses::{self, Wanted};
use crate::core::code_import::syntax::{Shape, Type};
use crate::core::code_import::terms::{Quantity, Role, TermKind, value_of};
use crate::message;

impl Machine<'_> {
    /// The numbers of a value in whatever shape they have. An undefined name takes the shape that is most likely.
    pub(super) fn numbers(&mut self, value: Data, wanted: Wanted) -> Quantity {
        let shape = self.likely_shape(&value, wanted);
        self.numbers_as(value, shape, wanted)
    }

    /// The shape that a value has, was declared with, was given on the command line, or was first used with.
    pub(super) fn known_shape(&self, value: &Data) -> Option<Shape> {
        let Data::Object(object) = value else { return value.shape() };
        let used = || self.constants.get(&object.name).map(|constant| constant.shape);
        let given = || match self.given[self.given_for(object)?].1.len() {
            1 => Some(Shape::Real),
            4 if Wanted::for_name(&object.name).shape == Some(Shape::Quaternion) => Some(Shape::Quaternion),
            length @ 2..=4 => Some(Shape::Vector(length)),
            9 => Some(Shape::MAT3),
            _ => Some(Shape::MAT4),
        };
        value.shape().or_else(used).or_else(given)
    }

    /// What is known of the shape, or else what the name suggests.
    pub(super) fn suggested_shape(&self, value: &Data) -> Option<Shape> {
        self.known_shape(value).or_else(|| match value {
            Data::Object(object) => Wanted::for_name(&object.name).shape,
            Data::List(items) if (2..=4).contains(&items.len()) => Some(Shape::Vector(items.len())),
            _ => None,
        })
    }

    fn likely_shape(&self, value: &Data, wanted: Wanted) -> Shape {
        self.suggested_shape(value).or(wanted.shape).unwrap_or(Shape::Real)
    }

    /// The numbers of a value in this shape. What cannot be converted counts as not understood.
    pub(super) fn numbers_as(&mut self, value: Data, shape: Shape, wanted: Wanted) -> Quantity {
        let found = match value {
            Data::Numbers(quantity) if quantity.shape == shape => return quantity,
            Data::Numbers(quantity) => self.outcome.terms.convert(&quantity, shape),
            Data::List(items) => self.construct(shape, items.to_vec(), wanted),
            Data::Object(ref object) => {
                let own_shape = self.known_shape(&value).unwrap_or(shape);
                let constant = self.constant(object, own_shape, wanted);
                let converted = self.outcome.terms.convert(&constant, shape);
                Some(converted.unwrap_or_else(|| self.constant(object, shape, wanted)))
            }
            Data::Nothing => None,
        };
        found.unwrap_or_else(|| self.constant(&Object::undefined(self.spelling(), Type::Auto), shape, wanted))
    }

    /// A constructor of a vector, a quaternion or a matrix, or a cast.
    pub(super) fn construct(&mut self, shape: Shape, mut arguments: Vec<Data>, wanted: Wanted) -> Option<Quantity> {
        if let [Data::List(items)] = &arguments[..] {
            arguments = items.to_vec();
        }
        let count = arguments.len();
        if count > 16 || !self.may_go_on() {
            return None;
        }
        self.depth += 1;
        let mut parts = Vec::with_capacity(count);
        for (index, argument) in arguments.into_iter().enumerate() {
            let wanted = wanted_argument(shape, count, index, wanted);
            let part_shape = match (self.known_shape(&argument), wanted.shape) {
                (Some(known), _) => known,
                (None, Some(Shape::Real)) if count == shape.count() => Shape::Real,
                (None, Some(column @ Shape::Vector(_))) if shape.is_matrix() => column,
                (None, _) => self.likely_shape(&argument, wanted),
            };
            parts.push(self.numbers_as(argument, part_shape, wanted));
        }
        self.depth -= 1;
        self.outcome.terms.construct(shape, &parts)
    }

    /// Stands for the expression that is running, whose value is not known.
    pub(super) fn not_understood(&self) -> Data {
        Data::undefined(self.spelling(), Type::Auto)
    }

    /// Whether a value has numbers, or is an undefined name that has been given some.
    pub(super) fn has_numbers(&self, value: &Data) -> bool {
        match value {
            Data::Numbers(_) => true,
            Data::Object(object) => self.constants.contains_key(&object.name) || self.given_for(object).is_some(),
            Data::List(_) | Data::Nothing => false,
        }
    }

    pub(super) fn is_given(&self, value: &Data) -> bool {
        matches!(value, Data::Object(object) if self.given_for(object).is_some())
    }

    fn given_for(&self, object: &Object) -> Option<usize> {
        let letters = |name: &'_ str| name.replace(' ', "");
        let find = |name: &str| self.given.iter().rposition(|(given, ..)| letters(given) == letters(name));
        find(&object.name).or_else(|| find(&object.spelling))
    }

    fn constant(&mut self, object: &Object, shape: Shape, wanted: Wanted) -> Quantity {
        let name = &object.name;
        let given = self.given_for(object);
        if object.is_unset && shape.is_matrix() && given.is_none() {
            self.note(message!("“{}” has no value yet. It is taken as the identity, which GLM does not promise", name));
            return Quantity::new(shape, glam::Mat4::IDENTITY);
        }
        let is_taken = self.constants.get(name).is_some_and(|constant| constant.shape != shape);
        let key = if is_taken { format!("{name} {shape:?}") } else { name.clone() };
        if let Some(constant) = self.constants.get(&key) {
            return constant.clone();
        }
        let mut value = None;
        if let Some(index) = given {
            self.given[index].2 = true;
            match self.given[index].1 {
                // As in GLM's constructor.
                &[w, x, y, z] if shape == Shape::Quaternion => value = Some(value_of(shape, &[x, y, z, w])),
                &[number] if matches!(shape, Shape::Vector(_)) => value = Some(value_of(shape, &[number; 4])),
                numbers if numbers.len() == shape.count() => value = Some(value_of(shape, numbers)),
                numbers => self.note(message!("“{}” needs {} numbers, not {}", name, shape.count(), numbers.len())),
            }
        }
        let kind = TermKind::Undefined { is_assumed: value.is_none() };
        let value = value.unwrap_or_else(|| guesses::default_value(name, shape, wanted));
        let terms = &mut self.outcome.terms;
        let constant = Quantity { shape, ..terms.add(kind, value, true) };
        if let Some(term) = terms.list.last_mut() {
            term.label = Some(name.clone());
            term.role = Role::of_name(name).filter(|_| shape == Shape::MAT4).unwrap_or(Role::Placement);
        }
        self.constants.insert(key, constant.clone());
        constant
    }
}

/// What the constructor of `shape` expects of one of its `count` arguments.
pub fn wanted_argument(shape: Shape, count: usize, index: usize, wanted: Wanted) -> Wanted {
    match shape {
        Shape::Whole | Shape::Real => wanted.with_shape(Shape::Real),
        Shape::Vector(length) if count == length => wanted.component(index),
        Shape::Vector(_) if count == 1 => Wanted { shape: None, ..wanted },
        Shape::Vector(length) if index == 0 && count < length => wanted.with_shape(Shape::Vector(length + 1 - count)),
        Shape::Quaternion if count == 1 => Wanted::shaped(Shape::VEC3),
        Shape::Matrix { .. } if count == 1 => Wanted::shaped(Shape::MAT4),
        Shape::Matrix { columns, rows } if count == columns => Wanted::shaped(Shape::Vector(rows)),
        _ => Wanted::shaped(Shape::Real),
    }
}
